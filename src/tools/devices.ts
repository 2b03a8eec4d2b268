import { realpathSync, statSync } from 'node:fs';
import type { Backend, BackendOptions } from '../backend/backend.js';
import { PathBackend } from '../backend/path-backend.js';
import { VirtualBackend } from '../backend/virtual-backend.js';
import { Log } from '../core/log.js';
import type { Capability, Device } from '../device/device.js';
import type { DeviceInfo } from '../evdev/description.js';
import { loadRecording } from '../recording/load.js';
import { Player } from '../recording/player.js';
import type { ExcludedDevice } from '../seat/device-node.js';
import { placeLiveDevice } from '../sources/live/live-node.js';
import { openUdev, udevPropertiesOf } from '../sources/live/udev.js';
import { describeFromSysfs, eventNodesIn, locateNode } from '../sources/sysfs.js';
import { FileError } from '../text/problem.js';
import { WacomDatabase } from '../wacom/database.js';
import { seatsWithGraphics } from './seats/graphics.js';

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
 * The devices in a recording, the one at a path, or all of this machine. A live one is not opened, so this
 * needs no permission, and leaves the ranges of its axes out.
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

interface SurveyedDevice {
  /** Such as `event3`. */
  readonly sysname: string;
  /** As the hardware gives it: untrusted. */
  readonly name: string;
  /** The kinds of event that it gives. */
  readonly capabilities: readonly Capability[];
}

interface SurveyedGroup {
  /** As in `Device.group`. */
  readonly number: number;
  /** `LIBINPUT_DEVICE_GROUP`; null if that is unset. */
  readonly name: string | null;
  /** The parts of one piece of hardware. */
  readonly devices: readonly SurveyedDevice[];
}

interface SurveyedLogicalSeat {
  /** Such as `default`. */
  readonly name: string;
  /** In the order of their first devices. */
  readonly groups: readonly SurveyedGroup[];
}

interface SurveyedSeat {
  /** Such as `seat0`. */
  readonly name: string;
  /** Oldest first. */
  readonly logicalSeats: readonly SurveyedLogicalSeat[];
  /** logind knows a seat other than `seat0` only if this is true. Null for recordings, and without udev. */
  readonly hasGraphics: boolean | null;
}

/** What `surveySeats` finds. */
export interface SeatSurvey {
  /** The physical seats that have input devices, by name. */
  readonly seats: readonly SurveyedSeat[];
  /** The devices that are on none, each with the reason. */
  readonly excluded: readonly ExcludedDevice[];
}

const distinct = <T>(values: readonly T[]): T[] => [...new Set(values)];

function groupsOf(devices: readonly Device[]): SurveyedGroup[] {
  return distinct(devices.map(({ group }) => group)).map((number) => {
    const members = devices.filter(({ group }) => group === number);
    return {
      number,
      name: members[0].info.udev.LIBINPUT_DEVICE_GROUP ?? null,
      devices: members.map(({ sysname, name, capabilities }) => ({ sysname, name, capabilities })),
    };
  });
}

/** The tree of seats, of some devices or recordings or else of the whole machine. */
export function surveySeats(paths: readonly string[] = [], options: BackendOptions = {}): SeatSurvey {
  const withGraphics = paths.every(isLive) ? seatsWithGraphics() : null;
  return withDevices(paths, options, ({ seats, excluded }) => ({
    seats: distinct(seats.map(({ physicalName }) => physicalName))
      .sort()
      .map((name) => ({
        name,
        logicalSeats: seats
          .filter(({ physicalName }) => physicalName === name)
          .map(({ logicalName, devices }) => ({ name: logicalName, groups: groupsOf(devices) })),
        hasGraphics: withGraphics && withGraphics.includes(name),
      })),
    excluded,
  }));
}
