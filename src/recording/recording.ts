import type { DeviceDescription, DeviceInfo, SystemInfo, UdevProperties } from '../evdev/description.js';
import { asUdevWould } from '../evdev/udev-defaults.js';
import type { Quirks } from '../quirks/keys.js';
import type { Problem } from '../text/problem.js';

export const MAX_RECORDING_BYTES = 256 * 2 ** 20;
export const MAX_RECORDED_DEVICES = 256;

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

/** A device without udev properties gets those that udev would give it. */
export function placeDevice(
  description: DeviceDescription,
  index: number,
  surroundings: Surroundings,
): Pick<RecordedDevice, 'info' | 'guessedTypes'> {
  const { udev = {}, virtual = false, system = { dmi: null, deviceTree: null } } = surroundings;
  const sysname = `event${index}`;
  const guessedTypes = Object.keys(udev).length === 0;
  const properties = guessedTypes ? asUdevWould(description) : { udev };
  return {
    info: {
      ...description,
      sysname,
      node: `/dev/input/${sysname}`,
      syspath: null,
      virtual,
      system,
      ...properties,
    },
    guessedTypes,
  };
}
