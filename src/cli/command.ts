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
export class UsageError extends Error {}

type Flags = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Flags> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

export function parseFlags<const T extends Flags>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args: spellOut(args, options), options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

/** As getopt does, takes any unambiguous start of a flag's name, and a value that starts with a dash. */
function spellOut(args: readonly string[], options: Flags): string[] {
  const names = Object.keys(options);
  const spelled: string[] = [];
  for (let index = 0; index < args.length; index++) {
    if (args[index] === '--') return [...spelled, ...args.slice(index)];
    const [, given, value] = /^--([^=]+)(=.*)?$/s.exec(args[index]) ?? [];
    const candidates = names.includes(given)
      ? [given]
      : names.filter((name) => given && name.startsWith(given));
    const takesNext =
      value === undefined && options[candidates[0]]?.type === 'string' && index + 1 < args.length;
    spelled.push(
      candidates.length === 1
        ? `--${candidates[0]}${takesNext ? `=${args[++index]}` : (value ?? '')}`
        : args[index],
    );
  }
  return spelled;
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
