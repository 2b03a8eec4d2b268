// The ways in which people type numbers, lists and maps.
import type { Values } from '../device/option-values.js';
import { quoted } from '../text/printable.js';

const UNIT = /^([-+\d.,]+) ?([a-z ]+)$/;
/** A thousand in one country, and one in another. */
const COMMA_EITHER_WAY = /^[-+]?[1-9]\d{0,2},\d{3}$/;

/** A value that its option does not take. The message says why, without the option's name. */
export class BadValue extends Error {}

/** Turns text into a value, which is judged afterwards. */
export type Parser = (text: string) => unknown;

const isNumber = (text: string): boolean => !Number.isNaN(Number(text));

/** "0,5 1,5" as "0.5 1.5", unless its commas can only separate numbers, as in "0,1,2" or "0.5,1". */
function withDecimalPoints(text: string): string {
  const words = text.split(/,?[\s;:[\]]/).map((word) => word.replace(',', '.'));
  return words.every(isNumber) ? words.join(' ') : text;
}

/** "300 ms" as "300", if that is the unit which the option's messages name. */
function withoutUnit(text: string, { description }: Values<unknown>): string {
  const [, number, unit] = UNIT.exec(text) ?? [];
  return new RegExp(`\\d ${unit}\\b`).test(description) ? number : text;
}

const withoutHex = (text: string): string =>
  /x/i.test(text) && isNumber(text) ? String(Number(text)) : text;

/** `{ REL_X: 1, BTN_SIDE: ['KEY_A'] }` as JSON. */
function asJson(text: string): string {
  return text.replace(/"([^"]*)"|'([^']*)'|\b([a-z_]\w*)/gi, '"$1$2$3"').replace(/,\s*([\]}])/g, '$1');
}

/** What the text may stand for, the likeliest first. */
function spellingsOf(text: string, values: Values<unknown>): string[] {
  if (text.startsWith('{')) return [asJson(text)];
  const plain = withoutHex(withoutUnit(text, values));
  return [withDecimalPoints(plain), plain];
}

/** Throws a BadValue. */
export function readValue<T>(text: string, values: Values<T>, parse: Parser = values.parse): T {
  const value = spellingsOf(text, values)
    .map((spelling) => parse(spelling))
    .find((candidate) => values.accepts(candidate));
  const thousands = text.replace(',', '');
  if (COMMA_EITHER_WAY.test(text) && values.accepts(Number(thousands))) {
    throw new BadValue(`${quoted(text)} is ambiguous; write ${thousands} or ${text.replace(',', '.')}`);
  }
  if (value === undefined) throw new BadValue(`${quoted(text)} is invalid; it takes ${values.description}`);
  return value;
}

export const wordsIn = (text: string): string[] => text.match(/[^\s,;:/[\]]+/g) ?? [];

export const isDigits = (text: string): boolean => /^\d+$/.test(text);

/** NaN stands for a word that is no number. */
export const numbersIn = (text: string): number[] => wordsIn(text).map(Number);

/** NaN unless the text is one number. */
export const numberIn = (text: string): number => (text === '' ? NaN : Number(text));
