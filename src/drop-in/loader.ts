// Asks the dynamic loader which libraries it would load, without running any program.
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { LIBRARY_NAME } from './loader-config.js';

/** In ms. */
const LDD_TIMEOUT = 10_000;
/** Every release of evseat's library contains this text. */
const EVSEAT_MARKER = 'evseat-records-';

/** Has none of the variables that affect the loader, as in a privileged program or at the login screen. */
export const CLEAN_ENVIRONMENT: NodeJS.ProcessEnv = { PATH: '/usr/sbin:/usr/bin:/sbin:/bin', LC_ALL: 'C' };

/** Returns ldd's list of these programs' libraries. Empty if ldd is missing. */
export function listLibraries(files: readonly string[], environment: NodeJS.ProcessEnv): string {
  const env = { ...environment, LC_ALL: 'C' };
  const options = { env, encoding: 'utf8', timeout: LDD_TIMEOUT } as const;
  const { stdout, stderr } = spawnSync('ldd', ['--', ...files], options);
  return `${stdout ?? ''}${stderr ?? ''}`;
}

/** Returns the paths in the result of `listLibraries`. */
export const pathsIn = (listing: string): string[] =>
  [...listing.matchAll(/^\t(?:\S+ => )?(\/.*) \(0x/gm)].map(([, path]) => path);

export const libinputIn = (listing: string): string | undefined =>
  pathsIn(listing).find((path) => path.endsWith(`/${LIBRARY_NAME}`));

/** Returns the libinput.so.10 that a program gets in this environment, if there is one. */
export const loadedLibinput = (environment = CLEAN_ENVIRONMENT): string | undefined =>
  libinputIn(listLibraries(['/bin/sh'], { ...environment, LD_PRELOAD: LIBRARY_NAME }));

/** Whether a file is the library of any version of evseat. False if it cannot be read. */
export function isEvseatLibrary(file: string): boolean {
  try {
    return statSync(file).isFile() && readFileSync(file).includes(EVSEAT_MARKER);
  } catch {
    return false;
  }
}

/** Returns evseat's library if every program gets it, as after `evseat enable`. */
export function systemWideEvseat(): string | undefined {
  const loaded = loadedLibinput();
  return loaded !== undefined && isEvseatLibrary(loaded) ? loaded : undefined;
}
