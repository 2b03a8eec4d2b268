// The ways in which people type numbers, lists and maps.
import type { Values } from '../device/option-values.js';
import { quoted } from '../text/printable.js';

const UNIT = /^([-+\d.,]+) ?([a-z][a-z ]*)$/;
const DECIMAL_COMMA = /^([-+]?\d*),(\d+)$/;
/** A thousand in one country, and one in another. */
const COMMA_EITHER_WAY = /^[-+]?[1-9]\d{0,2},\d{3}$/;

/** A value that its option does not take. The message says why, without the option's name. */
export class BadValue extends Error {}

/** Turns text into a value, which is judged afterwards. */
export type Parser = (text: string) => unknown;

/** "0,5 1,5" as "0.5 1.5", unless its commas can only separate numbers, as in "0,1,2" or "0.5,1". */
function withDecimalPoints(text: string): string {
  const words = text.split(/,?[\s;:[\]]+/).filter((word) => word !== '');
  const isNumber = (word: string): boolean => DECIMAL_COMMA.test(word) || /^[-+]?\d*\.?\d+$/.test(word);
  return text.includes(',') && words.every(isNumber) ? words.join(' ').replaceAll(',', '.') : text;
}

/** "300 ms" as "300", if that is the unit which the option's messages name. */
function withoutUnit(text: string, { description }: Values<unknown>): string {
  const [, number, unit] = UNIT.exec(text) ?? [];
  return unit && new RegExp(`\\d ${unit}\\b`).test(description) ? number : text;
}

const withoutHex = (text: string): string => text.replace(/^0x[0-9a-f]+$/i, (hex) => String(Number(hex)));

/** `{ REL_X: 1, BTN_SIDE: ['KEY_A'] }` as JSON. */
function asJson(text: string): string {
  const quote = (token: string): string => `"${token.replace(/^["']|["']$/g, '')}"`;
  return text.replace(/"[^"]*"|'[^']*'|\b[a-z_]\w*/gi, quote).replace(/,\s*([\]}])/g, '$1');
}

/** What the text may stand for, the likeliest first. */
function spellingsOf(text: string, values: Values<unknown>): string[] {
  if (text.startsWith('{')) return [text, asJson(text)];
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

export const wordsIn = (text: string): string[] => text.split(/[\s,;:/[\]]+/).filter((word) => word !== '');

/** NaN stands for a word that is no number. */
export const numbersIn = (text: string): number[] => wordsIn(text).map(Number);

/** NaN unless the text is one number. */
export const numberIn = (text: string): number => (text === '' ? NaN : Number(text));
