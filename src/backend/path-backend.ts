import type { Device } from '../device/device.js';
import type { DeviceNode } from '../seat/device-node.js';
import type { SeatManager } from '../seat/seat-manager.js';
import type { DeviceLocation } from '../sources/live/live-node.js';
import { udevPropertiesOf } from '../sources/live/udev.js';
import { locateNode } from '../sources/sysfs.js';
import { messageOf } from '../text/printable.js';
import { FileError } from '../text/problem.js';
import { LiveBackend, type LiveOptions } from './live-backend.js';

/**
 * A backend whose devices the host adds by path, regardless of their seat. libinput calls this a path
 * context.
 */
export class PathBackend extends LiveBackend {
  /** Keyed by the path as it was given, so that a symbolic link is resolved again on resume. */
  readonly #nodes = new Map<string, DeviceNode>();
  /** The devices that `addPath` returned while the backend was suspended. They never joined a seat. */
  readonly #previews = new WeakMap<Device, DeviceNode>();

  /** @internal */
  constructor(options: LiveOptions = {}) {
    super(options);
    this.start();
  }

  /**
   * The added paths that have no device now, because it is unplugged or cannot be opened, or because the
   * backend is suspended. `resume()` tries each of them again, so it has fully succeeded if this list is
   * empty afterwards.
   */
  get missingPaths(): string[] {
    return [...this.#nodes].filter(([, node]) => !this.manager.devices.has(node)).map(([path]) => path);
  }

  /**
   * Adds an event node such as `/dev/input/event3`, or a symbolic link to one. If the node has already been
   * added, this returns the existing device. Throws a `FileError` with the reason if the node cannot be used.
   *
   * While the backend is suspended, the node is only checked. The returned device then counts as removed, and
   * `resume` adds a new one, as it does for every path.
   */
  addPath(path: string): Device {
    this.assertOpen();
    if (this.suspended) return this.#preview(path);
    return this.manager.perform(() => this.#add(path, this.manager));
  }

  /**
   * @internal Opens a node even if it is already open, as libinput does. The path is not kept for `resume`.
   */
  addPathAgain(path: string): Device {
    this.assertOpen();
    return this.manager.perform(() => this.#open(path, locateNode(path), this.manager));
  }

  /** Ends the device's presses and touches, closes it, and forgets its path. */
  removeDevice(device: Device): void {
    const node = this.manager.nodeOf(device) ?? this.#previews.get(device);
    if (!node) return;
    for (const [path, known] of this.#nodes) if (known === node) this.#nodes.delete(path);
    // This also keeps a virtual device from coming back on `resume`.
    this.virtual.unplug(node);
  }

  /** @internal */
  protected findRealDevices(): void {
    // Newest first, as in libinput.
    for (const path of [...this.#nodes.keys()].reverse()) {
      try {
        this.#add(path, this.manager);
      } catch (error) {
        this.manager.log.warning('kernel', `cannot resume ${messageOf(error)}`);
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
    // A second path to an open node is not remembered, unless that path used to lead to another node.
    if (!present || this.#nodes.has(path)) this.#nodes.set(path, manager.nodeOf(device)!);
    return device;
  }

  #open(path: string, location: Omit<DeviceLocation, 'udev'>, manager: SeatManager): Device {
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
