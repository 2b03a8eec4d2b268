// Resolves a command's DEVICE argument, which is an event node or a recording.
import type { DeviceInfo } from '../index.js';
import type { QuirksOptions } from '../quirks/lookup.js';
import { loadRecording } from '../recording/load.js';
import { describeDevices, describeRecording, isLive } from '../tools/devices.js';
import { overrideWarningFor } from '../tools/quirks/explain.js';
import { UsageError } from './command.js';
import { deviceLabel, problemLine, warn } from './output.js';

/** Returns the devices at a path. Problems in a recording are printed on stderr. */
export function devicesAt(path: string): DeviceInfo[] {
  if (isLive(path)) return describeDevices(path);
  const recording = loadRecording(path);
  for (const problem of recording.problems) warn(problemLine(problem));
  return describeRecording(recording);
}

/** For a command that does not replay the recording, which would give this warning. */
export function warnOfOverriddenQuirks(device: DeviceInfo, options: QuirksOptions): void {
  const warning = overrideWarningFor(device, options);
  if (warning) warn(warning);
}

/** Returns the device that --index selects. Throws a UsageError. */
export function deviceAtIndex<Device>(devices: readonly Device[], index: string): Device {
  const device = devices[Number(index)] as Device | undefined;
  if (!device) throw new UsageError(`--index must be from 0 to ${devices.length - 1} here`);
  return device;
}

/** Returns the device at a path that --index selects. The default is the first. */
export function deviceArgument(path: string, index: string | undefined): DeviceInfo {
  const devices = devicesAt(path);
  const device = deviceAtIndex(devices, index ?? '0');
  if (devices.length > 1 && index === undefined) {
    warn(`using ${deviceLabel(device)}; --index selects another of the ${devices.length} devices`);
  }
  return device;
}
