// The drop-in libinput.so.10 on real devices: the host's hooks, and recovery when the engine process fails.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { test } from 'node:test';
import { luaFrame, onFrame } from '../../support/plugin-texts.js';
import { keyboard, mouse } from '../../support/devices.js';
import { stopProcess } from '../../system/drop-in/context.js';
import { host } from '../drop-in-host.js';
import { canWriteRules, plug, PREFIX, scratch, SEAT } from '../machine.js';

const KEYBOARD = PREFIX + keyboard.name;
const MOUSE = PREFIX + mouse.name;
const READ_WRITE_NONBLOCK_CLOEXEC = '0x80802';
const CAPS_LOCK = 2;
/** Without a seat of their own, the tests would see the machine's devices too. */
const needsOwnSeat = { skip: !canWriteRules && 'needs root and udev' };

const nodesOpenIn = (pid) =>
  readdirSync(`/proc/${pid}/fd`)
    .map((fd) => readlinkSync(`/proc/${pid}/fd/${fd}`))
    .filter((target) => target.startsWith('/dev/input/'));

function capsLockOf({ sysname }) {
  const parent = `/sys/class/input/${sysname}/device`;
  const led = readdirSync(parent).find((name) => name.endsWith('::capslock'));
  return readFileSync(`${parent}/${led}/brightness`, 'utf8');
}

test('the drop-in opens through the hooks before a call returns, and lights LEDs', (t) => {
  const keys = plug(t, keyboard);
  const link = `${scratch(t)}/keyboard`;
  symlinkSync(keys.node, link);
  const { c, hooks, context } = host(t, 'path');
  const opened = `open ${keys.node} ${READ_WRITE_NONBLOCK_CLOEXEC} 7`;
  const device = c.path_add_device(context.pointer, relative('.', link));
  assert.deepEqual([hooks(), context.queued()], [[opened], [`${KEYBOARD} added`]]);

  c.device_led_update(device, CAPS_LOCK);
  assert.equal(capsLockOf(keys), '1\n');

  keys.press('KEY_F13');
  context.expect('KEY_F13 down');
  c.device_config_send_events_set_mode(device, 1);
  assert.deepEqual(
    [hooks(), context.queued(), nodesOpenIn(context.engine)],
    [['close 0 7'], ['KEY_F13 up'], []],
  );
  c.device_config_send_events_set_mode(device, 0);
  c.set_user_data(context.pointer, 8);
  assert.equal(c.unref(context.pointer), 0);
  assert.deepEqual([hooks(), nodesOpenIn(c.child.pid)], [[opened, 'close 0 8'], []]);
});

test('a path that has gone fails the resume, and the others are closed again', (t) => {
  const [pointer, keys] = [plug(t, mouse), plug(t, keyboard)];
  const { c, context } = host(t, 'path');
  for (const { node } of [pointer, keys]) c.path_add_device(context.pointer, node);
  c.suspend(context.pointer);
  context.queued();
  pointer.unplug();
  assert.equal(c.resume(context.pointer), -1);
  assert.deepEqual(
    [context.queued(), nodesOpenIn(c.child.pid)],
    [[`${KEYBOARD} added`, `${KEYBOARD} removed`], []],
  );
});

test('the drop-in follows hot-plug, and the udev_device stays valid after unplugging', needsOwnSeat, (t) => {
  const { c, context } = host(t, 'udev');
  assert.deepEqual([c.udev_assign_seat(context.pointer, SEAT), context.queued()], [0, []]);
  const pointer = plug(t, mouse);
  context.expect(`${MOUSE} added`);
  pointer.press('BTN_LEFT');
  context.expect('BTN_LEFT down');
  pointer.unplug();
  context.expect('BTN_LEFT up', `${MOUSE} removed`);
  const udevDevice = c.device_get_udev_device(context.devices[MOUSE]);
  assert.equal(c.udev_device_get_property_value(udevDevice, 'ID_INPUT_MOUSE'), '1');
  assert.match(c.udev_device_get_syspath(udevDevice), new RegExp(`/input\\d+/${pointer.sysname}$`));
});

test(
  'a hook may suspend the context, as a session manager does when the terminal is switched',
  needsOwnSeat,
  (t) => {
    plug(t, keyboard);
    const { c, context } = host(t, 'udev');
    c.remote_call_in_next_hook('libinput_suspend', context.pointer);
    assert.equal(c.udev_assign_seat(context.pointer, SEAT), 0);
    assert.deepEqual(context.queued(), [`${KEYBOARD} added`, `${KEYBOARD} removed`]);
    assert.deepEqual([c.resume(context.pointer), context.queued()], [0, [`${KEYBOARD} added`]]);
  },
);

test(
  'an engine process killed or stopped with a key down is replaced, and one stopped while idle is continued',
  needsOwnSeat,
  (t) => {
    const keys = plug(t, keyboard);
    const { c, hooks, context } = host(t, 'udev');
    c.udev_assign_seat(context.pointer, SEAT);
    context.queued();
    const readded = [`${KEYBOARD} removed`, `${KEYBOARD} added`];
    for (const signal of ['SIGKILL', 'SIGSTOP']) {
      keys.press('KEY_LEFTCTRL');
      context.expect('KEY_LEFTCTRL down');
      hooks();
      process.kill(context.engine, signal);
      context.expect('KEY_LEFTCTRL up', ...readded);
      assert.deepEqual(hooks(), ['close 0 7', `open ${keys.node} ${READ_WRITE_NONBLOCK_CLOEXEC} 7`]);
      keys.release('KEY_LEFTCTRL');
    }
    while (context.readable(3000)) c.dispatch(context.pointer);
    stopProcess(context.engine);
    keys.click('KEY_F13');
    context.expect('KEY_F13 down', 'KEY_F13 up');
  },
);

test("without Node, keys, options and LEDs go through the system's libinput", needsOwnSeat, (t) => {
  const [keys, pointer] = [plug(t, keyboard), plug(t, mouse)];
  const { c, context } = host(t, 'udev', [], ['env', 'EVSEAT_NODE=/nowhere']);
  assert.equal(c.udev_assign_seat(context.pointer, SEAT), 0);
  assert.deepEqual(
    [context.queued().sort(), context.engine],
    [[`${KEYBOARD} added`, `${MOUSE} added`], undefined],
  );
  c.device_config_left_handed_set(context.devices[MOUSE], 1);
  keys.click('KEY_F13');
  context.expect('KEY_F13 down', 'KEY_F13 up');
  pointer.press('BTN_LEFT');
  context.expect('BTN_RIGHT down');
  c.device_led_update(context.devices[KEYBOARD], CAPS_LOCK);
  assert.equal(capsLockOf(keys), '1\n');
});

test('a release that a filter emits after a timeout arrives with no further input', (t) => {
  const keys = plug(t, keyboard);
  const filter = `${scratch(t)}/late.mjs`;
  const create = '({ emit }) => ({ process: (frame) => setTimeout(emit, 1000, frame) })';
  writeFileSync(filter, `export default { name: 'late', create: ${create} };`);
  const { c, context } = host(t, 'path', ['--filter', filter]);
  c.path_add_device(context.pointer, keys.node);
  keys.click('KEY_F13');
  context.expect(`${KEYBOARD} added`, 'KEY_F13 down', 'KEY_F13 up');
});

test("the host's plugin sees the kernel's repeats, and saving it keeps a device that was added by path", (t) => {
  const directory = scratch(t);
  const save = (key, setup) => {
    const onRepeat = `device:append_frame(${luaFrame(`${key}=1`)}) return ${luaFrame('KEY_F13=0')}`;
    const release = `libinput:connect("timer-expired", function() device:append_frame(${luaFrame(`${key}=0`)}) end)`;
    const plugin = onFrame(`if frame[1].value == 2 then libinput:timer_set_relative(1000) ${onRepeat} end`, {
      setup: `${release} ${setup}`,
    });
    writeFileSync(`${directory}/a.lua`, plugin);
  };
  save('KEY_F14', '');
  const keys = plug(t, keyboard);
  const { c, context } = host(t, 'path');
  c.plugin_system_append_path(context.pointer, directory);
  c.plugin_system_load_plugins(context.pointer, 0);
  c.path_add_device(context.pointer, keys.node);
  context.expect(`${KEYBOARD} added`);
  const repeatGives = (key) => {
    keys.sendAll([1, 2, 0].map((value) => ({ KEY_F13: value })));
    context.expect('KEY_F13 down', 'KEY_F13 up', `${key} down`, `${key} up`);
  };
  repeatGives('KEY_F14');

  save('KEY_F15', 'device:disable_evdev_usage(evdev.KEY_F16)');
  const events = context.collect(() => context.log.includes('take effect when it is next added'));
  assert.deepEqual(events, []);
  repeatGives('KEY_F15');
});
