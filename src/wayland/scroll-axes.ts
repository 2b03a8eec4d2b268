import type { PointerScrollEvent } from '../device/events.js';
import { CLICK } from '../evdev/codes.js';

export const AXIS_SOURCES = { wheel: 0, finger: 1, continuous: 2 } as const;

/** How far a scroll event goes. */
export type ScrollAmounts = Pick<
  PointerScrollEvent,
  'vertical' | 'horizontal' | 'verticalV120' | 'horizontalV120'
>;

export interface AxisStep {
  /** 0 is vertical, 1 horizontal. */
  readonly axis: number;
  readonly value: number;
  readonly v120: number;
  /** For receivers that know only whole clicks: how many are complete with this step, and their value. */
  readonly clicks: number;
  readonly clicksValue: number;
}

/** Splits scroll events into Wayland's axes, and adds fine wheel steps up to clicks. */
export class ScrollAxes {
  /** For each axis, the part of a click that has been turned so far, in 120ths. */
  readonly #partClicks = [0, 0];

  steps(event: ScrollAmounts): AxisStep[] {
    const axes = [
      [event.vertical, event.verticalV120],
      [event.horizontal, event.horizontalV120],
    ] as const;
    return axes.flatMap(([value, v120], axis) => (value === null ? [] : this.#step(axis, value, v120)));
  }

  #step(axis: number, value: number, v120: number): AxisStep {
    const turnsBack = this.#partClicks[axis] * v120 < 0;
    const total = turnsBack ? v120 : this.#partClicks[axis] + v120;
    this.#partClicks[axis] = total % CLICK;
    const clicks = (total - this.#partClicks[axis]) / CLICK;
    return { axis, value, v120, clicks, clicksValue: clicks === 0 ? 0 : (clicks * CLICK * value) / v120 };
  }
}
