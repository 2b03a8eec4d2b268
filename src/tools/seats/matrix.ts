// Finds calibration matrices that are valid, but leave a touchscreen unusable.
import { parseCalibration } from '../../device/udev-properties.js';

/** The matrix is tried on the centres of a grid with this many cells on each side. */
const GRID = 100;
/** A matrix that shrinks the device to less than this part of the screen's area counts as singular. */
const MIN_AREA = 1e-4;
/** A matrix may magnify the part of its axes that a panel really uses, but that part is never this small. */
const MIN_ON_SCREEN = 0.01;
const HALF = 0.5;

/** Returns the fraction of a device's area that a matrix maps to the screen. */
function fractionOnScreen([a, b, c, d, e, f]: readonly number[]): number {
  const centres = Array.from({ length: GRID }, (_, index) => (index + 0.5) / GRID);
  const isOnScreen = (x: number, y: number): boolean =>
    [a * x + b * y + c, d * x + e * y + f].every((value) => value >= 0 && value <= 1);
  return centres.flatMap((x) => centres.filter((y) => isOnScreen(x, y))).length / GRID ** 2;
}

/** If a property is a harmful matrix, returns what is wrong, as the rest of a sentence about the matrix. */
export function matrixWarning(name: string, value: string): string | null {
  const matrix = name === 'LIBINPUT_CALIBRATION_MATRIX' && parseCalibration(value);
  if (!matrix) return null;
  const [a, b, , d, e] = matrix;
  const area = Math.abs(a * e - b * d);
  if (area < MIN_AREA) return 'is singular, or nearly so: every touch lands on one line or at one point';
  const onScreen = fractionOnScreen(matrix);
  // It is normal to map a part of the device to the whole screen, or the whole device to a part of it.
  if (onScreen >= HALF || (onScreen >= MIN_ON_SCREEN && onScreen * area >= HALF)) return null;
  const percent = Math.round(100 * (1 - onScreen));
  const few = onScreen < MIN_ON_SCREEN ? 'almost every touch' : `${percent}% of the touches`;
  const advice = matrix.some((number) => Math.abs(number) > 2)
    ? 'its numbers are fractions of the width and the height, not pixels'
    : 'check the offsets, which are the third and the sixth number';
  return `puts ${onScreen === 0 ? 'every touch' : few} off the screen; ${advice}`;
}
