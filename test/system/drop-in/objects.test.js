// Contexts, devices, seats, groups and tools: what their getters return, and how long they live.
import { expect, test } from 'vitest';
import * as specs from '../../support/devices.js';
import { ADDED, REMOVED } from './context.js';
import { startReplay, recording, startHost, withDevices } from './hosts.js';

const { keyboard, mouse, withUdev } = specs;
const PROXIMITY = 601;
const inGroup = (spec) => withUdev(spec, { LIBINPUT_DEVICE_GROUP: 'desk' });

test('a device reports its name, ids, capabilities, size and seat', () => {
  const named = { ...mouse, name: '100% Maus für %s', id: { bus: 5, vendor: 0x1234, product: 0xabcd } };
  const screen = withUdev(specs.touchscreen, { WL_OUTPUT: 'DP-2', ID_SEAT: 'seat9', WL_SEAT: 'wall' });
  const { c, context, devices } = withDevices([named, keyboard, screen, specs.switches, specs.pad]);
  const each = (name, ...more) => devices.map((device) => c[`device_${name}`](device, ...more));
  expect([each('get_name')[0], each('get_sysname')[4], each('get_context')[0]]).toEqual([
    named.name,
    'event4',
    context.pointer,
  ]);
  expect(['bustype', 'vendor', 'product'].map((part) => each(`get_id_${part}`)[0])).toEqual([
    5, 0x1234, 0xabcd,
  ]);
  expect(each('get_output_name')).toEqual([null, null, 'DP-2', null, null]);
  expect([1, 0, 2, 6, 4, 7, -1].map((capability) => each('has_capability', capability).join(''))).toEqual([
    '10000',
    '01000',
    '00100',
    '00010',
    '00001',
    '00000',
    '00000',
  ]);
  expect([each('pointer_has_button', 272), each('pointer_has_button', 30)[0]]).toEqual([
    [1, -1, -1, -1, -1],
    0,
  ]);
  expect([each('keyboard_has_key', 30), each('keyboard_has_key', 9999)[1]]).toEqual([[-1, 1, -1, -1, -1], 0]);
  expect(each('tablet_pad_has_key', 0x243)).toEqual([-1, -1, -1, -1, 1]);
  expect(each('touch_get_touch_count')).toEqual([-1, -1, 10, -1, -1]);
  expect([0, 1, 2, 3, 4].map((which) => each('switch_has_switch', which).slice(2, 4))).toEqual([
    [-1, -1],
    [-1, 1],
    [-1, 1],
    [-1, 1],
    [-1, -1],
  ]);
  const counts = ['buttons', 'rings', 'strips', 'dials', 'mode_groups'].map((kind) =>
    each(`tablet_pad_get_num_${kind}`),
  );
  expect([counts.map((count) => count[0]), counts.map((count) => count[4])]).toEqual([
    [-1, -1, -1, -1, -1],
    [4, 2, 1, 1, 1],
  ]);

  const [width, height] = [Float64Array.of(9), Float64Array.of(9)];
  expect([c.device_get_size(devices[0], width, height), ...width, ...height]).toEqual([-1, 9, 9]);
  expect([c.device_get_size(devices[2], width, height), ...width, ...height]).toEqual([0, 320, 180]);
  const seat = each('get_seat')[2];
  expect([c.seat_get_physical_name(seat), c.seat_get_logical_name(seat), c.seat_get_context(seat)]).toEqual([
    'seat9',
    'wall',
    context.pointer,
  ]);
});

test('a device that the kernel lacks still has a udev device, with its properties', () => {
  const { c, devices } = withDevices([withUdev(mouse, { ID_INPUT_TRACKBALL: '1' })]);
  const [first, second] = [0, 1].map(() => c.device_get_udev_device(devices[0]));
  expect(second).toBe(first);
  expect(c.udev_device_get_property_value(first, 'ID_INPUT_TRACKBALL')).toBe('1');
  expect(c.udev_device_get_devnode(first)).toBe('/dev/input/event0');
  expect(c.udev_device_get_syspath(first)).toBe('/sys/devices/virtual/input/evseat/event0');
  expect([c.getenv('DEVPATH'), c.getenv('EVSEAT_NODE')]).toEqual([null, process.execPath]);
  [first, second].forEach((device) => c.udev_device_unref(device));
});

test("a pad's mode group is the same object from the device and from events, and may outlive the device", () => {
  const { c, context } = startReplay((recorder) => recorder.add(specs.pad).send({ BTN_1: 1 }));
  const [device, group] = context.take(2, (event, type, device) =>
    type === ADDED ? device : c.event_tablet_pad_get_mode_group(event),
  );
  expect([0, 1].map((index) => c.device_tablet_pad_get_mode_group(device, index))).toEqual([group, 0]);
  const ask = (name, ...more) => c[`tablet_pad_mode_group_${name}`](group, ...more);
  expect(['get_index', 'get_num_modes', 'get_mode'].map((name) => ask(name))).toEqual([0, 1, 0]);
  const members = ['has_button', 'has_ring', 'has_strip', 'has_dial', 'button_is_toggle'];
  expect(members.map((name) => [0, 1, 3, 4].map((number) => ask(name, number)).join(''))).toEqual([
    '1110',
    '1100',
    '1000',
    '1000',
    '0000',
  ]);
  ask('set_user_data', 5);
  expect(ask('ref')).toBe(group);
  c.suspend(context.pointer);
  context.queued();
  expect([c.device_unref(device), ask('get_user_data'), ask('unref')]).toEqual([0, 5, 0]);
});

test('a device lives as long as its events and references, and its seat and group as long as it', () => {
  const { c, context, devices } = withDevices([inGroup(mouse), inGroup(keyboard), specs.clickpad]);
  const [seat, group] = [c.device_get_seat(devices[0]), c.device_get_device_group(devices[0])];
  expect(devices.map((device) => c.device_get_seat(device))).toEqual([seat, seat, seat]);
  expect(devices.map((device) => c.device_get_device_group(device) === group)).toEqual([true, true, false]);
  c.device_set_user_data(devices[0], 1);
  c.seat_set_user_data(c.seat_ref(seat), 2);
  c.device_group_set_user_data(c.device_group_ref(group), 3);

  c.suspend(context.pointer);
  const removal = c.get_event(context.pointer);
  expect([c.event_get_type(removal), c.event_get_device(removal)]).toEqual([REMOVED, devices[0]]);
  expect(context.queued()).toEqual(['Virtual Keyboard removed', 'Virtual Touchpad removed']);
  expect(devices.map((device) => c.device_unref(device))).toEqual([devices[0], 0, 0]);
  expect([c.device_get_name(devices[0]), c.device_get_user_data(devices[0])]).toEqual([mouse.name, 1]);

  expect(c.resume(context.pointer)).toBe(0);
  expect(context.queued()).toEqual([
    'Virtual Mouse added',
    'Virtual Keyboard added',
    'Virtual Touchpad added',
  ]);
  const again = context.devices[mouse.name];
  expect([again === devices[0], c.device_get_user_data(again)]).toEqual([false, 0]);
  expect(c.seat_get_user_data(c.device_get_seat(again))).toBe(2);
  expect(c.device_group_get_user_data(c.device_get_device_group(again))).toBe(3);
  c.event_destroy(removal);

  c.suspend(context.pointer);
  context.queued();
  for (const device of Object.values(context.devices)) c.device_unref(device);
  expect([c.seat_unref(seat), c.device_group_unref(group)]).toEqual([0, 0]);
});

test('a change of seat gives a new device, also for the empty name', () => {
  const { c, context, devices } = withDevices([mouse]);
  expect([c.device_set_seat_logical_name(devices[0], 0), ...context.queued()]).toEqual([-1]);
  for (const name of ['second', '']) {
    const before = context.devices[mouse.name];
    expect(c.device_set_seat_logical_name(before, name)).toBe(0);
    expect(context.queued()).toEqual(['Virtual Mouse removed', 'Virtual Mouse added']);
    expect(c.seat_get_logical_name(c.device_get_seat(context.devices[mouse.name]))).toBe(name);
    expect(c.device_set_seat_logical_name(before, 'third')).toBe(-1);
  }
});

test('a tool with a serial number is one object on all tablets; one without belongs to its tablet', () => {
  const { c, context } = startReplay((recorder) => {
    const pens = [specs.proTablet, specs.proTablet, specs.tablet, specs.tablet].map((spec) =>
      recorder.add(spec),
    );
    for (const pen of pens.slice(0, 2)) pen.enter(9, 9, { MSC_SERIAL: 77, ABS_MISC: 0x802 }).leave();
    for (const pen of pens.slice(2)) pen.enter(9, 9).leave();
  });
  const toolOf = (event, type) => (type === PROXIMITY ? c.event_tablet_tool_get_tool(event) : undefined);
  const [unique, same, own, other] = context.take(8, toolOf).filter((_, index) => index % 2 === 0);
  expect([same === unique, other === own]).toEqual([true, false]);
  const both = (name, ...more) => [unique, own].map((tool) => c[`tablet_tool_${name}`](tool, ...more));
  expect(['get_type', 'get_serial', 'get_tool_id', 'is_unique'].map((name) => both(name))).toEqual([
    [1, 1],
    [77, 0],
    [0x802, 0],
    [1, 0],
  ]);
  const axes = ['pressure', 'distance', 'tilt', 'rotation', 'slider', 'wheel', 'size'];
  expect(axes.map((axis) => both(`has_${axis}`)[1]).join('')).toBe('1010000');
  expect([both('has_button', 0x14b), both('has_button', 0x110), both('get_name')[1]]).toEqual([
    [1, 1],
    [0, 0],
    null,
  ]);

  both('set_user_data', 4);
  expect(both('ref')).toEqual([unique, own]);
  c.suspend(context.pointer);
  const tablets = context.queued((event, type, device) => device);
  expect(both('unref')).toEqual([unique, own]);
  both('ref');
  for (const tablet of tablets) c.device_unref(tablet);
  expect([both('get_user_data'), both('get_name'), both('unref')]).toEqual([
    [4, 4],
    [null, null],
    [unique, 0],
  ]);
});

test('a path context has the devices that are added, and resumes them newest first', () => {
  const c = startHost({
    replay: recording((recorder) => [mouse, keyboard, specs.clickpad].map((spec) => recorder.add(spec))),
  });
  const context = c.open_context('path');
  const added = [0, 1, 2].map((number) => c.path_add_device(context.pointer, `/dev/input/event${number}`));
  expect(context.queued((event, type, device) => device)).toEqual(added);
  c.path_remove_device(added[1]);
  c.path_remove_device(added[1]);
  c.suspend(context.pointer);
  expect(context.queued()).toEqual([
    'Virtual Keyboard removed',
    'Virtual Mouse removed',
    'Virtual Touchpad removed',
  ]);
  expect([c.resume(context.pointer), ...context.queued()]).toEqual([
    0,
    'Virtual Touchpad added',
    'Virtual Mouse added',
  ]);
});

test('invalid calls on a context fail as in libinput', () => {
  const { c, context: udev, devices } = withDevices([mouse]);
  const path = c.open_context('path');
  const errorsOf = (call) => {
    c.journal.length = 0;
    return [call(), c.journal.filter((line) => line.startsWith('log 30 client bug: ')).length];
  };
  expect(errorsOf(() => c.udev_assign_seat(udev.pointer, 'seat0'))).toEqual([-1, 0]);
  expect(errorsOf(() => c.udev_assign_seat(udev.pointer, 0))).toEqual([-1, 0]);
  expect(errorsOf(() => c.udev_assign_seat(udev.pointer, 's'.repeat(257)))).toEqual([-1, 1]);
  expect(errorsOf(() => c.udev_assign_seat(path.pointer, 'seat0'))).toEqual([-1, 1]);
  expect(errorsOf(() => c.path_add_device(udev.pointer, '/dev/input/event0'))).toEqual([0, 1]);
  expect(errorsOf(() => c.path_add_device(path.pointer, '/dev/input/event5'))).toEqual([0, 1]);
  expect(errorsOf(() => c.path_add_device(path.pointer, '/'.repeat(4097)))).toEqual([0, 1]);
  expect(errorsOf(() => c.path_remove_device(devices[0]))).toEqual([undefined, 1]);
  expect([c.resume(udev.pointer), ...udev.queued()]).toEqual([0]);
  expect([c.udev_create_context(c.remote_hooks(), 0, 0), c.path_create_context(0, 0), c.unref(0)]).toEqual([
    0, 0, 0,
  ]);
});

test('a context counts its references, and keeps its user data and log settings', () => {
  const { c, context } = withDevices([specs.clickpad]);
  const { pointer } = context;
  expect([c.ref(pointer), c.unref(pointer), c.get_user_data(pointer)]).toEqual([pointer, pointer, 7]);
  c.set_user_data(pointer, 8);
  expect([c.get_user_data(pointer), c.log_get_priority(pointer), c.next_event_type(pointer)]).toEqual([
    8, 30, 0,
  ]);
  c.log_set_priority(pointer, 31);
  c.plugin_system_load_plugins(pointer, 0);
  c.plugin_system_load_plugins(pointer, 0);
  expect([c.log_get_priority(pointer), context.log]).toEqual([31, '']);
  expect(context.close()).toBe(0);
});

test('the log priority can be raised at any time, and reaches the engine process', () => {
  const { c, context } = startReplay((recorder) => recorder.add(specs.clickpad, { tap: true }).tap([30, 30]));
  c.log_set_priority(context.pointer, 10);
  context.collect((events) => events.includes('BTN_LEFT up'));
  expect(context.log).toMatch(/^log 10 event0: .*tap/m);
});
