// Finds out which libinput a quirks file has to suit.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LATEST, LATEST_MINOR, releaseOf, type Release } from '../../quirks/releases.js';
import { quoted } from '../../text/printable.js';

/** From this release on, evseat knows when each key came and went. */
const OLDEST_KNOWN_MINOR = 22;
/** Every release has the same soname, but its messages link to the manual of its own version. */
const MANUAL_LINK = /libinput\/doc\/(1\.\d+\.\d+)/;
/** A build from a development branch has no such link. Its newest symbols are nearly as telling. */
const SYMBOL_VERSION = /LIBINPUT_1\.(\d+)/g;

/** Which libinput a result is meant for. */
export interface LibinputOptions {
  /** A version such as `1.22`. The default is the installed one, or 1.31 if there is none. */
  readonly libinput?: string;
}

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

/** Where the dynamic loader usually looks, in its order. */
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

/** The bytes of the first library of that name that holds `mark`. */
function readLibrary(directories: readonly string[], name: string, mark: string): string | undefined {
  for (const directory of directories) {
    try {
      const bytes = readFileSync(join(directory, name), 'latin1');
      if (bytes.includes(mark)) return bytes;
    } catch {
      // It is in another directory, if anywhere.
    }
  }
  return undefined;
}

/** The libinput that is installed, read from its library without running it. */
export function installedLibinput(directories = libraryDirectories()): Release | undefined {
  // evseat's drop-in has the same name, but no parser of quirks.
  const library = readLibrary(directories, 'libinput.so.10', 'MatchUdevType');
  if (library === undefined) return undefined;
  const newestSymbols = Math.max(...[...library.matchAll(SYMBOL_VERSION)].map(([, minor]) => Number(minor)));
  const release = releaseOf(MANUAL_LINK.exec(library)?.[1] ?? `1.${newestSymbols}`);
  const libevdev = readLibrary(directories, 'libevdev.so.2', 'BTN_LEFT');
  return release && libevdev ? { ...release, knowsName: (name) => libevdev.includes(`${name}\0`) } : release;
}

/** The release to go by. Throws a RangeError for a version that is none. */
export function targetLibinput({ libinput }: LibinputOptions, installed = installedLibinput()): Target {
  if (libinput === undefined) {
    return installed ? { ...installed, source: 'installed' } : { ...LATEST, source: 'default' };
  }
  const given = releaseOf(libinput);
  if (!given) throw new RangeError(`${quoted(libinput)} is no version of libinput, such as 1.22`);
  const { knowsName } = given.minor === installed?.minor ? installed : given;
  return { ...given, knowsName, source: 'given' };
}

/** Such as "libinput 1.22.1, which is installed". */
export function describeTarget({ version, minor, source }: Target): string {
  const why = { given: '', installed: ', which is installed', default: ', as none is installed' }[source];
  const known = minor >= OLDEST_KNOWN_MINOR && minor <= LATEST_MINOR;
  const doubt = known
    ? ''
    : ` (evseat knows the keys of 1.${OLDEST_KNOWN_MINOR} to 1.${LATEST_MINOR}, so "libinput quirks validate" has the last word)`;
  return `libinput ${version}${why}${doubt}`;
}
