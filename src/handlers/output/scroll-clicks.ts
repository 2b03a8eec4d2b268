import { MAX_CLICKS_AT_ONCE } from '../../evdev/codes.js';
import type { ButtonOutput } from './buttons.js';

/** Turns scrolling that is mapped to a button into clicks of that button, one for each whole wheel click. */
export class ScrollClicks {
  /** The X button that `#fraction`, the incomplete click so far, belongs to. */
  #button = 0;
  #fraction = 0;
  readonly #buttons: ButtonOutput;

  constructor(buttons: ButtonOutput) {
    this.#buttons = buttons;
  }

  /**
   * Adds a possibly fractional number of clicks. A change of button discards the fraction; otherwise a wheel
   * that is only rocked back and forth would click both of its buttons.
   */
  add(time: number, button: number, clicks: number): void {
    const carried = button === this.#button ? this.#fraction : 0;
    const total = Math.min(carried + clicks, MAX_CLICKS_AT_ONCE);
    const whole = Math.floor(total);
    this.#button = button;
    this.#fraction = total - whole;
    for (let count = 0; count < whole; count++) this.#buttons.click(time, button);
  }
}
