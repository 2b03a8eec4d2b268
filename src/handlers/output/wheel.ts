import { CLICK } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { Axes, axisOf, signOf } from './axes.js';
import { Remainder } from './remainder.js';

/** The movement on one wheel axis that has not been sent yet. */
class PendingScroll {
  readonly v120 = new Remainder();
  readonly clicks = new Remainder();
  #sign = 0;

  /** A change of direction discards the remainder, which would otherwise shorten the first click back. */
  add(factor: number, v120: number, clicks: number): void {
    if (Math.sign(factor) !== this.#sign) {
      this.#sign = Math.sign(factor);
      this.v120.clear();
      this.clicks.clear();
    }
    this.v120.add(factor * v120);
    this.clicks.add(factor * clicks);
  }
}

/** Sends one wheel event without applying any options. */
export function postWheel(
  context: HandlerContext,
  time: number,
  vertical: boolean,
  v120: number,
  clicks: number,
): void {
  const { wheelAngle } = context.traits;
  context.post({
    type: 'pointer-scroll',
    device: context.device,
    time,
    source: 'wheel',
    vertical: vertical ? (v120 / CLICK) * wheelAngle.vertical : null,
    horizontal: vertical ? null : (v120 / CLICK) * wheelAngle.horizontal,
    verticalV120: vertical ? v120 : 0,
    horizontalV120: vertical ? 0 : v120,
    verticalClicks: vertical ? clicks : 0,
    horizontalClicks: vertical ? 0 : clicks,
    kinetic: false,
  });
}

/** Sends wheel events, multiplied by the scroll factors. */
export class WheelOutput {
  readonly #vertical = new PendingScroll();
  readonly #horizontal = new PendingScroll();
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
  }

  /**
   * Sends a wheel movement. `direction` has already been mapped; see `ScrollOutput.wheel` for the amounts.
   */
  send(time: number, direction: number, amount: number, amountInClicks: number): void {
    const { settings } = this.#context;
    this.#context.seatHooks.interrupt(time);
    const vertical = axisOf(direction) === Axes.VERTICAL;
    if (!vertical && !settings.horizontalScroll) return;

    const axisFactor = vertical ? settings.verticalScrollFactor : settings.horizontalScrollFactor;
    const factor = signOf(direction) * settings.scrollFactor * settings.wheelScrollFactor * axisFactor;
    const pending = vertical ? this.#vertical : this.#horizontal;
    pending.add(factor, amount, amountInClicks);
    const v120 = pending.v120.take(settings.highResolutionWheel ? 1 : CLICK);
    const clicks = pending.clicks.take(1);
    if (v120 !== 0) postWheel(this.#context, time, vertical, v120, clicks);
    else if (clicks !== 0) this.#notifyOfClicks(time, vertical ? 'vertical' : 'horizontal', clicks);
  }

  /**
   * Clicks without a high-resolution value produce no scroll event, but hosts that count clicks need them.
   */
  #notifyOfClicks(time: number, axis: 'vertical' | 'horizontal', clicks: number): void {
    const degrees = clicks * this.#context.traits.wheelAngle[axis];
    this.#context.notify({ type: 'wheel-clicks', device: this.#context.device, time, axis, clicks, degrees });
  }
}
