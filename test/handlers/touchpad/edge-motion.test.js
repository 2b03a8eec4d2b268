import { describe, expect, test } from 'vitest';
import { clickpad, keyboard, trackpoint } from '../../support/devices.js';
import { sum } from '../../support/rig.js';
import { setUpDevice, UNIT } from './helpers.js';
import { ONE, THREE, TWO, unevenTouchpad } from './touchpads.js';

const ALWAYS = { edgeMotion: 'always' };
const toRightEdge = (fingers) => fingers.down(...ONE).move(47, 0, 400);

/** The pixels that the pointer moves in the second after `act`: [right, down]. */
function edgeMotionAfter(options, act) {
  const { rig, fingers } = setUpDevice(unevenTouchpad, options);
  act(fingers, rig);
  rig.take();
  rig.wait(1000);
  const events = rig.take('pointer-motion');
  return ['dx', 'dy'].map((field) => Math.round(sum(events, field)) + 0);
}

test.each([
  [{}, [0, 0]],
  [{ edgeMotion: 'dragging' }, [0, 0]],
  [ALWAYS, [400, 0]],
  [{ ...ALWAYS, edgeMotionSpeed: 100 }, [100, 0]],
  [{ ...ALWAYS, edgeMotionWidth: 2 }, [0, 0]],
  [{ ...ALWAYS, sensitivity: 3, accelSpeed: 1 }, [400, 0]],
  [{ ...ALWAYS, invertX: true }, [-400, 0]],
  [{ ...ALWAYS, angleOffset: 90 }, [0, 400]],
  [{ ...ALWAYS, rightEdgeScroll: 'on' }, [400, 0]],
])('with %j, a second at the right edge gives %j', (options, pixels) => {
  expect(edgeMotionAfter(options, toRightEdge)).toEqual(pixels);
});

test.each([
  [
    [5, 25],
    [0, 0],
  ],
  [
    [5 - UNIT, 25],
    [-400, 0],
  ],
  [
    [95, 25],
    [0, 0],
  ],
  [
    [95 + UNIT, 25],
    [400, 0],
  ],
  [
    [50, 4],
    [0, -400],
  ],
  [
    [50, 56],
    [0, 400],
  ],
  [
    [2, 58],
    [-283, 283],
  ],
])('a finger that moves to %j gives %j', ([x, y], pixels) => {
  expect(edgeMotionAfter(ALWAYS, (fingers) => fingers.down([50, 25]).move(x - 50, y - 25, 400))).toEqual(
    pixels,
  );
});

test('the pointer moves in even steps of 10 ms, whatever frames arrive in between', () => {
  const { rig, fingers } = setUpDevice(clickpad, ALWAYS);
  toRightEdge(fingers).rest(3).change(0, {});
  rig.take();
  fingers.rest(20);
  expect(rig.take()).toMatchObject(
    [420_000, 430_000].map((time) => ({ time, dx: 4, dy: 0, dxUnaccelerated: 4 })),
  );
});

describe('any held button counts as a drag', () => {
  test.each([
    ['by a tap', { tap: true }, (fingers) => toRightEdge(fingers.tap(...ONE))],
    [
      'by pressing the touchpad',
      {},
      (fingers) =>
        fingers
          .down(...ONE)
          .press()
          .move(47, 0, 400),
    ],
    ['by three fingers', { multiFingerDrag: 'three' }, (fingers) => fingers.down(...THREE).move(37, 0, 900)],
    [
      'by dragLockButtons',
      { dragLockButtons: [3, 1] },
      (fingers) => toRightEdge(fingers.down([80, 57]).click().up()),
    ],
    [
      'on the trackpoint',
      {},
      (fingers, rig) => rig.add(trackpoint).press('BTN_RIGHT') && toRightEdge(fingers),
    ],
  ])('%s', (_, options, act) => {
    expect(edgeMotionAfter({ edgeMotion: 'dragging', ...options }, act)).toEqual([400, 0]);
  });

  test('but a held key does not', () => {
    const act = (fingers, rig) => rig.add(keyboard).press('KEY_LEFTSHIFT') && toRightEdge(fingers);
    expect(edgeMotionAfter({ edgeMotion: 'dragging' }, act)).toEqual([0, 0]);
  });
});

test.each([
  ['the finger lifts', (fingers) => toRightEdge(fingers).up()],
  ['the finger leaves the edge', (fingers) => toRightEdge(fingers).move(-5, 0)],
  ['a key is typed', (fingers, rig) => toRightEdge(fingers) && rig.add(keyboard).click('KEY_A')],
  ['it is switched off', (fingers) => toRightEdge(fingers).device.configure({ edgeMotion: 'off' })],
  ['two fingers scroll there', (fingers) => fingers.down(...TWO).move(0, 33, 400)],
  ['only a palm is there', (fingers) => fingers.down([2, 20]).move(0, 5)],
  [
    'only a thumb is there',
    (fingers) =>
      fingers
        .down([30, 58])
        .rest(300)
        .down(...ONE)
        .move(9, 0, 400, [1]),
  ],
])('nothing moves when %s', (_, act) => {
  expect(edgeMotionAfter(ALWAYS, act)).toEqual([0, 0]);
});
