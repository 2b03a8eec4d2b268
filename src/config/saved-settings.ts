// The file that `evseat set --save` writes: an InputClass file with one section for each setting. Whatever
// else a user adds to it is left as it is.
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toPlainText } from '../text/paste.js';
import { printable } from '../text/printable.js';
import { FileError } from '../text/problem.js';
import { assertNotStream, describeFileError, readText, splitLines } from '../text/read-text.js';
import { MAX_CONFIG_BYTES } from './config-files.js';
import { toFileForm } from './file-form.js';
import { replaces, unsetBy, type SessionSetting } from './session-settings.js';
import { normalizeName, parseSections, type RawSection } from './syntax.js';
import { defaultFolders } from './user-settings.js';

/** The name sorts late, because a later file takes precedence. */
export const SAVED_FILE_NAME = 'zz-saved.conf';
const IDENTIFIER = 'saved by evseat set';
const HEADER = '# "evseat set --save" adds sections to this file, and "evseat unset --save" removes them.';

/** Returns the path in the user's configuration folder. Throws if the user has no home directory. */
export function savedSettingsFile(environment: NodeJS.ProcessEnv = process.env): string {
  const folder = defaultFolders(environment).at(1);
  if (!folder) throw new Error('this user has no home directory to save settings in');
  return join(folder, SAVED_FILE_NAME);
}

/** A value in a file cannot contain a quote or a line break, and "|" would separate alternatives. */
const globInFile = (glob: string): string => printable(toPlainText(glob)).replace(/\\?["|]/g, '?');

/** Returns what a section sets, or undefined if this module has not written it in this form. */
function settingIn({ statements }: RawSection): SessionSetting | undefined {
  const [identifier, ...options] = statements;
  if (identifier?.values[0] !== IDENTIFIER) return undefined;
  const applyTo =
    normalizeName(options[0]?.values[0] ?? '') === 'name' ? options.shift()!.values[1] : undefined;
  if (options.length !== 1 || normalizeName(options[0].keyword) !== 'option') return undefined;
  return { text: options[0].values.join('='), applyTo };
}

function formatSection({ text, applyTo }: SessionSetting): string[] {
  const [, name, value] = /^([^=]*)=(.*)$/.exec(text)!;
  return [
    '',
    'Section "InputClass"',
    `    Identifier "${IDENTIFIER}"`,
    ...(applyTo === undefined ? [] : [`    Option "Name" "${applyTo}"`]),
    `    Option "${name}" "${value}"`,
    'EndSection',
  ];
}

/** Applies a test that throws for an invalid setting, which a user's edit may have left in the file. */
function passes(setting: SessionSetting | undefined, test: (setting: SessionSetting) => boolean): boolean {
  try {
    return setting !== undefined && test(setting);
  } catch {
    return false;
  }
}

export class SavedSettings {
  readonly file: string;
  #lines: string[];
  #isChanged = false;

  /** Reads the file, if it exists. Throws a FileError. */
  constructor(file: string) {
    this.file = file;
    if (existsSync(file)) assertNotStream(file);
    this.#lines = existsSync(file) ? splitLines(readText(file, MAX_CONFIG_BYTES).text.trimEnd()) : [HEADER];
  }

  /** Throws a SettingError for a setting that is invalid, or that a file cannot hold. */
  add(text: string, applyTo: string | undefined): void {
    const setting = { text: toFileForm(text), applyTo: applyTo && globInFile(applyTo) };
    this.#removeSections((older) => replaces(setting, older));
    this.#lines.push(...formatSection(setting));
    this.#isChanged = true;
  }

  /** Returns whether the file had any of these options. Throws a SettingError for an unknown name. */
  remove(names: readonly string[], applyTo: string | undefined): boolean {
    return this.#removeSections(unsetBy(names, applyTo && globInFile(applyTo)));
  }

  /** Replaces the file in one step, so that no engine process reads a part of it. Throws a FileError. */
  write(): void {
    if (!this.#isChanged) return;
    // The file may be a link into a repository of configuration files.
    const target = existsSync(this.file) ? realpathSync(this.file) : this.file;
    const temporary = `${target}.${process.pid}.new`;
    try {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(temporary, `${this.#lines.join('\n')}\n`, { flush: true });
      renameSync(temporary, target);
    } catch (error) {
      if (existsSync(temporary)) rmSync(temporary);
      throw new FileError(this.file, `cannot write it: ${describeFileError(error)}`);
    }
  }

  #removeSections(isUnwanted: (setting: SessionSetting) => boolean): boolean {
    const lines = this.#lines;
    const isLine = (index: number, text: string): boolean => normalizeName(lines[index] ?? '') === text;
    const unwanted = parseSections(this.file, lines.join('\n'), [])
      .filter((section) => passes(settingIn(section), isUnwanted))
      .map(({ line, statements }) => ({ first: line - 1, last: statements.at(-1)!.line }))
      // Another statement may share a line with this section, and must not be removed with it.
      .filter(({ first, last }) => isLine(first, 'section"inputclass"') && isLine(last, 'endsection'));
    for (const { first, last } of unwanted.toReversed()) {
      const start = first > 0 && isLine(first - 1, '') ? first - 1 : first;
      lines.splice(start, last - start + 1);
      this.#isChanged = true;
    }
    return unwanted.length > 0;
  }
}
