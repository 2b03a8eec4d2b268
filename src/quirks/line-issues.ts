// The issues that the parser can find in one line of a quirks file, and the trimming that finds stray
// whitespace and invisible characters.
import { findInvisible, withoutInvisibles } from '../text/invisible.js';

/** Something in a line that libinput would reject or misread. */
export interface LineIssue {
  /** The position in the line, counted from 0. */
  readonly offset: number;
  readonly message: string;
  /**
   * - `fatal`: the meaning of the line is unknown.
   * - `recoverable`: the meaning is clear, but libinput rejects the line or reads it differently.
   * - `suspicious`: it is probably a mistake, but may be intended.
   */
  readonly kind: 'fatal' | 'recoverable' | 'suspicious';
}

export const fatal = (offset: number, message: string): LineIssue => ({ offset, message, kind: 'fatal' });
export const recoverable = (offset: number, message: string): LineIssue => ({
  offset,
  message,
  kind: 'recoverable',
});

/**
 * A part of a line, with the whitespace and invisible characters around it split off as `before` and `after`.
 */
export interface Token {
  readonly text: string;
  /** Where `text` starts in the line. */
  readonly offset: number;
  readonly before: string;
  readonly after: string;
}

/** A variation selector is not padding, because it belongs to the symbol before it. */
const isPadding = (char: string): boolean =>
  withoutInvisibles(char).trim() === '' && !/\p{Variation_Selector}/u.test(char);

/**
 * Splits the padding off both ends of a text.
 *
 * @param offset Where `padded` starts in the line.
 */
export function trimToken(padded: string, offset = 0): Token {
  let end = padded.length;
  while (end > 0 && isPadding(padded[end - 1])) end--;
  let start = 0;
  while (start < end && isPadding(padded[start])) start++;
  return {
    text: padded.slice(start, end),
    offset: offset + start,
    before: padded.slice(0, start),
    after: padded.slice(end),
  };
}

/**
 * Returns an issue for each side of a token that has padding. `placeBefore` and `placeAfter` describe the two
 * positions for the message, such as `after "="`.
 */
export function paddingIssues(token: Token, placeBefore: string, placeAfter: string): LineIssue[] {
  const { text, offset, before, after } = token;
  const issueFor = (padding: string, start: number, place: string): LineIssue[] =>
    padding === '' ? [] : [recoverable(start, `${findInvisible(padding)?.name ?? 'whitespace'} ${place}`)];
  return [
    ...issueFor(before, offset - before.length, placeBefore),
    ...issueFor(after, offset + text.length, placeAfter),
  ];
}

export const LINE_START = 'at the start of the line';
export const LINE_END = 'at the end of the line';
