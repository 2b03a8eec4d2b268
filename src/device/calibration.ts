import { rangeOf } from '../evdev/code-set.js';
import type { PositionAxes } from './traits.js';

export const IDENTITY: readonly number[] = [1, 0, 0, 0, 1, 0];

const single = Math.fround;

/** Multiplies two affine matrices, each given by its first two rows. */
function multiply(left: readonly number[], right: readonly number[]): number[] {
  const [a, b] = [left, right].map((matrix) => [...matrix.map(single), 0, 0, 1]);
  return IDENTITY.map((_, index) => {
    const column = index % 3;
    const row = index - column;
    return single(
      single(a[row] * b[column]) + single(a[row + 1] * b[3 + column]) + single(a[row + 2] * b[6 + column]),
    );
  });
}

/** Returns one coordinate of a transformed point, using the matrix row that starts at index `row`. */
function transform(matrix: readonly number[], row: number, x: number, y: number): number {
  const linear = single(single(single(x) * matrix[row]) + single(single(y) * matrix[row + 1]));
  return single(linear + matrix[row + 2]) | 0;
}

/**
 * Applies a calibration matrix to positions in device units. It uses single precision, as libinput does,
 * because the result is truncated and the last bit can change it.
 */
export class Calibration {
  /** The result of `apply`. */
  x = 0;
  y = 0;
  #matrix: number[] | null = null;
  readonly #axes: PositionAxes;

  constructor(axes: PositionAxes, matrix: readonly number[]) {
    this.#axes = axes;
    this.set(matrix);
  }

  set(matrix: readonly number[]): void {
    const { x, y } = this.#axes;
    const [width, height] = [rangeOf(x), rangeOf(y)];
    const toUnits = [width, 0, x.min, 0, height, y.min];
    const toFractions = [1 / width, 0, -x.min / width, 0, 1 / height, -y.min / height];
    const identity = matrix.every((value, index) => single(value) === IDENTITY[index]);
    this.#matrix = identity ? null : multiply(multiply(toUnits, matrix), toFractions);
  }

  apply(x: number, y: number): void {
    const matrix = this.#matrix;
    this.x = matrix === null ? x : transform(matrix, 0, x, y);
    this.y = matrix === null ? y : transform(matrix, 3, x, y);
  }
}
