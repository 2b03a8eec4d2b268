// Determines which libinput release a quirks file has to be valid for.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LATEST, LATEST_MINOR, releaseOf, type Release } from '../../quirks/releases.js';
import { quoted } from '../../text/printable.js';

/** From this release on, evseat knows when each key was added and removed. */
const OLDEST_KNOWN_MINOR = 22;
/** Every release has the same soname, but its log messages link to the manual of its own version. */
const MANUAL_LINK = /libinput\/doc\/(1\.\d+\.\d+)/;
/** A development build has no such link, so its newest symbol version is used as an approximation. */
const SYMBOL_VERSION = /LIBINPUT_1\.(\d+)/g;

/** Selects the libinput release that quirks are checked against or written for. */
export interface LibinputOptions {
  /** A libinput version such as `1.22`. The default is the installed version, or 1.32 if there is none. */
  readonly libinput?: string;
}

/** The release that a tool works for, and how it was chosen. */
export interface Target extends Release {
  readonly source: 'given' | 'installed' | 'default';
}

function subdirectories(directory: string): string[] {
  try {
    return readdirSync(directory).map((name) => join(directory, name));
  } catch {
    return [];
  }
}

/** Returns the directories that the dynamic loader usually searches, in its order. */
export function libraryDirectories(): string[] {
  const withArchitectures = (directory: string): string[] => [
    ...subdirectories(directory).filter((path) => /-linux-\w+$/.test(path)),
    `${directory}64`,
    directory,
  ];
  return [
    ...(process.env.LD_LIBRARY_PATH ?? '').split(':').filter(Boolean),
    ...['/usr/local/lib', '/usr/lib', '/lib', '/run/current-system/sw/lib'].flatMap(withArchitectures),
  ];
}

/** Returns the contents of the first library that has this name and contains the string `mark`. */
function readLibrary(directories: readonly string[], name: string, mark: string): string | undefined {
  for (const directory of directories) {
    try {
      const bytes = readFileSync(join(directory, name), 'latin1');
      if (bytes.includes(mark)) return bytes;
    } catch {
      // The library is not in this directory; try the next.
    }
  }
  return undefined;
}

/** Returns the installed libinput release. It is found by reading the library file, without running it. */
export function installedLibinput(directories = libraryDirectories()): Release | undefined {
  // evseat's drop-in has the same file name. It has no quirks parser, so it lacks this string.
  const library = readLibrary(directories, 'libinput.so.10', 'MatchUdevType');
  if (library === undefined) return undefined;
  const newestSymbols = Math.max(...[...library.matchAll(SYMBOL_VERSION)].map(([, minor]) => Number(minor)));
  const release = releaseOf(MANUAL_LINK.exec(library)?.[1] ?? `1.${newestSymbols}`);
  const libevdev = readLibrary(directories, 'libevdev.so.2', 'BTN_LEFT');
  return release && libevdev ? { ...release, knowsName: (name) => libevdev.includes(`${name}\0`) } : release;
}

/**
 * Returns the release given in the options, else the installed one, else the latest. Throws a RangeError for
 * an invalid version.
 */
export function targetLibinput({ libinput }: LibinputOptions, installed = installedLibinput()): Target {
  if (libinput === undefined) {
    return installed ? { ...installed, source: 'installed' } : { ...LATEST, source: 'default' };
  }
  const given = releaseOf(libinput);
  if (!given) throw new RangeError(`${quoted(libinput)} is not a libinput version, such as 1.22`);
  const { knowsName } = given.minor === installed?.minor ? installed : given;
  return { ...given, knowsName, source: 'given' };
}

/** Describes a release for messages, such as "libinput 1.22.1, which is installed". */
export function describeTarget({ version, minor, source }: Target): string {
  const why = { given: '', installed: ', which is installed', default: ', as none is installed' }[source];
  const known = minor >= OLDEST_KNOWN_MINOR && minor <= LATEST_MINOR;
  const caveat = known
    ? ''
    : ` (evseat knows the keys of 1.${OLDEST_KNOWN_MINOR} to 1.${LATEST_MINOR}, so confirm the result with "libinput quirks validate")`;
  return `libinput ${version}${why}${caveat}`;
}
