import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { InputBackend, OptionError } from '../../src/index.js';
import * as devices from '../support/devices.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 40);
const SEED = Number(process.env.PROPERTY_SEED ?? 1);

/** Candidates for every option: each takes those that it accepts. */
const VALUES = [
  true,
  false,
  0,
  1,
  -1,
  0.5,
  2,
  12,
  90,
  100,
  180,
  272,
  273,
  274,
  'Virtual*',
  'x',
  [],
  [2],
  [1, 3],
  [3, 1, 8, 2],
  [3, 0, 1, 5, 4],
  [4, 5, 6, 1, 2],
  [0.1, 0.9],
  [16, 9],
  [0.2, 0.2, 0.8, 0.7],
  [0, -1, 1, 1, 0, 0],
  [1e30, 0, 0, 0, 1e38, 0],
  [0, 0, 0, 0.3, 0.7, 1, 1, 1],
  {},
  { motion: { step: 0.001, points: [5, 0] } },
  { fallback: { step: 1, points: [0, 10000] } },
  { REL_X: 1, REL_WHEEL: 0, REL_Y: 3 },
  { REL_X: [1, 4], REL_WHEEL: [8, 9] },
  { ABS_X: 1, ABS_Y: 0, ABS_PRESSURE: -1 },
];
const SETTINGS = DEVICE_OPTIONS.names.flatMap((name) => {
  const { values } = DEVICE_OPTIONS.declarations[name];
  return [...(values.names ?? []), ...VALUES]
    .filter((value) => values.accepts(value))
    .map((value) => [name, value]);
});
const TOOL_SETTINGS = [
  { eraserButtonMode: 'button' },
  { eraserButtonMode: 'default' },
  { eraserButton: 331 },
  { pressureRange: [0.4, 0.4001] },
];

function randomFrame(spec, random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const keys = spec.codes.length > 30 ? ['KEY_A', 'KEY_B', 'KEY_LEFTCTRL'] : spec.codes;
  const axes = Object.keys(spec.axes ?? {});
  return Array.from({ length: pick([0, 1, 1, 2, 3, 8]) }, () => {
    const name =
      random() < 0.02
        ? pick(['SYN_MT_REPORT', 'SYN_DROPPED', 'SYN_CONFIG'])
        : pick(axes.length > 0 && random() < 0.65 ? axes : keys);
    if (name === 'ABS_MT_TRACKING_ID') return [name, pick([-1, -1, 3, 4, -7])];
    if (name === 'ABS_MT_SLOT') return [name, pick([0, 0, 1, 1, 2, 3, 300, -1])];
    const { min = 0, max = /^(REL|MSC)/.test(name) ? 130 : 1 } = spec.axes?.[name] ?? {};
    return [
      name,
      random() < 0.03
        ? pick([2, -1, 2 ** 31 - 1, -(2 ** 31)])
        : Math.round(min + random() * (max - min) - (name.startsWith('REL') ? 65 : 0)),
    ];
  }).flatMap((event) =>
    spec === devices.protocolAScreen && event[0] === 'ABS_MT_POSITION_X'
      ? [event, ['ABS_MT_POSITION_Y', 9], ['SYN_MT_REPORT', 0]]
      : [event],
  );
}

/** What an event begins (true), ends (false) or needs to have begun (null). */
function spanOf(event) {
  const { type } = event;
  if ('pressed' in event) return [`${type} ${event.key ?? event.button}`, event.pressed];
  if ('seatSlot' in event) {
    return [`touch ${event.slot}`, type === 'touch-motion' ? null : type === 'touch-down'];
  }
  if (type.startsWith('gesture')) {
    return [type.split('-')[1], type.endsWith('update') ? null : type.endsWith('begin')];
  }
  if (type === 'tablet-tool-tip') return [`tip ${idOf(event.tool)}`, event.tipDown];
  return 'tool' in event
    ? [`tool ${idOf(event.tool)}`, type.endsWith('axis') ? null : event.inProximity]
    : [];
}

const ids = new WeakMap();
let lastId = 0;
const idOf = (object) => ids.get(object) ?? (ids.set(object, ++lastId), lastId);

function audit(input, faults) {
  const open = new Map();
  input.on('event', (event) => {
    const { device, type } = event;
    if (type === 'device-added') return void open.set(device, new Set());
    const spans = open.get(device);
    if (!spans) return void faults.push(`${type} from a device that is not there`);
    const bad = Object.keys(event).find(
      (field) => typeof event[field] === 'number' && !Number.isFinite(event[field]),
    );
    if (bad || event.seatCount > 9) {
      faults.push(`${type} has ${bad ?? 'seatCount'} ${event[bad ?? 'seatCount']} on ${device.name}`);
    }
    const [span, begins] = spanOf(event);
    if (span && spans.has(span) === (begins === true)) {
      faults.push(`${type} (${span}, ${begins}) out of turn on ${device.name}`);
    }
    if (span && begins !== null) spans[begins ? 'add' : 'delete'](span);
    if (type !== 'device-removed') return;
    if (spans.size > 0) faults.push(`${[...spans]} never ended on ${device.name}`);
    open.delete(device);
  });
  return open;
}

/** Lets every key, button and finger go, as the hardware would report it. */
function letGo(spec, hardware) {
  hardware.send([
    ...spec.codes.filter((name) => /^(KEY|BTN)/.test(name)).map((name) => [name, 0]),
    ...(spec.axes?.ABS_MT_SLOT
      ? Array.from({ length: spec.axes.ABS_MT_SLOT.max + 1 }, (_, slot) => [
          ['ABS_MT_SLOT', slot],
          ['ABS_MT_TRACKING_ID', -1],
        ]).flat()
      : []),
  ]);
}

function exercise(specs, seed) {
  let state = seed;
  const random = () => (state = (state * 1664525 + 1013904223) % 2 ** 32) / 2 ** 32;
  const pick = (list) => list[Math.floor(random() * list.length)];
  const input = InputBackend.virtual({ log() {} });
  const faults = [];
  const open = audit(input, faults);
  const hardware = specs.map((spec) => input.addDevice({ ...spec, udev: { LIBINPUT_DEVICE_GROUP: 'one' } }));
  const configure = (target, options) => {
    try {
      target?.configure(options);
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
    }
  };
  const meddle = () => {
    const device = pick(input.devices);
    const chance = random();
    if (chance < 0.85) {
      configure(
        device,
        Object.fromEntries([pick(SETTINGS.filter(([name]) => device?.supports(name))) ?? []]),
      );
    } else if (chance < 0.89) pick(hardware).unplug();
    else if (chance < 0.91) device?.moveToSeat(pick(['default', 'other']));
    else if (chance < 0.93) input.suspend();
    else input.resume();
    if (chance > 0.9) for (const each of hardware) each.plug();
  };
  input.on('event', (event) => {
    if (random() < 0.02 && !input.closed) meddle();
    if (event.tool && random() < 0.1) configure(event.tool, pick(TOOL_SETTINGS));
  });
  for (let step = 0; step < 600; step++) {
    const index = random() < 0.8 ? 0 : Math.floor(random() * specs.length);
    hardware[index].send(randomFrame(specs[index], random));
    input.clock.advance(pick([0, 1, 1000, 8000, 8000, 8000, 30_000, 250_000]));
    if (random() < 0.1) meddle();
  }

  // With the hands off, nothing may stay down but what an option is there to hold.
  specs.forEach((spec, index) => letGo(spec, hardware[index]));
  input.clock.advance(6e6);
  for (const [{ options, name, capabilities }, spans] of open) {
    const holds =
      options.dragLockButtons?.length > 0 ||
      (options.tapDragLock !== 'off' && 'tap' in options) ||
      options.scrollButtonLock ||
      capabilities.includes('tablet-tool');
    if (spans.size > 0 && !holds) faults.push(`${[...spans]} stuck on ${name}`);
  }
  input.close();
  return [...faults, ...[...open.keys()].map(({ name }) => `${name} was never removed`)];
}

describe('under any frames, option changes, unplugging and suspends', () => {
  test.each(devices.EVERY_KIND)('every begin on $name gets exactly one end, and no number is NaN', (spec) => {
    const companions = fc.array(fc.constantFrom(...devices.EVERY_KIND.keys()), { maxLength: 3 });
    fc.assert(
      fc.property(companions, fc.noBias(fc.nat()), (others, seed) => {
        expect(exercise([spec, ...others.map((index) => devices.EVERY_KIND[index])], seed)).toEqual([]);
      }),
      { seed: SEED, numRuns: RUNS, endOnFailure: true },
    );
  });
});
