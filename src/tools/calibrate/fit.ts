// Fits a calibration matrix to touches, and refuses touches that no matrix explains.
import { length } from '../../core/geometry.js';

/**
 * A position as fractions of a width and a height. 0, 0 is the top left corner, and 1, 1 the bottom right.
 */
export interface CalibrationPoint {
  /** The fraction of the width. */
  readonly x: number;
  /** The fraction of the height. */
  readonly y: number;
}

/** The result of `fitCalibration`. */
export interface CalibrationFit {
  /** Six numbers, rounded to six decimals: the value for the option `calibrationMatrix`. */
  readonly matrix: readonly number[];
  /**
   * The largest distance that remains between a calibrated touch and its target, as a fraction of the screen.
   */
  readonly error: number;
}

type Points = readonly CalibrationPoint[];

/** Clockwise from the top left. */
export const TARGETS: Points = [
  { x: 0.1, y: 0.1 },
  { x: 0.9, y: 0.1 },
  { x: 0.9, y: 0.9 },
  { x: 0.1, y: 0.9 },
];

/** Two touches that are closer than this fraction of the device's range are at the same place. */
export const SAME_PLACE = 0.02;
/** With four targets, the fit shares one touch's miss among all four, so this allows a miss of about 10%. */
const MAX_ERROR = 0.025;
/** Points are on one line if their spread across it is less than this fraction of their spread along it. */
const MIN_THICKNESS = 0.05;
/** With more touches than this, it would take too long to look for two that are exchanged. */
const MAX_EXCHANGED = 50;
const PRECISION = 1e6;

export const distance = (a: CalibrationPoint, b: CalibrationPoint): number => length(a.x - b.x, a.y - b.y);
export const percent = (fraction: number): string => `${(fraction * 100).toFixed(1)}%`;

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function covariance(a: readonly number[], b: readonly number[]): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  return mean(a.map((value, index) => (value - meanA) * (b[index] - meanB)));
}

const columnsOf = (points: Points): number[][] => [points.map(({ x }) => x), points.map(({ y }) => y)];

function isOnOneLine(points: Points): boolean {
  const [x, y] = columnsOf(points);
  const [xx, xy, yy] = [covariance(x, x), covariance(x, y), covariance(y, y)];
  return xx * yy - xy * xy <= (MIN_THICKNESS * (xx + yy)) ** 2;
}

/** Solves the normal equations for each row of the matrix. The touches must not be on one line. */
function leastSquares(touches: Points, targets: Points): CalibrationFit {
  const [x, y] = columnsOf(touches);
  const [xx, xy, yy] = [covariance(x, x), covariance(x, y), covariance(y, y)];
  const matrix = columnsOf(targets)
    .flatMap((wanted) => {
      const [withX, withY] = [covariance(x, wanted), covariance(y, wanted)];
      const perX = (withX * yy - withY * xy) / (xx * yy - xy * xy);
      const perY = (withY * xx - withX * xy) / (xx * yy - xy * xy);
      return [perX, perY, mean(wanted) - perX * mean(x) - perY * mean(y)];
    })
    // Adding 0 turns -0 into 0.
    .map((value) => Math.round(value * PRECISION) / PRECISION + 0);
  const [a, b, c, d, e, f] = matrix;
  const errors = touches.map(({ x, y }, index) =>
    distance({ x: a * x + b * y + c, y: d * x + e * y + f }, targets[index]),
  );
  return { matrix, error: errors.reduce((most, error) => Math.max(most, error)) };
}

/** Returns the indexes of each pair of points. */
const pairsOf = (points: Points): [number, number][] =>
  points.flatMap((_, second) => points.slice(0, second).map((_, first): [number, number] => [first, second]));

function checkArguments(touches: Points, targets: Points): void {
  if (![...touches, ...targets].every(({ x, y }) => Number.isFinite(x) && Number.isFinite(y))) {
    throw new TypeError('each touch and target needs the finite numbers x and y');
  }
  if (targets.length < 3 || isOnOneLine(targets)) {
    throw new RangeError('a calibration needs at least three targets that are not on one line');
  }
  if (touches.length !== targets.length) {
    throw new RangeError(`${targets.length} targets need ${targets.length} touches, not ${touches.length}`);
  }
}

const areTogether = (points: Points, [a, b]: [number, number]): boolean =>
  distance(points[a], points[b]) < SAME_PLACE;

function checkSpread(touches: Points): void {
  if (pairsOf(touches).every((pair) => areTogether(touches, pair))) {
    throw new Error(
      'all touches are at the same place: the device does not report its position, or the ranges of its axes are far too large',
    );
  }
  if (isOnOneLine(touches)) {
    throw new Error('the touches are on one line: one axis does not work, or they were not on the targets');
  }
}

function whyNoFit(touches: Points, targets: Points, { error }: CalibrationFit): string {
  const twice = pairsOf(touches).find((pair) => areTogether(touches, pair) && !areTogether(targets, pair));
  if (twice) {
    return `touches ${twice[0] + 1} and ${twice[1] + 1} are at the same place; touch each target once`;
  }
  const fitsIfExchanged = ([a, b]: [number, number]): boolean =>
    leastSquares(touches.with(a, touches[b]).with(b, touches[a]), targets).error <= MAX_ERROR;
  if (touches.length <= MAX_EXCHANGED && pairsOf(touches).some(fitsIfExchanged)) {
    return 'the touches are not in the order of the targets';
  }
  return (
    `the best matrix leaves an error of ${percent(error)} of the screen, and the limit is ${percent(MAX_ERROR)}: ` +
    'a touch missed its target, or the panel is distorted in a way that no matrix corrects'
  );
}

/**
 * Returns the calibration matrix that brings touches closest to their targets, by least squares. Throws an
 * error with the cause if the touches are at one place, on one line or out of order, or if the remaining
 * error is above 2.5% of the screen.
 *
 * @param touches One position for each target: `normalizedX` and `normalizedY` of the events, while the
 * device's `calibrationMatrix` is `[1, 0, 0, 0, 1, 0]`.
 * @param targets Three or more positions on the screen. The default is the four at 10% and 90%, clockwise
 * from the top left.
 */
export function fitCalibration(
  touches: readonly CalibrationPoint[],
  targets: readonly CalibrationPoint[] = TARGETS,
): CalibrationFit {
  checkArguments(touches, targets);
  checkSpread(touches);
  const fit = leastSquares(touches, targets);
  if (fit.error > MAX_ERROR) throw new Error(whyNoFit(touches, targets, fit));
  return fit;
}
