// How a tablet tool's tip and buttons act as pointer buttons.
import type { InputEvent, PointerButtonEvent } from '../device/events.js';
import { Btn } from '../evdev/codes.js';

const POINTER_BUTTONS: Readonly<Record<number, number | undefined>> = {
  [Btn.TOUCH]: Btn.LEFT,
  [Btn.STYLUS]: Btn.MIDDLE,
  [Btn.STYLUS2]: Btn.RIGHT,
  [Btn.STYLUS3]: Btn.SIDE,
};

/**
 * Returns the pointer button that a pen's tip (`BTN_TOUCH`) or button emulates, as in X11. A puck's buttons
 * keep their codes.
 */
export const pointerButtonOf = (code: number): number => POINTER_BUTTONS[code] ?? code;

/** Returns a pointer's button event, or the one that a tool's tip or button stands for, or else null. */
export function asPointerButton(event: InputEvent): PointerButtonEvent | null {
  if (event.type === 'pointer-button') return event;
  if (event.type !== 'tablet-tool-tip' && event.type !== 'tablet-tool-button') return null;
  const { device, time } = event;
  const [code, pressed] =
    event.type === 'tablet-tool-tip' ? [Btn.TOUCH, event.tipDown] : [event.button, event.pressed];
  return {
    type: 'pointer-button',
    device,
    time,
    button: pointerButtonOf(code),
    pressed,
    seatCount: Number(pressed),
  };
}
