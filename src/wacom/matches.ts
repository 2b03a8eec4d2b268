// Matches devices with libwacom's tablet files. A file's `DeviceMatch` entries and a device's identity are
// both turned into string keys, so that finding a tablet is a map lookup.
import { Bus } from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';

const BUS_NAMES = new Map<number, string>([
  [Bus.USB, 'usb'],
  [Bus.I2C, 'i2c'],
  [Bus.BLUETOOTH, 'bluetooth'],
]);

interface Match {
  readonly bus: string;
  readonly vendor: number;
  readonly product: number;
  readonly name?: string;
  readonly uniq?: string;
}

const keyOf = ({ bus, vendor, product, name = '', uniq = '' }: Match): string =>
  [bus, vendor, product, name, uniq].join('\n');

/** Parses `bus|vendor|product|name|uniq`, or the `bus:vendor:product:name` of older databases. */
export function parseMatch(entry: string): Match {
  const oldSpelling = /^\w+:/.test(entry);
  const [bus, vendor, product, ...rest] = entry.split(oldSpelling ? ':' : '|');
  const [name, uniq] = oldSpelling ? [rest.join(':')] : rest;
  return {
    bus: bus.trim().toLowerCase(),
    vendor: parseInt(vendor, 16),
    product: parseInt(product, 16),
    name,
    uniq,
  };
}

/** Returns the keys of the devices that a tablet file describes, without parsing the rest of the file. */
export function matchKeysIn(text: string): string[] {
  const entries = /^[ \t]*DeviceMatch[ \t]*=(.*)/im.exec(text)?.[1].trim().split(';') ?? [];
  return entries.filter(Boolean).map((entry) => keyOf(parseMatch(entry.trimStart())));
}

/** Strips the version from a uniq such as `HUION_T167_190325`, which is a firmware name and its version. */
function withoutVersion(uniq: string): string {
  const parts = uniq.split('_');
  return parts.length > 2 ? parts.slice(0, -1).join('_') : uniq;
}

/** Returns the keys under which a device may be listed, from the most specific to the least. */
export function matchKeysFor(device: DeviceInfo): string[] {
  const { name, syspath } = device;
  const { vendor, product } = device.id;
  const uniq = withoutVersion(device.uniq);
  const allBuses = [...BUS_NAMES.values()];
  const ownBus = BUS_NAMES.get(device.id.bus);
  const matches: Match[] = [];
  if (!ownBus && /\/(tty|serio)/.test(syspath ?? '')) matches.push({ bus: 'serial', vendor: 0, product: 0 });
  for (const bus of ownBus ? [ownBus] : allBuses) {
    const ids = { bus, vendor, product };
    matches.push({ ...ids, name, uniq }, { ...ids, uniq }, { ...ids, name }, ids);
  }
  for (const bus of allBuses) matches.push({ bus, vendor, product });
  return matches.map(keyOf);
}
