import type { OptionName } from '../../device/options.js';
import type { Traits } from '../../device/traits.js';
import { Btn, codeRange, Ev, Key, Rel, Vendor } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import { applySendEvents, type Handler, type HandlerContext } from '../handler.js';
import { ModeGroups } from './mode-groups.js';
import { PadAxes, RING_CODES, STRIP_CODES } from './pad-axes.js';

/** The order in which buttons are numbered on a pad that is not in libwacom's database. */
const DEFAULT_BUTTON_ORDER = [
  ...codeRange(Btn.N0, Btn.N9),
  Btn.BASE,
  Btn.BASE2,
  ...codeRange(Btn.A, Btn.Z),
  ...codeRange(Btn.LEFT, Btn.BACK),
];
/** Keys with a fixed meaning. They are sent as key events with their evdev codes, not as numbered buttons. */
const WACOM_KEYS: readonly number[] = [Key.BUTTONCONFIG, Key.CONTROLPANEL, Key.ONSCREEN_KEYBOARD];

/** Counts the rings, strips or dials. The second one counts only if the first exists too. */
function countControls(first: boolean, second: boolean): number {
  if (!first) return 0;
  return second ? 2 : 1;
}

/** Returns the evdev codes of the buttons, indexed by button number. */
function buttonCodes({ model, codes }: Traits): number[] {
  return model
    ? model.buttons.map(({ code }) => code).filter(Boolean)
    : DEFAULT_BUTTON_ORDER.filter((code) => codes.hasKey(code));
}

/** Handles the buttons, rings, strips and dials on a tablet's body, which libinput calls a tablet pad. */
export class PadHandler implements Handler {
  readonly pad: NonNullable<Handler['pad']>;
  readonly #codes: number[];
  readonly #modes: ModeGroups;
  readonly #axes: PadAxes;
  /** The evdev codes that are down in the current frame. */
  readonly #down = new Set<number>();
  /** The evdev codes that were down after the previous frame, in ascending order. */
  #reported: number[] = [];
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    const { codes } = context.traits;
    this.#codes = buttonCodes(context.traits);
    const counts = {
      buttons: this.#codes.length,
      rings: countControls(codes.hasAbs(RING_CODES[0]), codes.hasAbs(RING_CODES[1])),
      strips: countControls(codes.hasAbs(STRIP_CODES[0]), codes.hasAbs(STRIP_CODES[1])),
      dials: countControls(codes.hasRel(Rel.WHEEL) || codes.hasRel(Rel.DIAL), codes.hasRel(Rel.HWHEEL)),
    };
    this.#modes = new ModeGroups(context, counts);
    this.#axes = new PadAxes(context, this.#modes);
    this.pad = {
      controls: Object.freeze({ ...counts, modeGroups: this.#modes.groups.length }),
      groups: this.#modes.groups,
    };
  }

  process(frame: Frame): void {
    let hasAxes = false;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      const value = frame.valueAt(index);
      if (type === Ev.ABS) this.#axes.storeAbsolute(code, value);
      else if (type === Ev.REL) this.#axes.storeRelative(code, value);
      else if (type === Ev.KEY) this.#storeKey(code, value !== 0);
      hasAxes ||= type === Ev.ABS || type === Ev.REL;
    }
    // During a step, `remap` may send a frame with one of this pad's buttons. That must not repeat the step.
    if (hasAxes) this.#axes.flush(frame.time);
    this.#flushKeys(frame.time);
  }

  optionChanged(name: OptionName): void {
    if (name === 'sendEvents') applySendEvents(this.#context, this);
    this.#applyWhenIdle();
  }

  releaseAll(): void {
    this.#down.clear();
    this.#axes.forgetFingers();
    this.#flushKeys(this.#context.now);
  }

  #storeKey(code: number, down: boolean): void {
    if (down) this.#down.add(code);
    else this.#down.delete(code);
  }

  /** Sends the releases, and then the presses. */
  #flushKeys(time: number): void {
    const before = this.#reported;
    this.#reported = [...this.#down].sort((a, b) => a - b);
    for (const code of before) if (!this.#down.has(code)) this.#send(time, code, false);
    for (const code of this.#reported) if (!before.includes(code)) this.#send(time, code, true);
    this.#applyWhenIdle();
  }

  /** As in libinput, a change of `leftHanded` takes effect only while no button is down. */
  #applyWhenIdle(): void {
    const { leftHanded } = this.#context.settings;
    if (this.#down.size > 0 || this.#axes.leftHanded === leftHanded) return;
    this.#axes.leftHanded = leftHanded;
    this.#axes.forgetFingers();
  }

  #send(time: number, code: number, pressed: boolean): void {
    const { device } = this.#context;
    const button = this.#codes.lastIndexOf(code);
    if (pressed) this.#modes.handlePress(button);
    const mode = this.#modes.modeOf('buttons', button);
    if (mode) {
      this.#context.post({ type: 'tablet-pad-button', device, time, button, pressed, ...mode });
    } else if (device.id.vendor === Vendor.WACOM && WACOM_KEYS.includes(code)) {
      this.#context.post({ type: 'tablet-pad-key', device, time, key: code, pressed });
    }
  }
}
