// Combines all of a user's settings for the commands and the drop-in: the files, the command line on top of
// them, and `evseat set` on top of that.
import { userInfo } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import type { Device } from '../device/device.js';
import type { DeviceOptions } from '../device/options.js';
import { watchPaths } from '../text/watch.js';
import { disablingSection, readCommandLine } from './command-line.js';
import { isConfigName, type ConfigPath } from './config-files.js';
import { Config } from './config.js';
import { sectionsFor } from './matching.js';
import { resolveOptions } from './resolve.js';
import type { ConfigSection } from './sections.js';
import { readSessionSetting, type SessionSetting } from './session-settings.js';

const SYSTEM_FOLDER = '/etc/evseat';

/** Where the settings come from. This is plain data, so it can be passed to another process as JSON. */
export interface SettingsSource {
  /** Whether to read the folders that `defaultFolders()` returns, before `config`. */
  readonly defaultFolders?: boolean;
  /** The paths of configuration files and folders. */
  readonly config?: readonly string[];
  /** The content of each pipe in `config`, in base64, by absolute path. */
  readonly snapshots?: Readonly<Record<string, string>>;
  /** If true, a path in `config` that does not exist is reported as a problem instead of throwing. */
  readonly lenient?: boolean;
  /** The values of `--set`. They take precedence over the files. */
  readonly set?: readonly string[];
  /** A glob for the names of the devices that `set` applies to. */
  readonly applyTo?: string;
  /** A glob for the names of devices to disable. */
  readonly disable?: string;
}

/** Returns undefined for a user who is not in the user database, which is common in containers and kiosks. */
function homeInUserDatabase(): string | undefined {
  try {
    return userInfo().homedir;
  } catch {
    return undefined;
  }
}

/** Returns the system's configuration folder, followed by the user's if the user has a home directory. */
export function defaultFolders(
  { XDG_CONFIG_HOME: xdg, HOME: home }: NodeJS.ProcessEnv = process.env,
): string[] {
  // The XDG specification says to ignore a relative path.
  if (xdg && isAbsolute(xdg)) return [SYSTEM_FOLDER, join(xdg, 'evseat')];
  const base = home || homeInUserDatabase();
  return base ? [SYSTEM_FOLDER, join(base, '.config/evseat')] : [SYSTEM_FOLDER];
}

export class UserSettings {
  /** The configuration for a backend: the files, and the command line. */
  readonly config: Config;
  /** The files and folders that are read, except for pipes. */
  readonly paths: readonly string[];
  readonly #commandLine: ConfigSection;
  /** The sections of all flags. */
  readonly #flags: readonly ConfigSection[];
  #sessionSettings: readonly SessionSetting[] = [];

  /** Throws a SettingError for a bad setting, and a FileError for a path in `config` that does not exist. */
  constructor(source: SettingsSource, environment: NodeJS.ProcessEnv = process.env) {
    const { config = [], set = [], applyTo, disable } = source;
    const section = readCommandLine(set, applyTo);
    const folders = source.defaultFolders ? defaultFolders(environment) : [];
    const paths: ConfigPath[] = [
      ...folders.map((path) => ({ path, need: 'optional' as const })),
      ...config.map((path) => ({
        path,
        need: source.lenient ? ('expected' as const) : ('required' as const),
        snapshot: source.snapshots?.[resolve(path)],
      })),
    ];
    this.#flags = disable === undefined ? [section] : [section, disablingSection(disable)];
    this.config = new Config(paths, this.#flags);
    this.#commandLine = section;
    this.paths = paths.filter(({ snapshot }) => snapshot === undefined).map(({ path }) => path);
  }

  /** What `evseat set` has set, oldest first. */
  get sessionSettings(): readonly SessionSetting[] {
    return this.#sessionSettings;
  }

  /**
   * Replaces the session's settings, and applies the result. If it throws a SettingError, nothing changes.
   */
  setSessionSettings(settings: readonly SessionSetting[]): void {
    const sections = settings.map(readSessionSetting);
    this.#sessionSettings = settings;
    this.config.setCommandLine([...this.#flags, ...sections]);
  }

  /** Returns whether `--set` sets this option for a device. */
  isSetOnCommandLine(device: Device, option: string): boolean {
    return option in resolveOptions(sectionsFor([this.#commandLine], device.info), device).options;
  }

  /** Returns the user's options for a device, without those that it does not support. */
  optionsFor(device: Device): DeviceOptions {
    return this.config.resolve(device).options;
  }

  /**
   * Reloads `config` whenever a file is saved, created or removed. Returns a function that stops watching.
   */
  watch(failed: (error: unknown) => void): () => void {
    const reload = (): void => {
      try {
        this.config.reload();
      } catch (error) {
        failed(error);
      }
    };
    return watchPaths(this.paths, isConfigName, reload, failed);
  }
}
