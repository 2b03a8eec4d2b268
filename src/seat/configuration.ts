import type { Log } from '../core/log.js';
import type { Device } from '../device/device.js';
import type { DeviceOptions, OptionName } from '../device/options.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { Problem } from '../text/problem.js';

/** Decides on devices as they are added. `loadConfig` makes one from InputClass files. */
export interface Configuration {
  /** What is wrong in its files. A backend logs these. */
  readonly problems: readonly Problem[];
  /** Why the device is to be left out, or null. */
  ignores(device: DeviceInfo): string | null;
  /** Only options that the device takes. The others are passed to `refused`, in words. */
  optionsFor(device: Device, refused: (message: string) => void): DeviceOptions;
  /** The lines that reach some of these devices, and have no effect on any of them. A backend logs each once. */
  idleLines?(devices: readonly Device[]): readonly Problem[];
  /** Returns a function that ends the subscription. */
  subscribe(changed: () => void): () => void;
}

/** Applies a configuration to devices, and takes back what a newer one no longer sets. */
export class AppliedConfiguration {
  private readonly applied = new WeakMap<Device, DeviceOptions>();

  constructor(private readonly configuration: Configuration) {}

  /** What to set on a device now. An option that the files leave as it was stays as the host may have set it. */
  changesFor(device: Device, log: Log): DeviceOptions {
    const before = this.applied.get(device) ?? {};
    const wanted = this.configuration.optionsFor(device, (message) => log.info(message));
    this.applied.set(device, wanted);
    const { defaults } = device;
    const names = Object.keys({ ...before, ...wanted }) as OptionName[];
    const changed = names.filter((name) => JSON.stringify(before[name]) !== JSON.stringify(wanted[name]));
    const changes = Object.fromEntries(changed.map((name) => [name, wanted[name] ?? defaults[name]]));
    // Setting curves, even none, would select the custom profile.
    if ('accelCustom' in changes && !wanted.accelCustom) {
      return {
        ...changes,
        accelCustom: undefined,
        accelProfile: wanted.accelProfile ?? defaults.accelProfile,
        accelSpeed: wanted.accelSpeed,
      };
    }
    return changes;
  }
}
