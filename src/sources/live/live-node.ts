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
import { openNode, readLedFile, type DeviceAccess } from './access.js';
import { LiveConnection } from './connection.js';
import { deviceGroupOf } from './device-group.js';
import { describeOpenDevice, useMonotonicClock } from './ioctls.js';
import type { DeviceReader } from './device-reader.js';

/** The paths of a device and its udev properties. `udev` is null if udev has no entry for the device. */
export interface DeviceLocation {
  readonly node: string;
  readonly syspath: string | null;
  readonly udev: UdevProperties | null;
}

/** What a LiveNode needs from the backend or tool that owns it. */
export interface NodeContext {
  readonly deviceReader: DeviceReader;
  readonly access: DeviceAccess;
  readonly tablets: TabletDatabase;
  readonly log: Log;
  /** Called when the device has been unplugged or revoked. */
  onEnd(node: LiveNode): void;
}

/**
 * Combines a device's description with its location. Derives the udev properties that udev, or libinput's
 * udev helper, has not set.
 */
export function buildLiveDeviceInfo(
  description: DeviceDescription,
  { node, syspath, udev }: DeviceLocation,
  tablets: TabletDatabase,
): DeviceInfo {
  const located: DeviceInfo = {
    ...description,
    node,
    syspath,
    sysname: basename(syspath ?? node),
    system: thisSystem(),
    udev: udev ?? udevTypeProperties(description),
    virtual: syspath?.startsWith('/sys/devices/virtual/input/') ?? false,
  };
  const info = udev ? located : withTabletTypes(located, tablets);
  const group = info.udev.LIBINPUT_DEVICE_GROUP ?? deviceGroupOf(info, tablets);
  return group ? { ...info, udev: { ...info.udev, LIBINPUT_DEVICE_GROUP: group } } : info;
}

/**
 * Returns whether an open descriptor belongs to the device at `syspath`. The kernel reuses a device number as
 * soon as it is free, but never reuses a sysfs path. It is therefore the same device if the path still exists
 * and has the descriptor's device number.
 */
function matchesSyspath(syspath: string, fd: number): boolean {
  const number = readSysfs(`${syspath}/dev`);
  if (number === null) return existsSync(syspath);
  try {
    const stats = fstatSync(fd);
    // The host's hook may return another kind of file in place of the device.
    return !stats.isCharacterDevice() || number === deviceNumberOf(stats);
  } catch {
    // The hook returned a descriptor that is not open.
    return false;
  }
}

/** A real device node in /dev/input, which the seat manager can open. */
export class LiveNode implements DeviceNode {
  readonly sysname: string;
  readonly node: string;
  readonly name: string;
  readonly udev: UdevProperties;
  readonly #context: NodeContext;

  constructor(
    readonly location: DeviceLocation,
    context: NodeContext,
  ) {
    this.#context = context;
    this.node = location.node;
    this.sysname = basename(location.syspath ?? location.node);
    this.name = (location.syspath && readSysfs(`${dirname(location.syspath)}/name`)) ?? '';
    this.udev = location.udev ?? {};
  }

  open(): Connection {
    const { access, deviceReader, tablets, log } = this.#context;
    // The host's hook may be slow, and so may the first use of the quirks or of libwacom's database.
    deviceReader.expectDelay();
    const { fd, close } = openNode(this.node, access, log);
    const { syspath } = this.location;
    if (syspath && !matchesSyspath(syspath, fd)) {
      close();
      throw new Error(`${this.node} was reused for another device before it could be opened`);
    }
    try {
      useMonotonicClock(fd);
      const info = buildLiveDeviceInfo(describeOpenDevice(fd), this.location, tablets);
      const readFile = (path: string): string | null => {
        deviceReader.expectDelay();
        return readLedFile(path, access, log);
      };
      return new LiveConnection(info, fd, deviceReader, () => this.#context.onEnd(this), close, readFile);
    } catch (error) {
      close();
      throw new Error(`${this.node} does not respond to evdev requests (${messageOf(error)})`, {
        cause: error,
      });
    }
  }
}
