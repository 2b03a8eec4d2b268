// The in-memory form of a recording, which is the same for all file formats.
import type { DeviceDescription, DeviceInfo, SystemInfo, UdevProperties } from '../evdev/description.js';
import { simulateUdev } from '../evdev/udev-defaults.js';
import type { Quirks } from '../quirks/keys.js';
import type { Section } from '../quirks/parse-file.js';
import type { Problem } from '../text/problem.js';

export const MAX_RECORDING_BYTES = 256 * 2 ** 20;
export const MAX_RECORDED_DEVICES = 256;
/** How long the clock keeps running after the last step, in µs, so that every pending timeout expires. */
export const TRAILING_TIME = 6_000_000;

export const TOO_MANY_DEVICES = `more than the limit of ${MAX_RECORDED_DEVICES} devices`;
export const NOT_A_RECORDING =
  'not a recording: it has neither the "devices" of libinput record nor the lines of evemu or evtest';

export interface RecordedDevice {
  readonly info: DeviceInfo;
  /** True if the file has no udev properties for the device, so that those in `info` were derived. */
  readonly guessedTypes: boolean;
  /** The recorded quirks, or undefined if they should be looked up in the quirks files. */
  readonly quirks: Quirks | undefined;
  /** The lines of the file that give `quirks`. */
  readonly quirksSection?: Section;
  /** An array of `struct input_event`; see Word for the layout. All events of a frame have the same time. */
  readonly events: Int32Array;
}

/**
 * Something that the host did during the recording. `time` is in µs, and `device` is an index into `devices`.
 */
export type Action = { readonly time: number; readonly device: number } & (
  | { readonly do: 'add' | 'remove' | 'suspend' | 'resume' }
  | { readonly do: 'move'; readonly logicalSeat: string }
  | { readonly do: 'configure' | 'configure-tool'; readonly options: Readonly<Record<string, unknown>> }
);

export interface Recording {
  readonly devices: readonly RecordedDevice[];
  /** Sorted by time. */
  readonly actions: readonly Action[];
  /** The errors and warnings from parsing the file. */
  readonly problems: readonly Problem[];
}

export interface DeviceEnvironment {
  readonly udev?: UdevProperties;
  readonly virtual?: boolean;
  readonly system?: SystemInfo;
}

const namesAt = (index: number): Pick<DeviceInfo, 'sysname' | 'node'> => ({
  sysname: `event${index}`,
  node: `/dev/input/event${index}`,
});

/** Returns a copy of a device with the sysname and node for another index in the recording. */
export function withDeviceIndex(device: RecordedDevice, index: number): RecordedDevice {
  return { ...device, info: { ...device.info, ...namesAt(index) } };
}

/**
 * Builds the DeviceInfo of a recorded device. If it has no udev properties, they are derived as udev would.
 */
export function buildDeviceInfo(
  description: DeviceDescription,
  index: number,
  environment: DeviceEnvironment,
): Pick<RecordedDevice, 'info' | 'guessedTypes'> {
  const { udev = {}, virtual = false, system = { dmi: null, deviceTree: null } } = environment;
  const guessedTypes = Object.keys(udev).length === 0;
  const properties = guessedTypes ? simulateUdev(description) : { udev };
  return {
    info: {
      ...description,
      ...namesAt(index),
      syspath: null,
      virtual,
      system,
      ...properties,
    },
    guessedTypes,
  };
}
