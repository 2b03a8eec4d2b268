import { closeSync, constants, openSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Log } from '../../core/log.js';
import type { DeviceDescription, DeviceInfo, UdevProperties } from '../../evdev/description.js';
import { udevTypeProperties } from '../../evdev/udev-defaults.js';
import type { Connection, DeviceNode } from '../../seat/device-node.js';
import { messageOf } from '../../text/printable.js';
import { fileFailure } from '../../text/read-text.js';
import type { TabletDatabase } from '../../wacom/model.js';
import { readSysfs, thisSystem } from '../sysfs.js';
import { withTabletTypes } from '../tablet-types.js';
import { LiveConnection } from './connection.js';
import { deviceGroupOf } from './device-group.js';
import { describeOpenDevice, useMonotonicClock } from './ioctls.js';
import type { Pump } from './pump.js';

const OPEN_FLAGS = constants.O_RDWR | constants.O_NONBLOCK;

/** How device nodes are opened, for a host that gets them from a session manager. */
export interface DeviceAccess {
  /** Returns a descriptor, or throws. `flags` are those of open(2). */
  readonly openDevice?: (path: string, flags: number) => number;
  readonly closeDevice?: (fd: number) => void;
}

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
  ended(node: LiveNode): void;
}

/** A description with its place, and with the properties that udev or libinput's helper has not given it. */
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

function openDirectly(path: string, flags: number): number {
  try {
    return openSync(path, flags);
  } catch (error) {
    // Reading is enough for all but the LEDs.
    if (!['EACCES', 'EROFS'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    return openSync(path, flags & ~constants.O_RDWR);
  }
}

/** A device node of this machine. */
export class LiveNode implements DeviceNode {
  readonly sysname: string;
  readonly node: string;
  readonly name: string;
  readonly udev: UdevProperties;

  constructor(
    readonly place: Place,
    private readonly host: NodeHost,
  ) {
    this.node = place.node;
    this.sysname = basename(place.syspath ?? place.node);
    this.name = (place.syspath && readSysfs(`${dirname(place.syspath)}/name`)) ?? '';
    this.udev = place.udev ?? {};
  }

  open(): Connection {
    const { access, pump, tablets, log } = this.host;
    const { openDevice = openDirectly, closeDevice = closeSync } = access;
    let fd: number;
    try {
      fd = openDevice(this.node, OPEN_FLAGS);
      if (!Number.isInteger(fd) || fd < 0) throw new Error(`openDevice gave ${fd} instead of a descriptor`);
    } catch (error) {
      const advice =
        (error as NodeJS.ErrnoException).code === 'EACCES'
          ? '; join the group "input", or open devices through a session'
          : '';
      throw new Error(`cannot open ${this.node}: ${fileFailure(error)}${advice}`, { cause: error });
    }
    const release = (): void => {
      try {
        closeDevice(fd);
      } catch (error) {
        log.error('caller', `closeDevice threw: ${messageOf(error)}`);
      }
    };
    try {
      useMonotonicClock(fd);
      return new LiveConnection(
        placeLiveDevice(describeOpenDevice(fd), this.place, tablets),
        fd,
        pump,
        () => this.host.ended(this),
        release,
      );
    } catch (error) {
      release();
      throw new Error(`${this.node} does not answer as an event device (${messageOf(error)})`, {
        cause: error,
      });
    }
  }
}
