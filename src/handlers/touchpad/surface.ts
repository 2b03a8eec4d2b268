import { length } from '../../core/geometry.js';
import type { Traits } from '../../device/traits.js';
import type { AxisInfo } from '../../evdev/description.js';

/** The measures of a touchpad. */
export class Surface {
  readonly x: AxisInfo;
  readonly y: AxisInfo;
  /** In mm. */
  readonly width: number;
  readonly height: number;
  /** Brings y to the resolution of x. */
  readonly aspect: number;
  private readonly perSquareX: number;
  private readonly perSquareY: number;

  constructor({ position, size }: Traits) {
    ({ x: this.x, y: this.y } = position!);
    this.width = size?.width ?? 0;
    this.height = size?.height ?? 0;
    this.aspect = this.x.resolution / this.y.resolution;
    this.perSquareX = 1 / this.x.resolution ** 2;
    this.perSquareY = 1 / this.y.resolution ** 2;
  }

  xAt(mm: number): number {
    return Math.trunc(mm * this.x.resolution + this.x.min);
  }

  yAt(mm: number): number {
    return Math.trunc(mm * this.y.resolution + this.y.min);
  }

  mmX(units: number): number {
    return units / this.x.resolution;
  }

  mmY(units: number): number {
    return units / this.y.resolution;
  }

  /** For the checks that every frame makes: it needs neither a root nor a division. */
  squareMm(dx: number, dy: number): number {
    return dx * this.perSquareX * dx + dy * this.perSquareY * dy;
  }

  mm(dx: number, dy: number): number {
    return length(dx / this.x.resolution, dy / this.y.resolution);
  }
}
