import { findInvisible, withoutInvisibles } from '../text/invisible.js';

/** Something in a line that is not as libinput wants it. */
export interface Flaw {
  /** Counted from 0. */
  readonly offset: number;
  readonly message: string;
  /**
   * `fatal`: the meaning is unknown. `slip`: the meaning is clear, but libinput rejects the line or takes it
   * another way. `doubt`: it is most likely a slip, but may be meant.
   */
  readonly kind: 'fatal' | 'slip' | 'doubt';
}

export const fatal = (offset: number, message: string): Flaw => ({ offset, message, kind: 'fatal' });
export const slip = (offset: number, message: string): Flaw => ({ offset, message, kind: 'slip' });

/** A piece of a line, without the blanks and invisible characters around it. */
export interface Piece {
  readonly text: string;
  /** Where `text` starts in the line. */
  readonly offset: number;
  readonly before: string;
  readonly after: string;
}

/** A variation selector belongs to the symbol before it. */
const isPadding = (char: string): boolean =>
  withoutInvisibles(char).trim() === '' && !/\p{Variation_Selector}/u.test(char);

/** @param offset Where `padded` starts in the line. */
export function unpad(padded: string, offset = 0): Piece {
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

/** A flaw for the padding on each side of a piece. The two places say where that is, such as `after "="`. */
export function paddingFlaws(piece: Piece, placeBefore: string, placeAfter: string): Flaw[] {
  const { text, offset, before, after } = piece;
  const flawOf = (padding: string, start: number, place: string): Flaw[] =>
    padding === '' ? [] : [slip(start, `${findInvisible(padding)?.name ?? 'a blank'} ${place}`)];
  return [
    ...flawOf(before, offset - before.length, placeBefore),
    ...flawOf(after, offset + text.length, placeAfter),
  ];
}

export const LINE_START = 'at the start of the line';
export const LINE_END = 'at the end of the line';
