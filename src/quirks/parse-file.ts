import type { Problem } from '../text/problem.js';
import { splitLines, type DecodedText } from '../text/read-text.js';
import { quirkKey, type QuirkName, type UdevType } from './keys.js';
import type { MatchName } from './matches.js';
import { parseKeyLine, type Flaw, type ParsedLine } from './parse-line.js';

/** libinput reads a longer line as several. */
const LIBINPUT_LINE_BYTES = 511;
const LONGEST_LINE = 4096;
const MOST_PROBLEMS = 1000;
const BARE_KEY_LINE = /^\w[^#]*[^#\s]$/;

/** An error is something that libinput 1.31 rejects. */
export interface QuirksProblem extends Problem {
  /** The line as it stands. */
  readonly text?: string;
  /** The line as it should be. */
  readonly fix?: string;
  /** Whether `fixQuirks` mends it. */
  readonly fixable: boolean;
  /** Whether evseat, too, has to skip the section. */
  readonly skipsSection: boolean;
}

export interface Line<Key> {
  readonly key: Key;
  readonly value: unknown;
  readonly line: number;
}

export interface Section {
  readonly title: string;
  readonly file: string;
  readonly line: number;
  readonly matches: Line<MatchName>[];
  readonly settings: Line<QuirkName>[];
}

export interface QuirksFile {
  /** Without those that have a real error. */
  readonly sections: Section[];
  readonly problems: QuirksProblem[];
  /** The lines, with every clear mistake put right. */
  readonly corrected: string[];
}

interface OpenSection extends Section {
  broken: boolean;
  hasMatchLine: boolean;
  hasSettingLine: boolean;
}

class Parser {
  readonly result: QuirksFile = { sections: [], problems: [], corrected: [] };
  private section: OpenSection | null = null;
  private readonly known = new Map<string, ParsedLine>();

  constructor(private readonly file: string) {}

  parse({ text, encoding, byteOrderMark }: DecodedText): QuirksFile {
    const lines = splitLines(text);
    if (encoding.startsWith('utf-16')) {
      this.reportEncoding(1, 'the file is in UTF-16; libinput reads only UTF-8');
    } else if (byteOrderMark) this.reportEncoding(1, 'the file starts with a byte-order mark');
    const carriageReturn = text.includes('\r')
      ? text.split('\n').findIndex((line) => /\r./.test(line) || /^[^#]*\r/.test(line))
      : -1;
    if (carriageReturn >= 0) {
      this.reportEncoding(carriageReturn + 1, 'lines end in CR LF or CR; libinput takes only LF');
    }

    for (let index = 0; index < lines.length; index++) {
      const raw = lines[index];
      if (this.result.problems.length >= MOST_PROBLEMS) return this.giveUp(index + 1, lines);
      if (!this.readPlainLine(raw, index + 1)) {
        this.readLine(raw, index + 1, encoding === 'latin1' ? 'latin1' : 'utf8');
      }
    }
    if (this.section) this.closeSection();
    else if (!this.result.problems.some(({ skipsSection }) => skipsSection)) {
      this.report(1, 'the file has no section, which libinput rejects; add one or delete the file', false);
    }
    this.result.problems.sort((a, b) => a.line! - b.line! || a.column! - b.column!);
    return this.result;
  }

  private giveUp(line: number, lines: string[]): QuirksFile {
    this.report(line, `more than ${MOST_PROBLEMS} problems; the rest of the file is not read`, true);
    return { ...this.result, corrected: [...this.result.corrected, ...lines.slice(line - 1)] };
  }

  /** Start-up waits for thousands of lines, and nearly all are flawless: those skip the search for flaws around the text. */
  private readPlainLine(raw: string, line: number): boolean {
    if (raw.length * 3 > LIBINPUT_LINE_BYTES) return false;
    if (raw !== '' && raw[0] !== '#') {
      const parsed = BARE_KEY_LINE.test(raw) ? (this.known.get(raw) ?? parseKeyLine(raw)) : null;
      if (parsed?.flaws.length !== 0) return false;
      this.known.set(raw, parsed);
      this.place(parsed, raw, line, raw);
    }
    this.result.corrected.push(raw);
    return true;
  }

  private readLine(raw: string, line: number, encoding: BufferEncoding): void {
    const hash = raw.indexOf('#');
    const code = hash < 0 ? raw : raw.slice(0, hash);
    const text = code.trim();
    const indent = code.length - code.trimStart().length;
    const parsed: ParsedLine =
      text.length > LONGEST_LINE
        ? {
            entry: null,
            corrected: null,
            flaws: [
              { offset: 0, kind: 'fatal', message: `longer than the limit of ${LONGEST_LINE} characters` },
            ],
          }
        : text === ''
          ? { entry: null, flaws: [], corrected: '' }
          : text.startsWith('[')
            ? this.readHeader(text, line, hash >= 0)
            : parseKeyLine(text);
    const flaws = parsed.flaws.map((flaw) => ({ ...flaw, offset: flaw.offset + indent }));
    if (text !== '' && indent > 0) {
      flaws.push({ offset: 0, message: 'the line is indented', kind: 'rejected' });
    }
    const gap = code.slice(code.trimEnd().length);
    if (hash < 0 ? gap !== '' : /[^ \t]/.test(gap)) {
      flaws.push({
        offset: code.trimEnd().length,
        message: 'a blank at the end of the line',
        kind: 'rejected',
      });
    }

    const comment = hash < 0 ? '' : gap.replace(/[^ \t]/g, ' ') + raw.slice(hash);
    const fix = flaws.length > 0 && parsed.corrected !== null ? parsed.corrected + comment : undefined;
    this.result.corrected.push(fix ?? raw);
    for (const flaw of flaws) this.reportFlaw(flaw, line, raw, fix);
    if (
      raw.length * 3 > LIBINPUT_LINE_BYTES &&
      /^[ \t]*[^# \t]|^[ \t]+$/.test(Buffer.from(raw, encoding).toString('latin1', LIBINPUT_LINE_BYTES))
    ) {
      this.report(
        line,
        `libinput reads only ${LIBINPUT_LINE_BYTES} bytes of a line; shorten or split it`,
        false,
      );
    }
    if (text !== '' && !text.startsWith('[')) this.place(parsed, text, line, raw);
  }

  private readHeader(text: string, line: number, hasComment: boolean): ParsedLine {
    this.closeSection();
    const closed = text.endsWith(']');
    const title = text.slice(1, closed ? -1 : undefined);
    this.section = {
      title,
      file: this.file,
      line,
      matches: [],
      settings: [],
      broken: false,
      hasMatchLine: false,
      hasSettingLine: false,
    };
    if (closed) return { entry: null, flaws: [], corrected: text };
    // Text after the bracket may be a match line that lost its line break.
    const flaw: Flaw = text.includes(']')
      ? { offset: text.indexOf(']') + 1, message: 'text after the "]" of a header', kind: 'fatal' }
      : {
          offset: text.length,
          message: `the header lacks its "]"${hasComment ? ', since "#" starts a comment even here' : ''}`,
          kind: 'rejected',
        };
    return { entry: null, flaws: [flaw], corrected: flaw.kind === 'fatal' ? null : `${text}]` };
  }

  private place({ entry }: ParsedLine, text: string, line: number, raw: string): void {
    const { section } = this;
    if (!section) {
      return this.report(
        line,
        'a setting needs a [Section] and a Match line above it; "evseat quirks new DEVICE" prints them',
        true,
        raw,
      );
    }
    const isMatch = /^match/i.test(text);
    if (isMatch && section.hasSettingLine) {
      this.report(
        line,
        'Match lines come before the settings; move it up, or start a new [Section]',
        true,
        raw,
      );
    }
    if (entry?.kind === 'match' && section.matches.some(({ key }) => key === entry.key)) {
      this.report(line, `${entry.key} may appear only once in a section; make it two sections`, true, raw);
    }
    section.hasMatchLine ||= isMatch;
    section.hasSettingLine ||= /^(attr|model)/i.test(text);
    if (entry?.kind === 'match') section.matches.push({ key: entry.key, value: entry.value, line });
    if (entry?.kind !== 'setting') return;
    section.settings.push({ key: entry.key, value: entry.value, line });
    const type = section.matches.find(({ key }) => key === 'MatchUdevType')?.value as UdevType | undefined;
    if (type && !quirkKey(entry.key).readBy.includes(type)) {
      this.reportFlaw(
        { offset: 0, kind: 'misread', message: `${entry.key} has no effect here: a ${type} never reads it` },
        line,
        raw,
        undefined,
      );
    }
  }

  private closeSection(): void {
    const { section } = this;
    if (!section) return;
    if (!section.hasMatchLine) {
      this.report(
        section.line,
        'the section has no Match line, and would apply to every device; "evseat quirks new DEVICE" prints some',
        true,
      );
    } else if (!section.hasSettingLine && !section.broken) {
      this.report(section.line, 'the section sets nothing; add a Model or Attr line, or remove it', true);
    }
    if (!section.broken) this.result.sections.push(section);
  }

  private reportEncoding(line: number, message: string): void {
    this.result.problems.push({
      severity: 'error',
      file: this.file,
      line,
      column: 1,
      message,
      fixable: true,
      skipsSection: false,
    });
  }

  private report(line: number, message: string, fatal: boolean, text?: string): void {
    this.reportFlaw({ offset: 0, message, kind: fatal ? 'fatal' : 'rejected' }, line, text, undefined);
  }

  private reportFlaw(
    { offset, message, kind }: Flaw,
    line: number,
    text: string | undefined,
    fix: string | undefined,
  ): void {
    if (kind === 'fatal' && this.section) this.section.broken = true;
    this.result.problems.push({
      severity: kind === 'misread' ? 'warning' : 'error',
      file: this.file,
      line,
      column: offset + 1,
      message,
      text: text?.slice(0, LONGEST_LINE),
      fix,
      fixable: fix !== undefined,
      skipsSection: kind === 'fatal',
    });
  }
}

/** Reads a quirks file as people write it, and notes all that libinput would hold against it. */
export function parseQuirksFile(file: string, content: DecodedText): QuirksFile {
  return new Parser(file).parse(content);
}
