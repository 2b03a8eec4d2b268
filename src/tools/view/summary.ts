// Sums up each recorded device for the page: what it is, what applies to it, and how much of its input came
// out.
import type { Backend } from '../../backend/backend.js';
import { sameValue } from '../../device/option-conditions.js';
import type { Device } from '../../device/device.js';
import type { InputEvent } from '../../device/events.js';
import type { DeviceOptions } from '../../device/options.js';
import { typeTagsOf } from '../../device/udev-properties.js';
import { formatQuirks } from '../../quirks/keys.js';
import type { RecordedDevice } from '../../recording/recording.js';
import { DeviceHandle } from '../../seat/device-handle.js';
import { frameCountOf } from './kernel-events.js';

/** Returns the options that differ from the device's defaults. */
export function changedOptionsOf({ options, defaults }: Device): DeviceOptions {
  const before: Readonly<Record<string, unknown>> = defaults;
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => !sameValue(value, before[name])),
  );
}

const optionText = ([name, value]: [string, unknown]): string =>
  `${name}=${typeof value === 'string' ? value : JSON.stringify(value)}`;

export class DeviceSummaries {
  readonly #devices = new Map<string, Device>();
  readonly #eventCounts = new Map<string, number>();

  addEvent(event: InputEvent): void {
    if (event.type === 'device-added') this.#devices.set(event.device.sysname, event.device);
    if (!('time' in event)) return;
    const { sysname } = event.device.companionOf ?? event.device;
    this.#eventCounts.set(sysname, (this.#eventCounts.get(sysname) ?? 0) + 1);
  }

  /** Call this at the end of the replay. */
  summaryOf({ info, quirks, events }: RecordedDevice, input: Backend): object {
    const { sysname, name, udev } = info;
    const device = this.#devices.get(sysname);
    const inForce = device
      ? DeviceHandle.controlOf(device).traits.quirks
      : input.quirks.quirksFor(info, quirks);
    return {
      sysname,
      name,
      leftOut: input.excluded.find((excluded) => excluded.sysname === sysname)?.explanation,
      types: typeTagsOf((device?.info ?? info).udev).map((tag) => `ID_INPUT_${tag}`),
      matrix: udev.LIBINPUT_CALIBRATION_MATRIX,
      quirks: formatQuirks(inForce),
      options: device ? Object.entries(changedOptionsOf(device)).map(optionText) : [],
      frames: frameCountOf(events),
      events: this.#eventCounts.get(sysname) ?? 0,
    };
  }
}
