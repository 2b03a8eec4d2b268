// All that a user says of devices: files, and the command line on top of them.
import { userInfo } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import type { Device } from '../device/device.js';
import type { DeviceOptions } from '../device/options.js';
import type { ToolOptionName, ToolOptions } from '../device/tool-options.js';
import type { TabletTool } from '../device/tool.js';
import { disablingSection, readCommandLine } from './command-line.js';
import type { ConfigPath } from './config-files.js';
import { Config } from './config.js';
import { sectionsFor } from './matching.js';
import { resolveOptions } from './resolve.js';
import type { ConfigSection } from './sections.js';
import { watchPaths } from './watch.js';

const SYSTEM_FOLDER = '/etc/evseat';

/** Plain data, which can be handed to another process as JSON. */
export interface SettingsSource {
  /** Whether the folders of `defaultFolders` are read, ahead of `config`. */
  readonly defaultFolders?: boolean;
  /** Files and folders. */
  readonly config?: readonly string[];
  /** For each pipe in `config`, by its absolute path, what it held, in base64. */
  readonly snapshots?: Readonly<Record<string, string>>;
  /** Whether a path in `config` that does not exist is only a problem, and not thrown. */
  readonly lenient?: boolean;
  /** Each as `--set` takes it. They outrank the files. */
  readonly set?: readonly string[];
  /** A glob for the names of the devices that `set` is for. */
  readonly applyTo?: string;
  /** A glob for the names of devices that are switched off. */
  readonly disable?: string;
}

/** Undefined for a user who is not in the user database, as is common in containers and kiosks. */
function homeInUserDatabase(): string | undefined {
  try {
    return userInfo().homedir;
  } catch {
    return undefined;
  }
}

/** The machine's folder, and then the user's, if the user has a home. */
export function defaultFolders(
  { XDG_CONFIG_HOME: xdg, HOME: home }: NodeJS.ProcessEnv = process.env,
): string[] {
  // The XDG specification has a relative path ignored.
  if (xdg && isAbsolute(xdg)) return [SYSTEM_FOLDER, join(xdg, 'evseat')];
  const base = home || homeInUserDatabase();
  return base ? [SYSTEM_FOLDER, join(base, '.config/evseat')] : [SYSTEM_FOLDER];
}

export class UserSettings {
  /** For a backend: the files, and the command line's settings for devices. */
  readonly config: Config;
  readonly toolOptions: ReadonlyMap<ToolOptionName, unknown>;
  readonly #commandLine: ConfigSection;
  readonly #paths: readonly string[];

  /** Throws a SettingError for a bad setting, and a FileError for a path in `config` that does not exist. */
  constructor(source: SettingsSource, environment: NodeJS.ProcessEnv = process.env) {
    const { config = [], set = [], applyTo, disable } = source;
    const { section, toolOptions } = readCommandLine(set, applyTo);
    const folders = source.defaultFolders ? defaultFolders(environment) : [];
    const paths: ConfigPath[] = [
      ...folders.map((path) => ({ path, need: 'optional' as const })),
      ...config.map((path) => ({
        path,
        need: source.lenient ? ('expected' as const) : ('required' as const),
        snapshot: source.snapshots?.[resolve(path)],
      })),
    ];
    this.config = new Config(paths, disable === undefined ? [section] : [section, disablingSection(disable)]);
    this.toolOptions = toolOptions;
    this.#commandLine = section;
    this.#paths = paths.filter(({ snapshot }) => snapshot === undefined).map(({ path }) => path);
  }

  /** Whether `set` gives a device this option. */
  sets(device: Device, option: string): boolean {
    return option in resolveOptions(sectionsFor([this.#commandLine], device.info), device).options;
  }

  /** The options that the user has given for a device, as far as it takes them. */
  givenFor(device: Device): DeviceOptions {
    return this.config.resolve(device).options;
  }

  /** The same for a tool on that device. */
  givenForTool(device: Device, tool: TabletTool): ToolOptions {
    if (sectionsFor([this.#commandLine], device.info).length === 0) return {};
    return Object.fromEntries([...this.toolOptions].filter(([name]) => tool.supports(name)));
  }

  /** Call when a tool comes into proximity. */
  configureTool(device: Device, tool: TabletTool): void {
    tool.configure(this.givenForTool(device, tool));
  }

  /** Reloads `config` whenever a file is saved, made or removed. Returns a function that ends that. */
  watch(failed: (error: unknown) => void): () => void {
    const reload = (): void => {
      try {
        this.config.reload();
      } catch (error) {
        failed(error);
      }
    };
    return watchPaths(this.#paths, reload, failed);
  }
}
