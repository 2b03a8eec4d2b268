// The interface of a command, and the parsing of command lines.
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { quoted } from '../text/printable.js';

/** What each file in commands/ exports. */
export interface Command {
  /** Printed for `--help`. */
  readonly usage: string;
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

type Flags = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Flags> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** The type of the values that `parseFlags` returns for a set of flags. */
export type FlagValues<T extends Flags> = Parsed<T>['values'];

/** Parses a command's arguments. Throws a UsageError. */
export function parseFlags<const T extends Flags>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args: expandFlags(args, options), options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

/** Returns the flag whose name is `given`, or else the only flag whose name starts with it. */
function resolveFlagName(given: string | undefined, names: readonly string[]): string | undefined {
  if (given === undefined || names.includes(given)) return given;
  const candidates = names.filter((name) => name.startsWith(given));
  return candidates.length === 1 ? candidates[0] : undefined;
}

/**
 * Rewrites the arguments so that, as with getopt, a flag can be abbreviated to any unambiguous prefix, and a
 * value can start with a dash.
 */
function expandFlags(args: readonly string[], options: Flags): string[] {
  const rest = [...args];
  const expanded: string[] = [];
  while (rest.length > 0 && rest[0] !== '--') {
    const arg = rest.shift()!;
    const [, given, value] = /^--([^=]+)(=.*)?$/s.exec(arg) ?? [];
    const name = resolveFlagName(given, Object.keys(options));
    if (name === undefined) {
      expanded.push(arg);
    } else {
      const takesNext = value === undefined && options[name].type === 'string' && rest.length > 0;
      expanded.push(takesNext ? `--${name}=${rest.shift()}` : `--${name}${value ?? ''}`);
    }
  }
  return [...expanded, ...rest];
}

/** Returns the positional arguments. Throws a UsageError unless there is exactly one for each name. */
export function expectArguments(positionals: readonly string[], ...names: string[]): readonly string[] {
  if (positionals.length < names.length) throw new UsageError(`${names[positionals.length]} is missing`);
  if (positionals.length > names.length) {
    throw new UsageError(`unexpected argument ${quoted(positionals[names.length])}`);
  }
  return positionals;
}

/** Returns `word` if it is one of `names`. Throws a UsageError otherwise. */
export function subcommandOf<const Name extends string>(
  word: string | undefined,
  names: readonly Name[],
): Name {
  const name = names.find((candidate) => candidate === word);
  if (!name) {
    throw new UsageError(
      `expected one of ${names.join(', ')}${word === undefined ? '' : `, not ${quoted(word)}`}`,
    );
  }
  return name;
}

/** Returns a signal that is aborted by SIGINT (Ctrl-C) or SIGTERM. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => controller.abort());
  return controller.signal;
}
