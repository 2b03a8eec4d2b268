import { FileError, type Problem } from '../text/problem.js';

const MAX_WARNINGS = 10;
/** Matches an ellipsis, a word such as "snip", or a fragment of an event. */
const TRUNCATION_HINT = /\.\.\.|…|\bsnip|truncated|SYN_REPORT|\bEV_[A-Z]|(?:\b\d{1,10}[ ,]{1,9}){4}-?\d/;

/**
 * Collects the warnings about lines that a parser cannot use.
 *
 * Unrelated lines before and after a recording, such as prose and shell prompts, are ignored silently. Inside
 * a recording they get a warning, because they may replace something that was cut out. Warnings never quote a
 * line, because it may contain keystrokes that were typed during the recording.
 */
export class LineDiagnostics {
  readonly problems: Problem[] = [];
  /** Whether a line of the recording has been seen. */
  started = false;
  /** The first unrelated line since the last valid one. */
  #unrelatedLine: number | undefined;
  #looksTruncated = false;
  #malformed: FileError | undefined;

  constructor(readonly file: string) {}

  /** Call this for each valid line. Throws a FileError if a malformed line came directly before it. */
  noteValidLine(): void {
    if (this.#malformed && this.#unrelatedLine === undefined) throw this.#malformed;
    if (this.#malformed) this.warn(this.#malformed.line, 'the line is cut off, and is skipped');
    if (this.#unrelatedLine !== undefined) {
      this.warn(this.#unrelatedLine, 'this line is not part of the recording; something may be missing here');
    }
    this.started = true;
    this.#unrelatedLine = undefined;
    this.#looksTruncated = false;
    this.#malformed = undefined;
  }

  /** Call this for a line that does not resemble the format. */
  noteUnrelatedLine(line: number, content: string): void {
    if (!this.started) return;
    this.#unrelatedLine ??= line;
    this.#looksTruncated ||= TRUNCATION_HINT.test(content);
  }

  /**
   * Call this for a line that starts like a line of the format but cannot be parsed. It causes an error
   * later, unless the recording turns out to be cut off at this line.
   */
  noteMalformedLine(line: number, reason: string): void {
    if (this.#malformed) throw this.#malformed;
    this.#unrelatedLine = undefined;
    this.#malformed = new FileError(this.file, reason, line);
  }

  /**
   * Call this at the end of the text.
   *
   * @param unfinishedLine The first line of a last frame that has no SYN_REPORT.
   */
  finish(unfinishedLine?: number): void {
    if (this.#malformed) {
      this.warn(this.#malformed.line, 'the last line is cut off, and is skipped');
    } else if (unfinishedLine !== undefined) {
      this.warn(unfinishedLine, 'the last frame is cut off before its SYN_REPORT, and is skipped');
    } else if (this.#looksTruncated) {
      this.warn(this.#unrelatedLine, 'the recording ends here, and may be cut short');
    }
  }

  warn(line: number | undefined, message: string): void {
    const { problems, file } = this;
    if (problems.length > MAX_WARNINGS) return;
    const shown = problems.length < MAX_WARNINGS ? message : 'further warnings, from here on, are not shown';
    problems.push({ severity: 'warning', file, line, message: shown });
  }
}
