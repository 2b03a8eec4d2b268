// Loads the quirks files, and looks up the quirks that apply to a device.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { DeviceInfo } from '../evdev/description.js';
import { FileError } from '../text/problem.js';
import { readText, assertNotStream } from '../text/read-text.js';
import {
  installedQuirksFiles,
  isShippedFile,
  quirksFilesIn,
  systemQuirksPaths,
  type QuirksPaths,
} from './files.js';
import { mergeQuirks, type Quirks } from './keys.js';
import { matchKey } from './matches.js';
import {
  parseQuirksFile,
  type ParseOptions,
  type QuirksFile,
  type QuirksProblem,
  type Section,
} from './parse-file.js';

export const MAX_QUIRKS_BYTES = 2 ** 20;

/** Creates a problem that concerns a whole file rather than one line. */
export function fileProblem(severity: 'error' | 'warning', file: string, message: string): QuirksProblem {
  return { severity, file, message, fixable: false, skipsSection: severity === 'error' };
}

export interface ReadOptions extends ParseOptions {
  /** True if the user named the file explicitly, in which case it may be a pipe. */
  readonly allowPipe?: boolean;
}

/** Reads and parses one quirks file. A file that cannot be read is reported among the result's problems. */
export function readQuirksFile(file: string, options: ReadOptions = {}): QuirksFile {
  try {
    if (!options.allowPipe) assertNotStream(file);
    const content = readText(file, MAX_QUIRKS_BYTES);
    return { ...parseQuirksFile(file, content, options), content };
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

/**
 * Returns a warning for each file that is next to the local overrides file and looks like a quirks file. Only
 * the overrides file is read from that directory.
 */
export function findUnreadOverrides(overrides: string | null): QuirksProblem[] {
  if (overrides === null) return [];
  const directory = dirname(overrides);
  let unreadFiles: string[] = [];
  try {
    unreadFiles = readdirSync(directory)
      .map((name) => join(directory, name))
      .filter(looksLikeQuirks);
  } catch {
    // Most systems have no such directory.
  }
  return unreadFiles
    .filter((file) => file !== overrides)
    .map((file) =>
      fileProblem(
        'warning',
        file,
        `this file is never read; in ${directory}, only local-overrides.quirks is`,
      ),
    );
}

/**
 * Whether all Match lines of a section match the device. This is a plain loop because it runs for every
 * section and device at start-up, before V8 has optimised anything.
 */
export function sectionApplies({ matches }: Section, device: DeviceInfo): boolean {
  for (let index = 0; index < matches.length; index++) {
    const match = matches[index];
    if (!matchKey(match.key).matches(match.value, device)) return false;
  }
  return true;
}

/** Returns the problems that kept evseat from loading a section or a file. libinput may have more. */
export function loadProblemsOf(problems: readonly QuirksProblem[]): QuirksProblem[] {
  const skipping = problems.filter(({ skipsSection, line }) => skipsSection || line === undefined);
  return skipping.map((problem) =>
    problem.line === undefined
      ? problem
      : { ...problem, message: `${problem.message} (the section is skipped)` },
  );
}

/** The sections of all quirks files, in reading order. */
export class QuirksDatabase {
  readonly sections: readonly Section[];
  readonly problems: readonly QuirksProblem[];

  /**
   * @param source Either the only directory to read, or the system's quirks paths. Throws a FileError if it
   * is a directory that cannot be read.
   */
  constructor(source: string | QuirksPaths = systemQuirksPaths()) {
    const isSingleDirectory = typeof source === 'string';
    const paths = isSingleDirectory ? quirksFilesIn(source) : installedQuirksFiles(source);
    const system = isSingleDirectory ? systemQuirksPaths() : source;
    const files = paths.map((path) =>
      readQuirksFile(path, { ignoreUnknownKeys: isShippedFile(path, system) }),
    );
    this.sections = files.flatMap(({ sections }) => sections);
    this.problems = [
      ...files.flatMap(({ problems }) => problems),
      ...(isSingleDirectory ? [] : findUnreadOverrides(source.overrides)),
    ];
  }

  get loadProblems(): QuirksProblem[] {
    return loadProblemsOf(this.problems);
  }

  /** Returns the merged quirks of all sections that match the device. */
  lookUp(device: DeviceInfo): Quirks {
    return mergeQuirks(
      this.sections.filter((section) => sectionApplies(section, device)).flatMap(({ settings }) => settings),
    );
  }
}
