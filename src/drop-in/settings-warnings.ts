// Logs a warning whenever the user's settings come to leave no working keyboard, or to end touch mode.
import type { Config } from '../config/config.js';
import { checkKeyboards } from '../config/keyboard-check.js';
import type { InputBackend } from '../index.js';
import { checkTouchMode } from './touch-mode-warning.js';

/** Call it once the backend has its first devices. */
export function warnAboutSettings(config: Config, backend: InputBackend): void {
  let current: string[] = [];
  let isScheduled = false;
  const check = (): void => {
    const warnings = [checkKeyboards(config, backend), checkTouchMode(backend)].flatMap((text) => text ?? []);
    for (const warning of warnings) {
      if (!current.includes(warning)) backend.manager.log.warning('file', warning);
    }
    current = warnings;
    isScheduled = false;
  };
  // The check waits until a whole batch of devices has been added or changed.
  const schedule = (): void => {
    if (!isScheduled) queueMicrotask(check);
    isScheduled = true;
  };
  config.subscribe(schedule);
  backend.on('device-added', schedule).on('device-removed', schedule);
  schedule();
}
