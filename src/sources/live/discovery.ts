import { readSync, statSync } from 'node:fs';
import { addon, type Udev } from '../../native/addon.js';
import { eventNodesIn, isEventNode, locateNode } from '../sysfs.js';
import type { Place } from './live-node.js';
import { udevIsRunning, udevPropertiesOf, withParentTypes } from './udev.js';

const NODE_DIRECTORY = '/dev/input';

/** The devices by a key that stays the same while one is plugged in. Null: that one has gone. */
export type Sightings = [key: string, place: Place | null][];

/** Finds this machine's event devices, and notices when they come, go or change. */
export interface Discovery {
  /** Readable when there is news. */
  readonly fd: number;
  all(): Sightings;
  news(): Sightings;
  close(): void;
}

class UdevDiscovery implements Discovery {
  readonly fd: number;

  constructor(private readonly udev: Udev) {
    this.fd = udev.monitor();
  }

  /** A device that udev is still working on comes later, as news. */
  all(): Sightings {
    return this.udev
      .enumerate()
      .filter(isEventNode)
      .flatMap((syspath): Sightings => {
        const udev = udevPropertiesOf(this.udev, syspath);
        return udev?.DEVNAME ? [[syspath, { node: udev.DEVNAME, syspath, udev }]] : [];
      });
  }

  news(): Sightings {
    const sightings: Sightings = [];
    for (let message; (message = this.udev.receive());) {
      const syspath = `/sys${message.DEVPATH}`;
      if (!isEventNode(syspath) || !message.DEVNAME) continue;
      sightings.push([
        syspath,
        message.ACTION === 'remove'
          ? null
          : { node: message.DEVNAME, syspath, udev: withParentTypes(this.udev, syspath, message) },
      ]);
    }
    return sightings;
  }

  close(): void {}
}

/** Without udevd, the nodes themselves are watched. */
class DirectoryDiscovery implements Discovery {
  private readonly notifier = new (addon().files.Notifier)();
  readonly fd = this.notifier.fd();
  private known: string[] = [];

  constructor(private readonly udev: Udev | null) {}

  all(): Sightings {
    const { notifier } = this;
    // The directory exists only while there is a device, and may appear between the two calls.
    const exists =
      notifier.watch(NODE_DIRECTORY) || (notifier.watch('/dev') && notifier.watch(NODE_DIRECTORY));
    const sightings = (exists ? eventNodesIn(NODE_DIRECTORY) : []).flatMap((name): Sightings => {
      try {
        const { node, syspath } = locateNode(`${NODE_DIRECTORY}/${name}`);
        return [
          [`${node} ${statSync(node).ino}`, { node, syspath, udev: udevPropertiesOf(this.udev, syspath) }],
        ];
      } catch {
        return [];
      }
    });
    this.known = sightings.map(([key]) => key);
    return sightings;
  }

  news(): Sightings {
    try {
      while (readSync(this.fd, Buffer.allocUnsafe(4096)) > 0);
    } catch {
      // Nothing more to read. What it said does not matter, as the directory is listed anyway.
    }
    const before = this.known;
    const present = this.all();
    return [
      ...before.filter((key) => !this.known.includes(key)).map((key): Sightings[number] => [key, null]),
      ...present,
    ];
  }

  close(): void {
    this.notifier.close();
  }
}

export function startDiscovery(udev: Udev | null): Discovery {
  return udev && udevIsRunning() ? new UdevDiscovery(udev) : new DirectoryDiscovery(udev);
}
