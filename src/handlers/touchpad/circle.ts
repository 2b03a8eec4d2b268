import { length, type Point } from '../../core/geometry.js';

/** The finger's direction is taken over strokes of at least this length, so that trembling gives none. */
const STROKE_MM = 2;
/** A finger goes back if it turns by more than 120° after one stroke, or by more than 135° after two. */
const REVERSAL_COSINE = { oneStroke: -0.5, twoStrokes: -0.7 };
/** A finger that has curved this far the wrong way, in radians, now circles that way. */
const CHANGE_OF_MIND = Math.PI / 2;

const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;
/** In radians, clockwise. */
const angleBetween = (a: Point, b: Point): number => Math.atan2(a.x * b.y - a.y * b.x, dot(a, b));

/**
 * Measures how far a finger goes round, starting along the right edge of the pad. It follows the finger's
 * own curve, so the circle may have any size and centre, and may wander.
 */
export class Circle {
  /** 1 while the finger goes clockwise, and -1 while it goes the other way. */
  #sense: number;
  /** The directions of the last stroke and of the one before, with length 1. */
  #heading: Point;
  #earlierHeading: Point;
  /** The stroke so far, in mm. */
  #stroke: Point = { x: 0, y: 0 };
  /** How far the finger has lately curved against `sense`, in radians. */
  #doubt = 0;

  /** Down the right edge is clockwise. */
  constructor(downwards: boolean) {
    this.#sense = downwards ? 1 : -1;
    this.#heading = { x: 0, y: this.#sense };
    this.#earlierHeading = this.#heading;
  }

  /** Takes a step in mm, and returns how many mm of it go clockwise. Trembling adds up to nothing. */
  advance(step: Point): number {
    const stroke = this.#stroke;
    stroke.x += step.x;
    stroke.y += step.y;
    const reach = length(stroke.x, stroke.y);
    if (reach >= STROKE_MM) {
      this.#turnTo({ x: stroke.x / reach, y: stroke.y / reach });
      this.#stroke = { x: 0, y: 0 };
    }
    return this.#sense * dot(step, this.#heading);
  }

  #turnTo(heading: Point): void {
    const goesBack =
      dot(heading, this.#heading) < REVERSAL_COSINE.oneStroke ||
      dot(heading, this.#earlierHeading) < REVERSAL_COSINE.twoStrokes;
    this.#doubt = Math.max(0, this.#doubt - this.#sense * angleBetween(this.#heading, heading));
    this.#earlierHeading = goesBack ? heading : this.#heading;
    this.#heading = heading;
    if (goesBack || this.#doubt > CHANGE_OF_MIND) {
      this.#sense = -this.#sense;
      this.#doubt = 0;
    }
  }
}
