// The file with which `evseat enable` makes the dynamic loader prefer evseat's library. It is the only state
// that the command leaves. native/libinput/engine_files.cc and the Debian package's scripts read it too.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { readSysfs } from '../sources/sysfs.js';

export const LIBRARY_NAME = 'libinput.so.10';
/** ldconfig reads the files in the order of their names, and the first folder that has a library wins. */
export const LOADER_CONFIG = '/etc/ld.so.conf.d/00-evseat.conf';
/** The library starts this Node if the recorded one does not work. */
export const DISTRIBUTION_NODE = '/usr/bin/node';

export interface EnabledInstallation {
  readonly library: string;
  /** Missing if the file was written by hand. */
  readonly node?: string;
  /** When it was enabled, in ms since 1970. */
  readonly since: number;
}

/** Node's path is here, not in the package, because npm replaces the package's folder at each upgrade. */
export const formatLoaderConfig = (folder: string, node: string): string =>
  `# Written by "evseat enable". To undo it, run "evseat disable", or delete this file and run ldconfig.
# node: ${node}
${folder}
`;

/** Returns what the file names, or null if evseat is not enabled. The library may no longer exist. */
export function enabledInstallation(file = LOADER_CONFIG): EnabledInstallation | null {
  const text = readSysfs(file) ?? '';
  const folder = /^\/.*/m.exec(text)?.[0];
  if (!folder) return null;
  const node = /^# node: (.*)/m.exec(text)?.[1];
  return { library: join(folder, LIBRARY_NAME), node, since: statSync(file).mtimeMs };
}
