import { parseArgs, type ParseArgsConfig } from 'node:util';

/** What each file in commands/ exports. */
export interface Command {
  /** Printed for `--help`. */
  readonly usage: string;
  /** Gives the exit status. A thrown error becomes one line on stderr. */
  run(args: string[]): number | Promise<number>;
}

/** A wrong command line: exit status 2. */
export class UsageError extends Error {}

type Flags = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Flags> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

export function parseFlags<const T extends Flags>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}
