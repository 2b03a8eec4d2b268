// Checks whether a program needs newer symbol versions than the drop-in has. The dynamic loader refuses to
// start such a program before the library can run and fall back, so "evseat run" has to check in advance.
import { readFileSync } from 'node:fs';
import { libraryFile } from './check.js';
import { libinputIn, loadedLibinput } from './loader.js';

const MISSING = /libinput\.so\.10: version `(.*)' not found \(required by (.*)\)/;

export interface VersionCheck {
  /** Why the program must run on the system's libinput. */
  readonly obstacle?: string;
  readonly warning?: string;
}

const versionsIn = (library: string): string[] =>
  readFileSync(library, 'latin1').match(/(?<=\0)LIBINPUT_\d[\d.]*(?=\0)/g) ?? [];

/** A version that the system's libinput has and evseat lacks, if there is one. */
function newerVersionOnSystem(environment: NodeJS.ProcessEnv): string | undefined {
  const system = loadedLibinput(environment);
  if (!system) return undefined;
  const ours = versionsIn(libraryFile());
  return versionsIn(system).find((version) => !ours.includes(version));
}

/**
 * @param listing The libraries of the programs, in the environment in which the loader finds evseat's.
 * @param plain The environment in which it finds the system's libinput.
 */
export function checkSymbolVersions(listing: string, plain: NodeJS.ProcessEnv): VersionCheck {
  const [, needed, neededBy] = MISSING.exec(listing) ?? [];
  if (needed) return { obstacle: `${neededBy} needs ${needed}, which this version of evseat lacks` };

  const newer = newerVersionOnSystem(plain);
  if (!newer) return {};
  const fact = `the system's libinput has ${newer}, which this version of evseat lacks`;
  // The compositor is behind a script or a launcher, or loads libinput later, as Xorg does.
  if (!libinputIn(listing)) {
    return { obstacle: `${fact}, and evseat cannot tell whether the program needs it` };
  }
  return { warning: `${fact}; a program that needs it will not start from within this one` };
}
