import type { DeviceInfo } from '../evdev/description.js';
import type { Connection, DeviceNode } from './device-node.js';

/** A companion has no hardware: nothing comes from its node, and what is written to it goes nowhere. */
export function companionNode(info: DeviceInfo): DeviceNode {
  const connection: Connection = {
    info,
    listen() {},
    write() {},
    grab() {},
    readModeLed: () => null,
    close() {},
  };
  const { sysname, node, name, udev } = info;
  return { sysname, node, name, udev, open: () => connection };
}
