import { realpathSync, statSync } from 'node:fs';
import type { Backend, BackendOptions } from '../backend/backend.js';
import { PathBackend } from '../backend/path-backend.js';
import { VirtualBackend } from '../backend/virtual-backend.js';
import { Log } from '../core/log.js';
import type { Capability } from '../device/device.js';
import type { DeviceInfo } from '../evdev/description.js';
import { loadRecording } from '../recording/load.js';
import { Player } from '../recording/player.js';
import type { ExcludedDevice } from '../seat/device-node.js';
import { placeLiveDevice } from '../sources/live/live-node.js';
import { openUdev, udevPropertiesOf } from '../sources/live/udev.js';
import { describeFromSysfs, eventNodesIn, locateNode } from '../sources/sysfs.js';
import { FileError } from '../text/problem.js';
import { WacomDatabase } from '../wacom/database.js';

/** Whether a path stands for a device of this machine, rather than a recording. */
export function isLive(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return (
    path.startsWith('/sys/') ||
    path.startsWith('/dev/input/') ||
    (stats?.isCharacterDevice() === true && !path.startsWith('/dev/std'))
  );
}

/** How the reports name a device. */
export type NamedDevice = Pick<DeviceInfo, 'sysname' | 'name'>;

export const liveNodes = (): string[] => eventNodesIn('/dev/input').map((name) => `/dev/input/${name}`);

/**
 * The devices in a recording, the one at a path, or all of this machine. A live one is not opened, so this needs no
 * permission, and leaves the ranges of its axes out.
 */
export function describeDevices(path?: string): DeviceInfo[] {
  if (path !== undefined && !isLive(path)) return loadRecording(path).devices.map(({ info }) => info);
  const paths =
    path === undefined
      ? eventNodesIn('/sys/class/input').map((name) => realpathSync(`/sys/class/input/${name}`))
      : [path];
  const tablets = new WacomDatabase(undefined, new Log(() => {}, 'error'));
  const udev = openUdev();
  try {
    return paths.map((each) => {
      const { node, syspath } = locateNode(each);
      if (!syspath) throw new FileError(each, 'sysfs does not know it');
      return placeLiveDevice(
        describeFromSysfs(syspath),
        { node, syspath, udev: udevPropertiesOf(udev, syspath) },
        tablets,
      );
    });
  } finally {
    udev?.close();
  }
}

/** Adds the devices at some paths, or all of this machine whatever their seat, for as long as `use` runs. */
export function withDevices<T>(
  paths: readonly string[],
  options: BackendOptions,
  use: (input: Backend) => T,
): T {
  const recordings = paths.filter((path) => !isLive(path)).map((path) => loadRecording(path));
  if (recordings.length > 0 && recordings.length < paths.length) {
    throw new Error('give either devices or recordings, not both');
  }
  const input = recordings.length > 0 ? new VirtualBackend(options) : new PathBackend(options);
  try {
    if (input instanceof VirtualBackend) {
      const devices = recordings
        .flatMap((recording) => recording.devices)
        .map((device, index) => ({
          ...device,
          info: { ...device.info, sysname: `event${index}`, node: `/dev/input/event${index}` },
          events: new Int32Array(),
        }));
      const player = new Player(
        { devices, actions: [], problems: recordings.flatMap(({ problems }) => problems) },
        input,
      );
      while (player.step());
    } else {
      for (const path of paths.length > 0 ? paths : liveNodes()) addUnlessExcluded(input, path);
    }
    return use(input);
  } finally {
    input.close();
  }
}

/** One that is left out is in `excluded`; only a path that is no device at all is an error. */
function addUnlessExcluded(input: PathBackend, path: string): void {
  const { node } = locateNode(path);
  try {
    input.addPath(path);
  } catch (error) {
    if (!input.excluded.some((device) => device.node === node)) throw error;
  }
}

export interface SeatSurvey {
  readonly seats: readonly {
    readonly name: string;
    readonly logicalSeats: readonly {
      readonly name: string;
      readonly groups: readonly {
        readonly number: number;
        /** LIBINPUT_DEVICE_GROUP. */
        readonly name: string | null;
        readonly devices: readonly {
          readonly sysname: string;
          readonly name: string;
          readonly capabilities: readonly Capability[];
        }[];
      }[];
    }[];
  }[];
  readonly excluded: readonly ExcludedDevice[];
}

const distinct = <T>(values: readonly T[]): T[] => [...new Set(values)];

/** The tree of seats, of some devices or recordings or else of the whole machine. */
export function surveySeats(paths: readonly string[] = [], options: BackendOptions = {}): SeatSurvey {
  return withDevices(paths, options, ({ seats, excluded }) => ({
    seats: distinct(seats.map(({ physicalName }) => physicalName))
      .sort()
      .map((physical) => ({
        name: physical,
        logicalSeats: seats
          .filter(({ physicalName }) => physicalName === physical)
          .map(({ logicalName, devices }) => ({
            name: logicalName,
            groups: distinct(devices.map(({ group }) => group)).map((number) => {
              const members = devices.filter(({ group }) => group === number);
              const name = members[0].info.udev.LIBINPUT_DEVICE_GROUP ?? null;
              return {
                number,
                name,
                devices: members.map((device) => ({
                  sysname: device.sysname,
                  name: device.name,
                  capabilities: device.capabilities,
                })),
              };
            }),
          })),
      })),
    excluded,
  }));
}
