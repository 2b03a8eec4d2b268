import { describe, expect, test } from 'vitest';
import { click } from '../../support/rig.js';
import { eventsOf, FIRST, FOUR, FOURTH, HOSTS, SECOND, summaryOf, THIRD, THREE } from './helpers.js';

describe.each(HOSTS)('maxTouches, for $host', (setting) => {
  const ONE = { maxTouches: 1 };

  test.each([
    [
      'a pinch is one finger',
      ONE,
      (user) =>
        user
          .down(FIRST, SECOND)
          .moveEach([
            [-20, 0],
            [20, 0],
          ])
          .up(),
      ['down 0', 'motion 0', 'up 0'],
    ],
    [
      'a limit of two allows two',
      { maxTouches: 2 },
      (user) => user.tap(...THREE),
      ['down 0', 'down 1', 'up 0', 'up 1'],
    ],
    [
      'a further finger stays silent after the first has lifted',
      ONE,
      (user) => user.down(FIRST, SECOND).up(0).move(20, 0).up(),
      ['down 0', 'up 0'],
    ],
    [
      'a further finger does not block the next touch',
      ONE,
      (user) => user.down(FIRST, SECOND).up(0).down(THIRD).up(),
      ['down 0', 'up 0', 'down 0', 'up 0'],
    ],
    [
      'a palm does not count',
      ONE,
      (user) => user.down([9, 9, { palm: true }]).tap(FIRST),
      ['down 1', 'up 1'],
    ],
    [
      'further fingers make no gesture',
      { ...ONE, touchGestures: true },
      (user) =>
        user
          .down(...THREE)
          .move(30, 0)
          .up(),
      ['down 0', 'motion 0', 'up 0'],
    ],
    [
      'a bound swipe still works',
      { ...ONE, touchGestures: true, remap: { SWIPE_3_LEFT: 'KEY_F3' } },
      (user) =>
        user
          .down(...THREE)
          .move(-30, 0, 10)
          .move(-30, 0)
          .up()
          .tap(FIRST),
      [...click('KEY_F3'), 'down 0', 'up 0'],
    ],
    [
      'an unbound swipe is one finger',
      { ...ONE, touchGestures: true, remap: { SWIPE_3_LEFT: 'KEY_F3' } },
      (user) =>
        user
          .down(...THREE)
          .move(30, 0)
          .up(),
      ['down 0', 'motion 0', 'up 0'],
    ],
    [
      'a further finger does not disturb an edge swipe',
      { ...ONE, remap: { EDGE_LEFT: 'KEY_F1' } },
      (user) => user.down([1, 90]).down(SECOND).up(1).move(30, 0).up(),
      click('KEY_F1'),
    ],
  ])('%s', (_, options, act, summary) => {
    expect(summaryOf(options, act, setting)).toEqual(summary);
  });

  test('a further finger adds no event, not even a touch frame', () => {
    const withOther = (user) => user.down(FIRST).rest(10).down(SECOND).move(20, 0, 100, [1]).up(1).up();
    expect(eventsOf(ONE, withOther, setting)).toEqual(
      eventsOf({}, (user) => user.down(FIRST).rest(120).up()),
    );
  });

  test('a further finger does not disturb a long press', () => {
    const act = (user) => user.down(FIRST).rest(100).down(SECOND).move(20, 0, 100, [1]).up(1);
    const events = eventsOf({ ...ONE, longPressTime: 500 }, act, setting);
    expect(events).toEqual(eventsOf({ longPressTime: 500 }, (user) => user.down(FIRST), setting));
    expect(events.at(-1).type).toBe('pointer-button');
  });

  test('a further finger does not disturb a gesture, unless it makes one that is bound', () => {
    const options = { maxTouches: 3, touchGestures: true };
    const act = (user) =>
      user
        .down(...THREE)
        .move(20, 0)
        .down(FOURTH)
        .move(20, 0)
        .up(3)
        .move(20, 0)
        .up();
    const gestureOf = (more) =>
      summaryOf({ ...options, ...more }, act, setting).filter((text) => /swipe|KEY/.test(text));
    expect(gestureOf({})).toEqual(['swipe begin 3', 'swipe update 3', 'swipe end 3']);
    expect(gestureOf({ remap: { SWIPE_4_RIGHT: 'KEY_F4' } }).slice(2)).toEqual([
      'swipe end 3 cancelled',
      ...click('KEY_F4'),
    ]);
  });

  test('fingers that are down when it is set go on, and count', () => {
    const act = (user) => {
      user.down(FIRST, SECOND).device.configure(ONE);
      user
        .down(THIRD)
        .up(0)
        .down(FOURTH)
        .up()
        .tap(...FOUR);
    };
    expect(summaryOf({}, act, setting)).toEqual(['down 0', 'down 1', 'up 0', 'up 1', 'down 0', 'up 0']);
  });

  test('a further finger stays silent when the limit is lifted', () => {
    const act = (user) => {
      user.down(FIRST, SECOND).device.configure({ maxTouches: 0 });
      user.down(THIRD).move(5, 0, 10).up();
    };
    expect(summaryOf(ONE, act, setting)).toEqual([
      'down 0',
      'down 2',
      'motion 0',
      'motion 2',
      'up 0',
      'up 2',
    ]);
  });
});
