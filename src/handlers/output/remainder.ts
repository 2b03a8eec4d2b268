/** Makes ten tenths count as one, although their floating-point sum is slightly less. */
const ROUNDING_TOLERANCE = 1e-6;

/** Accumulates fractions, such as those that a scroll factor produces, until they add up to whole units. */
export class Remainder {
  #value = 0;

  get value(): number {
    return this.#value;
  }

  add(amount: number): void {
    this.#value += amount;
  }

  /** Removes and returns the largest multiple of `unit`. */
  take(unit: number): number {
    const units = Math.floor(Math.abs(this.#value) / unit + ROUNDING_TOLERANCE);
    if (units === 0) return 0;
    const taken = Math.sign(this.#value) * units * unit;
    this.#value -= taken;
    return taken;
  }

  clear(): void {
    this.#value = 0;
  }
}
