import { printable } from './printable.js';

/** Something wrong in a file that a person wrote. Lines and columns count from 1. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
}

export function formatProblem({ file, line, column, message }: Omit<Problem, 'severity'>): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return printable(`${place}: ${message}`);
}

/** A file that cannot be used at all. The message is `file:line: cause`. */
export class FileError extends Error {
  override readonly name = 'FileError';

  constructor(
    readonly file: string,
    readonly reason: string,
    readonly line?: number,
  ) {
    super(formatProblem({ file, line, message: reason }));
  }
}
