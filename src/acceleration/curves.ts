import { MM_PER_INCH } from '../core/geometry.js';

/** A speed in units per ms, and how much a movement is enlarged at it. Filled in place, as a Movement is. */
export class CurvePoint {
  velocity = 0;
  gain = 0.5;
}

export interface GainCurve {
  setSpeed(speed: number): void;
  findGain(point: CurvePoint): void;
}

/** A finger on a touchpad covers more ground than a hand on a mouse. */
export const TOUCHPAD_SLOWDOWN = 0.2968;
export const TOUCHPAD_PLATEAU = 0.9;
export const X230_SLOWDOWN = 0.1;

/** Slowed when creeping, then level, then rising to a cap. */
export class MouseCurve implements GainCurve {
  protected threshold = 0.5;
  protected cap = 0.5;
  protected slope = 0.5;

  /** @param coarseness dpi / 1000 for a mouse below 1000 dpi, whose movement is not normalized. */
  constructor(private readonly coarseness = 1) {}

  setSpeed(speed: number): void {
    this.threshold = Math.max(0.2, 0.4 - 0.25 * speed) * this.coarseness;
    this.cap = (2 + 1.5 * speed) / this.coarseness;
    this.slope = 1.1 + 0.75 * speed;
  }

  findGain(point: CurvePoint): void {
    const { velocity } = point;
    const gain =
      velocity < 0.07
        ? 10 * velocity + 0.3
        : velocity < this.threshold
          ? 1
          : this.slope * (velocity - this.threshold) + 1;
    point.gain = gain < this.cap ? gain : this.cap;
  }
}

/** For a pad whose true resolution is far below what it claims. */
export class X230Curve extends MouseCurve {
  override findGain(point: CurvePoint): void {
    const { velocity } = point;
    const slowed = velocity * X230_SLOWDOWN;
    const rising = 1 + (slowed - this.threshold / 4) * 4 * this.slope;
    point.gain = X230_SLOWDOWN * Math.min(4 * this.cap, rising > 1 ? rising : Math.min(1, 5 * slowed));
  }
}

export class TouchpadCurve implements GainCurve {
  private level = 0.5;
  private readonly toMmPerSecond: number;

  constructor(dpi: number) {
    this.toMmPerSecond = (1000 * MM_PER_INCH) / dpi;
  }

  setSpeed(speed: number): void {
    this.level = TOUCHPAD_SLOWDOWN * (0.95 * (speed + 1) ** 2.38 + 0.05);
  }

  findGain(point: CurvePoint): void {
    const { velocity } = point;
    const speed = Math.min(velocity * this.toMmPerSecond, 520);
    point.gain =
      this.level *
      (speed < 130
        ? Math.min(TOUCHPAD_PLATEAU, 0.1 * speed + 0.3)
        : (0.0025 / 130) * speed * (speed - 130) + TOUCHPAD_PLATEAU);
  }
}

export function trackpointLevel(speed: number): number {
  return 435837.2 + (0.04762636 - 435837.2) / (1 + ((speed + 1) / 240.4549) ** 2.377168);
}

export class TrackpointCurve implements GainCurve {
  private level = 0.5;

  setSpeed(speed: number): void {
    this.level = trackpointLevel(speed);
  }

  findGain(point: CurvePoint): void {
    const { velocity } = point;
    point.gain = this.level * (10.06254 + (0.3 - 10.06254) / (1 + (velocity / 0.9205459) ** 1.15363));
  }
}
