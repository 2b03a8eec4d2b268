// The interface of a command, and what all commands use to end.

/** What each file in commands/ exports. */
export interface Command {
  /** Runs the command, and returns its exit status. A thrown error is printed as one line on stderr. */
  run(args: string[]): number | Promise<number>;
}

/** An invalid command line. The process exits with status 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/**
 * Compares the name, not the class, because the build gives `main.ts` and the commands separate copies of it.
 */
export const isUsageError = (error: unknown): boolean =>
  error instanceof Error && error.name === 'UsageError';

/** Returns a signal that is aborted by SIGINT (Ctrl-C), SIGTERM or one of `others`. */
export function interruptSignal(...others: NodeJS.Signals[]): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', ...others]) process.once(signal, () => controller.abort());
  return controller.signal;
}
