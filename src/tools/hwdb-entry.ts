// Writes the hwdb entries that `measure` and the doctor suggest.
import { Abs, Bus } from '../evdev/codes.js';
import type { AxisInfo, DeviceInfo } from '../evdev/description.js';
import { fuzzProperty } from '../evdev/udev-defaults.js';
import { hex4 } from '../text/numbers.js';
import { printable } from '../text/printable.js';
import { machinePattern } from './quirks/new-section.js';

export const POSITION_CODES = [Abs.X, Abs.Y, Abs.MT_POSITION_X, Abs.MT_POSITION_Y];

/** Matches by name, because the pen and the touchpad of one USB device have the same IDs. */
function matchLine(device: DeviceInfo): string {
  const pluggedIn = device.id.bus === Bus.USB || device.id.bus === Bus.BLUETOOTH;
  const machine = pluggedIn ? null : machinePattern(device);
  // udev replaces most punctuation in the name with "_" before the lookup, so match any character there.
  const name = printable(device.name.trimEnd()).replace(/[^\w +.:=@/$%,\u0080-\uffff-]/g, '?');
  return `evdev:name:${name}:${machine ?? '*'}`;
}

/**
 * Returns an entry for udev's hardware database that changes a device's x and y axes. It also has the values
 * that do not change, because it replaces any entry that the system has for these axes.
 */
export function hwdbEntry(
  device: DeviceInfo,
  changes: readonly Partial<AxisInfo>[],
): { settings: string[]; text: string } {
  const settings = POSITION_CODES.flatMap((code, index) => {
    const axis = device.axes[code];
    if (!axis) return [];
    const fuzzBefore = axis.fuzz || Number(device.udev[fuzzProperty(code)]);
    const { min, max, resolution, fuzz } = { ...axis, fuzz: fuzzBefore, ...changes[index % 2] };
    return `EVDEV_ABS_${hex4(code).slice(2)}=${min}:${max}:${resolution}${fuzz > 0 ? `:${fuzz}` : ''}`;
  });
  const lines = [
    '# Add this to /etc/udev/hwdb.d/61-evdev-local.hwdb, and run "systemd-hwdb update".',
    '# Then plug the device in again, or restart the machine.',
    matchLine(device),
    ...settings.map((setting) => ` ${setting}`),
  ];
  return { settings, text: lines.map((line) => `${line}\n`).join('') };
}
