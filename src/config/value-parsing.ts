// Parses values in the various ways in which people write numbers, lists and maps.
import { describeInvalid, type Values } from '../device/option-values.js';
import { quoted } from '../text/printable.js';

const UNIT = /^([-+\d.,]+) ?([a-z ]+)$/;
/** Matches numbers such as "1,000", where the comma may be a thousands separator or a decimal comma. */
const AMBIGUOUS_COMMA = /^[-+]?[1-9]\d{0,2},\d{3}$/;

/** Thrown for an invalid value. The message gives the reason, without the option's name. */
export class BadValueError extends Error {}

/** Converts text to a value, which is validated afterwards. */
export type Parser = (text: string) => unknown;

const isNumber = (text: string): boolean => !Number.isNaN(Number(text));

/** Converts "0,5 1,5" to "0.5 1.5", unless the commas can only be separators, as in "0,1,2" or "0.5,1". */
function withDecimalPoints(text: string): string {
  const words = text.split(/,?[\s;:[\]]/).map((word) => word.replace(',', '.'));
  return words.every(isNumber) ? words.join(' ') : text;
}

/** Converts "300 ms" to "300", if that unit appears in the description of the option's values. */
function withoutUnit(text: string, { description }: Values<unknown>): string {
  const [, number, unit] = UNIT.exec(text) ?? [];
  return new RegExp(`\\d ${unit}\\b`).test(description) ? number : text;
}

const withoutHex = (text: string): string =>
  /x/i.test(text) && isNumber(text) ? String(Number(text)) : text;

/** Converts text such as `{ REL_X: 1, BTN_SIDE: ['KEY_A'] }` to JSON. */
function asJson(text: string): string {
  return text.replace(/"([^"]*)"|'([^']*)'|\b([a-z_][\w+]*)/gi, '"$1$2$3"').replace(/,\s*([\]}])/g, '$1');
}

/** Returns the possible readings of the text, with the most likely first. */
function spellingsOf(text: string, values: Values<unknown>): string[] {
  if (text.startsWith('{')) return [asJson(text)];
  const plain = withoutHex(withoutUnit(text, values));
  return [withDecimalPoints(plain), plain];
}

/**
 * Returns the first reading of the text that is valid. Throws a BadValueError if there is none, or if the
 * text is ambiguous.
 */
export function readValue<T>(text: string, values: Values<T>, parse: Parser = values.parse): T {
  const readings = spellingsOf(text, values).map((spelling) => parse(spelling));
  const value = readings.find((candidate) => values.accepts(candidate));
  const thousands = text.replace(',', '');
  if (AMBIGUOUS_COMMA.test(text) && values.accepts(Number(thousands))) {
    throw new BadValueError(`${quoted(text)} is ambiguous; write ${thousands} or ${text.replace(',', '.')}`);
  }
  if (value === undefined) throw new BadValueError(describeInvalid(values, readings[0], quoted(text)));
  return value;
}

export const wordsIn = (text: string): string[] => text.match(/[^\s,;:/[\]]+/g) ?? [];

export const isDigits = (text: string): boolean => /^\d+$/.test(text);

/** Parses a list of numbers. A word that is not a number becomes NaN. */
export const numbersIn = (text: string): number[] => wordsIn(text).map(Number);

/** Parses a single number, or returns NaN. */
export const numberIn = (text: string): number => (text === '' ? NaN : Number(text));
