// Where the quirks files are, and the order in which they are read.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../text/package-file.js';
import { FileError } from '../text/problem.js';
import { fileFailure } from '../text/read-text.js';

export const OVERRIDES = '/etc/libinput/local-overrides.quirks';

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

/** The files of a machine in reading order, with evseat's own where libinput has none. */
export function installedQuirksFiles({ shipped, overrides, runtime }: QuirksPlaces): string[] {
  const libinputs = filesIfAny(shipped);
  return [
    ...(libinputs.length > 0 ? libinputs : filesIfAny(packageFile('quirks'))),
    ...(overrides !== null && existsSync(overrides) ? [overrides] : []),
    ...filesIfAny(runtime),
  ];
}
