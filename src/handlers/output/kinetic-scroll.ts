import { Movement } from '../../acceleration/accelerator.js';
import { length } from '../../core/geometry.js';
import { MS, NEVER, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import { isPress, type TimedEvent } from '../../device/events.js';
import type { HandlerContext } from '../handler.js';

/** The interval between scroll events while coasting. */
const STEP_INTERVAL = 10 * MS;
/**
 * The speed is an average weighted by time, in which the previous speed has this weight. Steps that arrive in
 * a burst therefore do not inflate it.
 */
const AVERAGING_TIME = 10 * MS;
/** If the user pauses for longer than this before ending a scroll, it is not a fling. */
const MAX_PAUSE = 100 * MS;
/** These three are input speeds: the pixels per µs that the movement would scroll with default options. */
const MIN_FLING_SPEED = 0.2 / MS;
const MIN_COAST_SPEED = 0.02 / MS;
const MAX_COAST_SPEED = 20 / MS;

/** Pointer wheels call `interrupt` before they scroll, so only the other kinds of wheel are listed here. */
function stopsCoasting(event: TimedEvent): boolean {
  if (event.type === 'tablet-tool-axis') return event.wheelClicks !== 0;
  return isPress(event) || event.type === 'tablet-pad-dial' || event.type === 'tablet-pad-ring';
}

/** Receives the output of `KineticScroll`. */
export interface CoastSink {
  /** The step is in pixels. The sink may change it in place. */
  coast(step: Movement): void;
  coastEnded(time: number): void;
}

/**
 * Continues a scroll at a decreasing speed after the user has ended it with a fling. This is called coasting.
 * libinput has no equivalent: it leaves kinetic scrolling to applications.
 *
 * Only the speed of the input decides whether a scroll coasts, and for how long. Options that make scrolling
 * faster just make it coast further.
 */
export class KineticScroll implements EventHook {
  /** The scroll speed in pixels per µs. */
  #speedX = 0;
  #speedY = 0;
  /** The factor by which options have multiplied the input speed to give the scroll speed. */
  #gain = 1;
  #lastTime = NEVER;
  /**
   * While this is true, this object is a hook on the seat, so that input on any device stops the coasting.
   */
  #isCoasting = false;
  readonly #movement = new Movement();
  readonly #timer: Timer;
  readonly #context: HandlerContext;
  readonly #sink: CoastSink;

  constructor(context: HandlerContext, sink: CoastSink) {
    this.#context = context;
    this.#sink = sink;
    this.#timer = context.createTimer((time) => this.#step(time));
  }

  /** Updates the speed from one scroll step. The step is in pixels, and already multiplied by `gain`. */
  track({ x, y, time }: Movement, gain: number): void {
    const elapsed = Math.max(0, time - this.#lastTime);
    this.#lastTime = time;
    this.#gain = gain;
    // The duration of the first step after a pause is unknown, so it gives no speed.
    const paused = elapsed > MAX_PAUSE;
    this.#speedX = paused ? 0 : (this.#speedX * AVERAGING_TIME + x) / (AVERAGING_TIME + elapsed);
    this.#speedY = paused ? 0 : (this.#speedY * AVERAGING_TIME + y) / (AVERAGING_TIME + elapsed);
  }

  /** Whether a scroll that ends at this time is fast and recent enough to coast. */
  isFling(time: number): boolean {
    return time - this.#lastTime <= MAX_PAUSE && this.#inputSpeed >= MIN_FLING_SPEED;
  }

  resetSpeed(): void {
    this.#lastTime = NEVER;
  }

  start(time: number): void {
    const { seatHooks } = this.#context;
    this.resetSpeed();
    this.#scaleSpeed(Math.min(1, MAX_COAST_SPEED / this.#inputSpeed));
    // The average keeps a little speed on an axis that was only used earlier in the scroll. Drop that.
    if (Math.abs(this.#speedX) < MIN_COAST_SPEED * this.#gain) this.#speedX = 0;
    if (Math.abs(this.#speedY) < MIN_COAST_SPEED * this.#gain) this.#speedY = 0;
    seatHooks.interrupt(time);
    seatHooks.add(this);
    this.#isCoasting = true;
    this.#timer.set(time + STEP_INTERVAL);
  }

  before(event: TimedEvent): void {
    if (stopsCoasting(event)) this.interrupt(event.time);
  }

  /** Stops the coasting. Returns false if there was none. */
  interrupt(time: number): boolean {
    if (!this.#isCoasting) return false;
    this.#isCoasting = false;
    this.#context.seatHooks.remove(this);
    this.#timer.cancel();
    this.#sink.coastEnded(time);
    return true;
  }

  get #inputSpeed(): number {
    return length(this.#speedX, this.#speedY) / this.#gain;
  }

  #step(time: number): void {
    this.#scaleSpeed(Math.exp(-STEP_INTERVAL / (this.#context.settings.kineticScrollDecay * MS)));
    if (this.#inputSpeed < MIN_COAST_SPEED) {
      this.interrupt(time);
      return;
    }
    this.#timer.set(time + STEP_INTERVAL);
    this.#sink.coast(this.#movement.set(this.#speedX * STEP_INTERVAL, this.#speedY * STEP_INTERVAL, time));
  }

  #scaleSpeed(factor: number): void {
    this.#speedX *= factor;
    this.#speedY *= factor;
  }
}
