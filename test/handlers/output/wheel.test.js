import { describe, expect, test } from 'vitest';
import { fineMouse, mouse, withUdev } from '../../support/devices.js';
import { eventsOf, setUpDevice as withDevice, summaryOf } from '../touchpad/helpers.js';

/** Turns the wheel down by each number of clicks, and returns each event as [v120, clicks]. */
function turned(options, turns) {
  const events = eventsOf(mouse, options, (user) =>
    turns.forEach((clicks) => user.turn({ REL_WHEEL: -clicks })),
  );
  return events.map(({ verticalV120, verticalClicks }) => [verticalV120, verticalClicks]);
}

test('each axis has its own event, in degrees, 120ths and clicks', () => {
  const spec = withUdev(mouse, { MOUSE_WHEEL_CLICK_ANGLE: '20', MOUSE_WHEEL_CLICK_ANGLE_HORIZONTAL: '10' });
  const none = {
    vertical: null,
    horizontal: null,
    verticalV120: 0,
    horizontalV120: 0,
    verticalClicks: 0,
    horizontalClicks: 0,
  };
  const common = { ...none, source: 'wheel', kinetic: false };
  expect(eventsOf(spec, {}, (user) => user.turn({ REL_WHEEL: 2 }).turn({ REL_HWHEEL: 3 }))).toMatchObject([
    { ...common, vertical: -40, verticalV120: -240, verticalClicks: -2 },
    { ...common, horizontal: 30, horizontalV120: 360, horizontalClicks: 3 },
  ]);
});

// prettier-ignore
describe('with a scroll factor', () => {
  test.each([
    [0.5,   [1, 1, 1],    [[60, 0], [60, 1], [60, 0]]],
    [1.5,   [1, 1],       [[180, 1], [180, 2]]],
    [-2,    [1],          [[-240, -2]]],
    [0.0125, [1, 1, 1],   [[1, 0], [2, 0], [1, 0]]],
    [0.5,   [1, -1, -1],  [[60, 0], [-60, 0], [-60, -1]]],
  ])('of %d, the turns %j give %j', (verticalScrollFactor, turns, expected) => {
    expect(turned({ verticalScrollFactor }, turns)).toEqual(expected);
  });

  test.each([
    ['two half clicks make one', 0.5, [1, 1, 1, 1],      [[120, 1], [120, 1]]],
    ['the remainder is carried over', 1.5, [1, 1],            [[120, 1], [240, 2]]],
    ['a change of direction discards the remainder', 0.5, [1, -1, -1],       [[-120, -1]]],
    ['no click is lost to rounding in 100 turns', 0.57, Array(100).fill(1), Array(57).fill([120, 1])],
    ['ten tenths make one click', 0.1, Array(10).fill(1), [[120, 1]]],
  ])('and without high resolution, %s (factor %d)', (_, scrollFactor, turns, expected) => {
    expect(turned({ scrollFactor, highResolutionWheel: false }, turns)).toEqual(expected);
  });
});

test('a click without a high-resolution value is reported as a wheel-clicks notice', () => {
  const { rig, fingers: user } = withDevice(
    withUdev(fineMouse, { MOUSE_WHEEL_CLICK_ANGLE_HORIZONTAL: '10' }),
  );
  const notices = [];
  rig.input.on('wheel-clicks', (notice) => notices.push(notice));
  user.turn({ REL_WHEEL_HI_RES: 120, REL_WHEEL: 1 }).turn({ REL_WHEEL: 2 }).turn({ REL_HWHEEL: 1 });
  expect(rig.take()).toMatchObject([{ verticalV120: -120, verticalClicks: -1 }]);
  expect(notices).toMatchObject([
    { time: 20_000, axis: 'vertical', clicks: -2, degrees: -30 },
    { time: 30_000, axis: 'horizontal', clicks: 1, degrees: 10 },
  ]);
});

test('the two axes accumulate their fractions separately', () => {
  const act = (user) => user.turn({ REL_WHEEL: -1 }).turn({ REL_HWHEEL: 1 });
  expect(summaryOf(mouse, { scrollFactor: 0.5, highResolutionWheel: false }, act)).toEqual([]);
});

test('a high-resolution wheel mapped to buttons clicks for whole clicks, but not for rocking', () => {
  const summary = (...turns) =>
    summaryOf(fineMouse, { buttonMapping: [1, 2, 3, 8, 9] }, (user) =>
      turns.forEach((v120) => user.turn({ REL_WHEEL_HI_RES: v120 })),
    );
  expect([summary(60, 60, 60), summary(60, -60, 60, -60)]).toEqual([['BTN_SIDE down', 'BTN_SIDE up'], []]);
});

test('a button mapped to a scroll direction scrolls when it is pressed, with the scroll factors', () => {
  const options = { buttonMapping: [1, 2, 4], naturalScroll: true, scrollFactor: 2 };
  const events = eventsOf(mouse, options, (user) => user.click('BTN_RIGHT'));
  expect(events).toMatchObject([{ time: 30_000, source: 'wheel', verticalV120: -240, verticalClicks: -2 }]);
});
