import type { Values } from '../../device/option-values.js';
import type { OptionName } from '../../device/options.js';
import type { OptionUpdate, TranslationContext, Translation } from '../assignment.js';
import type { Parser } from '../value-parsing.js';

/**
 * An option of an X.Org driver that has no direct equivalent in evseat, with its translation to evseat's
 * options.
 */
export interface DriverOption<T = unknown> {
  readonly values: Values<T>;
  /** Replaces the parser of `values`. */
  readonly parse?: Parser;
  readonly rank?: number;
  translate(value: T, context: TranslationContext): Translation;
}

export type DriverOptions = Readonly<Record<string, DriverOption>>;

export function driverOption<T>(
  values: Values<T>,
  translate: (value: T, context: TranslationContext) => Translation,
): DriverOption<T> {
  return { values, translate };
}

/** Converts an object such as `{ tap: true }` to a list of updates. */
export function updatesFor(options: Partial<Record<OptionName, unknown>>): OptionUpdate[] {
  return Object.entries(options).map(([option, value]) => ({ option: option as OptionName, value }));
}
