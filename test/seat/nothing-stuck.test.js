import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { TRIGGERS } from '../../src/device/remap-names.js';
import { InputBackend, OptionError } from '../../src/index.js';
import { Audit } from '../support/audit.js';
import * as devices from '../support/devices.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 4);
const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const STEPS = 500;

/** Candidate values for all options. Each option is tested with those that it accepts. */
// prettier-ignore
const VALUES = [
  true, false, 0, 1, -1, 0.5, 2, 12, 90, 100, 180, 272, 273, 274, 'Virtual*', 'x',
  [], [2], [1, 3], [3, 1, 8, 2], [3, 0, 1, 5, 4], [4, 5, 6, 1, 2], [0.1, 0.9], [16, 9], [0.2, 0.2, 0.8, 0.7],
  [0, -1, 1, 1, 0, 0], [1e30, 0, 0, 0, 1e38, 0], [0, 0, 0, 0.3, 0.7, 1, 1, 1], [0, -1, 1, 1, 0, 0, 0, 0, 2],
  {},
  { motion: { step: 0.001, points: [5, 0] } },
  { fallback: { step: 1, points: [0, 10000] } },
  { REL_X: 1, REL_WHEEL: 0, REL_Y: 3 },
  { REL_X: [1, 4], REL_WHEEL: [8, 9] },
  { ABS_X: 1, ABS_Y: 0, ABS_PRESSURE: -1 },
  { minX: 900, maxX: 100 },
  { KEY_A: 'KEY_B', KEY_B: ['KEY_LEFTCTRL', 'BTN_LEFT', 'KEY_KP0'], BTN_LEFT: 'BTN_RIGHT', BTN_0: 'KEY_A' },
  { BTN_RIGHT: ['KEY_LEFTCTRL', 'KEY_Z'], BTN_STYLUS: 'BTN_MIDDLE', BTN_STYLUS2: 'BTN_STYLUS', BTN_1: 'BTN_2' },
  { KEY_A: 'KEY_LEFTCTRL', KEY_LEFTSHIFT: ['KEY_LEFTCTRL', 'WHEEL_UP'], BTN_LEFT: 'KEY_LEFTSHIFT', BTN_RIGHT: 'BTN_LEFT' },
  { 'KEY_LEFTCTRL+KEY_A': ['KEY_LEFTSHIFT', 'KEY_B'], 'KEY_A+KEY_B': 'BTN_LEFT', 'KEY_LEFTCTRL+BTN_LEFT': [], KEY_KP6: 'KEY_LEFTCTRL' },
  Object.fromEntries(TRIGGERS.map((name, index) => [name, ['BTN_LEFT', 'KEY_LEFTCTRL', 'WHEEL_DOWN', 'KEY_KP0'].slice(index % 3)])),
];
const SETTINGS = DEVICE_OPTIONS.names.flatMap((name) => {
  const { values } = DEVICE_OPTIONS.declarations[name];
  const accepted = [...(values.names ?? []), ...VALUES].filter((value) => values.accepts(value));
  return accepted.map((value) => [name, value]);
});
const TOOL_SETTINGS = [
  { eraserButtonMode: 'button' },
  { eraserButtonMode: 'default' },
  { eraserButton: 331 },
  { pressureRange: [0.4, 0.4001] },
];
/** Switches off the options whose purpose is to hold something down. */
const NOT_HOLDING = { dragLockButtons: [], stickyKeys: false, mouseKeys: false };
const KEYS = [
  'KEY_A',
  'KEY_B',
  'KEY_LEFTCTRL',
  'KEY_LEFTSHIFT',
  'KEY_KP0',
  'KEY_KP5',
  'KEY_KP6',
  'KEY_KPMINUS',
];

/** A seeded linear congruential generator. */
class Random {
  constructor(seed) {
    this.state = seed;
  }

  /** Returns a number from 0 to 1. */
  next() {
    this.state = (this.state * 1664525 + 1013904223) % 2 ** 32;
    return this.state / 2 ** 32;
  }

  pick(list) {
    return list[Math.floor(this.next() * list.length)];
  }
}

function randomValue(spec, name, random) {
  if (name === 'ABS_MT_TRACKING_ID') return random.pick([-1, -1, 3, 4, -7]);
  if (name === 'ABS_MT_SLOT') return random.pick([0, 0, 1, 1, 2, 3, 300, -1]);
  if (random.next() < 0.03) return random.pick([2, -1, 2 ** 31 - 1, -(2 ** 31)]);
  if (name.startsWith('REL')) return Math.round(130 * random.next() - 65);
  const { min = 0, max = name.startsWith('MSC') ? 130 : 1 } = spec.axes?.[name] ?? {};
  return Math.round(min + random.next() * (max - min));
}

function randomEvents(spec, random) {
  if (random.next() < 0.02) return [[random.pick(['SYN_MT_REPORT', 'SYN_DROPPED', 'SYN_CONFIG']), 0]];
  const axes = Object.keys(spec.axes ?? {});
  const keys = spec === devices.keyboard ? KEYS : spec.codes;
  const name = random.pick(axes.length > 0 && random.next() < 0.65 ? axes : keys);
  const event = [name, randomValue(spec, name, random)];
  const listsContact = spec === devices.protocolAScreen && name === 'ABS_MT_POSITION_X';
  return listsContact ? [event, ['ABS_MT_POSITION_Y', 9], ['SYN_MT_REPORT', 0]] : [event];
}

function randomFrame(spec, random) {
  return Array.from({ length: random.pick([0, 1, 1, 2, 3, 8]) }).flatMap(() => randomEvents(spec, random));
}

/** Releases every key, button and finger, as the hardware would report it. */
function releaseAll(spec, hardware) {
  const keys = spec.codes.filter((name) => /^(KEY|BTN)/.test(name));
  const frame = keys.map((name) => [name, 0]);
  for (let slot = 0; slot <= spec.axes?.ABS_MT_SLOT?.max; slot++) {
    frame.push(['ABS_MT_SLOT', slot], ['ABS_MT_TRACKING_ID', -1]);
  }
  hardware.send(frame);
}

function tryOptions(target, options) {
  try {
    target.configure(options);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
  }
}

function changeAnOption(device, random) {
  for (let attempt = 0; attempt < 50; attempt++) {
    const [name, value] = random.pick(SETTINGS);
    if (device.supports(name)) return tryOptions(device, { [name]: value });
  }
}

/** Does something that a host or a user may do at any moment. */
function disrupt(input, hardware, random) {
  const device = random.pick(input.devices);
  const chance = random.next();
  if (device && chance < 0.93) changeAnOption(device, random);
  else if (chance < 0.945) random.pick(hardware).unplug();
  else if (chance < 0.955) device?.moveToSeat(random.pick(['default', 'other']));
  else if (chance < 0.965) input.suspend();
  else input.resume();
  if (chance > 0.95) for (const each of hardware) each.plug();
}

function exercise(specs, seed) {
  const random = new Random(seed);
  const input = InputBackend.virtual({ log() {} });
  const audit = new Audit(input);
  const hardware = specs.map((spec) => input.addDevice({ ...spec, udev: { LIBINPUT_DEVICE_GROUP: 'one' } }));
  let isDisrupting = true;
  input.on('event', (event) => {
    if (isDisrupting && random.next() < 0.02) disrupt(input, hardware, random);
    if (isDisrupting && event.tool && random.next() < 0.1) tryOptions(event.tool, random.pick(TOOL_SETTINGS));
  });
  for (let step = 0; step < STEPS; step++) {
    const index = random.next() < 0.8 ? 0 : Math.floor(random.next() * specs.length);
    hardware[index].send(randomFrame(specs[index], random));
    input.clock.advance(random.pick([0, 1, 1000, 8000, 8000, 8000, 30_000, 250_000]));
    if (random.next() < 0.15) disrupt(input, hardware, random);
  }

  isDisrupting = false;
  specs.forEach((spec, index) => releaseAll(spec, hardware[index]));
  for (const device of input.devices) {
    for (const [name, value] of Object.entries(NOT_HOLDING)) tryOptions(device, { [name]: value });
  }
  input.clock.advance(6e6);
  // These holds end with the user's next action, not when their option is switched off.
  const mayHold = ({ options, capabilities }) =>
    options.tapDragLock === 'sticky' || options.scrollButtonLock || capabilities.includes('tablet-tool');
  const stuck = audit.held(mayHold);
  input.close();
  return [
    ...audit.violations,
    ...stuck,
    ...[...audit.open.keys()].map(({ name }) => `${name} was never removed`),
  ];
}

describe('with random frames, option changes, unplugging and suspends', () => {
  test.each(devices.EVERY_KIND)('every begin on $name gets exactly one end, and no number is NaN', (spec) => {
    const peers = fc.array(fc.constantFrom(...devices.EVERY_KIND.keys()), { maxLength: 3 });
    fc.assert(
      fc.property(peers, fc.noBias(fc.nat()), (others, seed) => {
        expect(exercise([spec, ...others.map((index) => devices.EVERY_KIND[index])], seed)).toEqual([]);
      }),
      { seed: SEED, numRuns: RUNS, endOnFailure: true },
    );
  });
});
