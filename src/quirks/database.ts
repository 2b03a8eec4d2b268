import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { DeviceInfo } from '../evdev/description.js';
import { packageFile } from '../text/package-file.js';
import { FileError } from '../text/problem.js';
import { fileFailure, readText } from '../text/read-text.js';
import { mergeQuirks, type Quirks } from './keys.js';
import { matchKey } from './matches.js';
import { parseQuirksFile, type QuirksFile, type QuirksProblem, type Section } from './parse-file.js';

const MAX_QUIRKS_BYTES = 2 ** 20;
export const OVERRIDES = '/etc/libinput/local-overrides.quirks';
const SYSTEM_DIRECTORY = '/usr/share/libinput';
const OWN_DIRECTORY = packageFile('quirks');

export function fileProblem(severity: 'error' | 'warning', file: string, message: string): QuirksProblem {
  return { severity, file, message, fixable: false, skipsSection: severity === 'error' };
}

/** Bytewise, but runs of digits compare as numbers. */
function inVersionOrder(names: readonly string[]): string[] {
  const keyed = names.map((name) => ({
    name,
    key: name.replace(/(?<!\d)[1-9]\d*/g, (digits) => `1${digits.padStart(20, '0')}`),
  }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ name }) => name);
}

/** The quirks files of a directory, in reading order. Throws a FileError. */
export function quirksFilesIn(directory: string): string[] {
  try {
    return inVersionOrder(readdirSync(directory).filter((name) => name.endsWith('.quirks'))).map((name) =>
      join(directory, name),
    );
  } catch (error) {
    throw new FileError(directory, fileFailure(error).replace('no such file', 'no such directory'));
  }
}

function filesIfAny(directory: string): string[] {
  try {
    return quirksFilesIn(directory);
  } catch {
    return [];
  }
}

export function readQuirksFile(file: string): QuirksFile {
  try {
    return parseQuirksFile(file, readText(file, MAX_QUIRKS_BYTES));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { sections: [], problems: [fileProblem('error', file, error.reason)], corrected: [] };
  }
}

/** Files beside the local overrides that look as if they were meant to be read. */
export function strayOverrides(overrides = OVERRIDES): QuirksProblem[] {
  const directory = dirname(overrides);
  let names: string[] = [];
  try {
    names = readdirSync(directory);
  } catch {
    // Most systems have no such directory.
  }
  const strays = names
    .filter((name) => /quirk|override/i.test(name) && !/(~|\.bak|\.swp)$/.test(name))
    .map((name) => join(directory, name));
  return strays
    .filter((file) => file !== overrides)
    .map((file) =>
      fileProblem(
        'warning',
        file,
        `this file is never read; in ${directory}, only local-overrides.quirks is`,
      ),
    );
}

/** The files that libinput would read on this machine; evseat's own where it has none. */
export function installedQuirksFiles(): string[] {
  const { LIBINPUT_QUIRKS_DIR: replacement, XDG_RUNTIME_DIR: runtime = `/run/user/${process.geteuid?.()}` } =
    process.env;
  const shipped = filesIfAny(replacement || SYSTEM_DIRECTORY);
  const local = !replacement && existsSync(OVERRIDES) ? [OVERRIDES] : [];
  return [
    ...(shipped.length > 0 ? shipped : quirksFilesIn(OWN_DIRECTORY)),
    ...local,
    ...filesIfAny(join(runtime, 'libinput')),
  ];
}

export const sectionApplies = (section: Section, device: DeviceInfo): boolean =>
  section.matches.every(({ key, value }) => matchKey(key).holds(value, device));

/** The sections of all quirks files, in reading order. */
export class QuirksDatabase {
  readonly sections: readonly Section[];
  readonly problems: readonly QuirksProblem[];

  /** @param directory Read this alone, instead of the system's files. Throws a FileError if it cannot be listed. */
  constructor(directory?: string) {
    const files = (directory === undefined ? installedQuirksFiles() : quirksFilesIn(directory)).map(
      readQuirksFile,
    );
    this.sections = files.flatMap(({ sections }) => sections);
    this.problems = [
      ...files.flatMap(({ problems }) => problems),
      ...(directory === undefined ? strayOverrides() : []),
    ];
  }

  /** In words, the problems that cost a quirk even here. */
  get losses(): QuirksProblem[] {
    const costly = this.problems.filter(({ skipsSection, line }) => skipsSection || line === undefined);
    return costly.map((problem) =>
      problem.line === undefined
        ? problem
        : { ...problem, message: `${problem.message} (the section is skipped)` },
    );
  }

  lookUp(device: DeviceInfo): Quirks {
    return mergeQuirks(
      this.sections.filter((section) => sectionApplies(section, device)).flatMap(({ settings }) => settings),
    );
  }
}
