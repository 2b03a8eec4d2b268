import { clamp, length } from '../../core/geometry.js';
import { MS, NEVER } from '../../core/timers.js';
import { Axes } from '../output/axes.js';

/**
 * An axis earns *credit* for the time in which the fingers lean its way. With full credit it opens, and
 * closes the other axis if that has less than half.
 */
const FULL_CREDIT = 100 * MS;
/** A longer gap between two steps is a pause, which earns nothing and leaves nothing of the travel. */
const LONGEST_GAP = 100 * MS;
/** Earlier travel fades along one line up to this gap, and along a flatter one after it. */
const SHORT_GAP = 33 * MS;
/** The slopes of 15°, 30°, 60° and 75°. */
const SLOPES = { level: 0.27, shallow: 0.57, steep: 1.73, upright: 3.73 };
/** Shorter recent travel has no direction. */
const SHORTEST_MM = 0.15;
/** A longer diagonal opens both axes at once. */
const DECISIVE_MM = 5;

/** The part of the earlier travel that still counts after a gap. */
function keptAfter(gap: number): number {
  if (gap === 0) return 0;
  return gap <= SHORT_GAP ? (50 * MS - gap) / (50 * MS) : (LONGEST_GAP - gap) / (200 * MS);
}

function leaningOf(slope: number): Axes {
  if (slope >= SLOPES.steep) return Axes.VERTICAL;
  return slope < SLOPES.shallow ? Axes.HORIZONTAL : Axes.BOTH;
}

/** Keeps a two-finger scroll to one axis, until the fingers clearly mean both. */
export class AxisLock {
  #open = Axes.NONE;
  /** The recent travel in mm, the older part faded. */
  #recentX = 0;
  #recentY = 0;
  #horizontalCredit = 0;
  #verticalCredit = 0;
  #lastTime = NEVER;

  reset(): void {
    this.#open = Axes.NONE;
    this.#horizontalCredit = 0;
    this.#verticalCredit = 0;
    this.#lastTime = NEVER;
  }

  /** Takes a step in mm, and returns the axes that it may use. */
  steer(x: number, y: number, time: number): Axes {
    if (this.#open === Axes.BOTH) return Axes.BOTH;
    const sinceLast = time - this.#lastTime;
    const gap = sinceLast > LONGEST_GAP || sinceLast < 0 ? 0 : sinceLast;
    this.#lastTime = time;
    const kept = keptAfter(gap);
    this.#recentX = kept * this.#recentX + x;
    this.#recentY = kept * this.#recentY + y;
    const reach = length(this.#recentX, this.#recentY);
    const slope = this.#recentX === 0 ? Infinity : Math.abs(this.#recentY / this.#recentX);
    const leaning = leaningOf(slope);

    if (reach > SHORTEST_MM) {
      let horizontalCredit = this.#horizontalCredit;
      let verticalCredit = this.#verticalCredit;
      if (leaning & Axes.HORIZONTAL) horizontalCredit += gap;
      if (leaning & Axes.VERTICAL) verticalCredit += gap;
      if (slope >= SLOPES.upright) horizontalCredit -= gap;
      if (slope < SLOPES.level) verticalCredit -= gap;
      this.#horizontalCredit = clamp(horizontalCredit, 0, FULL_CREDIT);
      this.#verticalCredit = clamp(verticalCredit, 0, FULL_CREDIT);
    }
    if (this.#horizontalCredit === FULL_CREDIT) this.#openAxis(Axes.HORIZONTAL, this.#verticalCredit);
    if (this.#verticalCredit === FULL_CREDIT) this.#openAxis(Axes.VERTICAL, this.#horizontalCredit);
    if (reach > DECISIVE_MM && leaning === Axes.BOTH) this.#open = Axes.BOTH;
    return this.#open === Axes.NONE ? leaning : this.#open;
  }

  #openAxis(axis: Axes, otherCredit: number): void {
    this.#open = otherCredit < FULL_CREDIT / 2 ? axis : this.#open | axis;
  }
}
