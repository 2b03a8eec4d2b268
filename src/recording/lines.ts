// Helpers for processing a recording's text line by line.
/** The text of one recording, which may be only a part of its file. */
export interface Excerpt {
  readonly file: string;
  readonly text: string;
  /** The line of the file at which the text starts. */
  readonly firstLine: number;
}

/** Converts each lone CR to LF. CR CR LF, which occurs in terminal logs, is treated as one line end. */
export const normalizeLineEnds = (text: string): string => text.replace(/\r(?!\r?\n)/g, '\n');

/** Calls `visit` with the bounds of each line. This avoids splitting a large file into many strings. */
export function forEachLine(
  { text, firstLine }: Excerpt,
  visit: (start: number, end: number, line: number) => void,
): void {
  for (let start = 0, line = firstLine; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    visit(start, end, line);
    start = end + 1;
  }
}

/** Splits a text at the given indexes, each of which must be the start of a line. */
export function cutAt(file: string, text: string, cuts: readonly number[]): Excerpt[] {
  const excerpts: Excerpt[] = [];
  let firstLine = 1;
  for (const [index, start] of [0, ...cuts].entries()) {
    const excerpt = { file, text: text.slice(start, cuts[index]), firstLine };
    excerpts.push(excerpt);
    if (index < cuts.length) forEachLine(excerpt, () => firstLine++);
  }
  return excerpts;
}
