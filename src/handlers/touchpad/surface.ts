import { length, type Point } from '../../core/geometry.js';
import type { Traits } from '../../device/traits.js';
import type { AxisInfo } from '../../evdev/description.js';

/** The measures of a touchpad, and conversions between its units and mm. */
export class Surface {
  readonly x: AxisInfo;
  readonly y: AxisInfo;
  /** The size in mm. */
  readonly width: number;
  readonly height: number;
  /** The factor that brings a step in y to the resolution of x. */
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

  /** The coordinate that is so far from the left edge. */
  xAt(mm: number): number {
    return Math.trunc(mm * this.x.resolution + this.x.min);
  }

  /** The coordinate that is so far from the top edge. */
  yAt(mm: number): number {
    return Math.trunc(mm * this.y.resolution + this.y.min);
  }

  mmX(units: number): number {
    return units / this.x.resolution;
  }

  mmY(units: number): number {
    return units / this.y.resolution;
  }

  /** In mm. */
  distance(a: Point, b: Point): number {
    return length(this.mmX(a.x - b.x), this.mmY(a.y - b.y));
  }

  /** The square of a step's length in mm, for the checks in every frame: it needs no root or division. */
  squareMm(dx: number, dy: number): number {
    return dx * this.#squareMmPerUnitX * dx + dy * this.#squareMmPerUnitY * dy;
  }
}
