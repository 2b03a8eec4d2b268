import { quoted } from '../text/printable.js';
import type { Problem } from '../text/problem.js';
import { splitLines } from '../text/read-text.js';

const LONGEST_LINE = 4096;
const MOST_PROBLEMS = 1000;
// Quotes that a web page or a word processor has curled count too.
const TOKEN = /\s*(?:#.*|["“”„]([^"“”„]*)(["“”„]?)|([^\s"“”„#]+))/gy;

export interface Statement {
  readonly keyword: string;
  readonly values: readonly string[];
  readonly line: number;
}

export interface RawSection {
  readonly kind: 'InputClass' | 'InputDevice';
  readonly line: number;
  readonly statements: Statement[];
}

/** As X compares names: without letter case, underscores and blanks. */
export const bare = (name: string): string => name.toLowerCase().replace(/[_\s]/g, '');

function tokensOf(text: string): string[] | null {
  const tokens = [...text.matchAll(TOKEN)].filter(([, string, , word]) => (string ?? word) !== undefined);
  return tokens.some(([, , closing]) => closing === '')
    ? null
    : tokens.map(([, string, , word]) => string ?? word);
}

/** The input sections of an xorg.conf file. One that is broken is left out, with a problem; others are passed over. */
export function parseSections(file: string, text: string, problems: Problem[]): RawSection[] {
  const sections: RawSection[] = [];
  const limit = problems.length + MOST_PROBLEMS;
  const error = (line: number, message: string): void =>
    void problems.push({ severity: 'error', file, line, message });
  let open: { name: string; line: number; statements: Statement[]; broken: boolean } | null = null;
  const kindOf = (name: string): RawSection['kind'] | undefined =>
    (['InputClass', 'InputDevice'] as const).find((kind) => bare(kind) === bare(name));
  const unclosed = (): void =>
    open ? error(open.line, `Section ${quoted(open.name)} has no EndSection, and is skipped`) : undefined;

  for (const [index, content] of splitLines(text).entries()) {
    const line = index + 1;
    if (problems.length >= limit) {
      error(line, `more than ${MOST_PROBLEMS} problems; the rest of the file is not read`);
      return sections;
    }
    const tokens = content.length > LONGEST_LINE ? null : tokensOf(content);
    if (!tokens) {
      if (open && !kindOf(open.name)) continue;
      error(
        line,
        `${content.length > LONGEST_LINE ? `longer than the limit of ${LONGEST_LINE} characters` : 'a quote is not closed'}${open ? '; the section is skipped' : ''}`,
      );
      if (open) open.broken = true;
      continue;
    }
    if (tokens.length === 0) continue;
    const [keyword, ...values] = tokens;
    if (bare(keyword) === 'section') {
      unclosed();
      open = { name: values[0] ?? '', line, statements: [], broken: false };
      if (!kindOf(open.name) && /^in/i.test(open.name)) {
        error(line, `unknown section ${quoted(open.name)}; did you mean "InputClass"?`);
      }
    } else if (!open) {
      error(line, `${quoted(keyword)} stands outside any section`);
    } else if (bare(tokens.join('')) === 'endsection') {
      const kind = kindOf(open.name);
      if (kind && !open.broken) sections.push({ kind, line: open.line, statements: open.statements });
      open = null;
    } else {
      open.statements.push({ keyword, values, line });
    }
  }
  unclosed();
  return sections;
}
