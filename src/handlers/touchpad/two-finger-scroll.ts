import type { Movement } from '../../acceleration/accelerator.js';
import { Axes } from '../output/scroll.js';
import { AxisLock } from './axis-lock.js';
import type { Parts } from './parts.js';

/** Sends the scrolling of two fingers. */
export class TwoFingerScroll {
  private owesStop = false;
  private readonly lock = new AxisLock();

  constructor(private readonly parts: Parts) {}

  /** Returns whether the movement comes to anything, and so starts a scroll. It is not sent. */
  start(movement: Movement): boolean {
    this.lock.reset();
    this.parts.output.accelerator.scroll(movement);
    return !movement.isZero;
  }

  step(movement: Movement): void {
    const { surface, output } = this.parts;
    const { x, y, time } = movement;
    output.accelerator.scroll(movement);
    if (movement.isZero) return;
    // Both are in units of x.
    const axes = this.lock.steer(surface.mmX(x), surface.mmX(y), time);
    this.owesStop = true;
    output.scroll.move(time, axes & Axes.HORIZONTAL ? movement.x : 0, axes & Axes.VERTICAL ? movement.y : 0);
  }

  stop(time: number, letGo: boolean): void {
    if (this.owesStop) this.parts.output.scroll.stop(time, Axes.BOTH, letGo);
    this.owesStop = false;
  }
}
