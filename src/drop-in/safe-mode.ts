// What an engine leaves out after repeated crashes. native/libinput/restarts.h decides when.
import { defaultFolders } from '../config/user-settings.js';
import type { SAFE_MODES } from './records.js';
import type { RunOptions } from './run-options.js';

export type SafeMode = (typeof SAFE_MODES)[number];

export interface SafeModeEffect {
  /** What is left of the user's options. */
  readonly options: RunOptions;
  /** The files and folders that are left out. Saving one of them may have fixed the fault. */
  readonly omitted: readonly string[];
  /** For the log. Undefined if nothing is left out. */
  readonly message?: string;
}

export function applySafeMode(mode: SafeMode, options: RunOptions): SafeModeEffect {
  const { filters = [], settings, verbose, replay, description, noWait } = options;
  const message = "the engine keeps dying, so it restarts without the user's filters";
  if (mode === 'withoutSettings') {
    return {
      options: { verbose, replay, description, noWait },
      omitted: [...(settings?.config ?? defaultFolders()), ...filters],
      message: `${message} and configuration`,
    };
  }
  if (mode === 'off' || filters.length === 0) return { options, omitted: [] };
  return { options: { ...options, filters: [] }, omitted: filters, message };
}
