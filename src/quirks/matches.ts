import { Bus } from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';
import { matchGlob } from '../text/glob.js';
import { withoutInvisibles } from '../text/invisible.js';
import { UDEV_TYPES, type UdevType } from './keys.js';
import * as is from './values.js';

const BUSES = {
  usb: Bus.USB,
  bluetooth: Bus.BLUETOOTH,
  ps2: Bus.I8042,
  rmi: Bus.RMI,
  i2c: Bus.I2C,
  spi: Bus.SPI,
} as const;
type BusName = keyof typeof BUSES;

export interface MatchKey<T> {
  readonly type: is.ValueType<T>;
  holds(wanted: T, device: DeviceInfo): boolean;
  /** The device's value, as it would be written; null if it has none. */
  actual(device: DeviceInfo): string | null;
}

function textKey(
  type: is.ValueType<string>,
  actual: (device: DeviceInfo) => string | null,
): MatchKey<string> {
  return {
    type,
    actual,
    holds(pattern, device) {
      const text = actual(device);
      if (text === null) return false;
      if (matchGlob(pattern, text)) return true;
      // An invisible character has most likely come with a paste, but a name can have one too.
      return /[^ -~]/.test(pattern) && matchGlob(withoutInvisibles(pattern), text);
    },
  };
}

function idKey(field: 'vendor' | 'version'): MatchKey<number> {
  return {
    type: is.id,
    holds: (wanted, { id }) => id[field] === wanted,
    actual: ({ id }) => is.formatId(id[field]),
  };
}

const TYPE_PROPERTIES = Object.fromEntries(
  UDEV_TYPES.map((type) => [type, `ID_INPUT_${type.toUpperCase().replace('-', '_')}`]),
);

/** Whatever its value, a property counts by being there. */
function hasType({ udev }: DeviceInfo, type: UdevType): boolean {
  return Boolean(udev[TYPE_PROPERTIES[type]] || (type === 'keyboard' && udev.ID_INPUT_KEY));
}

export const udevTypesOf = (device: DeviceInfo): UdevType[] =>
  UDEV_TYPES.filter((type) => hasType(device, type));

export const busName = (bus: number): BusName | null =>
  (Object.keys(BUSES) as BusName[]).find((name) => Number(BUSES[name]) === bus) ?? null;

const MATCH_KEYS = {
  MatchName: textKey(is.glob, ({ name }) => name),
  MatchUniq: textKey(is.glob, ({ uniq }) => uniq || null),
  MatchBus: {
    type: is.keyword(...(Object.keys(BUSES) as BusName[])),
    holds: (wanted, { id }) => Number(BUSES[wanted]) === id.bus,
    actual: ({ id }) => busName(id.bus),
  } satisfies MatchKey<BusName>,
  MatchVendor: idKey('vendor'),
  MatchProduct: {
    type: is.list(is.id),
    holds(wanted, { id }) {
      // For libinput, 0 ends the list.
      const index = wanted.indexOf(id.product);
      return index >= 0 && wanted.lastIndexOf(0, index) < 0;
    },
    actual: ({ id }) => is.formatId(id.product),
  } satisfies MatchKey<readonly number[]>,
  MatchVersion: idKey('version'),
  MatchUdevType: {
    type: is.keyword(...UDEV_TYPES),
    holds: (wanted, device) => hasType(device, wanted),
    actual: (device) => udevTypesOf(device).join(', ') || null,
  } satisfies MatchKey<UdevType>,
  // Where there is no DMI, libinput compares with this very text.
  MatchDMIModalias: textKey(is.dmiGlob, ({ system }) => system.dmi ?? 'dmi:*'),
  MatchDeviceTree: textKey(is.glob, ({ system }) => system.deviceTree),
};

export type MatchName = keyof typeof MATCH_KEYS;

export const MATCH_NAMES = Object.keys(MATCH_KEYS) as MatchName[];

export const matchKey = (name: MatchName): MatchKey<unknown> => MATCH_KEYS[name];
