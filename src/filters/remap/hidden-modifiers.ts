import { MS, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import { isPressOrScroll, type TimedEvent } from '../../device/events.js';
import type { BuiltInContext } from '../filter.js';

/** A key that sends a whole chord releases all of the chord's keys within this time. */
const RESTORE_DELAY = 20 * MS;

/**
 * Hides the modifiers of the chords that are down. The host sees such a modifier go up, and go down again
 * afterwards if the user still holds it.
 */
export class HiddenModifiers implements EventHook {
  readonly #hidden = new Set<number>();
  #staying: ReadonlySet<number> = new Set();
  readonly #timer: Timer;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    this.#timer = context.createTimer((time) => this.#restore(time));
  }

  /** Releases the modifiers for the host, in the reverse of their order. */
  hide(time: number, codes: readonly number[]): void {
    for (const code of codes.toReversed()) {
      this.#hidden.add(code);
      this.#context.seatModifiers.setHidden(time, code, true);
    }
  }

  restoreExcept(time: number, codes: ReadonlySet<number>): void {
    this.#staying = codes;
    this.#restore(time);
  }

  /**
   * Like `restoreExcept`, but only after a moment, or when something needs the modifiers. If they are
   * released meanwhile, the host is spared a press and a release, which it might take for a tap.
   */
  restoreSoonExcept(time: number, codes: ReadonlySet<number>): void {
    this.#staying = codes;
    this.#timer.set(time + RESTORE_DELAY);
    this.#context.seatHooks.add(this, this.#context.device);
  }

  before(event: TimedEvent): void {
    if (isPressOrScroll(event)) this.#restore(event.time);
  }

  #restore(time: number): void {
    if (this.#hidden.size === 0) return;
    const { seatHooks, seatModifiers } = this.#context;
    this.#timer.cancel();
    seatHooks.remove(this);
    for (const code of this.#hidden) {
      if (this.#staying.has(code)) continue;
      this.#hidden.delete(code);
      seatModifiers.setHidden(time, code, false);
    }
  }
}
