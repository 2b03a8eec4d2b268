// Parses the Match and NoMatch lines of a section into conditions on a device.
import { parseBoolean } from '../device/option-values.js';
import type { DeviceInfo } from '../evdev/description.js';
import { readSysfs } from '../sources/sysfs.js';
import { matchGlob } from '../text/glob.js';
import { hex4 } from '../text/numbers.js';
import { toPlainText } from '../text/paste.js';
import { quoted } from '../text/printable.js';
import { normalizeName } from './syntax.js';

const WACOM_VENDOR_ID = 0x056a;

/** A device that a section is matched against. */
export interface MatchTarget {
  readonly info: DeviceInfo;
  /** The driver that earlier sections have named for the device, if any. */
  readonly driver: string | undefined;
}

export interface Condition {
  holds(target: MatchTarget): boolean;
  /** Returns the device's value, for `evseat config explain`. */
  actual(target: MatchTarget): string;
}

/** Creates a condition from the value of a line, or returns an error message. */
export type ConditionParser = (value: string | undefined) => Condition | string;

type Comparison = (pattern: string, actual: string) => boolean;

const contains: Comparison = (pattern, actual) => toPlainText(actual).includes(toPlainText(pattern));
const equals: Comparison = (pattern, actual) => pattern.trim() === actual;
const equalsLoosely: Comparison = (pattern, actual) => equals(pattern.toLowerCase(), actual.toLowerCase());
const matchesGlob: Comparison = (pattern, actual) => matchGlob(pattern.trim(), actual);

/** The condition holds if any of the `|`-separated alternatives matches any of the device's values. */
export function anyOf(
  compare: Comparison,
  valuesOf: (target: MatchTarget) => (string | undefined)[],
): ConditionParser {
  const actuals = (target: MatchTarget): string[] =>
    valuesOf(target).filter((actual) => actual !== undefined);
  return (value) => {
    if (value === undefined) return 'it needs a value in quotes';
    const patterns = value.split('|');
    return {
      holds: (target) => actuals(target).some((actual) => patterns.some((each) => compare(each, actual))),
      actual: (target) => actuals(target).join(', ') || '(none)',
    };
  };
}

const isTagged = ({ udev }: DeviceInfo, ...tags: string[]): boolean =>
  tags.some((tag) => udev[`ID_INPUT_${tag}`] === '1');

/**
 * The condition holds if udev gives the device one of these types, or, if `wanted` is false, none of them.
 */
export function typeCondition(tags: readonly string[], wanted = true): Condition {
  return {
    holds: ({ info }) => isTagged(info, ...tags) === wanted,
    actual: ({ info }) => (isTagged(info, ...tags) ? 'on' : 'off'),
  };
}

function isType(...tags: string[]): ConditionParser {
  return (value = 'on') => {
    const wanted = parseBoolean(value);
    return wanted === undefined ? `${quoted(value)} is neither "on" nor "off"` : typeCondition(tags, wanted);
  };
}

function pnpIds({ info }: MatchTarget): string[] {
  const device = info.syspath?.match(/.*\/pnp\d\/[^/]+/)?.[0];
  return device ? (readSysfs(`${device}/id`)?.split('\n') ?? []) : [];
}

/**
 * Returns the drivers that MatchDriver compares with. Users write their sections to follow those of their
 * distribution, so a device starts with the drivers that a distribution would assign to it.
 */
function driversOf({ info, driver }: MatchTarget): string[] {
  if (driver !== undefined) return [driver];
  const isWacomTouch = info.id.vendor === WACOM_VENDOR_ID && isTagged(info, 'TOUCHPAD', 'TOUCHSCREEN');
  if (isWacomTouch || isTagged(info, 'TABLET', 'TABLET_PAD')) return ['libinput', 'wacom'];
  return isTagged(info, 'TOUCHPAD') ? ['libinput', 'synaptics'] : ['libinput'];
}

/** The parser for each Match keyword, by the keyword without its prefix. */
const MATCHES: Readonly<Record<string, ConditionParser>> = {
  Product: anyOf(contains, ({ info }) => [info.name]),
  Vendor: anyOf(contains, ({ info }) => [info.udev.ID_VENDOR, info.udev.ID_VENDOR_FROM_DATABASE]),
  DevicePath: anyOf(matchesGlob, ({ info }) => [info.node, ...(info.udev.DEVLINKS?.split(' ') ?? [])]),
  OS: anyOf(equalsLoosely, () => ['Linux']),
  PnPID: anyOf(matchesGlob, pnpIds),
  USBID: anyOf(
    (pattern, actual) => matchesGlob(pattern.toLowerCase(), actual),
    ({ info }) => [`${hex4(info.id.vendor)}:${hex4(info.id.product)}`],
  ),
  Driver: anyOf(
    (pattern, actual) => equalsLoosely(pattern, actual) || equalsLoosely(pattern, 'evseat'),
    driversOf,
  ),
  Tag: anyOf(equals, ({ info }) => info.udev['ID_INPUT.tags']?.split(',') ?? []),
  Layout: anyOf(
    (pattern, actual) => pattern === '' || equals(pattern, actual),
    () => ['(implicit)'],
  ),
  IsKeyboard: isType('KEYBOARD', 'KEY'),
  IsPointer: isType('MOUSE'),
  IsJoystick: isType('JOYSTICK'),
  IsTablet: isType('TABLET'),
  IsTabletPad: isType('TABLET_PAD'),
  IsTouchpad: isType('TOUCHPAD'),
  IsTouchscreen: isType('TOUCHSCREEN'),
};

export const MATCH_KEYWORDS = Object.keys(MATCHES).flatMap((name) => [`Match${name}`, `NoMatch${name}`]);

/** Returns a condition or an error message, or undefined if the keyword is not a Match or NoMatch keyword. */
export function parseMatchLine(keyword: string, value: string | undefined): Condition | string | undefined {
  const [, negated, rest] = /^(no)?match(.*)/.exec(normalizeName(keyword)) ?? [];
  const name = Object.keys(MATCHES).find((known) => normalizeName(known) === rest);
  if (name === undefined) return undefined;
  const condition = MATCHES[name](value);
  if (!negated || typeof condition === 'string') return condition;
  return { ...condition, holds: (target) => !condition.holds(target) };
}
