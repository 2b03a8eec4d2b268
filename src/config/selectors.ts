// Parses the Option lines with which X.Org's evdev and mouse drivers select their devices.
import { realpathSync } from 'node:fs';
import { Bus, Ev } from '../evdev/codes.js';
import type { DeviceId, DeviceInfo } from '../evdev/description.js';
import { matchGlob } from '../text/glob.js';
import { hex4 } from '../text/numbers.js';
import { toPlainText } from '../text/paste.js';
import { quoted } from '../text/printable.js';
import { anyOf, typeCondition, type Condition, type ConditionParser } from './conditions.js';
import { normalizeName } from './syntax.js';
import { isDigits } from './value-parsing.js';

/** The legacy device nodes through which the kernel combines all mice. */
const ANY_MOUSE = /^\/dev\/(input\/mice|input\/mouse\d*|mouse|psaux)$/;
const BIT_RANGE = /^([-+~])(\d{1,4})(?:-(\d{1,4}))?$/;

const TYPE_OF_DRIVER = new Map<string | undefined, string>([
  ['mouse', 'MOUSE'],
  ['kbd', 'KEYBOARD'],
  ['keyboard', 'KEYBOARD'],
  ['synaptics', 'TOUCHPAD'],
]);

function parseId(text: string): number | undefined {
  // /proc/bus/input/devices shows four hex digits, and people copy them as they are.
  if (/^(0x[0-9a-f]+|[0-9a-f]{4})$/i.test(text)) return parseInt(text, 16);
  return isDigits(text) ? Number(text) : undefined;
}

/** Matches one field of the device ID. The value 0 matches any device. */
function hasId(field: keyof DeviceId): ConditionParser {
  return (value = '') => {
    const wanted = parseId(value.trim());
    if (wanted === undefined) return `${quoted(value)} is not a number`;
    return {
      holds: ({ info }) => wanted === 0 || info.id[field] === wanted,
      actual: ({ info }) => `0x${hex4(info.id[field])}`,
    };
  };
}

interface BitRange {
  readonly sign: string;
  readonly first: number;
  readonly last: number;
}

function parseBitRange(term: string): BitRange | undefined {
  const found = BIT_RANGE.exec(term);
  if (!found) return undefined;
  const [, sign, first, last = first] = found;
  return { sign, first: Number(first), last: Number(last) };
}

/** Requires all bits of each `+` range, no bit of any `-` range, and at least one bit from the `~` ranges. */
function matchesRanges(bits: readonly number[], ranges: readonly BitRange[]): boolean {
  const count = ({ first, last }: BitRange): number =>
    bits.filter((bit) => bit >= first && bit <= last).length;
  const signed = (sign: string): BitRange[] => ranges.filter((range) => range.sign === sign);
  return (
    signed('+').every((range) => count(range) === range.last - range.first + 1) &&
    signed('-').every((range) => count(range) === 0) &&
    (signed('~').length === 0 || signed('~').some((range) => count(range) > 0))
  );
}

function hasBits(bitsOf: (info: DeviceInfo) => readonly number[]): ConditionParser {
  return (value = '') => {
    const ranges = value.trim().split(/\s+/).map(parseBitRange);
    if (!ranges.every((range) => range !== undefined)) {
      return `${quoted(value)} is not a list such as "+1 -2 ~272-287"`;
    }
    return {
      holds: ({ info }) => matchesRanges(bitsOf(info), ranges),
      actual: ({ info }) => bitsOf(info).join(' ') || '(none)',
    };
  };
}

const hasCodes = (type: number): ConditionParser => hasBits(({ codes }) => codes[type] ?? []);

function eventTypes({ codes }: DeviceInfo): number[] {
  const types = Object.keys(codes).map(Number);
  return [Ev.SYN, ...types.filter((type) => type !== Ev.SYN && codes[type]!.length > 0)];
}

function followLinks(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

const atPath: ConditionParser = (path) => {
  if (path === undefined) return 'it needs a path in quotes';
  if (ANY_MOUSE.test(path)) return typeCondition(['MOUSE', 'TOUCHPAD']);
  const isSerialPort = path.startsWith('/dev/tty');
  return {
    holds: ({ info }) =>
      isSerialPort
        ? info.id.bus === Bus.RS232
        : matchGlob(path, info.node) || followLinks(path) === info.node,
    actual: ({ info }) => info.node,
  };
};

/** Returns whether a glob matches a name. Invisible and typographic characters are normalised in both. */
export const matchesName = (glob: string, name: string): boolean =>
  matchGlob(toPlainText(glob), toPlainText(name));

/** The parser for each selecting option, by normalised name. */
const SELECTORS = new Map<string, ConditionParser>([
  ['device', atPath],
  ['name', anyOf(matchesName, ({ info }) => [info.name])],
  ['phys', anyOf(matchGlob, ({ info }) => [info.phys])],
  ['bustype', hasId('bus')],
  ['vendor', hasId('vendor')],
  ['product', hasId('product')],
  ['version', hasId('version')],
  ['evbits', hasBits(eventTypes)],
  ['keybits', hasCodes(Ev.KEY)],
  ['relbits', hasCodes(Ev.REL)],
  ['absbits', hasCodes(Ev.ABS)],
  ['mscbits', hasCodes(Ev.MSC)],
  ['ledbits', hasCodes(Ev.LED)],
  ['sndbits', hasCodes(Ev.SND)],
  ['ffbits', hasCodes(Ev.FF)],
]);

/** Returns a condition or an error message, or undefined if the option does not select devices. */
export function parseSelectorOption(name: string, value: string | undefined): Condition | string | undefined {
  return SELECTORS.get(normalizeName(name))?.(value);
}

/** Returns the condition that the driver implies for an InputDevice section that names no device. */
export function impliedByDriver(driver: string | undefined): Condition | undefined {
  const type = TYPE_OF_DRIVER.get(driver);
  return type === undefined ? undefined : typeCondition([type]);
}
