import { describe, expect, test, vi } from 'vitest';
import { Ev, Sw } from '../../../src/evdev/codes.js';
import { DeviceHandle } from '../../../src/seat/device-handle.js';
import { keyboard, switches, trackpoint, withQuirks } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

const usbKeyboard = { ...keyboard, id: { bus: 3 }, quirks: [] };

/** Plugs in the switch device with some switches already on. */
function addSwitchedOn(rig, spec, frame) {
  const machine = rig.add(spec);
  machine.hardware.unplug();
  machine.turn(frame);
  rig.take();
  machine.hardware.plug();
  return machine;
}

test('each switch reports its changes, and others are ignored', () => {
  const rig = new Rig();
  const machine = rig.add({ ...switches, codes: [...switches.codes, 'SW_DOCK'] });
  machine.turn({ SW_KEYPAD_SLIDE: 1, SW_DOCK: 1, SW_LID: 1, SW_TABLET_MODE: 1 }).turn({ SW_LID: 1 });
  expect(rig.takeSummary()).toEqual(['keypad-slide on', 'lid on', 'tablet-mode on']);
  machine.turn({ SW_LID: 0 });
  expect(rig.take()).toEqual([
    { type: 'switch-toggle', device: machine.device, time: rig.input.now, switch: 'lid', on: false },
  ]);
});

test.each([
  [[], ['lid on', 'tablet-mode on', 'keypad-slide on', 'lid off', 'lid on']],
  [['AttrLidSwitchReliability=unreliable'], ['tablet-mode on', 'keypad-slide on', 'lid on']],
  [['ModelTabletModeSwitchUnreliable=1'], ['lid on', 'keypad-slide on', 'lid off', 'lid on']],
])(
  'with %j, switches that are on at the start and a lid that opens and closes give %j',
  (quirks, summary) => {
    const rig = new Rig();
    const machine = addSwitchedOn(rig, withQuirks(switches, ...quirks), {
      SW_LID: 1,
      SW_TABLET_MODE: 1,
      SW_KEYPAD_SLIDE: 1,
    });
    machine.turn({ SW_LID: 1 }).turn({ SW_LID: 0 }).turn({ SW_LID: 1 });
    expect(rig.takeFinalSummary().slice(1)).toEqual(summary);
  },
);

describe('a closed lid', () => {
  test('is opened by a key of the built-in keyboard, each time', () => {
    const rig = new Rig({ logLevel: 'debug' });
    const [keys, machine] = [rig.add(keyboard), rig.add(switches)];
    for (let round = 0; round < 2; round++) {
      machine.turn({ SW_LID: 1 });
      keys.click('KEY_A');
      expect(rig.takeSummary()).toEqual(['lid on', 'lid off', ...click('KEY_A')]);
    }
    machine.turn({ SW_LID: 0 });
    expect(rig.takeSummary()).toEqual([]);
    expect(rig.messages.match(/a key was typed, so the lid must be open/g)).toHaveLength(2);
  });

  test('stays closed for an external keyboard, a keypad, and the trackpoint of the built-in keyboard', () => {
    const rig = new Rig();
    const keypad = { ...keyboard, codes: ['KEY_A', 'KEY_Q'] };
    const withTrackpoint = { ...keyboard, codes: [...keyboard.codes, ...trackpoint.codes] };
    const [machine, ...users] = [switches, usbKeyboard, keypad, withTrackpoint].map((spec) => rig.add(spec));
    machine.turn({ SW_LID: 1 });
    users[0].press('KEY_A');
    users[1].press('KEY_Q');
    users[2].move(5, 0);
    expect(rig.takeSummary()).toEqual(['lid on', 'KEY_A down', 'KEY_Q down', 'motion']);
  });

  test('that is closed at the start is opened only by a keyboard that is added later, as in libinput', () => {
    const rig = new Rig();
    const earlier = rig.add(keyboard);
    addSwitchedOn(rig, switches, { SW_LID: 1 }).turn({ SW_KEYPAD_SLIDE: 1 });
    earlier.press('KEY_A');
    expect(rig.takeSummary().slice(1)).toEqual(['lid on', 'keypad-slide on', 'KEY_A down']);
    rig.add(keyboard).press('KEY_B');
    expect(rig.takeSummary()).toEqual(['lid off', 'KEY_B down']);
  });

  test('is not opened by the key release from a keyboard that is unplugged', () => {
    const rig = new Rig();
    const [keys, machine] = [rig.add(keyboard).press('KEY_A'), rig.add(switches)];
    machine.turn({ SW_LID: 1 });
    keys.hardware.unplug();
    expect(rig.takeSummary()).toEqual(['KEY_A down', 'lid on', 'KEY_A up', 'device-removed']);
  });

  test.each([
    ['write_open', [[Ev.SW, Sw.LID, 0]]],
    ['unreliable', []],
  ])('that is %s, and that a key opens, has %j written to it', (reliability, written) => {
    const rig = new Rig();
    const machine = rig
      .add(withQuirks(switches, `AttrLidSwitchReliability=${reliability}`))
      .turn({ SW_LID: 1 });
    const write = vi.spyOn(DeviceHandle.controlOf(machine.device), 'write');
    rig.add(keyboard).click('KEY_A');
    expect(write.mock.calls).toEqual(written);
  });
});

describe('tablet mode', () => {
  function works(rig, user) {
    rig.take();
    user.click('KEY_B').move(5, 0);
    return rig.take().length > 0;
  }

  const withTrackpoint = (integration) => ({
    ...trackpoint,
    codes: [...keyboard.codes, ...trackpoint.codes],
    quirks: [`AttrKeyboardIntegration=${integration}`],
  });

  test.each([
    ['suspends the built-in keyboard', keyboard, false],
    ['suspends the trackpoint', trackpoint, false],
    ['suspends a built-in keyboard with a trackpoint', withTrackpoint('internal'), false],
    ['does not suspend an external keyboard with a trackpoint', withTrackpoint('external'), true],
    ['does not suspend a USB trackpoint', { ...trackpoint, id: { bus: 3 } }, true],
    ['does not suspend a USB keyboard', usbKeyboard, true],
    ['does not suspend built-in keys without letters', { ...keyboard, codes: ['KEY_B'] }, true],
    [
      'does not suspend a keyboard with ModelTabletModeNoSuspend',
      withQuirks(keyboard, 'ModelTabletModeNoSuspend=1'),
      true,
    ],
  ])('%s, which works once tablet mode ends', (_, spec, expected) => {
    const rig = new Rig();
    const [user, machine] = [rig.add(spec), rig.add(switches)];
    machine.turn({ SW_TABLET_MODE: 1 });
    expect(works(rig, user)).toBe(expected);
    machine.turn({ SW_TABLET_MODE: 0 });
    expect(works(rig, user)).toBe(true);
  });

  test('releases the keys first', () => {
    const rig = new Rig();
    rig.add(keyboard).press('KEY_A');
    rig.add(switches).turn({ SW_TABLET_MODE: 1 });
    expect(rig.takeFinalSummary()).toEqual([...click('KEY_A'), 'tablet-mode on']);
  });

  test('suspends both existing and newly added keyboards, even if their options change', () => {
    const rig = new Rig();
    const earlier = rig.add(keyboard);
    addSwitchedOn(rig, switches, { SW_TABLET_MODE: 1 });
    const later = rig.add(keyboard, { xkbLayout: 'de' });
    rig.add(usbKeyboard).hardware.unplug();
    expect([works(rig, earlier), works(rig, later)]).toEqual([false, false]);
  });

  describe.each([keyboard, trackpoint])('ends for $name', (spec) => {
    function inTabletMode(options) {
      const rig = new Rig();
      return [rig, rig.add(spec, options), rig.add(switches).turn({ SW_TABLET_MODE: 1 })];
    }

    test.each([
      ['is unplugged', ({ hardware }) => hardware.unplug()],
      ['is switched off', ({ device }) => device.configure({ sendEvents: 'disabled' })],
      ['moves to another seat', ({ device }) => device.moveToSeat('other')],
    ])('when the switch %s', (_, takeAway) => {
      const [rig, user, machine] = inTabletMode();
      takeAway(machine);
      expect(works(rig, user)).toBe(true);
    });

    test.each([
      ['unless the switch is still on when its device is enabled again', 1, false],
      ['if the switch is off when its device is enabled again', 0, true],
    ])('%s', (_, SW_TABLET_MODE, expected) => {
      const [rig, user, machine] = inTabletMode();
      machine.device.configure({ sendEvents: 'disabled' });
      machine.turn({ SW_TABLET_MODE }).device.configure({ sendEvents: 'enabled' });
      expect(works(rig, user)).toBe(expected);
    });

    test('without enabling a device that the user has disabled', () => {
      const [rig, user, machine] = inTabletMode({ sendEvents: 'disabled' });
      machine.hardware.unplug();
      expect(works(rig, user)).toBe(false);
    });
  });
});
