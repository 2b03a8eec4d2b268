import type { Device } from '../device/device.js';
import type { DeviceNode } from '../seat/device-node.js';
import { udevPropertiesOf } from '../sources/live/udev.js';
import { locateNode } from '../sources/sysfs.js';
import { messageOf } from '../text/printable.js';
import { FileError } from '../text/problem.js';
import { LiveBackend, type LiveOptions } from './live-backend.js';

/** Devices that the host names one by one, whatever their seat. */
export class PathBackend extends LiveBackend {
  /** By the path as it was given, so that a link is followed afresh on resume. */
  readonly #nodes = new Map<string, DeviceNode>();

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

  /** Adds a node such as `/dev/input/event3`, or a link to one. Throws a FileError that says why if it cannot be used. */
  addPath(path: string): Device {
    this.assertOpen();
    return this.manager.perform(() => this.#add(path));
  }

  removeDevice(device: Device): void {
    const node = this.manager.nodeOf(device);
    for (const [path, known] of this.#nodes) if (known === node) this.#nodes.delete(path);
    if (node) this.manager.perform(() => this.manager.remove(node));
  }

  /** @internal */
  protected findDevices(): void {
    for (const path of [...this.#nodes.keys()].reverse()) {
      try {
        this.#add(path);
      } catch (error) {
        this.manager.log.warning('kernel', `cannot bring back ${messageOf(error)}`);
      }
    }
  }

  #add(path: string): Device {
    const { manager } = this;
    const { node: devicePath, syspath } = locateNode(path);
    const present = [...manager.devices.values()].find(({ node }) => node.node === devicePath);
    if (present) {
      // Two remembered paths may have come to lead to one node.
      if (this.#nodes.has(path)) this.#nodes.set(path, present.node);
      return present.device;
    }
    for (const [node] of manager.excluded) if (node.node === devicePath) manager.remove(node);
    const node = this.nodeAt({ node: devicePath, syspath, udev: udevPropertiesOf(this.udev, syspath, true) });
    const device = manager.add(node);
    if (!device) throw new FileError(path, manager.excluded.get(node)!.explanation);
    this.#nodes.set(path, node);
    return device;
  }
}
