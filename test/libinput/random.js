// A seeded source of random values. The same seed gives the same values on every machine.
import { createHash } from 'node:crypto';

export class Random {
  #state;

  /** @param {string} seed */
  constructor(seed) {
    this.#state = createHash('sha256').update(seed).digest().readUInt32LE();
  }

  /** Returns a number from `min` up to, but not including, `max`. The algorithm is Mulberry32. */
  number(min = 0, max = 1) {
    this.#state = (this.#state + 0x6d2b79f5) >>> 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return min + (((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * (max - min);
  }

  /** Returns an integer from `min` to `max`, both included. */
  integer(min, max) {
    return Math.floor(this.number(min, max + 1));
  }

  /** Returns a number between `min` and `max`, with each order of magnitude equally likely. */
  magnitude(min, max) {
    return min * (max / min) ** this.number();
  }

  chance(probability) {
    return this.number() < probability;
  }

  pick(...choices) {
    return choices[this.integer(0, choices.length - 1)];
  }

  /** Returns the items that each pass a test with this probability. */
  subset(items, probability = 0.5) {
    return items.filter(() => this.chance(probability));
  }

  /** Calls `create` between `min` and `max` times, and returns the results. */
  list(min, max, create) {
    return Array.from({ length: this.integer(min, max) }, (_, index) => create(index));
  }

  /** Returns a duration in ms: often exactly one of the timeouts or 1 ms off it, otherwise in their range. */
  duration(...timeouts) {
    const timeout = this.pick(...timeouts);
    if (this.chance(0.3)) return timeout + this.integer(-1, 1);
    return Math.ceil(timeout * this.magnitude(0.15, 2));
  }
}
