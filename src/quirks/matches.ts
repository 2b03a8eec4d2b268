// Declares every Match key: the syntax of its value, and how it is compared with a device.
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
  matches(wanted: T, device: DeviceInfo): boolean;
  /** Returns the device's value as it would be written in a quirks file, or null if the device has none. */
  actual(device: DeviceInfo): string | null;
}

function textKey(
  type: is.ValueType<string>,
  actual: (device: DeviceInfo) => string | null,
): MatchKey<string> {
  return {
    type,
    actual,
    matches(pattern, device) {
      const text = actual(device);
      if (text === null) return false;
      if (matchGlob(pattern, text)) return true;
      // An invisible character in the pattern was probably pasted by accident. The exact pattern was tried
      // first because a device name can really contain one.
      return /[^ -~]/.test(pattern) && matchGlob(withoutInvisibles(pattern), text);
    },
  };
}

function idKey(field: 'vendor' | 'version'): MatchKey<number> {
  return {
    type: is.id,
    matches: (wanted, { id }) => id[field] === wanted,
    actual: ({ id }) => is.formatId(id[field]),
  };
}

const TYPE_PROPERTIES = Object.fromEntries(
  UDEV_TYPES.map((type) => [type, `ID_INPUT_${type.toUpperCase().replace('-', '_')}`]),
);

/** A device has a type if the udev property is present, even with the value 0. */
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
    matches: (wanted, { id }) => Number(BUSES[wanted]) === id.bus,
    actual: ({ id }) => busName(id.bus),
  } satisfies MatchKey<BusName>,
  MatchVendor: idKey('vendor'),
  MatchProduct: {
    type: is.list(is.id),
    matches(wanted, { id }) {
      // libinput treats 0 as the end of the list.
      const index = wanted.indexOf(id.product);
      return index >= 0 && wanted.lastIndexOf(0, index) < 0;
    },
    actual: ({ id }) => is.formatId(id.product),
  } satisfies MatchKey<readonly number[]>,
  MatchVersion: idKey('version'),
  MatchUdevType: {
    type: is.keyword(...UDEV_TYPES),
    matches: (wanted, device) => hasType(device, wanted),
    actual: (device) => udevTypesOf(device).join(', ') || null,
  } satisfies MatchKey<UdevType>,
  // On a machine without DMI, libinput compares the pattern with the literal text "dmi:*".
  MatchDMIModalias: textKey(is.dmiGlob, ({ system }) => system.dmi ?? 'dmi:*'),
  MatchDeviceTree: textKey(is.glob, ({ system }) => system.deviceTree),
};

export type MatchName = keyof typeof MATCH_KEYS;

export const MATCH_NAMES = Object.keys(MATCH_KEYS) as MatchName[];

export const matchKey = (name: MatchName): MatchKey<unknown> => MATCH_KEYS[name];
