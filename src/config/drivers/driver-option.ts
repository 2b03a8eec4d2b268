import type { Values } from '../../device/option-values.js';
import type { OptionName } from '../../device/options.js';
import type { Effect, Situation, Translation } from '../assignment.js';
import type { Parser } from '../typed-values.js';

/** An option of an X.Org driver that has no twin among ours, and what it amounts to. */
export interface DriverOption<T = unknown> {
  readonly values: Values<T>;
  /** In place of the one that `values` has. */
  readonly parse?: Parser;
  readonly rank?: number;
  translate(value: T, situation: Situation): Translation;
}

export type DriverOptions = Readonly<Record<string, DriverOption>>;

export function driverOption<T>(
  values: Values<T>,
  translate: (value: T, situation: Situation) => Translation,
): DriverOption<T> {
  return { values, translate };
}

/** `{ tap: true }` as effects. */
export function setting(options: Partial<Record<OptionName, unknown>>): Effect[] {
  return Object.entries(options).map(([option, value]) => ({ option: option as OptionName, value }));
}
