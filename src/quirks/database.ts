import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { DeviceInfo } from '../evdev/description.js';
import { packageFile } from '../text/package-file.js';
import { FileError } from '../text/problem.js';
import { fileFailure, readText } from '../text/read-text.js';
import { mergeQuirks, type Quirks } from './keys.js';
import { matchKey } from './matches.js';
import { parseQuirksFile, type QuirksFile, type QuirksProblem, type Section } from './parse-file.js';
import type { Release } from './releases.js';

export const MAX_QUIRKS_BYTES = 2 ** 20;
export const OVERRIDES = '/etc/libinput/local-overrides.quirks';
const OWN_DIRECTORY = packageFile('quirks');

/** Where a machine has its quirks. */
export interface QuirksPlaces {
  /** The directory with libinput's own files. */
  readonly shipped: string;
  /** The administrator's file; null if it is not read. */
  readonly overrides: string | null;
  /** The directory for files that last until the user logs out. */
  readonly runtime: string;
}

/** The places that libinput would read on this machine. */
export function systemPlaces(): QuirksPlaces {
  const { LIBINPUT_QUIRKS_DIR: replacement, XDG_RUNTIME_DIR: runtime } = process.env;
  return {
    shipped: replacement || '/usr/share/libinput',
    overrides: replacement ? null : OVERRIDES,
    runtime: join(runtime ?? `/run/user/${process.geteuid?.()}`, 'libinput'),
  };
}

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

export function readQuirksFile(file: string, release?: Release): QuirksFile {
  try {
    return parseQuirksFile(file, readText(file, MAX_QUIRKS_BYTES), release);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { sections: [], problems: [fileProblem('error', file, error.reason)], lines: [] };
  }
}

function looksLikeQuirks(file: string): boolean {
  if (/(~|\.bak|\.swp)$/.test(file)) return false;
  if (/quirk|override/i.test(basename(file))) return true;
  // Reading a pipe would wait for ever.
  const isFile = statSync(file, { throwIfNoEntry: false })?.isFile() === true;
  return isFile && readQuirksFile(file).sections.length > 0;
}

/** Files beside the local overrides that look as if they were meant to be read. */
export function strayOverrides(overrides: string | null): QuirksProblem[] {
  if (overrides === null) return [];
  const directory = dirname(overrides);
  let strays: string[] = [];
  try {
    strays = readdirSync(directory)
      .map((name) => join(directory, name))
      .filter(looksLikeQuirks);
  } catch {
    // Most systems have no such directory.
  }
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

/** The files of a machine in reading order, with evseat's own where libinput has none. */
export function installedQuirksFiles({ shipped, overrides, runtime }: QuirksPlaces): string[] {
  const libinputs = filesIfAny(shipped);
  return [
    ...(libinputs.length > 0 ? libinputs : quirksFilesIn(OWN_DIRECTORY)),
    ...(overrides !== null && existsSync(overrides) ? [overrides] : []),
    ...filesIfAny(runtime),
  ];
}

export const sectionApplies = (section: Section, device: DeviceInfo): boolean =>
  section.matches.every(({ key, value }) => matchKey(key).holds(value, device));

/** The sections of all quirks files, in reading order. */
export class QuirksDatabase {
  readonly sections: readonly Section[];
  readonly problems: readonly QuirksProblem[];

  /**
   * @param source A directory to read alone, or a machine's places. Throws a FileError for a wrong directory.
   */
  constructor(source: string | QuirksPlaces = systemPlaces()) {
    const alone = typeof source === 'string';
    const paths = alone ? quirksFilesIn(source) : installedQuirksFiles(source);
    const files = paths.map((path) => readQuirksFile(path));
    this.sections = files.flatMap(({ sections }) => sections);
    this.problems = [
      ...files.flatMap(({ problems }) => problems),
      ...(alone ? [] : strayOverrides(source.overrides)),
    ];
  }

  /** The problems that cost a section or a file in evseat too. */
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
