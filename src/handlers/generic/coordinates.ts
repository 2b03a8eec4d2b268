import { contains, type Rectangle } from '../../core/geometry.js';
import { Calibration } from '../../device/calibration.js';
import type { Settings } from '../../device/options.js';
import type { PositionAxes } from '../../device/traits.js';
import { rangeOf } from '../../evdev/code-set.js';
import { PositionMap, type Position } from './position-map.js';

/** Turns device units into what events carry. */
export class Coordinates implements Position {
  /** The result of `locate`: in mm, and as fractions of the device. */
  x = NaN;
  y = NaN;
  normalizedX = NaN;
  normalizedY = NaN;
  /** Null while the options leave positions as they are calibrated. */
  map: PositionMap | null = null;
  readonly #calibration: Calibration;
  // Multiplying is several times quicker than dividing.
  readonly #mmPerX: number;
  readonly #mmPerY: number;
  readonly #partPerX: number;
  readonly #partPerY: number;

  constructor(
    readonly axes: PositionAxes,
    matrix: readonly number[],
  ) {
    this.#calibration = new Calibration(axes, matrix);
    this.#mmPerX = 1 / axes.x.resolution;
    this.#mmPerY = 1 / axes.y.resolution;
    this.#partPerX = 1 / rangeOf(axes.x);
    this.#partPerY = 1 / rangeOf(axes.y);
  }

  applySettings(settings: Settings): void {
    this.#calibration.set(settings.calibrationMatrix);
    this.map = PositionMap.from(settings, this.axes);
  }

  locate(rawX: number, rawY: number): this {
    this.locateOnDevice(rawX, rawY);
    this.map?.place(this);
    return this;
  }

  /** As `locate`, but with the calibration alone. */
  locateOnDevice(rawX: number, rawY: number): this {
    const { axes } = this;
    this.#calibration.apply(rawX, rawY);
    const x = this.#calibration.x - axes.x.min;
    const y = this.#calibration.y - axes.y.min;
    this.x = x * this.#mmPerX;
    this.y = y * this.#mmPerY;
    this.normalizedX = x * this.#partPerX;
    this.normalizedY = y * this.#partPerY;
    return this;
  }

  /** Whether a position, once calibrated, lies in a rectangle given in mm. */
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
