import { describe, expect, test } from 'vitest';
import { clickpad, twoSlotPad, withUdev } from '../../support/devices.js';
import { eventsOf, logged, setUpDevice, travelled, UNIT } from './helpers.js';
import { fuzzyTouchpad, ONE, TWO, unevenTouchpad } from './touchpads.js';

describe('a touchpad with a fuzz', () => {
  const moved = (spec, dx, dy) =>
    travelled(
      eventsOf(spec, {}, (fingers) =>
        fingers
          .down(...ONE)
          .move(0, 0, 10)
          .move(dx, dy, 10),
      ),
    );

  test('ignores the jitter of a resting finger', () => {
    const { rig, fingers } = setUpDevice(fuzzyTouchpad);
    fingers.down(...ONE);
    for (let step = 0; step < 20; step++) fingers.move(step % 2 ? -0.15 : 0.15, 0, 10);
    expect(rig.takeFinalSummary()).toEqual([]);
  });

  test('lags behind a moving finger by the fuzz of each axis', () => {
    expect([moved(fuzzyTouchpad, 1, 0), moved(fuzzyTouchpad, 0, 1)]).toEqual([
      [0.8, 0],
      [0, 0.7],
    ]);
  });

  test('lags by 0.25 mm on an axis without a fuzz', () => {
    expect(moved(withUdev(unevenTouchpad, { LIBINPUT_FUZZ_35: '4' }), 0, 1)).toEqual([0, 0.75]);
    expect(moved(withUdev(unevenTouchpad, { LIBINPUT_FUZZ_36: '4' }), 1, 0)).toEqual([0.75, 0]);
  });
});

describe('a touchpad without a fuzz', () => {
  const steps = (fingers, xs, ms = 10) => xs.forEach((x) => fingers.rest(ms - 10).move(x * UNIT, 0, 10));
  const wobbles = (act, spec = clickpad, places = ONE) => {
    const { rig, fingers } = setUpDevice(spec);
    fingers
      .rest(500)
      .down(...places)
      .move(0, 0, 10);
    act(fingers);
    return logged(rig, /wobbles, so hysteresis is on/).length;
  };

  test.each([
    [[-1, 1, -1], 1],
    [[2, -1, 1, -1, 1, -1], 1],
    [[-1, -1, 1, -1], 1],
    [[1, -1, 1], 0],
    [[-1, -1, -1], 0],
    [[-1, 1, 1, -1], 0],
  ])('given the deltas %j, detects %i wobbles', (xs, count) => {
    expect(wobbles((fingers) => steps(fingers, xs))).toBe(count);
  });

  test('detects no wobble in deltas that are more than 40 ms apart', () => {
    const wobblesAt = (ms) =>
      wobbles((fingers) => {
        steps(fingers, [-1]);
        steps(fingers, [1, -1], ms);
      });
    expect([wobblesAt(40), wobblesAt(41)]).toEqual([1, 0]);
  });

  test.each([
    ['a step in y', (fingers) => fingers.move(0, UNIT, 10)],
    ['a change of pressure', (fingers) => fingers.change(0, { pressure: 70 })],
    [
      'a new touch',
      (fingers) =>
        fingers
          .move(UNIT, 0, 10)
          .up()
          .down(...ONE)
          .move(0, 0, 10),
    ],
  ])('restarts wobble detection after %s', (_, between) => {
    expect(wobbles((fingers) => steps(between(fingers.move(-UNIT, 0, 10)), [-1]), twoSlotPad)).toBe(0);
  });

  test('detects no wobble with two fingers', () => {
    expect(wobbles((fingers) => steps(fingers, [-1, 1, -1]), clickpad, TWO)).toBe(0);
  });

  test('applies hysteresis after a wobble', () => {
    const { rig, fingers } = setUpDevice(clickpad);
    steps(fingers.down(...ONE), [0, -1, 1, -1]);
    fingers
      .up()
      .down(...ONE)
      .move(0, 0, 10);
    rig.take();
    fingers.move(1, 0, 10);
    expect(travelled(rig.take())).toEqual([0.75, 0]);
  });
});
