// Finds what a command line may run, through wrappers, launchers and shell scripts. It does not interpret
// the shell's language: it looks for words that name programs, which is enough for a warning.
import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { COMPOSITORS, LAUNCHERS, SYSTEMD_LAUNCHERS } from './compositors.js';
import { findProgram } from './programs.js';

const MAX_SCRIPT_BYTES = 64 * 1024;
const MAX_SCRIPTS = 8;
const SHELL_SCRIPT = /^#!.*\b(ba|da|k|z|fi)?sh\b/;
const COMMENT = /(^|\s)#.*/g;
const WORD = /[^\s;&|()<>"'`={}]+/g;

export interface CommandChain {
  /** The paths of the programs that may run. */
  readonly programs: readonly string[];
  /** The command line itself, and each line of the scripts. */
  readonly lines: readonly { readonly text: string; readonly script?: string }[];
}

const isWellKnown = (name: string): boolean =>
  COMPOSITORS.includes(name) || LAUNCHERS.has(name) || SYSTEMD_LAUNCHERS.includes(name);

/** Returns the lines of a shell script without their comments, or none for any other file. */
function linesOfScript(file: string, isGivenToShell: boolean): string[] {
  try {
    const stats = statSync(file);
    const text = stats.isFile() && stats.size <= MAX_SCRIPT_BYTES ? readFileSync(file, 'utf8') : '';
    const isScript = isGivenToShell || SHELL_SCRIPT.test(text);
    return isScript ? text.replace(COMMENT, '').replaceAll('\\\n', ' ').split('\n') : [];
  } catch {
    return [];
  }
}

/** Most words of a script are not commands, so only those that are likely to be one are kept. */
function commandsIn(line: string): string[] {
  const words: string[] = line.match(WORD) ?? [];
  const isLikely = (word: string, index: number): boolean =>
    index === 0 || words.includes('exec') || word.includes('/') || isWellKnown(word);
  return words.filter(isLikely);
}

export function followCommand(argv: readonly string[]): CommandChain {
  const programs = new Set<string>();
  const scripts = new Set<string>();
  const lines: CommandChain['lines'][number][] = [{ text: argv.join(' ') }];
  // An argument may be a command of its own, as after "sh -c". The set grows while it is being read.
  const words = new Set(argv.flatMap((argument) => [argument, ...(argument.match(WORD) ?? [])]));
  const givenToShell = argv.filter((_, index) => /(^|\/)(ba|da|z)?sh$/.test(argv[index - 1] ?? ''));
  for (const word of words) {
    const launched = LAUNCHERS.get(basename(word));
    if (launched) words.add(launched);
    const program = findProgram(word);
    if (program) programs.add(program);
    const script = givenToShell.includes(word) ? word : program;
    if (!script || scripts.has(script) || scripts.size === MAX_SCRIPTS) continue;
    for (const text of linesOfScript(script, givenToShell.includes(word))) {
      scripts.add(script);
      lines.push({ text, script });
      for (const command of commandsIn(text)) words.add(command);
    }
  }
  return { programs: [...programs], lines };
}
