// Finds the machine's event devices and detects hot-plug, through udev or by watching /dev/input.
import { existsSync, statSync } from 'node:fs';
import type { Udev } from '../../native/addon.js';
import { eventNodesIn, isEventNode, locateNode } from '../sysfs.js';
import type { DeviceLocation } from './live-node.js';
import { NODE_DIRECTORY, NodeWatch } from './node-watch.js';
import { isPendingInUdev, udevIsRunning, udevPropertiesOf, withParentTypes } from './udev.js';

/**
 * The current location of a device, or null if it was removed. The key stays the same while the device is
 * plugged in.
 */
export type DeviceUpdate = [key: string, location: DeviceLocation | null];

/** Finds this machine's event devices, and reports when they are added, removed or changed. */
export interface Discovery {
  /** When one of these descriptors is readable, call `readUpdates`. */
  readonly descriptors: readonly number[];
  /** True if there may be a change that `readUpdates` will not report. Call `scan` after a short delay. */
  readonly needsScan: boolean;
  /**
   * Returns the devices that were removed since the last report, followed by all devices that are present.
   */
  scan(): DeviceUpdate[];
  /** Returns the changes since the last call, without blocking. */
  readUpdates(): DeviceUpdate[];
  close(): void;
}

function optionalNodeWatch(): NodeWatch | null {
  try {
    return new NodeWatch();
  } catch {
    // The number of inotify instances per user is limited.
    return null;
  }
}

/**
 * Uses the udev monitor, which reports a device once all rules have run for it. udev's messages do not reach
 * other network or user namespaces. Until the first message arrives, a change in /dev/input or in udev's
 * database therefore requests a scan.
 */
class UdevDiscovery implements Discovery {
  readonly descriptors: readonly number[];
  needsScan = false;
  readonly #watch: NodeWatch | null;
  #receivesUdevMessages = false;
  readonly #known = new Set<string>();
  readonly #udev: Udev;

  constructor(udev: Udev) {
    this.#udev = udev;
    const monitor = udev.monitor();
    this.#watch = optionalNodeWatch();
    this.descriptors = this.#watch ? [monitor, this.#watch.fd] : [monitor];
  }

  scan(): DeviceUpdate[] {
    const gone = [...this.#known].filter((syspath) => !existsSync(syspath));
    const updates = gone.map((syspath) => this.#track(syspath, null));
    this.needsScan = false;
    for (const syspath of this.#udev.enumerate().filter(isEventNode)) {
      const udev = udevPropertiesOf(this.#udev, syspath);
      if (udev?.DEVNAME) updates.push(this.#track(syspath, { node: udev.DEVNAME, syspath, udev }));
      else if (isPendingInUdev(this.#udev, syspath)) this.needsScan = true;
    }
    return updates;
  }

  readUpdates(): DeviceUpdate[] {
    const { messages, overflowed } = this.#udev.receive();
    const filesChanged = this.#watch?.hasChanged();
    if (messages.length > 0) this.#receivesUdevMessages = true;
    if (filesChanged && !this.#receivesUdevMessages) this.needsScan = true;
    const updates = messages.flatMap((message) => this.#parseMessage(message));
    return overflowed ? [...updates, ...this.scan()] : updates;
  }

  close(): void {
    this.#watch?.close();
  }

  #parseMessage(message: Record<string, string>): DeviceUpdate[] {
    const { ACTION: action, DEVNAME: node, DEVPATH: path } = message;
    const syspath = `/sys${path}`;
    if (!isEventNode(syspath) || !node) return [];
    // If the message is read late, the device may already have been removed again.
    if (action === 'remove' || !existsSync(syspath)) return [this.#track(syspath, null)];
    return [this.#track(syspath, { node, syspath, udev: withParentTypes(this.#udev, syspath, message) })];
  }

  #track(syspath: string, location: DeviceLocation | null): DeviceUpdate {
    if (location) this.#known.add(syspath);
    else this.#known.delete(syspath);
    return [syspath, location];
  }
}

/** Watches /dev/input directly, for when udevd cannot be reached. udev's database is used if it exists. */
class DirectoryDiscovery implements Discovery {
  readonly #watch = new NodeWatch();
  readonly descriptors = [this.#watch.fd];
  needsScan = false;
  #known: readonly string[] = [];
  readonly #udev: Udev | null;

  constructor(udev: Udev | null) {
    this.#udev = udev;
  }

  scan(): DeviceUpdate[] {
    this.needsScan = false;
    const present = eventNodesIn(NODE_DIRECTORY).flatMap((name) =>
      this.#inspectNode(`${NODE_DIRECTORY}/${name}`),
    );
    const keys = present.map(([key]) => key);
    const gone = this.#known.filter((key) => !keys.includes(key));
    this.#known = keys;
    return [...gone.map((key): DeviceUpdate => [key, null]), ...present];
  }

  readUpdates(): DeviceUpdate[] {
    return this.#watch.hasChanged() ? this.scan() : [];
  }

  close(): void {
    this.#watch.close();
  }

  #inspectNode(path: string): DeviceUpdate[] {
    try {
      const { node, syspath } = locateNode(path);
      const key = `${node} ${statSync(node).ino} ${syspath}`;
      if (!this.#udev || !syspath || !isPendingInUdev(this.#udev, syspath)) {
        return [[key, { node, syspath, udev: udevPropertiesOf(this.#udev, syspath) }]];
      }
      // The device's seat is unknown until udev has processed it.
      this.needsScan = true;
    } catch {
      // The node was removed in the meantime, or is not an event device.
    }
    return [];
  }
}

export function startDiscovery(udev: Udev | null): Discovery {
  return udev && udevIsRunning() ? new UdevDiscovery(udev) : new DirectoryDiscovery(udev);
}
