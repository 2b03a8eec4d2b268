import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Movement } from '../../src/acceleration/accelerator.js';
import { AveragingVelocityTracker, VelocityTracker } from '../../src/acceleration/velocity.js';
import { mouse, trackpoint, withQuirks, withUdev } from '../support/devices.js';
import { Rig } from '../support/rig.js';

const lastDx = (rig) => rig.take('pointer-motion').at(-1).dx;

test.each([
  [{ accelSpeed: 1 }, 175],
  [{ accelSpeed: -1 }, 25],
  [{ accelProfile: 'flat' }, 50],
  [{ accelCustom: { motion: { step: 1, points: [0, 3] } } }, 150],
  [{ dpi: 2000 }, 50],
  [{ naturalScroll: true }, 100],
])('after %j, a fast movement of 50 units moves the pointer by %i pixels', (options, pixels) => {
  const rig = new Rig();
  const user = rig.add(mouse).move(50, 0, 3);
  user.device.configure(options);
  user.move(50, 0, 3);
  expect(lastDx(rig)).toBeCloseTo(pixels);
});

test('a new speed setting applies fully to the next movement', () => {
  const rig = new Rig();
  const user = rig.add(mouse).move(50, 0, 3);
  user.device.configure({ accelSpeed: 1 });
  user.move(50, 0);
  expect(lastDx(rig)).toBeCloseTo(175);
});

test('new curves replace the old ones', () => {
  const rig = new Rig();
  const user = rig.add(mouse, { accelCustom: { motion: { step: 1, points: [0, 3] } } });
  user.device.configure({ accelCustom: { motion: { step: 1, points: [0, 5] } } });
  user.move(10, 0);
  expect(lastDx(rig)).toBeCloseTo(50);
});

test("the option dpi does what udev's MOUSE_DPI does", () => {
  const rig = new Rig();
  rig.add(withUdev(mouse, { MOUSE_DPI: '400 *2000@125 800' })).move(4, 0, 5);
  expect(lastDx(rig)).toBe(2);
  rig.add(mouse, { dpi: 2000 }).move(4, 0, 5);
  expect(lastDx(rig)).toBe(2);
});

test('deltas that cancel out within a frame give no event with a custom curve', () => {
  const rig = new Rig();
  rig.add(mouse, { accelCustom: { motion: { step: 1, points: [1, 3] } } }).turn([
    ['REL_X', 3],
    ['REL_X', -3],
  ]);
  expect(rig.take()).toEqual([]);
});

/** Returns the velocity after some deltas along x, each given as [units, time in µs]. */
function speedAfter(velocity, ...steps) {
  for (const [units, time] of steps) velocity.add(new Movement().set(units, 0, time));
  return velocity.value;
}

test.each([VelocityTracker, AveragingVelocityTracker])(
  '%o gives a velocity of 0 if time goes backwards',
  (Kind) => {
    expect(speedAfter(new Kind(0), [5, 9000], [5, 10_000], [5, 8000])).toBe(0);
  },
);

test.each([
  [48_998, 1],
  [49_998, 1],
  [49_999, 0.2],
])('with bursts of up to 50 ms, 10 units in %i µs are %d units per ms', (elapsed, speed) => {
  expect(speedAfter(new VelocityTracker(50_000), [1, 0], [10, elapsed])).toBe(speed);
});

test('averaging skips samples without movement, and uses the first velocity that is not 0', () => {
  expect(
    speedAfter(new AveragingVelocityTracker(0), [9, 0], [9, 1001], [9, 2000], [0, 3000], [0, 4000]),
  ).toBe(3);
});

test('averaging ignores the samples from before a restart', () => {
  const velocity = new AveragingVelocityTracker(0);
  speedAfter(velocity, [1, 0], [1, 1000], [1, 2000]);
  velocity.restart(3000);
  expect(speedAfter(velocity, [4, 4000], [8, 4999])).toBe(6);
});

test('acceleration keeps the direction of a movement, and a higher setting is never slower', () => {
  const step = fc.tuple(fc.integer({ min: 1, max: 80 }), fc.integer({ min: -80, max: 80 }), fc.nat(40));
  const spec = fc.constantFrom(mouse, trackpoint, withQuirks(mouse, 'AttrUseVelocityAveraging=1'));
  const speed = fc.double({ min: -1, max: 0.7, noNaN: true });
  const property = fc.property(spec, speed, fc.array(step, { minLength: 1 }), (device, accelSpeed, steps) => {
    const [slow, fast] = [accelSpeed, accelSpeed + 0.3].map((setting) => {
      const rig = new Rig();
      const user = rig.add(device, { accelSpeed: setting });
      for (const [dx, dy, ms] of steps) user.move(dx, dy, 1, ms);
      return rig.take();
    });
    for (const [index, [dx, dy]] of steps.entries()) {
      expect(slow[index].dy / slow[index].dx).toBeCloseTo(dy / dx);
      expect(fast[index].dx).toBeGreaterThanOrEqual(slow[index].dx);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
