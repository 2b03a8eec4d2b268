import { describe, expect, test } from 'vitest';
import { clickpad, keyboard, twoSlotPad, withQuirks } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { eventsOf, gesture, SCROLL, setUpDevice, summaryOf } from './helpers.js';
import { FOUR, ONE, THREE, TWO, unevenTouchpad, withToolType } from './touchpads.js';

const SWIPES = {
  SWIPE_3_LEFT: 'KEY_LEFT',
  SWIPE_3_RIGHT: 'KEY_RIGHT',
  SWIPE_3_UP: 'KEY_UP',
  SWIPE_3_DOWN: 'KEY_DOWN',
};
const LEFT = { SWIPE_3_LEFT: 'KEY_LEFT' };
const HOLDS = { holds: true };

/** The events that come from input, in a form that can be compared between two rigs. */
const inputEvents = (events) =>
  events.filter(({ time }) => time).map((event) => ({ ...event, device: null }));
/** What the host gets from `act`, without the events for companions that come and go. */
const outcome = (spec, options, act, more) =>
  summaryOf(spec, options, act, more).filter((text) => !text.startsWith('device-'));
const swipe = (dx, dy, ms) => (fingers) =>
  fingers
    .down(...THREE)
    .move(dx, dy, ms)
    .up();

describe('a bound swipe', () => {
  describe.each([clickpad, twoSlotPad, unevenTouchpad])('on $name', (spec) => {
    test.each([
      ['KEY_LEFT', -20, 3],
      ['KEY_RIGHT', 20, -3],
      ['KEY_UP', 3, -15],
      ['KEY_DOWN', -12, 20],
    ])('gives %s once, and nothing else', (key, dx, dy) => {
      expect(outcome(spec, { remap: SWIPES }, swipe(dx, dy), HOLDS)).toEqual(click(key));
    });
  });

  test.each([
    ['naturalScroll', { naturalScroll: true }, 'KEY_LEFT'],
    ['leftHanded', { leftHanded: true }, 'KEY_LEFT'],
    ['tapping', { tap: true }, 'KEY_LEFT'],
    ['the lowest speed', { accelProfile: 'flat', accelSpeed: -1 }, 'KEY_LEFT'],
    ['a rotation', { angleOffset: 90 }, 'KEY_UP'],
    ['an inverted axis', { invertX: true }, 'KEY_RIGHT'],
  ])('with %s %j, 10 mm to the left gives %s', (_, options, key) => {
    expect(outcome(clickpad, { ...options, remap: SWIPES }, swipe(-10, 0))).toEqual(click(key));
  });

  test.each([
    ['a wobble the other way', (fingers) => fingers.move(6, 0, 60).move(-25, 0)],
    ['a wobble downwards', (fingers) => fingers.move(0, 6, 60).move(-25, 0)],
    ['a pause', (fingers) => fingers.move(-4, 0, 60).rest(3000).move(-15, 0)],
    ['a way back', (fingers) => fingers.move(-15, 0).move(30, 0)],
    ['fingers that lift one by one', (fingers) => fingers.move(-12, 0).up(2).move(0, 9).up(1).move(9, 0)],
    ['a fourth finger', (fingers) => fingers.move(-12, 0).down([70, 25]).move(0, 20).up(3).move(-12, 0, 300)],
    ['a finger that taps again', (fingers) => fingers.move(-12, 0).up(1, 2).down([60, 25]).up(1)],
  ])('it fires once and leaves no other event, despite %s', (_, act) => {
    const options = { tap: true, remap: { ...SWIPES, SWIPE_4_DOWN: 'KEY_F4' } };
    expect(outcome(clickpad, options, (fingers) => act(fingers.down(...THREE)).up())).toEqual(
      click('KEY_LEFT'),
    );
  });

  test.each([
    ['lift at once', (fingers) => fingers.up()],
    ['rest', () => {}],
  ])('it may be a flick whose fingers %s', (_, finish) => {
    const act = (fingers) => finish(fingers.down(...THREE).move(-15, 0, 50));
    expect(outcome(clickpad, { remap: LEFT }, act)).toEqual(click('KEY_LEFT'));
  });

  test('it may be a flick of three frames', () => {
    expect(outcome(clickpad, { remap: LEFT }, swipe(-12, 0, 30))).toEqual(click('KEY_LEFT'));
  });

  test.each([{}, { tap: true }, { multiFingerDrag: 'four' }])(
    'with %j, its fingers may rest first without making a hold',
    (options) => {
      const act = (fingers) =>
        fingers
          .down(...THREE)
          .rest(600)
          .move(-20, 0)
          .up();
      expect(outcome(clickpad, { ...options, remap: LEFT }, act, HOLDS)).toEqual(click('KEY_LEFT'));
    },
  );

  test('a fourth finger may land while the others already move', () => {
    const act = (fingers) =>
      fingers
        .down(...THREE)
        .move(0, 10, 100)
        .down([75, 35])
        .move(0, 20, 400)
        .up();
    expect(outcome(clickpad, { remap: { ...SWIPES, SWIPE_4_DOWN: 'KEY_F4' } }, act)).toEqual(click('KEY_F4'));
  });

  test('it may be slow', () => {
    expect(outcome(clickpad, { remap: SWIPES }, swipe(-12, 0, 4000))).toEqual(click('KEY_LEFT'));
  });

  test('the touchpad works as before once the fingers have lifted', () => {
    const act = (fingers) => {
      swipe(-20, 0)(swipe(-20, 0)(fingers));
      fingers
        .down(...TWO)
        .move(0, 20)
        .up()
        .down(...ONE)
        .move(9, 0)
        .up();
    };
    const key = click('KEY_LEFT');
    expect(outcome(clickpad, { remap: LEFT }, act)).toEqual([...key, ...key, ...SCROLL, 'motion']);
  });

  test('a chord needs its modifier', () => {
    const act = (fingers, rig) => {
      const keys = rig.add(keyboard);
      swipe(-20, 0)(fingers);
      keys.press('KEY_LEFTCTRL');
      swipe(-20, 0)(fingers);
    };
    const summary = outcome(clickpad, { remap: { 'KEY_LEFTCTRL+SWIPE_3_LEFT': 'KEY_F1' } }, act);
    expect(summary.filter((text) => !text.includes('CTRL'))).toEqual([
      ...gesture('swipe', 3),
      ...click('KEY_F1'),
    ]);
  });

  test('it cancels a pending dwell click, as any swipe does', () => {
    const act = (fingers) =>
      swipe(
        -20,
        0,
      )(
        fingers
          .down(...ONE)
          .move(9, 0)
          .up(),
      );
    expect(outcome(clickpad, { dwellClickTime: 500, remap: LEFT }, act)).toEqual([
      'motion',
      ...click('KEY_LEFT'),
    ]);
  });

  test.each([
    ['a drag does not fire it', swipe(-25, 0, 1000), ['BTN_LEFT down', 'motion', 'BTN_LEFT up']],
    ['a fast swipe fires it', swipe(-25, 0, 150), click('KEY_LEFT')],
    ['a swipe fires it that is over before a drag could start', swipe(-15, 0, 50), click('KEY_LEFT')],
  ])('with multiFingerDrag, %s', (_, act, expected) => {
    const summary = outcome(clickpad, { multiFingerDrag: 'three', remap: LEFT }, act);
    expect(summary.filter((text) => !text.startsWith('swipe'))).toEqual(expected);
  });
});

describe('an unbound gesture', () => {
  test.each([
    ['another direction', swipe(20, 0)],
    ['a diagonal', swipe(20, 20)],
    [
      'a hold and a swipe',
      (fingers) =>
        fingers
          .down(...THREE)
          .rest(600)
          .move(20, 0)
          .up(),
    ],
    ['a swipe that ends before its direction is clear', swipe(-5, 0)],
    [
      'four fingers',
      (fingers) =>
        fingers
          .down(...FOUR)
          .move(-20, 0)
          .up(),
    ],
  ])('%s arrives with the same events as without a binding', (_, act) => {
    const events = inputEvents(eventsOf(clickpad, { remap: LEFT }, act));
    expect(events.at(-1).type).toBe('gesture-swipe-end');
    expect(events).toEqual(inputEvents(eventsOf(clickpad, {}, act)));
  });

  test.each([
    ['is held back for 5 mm if another direction is bound', LEFT, []],
    [
      'is not held back for a binding with other fingers',
      { SWIPE_4_LEFT: 'KEY_A' },
      ['swipe begin 3', 'swipe update 3'],
    ],
  ])('it %s', (_, remap, early) => {
    const { rig, fingers } = setUpDevice(clickpad, { remap });
    rig.take();
    fingers.down(...THREE).move(6, 0, 60);
    expect(rig.takeSummary()).toEqual(early);
    fingers.move(2, 0, 20);
    expect(rig.takeSummary().at(-1)).toBe('swipe update 3');
  });

  test('a hold arrives when its fingers lift', () => {
    const act = (fingers) =>
      fingers
        .down(...THREE)
        .rest(600)
        .up();
    const events = inputEvents(eventsOf(clickpad, { remap: LEFT }, act));
    expect(events.map(({ type }) => type)).toEqual(['gesture-hold-begin', 'gesture-hold-end']);
    expect(events).toEqual(inputEvents(eventsOf(clickpad, {}, act)));
  });

  test('fingers that tremble in one place are not held back for ever', () => {
    const { rig, fingers } = setUpDevice(clickpad, { remap: LEFT });
    fingers.down(...THREE).move(4, 0, 40);
    for (let count = 0; count < 110; count++) fingers.move(1, 0, 50).move(-1, 0, 50);
    expect(rig.takeSummary()).toContain('swipe begin 3');
  });

  test.each([
    ['the binding is removed', ({ device }) => device.configure({ remap: {} }), 'swipe end 3'],
    ['the touchpad is disabled', ({ device }) => device.configure({ sendEvents: 'disabled' }), 'swipe end 3'],
    ['the touchpad is unplugged', ({ hardware }) => hardware.unplug(), 'swipe end 3'],
  ])('a swipe that is held back arrives whole if %s', (_, change, end) => {
    const act = (fingers) => {
      change(fingers.down(...THREE).move(-5, 0, 50));
      fingers.move(-15, 0).up();
    };
    expect(outcome(clickpad, { remap: LEFT }, act)).toEqual(['swipe begin 3', 'swipe update 3', end]);
  });
});

describe('a bound pinch', () => {
  const remap = { PINCH_2_IN: 'KEY_MINUS', PINCH_2_OUT: 'KEY_EQUAL', PINCH_4_IN: 'KEY_F4' };
  const PAIR = [
    [35, 15],
    [65, 40],
  ];

  test.each([
    [
      'KEY_MINUS',
      PAIR,
      [
        [8, 7],
        [-8, -7],
      ],
    ],
    [
      'KEY_EQUAL',
      PAIR,
      [
        [-10, -8],
        [10, 8],
      ],
    ],
    [
      'KEY_F4',
      [
        [25, 14],
        [45, 8],
        [65, 12],
        [45, 45],
      ],
      [
        [8, 6],
        [0, 9],
        [-8, 7],
        [0, -12],
      ],
    ],
  ])('gives %s once', (key, points, moves) => {
    const act = (fingers) =>
      fingers
        .down(...points)
        .moveEach(moves)
        .up(0)
        .move(9, 0)
        .up();
    expect(outcome(clickpad, { remap }, act)).toEqual(click(key));
  });

  test('a touchpad with two slots cannot tell a pinch with three fingers, and gets no companion for one', () => {
    const companionsFor = (source) =>
      setUpDevice(twoSlotPad, { remap: { [source]: 'KEY_F1' } }).rig.input.devices.length - 1;
    expect(['PINCH_2_IN', 'PINCH_3_IN', 'SWIPE_3_UP'].map(companionsFor)).toEqual([1, 0, 1]);
  });

  test('a short rest before it makes no hold', () => {
    const act = (fingers) =>
      fingers
        .down(...PAIR)
        .rest(100)
        .moveEach([
          [8, 7],
          [-8, -7],
        ])
        .up();
    expect(outcome(clickpad, { remap }, act, HOLDS)).toEqual(click('KEY_MINUS'));
  });

  test('a hold with two fingers is held back for only 250 ms', () => {
    const { rig, fingers } = setUpDevice(clickpad, { remap });
    rig.take();
    fingers.down(...PAIR).rest(280);
    expect(rig.takeSummary(HOLDS)).toEqual([]);
    fingers.rest(10);
    expect(rig.takeSummary(HOLDS)).toEqual(['hold begin 2']);
  });

  test('a rotation reaches the host before the fingers lift', () => {
    const { rig, fingers } = setUpDevice(clickpad, { remap });
    rig.take();
    fingers.down(...PAIR).moveEach([
      [12, -6],
      [-12, 6],
    ]);
    expect(rig.takeSummary()).toEqual(['pinch begin 2', 'pinch update 2']);
  });
});

describe('TAP_4', () => {
  const remap = { TAP_4: 'KEY_F4' };
  const fakeFingerPad = {
    ...twoSlotPad,
    codes: [...twoSlotPad.codes, 'BTN_TOOL_QUADTAP', 'BTN_TOOL_QUINTTAP'],
  };
  const tap = (fingers) =>
    fingers
      .down(...FOUR)
      .rest(80)
      .up();
  const fires = (spec, act) => outcome(spec, { remap, tap: true }, act).includes('KEY_F4 down');
  function tapUnevenly(fingers) {
    for (const point of FOUR) fingers.down(point).rest(30);
    fingers.move(1, 0.5, 100);
    for (const index of [3, 2, 1]) fingers.up(index).move(-0.3, 0, 90);
    fingers.up();
  }

  describe.each([
    ['slots', clickpad, [{ multiFingerDrag: 'three' }, { multiFingerDrag: 'four' }]],
    ['fake fingers', fakeFingerPad, []],
  ])('with %s', (_, spec, drags) => {
    describe.each([{}, { tap: true }, ...drags])('and %j', (options) => {
      test.each([
        ['a tap', tap],
        [
          'a slow tap',
          (fingers) =>
            fingers
              .down(...FOUR)
              .rest(230)
              .up(),
        ],
        ['an uneven tap', tapUnevenly],
      ])('%s gives its key and nothing else', (_, act) => {
        expect(outcome(spec, { ...options, remap }, act, HOLDS)).toEqual(click('KEY_F4'));
      });
    });

    test.each([
      ['three fingers', (fingers) => fingers.tap(...THREE)],
      [
        'five fingers',
        (fingers) =>
          fingers
            .down(...FOUR)
            .rest(20)
            .down([50, 40])
            .up(4)
            .up(),
      ],
      [
        'a rest',
        (fingers) =>
          fingers
            .down(...FOUR)
            .rest(250)
            .up(),
      ],
      [
        'a movement',
        (fingers) =>
          fingers
            .down(...FOUR)
            .move(3, 0, 50)
            .up(),
      ],
      [
        'a click',
        (fingers) =>
          fingers
            .down(...FOUR)
            .click()
            .up(),
      ],
      [
        'a finger that was resting',
        (fingers) =>
          fingers
            .down(FOUR[3])
            .rest(160)
            .down(...THREE)
            .up(),
      ],
      [
        'a finger that stays',
        (fingers) =>
          fingers
            .down(...FOUR)
            .up(1, 2, 3)
            .rest(160)
            .up(),
      ],
      [
        'a finger that returns',
        (fingers) =>
          fingers
            .down(...FOUR)
            .up(3)
            .down(FOUR[3])
            .up(),
      ],
      ['disabling', (fingers) => fingers.down(...FOUR).device.configure({ sendEvents: 'disabled' })],
      ['unplugging', (fingers) => fingers.down(...FOUR).hardware.unplug()],
      [
        'typing',
        (fingers, rig) => {
          rig.add(withQuirks(keyboard, 'AttrKeyboardIntegration=internal')).click('KEY_A');
          tap(fingers);
        },
      ],
    ])('there is none with %s', (_, act) => {
      expect(fires(spec, act)).toBe(false);
    });
  });

  test('a palm is not one of the four fingers', () => {
    const spec = withToolType(clickpad);
    const palm = [85, 50, { palm: true }];
    expect(fires(spec, (fingers) => fingers.tap(...THREE, palm))).toBe(false);
    expect(
      fires(spec, (fingers) =>
        fingers
          .down(...FOUR)
          .change(3, { palm: true })
          .up(),
      ),
    ).toBe(false);
  });

  test('a finger that is taken for a thumb does not leave a three-finger tap', () => {
    const act = (fingers) => fingers.down([30, 10], [45, 8], [60, 10]).rest(110).down([45, 45]).up();
    expect(outcome(clickpad, { remap, tap: true }, act)).toEqual(click('KEY_F4'));
  });

  test('fingers that were down when the touchpad was disabled do not spoil the next tap', () => {
    const act = (fingers) => {
      fingers.down(...TWO).device.configure({ sendEvents: 'disabled' });
      fingers.up().device.configure({ sendEvents: 'enabled' });
      tap(fingers);
    };
    expect(outcome(clickpad, { remap }, act)).toEqual(click('KEY_F4'));
  });

  test('fingers that were down before it was bound do not tap', () => {
    const act = (fingers) => {
      fingers
        .down(...THREE)
        .rest(900)
        .device.configure({ remap });
      fingers.down(FOUR[3]).up();
    };
    expect(outcome(clickpad, {}, act)).toEqual([]);
  });

  test('four fingers can still hold and swipe, and three can tap', () => {
    const act = (fingers) =>
      fingers
        .down(...FOUR)
        .rest(300)
        .move(20, 0)
        .up()
        .tap(...THREE);
    expect(outcome(clickpad, { remap, tap: true }, act, HOLDS)).toEqual([
      'hold begin 4',
      'hold end 4 cancelled',
      ...gesture('swipe', 4),
      ...click('BTN_MIDDLE'),
    ]);
  });

  test('fingers that return to a four-finger drag do not tap', () => {
    const act = (fingers) =>
      tap(
        fingers
          .down(...FOUR)
          .move(20, 0, 1000)
          .up()
          .rest(100),
      );
    const summary = outcome(clickpad, { remap, multiFingerDrag: 'four' }, act);
    expect(summary.filter((text) => /BTN|KEY/.test(text))).toEqual(click('BTN_LEFT'));
  });
});
