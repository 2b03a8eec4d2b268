// Finds and reads the configuration files at the paths that a user names.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { printable } from '../text/printable.js';
import { FileError, type Problem } from '../text/problem.js';
import {
  decodeText,
  describeFileError,
  readText,
  assertNotStream,
  type DecodedText,
} from '../text/read-text.js';
import { describeForeignFile } from './foreign-files.js';
import { readSections, type ConfigSection } from './sections.js';

export const MAX_CONFIG_BYTES = 2 ** 20;
const MAX_NAMES_SHOWN = 5;

export interface ConfigPath {
  readonly path: string;
  /**
   * What happens if the path does not exist: `required` throws, `expected` reports a problem, and `optional`
   * (for the default folders) does nothing.
   */
  readonly need: 'required' | 'expected' | 'optional';
  /** The content, in base64, of a file that cannot be read a second time, such as a pipe. */
  readonly snapshot?: string;
}

export const isConfigName = (name: string): boolean => /^[^.].*\.conf$/.test(name);

/** Returns the warning for a folder without any `*.conf` file. */
function noFilesIn(folder: string, names: readonly string[]): Problem {
  const shown = names.slice(0, MAX_NAMES_SHOWN).join(', ') + (names.length > MAX_NAMES_SHOWN ? ', …' : '');
  const message =
    names.length === 0
      ? 'the folder is empty: there is no *.conf file to read'
      : printable(`the folder has no *.conf file, and others are not read (${shown})`);
  return { severity: 'warning', file: folder, message };
}

/** Throws a FileError for a path that is required and cannot be read. */
function filesAt({ path, need, snapshot }: ConfigPath, problems: Problem[]): string[] {
  if (snapshot !== undefined) return [path];
  if (need === 'optional' && !existsSync(path)) return [];
  try {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path).sort();
    if (need !== 'optional' && !names.some(isConfigName)) problems.push(noFilesIn(path, names));
    return names.filter(isConfigName).map((name) => join(path, name));
  } catch (error) {
    if (need === 'required') throw new FileError(path, describeFileError(error));
    problems.push({ severity: 'error', file: path, message: describeFileError(error) });
    return [];
  }
}

/** Warns about non-ASCII Match lines in a Latin-1 file, because a wrongly decoded name matches no device. */
function encodingWarnings(sections: readonly ConfigSection[]): Problem[] {
  const message = 'the file is not UTF-8, so this line is read as Latin-1; save it as UTF-8 if that is wrong';
  return sections.flatMap(({ file, conditions }) =>
    conditions
      .filter(({ text }) => /[^ -~]/.test(text))
      .map(({ line }): Problem => ({ severity: 'warning', file, line, message })),
  );
}

/** Reads `file`, which is either `source` itself or a file in that folder. Throws a FileError. */
function textOf(file: string, source: ConfigPath): DecodedText {
  if (source.snapshot !== undefined) return decodeText(Buffer.from(source.snapshot, 'base64'));
  // Reading a pipe can block, so it is allowed only if the caller named it directly as a required path.
  if (file !== source.path || source.need !== 'required') assertNotStream(file);
  return readText(file, MAX_CONFIG_BYTES);
}

function sectionsIn(file: string, source: ConfigPath, problems: Problem[]): ConfigSection[] {
  // A user who names a file expects it to set something.
  const isNamed = file === source.path;
  const own: Problem[] = [];
  try {
    const { text, encoding } = textOf(file, source);
    const foreign = describeForeignFile(text);
    if (foreign) throw new FileError(file, foreign);
    const sections = readSections(file, text, own);
    if (encoding === 'latin1') own.push(...encodingWarnings(sections));
    if (isNamed && sections.length + own.length === 0) {
      own.push({ severity: 'warning', file, message: 'it has no InputClass or InputDevice section' });
    }
    problems.push(...own);
    return sections;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    problems.push({ severity: 'error', file, message: error.reason });
    return [];
  }
}

/**
 * Reads the sections of all files. An error in one file does not affect the others. Throws a FileError for a
 * required path that cannot be read.
 */
export function readConfigFiles(paths: readonly ConfigPath[]): {
  sections: ConfigSection[];
  problems: Problem[];
} {
  const problems: Problem[] = [];
  const sections = paths.flatMap((named) =>
    filesAt(named, problems).flatMap((file) => sectionsIn(file, named, problems)),
  );
  return { sections, problems };
}
