/** The text of one recording, which may be only a part of its file. */
export interface Excerpt {
  readonly file: string;
  readonly text: string;
  /** The line of the file at which the text starts. */
  readonly firstLine: number;
}

/** Turns each CR that ends a line by itself into LF. A terminal's log has CR CR LF, which is one end. */
export const withUsualLineEnds = (text: string): string => text.replace(/\r(?!\r?\n)/g, '\n');

/** Calls back with the bounds of each line, so that a large file is never split into strings. */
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

/** Cuts a text before each of some indexes, which are the starts of lines. */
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
