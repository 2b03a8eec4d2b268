// Classifies a device with the real engine, to find out which of its udev properties have an effect.
import { Log } from '../../core/log.js';
import { classify } from '../../device/classify.js';
import { DEVICE_OPTIONS } from '../../device/options.js';
import { UnusableDeviceError, type Traits } from '../../device/traits.js';
import { devicesThatRead, ignoredByUdev, propertyValueError } from '../../device/udev-properties.js';
import type { DeviceInfo, UdevProperties } from '../../evdev/description.js';
import { QuirksLookup, type QuirksOptions } from '../../quirks/lookup.js';
import { silentTablets } from '../devices.js';
import { hasAxisRanges } from '../quirks/effects.js';
import { listedQuirksOf } from '../quirks/explain.js';
import { hasSubstitution } from './udev-rules.js';

export class PropertyProbe {
  readonly #log = new Log(() => {}, 'error');
  readonly #tablets = silentTablets();
  readonly #quirks: QuirksLookup;

  constructor(options: QuirksOptions) {
    this.#quirks = new QuirksLookup(options);
  }

  /**
   * Returns why a device with these properties does not use the one called `name`. Returns null if it does,
   * or if that cannot be known without opening the device.
   */
  whyUnused(device: DeviceInfo, udev: UdevProperties, name: string): string | null {
    const value = udev[name] ?? '';
    const valueError = hasSubstitution(value) ? null : propertyValueError(name, value);
    if (valueError) return `the value is ignored: ${valueError}`;
    const readers = devicesThatRead(name);
    if (!readers) return null;
    const ignored = ignoredByUdev(udev);
    if (ignored) return `the device is left out: ${ignored}`;

    const quirks = this.#quirks.quirksFor({ ...device, udev }, listedQuirksOf(device));
    const read = new Set<string>();
    const watched = new Proxy(udev, {
      get(target, key: string) {
        read.add(key);
        return target[key];
      },
    });
    let traits: Traits;
    try {
      traits = classify({ ...device, udev: watched }, quirks, this.#tablets, this.#log);
    } catch (error) {
      if (!(error instanceof UnusableDeviceError)) throw error;
      return hasAxisRanges(device) ? `the device is left out: ${error.message}` : null;
    }
    // This property is not read during classification, but is the default of an option.
    const isUsed = name === 'WL_OUTPUT' ? DEVICE_OPTIONS.supports(traits, 'output') : read.has(name);
    return isUsed ? null : `this device never reads it; only ${readers} do`;
  }
}
