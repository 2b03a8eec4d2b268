// The options for pointer acceleration, and for the direction of motion.
import { Ev, Rel } from '../../evdev/codes.js';
import { equals } from '../option-conditions.js';
import * as on from '../option-availability.js';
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
  return hasEffect ? null : 'on the motion of a mouse; "TransformationMatrix" rotates positions';
}

export const MOTION_OPTIONS = {
  /**
   * The pointer acceleration profile. `adaptive` moves the pointer further when the device moves faster,
   * `flat` uses one constant factor, and `custom` uses the curves in `accelCustom`. Default: `"adaptive"`.
   */
  accelProfile: option(is.oneOf('flat', 'adaptive', 'custom'), 'adaptive', on.moving, {
    xorg: ['AccelProfile'],
  }),
  /**
   * The pointer speed, from -1 (slowest) to 1 (fastest). The custom profile has no speed setting, and resets
   * this option to 0. Default: `0`.
   */
  accelSpeed: option(is.number(-1, 1), 0, on.accelerated, {
    conflictsWith: [equals('accelProfile', 'custom')],
    resetsWhenInactive: true,
    xorg: ['AccelSpeed'],
  }),
  /**
   * The curves of the custom profile. Each lists the output speeds for the input speeds 0, step, 2 × step and
   * so on, in device units per ms. Setting this option selects the custom profile, unless the value is empty
   * and the same call sets `accelProfile`. Selecting another profile clears it. Default: `{}`.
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
   * Multiplies pointer motion before acceleration. It does not affect a touchpad's scrolling, gestures or
   * edge motion. Default: `1`.
   */
  sensitivity: option(is.factor, 1, on.moving, { xorg: ['Sensitivity'] }),
  /**
   * The resolution of the mouse in counts per inch. It replaces udev's `MOUSE_DPI`. As in libinput, only the
   * adaptive profile uses it; with the others, use `sensitivity`. Default: `1000`, or the device's own.
   */
  dpi: option(is.integer(1, 1_000_000), 1000, on.withDpi, {
    initialFor: (device) => device.dpi,
    requires: [equals('accelProfile', 'adaptive')],
    xorg: ['Resolution'],
  }),
  /**
   * Rotates the motion of a mouse or trackball clockwise, in degrees. From 160 to 220 degrees it also
   * reverses the wheels. As in libinput, other devices accept the option, but their positions are not
   * rotated. Default: `0`.
   */
  rotation: option(is.integer(0, 359, 'degrees'), 0, on.rotatable, {
    limitation: rotationLimitation,
    xorg: ['RotationAngle'],
  }),
  /**
   * Rotates motion clockwise by any angle, before `invertX`, `invertY` and `swapAxes` apply. On a touchpad,
   * these four options also apply to scrolling, gestures and edge motion, but the edges and button areas stay
   * where they are. Default: `0`.
   */
  angleOffset: option(is.number(-360, 360, 'degrees'), 0, on.moving, { xorg: ['AngleOffset'] }),
  /** Inverts the horizontal axis, so that left and right are exchanged. Default: `false`. */
  invertX: option(is.flag, false, on.movingOrAbsolute, { xorg: ['InvX', 'InvertX'] }),
  /** Inverts the vertical axis, so that up and down are exchanged. Default: `false`. */
  invertY: option(is.flag, false, on.movingOrAbsolute, { xorg: ['InvY', 'InvertY'] }),
  /**
   * Exchanges the x and y axes. Relative motion is swapped after `invertX` and `invertY` apply, and absolute
   * positions before. Default: `false`.
   */
  swapAxes: option(is.flag, false, on.movingOrAbsolute, { xorg: ['FlipXY', 'SwapAxes'] }),
  /**
   * The X server's 3 × 3 coordinate transformation matrix, row by row. It is applied last. Positions are
   * transformed in the range 0 to 1. Relative motion is transformed after acceleration, without the matrix's
   * offsets. Default: `[1,0,0,0,1,0,0,0,1]`.
   */
  transformationMatrix: option(
    is.numbers('nine numbers, the last not 0', (list) => list.length === 9 && list[8] !== 0),
    [1, 0, 0, 0, 1, 0, 0, 0, 1],
    on.movingOrAbsolute,
    { xorg: ['TransformationMatrix'] },
  ),
  /**
   * Makes a relative axis act as another axis of the device. The target is given as a valuator: its index
   * among the device's relative axes, counted from 0. Default: `{}`.
   */
  relativeAxisMap: option(is.valuatorsByAxis('REL_X', Ev.REL), {}, on.withButtons, {
    whyUnsupported: (device, map) => missingValuator(device.codes, Ev.REL, map),
    xorg: ['<axis>RelativeAxisMap'],
  }),
};
