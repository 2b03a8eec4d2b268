/**
 * Solves the assignment problem: it matches as many old items with new items as possible, at the lowest total
 * cost. It searches the subsets of the new items, which is fast enough for the ten contacts of a protocol A
 * touchscreen.
 */
export class Assignment {
  /** The cost of each pair, at the index `old * limit + new`. The caller fills it in before `solve`. */
  readonly costs: Float64Array;
  /** The result of `solve`: for each old item the index of its new item, or -1. */
  readonly partners: Int8Array;
  /**
   * The memo of `#search`, indexed by old item and by the set of new items that are taken. These two arrays
   * hold the lowest cost from there on (-1 if not yet known), and the choice that gives it.
   */
  readonly #least: Float64Array;
  readonly #choices: Int8Array;
  #oldCount = 0;
  #newCount = 0;
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
    this.costs = new Float64Array(limit * limit);
    this.partners = new Int8Array(limit);
    this.#least = new Float64Array(limit << limit);
    this.#choices = new Int8Array(limit << limit);
  }

  solve(oldCount: number, newCount: number): void {
    this.#oldCount = oldCount;
    this.#newCount = newCount;
    this.#least.fill(-1, 0, oldCount << newCount);
    this.#search(0, 0, Math.max(0, oldCount - newCount));
    for (let old = 0, taken = 0; old < oldCount; old++) {
      const partner = this.#choices[(old << newCount) + taken];
      this.partners[old] = partner;
      if (partner >= 0) taken |= 1 << partner;
    }
  }

  /** Returns the lowest cost for the old items from `old` on, of which `spare` stay unmatched. */
  #search(old: number, taken: number, spare: number): number {
    if (old === this.#oldCount) return 0;
    const key = (old << this.#newCount) + taken;
    if (this.#least[key] >= 0) return this.#least[key];
    let least = Infinity;
    for (let partner = 0; partner <= this.#newCount; partner++) {
      const without = partner === this.#newCount;
      const isOpen = without ? spare > 0 : (taken & (1 << partner)) === 0;
      if (!isOpen) continue;
      const cost = without
        ? this.#search(old + 1, taken, spare - 1)
        : this.costs[old * this.#limit + partner] + this.#search(old + 1, taken | (1 << partner), spare);
      if (cost >= least) continue;
      least = cost;
      this.#choices[key] = without ? -1 : partner;
    }
    this.#least[key] = least;
    return least;
  }
}
