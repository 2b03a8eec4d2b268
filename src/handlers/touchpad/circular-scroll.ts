import { length, type Point } from '../../core/geometry.js';

/**
 * The finger's direction is measured over strokes of at least this length, so that jitter does not affect it.
 */
const STROKE_MM = 2;
/** A finger has reversed if it turns by more than 120° in one stroke, or by more than 135° in two. */
const REVERSAL_COSINE = { oneStroke: -0.5, twoStrokes: -0.7 };
/** The rotation changes direction once the finger has curved this far, in radians, the opposite way. */
const REVERSAL_ANGLE = Math.PI / 2;

const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;
/** Returns the clockwise angle from `a` to `b`, in radians. */
const angleBetween = (a: Point, b: Point): number => Math.atan2(a.x * b.y - a.y * b.x, dot(a, b));

/**
 * Measures a circular scroll (the option `circularScroll`), which starts along the right edge of the
 * touchpad. It follows the curve of the finger, so the circle may have any size and centre, and may drift.
 * libinput has no such option. Its circular scrolling for round touchpads is in scroll-ring.ts.
 */
export class CircularScroll {
  /** 1 while the finger moves clockwise, and -1 while it moves anticlockwise. */
  #rotation: number;
  /** The directions of the last stroke and of the one before it, as unit vectors. */
  #heading: Point;
  #earlierHeading: Point;
  /** The current, unfinished stroke, in mm. */
  #stroke: Point = { x: 0, y: 0 };
  /** How far the finger has recently curved against `#rotation`, in radians. */
  #oppositeAngle = 0;

  /** @param downwards Whether the finger started down the right edge, which counts as clockwise. */
  constructor(downwards: boolean) {
    this.#rotation = downwards ? 1 : -1;
    this.#heading = { x: 0, y: this.#rotation };
    this.#earlierHeading = this.#heading;
  }

  /** Adds a delta in mm, and returns its clockwise distance in mm. The results for jitter cancel out. */
  advance(delta: Point): number {
    const stroke = this.#stroke;
    stroke.x += delta.x;
    stroke.y += delta.y;
    const distance = length(stroke.x, stroke.y);
    if (distance >= STROKE_MM) {
      this.#turnTo({ x: stroke.x / distance, y: stroke.y / distance });
      this.#stroke = { x: 0, y: 0 };
    }
    return this.#rotation * dot(delta, this.#heading);
  }

  #turnTo(heading: Point): void {
    const reversed =
      dot(heading, this.#heading) < REVERSAL_COSINE.oneStroke ||
      dot(heading, this.#earlierHeading) < REVERSAL_COSINE.twoStrokes;
    this.#oppositeAngle = Math.max(
      0,
      this.#oppositeAngle - this.#rotation * angleBetween(this.#heading, heading),
    );
    this.#earlierHeading = reversed ? heading : this.#heading;
    this.#heading = heading;
    if (reversed || this.#oppositeAngle > REVERSAL_ANGLE) {
      this.#rotation = -this.#rotation;
      this.#oppositeAngle = 0;
    }
  }
}
