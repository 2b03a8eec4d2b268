import { describe, expect, test } from 'vitest';
import {
  clickpad,
  keyboard,
  mouse,
  switches,
  topButtonPad,
  trackpoint,
  withQuirks,
} from '../../support/devices.js';
import { phrase } from '../../support/phrase.js';
import { logged, setUpDevice } from './helpers.js';
import { external, ONE, THREE, TWO, withToolType } from './touchpads.js';

/** Sets up a touchpad. The returned `works()` tests whether a finger moves the pointer. */
function touchpadWith(spec, options) {
  const { rig, fingers } = setUpDevice(spec, options);
  const works = () => {
    rig.take();
    fingers
      .down(...ONE)
      .move(5, 0, 50)
      .up();
    return rig.takeSummary().includes('motion');
  };
  return { rig, fingers, works };
}

describe('switches', () => {
  test.each([
    ['SW_LID', 'the lid is closed'],
    ['SW_TABLET_MODE', 'the machine is in tablet mode'],
  ])('%s suspends the touchpad, logs why, and resumes it later', (name, reason) => {
    const { rig, works } = touchpadWith(clickpad);
    const lid = rig.add(switches).press(name);
    expect([works(), logged(rig, /is off/)]).toEqual([false, [`the touchpad is off: ${reason}`]]);
    lid.release(name);
    expect(works()).toBe(true);
    lid.press(name).hardware.unplug();
    expect(works()).toBe(true);
  });

  test.each([
    ['an external touchpad ignores the lid', external(clickpad), 'SW_LID', true],
    ['an external touchpad ignores tablet mode', external(clickpad), 'SW_TABLET_MODE', true],
    [
      'ModelTabletModeNoSuspend ignores tablet mode',
      withQuirks(clickpad, 'ModelTabletModeNoSuspend=1'),
      'SW_TABLET_MODE',
      true,
    ],
    [
      'ModelTabletModeNoSuspend still follows the lid',
      withQuirks(clickpad, 'ModelTabletModeNoSuspend=1'),
      'SW_LID',
      false,
    ],
  ])('%s', (_, spec, name, on) => {
    const { rig, works } = touchpadWith(spec);
    rig.add(switches).press(name);
    expect(works()).toBe(on);
  });

  test('the touchpad stays suspended while any reason is left', () => {
    const { rig, fingers, works } = touchpadWith(clickpad, { sendEvents: 'disabled' });
    const lid = rig.add(switches).press('SW_LID', 'SW_TABLET_MODE').release('SW_LID');
    fingers.device.configure({ sendEvents: 'enabled' });
    rig.add(keyboard).hardware.unplug();
    expect(works()).toBe(false);
    lid.release('SW_TABLET_MODE');
    expect(works()).toBe(true);
  });
});

describe('disabled-on-external-mouse', () => {
  const MODE = { sendEvents: 'disabled-on-external-mouse' };

  test('a mouse that is already plugged in suspends the touchpad at once, until it is removed', () => {
    const { rig, fingers, works } = touchpadWith(clickpad);
    const { hardware } = rig.add(mouse);
    fingers.device.configure(MODE);
    expect([works(), logged(rig, /is off/)]).toEqual([
      false,
      ['the touchpad is off: an external mouse is in use'],
    ]);
    hardware.unplug();
    expect(works()).toBe(true);
  });

  test('a mouse that is plugged in later suspends it with a pointer event, but not with a key', () => {
    const { rig, works } = touchpadWith(clickpad, MODE);
    const user = rig.add({ ...mouse, codes: [...mouse.codes, 'KEY_VOLUMEUP'] }).click('KEY_VOLUMEUP');
    expect(works()).toBe(true);
    user.move(1, 1, 3);
    expect([works(), logged(rig, /is off/).length]).toEqual([false, 1]);
  });

  test('the touchpad stays suspended while a used mouse remains, even one used before the mode was set', () => {
    const { rig, fingers, works } = touchpadWith(clickpad);
    const [first, second] = [rig.add(mouse).move(1, 1), rig.add(mouse), rig.add(mouse)];
    expect(works()).toBe(true);
    fingers.device.configure(MODE);
    second.hardware.unplug();
    expect(works()).toBe(false);
    first.hardware.unplug();
    expect(works()).toBe(true);
  });

  test('the built-in trackpoint is not an external mouse', () => {
    const { rig, fingers, works } = touchpadWith(clickpad);
    const trackpointInput = rig.add(trackpoint);
    fingers.device.configure(MODE);
    trackpointInput.move(1, 1).rest(500);
    expect(works()).toBe(true);
  });

  test('each mode replaces the previous one', () => {
    const { rig, fingers, works } = touchpadWith(clickpad, { sendEvents: 'disabled' });
    const worksWith = (sendEvents) => fingers.device.configure({ sendEvents }) ?? works();
    expect([works(), worksWith(MODE.sendEvents)]).toEqual([false, true]);
    rig.add(mouse).move(1, 1);
    expect(['disabled', MODE.sendEvents, 'enabled'].map(worksWith)).toEqual([false, false, true]);
    expect(rig.messages).toContain('the touchpad is off: sendEvents is disabled');
  });
});

describe.each([clickpad, topButtonPad])('switching $name off', (spec) => {
  test.each([
    ['a click', (fingers) => fingers.down(...ONE).press(), 'BTN_LEFT up'],
    [
      'a drag',
      (fingers) =>
        fingers
          .tap(...ONE)
          .down(...ONE)
          .move(9, 0),
      'BTN_LEFT up',
    ],
    ['a scroll', (fingers) => fingers.down(...TWO).move(0, 9), 'finger stop'],
    ['a swipe', (fingers) => fingers.down(...THREE).move(0, 9), 'swipe end 3'],
  ])('ends %s at that time, and nothing follows', (_, act, end) => {
    const { rig, fingers } = setUpDevice(spec, { tap: true });
    act(fingers);
    rig.take();
    fingers.rest(5).device.configure({ sendEvents: 'disabled' });
    const { now } = rig.input.clock;
    const events = rig.take();
    expect(events).toMatchObject([{ time: now }]);
    expect(phrase(events[0])).toBe(end);
    fingers
      .move(0, 9)
      .up()
      .tap(...ONE);
    expect(rig.takeFinalSummary({ holds: true })).toEqual([]);
  });

  test('ignores a finger that landed meanwhile, even after it is switched on again', () => {
    const { rig, fingers } = setUpDevice(spec, { sendEvents: 'disabled' });
    fingers.down([50, 45]).device.configure({ sendEvents: 'enabled' });
    fingers.move(9, 0);
    expect(rig.takeFinalSummary()).toEqual([]);
  });
});

describe("the firmware's palm flag is read when the touchpad resumes", () => {
  const PALM = [50, 25, { palm: true }];
  // The kernel sends the tool type only when it changes, so this finger has none.
  const FINGER = [
    {
      ABS_MT_TRACKING_ID: 9,
      ABS_MT_POSITION_X: 2000,
      ABS_MT_POSITION_Y: 1000,
      BTN_TOUCH: 1,
      BTN_TOOL_FINGER: 1,
    },
    ...[2040, 2080, 2120].map((x) => ({ ABS_MT_POSITION_X: x })),
  ];
  const palmLifts = (fingers) => fingers.change(0, { palm: false }).up();

  test.each([
    ['a palm has lifted meanwhile', clickpad, (fingers) => fingers.down(PALM), palmLifts, ['motion']],
    ['a palm has set it meanwhile', clickpad, () => {}, (fingers) => fingers.tap(PALM), []],
    [
      'a quirk hides it',
      withQuirks(clickpad, 'AttrEventCode=-ABS_MT_TOOL_TYPE'),
      () => {},
      (fingers) => fingers.tap(PALM),
      ['motion'],
    ],
  ])('%s', (_, spec, before, meanwhile, summary) => {
    const { rig, fingers } = setUpDevice(withToolType(spec));
    before(fingers);
    fingers.device.configure({ sendEvents: 'disabled' });
    meanwhile(fingers);
    fingers.device.configure({ sendEvents: 'enabled' });
    for (const frame of FINGER) fingers.rest(10).send(frame);
    expect(rig.takeSummary()).toEqual(summary);
  });
});
