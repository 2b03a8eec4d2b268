/** Time that moves only when it is told to, in µs. Several virtual backends may share one. */
export class VirtualClock {
  #now: number;
  readonly #followers = new Set<(time: number) => void>();

  /** @param start In µs; 0 unless given. */
  constructor(start = 0) {
    this.#now = start;
  }

  /** The time, in µs. */
  get now(): number {
    return this.#now;
  }

  /** Moves forward by so much, as `advanceTo` does. */
  advance(microseconds: number): void {
    this.advanceTo(this.#now + microseconds);
  }

  /** Moves forward to a time in µs. Every time-out on the way fires, at its own time. */
  advanceTo(time: number): void {
    if (!(time >= this.#now && time < Infinity)) {
      throw new RangeError(`the clock is at ${this.#now} µs and cannot go to ${time}`);
    }
    this.#now = time;
    for (const follower of this.#followers) follower(time);
  }

  /** @internal */
  follow(follower: (time: number) => void): () => void {
    this.#followers.add(follower);
    return () => this.#followers.delete(follower);
  }
}
