// Explains why an option has no effect, using the names and values of InputClass files. The rules themselves
// are in the options' declarations.
import type { OptionCondition } from '../device/option-conditions.js';
import { devicesWith, hasTrigger, isTrigger, namesInSource } from '../device/remap-names.js';
import type { Traits } from '../device/traits.js';
import { CONFIG_OPTIONS, type ConfigOptionName } from './config-options.js';
import { namesInFiles } from './xorg-options.js';

function valueInFiles(value: unknown): string {
  if (typeof value === 'boolean') return value ? '"on"' : '"off"';
  return `"${typeof value === 'string' ? value : JSON.stringify(value)}"`;
}

/** Returns a condition as it is written in a file, such as `"Tapping" "on"`. */
export function conditionInFiles({ option, values, negated }: OptionCondition): string {
  const [name] = namesInFiles(option as ConfigOptionName);
  return `"${name}" ${negated ? 'other than ' : ''}${values.map(valueInFiles).join(' or ')}`;
}

/** An entry for a key that the device lacks is not reported, because a filter may add that key. */
function limitationOfSource(source: string, traits: Traits, touchGestures: boolean): string | null {
  const last = namesInSource(source).at(-1)!;
  return isTrigger(last) && !hasTrigger(traits, { touchGestures }, last) ? `on ${devicesWith(last)}` : null;
}

/**
 * Returns why an option has no effect on a device with these options, or undefined if it has one.
 *
 * @param part The entry that a line sets, if it does not set the whole option.
 */
export function inactiveReason(
  name: ConfigOptionName,
  options: Readonly<Record<string, unknown>>,
  traits: Traits,
  part?: string,
): string | undefined {
  const limit =
    name === 'remap' && part !== undefined
      ? limitationOfSource(part, traits, options.touchGestures === true)
      : CONFIG_OPTIONS.declarations[name].limitation?.(traits, options[name] as never);
  if (limit) return `it acts only ${limit}`;
  const parts = CONFIG_OPTIONS.blockersOf(traits, name, options).map(
    ({ kind, condition }) => `${kind === 'missing' ? 'with' : 'without'} ${conditionInFiles(condition)}`,
  );
  return parts.length > 0 ? `it acts only ${parts.join(' and ')}` : undefined;
}
