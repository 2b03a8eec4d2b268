import { FileError, type Problem } from '../text/problem.js';

const MOST_WARNINGS = 10;
/** An ellipsis, or what is left of an event. */
const SIGN_OF_LOSS = /\.\.\.|…|\bsnip|truncated|SYN_REPORT|\bEV_[A-Z]|(?:\b\d{1,10}[ ,]{1,9}){4}-?\d/;

/**
 * Keeps track of the lines that are no part of a recording. Before and after it they are prose, prompts and
 * the like. Within it, they may stand for something that was cut out. They are never cited, since they may
 * hold what was typed during the recording.
 */
export class Interruptions {
  readonly problems: Problem[] = [];
  /** Whether a line of the recording has been seen. */
  begun = false;
  /** The first foreign line since the last good one. */
  #foreignLine: number | undefined;
  #hintsAtLoss = false;
  #malformed: FileError | undefined;

  constructor(readonly file: string) {}

  /** Call for each good line. Throws the FileError of a malformed line right before it. */
  resume(): void {
    if (this.#malformed && this.#foreignLine === undefined) throw this.#malformed;
    if (this.#malformed) this.warn(this.#malformed.line, 'the line is cut off, and is skipped');
    if (this.#foreignLine !== undefined) {
      this.warn(this.#foreignLine, 'this is no part of the recording; something may be missing here');
    }
    this.begun = true;
    this.#foreignLine = undefined;
    this.#hintsAtLoss = false;
    this.#malformed = undefined;
  }

  /** Call for a line that does not look like one of the format. */
  passOver(line: number, content: string): void {
    if (!this.begun) return;
    this.#foreignLine ??= line;
    this.#hintsAtLoss ||= SIGN_OF_LOSS.test(content);
  }

  /** Call for a line that starts as one of the format does. It is an error, unless the text is cut there. */
  refuse(line: number, reason: string): void {
    if (this.#malformed) throw this.#malformed;
    this.#foreignLine = undefined;
    this.#malformed = new FileError(this.file, reason, line);
  }

  /** Call at the end of the text. @param unfinishedLine Where a frame starts that has no end. */
  finish(unfinishedLine?: number): void {
    if (this.#malformed) {
      this.warn(this.#malformed.line, 'the last line is cut off, and is skipped');
    } else if (unfinishedLine !== undefined) {
      this.warn(unfinishedLine, 'the last frame is cut off before its SYN_REPORT, and is skipped');
    } else if (this.#hintsAtLoss) {
      this.warn(this.#foreignLine, 'the recording ends here, and may be cut short');
    }
  }

  warn(line: number | undefined, message: string): void {
    const { problems, file } = this;
    if (problems.length > MOST_WARNINGS) return;
    const shown = problems.length < MOST_WARNINGS ? message : 'further warnings, from here on, are not shown';
    problems.push({ severity: 'warning', file, line, message: shown });
  }
}
