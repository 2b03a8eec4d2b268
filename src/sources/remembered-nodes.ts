import { removeFrom } from '../core/lists.js';
import type { Device } from '../device/device.js';
import type { DeviceNode } from '../seat/device-node.js';
import type { SeatManager } from '../seat/seat-manager.js';

/**
 * The devices that the host has added explicitly. They are added again on resume, as in libinput's path
 * context.
 */
export class RememberedNodes {
  /** The most recently added comes first, which is the order in which libinput restores them. */
  readonly nodes: DeviceNode[] = [];
  readonly #manager: SeatManager;

  constructor(manager: SeatManager) {
    this.#manager = manager;
  }

  add(node: DeviceNode): Device | undefined {
    this.remember(node);
    return this.#manager.devices.get(node)?.device ?? this.#manager.add(node);
  }

  remove(node: DeviceNode): void {
    removeFrom(this.nodes, node);
    this.#manager.remove(node);
  }

  restore(): void {
    for (const node of [...this.nodes]) if (!this.#manager.devices.has(node)) this.#manager.add(node);
  }

  /** Puts a node on the list without adding its device now. */
  remember(node: DeviceNode): void {
    removeFrom(this.nodes, node);
    this.nodes.unshift(node);
  }
}
