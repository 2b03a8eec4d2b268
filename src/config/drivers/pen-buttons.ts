// The X button numbers of a pen, which are the same in X.Org's libinput and wacom drivers. The tip is 1.
import { Btn, Ev } from '../../evdev/codes.js';
import { codeName } from '../../evdev/names.js';
import { codeOfXButton, isScrollButton, mapXButton, XButton } from '../../handlers/output/x-buttons.js';
import type { OptionUpdate, Translation } from '../assignment.js';

export const PEN_BUTTONS: ReadonlyMap<number, number> = new Map([
  [XButton.MIDDLE, Btn.STYLUS],
  [XButton.RIGHT, Btn.STYLUS2],
  [XButton.SIDE, Btn.STYLUS3],
]);

export const NOT_A_MOUSE_BUTTON =
  'a button can only be mapped to a mouse button; use "Remap" to map it to keys';

/** Returns whether an X button is a mouse button, or NONE. */
export const isButtonTarget = (button: number): boolean =>
  !isScrollButton(button) && codeOfXButton(button) <= Btn.TASK;

/** Returns the update that remaps one evdev code to another. A target of 0 switches the button off. */
export const remapButton = (source: number, target: number): OptionUpdate => ({
  option: 'remap',
  path: [codeName(Ev.KEY, source)!],
  value: target === 0 ? [] : codeName(Ev.KEY, target),
});

/** Translates a ButtonMapping to a remapping of a pen's side buttons. */
export function mapPenButtons(mapping: readonly number[]): Translation {
  if (mapXButton(mapping, XButton.LEFT) !== (XButton.LEFT as number)) {
    return 'the tip of a pen cannot be mapped, so on a tablet the list must start with 1';
  }
  const changes = [...PEN_BUTTONS]
    .map(([button, code]) => ({ button, code, target: mapXButton(mapping, button) }))
    .filter(({ button, target }) => target !== button);
  if (!changes.every(({ target }) => isButtonTarget(target))) return NOT_A_MOUSE_BUTTON;
  return changes.map(({ code, target }) =>
    remapButton(code, PEN_BUTTONS.get(target) ?? codeOfXButton(target)),
  );
}
