import { Movement } from '../../acceleration/accelerator.js';
import { DEGREES_PER_RADIAN, length } from '../../core/geometry.js';
import type { GestureRecogniser } from './gesture-recogniser.js';
import type { SharedState } from './shared-state.js';

function wrapDegrees(degrees: number): number {
  if (degrees > 180) return degrees - 360;
  return degrees < -180 ? degrees + 360 : degrees;
}

/**
 * Computes the scale, rotation and movement of a pinch gesture from the positions of its two tracked touches.
 */
export class Pinch {
  /** The distance between the two touches, relative to their distance at the start. */
  scale = 1;
  /** The clockwise rotation since the previous frame, in degrees. */
  rotation = 0;
  /** The movement of the centre since the previous frame, in device units at the x resolution. */
  readonly delta = new Movement();
  #startSpread = 0;
  #spread = 0;
  #angle = 0;
  #centreX = 0;
  #centreY = 0;
  readonly #shared: SharedState;
  readonly #recogniser: GestureRecogniser;

  constructor(shared: SharedState, recogniser: GestureRecogniser) {
    this.#shared = shared;
    this.#recogniser = recogniser;
  }

  start(): void {
    this.#measure();
    this.#startSpread = this.#spread;
    this.scale = 1;
  }

  /** Measures the two touches again, and returns whether anything has changed. */
  update(): boolean {
    const { scale } = this;
    const angle = this.#angle;
    const centreX = this.#centreX;
    const centreY = this.#centreY;
    this.#measure();
    // If the touches started at the same position, the first distance that is not 0 is the reference.
    this.#startSpread ||= this.#spread;
    this.scale = this.#startSpread === 0 ? 1 : this.#spread / this.#startSpread;
    this.rotation = wrapDegrees(this.#angle - angle);
    this.delta.set(
      this.#centreX - centreX,
      (this.#centreY - centreY) * this.#shared.surface.aspect,
      this.#shared.touches.time,
    );
    return !this.delta.isZero || this.rotation !== 0 || this.scale !== scale;
  }

  #measure(): void {
    const { a, b } = this.#recogniser;
    const { surface } = this.#shared;
    const x = surface.mmX(a.x - b.x);
    const y = surface.mmY(a.y - b.y);
    this.#spread = length(x, y);
    this.#angle = Math.atan2(y, x) * DEGREES_PER_RADIAN;
    this.#centreX = (a.x + b.x) / 2;
    this.#centreY = (a.y + b.y) / 2;
  }
}
