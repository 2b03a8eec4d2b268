import { realpathSync } from 'node:fs';
import { parseBoolean } from '../device/option-values.js';
import { Bus, Ev } from '../evdev/codes.js';
import type { DeviceId, DeviceInfo } from '../evdev/description.js';
import { readSysfs } from '../sources/sysfs.js';
import { matchGlob } from '../text/glob.js';
import { hex4 } from '../text/numbers.js';
import { quoted } from '../text/printable.js';
import { bare } from './syntax.js';

/** A device, with the driver that the sections so far have named for it. */
export interface Subject {
  readonly info: DeviceInfo;
  readonly driver: string;
}

export interface Test {
  holds(subject: Subject): boolean;
  /** The device's value, for explanations. */
  actual(subject: Subject): string;
}

/** A test, or why the value makes none. */
type Maker = (value: string | undefined) => Test | string;

const contains = (pattern: string, actual: string): boolean => actual.includes(pattern);
const equalsLoosely = (pattern: string, actual: string): boolean =>
  pattern.toLowerCase() === actual.toLowerCase();

function anyOf(
  compare: (pattern: string, actual: string) => boolean,
  actuals: (subject: Subject) => (string | null | undefined)[],
): Maker {
  const known = (subject: Subject): string[] =>
    actuals(subject).filter((actual) => typeof actual === 'string');
  return (value) =>
    value === undefined
      ? 'it needs a value in quotes'
      : {
          holds: (subject) =>
            value.split('|').some((pattern) => known(subject).some((actual) => compare(pattern, actual))),
          actual: (subject) => known(subject).join(', ') || '(none)',
        };
}

function isType(...tags: string[]): Maker {
  const has = ({ info }: Subject): boolean => tags.some((tag) => info.udev[`ID_INPUT_${tag}`] === '1');
  return (value = 'on') => {
    const wanted = parseBoolean(value);
    return wanted === undefined
      ? `${quoted(value)} is neither "on" nor "off"`
      : { holds: (subject) => has(subject) === wanted, actual: (subject) => (has(subject) ? 'on' : 'off') };
  };
}

function pnpIds({ info }: Subject): string[] {
  const device = /^.*\/pnp\d+\/[^/]+/.exec(info.syspath ?? '')?.[0];
  return device ? (readSysfs(`${device}/id`)?.split('\n') ?? []) : [];
}

/** The Match lines, without their prefix. */
const MATCHES: Readonly<Record<string, Maker>> = {
  Product: anyOf(contains, ({ info }) => [info.name]),
  Vendor: anyOf(contains, ({ info }) => [info.udev.ID_VENDOR, info.udev.ID_VENDOR_FROM_DATABASE]),
  DevicePath: anyOf(matchGlob, ({ info }) => [info.node, ...(info.udev.DEVLINKS?.split(' ') ?? [])]),
  OS: anyOf(equalsLoosely, () => ['Linux']),
  PnPID: anyOf(matchGlob, pnpIds),
  USBID: anyOf(
    (pattern, actual) => matchGlob(pattern.toLowerCase(), actual),
    ({ info }) => [`${hex4(info.id.vendor)}:${hex4(info.id.product)}`],
  ),
  Driver: anyOf(
    (pattern, actual) => equalsLoosely(pattern, actual) || equalsLoosely(pattern, 'evseat'),
    ({ driver }) => [driver],
  ),
  Tag: anyOf(
    (pattern, actual) => pattern === actual,
    ({ info }) => info.udev['ID_INPUT.tags']?.split(',') ?? [],
  ),
  Layout: anyOf(
    (pattern, actual) => pattern === '' || pattern === actual,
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

/** Undefined for a keyword that is no Match or NoMatch line. */
export function matchLine(keyword: string, value: string | undefined): Test | string | undefined {
  const [, negated, rest] = /^(no)?match(.*)/.exec(bare(keyword)) ?? [];
  const test = Object.entries(MATCHES).find(([name]) => bare(name) === rest)?.[1](value);
  return negated && typeof test === 'object' ? { ...test, holds: (subject) => !test.holds(subject) } : test;
}

function hasId(field: keyof DeviceId): Maker {
  return (value = '') => {
    // /proc/bus/input/devices shows four hex digits, and people copy them as they are.
    const wanted = /^(0x[0-9a-f]+|[0-9a-f]{4})$/i.test(value)
      ? parseInt(value, 16)
      : /^\d+$/.test(value)
        ? Number(value)
        : NaN;
    if (Number.isNaN(wanted)) return `${quoted(value)} is not a number`;
    return {
      holds: ({ info }) => wanted === 0 || info.id[field] === wanted,
      actual: ({ info }) => `0x${hex4(info.id[field])}`,
    };
  };
}

/** Such as `+0 -1-2 ~5-10`: all of these, none of those, at least one of the rest. */
function hasBits(type: number | 'types'): Maker {
  const bits = ({ info }: Subject): readonly number[] =>
    type === 'types'
      ? [
          ...new Set([
            Ev.SYN,
            ...Object.keys(info.codes)
              .map(Number)
              .filter((key) => info.codes[key]?.length),
          ]),
        ]
      : (info.codes[type] ?? []);
  return (value = '') => {
    const terms = value
      .split(/\s+/)
      .filter(Boolean)
      .map((term) => /^([-+~])(\d{1,4})(?:-(\d{1,4}))?$/.exec(term));
    if (terms.length === 0 || terms.includes(null)) {
      return `${quoted(value)} is not a list such as "+1 -2 ~272-287"`;
    }
    const ranges = terms.map((term) => ({
      sign: term![1],
      first: Number(term![2]),
      last: Number(term![3] ?? term![2]),
    }));
    return {
      actual: (subject) => bits(subject).join(' ') || '(none)',
      holds: (subject) => {
        const counted = ranges.map((range) => ({
          ...range,
          set: bits(subject).filter((bit) => bit >= range.first && bit <= range.last).length,
        }));
        const some = counted.filter(({ sign }) => sign === '~');
        return (
          counted.every(
            ({ sign, first, last, set }) => sign === '~' || set === (sign === '+' ? last - first + 1 : 0),
          ) &&
          (some.length === 0 || some.some(({ set }) => set > 0))
        );
      },
    };
  };
}

function resolved(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

const atPath: Maker = (value = '') => {
  if (/^\/dev\/(input\/mice|input\/mouse\d*|mouse|psaux)$/.test(value)) {
    return isType('MOUSE', 'TOUCHPAD')('on');
  }
  const serial = /^\/dev\/tty/.test(value);
  return {
    holds: ({ info }) =>
      serial ? info.id.bus === Bus.RS232 : matchGlob(value, info.node) || resolved(value) === info.node,
    actual: ({ info }) => info.node,
  };
};

/** The options by which the evdev and mouse drivers pick their devices, by their bare names. */
const SELECTORS = new Map<string, Maker>(
  Object.entries({
    device: atPath,
    name: anyOf(matchGlob, ({ info }) => [info.name]),
    phys: anyOf(matchGlob, ({ info }) => [info.phys]),
    bustype: hasId('bus'),
    vendor: hasId('vendor'),
    product: hasId('product'),
    version: hasId('version'),
    evbits: hasBits('types'),
    keybits: hasBits(Ev.KEY),
    relbits: hasBits(Ev.REL),
    absbits: hasBits(Ev.ABS),
    mscbits: hasBits(Ev.MSC),
    ledbits: hasBits(Ev.LED),
    sndbits: hasBits(Ev.SND),
    ffbits: hasBits(Ev.FF),
  }),
);

/** Undefined for an option that selects nothing. */
export function selectorOption(name: string, value: string | undefined): Test | string | undefined {
  return SELECTORS.get(bare(name))?.(value);
}

/** What an InputDevice section that names no device stands for. */
export function impliedByDriver(driver: string): Test | undefined {
  const tags = new Map([
    ['mouse', ['MOUSE']],
    ['kbd', ['KEYBOARD']],
    ['keyboard', ['KEYBOARD']],
    ['synaptics', ['TOUCHPAD']],
  ]).get(driver.toLowerCase());
  return tags && (isType(...tags)('on') as Test);
}
