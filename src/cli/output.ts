// Prints the commands' results and warnings. Control characters in untrusted text never reach the terminal.
import { hex4 } from '../text/numbers.js';
import { printable } from '../text/printable.js';
import { formatProblem, type Problem } from '../text/problem.js';

/**
 * Like `JSON.stringify`, but also escapes the characters that it leaves alone and that a terminal would
 * interpret.
 */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(
    /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${hex4(char.charCodeAt(0))}`,
  );
}

/** Prints a result as JSON or as lines of text. Both may contain untrusted text. */
export function printResult(json: boolean | undefined, result: unknown, lines: readonly string[]): void {
  process.stdout.write(
    json ? `${toJson(result, 2)}\n` : lines.map((line) => `${printable(line)}\n`).join(''),
  );
}

export const problemLine = (problem: Problem): string =>
  formatProblem({ ...problem, message: `${problem.severity}: ${problem.message}` });

export const hasError = (problems: readonly Problem[]): boolean =>
  problems.some(({ severity }) => severity === 'error');

export const deviceLabel = ({ sysname, name }: { sysname: string; name: string }): string =>
  `${sysname} "${name}"`;

export function warn(message: string): void {
  console.error(`evseat: ${printable(message)}`);
}
