import { Ev, Rel } from '../../evdev/codes.js';
import { equals } from '../option-conditions.js';
import * as on from '../option-scopes.js';
import * as is from '../option-values.js';
import type { Traits } from '../traits.js';
import { missingValuator } from '../valuators.js';
import { option } from './declare.js';

/** Returns whether a mouse with this `rotation` counts as upside down, which also reverses its wheels. */
export const isUpsideDown = (degrees: number): boolean => degrees >= 160 && degrees <= 220;

/** libinput accepts a rotation on most devices, but applies it only to relative motion and to wheels. */
function rotationLimitation(device: Traits, degrees: number): string | null {
  const hasWheel =
    on.pointers.includes(device) && [Rel.WHEEL, Rel.HWHEEL].some((code) => device.codes.hasRel(code));
  const hasEffect = device.relative || (hasWheel && isUpsideDown(degrees));
  return hasEffect ? null : 'on the motion of a mouse; "TransformationMatrix" turns positions';
}

export const MOTION_OPTIONS = {
  /** How the hand's speed changes the pointer's gain. Default: `"adaptive"`. */
  accelProfile: option(is.oneOf('flat', 'adaptive', 'custom'), 'adaptive', on.moving, {
    xorg: ['AccelProfile'],
  }),
  /** From -1, the slowest, to 1, the fastest. The custom profile has no speed. Default: `0`. */
  accelSpeed: option(is.number(-1, 1), 0, on.accelerated, {
    conflictsWith: [equals('accelProfile', 'custom')],
    resetsWhenInactive: true,
    xorg: ['AccelSpeed'],
  }),
  /**
   * Output speeds at the input speeds 0, step, 2 × step…, in units per ms. Setting it chooses the custom
   * profile, unless it is empty and `accelProfile` is set with it. Default: `{}`.
   */
  accelCustom: option(is.customCurves, {}, on.moving, {
    selects: equals('accelProfile', 'custom'),
    resetsWhenInactive: true,
    xorg: [
      'AccelPointsFallback',
      'AccelPointsMotion',
      'AccelPointsScroll',
      'AccelStepFallback',
      'AccelStepMotion',
      'AccelStepScroll',
    ],
  }),
  /**
   * Multiplies motion, ahead of the acceleration. It leaves a touchpad's scrolling, gestures and edge motion
   * alone. Default: `1`.
   */
  sensitivity: option(is.factor, 1, on.moving, { xorg: ['Sensitivity'] }),
  /**
   * The mouse's resolution in counts per inch, in place of udev's `MOUSE_DPI`. The flat profile ignores it,
   * as in libinput: use `sensitivity` there. Default: `1000`, or the device's own.
   */
  dpi: option(is.whole(1, 1_000_000), 1000, on.withDpi, {
    initialFor: (device) => device.dpi,
    requires: [equals('accelProfile', 'adaptive')],
    xorg: ['Resolution'],
  }),
  /** Turns motion clockwise, in degrees. Default: `0`. */
  rotation: option(is.whole(0, 359, 'degrees'), 0, on.rotatable, {
    limitation: rotationLimitation,
    xorg: ['RotationAngle'],
  }),
  /**
   * Turns motion clockwise by any number of degrees, ahead of mirroring and swapping. A touchpad's scrolling,
   * gestures and edge motion turn with it, as with the next three options; its edges and buttons stay where
   * they are. Default: `0`.
   */
  angleOffset: option(is.number(-360, 360, 'degrees'), 0, on.moving, { xorg: ['AngleOffset'] }),
  /** Mirrors left and right. Default: `false`. */
  invertX: option(is.flag, false, on.movingOrAbsolute, { xorg: ['InvX', 'InvertX'] }),
  /** Mirrors up and down. Default: `false`. */
  invertY: option(is.flag, false, on.movingOrAbsolute, { xorg: ['InvY', 'InvertY'] }),
  /** Exchanges x and y: of motion after the mirroring, of positions before it. Default: `false`. */
  swapAxes: option(is.flag, false, on.movingOrAbsolute, { xorg: ['FlipXY', 'SwapAxes'] }),
  /**
   * The X server's 3 × 3 matrix, row by row. It acts last: on positions from 0 to 1, and without its
   * offsets on accelerated motion. Default: `[1,0,0,0,1,0,0,0,1]`.
   */
  transformationMatrix: option(
    is.numbers('nine numbers, the last not 0', (list) => list.length === 9 && list[8] !== 0),
    [1, 0, 0, 0, 1, 0, 0, 0, 1],
    on.movingOrAbsolute,
    { xorg: ['TransformationMatrix'] },
  ),
  /** Lets a relative axis act as the device's nth, counted from 0. Default: `{}`. */
  relativeAxisMap: option(is.valuatorsByAxis('REL_X', Ev.REL), {}, on.withButtons, {
    objection: (device, map) => missingValuator(device.codes, Ev.REL, map),
    xorg: ['<axis>RelativeAxisMap'],
  }),
};
