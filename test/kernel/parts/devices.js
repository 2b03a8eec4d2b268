import assert from 'node:assert/strict';
import { closeSync, openSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { InputBackend } from '../../../dist/index.js';
import { keyboard, mouse, pad, proTablet, switches, touchscreen } from '../../support/devices.js';
import { plug, scratch, SEAT, until, watch } from '../machine.js';

test('a device is found, another is plugged in, and unplugging releases its key', async (t) => {
  const pointer = plug(t, mouse);
  const seat = watch(t);
  const keys = plug(t, keyboard);
  await seat.expect('device-added', 'device-added');
  pointer.move(5, 0, 3).click('BTN_LEFT');
  keys.press('KEY_F13');
  await seat.expect('motion', 'BTN_LEFT down', 'BTN_LEFT up', 'KEY_F13 down');
  keys.unplug();
  await seat.expect('KEY_F13 up', 'device-removed');
});

test('suspend releases keys and closes devices, and resume reopens them through the hooks', async (t) => {
  const keys = plug(t, keyboard);
  const open = new Set();
  const openDevice = (path, flags) => [...open.add(openSync(path, flags))].at(-1);
  const seat = watch(t, { openDevice, closeDevice: (fd) => open.delete(fd) && closeSync(fd) });
  keys.press('KEY_F13');
  await seat.expect('device-added', 'KEY_F13 down');
  seat.input.suspend();
  assert.equal(open.size, 0);
  keys.release('KEY_F13').click('KEY_F14');
  seat.input.resume();
  keys.click('KEY_F15');
  await seat.expect('KEY_F13 up', 'device-removed', 'device-added', 'KEY_F15 down', 'KEY_F15 up');
});

test('a path may be a symlink, LEDs can be set, and a grab blocks other readers', async (t) => {
  const keys = plug(t, keyboard);
  const directory = scratch(t);
  symlinkSync(keys.node, `${directory}/keyboard`);
  const [owner, other] = [watch(t, { grab: true }, 'path'), watch(t)];
  const device = owner.input.addPath(`${directory}/keyboard`);
  device.setLeds({ capsLock: true });
  const parent = `/sys/class/input/${keys.sysname}/device`;
  await until(
    () =>
      readFileSync(
        `${parent}/${readdirSync(parent).find((name) => name.endsWith('capslock'))}/brightness`,
        'utf8',
      ) === '1\n',
  );
  keys.click('KEY_F13');
  await owner.expect('device-added', 'KEY_F13 down', 'KEY_F13 up');
  owner.input.removeDevice(device);
  keys.click('KEY_F14');
  await other.expect('device-added', 'KEY_F14 down', 'KEY_F14 up');
  assert.throws(() => owner.input.addPath('/dev/null'), /\/dev\/null/);
});

test('a path added while suspended waits for resume, a missing path is reported, and grabs are restored', async (t) => {
  const [keys, gone, late, unwanted] = ['keys', 'gone', 'late', 'unwanted'].map((name) =>
    plug(t, keyboard, name),
  );
  const [owner, other] = [watch(t, { grab: true }, 'path'), watch(t)];
  for (const { node } of [keys, gone]) owner.input.addPath(node);
  owner.input.suspend();
  await owner.expect('device-added', 'device-added', 'device-removed', 'device-removed');
  const { sysname, removed } = owner.input.addPath(late.node);
  assert.deepEqual([sysname, removed, owner.input.devices], [late.sysname, true, []]);
  owner.input.removeDevice(owner.input.addPath(unwanted.node));
  late.click('KEY_F13');
  gone.unplug();
  owner.input.resume();
  assert.deepEqual(owner.input.missingPaths, [gone.node]);
  keys.click('KEY_F14');
  late.click('KEY_F15');
  await owner.expect(
    'device-added',
    'device-added',
    'KEY_F14 down',
    'KEY_F14 up',
    'KEY_F15 down',
    'KEY_F15 up',
  );
  other.input.dispatch();
  assert.deepEqual(
    other.summary().filter((text) => text.startsWith('KEY')),
    ['KEY_F13 down', 'KEY_F13 up'],
  );
});

test('adding a path twice gives one device, unless addPathAgain is used', async (t) => {
  const keys = plug(t, keyboard);
  const seat = watch(t, {}, 'path');
  const device = seat.input.addPath(keys.node);
  assert.equal(seat.input.addPath(keys.node), device);
  assert.notEqual(seat.input.addPathAgain(keys.node), device);
  keys.press('KEY_F13');
  await seat.expect('device-added', 'device-added', 'KEY_F13 down', 'KEY_F13 down');
});

test('a host can call dispatch itself, or iterate over the events', async (t) => {
  const keys = plug(t, keyboard);
  const seat = watch(t);
  keys.press('KEY_F13');
  seat.input.dispatch();
  assert.deepEqual(seat.summary(), ['device-added', 'KEY_F13 down']);
  setImmediate(() => keys.release('KEY_F13'));
  for await (const event of seat.input) {
    if (event.device.sysname === keys.sysname) return assert.equal(event.pressed, false);
  }
});

test('a touchscreen, a switch, a pen and a pad work', async (t) => {
  const [screen, slide, pen, buttons] = [
    touchscreen,
    { ...switches, codes: ['SW_TABLET_MODE'] },
    proTablet,
    pad,
  ].map((spec) => plug(t, spec));
  const seat = watch(t);
  await seat.expect(...Array(4).fill('device-added'));
  screen.tap([80, 45]);
  slide.turn({ SW_TABLET_MODE: 1 });
  await seat.expect('down 0', 'up 0', 'tablet-mode on');
  pen.sendAll([
    { ABS_X: 5000, ABS_Y: 2500, BTN_TOOL_PEN: 1 },
    { ABS_PRESSURE: 500, BTN_TOUCH: 1 },
    { ABS_PRESSURE: 0, BTN_TOUCH: 0 },
    { BTN_TOOL_PEN: 0 },
  ]);
  await until(() => seat.events.length > 0);
  assert.deepEqual([seat.events[0].x, seat.events[0].y], [50, 25]);
  await seat.expect('pen in', 'tip down', 'tip up', 'pen out');
  buttons.sendAll([{ BTN_1: 1 }, { BTN_1: 0 }, { ABS_WHEEL: 18, ABS_MISC: 15 }]);
  await seat.expect('tablet-pad-button', 'tablet-pad-button', 'tablet-pad-ring');
});

test('two hundred adds and removes, and twenty backends, leak no descriptor', (t) => {
  const { node } = plug(t, mouse);
  const count = () => readdirSync('/proc/self/fd').length;
  const before = count();
  for (let round = 0; round < 20; round++) InputBackend.udev({ seat: SEAT }).close();
  const input = InputBackend.path();
  for (let round = 0; round < 200; round++) input.removeDevice(input.addPath(node));
  input.close();
  assert.equal(count(), before);
});
