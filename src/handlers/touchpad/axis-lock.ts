import { clamp, length } from '../../core/geometry.js';
import { MS, NEVER } from '../../core/timers.js';
import { Axes } from '../output/axes.js';

/**
 * Each axis collects *credit*: the time for which the fingers have moved along it. An axis with full credit
 * opens, which means that it may scroll. It then closes the other axis, if that has less than half the
 * credit.
 */
const FULL_CREDIT = 100 * MS;
/** A longer gap between two deltas is a pause. A pause adds no credit and discards the recent motion. */
const MAX_GAP = 100 * MS;
/** The weight of earlier motion falls linearly up to this gap, and more slowly after it. */
const SHORT_GAP = 33 * MS;
/** The slopes of 15°, 30°, 60° and 75°. */
const SLOPES = { nearlyHorizontal: 0.27, shallow: 0.57, steep: 1.73, nearlyVertical: 3.73 };
/** Recent motion that is shorter than this has no reliable direction, and does not change the credits. */
const MIN_DISTANCE_MM = 0.15;
/** Diagonal motion that is longer than this opens both axes at once. */
const UNLOCK_DISTANCE_MM = 5;

/** Returns the weight, from 0 to 1, that earlier motion still has after a gap in µs. */
function weightAfter(gap: number): number {
  if (gap === 0) return 0;
  return gap <= SHORT_GAP ? (50 * MS - gap) / (50 * MS) : (MAX_GAP - gap) / (200 * MS);
}

function axesForSlope(slope: number): Axes {
  if (slope >= SLOPES.steep) return Axes.VERTICAL;
  return slope < SLOPES.shallow ? Axes.HORIZONTAL : Axes.BOTH;
}

/**
 * Restricts a two-finger scroll to one axis until the fingers clearly move diagonally. From then on, the
 * scroll uses both axes until it ends. This is libinput's axis lock, also called direction lock.
 */
export class AxisLock {
  /** The axes that may scroll. While none is open, the direction of the recent motion decides. */
  #open = Axes.NONE;
  /** The sum of the recent deltas in mm, in which older deltas have less weight. */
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

  /** Adds a delta in mm, and returns the axes along which it may scroll. */
  filter(x: number, y: number, time: number): Axes {
    if (this.#open === Axes.BOTH) return Axes.BOTH;
    const sinceLast = time - this.#lastTime;
    const gap = sinceLast > MAX_GAP || sinceLast < 0 ? 0 : sinceLast;
    this.#lastTime = time;
    const weight = weightAfter(gap);
    this.#recentX = weight * this.#recentX + x;
    this.#recentY = weight * this.#recentY + y;
    const distance = length(this.#recentX, this.#recentY);
    const slope = this.#recentX === 0 ? Infinity : Math.abs(this.#recentY / this.#recentX);
    const direction = axesForSlope(slope);

    if (distance > MIN_DISTANCE_MM) {
      let horizontalCredit = this.#horizontalCredit;
      let verticalCredit = this.#verticalCredit;
      if (direction & Axes.HORIZONTAL) horizontalCredit += gap;
      if (direction & Axes.VERTICAL) verticalCredit += gap;
      if (slope >= SLOPES.nearlyVertical) horizontalCredit -= gap;
      if (slope < SLOPES.nearlyHorizontal) verticalCredit -= gap;
      this.#horizontalCredit = clamp(horizontalCredit, 0, FULL_CREDIT);
      this.#verticalCredit = clamp(verticalCredit, 0, FULL_CREDIT);
    }
    if (this.#horizontalCredit === FULL_CREDIT) this.#openAxis(Axes.HORIZONTAL, this.#verticalCredit);
    if (this.#verticalCredit === FULL_CREDIT) this.#openAxis(Axes.VERTICAL, this.#horizontalCredit);
    if (distance > UNLOCK_DISTANCE_MM && direction === Axes.BOTH) this.#open = Axes.BOTH;
    return this.#open === Axes.NONE ? direction : this.#open;
  }

  #openAxis(axis: Axes, otherCredit: number): void {
    this.#open = otherCredit < FULL_CREDIT / 2 ? axis : this.#open | axis;
  }
}
