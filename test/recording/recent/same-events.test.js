import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OptionError } from '../../../src/index.js';
import * as devices from '../../support/devices.js';
import { comparable, RecentRig } from '../../support/recent.js';
import { simulatorFor } from '../../support/simulators.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 25);
const SEED = Number(process.env.PROPERTY_SEED ?? 1);

const keyboard = devices.withQuirks(devices.keyboard, 'AttrKeyboardIntegration=internal');
const PADS = [...devices.TOUCHPADS, devices.topButtonPad];
const [PAD, KEYBOARD, MOUSE, STICK, SWITCHES] = [0, 1, 2, 3, 4];

const OPTIONS = [
  [PAD, { tap: true }],
  [PAD, { tap: true, tapDragLock: 'timeout' }],
  [PAD, { tap: false }],
  [PAD, { sendEvents: 'disabled' }],
  [PAD, { sendEvents: 'enabled' }],
  [PAD, { sendEvents: 'disabled-on-external-mouse' }],
  [PAD, { clickMethod: 'clickfinger', naturalScroll: true }],
  [PAD, { disableWhileTypingTimeout: 900 }],
  [PAD, { accelCustom: { motion: { step: 1, points: [0, 3] } } }],
  [PAD, { accelProfile: 'adaptive', accelSpeed: 0.5 }],
  [MOUSE, { leftHanded: true, middleEmulation: true }],
  [MOUSE, { remap: { BTN_RIGHT: 'BTN_MIDDLE', BTN_LEFT: ['KEY_LEFTCTRL', 'KEY_Z'] } }],
  [MOUSE, { remap: {} }],
  [MOUSE, { sendEvents: 'disabled' }],
  [MOUSE, { sendEvents: 'enabled' }],
  [KEYBOARD, { remap: { KEY_Q: 'KEY_R', KEY_F2: 'KEY_W', KEY_CAPSLOCK: 'KEY_ESC' } }],
  [KEYBOARD, { slowKeysDelay: 45 }],
];
const KEYS = ['KEY_Q', 'KEY_X', 'KEY_F2', 'KEY_LEFTSHIFT', 'KEY_CAPSLOCK', 'KEY_SPACE'];

const between = (min, max) => fc.integer({ min, max });
const step = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const STEP = fc.oneof(
  { weight: 4, arbitrary: step('land', between(1, 95), between(1, 55)) },
  { weight: 4, arbitrary: step('move', between(-15, 15), between(-15, 15), between(1, 12)) },
  { weight: 4, arbitrary: step('lift') },
  {
    weight: 2,
    arbitrary: step('button', fc.constantFrom(PAD, MOUSE, STICK), fc.constantFrom('BTN_LEFT', 'BTN_RIGHT')),
  },
  { weight: 2, arbitrary: step('roll', fc.constantFrom(MOUSE, STICK), between(-9, 9), between(1, 6)) },
  { weight: 2, arbitrary: step('type', fc.shuffledSubarray(KEYS, { minLength: 1, maxLength: 2 })) },
  { weight: 3, arbitrary: step('wait', fc.constantFrom(5, 40, 170, 600)) },
  { weight: 3, arbitrary: step('configure', between(0, OPTIONS.length - 1)) },
  step('switch', fc.constantFrom('SW_LID', 'SW_TABLET_MODE'), between(0, 1)),
  step('drop', between(PAD, STICK)),
  step('replug', between(PAD, SWITCHES)),
  step('switchTerminals'),
);
const STEPS = fc.array(STEP, { maxLength: 90, size: 'max' });

/** A laptop, with a method for each kind of step. */
class Laptop {
  rig = new RecentRig();
  fingers = 0;
  held = new Map();

  constructor(pad) {
    const specs = [pad, keyboard, devices.mouse, devices.trackpoint, devices.switches];
    this.hardware = specs.map((spec) => this.rig.input.addDevice(spec));
    this.sims = specs.map((spec, index) => simulatorFor(spec, this.hardware[index].send, this.rig.wait));
    this.pad = this.sims[PAD];
  }

  /** Each step has a time of its own, because a recording cannot order what happens in the same µs. */
  run(steps) {
    for (const [name, ...args] of steps) {
      this.wait(1.003);
      this[name](...args);
    }
  }

  wait = (ms) => this.rig.wait(ms);

  land(x, y) {
    if (this.fingers === 3) return;
    this.fingers++;
    this.pad.down([x, y]);
  }

  move(dx, dy, frames) {
    if (this.fingers > 0) this.pad.move(dx, dy, 10 * frames);
  }

  lift() {
    if (this.fingers > 0) this.pad.up();
    this.fingers = 0;
  }

  button(device, name) {
    const key = `${device} ${name}`;
    if (!this.held.delete(key)) this.held.set(key, [device, name]);
    this.hardware[device].send({ [name]: Number(this.held.has(key)) });
  }

  roll = (device, distance, frames) => this.sims[device].move(distance, 2, frames);
  type = (keys) => this.sims[KEYBOARD].press(...keys).release(...keys);
  switch = (name, value) => this.hardware[SWITCHES].send({ [name]: value });
  drop = (device) =>
    this.hardware[device].send([
      ['SYN_DROPPED', 0],
      ['BTN_MIDDLE', 0],
    ]);

  configure(index) {
    const [device, options] = OPTIONS[index];
    try {
      this.hardware[device].device.configure(options);
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
    }
  }

  replug(device) {
    this.hardware[device].unplug();
    this.wait(20);
    this.hardware[device].plug();
  }

  switchTerminals() {
    this.rig.input.suspend();
    this.wait(20);
    this.rig.input.resume();
  }

  /** While a switch is on, the pairing of devices depends on a history that the window lacks. */
  letGo() {
    this.run([
      ['lift'],
      ['switch', 'SW_LID', 0],
      ['switch', 'SW_TABLET_MODE', 0],
      ...[...this.held.values()].map((args) => ['button', ...args]),
      ['wait', 2000],
    ]);
  }

  expectSameEvents(since, prepare = (events) => events) {
    const { rig } = this;
    const replayed = rig.replayed();
    rig.wait(6000);
    expect(prepare(comparable(replayed, since))).toEqual(prepare(comparable(rig.all, since)));
    expect(rig.log.filter(({ message }) => message.includes('recent.yml'))).toEqual([]);
    return comparable(replayed, since).length;
  }
}

/** A device's first accelerated delta depends on the speed of the one before it, however old that is. */
function withoutFirstAcceleration(events) {
  const firstOf = (name) =>
    events.find(({ device, dxUnaccelerated: x, dyUnaccelerated: y }) => device === name && (x || y));
  return events.map((event) => (event === firstOf(event.device) ? { ...event, dx: 0, dy: 0 } : event));
}

function check(...parts) {
  let events = 0;
  const scenario = parts.pop();
  fc.assert(
    fc.property(between(0, PADS.length - 1), ...parts, (pad, ...values) => {
      events += scenario(new Laptop(PADS[pad]), ...values);
    }),
    { seed: SEED, numRuns: RUNS },
  );
  expect(events).toBeGreaterThan(5 * RUNS);
}

describe(
  'with random input, options, hot-plugging and switches of terminals',
  { timeout: 60_000 + RUNS * 500 },
  () => {
    test('a session of less than 30 s replays to the same events', () => {
      check(STEPS, (laptop, steps) => {
        laptop.run(steps);
        return laptop.expectSameEvents(1);
      });
    });

    test('the last 30 s of a longer session replay to the same events', () => {
      check(STEPS, STEPS, (laptop, before, steps) => {
        laptop.run(before);
        laptop.letGo();
        const start = laptop.rig.input.now;
        laptop.run(steps);
        laptop.wait((start + 30e6 - laptop.rig.input.now) / 1000);
        return laptop.expectSameEvents(start + 1, withoutFirstAcceleration);
      });
    });
  },
);
