import { MM_PER_INCH } from '../../core/geometry.js';

/** Bits for the axes of a tablet tool. */
export const enum Axis {
  X = 1,
  Y = 2,
  PRESSURE = 4,
  DISTANCE = 8,
  TILT_X = 16,
  TILT_Y = 32,
  ROTATION = 64,
  SLIDER = 128,
  WHEEL = 256,
  SIZE_MAJOR = 512,
  SIZE_MINOR = 1024,
  POSITION = X | Y,
  TILT = TILT_X | TILT_Y,
  SIZE = SIZE_MAJOR | SIZE_MINOR,
}

/** The scale of a pen's relative motion: 96 dpi, times a factor that feels right for a pen. */
export const PEN_PIXELS_PER_MM = (96 / MM_PER_INCH) * 2.5;
/** A puck moves the pointer like a 1000 dpi mouse. */
export const PUCK_PIXELS_PER_MM = 1000 / MM_PER_INCH;

/** Returns the value `percent` of the way from `low` to `high`, truncated exactly as libinput does it. */
export function percentOf(low: number, high: number, percent: number): number {
  return Math.trunc(((high - low) * percent) / 100 + low);
}
