import { clamp, type Point } from '../../core/geometry.js';
import type { Settings } from '../../device/options.js';
import type { PositionAxes } from '../../device/traits.js';
import { rangeOf } from '../../evdev/code-set.js';
import type { AxisInfo } from '../../evdev/description.js';

const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** Each `tabletRotation` as a swap and then a mirroring, and what that adds to a compass angle. */
const ROTATIONS = {
  none: { swaps: false, mirrorsX: false, mirrorsY: false, degrees: 0 },
  cw: { swaps: true, mirrorsX: false, mirrorsY: true, degrees: 270 },
  half: { swaps: false, mirrorsX: true, mirrorsY: true, degrees: 180 },
  ccw: { swaps: true, mirrorsX: true, mirrorsY: false, degrees: 90 },
} as const;

/** Whether the device's x ends up as the screen's y. */
export function liesSideways({ swapAxes, tabletRotation }: Settings): boolean {
  return swapAxes !== ROTATIONS[tabletRotation].swaps;
}

/** A position as events carry it: in mm, and as fractions of the device. */
export interface Position extends Point {
  normalizedX: number;
  normalizedY: number;
}

function swap(point: Point): void {
  const { x } = point;
  point.x = point.y;
  point.y = x;
}

/** What `positionRange` and `invertX` or `invertY` do to one axis. */
class AxisRange {
  /**
   * The fraction of the axis's last unit. Mirroring about it keeps a position below 1, and so on the screen.
   */
  readonly last: number;
  /** In mm. */
  readonly length: number;
  /** Whether it comes out backwards. */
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
    // One end may have been given where the device has the other.
    this.#span = (to ?? axis.max) - this.#start || 1;
    this.reversed = this.#span < 0 ? !inverted : inverted;
  }

  apply(fraction: number): number {
    const units = fraction * rangeOf(this.#axis) + this.#axis.min;
    const spread = this.#cropped ? clamp((units - this.#start) / this.#span, 0, this.last) : fraction;
    return this.#inverted ? this.last - spread : spread;
  }
}

/**
 * What X.Org does to a position once it is calibrated, in the order of its drivers and its server:
 * `swapAxes`, `positionRange`, `invertX` and `invertY`, `tabletRotation`, `transformationMatrix`.
 */
export class PositionMap {
  readonly #swaps: boolean;
  readonly #x: AxisRange;
  readonly #y: AxisRange;
  readonly #rotation: (typeof ROTATIONS)[keyof typeof ROTATIONS];
  readonly #matrix: readonly number[];

  /** Null if the settings change nothing. */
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

  /** Changes a position in place. */
  place(position: Position): void {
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

  /** A direction, such as a pen's tilt, as it points after the swaps and mirrorings. */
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

  /** A relative movement. The matrix acts on it without its offsets. */
  motion(dx: number, dy: number): Point {
    const { x, y } = this.direction(dx, dy);
    const [a, b, , d, e, , , , w] = this.#matrix;
    return { x: (a * x + b * y) / w, y: (d * x + e * y) / w };
  }

  /** A tool's rotation, in degrees, on the turned tablet. */
  angle(degrees: number): number {
    return (degrees + this.#rotation.degrees) % 360;
  }

  #project(point: Point): void {
    const [a, b, c, d, e, f, g, h, i] = this.#matrix;
    const w = g * point.x + h * point.y + i;
    const x = (a * point.x + b * point.y + c) / w;
    const y = (d * point.x + e * point.y + f) / w;
    // A matrix with perspective sends some positions to infinity. Those stay where they are.
    if (!Number.isFinite(x + y)) return;
    point.x = x;
    point.y = y;
  }
}
