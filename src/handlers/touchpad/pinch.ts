import { Movement } from '../../acceleration/accelerator.js';
import { DEGREES_PER_RADIAN, length } from '../../core/geometry.js';
import type { Parts } from './parts.js';
import type { Tracking } from './tracking.js';

function shorterWayRound(degrees: number): number {
  if (degrees > 180) return degrees - 360;
  return degrees < -180 ? degrees + 360 : degrees;
}

/** The geometry of a pinch, from the positions of the tracked pair. */
export class Pinch {
  /** The spread of the pair, against that at the start. */
  scale = 1;
  /** The degrees that the pair has turned clockwise since the frame before. */
  turn = 0;
  /** The movement of its centre since then, in units of x. */
  readonly shift = new Movement();
  #startSpread = 0;
  #spread = 0;
  #angle = 0;
  #centreX = 0;
  #centreY = 0;
  readonly #parts: Parts;
  readonly #tracking: Tracking;

  constructor(parts: Parts, tracking: Tracking) {
    this.#parts = parts;
    this.#tracking = tracking;
  }

  start(): void {
    this.#measure();
    this.#startSpread = this.#spread;
    this.scale = 1;
  }

  /** Measures the pair anew, and returns whether anything has changed. */
  update(): boolean {
    const { scale } = this;
    const angle = this.#angle;
    const centreX = this.#centreX;
    const centreY = this.#centreY;
    this.#measure();
    // Two touches at one spot have no spread to compare with.
    this.#startSpread ||= this.#spread;
    this.scale = this.#startSpread === 0 ? 1 : this.#spread / this.#startSpread;
    this.turn = shorterWayRound(this.#angle - angle);
    this.shift.set(
      this.#centreX - centreX,
      (this.#centreY - centreY) * this.#parts.surface.aspect,
      this.#parts.touches.time,
    );
    return !this.shift.isZero || this.turn !== 0 || this.scale !== scale;
  }

  #measure(): void {
    const { a, b } = this.#tracking;
    const { surface } = this.#parts;
    const x = surface.mmX(a.x - b.x);
    const y = surface.mmY(a.y - b.y);
    this.#spread = length(x, y);
    this.#angle = Math.atan2(y, x) * DEGREES_PER_RADIAN;
    this.#centreX = (a.x + b.x) / 2;
    this.#centreY = (a.y + b.y) / 2;
  }
}
