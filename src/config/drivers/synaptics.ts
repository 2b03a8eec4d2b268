// Translates the options of X.Org's synaptics driver, synaptics(4). Those with a direct equivalent, such as
// MaxTapTime, are listed in that option's declaration instead.
import * as is from '../../device/option-values.js';
import { XButton } from '../../handlers/output/x-buttons.js';
import { Rank, type TranslationContext, type Translation } from '../assignment.js';
import { driverOption, updatesFor, type DriverOption, type DriverOptions } from './driver-option.js';

const RIGHT_EDGE_TRIGGER = 3;
const ONE_FINGER_IS_LEFT = 'one finger is always button 1; "LeftHanded" and "ButtonMapping" change that';
const ONLY_TWO_MAPS = 'two and three fingers are buttons 3 and 2, or 2 and 3';
const TOUCHPAD_OFF_MODES = [
  { sendEvents: 'enabled' },
  { sendEvents: 'disabled' },
  { tap: false, scrollMethod: 'none', rightEdgeScroll: 'off', bottomEdgeScroll: 'off' },
];

const xButton = is.integer(0, is.MAX_X_BUTTON);

/**
 * Limits an option to touchpads. A section without a Match line also applies to mice, which this driver would
 * not have handled.
 */
function touchpadOption<T>(
  values: is.Values<T>,
  translate: (value: T, context: TranslationContext) => Translation,
): DriverOption<T> {
  return driverOption(values, (value, context) =>
    context.traits.kind === 'touchpad' ? translate(value, context) : 'it is for touchpads',
  );
}

/** Returns the button map in which this number of fingers produces this button, if there is one. */
function buttonMap(fingers: 2 | 3, button: unknown): 'lrm' | 'lmr' | undefined {
  if (button === XButton.RIGHT) return fingers === 2 ? 'lrm' : 'lmr';
  if (button === XButton.MIDDLE) return fingers === 2 ? 'lmr' : 'lrm';
  return undefined;
}

/** Like `buttonMap`, but three fingers cannot get the same button as two fingers. */
function freeButtonMap(fingers: 2 | 3, button: number, ofTwoFingers: unknown): 'lrm' | 'lmr' | undefined {
  return fingers === 3 && button === ofTwoFingers ? undefined : buttonMap(fingers, button);
}

function tapButton(fingers: 2 | 3): DriverOption<number> {
  return touchpadOption(xButton, (button, { given }) => {
    const tap = given('TapButton1') !== XButton.NONE;
    if (button === XButton.NONE) {
      return tap ? 'taps can only be switched off all at once, with "Tapping" "off"' : [];
    }
    const tapButtonMap = freeButtonMap(fingers, button, given('TapButton2'));
    if (!tapButtonMap) return ONLY_TWO_MAPS;
    return tap ? updatesFor({ tap, tapButtonMap }) : '"TapButton1" "0" switches all taps off';
  });
}

function clickFinger(fingers: 2 | 3): DriverOption<number> {
  return touchpadOption(xButton, (button, { given }) => {
    const clickfingerButtonMap = freeButtonMap(fingers, button, given('ClickFinger2'));
    if (clickfingerButtonMap) return updatesFor({ clickMethod: 'clickfinger', clickfingerButtonMap });
    const countsFingers = buttonMap(2, given('ClickFinger2')) ?? buttonMap(3, given('ClickFinger3'));
    return button > XButton.LEFT || countsFingers
      ? ONLY_TWO_MAPS
      : updatesFor({ clickMethod: 'button-areas' });
  });
}

export const SYNAPTICS_OPTIONS: DriverOptions = {
  TapButton1: touchpadOption(xButton, (button) =>
    button > XButton.LEFT ? ONE_FINGER_IS_LEFT : updatesFor({ tap: button === XButton.LEFT }),
  ),
  TapButton2: tapButton(2),
  TapButton3: tapButton(3),
  SingleTapTimeout: touchpadOption(is.integer(10, 2000, 'ms'), (time) =>
    updatesFor({ tapDragTimeout: time }),
  ),
  ClickFinger1: touchpadOption(xButton, (button) => (button === XButton.LEFT ? [] : ONE_FINGER_IS_LEFT)),
  ClickFinger2: clickFinger(2),
  ClickFinger3: clickFinger(3),
  EmulateMidButtonTime: touchpadOption(is.integer(0, 1000, 'ms'), (time, { device }) => {
    if (time > 0) return updatesFor({ middleEmulationTimeout: time });
    return updatesFor({
      [device.supports('middleEmulation') ? 'middleEmulation' : 'twoButtonMiddleEmulation']: false,
    });
  }),
  VertTwoFingerScroll: touchpadOption(is.flag, (on, { given }) => {
    if (on) return updatesFor({ scrollMethod: 'two-finger' });
    return updatesFor({ scrollMethod: given('VertEdgeScroll') === 'on' ? 'edge' : 'none' });
  }),
  HorizTwoFingerScroll: touchpadOption(is.flag, (on, { given }) =>
    !on && given('HorizEdgeScroll') === 'on'
      ? 'horizontal scrolling stays on, since "HorizEdgeScroll" needs it'
      : updatesFor({ horizontalScroll: on }),
  ),
  CircScrollTrigger: touchpadOption(is.integer(0, 8), (trigger) =>
    trigger === RIGHT_EDGE_TRIGGER ? [] : 'circular scrolling always starts at the right edge',
  ),
  CoastingSpeed: touchpadOption(is.number(0, 10_000), (speed) => updatesFor({ kineticScroll: speed > 0 })),
  EdgeMotionUseAlways: touchpadOption(is.flag, (on) =>
    updatesFor({ edgeMotion: on ? 'always' : 'dragging' }),
  ),
  FingerHigh: touchpadOption(is.integer(1, 65_535), (pressure, { traits }) => {
    const { method, high } = traits.touchpad!.contact;
    if (method !== 'pressure') return 'this touchpad does not detect touches by pressure';
    return updatesFor({ touchSensitivity: high / pressure });
  }),
  PalmDetect: touchpadOption(is.flag, (on, { device }) =>
    updatesFor({ palmEdgeWidth: on ? device.defaults.palmEdgeWidth : 0 }),
  ),
  TouchpadOff: {
    ...touchpadOption(is.integer(0, 2), (mode) => updatesFor(TOUCHPAD_OFF_MODES[mode])),
    rank: Rank.DRIVER_SWITCH,
  },
};
