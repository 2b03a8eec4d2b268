import type { Movement } from '../../acceleration/accelerator.js';
import { MS, NEVER } from '../../core/timers.js';
import { CLICK, MAX_CLICKS_AT_ONCE } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { PointerOutput } from '../output/pointer.js';

/**
 * Turns pointer motion into whole wheel clicks while a button is held. This is the `EmulateWheel` option of
 * the X.Org mouse driver. libinput has no equivalent; its on-button scrolling (`ButtonScroll`) is continuous.
 */
export class EmulatedWheel {
  /** The evdev code of the emulation button while it is down, otherwise 0. */
  #heldButton = 0;
  #pressTime = NEVER;
  /** The motion that has not yet added up to a click, in device units. */
  #remainderX = 0;
  #remainderY = 0;
  readonly #context: HandlerContext;
  readonly #output: PointerOutput;

  constructor(context: HandlerContext, output: PointerOutput) {
    this.#context = context;
    this.#output = output;
  }

  /** Whether pointer motion currently goes to `move` here instead of moving the pointer. */
  get engaged(): boolean {
    const { settings } = this.#context;
    return settings.emulateWheel && (this.#heldButton !== 0 || settings.emulateWheelButton === 0);
  }

  /**
   * Whether this press or release controls the emulation. A release is matched against the button that was
   * pressed, because the options may have changed since.
   */
  consumes(code: number, pressed: boolean): boolean {
    const { emulateWheel, emulateWheelButton } = this.#context.settings;
    return pressed ? emulateWheel && code === emulateWheelButton : code === this.#heldButton;
  }

  /** A press shorter than `emulateWheelTimeout` is sent as an ordinary click. */
  handleButton(time: number, code: number, pressed: boolean): void {
    this.reset();
    if (pressed) {
      this.#heldButton = code;
      this.#pressTime = time;
    } else if (this.#mayBeClick(time)) {
      this.#output.buttons.set(this.#pressTime, code, true);
      this.#output.buttons.set(time, code, false);
    }
  }

  move({ x, y, time }: Movement): void {
    if (this.#heldButton !== 0 && this.#mayBeClick(time)) return;
    const { xAxisMapping, yAxisMapping } = this.#context.settings;
    this.#remainderY = this.#sendClicks(time, this.#remainderY + y, yAxisMapping);
    this.#remainderX = this.#sendClicks(time, this.#remainderX + x, xAxisMapping);
  }

  reset(): void {
    this.#heldButton = 0;
    this.#remainderX = 0;
    this.#remainderY = 0;
  }

  #mayBeClick(time: number): boolean {
    return time - this.#pressTime < this.#context.settings.emulateWheelTimeout * MS;
  }

  /** Sends the wheel clicks for a distance along one axis, and returns the distance that is left over. */
  #sendClicks(time: number, distance: number, buttons: readonly number[]): number {
    const { emulateWheelInertia } = this.#context.settings;
    const clicks = Math.min(Math.trunc(Math.abs(distance) / emulateWheelInertia), MAX_CLICKS_AT_ONCE);
    if (clicks > 0 && buttons.length > 0) {
      this.#output.scroll.wheel(time, buttons[distance < 0 ? 0 : 1], clicks * CLICK);
    }
    return distance % emulateWheelInertia;
  }
}
