// Logs a warning whenever the user's settings come to leave no working keyboard.
import type { Config } from '../config/config.js';
import { checkKeyboards } from '../config/keyboard-check.js';
import type { InputBackend } from '../index.js';

/** Call it once the backend has its first devices. */
export function warnIfNoKeyboard(config: Config, backend: InputBackend): void {
  let current: string | undefined;
  let isScheduled = false;
  const check = (): void => {
    const warning = checkKeyboards(config, backend);
    if (warning && warning !== current) backend.manager.log.warning('file', warning);
    current = warning;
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
