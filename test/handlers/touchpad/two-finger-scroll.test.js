import { describe, expect, test } from 'vitest';
import { clickpad, TOUCHPADS } from '../../support/devices.js';
import { eventsOf, setUpDevice, PIXELS_PER_MM, SCROLL, scrolled, summaryOf, timed } from './helpers.js';
import { TWO, unevenTouchpad } from './touchpads.js';

const START = [
  [30, 10],
  [45, 10],
];

test.each([...TOUCHPADS, unevenTouchpad])(
  'on $name two fingers scroll along one axis, and stop as they lift',
  (spec) => {
    const { rig, fingers } = setUpDevice(spec);
    fingers.down(...START).move(0, 3, 50);
    rig.take();
    fingers.move(2, 30, 400).up();
    const events = rig.take();
    expect(scrolled(events)).toEqual([0, expect.closeTo(30 * PIXELS_PER_MM, 0)]);
    expect(events.at(-1)).toMatchObject({ source: 'finger', vertical: 0, horizontal: 0, kinetic: false });
  },
);

test.each(['none', 'edge'])('with the scroll method %s, two fingers do nothing', (scrollMethod) => {
  expect(
    summaryOf(clickpad, { scrollMethod }, (fingers) =>
      fingers
        .down(...TWO)
        .move(0, 20)
        .up(),
    ),
  ).toEqual([]);
});

test('a change of scroll method sends one scroll stop, immediately', () => {
  const { rig, fingers } = setUpDevice(clickpad);
  fingers.down(...TWO).move(0, 10);
  rig.take();
  fingers.rest(5).device.configure({ scrollMethod: 'edge' });
  fingers.move(0, 10).up();
  expect(timed(rig.take())).toEqual(['finger stop @205']);
});

test('a scroll that has sent nothing gets no stop', () => {
  const act = (fingers) =>
    fingers
      .down(...TWO)
      .move(0, 20)
      .up()
      .down(...TWO)
      .move(0, 2, 20)
      .up();
  expect(summaryOf(clickpad, {}, act)).toEqual(SCROLL);
});

test('a custom curve whose output is 0 starts no scroll', () => {
  const accelCustom = { scroll: { step: 1, points: [0, 0] } };
  expect(
    summaryOf(clickpad, { accelCustom }, (fingers) =>
      fingers
        .down(...TWO)
        .move(0, 20)
        .up(),
    ),
  ).toEqual([]);
});

describe('the axis lock', () => {
  const axesOf = ({ vertical, horizontal }) => (vertical ? 'v' : '') + (horizontal ? 'h' : '');
  /** Returns the axes of the last scroll event, after some straight strokes. */
  function lastAxes(...strokes) {
    const events = eventsOf(unevenTouchpad, {}, (fingers) => {
      fingers.down(...START);
      for (const stroke of strokes) fingers.move(...stroke);
    });
    return axesOf(events.at(-1));
  }

  test.each([
    [5.5, 'h'],
    [6, 'vh'],
    [17, 'vh'],
    [17.5, 'v'],
  ])('at first lets 10 mm right and %d mm down go along "%s"', (dy, axes) => {
    expect(lastAxes([10, dy, 100])).toBe(axes);
  });

  test.each([
    [[0, 8, 160], [4, 4, 80], 'v'],
    [[0, 8, 160], [10, 10, 200], 'vh'],
    [[0, 8, 160], [4, 4, 40], 'v'],
    [[0, 8, 160], [6, 6, 40], 'vh'],
  ])('after %j and %j goes along "%s"', (first, second, axes) => {
    expect(lastAxes(first, second)).toBe(axes);
  });

  test.each([
    [[0, 8], [20, 5], 'h'],
    [[0, 8], [20, 6], 'vh'],
    [[8, 0], [5, 20], 'v'],
    [[8, 0], [6, 20], 'vh'],
  ])('after %j and a pause, %j goes along "%s"', (first, second, axes) => {
    expect(lastAxes([...first, 160], [0, 0, 110], [...second, 400])).toBe(axes);
  });

  test('stays off for the rest of a scroll once both axes are open, but not for the next scroll', () => {
    expect(lastAxes([15, 15, 200], [1, 20, 400])).toBe('vh');
    const events = eventsOf(clickpad, {}, (fingers) =>
      fingers
        .down(...START)
        .move(15, 15)
        .up()
        .down(...START)
        .move(2, 10, 80),
    );
    expect(axesOf(events.at(-1))).toBe('v');
  });
});
