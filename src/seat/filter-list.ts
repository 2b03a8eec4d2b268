import type { Log } from '../core/log.js';
import { codesAfterQuirks, hasInputType } from '../device/classify.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { FilterDefinition } from '../filters/filter.js';
import { MAX_USER_FILTERS } from '../filters/guarded.js';
import { PreparedDevice } from '../filters/prepare.js';
import type { Quirks } from '../quirks/keys.js';
import type { ManagedDevice } from './managed-device.js';
import { logFilterFailure } from './user-filters.js';

/** What the list needs from the `SeatManager`. */
interface FilteredDevices {
  readonly log: Log;
  /** All devices except the companions. */
  devices(): ManagedDevice[];
  /** Removes a device and adds it again. */
  addAgain(device: ManagedDevice): void;
  /** Tries to add the devices that were left out as unusable. */
  retryUnusable(): void;
}

/** The user's filters of a backend, in order. It applies each change of the list to all devices. */
export class FilterList {
  /** Set this to false for a host that ignores the devices that it has not added itself, as Xorg does. */
  mayAddDevices = true;
  #filters: readonly FilterDefinition[] = [];
  /** The changes with which each device was classified. */
  readonly #fingerprints = new WeakMap<ManagedDevice, string>();
  readonly #owner: FilteredDevices;

  constructor(owner: FilteredDevices) {
    this.#owner = owner;
  }

  get all(): readonly FilterDefinition[] {
    return this.#filters;
  }

  add(filter: FilterDefinition): void {
    if (this.#filters.includes(filter)) return;
    if (this.#filters.length >= MAX_USER_FILTERS) {
      throw new RangeError(`there are already ${MAX_USER_FILTERS} filters, which is the limit`);
    }
    const filters = [...this.#filters, filter];
    if (filter.prepare) return this.replace(filters);
    this.#filters = filters;
    for (const device of this.#owner.devices()) device.userFilters.add(filter, false);
  }

  remove(filter: FilterDefinition): void {
    if (!this.#filters.includes(filter)) return;
    const filters = this.#filters.filter((other) => other !== filter);
    if (filter.prepare) return this.replace(filters);
    this.#filters = filters;
    for (const device of this.#owner.devices()) device.userFilters.remove(filter);
  }

  /** Destroys all filters on all devices, and starts these in their place. */
  replace(filters: readonly FilterDefinition[]): void {
    const devices = this.#owner.devices();
    for (const device of devices) device.userFilters.removeAll();
    this.#filters = filters;
    for (const device of devices) this.#restartOn(device);
    if (this.mayAddDevices) this.#owner.retryUnusable();
  }

  /** Applies the quirks to a device's codes, and then each filter's `prepare`. */
  prepare(info: DeviceInfo, quirks: Quirks): PreparedDevice {
    const filters = this.#filters.filter((filter) => !filter.prepare || hasInputType(info));
    return new PreparedDevice(info, codesAfterQuirks(info, quirks), filters, (filter, error) =>
      logFilterFailure(this.#owner.log.forDevice(info.sysname), filter, error),
    );
  }

  addToNewDevice(device: ManagedDevice, prepared: PreparedDevice): void {
    this.#fingerprints.set(device, prepared.fingerprint);
    this.#createFilters(device, prepared, true);
  }

  #restartOn(device: ManagedDevice): void {
    const prepared = this.prepare(device.traits.info, device.traits.quirks);
    const hasChanged = prepared.fingerprint !== this.#fingerprints.get(device);
    if (hasChanged && this.mayAddDevices) {
      prepared.discard();
      return this.#owner.addAgain(device);
    }
    if (hasChanged) {
      device.log.warning('caller', 'the changes to its codes and axes take effect when it is next added');
    }
    this.#createFilters(device, prepared, false);
  }

  #createFilters({ userFilters }: ManagedDevice, prepared: PreparedDevice, deviceIsNew: boolean): void {
    for (const filter of this.#filters) {
      if (prepared.filters.includes(filter)) userFilters.add(filter, deviceIsNew);
      else userFilters.addFailed(filter);
    }
  }
}
