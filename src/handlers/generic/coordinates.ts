import { contains, type Rectangle } from '../../core/geometry.js';
import { Calibration } from '../../device/calibration.js';
import type { Settings } from '../../device/options.js';
import type { PositionAxes } from '../../device/traits.js';
import { rangeOf } from '../../evdev/code-set.js';
import { PositionMap, type Position } from './position-map.js';

/** Converts absolute positions from device units to the millimetres and fractions that events carry. */
export class Coordinates implements Position {
  /** These four fields hold the result of `convert`: in mm, and as fractions of the device's size. */
  x = NaN;
  y = NaN;
  normalizedX = NaN;
  normalizedY = NaN;
  /** Null if no option changes positions after the calibration. */
  map: PositionMap | null = null;
  readonly #calibration: Calibration;
  // These are reciprocals, because multiplying is several times faster than dividing.
  readonly #mmPerX: number;
  readonly #mmPerY: number;
  readonly #fractionPerX: number;
  readonly #fractionPerY: number;

  constructor(
    readonly axes: PositionAxes,
    matrix: readonly number[],
  ) {
    this.#calibration = new Calibration(axes, matrix);
    this.#mmPerX = 1 / axes.x.resolution;
    this.#mmPerY = 1 / axes.y.resolution;
    this.#fractionPerX = 1 / rangeOf(axes.x);
    this.#fractionPerY = 1 / rangeOf(axes.y);
  }

  applySettings(settings: Settings): void {
    this.#calibration.set(settings.calibrationMatrix);
    this.map = PositionMap.from(settings, this.axes);
  }

  /** Applies the calibration and then the position options. */
  convert(rawX: number, rawY: number): this {
    this.calibrate(rawX, rawY);
    this.map?.apply(this);
    return this;
  }

  /** Like `convert`, but applies only the calibration. */
  calibrate(rawX: number, rawY: number): this {
    const { axes } = this;
    this.#calibration.apply(rawX, rawY);
    const x = this.#calibration.x - axes.x.min;
    const y = this.#calibration.y - axes.y.min;
    this.x = x * this.#mmPerX;
    this.y = y * this.#mmPerY;
    this.normalizedX = x * this.#fractionPerX;
    this.normalizedY = y * this.#fractionPerY;
    return this;
  }

  /** Whether a position lies in a rectangle after calibration. The rectangle is in mm. */
  isWithin(area: Rectangle, rawX: number, rawY: number): boolean {
    const { x, y } = this.axes;
    const inUnits = {
      x: Math.trunc(area.x * x.resolution + x.min),
      y: Math.trunc(area.y * y.resolution + y.min),
      width: Math.trunc(area.width * x.resolution),
      height: Math.trunc(area.height * y.resolution),
    };
    this.#calibration.apply(rawX, rawY);
    return contains(inUnits, this.#calibration.x, this.#calibration.y);
  }
}
