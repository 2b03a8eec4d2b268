// Parses a quirks file into sections. The parser accepts more than libinput's does, and reports everything
// that libinput would reject.
import type { Problem } from '../text/problem.js';
import { splitLines, type DecodedText } from '../text/read-text.js';
import {
  fatal,
  LINE_END,
  LINE_START,
  paddingIssues,
  recoverable,
  trimToken,
  type LineIssue,
  type Token,
} from './line-issues.js';
import type { QuirkName } from './keys.js';
import type { MatchName } from './matches.js';
import {
  parseKeyLine,
  parsePlainLine,
  parseUnknownSetting,
  type Entry,
  type ParsedLine,
} from './parse-line.js';
import { LATEST, type Release } from './releases.js';

/** libinput reads a longer line as several. */
const LIBINPUT_LINE_BYTES = 511;
/** A line with at most this many characters is within the byte limit, whatever the characters are. */
const ALWAYS_SHORT_ENOUGH = LIBINPUT_LINE_BYTES / 3;
const MAX_LINE_LENGTH = 4096;
const MAX_PROBLEMS = 1000;
const MARKDOWN_FENCE = /^(```+|~~~+) ?\w*$/;

/** A problem in a quirks file. Its severity is `error` if libinput rejects the file because of it. */
export interface QuirksProblem extends Problem {
  /** The text of the line as it is in the file. */
  readonly text?: string;
  /** The corrected text: one line, several lines, or an empty string if the line should be removed. */
  readonly fix?: string;
  /** Whether `fixQuirks` can fix the problem. */
  readonly fixable: boolean;
  /** Whether evseat also has to skip the section because of the problem. */
  readonly skipsSection: boolean;
  /** @internal True for a mistake in an hwdb file, which does not concern libinput's quirks. */
  readonly isForUdev?: boolean;
}

/** A parsed `Key=value` line. */
export interface Line<Key> {
  readonly key: Key;
  readonly value: unknown;
  /** The line number, counted from 1. */
  readonly line: number;
}

export interface Section {
  readonly title: string;
  readonly file: string;
  readonly line: number;
  readonly matches: Line<MatchName>[];
  readonly settings: Line<QuirkName>[];
  /** The lines whose keys were removed from libinput without a replacement, or are unknown but tolerated. */
  readonly unused: Line<string>[];
}

export interface QuirksFile {
  /** The usable sections. Those with a fatal error are not included. */
  readonly sections: Section[];
  readonly problems: QuirksProblem[];
  readonly lines: readonly string[];
  /** The decoded file. `readQuirksFile` sets it if the file can be read. */
  readonly content?: DecodedText;
}

export interface ParseOptions {
  /** The release of libinput whose problems with the file are reported. The default is the latest. */
  readonly release?: Release;
  /** Whether a setting with an unknown key is ignored by itself. Otherwise its whole section is skipped. */
  readonly ignoreUnknownKeys?: boolean;
}

/** The section that is being parsed. Invalid lines also count for `hasMatchLine` and `hasSettingLine`. */
interface OpenSection {
  readonly section: Section;
  /** Whether the section has a fatal error, and is therefore skipped. */
  broken: boolean;
  hasMatchLine: boolean;
  hasSettingLine: boolean;
}

/**
 * Builds the result for a line that is not `Key=value`. libinput accepts such a line only if it has no issue.
 */
function nonKeyLine(token: Token, own: LineIssue[], corrected: string | null): ParsedLine {
  const issues = [...own, ...paddingIssues(token, LINE_START, LINE_END)];
  return { entry: null, issues, accepted: issues.length === 0, corrected };
}

function parseHeader(token: Token, hasComment: boolean): ParsedLine {
  const { text, offset } = token;
  if (text.endsWith(']')) return nonKeyLine(token, [], text);
  // Text after the bracket may be a Match line that lost its line break, so it cannot simply be dropped.
  if (text.includes(']')) {
    return nonKeyLine(token, [fatal(offset + text.indexOf(']') + 1, 'text after the "]" of a header')], null);
  }
  const why = hasComment ? ', since "#" starts a comment even here' : '';
  return nonKeyLine(token, [recoverable(offset + text.length, `the header lacks its "]"${why}`)], `${text}]`);
}

/** Splits off a line's comment. As in libinput, the whitespace before a `#` belongs to the comment. */
function splitComment(raw: string): { content: string; comment: string } {
  let end = raw.indexOf('#');
  if (end < 0) return { content: raw, comment: '' };
  while (raw[end - 1] === ' ' || raw[end - 1] === '\t') end--;
  return { content: raw.slice(0, end), comment: raw.slice(end) };
}

class Parser {
  readonly #sections: Section[] = [];
  readonly #problems: QuirksProblem[] = [];
  readonly #lines: readonly string[];
  #open: OpenSection | null = null;
  readonly #validLines = new Map<string, Entry>();
  readonly #file: string;
  readonly #content: DecodedText;
  readonly #release: Release;
  readonly #ignoreUnknownKeys: boolean;

  constructor(
    file: string,
    content: DecodedText,
    { release = LATEST, ignoreUnknownKeys = false }: ParseOptions,
  ) {
    this.#file = file;
    this.#content = content;
    this.#release = release;
    this.#ignoreUnknownKeys = ignoreUnknownKeys;
    this.#lines = splitLines(content.text);
  }

  parse(): QuirksFile {
    const problems = this.#problems;
    this.#checkEncoding();
    for (let line = 1; line <= this.#lines.length; line++) {
      if (problems.length >= MAX_PROBLEMS) {
        this.#report(line, fatal(0, `more than ${MAX_PROBLEMS} problems; the rest of the file is not read`));
        return { sections: this.#sections, problems, lines: this.#lines };
      }
      if (!this.#readPlainLine(line)) this.#readLine(line);
    }
    if (!this.#open && !problems.some(({ skipsSection }) => skipsSection)) {
      this.#report(
        1,
        recoverable(0, 'the file has no section, which libinput rejects; add one or delete the file'),
      );
    }
    this.#closeSection();
    problems.sort((a, b) => a.line! - b.line! || a.column! - b.column!);
    return { sections: this.#sections, problems, lines: this.#lines };
  }

  /** Reports problems with the encoding and the line endings. Rewriting the file fixes all of them. */
  #checkEncoding(): void {
    const { text, encoding, byteOrderMark } = this.#content;
    const report = (line: number, message: string, severity: Problem['severity'] = 'error'): void =>
      this.#report(line, recoverable(0, message), { severity, fixable: true });
    if (encoding.startsWith('utf-16')) report(1, 'the file is in UTF-16; libinput reads only UTF-8');
    else if (byteOrderMark) report(1, 'the file starts with a byte-order mark');
    if (!text.includes('\r')) return;
    // A CR at the end of a comment is harmless. A CR after a pattern is accepted by libinput, but keeps the
    // pattern from matching.
    const hasCarriageReturn = (line: string): boolean => /\r.|^[^#]*\r/.test(line);
    const lines = text.split('\n');
    if (!lines.some(hasCarriageReturn)) return;
    const accepted = lines
      .filter(hasCarriageReturn)
      .every((line) => parseKeyLine(line, this.#release).accepted);
    const message = 'lines end in CR LF or CR; libinput takes only LF';
    report(lines.findIndex(hasCarriageReturn) + 1, message, accepted ? 'warning' : 'error');
  }

  /**
   * The fast path for valid lines. Returns false if the line needs `#readLine`. Start-up has to parse
   * thousands of lines, of which nearly all are valid and many are identical.
   */
  #readPlainLine(line: number): boolean {
    const raw = this.#lines[line - 1];
    if (raw.length > ALWAYS_SHORT_ENOUGH) return false;
    if (raw === '' || raw[0] === '#') return true;
    if (raw.includes('#')) return false;
    if (raw[0] === '[' && raw.endsWith(']')) {
      this.#openSection(raw.slice(1, -1), line);
      return true;
    }
    const entry = this.#validLines.get(raw) ?? parsePlainLine(raw, this.#release);
    if (!entry) return false;
    this.#validLines.set(raw, entry);
    this.#addEntry(entry, raw, line);
    return true;
  }

  #readLine(line: number): void {
    const raw = this.#lines[line - 1];
    const { content, comment } = splitComment(raw);
    if (content.length > MAX_LINE_LENGTH) {
      return this.#reportOnLine(line, fatal(0, `longer than the limit of ${MAX_LINE_LENGTH} characters`));
    }
    const token = trimToken(content);
    const { text } = token;
    const unknown = this.#ignoreUnknownKeys && parseUnknownSetting(text);
    if (unknown) {
      this.#addEntry(unknown, text, line);
    } else if (text === '') {
      this.#reportIssues(line, nonKeyLine(token, [], ''), comment);
    } else if (MARKDOWN_FENCE.test(text)) {
      const fence = recoverable(
        token.offset,
        'a markdown fence, probably pasted by accident; remove the line',
      );
      this.#reportIssues(line, nonKeyLine(token, [fence], ''), comment);
    } else if (text.startsWith('[')) {
      this.#openSection(text.slice(1).replace(/\]$/, ''), line);
      this.#reportIssues(line, parseHeader(token, comment !== ''), comment);
    } else {
      const parsed = parseKeyLine(content, this.#release);
      this.#reportIssues(line, parsed, comment);
      this.#addEntry(parsed.entry, parsed.entry?.key ?? text, line);
    }
    this.#checkLength(line);
  }

  /**
   * Reports a line that is too long for libinput. The excess is harmless only if it starts with a comment.
   */
  #checkLength(line: number): void {
    const bytes = Buffer.from(this.#lines[line - 1], this.#content.encoding === 'latin1' ? 'latin1' : 'utf8');
    const rest = bytes.toString('latin1', LIBINPUT_LINE_BYTES);
    if (rest === '' || /^[ \t]*#/.test(rest)) return;
    this.#report(
      line,
      recoverable(0, `libinput reads only ${LIBINPUT_LINE_BYTES} bytes of a line; shorten or split it`),
    );
  }

  #openSection(title: string, line: number): void {
    this.#closeSection();
    const section = { title, file: this.#file, line, matches: [], settings: [], unused: [] };
    this.#open = { section, broken: false, hasMatchLine: false, hasSettingLine: false };
  }

  /**
   * Adds a `Key=value` line to the open section. `start` is any text that begins with the line's key. It
   * shows whether the line is a Match line or a setting, even if the line is invalid.
   */
  #addEntry(entry: Entry | null, start: string, line: number): void {
    const open = this.#open;
    const reportFatal = (message: string): void => this.#reportOnLine(line, fatal(0, message));
    if (!open) {
      return reportFatal(
        'a setting needs a [Section] and a Match line above it; "evseat quirks new DEVICE" prints them',
      );
    }
    const isMatch = /^match/i.test(start);
    if (isMatch && open.hasSettingLine) {
      reportFatal('Match lines come before the settings; move it up, or start a new [Section]');
    }
    open.hasMatchLine ||= isMatch;
    open.hasSettingLine ||= /^(attr|model)/i.test(start);

    const { matches, settings, unused } = open.section;
    if (entry?.kind === 'setting') settings.push({ key: entry.key, value: entry.value, line });
    if (entry?.kind === 'unused') unused.push({ key: entry.key, value: entry.value, line });
    if (entry?.kind !== 'match') return;
    if (matches.some(({ key }) => key === entry.key)) {
      reportFatal(`${entry.key} may appear only once in a section; split it into two sections`);
    }
    matches.push({ key: entry.key, value: entry.value, line });
  }

  #closeSection(): void {
    const open = this.#open;
    if (!open) return;
    const reportFatal = (message: string): void => this.#report(open.section.line, fatal(0, message));
    if (!open.hasMatchLine) {
      reportFatal(
        'the section has no Match line, and would apply to every device; "evseat quirks new DEVICE" prints some',
      );
    } else if (!open.hasSettingLine && !open.broken) {
      reportFatal('the section sets nothing; add a Model or Attr line, or remove it');
    }
    if (!open.broken) this.#sections.push(open.section);
  }

  #reportIssues(line: number, { issues, accepted, corrected }: ParsedLine, comment: string): void {
    const fix = corrected === null ? undefined : corrected + comment;
    for (const issue of issues) {
      const fixable = fix !== undefined && issue.kind !== 'suspicious';
      this.#reportOnLine(line, issue, {
        severity: accepted || issue.kind === 'suspicious' ? 'warning' : 'error',
        fix: fixable ? fix : undefined,
        fixable,
      });
    }
  }

  /** Like `#report`, but includes the text of the line in the problem. */
  #reportOnLine(line: number, issue: LineIssue, more?: Partial<QuirksProblem>): void {
    this.#report(line, issue, { text: this.#lines[line - 1].slice(0, MAX_LINE_LENGTH), ...more });
  }

  #report(line: number, { offset, message, kind }: LineIssue, more?: Partial<QuirksProblem>): void {
    const skipsSection = kind === 'fatal';
    if (skipsSection && this.#open) this.#open.broken = true;
    const place = { file: this.#file, line, column: offset + 1 };
    this.#problems.push({ severity: 'error', ...place, message, fixable: false, skipsSection, ...more });
  }
}

/**
 * Parses a quirks file, tolerating common mistakes, and reports every problem that libinput would have with
 * it.
 */
export function parseQuirksFile(file: string, content: DecodedText, options: ParseOptions = {}): QuirksFile {
  return new Parser(file, content, options).parse();
}
