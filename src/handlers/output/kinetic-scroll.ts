import { Movement } from '../../acceleration/accelerator.js';
import { length } from '../../core/geometry.js';
import { MS, NEVER, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import { isPress, type TimedEvent } from '../../device/events.js';
import type { HandlerContext } from '../handler.js';

const STEP = 10 * MS;
/** The speed so far weighs as much as a step that took this long, so steps in a burst count for no more. */
const MEMORY = 10 * MS;
/** A hand that rested for longer before it let go did not fling. */
const RESTED = 100 * MS;
/** Speeds of the hand, in the pixels per µs that it would scroll with default options. */
const SLOWEST_FLING = 0.2 / MS;
const SLOWEST_COAST = 0.02 / MS;
const FASTEST_COAST = 20 / MS;

/** A pointer's wheel calls `interrupt` before it scrolls, so only the other kinds of wheel are listed here. */
function stopsCoasting(event: TimedEvent): boolean {
  if (event.type === 'tablet-tool-axis') return event.wheelClicks !== 0;
  return isPress(event) || event.type === 'tablet-pad-dial' || event.type === 'tablet-pad-ring';
}

export interface CoastSink {
  /** The step is in pixels, and may be changed in place. */
  coast(step: Movement): void;
  coastEnded(time: number): void;
}

/**
 * Carries a scroll on after the hand has let go, ever more slowly. The hand alone decides whether, and for
 * how long: options that make scrolling faster only make the coasting go further.
 */
export class KineticScroll implements EventHook {
  /** In pixels per µs. */
  #speedX = 0;
  #speedY = 0;
  /** The factor by which options have multiplied those speeds. */
  #gain = 1;
  #lastTime = NEVER;
  /** While this is true, the scroll is a hook on the seat, so that input on any device stops it. */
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

  /** Notes a step in pixels that the hand has made, and that options have multiplied by `gain`. */
  track({ x, y, time }: Movement, gain: number): void {
    const elapsed = Math.max(0, time - this.#lastTime);
    this.#lastTime = time;
    this.#gain = gain;
    // The first step after a rest took an unknown time.
    const rested = elapsed > RESTED;
    this.#speedX = rested ? 0 : (this.#speedX * MEMORY + x) / (MEMORY + elapsed);
    this.#speedY = rested ? 0 : (this.#speedY * MEMORY + y) / (MEMORY + elapsed);
  }

  /** Whether a hand that lets go at this time flings the scroll. */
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
    // An axis that the hand had left leaves a trace in the average.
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
