// Finds out whether the user's settings leave no working keyboard.
import type { Backend } from '../backend/backend.js';
import type { Device } from '../device/device.js';
import { ignoredByUdev } from '../device/udev-properties.js';
import type { UdevProperties } from '../evdev/description.js';
import { quoted } from '../text/printable.js';
import { formatProblem } from '../text/problem.js';
import { optionsNamedBy, readCommandLine, splitSetting } from './command-line.js';
import type { Config } from './config.js';
import { locationOf } from './ineffective-lines.js';

/** A power button or a set of volume keys is not enough to type on, and does not have this property. */
const isKeyboard = (udev: UdevProperties): boolean => udev.ID_INPUT_KEYBOARD === '1';

/** Returns undefined if it is not the configuration that disables the device. */
function whyDisabled(config: Config, device: Device): string | undefined {
  const source = config.resolve(device).sources.get('sendEvents');
  return source && formatProblem({ ...locationOf(source), message: source.assignment.text });
}

/**
 * Returns a warning if every keyboard is disabled or ignored, and the configuration is the cause for at least
 * one. A machine that has no keyboard gets no warning.
 */
export function checkKeyboards(config: Config, backend: Backend): string | undefined {
  const keyboards = backend.devices.filter(({ info, companionOf }) => !companionOf && isKeyboard(info.udev));
  if (keyboards.some(({ options }) => options.sendEvents !== 'disabled')) return undefined;
  const disabled = keyboards.flatMap((device) => {
    const cause = whyDisabled(config, device);
    return cause ? [`${quoted(device.name)} is disabled (${cause})`] : [];
  });
  const ignored = [...backend.manager.excluded]
    .filter(([{ udev }, { reason }]) => reason === 'ignored' && isKeyboard(udev) && !ignoredByUdev(udev))
    .map(([, { name, explanation }]) => `${quoted(name)} is ignored (${explanation})`);
  const causes = [...disabled, ...ignored];
  return causes.length > 0 ? `the settings leave no working keyboard: ${causes.join('; ')}` : undefined;
}

/** Whether a valid OPTION=VALUE disables or ignores every device that it applies to. */
export function switchesDevicesOff(text: string): boolean {
  const { ignore, assignments } = readCommandLine([text]);
  const setsSendEvents = optionsNamedBy(splitSetting(text).name).includes('sendEvents');
  return ignore ?? (setsSendEvents && assignments[0].value === 'disabled');
}
