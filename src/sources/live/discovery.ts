import { existsSync, statSync } from 'node:fs';
import type { Udev } from '../../native/addon.js';
import { eventNodesIn, isEventNode, locateNode } from '../sysfs.js';
import type { Place } from './live-node.js';
import { NODE_DIRECTORY, NodeWatch } from './node-watch.js';
import { awaitsUdev, udevIsRunning, udevPropertiesOf, withParentTypes } from './udev.js';

/** A device by a key that stays the same while it is plugged in. Null: that one has gone. */
export type Sighting = [key: string, place: Place | null];

/** Finds this machine's event devices, and notices when they come, go or change. */
export interface Discovery {
  /** One of these is readable when there is news. */
  readonly descriptors: readonly number[];
  /** Something may have changed of which no news will tell: call `scan` in a moment. */
  readonly wantsScan: boolean;
  /** The devices that have gone since the last sightings, and then all that are there. */
  scan(): Sighting[];
  news(): Sighting[];
  close(): void;
}

function optionalNodeWatch(): NodeWatch | null {
  try {
    return new NodeWatch();
  } catch {
    // A user has only so many inotify instances.
    return null;
  }
}

/**
 * Listens to udev, whose message comes once its rules have run to their end. Messages do not reach another
 * network or user namespace, so until the first has come, a change of the files asks for a scan.
 */
class UdevDiscovery implements Discovery {
  readonly descriptors: readonly number[];
  wantsScan = false;
  readonly #watch: NodeWatch | null;
  #hearsUdev = false;
  readonly #known = new Set<string>();
  readonly #udev: Udev;

  constructor(udev: Udev) {
    this.#udev = udev;
    const monitor = udev.monitor();
    this.#watch = optionalNodeWatch();
    this.descriptors = this.#watch ? [monitor, this.#watch.fd] : [monitor];
  }

  scan(): Sighting[] {
    const gone = [...this.#known].filter((syspath) => !existsSync(syspath));
    const sightings = gone.map((syspath) => this.#sight(syspath, null));
    this.wantsScan = false;
    for (const syspath of this.#udev.enumerate().filter(isEventNode)) {
      const udev = udevPropertiesOf(this.#udev, syspath);
      if (udev?.DEVNAME) sightings.push(this.#sight(syspath, { node: udev.DEVNAME, syspath, udev }));
      else if (awaitsUdev(this.#udev, syspath)) this.wantsScan = true;
    }
    return sightings;
  }

  news(): Sighting[] {
    const { messages, overflowed } = this.#udev.receive();
    const filesChanged = this.#watch?.hasChanged();
    if (messages.length > 0) this.#hearsUdev = true;
    if (filesChanged && !this.#hearsUdev) this.wantsScan = true;
    const sightings = messages.flatMap((message) => this.#read(message));
    return overflowed ? [...sightings, ...this.scan()] : sightings;
  }

  close(): void {
    this.#watch?.close();
  }

  #read(message: Record<string, string>): Sighting[] {
    const { ACTION: action, DEVNAME: node, DEVPATH: path } = message;
    const syspath = `/sys${path}`;
    if (!isEventNode(syspath) || !node) return [];
    // News that is read late may be of a device that has gone again.
    if (action === 'remove' || !existsSync(syspath)) return [this.#sight(syspath, null)];
    return [this.#sight(syspath, { node, syspath, udev: withParentTypes(this.#udev, syspath, message) })];
  }

  #sight(syspath: string, place: Place | null): Sighting {
    if (place) this.#known.add(syspath);
    else this.#known.delete(syspath);
    return [syspath, place];
  }
}

/** Watches the nodes themselves, where udevd is out of reach. Its database may still be there. */
class DirectoryDiscovery implements Discovery {
  readonly #watch = new NodeWatch();
  readonly descriptors = [this.#watch.fd];
  wantsScan = false;
  #known: readonly string[] = [];
  readonly #udev: Udev | null;

  constructor(udev: Udev | null) {
    this.#udev = udev;
  }

  scan(): Sighting[] {
    this.wantsScan = false;
    const present = eventNodesIn(NODE_DIRECTORY).flatMap((name) => this.#look(`${NODE_DIRECTORY}/${name}`));
    const keys = present.map(([key]) => key);
    const gone = this.#known.filter((key) => !keys.includes(key));
    this.#known = keys;
    return [...gone.map((key): Sighting => [key, null]), ...present];
  }

  news(): Sighting[] {
    return this.#watch.hasChanged() ? this.scan() : [];
  }

  close(): void {
    this.#watch.close();
  }

  #look(path: string): Sighting[] {
    try {
      const { node, syspath } = locateNode(path);
      const key = `${node} ${statSync(node).ino} ${syspath}`;
      if (!this.#udev || !syspath || !awaitsUdev(this.#udev, syspath)) {
        return [[key, { node, syspath, udev: udevPropertiesOf(this.#udev, syspath) }]];
      }
      // Until udev has spoken, nobody knows which seat it is for.
      this.wantsScan = true;
    } catch {
      // It has gone again, or is no event device.
    }
    return [];
  }
}

export function startDiscovery(udev: Udev | null): Discovery {
  return udev && udevIsRunning() ? new UdevDiscovery(udev) : new DirectoryDiscovery(udev);
}
