// Applies the flags that configure devices, such as --set and --config, which several commands share.
import { resolve } from 'node:path';
import { readCommandLine, SettingError } from '../config/command-line.js';
import { MAX_CONFIG_BYTES } from '../config/config-files.js';
import { UserSettings, type SettingsSource } from '../config/user-settings.js';
import type { BackendOptions, Device, InputEvent } from '../index.js';
import { messageOf } from '../text/printable.js';
import { isStream, readBytes } from '../text/read-text.js';
import { UsageError } from './command.js';
import type { SETTING_FLAGS } from './declarations/shared.js';
import { warn } from './output.js';
import type { FlagValues } from './parse.js';
import { pluginDirsOf } from './plugin-flags.js';
import { quirksOptionsOf, warnOfUnusedQuirks } from './quirk-flags.js';

type SettingFlags = FlagValues<typeof SETTING_FLAGS>;

/** Translates libinput's flags for a custom acceleration curve to --set values. */
function curveSettings(flags: SettingFlags): string[] {
  const { 'set-custom-points': points, 'set-custom-step': step = '1' } = flags;
  const { 'set-custom-type': curve = 'fallback' } = flags;
  return points === undefined ? [] : [`AccelPoints${curve}=${points}`, `AccelStep${curve}=${step}`];
}

/** Whether a path can be read only once, or only by this process, like `<(…)` and `/dev/stdin`. */
export const isTransient = (path: string): boolean =>
  /^\/(dev\/(stdin$|fd\/)|proc\/self\/)/.test(resolve(path)) || isStream(path);

/** Reads the paths that cannot be read again later, and returns their contents in base64. */
function snapshotsOf(paths: readonly string[] = []): SettingsSource['snapshots'] {
  const entries = [...new Set(paths.filter(isTransient))].map((path) => [
    resolve(path),
    readBytes(path, MAX_CONFIG_BYTES).toString('base64'),
  ]);
  return entries.length > 0 ? (Object.fromEntries(entries) as Record<string, string>) : undefined;
}

/**
 * Returns the device settings from the flags as plain data with absolute paths, so that they can be passed to
 * another process. The contents of pipes are included; other files are not read. Throws a UsageError, or a
 * FileError for a pipe that cannot be read.
 */
export function settingsSource(flags: SettingFlags): SettingsSource {
  const source = sourceAsTyped(flags);
  return { ...source, config: source.config?.map((path) => resolve(path)) };
}

/** Like `settingsSource`, but keeps the paths as the user typed them. */
function sourceAsTyped(flags: SettingFlags): SettingsSource {
  const set = [...(flags.set ?? []), ...curveSettings(flags)];
  try {
    readCommandLine(set);
  } catch (error) {
    throw error instanceof SettingError ? new UsageError(messageOf(error)) : error;
  }
  return {
    config: flags.config,
    snapshots: snapshotsOf(flags.config),
    set,
    applyTo: flags['apply-to'],
    disable: flags['disable-sendevents'],
  };
}

/** The device settings from the command line, ready to be applied to a backend. */
export class Settings {
  readonly backendOptions: BackendOptions;
  /** Whether any flag sets an option. */
  readonly hasOptions: boolean;
  readonly #user: UserSettings;
  readonly #hasFiles: boolean;
  readonly #isToolOptionUsed = new Map<string, boolean>();

  constructor(flags: SettingFlags) {
    const source = sourceAsTyped(flags);
    if (source.applyTo !== undefined && source.set?.length === 0 && !flags.quirk) {
      warn('--apply-to does nothing without --set or --quirk; the Match lines of a file choose its devices');
    }
    this.#user = new UserSettings(source);
    this.#hasFiles = flags.config !== undefined;
    this.hasOptions = this.#hasFiles || source.set?.length !== 0 || source.disable !== undefined;
    this.backendOptions = {
      config: this.#user.config,
      ...quirksOptionsOf(flags),
      wacomDir: flags['wacom-dir'],
      pluginDirs: pluginDirsOf(flags),
      logLevel: flags.verbose ? 'debug' : 'warning',
    };
  }

  /** Call this for each event, so that `reportUnused` knows which options the tablet tools have. */
  readonly noteToolOptions = (event: InputEvent): void => {
    if (event.type !== 'tablet-tool-proximity' || !event.inProximity) return;
    for (const name of Object.keys(this.#user.config.resolve(event.device).toolOptions)) {
      this.#isToolOptionUsed.set(
        name,
        this.#isToolOptionUsed.get(name) === true || name in event.tool.options,
      );
    }
  };

  /** Whether --set gives a device this option. */
  readonly isSetOnCommandLine = (device: Device, option: string): boolean =>
    this.#user.isSetOnCommandLine(device, option);

  /**
   * Call this at the end, to warn about options that no tool had, and quirks that no device got. Device
   * options are reported as they are applied.
   */
  reportUnused(): void {
    for (const [name, isUsed] of this.#isToolOptionUsed) if (!isUsed) warn(`no tool had the option ${name}`);
    warnOfUnusedQuirks(this.backendOptions);
  }

  /** Reloads the --config files whenever the process gets SIGHUP. */
  reloadOnHangUp(): void {
    if (!this.#hasFiles) return;
    process.on('SIGHUP', () => {
      try {
        this.#user.config.reload();
      } catch (error) {
        warn(messageOf(error));
      }
    });
  }
}
