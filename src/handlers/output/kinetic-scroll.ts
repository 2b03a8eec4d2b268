import { length } from '../../core/geometry.js';
import { MS, NEVER, type Timer } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';

const STEP = 10 * MS;
/** Fingers that rested this long before they lifted did not fling. */
const RESTED = 100 * MS;
/** In pixels per ms. */
const SLOWEST_FLING = 0.2;
const SLOWEST_COAST = 0.02;
const FASTEST_COAST = 20;

export interface CoastSink {
  coast(time: number, x: number, y: number): void;
  coastEnded(time: number): void;
}

/** Carries a scroll on after the fingers have left, ever more slowly. */
export class KineticScroll {
  /** In pixels per ms. */
  private speedX = 0;
  private speedY = 0;
  private lastTime = NEVER;
  private readonly timer: Timer;

  constructor(
    private readonly context: HandlerContext,
    private readonly sink: CoastSink,
  ) {
    this.timer = context.createTimer((time) => this.step(time));
  }

  /** Notes a step that the hand made. */
  track(time: number, x: number, y: number): void {
    const elapsed = time - this.lastTime;
    if (elapsed <= 0) return;
    this.lastTime = time;
    const fresh = elapsed > RESTED;
    this.speedX = fresh ? 0 : (this.speedX + (x * MS) / elapsed) / 2;
    this.speedY = fresh ? 0 : (this.speedY + (y * MS) / elapsed) / 2;
  }

  /** The hand has let go. Returns whether the scroll goes on. */
  fling(time: number): boolean {
    const speed = time - this.lastTime > RESTED ? 0 : length(this.speedX, this.speedY);
    this.lastTime = NEVER;
    if (!(speed >= SLOWEST_FLING && speed < Infinity)) return false;
    this.slow(Math.min(1, FASTEST_COAST / speed));
    const { seat } = this.context;
    seat.coasting?.halt(time);
    seat.coasting = this;
    this.timer.set(time + STEP);
    return true;
  }

  halt(time: number): void {
    if (this.context.seat.coasting !== this) return;
    this.context.seat.coasting = null;
    this.timer.cancel();
    this.sink.coastEnded(time);
  }

  private step(time: number): void {
    this.slow(Math.exp(-STEP / (this.context.settings.kineticScrollDecay * MS)));
    if (length(this.speedX, this.speedY) < SLOWEST_COAST) return this.halt(time);
    this.timer.set(time + STEP);
    this.sink.coast(time, (this.speedX * STEP) / MS, (this.speedY * STEP) / MS);
  }

  private slow(factor: number): void {
    this.speedX *= factor;
    this.speedY *= factor;
  }
}
