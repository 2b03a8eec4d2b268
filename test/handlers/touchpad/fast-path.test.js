import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { FastPath } from '../../../src/handlers/touchpad/fast-path.js';
import { Palm, Phase, Thumb, Touch } from '../../../src/handlers/touchpad/touch.js';
import { clickpad, keyboard, trackpoint, withQuirks } from '../../support/devices.js';
import { setUpDevice } from './helpers.js';
import { EVERY_TOUCHPAD, ONE } from './touchpads.js';
import {
  configureAtRandom,
  SeededRandom,
  LIBINPUT_OPTIONS,
  EVSEAT_OPTIONS,
  RandomUser,
  RUNS,
  SEED,
} from './random-input.js';

const OPTIONS = { ...LIBINPUT_OPTIONS, ...EVSEAT_OPTIONS, sendEvents: ['enabled', 'enabled', 'disabled'] };
const ROUND = { ...withQuirks(clickpad, 'ModelCircularTouchpad=1'), name: 'Round Touchpad' };
const SPECS = [...EVERY_TOUCHPAD, ROUND];

/** Returns the events and the log for the random input of a seed, as text. */
function play(spec, seed) {
  const dice = new SeededRandom(seed);
  const { rig, fingers } = setUpDevice(spec);
  const keys = rig.add(keyboard);
  const trackpointInput = rig.add(trackpoint);
  const user = new RandomUser(dice, fingers);
  configureAtRandom(dice, fingers.device, OPTIONS, 14);
  if (spec === ROUND) fingers.device.configure({ scrollMethod: 'circular' });
  for (let step = 0; step < 60; step++) {
    user.act([
      () => configureAtRandom(dice, fingers.device, OPTIONS, 1),
      () => dice.pick([() => keys.click('KEY_A'), () => trackpointInput.move(2, 1, 4)])(),
    ]);
  }
  user.leave();
  rig.wait(1000);
  return [...rig.take().map((event) => Object.values({ ...event, device: null }).join()), rig.messages];
}

test.each(SPECS)('on $name, the fast path gives the same events as the slow path', (spec) => {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const fast = play(spec, seed);
      const neverActive = vi.spyOn(FastPath.prototype, 'endFrame').mockImplementation(() => {});
      const slow = play(spec, seed);
      neverActive.mockRestore();
      expect(fast).toEqual(slow);
    }),
    { seed: SEED + SPECS.indexOf(spec), numRuns: RUNS, endOnFailure: true },
  );
});

test.each([
  ['setPhase', Phase.HOVERING],
  ['setPalm', Palm.EDGE],
  ['setThumb', Thumb.JAILED],
  ['setPinned', true],
  ['setOnButton', false],
  ['setOnScrollEdge', false],
])('%s disables the fast path for two frames, but only if the value is new', (name, value) => {
  const fastPath = new FastPath();
  const touch = new Touch(0, fastPath);
  fastPath.endFrame();
  fastPath.endFrame();
  const active = [1, 2, 3].map(() => {
    touch[name](value);
    const result = fastPath.active;
    fastPath.endFrame();
    return result;
  });
  expect(active).toEqual([false, false, true]);
});

test('a moving finger uses the fast path from its third frame, until something changes', () => {
  const active = [];
  const { endFrame } = FastPath.prototype;
  vi.spyOn(FastPath.prototype, 'endFrame').mockImplementation(function () {
    active.push(this.active);
    endFrame.call(this);
  });
  const { fingers } = setUpDevice(clickpad);
  fingers.down(...ONE).move(5, 0, 40);
  expect(active.splice(0)).toEqual([false, false, true, true, true]);
  fingers.press().move(0.3, 0, 30);
  expect(active).toEqual([false, false, true, true]);
});
