import type { DeviceInfo } from '../index.js';
import { describeDevices } from '../tools/devices.js';
import { UsageError } from './command.js';
import { deviceLabel, warn } from './output.js';

export const INDEX_USAGE =
  'DEVICE is a node such as /dev/input/event3, or a recording; --index N picks among the devices of a recording, from 0.';

export function deviceArgument(path: string, index: string | undefined): DeviceInfo {
  const devices = describeDevices(path);
  const device = devices[Number(index ?? 0)] as DeviceInfo | undefined;
  if (!device) throw new UsageError(`--index goes from 0 to ${devices.length - 1} here`);
  if (devices.length > 1 && index === undefined) {
    warn(`taking ${deviceLabel(device)}; --index picks another of the ${devices.length} devices`);
  }
  return device;
}
