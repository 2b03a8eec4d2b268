import type { PointerScrollEvent } from '../device/events.js';
import { CLICK } from '../evdev/codes.js';

export const AXIS_SOURCES = { wheel: 0, finger: 1, continuous: 2 } as const;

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
  private readonly rests = [0, 0];

  steps(event: PointerScrollEvent): AxisStep[] {
    const axes = [
      [event.vertical, event.verticalV120],
      [event.horizontal, event.horizontalV120],
    ] as const;
    return axes.flatMap(([value, v120], axis) => {
      if (value === null) return [];
      const total = (this.rests[axis] * v120 < 0 ? 0 : this.rests[axis]) + v120;
      const clicks = Math.trunc(total / CLICK) || 0;
      this.rests[axis] = total - clicks * CLICK;
      return [{ axis, value, v120, clicks, clicksValue: clicks && (clicks * CLICK * value) / v120 }];
    });
  }
}
