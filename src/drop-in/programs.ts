// Finds programs, and tells which are privileged: for those, the dynamic loader ignores LD_LIBRARY_PATH.
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { addon, hasAddon } from '../native/addon.js';
import { COMPOSITORS } from './compositors.js';

const SET_USER_ID = 0o4000;
const SET_GROUP_ID = 0o2000;
/** What execvp searches without a PATH. */
const DEFAULT_PATH = '/bin:/usr/bin';

function isProgram(file: string): boolean {
  // Most candidates do not exist, and an exception for each would be slow.
  if (!existsSync(file)) return false;
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Returns the file that a shell would run for a command name. */
export function findProgram(name: string, path = process.env.PATH ?? DEFAULT_PATH): string | undefined {
  const candidates = name.includes('/') ? [name] : path.split(':').map((folder) => join(folder, name));
  return candidates.find(isProgram);
}

/** Returns what makes the loader use secure-execution mode when `user` runs a file, if anything. */
export function privilegeOf(
  file: string,
  user = { uid: process.getuid!(), gid: process.getgid!() },
): string | undefined {
  const { mode, uid, gid } = statSync(file);
  if (mode & SET_USER_ID && uid !== user.uid) return 'is setuid';
  if (mode & SET_GROUP_ID && gid !== user.gid) return 'is setgid';
  // Root gains nothing from file capabilities, so they do not cause secure-execution mode.
  const gainsCapabilities = user.uid !== 0 && hasAddon() && addon().process.hasFileCapabilities(file);
  return gainsCapabilities ? 'has file capabilities' : undefined;
}

/** Returns the well-known compositors that are installed with privileges. */
export const privilegedCompositors = (): string[] =>
  COMPOSITORS.flatMap((name) => findProgram(name) ?? []).filter((file) => privilegeOf(file));
