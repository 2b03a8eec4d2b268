import { length, type Point } from '../../core/geometry.js';
import type { Surface } from './surface.js';
import type { Touch } from './touch.js';

/** The distance from the edge of the touchpad to the ring's outer radius, and the ring's width, in mm. */
const MARGIN_MM = 5;
const WIDTH_MM = 8;
/** Closer to the centre than this, in mm, a tiny movement would be a large angle. */
const DEAD_ZONE_MM = 1.5;

/**
 * The geometry of libinput's circular scrolling on a round touchpad (`scrollMethod=circular`). Unlike with
 * the option `circularScroll`, the finger's angle is measured around the centre of the touchpad.
 */
export class ScrollRing {
  /** In device units. */
  readonly #centre: Point;
  /** In mm. */
  readonly innerRadius: number;
  readonly #meanRadius: number;
  readonly #surface: Surface;

  constructor(surface: Surface) {
    this.#surface = surface;
    const { x, y, width, height } = surface;
    this.#centre = { x: (x.min + x.max) / 2, y: (y.min + y.max) / 2 };
    const radius = Math.min(width, height) / 2;
    const outerRadius = Math.max(radius - MARGIN_MM, radius / 2);
    this.innerRadius = Math.max(outerRadius - WIDTH_MM, radius / 2);
    this.#meanRadius = (this.innerRadius + outerRadius) / 2;
  }

  /** Whether a finger that lands here scrolls. That includes everything beyond the outer radius. */
  contains(point: Point): boolean {
    return this.#surface.distance(point, this.#centre) >= this.innerRadius;
  }

  /** Returns how far the touch has turned clockwise in this frame, in mm along the middle of the ring. */
  clockwiseDistance({ history }: Touch): number {
    const surface = this.#surface;
    const x = surface.mmX(history.x - this.#centre.x);
    const y = surface.mmY(history.y - this.#centre.y);
    const previousX = surface.mmX(history.x - history.dx - this.#centre.x);
    const previousY = surface.mmY(history.y - history.dy - this.#centre.y);
    if (length(x, y) < DEAD_ZONE_MM || length(previousX, previousY) < DEAD_ZONE_MM) return 0;
    return this.#meanRadius * Math.atan2(previousX * y - previousY * x, previousX * x + previousY * y);
  }
}
