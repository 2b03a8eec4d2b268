import { Movement } from '../../acceleration/accelerator.js';
import { length } from '../../core/geometry.js';
import { MS, NEVER, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import { isPress, type TimedEvent } from '../../device/events.js';
import type { HandlerContext } from '../handler.js';

/** The interval between scroll events while coasting. */
const STEP = 10 * MS;
/**
 * The speed is an average weighted by time, in which the previous speed has this weight. Steps that arrive in
 * a burst therefore do not inflate it.
 */
const MEMORY = 10 * MS;
/** If the user pauses for longer than this before ending a scroll, it is not a fling. */
const RESTED = 100 * MS;
/** These three are input speeds: the pixels per µs that the movement would scroll with default options. */
const SLOWEST_FLING = 0.2 / MS;
const SLOWEST_COAST = 0.02 / MS;
const FASTEST_COAST = 20 / MS;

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
    const rested = elapsed > RESTED;
    this.#speedX = rested ? 0 : (this.#speedX * MEMORY + x) / (MEMORY + elapsed);
    this.#speedY = rested ? 0 : (this.#speedY * MEMORY + y) / (MEMORY + elapsed);
  }

  /** Whether a scroll that ends at this time is fast and recent enough to coast. */
  isFling(time: number): boolean {
    return time - this.#lastTime <= RESTED && this.#handSpeed >= SLOWEST_FLING;
  }

  forget(): void {
    this.#lastTime = NEVER;
  }

  start(time: number): void {
    const { seatHooks } = this.#context;
    this.forget();
    this.#slow(Math.min(1, FASTEST_COAST / this.#handSpeed));
    // The average keeps a little speed on an axis that was only used earlier in the scroll. Drop that.
    if (Math.abs(this.#speedX) < SLOWEST_COAST * this.#gain) this.#speedX = 0;
    if (Math.abs(this.#speedY) < SLOWEST_COAST * this.#gain) this.#speedY = 0;
    seatHooks.interrupt(time);
    seatHooks.add(this);
    this.#isCoasting = true;
    this.#timer.set(time + STEP);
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

  get #handSpeed(): number {
    return length(this.#speedX, this.#speedY) / this.#gain;
  }

  #step(time: number): void {
    this.#slow(Math.exp(-STEP / (this.#context.settings.kineticScrollDecay * MS)));
    if (this.#handSpeed < SLOWEST_COAST) {
      this.interrupt(time);
      return;
    }
    this.#timer.set(time + STEP);
    this.#sink.coast(this.#movement.set(this.#speedX * STEP, this.#speedY * STEP, time));
  }

  #slow(factor: number): void {
    this.#speedX *= factor;
    this.#speedY *= factor;
  }
}
