/**
 * Solves the assignment problem: it matches as many old items with new items as possible, at the lowest total
 * cost. It searches the subsets of the new items, which is fast enough for the ten contacts of a protocol A
 * touchscreen.
 */
export class AssignmentSolver {
  /** The cost of each pair, at the index `old * limit + new`. The caller fills it in before `solve`. */
  readonly costs: Float64Array;
  /** The result of `solve`: for each old item the index of its new item, or -1. */
  readonly matches: Int8Array;
  /**
   * The memo of `#search`, indexed by old item and by the set of new items that are taken. These two arrays
   * hold the lowest cost from there on (-1 if not yet known), and the choice that gives it.
   */
  readonly #lowestCosts: Float64Array;
  readonly #choices: Int8Array;
  #oldCount = 0;
  #newCount = 0;
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
    this.costs = new Float64Array(limit * limit);
    this.matches = new Int8Array(limit);
    this.#lowestCosts = new Float64Array(limit << limit);
    this.#choices = new Int8Array(limit << limit);
  }

  solve(oldCount: number, newCount: number): void {
    this.#oldCount = oldCount;
    this.#newCount = newCount;
    this.#lowestCosts.fill(-1, 0, oldCount << newCount);
    this.#search(0, 0, Math.max(0, oldCount - newCount));
    for (let old = 0, taken = 0; old < oldCount; old++) {
      const match = this.#choices[(old << newCount) + taken];
      this.matches[old] = match;
      if (match >= 0) taken |= 1 << match;
    }
  }

  /** Returns the lowest cost for the old items from `old` on, of which `spare` stay unmatched. */
  #search(old: number, taken: number, spare: number): number {
    if (old === this.#oldCount) return 0;
    const key = (old << this.#newCount) + taken;
    if (this.#lowestCosts[key] >= 0) return this.#lowestCosts[key];
    let lowest = Infinity;
    for (let match = 0; match <= this.#newCount; match++) {
      const unmatched = match === this.#newCount;
      const isAvailable = unmatched ? spare > 0 : (taken & (1 << match)) === 0;
      if (!isAvailable) continue;
      const cost = unmatched
        ? this.#search(old + 1, taken, spare - 1)
        : this.costs[old * this.#limit + match] + this.#search(old + 1, taken | (1 << match), spare);
      if (cost >= lowest) continue;
      lowest = cost;
      this.#choices[key] = unmatched ? -1 : match;
    }
    this.#lowestCosts[key] = lowest;
    return lowest;
  }
}
