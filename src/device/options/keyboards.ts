import * as on from '../option-availability.js';
import * as is from '../option-values.js';
import { option } from './declare.js';

const xkbName = is.text('an XKB name');

/**
 * The keyboard layout options. The engine only stores them. `Keymap.optionsOf`, the Wayland adapter and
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
};
