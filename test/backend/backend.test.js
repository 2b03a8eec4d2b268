import { describe, expect, test } from 'vitest';
import { OptionError } from '../../src/index.js';
import { clickpad, keyboard, mouse, tablet, withQuirks, withUdev } from '../support/devices.js';
import { click, Rig } from '../support/rig.js';

describe('seats', () => {
  test('seatCount counts a key across the devices of a seat, and separately for each seat', () => {
    const rig = new Rig();
    for (const udev of [{}, {}, { WL_SEAT: 'guest' }, { ID_SEAT: 'seat1' }]) {
      rig.add(withUdev(keyboard, udev)).press('KEY_A');
    }
    expect(rig.take().map(({ seatCount }) => seatCount)).toEqual([1, 2, 1, 1]);
    expect(
      rig.input.seats.map((seat) => `${seat.physicalName}/${seat.logicalName}: ${seat.devices.length}`),
    ).toEqual(['seat0/default: 2', 'seat0/guest: 1', 'seat1/default: 1']);
  });

  test('a device that moves to another seat releases its buttons on the old one', () => {
    const rig = new Rig();
    const user = rig.add(mouse).press('BTN_LEFT');
    expect(user.device.moveToSeat('guest').logicalSeat).toBe('guest');
    user.release('BTN_LEFT');
    expect(rig.takeFinalSummary()).toEqual([...click('BTN_LEFT'), 'device-removed', 'device-added']);
  });

  test('devices with the same group name share a group number', () => {
    const rig = new Rig();
    expect(
      ['a', undefined, 'a', 'b'].map(
        (name) => rig.add(withUdev(mouse, name && { LIBINPUT_DEVICE_GROUP: name })).device.group,
      ),
    ).toEqual([1, 2, 1, 3]);
  });

  test.each(['0', ''])('LIBINPUT_IGNORE_DEVICE=%j does not ignore a device', (value) => {
    const rig = new Rig();
    rig.add(withUdev(mouse, { LIBINPUT_IGNORE_DEVICE: value })).click('BTN_LEFT');
    expect([rig.input.excluded, rig.takeFinalSummary()]).toEqual([[], click('BTN_LEFT')]);
  });

  test.each([
    [
      'a device that udev ignores',
      withUdev(mouse, { LIBINPUT_IGNORE_DEVICE: '1' }),
      'ignored',
      'LIBINPUT_IGNORE_DEVICE',
    ],
    ['a device without a udev type', withUdev(mouse, { ID_INPUT_MOUSE: '0' }), 'unusable', 'no type'],
    [
      'a mouse with only one axis',
      withQuirks(mouse, 'AttrEventCode=-REL_Y'),
      'unusable',
      'only one of REL_X and REL_Y',
    ],
    [
      'a joystick',
      { name: 'Stick', codes: ['BTN_TRIGGER', 'BTN_THUMB'], axes: { ABS_X: { max: 9 }, ABS_Y: { max: 9 } } },
      'unusable',
      'joystick',
    ],
    [
      'a touchpad with an empty axis range',
      { ...clickpad, axes: { ...clickpad.axes, ABS_TOOL_WIDTH: { max: 0 } } },
      'unusable',
      'AttrEventCode=-ABS_TOOL_WIDTH',
    ],
  ])('%s is excluded with a reason', (_, spec, reason, words) => {
    const { input } = new Rig();
    input.addDevice(spec);
    expect([input.devices, input.excluded]).toMatchObject([
      [],
      [{ reason, explanation: expect.stringContaining(words) }],
    ]);
  });
});

describe('devices', () => {
  test.each([
    [{ tap: true }, 'unsupported'],
    [{ scrollMethod: 'edge' }, 'unsupported'],
    [{ accelSpeed: 2 }, 'invalid'],
    [{ accelSpeed: NaN }, 'invalid'],
    [{ scrollButton: 0x118 }, 'invalid'],
    [{ leftHanded: 'yes' }, 'invalid'],
    [{ natralScroll: true }, 'invalid'],
  ])('%j on a mouse is %s, and changes nothing', (options, reason) => {
    const { device } = new Rig().add(mouse);
    expect(() => device.configure({ naturalScroll: true, ...options })).toThrow(
      expect.objectContaining({ constructor: OptionError, reason }),
    );
    expect(device.options).toEqual(device.defaults);
  });

  test('a keyboard has LEDs and can be grabbed', () => {
    const { device, hardware } = new Rig().add(keyboard);
    device.setLeds({ capsLock: true });
    device.grab(true);
    expect([hardware.leds, hardware.grabbed]).toEqual([['LED_CAPSL'], true]);
  });

  test('suspending releases a held key, and a key pressed during the suspend sends no events', () => {
    const rig = new Rig();
    const keys = rig.add(keyboard).press('KEY_A');
    rig.input.suspend();
    keys.press('KEY_B');
    rig.input.resume();
    expect(keys.device.heldCodes()).toEqual([30, 48]);
    keys.release('KEY_A', 'KEY_B');
    expect(rig.takeFinalSummary()).toEqual([...click('KEY_A'), 'device-removed', 'device-added']);
  });

  test('a release that is lost to SYN_DROPPED is synthesized, and a key repeat is not a press', () => {
    const rig = new Rig();
    rig.add(keyboard).press('KEY_A').turn({ KEY_A: 2 }).turn({ SYN_DROPPED: 0, KEY_A: 0, KEY_B: 1 });
    expect(rig.takeFinalSummary()).toEqual([...click('KEY_A'), 'KEY_B down']);
  });

  test("control characters in a device's name are replaced in the log", () => {
    const rig = new Rig({ logLevel: 'info' });
    rig.input.addDevice({ name: 'a\x1b[2Jb\nc' });
    expect(rig.messages).toContain('"a?[2Jb?c"');
  });
});

describe('filters', () => {
  const capsToEscape = {
    name: 'caps',
    create: ({ device, emit }) =>
      device.hasCode('KEY_CAPSLOCK')
        ? {
            codes: ['KEY_CAPSLOCK'],
            process(frame) {
              const index = frame.indexOf(1, 58);
              frame.set(index, 1, 1, frame.valueAt(index));
              emit(frame);
            },
          }
        : undefined,
  };

  test('a filter changes the frames that have its codes, and its presses are released when it is removed', () => {
    const rig = new Rig();
    const keys = rig.add(keyboard);
    const remove = rig.input.addFilter(capsToEscape);
    keys.click('KEY_A').press('KEY_CAPSLOCK');
    remove();
    keys.release('KEY_CAPSLOCK').click('KEY_CAPSLOCK');
    expect(rig.takeFinalSummary()).toEqual([
      ...click('KEY_A'),
      ...click('KEY_ESC'),
      ...click('KEY_CAPSLOCK'),
    ]);
  });

  test('a filter can drop frames, and emit its own from a timer', () => {
    const dwell = {
      name: 'dwell',
      create(context) {
        const timer = context.createTimer((time) =>
          [1, 0].forEach((value) => context.emit(context.createFrame().reset(time).push(1, 272, value))),
        );
        return { codes: ['REL_X'], process: (frame) => timer.set(frame.time + 500_000) };
      },
    };
    const rig = new Rig({ filters: [dwell] });
    rig.add(mouse).move(1, 0, 5).rest(499);
    expect([rig.takeSummary(), rig.takeFinalSummary()]).toEqual([[], click('BTN_LEFT')]);
  });

  test("a filter can change a pen's position", () => {
    const halve = {
      name: 'halve',
      create: ({ emit }) => ({
        codes: ['ABS_X'],
        process: (frame) => emit(frame.remove(3, 0).push(3, 0, 1000)),
      }),
    };
    const rig = new Rig({ filters: [halve] });
    rig.add(tablet).enter(80, 20);
    expect(rig.take()).toMatchObject([{ x: 10, y: 20 }]);
  });

  test.each(['create', 'process', 'timer'])(
    'a filter that throws in %s is switched off and logged, and input continues',
    (where) => {
      const fail = (place) => {
        if (place === where) throw new Error('broken');
      };
      const faulty = {
        name: 'faulty',
        create({ emit, createTimer }) {
          fail('create');
          createTimer(() => fail('timer')).set(1);
          return {
            process(frame) {
              fail('process');
              emit(frame);
            },
          };
        },
      };
      const rig = new Rig({ filters: [faulty] });
      rig.add(keyboard).click('KEY_A', 'KEY_B');
      expect(rig.takeFinalSummary()).toEqual([...click('KEY_A'), ...click('KEY_B')]);
      expect(rig.log).toMatchObject([
        { level: 'error', fault: 'caller', message: expect.stringMatching(/"faulty".*broken/) },
      ]);
    },
  );
});
