import { length, type Point } from '../../core/geometry.js';
import type { Traits } from '../../device/traits.js';
import type { AxisInfo } from '../../evdev/description.js';

/** The dimensions of a touchpad, and conversions between its device units and mm. */
export class Surface {
  readonly x: AxisInfo;
  readonly y: AxisInfo;
  /** The size in mm. */
  readonly width: number;
  readonly height: number;
  /** The factor that converts a delta in y to the resolution of x. */
  readonly aspect: number;
  readonly #squareMmPerUnitX: number;
  readonly #squareMmPerUnitY: number;

  constructor({ position, size }: Traits) {
    this.x = position!.x;
    this.y = position!.y;
    this.width = size?.width ?? 0;
    this.height = size?.height ?? 0;
    this.aspect = this.x.resolution / this.y.resolution;
    this.#squareMmPerUnitX = 1 / this.x.resolution ** 2;
    this.#squareMmPerUnitY = 1 / this.y.resolution ** 2;
  }

  /** Returns the x coordinate at this distance from the left edge. */
  xAt(mm: number): number {
    return Math.trunc(mm * this.x.resolution + this.x.min);
  }

  /** Returns the y coordinate at this distance from the top edge. */
  yAt(mm: number): number {
    return Math.trunc(mm * this.y.resolution + this.y.min);
  }

  mmX(units: number): number {
    return units / this.x.resolution;
  }

  mmY(units: number): number {
    return units / this.y.resolution;
  }

  /** Whether a position is less than this many mm from any of the four edges. */
  isNearEdge({ x, y }: Point, mm: number): boolean {
    const fromSide = this.mmX(Math.min(x - this.x.min, this.x.max - x));
    const fromTopOrBottom = this.mmY(Math.min(y - this.y.min, this.y.max - y));
    return fromSide < mm || fromTopOrBottom < mm;
  }

  /** Returns the distance between two positions, in mm. */
  distance(a: Point, b: Point): number {
    return length(this.mmX(a.x - b.x), this.mmY(a.y - b.y));
  }

  /**
   * Returns the squared length of a delta in mm². It needs no root or division, so it suits per-frame checks.
   */
  squareMm(dx: number, dy: number): number {
    return dx * this.#squareMmPerUnitX * dx + dy * this.#squareMmPerUnitY * dy;
  }
}
