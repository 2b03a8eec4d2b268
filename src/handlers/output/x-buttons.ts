// Converts between evdev button codes and X button numbers, which the X.Org options use.
import { MAX_X_BUTTON } from '../../device/option-values.js';
import { Btn } from '../../evdev/codes.js';

/** The X button numbers. X represents the four scroll directions as buttons 4 to 7. */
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

/** Returns the evdev code of an X button, or 0 for NONE and the scroll buttons. */
export function codeOfXButton(button: number): number {
  return button >= XButton.SIDE ? Btn.SIDE + button - XButton.SIDE : (FIRST_THREE[button - 1] ?? 0);
}

/** Returns the X button for an evdev code, or NONE if X has no number for it. */
export function xButtonOfCode(code: number): number {
  const button = code >= Btn.SIDE ? XButton.SIDE + code - Btn.SIDE : FIRST_THREE.indexOf(code) + 1;
  return button <= MAX_X_BUTTON ? button : XButton.NONE;
}

/** Applies a button mapping, whose nth entry is what button n becomes. Buttons past its end are unchanged. */
export function mapXButton(mapping: readonly number[], button: number): number {
  return mapping[button - 1] ?? button;
}
