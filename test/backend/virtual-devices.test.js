// Tests what `addDevice` does on every kind of backend, and what is special on a live one.
import { once } from 'node:events';
import { closeSync, writeSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { InputBackend, virtualDevices } from '../../src/index.js';
import { hasAddon } from '../support/native.js';
import { phrase } from '../support/phrase.js';
import { addPipedDevice, frameAt, openPipe } from '../support/pipe.js';

const { keyboard, mouse, touchpad } = virtualDevices;
/** No real device is on this seat. */
const SEAT = 'seat-of-a-test';

function createBackend(kind, options) {
  const [events, log] = [[], []];
  const input = InputBackend[kind]({ seat: SEAT, log: (entry) => log.push(entry), ...options });
  onTestFinished(() => input.close());
  input.dispatch?.();
  input.on('event', (event) => events.push(event));
  return { input, events, log, take: () => events.splice(0).map(phrase) };
}

describe.each(hasAddon ? ['virtual', 'path', 'udev'] : ['virtual'])('on a %s backend', (kind) => {
  test("a frame's events are delivered before send returns, with the backend's time", () => {
    const { input, events } = createBackend(kind);
    const keys = input.addDevice(keyboard);
    const before = input.now;
    keys.send({ KEY_F1: 1 });
    expect(events.map(phrase)).toEqual(['device-added', 'KEY_F1 down']);
    expect(events[1].time).toBeGreaterThanOrEqual(before);
    expect(events[1].time).toBeLessThanOrEqual(input.now);
  });

  test('a device joins the logical seat that its spec names', () => {
    const { input } = createBackend(kind);
    input.addDevice(keyboard);
    input.addDevice({ ...mouse, udev: { WL_SEAT: 'remote' } });
    const physicalName = kind === 'udev' ? SEAT : 'seat0';
    expect(input.seats).toMatchObject([
      { physicalName, logicalName: 'default' },
      { physicalName, logicalName: 'remote' },
    ]);
  });

  test.each([
    ['unplug', ({ keys }) => keys.unplug()],
    ['suspend', ({ input }) => input.suspend()],
    ['close', ({ input }) => input.close()],
  ])('%s releases a held key, and later input is lost', (_, end) => {
    const { input, take } = createBackend(kind);
    const keys = input.addDevice(keyboard);
    keys.send({ KEY_F1: 1 });
    take();
    end({ input, keys });
    keys.send({ KEY_F2: 1 });
    expect(take()).toEqual(['KEY_F1 up', 'device-removed']);
  });

  test('resume adds the devices that are plugged in, including those added meanwhile', () => {
    const { input, take } = createBackend(kind);
    const [keys, gone] = [input.addDevice(keyboard), input.addDevice(touchpad)];
    input.suspend();
    gone.unplug();
    input.addDevice(mouse);
    expect(input.devices).toEqual([]);
    input.resume();
    expect(input.devices.map(({ name }) => name).sort()).toEqual([keyboard.name, mouse.name]);
    take();
    keys.send({ KEY_F1: 1 });
    expect(take()).toEqual(['KEY_F1 down']);
  });

  test('a closed backend takes no device', () => {
    const { input } = createBackend(kind);
    const keys = input.addDevice(keyboard);
    input.close();
    expect(() => input.addDevice(mouse)).toThrow('the backend is closed');
    expect(() => keys.plug()).toThrow('the backend is closed');
  });

  test('what a listener sends and unplugs happens in order, after the current event', () => {
    const { input, take } = createBackend(kind);
    input.once('device-added', () => {
      const keys = input.addDevice(keyboard);
      for (const value of [1, 0]) keys.send({ KEY_F1: value });
      keys.unplug();
    });
    input.addDevice(mouse);
    expect(take()).toEqual(['device-added', 'device-added', 'KEY_F1 down', 'KEY_F1 up', 'device-removed']);
  });

  test('a listener can answer each event with another frame, without recursion', () => {
    const { input } = createBackend(kind);
    const keys = input.addDevice(keyboard);
    let count = 0;
    input.on('keyboard-key', ({ pressed }) => {
      count++;
      if (count < 20_000) keys.send({ KEY_F1: Number(!pressed) });
    });
    keys.send({ KEY_F1: 1 });
    expect(count).toBe(20_000);
  });

  test('send warns once of each code that the device lacks, and sends the rest', () => {
    const { input, log, take } = createBackend(kind);
    const pointer = input.addDevice({ ...mouse, quirks: ['AttrEventCode=+BTN_TASK;-BTN_SIDE'] });
    take();
    for (let round = 0; round < 2; round++) pointer.send({ KEY_F1: 1, ABS_X: 5, BTN_TASK: 1, BTN_SIDE: 1 });
    expect(take()).toEqual(['BTN_TASK down']);
    const source = { level: 'warning', fault: 'caller', device: pointer.device.sysname };
    expect(log).toEqual([
      {
        ...source,
        message: "KEY_F1 is dropped, because it is not in the codes of the virtual device's spec",
      },
      { ...source, message: "ABS_X is dropped, because it is not in the axes of the virtual device's spec" },
    ]);
  });
});

describe.runIf(hasAddon)('on a live backend', () => {
  test('older real input comes first, and counts on the same seat', () => {
    const { input, events } = createBackend('path');
    const [reading, writing] = openPipe();
    onTestFinished(() => {
      input.close();
      [reading, writing].forEach((fd) => closeSync(fd));
    });
    addPipedDevice(input, keyboard, reading);
    const keys = input.addDevice(keyboard);
    writeSync(writing, frameAt(input.now, 1, 59, 1));
    keys.send({ KEY_F1: 1 });
    const presses = events.filter(({ type }) => type === 'keyboard-key');
    expect(presses.map(({ device, seatCount }) => [device === keys.device, seatCount])).toEqual([
      [false, 1],
      [true, 2],
    ]);
  });

  test('timeouts run on the real clock', async () => {
    const { input } = createBackend('path');
    const keys = input.addDevice(keyboard);
    keys.device.configure({ slowKeysDelay: 5 });
    const before = input.now;
    keys.send({ KEY_F1: 1 });
    const [{ time }] = await once(input, 'keyboard-key');
    expect(time).toBeGreaterThanOrEqual(before + 5000);
  });

  test('a double click that is sent at once is not taken for a bounce', () => {
    const { input, take } = createBackend('path');
    const pointer = input.addDevice(mouse);
    take();
    for (const value of [1, 0, 1, 0]) pointer.send({ BTN_LEFT: value });
    expect(take()).toEqual(['BTN_LEFT down', 'BTN_LEFT up', 'BTN_LEFT down', 'BTN_LEFT up']);
  });

  test('listeners that are added before the first turn of the event loop miss nothing', async () => {
    const input = InputBackend.path();
    onTestFinished(() => input.close());
    const keys = input.addDevice(keyboard);
    keys.send({ KEY_F1: 1 });
    keys.unplug();
    const events = [];
    input.on('event', (event) => events.push(phrase(event)));
    await once(input, 'device-removed');
    expect(events).toEqual(['device-added', 'KEY_F1 down', 'KEY_F1 up', 'device-removed']);
  });

  test('removeDevice removes a virtual device for good', () => {
    const { input } = createBackend('path');
    input.removeDevice(input.addDevice(keyboard).device);
    input.suspend();
    input.resume();
    expect(input.devices).toEqual([]);
  });

  test('a udev backend rejects a device of another physical seat', () => {
    const { input } = createBackend('udev');
    expect(() => input.addDevice({ ...mouse, udev: { ID_SEAT: 'seat7' } })).toThrow(/use WL_SEAT/);
  });
});
