import { MS, NEVER } from '../core/timers.js';

/** All in µs. One call may take this long, as in libinput. */
const MAX_BUDGET = 1000 * MS;
/** What each call adds to the budget. It is also the price of a queued frame, which causes further calls. */
const PER_CALL = 20;
const PER_QUEUED_EVENT = 1;
/** How much of the time that passes a plugin may use in the long run. */
const SHARE = 0.5;

/**
 * The CPU time that a plugin may still use. A limit for each call would not be enough: a plugin that takes
 * longer than the interval between its calls would make the input fall behind further and further.
 */
export class TimeBudget {
  #left = MAX_BUDGET;
  #lastCall = NEVER;

  /** @param time On the events' clock, so that a replay that does not wait gets the same budget. */
  beginCall(time: number): void {
    const passed = Math.max(0, time - this.#lastCall);
    this.#left = Math.min(MAX_BUDGET, this.#left + PER_CALL + passed * SHARE);
    this.#lastCall = time;
  }

  /** Returns whether any time is left. */
  spend(microseconds: number): boolean {
    this.#left -= microseconds;
    return this.#left > 0;
  }

  spendOnFrame(events: number): boolean {
    return this.spend(PER_CALL + events * PER_QUEUED_EVENT);
  }
}
