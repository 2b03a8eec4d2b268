import { describe, expect, test } from 'vitest';
import { Audit } from '../../support/audit.js';
import { protocolAScreen, singleTouchScreen, touchscreen } from '../../support/devices.js';
import { click, Rig, sum } from '../../support/rig.js';
import {
  eventsOf,
  FIFTH,
  FINGERS,
  FIRST,
  FOUR,
  FOURTH,
  HOSTS,
  SECOND,
  setUpScreen,
  summaryOf,
  THIRD,
  THREE,
} from './helpers.js';

/** The panel's x axis points down the picture, and its y axis to the left. */
const ROTATED = [0, -1, 1, 1, 0, 0];
const SWIPE = ['swipe begin 3', 'swipe update 3', 'swipe end 3'];

describe.each(HOSTS)('for $host', (setting) => {
  describe('swipes and pinches', () => {
    const remap = {
      SWIPE_3_LEFT: 'KEY_LEFT',
      SWIPE_3_UP: 'KEY_UP',
      SWIPE_5_DOWN: 'KEY_F5',
      PINCH_4_IN: 'KEY_F4',
    };
    const options = { touchGestures: true, remap };

    test.each([
      [
        'a swipe',
        (user) =>
          user
            .down(...THREE)
            .move(-30, 5)
            .up(),
        click('KEY_LEFT'),
      ],
      [
        'five fingers',
        (user) =>
          user
            .down(...FINGERS)
            .move(0, 30)
            .up(),
        click('KEY_F5'),
      ],
      [
        'a pinch',
        (user) =>
          user
            .down(...FOUR)
            .moveEach([
              [20, 0],
              [7, 0],
              [-7, 0],
              [-20, 0],
            ])
            .up(),
        click('KEY_F4'),
      ],
      [
        'fingers that land and lift one by one',
        (user) =>
          user
            .down(FIRST)
            .rest(70)
            .down(SECOND)
            .rest(70)
            .down(THIRD)
            .move(-30, 0)
            .up(0)
            .move(9, 9)
            .up(1)
            .move(9, 9)
            .up(),
        click('KEY_LEFT'),
      ],
      [
        'a flick',
        (user) =>
          user
            .down(...THREE)
            .move(-20, 0, 50)
            .up(),
        click('KEY_LEFT'),
      ],
      [
        'fingers that already move as they land',
        (user) => user.down(FIRST).move(-8, 0, 30).down(SECOND).move(-8, 0, 30).down(THIRD).move(-30, 0).up(),
        click('KEY_LEFT'),
      ],
      [
        'a pinch with a still thumb',
        (user) =>
          user
            .down(...THREE, [130, 160])
            .moveEach([
              [12, 30],
              [0, 35],
              [-12, 30],
            ])
            .up(),
        click('KEY_F4'),
      ],
      [
        'a swipe in which one finger starts late',
        (user) =>
          user
            .down(...THREE)
            .move(-5, 0, 50, [0, 1])
            .move(-30, 0)
            .up(),
        click('KEY_LEFT'),
      ],
      ['a flick that stops', (user) => user.down(...THREE).move(-20, 0, 50), click('KEY_LEFT')],
      [
        'a fourth finger that lands while the others move',
        (user) =>
          user
            .down(...THREE)
            .move(-15, 0, 100)
            .down(FOURTH)
            .move(-30, 0)
            .up(),
        ['swipe begin 4', 'swipe update 4', 'swipe end 4'],
      ],
      [
        'a finger that returns',
        (user) =>
          user
            .down(...THREE)
            .move(-30, 0)
            .up(2)
            .down(THIRD)
            .move(0, -30)
            .up(),
        click('KEY_LEFT'),
      ],
      [
        'a finger that lands late',
        (user) => user.down(FIRST).rest(90).down(SECOND, THIRD).move(-30, 0).up(),
        ['down 0', 'cancel 0', ...click('KEY_LEFT')],
      ],
      [
        'an unbound direction',
        (user) =>
          user
            .down(...THREE)
            .move(30, 0)
            .up(),
        SWIPE,
      ],
      [
        'a short swipe',
        (user) =>
          user
            .down(...THREE)
            .move(-4, 0)
            .up(),
        SWIPE,
      ],
      [
        'a tap after a swipe',
        (user) =>
          user
            .down(...THREE)
            .move(-30, 0)
            .up()
            .tap(FIRST),
        [...click('KEY_LEFT'), 'down 0', 'up 0'],
      ],
    ])('%s', (_, act, summary) => {
      expect(summaryOf(options, act, setting)).toEqual(summary);
    });

    test.each([
      [
        'touchGestures is switched off',
        ({ device }) => device.configure({ touchGestures: false }),
        ['swipe begin 3', 'swipe update 3', 'swipe end 3 cancelled'],
      ],
      [
        'the screen is unplugged',
        ({ hardware }) => hardware.unplug(),
        ['swipe begin 3', 'swipe update 3', 'swipe end 3 cancelled'],
      ],
      [
        'the screen is disabled',
        ({ device }) => device.configure({ sendEvents: 'disabled' }),
        ['swipe begin 3', 'swipe update 3', 'swipe end 3 cancelled'],
      ],
      ['the binding is removed', ({ device }) => device.configure({ remap: {} }), SWIPE],
    ])('a swipe that is held back arrives whole if %s', (_, change, summary) => {
      const act = (user) => {
        change(user.down(...THREE).move(-4, 0));
        user.move(-30, 0).up();
      };
      expect(summaryOf(options, act, setting)).toEqual(summary);
    });

    test('the direction follows the calibration', () => {
      const act = (user) =>
        user
          .down(...THREE)
          .move(-30, 0)
          .up()
          .down(...THREE)
          .move(0, 30)
          .up();
      expect(summaryOf({ ...options, calibrationMatrix: ROTATED }, act, setting)).toEqual([
        ...click('KEY_UP'),
        ...click('KEY_LEFT'),
      ]);
    });

    test('with maxTouches, fingers that rest before they swipe give neither a touch nor a long press', () => {
      const act = (user) =>
        user
          .down(...THREE)
          .rest(700)
          .move(-30, 0)
          .up();
      const limited = { ...options, maxTouches: 1, longPressTime: 500 };
      expect(summaryOf(limited, act, setting)).toEqual(click('KEY_LEFT'));
    });

    test('a single touch that moves is held back for 40 ms', () => {
      const { rig, user } = setUpScreen(options, setting);
      user.down(FIRST).move(9, 0, 30);
      expect(rig.takeSummary()).toEqual([]);
      user.move(3, 0, 10);
      expect(rig.takeSummary()).toEqual(['down 0', 'motion 0']);
    });

    test('a single touch is held back for 80 ms', () => {
      const { rig, user } = setUpScreen(options, setting);
      user.down(FIRST).rest(79);
      expect(rig.takeSummary()).toEqual([]);
      user.rest(1);
      expect(rig.takeSummary()).toEqual(['down 0']);
    });
  });

  describe('TAP_4', () => {
    const remap = { TAP_4: 'KEY_F4' };

    describe.each([{}, { touchGestures: true }, { longPressTime: 300 }, { maxTouches: 1 }])(
      'with %j',
      (more) => {
        test.each([
          [
            'a tap',
            (user) =>
              user
                .down(...FOUR)
                .rest(200)
                .up(),
          ],
          [
            'an uneven tap',
            (user) => {
              for (const point of FOUR) user.down(point).rest(40);
              user.move(1, 1, 50).up(1).up(0).rest(100).up();
            },
          ],
        ])('%s gives its key and nothing else', (_, act) => {
          expect(summaryOf({ ...more, remap }, act, setting)).toEqual(click('KEY_F4'));
        });
      },
    );

    test('a touch that the host already has is cancelled, and does not lift', () => {
      const act = (user) => user.down(FIRST).rest(120).down(SECOND, THIRD, FOURTH).up(0).up();
      expect(summaryOf({ remap }, act, setting)).toEqual(['down 0', 'cancel 0', ...click('KEY_F4')]);
    });

    test.each([
      ['three fingers', (user) => user.tap(...THREE)],
      [
        'five fingers',
        (user) =>
          user
            .down(...FOUR)
            .rest(20)
            .down(FIFTH)
            .up(),
      ],
      [
        'a rest',
        (user) =>
          user
            .down(...FOUR)
            .rest(250)
            .up(),
      ],
      [
        'a movement',
        (user) =>
          user
            .down(...FOUR)
            .move(4, 0, 50)
            .up(),
      ],
      [
        'a finger that stays',
        (user) =>
          user
            .down(...FOUR)
            .up(1, 2, 3)
            .rest(150)
            .up(),
      ],
      [
        'a finger that returns',
        (user) =>
          user
            .down(...FOUR)
            .up(0)
            .down(FIRST)
            .up(),
      ],
    ])('with %s, the touches arrive unchanged', (_, act) => {
      expect(eventsOf({ remap }, act, setting)).toEqual(eventsOf({}, act, setting));
    });

    test('a palm is not one of the fingers', () => {
      const act = (user) =>
        user
          .down(...FOUR)
          .change(3, { palm: true })
          .up();
      expect(summaryOf({ remap }, act, setting)).toEqual([
        'down 0',
        'down 1',
        'down 2',
        'up 0',
        'up 1',
        'up 2',
      ]);
    });
  });

  describe('edge swipes', () => {
    const remap = {
      EDGE_LEFT: 'KEY_LEFT',
      EDGE_RIGHT: 'KEY_RIGHT',
      EDGE_TOP: 'KEY_UP',
      EDGE_BOTTOM: 'KEY_DOWN',
    };
    const swipe = (from, dx, dy, ms) => (user) => user.down(from).move(dx, dy, ms).up();

    describe.each([touchscreen, singleTouchScreen, protocolAScreen])('on $name', (spec) => {
      test.each([
        ['the left edge', swipe([0, 90], 40, 9), 'KEY_LEFT'],
        ['the right edge', swipe([316, 90], -40, 0), 'KEY_RIGHT'],
        ['the top edge', swipe([160, 4], 9, 40), 'KEY_UP'],
        ['the bottom edge', swipe([160, 179], 0, -11), 'KEY_DOWN'],
        ['the bezel, first reported 7.5 mm inside,', swipe([7.5, 90], 40, 0, 50), 'KEY_LEFT'],
        ['a corner', swipe([1, 1], 9, 40), 'KEY_UP'],
        ['the left edge, slowly,', swipe([0, 90], 15, 0, 1500), 'KEY_LEFT'],
      ])('a swipe from %s gives its key and nothing else', (_, act, key) => {
        expect(summaryOf({ remap }, act, { ...setting, spec })).toEqual(click(key));
      });
    });

    test.each([
      ['a rotation', { calibrationMatrix: ROTATED }, swipe([4.5, 90], 10.5, 0), 'KEY_UP'],
      [
        'a rotation, on the short side',
        { calibrationMatrix: ROTATED },
        swipe([160, 4.5], 0, 10.5),
        'KEY_RIGHT',
      ],
      [
        'half of the desktop',
        { calibrationMatrix: [0.5, 0, 0, 0, 1, 0] },
        swipe([316, 90], -10.5, 0),
        'KEY_RIGHT',
      ],
      [
        'a panel that is larger than the picture',
        { calibrationMatrix: [1.25, 0, -0.125, 0, 1, 0] },
        swipe([36, 90], 10.5, 0),
        'KEY_LEFT',
      ],
      ['an inverted axis', { invertY: true }, swipe([160, 1], 0, 20), 'KEY_DOWN'],
    ])('the edges follow %s', (_, options, act, key) => {
      expect(summaryOf({ ...options, remap }, act, setting)).toEqual(click(key));
    });

    test.each([
      ['a tap at the edge', (user) => user.tap([2, 90])],
      ['a movement along the edge', swipe([2, 90], 3, 40)],
      ['a short movement', swipe([2, 90], 9, 0)],
      ['a drag after a rest', (user) => user.down([2, 90]).rest(250).move(40, 0).up()],
      ['a swipe from further inside', swipe([8.5, 90], 40, 0)],
      ['a swipe towards the edge', swipe([40, 90], -40, 0)],
      ['two fingers', (user) => user.down([2, 90], [2, 110]).move(40, 0).up()],
    ])('%s arrives unchanged', (_, act) => {
      expect(eventsOf({ remap }, act, setting)).toEqual(eventsOf({}, act, setting));
    });

    test('a long press at the edge still clicks', () => {
      const summary = summaryOf({ remap, longPressTime: 600 }, (user) => user.down([2, 90]), setting);
      expect(summary.slice(-2)).toEqual(click('BTN_RIGHT'));
    });

    test.each([
      ['at a bound edge', [2, 90], 250],
      ['at another edge', [160, 2], 0],
      ['elsewhere', FIRST, 0],
    ])('a touch %s %j is delayed by %i ms', (_, point, delay) => {
      const { rig, user } = setUpScreen({ remap: { EDGE_LEFT: 'KEY_LEFT' } }, setting);
      const start = rig.input.now;
      user.down(point);
      while (rig.take().length === 0) user.rest(10);
      expect(rig.input.now - start).toBe(delay * 1000);
    });
  });
});

test('on a rotated screen, a gesture still has 10 units per mm', () => {
  const act = (user) =>
    user
      .down(...THREE)
      .move(40, 20)
      .up();
  const events = eventsOf({ touchGestures: true, calibrationMatrix: ROTATED }, act);
  expect(sum(events, 'dx')).toBeCloseTo(-200, -1);
  expect(sum(events, 'dy')).toBeCloseTo(400, -1);
});

test('a lift that is held back reaches the host before another screen reuses its seat slot', () => {
  const rig = new Rig();
  const audit = new Audit(rig.input);
  const [user, other] = [rig.add(touchscreen, { remap: { TAP_4: 'KEY_F4' } }), rig.add(touchscreen)];
  user.down(...FOUR).up(0);
  other.down(FIRST);
  user.up();
  const inSlot = rig.take().filter(({ seatSlot }) => seatSlot === 0);
  expect(inSlot.map(({ type }) => type)).toEqual(['touch-down', 'touch-up', 'touch-down']);
  expect(audit.violations).toEqual([]);
});
