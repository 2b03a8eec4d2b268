import { Ev } from '../../evdev/codes.js';
import { quirkUnless } from '../../quirks/usage.js';
import { equals } from '../option-conditions.js';
import * as on from '../option-scopes.js';
import * as is from '../option-values.js';
import type { Traits } from '../traits.js';
import { option } from './declare.js';

/** In ms. */
export const LIBINPUT_DEBOUNCE_TIME = 25;

function initialDebounceTime(device: Traits): number {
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
  /** Exchanges the left and right buttons; turns a tablet round. Default: `false`. */
  leftHanded: option(is.flag, false, on.reversible, {
    requires: [equals('clickMethod', 'button-areas')],
    // An external touchpad may be part of a tablet, and the option then rotates both.
    exceptOn: {
      description: 'external touchpads',
      includes: ({ touchpad }) => touchpad !== null && (touchpad.onTablet || !touchpad.internal),
    },
    xorg: ['LeftHanded'],
  }),
  /** Left and right together make a middle click. Default: `false`, or the device's own. */
  middleEmulation: option(is.flag, false, on.optionalMiddle, {
    initialFor: (device) => device.touchpad?.clickpad === false && on.optionalMiddle.includes(device),
    requires: [equals('clickMethod', 'button-areas')],
    xorg: ['MiddleEmulation', 'Emulate3Buttons'],
  }),
  /** Left and right together make a middle click, where libinput has that always on. Default: `true`. */
  twoButtonMiddleEmulation: option(is.flag, true, on.withoutMiddle, {
    xorg: ['MiddleEmulation', 'Emulate3Buttons'],
  }),
  /** How long the first button of a middle click waits for the second, in ms. Default: `50`. */
  middleEmulationTimeout: option(is.whole(1, 1000, 'ms'), 50, on.timedMiddle, {
    requires: [equals('middleEmulation', true), equals('twoButtonMiddleEmulation', true)],
    xorg: ['Emulate3Timeout'],
  }),
  /** Left and right in one frame make a middle click, with no wait. Default: `false`. */
  chordMiddle: option(is.flag, false, on.leftAndRight, { xorg: ['ChordMiddle'] }),
  /**
   * Changes within so many ms count as a bouncing switch; 0 is no debouncing. A dropout during a drag is
   * hidden once the switch has shown one (at 25, as in libinput, only up to 12 ms). Above 25 it is hidden
   * from the start, so each release waits that long. Default: `25`, or the device's own.
   */
  debounceTime: option(is.whole(0, 1000, 'ms'), LIBINPUT_DEBOUNCE_TIME, on.withButtons, {
    initialFor: initialDebounceTime,
    xorg: ['DebounceTime'],
  }),
  /** The nth entry is what X button n becomes. Default: `[]`. */
  buttonMapping: option(
    is.xButtons('up to 32 X buttons; 0 switches one off', (list) => list.length <= is.MAX_X_BUTTON),
    [],
    on.pointers,
    { xorg: ['ButtonMapping'] },
  ),
  /** A single button locks the next one pressed; in a pair, the first locks the second. Default: `[]`. */
  dragLockButtons: option(is.xButtons('one X button, or pairs of them', isDragLockList), [], on.pointers, {
    xorg: ['DragLockButtons'],
  }),
  /** Lets an axis click two X buttons, one for each direction. Default: `{}`. */
  relativeAxisButtons: option(buttonsByAxis, {}, on.withButtons, { xorg: ['<axis>RelativeAxisButtons'] }),
  /**
   * Turns a key or button into another, into a chord that is pressed in order and released in reverse, or
   * with `[]` into nothing. Entries for codes that the device lacks are passed over. Default: `{}`.
   */
  remap: option(is.remapping, {}, on.remappable, { xorg: ['Remap'] }),
};
