// Safe mode: what the engine process omits after repeated crashes. native/libinput/restart_policy.h decides
// when.
import { defaultFolders } from '../config/user-settings.js';
import type { SAFE_MODES } from './records.js';
import type { RunOptions } from './run-options.js';

export type SafeMode = (typeof SAFE_MODES)[number];

export interface SafeModeEffect {
  /** What is left of the user's options. */
  readonly options: RunOptions;
  /** The files and folders that are omitted. Saving one of them may fix the crash. */
  readonly omitted: readonly string[];
  /** The log message. Undefined if nothing is omitted. */
  readonly message?: string;
}

export function applySafeMode(mode: SafeMode, options: RunOptions): SafeModeEffect {
  const { filters = [], settings, verbose, replay, description, noWait } = options;
  const message = "the engine process keeps dying, so it restarts without the user's filters";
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
