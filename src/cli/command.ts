import { parseArgs, type ParseArgsConfig } from 'node:util';
import { quoted } from '../text/printable.js';

/** What each file in commands/ exports. */
export interface Command {
  /** Printed for `--help`. */
  readonly usage: string;
  /** Gives the exit status. A thrown error becomes one line on stderr. */
  run(args: string[]): number | Promise<number>;
}

/** A wrong command line: exit status 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** By its name, since the build gives `main.ts` and the commands a copy of the class each. */
export const isUsageError = (error: unknown): boolean =>
  error instanceof Error && error.name === 'UsageError';

type Flags = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Flags> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** The values that `parseFlags` gives for some flags. */
export type FlagValues<T extends Flags> = Parsed<T>['values'];

/** Throws a UsageError. */
export function parseFlags<const T extends Flags>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args: spellOut(args, options), options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

/** The one flag whose name is or starts with `given`. */
function flagMeant(given: string | undefined, names: readonly string[]): string | undefined {
  if (given === undefined || names.includes(given)) return given;
  const candidates = names.filter((name) => name.startsWith(given));
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** As getopt does, takes any unambiguous start of a flag's name, and a value that starts with a dash. */
function spellOut(args: readonly string[], options: Flags): string[] {
  const rest = [...args];
  const spelled: string[] = [];
  while (rest.length > 0 && rest[0] !== '--') {
    const arg = rest.shift()!;
    const [, given, value] = /^--([^=]+)(=.*)?$/s.exec(arg) ?? [];
    const name = flagMeant(given, Object.keys(options));
    if (name === undefined) {
      spelled.push(arg);
    } else {
      const takesNext = value === undefined && options[name].type === 'string' && rest.length > 0;
      spelled.push(takesNext ? `--${name}=${rest.shift()}` : `--${name}${value ?? ''}`);
    }
  }
  return [...spelled, ...rest];
}

/** Exactly the positional arguments that are named. */
export function expectArguments(positionals: readonly string[], ...names: string[]): readonly string[] {
  if (positionals.length < names.length) throw new UsageError(`${names[positionals.length]} is missing`);
  if (positionals.length > names.length) {
    throw new UsageError(`unexpected argument ${quoted(positionals[names.length])}`);
  }
  return positionals;
}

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

/** Aborted by Ctrl-C or a polite kill. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => controller.abort());
  return controller.signal;
}
