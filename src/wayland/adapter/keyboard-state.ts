import { HeldCodes } from '../../compositor/held-codes.js';
import type { Keymap, KeyStroke, ModifierMasks } from '../../compositor/keymap.js';
import type { KeyboardKeyEvent } from '../../device/events.js';

/** XKB's key codes are evdev's plus 8, and clients keep them in 16 bits. */
export const MAX_KEY_CODE = 0xffff - 8;

/**
 * A keymap with its modifiers and held keys. A seat's keyboards share one. A keyboard with
 * `separateModifiers` has its own, and so does a client's virtual keyboard.
 */
export class KeyboardState {
  readonly held = new HeldCodes();
  /** A copy of the keymap's text, which is slow to produce. */
  text: string;
  /**
   * The masks for clients. While a key is handled they are behind the keymap's, because the key comes first.
   */
  masks: ModifierMasks;

  /** @param interpret Passes a key to the keymap. */
  constructor(
    readonly keymap: Keymap,
    readonly interpret: (event: KeyboardKeyEvent) => KeyStroke | null,
  ) {
    this.text = keymap.text;
    this.masks = keymap.masks;
  }
}
