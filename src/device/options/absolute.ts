import { Ev } from '../../evdev/codes.js';
import { IDENTITY } from '../calibration.js';
import * as on from '../option-scopes.js';
import * as is from '../option-values.js';
import { missingValuator } from '../valuators.js';
import { option } from './declare.js';

const sixNumbers = is.numbers('six numbers', (list) => list.length === 6);

const rectangle = is.numbers('[x1, y1, x2, y2] within 0 to 1', (list) => {
  const [x1, y1, x2, y2] = list;
  return list.length === 4 && is.fractions(list) && x1 < x2 && y1 < y2;
});

const shape = is.numbers(
  '[width, height], or []',
  (list) => list.length === 0 || (list.length === 2 && list.every((side) => side > 0)),
);

const bezier = is.numbers('[x0, y0, … x3, y3] within 0 to 1, x not falling', (list) => {
  const [x0, , x1, , x2, , x3] = list;
  return list.length === 8 && is.fractions(list) && x0 <= x1 && x1 <= x2 && x2 <= x3;
});

export const POSITION_OPTIONS = {
  /**
   * The first two rows of a matrix on positions from 0 to 1. Default: `[1,0,0,0,1,0]`, or the device's own.
   */
  calibrationMatrix: option(sixNumbers, IDENTITY, on.calibratable, {
    initialFor: (device) => device.calibration,
    xorg: ['CalibrationMatrix'],
  }),
  /**
   * The part of each axis that is spread over 0 to 1, in device units. Positions outside it are clamped. An
   * end that is left out is the device's own, and a minimum above the maximum mirrors. Default: `{}`.
   */
  positionRange: option(is.positionRange, {}, on.absolute),
  /** The output that `Cursor` maps the device to, by index or name. Default: `""`, or the device's own. */
  output: option(is.either(is.whole(0, 63), is.text('the name of an output')), '', on.mappedToOutput, {
    initialFor: ({ info }) => info.udev.WL_OUTPUT ?? '',
    xorg: ['Output', 'AbsoluteScreen'],
  }),
  /** `relative` moves the cursor as a mouse does. Default: `"absolute"`. */
  positionMode: option(is.oneOf('absolute', 'relative'), 'absolute', on.switchablePosition, {
    xorg: ['Mode'],
  }),
  /** Lets an absolute axis act as the device's nth, counted from 0. Default: `{}`. */
  absoluteAxisMap: option(is.valuatorsByAxis('ABS_X', Ev.ABS), {}, on.absolute, {
    objection: (device, map) => missingValuator(device.codes, Ev.ABS, map),
    xorg: ['<axis>AbsoluteAxisMap'],
  }),
};

export const TOUCHSCREEN_OPTIONS = {
  /**
   * A lone finger that rests within 3 mm for so many ms is cancelled as a touch, and right-clicks there;
   * 0 is off. Default: `0`.
   */
  longPressTime: option(is.whole(0, 10_000, 'ms'), 0, on.touchscreens, { xorg: ['LongPressTime'] }),
  /**
   * Three or more fingers are cancelled as touches, and make swipe and pinch gestures, at 10 units for each
   * mm. Default: `false`.
   */
  touchGestures: option(is.flag, false, on.manyFingeredScreens, { xorg: ['TouchGestures'] }),
};

export const TABLET_OPTIONS = {
  /** The part of the tablet that is used. Default: `[0,0,1,1]`. */
  area: option(rectangle, [0, 0, 1, 1], on.indirectTablets, { xorg: ['TabletToolArea'] }),
  /**
   * Crops the tablet to a screen's shape, as it lies after `tabletRotation` and `swapAxes`. Default: `[]`.
   */
  areaRatio: option(shape, [], on.indirectTablets, { xorg: ['TabletToolAreaRatio'] }),
  /**
   * How the tablet is turned: `cw` goes with a screen that is turned to the right. Tilt and rotation turn
   * with it. Default: `"none"`.
   */
  tabletRotation: option(is.oneOf('none', 'cw', 'half', 'ccw'), 'none', on.tablets, { xorg: ['Rotate'] }),
  /** A Bézier curve from pressure to pressure. Default: `[0,0,0,0,1,1,1,1]`. */
  pressureCurve: option(bezier, [0, 0, 0, 0, 1, 1, 1, 1], on.tablets, { xorg: ['TabletToolPressureCurve'] }),
  /**
   * `pressureRange` for the tools that have none of their own. While it is set, a worn tip's offset is not
   * taken off. Default: `[0,1]`.
   */
  toolPressureRange: option(is.fractionRange, [0, 1], on.tablets, { xorg: ['TabletToolPressureRange'] }),
};
