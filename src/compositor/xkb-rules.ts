// Detects misspelt XKB models and options. libxkbcommon silently ignores those that it does not know, so they
// are looked up in its rules files here.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { addon } from '../native/addon.js';
import { nearest } from '../text/nearest.js';
import { quoted } from '../text/printable.js';
import { readText, splitLines } from '../text/read-text.js';
import type { XkbNames } from './xkb-names.js';

const MAX_FILE_BYTES = 4 * 2 ** 20;

type Kind = 'model' | 'option';
type KnownNames = Record<Kind, Set<string>>;

const wordsOf = (line: string): string[] => line.match(/[^\s!=]+/g) ?? [];

function readLines(path: string): string[] {
  if (!existsSync(path)) return [];
  const { text } = readText(path, MAX_FILE_BYTES);
  return splitLines(text.replace(/\/\/.*/g, '').replace(/\\\r?\n/g, ' '));
}

/**
 * Adds the values in the model and option columns of a rules file to `known`. A line such as `! model layout
 * = symbols` starts a table, and `! $name = a b` defines a group of values.
 */
function collectNames(lines: readonly string[], known: KnownNames): void {
  const groups = new Map<string, string[]>();
  let columns: string[] = [];
  const addValue = (kind: Kind, row: readonly string[]): void => {
    const value = row[columns.indexOf(kind)] as string | undefined;
    if (value) for (const name of groups.get(value) ?? [value]) known[kind].add(name);
  };
  for (const line of lines) {
    const words = wordsOf(line);
    if (!line.trimStart().startsWith('!')) {
      addValue('model', words);
      addValue('option', words);
    } else if (words[0]?.startsWith('$')) {
      groups.set(words[0], words.slice(1));
    } else {
      columns = words;
    }
  }
}

/** Returns null if the list may be incomplete: the files are unreadable, or include files from elsewhere. */
function readKnownNames(rules: string): KnownNames | null {
  const known: KnownNames = { model: new Set(['evdev']), option: new Set() };
  try {
    const files = addon()
      .xkb.includePaths()
      .map((folder) => join(folder, 'rules', rules));
    const ruleLines = files.flatMap((file) => [`${file}.pre`, file, `${file}.post`]).flatMap(readLines);
    const includes = ruleLines.filter((line) => /^\s*!\s*include\s/.test(line)).map(wordsOf);
    if (includes.some(([, path]) => path !== `%S/${rules}`)) return null;
    collectNames(ruleLines, known);
    // Most models only match a `*` rule, and are named only in the .lst file that settings dialogs use.
    const listed: KnownNames = { model: known.model, option: new Set() };
    const listLines = files.flatMap((file) => readLines(`${file}.lst`));
    collectNames(listLines, listed);
    return listLines.length > 0 ? known : null;
  } catch {
    return null;
  }
}

/** Returns a warning for the model and for each option that the rules do not know. */
export function unknownNames({ rules, model, options }: XkbNames): string[] {
  if (!model && !options) return [];
  const known = readKnownNames(rules || process.env.XKB_DEFAULT_RULES || 'evdev');
  const check = (kind: Kind, name: string | undefined): string[] => {
    if (!name || !known || known[kind].has(name)) return [];
    const suggestion = nearest(name, known[kind]);
    const hint = suggestion ? `; did you mean ${quoted(suggestion)}?` : '';
    return [`XKB has no ${kind} ${quoted(name)}, so that has no effect${hint}`];
  };
  // The suffix in `option!2` limits the option to the second layout.
  const optionNames = (options ?? '').split(',').map((option) => option.trim().replace(/!\d+$/, ''));
  return [...check('model', model), ...optionNames.flatMap((option) => check('option', option))];
}
