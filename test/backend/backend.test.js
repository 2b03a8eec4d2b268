import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Backlog, STREAM_WORD } from '../../src/sources/live/backlog.js';
import { deviceGroupOf } from '../../src/sources/live/device-group.js';
import { InputBackend, OptionError } from '../../src/index.js';
import { clickpad, keyboard, mouse, tablet, withQuirks, withUdev } from '../support/devices.js';
import { Recorder } from '../support/recorder.js';
import { click, Rig } from '../support/rig.js';

describe('seats', () => {
  test('a key is counted across the devices of a seat, and apart on each seat', () => {
    const rig = new Rig();
    for (const udev of [{}, {}, { WL_SEAT: 'guest' }, { ID_SEAT: 'seat1' }]) {
      rig.add(withUdev(keyboard, udev)).press('KEY_A');
    }
    expect(rig.take().map(({ seatCount }) => seatCount)).toEqual([1, 2, 1, 1]);
    expect(
      rig.input.seats.map((seat) => `${seat.physicalName}/${seat.logicalName}: ${seat.devices.length}`),
    ).toEqual(['seat0/default: 2', 'seat0/guest: 1', 'seat1/default: 1']);
  });

  test('a device that moves lets go on its old seat', () => {
    const rig = new Rig();
    const hand = rig.add(mouse).press('BTN_LEFT');
    expect(hand.device.moveToSeat('guest').logicalSeat).toBe('guest');
    hand.release('BTN_LEFT');
    expect(rig.wholeStory()).toEqual([...click('BTN_LEFT'), 'device-removed', 'device-added']);
  });

  test('devices with one group name share a number', () => {
    const rig = new Rig();
    expect(
      ['a', undefined, 'a', 'b'].map(
        (name) => rig.add(withUdev(mouse, name && { LIBINPUT_DEVICE_GROUP: name })).device.group,
      ),
    ).toEqual([1, 2, 1, 3]);
  });

  test.each([
    ['usb-0000:00:1d.0-2/input1', 'usb-0000:00:1d.0-2'],
    ['usb-0000:00:1d.0-2.4.1/input0', 'usb-0000:00:1d.0-2.4'],
    ['isa0060/serio1/input0', 'isa0060/serio1'],
  ])('the group of a device at %s is made from %s', (phys, port) => {
    expect(deviceGroupOf({ phys, id: { bus: 3, vendor: 0x12a, product: 0xbeef } })).toBe(
      `3/12a/beef:${port}`,
    );
  });

  test.each([
    [withUdev(mouse, { LIBINPUT_IGNORE_DEVICE: '1' }), 'ignored', 'LIBINPUT_IGNORE_DEVICE'],
    [withUdev(mouse, { ID_INPUT_MOUSE: '0' }), 'unusable', 'no type'],
    [withQuirks(mouse, 'AttrEventCode=-REL_Y'), 'unusable', 'only one of REL_X and REL_Y'],
    [
      { name: 'Stick', codes: ['BTN_TRIGGER', 'BTN_THUMB'], axes: { ABS_X: { max: 9 }, ABS_Y: { max: 9 } } },
      'unusable',
      'joystick',
    ],
    [
      { ...clickpad, axes: { ...clickpad.axes, ABS_TOOL_WIDTH: { max: 0 } } },
      'unusable',
      'AttrEventCode=-ABS_TOOL_WIDTH',
    ],
  ])('a device that is left out has a reason (%#)', (spec, reason, words) => {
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

  test('suspending releases a key, and one pressed meanwhile stays silent', () => {
    const rig = new Rig();
    const keys = rig.add(keyboard).press('KEY_A');
    rig.input.suspend();
    keys.press('KEY_B');
    rig.input.resume();
    expect(keys.device.heldCodes()).toEqual([30, 48]);
    keys.release('KEY_A', 'KEY_B');
    expect(rig.wholeStory()).toEqual([...click('KEY_A'), 'device-removed', 'device-added']);
  });

  test('a release that is lost to SYN_DROPPED is made up for, and a repeat is no press', () => {
    const rig = new Rig();
    rig.add(keyboard).press('KEY_A').turn({ KEY_A: 2 }).turn({ SYN_DROPPED: 0, KEY_A: 0, KEY_B: 1 });
    expect(rig.wholeStory()).toEqual([...click('KEY_A'), 'KEY_B down']);
  });

  test('a name with escape sequences stays text in the log', () => {
    const rig = new Rig({ logLevel: 'info' });
    rig.input.addDevice({ name: 'a\x1b[2Jb\nc' });
    expect(rig.messages).toContain('"a?[2Jb?c"');
  });
});

describe('delivery', () => {
  test('a listener that throws keeps nothing from the others, and its error is not lost', () => {
    const rig = new Rig();
    const keys = rig.add(keyboard);
    rig.input.on('keyboard-key', () => {
      throw new Error('mine');
    });
    expect(() => keys.press('KEY_A')).toThrow('mine');
    const errors = [];
    rig.input.on('error', (error) => errors.push(error.message));
    keys.release('KEY_A');
    expect([rig.story(), errors]).toEqual([click('KEY_A'), ['mine']]);
  });

  test('once, a context and off work as on any emitter', () => {
    const rig = new Rig();
    const seen = [];
    function note({ key }) {
      seen.push(`${this.name} ${key}`);
    }
    rig.input.once('keyboard-key', note, { name: 'once' }).on('keyboard-key', note, { name: 'on' });
    const keys = rig.add(keyboard).press('KEY_1', 'KEY_2');
    rig.input.off('keyboard-key', note);
    keys.press('KEY_3');
    expect(seen).toEqual(['once 2', 'on 2', 'on 3']);
  });

  test('a listener may close the backend', () => {
    const rig = new Rig();
    rig.input.on('keyboard-key', () => rig.input.close());
    rig.add(keyboard).turn({ KEY_A: 1, KEY_B: 1 }).press('KEY_C');
    expect(rig.wholeStory()).toEqual(['KEY_A down', 'KEY_B down', 'KEY_A up', 'KEY_B up', 'device-removed']);
  });

  test('an iterator gives the events, and ends with the backend', async () => {
    const input = InputBackend.virtual();
    const types = (async () => {
      const seen = [];
      for await (const { type } of input) seen.push(type);
      return seen;
    })();
    input.addDevice(mouse).send({ REL_X: 1 });
    input.close();
    expect(await types).toEqual(['device-added', 'pointer-motion', 'device-removed']);
  });

  test('an iterator that nobody reads lets go at its limit, and then says so', async () => {
    const input = InputBackend.virtual();
    const iterator = input[Symbol.asyncIterator]();
    const hardware = input.addDevice(mouse);
    for (let frame = 0; frame < 66_000; frame++) hardware.send({ REL_X: 1 });
    expect(input.listenerCount('event')).toBe(0);
    await expect(
      (async () => {
        while (!(await iterator.next()).done);
      })(),
    ).rejects.toThrow('65536 events behind');
  });

  test('a backlog that is handed out late, device by device, gives the same events', () => {
    const specs = [keyboard, clickpad, mouse];
    const acts = [
      ([keys]) => keys.click('KEY_A'),
      ([, fingers]) => fingers.tap([50, 25]),
      ([, fingers]) => fingers.down([30, 20]).move(9, 0, 50).up(),
      ([, , hand]) => hand.turn({ BTN_LEFT: 1 }).turn({ BTN_LEFT: 0 }),
      ([keys]) => keys.rest(150),
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...acts), { minLength: 3, maxLength: 20 }), (script) => {
        const [prompt, late] = [new Rig(), new Rig()];
        const promptHands = specs.map((spec) => prompt.add(spec, spec === clickpad ? { tap: true } : {}));
        const backlog = new Backlog();
        const recorder = new Recorder();
        const lateHands = specs.map((spec, index) => {
          late.add(spec, spec === clickpad ? { tap: true } : {});
          const { node } = [...late.input.manager.devices.values()][index];
          backlog.set(index + 1, { receiver: node.hardware.readers.get(node) });
          return recorder.add(spec);
        });
        for (const hands of [promptHands, lateHands]) {
          for (const act of script) act([hands[0].rest(1), ...hands.slice(1)]);
        }
        const words = Int32Array.from(
          recorder.devices.flatMap(({ events }, index) =>
            [...events.words].map((word, at) => (at % 6 === STREAM_WORD ? index + 1 : word)),
          ),
        );
        if (words.length > 0) late.input.manager.dispatch(() => backlog.handOut(words, words.length));
        for (const rig of [prompt, late]) rig.input.clock.advanceTo(recorder.time + 6e6);
        expect(JSON.stringify(late.take())).toBe(JSON.stringify(prompt.take()));
      }),
      { seed: 3, numRuns: 60 },
    );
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

  test('one changes the frames with its codes, and takes its presses along when it goes', () => {
    const rig = new Rig();
    const keys = rig.add(keyboard);
    const remove = rig.input.addFilter(capsToEscape);
    keys.click('KEY_A').press('KEY_CAPSLOCK');
    remove();
    keys.release('KEY_CAPSLOCK').click('KEY_CAPSLOCK');
    expect(rig.wholeStory()).toEqual([...click('KEY_A'), ...click('KEY_ESC'), ...click('KEY_CAPSLOCK')]);
  });

  test('one drops frames, and adds its own on a timer', () => {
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
    expect([rig.story(), rig.wholeStory()]).toEqual([[], click('BTN_LEFT')]);
  });

  test("one that moves a pen's axes is believed", () => {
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
    'one that throws in %s is switched off and reported, and input goes on',
    (where) => {
      const fail = (place) => {
        if (place === where) throw new Error('broken');
      };
      const faulty = {
        name: 'faulty',
        create({ emit, createTimer }) {
          fail('create');
          createTimer(() => fail('timer')).set(1);
          return { process: (frame) => (fail('process'), emit(frame)) };
        },
      };
      const rig = new Rig({ filters: [faulty] });
      rig.add(keyboard).click('KEY_A', 'KEY_B');
      expect(rig.wholeStory()).toEqual([...click('KEY_A'), ...click('KEY_B')]);
      expect(rig.log).toMatchObject([
        { level: 'error', fault: 'caller', message: expect.stringMatching(/"faulty".*broken/) },
      ]);
    },
  );
});
