import type { DeviceInfo } from '../evdev/description.js';
import type { Connection, DeviceNode } from './device-node.js';

/** Returns the node of a companion. It has no hardware, so it delivers no events and ignores writes. */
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
