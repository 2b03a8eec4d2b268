// Compares the results of the event getters with the events that a TypeScript program gets for the same
// recording.
import { expect, test } from 'vitest';
import { INPUTS, MASKS } from '../../../src/drop-in/records.js';
import { replay } from '../../../src/index.js';
import * as specs from '../../support/devices.js';
import { oneKeyboard, startHost, startReplay } from './hosts.js';

const LEGACY = 403;
const NAMES = new Map(Object.entries(INPUTS).map(([name, [type]]) => [type, name]));
const FAMILIES = {
  3: 'keyboard',
  4: 'pointer',
  5: 'touch',
  6: 'tablet_tool',
  7: 'tablet_pad',
  8: 'gesture',
  9: 'switch',
};
const familyOf = (type) => FAMILIES[Math.floor(type / 100)] ?? 'device_notify';

const plain = (...getters) =>
  Object.fromEntries(
    getters.map((getter) => [getter, getter.replace(/_(\w)/g, (_, letter) => letter.toUpperCase())]),
  );
const DELTAS = plain('dx', 'dy', 'dx_unaccelerated', 'dy_unaccelerated');
const POSITION = { x: 'x', y: 'y', x_transformed: 'normalizedX', y_transformed: 'normalizedY' };
const BUTTON = { button: 'button', button_state: 'pressed', seat_button_count: 'seatCount' };
const TOOL = {
  ...POSITION,
  ...plain('dx', 'dy', 'pressure', 'distance', 'tilt_x', 'tilt_y', 'rotation', 'size_major', 'size_minor'),
  slider_position: 'slider',
  wheel_delta: 'wheel',
  wheel_delta_discrete: 'wheelClicks',
  proximity_state: 'inProximity',
  tip_state: 'tipDown',
};

/** Each getter, with the event types that it is valid for and the matching field of evseat's event. */
const GETTERS = [
  [[300], { key: 'key', key_state: 'pressed', seat_key_count: 'seatCount' }],
  [[400], DELTAS],
  [[401], Object.fromEntries(Object.entries(POSITION).map(([name, field]) => [`absolute_${name}`, field]))],
  [[402], BUTTON],
  [[500, 501, 502, 503], plain('slot', 'seat_slot')],
  [[500, 502], POSITION],
  [[600, 601, 602, 603], TOOL],
  [[603], BUTTON],
  [[700], { button_number: 'button', button_state: 'pressed' }],
  [[701], { ring_number: 'ring', ring_position: 'position' }],
  [[702], { strip_number: 'strip', strip_position: 'position' }],
  [[703], { key: 'key', key_state: 'pressed' }],
  [[704], { dial_number: 'dial', dial_delta_v120: 'v120' }],
  [[700, 701, 702, 704], plain('mode')],
  [[800, 801, 802, 803, 804, 805, 806, 807], { finger_count: 'fingers' }],
  [[800, 801, 802, 803, 804, 805], DELTAS],
  [[803, 804, 805], plain('scale', 'angle_delta')],
  [[802, 805, 807], plain('cancelled')],
  [[900], { switch_state: 'on' }],
].flatMap(([types, fields]) =>
  Object.entries(fields).map(([name, field]) => ({
    types,
    field,
    name: `event_${familyOf(types[0])}_get_${name}`,
  })),
);

function recordEveryEventType(recorder) {
  recorder.add(specs.keyboard).click('KEY_F5').rest(1000);
  recorder.add(specs.mouse).move(3, -2, 3).click('BTN_RIGHT').rest(100).turn({ REL_WHEEL: 1 });
  recorder.add(specs.absolutePointer).send({ ABS_X: 250, ABS_Y: 100 });
  const pad = recorder.add(specs.clickpad);
  pad.down([30, 20], [45, 20]).rest(300).move(0, 15).up().rest(500);
  pad.down([20, 20], [35, 20], [50, 20]).move(20, 5).up().rest(500);
  pad
    .down([40, 20], [55, 35])
    .moveEach([
      [-12, -8],
      [10, 14],
    ])
    .up()
    .rest(500);
  recorder.add(specs.touchscreen).down([30, 40], [90, 50]).move(5, 5, 30).up();
  recorder.add(specs.palmScreen).down([30, 40]).send({ ABS_MT_TOOL_TYPE: 2 });
  const pen = recorder.add(specs.proTablet);
  pen.enter(50, 40, {
    MSC_SERIAL: 99,
    ABS_DISTANCE: 20,
    ABS_TILT_X: 20,
    ABS_TILT_Y: -9,
    ABS_Z: 300,
    ABS_WHEEL: 9,
  });
  pen.move(5, 2, 15).press(0.5).set({ BTN_STYLUS: 1 }).set({ BTN_STYLUS: 0 }).press(0).leave();
  pen.enter(50, 40, { MSC_SERIAL: 98 }, 'BTN_TOOL_MOUSE').set({ REL_WHEEL: 1 }).leave();
  const { send } = recorder.add(specs.pad);
  for (const frame of [{ BTN_2: 1 }, { BTN_2: 0 }, { KEY_CONTROLPANEL: 1 }, { KEY_CONTROLPANEL: 0 }]) {
    send(frame);
  }
  for (const frame of [{ ABS_THROTTLE: 9, ABS_MISC: 15 }, { ABS_RX: 64 }, { REL_DIAL: 1 }]) send(frame);
  recorder.add(specs.totem).send({ ABS_MT_TRACKING_ID: 1, ABS_MT_TOUCH_MAJOR: 700, ABS_MT_TOUCH_MINOR: 600 });
  recorder.add(specs.trackpoint).press('BTN_MIDDLE').rest(300).move(0, 4, 6).release('BTN_MIDDLE').rest(100);
  recorder.add(specs.switches).send({ SW_KEYPAD_SLIDE: 1 });
}

/**
 * Calls `check` with each input event of the library and the matching event from `replay`. Returns the types
 * seen.
 */
function compareEach(check) {
  const { c, context, replay: file } = startReplay(recordEveryEventType);
  const expectedEvents = [...replay(file)].filter((event) => 'time' in event);
  const seen = new Set();
  const count = expectedEvents.length;
  context.take(count, (event, type) => {
    if (!NAMES.has(type) || type === LEGACY) return undefined;
    seen.add(type);
    check({ c, context, event, type, expected: expectedEvents.shift() });
    return type;
  });
  return seen;
}

test("every event type arrives with the engine's values and a constant time offset", () => {
  const shifts = new Set();
  const seen = compareEach(({ c, context, event, type, expected }) => {
    const family = familyOf(type);
    expect(NAMES.get(type)).toBe(expected.source ? `${expected.type}-${expected.source}` : expected.type);
    expect(c.device_get_sysname(c.event_get_device(event))).toBe(expected.device.sysname);
    expect(c.event_get_context(event)).toBe(context.pointer);
    expect([c[`event_get_${family}_event`](event), c[`event_${family}_get_base_event`](event)]).toEqual([
      event,
      event,
    ]);
    const time = c[`event_${family}_get_time_usec`](event);
    expect(c[`event_${family}_get_time`](event)).toBe(Math.floor(time / 1000) % 2 ** 32);
    shifts.add(time - expected.time);
    for (const { name, field } of GETTERS.filter(({ types }) => types.includes(type))) {
      const width = name.endsWith('_transformed') ? 640 : 1;
      expect(c[name](event, width), name).toBe(Number(expected[field] ?? 0) * width);
    }
    for (const axis of expected.tool ? MASKS.toolChange : []) {
      const name = axis.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`);
      expect(c[`event_tablet_tool_${name}_has_changed`](event), name).toBe(
        Number(expected.changed.includes(axis)),
      );
    }
    if (type === 701) expect(c.event_tablet_pad_get_ring_source(event)).toBe(expected.finger ? 2 : 1);
    if (type === 702) expect(c.event_tablet_pad_get_strip_source(event)).toBe(expected.finger ? 2 : 1);
    if (type === 900) expect(c.event_switch_get_switch(event)).toBe(3);
    expect(context.log).not.toContain('client bug');
  });
  expect([...seen, LEGACY].sort()).toEqual([...NAMES.keys()]);
  expect(shifts.size).toBe(1);
});

test('a getter for another event type returns 0 and logs one client bug', () => {
  const done = new Set();
  compareEach(({ c, event, type }) => {
    if (done.has(type)) return;
    done.add(type);
    const others = [...Object.values(FAMILIES), 'device_notify'].filter(
      (family) => family !== familyOf(type),
    );
    const invalidGetters = [
      ...GETTERS.filter(({ types }) => !types.includes(type)).map(({ name }) => name),
      ...others.flatMap((family) => [`event_get_${family}_event`, `event_${family}_get_base_event`]),
      'event_pointer_get_axis_source',
    ];
    for (const name of invalidGetters) {
      c.journal.length = 0;
      const message = `log 30 client bug: libinput_${name}() does not take an event of type ${type}`;
      expect([c[name](event, 1), ...c.journal]).toEqual([0, message]);
    }
    if (type !== 701) expect(c.event_tablet_pad_get_ring_source(event)).toBe(1);
  });
  expect(done.size).toBe(NAMES.size - 1);
});

/** Such as `wheel v 15 120`, or `legacy 1 h -15 -1` with the source. */
function scrollsOf(count, act, options) {
  const { c, context } = startReplay(act, options);
  return context.take(count, (event, type) => {
    if (type < LEGACY || type > 406) return undefined;
    const words =
      type === LEGACY ? ['legacy', c.event_pointer_get_axis_source(event)] : [NAMES.get(type).split('-')[2]];
    const getters = {
      [LEGACY]: ['axis_value', 'axis_value_discrete'],
      404: ['scroll_value', 'scroll_value_v120'],
    };
    for (const axis of [0, 1].filter((axis) => c.event_pointer_has_axis(event, axis))) {
      const values = (getters[type] ?? ['scroll_value']).map((name) =>
        c[`event_pointer_get_${name}`](event, axis),
      );
      words.push('vh'[axis], ...values);
    }
    return words.join(' ');
  });
}

test("a wheel's legacy event comes where the kernel counts a click, after the frame's other scrolls", () => {
  const turns = (recorder) =>
    recorder
      .add(specs.fineMouse)
      .turn({ REL_WHEEL_HI_RES: 60, REL_WHEEL: 1 })
      .turn({ REL_WHEEL_HI_RES: 60 })
      .turn({ REL_WHEEL_HI_RES: 240, REL_WHEEL: 2, REL_HWHEEL_HI_RES: 120, REL_HWHEEL: 1 });
  expect(scrollsOf(7, turns)).toEqual([
    'wheel v -7.5 -60',
    'legacy 1 v -15 -1',
    'wheel v -7.5 -60',
    'wheel h 15 120',
    'wheel v -30 -240',
    'legacy 1 h 15 1',
    'legacy 1 v -30 -2',
  ]);
});

test('a scroll factor reaches a host that reads only whole clicks', () => {
  const turns = (recorder) => recorder.add(specs.mouse).turn({ REL_WHEEL: -1 }).turn({ REL_WHEEL: -1 });
  const withFactor = (factor) => ({ settings: { set: [`wheelScrollFactor=${factor}`] } });
  expect(scrollsOf(4, turns, withFactor(2)).slice(2)).toEqual(['wheel v 30 240', 'legacy 1 v 30 2']);
  expect(scrollsOf(3, turns, withFactor(0.5))).toEqual([
    'wheel v 7.5 60',
    'wheel v 7.5 60',
    'legacy 1 v 15 1',
  ]);
});

test("a finger's scroll is followed at once by the matching legacy event", () => {
  const scrolls = scrollsOf(4, (recorder) =>
    recorder.add(specs.clickpad).down([30, 20], [45, 20]).move(0, 15).up(),
  );
  expect(scrolls[0]).toMatch(/^finger v [\d.]+$/);
  expect([scrolls[1], scrolls[3]]).toEqual(
    [0, 2].map((at) => `${scrolls[at].replace('finger', 'legacy 2')} 0`),
  );
});

test.each([
  ['the library', (c, context) => c.udev_assign_seat(context.pointer, '%s')],
  ['the engine process', (c, context) => c.path_add_device(context.pointer, '/dev/input/%s')],
])('a client bug that %s finds has the prefix in the format, and its text in an argument', (_, misuse) => {
  const c = startHost({ replay: oneKeyboard() });
  const context = c.open_context('path');
  misuse(c, context);
  expect(context.log).toMatch(
    /^log 30 client bug: (a seat cannot|the recording has no device "\/dev\/input\/%s")/,
  );
  expect(c.remote_last_log_format()).toBe('client bug: %s\n');
});

test('asking for an axis that the event lacks is logged as a client bug', () => {
  const { c, context } = startReplay((recorder) => recorder.add(specs.mouse).turn({ REL_WHEEL: 1 }));
  const ask = (event) => [c.event_pointer_has_axis(event, 64), c.event_pointer_get_scroll_value(event, 1)];
  expect(context.take(1, (event, type) => (type === 404 ? ask(event) : undefined))).toEqual([[0, 0]]);
  expect(context.log).toMatch(/^log 30 client bug: \w+\(\) was asked for an axis that the event lacks$/);
});
