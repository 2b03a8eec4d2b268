// Parses a command line according to the command's declaration.
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { quoted } from '../text/printable.js';
import { UsageError } from './command.js';
import type { Argument, Declaration, Flag, Flags, Value } from './declaration.js';
import { translateLibinputFlags } from './libinput-flags.js';

type FlagValue<F extends Flag> = F extends { value: Value }
  ? F extends { repeatable: true }
    ? string[]
    : string
  : boolean;

/** The values that a set of flags has on a command line. */
export type FlagValues<T extends Flags> = { readonly [Name in keyof T]?: FlagValue<T[Name]> };

interface ParsedFlags<D extends Declaration> {
  readonly values: FlagValues<D['flags']>;
  readonly positionals: string[];
}

interface ParsedCommand<D extends Declaration> extends ParsedFlags<D> {
  /** It is not among the positionals. */
  readonly subcommand: keyof D['subcommands'] | (D extends { arguments: unknown } ? undefined : never);
}

/** Parses the flags and the subcommand, and checks the number of arguments. Throws a UsageError. */
export function parseCommand<D extends Declaration>(
  declaration: D,
  args: readonly string[],
): ParsedCommand<D> {
  const { values, positionals } = parseFlags(declaration, args);
  const { subcommands = {}, arguments: own } = declaration;
  const names = Object.keys(subcommands);
  const subcommand =
    own && !names.includes(positionals[0]) ? undefined : expectOneOf(positionals.shift(), names);
  expectArguments(positionals, subcommand === undefined ? own! : subcommands[subcommand].arguments);
  return { values, positionals, subcommand: subcommand as ParsedCommand<D>['subcommand'] };
}

/** Parses only the flags. Throws a UsageError. */
export function parseFlags<D extends Declaration>(
  { flags, takesLibinputFlags }: D,
  args: readonly string[],
): ParsedFlags<D> {
  const expanded = expandFlags(takesLibinputFlags ? translateLibinputFlags(args) : args, flags);
  try {
    return parseArgs({
      args: expanded,
      options: parserOptions(flags),
      allowPositionals: true,
    }) as ParsedFlags<D>;
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

function parserOptions(flags: Flags): ParseArgsConfig['options'] {
  return Object.fromEntries(
    Object.entries(flags).map(([name, { value, short, repeatable = false }]) => [
      name,
      { type: value ? 'string' : 'boolean', multiple: repeatable, ...(short && { short }) },
    ]),
  );
}

/** Returns the flag whose name is `given`, or else the only flag whose name starts with it. */
function resolveFlagName(given: string | undefined, flags: Flags): string | undefined {
  if (given === undefined || Object.hasOwn(flags, given)) return given;
  const fitting = Object.keys(flags).filter((name) => name.startsWith(given));
  const older = fitting.filter((name) => !flags[name].addedLater);
  const candidates = older.length > 0 ? older : fitting;
  return candidates.length === 1 ? candidates[0] : undefined;
}

/**
 * Rewrites the arguments so that, as with getopt, a flag can be abbreviated to any unambiguous prefix, and a
 * value can start with a dash.
 */
function expandFlags(args: readonly string[], flags: Flags): string[] {
  const rest = [...args];
  const expanded: string[] = [];
  while (rest.length > 0 && rest[0] !== '--') {
    const arg = rest.shift()!;
    const [, given, value] = /^--([^=]+)(=.*)?$/s.exec(arg) ?? [];
    const name = resolveFlagName(given, flags);
    if (name === undefined) {
      expanded.push(arg);
    } else {
      const takesNext = value === undefined && flags[name].value !== undefined && rest.length > 0;
      expanded.push(takesNext ? `--${name}=${rest.shift()}` : `--${name}${value ?? ''}`);
    }
  }
  return [...expanded, ...rest];
}

/** Throws a UsageError if there are too few or too many arguments. */
export function expectArguments(positionals: readonly string[], declared: readonly Argument[]): void {
  const missing = declared.filter(({ optional }) => !optional).at(positionals.length);
  if (missing) throw new UsageError(`${missing.name} is missing`);
  if (positionals.length > declared.length && !declared.at(-1)?.repeatable) {
    throw new UsageError(`unexpected argument ${quoted(positionals[declared.length])}`);
  }
}

/** Returns `word` if it is one of `names`. Throws a UsageError otherwise. */
export function expectOneOf<const Name extends string>(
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
