import { MAX_X_BUTTON } from '../../device/option-values.js';
import { Btn } from '../../evdev/codes.js';

/** X numbers scrolling as buttons, which is how the X.Org options name its directions. */
export const enum XButton {
  NONE = 0,
  LEFT,
  MIDDLE,
  RIGHT,
  SCROLL_UP,
  SCROLL_DOWN,
  SCROLL_LEFT,
  SCROLL_RIGHT,
  SIDE,
}

const FIRST_THREE: readonly number[] = [Btn.LEFT, Btn.MIDDLE, Btn.RIGHT];

export const SCROLL_BUTTONS: readonly number[] = [
  XButton.SCROLL_UP,
  XButton.SCROLL_DOWN,
  XButton.SCROLL_LEFT,
  XButton.SCROLL_RIGHT,
];

export const isScrollButton = (button: number): boolean =>
  button >= XButton.SCROLL_UP && button <= XButton.SCROLL_RIGHT;

/** The evdev code of an X button; 0 for none and for scrolling. */
export function codeOfXButton(button: number): number {
  return button >= XButton.SIDE ? Btn.SIDE + button - XButton.SIDE : (FIRST_THREE[button - 1] ?? 0);
}

/** NONE for a code that X has no number for. */
export function xButtonOfCode(code: number): number {
  const button = code >= Btn.SIDE ? XButton.SIDE + code - Btn.SIDE : FIRST_THREE.indexOf(code) + 1;
  return button <= MAX_X_BUTTON ? button : XButton.NONE;
}

/** The nth entry of `mapping` is what button n becomes. Buttons past its end stay as they are. */
export function mapXButton(mapping: readonly number[], button: number): number {
  return mapping[button - 1] ?? button;
}
