import type { Log } from '../core/log.js';
import type { Device } from '../device/device.js';
import { ALL_FEATURES, type BuiltInFeature, type Features } from '../device/features.js';
import type { FilterChain } from '../filters/chain.js';
import type { BuiltInFilter, FilterDefinition } from '../filters/filter.js';
import { guarded, type FilterTarget } from '../filters/guarded.js';
import { messageOf, quoted } from '../text/printable.js';
import type { EngineServices } from './engine-services.js';

/** The part of `ManagedDevice` that `UserFilters` uses. */
interface FilteredDevice {
  readonly log: Log;
  readonly isOpen: boolean;
  readonly removed: boolean;
  readonly features: Features;
  readonly engine: Pick<EngineServices, 'performForFilter' | 'filterTarget'>;
  releaseAll(): void;
  refreshFilters(): void;
}

/** What one filter has done to the device. */
interface Entry {
  /** Its place in the chain. Undefined if the filter does not want the device's frames. */
  stage?: BuiltInFilter;
  readonly disabledFeatures: Set<BuiltInFeature>;
  failed: boolean;
}

export function logFilterFailure(log: Log, { name }: FilterDefinition, error: unknown): void {
  const reason = messageOf(error);
  log.error(
    'caller',
    `the filter ${quoted(name)} is switched off for this device, because it threw: ${reason}`,
  );
}

/**
 * The user's filters on one device. They run before the built-in ones. When one is added or removed,
 * everything that the device holds is released, because a key that the filter remaps would otherwise be
 * pressed with one code and released with another.
 */
export class UserFilters {
  /** In the order of the chain. */
  readonly #entries = new Map<FilterDefinition, Entry>();
  readonly #builtInCount: number;
  readonly #device: FilteredDevice;
  readonly #chain: FilterChain;

  constructor(device: FilteredDevice, chain: FilterChain) {
    this.#device = device;
    this.#chain = chain;
    this.#builtInCount = chain.length;
  }

  get any(): boolean {
    return this.#chain.length > this.#builtInCount;
  }

  /** Whether a filter has thrown an error on this device, and has been switched off for it. */
  hasFailed(definition: FilterDefinition): boolean {
    return this.#entries.get(definition)?.failed ?? false;
  }

  /** Keeps the place of a filter whose `prepare` has thrown. */
  addFailed(definition: FilterDefinition): void {
    this.#entries.set(definition, { disabledFeatures: new Set(), failed: true });
  }

  add(definition: FilterDefinition, deviceIsNew: boolean): void {
    const device = this.#device;
    const entry: Entry = { disabledFeatures: new Set(), failed: false };
    this.#entries.set(definition, entry);
    // The filter's asynchronous work may continue after the filter or the device has been removed.
    const isCurrent = (): boolean => this.#entries.get(definition) === entry && !device.removed;
    const releaseAll = (): void => {
      if (isCurrent() && entry.stage) device.releaseAll();
    };
    const stage = guarded(definition, {
      isOpen: () => device.isOpen,
      perform: (call) => device.engine.performForFilter(call),
      releaseAll,
      targetOf: (other: Device) => device.engine.filterTarget(other, definition),
      disableFeature: (feature) => {
        entry.disabledFeatures.add(feature);
        if (isCurrent()) this.#refresh();
      },
      failed: (error) => {
        entry.failed = true;
        logFilterFailure(device.log, definition, error);
        releaseAll();
      },
    });
    const wantsDevice = this.#chain.add(stage, this.#builtInCount);
    if (!wantsDevice) return;
    entry.stage = stage;
    this.#refresh();
    if (!deviceIsNew) device.releaseAll();
  }

  remove(definition: FilterDefinition): void {
    const entry = this.#entries.get(definition);
    this.#entries.delete(definition);
    if (!entry) return;
    if (entry.stage) this.#chain.remove(entry.stage);
    this.#refresh();
    if (entry.stage) this.#device.releaseAll();
  }

  removeAll(): void {
    for (const definition of [...this.#entries.keys()]) this.remove(definition);
  }

  /** Call before the device is removed, while what the filters emit can still be released. */
  destroy(): void {
    for (const { stage } of this.#entries.values()) if (stage) this.#chain.destroy(stage);
  }

  /** Returns the way into this device for the frames that a filter sends from another device. */
  targetFor(sender: FilterDefinition): FilterTarget {
    let skipped = 0;
    for (const [definition, { stage }] of this.#entries) {
      if (stage) skipped++;
      if (definition === sender) break;
    }
    return {
      emit: (frame) => {
        if (this.#device.isOpen) this.#chain.forward(frame, -1 << skipped);
      },
      releaseAll: () => this.#device.releaseAll(),
    };
  }

  #refresh(): void {
    const { features } = this.#device;
    Object.assign(features, ALL_FEATURES);
    for (const { disabledFeatures } of this.#entries.values()) {
      for (const feature of disabledFeatures) features[feature] = false;
    }
    this.#device.refreshFilters();
  }
}
