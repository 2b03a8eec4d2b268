// The options for touchpads: tapping, clicking and dragging, and ignoring accidental touches.
import { Btn } from '../../evdev/codes.js';
import { quirkUnless } from '../../quirks/usage.js';
import { differs, equals } from '../option-conditions.js';
import * as on from '../option-availability.js';
import * as is from '../option-values.js';
import { defaultPalmEdgeWidth } from '../palm-zones.js';
import type { Traits } from '../traits.js';
import { option } from './declare.js';

type ClickMethod = 'none' | 'button-areas' | 'clickfinger';

/** Clickpads without markings for the buttons. Their default click method is clickfinger. */
const UNMARKED_MODELS = [
  'ModelChromebook',
  'ModelSystem76Bonobo',
  'ModelSystem76Galago',
  'ModelSystem76Kudu',
  'ModelClevoW740SU',
] as const;

function defaultClickMethod(device: Traits): ClickMethod {
  const { touchpad, quirks } = device;
  const notClickpad = !on.clickpads.includes(device) && 'it is not a clickpad';
  const unmarked = UNMARKED_MODELS.filter((model) => quirkUnless(quirks, model, notClickpad));
  if (notClickpad) return 'none';
  const clicksByFingers = unmarked.length > 0 || touchpad?.oneButton || quirks.ModelAppleTouchpad;
  return clicksByFingers ? 'clickfinger' : 'button-areas';
}

function offersClickMethod(device: Traits, method: ClickMethod): boolean {
  if (method === 'clickfinger') return on.withClickfinger.includes(device);
  return method === 'none' || device.touchpad?.clickpad === true;
}

const buttonMap = is.oneOf('lrm', 'lmr');

const TAPPING = [equals('tap', true)];
const TAP_AND_DRAG = [equals('tapDrag', true)];
const EDGE_MOTION = [equals('edgeMotion', 'dragging', 'always')];
/** On a touchpad that lacks `disableWhileTyping`, naming a keyboard switches the feature on. */
const TYPING_DETECTION = [equals('disableWhileTyping', true), differs('disableWhileTypingKeyboard', '')];

export const TOUCHPAD_OPTIONS = {
  /** Tap-to-click: a short touch produces a click. Default: `false`, or the device's own. */
  tap: option(is.flag, false, on.touchpads, {
    initialFor: ({ codes }) => !codes.hasKey(Btn.LEFT),
    xorg: ['Tapping'],
  }),
  /**
   * The buttons for taps with one, two and three fingers. `lrm` is left, right, middle; `lmr` is left,
   * middle, right. Default: `"lrm"`.
   */
  tapButtonMap: option(buttonMap, 'lrm', on.touchpads, { requires: TAPPING, xorg: ['TappingButtonMap'] }),
  /**
   * Tap-and-drag: a touch right after a tap holds the button down while the finger moves. Default: `true`.
   */
  tapDrag: option(is.flag, true, on.touchpads, {
    requires: TAPPING,
    xorg: ['TappingDrag', 'TapAndDragGesture'],
  }),
  /**
   * Lets a tap-and-drag continue after the finger lifts: for `tapDragLockTimeout` (`timeout`), or until the
   * next tap (`sticky`). With `off`, only a finger that lifts within 5 mm of an edge can return, for 300 ms.
   * Default: `"off"`.
   */
  tapDragLock: option(is.oneOf('off', 'timeout', 'sticky'), 'off', on.touchpads, {
    requires: TAP_AND_DRAG,
    xorg: ['TappingDragLock', 'LockedDrags'],
  }),
  /** The longest touch that counts as a tap, in ms. Default: `180`. */
  tapTimeout: option(is.integer(10, 2000, 'ms'), 180, on.touchpads, {
    requires: TAPPING,
    xorg: ['TappingTimeout', 'MaxTapTime'],
  }),
  /** How soon after a one-finger tap the finger must land again to start a drag, in ms. Default: `180`. */
  tapDragTimeout: option(is.integer(10, 2000, 'ms'), 180, on.touchpads, {
    requires: TAP_AND_DRAG,
    xorg: ['TappingDragTimeout'],
  }),
  /** How long a drag continues after the finger lifts, in ms. Default: `300`. */
  tapDragLockTimeout: option(is.integer(10, 5000, 'ms'), 300, on.touchpads, {
    requires: [equals('tapDragLock', 'timeout')],
    xorg: ['TappingDragLockTimeout', 'LockedDragTimeout'],
  }),
  /**
   * Moving three or four fingers drags with the left button, instead of making a swipe gesture. Default:
   * `"off"`.
   */
  multiFingerDrag: option(is.oneOf('off', 'three', 'four'), 'off', on.threeSlotTouchpads, {
    xorg: ['MultiFingerDrag'],
  }),
  /**
   * How a clickpad chooses the button for a click: by the position of the finger (`button-areas`, the
   * software buttons), or by the number of fingers (`clickfinger`). Default: `"button-areas"`, or the
   * device's own.
   */
  clickMethod: option(is.oneOf('none', 'button-areas', 'clickfinger'), 'button-areas', on.clickpads, {
    initialFor: defaultClickMethod,
    offers: offersClickMethod,
    xorg: ['ClickMethod'],
  }),
  /**
   * The buttons for clicks with one, two and three fingers. The values mean the same as for `tapButtonMap`.
   * Default: `"lrm"`.
   */
  clickfingerButtonMap: option(buttonMap, 'lrm', on.withClickfinger, {
    requires: [equals('clickMethod', 'clickfinger')],
    xorg: ['ClickfingerButtonMap'],
  }),
  /**
   * The pointer keeps moving while a finger rests at an edge of the touchpad. With `dragging`, it does so
   * only while a mouse button is down on the seat, whether it is held by a tap, a drag lock or another
   * device. Default: `"off"`.
   */
  edgeMotion: option(is.oneOf('off', 'dragging', 'always'), 'off', on.touchpads, { xorg: ['EdgeMotion'] }),
  /** The width of the edge zone for `edgeMotion`, in mm. Default: `5`. */
  edgeMotionWidth: option(is.number(1, 30, 'mm'), 5, on.touchpads, {
    requires: EDGE_MOTION,
    xorg: ['EdgeMotionWidth'],
  }),
  /** The speed of the pointer during `edgeMotion`, in pixels per second. Default: `400`. */
  edgeMotionSpeed: option(is.number(1, 5000, 'pixels a second'), 400, on.touchpads, {
    requires: EDGE_MOTION,
    xorg: ['EdgeMotionSpeed'],
  }),
};

export const STRAY_TOUCH_OPTIONS = {
  /**
   * Divides the pressure or size that a touch needs in order to count, so a larger value accepts lighter
   * touches. Values below 1 also raise the palm thresholds; values above 1 do not change them. Default: `1`.
   */
  touchSensitivity: option(is.number(0.1, 10), 1, on.withPressureOrSize, { xorg: ['TouchSensitivity'] }),
  /**
   * The width of the palm zones at the sides, in mm. The zone at the top grows and shrinks in proportion, and
   * 0 switches all three off. No zone takes more than a third of the touchpad. Default: `8`, or the device's
   * own.
   */
  palmEdgeWidth: option(is.number(0, 100, 'mm'), 8, on.touchpads, {
    initialFor: defaultPalmEdgeWidth,
    xorg: ['PalmEdgeWidth'],
  }),
  /** Disable-while-typing (DWT): touches are ignored while the user types. Default: `true`. */
  disableWhileTyping: option(is.flag, true, on.belowKeyboard, { xorg: ['DisableWhileTyping'] }),
  /** How long touches are ignored after the last key press, in ms. Default: `500`. */
  disableWhileTypingTimeout: option(is.integer(100, 5000, 'ms'), 500, on.touchpads, {
    requires: TYPING_DETECTION,
    xorg: ['DisableWhileTypingTimeout'],
  }),
  /**
   * Typing on keyboards whose name matches this glob also disables the touchpad. Use it for the virtual
   * keyboard of a key remapper, or for an external touchpad. Default: `""`.
   */
  disableWhileTypingKeyboard: option(
    is.text('a glob for the names of additional keyboards'),
    '',
    on.touchpads,
    {
      requires: [equals('disableWhileTyping', true)],
      xorg: ['DisableWhileTypingKeyboard'],
    },
  ),
  /** How many key presses in a row count as typing. Default: `1`. */
  disableWhileTypingKeystrokes: option(is.integer(1, 20), 1, on.touchpads, {
    requires: TYPING_DETECTION,
    xorg: ['DisableWhileTypingKeystrokes'],
  }),
  /**
   * A touch that moves this many mm from where it was at the last key press enables the touchpad again. 0
   * switches this off. Default: `0`.
   */
  disableWhileTypingTravel: option(is.number(0, 100, 'mm'), 0, on.touchpads, {
    requires: TYPING_DETECTION,
    xorg: ['DisableWhileTypingTravel'],
  }),
  /**
   * Disable-while-trackpointing (DWTP): touches are ignored while the trackpoint is in use. Default: `true`.
   */
  disableWhileTrackpointing: option(is.flag, true, on.internalTouchpads, {
    xorg: ['DisableWhileTrackpointing'],
  }),
  /** How long touches are ignored after the trackpoint stops moving, in ms. Default: `300`. */
  disableWhileTrackpointingTimeout: option(is.integer(100, 5000, 'ms'), 300, on.internalTouchpads, {
    requires: [equals('disableWhileTrackpointing', true)],
    xorg: ['DisableWhileTrackpointingTimeout'],
  }),
};
