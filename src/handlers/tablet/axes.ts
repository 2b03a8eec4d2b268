import { MM_PER_INCH } from '../../core/geometry.js';

/** The axes of a tool, as bits. */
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

/** 96 dpi, sped up by what feels right for a pen. */
export const PEN_PIXELS_PER_MM = (96 / MM_PER_INCH) * 2.5;
/** A puck moves the pointer as a mouse of 1000 dpi would. */
export const PUCK_PIXELS_PER_MM = 1000 / MM_PER_INCH;

/** A point between two values, truncated, as libinput computes it. */
export function percentOf(low: number, high: number, percent: number): number {
  return Math.trunc(((high - low) * percent) / 100 + low);
}
