import type { Fact } from './udev-device.js';
import type { Rule } from './udev-rules.js';

/** With more possible values than this, the value counts as unknown. */
const MOST_VALUES = 16;

function addAll<T>(set: Set<T>, items: Iterable<T>): void {
  for (const item of items) set.add(item);
}

/**
 * What is known of a udev property while the rules run. A rule that may or may not apply leaves several
 * values.
 */
export class Property {
  values: Set<Fact>;
  /** The rules whose value it surely has. */
  readonly surelyFrom = new Set<Rule>();
  /** The rules whose value it may have. */
  readonly maybeFrom = new Set<Rule>();
  /** The terms that could not be judged, and so leave it open. */
  readonly doubts = new Set<string>();
  /** The rule that last wrote it. */
  writer: Rule | null = null;

  constructor(value: Fact) {
    this.values = new Set([value]);
  }

  /** Undefined if it is open. */
  get value(): Fact {
    return this.values.size === 1 ? [...this.values][0] : undefined;
  }

  /** `doubts` are what the rule's applying depends on. */
  assign(value: Fact, rule: Rule, doubts: readonly string[]): void {
    const assigned = new Property(value);
    assigned.surelyFrom.add(rule);
    assigned.writer = rule;
    this.#take(assigned, doubts);
  }

  /** Takes a parent's value, if that has one. */
  inherit(parent: Property, doubts: readonly string[]): void {
    if (parent.value === null) return;
    this.#take(parent, parent.values.has(null) ? [...doubts, ...parent.doubts] : doubts);
  }

  #take(source: Property, doubts: readonly string[]): void {
    const sure = doubts.length === 0;
    const changes = source.value === undefined || source.value !== this.value;
    if (changes) {
      if (sure) for (const set of [this.values, this.maybeFrom, this.doubts]) set.clear();
      else addAll(this.maybeFrom, this.surelyFrom);
      this.surelyFrom.clear();
      this.writer = source.writer;
    }
    addAll(this.values, source.values);
    addAll(sure ? this.surelyFrom : this.maybeFrom, source.surelyFrom);
    addAll(this.maybeFrom, source.maybeFrom);
    addAll(this.doubts, [...doubts, ...source.doubts]);
    if (this.values.size > MOST_VALUES) this.values = new Set([undefined]);
  }
}
