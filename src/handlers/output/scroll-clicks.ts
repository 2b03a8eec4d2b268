import { MAX_X_BUTTON } from '../../device/option-values.js';
import type { ButtonOutput } from './buttons.js';

/** A garbled value must not turn into millions of button clicks. */
export const MOST_CLICKS_AT_ONCE = 100;

/** Scrolling that has been mapped to a button clicks it, once for each whole click of a wheel. */
export class ScrollClicks {
  /** The part of a click that each X button is owed. */
  private readonly owed = new Float64Array(MAX_X_BUTTON + 1);

  constructor(private readonly buttons: ButtonOutput) {}

  add(time: number, button: number, clicks: number): void {
    const total = Math.min(this.owed[button] + clicks, MOST_CLICKS_AT_ONCE);
    const whole = Math.floor(total);
    this.owed[button] = total - whole;
    for (let count = 0; count < whole; count++) this.buttons.click(time, button);
  }
}
