// The options that `evseat run` passes to the engine process, as JSON in the host's environment.
import type { SettingsSource } from '../config/user-settings.js';

export const RUN_VARIABLE = 'EVSEAT_RUN';

/** All paths are absolute. */
export interface RunOptions {
  readonly settings?: SettingsSource;
  readonly filters?: readonly string[];
  readonly pluginDirs?: readonly string[];
  readonly quirksDir?: string;
  readonly quirksFiles?: readonly string[];
  /** The values of --quirk, which are known to be valid. */
  readonly quirkLines?: readonly string[];
  readonly wacomDir?: string;
  /** In ms. */
  readonly batchInterval?: number;
  readonly verbose?: boolean;
  readonly replay?: string;
  /** The file that describes the device, for a recording that has only events. */
  readonly description?: string;
  readonly noWait?: boolean;
}

/** The variable is missing if the library is installed system-wide and `evseat run` is not used. */
export function readRunOptions(environment: NodeJS.ProcessEnv): RunOptions {
  const given = JSON.parse(environment[RUN_VARIABLE] ?? '{}') as RunOptions;
  const settings = { ...given.settings, defaultFolders: !given.settings?.config, lenient: true };
  return { ...given, settings };
}
