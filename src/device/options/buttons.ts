// The options that change what buttons and keys do.
import { Ev } from '../../evdev/codes.js';
import { quirkUnless } from '../../quirks/usage.js';
import { differs, equals } from '../option-conditions.js';
import * as on from '../option-availability.js';
import * as is from '../option-values.js';
import type { Traits } from '../traits.js';
import { option } from './declare.js';

/** libinput's bounce timeout, in ms. */
export const LIBINPUT_DEBOUNCE_TIME = 25;

function defaultDebounceTime(device: Traits): number {
  const bouncesOnPurpose = quirkUnless(
    device.quirks,
    'ModelBouncingKeys',
    !on.withButtons.includes(device) && 'only the buttons of mice are debounced',
  );
  return device.virtual || bouncesOnPurpose ? 0 : LIBINPUT_DEBOUNCE_TIME;
}

function isDragLockList(list: readonly number[]): boolean {
  const isScrolling = (button: number): boolean => button >= 4 && button <= 7;
  const singleOrPairs = list.length === 1 || list.length % 2 === 0;
  return singleOrPairs && list.length <= 2 * is.MAX_X_BUTTON && !list.some(isScrolling);
}

const buttonsByAxis = is.byAxis<readonly number[]>(
  '{ REL_DIAL: two X buttons, … }',
  Ev.REL,
  (pair) => is.xButtonPair.accepts(pair) && pair.length === 2,
);

export const BUTTON_OPTIONS = {
  /**
   * Exchanges the left and right buttons. On a tablet, it rotates the tablet by 180 degrees. Default:
   * `false`.
   */
  leftHanded: option(is.flag, false, on.reversible, {
    requires: [equals('clickMethod', 'button-areas')],
    // An external touchpad may be part of a tablet, and the option then rotates both.
    exceptOn: {
      description: 'external touchpads',
      includes: ({ touchpad }) => touchpad !== null && (touchpad.onTablet || !touchpad.internal),
    },
    xorg: ['LeftHanded'],
  }),
  /**
   * Pressing the left and right buttons together produces a middle click. On a clickpad, this replaces the
   * middle software button. Default: `false`, or the device's own.
   */
  middleEmulation: option(is.flag, false, on.optionalMiddle, {
    initialFor: (device) => device.touchpad?.clickpad === false && on.optionalMiddle.includes(device),
    requires: [equals('clickMethod', 'button-areas')],
    xorg: ['MiddleEmulation', 'Emulate3Buttons'],
  }),
  /**
   * Like `middleEmulation`, for devices without a middle button. libinput always emulates the middle button
   * on these; this option can switch that off. Default: `true`.
   */
  twoButtonMiddleEmulation: option(is.flag, true, on.withoutMiddle, {
    xorg: ['MiddleEmulation', 'Emulate3Buttons'],
  }),
  /**
   * How long middle button emulation waits for the second button after the first is pressed, in ms. Default:
   * `50`.
   */
  middleEmulationTimeout: option(is.integer(1, 1000, 'ms'), 50, on.timedMiddle, {
    requires: [equals('middleEmulation', true), equals('twoButtonMiddleEmulation', true)],
    xorg: ['Emulate3Timeout'],
  }),
  /**
   * Produces a middle click when the left and right buttons are pressed in the same frame. Unlike
   * `middleEmulation`, it does not delay clicks. Default: `false`.
   */
  chordMiddle: option(is.flag, false, on.leftAndRight, { xorg: ['ChordMiddle'] }),
  /**
   * Button changes within this many ms are treated as contact bounce; 0 switches debouncing off. After a
   * button has once released briefly during a drag, such spurious releases are hidden too: those of up to 12
   * ms at the default of 25, as in libinput, and otherwise those of up to this time. Above 25, they are
   * hidden from the start, so every release is delayed by this time. Default: `25`, or the device's own.
   */
  debounceTime: option(is.integer(0, 1000, 'ms'), LIBINPUT_DEBOUNCE_TIME, on.withButtons, {
    initialFor: defaultDebounceTime,
    xorg: ['DebounceTime'],
  }),
  /**
   * Maps X buttons to other X buttons: the nth entry is what button n becomes. For example, `[3,2,1]`
   * exchanges left and right. In a file or with `--set`, it also maps the side buttons of a pen. Default:
   * `[]`.
   */
  buttonMapping: option(
    is.xButtons('up to 32 X buttons; 0 switches one off', (list) => list.length <= is.MAX_X_BUTTON),
    [],
    on.pointers,
    { xorg: ['ButtonMapping'] },
  ),
  /**
   * Lets you drag without holding a button. With one X button, clicking it locks the next button that is
   * pressed. With pairs, clicking the first button of a pair locks the second. Another click releases the
   * lock. Default: `[]`.
   */
  dragLockButtons: option(is.xButtons('one X button, or pairs of them', isDragLockList), [], on.pointers, {
    xorg: ['DragLockButtons'],
  }),
  /** Makes a relative axis click two X buttons, one for each direction. Default: `{}`. */
  relativeAxisButtons: option(buttonsByAxis, {}, on.withButtons, { xorg: ['<axis>RelativeAxisButtons'] }),
  /**
   * Replaces a key, a button, a chord, a wheel click, a gesture or a step of a pad's ring, strip or dial. The
   * result is a key, a button or a wheel click, a list of them (pressed in order and released in reverse
   * order), or nothing (`[]`). Entries for sources that the device does not have are ignored. Default: `{}`.
   */
  remap: option(is.remapping, {}, on.remappable, { xorg: ['Remap'] }),
  /**
   * Gives a key or button a second meaning, for when it is pressed and released alone within `remapTapTime`.
   * Its usual meaning begins after that time, or with any other key, click, touch or scroll on the seat.
   * Default: `{}`.
   */
  remapTap: option(is.tapRemapping, {}, on.withRemappableKeys, { xorg: ['RemapTap'] }),
  /** The longest press that counts as a tap for `remapTap`, in ms. Default: `200`. */
  remapTapTime: option(is.integer(10, 10_000, 'ms'), 200, on.withRemappableKeys, {
    requires: [differs('remapTap', {})],
    xorg: ['RemapTapTime'],
  }),
};
