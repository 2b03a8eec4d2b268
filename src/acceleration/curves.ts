// The gain at each speed of the hand. The figures are libinput's, which were tuned by feel or fitted to data.
import { MM_PER_INCH } from '../core/geometry.js';

/** A speed and its gain. Filled in place, as a Movement is. */
export class CurvePoint {
  /** In units per ms. */
  velocity = 0;
  /** How much a movement is enlarged at that speed. */
  gain = NaN;
}

export interface GainCurve {
  /** @param speed The option `accelSpeed`, from -1 to 1. */
  setSpeed(speed: number): void;
  /** Sets the point's gain from its velocity. */
  findGain(point: CurvePoint): void;
}

/** A finger on a touchpad covers more ground than a hand on a mouse. */
export const TOUCHPAD_SLOWDOWN = 0.2968;
/** A touchpad's gain at everyday speeds. */
export const TOUCHPAD_PLATEAU = 0.9;
export const X230_SLOWDOWN = 0.1;

/** The gain of a hand that hardly moves, which helps it to hit a single pixel. */
const GAIN_AT_REST = 0.3;
/** In units per ms: below this a mouse creeps. */
const MOUSE_CREEPS = 0.07;
/** In mm a second: a touchpad's gain rises between these speeds. */
const TOUCHPAD_RISE_STARTS = 130;
const TOUCHPAD_RISE_ENDS = 520;

/** Slowed when creeping, then level, then rising to a cap. */
export class MouseCurve implements GainCurve {
  /** The velocity at which the gain starts to rise. */
  protected threshold = NaN;
  protected slope = NaN;
  protected cap = NaN;
  readonly #coarseness: number;

  /** @param coarseness dpi / 1000 for a mouse below 1000 dpi, whose movement is not normalized. */
  constructor(coarseness = 1) {
    this.#coarseness = coarseness;
  }

  setSpeed(speed: number): void {
    this.threshold = Math.max(0.2, 0.4 - 0.25 * speed) * this.#coarseness;
    this.slope = 1.1 + 0.75 * speed;
    this.cap = (2 + 1.5 * speed) / this.#coarseness;
  }

  findGain(point: CurvePoint): void {
    const { velocity } = point;
    let gain = 1;
    if (velocity < MOUSE_CREEPS) gain = GAIN_AT_REST + 10 * velocity;
    else if (velocity > this.threshold) gain += this.slope * (velocity - this.threshold);
    point.gain = gain < this.cap ? gain : this.cap;
  }
}

/** For the ThinkPad X230's pad, whose true resolution is far below what it claims. */
export class X230Curve extends MouseCurve {
  override findGain(point: CurvePoint): void {
    const slowed = point.velocity * X230_SLOWDOWN;
    const creeping = Math.min(1, 5 * slowed);
    const rising = 1 + (slowed - this.threshold / 4) * 4 * this.slope;
    point.gain = X230_SLOWDOWN * Math.min(4 * this.cap, rising > 1 ? rising : creeping);
  }
}

/** Slowed when creeping, then level, then rising ever faster. The speed setting scales all of it. */
export class TouchpadCurve implements GainCurve {
  #level = NaN;
  readonly #toMmPerSecond: number;

  constructor(dpi: number) {
    this.#toMmPerSecond = (1000 * MM_PER_INCH) / dpi;
  }

  setSpeed(speed: number): void {
    this.#level = TOUCHPAD_SLOWDOWN * (0.95 * (speed + 1) ** 2.38 + 0.05);
  }

  findGain(point: CurvePoint): void {
    const speed = Math.min(point.velocity * this.#toMmPerSecond, TOUCHPAD_RISE_ENDS);
    const gain =
      speed < TOUCHPAD_RISE_STARTS
        ? Math.min(TOUCHPAD_PLATEAU, GAIN_AT_REST + 0.1 * speed)
        : TOUCHPAD_PLATEAU + (0.0025 / TOUCHPAD_RISE_STARTS) * speed * (speed - TOUCHPAD_RISE_STARTS);
    point.gain = this.#level * gain;
  }
}

/** What the speed setting multiplies a pointing stick's gain by: about 0.05 at -1, 1 at 0 and 5 at 1. */
export function trackpointLevel(speed: number): number {
  return 435837.2 + (0.04762636 - 435837.2) / (1 + ((speed + 1) / 240.4549) ** 2.377168);
}

/** An S-shaped rise, from the gain at rest to about 10. */
export class TrackpointCurve implements GainCurve {
  #level = NaN;

  setSpeed(speed: number): void {
    this.#level = trackpointLevel(speed);
  }

  findGain(point: CurvePoint): void {
    const gain = 10.06254 + (GAIN_AT_REST - 10.06254) / (1 + (point.velocity / 0.9205459) ** 1.15363);
    point.gain = this.#level * gain;
  }
}
