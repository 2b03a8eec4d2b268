import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { DeviceInfo } from '../evdev/description.js';
import { FileError } from '../text/problem.js';
import { readText, refuseStream } from '../text/read-text.js';
import { installedQuirksFiles, quirksFilesIn, systemPlaces, type QuirksPlaces } from './files.js';
import { mergeQuirks, type Quirks } from './keys.js';
import { matchKey } from './matches.js';
import { parseQuirksFile, type QuirksFile, type QuirksProblem, type Section } from './parse-file.js';
import type { Release } from './releases.js';

export const MAX_QUIRKS_BYTES = 2 ** 20;

export function fileProblem(severity: 'error' | 'warning', file: string, message: string): QuirksProblem {
  return { severity, file, message, fixable: false, skipsSection: severity === 'error' };
}

/** @param isNamed The user has named this very file, so it may be a pipe. */
export function readQuirksFile(file: string, release?: Release, isNamed = false): QuirksFile {
  try {
    if (!isNamed) refuseStream(file);
    return parseQuirksFile(file, readText(file, MAX_QUIRKS_BYTES), release);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { sections: [], problems: [fileProblem('error', file, error.reason)], lines: [] };
  }
}

function looksLikeQuirks(file: string): boolean {
  if (/(~|\.bak|\.swp)$/.test(file)) return false;
  if (/quirk|override/i.test(basename(file))) return true;
  return readQuirksFile(file).sections.length > 0;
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

/** A plain loop, since it runs for each section and device before V8 has optimised anything. */
export function sectionApplies({ matches }: Section, device: DeviceInfo): boolean {
  for (let index = 0; index < matches.length; index++) {
    const match = matches[index];
    if (!matchKey(match.key).holds(match.value, device)) return false;
  }
  return true;
}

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
