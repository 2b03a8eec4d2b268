import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  clamp,
  Compass,
  contains,
  directionsOf,
  followWithMargin,
  withNeighbours,
} from '../../src/core/geometry.js';
import { removeFrom } from '../../src/core/lists.js';

const compass = (names) => names.split(' ').reduce((bits, name) => bits | Compass[name], 0);

test('clamp keeps a value within both ends', () => {
  expect([0, 1, 2, 3, 4].map((value) => clamp(value, 1, 3))).toEqual([1, 1, 2, 3, 3]);
});

test('a rectangle holds its left and top edges, and not the other two', () => {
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
])('a step of %s, %s may have been meant as %s', (x, y, names) => {
  expect(directionsOf(x, y)).toBe(compass(names));
});

test('neighbours go round the compass', () => {
  expect(withNeighbours(compass('N S'))).toBe(compass('NW N NE SE S SW'));
});

function followed(x, y, marginX, marginY) {
  const centre = { x: 1000, y: 1000 };
  followWithMargin(centre, 1000 + x, 1000 + y, marginX, marginY);
  return [centre.x - 1000, centre.y - 1000];
}

test.each([
  [
    [9, 0, 10, 20],
    [0, 0],
  ],
  [
    [0, 20, 10, 20],
    [0, 0],
  ],
  [
    [7, 14, 10, 20],
    [0, 0],
  ],
  [
    [999, 0, 1000, 20],
    [0, 0],
  ],
  [
    [15, 0, 10, 20],
    [5, 0],
  ],
  [
    [0, -25, 10, 20],
    [0, -5],
  ],
  [
    [-30, 40, 5, 5],
    [-27, 36],
  ],
  [
    [60, -80, 10, 10],
    [54, -72],
  ],
  [
    [3, -4, 0, 20],
    [3, -4],
  ],
  [
    [0, 5, 0, 20],
    [0, 5],
  ],
  [
    [5, 0, 20, 0],
    [5, 0],
  ],
  [
    [3, -4, 20, 0],
    [3, -4],
  ],
])('the jitter filter takes a step and margins of %j to %j', (given, wanted) => {
  expect(followed(...given)).toEqual(wanted);
});

test('the jitter filter leaves any far point on the rim of its ellipse, to within a unit', () => {
  const far = fc.oneof(fc.integer({ min: -300, max: -30 }), fc.integer({ min: 30, max: 300 }));
  const margin = fc.integer({ min: 1, max: 25 });
  const property = fc.property(far, far, margin, margin, (x, y, marginX, marginY) => {
    const reach = Math.hypot(x / marginX, y / marginY);
    const [movedX, movedY] = followed(x, y, marginX, marginY);
    expect(Math.abs(movedX - (x - x / reach))).toBeLessThan(1.001);
    expect(Math.abs(movedY - (y - y / reach))).toBeLessThan(1.001);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('removeFrom takes out one item, and says whether it was there', () => {
  const list = ['a', 'b', 'c'];
  expect([removeFrom(list, 'a'), removeFrom(list, 'x'), list]).toEqual([true, false, ['b', 'c']]);
});
