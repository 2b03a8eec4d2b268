import type { Problem } from '../text/problem.js';
import { splitLines, type DecodedText } from '../text/read-text.js';
import { fatal, LINE_END, LINE_START, paddingFlaws, slip, unpad, type Flaw, type Piece } from './flaws.js';
import type { QuirkName } from './keys.js';
import type { MatchName } from './matches.js';
import { parseKeyLine, parsePlainLine, type Entry, type ParsedLine } from './parse-line.js';
import { LATEST, type Release } from './releases.js';

/** libinput reads a longer line as several. */
const LIBINPUT_LINE_BYTES = 511;
/** No line with so few characters has more bytes than that. */
const SURELY_SHORT = LIBINPUT_LINE_BYTES / 3;
const LONGEST_LINE = 4096;
const MOST_PROBLEMS = 1000;
const MARKDOWN_FENCE = /^(```+|~~~+) ?\w*$/;

/** Something wrong in a quirks file. An error is what libinput rejects. */
export interface QuirksProblem extends Problem {
  /** The line as it stands. */
  readonly text?: string;
  /** What should stand in its place: one line, several, or an empty string for none. */
  readonly fix?: string;
  /** Whether `fixQuirks` mends it. */
  readonly fixable: boolean;
  /** Whether evseat, too, has to skip the section. */
  readonly skipsSection: boolean;
}

export interface Line<Key> {
  readonly key: Key;
  readonly value: unknown;
  /** Its number, from 1. */
  readonly line: number;
}

export interface Section {
  readonly title: string;
  readonly file: string;
  readonly line: number;
  readonly matches: Line<MatchName>[];
  readonly settings: Line<QuirkName>[];
  /** The lines with keys that are gone without a successor. */
  readonly retired: Line<string>[];
}

export interface QuirksFile {
  /** Without those that have a real error. */
  readonly sections: Section[];
  readonly problems: QuirksProblem[];
  readonly lines: readonly string[];
}

/** The section that is being read. Its Match and setting lines count even if they are wrong. */
interface OpenSection {
  readonly section: Section;
  broken: boolean;
  hasMatchLine: boolean;
  hasSettingLine: boolean;
}

/** A line that is no `Key=value`, and that libinput takes only if it is flawless. */
function otherLine(piece: Piece, own: Flaw[], corrected: string | null): ParsedLine {
  const flaws = [...own, ...paddingFlaws(piece, LINE_START, LINE_END)];
  return { entry: null, flaws, accepted: flaws.length === 0, corrected };
}

function parseHeader(piece: Piece, hasComment: boolean): ParsedLine {
  const { text, offset } = piece;
  if (text.endsWith(']')) return otherLine(piece, [], text);
  // Text after the bracket may be a Match line that lost its line break.
  if (text.includes(']')) {
    return otherLine(piece, [fatal(offset + text.indexOf(']') + 1, 'text after the "]" of a header')], null);
  }
  const why = hasComment ? ', since "#" starts a comment even here' : '';
  return otherLine(piece, [slip(offset + text.length, `the header lacks its "]"${why}`)], `${text}]`);
}

/** Splits a line as libinput does: the blanks before a `#` go with the comment. */
function splitComment(raw: string): { code: string; comment: string } {
  let end = raw.indexOf('#');
  if (end < 0) return { code: raw, comment: '' };
  while (raw[end - 1] === ' ' || raw[end - 1] === '\t') end--;
  return { code: raw.slice(0, end), comment: raw.slice(end) };
}

class Parser {
  readonly #sections: Section[] = [];
  readonly #problems: QuirksProblem[] = [];
  readonly #lines: readonly string[];
  #open: OpenSection | null = null;
  readonly #flawless = new Map<string, Entry>();
  readonly #file: string;
  readonly #content: DecodedText;
  readonly #release: Release;

  constructor(file: string, content: DecodedText, release: Release) {
    this.#file = file;
    this.#content = content;
    this.#release = release;
    this.#lines = splitLines(content.text);
  }

  parse(): QuirksFile {
    const problems = this.#problems;
    this.#checkEncoding();
    for (let line = 1; line <= this.#lines.length; line++) {
      if (problems.length >= MOST_PROBLEMS) {
        this.#report(line, fatal(0, `more than ${MOST_PROBLEMS} problems; the rest of the file is not read`));
        return { sections: this.#sections, problems, lines: this.#lines };
      }
      if (!this.#readPlainLine(line)) this.#readLine(line);
    }
    if (!this.#open && !problems.some(({ skipsSection }) => skipsSection)) {
      this.#report(1, slip(0, 'the file has no section, which libinput rejects; add one or delete the file'));
    }
    this.#closeSection();
    problems.sort((a, b) => a.line! - b.line! || a.column! - b.column!);
    return { sections: this.#sections, problems, lines: this.#lines };
  }

  /** Any rewrite of the file mends these. */
  #checkEncoding(): void {
    const { text, encoding, byteOrderMark } = this.#content;
    const report = (line: number, message: string, severity: Problem['severity'] = 'error'): void =>
      this.#report(line, slip(0, message), { severity, fixable: true });
    if (encoding.startsWith('utf-16')) report(1, 'the file is in UTF-16; libinput reads only UTF-8');
    else if (byteOrderMark) report(1, 'the file starts with a byte-order mark');
    if (!text.includes('\r')) return;
    // One that ends a comment does no harm, and one after a pattern only keeps that from matching.
    const hasReturn = (line: string): boolean => /\r.|^[^#]*\r/.test(line);
    const lines = text.split('\n');
    if (!lines.some(hasReturn)) return;
    const accepted = lines.filter(hasReturn).every((line) => parseKeyLine(line, this.#release).accepted);
    const message = 'lines end in CR LF or CR; libinput takes only LF';
    report(lines.findIndex(hasReturn) + 1, message, accepted ? 'warning' : 'error');
  }

  /** A fast path: start-up waits for thousands of lines, nearly all flawless and many alike. */
  #readPlainLine(line: number): boolean {
    const raw = this.#lines[line - 1];
    if (raw.length > SURELY_SHORT) return false;
    if (raw === '' || raw[0] === '#') return true;
    if (raw.includes('#')) return false;
    if (raw[0] === '[' && raw.endsWith(']')) {
      this.#openSection(raw.slice(1, -1), line);
      return true;
    }
    const entry = this.#flawless.get(raw) ?? parsePlainLine(raw, this.#release);
    if (!entry) return false;
    this.#flawless.set(raw, entry);
    this.#place(entry, raw, line);
    return true;
  }

  #readLine(line: number): void {
    const raw = this.#lines[line - 1];
    const { code, comment } = splitComment(raw);
    if (code.length > LONGEST_LINE) {
      return this.#reportOnLine(line, fatal(0, `longer than the limit of ${LONGEST_LINE} characters`));
    }
    const piece = unpad(code);
    const { text } = piece;
    if (text === '') {
      this.#reportFlaws(line, otherLine(piece, [], ''), comment);
    } else if (MARKDOWN_FENCE.test(text)) {
      const fence = slip(piece.offset, 'a markdown fence, which came with a paste; remove the line');
      this.#reportFlaws(line, otherLine(piece, [fence], ''), comment);
    } else if (text.startsWith('[')) {
      this.#openSection(text.slice(1).replace(/\]$/, ''), line);
      this.#reportFlaws(line, parseHeader(piece, comment !== ''), comment);
    } else {
      const parsed = parseKeyLine(code, this.#release);
      this.#reportFlaws(line, parsed, comment);
      this.#place(parsed.entry, parsed.entry?.key ?? text, line);
    }
    this.#checkLength(line);
  }

  /** The rest of a long line is harmless only if it is a comment of its own. */
  #checkLength(line: number): void {
    const bytes = Buffer.from(this.#lines[line - 1], this.#content.encoding === 'latin1' ? 'latin1' : 'utf8');
    const rest = bytes.toString('latin1', LIBINPUT_LINE_BYTES);
    if (rest === '' || /^[ \t]*#/.test(rest)) return;
    this.#report(
      line,
      slip(0, `libinput reads only ${LIBINPUT_LINE_BYTES} bytes of a line; shorten or split it`),
    );
  }

  #openSection(title: string, line: number): void {
    this.#closeSection();
    const section = { title, file: this.#file, line, matches: [], settings: [], retired: [] };
    this.#open = { section, broken: false, hasMatchLine: false, hasSettingLine: false };
  }

  /** Adds a `Key=value` line to its section. `start` is its key, or its text if it has no valid one. */
  #place(entry: Entry | null, start: string, line: number): void {
    const open = this.#open;
    const refuse = (message: string): void => this.#reportOnLine(line, fatal(0, message));
    if (!open) {
      return refuse(
        'a setting needs a [Section] and a Match line above it; "evseat quirks new DEVICE" prints them',
      );
    }
    const isMatch = /^match/i.test(start);
    if (isMatch && open.hasSettingLine) {
      refuse('Match lines come before the settings; move it up, or start a new [Section]');
    }
    open.hasMatchLine ||= isMatch;
    open.hasSettingLine ||= /^(attr|model)/i.test(start);

    const { matches, settings, retired } = open.section;
    if (entry?.kind === 'setting') settings.push({ key: entry.key, value: entry.value, line });
    if (entry?.kind === 'retired') retired.push({ key: entry.key, value: entry.value, line });
    if (entry?.kind !== 'match') return;
    if (matches.some(({ key }) => key === entry.key)) {
      refuse(`${entry.key} may appear only once in a section; make it two sections`);
    }
    matches.push({ key: entry.key, value: entry.value, line });
  }

  #closeSection(): void {
    const open = this.#open;
    if (!open) return;
    const refuse = (message: string): void => this.#report(open.section.line, fatal(0, message));
    if (!open.hasMatchLine) {
      refuse(
        'the section has no Match line, and would apply to every device; "evseat quirks new DEVICE" prints some',
      );
    } else if (!open.hasSettingLine && !open.broken) {
      refuse('the section sets nothing; add a Model or Attr line, or remove it');
    }
    if (!open.broken) this.#sections.push(open.section);
  }

  #reportFlaws(line: number, { flaws, accepted, corrected }: ParsedLine, comment: string): void {
    const fix = corrected === null ? undefined : corrected + comment;
    for (const flaw of flaws) {
      const mended = fix !== undefined && flaw.kind !== 'doubt';
      this.#reportOnLine(line, flaw, {
        severity: accepted || flaw.kind === 'doubt' ? 'warning' : 'error',
        fix: mended ? fix : undefined,
        fixable: mended,
      });
    }
  }

  /** As `report`, and shows the line. */
  #reportOnLine(line: number, flaw: Flaw, more?: Partial<QuirksProblem>): void {
    this.#report(line, flaw, { text: this.#lines[line - 1].slice(0, LONGEST_LINE), ...more });
  }

  #report(line: number, { offset, message, kind }: Flaw, more?: Partial<QuirksProblem>): void {
    const skipsSection = kind === 'fatal';
    if (skipsSection && this.#open) this.#open.broken = true;
    const place = { file: this.#file, line, column: offset + 1 };
    this.#problems.push({ severity: 'error', ...place, message, fixable: false, skipsSection, ...more });
  }
}

/** Reads a quirks file as people write it, and notes all that a release of libinput would hold against it. */
export function parseQuirksFile(file: string, content: DecodedText, release: Release = LATEST): QuirksFile {
  return new Parser(file, content, release).parse();
}
