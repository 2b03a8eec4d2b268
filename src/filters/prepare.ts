// Lets the user's filters change a device's codes and axes, after the quirks and before classification.
import { inCodeTable, type CodeSet } from '../evdev/code-set.js';
import { Ev } from '../evdev/codes.js';
import type { AxisInfo, DeviceInfo } from '../evdev/description.js';
import type { DeviceSetup, FilterDefinition } from './filter.js';

const NEW_AXIS: AxisInfo = { min: 0, max: 0, fuzz: 0, flat: 0, resolution: 0 };

const isInt32 = (value: unknown): boolean => typeof value === 'number' && (value | 0) === value;

/** Codes of the other types, such as LEDs, never reach a filter, so there is nothing to change. */
function isChangeable(type: number, code: number): boolean {
  if (!isInt32(type) || !isInt32(code)) throw new TypeError('a type and a code are whole numbers');
  return type > Ev.SYN && inCodeTable(type, code);
}

/** One filter's changes to a device. They count only if its `prepare` returns without an error. */
class Draft implements DeviceSetup {
  readonly #codes: CodeSet;
  /** The changes that had an effect, as text. */
  readonly #changes: string[];
  readonly #isFinished: () => boolean;

  constructor(
    readonly info: DeviceInfo,
    codes: CodeSet,
    changes: string[],
    isFinished: () => boolean,
  ) {
    this.#codes = codes;
    this.#changes = changes;
    this.#isFinished = isFinished;
  }

  readonly codesOf = (type: number): number[] => this.#codes.list(type);

  readonly axisOf = (code: number): AxisInfo | undefined =>
    this.#codes.hasAbs(code) ? { ...this.#codes.axis(code) } : undefined;

  readonly enableCode = (type: number, code: number): void => {
    if (type === Ev.ABS) throw new RangeError('an absolute axis needs a range, so add it with setAxis');
    if (!this.#mayChange(type, code) || this.#codes.has(type, code)) return;
    this.#codes.addForFilter(type, code);
    this.#changes.push(`+${type}:${code}`);
  };

  readonly disableCode = (type: number, code: number): void => {
    if (!this.#mayChange(type, code) || !this.#codes.has(type, code)) return;
    this.#codes.setCode(type, code, false);
    this.#changes.push(`-${type}:${code}`);
  };

  readonly setAxis = (code: number, changes: Partial<AxisInfo>): void => {
    if (!this.#mayChange(Ev.ABS, code)) return;
    const before = this.axisOf(code);
    const axis = { ...(before ?? NEW_AXIS) };
    for (const field of Object.keys(NEW_AXIS) as (keyof AxisInfo)[]) {
      axis[field] = changes[field] ?? axis[field];
      if (!isInt32(axis[field])) throw new TypeError(`the ${field} of an axis is a 32-bit whole number`);
    }
    if (JSON.stringify(axis) === JSON.stringify(before)) return;
    this.#codes.setAxis(code, axis);
    this.#changes.push(`${code}=${JSON.stringify(axis)}`);
  };

  #mayChange(type: number, code: number): boolean {
    if (this.#isFinished()) throw new Error("a device's codes and axes can be changed only during prepare");
    return isChangeable(type, code);
  }
}

/** A device after each filter's `prepare`. */
export class PreparedDevice {
  codes: CodeSet;
  /** The filters whose `prepare` has not thrown, including those that have none. */
  readonly filters: FilterDefinition[] = [];
  readonly #changes: string[] = [];
  readonly #info: DeviceInfo;
  readonly #failed: (filter: FilterDefinition, error: unknown) => void;

  constructor(
    info: DeviceInfo,
    codes: CodeSet,
    filters: readonly FilterDefinition[],
    failed: (filter: FilterDefinition, error: unknown) => void,
  ) {
    this.#info = info;
    this.codes = codes;
    this.#failed = failed;
    for (const filter of filters) this.#attempt(filter, () => this.#prepare(filter));
  }

  /** Equal for two preparations of a device if the filters have made the same changes. */
  get fingerprint(): string {
    return this.#changes.join();
  }

  /** Tells the filters that the device will not be added like this. */
  discard(): void {
    for (const filter of this.filters) this.#attempt(filter, () => filter.discard?.(this.#info));
  }

  #prepare(filter: FilterDefinition): void {
    if (filter.prepare) {
      const codes = this.codes.copy();
      const changes: string[] = [];
      let isFinished = false;
      const result: unknown = filter.prepare(new Draft(this.#info, codes, changes, () => isFinished));
      isFinished = true;
      if (result instanceof Promise) {
        result.catch(() => {});
        throw new TypeError('prepare cannot be asynchronous');
      }
      this.codes = codes;
      if (changes.length > 0) this.#changes.push(changes.join());
    }
    this.filters.push(filter);
  }

  #attempt(filter: FilterDefinition, call: () => unknown): void {
    try {
      const result = call();
      if (result instanceof Promise) result.catch((error) => this.#failed(filter, error));
    } catch (error) {
      this.#failed(filter, error);
    }
  }
}
