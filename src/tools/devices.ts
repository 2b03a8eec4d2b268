// Gives the tools access to live and recorded devices, and implements `evseat seats`.
import { existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Backend, BackendOptions } from '../backend/backend.js';
import { PathBackend } from '../backend/path-backend.js';
import { VirtualBackend } from '../backend/virtual-backend.js';
import { Log } from '../core/log.js';
import type { Capability, Device } from '../device/device.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { Section } from '../quirks/parse-file.js';
import { loadRecording } from '../recording/load.js';
import { Player } from '../recording/player.js';
import type { RecordedDevice, Recording } from '../recording/recording.js';
import type { ExcludedDevice } from '../seat/device-node.js';
import { buildLiveDeviceInfo } from '../sources/live/live-node.js';
import { openUdev, udevPropertiesOf } from '../sources/live/udev.js';
import { describeFromSysfs, eventNodesIn, eventSyspaths, locateNode } from '../sources/sysfs.js';
import { withTabletTypes } from '../sources/tablet-types.js';
import { FileError } from '../text/problem.js';
import { WacomDatabase } from '../wacom/database.js';
import { seatsWithGraphics } from './seats/graphics.js';

/** Whether a path refers to a device of this machine, rather than to a recording. */
export function isLive(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return (
    path.startsWith('/sys/') ||
    path.startsWith('/dev/input/') ||
    (stats?.isCharacterDevice() === true && !path.startsWith('/dev/std'))
  );
}

/** Identifies a device in the results of the tools. */
export type NamedDevice = Pick<DeviceInfo, 'sysname' | 'name'>;

export const liveNodes = (): string[] => eventNodesIn('/dev/input').map((name) => `/dev/input/${name}`);

const recordedLists = new WeakMap<DeviceInfo, Section>();

/** Returns the `quirks` list of the recording that a description came from, if the recording has one. */
export const recordedQuirksOf = (device: DeviceInfo): Section | undefined => recordedLists.get(device);

/** Returns libwacom's database, without a log of its problems. */
export const silentTablets = (wacomDir?: string): WacomDatabase =>
  new WacomDatabase(wacomDir, new Log(() => {}, 'error'));

/** Describes a recorded device as a replay sets it up. */
export function describeRecorded(device: RecordedDevice, tablets: WacomDatabase): DeviceInfo {
  const info = device.guessedTypes ? withTabletTypes(device.info, tablets) : device.info;
  if (device.quirksSection) recordedLists.set(info, device.quirksSection);
  return info;
}

export function describeRecording({ devices }: Recording): DeviceInfo[] {
  const tablets = silentTablets();
  return devices.map((device) => describeRecorded(device, tablets));
}

/**
 * Describes the devices in a recording, the live device at a path or, without a path, all devices of this
 * machine. Live devices are not opened, so no permission is needed, but the ranges of their axes are missing.
 */
export function describeDevices(path?: string): DeviceInfo[] {
  if (path !== undefined && !isLive(path)) return describeRecording(loadRecording(path));
  const tablets = silentTablets();
  const udev = openUdev();
  const describe = (syspath: string, node = `/dev/input/${basename(syspath)}`): DeviceInfo =>
    buildLiveDeviceInfo(
      describeFromSysfs(syspath),
      { node, syspath, udev: udevPropertiesOf(udev, syspath) },
      tablets,
    );
  try {
    if (path === undefined) {
      return eventSyspaths().flatMap((syspath) => {
        const info = describe(syspath);
        // If the device was unplugged in the meantime, its description is incomplete.
        return existsSync(syspath) ? info : [];
      });
    }
    const { node, syspath } = locateNode(path);
    if (!syspath) throw new FileError(path, 'it has no entry in sysfs');
    return [describe(syspath, node)];
  } finally {
    udev?.close();
  }
}

/**
 * Calls `use` with a temporary backend that has the devices or recordings at `paths`. Without paths, it has
 * all devices of this machine, on any seat.
 */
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
    } else if (paths.length > 0) {
      for (const path of paths) addUnlessExcluded(input, path);
    } else {
      for (const node of liveNodes()) addUnlessUnplugged(input, node);
    }
    return use(input);
  } finally {
    input.close();
  }
}

/** Adds a device. A device that ends up in `excluded` is not an error; a path that is not a device is. */
function addUnlessExcluded(input: PathBackend, path: string): void {
  const { node } = locateNode(path);
  try {
    input.addPath(path);
  } catch (error) {
    if (!input.excluded.some((device) => device.node === node)) throw error;
  }
}

/** Adds a node from a listing of /dev/input, which may be out of date by now. */
function addUnlessUnplugged(input: PathBackend, node: string): void {
  try {
    addUnlessExcluded(input, node);
  } catch (error) {
    if (existsSync(node)) throw error;
  }
}

/** A device in a `SeatSurvey`. */
export interface SurveyedDevice {
  /** The kernel's name for the node, such as `event3`. */
  readonly sysname: string;
  /** The name that the hardware reports. Treat it as untrusted text. */
  readonly name: string;
  /** The kinds of event that the device emits. */
  readonly capabilities: readonly Capability[];
}

/** A device group in a `SeatSurvey`. */
export interface SurveyedGroup {
  /** The group's number, as in `Device.group`. */
  readonly number: number;
  /** The value of `LIBINPUT_DEVICE_GROUP`, or null if it is not set. */
  readonly name: string | null;
  /** The devices in the group, which are parts of one piece of hardware. */
  readonly devices: readonly SurveyedDevice[];
}

/** A logical seat in a `SeatSurvey`. */
export interface SurveyedLogicalSeat {
  /** The name of the logical seat, such as `default`. */
  readonly name: string;
  /** The seat's device groups, in the order of their first devices. */
  readonly groups: readonly SurveyedGroup[];
}

/** A physical seat in a `SeatSurvey`. */
export interface SurveyedSeat {
  /** The name of the physical seat, such as `seat0`. */
  readonly name: string;
  /** The logical seats on this seat, oldest first. */
  readonly logicalSeats: readonly SurveyedLogicalSeat[];
  /**
   * Whether the seat has a graphics device, which logind requires of every seat but `seat0`. Null for
   * recordings, and on machines without udev.
   */
  readonly hasGraphics: boolean | null;
}

/** The result of `surveySeats`. */
export interface SeatSurvey {
  /** The physical seats that have input devices, sorted by name. */
  readonly seats: readonly SurveyedSeat[];
  /** The devices that are not on any seat, each with the reason. */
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

/**
 * Returns the tree of physical seats, logical seats, device groups and devices. It covers the devices or
 * recordings at `paths` or, without paths, the whole machine.
 */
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
