import { describe, expect, test, vi } from 'vitest';
import { InputBackend, VirtualClock } from '../../src/index.js';
import { keyboard, mouse, withUdev } from '../support/devices.js';
import { click, Rig } from '../support/rig.js';

describe('creating a backend', () => {
  test.each([
    ['udev', 'seat1', 'InputBackend.udev({ seat: "seat1" })'],
    ['path', '/dev/input/event3', 'InputBackend.path().addPath("/dev/input/event3")'],
    ['path', ['/dev/input/event3'], 'InputBackend.path().addPath("/dev/input/event3")'],
    ['virtual', 7, 'InputBackend.virtual().addDevice(spec)'],
  ])('%s(%j) throws an error that shows the correct call', (kind, given, advice) => {
    expect(() => InputBackend[kind](given)).toThrow(
      new TypeError(`InputBackend.${kind} takes an object of options: write ${advice}`),
    );
  });

  test.each([-1, 1001, NaN, '1', null])('a batch interval of %j is refused', (batchInterval) => {
    expect(() => InputBackend.path({ batchInterval })).toThrow('a number of ms from 0 to 1000');
  });
});

describe('suspending', () => {
  test('a device that is added or plugged in during a suspend appears on resume', () => {
    const rig = new Rig();
    const old = rig.add(mouse).hardware;
    old.unplug();
    rig.input.suspend();
    rig.take();
    const added = rig.input.addDevice(keyboard);
    old.plug();
    added.send({ KEY_A: 1 });
    added.send({ KEY_A: 0 });
    old.send({ REL_X: 1 });
    expect([rig.input.suspended, rig.input.devices, rig.takeFinalSummary()]).toEqual([true, [], []]);
    expect(() => added.device).toThrow(
      'event1 is not on a seat: it is unplugged, or the backend is suspended',
    );
    rig.input.resume();
    added.send({ KEY_B: 1 });
    expect([rig.input.suspended, rig.takeSummary()]).toEqual([
      false,
      ['device-added', 'device-added', 'KEY_B down'],
    ]);
  });

  test('resume adds the devices newest first, except for those that were unplugged', () => {
    const { input } = new Rig();
    const [, second] = [mouse, mouse, mouse].map((spec) => input.addDevice(spec));
    input.suspend();
    second.unplug();
    input.resume();
    input.resume();
    expect(input.devices.map(({ sysname }) => sysname)).toEqual(['event2', 'event0']);
  });

  test('a backend with grab releases its grabs, and grabs again on resume', () => {
    const rig = new Rig({ grab: true });
    const { hardware } = rig.add(keyboard);
    const grabs = [hardware.grabbed];
    for (const step of ['suspend', 'resume', 'close']) {
      rig.input[step]();
      grabs.push(hardware.grabbed);
    }
    expect(grabs).toEqual([true, false, true, false]);
  });

  test.each([true, false])('a device that is disabled and enabled again keeps grab(%s)', (grabbed) => {
    const { device, hardware } = new Rig().add(mouse);
    device.grab(grabbed);
    device.configure({ sendEvents: 'disabled' });
    expect(hardware.grabbed).toBe(false);
    device.configure({ sendEvents: 'enabled' });
    expect(hardware.grabbed).toBe(grabbed);
  });
});

test('closing releases held keys, emits close once after the last event, and is permanent', () => {
  const rig = new Rig();
  rig.add(keyboard).press('KEY_A');
  const summaries = [];
  rig.input.on('close', () => summaries.push(rig.takeSummary()));
  for (const step of ['close', 'close', 'suspend', 'resume']) rig.input[step]();
  expect(summaries).toEqual([[...click('KEY_A'), 'device-removed']]);
  expect([rig.input.closed, rig.input.suspended, rig.input.devices]).toEqual([true, false, []]);
  expect(() => rig.input.addDevice(mouse)).toThrow('the backend is closed');
});

describe('the log', () => {
  const unwanted = withUdev({ ...mouse, name: 'M' }, { LIBINPUT_IGNORE_DEVICE: '1' });
  const stderr = () => vi.spyOn(process.stderr, 'write').mockReturnValue(true).mock.calls;

  test('its level can be changed at any time', () => {
    const rig = new Rig();
    rig.input.addDevice(unwanted);
    expect([rig.input.logLevel, rig.log]).toEqual(['warning', []]);
    rig.input.logLevel = 'info';
    rig.input.addDevice(unwanted);
    expect([rig.input.logLevel, rig.log.map(({ device }) => device)]).toEqual(['info', ['event1']]);
  });

  test('it goes to stderr, with the device and the fault field', () => {
    const lines = stderr();
    const { log } = InputBackend.virtual().manager;
    log.forDevice('event3').warning('kernel', 'one');
    log.error('caller', 'two');
    log.warning('file', 'three');
    expect(lines.flat()).toEqual([
      'evseat warning (kernel): event3: one\n',
      'evseat error (caller): two\n',
      'evseat warning: three\n',
    ]);
  });

  test('an entry goes to stderr if the log handler throws', () => {
    const lines = stderr();
    const log = () => {
      throw new Error('mine');
    };
    InputBackend.virtual({ log, logLevel: 'info' }).addDevice(unwanted);
    expect(lines.flat()).toEqual([expect.stringMatching(/^evseat info: event0: "M" is left out/)]);
  });
});

describe('virtual devices', () => {
  test('backends share a clock, which only goes forward', () => {
    const clock = new VirtualClock(50);
    const inputs = [0, 1].map(() => InputBackend.virtual({ clock }));
    clock.advance(25);
    clock.advance(0);
    expect(inputs.map(({ now }) => now)).toEqual([75, 75]);
    for (const time of [74, NaN, Infinity]) {
      expect(() => clock.advanceTo(time)).toThrow(`the clock is at 75 µs and cannot go to ${time}`);
    }
  });

  test('a frame that a listener sends waits until the current frame is finished', () => {
    const rig = new Rig();
    const keys = rig.add(keyboard);
    rig.input.once('keyboard-key', () => keys.hardware.send([['KEY_C', 1]]));
    keys.turn({ KEY_A: 1, KEY_B: 1 });
    expect(rig.takeSummary()).toEqual(['KEY_A down', 'KEY_B down', 'KEY_C down']);
  });

  test.each([
    [{ quirks: ['AttrNonsense=1'] }, /AttrNonsense/],
    [{ properties: ['INPUT_PROP_NONE'] }, /INPUT_PROP_NONE is not the name of an input property/],
    [{ codes: ['KEY_NONESUCH'] }, /KEY_NONESUCH/],
  ])('a spec with %j is refused', (mistake, message) => {
    expect(() => InputBackend.virtual().addDevice({ ...mouse, ...mistake })).toThrow(message);
  });

  test('setLeds turns off the LEDs that are not given', () => {
    const { device, hardware } = new Rig().add(keyboard);
    device.setLeds({ capsLock: true });
    device.setLeds({ numLock: true });
    expect(hardware.leds).toEqual(['LED_NUML']);
  });
});
