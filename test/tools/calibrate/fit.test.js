import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitCalibration } from '../../../src/tools/index.js';

const points = (...pairs) => pairs.map(([x, y]) => ({ x, y }));
const [A, B, C, D] = points([0.1, 0.1], [0.9, 0.1], [0.9, 0.9], [0.1, 0.9]);
const apply = ([a, b, c, d, e, f], { x, y }) => ({ x: a * x + b * y + c, y: d * x + e * y + f });

test.each([
  ['a correct panel', [A, B, C, D], [1, 0, 0, 0, 1, 0]],
  ['a mirrored one', [B, A, D, C], [-1, 0, 1, 0, 1, 0]],
  ['one that is upside down', [C, D, A, B], [-1, 0, 1, 0, -1, 1]],
  ['one that is turned by a quarter', [D, A, B, C], [0, -1, 1, 1, 0, 0]],
  ['one with exchanged axes', [A, D, C, B], [0, 1, 0, 1, 0, 0]],
  [
    'a small part of the range',
    points([0.01, 0.02], [0.09, 0.02], [0.09, 0.18], [0.01, 0.18]),
    [10, 0, 0, 0, 5, 0],
  ],
])('the matrix of %s', (_, touches, matrix) => {
  expect(fitCalibration(touches)).toEqual({ matrix, error: expect.closeTo(0, 6) });
});

test('a miss is shared among the four touches', () => {
  expect(fitCalibration([A, B, { x: 0.94, y: 0.9 }, D]).error).toBeCloseTo(0.01, 3);
});

test('no other matrix has a smaller sum of squares, for any rotation and any targets', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const targets = [A, B, C, D, { x: 0.5, y: 0.4 }, { x: 0.3, y: 0.8 }];
  const noises = fc.array(fc.tuple(between(-0.004, 0.004), between(-0.004, 0.004)), {
    minLength: 6,
    maxLength: 6,
  });
  fc.assert(
    fc.property(between(0, 7), between(0.6, 1.2), between(-1, 1), noises, (angle, scale, shift, noise) => {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const touches = targets.map((target, at) =>
        apply([scale * cos, -sin, shift + noise[at][0], scale * sin, cos, noise[at][1]], target),
      );
      const squaresOf = (matrix) =>
        touches.map((touch, at) => {
          const { x, y } = apply(matrix, touch);
          return (x - targets[at].x) ** 2 + (y - targets[at].y) ** 2;
        });
      const sumOf = (matrix) => squaresOf(matrix).reduce((sum, square) => sum + square);
      const { matrix, error } = fitCalibration(touches, targets);
      expect(error).toBeCloseTo(Math.sqrt(Math.max(...squaresOf(matrix))), 9);
      const others = matrix.flatMap((value, at) =>
        [-1e-3, 1e-3].map((step) => matrix.with(at, value + step)),
      );
      expect(Math.min(...others.map(sumOf))).toBeGreaterThan(sumOf(matrix));
    }),
    { seed: 1, numRuns: 50 },
  );
});

test.each([
  [
    'one place',
    points([0.5, 0.5], [0.505, 0.5], [0.505, 0.505], [0.5, 0.505]),
    /^all touches are at the same/,
  ],
  ['a dead axis', points([0.1, 0], [0.9, 0], [0.9, 0], [0.1, 0]), /on one line/],
  ['a diagonal', points([0.1, 0.1], [0.3, 0.31], [0.6, 0.59], [0.9, 0.9]), /on one line/],
  ['a target that is touched twice', [A, B, B, C], /^touches 2 and 3 are at the same place/],
  ['reading order', [A, B, D, C], /not in the order/],
  ['a miss', [A, B, { x: 0.7, y: 0.8 }, D], /error of 8\.2% of the screen, and the limit is 2\.5%/],
  ['three touches', [A, B, C], /4 targets need 4 touches, not 3/],
  ['a position that is no number', [A, B, C, { x: NaN, y: 0 }], /finite numbers/],
])('%s is refused', (_, touches, message) => {
  expect(() => fitCalibration(touches)).toThrow(message);
});

test('three targets are enough, unless they are on one line', () => {
  expect(fitCalibration([B, A, D], [A, B, C]).matrix).toEqual([-1, 0, 1, 0, 1, 0]);
  expect(() => fitCalibration([A, B, C], [A, { x: 0.5, y: 0.5 }, C])).toThrow(
    /three targets that are not on one/,
  );
});

test('a panel that uses only a small part of its ranges is calibrated', () => {
  const touches = [
    [1, 1],
    [9, 1],
    [9, 9],
    [1, 9],
  ].map(([x, y]) => ({ x: x / 200, y: y / 500 }));
  expect(fitCalibration(touches).matrix).toEqual([20, 0, 0, 0, 50, 0]);
});
