// Removes what terminals, mail programs and web pages add to text that is copied from them.
import { withoutInvisibles, withPlainPunctuation } from './invisible.js';

/** Text that does not match this needs no cleaning, which saves the work for large files. */
const PASTE_ARTEFACT = /[^\t\n\r -~]|[>`&^]|~~~|\[\/?code|^ *\d+\t/im;
/** Colours and cursor movements. */
const TERMINAL_ESCAPE = /\p{Cc}\[[\d;?]*[A-Za-z]/gu;
/** The `>` of a quoted reply, a line number from `cat -n`, or the `^C` that a terminal echoes. */
const LINE_PREFIX = /^(?:(?:[ \t]?[ \t]?>)+ ?| *\d+\t|\^C)/;
const FENCE = /^\s*(?:`{3,}|~{3,})[\w+-]*\s*$/;
const OPENING_MARKUP = /^(?:`+|\[code[^\]]*\]|<(?:pre|code)[^>]*>)+/i;
const CLOSING_MARKUP = /(?:`{1,4}|\[\/code\]|<\/(?:pre|code)>|<br ?\/?>){1,3} ?$/i;
const BULLET = /^(\s*)•/;
const ENTITIES: Readonly<Record<string, string>> = { quot: '"', nbsp: ' ', gt: '>', lt: '<', amp: '&' };
const ENTITY = /&(quot|nbsp|gt|lt|amp);/g;

/** Removes invisible characters, and replaces typographic punctuation with ASCII. */
export const toPlainText = (text: string): string => withoutInvisibles(withPlainPunctuation(text));

function cleanLine(line: string, verbatim: RegExp): string {
  if (!PASTE_ARTEFACT.test(line)) return line;
  const unquoted = line.replace(LINE_PREFIX, '');
  if (verbatim.test(unquoted)) return unquoted;
  const decoded = line.replace(TERMINAL_ESCAPE, '').replace(ENTITY, (_, name: string) => ENTITIES[name]);
  return toPlainText(decoded)
    .replace(LINE_PREFIX, '')
    .replace(FENCE, '')
    .replace(OPENING_MARKUP, '')
    .replace(CLOSING_MARKUP, '')
    .replace(BULLET, '$1-');
}

/**
 * Removes reply quoting, code fences, colours and invisible characters, and straightens curly quotes. No line
 * is added or removed, so messages still give the right line numbers.
 *
 * @param verbatim Matches lines whose unusual characters may be intentional, such as an intact line with a
 * device's name. Only the LINE_PREFIX is removed from these.
 */
export function withoutPasteMarks(text: string, verbatim: RegExp): string {
  return PASTE_ARTEFACT.test(text) ? text.replace(/[^\r\n]+/g, (line) => cleanLine(line, verbatim)) : text;
}
