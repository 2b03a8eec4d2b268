import { existsSync, fstatSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Log } from '../../core/log.js';
import type { DeviceDescription, DeviceInfo, UdevProperties } from '../../evdev/description.js';
import { udevTypeProperties } from '../../evdev/udev-defaults.js';
import type { Connection, DeviceNode } from '../../seat/device-node.js';
import { messageOf } from '../../text/printable.js';
import type { TabletDatabase } from '../../wacom/model.js';
import { deviceNumberOf, readSysfs, thisSystem } from '../sysfs.js';
import { withTabletTypes } from '../tablet-types.js';
import { openNode, readThrough, type DeviceAccess } from './access.js';
import { LiveConnection } from './connection.js';
import { deviceGroupOf } from './device-group.js';
import { describeOpenDevice, useMonotonicClock } from './ioctls.js';
import type { Pump } from './pump.js';

/** Where a device is, and what udev says of it: null if nothing. */
export interface Place {
  readonly node: string;
  readonly syspath: string | null;
  readonly udev: UdevProperties | null;
}

export interface NodeHost {
  readonly pump: Pump;
  readonly access: DeviceAccess;
  readonly tablets: TabletDatabase;
  readonly log: Log;
  /** The device has been unplugged or revoked. */
  ended(node: LiveNode): void;
}

/** A description with its place, and the properties that udev or libinput's helper has not given it. */
export function placeLiveDevice(
  description: DeviceDescription,
  { node, syspath, udev }: Place,
  tablets: TabletDatabase,
): DeviceInfo {
  const placed: DeviceInfo = {
    ...description,
    node,
    syspath,
    sysname: basename(syspath ?? node),
    system: thisSystem(),
    udev: udev ?? udevTypeProperties(description),
    virtual: syspath?.startsWith('/sys/devices/virtual/input/') ?? false,
  };
  const info = udev ? placed : withTabletTypes(placed, tablets);
  const group = info.udev.LIBINPUT_DEVICE_GROUP ?? deviceGroupOf(info, tablets);
  return group ? { ...info, udev: { ...info.udev, LIBINPUT_DEVICE_GROUP: group } } : info;
}

/**
 * The kernel gives a node's number to the next device as soon as it is free, but never uses a path in sysfs
 * twice. So an open descriptor is the device that was described if that path is still there, with its number.
 */
function isDeviceAt(syspath: string, fd: number): boolean {
  const number = readSysfs(`${syspath}/dev`);
  if (number === null) return existsSync(syspath);
  try {
    const stats = fstatSync(fd);
    // A host's hook may stand in for the device with another kind of file.
    return !stats.isCharacterDevice() || number === deviceNumberOf(stats);
  } catch {
    // The hook has given a descriptor that is not open.
    return false;
  }
}

/** A device node of this machine. */
export class LiveNode implements DeviceNode {
  readonly sysname: string;
  readonly node: string;
  readonly name: string;
  readonly udev: UdevProperties;
  readonly #host: NodeHost;

  constructor(
    readonly place: Place,
    host: NodeHost,
  ) {
    this.#host = host;
    this.node = place.node;
    this.sysname = basename(place.syspath ?? place.node);
    this.name = (place.syspath && readSysfs(`${dirname(place.syspath)}/name`)) ?? '';
    this.udev = place.udev ?? {};
  }

  open(): Connection {
    const { access, pump, tablets, log } = this.#host;
    // The host's hook may take long, and so may the first use of the quirks or of libwacom's database.
    pump.expectDelay();
    const { fd, close } = openNode(this.node, access, log);
    const { syspath } = this.place;
    if (syspath && !isDeviceAt(syspath, fd)) {
      close();
      throw new Error(`${this.node} is not the device that was found there`);
    }
    try {
      useMonotonicClock(fd);
      const info = placeLiveDevice(describeOpenDevice(fd), this.place, tablets);
      const readFile = (path: string): string | null => {
        pump.expectDelay();
        return readThrough(path, access, log);
      };
      return new LiveConnection(info, fd, pump, () => this.#host.ended(this), close, readFile);
    } catch (error) {
      close();
      throw new Error(`${this.node} does not answer as an event device (${messageOf(error)})`, {
        cause: error,
      });
    }
  }
}
