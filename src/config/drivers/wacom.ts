// Translates the options of X.Org's wacom driver, wacom(4). Mode and Rotate have direct equivalents, and are
// listed in the declarations of those options instead.
import * as is from '../../device/option-values.js';
import { Btn } from '../../evdev/codes.js';
import { codeOfXButton } from '../../handlers/output/x-buttons.js';
import type { TranslationContext } from '../assignment.js';
import { numberIn } from '../value-parsing.js';
import { driverOption, updatesFor, type DriverOption, type DriverOptions } from './driver-option.js';
import { rangeEdge } from './evdev.js';
import { isButtonTarget, NOT_A_MOUSE_BUTTON, PEN_BUTTONS, remapButton } from './pen-buttons.js';

/** The driver numbers buttons as X does, skipping 4 to 7, which mean scrolling. */
const PAD_BUTTONS = [1, 2, 3, 8, 9, 10, 11, 12, 13, 14];

const pressCurve = is.numbers(
  'x1,y1,x2,y2, each from 0 to 100',
  (list) => list.length === 4 && list.every((percent) => percent >= 0 && percent <= 100),
);

function codeOfButton(number: number, { traits }: TranslationContext): number | undefined {
  if (traits.kind === 'pad') return Btn.N0 + PAD_BUTTONS.indexOf(number);
  return traits.kind === 'tablet' ? PEN_BUTTONS.get(number) : undefined;
}

function buttonAction(number: number): DriverOption<number> {
  return {
    values: is.integer(0, is.MAX_X_BUTTON),
    parse: (text) => numberIn(text.replace(/^button\s+\+?/i, '')),
    translate(target, context) {
      const code = codeOfButton(number, context);
      if (code === undefined || !context.traits.codes.hasKey(code)) {
        return 'it is for the buttons of a pad and those on the side of a pen, and this device does not have that button';
      }
      return isButtonTarget(target) ? [remapButton(code, codeOfXButton(target))] : NOT_A_MOUSE_BUTTON;
    },
  };
}

export const WACOM_OPTIONS: DriverOptions = {
  TopX: rangeEdge('minX'),
  BottomX: rangeEdge('maxX'),
  TopY: rangeEdge('minY'),
  BottomY: rangeEdge('maxY'),
  PressCurve: driverOption(pressCurve, (percents) =>
    updatesFor({ pressureCurve: [0, 0, ...percents.map((percent) => percent / 100), 1, 1] }),
  ),
  Touch: driverOption(is.flag, (on, { traits }) =>
    traits.kind === 'touchpad' || traits.capabilities.includes('touch')
      ? updatesFor({ sendEvents: on ? 'enabled' : 'disabled' })
      : 'it is for touchscreens and touchpads',
  ),
  ...Object.fromEntries(PAD_BUTTONS.map((number) => [`Button${number}`, buttonAction(number)])),
};
