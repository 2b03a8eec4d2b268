// Turns --plugin-dir, and libinput's two flags for plugins, into a list of folders.
import { existsSync } from 'node:fs';
import { libinputPluginFolders, pluginNamesIn } from '../plugins/folders.js';
import { messageOf } from '../text/printable.js';
import type { SETTING_FLAGS } from './declarations/shared.js';
import { warn } from './output.js';
import type { FlagValues } from './parse.js';

type PluginFlags = Pick<
  FlagValues<typeof SETTING_FLAGS>,
  'plugin-dir' | 'set-plugin-path' | 'enable-plugins'
>;

/** Throws a FileError for a folder that cannot be read, unless `lenient` turns that into a warning. */
export function pluginDirsOf(flags: PluginFlags, { lenient = false, print = warn } = {}): string[] {
  const given = [...(flags['plugin-dir'] ?? []), ...(flags['set-plugin-path']?.split(':') ?? [])];
  for (const folder of given) {
    try {
      if (pluginNamesIn(folder).length === 0) print(`${folder}: the folder has no *.lua file`);
    } catch (error) {
      if (!lenient) throw error;
      print(messageOf(error));
    }
  }
  const defaults = flags['enable-plugins'] ? libinputPluginFolders() : [];
  return [...given, ...defaults.filter((folder) => existsSync(folder))];
}
