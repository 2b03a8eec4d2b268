// libinput's three acceleration profiles: adaptive, flat and custom.
import { length } from '../core/geometry.js';
import { MS, NEVER } from '../core/timers.js';
import type { Curve, CustomCurves } from '../device/option-values.js';
import type { Accelerator, Movement } from './accelerator.js';
import { CurvePoint, type AccelerationCurve } from './curves.js';
import { MOTION_TIMEOUT, type VelocityTracker } from './velocity.js';

export interface AdaptiveTuning {
  readonly curve: AccelerationCurve;
  /** Multiplies a delta before its velocity is measured. */
  readonly inputScale: number;
  /** Multiplies a delta after the acceleration factor. */
  readonly outputScale: number;
  /** The only factor for scrolling and other movement that is not accelerated. */
  readonly constantScale: number;
  /** Whether the factor is averaged between the previous velocity and the current one. */
  readonly smoothed: boolean;
}

/** The adaptive profile: the acceleration factor depends on the velocity. */
export class AdaptiveProfile implements Accelerator {
  readonly #latest = new CurvePoint();
  readonly #midway = new CurvePoint();
  readonly #tuning: AdaptiveTuning;
  readonly #velocity: VelocityTracker;

  constructor(tuning: AdaptiveTuning, velocity: VelocityTracker) {
    this.#tuning = tuning;
    this.#velocity = velocity;
  }

  motion(movement: Movement): void {
    const { curve, inputScale, outputScale, smoothed } = this.#tuning;
    movement.scale(inputScale);
    this.#velocity.add(movement);
    const latest = this.#latest;
    const previousFactor = latest.factor;
    this.#midway.velocity = (this.#velocity.value + latest.velocity) / 2;
    latest.velocity = this.#velocity.value;
    curve.computeFactor(latest);
    let { factor } = latest;
    if (smoothed) {
      curve.computeFactor(this.#midway);
      // The mean factor between the two velocities, by Simpson's rule.
      factor = (factor + previousFactor + 4 * this.#midway.factor) / 6;
    }
    movement.scale(factor * outputScale);
  }

  constant(movement: Movement): void {
    movement.scale(this.#tuning.constantScale);
  }

  scroll(movement: Movement): void {
    this.constant(movement);
  }

  wheel(): void {}

  restart(time: number): void {
    this.#velocity.restart(time);
  }

  setSpeed(speed: number): void {
    this.#tuning.curve.setSpeed(speed);
    this.#tuning.curve.computeFactor(this.#latest);
  }
}

/** The flat profile: the same factor at every velocity. */
export class FlatProfile implements Accelerator {
  #factor = NaN;
  readonly #factorFor: (speed: number) => number;

  constructor(factorFor: (speed: number) => number) {
    this.#factorFor = factorFor;
  }

  motion(movement: Movement): void {
    movement.scale(this.#factor);
  }

  constant(movement: Movement): void {
    this.motion(movement);
  }

  scroll(movement: Movement): void {
    this.motion(movement);
  }

  wheel(): void {}

  restart(): void {}

  setSpeed(speed: number): void {
    this.#factor = this.#factorFor(speed);
  }
}

/** The interval that is assumed for the first delta after a pause. */
const ASSUMED_INTERVAL = 7 * MS;

/** One custom curve. Maps input velocity to output velocity by linear interpolation between its points. */
class CustomCurve {
  #lastTime = NEVER;
  #interval = ASSUMED_INTERVAL;
  readonly #curve: Curve;

  constructor(curve: Curve) {
    this.#curve = curve;
  }

  apply(movement: Movement): void {
    const elapsed = movement.time - this.#lastTime;
    this.#lastTime = movement.time;
    if (elapsed > 0) this.#interval = elapsed > MOTION_TIMEOUT ? ASSUMED_INTERVAL : elapsed;
    const { step, points } = this.#curve;
    const speed = (length(movement.x, movement.y) * MS) / this.#interval;
    // Beyond the last point, the last segment is extrapolated.
    const index = Math.min(Math.trunc(speed / step), points.length - 2);
    const toNextPoint = step * (index + 1) - speed;
    const pastPoint = speed - step * index;
    const outputSpeed = (points[index] * toNextPoint + points[index + 1] * pastPoint) / step;
    const factor = outputSpeed / speed;
    movement.scale(Number.isFinite(factor) ? factor : 0);
  }
}

/**
 * The custom profile: curves that the user defines. A kind of movement without a curve uses the fallback one.
 */
export class CustomProfile implements Accelerator {
  readonly #fallbackCurve: CustomCurve;
  readonly #motionCurve: CustomCurve;
  readonly #scrollCurve: CustomCurve;

  constructor({ fallback = { step: 1, points: [0, 1] }, motion, scroll }: CustomCurves) {
    this.#fallbackCurve = new CustomCurve(fallback);
    this.#motionCurve = motion ? new CustomCurve(motion) : this.#fallbackCurve;
    this.#scrollCurve = scroll ? new CustomCurve(scroll) : this.#fallbackCurve;
  }

  motion(movement: Movement): void {
    this.#motionCurve.apply(movement);
  }

  constant(movement: Movement): void {
    this.#fallbackCurve.apply(movement);
  }

  scroll(movement: Movement): void {
    this.#scrollCurve.apply(movement);
  }

  wheel(movement: Movement): void {
    this.#scrollCurve.apply(movement);
  }

  restart(): void {}

  setSpeed(): void {}
}
