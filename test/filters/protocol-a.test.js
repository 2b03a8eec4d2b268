import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AssignmentSolver } from '../../src/filters/assignment-solver.js';
import { protocolA } from '../../src/filters/protocol-a.js';
import { protocolAScreen, touchscreen } from '../support/devices.js';
import { FilterBench } from '../support/filter-bench.js';

const list = (...points) =>
  points.map(([x, y]) => `ABS_MT_POSITION_X=${x} ABS_MT_POSITION_Y=${y} SYN_MT_REPORT`).join(' ') ||
  'SYN_MT_REPORT';

/** Returns the output for some frames, with `ABS_MT_` and `POSITION_` removed from the names. */
function slotted(frames, spec = protocolAScreen) {
  const bench = new FilterBench(protocolA, spec);
  frames.forEach((frame, index) => bench.at(index, frame));
  return bench.take().map((frame) => frame.replace(/ABS_MT_(POSITION_|TRACKING_)?/g, ''));
}

test('contacts keep their slots, in whatever order they are listed, and only changes are sent', () => {
  const frames = [
    list([10, 20], [500, 600]),
    list([501, 600], [10, 22]),
    list([501, 600]),
    list([9, 9], [501, 600]),
    list(),
  ];
  expect(slotted(frames)).toEqual([
    '0: SLOT=0 ID=0 X=10 Y=20 SLOT=1 ID=1 X=500 Y=600',
    '1: SLOT=0 Y=22 SLOT=1 X=501',
    '2: SLOT=0 ID=-1',
    '3: SLOT=0 ID=2 X=9 Y=9',
    '4: SLOT=0 ID=-1 SLOT=1 ID=-1',
  ]);
});

test.each([
  ['x', [100, 50], [900, 50], [880, 50]],
  ['y', [50, 100], [50, 900], [50, 880]],
])('of two contacts that differ in %s, the nearer one stays', (_, first, second, remaining) => {
  expect(slotted([list(first, second), list(remaining)])[1]).toMatch(/^1: SLOT=0 ID=-1 SLOT=1 [XY]=880$/);
});

test('a new contact sends all of its values, also those that its slot had before', () => {
  expect(slotted([list([0, 5]), list(), list([0, 5])])[2]).toBe('2: SLOT=0 ID=1 X=0 Y=5');
});

test('BTN_TOUCH going up ends the touches, and other events leave them alone', () => {
  const frames = [list([1, 2]), 'BTN_TOUCH=1', 'KEY_A=0', 'ABS_X=0', list([1, 2]), 'BTN_TOUCH=0'];
  expect(slotted(frames).slice(1)).toEqual([
    '1: BTN_TOUCH=1',
    '2: KEY_A=0',
    '3: ABS_X=0',
    '5: BTN_TOUCH=0 SLOT=0 ID=-1',
  ]);
});

test("a contact without both coordinates is dropped, and the hardware's tracking IDs are ignored", () => {
  const frame = `ABS_MT_POSITION_X=7 SYN_MT_REPORT ABS_MT_TOUCH_MAJOR=3 ABS_MT_TRACKING_ID=44 ${list([1, 2])}`;
  expect(slotted([frame])).toEqual(['0: SLOT=0 ID=0 TOUCH_MAJOR=3 X=1 Y=2']);
});

test('contacts past the tenth are left out', () => {
  const [frame] = slotted([list(...Array.from({ length: 12 }, (_, index) => [index, 0]))]);
  expect(frame).toMatch(/SLOT=9 ID=9 X=9 Y=0$/);
});

test.each([
  [1003, undefined],
  [1004, 1001],
  [1007, 1001],
  [1008, 1004],
  [1015, 1007],
  [1016, 1016],
  [990, 995],
])('with a fuzz of 8, a step from 1000 to %i gives %s', (x, wanted) => {
  const { axes } = protocolAScreen;
  // Without udev's tag for a touchscreen, the kernel's fuzz stays on the axis.
  const spec = { ...protocolAScreen, axes: { ...axes, ABS_MT_PRESSURE: { max: 2000, fuzz: 8 } } };
  const frames = [1000, x].map((pressure) => `ABS_MT_PRESSURE=${pressure} ${list([1, 1])}`);
  expect(slotted(frames, spec)[1]).toBe(wanted && `1: SLOT=0 PRESSURE=${wanted}`);
});

test('a screen with slots does not get the filter', () => {
  expect(new FilterBench(protocolA, touchscreen).filter).toBeUndefined();
});

test('an assignment matches as many as possible, at the lowest cost that a brute-force search finds', () => {
  const SIZE = 4;
  const leastCost = (costs, olds, news) => {
    if (olds.length === 0 || news.length === 0) return 0;
    const pairs = olds.flatMap((old) => news.map((match) => [old, match]));
    const rest = (old, match) =>
      leastCost(
        costs,
        olds.filter((x) => x !== old),
        news.filter((x) => x !== match),
      );
    return Math.min(...pairs.map(([old, match]) => costs[old * SIZE + match] + rest(old, match)));
  };
  const assignment = new AssignmentSolver(SIZE);
  const costLists = fc.array(fc.nat(20), { minLength: SIZE ** 2, maxLength: SIZE ** 2 });
  const property = fc.property(costLists, fc.nat(SIZE), fc.nat(SIZE), (costs, oldCount, newCount) => {
    assignment.costs.set(costs);
    assignment.solve(oldCount, newCount);
    const pairs = [...assignment.matches.slice(0, oldCount).entries()].filter(([, match]) => match >= 0);
    expect(new Set(pairs.map(([, match]) => match)).size).toBe(Math.min(oldCount, newCount));
    const cost = pairs.reduce((total, [old, match]) => total + costs[old * SIZE + match], 0);
    expect(cost).toBe(leastCost(costs, [...Array(oldCount).keys()], [...Array(newCount).keys()]));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
