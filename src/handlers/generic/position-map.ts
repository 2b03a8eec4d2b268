import { clamp, type Point } from '../../core/geometry.js';
import type { Settings } from '../../device/options.js';
import type { PositionAxes } from '../../device/traits.js';
import { rangeOf } from '../../evdev/code-set.js';
import type { AxisInfo } from '../../evdev/description.js';

const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/**
 * Each `tabletRotation` as an axis swap followed by a mirroring, and the degrees that it adds to an angle.
 */
const ROTATIONS = {
  none: { swaps: false, mirrorsX: false, mirrorsY: false, degrees: 0 },
  cw: { swaps: true, mirrorsX: false, mirrorsY: true, degrees: 270 },
  half: { swaps: false, mirrorsX: true, mirrorsY: true, degrees: 180 },
  ccw: { swaps: true, mirrorsX: true, mirrorsY: false, degrees: 90 },
} as const;

/** Whether the options map the device's x axis to the screen's y axis. */
export function swapsXAndY({ swapAxes, tabletRotation }: Settings): boolean {
  return swapAxes !== ROTATIONS[tabletRotation].swaps;
}

/** A position as events carry it: `x` and `y` in mm, and the others as fractions of the device's size. */
export interface Position extends Point {
  normalizedX: number;
  normalizedY: number;
}

function swap(point: Point): void {
  const { x } = point;
  point.x = point.y;
  point.y = x;
}

/** Applies `positionRange`, and `invertX` or `invertY`, to one axis. */
class AxisRange {
  /**
   * The axis's maximum as a fraction, just below 1. Mirroring subtracts from this instead of from 1, so that
   * the result stays on the screen.
   */
  readonly last: number;
  /** The length of the axis in mm. */
  readonly length: number;
  /** Whether the options reverse the direction of the axis. */
  readonly reversed: boolean;
  readonly #cropped: boolean;
  readonly #start: number;
  readonly #span: number;
  readonly #axis: AxisInfo;
  readonly #inverted: boolean;

  constructor(axis: AxisInfo, from: number | undefined, to: number | undefined, inverted: boolean) {
    this.#axis = axis;
    this.#inverted = inverted;
    this.last = 1 - 1 / rangeOf(axis);
    this.length = rangeOf(axis) / axis.resolution;
    this.#cropped = from !== undefined || to !== undefined;
    this.#start = from ?? axis.min;
    // The span is 0 if only one end is configured and it equals the device's other end.
    this.#span = (to ?? axis.max) - this.#start || 1;
    this.reversed = this.#span < 0 ? !inverted : inverted;
  }

  apply(fraction: number): number {
    const units = fraction * rangeOf(this.#axis) + this.#axis.min;
    const scaled = this.#cropped ? clamp((units - this.#start) / this.#span, 0, this.last) : fraction;
    return this.#inverted ? this.last - scaled : scaled;
  }
}

/**
 * Applies the X.Org position options to a calibrated position, in the order in which X.Org's drivers and
 * server do: `swapAxes`, `positionRange`, `invertX` and `invertY`, `tabletRotation`, `transformationMatrix`.
 * libinput has no equivalent.
 */
export class PositionMap {
  readonly #swaps: boolean;
  readonly #x: AxisRange;
  readonly #y: AxisRange;
  readonly #rotation: (typeof ROTATIONS)[keyof typeof ROTATIONS];
  readonly #matrix: readonly number[];

  /** Returns null if the settings leave positions unchanged. */
  static from(settings: Settings, axes: PositionAxes): PositionMap | null {
    const changesSomething =
      settings.swapAxes ||
      settings.invertX ||
      settings.invertY ||
      settings.tabletRotation !== 'none' ||
      Object.keys(settings.positionRange).length > 0 ||
      settings.transformationMatrix.some((value, index) => value !== IDENTITY[index]);
    return changesSomething ? new PositionMap(settings, axes) : null;
  }

  private constructor(settings: Settings, axes: PositionAxes) {
    const { minX, maxX, minY, maxY } = settings.positionRange;
    this.#swaps = settings.swapAxes;
    this.#x = new AxisRange(axes.x, minX, maxX, settings.invertX);
    this.#y = new AxisRange(axes.y, minY, maxY, settings.invertY);
    this.#rotation = ROTATIONS[settings.tabletRotation];
    this.#matrix = settings.transformationMatrix;
  }

  /** Transforms a position in place. */
  apply(position: Position): void {
    const rotation = this.#rotation;
    const point = { x: position.normalizedX, y: position.normalizedY };
    if (this.#swaps) swap(point);
    point.x = this.#x.apply(point.x);
    point.y = this.#y.apply(point.y);
    if (rotation.swaps) swap(point);
    if (rotation.mirrorsX) point.x = (rotation.swaps ? this.#y : this.#x).last - point.x;
    if (rotation.mirrorsY) point.y = (rotation.swaps ? this.#x : this.#y).last - point.y;
    this.#project(point);
    position.normalizedX = point.x;
    position.normalizedY = point.y;
    position.x = point.x * this.#x.length;
    position.y = point.y * this.#y.length;
  }

  /** Transforms a direction, such as a pen's tilt. Only the swaps and mirrorings apply. */
  direction(x: number, y: number): Point {
    const point = { x, y };
    if (this.#swaps) swap(point);
    if (this.#x.reversed) point.x = -point.x;
    if (this.#y.reversed) point.y = -point.y;
    if (this.#rotation.swaps) swap(point);
    if (this.#rotation.mirrorsX) point.x = -point.x;
    if (this.#rotation.mirrorsY) point.y = -point.y;
    return point;
  }

  /** Transforms a relative movement. The matrix applies too, but without its offsets. */
  motion(dx: number, dy: number): Point {
    const { x, y } = this.direction(dx, dy);
    const [a, b, , d, e, , , , w] = this.#matrix;
    return { x: (a * x + b * y) / w, y: (d * x + e * y) / w };
  }

  /** Adjusts a tool's rotation, in degrees, for `tabletRotation`. */
  angle(degrees: number): number {
    return (degrees + this.#rotation.degrees) % 360;
  }

  #project(point: Point): void {
    const [a, b, c, d, e, f, g, h, i] = this.#matrix;
    const w = g * point.x + h * point.y + i;
    const x = (a * point.x + b * point.y + c) / w;
    const y = (d * point.x + e * point.y + f) / w;
    // A perspective matrix maps some positions to infinity. Those are left unchanged.
    if (!Number.isFinite(x + y)) return;
    point.x = x;
    point.y = y;
  }
}
