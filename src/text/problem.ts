import { printable } from './printable.js';

/** An error or warning about an input file, such as a quirks file, a configuration file or a recording. */
export interface Problem {
  /**
   * An error means that a section, a device or the whole file is skipped. A warning is for a smaller problem,
   * such as a line that is ignored.
   */
  readonly severity: 'error' | 'warning';
  /** The file's path, as it was given. */
  readonly file: string;
  /** The line number, starting at 1. It is absent if the problem concerns the whole file. */
  readonly line?: number;
  /** The column number, starting at 1. */
  readonly column?: number;
  /** A description of the problem, without the file name and line. */
  readonly message: string;
}

/** Formats a problem as `file:line: message`, with any control characters replaced. */
export function formatProblem({ file, line, column, message }: Omit<Problem, 'severity'>): string {
  const location = [file, line, column].filter((part) => part !== undefined).join(':');
  return printable(`${location}: ${message}`);
}

/** Thrown when a file cannot be used at all. The message has the form `file:line: reason`. */
export class FileError extends Error {
  /** Always `FileError`. */
  override readonly name = 'FileError';
  /** The file's path, as it was given. */
  readonly file: string;
  /** A description of the error, without the file name and line. */
  readonly reason: string;
  /** The line number, starting at 1. It is undefined if the error concerns the whole file. */
  readonly line?: number;

  /** Builds the message from the file, the line and the reason. */
  constructor(file: string, reason: string, line?: number) {
    super(formatProblem({ file, line, message: reason }));
    this.file = file;
    this.reason = reason;
    this.line = line;
  }
}
