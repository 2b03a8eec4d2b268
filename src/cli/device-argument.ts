import type { DeviceInfo } from '../index.js';
import { loadRecording } from '../recording/load.js';
import { describeDevices, isLive } from '../tools/devices.js';
import { UsageError } from './command.js';
import { deviceLabel, problemLine, warn } from './output.js';

export const INDEX_USAGE =
  'DEVICE is a node such as /dev/input/event3, or a recording; --index N picks among the devices of a recording, from 0.';

/** The devices at a path. What is wrong with a recording goes to stderr. */
export function devicesAt(path: string): DeviceInfo[] {
  if (isLive(path)) return describeDevices(path);
  const { devices, problems } = loadRecording(path);
  for (const problem of problems) warn(problemLine(problem));
  return devices.map(({ info }) => info);
}

export function deviceArgument(path: string, index: string | undefined): DeviceInfo {
  const devices = devicesAt(path);
  const device = devices[Number(index ?? 0)] as DeviceInfo | undefined;
  if (!device) throw new UsageError(`--index goes from 0 to ${devices.length - 1} here`);
  if (devices.length > 1 && index === undefined) {
    warn(`taking ${deviceLabel(device)}; --index picks another of the ${devices.length} devices`);
  }
  return device;
}
