// What a terminal, a mail program or a web page adds to text that is copied from it.
import { withoutInvisibles, withPlainPunctuation } from './invisible.js';

/** Text without any of these is no paste, which spares large files the work. */
const TRACE_OF_PASTING = /[^\t\n\r -~]|[>`&^]|~~~|\[\/?code|^ *\d+\t/im;
/** Colours and cursor movements. */
const TERMINAL_ESCAPE = /\p{Cc}\[[\d;?]*[A-Za-z]/gu;
/** The quoting of a reply, the line number of `cat -n`, or the echo of Ctrl-C. */
const MARGIN = /^(?:(?:[ \t]?[ \t]?>)+ ?| *\d+\t|\^C)/;
const FENCE = /^\s*(?:`{3,}|~{3,})[\w+-]*\s*$/;
const OPENING_MARKUP = /^(?:`+|\[code[^\]]*\]|<(?:pre|code)[^>]*>)+/i;
const CLOSING_MARKUP = /(?:`{1,4}|\[\/code\]|<\/(?:pre|code)>|<br ?\/?>){1,3} ?$/i;
const BULLET = /^(\s*)•/;
const ENTITIES: Readonly<Record<string, string>> = { quot: '"', nbsp: ' ', gt: '>', lt: '<', amp: '&' };
const ENTITY = /&(quot|nbsp|gt|lt|amp);/g;

/** The text as it looks on a screen, in the characters of a keyboard. */
export const asTyped = (text: string): string => withoutInvisibles(withPlainPunctuation(text));

function cleanLine(line: string, verbatim: RegExp): string {
  if (!TRACE_OF_PASTING.test(line)) return line;
  const unquoted = line.replace(MARGIN, '');
  if (verbatim.test(unquoted)) return unquoted;
  const decoded = line.replace(TERMINAL_ESCAPE, '').replace(ENTITY, (_, name: string) => ENTITIES[name]);
  return asTyped(decoded)
    .replace(MARGIN, '')
    .replace(FENCE, '')
    .replace(OPENING_MARKUP, '')
    .replace(CLOSING_MARKUP, '')
    .replace(BULLET, '$1-');
}

/**
 * Takes quoting, fences, colours, invisible characters and curled quotes out. Each line keeps its number.
 *
 * @param verbatim Matches the lines whose odd characters may be meant, such as an intact one with a
 *   device's name. They lose only their margin.
 */
export function withoutPasteMarks(text: string, verbatim: RegExp): string {
  return TRACE_OF_PASTING.test(text) ? text.replace(/[^\r\n]+/g, (line) => cleanLine(line, verbatim)) : text;
}
