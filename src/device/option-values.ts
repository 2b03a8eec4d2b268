// The value types of options, each with its validation, parser and description. Declarations import this file
// as `is`, as in `is.flag`.
import { Ev, isButtonCode, Key } from '../evdev/codes.js';
import { findCode } from '../evdev/names.js';
import { MAX_CHORD_LENGTH, problemOfResult, problemOfSource, problemOfTapSource } from './remap-names.js';

/** The values that an option takes. */
export interface Values<T> {
  /** A description of the valid values, for error messages and the manual. */
  readonly description: string;
  readonly names?: readonly T[];
  accepts(value: unknown): value is T;
  /** For a value with many parts: returns what is wrong with it, or null if `description` says enough. */
  whyInvalid?(value: unknown): string | null;
  /** Converts text to a value. The result may be invalid; check it with `accepts`. */
  parse(text: string): unknown;
}

/**
 * An acceleration curve: output speed as a function of input speed. Beyond its last point, it is extrapolated
 * linearly.
 */
export interface Curve {
  /** The distance between two points on the input axis, in device units per ms. */
  readonly step: number;
  /** The output speeds for the input speeds 0, step, 2 × step and so on. */
  readonly points: readonly number[];
}

/** The curves of the custom acceleration profile. */
export interface CustomCurves {
  /** The curve for any movement that has no curve of its own. Without it, the speed is not changed. */
  readonly fallback?: Curve;
  /** The curve for pointer motion. */
  readonly motion?: Curve;
  /** The curve for scrolling. */
  readonly scroll?: Curve;
}

/** The limits of the position axes, in device units. A limit that is left out keeps the device's value. */
export interface PositionRange {
  /** The value at the left edge. */
  readonly minX?: number;
  /** The value at the right edge. */
  readonly maxX?: number;
  /** The value at the top edge. */
  readonly minY?: number;
  /** The value at the bottom edge. */
  readonly maxY?: number;
}

/**
 * Maps a source, such as a key, a chord or a gesture, to the name or the list of names that replaces it. Keys
 * and buttons have their evdev names.
 */
export type Remapping = Readonly<Record<string, string | readonly string[]>>;

export const CURVE_NAMES = ['fallback', 'motion', 'scroll'] as const;

const within = (value: unknown, min: number, max: number): value is number =>
  typeof value === 'number' && value >= min && value <= max;
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const parseNumber = (text: string): number =>
  /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
const parseNumbers = (text: string): number[] =>
  text
    .split(/[\s,;:/[\]]+/)
    .filter(Boolean)
    .map(parseNumber);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function values<T>(
  description: string,
  test: (value: unknown) => boolean,
  parse: (text: string) => unknown,
): Values<T> {
  return { description, accepts: (value): value is T => test(value), parse };
}

/** Returns the message for an invalid value. `shown` is the value as the user has written it. */
export function describeInvalid(type: Values<unknown>, value: unknown, shown: string): string {
  const reason = type.whyInvalid?.(value);
  return `${shown} is invalid${reason ? `: ${reason}` : `; it takes ${type.description}`}`;
}

export function parseBoolean(text: string): boolean | undefined {
  const word = text.trim();
  if (/^(true|on|yes|1|enabled)$/i.test(word)) return true;
  return /^(false|off|no|0|disabled)$/i.test(word) ? false : undefined;
}

export const flag = values<boolean>('true or false', (value) => typeof value === 'boolean', parseBoolean);

export function oneOf<const T extends string>(...names: T[]): Values<T> {
  const normalize = (text: string): string => text.toLowerCase().replace(/[-_\s]/g, '');
  const parse = (text: string): unknown => names.find((name) => normalize(name) === normalize(text)) ?? text;
  return { ...values<T>(names.join(', '), (value) => names.includes(value as T), parse), names };
}

export function number(min: number, max: number, unit = ''): Values<number> {
  return values(`${min} to ${max} ${unit}`.trim(), (value) => within(value, min, max), parseNumber);
}

export const factor = number(0.01, 100);

export const signedFactor = values<number>(
  '0.01 to 100, or -0.01 to -100',
  (value) => typeof value === 'number' && factor.accepts(Math.abs(value)),
  parseNumber,
);

export function integer(min: number, max: number, unit = ''): Values<number> {
  return values(
    `${min} to ${max}${unit && ` ${unit}`}, whole`,
    (value) => within(value, min, max) && Number.isInteger(value),
    parseNumber,
  );
}

export function text(description: string): Values<string> {
  return values(description, (value) => typeof value === 'string' && value.length <= 1024, String);
}

export function numbers(
  description: string,
  test: (list: readonly number[]) => boolean,
): Values<readonly number[]> {
  return values(
    description,
    (value) =>
      Array.isArray(value) && [...(value as unknown[])].every(Number.isFinite) && test(value as number[]),
    parseNumbers,
  );
}

export function either<A, B>(first: Values<A>, second: Values<B>): Values<A | B> {
  const parse = (typed: string): unknown => (first.accepts(first.parse(typed)) ? first : second).parse(typed);
  return values(
    `${first.description}; or ${second.description}`,
    (value) => first.accepts(value) || second.accepts(value),
    parse,
  );
}

export const fractions = (list: readonly number[]): boolean => list.every((value) => within(value, 0, 1));

export const fractionRange = numbers(
  '[min, max] within 0 to 1',
  (list) => list.length === 2 && fractions(list) && list[0] < list[1],
);

function parseKeyCode(typed: string): number {
  const named = findCode(typed.trim().toUpperCase());
  return named?.type === Ev.KEY ? named.code : parseNumber(typed);
}

export const keyCodeOrNone = values<number>(
  'an evdev code of the device, or 0',
  (value) => within(value, 0, Key.COUNT - 1) && Number.isInteger(value),
  parseKeyCode,
);

export const buttonCode = values<number>(
  'an evdev button code',
  (value) => Number.isInteger(value) && isButtonCode(value as number),
  parseKeyCode,
);

export const buttonCodeOrNone = values<number>(
  'an evdev button code such as 274 (BTN_MIDDLE), or 0',
  (value) => value === 0 || buttonCode.accepts(value),
  parseKeyCode,
);

function remappingOf(
  description: string,
  problemOfKey: (source: string) => string | null,
): Values<Remapping> {
  const whyInvalid = (map: unknown): string | null => {
    const entries = isRecord(map) ? Object.entries(map) : [];
    for (const [source, result] of entries) {
      const problem = problemOfKey(source) ?? problemOfResult(result);
      if (problem) return problem;
    }
    return null;
  };
  const test = (map: unknown): boolean => isRecord(map) && whyInvalid(map) === null;
  return { ...values<Remapping>(description, test, parseJson), whyInvalid };
}

export const remapping = remappingOf(
  `{ KEY_CAPSLOCK: "KEY_ESC", "KEY_LEFTCTRL+KEY_T": [], SWIPE_3_LEFT: up to ${MAX_CHORD_LENGTH} names, … }`,
  problemOfSource,
);

export const tapRemapping = remappingOf(
  `{ KEY_CAPSLOCK: "KEY_ESC", BTN_SIDE: up to ${MAX_CHORD_LENGTH} names, … }`,
  problemOfTapSource,
);

export const MAX_X_BUTTON = 32;

/** A list of X buttons: 1 is left, 2 middle, 3 right, 4 to 7 scroll, and 8 and up are the extra buttons. */
export function xButtons(
  description: string,
  test: (list: readonly number[]) => boolean,
): Values<readonly number[]> {
  return numbers(
    description,
    (list) =>
      list.every((button) => within(button, 0, MAX_X_BUTTON) && Number.isInteger(button)) && test(list),
  );
}

export const xButtonPair = xButtons('two X buttons, or []', (list) => list.length === 0 || list.length === 2);

/** An object whose keys are the names of axes of one event type. */
export function byAxis<T>(
  description: string,
  type: number,
  entry: (value: unknown, axis: string) => boolean,
): Values<Readonly<Record<string, T>>> {
  const test = (map: unknown): boolean =>
    isRecord(map) &&
    Object.entries(map).every(([name, value]) => findCode(name)?.type === type && entry(value, name));
  return values(description, test, parseJson);
}

/** These axes follow the mapping of REL_WHEEL, ABS_X and so on, so an entry for them would have no effect. */
const DERIVED_AXES = /_HI_RES$|^ABS_MT_POSITION_/;

export function valuatorsByAxis(example: string, type: number): Values<Readonly<Record<string, number>>> {
  const valuator = integer(-1, 63);
  const isEntry = (value: unknown, axis: string): boolean =>
    valuator.accepts(value) && !DERIVED_AXES.test(axis);
  return byAxis(`{ ${example}: valuator, … }; -1 drops the axis`, type, isEntry);
}

const RANGE_LIMITS: readonly string[] = ['minX', 'maxX', 'minY', 'maxY'];

function isPositionRange(range: unknown): boolean {
  if (!isRecord(range)) return false;
  const isLimit = ([name, value]: [string, unknown]): boolean =>
    RANGE_LIMITS.includes(name) && within(value, -(2 ** 31), 2 ** 31) && Number.isInteger(value);
  const isEmpty = (min: unknown, max: unknown): boolean => min !== undefined && min === max;
  return (
    Object.entries(range).every(isLimit) &&
    !isEmpty(range.minX, range.maxX) &&
    !isEmpty(range.minY, range.maxY)
  );
}

export const positionRange = values<PositionRange>(
  '{ minX, maxX, minY, maxY }, each an optional whole number, with min and max different',
  isPositionRange,
  parseJson,
);

function isCurve(curve: unknown): boolean {
  if (!isRecord(curve) || !within(curve.step, Number.MIN_VALUE, 10000) || !Array.isArray(curve.points)) {
    return false;
  }
  return (
    within(curve.points.length, 2, 64) &&
    [...(curve.points as unknown[])].every((point) => within(point, 0, 10000))
  );
}

export const customCurves = values<CustomCurves>(
  '{ fallback, motion, scroll }, each optional and { step, points } with 2 to 64 points from 0 to 10000',
  (value) =>
    isRecord(value) &&
    Object.entries(value).every(
      ([name, curve]) => CURVE_NAMES.some((known) => known === name) && isCurve(curve),
    ),
  parseJson,
);
