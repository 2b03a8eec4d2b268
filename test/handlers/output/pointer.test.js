import { describe, expect, test } from 'vitest';
import { clickpad, mouse } from '../../support/devices.js';
import { sum } from '../../support/rig.js';
import { eventsOf, scrolled } from '../touchpad/helpers.js';
import { ONE, THREE, TWO } from '../touchpad/touchpads.js';

const FIELDS = ['dx', 'dy', 'dxUnaccelerated', 'dyUnaccelerated'];
const totals = (events) => FIELDS.map((field) => sum(events, field));
const near = (values) => values.map((value) => expect.closeTo(value, 3));

test.each([
  [{}, [3, 1]],
  [{ invertX: true }, [-3, 1]],
  [{ invertY: true }, [3, -1]],
  [{ swapAxes: true }, [1, 3]],
  [{ swapAxes: true, invertX: true }, [1, -3]],
  [{ sensitivity: 2.5 }, [7.5, 2.5]],
  [{ rotation: 90 }, [-1, 3]],
  [{ rotation: 120, angleOffset: -30, invertX: true, sensitivity: 2 }, [2, 6]],
  [{ angleOffset: 30 }, [2.098, 2.366]],
  [{ transformationMatrix: [1, 2, 9, 0, 1, 9, 0, 0, 1] }, [5, 1]],
  [{ transformationMatrix: [1, 0, 0, 2, 1, 0, 0, 0, 1] }, [3, 7]],
  [{ transformationMatrix: [1, 0, 0, 0, 1, 0, 0, 0, 2], swapAxes: true }, [0.5, 1.5]],
])('with %j, a mouse that moves by 3, 1 gives %j', (options, pixels) => {
  const events = eventsOf(mouse, { accelProfile: 'flat', ...options }, (user) => user.move(3, 1));
  expect(totals(events)).toEqual(near([...pixels, ...pixels]));
});

describe('on a touchpad, transformationMatrix', () => {
  const HALF = { transformationMatrix: [0.5, 0, 0, 0, 0.5, 0, 0, 0, 1] };
  const both = (options, act) =>
    [options, { ...options, ...HALF }].map((each) => eventsOf(clickpad, each, act));

  test('applies after the acceleration, and also to edge motion', () => {
    const act = (fingers) =>
      fingers
        .down(...ONE)
        .move(47, 10, 100)
        .rest(300)
        .up();
    const [usual, halved] = both({ edgeMotion: 'always' }, act).map(totals);
    expect(halved).toEqual(near(usual.map((value) => value / 2)));
  });

  test('leaves scrolling and gestures alone', () => {
    const [usual, halved] = both({}, (fingers) =>
      fingers
        .down(...TWO)
        .move(0, 20)
        .up()
        .down(...THREE)
        .move(20, 0)
        .up(),
    );
    expect([scrolled(halved), totals(halved)]).toEqual([scrolled(usual), totals(usual)]);
  });
});

test('motion that is zero after acceleration is sent for a touchpad, but not for a mouse', () => {
  const options = { accelCustom: { motion: { step: 1, points: [0, 0] } } };
  expect(eventsOf(mouse, options, (user) => user.move(3, 1))).toEqual([]);
  expect(eventsOf(clickpad, options, (fingers) => fingers.down(...ONE).move(2, 0, 20))).toMatchObject([
    { dx: 0, dxUnaccelerated: 40 },
  ]);
});
