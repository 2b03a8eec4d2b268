import { printable } from './printable.js';

/** Something wrong in a file that a person wrote. */
export interface Problem {
  /** An error costs a section, a device or the file; a warning at most its line. */
  readonly severity: 'error' | 'warning';
  /** The path, as it was given. */
  readonly file: string;
  /** Counted from 1. Absent if the problem is with the file as a whole. */
  readonly line?: number;
  /** Counted from 1. */
  readonly column?: number;
  /** The cause, without the place. */
  readonly message: string;
}

/** As `file:line: message`, safe to print. */
export function formatProblem({ file, line, column, message }: Omit<Problem, 'severity'>): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return printable(`${place}: ${message}`);
}

/** A file that cannot be used at all. The message is `file:line: cause`. */
export class FileError extends Error {
  /** Always `FileError`. */
  override readonly name = 'FileError';
  /** The path, as it was given. */
  readonly file: string;
  /** The cause, without the place. */
  readonly reason: string;
  /** Counted from 1. Undefined if the cause is in the file as a whole. */
  readonly line?: number;

  /** The message is put together from these. */
  constructor(file: string, reason: string, line?: number) {
    super(formatProblem({ file, line, message: reason }));
    this.file = file;
    this.reason = reason;
    this.line = line;
  }
}
