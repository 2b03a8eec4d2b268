import type { Device } from '../device/device.js';
import type { DeviceNode } from '../seat/device-node.js';
import type { SeatManager } from '../seat/seat-manager.js';
import type { Place } from '../sources/live/live-node.js';
import { udevPropertiesOf } from '../sources/live/udev.js';
import { locateNode } from '../sources/sysfs.js';
import { messageOf } from '../text/printable.js';
import { FileError } from '../text/problem.js';
import { LiveBackend, type LiveOptions } from './live-backend.js';

/** Devices that the host names one by one, whatever their seat. */
export class PathBackend extends LiveBackend {
  /** By the path as it was given, so that a link is followed afresh on resume. */
  readonly #nodes = new Map<string, DeviceNode>();
  /** The devices that `addPath` has returned while suspended, which were never on a seat here. */
  readonly #previews = new WeakMap<Device, DeviceNode>();

  /** @internal */
  constructor(options: LiveOptions = {}) {
    super(options);
    this.start();
  }

  /**
   * The paths that were added and have no device now: unplugged, suspended, or not to be opened again. Each
   * `resume()` tries them, so it has worked if this is empty afterwards.
   */
  get missingPaths(): string[] {
    return [...this.#nodes].filter(([, node]) => !this.manager.devices.has(node)).map(([path]) => path);
  }

  /**
   * Adds a node such as `/dev/input/event3`, or a link to one. A node that is there already gives the same
   * device again. Throws a FileError that says why if it cannot be used.
   *
   * While the backend is suspended, the node is only checked. The device that is returned then counts as
   * removed, and `resume` adds a new one, as it does for all paths.
   */
  addPath(path: string): Device {
    this.assertOpen();
    if (this.suspended) return this.#preview(path);
    return this.manager.perform(() => this.#add(path, this.manager));
  }

  /** @internal Opens a node even if it is there already, as libinput does, and does not remember it. */
  addPathAgain(path: string): Device {
    this.assertOpen();
    return this.manager.perform(() => this.#open(path, locateNode(path), this.manager));
  }

  /** Releases what the device holds, closes it, and forgets its path. */
  removeDevice(device: Device): void {
    const node = this.manager.nodeOf(device) ?? this.#previews.get(device);
    if (!node) return;
    for (const [path, known] of this.#nodes) if (known === node) this.#nodes.delete(path);
    this.manager.perform(() => this.manager.remove(node));
  }

  /** @internal */
  protected findDevices(): void {
    // The latest first, as in libinput.
    for (const path of [...this.#nodes.keys()].reverse()) {
      try {
        this.#add(path, this.manager);
      } catch (error) {
        this.manager.log.warning('kernel', `cannot bring back ${messageOf(error)}`);
      }
    }
  }

  #preview(path: string): Device {
    const manager = this.silentManager();
    const device = this.#add(path, manager);
    this.#previews.set(device, manager.nodeOf(device)!);
    manager.removeAll();
    return device;
  }

  #add(path: string, manager: SeatManager): Device {
    const location = locateNode(path);
    const present = [...manager.devices.values()].find(({ node }) => node.node === location.node);
    const device = present?.device ?? this.#open(path, location, manager);
    // A second name for a node that is there is not remembered, unless it once led to another.
    if (!present || this.#nodes.has(path)) this.#nodes.set(path, manager.nodeOf(device)!);
    return device;
  }

  #open(path: string, location: Omit<Place, 'udev'>, manager: SeatManager): Device {
    for (const [node] of manager.excluded) if (node.node === location.node) manager.remove(node);
    const node = this.nodeAt({
      ...location,
      udev: udevPropertiesOf(this.udev, location.syspath, { wait: true }),
    });
    const device = manager.add(node);
    if (!device) throw new FileError(path, manager.excluded.get(node)!.explanation);
    return device;
  }
}
