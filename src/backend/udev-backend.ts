import { MS, type Timer } from '../core/timers.js';
import { physicalSeatOf } from '../device/udev-properties.js';
import type { DeviceInfo } from '../evdev/description.js';
import { startDiscovery, type Discovery, type DeviceUpdate } from '../sources/live/discovery.js';
import type { LiveNode, DeviceLocation } from '../sources/live/live-node.js';
import type { VirtualDeviceSpec } from '../sources/virtual-spec.js';
import { quoted } from '../text/printable.js';
import { LiveBackend, type LiveOptions } from './live-backend.js';

/** The options of `InputBackend.udev`. */
export interface UdevOptions extends LiveOptions {
  /** The physical seat. The default is the session's seat, or `seat0` without a session. */
  readonly seat?: string;
}

/** Long enough for udev to finish with a new device and to send its message, if it sends one. */
const SCAN_DELAY = 250 * MS;

/** If one of these udev properties changes, the device is removed and added again. */
const PLACEMENT = /^(ID_SEAT|WL_SEAT|WL_OUTPUT|LIBINPUT_(IGNORE_DEVICE|DEVICE_GROUP|CALIBRATION_MATRIX))$/;

const placementOf = ({ udev }: DeviceLocation): string =>
  JSON.stringify(
    Object.entries(udev ?? {})
      .filter(([name]) => PLACEMENT.test(name))
      .sort(),
  );

/**
 * libinput's udev rules move the fuzz from the kernel into properties. When the rules run a second time, the
 * kernel's fuzz is 0 and the properties disappear, so this copies them from the earlier description.
 */
function withEarlierFuzz(location: DeviceLocation, before: DeviceLocation): DeviceLocation {
  const fuzz = Object.entries(before.udev ?? {}).filter(([name]) => name.startsWith('LIBINPUT_FUZZ_'));
  return { ...location, udev: location.udev && { ...Object.fromEntries(fuzz), ...location.udev } };
}

/**
 * A backend with all devices of one physical seat, which follows hot-plugging. libinput calls this a udev
 * context.
 */
export class UdevBackend extends LiveBackend {
  /** The name of the physical seat. */
  readonly seat: string;
  readonly #discovery!: Discovery;
  readonly #nodes = new Map<string, LiveNode>();
  readonly #scanTimer: Timer = this.manager.timers.create(() => this.#update(this.#discovery.scan()));

  /** @internal */
  constructor(options: UdevOptions = {}) {
    super(options);
    this.seat = options.seat ?? options.session?.seat ?? 'seat0';
    try {
      if (typeof this.seat !== 'string' || this.seat === '') {
        throw new TypeError('a seat needs a name, such as seat0');
      }
      this.#discovery = startDiscovery(this.udev);
      for (const fd of this.#discovery.descriptors) this.deviceReader.watch(fd);
      this.start();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** @internal */
  protected override describeVirtual(spec: VirtualDeviceSpec, index: number): DeviceInfo {
    const udev = { ID_SEAT: this.seat, ...spec.udev };
    if (physicalSeatOf(udev) !== this.seat) {
      throw new RangeError(
        `this backend has only the physical seat ${quoted(this.seat)}; use WL_SEAT to choose a logical seat`,
      );
    }
    return super.describeVirtual({ ...spec, udev }, index);
  }

  /** @internal */
  protected findRealDevices(): void {
    // Changes reported while suspended are discarded, because the scan finds the current state.
    this.#discovery.readUpdates();
    this.#update(this.#discovery.scan());
  }

  /** @internal */
  protected override readDeviceChanges(): void {
    // The changes are read even while suspended, or the descriptor would stay readable.
    const updates = this.#discovery.readUpdates();
    if (!this.suspended && !this.closed) this.#update(updates);
  }

  /** @internal */
  protected override dropDevices(): void {
    super.dropDevices();
    this.#nodes.clear();
    this.#scanTimer.cancel();
  }

  /** @internal */
  protected override release(): void {
    super.release();
    // This is undefined if the constructor has failed.
    this.#discovery?.close();
  }

  #update(updates: readonly DeviceUpdate[]): void {
    for (const [key, location] of updates) {
      const known = this.#nodes.get(key);
      if (known && location && this.#isUnchanged(known, location)) continue;
      if (known) this.manager.remove(known);
      this.#nodes.delete(key);
      if (location) this.#add(key, known ? withEarlierFuzz(location, known.location) : location);
    }
    if (this.#discovery.needsScan && !this.#scanTimer.pending) this.#scanTimer.set(this.now + SCAN_DELAY);
  }

  /**
   * A device that could not be opened, or was revoked, is tried again, because its permissions may have
   * changed.
   */
  #isUnchanged(node: LiveNode, location: DeviceLocation): boolean {
    const { devices, excluded } = this.manager;
    const reason = excluded.get(node)?.reason;
    const needsNoRetry = devices.has(node) || (reason !== undefined && reason !== 'unreadable');
    return needsNoRetry && placementOf(node.location) === placementOf(location);
  }

  #add(key: string, location: DeviceLocation): void {
    const node = this.nodeAt(location);
    this.#nodes.set(key, node);
    const seat = physicalSeatOf(node.udev);
    if (seat === this.seat) this.manager.add(node);
    else this.manager.exclude(node, 'other-seat', `it is on the seat ${quoted(seat)}`);
  }
}
