import type { Movement } from '../../acceleration/accelerator.js';
import { length } from '../../core/geometry.js';
import { Axes } from '../output/axes.js';
import { AxisLock } from './axis-lock.js';
import { scrollGain } from './scroll-gain.js';
import type { SharedState } from './shared-state.js';

/** Sends the events of libinput's two-finger scrolling, once `Gestures` has recognised a scroll. */
export class TwoFingerScroll {
  #needsStop = false;
  readonly #lock = new AxisLock();
  readonly #shared: SharedState;

  constructor(shared: SharedState) {
    this.#shared = shared;
  }

  /**
   * Returns true if the delta is not 0 after acceleration, and so starts a scroll. This delta is not sent.
   */
  start(movement: Movement): boolean {
    this.#lock.reset();
    this.#shared.output.accelerator.scroll(movement);
    return !movement.isZero;
  }

  post(movement: Movement): void {
    const { surface, output } = this.#shared;
    // The axis lock works on the axes of the screen, so the delta is rotated first.
    output.directionMap.apply(movement);
    const { time } = movement;
    // Both components of the delta are in device units at the x resolution.
    const mmX = surface.mmX(movement.x);
    const mmY = surface.mmX(movement.y);
    output.accelerator.scroll(movement);
    if (movement.isZero) return;
    const axes = this.#lock.filter(mmX, mmY, time);
    const x = axes & Axes.HORIZONTAL ? movement.x : 0;
    const y = axes & Axes.VERTICAL ? movement.y : 0;
    this.#needsStop = true;
    output.scroll.move(time, x, y, scrollGain(movement, length(mmX, mmY)));
  }

  stop(time: number, lifted: boolean): void {
    if (this.#needsStop) this.#shared.output.scroll.stop(time, Axes.BOTH, lifted);
    this.#needsStop = false;
  }
}
