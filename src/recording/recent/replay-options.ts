// The options that a replay of the recent input needs. The keys are stored as they left the key filters, so
// those filters must not run again. Their options could also tell which key a stand-in is.
import { sameValue } from '../../device/apply-options.js';
import type { Device } from '../../device/device.js';
import type { DeviceOptions, OptionName, Settings } from '../../device/options.js';
import { Ev, isKeyCode } from '../../evdev/codes.js';
import { codeName, eventCode } from '../../evdev/names.js';
import { isPrivateKey } from '../../evdev/private-keys.js';
import { STAND_INS } from './key-stand-ins.js';

const LEFT_OUT: readonly OptionName[] = [
  'stickyKeys',
  'slowKeysDelay',
  'bounceKeysDelay',
  'mouseKeys',
  'keepRecentInput',
];

const isKey = (name: string): boolean => isKeyCode(eventCode(name).code);
const masked = (name: string): string =>
  isPrivateKey(eventCode(name).code) ? codeName(Ev.KEY, STAND_INS.typing)! : name;

/** Keeps what buttons are mapped to, but no letter, which would follow from the press of the button. */
function remapOfButtons(remap: Settings['remap']): Settings['remap'] {
  const entries = Object.entries(remap).filter(([source]) => !isKey(source));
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
    kept.map((name) => [name, name === 'remap' ? remapOfButtons(settings.remap) : settings[name]]),
  );
}

export function namesOfChangedOptions({ options, defaults }: Device): OptionName[] {
  return (Object.keys(options) as OptionName[]).filter((name) => !sameValue(options[name], defaults[name]));
}

/** Whether keys move the pointer or press buttons. A replay cannot reproduce that. */
export function hasPointerKeys({ mouseKeys, remap }: Settings): boolean {
  const pressesButton = ([source, target]: [string, string | readonly string[]]): boolean =>
    isKey(source) && ![target].flat().every(isKey);
  return mouseKeys || Object.entries(remap).some(pressesButton);
}
