import type { OptionName } from '../../device/options.js';
import type { Traits } from '../../device/traits.js';
import { Btn, codeRange, Ev, Key, Rel, Vendor } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import { followSendEvents, type Handler, type HandlerContext } from '../handler.js';
import { ModeGroups } from './mode-groups.js';
import { RING_CODES, Sliders, STRIP_CODES } from './sliders.js';

const USUAL_BUTTONS = [
  ...codeRange(Btn.N0, Btn.N9),
  Btn.BASE,
  Btn.BASE2,
  ...codeRange(Btn.A, Btn.Z),
  ...codeRange(Btn.LEFT, Btn.BACK),
];
const WACOM_KEYS: readonly number[] = [Key.BUTTONCONFIG, Key.CONTROLPANEL, Key.ONSCREEN_KEYBOARD];

const countOfTwo = (first: boolean, second: boolean): number => (!first ? 0 : second ? 2 : 1);

/** The evdev codes of the buttons, by their numbers. */
function buttonCodes({ model, codes }: Traits): number[] {
  return model
    ? model.buttons.map(({ code }) => code).filter(Boolean)
    : USUAL_BUTTONS.filter((code) => codes.hasKey(code));
}

/** The buttons, rings, strips and dials on a tablet's body. */
export class PadHandler implements Handler {
  readonly pad: NonNullable<Handler['pad']>;
  private readonly codes: number[];
  private readonly modes: ModeGroups;
  private readonly sliders: Sliders;
  private readonly down = new Set<number>();
  private reported: number[] = [];

  constructor(private readonly context: HandlerContext) {
    const { codes } = context.traits;
    this.codes = buttonCodes(context.traits);
    const counts = {
      buttons: this.codes.length,
      rings: countOfTwo(codes.hasAbs(RING_CODES[0]), codes.hasAbs(RING_CODES[1])),
      strips: countOfTwo(codes.hasAbs(STRIP_CODES[0]), codes.hasAbs(STRIP_CODES[1])),
      dials: countOfTwo(codes.hasRel(Rel.WHEEL) || codes.hasRel(Rel.DIAL), codes.hasRel(Rel.HWHEEL)),
    };
    this.modes = new ModeGroups(context, counts);
    this.sliders = new Sliders(context, this.modes);
    this.pad = {
      controls: Object.freeze({ ...counts, modeGroups: this.modes.groups.length }),
      groups: this.modes.groups,
    };
  }

  process(frame: Frame): void {
    let keysChanged = false;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      if (type === Ev.ABS) this.sliders.noteAxis(frame.codeAt(index), frame.valueAt(index));
      else if (type === Ev.REL) this.sliders.noteTurn(frame.codeAt(index), frame.valueAt(index));
      else if (type === Ev.KEY) this.down[frame.valueAt(index) === 0 ? 'delete' : 'add'](frame.codeAt(index));
      keysChanged ||= type === Ev.KEY;
    }
    this.sliders.flush(frame.time);
    if (keysChanged) this.flushKeys(frame.time);
  }

  optionChanged(name: OptionName): void {
    if (name === 'sendEvents') followSendEvents(this.context, this);
    this.flushKeys(this.context.now);
  }

  releaseAll(): void {
    this.down.clear();
    this.flushKeys(this.context.now);
  }

  private flushKeys(time: number): void {
    const before = this.reported;
    this.reported = [...this.down].sort((a, b) => a - b);
    for (const code of before) if (!this.down.has(code)) this.send(time, code, false);
    for (const code of this.reported) if (!before.includes(code)) this.send(time, code, true);
    if (this.down.size === 0) this.sliders.leftHanded = this.context.settings.leftHanded;
  }

  private send(time: number, code: number, pressed: boolean): void {
    const { context, modes } = this;
    const { device } = context;
    const button = this.codes.lastIndexOf(code);
    if (pressed) modes.pressed(button);
    const group = modes.of('buttons', button);
    if (group) {
      context.post({
        type: 'tablet-pad-button',
        device,
        time,
        button,
        pressed,
        modeGroup: group.index,
        mode: group.mode,
      });
    } else if (device.id.vendor === Vendor.WACOM && WACOM_KEYS.includes(code)) {
      context.post({ type: 'tablet-pad-key', device, time, key: code, pressed });
    }
  }
}
