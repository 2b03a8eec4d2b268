// Decides from which folders the engine process loads Lua plugins.
import { join } from 'node:path';
import { defaultFolders } from '../config/user-settings.js';
import { findPlugins, isPluginName, libinputPluginFolders } from '../plugins/folders.js';
import { messageOf } from '../text/printable.js';
import { watchPaths } from '../text/watch.js';

/** Returns the folders that are used even if the host asks for no plugins. The user's comes first. */
export const ownPluginFolders = (environment?: NodeJS.ProcessEnv): string[] =>
  defaultFolders(environment)
    .toReversed()
    .map((folder) => join(folder, 'plugins'));

export interface PluginFolderHooks {
  logError(message: string): void;
  /** A plugin that safe mode omits has been saved. */
  retry(): void;
}

export class PluginFolders {
  #hostFolders: readonly string[] = [];
  #stopWatching: (() => void) | undefined;
  #hasLogged = false;
  readonly #given: readonly string[];
  readonly #inSafeMode: boolean;
  readonly #hooks: PluginFolderHooks;

  /** @param given The values of --plugin-dir. */
  constructor(given: readonly string[], inSafeMode: boolean, hooks: PluginFolderHooks) {
    this.#given = given;
    this.#inSafeMode = inSafeMode;
    this.#hooks = hooks;
    this.setHostFolders([]);
  }

  /** The folders to load from, in order of precedence. */
  get inUse(): readonly string[] {
    return this.#inSafeMode ? [] : this.#all;
  }

  /** @param paths What the host has appended. An empty path stands for libinput's default folders. */
  setHostFolders(paths: readonly string[]): void {
    this.#hostFolders = paths.flatMap((path) => path || libinputPluginFolders());
    if (!this.#inSafeMode) return;
    const hooks = this.#hooks;
    this.stop();
    this.#stopWatching = watchPaths(
      this.#all,
      isPluginName,
      () => hooks.retry(),
      (error) => hooks.logError(messageOf(error)),
    );
    if (this.#hasLogged || findPlugins(this.#all, () => {}).length === 0) return;
    this.#hasLogged = true;
    hooks.logError('the engine process keeps dying, so it restarts without the plugins');
  }

  stop(): void {
    this.#stopWatching?.();
  }

  get #all(): string[] {
    return [...this.#given, ...ownPluginFolders(), ...this.#hostFolders];
  }
}
