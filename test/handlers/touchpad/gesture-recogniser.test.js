import { describe, expect, test } from 'vitest';
import { clickpad, semiMtPad, twoSlotPad } from '../../support/devices.js';
import { logged, setUpDevice, summaryOf, UNIT } from './helpers.js';
import { FOUR, THREE, threeButtonTouchpad, TWO, unevenTouchpad } from './touchpads.js';

/** Returns the gesture that is recognised after each finger has made one movement, `ms` after landing. */
function recognised(places, moves, { spec = unevenTouchpad, ms = 50, options } = {}) {
  const { rig, fingers } = setUpDevice(spec, options);
  // Touchpads without thumb detection treat their very first touch differently.
  fingers.down([50, 25]).rest(300).up().rest(500);
  fingers
    .down(...places)
    .rest(ms - 10)
    .moveEach(moves, 10);
  if (logged(rig, /as a thumb/).length > 0) return 'thumb';
  return /gesture: .* → (\w+) (?:start|or swipe)/.exec(rig.messages)?.[1] ?? 'wait';
}

const all = (places, move) => Object.fromEntries(places.map((_, index) => [index, move]));
const STACKED = [
  [40, 15],
  [55, 35],
];
const STACKED_THREE = [
  [45, 25],
  [30, 15],
  [60, 35],
];

describe('fingers that move in the same direction', () => {
  test.each([
    [TWO, 1.5, 'scroll'],
    [THREE, 2, 'swipe'],
    [FOUR, 2.5, 'swipe'],
  ])('at %j must go %d mm for a %s', (places, mm, expected) => {
    expect([mm - UNIT, mm].map((dy) => recognised(places, all(places, [0, dy])))).toEqual(['wait', expected]);
  });

  test('need not move at all if there are more fingers than slots', () => {
    expect(recognised(THREE, {}, { spec: twoSlotPad })).toBe('swipe');
    expect(recognised(TWO, {}, { spec: twoSlotPad })).toBe('wait');
  });

  test.each([
    [[3, 3], 'scroll'],
    [[3, 0], 'pinch'],
    [[0, -3], 'pinch'],
  ])('one going down and one by %j are a %s', (move, expected) => {
    expect(recognised(TWO, { 0: [0, 3], 1: move })).toBe(expected);
  });
});

describe('after 150 ms, fingers side by side do not pinch', () => {
  const PART = { 0: [-2, 0], 1: [2, 0] };

  test.each([
    [TWO, 150, 'pinch'],
    [TWO, 151, 'scroll'],
    [
      [
        [30, 25],
        [66 - UNIT, 25],
      ],
      200,
      'scroll',
    ],
    [
      [
        [30, 25],
        [66, 25],
      ],
      200,
      'pinch',
    ],
    [
      [
        [30, 25],
        [45, 32 - UNIT],
      ],
      200,
      'scroll',
    ],
    [
      [
        [30, 25],
        [45, 32],
      ],
      200,
      'pinch',
    ],
  ])('%j that move apart after %i ms are a %s', (places, ms, expected) => {
    expect(recognised(places, PART, { ms })).toBe(expected);
  });

  test.each([0, 1])('and 1 mm by finger %i is enough', (index) => {
    expect([1 - UNIT, 1].map((mm) => recognised(TWO, { [index]: [0, mm] }, { ms: 200 }))).toEqual([
      'wait',
      'scroll',
    ]);
  });
});

describe('when one finger moves far and another rests', () => {
  test.each([
    ['the upper of two moves: the lower is a thumb', STACKED, { 0: [4, 0] }, unevenTouchpad, 'thumb'],
    ['the upper of two moves too little', STACKED, { 0: [4 - UNIT, 0] }, unevenTouchpad, 'wait'],
    [
      'the lower of two follows a little: scroll',
      STACKED,
      { 0: [4, 0], 1: [1.5, 0] },
      unevenTouchpad,
      'scroll',
    ],
    ['the upper of two moves, without thumb detection', STACKED, { 0: [4, 0] }, threeButtonTouchpad, 'wait'],
    ['the lower of two moves: scroll', STACKED, { 1: [4, 0] }, unevenTouchpad, 'scroll'],
    [
      'the upper of two moves a little the other way: pinch',
      STACKED,
      { 1: [4, 0], 0: [-1.5, 0] },
      unevenTouchpad,
      'pinch',
    ],
    [
      'the first of two side by side moves: the second is a thumb',
      TWO,
      { 0: [4, 0] },
      unevenTouchpad,
      'thumb',
    ],
    ['the lowest of three moves: pinch', STACKED_THREE, { 2: [6, 0] }, unevenTouchpad, 'pinch'],
    ['the lowest of three moves too little', STACKED_THREE, { 2: [6 - UNIT, 0] }, unevenTouchpad, 'wait'],
    [
      'the highest of three follows a little: swipe',
      STACKED_THREE,
      { 2: [6, 0], 1: [2, 0] },
      unevenTouchpad,
      'swipe',
    ],
    [
      'the highest of three moves: the lowest is a thumb',
      STACKED_THREE,
      { 1: [6, 0] },
      unevenTouchpad,
      'thumb',
    ],
    ['the middle one of three is not tracked', STACKED_THREE, { 0: [6, 0] }, unevenTouchpad, 'wait'],
    [
      'the outer two of three in a row move apart: pinch',
      [
        [30, 25],
        [45, 25],
        [60, 25],
      ],
      { 0: [-2, 0], 2: [2, 0] },
      unevenTouchpad,
      'pinch',
    ],
  ])('%s', (_, places, moves, spec, expected) => {
    expect(recognised(places, moves, { spec })).toBe(expected);
  });

  test('the moving finger goes on to move the pointer', () => {
    const act = (fingers) =>
      fingers
        .down(...STACKED)
        .move(20, 0, 200, [0])
        .up();
    expect(summaryOf(clickpad, {}, act)).toEqual(['motion']);
  });
});

describe('with tapping on', () => {
  const options = { tap: true, multiFingerDrag: 'three' };

  test.each([
    [
      [
        [20, 20],
        [50, 22],
        [80 - UNIT, 24],
      ],
      'drag',
    ],
    [
      [
        [20, 20],
        [50, 22],
        [80, 24],
      ],
      'wait',
    ],
    [
      [
        [20, 20],
        [35, 22],
        [50, 30 - UNIT],
      ],
      'drag',
    ],
    [
      [
        [20, 20],
        [35, 22],
        [50, 30],
      ],
      'wait',
    ],
  ])('three fingers at %j that have just moved too far for a tap: %s', (places, expected) => {
    expect(recognised(places, all(places, [0, 1.5]), { options })).toBe(expected);
  });

  test('three fingers that are far apart drag once they move in the same direction', () => {
    expect(recognised(STACKED_THREE, all(STACKED_THREE, [0, 3]), { options })).toBe('drag');
  });

  test('nothing is recognised while a tap is possible', () => {
    expect(recognised(TWO, all(TWO, [0, 1.2]), { ms: 170, options })).toBe('wait');
  });

  test('two fingers on a touchpad without slots scroll, but no longer at once', () => {
    const on = (tap, mm) => recognised(TWO, all(TWO, [0, mm]), { spec: semiMtPad, options: { tap } });
    expect([on(false, 0), on(true, 1.4), on(true, 1.5)]).toEqual(['scroll', 'wait', 'scroll']);
  });
});
