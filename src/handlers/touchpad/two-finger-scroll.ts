import type { Movement } from '../../acceleration/accelerator.js';
import { length } from '../../core/geometry.js';
import { Axes } from '../output/axes.js';
import { AxisLock } from './axis-lock.js';
import type { Parts } from './parts.js';
import { scrollGain } from './scroll-gain.js';

/** Sends the scrolling of two fingers. */
export class TwoFingerScroll {
  #owesStop = false;
  readonly #lock = new AxisLock();
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Returns whether the movement comes to anything, and so starts a scroll. It is not sent. */
  start(movement: Movement): boolean {
    this.#lock.reset();
    this.#parts.output.accelerator.scroll(movement);
    return !movement.isZero;
  }

  step(movement: Movement): void {
    const { surface, output } = this.#parts;
    // The lock keeps to the axes of the screen, so the turn comes first.
    output.turning.apply(movement);
    const { time } = movement;
    // Both parts of the movement are in units of x.
    const mmX = surface.mmX(movement.x);
    const mmY = surface.mmX(movement.y);
    output.accelerator.scroll(movement);
    if (movement.isZero) return;
    const axes = this.#lock.steer(mmX, mmY, time);
    const x = axes & Axes.HORIZONTAL ? movement.x : 0;
    const y = axes & Axes.VERTICAL ? movement.y : 0;
    this.#owesStop = true;
    output.scroll.move(time, x, y, scrollGain(movement, length(mmX, mmY)));
  }

  stop(time: number, letGo: boolean): void {
    if (this.#owesStop) this.#parts.output.scroll.stop(time, Axes.BOTH, letGo);
    this.#owesStop = false;
  }
}
