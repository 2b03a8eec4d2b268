import type { UdevValue } from './udev-device.js';
import type { Rule } from './udev-rules.js';

/** A property with more possible values than this is treated as unknown. */
const MAX_VALUES = 16;

function addAll<T>(set: Set<T>, items: Iterable<T>): void {
  for (const item of items) set.add(item);
}

/**
 * What is known about a udev property during the simulation. After a rule that may or may not apply, the
 * property has several possible values.
 */
export class Property {
  values: Set<UdevValue>;
  /** The rules whose value the property certainly has. */
  readonly certainlyFrom = new Set<Rule>();
  /** The rules whose value the property may have. */
  readonly maybeFrom = new Set<Rule>();
  /** The conditions that could not be evaluated, and that make the value uncertain. */
  readonly unknowns = new Set<string>();
  /** The rule that last changed the property. */
  writer: Rule | null = null;

  constructor(value: UdevValue) {
    this.values = new Set([value]);
  }

  /** The value, or undefined if it is uncertain. */
  get value(): UdevValue {
    return this.values.size === 1 ? [...this.values][0] : undefined;
  }

  /**
   * Assigns a value. `unknowns` are the conditions that decide whether the rule applies, but cannot be
   * evaluated.
   */
  assign(value: UdevValue, rule: Rule, unknowns: readonly string[]): void {
    const assigned = new Property(value);
    assigned.certainlyFrom.add(rule);
    assigned.writer = rule;
    this.#merge(assigned, unknowns);
  }

  /** Copies the parent's value, if the parent has one. */
  inherit(parent: Property, unknowns: readonly string[]): void {
    if (parent.value === null) return;
    this.#merge(parent, parent.values.has(null) ? [...unknowns, ...parent.unknowns] : unknowns);
  }

  #merge(source: Property, unknowns: readonly string[]): void {
    const sure = unknowns.length === 0;
    const changes = source.value === undefined || source.value !== this.value;
    if (changes) {
      if (sure) for (const set of [this.values, this.maybeFrom, this.unknowns]) set.clear();
      else addAll(this.maybeFrom, this.certainlyFrom);
      this.certainlyFrom.clear();
      this.writer = source.writer;
    }
    addAll(this.values, source.values);
    addAll(sure ? this.certainlyFrom : this.maybeFrom, source.certainlyFrom);
    addAll(this.maybeFrom, source.maybeFrom);
    addAll(this.unknowns, [...unknowns, ...source.unknowns]);
    if (this.values.size > MAX_VALUES) this.values = new Set([undefined]);
  }
}
