import type { Movement } from '../../acceleration/accelerator.js';
import { clamp, length } from '../../core/geometry.js';
import { MS, NEVER } from '../../core/timers.js';
import { Axes } from '../output/scroll.js';
import type { Parts } from './parts.js';

/** An axis opens when the fingers have leant its way for this long, and closes the other if that has less than half. */
const FULL_CREDIT = 100 * MS;
const LONGEST_GAP = 100 * MS;
const RECENT = 33 * MS;
/** The slopes of 15°, 30°, 60° and 75°. */
const SLOPES = { level: 0.27, shallow: 0.57, steep: 1.73, upright: 3.73 };
/** In mm: shorter recent travel has no direction; a longer diagonal opens both axes at once. */
const SHORTEST = 0.15;
const DECISIVE = 5;

/** Sends two-finger scrolling, kept to one axis until the fingers clearly mean both. */
export class TwoFingerScroll {
  private started = false;
  private open = Axes.NONE;
  /** Recent travel in mm, the older part faded. */
  private recentX = 0;
  private recentY = 0;
  private horizontalCredit = 0;
  private verticalCredit = 0;
  private lastTime = NEVER;

  constructor(private readonly parts: Parts) {}

  resetLock(): void {
    this.open = Axes.NONE;
    this.recentX = this.recentY = this.horizontalCredit = this.verticalCredit = 0;
    this.lastTime = NEVER;
  }

  /** Returns whether the movement comes to anything. Only then, and if `sends`, it goes out. */
  step(movement: Movement, sends: boolean): boolean {
    const { surface, output } = this.parts;
    const { x, y, time } = movement;
    output.accelerator.scroll(movement);
    if (movement.isZero || !sends) return !movement.isZero;
    const axes = this.open === Axes.BOTH ? Axes.BOTH : this.steer(surface.mmX(x), surface.mmX(y), time);
    this.started = true;
    output.scroll.move(time, axes & Axes.HORIZONTAL ? movement.x : 0, axes & Axes.VERTICAL ? movement.y : 0);
    return true;
  }

  stop(time: number, letGo: boolean): void {
    if (this.started) this.parts.output.scroll.stop(time, Axes.BOTH, letGo);
    this.started = false;
  }

  /** The axes that this step may use. */
  private steer(x: number, y: number, time: number): Axes {
    const gap = time - this.lastTime;
    const elapsed = gap > LONGEST_GAP || gap < 0 ? 0 : gap;
    this.lastTime = time;
    const kept =
      elapsed === 0
        ? 0
        : elapsed <= RECENT
          ? (50 * MS - elapsed) / (50 * MS)
          : (100 * MS - elapsed) / (200 * MS);
    this.recentX = kept * this.recentX + x;
    this.recentY = kept * this.recentY + y;
    const reach = length(this.recentX, this.recentY);
    const slope = this.recentX === 0 ? Infinity : Math.abs(this.recentY / this.recentX);

    if (reach > SHORTEST) {
      const horizontal = slope < SLOPES.steep ? elapsed : slope >= SLOPES.upright ? -elapsed : 0;
      const vertical = slope >= SLOPES.shallow ? elapsed : slope < SLOPES.level ? -elapsed : 0;
      this.horizontalCredit = clamp(this.horizontalCredit + horizontal, 0, FULL_CREDIT);
      this.verticalCredit = clamp(this.verticalCredit + vertical, 0, FULL_CREDIT);
    }
    if (this.horizontalCredit === FULL_CREDIT) {
      this.open = this.verticalCredit < FULL_CREDIT / 2 ? Axes.HORIZONTAL : this.open | Axes.HORIZONTAL;
    }
    if (this.verticalCredit === FULL_CREDIT) {
      this.open = this.horizontalCredit < FULL_CREDIT / 2 ? Axes.VERTICAL : this.open | Axes.VERTICAL;
    }
    const leaning =
      slope >= SLOPES.steep ? Axes.VERTICAL : slope < SLOPES.shallow ? Axes.HORIZONTAL : Axes.BOTH;
    if (reach > DECISIVE && leaning === Axes.BOTH) this.open = Axes.BOTH;
    return this.open === Axes.NONE ? leaning : this.open;
  }
}
