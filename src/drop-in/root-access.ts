// The engine has no capabilities, so under "sudo evseat run" it could not read a file in somebody's home.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { defaultFolders } from '../config/user-settings.js';
import { packageFile } from '../text/package-file.js';
import type { RunOptions } from './run-options.js';

/** Asks the library to leave root's engine the capability CAP_DAC_READ_SEARCH. */
export const READ_ANY_FILE_VARIABLE = 'EVSEAT_READ_ANY_FILE';

/** Whether the path, a folder above it, or what a link on the way leads to belongs to another user. */
function passesOtherUser(path: string): boolean {
  if (existsSync(path)) {
    if (statSync(path).uid !== 0) return true;
    const target = realpathSync(path);
    if (target !== path && passesOtherUser(target)) return true;
  }
  return dirname(path) !== path && passesOtherUser(dirname(path));
}

/** Whether this is root, and the engine will need a file that root can read only with that capability. */
export function needsToReadAnyFile(options: RunOptions, environment: NodeJS.ProcessEnv): boolean {
  const { settings, filters = [], quirksDir, wacomDir, replay, description } = options;
  const paths = [
    ...[process.execPath, packageFile('package.json'), quirksDir, wacomDir, replay, description],
    ...(settings?.config ?? defaultFolders(environment)),
    ...filters,
  ];
  return process.getuid!() === 0 && paths.some((path) => path !== undefined && passesOtherUser(path));
}
