/**
 * Pairs old things with new ones so that the total cost is least, and as many as possible are paired.
 * It searches over the subsets of the new ones, which is quick for the ten contacts that a screen can have.
 */
export class Assignment {
  /** The cost of each pair, at `old * limit + new`. */
  readonly costs: Float64Array;
  /** After `solve`: for each old thing its new one, or -1. */
  readonly partners: Int8Array;
  /**
   * By old thing and set of taken new ones: the least cost from there on (-1: not known yet), and its choice.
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

  /** The least cost for the old things from `old` on, of which `spare` go without a partner. */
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
