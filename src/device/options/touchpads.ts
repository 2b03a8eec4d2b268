import { Btn } from '../../evdev/codes.js';
import { quirkUnless } from '../../quirks/usage.js';
import { differs, equals } from '../option-conditions.js';
import * as on from '../option-scopes.js';
import * as is from '../option-values.js';
import type { Traits } from '../traits.js';
import { option } from './declare.js';

type ClickMethod = 'none' | 'button-areas' | 'clickfinger';

/** Clickpads with no marks for the buttons, whose users expect to click with fingers. */
const UNMARKED_MODELS = [
  'ModelChromebook',
  'ModelSystem76Bonobo',
  'ModelSystem76Galago',
  'ModelSystem76Kudu',
  'ModelClevoW740SU',
] as const;

function initialClickMethod(device: Traits): ClickMethod {
  const { touchpad, quirks } = device;
  const notClickpad = !on.clickpads.includes(device) && 'it is no clickpad';
  const unmarked = UNMARKED_MODELS.filter((model) => quirkUnless(quirks, model, notClickpad));
  if (notClickpad) return 'none';
  const clicksByFingers = unmarked.length > 0 || touchpad?.oneButton || quirks.ModelAppleTouchpad;
  return clicksByFingers ? 'clickfinger' : 'button-areas';
}

function offersClickMethod(device: Traits, method: ClickMethod): boolean {
  if (method === 'clickfinger') return on.clickfingered.includes(device);
  return method === 'none' || device.touchpad?.clickpad === true;
}

const buttonMap = is.oneOf('lrm', 'lmr');

const TAPPING = [equals('tap', true)];
const TAP_AND_DRAG = [equals('tapDrag', true)];
const EDGE_MOTION = [equals('edgeMotion', 'dragging', 'always')];
/** On a touchpad that lacks `disableWhileTyping`, naming a keyboard switches the feature on. */
const TYPING_DETECTION = [equals('disableWhileTyping', true), differs('disableWhileTypingKeyboard', '')];

export const TOUCHPAD_OPTIONS = {
  /** A tap clicks. Default: `false`, or the device's own. */
  tap: option(is.flag, false, on.touchpads, {
    initialFor: ({ codes }) => !codes.hasKey(Btn.LEFT),
    xorg: ['Tapping'],
  }),
  /** The buttons for taps with one, two and three fingers. Default: `"lrm"`. */
  tapButtonMap: option(buttonMap, 'lrm', on.touchpads, { requires: TAPPING, xorg: ['TappingButtonMap'] }),
  /** A touch right after a tap drags. Default: `true`. */
  tapDrag: option(is.flag, true, on.touchpads, {
    requires: TAPPING,
    xorg: ['TappingDrag', 'TapAndDragGesture'],
  }),
  /** A drag outlasts a lifted finger: for a time, or until the next tap. Default: `"off"`. */
  tapDragLock: option(is.oneOf('off', 'timeout', 'sticky'), 'off', on.touchpads, {
    requires: TAP_AND_DRAG,
    xorg: ['TappingDragLock', 'LockedDrags'],
  }),
  /** The longest touch that is a tap, in ms. Default: `180`. */
  tapTimeout: option(is.whole(10, 2000, 'ms'), 180, on.touchpads, {
    requires: TAPPING,
    xorg: ['TappingTimeout', 'MaxTapTime'],
  }),
  /** How soon after a one-finger tap a drag must start, in ms. Default: `180`. */
  tapDragTimeout: option(is.whole(10, 2000, 'ms'), 180, on.touchpads, {
    requires: TAP_AND_DRAG,
    xorg: ['TappingDragTimeout'],
  }),
  /** How long the `timeout` drag lock holds, in ms. Default: `300`. */
  tapDragLockTimeout: option(is.whole(10, 5000, 'ms'), 300, on.touchpads, {
    requires: [equals('tapDragLock', 'timeout')],
    xorg: ['TappingDragLockTimeout', 'LockedDragTimeout'],
  }),
  /** So many fingers drag, in place of a swipe. Default: `"off"`. */
  multiFingerDrag: option(is.oneOf('off', 'three', 'four'), 'off', on.manyFingered, {
    xorg: ['MultiFingerDrag'],
  }),
  /**
   * What decides the button of a clickpad: the place, or the number of fingers.
   * Default: `"button-areas"`, or the device's own.
   */
  clickMethod: option(is.oneOf('none', 'button-areas', 'clickfinger'), 'button-areas', on.clickpads, {
    initialFor: initialClickMethod,
    offers: offersClickMethod,
    xorg: ['ClickMethod'],
  }),
  /** The buttons for clicks with one, two and three fingers. Default: `"lrm"`. */
  clickfingerButtonMap: option(buttonMap, 'lrm', on.clickfingered, {
    requires: [equals('clickMethod', 'clickfinger')],
    xorg: ['ClickfingerButtonMap'],
  }),
  /**
   * The pointer moves on while a finger rests at an edge. `dragging` means while any mouse button is down on
   * the seat, whether a tap, a lock or another device holds it. Default: `"off"`.
   */
  edgeMotion: option(is.oneOf('off', 'dragging', 'always'), 'off', on.touchpads, { xorg: ['EdgeMotion'] }),
  /** The width of the edge for `edgeMotion`, in mm. Default: `5`. */
  edgeMotionWidth: option(is.number(1, 30, 'mm'), 5, on.touchpads, {
    requires: EDGE_MOTION,
    xorg: ['EdgeMotionWidth'],
  }),
  /** The pointer's speed under `edgeMotion`, in pixels a second. Default: `400`. */
  edgeMotionSpeed: option(is.number(1, 5000, 'pixels a second'), 400, on.touchpads, {
    requires: EDGE_MOTION,
    xorg: ['EdgeMotionSpeed'],
  }),
};

export const STRAY_TOUCH_OPTIONS = {
  /**
   * Divides the pressure or size that a touch needs. Below 1 the palm thresholds rise with it; above 1 they
   * stay. Default: `1`.
   */
  touchSensitivity: option(is.number(0.1, 10), 1, on.sensing, { xorg: ['TouchSensitivity'] }),
  /** Touches are ignored during typing. Default: `true`. */
  disableWhileTyping: option(is.flag, true, on.belowKeyboard, { xorg: ['DisableWhileTyping'] }),
  /** How long after the last key touches are ignored, in ms. Default: `500`. */
  disableWhileTypingTimeout: option(is.whole(100, 5000, 'ms'), 500, on.touchpads, {
    requires: TYPING_DETECTION,
    xorg: ['DisableWhileTypingTimeout'],
  }),
  /** Typing on these counts too, such as on a key remapper's virtual keyboard. Default: `""`. */
  disableWhileTypingKeyboard: option(is.text('a glob for the names of further keyboards'), '', on.touchpads, {
    requires: [equals('disableWhileTyping', true)],
    xorg: ['DisableWhileTypingKeyboard'],
  }),
  /** How many keys in a row count as typing. Default: `1`. */
  disableWhileTypingKeystrokes: option(is.whole(1, 20), 1, on.touchpads, {
    requires: TYPING_DETECTION,
    xorg: ['DisableWhileTypingKeystrokes'],
  }),
  /**
   * A touch that gets so many mm from where it was at the last key ends the pause; 0 is never. Default: `0`.
   */
  disableWhileTypingTravel: option(is.number(0, 100, 'mm'), 0, on.touchpads, {
    requires: TYPING_DETECTION,
    xorg: ['DisableWhileTypingTravel'],
  }),
  /** Touches are ignored while the pointing stick moves. Default: `true`. */
  disableWhileTrackpointing: option(is.flag, true, on.internalTouchpads, {
    xorg: ['DisableWhileTrackpointing'],
  }),
  /** How long after the pointing stick stops touches are ignored, in ms. Default: `300`. */
  disableWhileTrackpointingTimeout: option(is.whole(100, 5000, 'ms'), 300, on.internalTouchpads, {
    requires: [equals('disableWhileTrackpointing', true)],
    xorg: ['DisableWhileTrackpointingTimeout'],
  }),
};
