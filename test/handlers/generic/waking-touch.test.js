import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Audit } from '../../support/audit.js';
import * as devices from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

const { clickpad, keyboard, mouse, palmScreen, protocolAScreen, singleTouchScreen, touchscreen } = devices;
const IDLE = 60_000;
const OPTIONS = { wakeTouchAfter: IDLE };
const WAKE = click('KEY_WAKEUP');
const TAP = ['down 0', 'up 0'];
const POINT = [50, 30];

function setUp(spec = touchscreen, more = {}) {
  const rig = new Rig();
  const user = rig.add(spec, { ...OPTIONS, ...more });
  rig.take();
  return { rig, user };
}

/** Returns what a tap gives now. */
function tapOn(rig, user) {
  rig.take();
  user.tap(POINT);
  return rig.takeSummary();
}

test.each([
  ['a long press', (user) => user.down(POINT).rest(900).up(), 'BTN_RIGHT down'],
  ['an edge swipe', (user) => user.down([1, 90]).move(40, 0).up(), 'KEY_F1 down'],
  ['a swipe', (user) => user.down(POINT, [70, 30], [90, 30]).move(40, 0).up(), 'KEY_F2 down'],
  ['a tap with four fingers', (user) => user.tap(POINT, [70, 30], [90, 30], [110, 30]), 'KEY_F3 down'],
])('with maxTouches, %s only wakes the screen, and works the next time', (_, act, result) => {
  const remap = { EDGE_LEFT: 'KEY_F1', SWIPE_3_RIGHT: 'KEY_F2', TAP_4: 'KEY_F3' };
  const { rig, user } = setUp(touchscreen, { maxTouches: 1, longPressTime: 500, touchGestures: true, remap });
  act(user.rest(IDLE));
  expect(rig.takeFinalSummary()).toEqual(WAKE);
  act(user);
  expect(rig.takeFinalSummary()).toContain(result);
});

describe.each([touchscreen, protocolAScreen, singleTouchScreen])('on $name', (spec) => {
  const tap = spec === singleTouchScreen ? ['down -1', 'up -1'] : TAP;

  test('the first touch gives only KEY_WAKEUP, from a companion that is there already', () => {
    const { rig, user } = setUp(spec);
    const device = rig.input.devices.find(({ companionOf }) => companionOf === user.device);
    const time = user.rest(IDLE).down(POINT) && rig.input.now;
    user.move(20, 20).up();
    expect(rig.take()).toEqual([
      { type: 'keyboard-key', device, time, key: 143, pressed: true, seatCount: 1 },
      { type: 'keyboard-key', device, time, key: 143, pressed: false, seatCount: 0 },
    ]);
    expect(tapOn(rig, user)).toEqual(tap);
    expect(tapOn(rig, user.rest(IDLE - 1))).toEqual(tap);
    expect(tapOn(rig, user.rest(IDLE))).toEqual(WAKE);
  });

  test('the idle time starts again when the waking touch lifts', () => {
    const { rig, user } = setUp(spec);
    user
      .rest(IDLE)
      .down(POINT)
      .rest(2 * IDLE)
      .up();
    expect(tapOn(rig, user)).toEqual(tap);
  });

  test('a finger that lifts while the device is disabled does not leave it dead', () => {
    const { rig, user } = setUp(spec);
    user.rest(IDLE).down(POINT).device.configure({ sendEvents: 'disabled' });
    user.up().device.configure({ sendEvents: 'enabled' });
    // Protocol A has no tracking IDs, so the next contact is taken for the one that was down.
    if (spec === protocolAScreen) user.tap(POINT);
    expect(tapOn(rig, user)).toEqual(tap);
  });
});

describe.each([touchscreen, protocolAScreen])('further fingers on $name', (spec) => {
  test.each([{}, { wakeTouchAfter: 0 }, { wakeTouchAfter: 1 }])(
    'are dropped until all have lifted, after %j',
    (change) => {
      const { rig, user } = setUp(spec, { longPressTime: 300, touchGestures: true });
      user.rest(IDLE).down(POINT).rest(500).device.configure(change);
      user.down([70, 30]).up(0).down([90, 30], [110, 30]).move(0, 40).up();
      expect(rig.take().flatMap(({ type }) => (type === 'device-removed' ? [] : type))).toEqual([
        'keyboard-key',
        'keyboard-key',
      ]);
      expect(tapOn(rig, user)).toEqual(TAP);
    },
  );
});

test('a finger that lands in the frame in which the last one lifts is dropped too', () => {
  const { rig, user } = setUp();
  user.rest(IDLE).down(POINT);
  user.send([
    ['ABS_MT_TRACKING_ID', -1],
    ['ABS_MT_SLOT', 1],
    ['ABS_MT_TRACKING_ID', 9],
    ['ABS_MT_POSITION_X', 9],
  ]);
  expect(rig.takeSummary()).toEqual(WAKE);
});

test('a waking finger that turns into a palm is still down, and a palm alone wakes nothing', () => {
  const { rig, user } = setUp(palmScreen);
  user.rest(IDLE).tap([...POINT, { palm: true }]);
  expect(rig.take()).toEqual([]);
  user.down(POINT).change(0, { palm: true }).tap([90, 30]);
  expect(rig.takeSummary()).toEqual(WAKE);
});

test('a screen that also presses a button for each touch does not click', () => {
  const spec = { ...touchscreen, codes: [...touchscreen.codes, 'BTN_LEFT'] };
  const { rig, user } = setUp(devices.withUdev(spec, { ID_INPUT_MOUSE: '1', ID_INPUT_TOUCHSCREEN: '1' }));
  function tapWithButton() {
    for (const down of [1, 0]) {
      user.rest(100).send({ ABS_MT_TRACKING_ID: down ? 1 : -1, BTN_TOUCH: down, BTN_LEFT: down });
    }
    return rig.takeSummary();
  }
  user.rest(IDLE);
  expect(tapWithButton()).toEqual(WAKE);
  expect(tapWithButton().sort()).toEqual([...click('BTN_LEFT'), ...TAP]);
});

describe.each([
  ['a key', keyboard, (other) => other.press('KEY_A'), (other) => other.release('KEY_A')],
  ['a button', mouse, (other) => other.press('BTN_LEFT'), (other) => other.release('BTN_LEFT')],
  ['a finger on a touchpad', clickpad, (other) => other.down(POINT), (other) => other.move(20, 0).up()],
  ['a finger on another screen', touchscreen, (other) => other.down(POINT), (other) => other.up()],
])('%s', (_, spec, hold, release) => {
  test('keeps the seat in use while it is down, and for the idle time after that', () => {
    const { rig, user } = setUp();
    const other = hold(rig.add(spec));
    expect(tapOn(rig, user.rest(2 * IDLE))).toEqual(TAP);
    user.rest(2 * IDLE);
    release(other);
    expect(tapOn(rig, user.rest(IDLE - 1000))).toEqual(TAP);
    expect(tapOn(rig, user.rest(IDLE))).toEqual(WAKE);
  });

  test('on another seat does not count', () => {
    const { rig, user } = setUp();
    user.rest(IDLE);
    hold(rig.add(devices.withUdev(spec, { WL_SEAT: 'other' })));
    expect(tapOn(rig, user)).toEqual(WAKE);
  });
});

test('a finger that rests on the screen itself keeps the seat in use', () => {
  const { rig, user } = setUp();
  user
    .down(POINT)
    .rest(2 * IDLE)
    .down([90, 30]);
  expect(rig.takeSummary()).toEqual(['down 0', 'down 1']);
});

test('a switch, and frames that give no event, do not keep the seat in use', () => {
  const { rig, user } = setUp();
  const other = rig.add(mouse);
  other.rest(IDLE).move(0, 0);
  rig.add(devices.switches).press('SW_KEYPAD_SLIDE');
  expect(tapOn(rig, user)).toEqual(WAKE);
});

test('a latched modifier neither keeps the seat in use nor is used up', () => {
  const { rig, user } = setUp();
  rig.add(keyboard, { stickyKeys: true }).click('KEY_LEFTSHIFT');
  expect(tapOn(rig, user.rest(IDLE))).toEqual(WAKE);
  expect(tapOn(rig, user)).toEqual([...TAP, 'KEY_LEFTSHIFT up']);
});

test('a touch on one screen wakes the seat for the other', () => {
  const { rig, user } = setUp();
  const other = rig.add(touchscreen, OPTIONS);
  expect(tapOn(rig, user.rest(IDLE))).toEqual(WAKE);
  expect(tapOn(rig, other)).toEqual(TAP);
});

test.each([
  ['the device has just been added', (rig) => rig.wait(IDLE), 0, TAP],
  ['there has been no input since the device was added', () => {}, IDLE, WAKE],
  ['there was input shortly before', (rig) => rig.add(keyboard).click('KEY_A'), IDLE - 1, TAP],
  [
    'the last input was long before the device',
    (rig) => rig.add(keyboard).click('KEY_A').rest(IDLE),
    0,
    WAKE,
  ],
])('the option counts the time before it was set: %s', (_, before, delay, summary) => {
  const rig = new Rig();
  before(rig);
  const user = rig.add(touchscreen);
  user.rest(delay).device.configure(OPTIONS);
  expect(tapOn(rig, user)).toEqual(summary);
});

test('input while the option was off counts', () => {
  const { rig, user } = setUp();
  user.device.configure({ wakeTouchAfter: 0 });
  user.rest(IDLE).tap(POINT).device.configure(OPTIONS);
  expect(tapOn(rig, user)).toEqual(TAP);
});

test.each([
  ['it is plugged in again', (_, { hardware }) => [hardware.unplug(), hardware.plug()]],
  ['the backend resumes', ({ input }) => [input.suspend(), input.resume()]],
])('an idle seat is still idle when %s', (_, addAgain) => {
  const { rig, user } = setUp();
  addAgain(rig, user.rest(IDLE));
  user.device.configure(OPTIONS);
  expect(tapOn(rig, user)).toEqual(WAKE);
});

test('the idle time can be a whole day', () => {
  const day = 24 * 3600 * 1000;
  const { rig, user } = setUp(touchscreen, { wakeTouchAfter: day });
  expect(tapOn(rig, user.rest(day - 1))).toEqual(TAP);
  expect(tapOn(rig, user.rest(day))).toEqual(WAKE);
});

test('whatever the fingers of a waking touch do, the host gets one key, and the screen works afterwards', () => {
  const steps = fc.array(fc.tuple(fc.nat(4), fc.constantFrom(0, 10, 2 * IDLE)), { maxLength: 20 });
  const property = fc.property(fc.constantFrom(touchscreen, protocolAScreen), steps, (spec, toggles) => {
    const rig = new Rig();
    const audit = new Audit(rig.input);
    const user = rig.add(spec, { ...OPTIONS, longPressTime: 300, touchGestures: true });
    rig.take();
    user.rest(IDLE).down(POINT);
    const down = new Set([0]);
    for (const [finger, pause] of toggles) {
      user.rest(pause);
      if (down.size > 1 && down.delete(finger)) user.up(finger);
      else if (down.size < 5) {
        const free = [0, 1, 2, 3, 4].find((index) => !down.has(index));
        down.add(free);
        user.down([20 + 30 * free, 60]).move(0, 5, 20);
      }
    }
    user.up();
    expect(rig.takeSummary()).toEqual(WAKE);
    expect(tapOn(rig, user)).toEqual(TAP);
    expect([...audit.violations, ...audit.held()]).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
