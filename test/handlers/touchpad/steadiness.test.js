import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Steadiness } from '../../../src/handlers/touchpad/steadiness.js';
import { Palm, Phase, Thumb, Touch } from '../../../src/handlers/touchpad/touch.js';
import { clickpad, keyboard, trackpoint } from '../../support/devices.js';
import { onPad } from './on-pad.js';
import { EVERY_PAD, ONE } from './pads.js';
import {
  configureAtRandom,
  Dice,
  LIBINPUT_OPTIONS,
  OWN_OPTIONS,
  RandomHand,
  RUNS,
  SEED,
} from './random-hand.js';

const OPTIONS = { ...LIBINPUT_OPTIONS, ...OWN_OPTIONS, sendEvents: ['enabled', 'enabled', 'disabled'] };

/** The events and the log of a random hand, as text. */
function play(spec, seed) {
  const dice = new Dice(seed);
  const { rig, fingers } = onPad(spec);
  const keys = rig.add(keyboard);
  const stick = rig.add(trackpoint);
  const hand = new RandomHand(dice, fingers);
  configureAtRandom(dice, fingers.device, OPTIONS, 14);
  for (let step = 0; step < 60; step++) {
    hand.act([
      () => configureAtRandom(dice, fingers.device, OPTIONS, 1),
      () => dice.pick([() => keys.click('KEY_A'), () => stick.move(2, 1, 4)])(),
    ]);
  }
  hand.leave();
  rig.wait(1000);
  return [...rig.take().map((event) => Object.values({ ...event, device: null }).join()), rig.messages];
}

test.each(EVERY_PAD)('on $name, the fast path gives what the slow one does', (spec) => {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const fast = play(spec, seed);
      const neverSteady = vi.spyOn(Steadiness.prototype, 'endFrame').mockImplementation(() => {});
      const slow = play(spec, seed);
      neverSteady.mockRestore();
      expect(fast).toEqual(slow);
    }),
    { seed: SEED + EVERY_PAD.indexOf(spec), numRuns: RUNS, endOnFailure: true },
  );
});

test.each([
  ['setPhase', Phase.HOVERING],
  ['setPalm', Palm.EDGE],
  ['setThumb', Thumb.CONFINED],
  ['setPinned', true],
  ['setOnButton', false],
  ['setOnScrollEdge', false],
])('%s with a new value costs two frames of the fast path, and with the same value none', (name, value) => {
  const steadiness = new Steadiness();
  const touch = new Touch(0, steadiness);
  steadiness.endFrame();
  steadiness.endFrame();
  const steady = [1, 2, 3].map(() => {
    touch[name](value);
    const result = steadiness.steady;
    steadiness.endFrame();
    return result;
  });
  expect(steady).toEqual([false, false, true]);
});

test('a finger that moves on is on the fast path from its third frame, until something changes', () => {
  const steady = [];
  const { endFrame } = Steadiness.prototype;
  vi.spyOn(Steadiness.prototype, 'endFrame').mockImplementation(function () {
    steady.push(this.steady);
    endFrame.call(this);
  });
  const { fingers } = onPad(clickpad);
  fingers.down(...ONE).move(5, 0, 40);
  expect(steady.splice(0)).toEqual([false, false, true, true, true]);
  fingers.press().move(0.3, 0, 30);
  expect(steady).toEqual([false, false, true, true]);
});
