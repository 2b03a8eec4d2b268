// Finds the plugin files in a list of folders.
import { readdirSync } from 'node:fs';
import { machine } from 'node:os';
import { join } from 'node:path';
import { FileError } from '../text/problem.js';
import { describeFileError } from '../text/read-text.js';

/** Editors give their backup and lock files a name that starts with a dot. */
export const isPluginName = (name: string): boolean => /^[^.].*\.lua$/s.test(name);

/** Returns the folders of `libinput_plugin_system_append_default_paths`, wherever a distribution has them. */
export function libinputPluginFolders(): string[] {
  const parents = ['/etc', `/usr/lib/${machine()}-linux-gnu`, '/usr/lib64', '/usr/lib'];
  return parents.map((parent) => `${parent}/libinput/plugins`);
}

/** Returns the names of a folder's plugins. Throws a FileError. */
export function pluginNamesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter(isPluginName);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason = code === 'ENOENT' || code === 'ENOTDIR' ? NO_FOLDER : describeFileError(error);
    throw new FileError(folder, reason);
  }
}

export const NO_FOLDER = 'there is no such folder of plugins';

/**
 * Returns the plugins' paths in the order of their names. Of files with the same name, only the one in the
 * earliest folder counts.
 */
export function findPlugins(folders: readonly string[], failed: (error: FileError) => void): string[] {
  const paths = new Map<string, string>();
  for (const folder of new Set(folders)) {
    try {
      for (const name of pluginNamesIn(folder)) if (!paths.has(name)) paths.set(name, join(folder, name));
    } catch (error) {
      failed(error as FileError);
    }
  }
  return [...paths.keys()].sort().map((name) => paths.get(name)!);
}
