// Reads information about input devices and the machine from sysfs, without opening any device.
import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Ev } from '../evdev/codes.js';
import type { DeviceDescription, SystemInfo } from '../evdev/description.js';
import { FileError } from '../text/problem.js';
import { describeFileError } from '../text/read-text.js';

/** The event type of each bitmap, by its name in sysfs. */
export const BITMAP_TYPES = {
  key: Ev.KEY,
  rel: Ev.REL,
  abs: Ev.ABS,
  msc: Ev.MSC,
  sw: Ev.SW,
  led: Ev.LED,
  snd: Ev.SND,
  ff: Ev.FF,
};
const INPUT_MAJOR = 13;

/** Returns a file's content without the final newline, or null if the file cannot be read. */
export function readSysfs(path: string): string | null {
  try {
    return readFileSync(path, 'utf8').replace(/\n$/, '');
  } catch {
    return null;
  }
}

export const isEventNode = (path: string): boolean => /^event\d+$/.test(basename(path));

/** Returns the names of the event nodes in a directory, in numeric order, or [] if it cannot be listed. */
export function eventNodesIn(directory: string): string[] {
  try {
    return readdirSync(directory)
      .filter(isEventNode)
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  } catch {
    return [];
  }
}

/** Returns the sysfs path of each event device, without those that are unplugged during the call. */
export function eventSyspaths(): string[] {
  return eventNodesIn('/sys/class/input').flatMap((name) => {
    try {
      return realpathSync(`/sys/class/input/${name}`);
    } catch {
      return [];
    }
  });
}

/** Returns the set bits of a bitmap. The kernel writes one as hex words, the most significant first. */
export function bitsOfBitmap(text: string, wordSize = 64): number[] {
  const words = text.split(' ').filter(Boolean).reverse();
  return words.flatMap((word, index) =>
    [...BigInt(`0x${word}`).toString(2)]
      .reverse()
      .flatMap((bit, position) => (bit === '1' ? [wordSize * index + position] : [])),
  );
}

/** Describes an event device without opening it. sysfs does not have the axis ranges, so `axes` is empty. */
export function describeFromSysfs(syspath: string): DeviceDescription {
  const parent = dirname(syspath);
  const text = (name: string): string => readSysfs(`${parent}/${name}`) ?? '';
  const [bus, vendor, product, version] = ['bustype', 'vendor', 'product', 'version'].map(
    (name) => parseInt(text(`id/${name}`), 16) || 0,
  );
  return {
    name: text('name'),
    id: { bus, vendor, product, version },
    phys: text('phys'),
    uniq: text('uniq'),
    codes: Object.fromEntries(
      Object.entries(BITMAP_TYPES).map(([name, type]) => [type, bitsOfBitmap(text(`capabilities/${name}`))]),
    ),
    axes: {},
    properties: bitsOfBitmap(text('properties')),
  };
}

/** Returns a file's device number as `major:minor`, the format that sysfs uses. */
export function deviceNumberOf({ rdev }: Stats): string {
  const major = (rdev >> 8) & 0xfff;
  const minor = (rdev & 0xff) | ((rdev >>> 12) & 0xfff00);
  return `${major}:${minor}`;
}

/**
 * Resolves a path, which may be a link such as those in /dev/input/by-id, to an event node and its sysfs
 * path. `syspath` is null if sysfs is not mounted. Throws a FileError.
 */
export function locateNode(path: string): { node: string; syspath: string | null } {
  let node: string;
  let stats: Stats;
  try {
    node = realpathSync(path);
    stats = statSync(node);
  } catch (error) {
    throw new FileError(path, describeFileError(error));
  }
  if (node.startsWith('/sys/') && isEventNode(node)) {
    return { node: `/dev/input/${basename(node)}`, syspath: node };
  }
  const number = deviceNumberOf(stats);
  if (!stats.isCharacterDevice() || !number.startsWith(`${INPUT_MAJOR}:`)) {
    throw new FileError(path, 'not an input device');
  }
  let syspath: string | null = null;
  try {
    syspath = realpathSync(`/sys/dev/char/${number}`);
  } catch {
    // A container may have the nodes without sysfs.
  }
  if (syspath && !basename(syspath).startsWith('event')) {
    throw new FileError(path, 'not an event device; use one of /dev/input/event*');
  }
  return { node, syspath };
}

let system: SystemInfo | undefined;

/** Returns the machine's DMI and device tree identification, which quirks can match on. */
export function thisSystem(): SystemInfo {
  system ??= {
    dmi: readSysfs('/sys/devices/virtual/dmi/id/modalias'),
    deviceTree: readSysfs('/sys/firmware/devicetree/base/compatible')?.split('\0')[0] ?? null,
  };
  return system;
}
