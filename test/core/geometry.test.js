import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  clamp,
  Compass,
  contains,
  directionsOf,
  applyHysteresis,
  withNeighbours,
} from '../../src/core/geometry.js';
import { removeFrom } from '../../src/core/lists.js';

const compass = (names) => names.split(' ').reduce((bits, name) => bits | Compass[name], 0);

test('clamp keeps a value within both ends', () => {
  expect([0, 1, 2, 3, 4].map((value) => clamp(value, 1, 3))).toEqual([1, 1, 2, 3, 3]);
});

test('a rectangle contains its left and top edges, but not its right and bottom edges', () => {
  const area = { x: 10, y: 20, width: 5, height: 3 };
  expect([9, 10, 14, 15].map((x) => contains(area, x, 21))).toEqual([false, true, true, false]);
  expect([19, 20, 22, 23].map((y) => contains(area, 12, y))).toEqual([false, true, true, false]);
});

test.each([
  [0, -9, 'N'],
  [9, -9, 'NE'],
  [2, 0, 'E'],
  [0, 2, 'S'],
  [-9, 9, 'SW'],
  [-9, 0, 'W'],
  [100, 7, 'E'],
  [100, 9, 'E SE'],
  [100, -7, 'E'],
  [100, -9, 'NE E'],
  [-9, -100, 'NW N'],
  [1, 0, 'NE E SE'],
  [-1, -1, 'W NW N'],
  [0, -1, 'NW N NE'],
  [1, 1.9, 'E SE S'],
  [-1, 1, 'S SW W'],
  [0, 0, 'ALL'],
])('a step of %s, %s has the directions %s', (x, y, names) => {
  expect(directionsOf(x, y)).toBe(compass(names));
});

test('withNeighbours wraps around the compass', () => {
  expect(withNeighbours(compass('N S'))).toBe(compass('NW N NE SE S SW'));
});

function afterHysteresis(x, y, marginX, marginY) {
  const centre = { x: 1000, y: 1000 };
  applyHysteresis(centre, 1000 + x, 1000 + y, marginX, marginY);
  return [centre.x - 1000, centre.y - 1000];
}

test.each([
  ['ignores a step within the horizontal margin', [9, 0, 10, 20], [0, 0]],
  ['ignores a step exactly to the vertical margin', [0, 20, 10, 20], [0, 0]],
  ['ignores a diagonal step inside the ellipse', [7, 14, 10, 20], [0, 0]],
  ['ignores a step within a very wide margin', [999, 0, 1000, 20], [0, 0]],
  ['subtracts the horizontal margin', [15, 0, 10, 20], [5, 0]],
  ['subtracts the vertical margin', [0, -25, 10, 20], [0, -5]],
  ['shortens a step down and to the left', [-30, 40, 5, 5], [-27, 36]],
  ['shortens a step up and to the right', [60, -80, 10, 10], [54, -72]],
  ['passes a diagonal step if the horizontal margin is 0', [3, -4, 0, 20], [3, -4]],
  ['passes a vertical step if the horizontal margin is 0', [0, 5, 0, 20], [0, 5]],
  ['passes a horizontal step if the vertical margin is 0', [5, 0, 20, 0], [5, 0]],
  ['passes a diagonal step if the vertical margin is 0', [3, -4, 20, 0], [3, -4]],
])('hysteresis %s', (_, stepAndMargins, expected) => {
  expect(afterHysteresis(...stepAndMargins)).toEqual(expected);
});

test('hysteresis leaves any distant point on the edge of its ellipse, to within one unit', () => {
  const far = fc.oneof(fc.integer({ min: -300, max: -30 }), fc.integer({ min: 30, max: 300 }));
  const margin = fc.integer({ min: 1, max: 25 });
  const property = fc.property(far, far, margin, margin, (x, y, marginX, marginY) => {
    const reach = Math.hypot(x / marginX, y / marginY);
    const [movedX, movedY] = afterHysteresis(x, y, marginX, marginY);
    expect(Math.abs(movedX - (x - x / reach))).toBeLessThan(1.001);
    expect(Math.abs(movedY - (y - y / reach))).toBeLessThan(1.001);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('removeFrom removes one item, and returns whether it was present', () => {
  const list = ['a', 'b', 'c'];
  expect([removeFrom(list, 'a'), removeFrom(list, 'x'), list]).toEqual([true, false, ['b', 'c']]);
});
