// The curves of the adaptive profile, which give the acceleration factor for each velocity. The constants are
// the same as libinput's, where they were tuned by feel or fitted to measurements.
import { MM_PER_INCH } from '../core/geometry.js';

/** A velocity and its acceleration factor. Like a `Movement`, it is reused to avoid allocation. */
export class CurvePoint {
  /** In units per ms. */
  velocity = 0;
  /** The number that a delta is multiplied by at that velocity. */
  factor = NaN;
}

export interface AccelerationCurve {
  /** @param speed The option `accelSpeed`, from -1 to 1. */
  setSpeed(speed: number): void;
  /** Sets the point's factor from its velocity. */
  computeFactor(point: CurvePoint): void;
}

/**
 * Scales down all touchpad motion, because a finger moves further on a touchpad than a mouse does on a desk.
 */
export const TOUCHPAD_SLOWDOWN = 0.2968;
/** A touchpad's factor at ordinary velocities. */
export const TOUCHPAD_PLATEAU = 0.9;
export const X230_SLOWDOWN = 0.1;

/** The factor at a velocity of 0. Decelerating very slow motion makes it easier to hit a single pixel. */
const FACTOR_AT_REST = 0.3;
/** Below this velocity, in units per ms, mouse motion is decelerated. */
const MOUSE_DECELERATION_LIMIT = 0.07;
/** A touchpad's factor rises between these velocities, in mm/s. */
const TOUCHPAD_RISE_STARTS = 130;
const TOUCHPAD_RISE_ENDS = 520;

/**
 * The curve for mice: decelerates very slow motion, is then level at 1, and then rises linearly to a maximum.
 */
export class MouseCurve implements AccelerationCurve {
  /** The velocity at which the factor starts to rise. */
  protected threshold = NaN;
  protected slope = NaN;
  protected maxFactor = NaN;
  readonly #dpiRatio: number;

  /** @param dpiRatio dpi / 1000 for a low-dpi mouse (below 1000 dpi), whose deltas are not normalised. */
  constructor(dpiRatio = 1) {
    this.#dpiRatio = dpiRatio;
  }

  setSpeed(speed: number): void {
    this.threshold = Math.max(0.2, 0.4 - 0.25 * speed) * this.#dpiRatio;
    this.slope = 1.1 + 0.75 * speed;
    this.maxFactor = (2 + 1.5 * speed) / this.#dpiRatio;
  }

  computeFactor(point: CurvePoint): void {
    const { velocity } = point;
    let factor = 1;
    if (velocity < MOUSE_DECELERATION_LIMIT) factor = FACTOR_AT_REST + 10 * velocity;
    else if (velocity > this.threshold) factor += this.slope * (velocity - this.threshold);
    point.factor = factor < this.maxFactor ? factor : this.maxFactor;
  }
}

/** The curve for the ThinkPad X230's touchpad, whose real resolution is far below the one that it reports. */
export class X230Curve extends MouseCurve {
  override computeFactor(point: CurvePoint): void {
    const slowed = point.velocity * X230_SLOWDOWN;
    const decelerated = Math.min(1, 5 * slowed);
    const rising = 1 + (slowed - this.threshold / 4) * 4 * this.slope;
    point.factor = X230_SLOWDOWN * Math.min(4 * this.maxFactor, rising > 1 ? rising : decelerated);
  }
}

/**
 * The curve for touchpads: decelerates very slow motion, is then level, and then rises quadratically. The
 * speed setting scales the whole curve.
 */
export class TouchpadCurve implements AccelerationCurve {
  #speedFactor = NaN;
  readonly #toMmPerSecond: number;

  constructor(dpi: number) {
    this.#toMmPerSecond = (1000 * MM_PER_INCH) / dpi;
  }

  setSpeed(speed: number): void {
    this.#speedFactor = TOUCHPAD_SLOWDOWN * (0.95 * (speed + 1) ** 2.38 + 0.05);
  }

  computeFactor(point: CurvePoint): void {
    const speed = Math.min(point.velocity * this.#toMmPerSecond, TOUCHPAD_RISE_ENDS);
    const factor =
      speed < TOUCHPAD_RISE_STARTS
        ? Math.min(TOUCHPAD_PLATEAU, FACTOR_AT_REST + 0.1 * speed)
        : TOUCHPAD_PLATEAU + (0.0025 / TOUCHPAD_RISE_STARTS) * speed * (speed - TOUCHPAD_RISE_STARTS);
    point.factor = this.#speedFactor * factor;
  }
}

/** Returns a trackpoint's multiplier for a speed setting: about 0.05 at -1, 1 at 0, and 5 at 1. */
export function trackpointSpeedFactor(speed: number): number {
  return 435837.2 + (0.04762636 - 435837.2) / (1 + ((speed + 1) / 240.4549) ** 2.377168);
}

/** The curve for trackpoints: an S-shaped rise from FACTOR_AT_REST to about 10. */
export class TrackpointCurve implements AccelerationCurve {
  #speedFactor = NaN;

  setSpeed(speed: number): void {
    this.#speedFactor = trackpointSpeedFactor(speed);
  }

  computeFactor(point: CurvePoint): void {
    const factor = 10.06254 + (FACTOR_AT_REST - 10.06254) / (1 + (point.velocity / 0.9205459) ** 1.15363);
    point.factor = this.#speedFactor * factor;
  }
}
