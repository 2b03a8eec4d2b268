// Decides whether root's engine process needs CAP_DAC_READ_SEARCH. It normally has no capabilities, so under
// "sudo evseat run" it could not read a file in a user's home.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { defaultFolders } from '../config/user-settings.js';
import { packageFile } from '../text/package-file.js';
import { ownPluginFolders } from './plugin-folders.js';
import type { RunOptions } from './run-options.js';

/** Asks the library to let root's engine process keep CAP_DAC_READ_SEARCH. */
export const READ_ANY_FILE_VARIABLE = 'EVSEAT_READ_ANY_FILE';

/**
 * Whether a user other than root owns the path, a folder above it, or the target of a symbolic link in it.
 */
function involvesOtherUser(path: string): boolean {
  if (existsSync(path)) {
    if (statSync(path).uid !== 0) return true;
    const target = realpathSync(path);
    if (target !== path && involvesOtherUser(target)) return true;
  }
  return dirname(path) !== path && involvesOtherUser(dirname(path));
}

/**
 * Whether this process is root's, and the engine process needs a file that root may be able to read only with
 * that capability.
 */
export function needsToReadAnyFile(options: RunOptions, environment: NodeJS.ProcessEnv): boolean {
  const { settings, filters = [], pluginDirs = [], quirksDir, wacomDir, replay, description } = options;
  const paths = [
    ...[process.execPath, packageFile('package.json'), quirksDir, wacomDir, replay, description],
    ...(settings?.config ?? defaultFolders(environment)),
    ...filters,
    ...(options.quirksFiles ?? []),
    ...pluginDirs,
    ...ownPluginFolders(environment).filter((folder) => existsSync(folder)),
  ];
  return process.getuid!() === 0 && paths.some((path) => path !== undefined && involvesOtherUser(path));
}
