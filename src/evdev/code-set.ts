import { Abs, Ev, Key } from './codes.js';
import type { AxisInfo, DeviceDescription } from './description.js';

/**
 * The size of a table with one entry for each code of each event type that the engine reads (up to EV_SW).
 */
export const enum CodeTable {
  TYPES = Ev.SW + 1,
  PER_TYPE = Key.COUNT,
  SIZE = TYPES * PER_TYPE,
}

/** The event types whose events the engine reads, apart from EV_SYN. */
export const INPUT_TYPES: readonly number[] = [Ev.KEY, Ev.REL, Ev.ABS, Ev.MSC, Ev.SW];

export function inCodeTable(type: number, code: number): boolean {
  return type < CodeTable.TYPES && code >= 0 && code < (type === Ev.ABS ? Abs.COUNT : CodeTable.PER_TYPE);
}

export const UNIT_AXIS: AxisInfo = { min: 0, max: 1, fuzz: 0, flat: 0, resolution: 0 };

/** The number of values that an axis has. */
export function rangeOf({ min, max }: AxisInfo): number {
  return max - min + 1;
}

/**
 * The event codes, axes and properties of a device: the kernel's description, with the changes that quirks
 * and workarounds make.
 */
export class CodeSet {
  readonly properties: Set<number>;
  readonly #codes = new Uint8Array(CodeTable.SIZE);
  readonly #hiddenTypes = new Set<number>();
  readonly #axes: Partial<Record<number, AxisInfo>>;
  /** Indexes into `#codes`. */
  readonly #addedForFilters = new Set<number>();

  constructor(description: Pick<DeviceDescription, 'codes' | 'axes' | 'properties'>) {
    for (let type = Ev.KEY; type < CodeTable.TYPES; type++) {
      for (const code of description.codes[type] ?? []) this.setCode(type, code, true);
    }
    this.#axes = { ...description.axes };
    this.properties = new Set(description.properties);
  }

  copy(): CodeSet {
    const copy = new CodeSet({ codes: {}, axes: this.#axes, properties: [...this.properties] });
    copy.#codes.set(this.#codes);
    for (const type of this.#hiddenTypes) copy.#hiddenTypes.add(type);
    for (const index of this.#addedForFilters) copy.#addedForFilters.add(index);
    return copy;
  }

  has(type: number, code: number): boolean {
    return (
      inCodeTable(type, code) &&
      this.#codes[type * CodeTable.PER_TYPE + code] === 1 &&
      !this.#hiddenTypes.has(type)
    );
  }

  hasKey(code: number): boolean {
    return this.has(Ev.KEY, code);
  }

  hasRel(code: number): boolean {
    return this.has(Ev.REL, code);
  }

  hasAbs(code: number): boolean {
    return this.has(Ev.ABS, code);
  }

  list(type: number): number[] {
    const codes = this.#codes.subarray(type * CodeTable.PER_TYPE, (type + 1) * CodeTable.PER_TYPE);
    const found: number[] = [];
    for (let code = codes.indexOf(1); code >= 0; code = codes.indexOf(1, code + 1)) found.push(code);
    return this.#hiddenTypes.has(type) ? [] : found;
  }

  /** An axis without a description has the range 0 to 1. */
  axis(code: number): AxisInfo {
    return this.#axes[code] ?? UNIT_AXIS;
  }

  setAxis(code: number, changes: Partial<AxisInfo>): void {
    const { min, max, fuzz, flat, resolution } = { ...this.axis(code), ...changes };
    this.#axes[code] = { min, max, fuzz, flat, resolution };
    this.setCode(Ev.ABS, code, true);
  }

  setCode(type: number, code: number, enabled: boolean): void {
    if (inCodeTable(type, code)) this.#codes[type * CodeTable.PER_TYPE + code] = enabled ? 1 : 0;
    if (enabled) this.#hiddenTypes.delete(type);
  }

  /** Enables a code that the hardware does not send, for a user's filter. */
  addForFilter(type: number, code: number): void {
    this.setCode(type, code, true);
    this.#addedForFilters.add(type * CodeTable.PER_TYPE + code);
  }

  wasAddedForFilter(type: number, code: number): boolean {
    return this.#addedForFilters.has(type * CodeTable.PER_TYPE + code);
  }

  /** A disabled type keeps its codes, so enabling it again restores them. */
  setType(type: number, enabled: boolean): void {
    if (enabled) this.#hiddenTypes.delete(type);
    else this.#hiddenTypes.add(type);
  }
}
