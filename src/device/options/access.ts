// The accessibility options.
import * as on from '../option-availability.js';
import * as is from '../option-values.js';
import { option } from './declare.js';

const delay = is.integer(0, 10_000, 'ms');

export const ACCESS_OPTIONS = {
  /**
   * A modifier that is pressed and released alone stays down for the next key, click, touch or scroll on the
   * seat. Pressing it twice locks it, and a third press releases it. Default: `false`.
   */
  stickyKeys: option(is.flag, false, on.keyboards, { xorg: ['StickyKeys'] }),
  /**
   * A key press counts only after the key has been held for this many ms. 0 switches this off. Default: `0`.
   */
  slowKeysDelay: option(delay, 0, on.keyboards, { xorg: ['SlowKeysDelay'] }),
  /**
   * A key that is pressed again within this many ms of its release is ignored. This also fixes a keyboard
   * whose keys chatter. 0 switches this off. Default: `0`.
   */
  bounceKeysDelay: option(delay, 0, on.keyboards, { xorg: ['BounceKeysDelay'] }),
  /**
   * The numeric keypad moves the pointer instead of typing. `5` clicks, `+` double-clicks, `0` holds the
   * button down and `.` releases it. `/`, `*` and `-` select the left, middle and right button. Default:
   * `false`.
   */
  mouseKeys: option(is.flag, false, on.keyboards, { xorg: ['MouseKeys'] }),
  /**
   * Clicks once when the pointer has rested for this many ms. Movement within 8 pixels counts as resting. 0
   * switches this off. Default: `0`.
   */
  dwellClickTime: option(delay, 0, on.pointers, { xorg: ['DwellClickTime'] }),
};
