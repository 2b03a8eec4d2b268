import { describe, expect, test } from 'vitest';
import { clickpad, keyboard, MULTITOUCH_CLICKPADS, semiMtPad, twoSlotPad } from '../../support/devices.js';
import { click, sum } from '../../support/rig.js';
import {
  eventsOf,
  gesture,
  logged,
  setUpDevice,
  SCROLL,
  summaryOf,
  timed,
  travelled,
  UNIT,
} from './helpers.js';
import { FOUR, ONE, THREE, threeButtonTouchpad, TWO } from './touchpads.js';

const HOLDS = { holds: true };
const holdsIn = (events) => timed(events).filter((text) => text.startsWith('hold'));

describe.each(MULTITOUCH_CLICKPADS)('on $name', (spec) => {
  test('three fingers swipe', () => {
    expect(
      summaryOf(spec, {}, (fingers) =>
        fingers
          .down(...THREE)
          .move(25, 0)
          .up(),
      ),
    ).toEqual(gesture('swipe', 3));
  });

  test('two fingers that move apart pinch', () => {
    const act = (fingers) =>
      fingers
        .down(...TWO)
        .moveEach({ 0: [-16, 0], 1: [16, 0] })
        .up();
    expect(summaryOf(spec, {}, act)).toEqual(gesture('pinch', 2));
  });
});

test('four fingers swipe, and five do nothing', () => {
  const sweep = (places) =>
    summaryOf(
      clickpad,
      {},
      (fingers) =>
        fingers
          .down(...places)
          .move(0, 20)
          .up(),
      HOLDS,
    );
  expect([sweep(FOUR), sweep([...FOUR, [85, 30]])]).toEqual([gesture('swipe', 4), []]);
});

test.each([{}, { tap: true }])('with %j, a touchpad without slots sends no gestures', (options) => {
  const act = (fingers) =>
    fingers
      .down(...THREE)
      .rest(300)
      .move(0, 20)
      .up()
      .down(...ONE)
      .rest(300)
      .up();
  expect(summaryOf(semiMtPad, options, act, HOLDS)).toEqual([]);
});

test('the log names each state', () => {
  const { rig, fingers } = setUpDevice(clickpad, { multiFingerDrag: 'four' });
  fingers
    .down(...ONE)
    .rest(50)
    .move(0.2, 0, 20)
    .move(5, 0)
    .up();
  fingers
    .down(...TWO)
    .move(0, 10)
    .up();
  fingers
    .down(...TWO)
    .moveEach({ 0: [-9, 0], 1: [9, 0] }, 100)
    .up();
  fingers
    .down(...THREE)
    .move(0, 10)
    .up();
  fingers
    .down(...FOUR)
    .move(0, 5)
    .up()
    .rest(800);
  const states = logged(rig, /^gesture: /).map((line) => line.split(' → ')[1]);
  expect(
    states
      .join(' > ')
      .split(' > none')
      .map((run) => run.replace(/^ > /, '')),
  ).toEqual([
    'unknown > hold > hold and motion > pointer motion',
    'unknown > scroll start > scroll',
    'unknown > pinch start > pinch',
    'unknown > swipe start > swipe',
    'drag or swipe > drag start > drag > drag released',
    '',
  ]);
});

describe('a hold', () => {
  test.each([
    [ONE, {}, 40],
    [TWO, {}, 40],
    [THREE, {}, 180],
    [FOUR, {}, 180],
    [TWO, { tap: true }, 40],
    [THREE, { tap: true, tapTimeout: 300 }, 300],
    [FOUR, { tap: true, tapTimeout: 300 }, 180],
  ])('of %j with %j begins after %i ms', (places, options, ms) => {
    const events = eventsOf(clickpad, options, (fingers) =>
      fingers
        .down(...places)
        .rest(490)
        .up(),
    );
    expect(timed(events)).toEqual([`hold begin ${places.length} @${ms}`, `hold end ${places.length} @500`]);
  });

  test('of three fingers begins on its own timer if they can no longer tap', () => {
    const act = (fingers) =>
      fingers
        .down(...FOUR)
        .up(3)
        .rest(400)
        .up();
    expect(holdsIn(eventsOf(clickpad, { tap: true }, act))).toEqual(['hold begin 3 @190', 'hold end 3 @420']);
  });

  test.each([
    [0.5 - UNIT, ['hold begin 1', 'motion', 'hold end 1']],
    [0.5, ['hold begin 1', 'hold end 1 cancelled', 'motion']],
  ])('and a step of %d mm give %j', (mm, summary) => {
    const act = (fingers) =>
      fingers
        .down(...ONE)
        .move(0, 0, 50)
        .move(mm, 0, 10)
        .up();
    expect(summaryOf(clickpad, {}, act, HOLDS)).toEqual(summary);
  });

  test('is cancelled once small movements add up to 0.5 mm', () => {
    const act = (fingers) =>
      fingers
        .down(...ONE)
        .move(0, 0, 50)
        .move(0.5, 0, 50)
        .up();
    expect(summaryOf(clickpad, {}, act, HOLDS)).toEqual(['hold begin 1', 'motion', 'hold end 1 cancelled']);
  });

  test('begins after a very small movement, but not after a larger one', () => {
    const after = (mm) =>
      holdsIn(
        eventsOf(clickpad, {}, (fingers) =>
          fingers
            .down(...ONE)
            .move(mm, 0, 20)
            .rest(200)
            .up(),
        ),
      );
    expect([after(0.4), after(0.6)]).toEqual([['hold begin 1 @40', 'hold end 1 @230'], []]);
  });

  test.each([0, 0.2])('is cancelled 100 ms after another finger lands (drift: %d mm)', (mm) => {
    const act = (fingers) => fingers.down(TWO[0]).rest(80).move(mm, 0, 20).down(TWO[1]).rest(300);
    expect(holdsIn(eventsOf(clickpad, {}, act))).toEqual(['hold begin 1 @40', 'hold end 1 cancelled @200']);
  });

  test('restarts its timer if a finger lands before it begins', () => {
    const act = (fingers) => fingers.down(TWO[0]).rest(30).down(TWO[1]).rest(90).up();
    expect(holdsIn(eventsOf(clickpad, {}, act))).toEqual(['hold begin 2 @70', 'hold end 2 @130']);
  });

  test('ends before the scroll that follows it', () => {
    const act = (fingers) =>
      fingers
        .down(...TWO)
        .rest(100)
        .move(0, 10)
        .up();
    expect(summaryOf(clickpad, {}, act, HOLDS)).toEqual(['hold begin 2', 'hold end 2 cancelled', ...SCROLL]);
  });
});

describe('a change in the number of fingers', () => {
  const swipe = (fingers) => fingers.down(...THREE).move(10, 0);

  test('ends a swipe properly if all lift within 100 ms', () => {
    const lastAfter = (ms) =>
      summaryOf(clickpad, {}, (fingers) =>
        swipe(fingers)
          .up(2)
          .rest(ms - 10)
          .up(),
      ).at(-1);
    expect([lastAfter(99), lastAfter(100)]).toEqual(['swipe end 3', 'swipe end 3 cancelled']);
  });

  test('does not end a swipe if it is brief, but the movement during it is lost', () => {
    const { rig, fingers } = setUpDevice(clickpad);
    swipe(fingers).down(FOUR[3]);
    rig.take();
    fingers.move(3, 0, 50).up(3);
    expect(rig.takeSummary()).toEqual([]);
    fingers.move(10, 0).up();
    expect(rig.takeSummary()).toEqual(['swipe update 3', 'swipe end 3']);
  });

  test.each([
    ['a swipe', swipe, ['swipe end 3 cancelled', ...SCROLL]],
    ['a scroll', (fingers) => fingers.down(...TWO).move(0, 10), ['finger stop', 'motion']],
    [
      'a pinch',
      (fingers) => fingers.down(...TWO).moveEach({ 0: [-9, 0], 1: [9, 0] }),
      ['pinch end 2 cancelled', 'motion'],
    ],
  ])('that lasts cancels %s, and the remaining fingers start a new gesture', (_, begin, summary) => {
    const { rig, fingers } = setUpDevice(clickpad);
    begin(fingers);
    rig.take();
    fingers.up(0).move(0, 15, 300).up();
    expect(rig.takeSummary()).toEqual(summary);
  });

  test('turns pointer motion into scrolling at once', () => {
    const act = (fingers) => fingers.down(TWO[0]).move(0, 3, 30).down(TWO[1]).move(0, 8, 80).up();
    expect(summaryOf(clickpad, {}, act)).toEqual(['motion', ...SCROLL]);
  });

  test('applies at once to a swipe that has not moved yet', () => {
    const spec = { ...twoSlotPad, codes: clickpad.codes };
    expect(
      summaryOf(spec, {}, (fingers) =>
        fingers
          .down(...THREE)
          .down(FOUR[3])
          .move(0, 5, 50)
          .up(),
      ),
    ).toEqual(gesture('swipe', 4));
  });
});

describe('a click', () => {
  test('ends a swipe before its button', () => {
    const summary = summaryOf(clickpad, {}, (fingers) =>
      fingers
        .down(...THREE)
        .move(10, 0)
        .click()
        .up(),
    );
    expect(summary).toEqual([...gesture('swipe', 3), ...click('BTN_LEFT')]);
  });

  test('by a thumb leaves two other fingers free to scroll, until its release cancels that', () => {
    const act = (fingers) =>
      fingers.down([20, 57]).press().rest(200).down([50, 10], [65, 10]).move(0, 15, 200, [1, 2]).release();
    expect(summaryOf(clickpad, {}, act)).toEqual([
      'BTN_LEFT down',
      'finger scroll',
      'BTN_LEFT up',
      'finger stop',
    ]);
  });
});

describe('a pinch', () => {
  const pinch = (moves, places = TWO) =>
    eventsOf(clickpad, {}, (fingers) =>
      fingers
        .down(...places)
        .moveEach({ 0: [-2.5, 0], 1: [2.5, 0] }, 10)
        .moveEach({ 0: [-0.5, 0] }, 10)
        .moveEach(moves)
        .up(),
    );

  test('is scaled from the spread at which it was recognised', () => {
    const events = pinch({ 0: [-9.5, 0], 1: [10, 0] });
    expect([events[0], events.at(-2), events.at(-1)]).toMatchObject([
      { type: 'gesture-pinch-begin', scale: 1 },
      { type: 'gesture-pinch-update', scale: 2 },
      { type: 'gesture-pinch-end', scale: 2, cancelled: false },
    ]);
  });

  test.each([
    [10.25, 45],
    [-10.25, -45],
  ])('whose right finger goes down by %d mm, and its left one up, turns by %i°', (mm, degrees) => {
    expect(sum(pinch({ 0: [0, -mm], 1: [0, mm] }), 'angleDelta')).toBeCloseTo(degrees);
  });

  test('reports the smaller rotation where the angle wraps round', () => {
    const act = (fingers) =>
      fingers
        .down(...TWO)
        .moveEach({ 0: [-5, 0], 1: [5, 0] })
        .move(0, 3, 30, [0])
        .move(0, -6, 60, [0])
        .move(0, 6, 60, [0]);
    const turns = eventsOf(clickpad, {}, act).map(({ angleDelta = 0 }) => Math.abs(angleDelta));
    expect(Math.max(...turns)).toBeCloseTo(2.29, 1);
  });

  test('sends updates when only its centre moves, and none when it rests', () => {
    const shifts = pinch({ 0: [0, 5], 1: [0, 5] });
    expect(shifts.at(-2)).toMatchObject({ dx: 0, dyUnaccelerated: expect.closeTo(2.63, 1), angleDelta: 0 });
    expect(pinch({}).map(({ type }) => type)).toEqual(['gesture-pinch-begin', 'gesture-pinch-end']);
  });

  test('whose fingers start at one spot has a finite scale', () => {
    const act = (fingers) =>
      fingers
        .down([48, 25], [52, 25])
        .moveEach({ 0: [2, 0], 1: [-2, 0] }, 10)
        .move(0, 1, 10)
        .moveEach({ 0: [-1, 0], 1: [1, 0] }, 10)
        .moveEach({ 0: [-1, 0], 1: [1, 0] }, 10)
        .up();
    expect(eventsOf(clickpad, {}, act).map(({ scale }) => scale)).toEqual([1, 1, 2, 2]);
  });

  test('replaces a scroll whose fingers move apart within 300 ms', () => {
    const partingAt = (ms) => (fingers) =>
      fingers
        .rest(500)
        .down(...TWO)
        .move(0, 2, 40)
        .rest(ms - 60)
        .moveEach({ 0: [-6, -2], 1: [6, -2] }, 10)
        .rest(0)
        .moveEach({ 0: [-1, 0], 1: [1, 0] }, 10)
        .moveEach({ 0: [-5, 0], 1: [5, 0] })
        .up();
    expect(summaryOf(clickpad, {}, partingAt(309))).toEqual([...SCROLL, ...gesture('pinch', 2)]);
    expect(summaryOf(clickpad, {}, partingAt(310))).toEqual(SCROLL);
  });
});

describe.each([
  ['three', THREE],
  ['four', FOUR],
])('dragging with %s fingers', (multiFingerDrag, places) => {
  const count = places.length;
  const drag = (fingers) => fingers.down(...places).move(10, 0, 400);
  /** Sets up a touchpad in the middle of a drag, and discards the events so far. */
  function dragging(options) {
    const { rig, fingers } = setUpDevice(clickpad, { multiFingerDrag, ...options });
    drag(fingers);
    expect(rig.takeSummary().slice(-3)).toEqual([`swipe end ${count} cancelled`, 'BTN_LEFT down', 'motion']);
    return { rig, fingers };
  }

  test.each([{}, { tap: true }])('with %j survives a short lift', (options) => {
    const { rig, fingers } = dragging(options);
    drag(fingers.up().rest(200));
    expect(rig.takeSummary()).toEqual(['motion']);
    fingers.up();
    expect(rig.takeFinalSummary()).toEqual(['BTN_LEFT up']);
  });

  test('ends 700 ms after the lift, with the time of the lift', () => {
    const { rig, fingers } = dragging();
    fingers.up().rest(699);
    expect(rig.take()).toEqual([]);
    fingers.rest(1);
    expect(timed(rig.take())).toEqual(['BTN_LEFT up @410']);
  });

  test('continues if the fingers return and only rest', () => {
    const { rig, fingers } = dragging();
    fingers.up().down(...places);
    expect(rig.takeFinalSummary()).toEqual([]);
  });

  test('moves the pointer as far as the fingers go', () => {
    const { rig, fingers } = dragging();
    fingers.move(0, 10);
    expect(travelled(rig.take())).toEqual([0, 10]);
  });

  test.each([
    [5, [`swipe end ${count}`]],
    [5 - UNIT, [`swipe end ${count} cancelled`, 'BTN_LEFT down', 'motion', 'BTN_LEFT up']],
  ])('is a swipe instead after %d mm in the first 80 ms: %j', (mm, summary) => {
    const act = (fingers) =>
      fingers
        .down(...places)
        .move(mm, 0, 70)
        .move(10, 0)
        .up();
    expect(summaryOf(clickpad, { multiFingerDrag }, act).slice(2)).toEqual(summary);
  });

  test('decides after 80 ms, and presses with the next frame', () => {
    const events = eventsOf(clickpad, { multiFingerDrag }, (fingers) =>
      fingers
        .down(...places)
        .rest(200)
        .move(0, 0, 10),
    );
    expect(timed(events)).toEqual([
      `swipe begin ${count} @0`,
      `swipe end ${count} cancelled @80`,
      'BTN_LEFT down @210',
    ]);
  });

  test('continues with two fingers, but not with one', () => {
    const { rig, fingers } = dragging();
    fingers.up(...places.slice(2).map((_, index) => index + 2)).move(0, 10, 300);
    expect(rig.takeSummary()).toEqual(['motion']);
    fingers.up(1).move(0, 10, 300);
    expect(timed(rig.take()).slice(0, 2)).toEqual(['BTN_LEFT up @820', 'motion @820']);
  });

  test.each([
    ['one finger moves', (fingers) => fingers.down(...ONE).move(5, 0), ['BTN_LEFT up', 'motion']],
    ['one finger rests', (fingers) => fingers.down(...ONE).move(0, 0), []],
    [
      'two fingers scroll',
      (fingers) =>
        fingers
          .down(...TWO)
          .rest(100)
          .move(0, 20),
      ['BTN_LEFT up', 'finger scroll'],
    ],
    ['a key is typed', (_, rig) => rig.add(keyboard).press('KEY_A'), ['BTN_LEFT up', 'KEY_A down']],
  ])('after the fingers have lifted, %s', (_, act, summary) => {
    const { rig, fingers } = dragging();
    act(fingers.up(), rig);
    expect(rig.takeSummary()).toEqual(summary);
  });

  test.each([
    ['unplugged', (fingers) => fingers.hardware.unplug(), ['BTN_LEFT up', 'device-removed']],
    ['switched off', (fingers) => fingers.device.configure({ sendEvents: 'disabled' }), ['BTN_LEFT up']],
  ])('ends at once when the touchpad is %s', (_, act, summary) => {
    const { rig, fingers } = dragging();
    act(fingers);
    expect(rig.takeSummary()).toEqual(summary);
  });

  test('does not affect swipes with a different number of fingers', () => {
    const others = count === 3 ? FOUR : THREE;
    const summary = summaryOf(clickpad, { multiFingerDrag }, (fingers) =>
      fingers
        .down(...others)
        .move(10, 0, 400)
        .up(),
    );
    expect(summary).toEqual(gesture('swipe', others.length));
  });

  test('is switched on only once the fingers have lifted', () => {
    const { rig, fingers } = setUpDevice(threeButtonTouchpad);
    fingers.down(...places).device.configure({ multiFingerDrag });
    fingers.move(10, 0, 400).up();
    expect(rig.takeSummary()).toEqual(gesture('swipe', count));
    drag(fingers);
    expect(rig.takeSummary()).toContain('BTN_LEFT down');
  });
});

describe('a gesture that is recognised but has not moved yet', () => {
  const readyToPinch = (fingers) => fingers.down(...TWO).moveEach({ 0: [-3, 0], 1: [3, 0] }, 10);

  test('scrolls with whatever fingers are left, as in libinput', () => {
    expect(
      summaryOf(semiMtPad, {}, (fingers) =>
        fingers
          .down(...TWO)
          .up(1)
          .move(0, 5, 50)
          .up(),
      ),
    ).toEqual(SCROLL);
  });

  test('pinches with a finger that has joined', () => {
    const act = (fingers) => readyToPinch(fingers).down([70, 25]).move(0, 3, 30).up();
    expect(summaryOf(clickpad, {}, act)).toEqual(gesture('pinch', 3));
  });

  test('pinches even with the next touch, as in libinput, unless the touchpad has been off', () => {
    const after = (...modes) =>
      summaryOf(clickpad, {}, (fingers) => {
        readyToPinch(fingers).up();
        for (const sendEvents of modes) fingers.device.configure({ sendEvents });
        fingers
          .down(...ONE)
          .move(0, 5)
          .up();
      });
    expect([after(), after('disabled', 'enabled')]).toEqual([gesture('pinch', 1), ['motion']]);
  });
});

describe('a three-finger drag whose fingers have lifted', () => {
  /** Returns the events after the lift, once `act` has run and all timeouts have expired. */
  function afterLift(options, act) {
    const { rig, fingers } = setUpDevice(clickpad, { multiFingerDrag: 'three', ...options });
    fingers
      .down(...THREE)
      .move(10, 0, 400)
      .up();
    rig.take();
    act(fingers);
    return rig.takeFinalSummary();
  }
  const SHIFTED = THREE.map(([x, y]) => [x + 10, y]);

  test('resumes only if the fingers return at least 100 ms before its timeout', () => {
    const backAfter = (ms) => afterLift({}, (fingers) => fingers.rest(ms).down(...THREE));
    expect([backAfter(599), backAfter(601)]).toEqual([[], ['BTN_LEFT up']]);
  });

  test.each([
    ['three fingers resume it', THREE, []],
    ['two fingers do not', TWO, ['BTN_LEFT up']],
  ])('resumes at the tap timeout, if that is shorter than 100 ms: %s', (_, places, summary) => {
    expect(afterLift({ tap: true, tapTimeout: 50 }, (fingers) => fingers.rest(620).down(...places))).toEqual(
      summary,
    );
  });

  test.each([
    ['four fingers that swipe', (fingers) => fingers.down(...SHIFTED, [85, 27]).move(0, 10), ['motion']],
    [
      'two that are far from where they were',
      (fingers) => fingers.down([10, 10], [40, 40]).move(0, 10),
      ['motion'],
    ],
    [
      'two of which one only rests',
      (fingers) => fingers.down(THREE[0], [80, 10]).rest(100).move(0, 0, 10),
      ['BTN_LEFT up'],
    ],
    [
      'a finger that lifts again after 100 ms',
      (fingers) =>
        fingers
          .down(...ONE)
          .rest(100)
          .up()
          .down(...THREE),
      ['BTN_LEFT up', 'swipe begin 3', 'swipe end 3 cancelled'],
    ],
    [
      'a finger that lifts again sooner',
      (fingers) =>
        fingers
          .down(...ONE)
          .rest(50)
          .up()
          .down(...THREE),
      [],
    ],
  ])('is followed by %s', (_, act, summary) => {
    expect(afterLift({}, act)).toEqual(summary);
  });
});
