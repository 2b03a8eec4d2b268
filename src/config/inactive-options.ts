// Explains why an option has no effect, using the names and values of InputClass files. The rules themselves
// are in the options' declarations.
import type { OptionCondition } from '../device/option-conditions.js';
import type { Traits } from '../device/traits.js';
import { CONFIG_OPTIONS, type ConfigOptionName } from './config-options.js';
import { namesInFiles } from './xorg-options.js';

function valueInFiles(value: unknown): string {
  if (typeof value === 'boolean') return value ? '"on"' : '"off"';
  return `"${String(value)}"`;
}

/** Returns a condition as it is written in a file, such as `"Tapping" "on"`. */
export function conditionInFiles({ option, values, negated }: OptionCondition): string {
  const [name] = namesInFiles(option as ConfigOptionName);
  return `"${name}" ${negated ? 'other than ' : ''}${values.map(valueInFiles).join(' or ')}`;
}

/** Returns why an option has no effect on a device with these options, or undefined if it has one. */
export function inactiveReason(
  name: ConfigOptionName,
  options: Readonly<Record<string, unknown>>,
  traits: Traits,
): string | undefined {
  const limit = CONFIG_OPTIONS.declarations[name].limitation?.(traits, options[name] as never);
  if (limit) return `it acts only ${limit}`;
  const parts = CONFIG_OPTIONS.blockersOf(traits, name, options).map(
    ({ kind, condition }) => `${kind === 'missing' ? 'with' : 'without'} ${conditionInFiles(condition)}`,
  );
  return parts.length > 0 ? `it acts only ${parts.join(' and ')}` : undefined;
}
