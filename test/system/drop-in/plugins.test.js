// Lua plugins in a real engine process, and libinput's three C functions for them.
import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { luaFrame, mapKey, onDevice, onFrame } from '../../support/plugin-texts.js';
import { keyboard, mouse } from '../../support/devices.js';
import { click, folder } from '../../support/rig.js';
import {
  assignSeat,
  KEYBOARD_ADDED,
  KEYBOARD_REMOVED,
  oneKeyboard,
  recording,
  startHost,
  startReplay,
} from './hosts.js';

const typing = (...keys) => recording((recorder) => recorder.add(keyboard).click(...keys));
const mapping = (from, to) => folder({ 'a.lua': mapKey(from, to) });
/** A plugin that types a key soon after it has got a device, so that a test needs no timed input. */
const typesOnce = (key, setup = '') =>
  onDevice(`${setup} libinput:timer_set_relative(1000) libinput:connect("timer-expired", function()
    device:append_frame(${luaFrame(`${key}=1`)}) device:append_frame(${luaFrame(`${key}=0`)}) end)`);

function hostWithPaths(paths, options) {
  const c = startHost({ noWait: true, ...options });
  const context = c.open_context();
  for (const path of paths) c.plugin_system_append_path(context.pointer, path);
  return { c, context };
}

test("the host's folders are used in their order once it loads them, and a broken plugin is no failure", () => {
  const paths = [
    '/nonexistent',
    mapping('KEY_A', 'KEY_B'),
    mapping('KEY_A', 'KEY_C'),
    folder({ 'b.lua': '?' }),
  ];
  const { c, context } = hostWithPaths(paths, { replay: typing('KEY_A') });
  c.plugin_system_append_default_paths(context.pointer);
  expect(c.plugin_system_load_plugins(context.pointer, 0)).toBe(0);
  c.udev_assign_seat(context.pointer, 'seat0');
  context.expect(KEYBOARD_ADDED, ...click('KEY_B'));
  expect(context.log).toMatch(
    /^log 30 evseat: \S+b.lua:1: unexpected symbol near '\?'; the plugin is unloaded$/,
  );
});

test('a folder is not used unless the host loads the plugins before it assigns the seat', () => {
  const { c, context } = hostWithPaths([mapping('KEY_A', 'KEY_B')], { replay: typing('KEY_A') });
  c.udev_assign_seat(context.pointer, 'seat0');
  expect(c.plugin_system_load_plugins(context.pointer, 0)).toBe(0);
  context.expect(KEYBOARD_ADDED, ...click('KEY_A'));
  expect(context.log).toMatch(/^log 30 client bug: plugins must be loaded before the seat/);
});

test('after the plugins are loaded, each of the three calls is a client bug', () => {
  const { c, context } = hostWithPaths([], { replay: typing('KEY_A') });
  const { pointer } = context;
  c.plugin_system_load_plugins(pointer, 0);
  c.plugin_system_append_path(pointer, mapping('KEY_A', 'KEY_B'));
  c.plugin_system_append_default_paths(pointer);
  expect(c.plugin_system_load_plugins(pointer, 0)).toBe(0);
  c.udev_assign_seat(pointer, 'seat0');
  context.expect(KEYBOARD_ADDED, ...click('KEY_A'));
  expect(context.log.split('\n')).toEqual(
    Array(3).fill(expect.stringMatching(/client bug: plugins have been loaded already/)),
  );
});

test("a new engine process gets the host's plugins, except in safe mode, which saving one ends", () => {
  const directory = folder({ 'a.lua': typesOnce('KEY_F1') });
  const { c, context } = hostWithPaths([directory], { replay: oneKeyboard(), noWait: false });
  c.plugin_system_load_plugins(context.pointer, 0);
  c.udev_assign_seat(context.pointer, 'seat0');
  context.expect(KEYBOARD_ADDED, ...click('KEY_F1'));
  const restartGives = (...events) => {
    process.kill(context.engine, 'SIGKILL');
    context.expect(KEYBOARD_REMOVED, KEYBOARD_ADDED, ...events);
  };
  restartGives(...click('KEY_F1'));
  restartGives(...click('KEY_F1'));
  restartGives();
  expect(context.log).toContain('it restarts without the plugins');
  writeFileSync(`${directory}/a.lua`, typesOnce('KEY_F2'));
  context.expect(KEYBOARD_REMOVED, KEYBOARD_ADDED, ...click('KEY_F2'));
});

test("the user's folder is used without being asked for, from the moment that it is created", () => {
  const home = folder();
  const context = assignSeat(startHost({ replay: oneKeyboard() }, { XDG_CONFIG_HOME: home }));
  context.expect(KEYBOARD_ADDED);
  mkdirSync(`${home}/evseat/plugins`, { recursive: true });
  for (const key of ['KEY_F1', 'KEY_F2']) {
    writeFileSync(`${home}/evseat/plugins/a.lua`, typesOnce(key));
    context.expect(...click(key));
  }
  expect(context.log).toBe('');
});

test("a mouse's key comes from a companion", () => {
  const pluginDirs = [folder({ 'a.lua': typesOnce('KEY_F1', 'device:enable_evdev_usage(evdev.KEY_F1)') })];
  const { context } = startReplay((recorder) => recorder.add(mouse), { pluginDirs });
  context.expect(`${mouse.name} added`, `${mouse.name} (keyboard) added`, ...click('KEY_F1'));
});

test.each([
  ['a loop', 'while true do end'],
  ['a library function', 'string.find(("a"):rep(500), (".-"):rep(20) .. "b")'],
])('plugins that hang in %s are unloaded, and the engine process lives', (_, statement) => {
  const files = {
    'a.lua': onFrame(statement),
    'b.lua': onFrame(statement),
    'c.lua': mapKey('KEY_A', 'KEY_B'),
  };
  const { context } = startReplay((recorder) => recorder.add(keyboard).click('KEY_A'), {
    pluginDirs: [folder(files)],
    noWait: false,
  });
  const { engine } = context;
  context.expect(KEYBOARD_ADDED, ...click('KEY_B'));
  expect([context.engine, ...context.log.split('\n')]).toEqual([
    engine,
    ...Array(2).fill(expect.stringMatching(/[ab].lua(:2)?: it has used too much CPU time/)),
  ]);
});
