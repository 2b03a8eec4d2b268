// The gestures that `remap` binds, together with the options that watch the whole seat.
import { describe, expect, test } from 'vitest';
import { clickpad, keyboard, mouse, touchscreen } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

const FOUR = [30, 45, 60, 75].map((x) => [x, 25]);
const swipe = (user) =>
  user
    .down(...FOUR.slice(1))
    .move(-20, 0, 80)
    .up();
const tap = (user) => user.tap(...FOUR);
const edgeSwipe = (user) => user.down([1, 90]).move(30, 0, 50).up();

describe.each([
  ['SWIPE_3_LEFT', 'touchpad', swipe],
  ['TAP_4', 'touchpad', tap],
  ['SWIPE_3_LEFT', 'touchscreen', swipe],
  ['TAP_4', 'touchscreen', tap],
  ['EDGE_LEFT', 'touchscreen', edgeSwipe],
])('%s on a %s', (source, kind, act) => {
  const remap = { [source]: 'KEY_F1', [`KEY_LEFTCTRL+${source}`]: 'KEY_F2' };
  function setUp(keyboardOptions, options = {}) {
    const rig = new Rig();
    const keys = rig.add(keyboard, keyboardOptions);
    const user =
      kind === 'touchpad'
        ? rig.add(clickpad, { remap })
        : rig.add(touchscreen, { remap, touchGestures: true, ...options });
    rig.take();
    return { rig, keys, user };
  }

  test('a sticky modifier applies to its result, and only once', () => {
    const { rig, keys, user } = setUp({ stickyKeys: true });
    keys.click('KEY_LEFTSHIFT');
    act(act(user));
    expect(rig.takeFinalSummary()).toEqual([
      'KEY_LEFTSHIFT down',
      ...click('KEY_F1'),
      'KEY_LEFTSHIFT up',
      ...click('KEY_F1'),
    ]);
  });

  test('a sticky modifier makes a chord with it, and only once', () => {
    const { rig, keys, user } = setUp({ stickyKeys: true });
    keys.click('KEY_LEFTCTRL');
    act(act(user));
    const summary = rig.takeFinalSummary();
    expect(summary.filter((text) => !text.includes('CTRL'))).toEqual([
      ...click('KEY_F2'),
      ...click('KEY_F1'),
    ]);
    expect(summary.findLast((text) => text.includes('CTRL'))).toBe('KEY_LEFTCTRL up');
  });

  test('it makes a key of remapTap a hold, and a chord with that', () => {
    const { rig, keys, user } = setUp({
      remap: { KEY_CAPSLOCK: 'KEY_LEFTCTRL' },
      remapTap: { KEY_CAPSLOCK: 'KEY_ESC' },
    });
    keys.press('KEY_CAPSLOCK');
    act(user);
    keys.release('KEY_CAPSLOCK');
    expect(rig.takeFinalSummary().filter((text) => !text.includes('CTRL'))).toEqual(click('KEY_F2'));
  });

  if (kind === 'touchpad') return;
  test('the touch that wakes the screen does not fire it', () => {
    const { rig, user } = setUp({}, { wakeTouchAfter: 5000 });
    act(act(user.rest(6000)));
    expect(rig.takeFinalSummary()).toEqual([...click('KEY_WAKEUP'), ...click('KEY_F1')]);
  });
});

test.each([
  ['a wheel', (pointer) => pointer.turn({ REL_WHEEL: 1 }), 'wheel scroll'],
  ['a button that is still down', (pointer) => pointer.press('BTN_LEFT'), 'BTN_LEFT down'],
])('a latch that %s has used makes no chord with a swipe, which arrives whole', (_, use, event) => {
  const rig = new Rig();
  const fingers = rig.add(clickpad, { remap: { 'KEY_LEFTCTRL+SWIPE_3_LEFT': 'KEY_F2' } });
  rig.take();
  rig.add(keyboard, { stickyKeys: true }).click('KEY_LEFTCTRL');
  use(rig.add(mouse));
  swipe(fingers);
  expect(rig.takeFinalSummary()).toEqual([
    'KEY_LEFTCTRL down',
    event,
    'KEY_LEFTCTRL up',
    'swipe begin 3',
    'swipe update 3',
    'swipe end 3',
  ]);
});
