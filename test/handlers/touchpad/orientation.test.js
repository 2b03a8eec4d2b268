// angleOffset, invertX, invertY and swapAxes on a touchpad.
import { describe, expect, test } from 'vitest';
import { clickpad } from '../../support/devices.js';
import { sum } from '../../support/rig.js';
import { eventsOf, scrolled } from './helpers.js';
import { ONE, THREE, TWO, unevenTouchpad } from './touchpads.js';

const deltas = (events) => [sum(events, 'dx'), sum(events, 'dy')];
const unaccelerated = (events) => [sum(events, 'dxUnaccelerated'), sum(events, 'dyUnaccelerated')];
const pinchAndShift = (fingers) => fingers.down(...TWO).moveEach({ 0: [-5, 0], 1: [5, 0] });

/** Each action moves straight down the touchpad. The second entry measures its result. */
const DOWNWARDS = {
  pointing: [(fingers) => fingers.down(...ONE).move(0, 20), deltas],
  scrolling: [(fingers) => fingers.down(...TWO).move(0, 20), scrolled],
  'edge scrolling': [(fingers) => fingers.down([97, 10]).move(1, 20), scrolled],
  swiping: [(fingers) => fingers.down(...THREE).move(0, 20), deltas],
  'swiping, unaccelerated': [(fingers) => fingers.down(...THREE).move(0, 20), unaccelerated],
  pinching: [(fingers) => pinchAndShift(fingers).move(0, 20), deltas],
};

/** Returns the movement with the options, relative to the downward movement without them. */
function outcome(name, options) {
  const [act, measure] = DOWNWARDS[name];
  const [usual, turned] = [{}, options].map((more) =>
    measure(eventsOf(unevenTouchpad, { rightEdgeScroll: 'on', ...more }, act)),
  );
  return turned.map((value) => Math.round((100 * value) / usual[1]) / 100 + 0);
}

describe.each(Object.keys(DOWNWARDS))('%s downwards', (name) => {
  test.each([
    [{ invertY: true }, [0, -1]],
    [{ invertX: true }, [0, 1]],
    [{ swapAxes: true }, [1, 0]],
    [{ angleOffset: 90 }, [-1, 0]],
    [{ angleOffset: 90, invertX: true, swapAxes: true }, [0, 1]],
  ])('with %j goes %j', (options, expected) => {
    expect(outcome(name, options)).toEqual(expected);
  });
});

test.each(['scrolling', 'edge scrolling', 'swiping'])('sensitivity does not affect %s', (name) => {
  expect(outcome(name, { sensitivity: 3 })).toEqual([0, 1]);
});

test('a slanted stroke scrolls straight down with the angleOffset that corrects it', () => {
  const slanted = (fingers) => fingers.down(...TWO).move(15, 15);
  const [usual, corrected] = [0, 45].map((angleOffset) =>
    scrolled(eventsOf(clickpad, { angleOffset }, slanted)),
  );
  expect(corrected).toEqual([0, expect.closeTo(Math.hypot(...usual))]);
});

test.each([
  [40, [0, 1]],
  [50, [-1, 0]],
  [170, [0, -1]],
])('edge scrolling stays on one axis: %i° gives %j', (angleOffset, expected) => {
  expect(outcome('edge scrolling', { angleOffset })).toEqual(expected);
});

test.each([
  [{ swapAxes: true }, [0, 1], { vertical: 0, horizontal: null }],
  [{ invertX: true }, [-1, 0], { vertical: null, horizontal: 0 }],
  [{ angleOffset: -90 }, [0, -1], { vertical: 0, horizontal: null }],
])('with %j the bottom edge goes %j, and stops on that axis', (options, signs, stop) => {
  const events = eventsOf(clickpad, { scrollMethod: 'edge', ...options }, (fingers) =>
    fingers.down([30, 57]).move(20, 0).up(),
  );
  expect(scrolled(events).map((value) => Math.sign(value) + 0)).toEqual(signs);
  expect(events.at(-1)).toMatchObject(stop);
});

test.each([
  [{ angleOffset: 90 }, 1],
  [{ invertX: true, invertY: true }, 1],
  [{ invertX: true }, -1],
  [{ swapAxes: true }, -1],
])('with %j a pinch keeps its scale, and its turn is multiplied by %i', (options, factor) => {
  const act = (fingers) => pinchAndShift(fingers).moveEach({ 0: [0, -9], 1: [0, 9] });
  const [usual, turned] = [{}, options].map((each) => eventsOf(clickpad, each, act));
  expect(sum(turned, 'angleDelta') / sum(usual, 'angleDelta')).toBeCloseTo(factor);
  expect(turned.at(-1).scale).toBe(usual.at(-1).scale);
});
