// Getters and setters. S, U and I are the statuses success, unsupported and invalid.
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as specs from '../../support/devices.js';
import { file, folder } from '../../support/rig.js';
import { inputClass } from '../../support/samples.js';
import { MOTION, STAT, statOf, stopProcess } from './context.js';
import { startReplay, withDevices } from './hosts.js';

const { clickpad, keyboard, mouse, tablet, touchscreen, trackpoint } = specs;
const [S, U, I] = [0, 1, 2];

/**
 * Each row has: the option's family and name; a device that supports it; its default; the values to set;
 * their statuses on that device; their statuses on a device without the option; and that device, if it is not
 * the keyboard.
 */
// prettier-ignore
const OPTIONS = [
  ['tap', 'enabled', clickpad, 0, [1, 0, 2, -1], 'SSII', 'USII'],
  ['tap', 'button_map', clickpad, 0, [1, 0, 2], 'SSI', 'UUI'],
  ['tap', 'drag_enabled', clickpad, 1, [0, 1, 2], 'SSI', 'SUI'],
  ['tap', 'drag_lock_enabled', clickpad, 0, [1, 2, 0, 3], 'SSSI', 'UUSI'],
  ['3fg_drag', 'enabled', clickpad, 0, [1, 2, 0, 3], 'SSSI', 'UUUU'],
  ['accel', 'speed', mouse, 0, [-1, 0.25, 1, 1.001, NaN], 'SSSII', 'UUUII'],
  ['accel', 'profile', mouse, 2, [1, 4, 2, 0, 3, 8], 'SSSIII', 'UUUIII'],
  ['click', 'method', clickpad, 1, [2, 0, 1, 3, 4], 'SSSII', 'USUII'],
  ['click', 'clickfinger_button_map', clickpad, 0, [1, 0, 2], 'SSI', 'UUI'],
  ['scroll', 'method', clickpad, 1, [2, 0, 1, 4, 8, 3, 16], 'SSSUUII', 'USUUUII'],
  ['scroll', 'button', mouse, 274, [273, 0, 30], 'SSI', 'UUU'],
  ['scroll', 'button_lock', mouse, 0, [1, 0, 2], 'SSI', 'UUU'],
  ['scroll', 'natural_scroll_enabled', mouse, 0, [1, 0], 'SS', 'UU'],
  ['left_handed', '', mouse, 0, [1, 0], 'SS', 'UU'],
  ['middle_emulation', 'enabled', mouse, 0, [1, 0, 2], 'SSI', 'USI'],
  ['dwt', 'enabled', clickpad, 1, [0, 1, 2], 'SSI', 'SUI'],
  ['dwt', 'timeout', clickpad, 500, [100, 5000, 0, 99, 5001], 'SSIII', 'UUIUU'],
  ['dwtp', 'enabled', clickpad, 1, [0, 1, 2], 'SSI', 'SUI'],
  ['dwtp', 'timeout', clickpad, 300, [100, 5000, 0, 99, 5001], 'SSIII', 'UUIUU'],
  ['rotation', 'angle', mouse, 0, [359, 0, 360], 'SSI', 'USU', trackpoint],
  ['send_events', 'mode', clickpad, 0, [1, 2, 0, 4], 'SSSU', 'SUSU'],
];

// The engine process applies the value for a live device. For a removed one, the library stores it itself.
describe.each(['live', 'removed'])('on a %s device', (state) => {
  function hostWith(...kinds) {
    const { c, context, devices } = withDevices(kinds);
    if (state === 'removed') c.suspend(context.pointer);
    const config = (spec, name, ...values) =>
      c[`device_config_${name}`](devices[kinds.indexOf(spec)], ...values);
    return { c, context, config };
  }

  test('each setter gives its status, and what it has set reads back', () => {
    const { context, config } = hostWith(clickpad, mouse, keyboard, trackpoint);
    for (const [
      family,
      name,
      having,
      initial,
      values,
      statuses,
      statusesWithout,
      lacking = keyboard,
    ] of OPTIONS) {
      const call = (spec, verb, value) =>
        config(spec, [family, verb, name].filter(Boolean).join('_'), value ?? 0);
      let current = initial;
      values.forEach((value, index) => {
        const about = `${family} ${name} ${value}`;
        expect('SUI'[call(having, 'set', value)], about).toBe(statuses[index]);
        expect('SUI'[call(lacking, 'set', value)], about).toBe(statusesWithout[index]);
        if (statuses[index] === 'S') current = value;
        expect([call(having, 'get'), call(having, 'get_default')], about).toEqual([current, initial]);
      });
      expect([call(lacking, 'get'), call(lacking, 'get_default')]).toEqual([0, 0]);
      call(having, 'set', initial);
    }
    expect([config(mouse, 'left_handed_set', 7), config(mouse, 'left_handed_get')]).toEqual([S, 1]);
    expect([config(clickpad, 'send_events_set_mode', 3), config(clickpad, 'send_events_get_mode')]).toEqual([
      S,
      1,
    ]);
    expect(context.log).toBe('');
  });

  test('the queries report which options each device supports', () => {
    const kinds = [clickpad, mouse, keyboard, tablet, touchscreen];
    const { config } = hostWith(...kinds);
    const answers = {
      tap_get_finger_count: '30000',
      '3fg_drag_get_finger_count': '50000',
      send_events_get_modes: '31111',
      accel_is_available: '11010',
      accel_get_profiles: '77000',
      click_get_methods: '30000',
      scroll_get_methods: '34000',
      scroll_has_natural_scroll: '11000',
      left_handed_is_available: '11010',
      middle_emulation_is_available: '11000',
      dwt_is_available: '10000',
      dwtp_is_available: '10000',
      rotation_is_available: '01101',
      calibration_has_matrix: '00011',
      area_has_rectangle: '00010',
    };
    for (const [name, digits] of Object.entries(answers)) {
      expect(kinds.map((spec) => config(spec, name)).join(''), name).toBe(digits);
    }
  });

  test('a round touchpad offers circular scrolling', () => {
    const round = specs.withQuirks(clickpad, 'ModelCircularTouchpad=1');
    const { config } = hostWith(round);
    expect([config(round, 'scroll_get_methods'), config(round, 'scroll_set_method', 8)]).toEqual([0b1011, S]);
    expect([config(round, 'scroll_get_method'), config(round, 'scroll_get_default_method')]).toEqual([8, 1]);
  });

  test('calibration matrices and areas are validated and read back', () => {
    const { config } = hostWith(touchscreen, tablet, mouse);
    const matrixOf = (spec, getter) => {
      const matrix = new Float32Array(6).fill(9);
      return [config(spec, `calibration_${getter}_matrix`, matrix), ...matrix].join(' ');
    };
    const half = Float32Array.of(0.5, 0, 0.25, 0, 1, 0);
    expect([touchscreen, mouse].map((spec) => config(spec, 'calibration_set_matrix', half))).toEqual([S, U]);
    expect([
      matrixOf(touchscreen, 'get'),
      matrixOf(touchscreen, 'get_default'),
      matrixOf(mouse, 'get'),
    ]).toEqual(['1 0.5 0 0.25 0 1 0', '0 1 0 0 0 1 0', '0 9 9 9 9 9 9']);

    const setArea = (spec, ...corners) => config(spec, 'area_set_rectangle', Float64Array.from(corners));
    expect([
      setArea(tablet, 0.1, 0.2, 0.8, 1),
      setArea(tablet, 0.5, 0, 0.5, 1),
      setArea(tablet, 0, 0, 1, 1.1),
      setArea(mouse, 1, 1, 0, 0),
    ]).toEqual([S, I, I, U]);
    expect(config(tablet, 'area_get_rectangle')).toEqual([0.1, 0.2, 0.8, 1]);
    expect([config(tablet, 'area_get_default_rectangle'), config(mouse, 'area_get_rectangle')]).toEqual([
      [0, 0, 1, 1],
      [0, 0, 1, 1],
    ]);
  });

  test('the speed reads 0 under the custom profile and on a tablet, and applying a profile resets it', () => {
    const { c, config } = hostWith(mouse, tablet);
    const speedAfter = (spec, name, value) => [
      config(spec, `accel_${name}`, value),
      config(spec, 'accel_get_speed'),
    ];
    const flat = c.config_accel_create(1);
    expect(speedAfter(mouse, 'set_speed', 0.5)).toEqual([S, 0.5]);
    expect(speedAfter(mouse, 'set_profile', 1)).toEqual([S, 0.5]);
    expect(speedAfter(mouse, 'apply', flat)).toEqual([S, 0]);
    expect(speedAfter(mouse, 'set_profile', 4)).toEqual([S, 0]);
    expect(speedAfter(mouse, 'set_speed', 0.5)).toEqual([S, 0]);
    expect([speedAfter(tablet, 'set_speed', 0.5), speedAfter(tablet, 'apply', flat)]).toEqual([
      [S, 0],
      [U, 0],
    ]);
    c.config_accel_destroy(flat);
  });
});

test('curves are checked, copied, and move the pointer', () => {
  const { c, context } = startReplay((recorder) => recorder.add(mouse).move(10, 0, 8));
  context.queued();
  const [custom, flat] = [4, 1].map((profile) => c.config_accel_create(profile));
  expect([0, 3, 8].map((profile) => c.config_accel_create(profile))).toEqual([0, 0, 0]);
  const set = (object, type, step, ...points) =>
    c.config_accel_set_points(object, type, step, points.length, Float64Array.from(points));
  const refused = [
    [flat, 1, 1, 0, 1],
    [custom, 3, 1, 0, 1],
    [custom, 1, 0, 0, 1],
    [custom, 1, 10001, 0, 1],
    [custom, 1, 1, 0],
    [custom, 1, 1, 0, -1],
    [custom, 1, 1, 0, 10001],
    [custom, 1, 1, ...Array(65).fill(1)],
  ];
  expect(refused.map((args) => set(...args))).toEqual(refused.map(() => I));
  expect([set(custom, 2, 10000, ...Array(64).fill(10000)), set(custom, 1, 2, 0, 6)]).toEqual([S, S]);
  expect(c.device_config_accel_apply(context.devices[mouse.name], custom)).toBe(S);
  [custom, flat].forEach((object) => c.config_accel_destroy(object));
  const moves = context.take(8, (event, type) =>
    type === MOTION ? c.event_pointer_get_dx(event) : undefined,
  );
  expect(moves.at(-1)).toBeCloseTo(30);
  expect([0, 1, 2, 3].map((status) => c.config_status_to_str(status))).toEqual([
    'Success',
    'Unsupported configuration option',
    'Invalid argument range',
    null,
  ]);
});

test('a pen has a pressure range and an eraser button, and a puck has neither', () => {
  const { c, context } = startReplay((recorder) => {
    recorder
      .add(specs.proTablet)
      .enter(9, 9, { MSC_SERIAL: 5 })
      .leave()
      .enter(9, 9, { MSC_SERIAL: 6 }, 'BTN_TOOL_MOUSE');
  });
  const [pen, , puck] = context.take(3, (event, type) =>
    type === 601 ? c.event_tablet_tool_get_tool(event) : undefined,
  );
  const both = (name, ...values) =>
    [pen, puck].map((tool) => c[`tablet_tool_config_${name}`](tool, ...values));
  expect([both('pressure_range_is_available'), both('eraser_button_get_modes')]).toEqual([
    [1, 0],
    [1, 0],
  ]);
  expect([both('pressure_range_set', 0.25, 0.75), both('pressure_range_set', 0.5, 0.5)]).toEqual([
    [S, U],
    [I, U],
  ]);
  const ends = ['minimum', 'maximum', 'default_minimum', 'default_maximum'];
  expect(ends.map((end) => both(`pressure_range_get_${end}`))).toEqual([
    [0.25, 0],
    [0.75, 1],
    [0, 0],
    [1, 1],
  ]);
  expect([0, 1, 2, 3].map((mode) => both('eraser_button_set_mode', mode))).toEqual([
    [S, S],
    [S, U],
    [U, U],
    [I, U],
  ]);
  expect([0x14a, 0x110].map((code) => both('eraser_button_set_button', code))).toEqual([
    [I, U],
    [S, U],
  ]);
  const getters = ['mode', 'default_mode', 'button', 'default_button'];
  expect(getters.map((name) => both(`eraser_button_get_${name}`))).toEqual([
    [1, 0],
    [0, 0],
    [0x110, 0],
    [0x149, 0],
  ]);

  // The engine would log an error for any code that the library accepts and the engine rejects.
  const taken = Array.from({ length: 0x300 }, (_, code) => code).filter(
    (code) => both('eraser_button_set_button', code)[0] === S,
  );
  expect([taken.length, context.log]).toEqual([113, '']);
});

test("a setter's events are queued when it returns, and make the descriptor readable", () => {
  const { c, context } = startReplay((recorder) => recorder.add(keyboard).press('KEY_F5'));
  context.expect('Virtual Keyboard added', 'KEY_F5 down');
  c.device_config_send_events_set_mode(context.devices[keyboard.name], 1);
  expect([context.readable(), c.next_event_type(context.pointer), ...context.queued()]).toEqual([
    true,
    300,
    'KEY_F5 up',
  ]);
  c.dispatch(context.pointer);
  expect(context.readable()).toBe(false);
});

test("the user's option overrides the host's, which is logged once, until it is removed from the file", () => {
  const section = 'Section "InputClass"\nIdentifier "mine"\nOption "NaturalScrolling" "on"\nEndSection\n';
  const config = folder({ 'mine.conf': section });
  const { c, context, devices } = withDevices([clickpad], {
    settings: { config: [config], set: ['tap=true'] },
  });
  const call = (name, value = 0) => c[`device_config_${name}`](devices[0], value);
  const state = () =>
    ['tap_get_enabled', 'scroll_get_natural_scroll_enabled', 'left_handed_get'].map((name) => call(name));
  expect([call('tap_set_enabled', 0), call('tap_set_enabled', 0), call('left_handed_set', 1)]).toEqual([
    S,
    S,
    S,
  ]);
  expect(state()).toEqual([1, 1, 1]);
  expect(context.log).toBe("log 30 evseat: the user has set tap, which overrides the program's setting");

  writeFileSync(`${config}/mine.conf`, section.replace('NaturalScrolling" "on', 'LeftHanded" "off'));
  context.collect(() => state().join() === '1,0,0');
  writeFileSync(`${config}/mine.conf`, '');
  context.collect(() => state().join() === '1,0,1');
  c.suspend(context.pointer);
  expect([call('tap_set_enabled', 0), call('tap_get_enabled')]).toEqual([S, 1]);
});

test('a setter that repeats the current value does not wait for the engine process', () => {
  const { c, context, devices } = withDevices([specs.clickpad], { settings: { set: ['naturalScroll=on'] } });
  const [pad] = devices;
  const curves = c.config_accel_create(4);
  const setAll = () => [
    c.device_config_tap_set_enabled(pad, 1),
    c.device_config_scroll_set_natural_scroll_enabled(pad, 0),
    c.device_config_accel_apply(pad, curves),
  ];
  setAll();
  const { engine } = context;
  // If a call waited for the stopped process, the watchdog would replace it.
  stopProcess(engine);
  expect(setAll()).toEqual([0, 0, 0]);
  expect(c.device_config_left_handed_set(pad, 0)).toBe(0);
  expect(c.device_config_scroll_set_natural_scroll_enabled(pad, 1)).toBe(0);
  expect([context.engine, statOf(engine)[STAT.state], context.queued()]).toEqual([engine, 'T', []]);
  c.config_accel_destroy(curves);
});

test("a value that the host repeats from the user's file still holds once the file no longer sets it", () => {
  const config = file('a.conf', inputClass('Option "Tapping" "on"', 'Option "LeftHanded" "on"'));
  const { c, context, devices } = withDevices([specs.clickpad], { settings: { config: [config] } });
  c.device_config_tap_set_enabled(devices[0], 1);
  writeFileSync(config, '');
  context.collect(() => c.device_config_left_handed_get(devices[0]) === 0);
  context.runFor(200);
  expect(c.device_config_tap_get_enabled(devices[0])).toBe(1);
});
