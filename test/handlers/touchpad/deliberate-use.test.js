import { describe, expect, test } from 'vitest';
import { clickpad, keyboard, withQuirks } from '../../support/devices.js';
import { setUpDevice, UNIT } from './helpers.js';
import { ONE, THREE, threeButtonTouchpad, TWO, unevenTouchpad, withToolType } from './touchpads.js';

const TAP = { tap: true };
const DRAG = { multiFingerDrag: 'three' };
const tapAndDrag = (fingers) =>
  fingers
    .tap(...ONE)
    .down(...ONE)
    .move(10, 0);
const scroll = (fingers) => fingers.down(...TWO).move(0, 10);

function laptop(options, spec = clickpad) {
  const { rig, fingers } = setUpDevice(spec, options);
  const keys = rig.add(keyboard);
  /** Types a key without letting any time pass. */
  const type = () => [1, 0].forEach((value) => keys.send({ KEY_A: value }));
  /** Whether a new finger is ignored right after the others have lifted. */
  function isPaused() {
    fingers.up();
    rig.take();
    fingers.down([20, 20]).move(10, 0, 50);
    return !rig.takeSummary().includes('motion');
  }
  return { rig, fingers, type, isPaused };
}

/** Whether a key that follows `act(fingers)` at once pauses the touchpad. */
function pausesAfter(act, options, spec) {
  const { fingers, type, isPaused } = laptop(options, spec);
  act(fingers);
  type();
  return isPaused();
}

describe('a key does not start a pause', () => {
  test.each([
    ['a two-finger scroll', {}, scroll, 'finger scroll'],
    [
      'an edge scroll',
      { scrollMethod: 'edge' },
      (fingers) => fingers.down([97, 10]).move(0, 10),
      'finger scroll',
    ],
    [
      'a circular scroll',
      { circularScroll: true },
      (fingers) => fingers.down([97, 10]).move(0, 10),
      'finger scroll',
    ],
    ['a swipe', {}, (fingers) => fingers.down(...THREE).move(0, 10), 'swipe update 3'],
    [
      'a swipe that may become a drag',
      DRAG,
      (fingers) => fingers.down(...THREE).move(0, 6, 30),
      'swipe update 3',
    ],
    [
      'a pinch',
      {},
      (fingers) => fingers.down([40, 20], [55, 35]).moveEach({ 0: [-8, -8], 1: [8, 8] }),
      'pinch update 2',
    ],
    ['a three-finger drag', DRAG, (fingers) => fingers.down(...THREE).move(0, 5, 300), 'motion'],
    ['a tap-and-drag', TAP, tapAndDrag, 'motion'],
    [
      'a drag lock',
      { ...TAP, tapDragLock: 'sticky' },
      (fingers) =>
        tapAndDrag(fingers)
          .up()
          .down(...ONE)
          .move(5, 0),
      'motion',
    ],
    [
      'a press of the clickpad',
      {},
      (fingers) =>
        fingers
          .down(...ONE)
          .press()
          .move(5, 0),
      'motion',
    ],
  ])('during %s, which continues', (_, options, act, continuation) => {
    const { rig, fingers, type } = laptop(options);
    act(fingers);
    rig.take();
    type();
    fingers.move(0, 3, 30);
    expect(rig.takeSummary()).toEqual(['KEY_A down', 'KEY_A up', continuation]);
  });

  test('during a scroll around a round touchpad', () => {
    const round = withQuirks(clickpad, 'ModelCircularTouchpad=1');
    const { rig, fingers, type } = laptop({ scrollMethod: 'circular' }, round);
    fingers.down([75, 30]).move(0, 5);
    type();
    fingers.move(0, 5);
    expect(rig.takeSummary()).toEqual(['finger scroll', 'KEY_A down', 'KEY_A up', 'finger scroll']);
  });

  test('while a separate button is down', () => {
    expect(pausesAfter((fingers) => fingers.press('BTN_RIGHT'), {}, threeButtonTouchpad)).toBe(false);
    expect(pausesAfter((fingers) => fingers.click('BTN_RIGHT'), {}, threeButtonTouchpad)).toBe(true);
  });

  test('and does not count towards disableWhileTypingKeystrokes', () => {
    const { fingers, type, isPaused } = laptop({ disableWhileTypingKeystrokes: 2 });
    scroll(fingers);
    type();
    fingers.up();
    type();
    expect(isPaused()).toBe(false);
    type();
    expect(isPaused()).toBe(true);
  });
});

test.each([
  ['two fingers that rest', {}, (fingers) => fingers.down(...TWO).rest(600)],
  [
    'two fingers that cannot scroll',
    { scrollMethod: 'none' },
    (fingers) => fingers.down(...TWO).move(0, 25, 600),
  ],
  ['a scroll that has ended', {}, (fingers) => scroll(fingers).up()],
  [
    'a finger that rests in a scroll edge',
    { scrollMethod: 'edge', clickMethod: 'none' },
    (fingers) => fingers.down([97, 20]).rest(600),
  ],
  ['a tap that no drag has followed yet', TAP, (fingers) => fingers.tap(...ONE)],
  [
    'a three-finger drag whose fingers have lifted',
    DRAG,
    (fingers) =>
      fingers
        .down(...THREE)
        .move(0, 5, 300)
        .up(),
  ],
])('a key starts a pause after %s', (_, options, act) => {
  expect(pausesAfter(act, options)).toBe(true);
});

describe('a single finger', () => {
  // The first delta of a touch is always discarded.
  const moving = (dx, dy, ms) => (fingers) =>
    fingers
      .down([30, 15])
      .move(1, 0, 10)
      .move(dx, dy, 100)
      .rest(ms - 110);

  test.each([
    ['500 ms and 21 mm', moving(21, 0, 500), false],
    ['499 ms and 21 mm', moving(21, 0, 499), true],
    ['500 ms and 20 mm', moving(20, 0, 500), false],
    ['500 ms and just under 20 mm', moving(20 - UNIT, 0, 500), true],
    ['500 ms and 21 mm downwards', moving(0, 21, 500), false],
    ['500 ms and 19 mm downwards', moving(0, 19, 500), true],
    [
      'a path that returns to its start',
      (fingers) =>
        fingers
          .down(...ONE)
          .move(11, 0, 300)
          .move(-11, 0, 300),
      false,
    ],
    [
      'a path that an earlier touch has made',
      (fingers) =>
        moving(
          21,
          0,
          500,
        )(fingers)
          .up()
          .down(...ONE)
          .rest(600),
      true,
    ],
    ['a second finger has landed', (fingers) => moving(21, 0, 500)(fingers).down([65, 15]), true],
    ['a palm has landed', (fingers) => moving(21, 0, 500)(fingers).down([80, 30, { palm: true }]), false],
    ['a path as a palm', (fingers) => fingers.down([30, 15, { palm: true }]).move(25, 0, 600), true],
  ])('after %s', (_, act, pauses) => {
    expect(pausesAfter(act, {}, withToolType(unevenTouchpad))).toBe(pauses);
  });
});

test('a pause that has begun is extended even while a button is down', () => {
  const { fingers, type, isPaused } = laptop({}, threeButtonTouchpad);
  type();
  fingers.press('BTN_LEFT');
  type();
  fingers.rest(300);
  expect(isPaused()).toBe(true);
});
