import type { ButtonOutput } from './buttons.js';

/** A garbled value must not turn into millions of button clicks. */
export const MOST_CLICKS_AT_ONCE = 100;

/** Scrolling that has been mapped to a button clicks it, once for each whole click of a wheel. */
export class ScrollClicks {
  /** The X button that is owed a part of a click. */
  #button = 0;
  #part = 0;
  readonly #buttons: ButtonOutput;

  constructor(buttons: ButtonOutput) {
    this.#buttons = buttons;
  }

  /** A change of button drops the part, or a wheel that is only rocked would click both of its buttons. */
  add(time: number, button: number, clicks: number): void {
    const owed = button === this.#button ? this.#part : 0;
    const total = Math.min(owed + clicks, MOST_CLICKS_AT_ONCE);
    const whole = Math.floor(total);
    this.#button = button;
    this.#part = total - whole;
    for (let count = 0; count < whole; count++) this.#buttons.click(time, button);
  }
}
