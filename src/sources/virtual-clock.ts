/**
 * A clock for virtual backends, in µs, that moves only when you advance it. Several backends may share one.
 */
export class VirtualClock {
  #now: number;
  readonly #listeners = new Set<(time: number) => void>();

  /** @param start The initial time in µs. The default is 0. */
  constructor(start = 0) {
    this.#now = start;
  }

  /** The current time, in µs. */
  get now(): number {
    return this.#now;
  }

  /** Advances the clock by a duration. Timeouts fire as they do for `advanceTo`. */
  advance(microseconds: number): void {
    this.advanceTo(this.#now + microseconds);
  }

  /**
   * Advances the clock to a time in µs. Each timeout that expires on the way fires with its own timestamp.
   * Throws a RangeError if the time is in the past.
   */
  advanceTo(time: number): void {
    if (!(time >= this.#now && time < Infinity)) {
      throw new RangeError(`the clock is at ${this.#now} µs and cannot go to ${time}`);
    }
    this.#now = time;
    for (const listener of this.#listeners) listener(time);
  }

  /** @internal Calls `listener` whenever the clock advances. Returns a function that unsubscribes it. */
  follow(listener: (time: number) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
