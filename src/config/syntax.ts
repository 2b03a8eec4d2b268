// Parses the syntax of xorg.conf: a file has sections of statements, and a statement is a keyword with
// values.
import { nearest } from '../text/nearest.js';
import { withoutPasteMarks } from '../text/paste.js';
import { quoted } from '../text/printable.js';
import type { Problem } from '../text/problem.js';
import { splitLines } from '../text/read-text.js';

const MAX_LINE_LENGTH = 4096;
const MAX_PROBLEMS = 1000;
const INPUT_SECTIONS = ['InputClass', 'InputDevice'] as const;
/** The other sections that an X server accepts. evseat skips them without an error. */
const OTHER_SECTIONS = (
  'Files ServerFlags Module Extensions OutputClass Device VideoAdaptor Monitor Modes Screen ServerLayout ' +
  'DRI Vendor Keyboard Pointer XInput'
).split(' ');

const TOKEN = /\s*(?:#.*|"(?<double>[^"]*)(?<closing>"?)|'(?<single>[^']*)'(?!\S)|(?<word>[^\s"#]+))/gy;
const STATEMENT_START = /^(section|endsection|identifier|driver|option|(no)?match\w+)$/;
/**
 * Matches well-formed lines that hold a name. These are not cleaned up, because a name may contain
 * typographic characters.
 */
const INTACT_NAME_LINE = /^[ \t]*(Identifier|(No)?Match(Product|Vendor))[ \t]+"[^"]*"[ \t]*$/i;

export interface Statement {
  readonly keyword: string;
  readonly values: string[];
  readonly line: number;
}

export interface RawSection {
  readonly kind: (typeof INPUT_SECTIONS)[number];
  readonly line: number;
  readonly statements: Statement[];
}

interface OpenSection {
  readonly name: string;
  /** Undefined for a section that is not about input. */
  readonly kind: RawSection['kind'] | undefined;
  readonly line: number;
  readonly statements: Statement[];
  broken: boolean;
}

/** Normalises a name as X does for comparisons: lower case, without underscores and white space. */
export const normalizeName = (name: string): string => name.toLowerCase().replace(/[_\s]/g, '');

/** Like `normalizeName`, for text from a command line, where hyphens do not matter either. */
export const normalizeTyped = (name: string): string => normalizeName(name).replaceAll('-', '');

/** Returns the statements of a line, or an error message. As in X, a line may hold several statements. */
function statementsOf(text: string, line: number): Statement[] | string {
  if (text.length > MAX_LINE_LENGTH) return `longer than the limit of ${MAX_LINE_LENGTH} characters`;
  const statements: Statement[] = [];
  let mayEndHere = false;
  for (const { groups } of text.matchAll(TOKEN)) {
    const { double, closing, single, word } = groups as Partial<Record<string, string>>;
    if (closing === '') return 'a quote is not closed';
    const token = double ?? single ?? word;
    if (token === undefined) continue;
    const current = statements.at(-1);
    if (!current || (mayEndHere && token === word && STATEMENT_START.test(normalizeName(word)))) {
      statements.push({ keyword: token, values: [], line });
    } else {
      current.values.push(token);
    }
    mayEndHere = word === undefined || normalizeName(word) === 'endsection';
  }
  return statements;
}

class SectionParser {
  readonly #sections: RawSection[] = [];
  #open: OpenSection | undefined;
  readonly #file: string;
  readonly #problems: Problem[];

  constructor(file: string, problems: Problem[]) {
    this.#file = file;
    this.#problems = problems;
  }

  parse(text: string): RawSection[] {
    for (const [index, content] of splitLines(withoutPasteMarks(text, INTACT_NAME_LINE)).entries()) {
      const line = index + 1;
      if (this.#problems.length >= MAX_PROBLEMS) {
        this.#error(line, `more than ${MAX_PROBLEMS} problems; the rest of the file is not read`);
        return this.#sections;
      }
      const statements = statementsOf(content, line);
      if (typeof statements === 'string') this.#reportBadLine(line, statements);
      else for (const statement of statements) this.#take(statement);
    }
    this.#reportUnclosed();
    return this.#sections;
  }

  #reportBadLine(line: number, reason: string): void {
    if (!this.#open) {
      this.#error(line, reason);
    } else if (this.#open.kind) {
      this.#error(line, `${reason}; the section is skipped`);
      this.#open.broken = true;
    }
  }

  #take(statement: Statement): void {
    const { keyword, values, line } = statement;
    if (normalizeName(keyword) === 'section') this.#begin(values[0] ?? '', line);
    else if (!this.#open) this.#error(line, `${quoted(keyword)} is outside any section`);
    else if (normalizeName(keyword + values.join('')) === 'endsection') this.#end(this.#open);
    else this.#open.statements.push(statement);
  }

  #begin(name: string, line: number): void {
    this.#reportUnclosed();
    const isNamed = (known: string): boolean => normalizeName(known) === normalizeName(name);
    const kind = INPUT_SECTIONS.find(isNamed);
    this.#open = { name, kind, line, statements: [], broken: false };
    if (kind || OTHER_SECTIONS.some(isNamed)) return;
    const meant = nearest(name, [...INPUT_SECTIONS, ...OTHER_SECTIONS]) ?? 'InputClass';
    this.#error(line, `unknown section ${quoted(name)}; did you mean "${meant}"?`);
  }

  #end({ kind, line, statements, broken }: OpenSection): void {
    if (kind && !broken) this.#sections.push({ kind, line, statements });
    this.#open = undefined;
  }

  #reportUnclosed(): void {
    const open = this.#open;
    if (open) this.#error(open.line, `Section ${quoted(open.name)} has no EndSection, and is skipped`);
  }

  #error(line: number, message: string): void {
    this.#problems.push({ severity: 'error', file: this.#file, line, message });
  }
}

/**
 * Returns the InputClass and InputDevice sections of a file, except those with syntax errors.
 *
 * @param problems The errors in this file are appended to it.
 */
export function parseSections(file: string, text: string, problems: Problem[]): RawSection[] {
  return new SectionParser(file, problems).parse(text);
}
