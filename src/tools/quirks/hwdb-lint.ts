// Finds the problems in an hwdb file that is given to `quirks validate`.
import { OVERRIDES } from '../../quirks/files.js';
import type { QuirksFile, QuirksProblem } from '../../quirks/parse-file.js';
import { toPlainText } from '../../text/paste.js';
import { quoted } from '../../text/printable.js';
import { lintAssignment } from '../seats/lint.js';
import { quirkForProperty, sectionsForHwdb } from './hwdb.js';
import { isForInput, LookupKeys, prefixOf } from './hwdb-keys.js';
import { checkMatchLine } from './hwdb-match.js';
import { parseHwdb, type HwdbLine, type HwdbRecord } from './hwdb-records.js';

/** The properties that have an effect only on an event node, so that the line must match one. */
const FOR_EVENT_NODES = /^(EVDEV_ABS_|KEYBOARD_|MOUSE_|LIBINPUT_|POINTINGSTICK_|WL_)/;

const MAX_PROBLEMS = 1000;
/** No key is nearly as long, and checking a longer line would be slow. */
const MAX_MATCH_LENGTH = 1024;

class HwdbLinter {
  readonly #problems: QuirksProblem[] = [];
  readonly #keys = new LookupKeys();
  /** The prefixes of the match lines for other kinds of device, whose keys are not known here. */
  readonly #unchecked = new Set<string>();
  readonly #file: string;
  readonly #parsed: QuirksFile;

  constructor(file: string, parsed: QuirksFile) {
    this.#file = file;
    this.#parsed = parsed;
  }

  lint(): QuirksProblem[] {
    const { lines, content } = this.#parsed;
    const { encoding, byteOrderMark } = content!;
    const records = parseHwdb(lines, (line, message, fix) => this.#report('error', line, message, fix));
    // The mark becomes part of the first line. In front of a comment, it is a match line that does no harm.
    if (encoding.startsWith('utf-16') || (byteOrderMark && records.at(0)?.matches[0].line === 1)) {
      const what = encoding === 'utf-8' ? 'the byte-order mark' : 'UTF-16';
      this.#report('error', 1, `systemd-hwdb cannot read ${what}; save the file as plain UTF-8`);
    }
    for (const record of records) this.#lintRecord(record);
    this.#problems.sort((a, b) => a.line! - b.line!);
    return [this.#summary(records.at(0)?.matches[0].line), ...this.#problems];
  }

  #lintRecord({ matches, properties }: HwdbRecord): void {
    // The summary has the quirks section that replaces the outdated properties.
    const current = properties.filter(({ text }) => !quirkForProperty(text));
    if (current.length === 0 && properties.length > 0) return;
    const needsEventNode = current.some(({ text }) => FOR_EVENT_NODES.test(text));
    for (const match of matches) this.#lintMatch(match, needsEventNode);
    for (const { line, text } of current) {
      const [, name, value] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
      if (name === undefined) continue;
      for (const [severity, message] of lintAssignment({ name, value, text })) {
        this.#report(severity, line, message);
      }
    }
  }

  #lintMatch({ line, text }: HwdbLine, needsEventNode: boolean): void {
    if (!isForInput(toPlainText(text).trim()) && !needsEventNode) {
      this.#unchecked.add(prefixOf(text) || text);
      return;
    }
    if (text.length > MAX_MATCH_LENGTH) {
      return this.#report(
        'warning',
        line,
        `a line of more than ${MAX_MATCH_LENGTH} characters is not checked`,
      );
    }
    const problem = checkMatchLine(text, this.#keys);
    if (problem) this.#report(problem.severity, line, problem.message, problem.fix);
  }

  /** Returns the problem that says what kind of file this is. */
  #summary(line: number | undefined): QuirksProblem {
    const file = this.#file;
    const sections = sectionsForHwdb(this.#parsed.lines);
    const advice = sections
      ? `, and libinput no longer reads these keys from there; put this section in ${OVERRIDES} instead`
      : `, not a quirks file; it belongs in /etc/udev/hwdb.d, with a name that ends in .hwdb${this.#verdict(line)}`;
    // libinput reads the file, and rejects it, only if its name ends in .quirks.
    const isRead = file.endsWith('.quirks');
    return {
      severity: isRead ? 'error' : 'warning',
      file,
      line,
      message: `this is an hwdb file${advice}`,
      fix: sections || undefined,
      fixable: false,
      skipsSection: isRead,
    };
  }

  #verdict(firstMatchLine: number | undefined): string {
    const [unchecked] = this.#unchecked;
    if (unchecked !== undefined) {
      return `; lines such as ${quoted(unchecked)} are not for input devices, and are not checked`;
    }
    return this.#problems.length > 0 || firstMatchLine === undefined
      ? ''
      : '; each of its match lines can match';
  }

  #report(severity: QuirksProblem['severity'], line: number, message: string, fix?: string): void {
    if (this.#problems.length === MAX_PROBLEMS) return;
    const text = this.#parsed.lines[line - 1].slice(0, MAX_MATCH_LENGTH);
    const details = { text, fix, fixable: false, skipsSection: false, isForUdev: true };
    this.#problems.push({ severity, file: this.#file, line, message, ...details });
  }
}

/** Returns a problem that says that the file is an hwdb file, followed by its mistakes as such. */
export const lintHwdb = (file: string, parsed: QuirksFile): QuirksProblem[] =>
  new HwdbLinter(file, parsed).lint();
