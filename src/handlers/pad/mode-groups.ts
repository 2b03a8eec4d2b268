import { times } from '../../core/lists.js';
import type { ModeGroup, PadControls } from '../../device/device.js';
import type { PadControl, TabletModel } from '../../wacom/model.js';
import type { HandlerContext } from '../handler.js';

/**
 * If a control has several toggle buttons, up to this many select one mode each. The rest cycle the modes.
 */
const DIRECT_TOGGLES = 4;

type Counts = Omit<PadControls, 'modeGroups'>;

interface Group extends ModeGroup {
  mode: number;
  readonly buttons: number[];
  readonly toggles: number[];
}

function emptyGroup(index: number, modes: number): Group {
  return { index, modes, mode: 0, buttons: [], toggles: [], rings: [], strips: [], dials: [] };
}

/** Returns the default group, for a pad without modes. It holds every button and control. */
function defaultGroup(counts: Counts): Group {
  const numbers = (count: number): number[] => times(count, (index) => index);
  return {
    ...emptyGroup(0, 1),
    buttons: numbers(counts.buttons),
    rings: numbers(counts.rings),
    strips: numbers(counts.strips),
    dials: numbers(counts.dials),
  };
}

/**
 * Tracks a pad's mode groups, as libinput calls them. A group is a set of buttons, rings, strips and dials
 * that share a current mode, which its toggle buttons switch. The layout comes from libwacom's database.
 */
export class ModeGroups {
  readonly groups: readonly Group[];
  readonly #controlOfToggle = new Map<number, PadControl>();
  readonly #context: HandlerContext;

  constructor(context: HandlerContext, counts: Counts) {
    this.#context = context;
    const { model } = context.traits;
    const described = model && this.#fromModel(model, counts);
    this.groups = described ?? [defaultGroup(counts)];
  }

  /** Returns the group index and current mode for a control's events, or null if it is in no group. */
  modeOf(kind: PadControl['kind'] | 'buttons', number: number): { modeGroup: number; mode: number } | null {
    const group = this.groups.find((candidate) => candidate[kind].includes(number));
    return group ? { modeGroup: group.index, mode: group.mode } : null;
  }

  /** Switches the mode if the button is a mode toggle. */
  handlePress(button: number): void {
    const group = this.groups.find(({ toggles }) => toggles.includes(button));
    if (!group) return;
    const { hasLeds, toggles } = this.#controlOfToggle.get(button)!;
    if (hasLeds) {
      group.mode = this.#litMode(group.index, group.modes) ?? group.mode;
      return;
    }
    const position = toggles.indexOf(button);
    const selectsOneMode = toggles.length > 1 && position < DIRECT_TOGGLES;
    group.mode = (selectsOneMode ? position : group.mode + 1) % group.modes;
  }

  /** Returns the mode whose LED is lit, or null if the LEDs cannot be read. The kernel switches the LEDs. */
  #litMode(group: number, modes: number): number | null {
    const brightnesses: number[] = [];
    for (let mode = 0; mode < modes; mode++) {
      const brightness = this.#context.readModeLed(group, mode);
      // Stop at the first failure, because each read calls into the host, which may log an error.
      if (brightness === null) return null;
      brightnesses.push(brightness);
    }
    return Math.max(0, brightnesses.findIndex(Boolean));
  }

  /** Builds the groups from libwacom's entry. Returns null unless that puts every button in a group. */
  #fromModel({ buttons, controls }: TabletModel, counts: Counts): Group[] | null {
    const toggled = buttons.map((_, button) => controls.find(({ toggles }) => toggles.includes(button)));
    const groups = this.#groupsOfToggles(toggled, counts);
    for (const [button, { sides }] of buttons.entries()) {
      // An ordinary button joins the group of the first toggle on the same side of the tablet.
      const control =
        toggled[button] ?? toggled.find((candidate, toggle) => candidate && buttons[toggle].sides === sides);
      const group = control && groups.get(control.group);
      if (!group) return null;
      group.buttons.push(button);
    }
    return groups.size > 0 ? [...groups.values()].sort((a, b) => a.index - b.index) : null;
  }

  /** @param toggled For each button, the control whose mode it switches, if any. */
  #groupsOfToggles(toggled: readonly (PadControl | undefined)[], counts: Counts): Map<number, Group> {
    const groups = new Map<number, Group>();
    for (const [button, control] of toggled.entries()) {
      if (!control || control.modes < 2) continue;
      const group = groups.get(control.group) ?? this.#createGroup(control, counts);
      if (!group) continue;
      groups.set(group.index, group);
      group.toggles.push(button);
      this.#controlOfToggle.set(button, control);
    }
    return groups;
  }

  /** Creates the group for a control. Returns null if its LEDs are missing, as on a uinput copy of a pad. */
  #createGroup({ group, modes, kind, number, hasLeds }: PadControl, counts: Counts): Group | null {
    if (hasLeds && this.#litMode(group, modes) === null) return null;
    return { ...emptyGroup(group, modes), [kind]: number < counts[kind] ? [number] : [] };
  }
}
