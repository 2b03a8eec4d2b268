import { describe, expect, test } from 'vitest';
import { clickpad, semiMtPad, twoSlotPad } from '../../support/devices.js';
import { logged, onPad, storyOf, UNIT } from './on-pad.js';
import { FOUR, THREE, threeButtonPad, TWO, unevenPad } from './pads.js';

/** What the fingers are taken for after they have made one step each, so many ms after landing. */
function verdict(places, moves, { spec = unevenPad, ms = 50, options } = {}) {
  const { rig, fingers } = onPad(spec, options);
  // Some pads treat the first touch of their life differently.
  fingers.down([50, 25]).rest(300).up().rest(500);
  fingers
    .down(...places)
    .rest(ms - 10)
    .moveEach(moves, 10);
  if (logged(rig, /as a thumb/).length > 0) return 'thumb';
  return /(?:ready to|starting a) (\w+)/.exec(rig.messages)?.[1] ?? 'wait';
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

describe('fingers that move alike', () => {
  test.each([
    [TWO, 1.5, 'scroll'],
    [THREE, 2, 'swipe'],
    [FOUR, 2.5, 'swipe'],
  ])('at %j must go %d mm for a %s', (places, mm, expected) => {
    expect([mm - UNIT, mm].map((dy) => verdict(places, all(places, [0, dy])))).toEqual(['wait', expected]);
  });

  test('need not move at all if there are more than slots', () => {
    expect(verdict(THREE, {}, { spec: twoSlotPad })).toBe('swipe');
    expect(verdict(TWO, {}, { spec: twoSlotPad })).toBe('wait');
  });

  test.each([
    [[3, 3], 'scroll'],
    [[3, 0], 'pinch'],
    [[0, -3], 'pinch'],
  ])('one going down and one by %j are a %s', (move, expected) => {
    expect(verdict(TWO, { 0: [0, 3], 1: move })).toBe(expected);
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
  ])('%j that part after %i ms are a %s', (places, ms, expected) => {
    expect(verdict(places, PART, { ms })).toBe(expected);
  });

  test.each([0, 1])('and 1 mm by finger %i is enough', (index) => {
    expect([1 - UNIT, 1].map((mm) => verdict(TWO, { [index]: [0, mm] }, { ms: 200 }))).toEqual([
      'wait',
      'scroll',
    ]);
  });
});

describe('when one finger goes far and another stays', () => {
  test.each([
    [STACKED, { 0: [4, 0] }, unevenPad, 'thumb'],
    [STACKED, { 0: [4 - UNIT, 0] }, unevenPad, 'wait'],
    [STACKED, { 0: [4, 0], 1: [1.5, 0] }, unevenPad, 'scroll'],
    [STACKED, { 0: [4, 0] }, threeButtonPad, 'wait'],
    [STACKED, { 1: [4, 0] }, unevenPad, 'scroll'],
    [STACKED, { 1: [4, 0], 0: [-1.5, 0] }, unevenPad, 'pinch'],
    [TWO, { 0: [4, 0] }, unevenPad, 'thumb'],
    [STACKED_THREE, { 2: [6, 0] }, unevenPad, 'pinch'],
    [STACKED_THREE, { 2: [6 - UNIT, 0] }, unevenPad, 'wait'],
    [STACKED_THREE, { 2: [6, 0], 1: [2, 0] }, unevenPad, 'swipe'],
    [STACKED_THREE, { 1: [6, 0] }, unevenPad, 'thumb'],
    [STACKED_THREE, { 0: [6, 0] }, unevenPad, 'wait'],
    [
      [
        [30, 25],
        [45, 25],
        [60, 25],
      ],
      { 0: [-2, 0], 2: [2, 0] },
      unevenPad,
      'pinch',
    ],
  ])('case %#', (places, moves, spec, expected) => {
    expect(verdict(places, moves, { spec })).toBe(expected);
  });

  test('the other goes on to point', () => {
    const act = (fingers) =>
      fingers
        .down(...STACKED)
        .move(20, 0, 200, [0])
        .up();
    expect(storyOf(clickpad, {}, act)).toEqual(['motion']);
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
    expect(verdict(places, all(places, [0, 1.5]), { options })).toBe(expected);
  });

  test('three fingers that are far apart drag once they move alike', () => {
    expect(verdict(STACKED_THREE, all(STACKED_THREE, [0, 3]), { options })).toBe('drag');
  });

  test('nothing is recognised while a tap is possible', () => {
    expect(verdict(TWO, all(TWO, [0, 1.2]), { ms: 170, options })).toBe('wait');
  });

  test('two fingers on a pad without slots scroll, but no longer at once', () => {
    const on = (tap, mm) => verdict(TWO, all(TWO, [0, mm]), { spec: semiMtPad, options: { tap } });
    expect([on(false, 0), on(true, 1.4), on(true, 1.5)]).toEqual(['scroll', 'wait', 'scroll']);
  });
});
