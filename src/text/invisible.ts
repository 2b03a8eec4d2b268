// Finds and removes invisible characters. Web pages, mail programs and word processors add these to text. A
// parser either ignores them or names them in its error message.

/** Characters with no width: zero-width spaces, soft hyphens, direction marks and stray byte-order marks. */
const ZERO_WIDTH = /\p{Default_Ignorable_Code_Point}/gu;
/** Characters that look like a space but are not U+0020. */
const UNUSUAL_SPACE = /[\u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u2800\u3000]/g;
/** Control characters other than the tab and the line ends. */
const CONTROL = /(?![\t\r\n])\p{Cc}/gu;
const INVISIBLE = new RegExp(
  [ZERO_WIDTH, UNUSUAL_SPACE, CONTROL].map(({ source }) => source).join('|'),
  'gu',
);

// \x91 to \x97 are Windows-1252 codes, which appear when such a file is decoded as Latin-1.
const CURLY_DOUBLE_QUOTE = /[“”„‟″«»＂\x93\x94]/g;
const CURLY_SINGLE_QUOTE = /[‘’‚‛′\x91\x92]/g;
const TYPESET_DASH = /[\u2010-\u2015\u2212\x96\x97]/g;

const NAMES = new Map([
  [0x0000, 'a NUL byte'],
  [0x001b, 'an escape character'],
  [0x00a0, 'a no-break space'],
  [0x00ad, 'a soft hyphen'],
  [0x200b, 'a zero-width space'],
  [0x200c, 'a zero-width non-joiner'],
  [0x200d, 'a zero-width joiner'],
  [0x200e, 'a left-to-right mark'],
  [0x200f, 'a right-to-left mark'],
  [0x2028, 'a line separator'],
  [0x2029, 'a paragraph separator'],
  [0x202f, 'a narrow no-break space'],
  [0x2060, 'a word joiner'],
  [0x3000, 'an ideographic space'],
  [0xfeff, 'a byte-order mark'],
]);

export interface InvisibleCharacter {
  /** Its index in the text. */
  readonly index: number;
  /** A description for messages, such as "a no-break space (U+00A0)". */
  readonly name: string;
}

function codePointText(char: string): string {
  return `U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

function kindOf(char: string): string {
  if (char.match(UNUSUAL_SPACE)) return 'an unusual space';
  return char.match(CONTROL) ? 'a control character' : 'an invisible character';
}

/** Finds the first character that is invisible or looks like a space. Tabs and line ends are not reported. */
export function findInvisible(text: string): InvisibleCharacter | undefined {
  const index = text.search(INVISIBLE);
  if (index < 0) return undefined;
  const codePoint = text.codePointAt(index)!;
  const char = String.fromCodePoint(codePoint);
  return { index, name: `${NAMES.get(codePoint) ?? kindOf(char)} (${codePointText(char)})` };
}

/**
 * Replaces unusual spaces with plain ones, and removes zero-width and control characters. Tabs and line ends
 * are kept.
 */
export function withoutInvisibles(text: string): string {
  return text.replace(UNUSUAL_SPACE, ' ').replace(ZERO_WIDTH, '').replace(CONTROL, '');
}

/** Replaces each invisible character with text such as `<U+200B>`, for quoting in a message. */
export function revealInvisibles(text: string): string {
  return text.replace(INVISIBLE, (char) => `<${codePointText(char)}>`);
}

/** Replaces typographic quotes and dashes with their ASCII equivalents. */
export function withPlainPunctuation(text: string): string {
  return text.replace(CURLY_DOUBLE_QUOTE, '"').replace(CURLY_SINGLE_QUOTE, "'").replace(TYPESET_DASH, '-');
}
