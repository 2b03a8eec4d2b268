import * as on from '../option-availability.js';
import * as is from '../option-values.js';
import { option } from './declare.js';

const xkbName = is.text('an XKB name');

/**
 * The keyboard layout options. The engine only stores them. `Keymap`, the Wayland adapter and
 * `evseat forward` read them.
 */
export const LAYOUT_OPTIONS = {
  /** The name of the XKB rules, such as `evdev`. Default: `""`. */
  xkbRules: option(xkbName, '', on.withLayout, { xorg: ['XkbRules'] }),
  /** The XKB keyboard model, such as `pc105`. Default: `""`. */
  xkbModel: option(xkbName, '', on.withLayout, { xorg: ['XkbModel'] }),
  /** The XKB layouts, such as `us,de`. Default: `""`. */
  xkbLayout: option(xkbName, '', on.withLayout, { xorg: ['XkbLayout'] }),
  /** The XKB variants, such as `nodeadkeys`. Default: `""`. */
  xkbVariant: option(xkbName, '', on.withLayout, { xorg: ['XkbVariant'] }),
  /** The XKB options, such as `ctrl:nocaps`. Default: `""`. */
  xkbOptions: option(xkbName, '', on.withLayout, { xorg: ['XkbOptions'] }),
  /**
   * Gives the keyboard its own modifiers, locks, active layout and dead keys, apart from the rest of its
   * seat. Another keyboard's Shift or Caps Lock then does not change what it types, nor the other way round.
   * Use it for a barcode scanner or a security key. Only `Keymap` and the Wayland adapter read it. A change
   * takes effect once the keyboard's keys are released. Default: `false`.
   */
  separateModifiers: option(is.flag, false, on.keyboards, { xorg: ['SeparateModifiers'] }),
};
