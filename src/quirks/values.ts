// The value types of quirks keys: how each is parsed, repaired, formatted, and described in errors.
import { Ev, Prop } from '../evdev/codes.js';
import {
  allCodeNames,
  codeName,
  findCode,
  findProperty,
  findType,
  propertyName,
  typeName,
} from '../evdev/names.js';
import { nearest } from '../text/nearest.js';
import { fixed, hex4, parseDecimal } from '../text/numbers.js';
import { quoted } from '../text/printable.js';

/** The syntax of a quirk's value. */
export interface ValueType<T> {
  /** Parses exactly what libinput accepts, and returns undefined for anything else. */
  parse(text: string): T | undefined;
  /** Rewrites a misspelt value whose meaning is clear in the spelling that libinput accepts. */
  repair(text: string): string;
  format(value: T): string;
  /** Describes what is wrong with a value that cannot be repaired. */
  describeError(text: string): string;
  /** Set for glob patterns, in which libinput treats every character as significant. */
  readonly isPattern?: true;
}

export interface Range {
  readonly high: number;
  readonly low: number;
}

export interface CodeChange {
  readonly enable: boolean;
  readonly type: number;
  /** Null for the whole type. */
  readonly code: number | null;
}

export interface PropertyChange {
  readonly enable: boolean;
  readonly property: number;
}

const INT_MAX = 2 ** 31 - 1;
const normalize = (text: string): string => text.replace(/\s+/g, '').toLowerCase();

/** Declares a value type. `expected` describes the valid values for error messages. */
function type<T>(
  expected: string,
  parse: ValueType<T>['parse'],
  overrides: Partial<ValueType<T>> = {},
): ValueType<T> {
  return {
    parse,
    repair: (text) => text.trim().toLowerCase(),
    format: String,
    describeError: () => `it takes ${expected}`,
    ...overrides,
  };
}

/** Parses two integers as libinput does: any text after the second one is ignored. */
function twoIntegers(text: string, separator: string): [number, number] | undefined {
  const found = new RegExp(`^\\s*([-+]?\\d+)${separator}\\s*([-+]?\\d+)`).exec(text)?.slice(1).map(Number);
  return found?.every((value) => Math.abs(value) <= INT_MAX) ? [found[0], found[1]] : undefined;
}

export const boolean = type<boolean>('0 or 1', (text) => (/^[01]$/.test(text) ? text === '1' : undefined), {
  repair: (text) => text.replace(/^(true|yes|on)$/i, '1').replace(/^(false|no|off)$/i, '0'),
  format: (value) => (value ? '1' : '0'),
});

export function keyword<const T extends string>(...words: T[]): ValueType<T> {
  const bare = (text: string): string => normalize(text).replace(/[-_/]/g, '');
  return type(`one of ${words.join(', ')}`, (text) => words.find((word) => word === text), {
    repair: (text) => words.find((word) => bare(word) === bare(text)) ?? text,
  });
}

export const count = type<number>('a whole number, 0 or more', (text) =>
  /^\s*\+?\d+$/.test(text) && Number(text) <= INT_MAX ? Number(text) : undefined,
);

export const number = type<number>('a number such as 1.25', parseDecimal, {
  repair: (text) => text.replace(/^(\d+),(\d{1,2}(e[-+]?\d+)?)$/i, '$1.$2'),
  format: (value) => fixed(value),
});

export const dimensions = type<{ readonly width: number; readonly height: number }>(
  '<width>x<height>, both whole and above 0',
  (text) => {
    const [width = 0, height = 0] = twoIntegers(text, 'x') ?? [];
    return width > 0 && height > 0 ? { width, height } : undefined;
  },
  {
    repair: (text) => normalize(text).replace(/[×*]/, 'x'),
    format: ({ width, height }) => `${width}x${height}`,
  },
);

export const range = type<Range>(
  '<high>:<low> with the higher number first, or none',
  (text) => {
    const [high = 0, low = 0] = twoIntegers(text, ':') ?? [];
    return high > low || text === 'none' ? { high, low } : undefined;
  },
  {
    repair: (text) => (normalize(text) === '0:0' ? 'none' : normalize(text)),
    format: ({ high, low }) => `${high}:${low}`,
  },
);

export const formatId = (value: number): string => `0x${hex4(value).toUpperCase()}`;

export const id = type<number>(
  'a hex number such as 0x046D',
  (text) => (/^0x[0-9A-F]+$/.test(text) && Number(text) <= 0xffff ? Number(text) : undefined),
  {
    // Without the 0x, a number is taken as hex only if it has a letter or a leading zero.
    repair: (text) =>
      text.replace(
        /^(?:0x|(?=0\w{3}$|\d{0,3}[a-f]))([0-9a-f]+)$/i,
        (_, digits: string) => `0x${digits.toUpperCase()}`,
      ),
    format: formatId,
  },
);

export const glob = type<string>('a pattern', (text) => text, { isPattern: true });

export const dmiGlob = type<string>(
  'a pattern that starts with dmi:',
  (text) => (text.startsWith('dmi:') ? text : undefined),
  {
    repair: (text) => text.replace(/^dmi:/i, 'dmi:'),
    isPattern: true,
  },
);

/** A list of items separated by `;`. `terminator` is printed after the last item. */
export function list<T>(item: ValueType<T>, terminator = ''): ValueType<readonly T[]> {
  const items = (text: string): string[] =>
    text
      .split(/[;,]/)
      .map((part) => part.trim())
      .filter(Boolean);
  return {
    parse: (text) => {
      const values = text
        .split(';')
        .filter(Boolean)
        .map((part) => item.parse(part));
      return values.length > 0 && !values.includes(undefined) ? (values as T[]) : undefined;
    },
    repair: (text) =>
      items(text)
        .map((part) => item.repair(part))
        .join(';'),
    format: (values) => values.map((value) => item.format(value)).join(';') + terminator,
    describeError: (text) => {
      const bad = items(text).find((part) => item.parse(item.repair(part)) === undefined);
      return bad === undefined ? 'the list is empty' : `at ${quoted(bad)}, ${item.describeError(bad)}`;
    },
  };
}

/** A name with `+` (enable) or `-` (disable) in front. */
function signed<T extends { enable: boolean }>(
  parse: (name: string) => Omit<T, 'enable'> | undefined,
  format: (value: T) => string,
  names: () => string[],
): ValueType<T> {
  return {
    parse: (text) => {
      const target = /^[-+]/.test(text) ? parse(text.slice(1)) : undefined;
      return target && ({ enable: text.startsWith('+'), ...target } as T);
    },
    repair: (text) => {
      const spelled = text.replace(/\s+/g, '').replace(/^[–−]/, '-').toUpperCase().replace('0X', '0x');
      // libinput accepts only KEY, BTN, ABS, REL and SW codes by name, so the others are written as numbers.
      const named = /^[-+](MSC|LED|SND|REP)_/.test(spelled) ? findCode(spelled.slice(1)) : undefined;
      return named ? `${spelled[0]}${typeName(named.type)}:0x${named.code.toString(16)}` : spelled;
    },
    format: (value) => `${value.enable ? '+' : '-'}${format(value)}`,
    describeError: (text) => {
      if (!/^[-+]/.test(text)) return 'put + (enable) or - (disable) in front';
      const suggestion = nearest(text.slice(1), names());
      return `there is no such name${suggestion ? `; did you mean ${suggestion}?` : ''}`;
    },
  };
}

/** An item in a list of an older release, where the key (Enable or Disable) implies the sign. */
export function unsigned<T>(item: ValueType<T>, sign: string): ValueType<T> {
  return {
    parse: (text) => item.parse(sign + text),
    repair: (text) => item.repair(text.startsWith(sign) ? text : sign + text).slice(1),
    format: (value) => item.format(value).slice(1),
    describeError: (text) => item.describeError(sign + text),
  };
}

const HIGHEST_CODES = new Map<number | undefined, number>([
  [Ev.SYN, 0x0f],
  [Ev.KEY, 0x2ff],
  [Ev.REL, 0x0f],
  [Ev.ABS, 0x3f],
  [Ev.MSC, 0x07],
  [Ev.SW, 0x11],
  [Ev.LED, 0x0f],
  [Ev.SND, 0x07],
  [Ev.REP, 0x01],
  [Ev.FF, 0x7f],
]);
const parseHex = (text: string): number => (/^(0x)?[0-9a-f]+$/i.test(text) ? parseInt(text, 16) : NaN);

function parseCode(name: string): Omit<CodeChange, 'enable'> | undefined {
  if (/^(KEY|BTN|ABS|REL|SW)_/.test(name)) return findCode(name);
  const [typeText, codeText, ...rest] = name.split(':');
  const type = findType(typeText);
  if (type === undefined || rest.length > 0) return undefined;
  if (!name.includes(':')) return { type, code: null };
  return parseHex(codeText) <= (HIGHEST_CODES.get(type) ?? -1)
    ? { type, code: parseHex(codeText) }
    : undefined;
}

export const codeChange = signed<CodeChange>(
  parseCode,
  ({ type, code }) =>
    code === null
      ? `${typeName(type)}`
      : (codeName(type, code) ?? `${typeName(type)}:0x${code.toString(16)}`),
  allCodeNames,
);

export const propertyChange = signed<PropertyChange>(
  (name) => {
    const property = findProperty(name) ?? parseHex(name);
    return property <= Prop.MAX ? { property } : undefined;
  },
  ({ property }) => propertyName(property) ?? `0x${property.toString(16)}`,
  () => Array.from({ length: Prop.MAX }, (_, property) => propertyName(property) ?? '').filter(Boolean),
);
