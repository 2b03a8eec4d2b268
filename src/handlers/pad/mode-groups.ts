import { times } from '../../core/lists.js';
import type { ModeGroup, PadControls } from '../../device/device.js';
import type { PadControl, TabletModel } from '../../wacom/model.js';
import type { HandlerContext } from '../handler.js';

/** Toggles up to this place in their list each select one mode; later ones cycle. */
const DIRECT_TOGGLES = 4;

type Counts = Omit<PadControls, 'modeGroups'>;

interface Group extends ModeGroup {
  mode: number;
  readonly buttons: number[];
  readonly toggles: number[];
}

/** Which controls of a pad share a mode, and which mode they are in. */
export class ModeGroups {
  readonly groups: readonly Group[];
  private readonly controlOfToggle = new Map<number, PadControl>();

  constructor(
    private readonly context: HandlerContext,
    counts: Counts,
  ) {
    const numbers = (count: number): number[] => times(count, (index) => index);
    const { model } = context.traits;
    this.groups = (model && this.fromModel(model, counts)) ?? [
      {
        index: 0,
        modes: 1,
        mode: 0,
        toggles: [],
        buttons: numbers(counts.buttons),
        rings: numbers(counts.rings),
        strips: numbers(counts.strips),
        dials: numbers(counts.dials),
      },
    ];
  }

  of(kind: PadControl['kind'] | 'buttons', number: number): ModeGroup | undefined {
    return this.groups.find((group) => group[kind].includes(number));
  }

  pressed(button: number): void {
    const group = this.groups.find(({ toggles }) => toggles.includes(button));
    const control = this.controlOfToggle.get(button);
    if (!group || !control) return;
    const place = control.toggles.indexOf(button);
    if (control.hasLeds) group.mode = this.litMode(group.index, group.modes) ?? group.mode;
    else {
      group.mode =
        (control.toggles.length > 1 && place < DIRECT_TOGGLES ? place : group.mode + 1) % group.modes;
    }
  }

  /** The kernel switches the LEDs; evseat only reads them. */
  private litMode(group: number, modes: number): number | null {
    const lights = times(modes, (mode) => this.context.readModeLed(group, mode));
    return lights.includes(null) ? null : Math.max(0, lights.findIndex(Boolean));
  }

  private fromModel({ buttons, controls }: TabletModel, counts: Counts): Group[] | null {
    const groups: Group[] = [];
    const toggles = buttons.map((_, letter) => controls.find((control) => control.toggles.includes(letter)));
    toggles.forEach((control, letter) => {
      if (!control || control.modes < 2) return;
      const { group: index, modes, kind, number } = control;
      let group = groups.find((candidate) => candidate.index === index);
      if (!group && control.hasLeds && this.litMode(index, modes) === null) return;
      const members = { rings: [], strips: [], dials: [], [kind]: number < counts[kind] ? [number] : [] };
      if (!group) groups.push((group = { index, modes, mode: 0, buttons: [], toggles: [], ...members }));
      group.toggles.push(letter);
      this.controlOfToggle.set(letter, control);
    });
    for (const [letter, { sides }] of buttons.entries()) {
      const leader = toggles[letter]
        ? letter
        : toggles.findIndex((control, other) => control && buttons[other].sides === sides);
      const group = groups.find(({ index }) => index === toggles[leader]?.group);
      if (!group) return null;
      group.buttons.push(letter);
    }
    return groups.length > 0 ? groups.sort((a, b) => a.index - b.index) : null;
  }
}
