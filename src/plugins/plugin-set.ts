import { statSync } from 'node:fs';
import { MAX_USER_FILTERS } from '../filters/guarded.js';
import { addon } from '../native/addon.js';
import type { SeatManager } from '../seat/seat-manager.js';
import { messageOf } from '../text/printable.js';
import { FileError, formatProblem } from '../text/problem.js';
import { assertNotStream, readText } from '../text/read-text.js';
import { watchPaths } from '../text/watch.js';
import { findPlugins, isPluginName, NO_FOLDER } from './folders.js';
import { Plugin, type PluginHost } from './plugin.js';

const MAX_FILE_BYTES = 2 ** 20;

/** The options that only evseat's own programs set. */
export interface PluginOptions {
  /** A folder that does not exist is then not worth a warning. */
  readonly optionalFolders?: boolean;
  /** Plugins are then loaded only once. */
  readonly noReload?: boolean;
  /** In µs. It is added to the events' clock to give the plugins'. */
  readonly timeOffset?: number;
  /** Called before a plugin is loaded, and every few ms while one keeps the thread busy. */
  readonly onSlowCall?: () => void;
}

/** The state of one plugin file. */
export interface PluginStatus {
  readonly file: string;
  /** `unregistered` means that the plugin has unloaded itself. */
  readonly state: 'loaded' | 'unregistered' | 'failed';
  /** Why it has failed, as `file:line: reason`. */
  readonly problem: string | null;
}

/** A file that has been read. It has either a plugin, or the reason why it has none. */
interface PluginFile {
  readonly file: string;
  /** It changes when the file is saved. */
  readonly version: string;
  readonly plugin?: Plugin;
  readonly problem?: string;
}

/** Returns undefined for an empty file, which only hides a plugin of the same name in a later folder. */
function versionOf(file: string): string | undefined {
  try {
    const { size, ino, mtimeMs, ctimeMs } = statSync(file);
    return size === 0 ? undefined : [size, ino, mtimeMs, ctimeMs].join();
  } catch {
    // The attempt to read the file will report the error.
    return '';
  }
}

function whyNoLua(): string | undefined {
  try {
    addon().lua.load();
    return undefined;
  } catch (error) {
    return `plugins need the library of Lua 5.4, such as the package liblua5.4-0: ${messageOf(error)}`;
  }
}

function statusOf({ file, plugin, problem }: PluginFile): PluginStatus {
  const failure = plugin?.ending?.problem;
  if (!plugin || failure) return { file, state: 'failed', problem: problem ?? formatProblem(failure!) };
  return { file, state: plugin.ending ? 'unregistered' : 'loaded', problem: null };
}

/** The Lua plugins of a backend. They are the first of the user's filters, and are reloaded when saved. */
export class PluginSet {
  #folders: readonly string[] = [];
  #files: PluginFile[] = [];
  #stopWatching: (() => void) | undefined;
  #hasReportedNoLua = false;
  readonly #manager: SeatManager;
  readonly #options: PluginOptions;
  readonly #host: PluginHost;

  constructor(manager: SeatManager, options: PluginOptions = {}) {
    this.#manager = manager;
    this.#options = options;
    this.#host = {
      log: manager.log,
      timeOffset: options.timeOffset ?? 0,
      now: () => manager.now,
      createTimer: (callback) => manager.timers.create(callback),
      onSlowCall: options.onSlowCall ?? (() => {}),
    };
  }

  /** In the order in which they run. */
  get status(): PluginStatus[] {
    return this.#files.map(statusOf);
  }

  /** Loads the plugins in these folders, in place of any others. */
  setFolders(folders: readonly string[]): void {
    this.#stopWatching?.();
    this.#folders = folders;
    if (folders.length + this.#files.length === 0) return;
    const manager = this.#manager;
    if (!this.#options.noReload) {
      this.#stopWatching = watchPaths(
        folders,
        isPluginName,
        () => manager.performForFilter(() => this.#load()),
        (error) => manager.log.warning('file', `a saved plugin may not be reloaded: ${messageOf(error)}`),
      );
    }
    manager.perform(() => this.#load());
  }

  close(): void {
    this.#stopWatching?.();
    for (const { plugin } of this.#files) plugin?.close();
  }

  #load(): void {
    const found = findPlugins(this.#folders, ({ message, reason }) => {
      if (reason !== NO_FOLDER || !this.#options.optionalFolders) this.#manager.log.warning('file', message);
    }).flatMap((file) => {
      const version = versionOf(file);
      return version === undefined ? [] : [{ file, version }];
    });
    const old = this.#files;
    const kept = found.map(({ file, version }) =>
      old.find((known) => known.file === file && known.version === version),
    );
    if (found.length === old.length && !kept.includes(undefined)) return;

    const { filters } = this.#manager;
    const others = filters.all.filter((filter) => !(filter instanceof Plugin));
    const plugins: Plugin[] = [];
    this.#files = found.map(({ file, version }, index) => {
      // All devices start again, so a plugin that has unloaded itself after changing them must run again.
      const known = kept[index];
      const isReusable = known?.plugin && statusOf(known).state !== 'unregistered';
      const hasRoom = others.length + plugins.length < MAX_USER_FILTERS;
      const loaded = isReusable && hasRoom ? known : { file, version, ...this.#open(file, hasRoom) };
      if (loaded.plugin && !loaded.plugin.ending) plugins.push(loaded.plugin);
      return loaded;
    });
    const replacement = [...plugins, ...others];
    const isSame =
      replacement.length === filters.all.length && plugins.every((one) => filters.all.includes(one));
    if (!isSame) filters.replace(replacement);
    for (const known of old) if (!this.#files.includes(known)) known.plugin?.close();
  }

  #open(file: string, hasRoom: boolean): Pick<PluginFile, 'plugin' | 'problem'> {
    const { log } = this.#manager;
    const noLua = whyNoLua();
    if (noLua) {
      if (!this.#hasReportedNoLua) log.error('file', `no plugin is loaded, because ${noLua}`);
      this.#hasReportedNoLua = true;
      return { problem: formatProblem({ file, message: noLua }) };
    }
    try {
      if (!hasRoom) {
        throw new FileError(file, `the limit is ${MAX_USER_FILTERS} plugins and filters together`);
      }
      assertNotStream(file);
      this.#host.onSlowCall();
      const plugin = new Plugin(file, readText(file, MAX_FILE_BYTES).text, this.#host);
      if (!plugin.ending) log.info(`the plugin ${file} is loaded`);
      return { plugin };
    } catch (error) {
      const problem =
        error instanceof FileError ? error.message : formatProblem({ file, message: messageOf(error) });
      log.error('file', `${problem}; the plugin is not loaded`);
      return { problem };
    }
  }
}
