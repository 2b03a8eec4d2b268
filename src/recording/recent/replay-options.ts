// The options that a replay of the recent input needs. The keys are stored as they left the key filters, so
// those filters must not run again. Their options could also tell which key a stand-in is.
import { sameValue } from '../../device/option-conditions.js';
import type { Device } from '../../device/device.js';
import type { DeviceOptions, OptionName, Settings } from '../../device/options.js';
import { keyOrButtonCode, namesInSource } from '../../device/remap-names.js';
import { Ev, isKeyCode } from '../../evdev/codes.js';
import { codeName } from '../../evdev/names.js';
import { isPrivateName, STAND_INS } from './key-stand-ins.js';

const LEFT_OUT: readonly OptionName[] = [
  'stickyKeys',
  'slowKeysDelay',
  'bounceKeysDelay',
  'mouseKeys',
  'keepRecentInput',
];

const isKey = (name: string): boolean => isKeyCode(keyOrButtonCode(name) ?? 0);
const hasKey = (source: string): boolean => namesInSource(source).some(isKey);
const masked = (name: string): string => (isPrivateName(name) ? codeName(Ev.KEY, STAND_INS.typing)! : name);

/**
 * Keeps what buttons, wheels and gestures are mapped to, but no letter, which would follow from their use.
 */
function withoutKeys(remap: Settings['remap']): Settings['remap'] {
  const entries = Object.entries(remap).filter(([source]) => !hasKey(source));
  return Object.fromEntries(
    entries.map(([source, target]) => [
      source,
      typeof target === 'string' ? masked(target) : [...new Set(target.map(masked))],
    ]),
  );
}

export function optionsForReplay(settings: Settings, names: readonly OptionName[]): DeviceOptions {
  const kept = names.filter((name) => !LEFT_OUT.includes(name));
  return Object.fromEntries(
    kept.map((name) => [
      name,
      name === 'remap' || name === 'remapTap' ? withoutKeys(settings[name]) : settings[name],
    ]),
  );
}

export function namesOfChangedOptions({ options, defaults }: Device): OptionName[] {
  return (Object.keys(options) as OptionName[]).filter((name) => !sameValue(options[name], defaults[name]));
}

/**
 * Whether keys move the pointer, click or scroll, or are in a chord with a button, a wheel or a gesture. A
 * replay cannot reproduce that.
 */
export function hasPointerKeys({ mouseKeys, remap, remapTap }: Settings): boolean {
  const mixesKinds = ([source, result]: [string, string | readonly string[]]): boolean =>
    hasKey(source) && ![namesInSource(source), result].flat().every(isKey);
  return mouseKeys || [remap, remapTap].flatMap(Object.entries).some(mixesKinds);
}
