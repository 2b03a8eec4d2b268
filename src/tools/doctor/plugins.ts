// The doctor's findings about Lua plugins.
import { ownPluginFolders } from '../../drop-in/plugin-folders.js';
import { findPlugins, libinputPluginFolders } from '../../plugins/folders.js';
import type { PluginStatus } from '../../plugins/plugin-set.js';
import { replayBackend } from '../../recording/replay.js';
import { finding, type Finding } from './finding.js';

const TOPIC = 'plugin';

/** @param ifWorking Completes the sentence "the plugin FILE…". */
export function pluginFinding({ file, problem }: PluginStatus, ifWorking: string, prefix = ''): Finding {
  return problem === null
    ? finding('ok', TOPIC, `${prefix}the plugin ${file} ${ifWorking}`)
    : finding('problem', TOPIC, `${prefix}a plugin has failed, and is not loaded: ${problem}`);
}

/** Returns one finding for each plugin that several replays have used. A failure in any of them counts. */
export function replayedPluginFindings(statuses: readonly PluginStatus[]): Finding[] {
  const byFile = new Map<string, PluginStatus>();
  for (const status of statuses) if (!byFile.get(status.file)?.problem) byFile.set(status.file, status);
  return [...byFile.values()].map((status) =>
    pluginFinding(status, 'has handled this input without an error'),
  );
}

/** Loads the plugins that a compositor on this machine may use, without any device. */
export function checkPlugins(given: readonly string[] = [], ofLibinput = libinputPluginFolders()): Finding[] {
  const always = [...given, ...ownPluginFolders()];
  const pluginDirs = [...always, ...ofLibinput];
  const alwaysLoaded = findPlugins(always, () => {});
  const backend = replayBackend({ pluginDirs, log() {} });
  const { status } = backend.plugins;
  backend.close();
  const onRequest = ', and is used by compositors that ask libinput for plugins';
  return status.map((plugin) =>
    pluginFinding(plugin, `loads${alwaysLoaded.includes(plugin.file) ? '' : onRequest}`),
  );
}
