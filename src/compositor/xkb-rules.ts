// libxkbcommon passes over a model or an option that it does not know, so they are looked up in its files.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { addon } from '../native/addon.js';
import { nearest } from '../text/nearest.js';
import { quoted } from '../text/printable.js';
import { readText, splitLines } from '../text/read-text.js';
import type { XkbNames } from './xkb-names.js';

const MAX_FILE_BYTES = 4 * 2 ** 20;

type Kind = 'model' | 'option';
type Vocabulary = Record<Kind, Set<string>>;

const wordsOf = (line: string): string[] => line.match(/[^\s!=]+/g) ?? [];

function linesOf(path: string): string[] {
  if (!existsSync(path)) return [];
  const { text } = readText(path, MAX_FILE_BYTES);
  return splitLines(text.replace(/\/\/.*/g, '').replace(/\\\r?\n/g, ' '));
}

/**
 * Collects the values in the model and option columns of some tables. A line such as `! model layout =
 * symbols` heads a table, and `! $name = a b` defines a group of values.
 */
function collect(lines: readonly string[], known: Vocabulary): void {
  const groups = new Map<string, string[]>();
  let columns: string[] = [];
  const note = (kind: Kind, row: readonly string[]): void => {
    const value = row[columns.indexOf(kind)] as string | undefined;
    if (value) for (const name of groups.get(value) ?? [value]) known[kind].add(name);
  };
  for (const line of lines) {
    const words = wordsOf(line);
    if (!line.trimStart().startsWith('!')) {
      note('model', words);
      note('option', words);
    } else if (words[0]?.startsWith('$')) {
      groups.set(words[0], words.slice(1));
    } else {
      columns = words;
    }
  }
}

/** Null if the files cannot tell: they are unreadable, or include others from elsewhere. */
function vocabularyOf(rules: string): Vocabulary | null {
  const known: Vocabulary = { model: new Set(['evdev']), option: new Set() };
  try {
    const files = addon()
      .xkb.includePaths()
      .map((folder) => join(folder, 'rules', rules));
    const ruleLines = files.flatMap((file) => [`${file}.pre`, file, `${file}.post`]).flatMap(linesOf);
    const includes = ruleLines.filter((line) => /^\s*!\s*include\s/.test(line)).map(wordsOf);
    if (includes.some(([, path]) => path !== `%S/${rules}`)) return null;
    collect(ruleLines, known);
    // Most models fall under a rule for `*`, and are named only in the list for settings dialogs.
    const listed: Vocabulary = { model: known.model, option: new Set() };
    const listLines = files.flatMap((file) => linesOf(`${file}.lst`));
    collect(listLines, listed);
    return listLines.length > 0 ? known : null;
  } catch {
    return null;
  }
}

/** A message for the model, and for each option, that the rules do not know. */
export function unknownNames({ rules, model, options }: XkbNames): string[] {
  if (!model && !options) return [];
  const known = vocabularyOf(rules || process.env.XKB_DEFAULT_RULES || 'evdev');
  const check = (kind: Kind, name: string | undefined): string[] => {
    if (!name || !known || known[kind].has(name)) return [];
    const meant = nearest(name, known[kind]);
    const hint = meant ? `; did you mean ${quoted(meant)}?` : '';
    return [`XKB has no ${kind} ${quoted(name)}, so that has no effect${hint}`];
  };
  // `option!2` is for the second layout alone.
  const optionNames = (options ?? '').split(',').map((option) => option.trim().replace(/!\d+$/, ''));
  return [...check('model', model), ...optionNames.flatMap((option) => check('option', option))];
}
