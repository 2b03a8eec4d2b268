// The options for devices that report absolute positions: touchscreens, tablets and absolute pointers.
import { Ev } from '../../evdev/codes.js';
import { IDENTITY } from '../calibration.js';
import * as on from '../option-availability.js';
import * as is from '../option-values.js';
import { missingValuator } from '../valuators.js';
import { option } from './declare.js';

/** In ms. */
const WEEK = 7 * 24 * 60 * 60 * 1000;

const sixNumbers = is.numbers('six numbers', (list) => list.length === 6);

const rectangle = is.numbers('[x1, y1, x2, y2] within 0 to 1', (list) => {
  const [x1, y1, x2, y2] = list;
  return list.length === 4 && is.fractions(list) && x1 < x2 && y1 < y2;
});

const aspectRatio = is.numbers(
  '[width, height], or []',
  (list) => list.length === 0 || (list.length === 2 && list.every((side) => side > 0)),
);

/** The curve never turns back as long as the inner points lie between the ends, in either order. */
const bezier = is.numbers('[x0, y0, … x3, y3] within 0 to 1, with x1 and x2 from x0 to x3', (list) => {
  const [x0, , x1, , x2, , x3] = list;
  return list.length === 8 && is.fractions(list) && [x1, x2].every((x) => x0 <= x && x <= x3);
});

export const POSITION_OPTIONS = {
  /**
   * The first two rows of a 3 × 3 matrix that transforms positions in the range 0 to 1. It replaces udev's
   * `LIBINPUT_CALIBRATION_MATRIX`. Default: `[1,0,0,0,1,0]`, or the device's own.
   */
  calibrationMatrix: option(sixNumbers, IDENTITY, on.calibratable, {
    initialFor: (device) => device.calibration,
    xorg: ['CalibrationMatrix'],
  }),
  /**
   * The part of each axis, in device units, that is mapped to the range 0 to 1. Positions outside it are
   * clamped. A limit that is left out keeps the device's value. A minimum above the maximum inverts the axis.
   * Default: `{}`.
   */
  positionRange: option(is.positionRange, {}, on.absolute),
  /**
   * The output (monitor) that `Cursor` maps the device to, by index or by name. It replaces udev's
   * `WL_OUTPUT`. Default: `""`, or the device's own.
   */
  output: option(is.either(is.integer(0, 63), is.text('the name of an output')), '', on.mappedToOutput, {
    initialFor: ({ info }) => info.udev.WL_OUTPUT ?? '',
    xorg: ['Output', 'AbsoluteScreen'],
  }),
  /**
   * With `relative`, the device moves the cursor like a mouse, instead of placing it at an absolute position.
   * Default: `"absolute"`.
   */
  positionMode: option(is.oneOf('absolute', 'relative'), 'absolute', on.switchablePosition, {
    xorg: ['Mode'],
  }),
  /**
   * Makes an absolute axis act as another axis of the device. The target is given as a valuator: its index
   * among the device's absolute axes, counted from 0. Default: `{}`.
   */
  absoluteAxisMap: option(is.valuatorsByAxis('ABS_X', Ev.ABS), {}, on.absolute, {
    whyUnsupported: (device, map) => missingValuator(device.codes, Ev.ABS, map),
    xorg: ['<axis>AbsoluteAxisMap'],
  }),
  /**
   * Keeps the last 30 s of the device's input, with its positions, for `evseat record --recent`. They can
   * spell a password on an on-screen keyboard, so only a configuration file can set this. Default: `false`.
   */
  keepRecentInput: option(is.flag, false, on.absolute, { filesOnly: true, xorg: ['KeepRecentInput'] }),
};

export const TOUCHSCREEN_OPTIONS = {
  /**
   * A single finger that stays within 3 mm for this many ms produces a right click at that position, and its
   * touch is cancelled. Under GNOME it ends touch mode. 0 switches this off. Default: `0`.
   */
  longPressTime: option(is.integer(0, 10_000, 'ms'), 0, on.touchscreens, { xorg: ['LongPressTime'] }),
  /**
   * Three or more fingers produce swipe and pinch gestures, and their touches are cancelled. One mm of
   * movement is 10 units in the gesture events. Under GNOME it ends touch mode. Default: `false`.
   */
  touchGestures: option(is.flag, false, on.threeSlotTouchscreens, { xorg: ['TouchGestures'] }),
  /**
   * After the seat has been idle for this many ms, the first touch only wakes the screen: the host gets
   * `KEY_WAKEUP`, and no touch events until all fingers have lifted. 0 switches this off. Default: `0`.
   */
  wakeTouchAfter: option(is.integer(0, WEEK, 'ms'), 0, on.touchscreens, { xorg: ['WakeTouchAfter'] }),
  /**
   * The most fingers that are reported at once. A further finger gives no events until it lifts, but counts
   * for a gesture that `remap` binds. 1 stops pinch zoom in a browser. 0 sets no limit. Default: `0`.
   */
  maxTouches: option(is.integer(0, 32), 0, on.touchscreens, { xorg: ['MaxTouches'] }),
};

export const TABLET_OPTIONS = {
  /** The part of the tablet that is used, as fractions of its width and height. Default: `[0,0,1,1]`. */
  area: option(rectangle, [0, 0, 1, 1], on.indirectTablets, { xorg: ['TabletToolArea'] }),
  /**
   * Crops the tablet to an aspect ratio such as `[16,9]`, to match a screen. The ratio refers to the tablet
   * after `tabletRotation` and `swapAxes`. Default: `[]`.
   */
  areaRatio: option(aspectRatio, [], on.indirectTablets, { xorg: ['TabletToolAreaRatio'] }),
  /**
   * Rotates the tablet's coordinates, including the tool's tilt and rotation. `cw` matches a screen that is
   * rotated to the right. Default: `"none"`.
   */
  tabletRotation: option(is.oneOf('none', 'cw', 'half', 'ccw'), 'none', on.tablets, { xorg: ['Rotate'] }),
  /**
   * The four control points of a Bézier curve that maps the measured pressure to the reported pressure.
   * Default: `[0,0,0,0,1,1,1,1]`.
   */
  pressureCurve: option(bezier, [0, 0, 0, 0, 1, 1, 1, 1], on.tablets, { xorg: ['TabletToolPressureCurve'] }),
  /**
   * The `pressureRange` for tools that do not have their own. While it is set, the pressure offset of a worn
   * tip is not subtracted. Default: `[0,1]`.
   */
  toolPressureRange: option(is.fractionRange, [0, 1], on.tablets, { xorg: ['TabletToolPressureRange'] }),
};
