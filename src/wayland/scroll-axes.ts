import type { PointerScrollEvent } from '../device/events.js';
import { CLICK } from '../evdev/codes.js';

/** The values of wl_pointer.axis_source. */
export const AXIS_SOURCES = { wheel: 0, finger: 1, continuous: 2 } as const;

/** The distances of a scroll event. */
export type ScrollAmounts = Pick<
  PointerScrollEvent,
  'vertical' | 'horizontal' | 'verticalV120' | 'horizontalV120'
>;

/** The part of a scroll event that is on one axis. */
export interface AxisStep {
  /** 0 is vertical, 1 horizontal. */
  readonly axis: number;
  readonly value: number;
  readonly v120: number;
  /** For receivers that only support whole wheel clicks: how many this step completes, and their distance. */
  readonly clicks: number;
  readonly clicksValue: number;
}

/** Splits scroll events into Wayland's axes, and accumulates high-resolution wheel steps into clicks. */
export class ScrollAxes {
  /** For each axis, the wheel movement since the last whole click, in 120ths of a click. */
  readonly #remainderV120 = [0, 0];

  steps(event: ScrollAmounts): AxisStep[] {
    const axes = [
      [event.vertical, event.verticalV120],
      [event.horizontal, event.horizontalV120],
    ] as const;
    return axes.flatMap(([value, v120], axis) => (value === null ? [] : this.#step(axis, value, v120)));
  }

  #step(axis: number, value: number, v120: number): AxisStep {
    const changesDirection = this.#remainderV120[axis] * v120 < 0;
    const total = changesDirection ? v120 : this.#remainderV120[axis] + v120;
    this.#remainderV120[axis] = total % CLICK;
    const clicks = (total - this.#remainderV120[axis]) / CLICK;
    return { axis, value, v120, clicks, clicksValue: clicks === 0 ? 0 : (clicks * CLICK * value) / v120 };
  }
}
