import type { Log } from '../core/log.js';
import type { FilterChain } from '../filters/chain.js';
import type { BuiltInFilter, FilterDefinition } from '../filters/filter.js';
import { guarded } from '../filters/guarded.js';
import { messageOf, quoted } from '../text/printable.js';
import type { EngineServices } from './engine-services.js';

/** The part of `ManagedDevice` that `UserFilters` uses. */
interface FilteredDevice {
  readonly log: Log;
  readonly isOpen: boolean;
  readonly removed: boolean;
  readonly engine: Pick<EngineServices, 'performForFilter'>;
  releaseAll(): void;
  refreshFilters(): void;
}

/**
 * The user's filters on one device. They run before the built-in ones. When one is added or removed,
 * everything that the device holds is released, because a key that the filter remaps would otherwise be
 * pressed with one code and released with another.
 */
export class UserFilters {
  readonly #installed = new Map<FilterDefinition, BuiltInFilter>();
  readonly #failed = new WeakSet<FilterDefinition>();
  readonly #builtInCount: number;
  readonly #device: FilteredDevice;
  readonly #chain: FilterChain;

  constructor(device: FilteredDevice, chain: FilterChain) {
    this.#device = device;
    this.#chain = chain;
    this.#builtInCount = chain.length;
  }

  get any(): boolean {
    return this.#installed.size > 0;
  }

  /** Whether a filter has thrown an error on this device, and has been switched off for it. */
  hasFailed(definition: FilterDefinition): boolean {
    return this.#failed.has(definition);
  }

  add(definition: FilterDefinition, deviceIsNew: boolean): void {
    const device = this.#device;
    // The filter's asynchronous work may continue after the filter or the device has been removed.
    const releaseAll = (): void => {
      if (this.#installed.get(definition) === filter && !device.removed) device.releaseAll();
    };
    const filter = guarded(definition, {
      isOpen: () => device.isOpen,
      perform: (call) => device.engine.performForFilter(call),
      releaseAll,
      failed: (error) => {
        this.#failed.add(definition);
        device.log.error(
          'caller',
          `the filter ${quoted(definition.name)} is switched off for this device, because it threw: ${messageOf(error)}`,
        );
        releaseAll();
      },
    });
    const wantsDevice = this.#chain.add(filter, this.#builtInCount);
    if (!wantsDevice) return;
    this.#installed.set(definition, filter);
    device.refreshFilters();
    if (!deviceIsNew) device.releaseAll();
  }

  remove(definition: FilterDefinition): void {
    const filter = this.#installed.get(definition);
    this.#installed.delete(definition);
    if (!filter) return;
    this.#chain.remove(filter);
    this.#device.refreshFilters();
    this.#device.releaseAll();
  }
}
