import { Key } from './codes.js';

/** From KEY_KP7 to KEY_KPDOT. */
const FIRST_KEYPAD_DIGIT = 71;
const LAST_KEYPAD_DIGIT = 83;
/** The extra letter keys of ISO, Japanese and Brazilian keyboards. */
const OTHER_LETTERS = [86, 89, 117, 121, 124];

/**
 * Whether a key could be part of a password, so that the tools must hide it. Tab, Enter and the left Ctrl key
 * are not hidden: they help to follow a recording, and reveal nothing.
 */
export function isPrivateKey(code: number): boolean {
  if (code === Key.TAB || code === Key.ENTER || code === Key.LEFTCTRL) return false;
  return (
    (code > Key.ESC && code < Key.CAPSLOCK) ||
    (code >= FIRST_KEYPAD_DIGIT && code <= LAST_KEYPAD_DIGIT) ||
    OTHER_LETTERS.includes(code)
  );
}
