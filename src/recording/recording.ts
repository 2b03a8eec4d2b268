import type { DeviceDescription, DeviceInfo, SystemInfo, UdevProperties } from '../evdev/description.js';
import { asUdevWould } from '../evdev/udev-defaults.js';
import type { Quirks } from '../quirks/keys.js';
import type { Problem } from '../text/problem.js';

export const MAX_RECORDING_BYTES = 256 * 2 ** 20;
export const MAX_RECORDED_DEVICES = 256;
/** How long time runs on after the last step, in µs: longer than any time-out. */
export const RUN_OUT = 6_000_000;

export const TOO_MANY_DEVICES = `more than the limit of ${MAX_RECORDED_DEVICES} devices`;
export const NOT_A_RECORDING =
  'not a recording: it has neither the "devices" of libinput record nor the lines of evemu or evtest';

export interface RecordedDevice {
  readonly info: DeviceInfo;
  /** The file has no udev properties, so those in `info` are derived. */
  readonly guessedTypes: boolean;
  /** Undefined if they are to be looked up. */
  readonly quirks: Quirks | undefined;
  /** `struct input_event`s; see Word. All events of a frame have its time. */
  readonly events: Int32Array;
}

export type Action = { readonly time: number; readonly device: number } & (
  | { readonly do: 'add' | 'remove' | 'suspend' | 'resume' }
  | { readonly do: 'move'; readonly logicalSeat: string }
  | { readonly do: 'configure' | 'configure-tool'; readonly options: Readonly<Record<string, unknown>> }
);

export interface Recording {
  readonly devices: readonly RecordedDevice[];
  /** In the order of their times. */
  readonly actions: readonly Action[];
  /** What had to be skipped. */
  readonly problems: readonly Problem[];
}

export interface Surroundings {
  readonly udev?: UdevProperties;
  readonly virtual?: boolean;
  readonly system?: SystemInfo;
}

const namesAt = (index: number): Pick<DeviceInfo, 'sysname' | 'node'> => ({
  sysname: `event${index}`,
  node: `/dev/input/event${index}`,
});

/** The same device at another place in a recording. */
export function atIndex(device: RecordedDevice, index: number): RecordedDevice {
  return { ...device, info: { ...device.info, ...namesAt(index) } };
}

/** A device without udev properties gets those that udev would give it. */
export function placeDevice(
  description: DeviceDescription,
  index: number,
  surroundings: Surroundings,
): Pick<RecordedDevice, 'info' | 'guessedTypes'> {
  const { udev = {}, virtual = false, system = { dmi: null, deviceTree: null } } = surroundings;
  const guessedTypes = Object.keys(udev).length === 0;
  const properties = guessedTypes ? asUdevWould(description) : { udev };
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
