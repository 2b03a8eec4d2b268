import { length } from '../core/geometry.js';
import { MS, NEVER } from '../core/timers.js';
import type { Curve, CustomCurves } from '../device/option-values.js';
import type { Accelerator, Movement } from './accelerator.js';
import { CurvePoint, type GainCurve } from './curves.js';
import { PAUSE, type Velocity } from './velocity.js';

export interface AdaptiveTuning {
  readonly curve: GainCurve;
  /** Applied before the speed is measured. */
  readonly inputScale: number;
  /** Applied after the gain. */
  readonly outputScale: number;
  /** The only factor for scrolling and other movement that is not accelerated. */
  readonly constantScale: number;
  /** Whether the gain is averaged between the previous speed and this one. */
  readonly smoothed: boolean;
}

/** The faster the hand, the higher the gain. */
export class AdaptiveProfile implements Accelerator {
  readonly #latest = new CurvePoint();
  readonly #midway = new CurvePoint();
  readonly #tuning: AdaptiveTuning;
  readonly #velocity: Velocity;

  constructor(tuning: AdaptiveTuning, velocity: Velocity) {
    this.#tuning = tuning;
    this.#velocity = velocity;
  }

  motion(movement: Movement): void {
    const { curve, inputScale, outputScale, smoothed } = this.#tuning;
    movement.scale(inputScale);
    this.#velocity.add(movement);
    const latest = this.#latest;
    const gainBefore = latest.gain;
    this.#midway.velocity = (this.#velocity.value + latest.velocity) / 2;
    latest.velocity = this.#velocity.value;
    curve.findGain(latest);
    let { gain } = latest;
    if (smoothed) {
      curve.findGain(this.#midway);
      // The mean gain between the two speeds, by Simpson's rule.
      gain = (gain + gainBefore + 4 * this.#midway.gain) / 6;
    }
    movement.scale(gain * outputScale);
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
    this.#tuning.curve.findGain(this.#latest);
  }
}

/** One gain at every speed of the hand. */
export class FlatProfile implements Accelerator {
  #gain = NaN;
  readonly #gainFor: (speed: number) => number;

  constructor(gainFor: (speed: number) => number) {
    this.#gainFor = gainFor;
  }

  motion(movement: Movement): void {
    movement.scale(this.#gain);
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
    this.#gain = this.#gainFor(speed);
  }
}

/** How long the first movement after a pause is taken to have lasted. */
const ASSUMED_INTERVAL = 7 * MS;

/** Maps input speed to output speed, along straight lines between the points. */
class SpeedMap {
  #lastTime = NEVER;
  #interval = ASSUMED_INTERVAL;
  readonly #curve: Curve;

  constructor(curve: Curve) {
    this.#curve = curve;
  }

  apply(movement: Movement): void {
    const elapsed = movement.time - this.#lastTime;
    this.#lastTime = movement.time;
    if (elapsed > 0) this.#interval = elapsed > PAUSE ? ASSUMED_INTERVAL : elapsed;
    const { step, points } = this.#curve;
    const speed = (length(movement.x, movement.y) * MS) / this.#interval;
    // Past the last point, the last line goes on.
    const index = Math.min(Math.trunc(speed / step), points.length - 2);
    const toNextPoint = step * (index + 1) - speed;
    const pastPoint = speed - step * index;
    const outputSpeed = (points[index] * toNextPoint + points[index + 1] * pastPoint) / step;
    const gain = outputSpeed / speed;
    movement.scale(Number.isFinite(gain) ? gain : 0);
  }
}

/** The user's own curves. A kind of movement that has none takes the fallback curve. */
export class CustomProfile implements Accelerator {
  readonly #fallbackMap: SpeedMap;
  readonly #motionMap: SpeedMap;
  readonly #scrollMap: SpeedMap;

  constructor({ fallback = { step: 1, points: [0, 1] }, motion, scroll }: CustomCurves) {
    this.#fallbackMap = new SpeedMap(fallback);
    this.#motionMap = motion ? new SpeedMap(motion) : this.#fallbackMap;
    this.#scrollMap = scroll ? new SpeedMap(scroll) : this.#fallbackMap;
  }

  motion(movement: Movement): void {
    this.#motionMap.apply(movement);
  }

  constant(movement: Movement): void {
    this.#fallbackMap.apply(movement);
  }

  scroll(movement: Movement): void {
    this.#scrollMap.apply(movement);
  }

  wheel(movement: Movement): void {
    this.#scrollMap.apply(movement);
  }

  restart(): void {}

  setSpeed(): void {}
}
