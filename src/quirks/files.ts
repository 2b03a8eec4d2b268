// Where the quirks files are, and the order in which they are read.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { packageFile } from '../text/package-file.js';
import { FileError } from '../text/problem.js';
import { describeFileError } from '../text/read-text.js';

export const OVERRIDES = '/etc/libinput/local-overrides.quirks';

/** The locations of a machine's quirks files. */
export interface QuirksPaths {
  /** The directory with libinput's own files. */
  readonly shipped: string;
  /** The administrator's local overrides file, or null if it is not read. */
  readonly overrides: string | null;
  /** The directory for files that last until the user logs out. */
  readonly runtime: string;
}

/** Returns the locations that libinput would read on this machine. */
export function systemQuirksPaths(): QuirksPaths {
  const { LIBINPUT_QUIRKS_DIR: replacement, XDG_RUNTIME_DIR: runtime } = process.env;
  return {
    shipped: replacement || '/usr/share/libinput',
    overrides: replacement ? null : OVERRIDES,
    runtime: join(runtime ?? `/run/user/${process.geteuid?.()}`, 'libinput'),
  };
}

/**
 * Whether a file came with libinput, and so may have the keys of a newer release. An unknown key in any other
 * file is more likely a typing mistake. A copy of libinput's files in another directory is recognised by the
 * names, such as `30-vendor-acme.quirks`.
 */
export function isShippedFile(file: string, { shipped, runtime }: QuirksPaths): boolean {
  const directory = dirname(resolve(file));
  if (directory === resolve(shipped)) return basename(file) !== basename(OVERRIDES);
  return directory !== resolve(runtime) && /^(10-generic|30-vendor|50-system)-/.test(basename(file));
}

/** Sorts names byte by byte, except that runs of digits are compared as numbers. */
function inVersionOrder(names: readonly string[]): string[] {
  const keyed = names.map((name) => ({
    name,
    key: name.replace(/(?<!\d)[1-9]\d*/g, (digits) => `1${digits.padStart(20, '0')}`),
  }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ name }) => name);
}

/** Returns the quirks files of a directory, in reading order. Throws a FileError. */
export function quirksFilesIn(directory: string): string[] {
  try {
    return inVersionOrder(readdirSync(directory).filter((name) => name.endsWith('.quirks'))).map((name) =>
      join(directory, name),
    );
  } catch (error) {
    throw new FileError(directory, describeFileError(error).replace('no such file', 'no such directory'));
  }
}

function quirksFilesIfPresent(directory: string): string[] {
  try {
    return quirksFilesIn(directory);
  } catch {
    return [];
  }
}

/** Returns those of a machine's quirks files that did not come with libinput, in reading order. */
export function userQuirksFiles({ overrides, runtime }: QuirksPaths): string[] {
  return [
    ...(overrides !== null && existsSync(overrides) ? [overrides] : []),
    ...quirksFilesIfPresent(runtime),
  ];
}

/**
 * Returns a machine's quirks files in reading order. evseat's bundled files are used if libinput's are
 * missing.
 */
export function installedQuirksFiles(paths: QuirksPaths): string[] {
  const shippedFiles = quirksFilesIfPresent(paths.shipped);
  return [
    ...(shippedFiles.length > 0 ? shippedFiles : quirksFilesIfPresent(packageFile('quirks'))),
    ...userQuirksFiles(paths),
  ];
}
