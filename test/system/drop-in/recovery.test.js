// When the engine process dies or hangs, the library releases all input and restarts it.
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import * as specs from '../../support/devices.js';
import { file, folder } from '../../support/rig.js';
import { run } from '../programs.js';
import { ADDED, KEY, MOTION, REMOVED, stopProcess } from './context.js';
import {
  assignSeat,
  KEYBOARD_ADDED,
  startReplay,
  recording,
  rotationIn,
  startHost,
  KEYBOARD_REMOVED,
  withDevices,
} from './hosts.js';

const { keyboard, mouse } = specs;
const holdCtrl = (recorder) => recorder.add(keyboard).press('KEY_LEFTCTRL');

/** A module whose filter does something when F9 is pressed. */
const onF9 = (statement) =>
  file(
    'filter.mjs',
    `export default { name: 'trap', create: ({ emit }) => ({ process(frame) {
      if (frame.indexOf(1, 67) >= 0) ${statement};
      emit(frame);
    } }) };`,
  );

test.each([
  ['SIGKILL', 'ended with signal 9'],
  ['SIGSTOP', 'hangs'],
])('after %s, the key is released and the keyboard comes back', (signal, cause) => {
  const { c, context } = startReplay(holdCtrl);
  const fd = c.get_fd(context.pointer);
  context.expect(KEYBOARD_ADDED, 'KEY_LEFTCTRL down');
  const { engine } = context;
  process.kill(engine, signal);
  context.expect('KEY_LEFTCTRL up', KEYBOARD_REMOVED, KEYBOARD_ADDED);
  expect(context.log).toBe(
    `log 30 evseat: the engine process ${cause}; all input is released, and it restarts`,
  );
  expect([c.get_fd(context.pointer), context.engine === engine]).toEqual([fd, false]);
});

test.each([
  ['loops', 'for (;;);', 'hangs'],
  ['blocks', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)', 'hangs'],
  ['exits', 'process.exit(3)', 'ended with exit status 3'],
])('when a filter %s, the key is released and the keyboard comes back', (_, statement, cause) => {
  const act = (recorder) => holdCtrl(recorder).rest(300).press('KEY_F9');
  const settings = { set: ['rotation=90'] };
  const { context } = startReplay(act, { noWait: false, settings, filters: [onF9(statement)] });
  context.expect(KEYBOARD_ADDED, 'KEY_LEFTCTRL down', 'KEY_LEFTCTRL up', KEYBOARD_REMOVED, KEYBOARD_ADDED);
  expect(context.log).toContain(`the engine process ${cause};`);
  expect(rotationIn(context)).toBe(90);
});

test('after SIGTERM, the engine process leaves its host time to end first, as it does at logout', () => {
  const { context } = withDevices([keyboard]);
  const sent = performance.now();
  process.kill(context.engine, 'SIGTERM');
  context.expect(KEYBOARD_REMOVED, KEYBOARD_ADDED);
  expect(performance.now() - sent).toBeGreaterThan(1900);
  expect(context.log).toContain('the engine process ended with signal 15');
});

function crash(context) {
  process.kill(context.engine, 'SIGKILL');
  context.expect(KEYBOARD_REMOVED, KEYBOARD_ADDED);
}

test('after repeated crashes the filters are omitted but the settings stay, until a filter is saved', () => {
  const filter = file('filter.mjs', 'console.error("no good"); process.exit(1);');
  const { context } = withDevices([keyboard], { filters: [filter], settings: { set: ['rotation=90'] } });
  expect(rotationIn(context)).toBe(90);
  expect(context.log.match(/evseat: engine: no good/g)).toHaveLength(3);
  expect(context.log).toMatch(/keeps dying, so it restarts without the user's filters$/m);

  writeFileSync(filter, 'export default { name: "fixed", create: () => console.log("running") };');
  context.expect(KEYBOARD_REMOVED, KEYBOARD_ADDED);
  context.collect(() => context.log.includes('engine: running'));
});

test('the settings are left out only if the crashes continue, and come back when a file is saved', () => {
  const config = folder();
  const { context } = withDevices([keyboard], { settings: { config: [config], set: ['rotation=90'] } });
  const rotations = Array.from({ length: 6 }, () => crash(context) ?? rotationIn(context));
  expect(rotations).toEqual([90, 90, 90, 90, 90, 0]);
  expect(context.log.match(/keeps dying.*/g)).toEqual([expect.stringMatching(/filters and configuration$/)]);

  writeFileSync(`${config}/a.conf`, '');
  context.expect(KEYBOARD_REMOVED, KEYBOARD_ADDED);
  expect(rotationIn(context)).toBe(90);
});

test('a shortage of descriptors does not count as a crash, so the settings stay', () => {
  const { c, context } = withDevices([keyboard], { settings: { set: ['rotation=90'] } });
  const limitFiles = (count) => run('prlimit', [`--pid=${c.child.pid}`, `--nofile=${count}:`]);
  limitFiles(4);
  process.kill(context.engine, 'SIGKILL');
  expect(context.runFor(5000)).toEqual([KEYBOARD_REMOVED]);
  limitFiles(1024);
  context.expect(KEYBOARD_ADDED);
  expect(context.log).toContain('cannot start the engine process: Too many open files');
  expect([rotationIn(context), context.log.split('\n').length < 8]).toEqual([90, true]);
});

test.each([
  ['with a key down', () => startReplay(holdCtrl)],
  ['while idle', () => ({ context: assignSeat(startHost()) })],
])(
  'a session that is stopped %s keeps its engine process, even if the host continues first',
  async (_, begin) => {
    const { context } = begin();
    const { c, engine } = context;
    context.runFor(1000);
    for (const pid of [engine, c.child.pid]) stopProcess(pid);
    await sleep(1000);
    process.kill(c.child.pid, 'SIGCONT');
    c.log_set_priority(context.pointer, 29);
    expect([context.runFor(1000), context.engine, context.log]).toEqual([[], engine, '']);
  },
);

test('all active input is ended, newest first, with correct seat-wide counts', () => {
  const act = (recorder) => {
    holdCtrl(recorder);
    holdCtrl(recorder).click('KEY_F1');
    recorder.add(mouse).press('BTN_LEFT').rest(600);
    // On the pen's seat, it would be ignored as a palm.
    recorder
      .add(specs.withUdev(specs.touchscreen, { WL_SEAT: 'wall' }))
      .down([10, 10], [50, 50])
      .up(0);
    recorder.add(specs.clickpad).down([30, 20], [45, 20]).move(0, 15);
    recorder.add(specs.clickpad).down([20, 20], [35, 20], [50, 20]).move(20, 0);
    const pen = recorder.add(specs.proTablet);
    pen.enter(9, 9, { MSC_SERIAL: 5 }).leave().enter(9, 9).press(0.5).set({ BTN_STYLUS: 1 }).move(30, 0);
    const pad = recorder.add(specs.pad);
    pad.send({ ABS_WHEEL: 9, ABS_MISC: 15 });
    pad.send({ BTN_1: 1 });
  };
  const { c, context } = startReplay(act);
  context.collect((events) => events.includes('700'));
  process.kill(context.engine, 'SIGKILL');
  const tool = (event) =>
    ['tip_state', 'proximity_state', 'x'].map((name) =>
      Math.round(c[`event_tablet_tool_get_${name}`](event)),
    );
  const details = {
    [KEY]: (event) => [c.event_keyboard_get_key_state(event), c.event_keyboard_get_seat_key_count(event)],
    402: (event) => [c.event_pointer_get_button_state(event)],
    403: (event) => [c.event_pointer_get_axis_value(event, 0)],
    405: (event) => [c.event_pointer_get_scroll_value(event, 0)],
    503: (event) => [c.event_touch_get_slot(event)],
    601: tool,
    602: tool,
    603: (event) => [
      c.event_tablet_tool_get_button(event),
      c.event_tablet_tool_get_button_state(event),
      ...tool(event),
    ],
    700: (event) => [c.event_tablet_pad_get_button_number(event), c.event_tablet_pad_get_button_state(event)],
    701: (event) => [c.event_tablet_pad_get_ring_position(event)],
    802: (event) => [c.event_gesture_get_finger_count(event), c.event_gesture_get_cancelled(event)],
  };
  const read = (event, type) => [type === REMOVED ? '|' : type, ...(details[type]?.(event) ?? [])].join(' ');
  const endEvents = context.collect((all) => all.includes(String(ADDED)), read).join(', ');
  expect(endEvents.split(/,? ?\|,? ?/).slice(0, -1)).toEqual([
    '300 0 1',
    '300 0 0',
    '402 0',
    '503 1, 504',
    '405 0, 403 0',
    '802 3 1',
    '603 331 0 1 1 37, 602 0 1 37, 601 0 0 37',
    '700 1 0, 701 -1',
  ]);
});

test('after a restart the recording continues, and a pen is the same tool with the same settings', () => {
  const { c, context } = startReplay((recorder) => {
    const pen = recorder.add(specs.proTablet).enter(9, 9, { MSC_SERIAL: 5 }).leave();
    // More frames than are played in one batch.
    recorder.add(mouse).move(1, 0, 2000);
    pen.enter(9, 9, { MSC_SERIAL: 5 }).leave();
  });
  const toolOf = (event, type) => (type === 601 ? c.event_tablet_tool_get_tool(event) : undefined);
  const [pen] = context.take(2, toolOf);
  c.tablet_tool_config_pressure_range_set(pen, 0.25, 0.5);
  process.kill(context.engine, 'SIGKILL');
  expect(context.take(2, toolOf)).toEqual([pen, pen]);
  c.tablet_tool_config_eraser_button_set_mode(pen, 1);
  expect([c.tablet_tool_config_pressure_range_get_minimum(pen), context.log]).toEqual([
    0.25,
    expect.stringContaining('restarts'),
  ]);
});

test('in a path context, a device that the host references comes back as the same object, as Xorg needs', () => {
  const c = startHost({
    replay: recording((recorder) => [mouse, keyboard].map((spec) => recorder.add(spec))),
  });
  const context = c.open_context('path');
  const [held, dropped] = [0, 1].map((number) =>
    c.path_add_device(context.pointer, `/dev/input/event${number}`),
  );
  context.queued();
  for (const device of [held, dropped]) c.device_set_user_data(device, 9);
  c.device_unref(dropped);
  c.device_config_left_handed_set(held, 1);
  process.kill(context.engine, 'SIGKILL');
  context.expect('Virtual Mouse removed', KEYBOARD_REMOVED, KEYBOARD_ADDED, 'Virtual Mouse added');
  expect([context.devices[mouse.name], c.device_get_user_data(held)]).toEqual([held, 9]);
  expect(c.device_get_user_data(context.devices[keyboard.name])).toBe(0);
  // The engine process replies to this setter with the current values of all options.
  c.device_config_accel_set_speed(held, 0.5);
  expect(c.device_config_left_handed_get(held)).toBe(1);
  c.path_remove_device(held);
  expect(context.queued()).toEqual(['Virtual Mouse removed']);
});

test('a call that finds the engine process stopped returns, and a suspended context stays suspended', () => {
  const { c, context, devices } = withDevices([keyboard]);
  stopProcess(context.engine);
  expect([
    c.device_config_rotation_set_angle(devices[0], 90),
    c.device_config_rotation_get_angle(devices[0]),
  ]).toEqual([0, 90]);
  c.suspend(context.pointer);
  expect(context.queued()).toEqual([KEYBOARD_REMOVED, KEYBOARD_ADDED, KEYBOARD_REMOVED]);
  const { engine } = context;
  process.kill(engine, 'SIGKILL');
  expect(context.collect(() => ![engine, undefined].includes(context.engine))).toEqual([]);
  expect([c.resume(context.pointer), ...context.queued()]).toEqual([0, KEYBOARD_ADDED]);
});

test('a host that stalls loses nothing, and keeps its engine process', () => {
  const { c, context } = startReplay((recorder) => recorder.add(mouse).move(1, 0, 8000, 0.125), {
    noWait: false,
  });
  context.queued();
  const { engine } = context;
  c.dispatch(context.pointer);
  c.remote_readable(-1, 1500);
  const types = context.take(8000, (event, type) => type);
  expect([types.length, new Set(types), context.engine, context.log]).toEqual([
    8000,
    new Set([MOTION]),
    engine,
    '',
  ]);
});
