/** Counts the keys or buttons that are down on a seat, where several devices may hold the same code. */
export class HeldCodes {
  readonly #counts = new Map<number, number>();

  get codes(): number[] {
    return [...this.#counts.keys()];
  }

  get size(): number {
    return this.#counts.size;
  }

  /** Returns how many devices hold a code. */
  countOf(code: number): number {
    return this.#counts.get(code) ?? 0;
  }

  /** Counts a press or a release. Returns whether it was the first press or the last release. */
  update(code: number, pressed: boolean): boolean {
    const count = (this.#counts.get(code) ?? 0) + (pressed ? 1 : -1);
    if (count > 0) this.#counts.set(code, count);
    else this.#counts.delete(code);
    return count === (pressed ? 1 : 0);
  }
}
