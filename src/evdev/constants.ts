import * as tables from './name-tables.js';

/**
 * The kernel's event types (`EV_*`), event codes (`KEY_*`, `BTN_*`, `REL_*`, `ABS_*`, `SW_*`, `LED_*` and
 * others) and device properties (`INPUT_PROP_*`), under their names in `linux/input-event-codes.h`.
 *
 * ```js
 * if (event.button === evdev.BTN_LEFT) click();
 * frame.remove(evdev.EV_KEY, evdev.BTN_SIDE);
 * ```
 */
export const evdev = Object.freeze({
  ...tables.TYPES,
  ...tables.PROPERTIES,
  ...tables.SYN_CODES,
  ...tables.KEY_CODES,
  ...tables.REL_CODES,
  ...tables.ABS_CODES,
  ...tables.MSC_CODES,
  ...tables.SW_CODES,
  ...tables.LED_CODES,
  ...tables.SND_CODES,
  ...tables.REP_CODES,
});
