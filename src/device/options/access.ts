import * as on from '../option-scopes.js';
import * as is from '../option-values.js';
import { option } from './declare.js';

const delay = is.whole(0, 10_000, 'ms');

export const ACCESS_OPTIONS = {
  /**
   * A modifier that is pressed alone holds for the next key, click or touch on the seat. Twice locks it, and
   * once more frees it. Default: `false`.
   */
  stickyKeys: option(is.flag, false, on.keyboards, { xorg: ['StickyKeys'] }),
  /** A key counts only once it has been held for so many ms; 0 is off. Default: `0`. */
  slowKeysDelay: option(delay, 0, on.keyboards, { xorg: ['SlowKeysDelay'] }),
  /**
   * The same key again within so many ms of its release is dropped, which also mends a keyboard that
   * chatters; 0 is off. Default: `0`.
   */
  bounceKeysDelay: option(delay, 0, on.keyboards, { xorg: ['BounceKeysDelay'] }),
  /**
   * The keypad moves the pointer, and does not type. 5 clicks, + clicks twice, 0 holds the button and . lets
   * it go; /, * and - choose the left, middle and right button. Default: `false`.
   */
  mouseKeys: option(is.flag, false, on.keyboards, { xorg: ['MouseKeys'] }),
  /**
   * A pointer that has rested for so many ms clicks, once; 0 is off. A tremor within 8 pixels counts as rest.
   * Default: `0`.
   */
  dwellClickTime: option(delay, 0, on.pointers, { xorg: ['DwellClickTime'] }),
};
