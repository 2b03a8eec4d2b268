import { describe, expect, test } from 'vitest';
import { clickpad, twoSlotPad, withUdev } from '../../support/devices.js';
import { eventsOf, logged, onPad, travelled, UNIT } from './on-pad.js';
import { fuzzyPad, ONE, TWO, unevenPad } from './pads.js';

describe('a pad with a fuzz', () => {
  const moved = (spec, dx, dy) =>
    travelled(
      eventsOf(spec, {}, (fingers) =>
        fingers
          .down(...ONE)
          .move(0, 0, 10)
          .move(dx, dy, 10),
      ),
    );

  test('keeps a trembling finger still', () => {
    const { rig, fingers } = onPad(fuzzyPad);
    fingers.down(...ONE);
    for (let step = 0; step < 20; step++) fingers.move(step % 2 ? -0.15 : 0.15, 0, 10);
    expect(rig.wholeStory()).toEqual([]);
  });

  test('lags behind a moving one by the fuzz of each axis', () => {
    expect([moved(fuzzyPad, 1, 0), moved(fuzzyPad, 0, 1)]).toEqual([
      [0.8, 0],
      [0, 0.7],
    ]);
  });

  test('lags by a quarter of a mm on an axis that has none', () => {
    expect(moved(withUdev(unevenPad, { LIBINPUT_FUZZ_35: '4' }), 0, 1)).toEqual([0, 0.75]);
    expect(moved(withUdev(unevenPad, { LIBINPUT_FUZZ_36: '4' }), 1, 0)).toEqual([0.75, 0]);
  });
});

describe('a pad without one', () => {
  const steps = (fingers, xs, ms = 10) => xs.forEach((x) => fingers.rest(ms - 10).move(x * UNIT, 0, 10));
  const wobbles = (act, spec = clickpad, places = ONE) => {
    const { rig, fingers } = onPad(spec);
    fingers
      .rest(500)
      .down(...places)
      .move(0, 0, 10);
    act(fingers);
    return logged(rig, /wobbles, so the jitter filter is on/).length;
  };

  test.each([
    [[-1, 1, -1], 1],
    [[2, -1, 1, -1, 1, -1], 1],
    [[-1, -1, 1, -1], 1],
    [[1, -1, 1], 0],
    [[-1, -1, -1], 0],
    [[-1, 1, 1, -1], 0],
  ])('takes the steps %j for a wobble: %i', (xs, count) => {
    expect(wobbles((fingers) => steps(fingers, xs))).toBe(count);
  });

  test('takes no steps for a wobble that are more than 40 ms apart', () => {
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
  ])('starts anew after %s', (_, between) => {
    expect(wobbles((fingers) => steps(between(fingers.move(-UNIT, 0, 10)), [-1]), twoSlotPad)).toBe(0);
  });

  test('does not watch two fingers', () => {
    expect(wobbles((fingers) => steps(fingers, [-1, 1, -1]), clickpad, TWO)).toBe(0);
  });

  test('filters from then on', () => {
    const { rig, fingers } = onPad(clickpad);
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
