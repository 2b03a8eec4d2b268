/** Calls back with the bounds of each line, so that a large file is never split into strings. */
export function forEachLine(text: string, visit: (start: number, end: number, line: number) => void): void {
  const separator = text.includes('\n') ? '\n' : '\r';
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf(separator, start);
    const end = found < 0 ? text.length : found;
    visit(start, end, line);
    start = end + 1;
  }
}
