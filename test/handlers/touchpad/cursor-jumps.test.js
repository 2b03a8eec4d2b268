import { describe, expect, test } from 'vitest';
import { clickpad, semiMtPad, TOUCHPADS, twoSlotPad, withQuirks } from '../../support/devices.js';
import { eventsOf, setUpDevice, travelled, UNIT } from './helpers.js';
import { resized, unevenTouchpad } from './touchpads.js';

/** Moves right by each of `steps` in turn, `ms` apart, and returns for each whether it moved the pointer. */
function stepsThatCount(spec, steps, ms = 12) {
  const { rig, fingers } = setUpDevice(spec);
  fingers.down([10, 20]).move(0.1, 0, 10);
  return steps.map((mm) => {
    fingers.rest(ms - 10).move(mm, 0, 10);
    return rig.take('pointer-motion').length > 0;
  });
}

test.each(TOUCHPADS)('on $name a jump is discarded, and the movement around it is not', (spec) => {
  const act = (fingers) => fingers.down([20, 20]).move(2, 0, 100).move(50, 0, 10).move(2, 0, 100).up();
  expect(travelled(eventsOf(spec, {}, act))).toEqual([3.8, 0]);
});

test.each([
  [[6.9], 12, [true]],
  [[7 + UNIT], 12, [false]],
  [[13.9], 24, [true]],
  [[14.1], 24, [false]],
  [[5, 11.9], 12, [true, true]],
  [[5, 12.1], 12, [true, false]],
  [[6, 12, 18, 19.9], 12, [true, true, true, true]],
  [[6, 12, 18, 20.1], 12, [true, true, true, false]],
  [[40], 30, [false]],
  [[40], 31, [true]],
])('steps of %j mm, each in %i ms, count: %j', (steps, ms, expected) => {
  expect(stepsThatCount(unevenTouchpad, steps, ms)).toEqual(expected);
});

test('a jump in y is measured by the resolution of y', () => {
  const after = (mm) =>
    travelled(
      eventsOf(unevenTouchpad, {}, (fingers) => fingers.down([50, 10]).move(0, 0.1, 10).move(0, mm, 10)),
    );
  expect([after(5.5), after(6)]).toEqual([
    [0, 5.5],
    [0, 0],
  ]);
});

test('a delta is not compared with those of the previous touch', () => {
  const { rig, fingers } = setUpDevice(clickpad);
  fingers.down([10, 20]).move(15, 0, 30).move(10, 0, 10).up().down([10, 20]).move(0.1, 0, 10);
  rig.take();
  fingers.move(10, 0, 10);
  expect(rig.takeSummary()).toEqual([]);
});

test('a delta with an interval of 0 is not a jump', () => {
  const act = (fingers) =>
    fingers
      .down([10, 20])
      .move(1, 0, 10)
      .send({ ABS_MT_POSITION_X: 12 * 40 });
  expect(travelled(eventsOf(clickpad, {}, act))).toEqual([1, 0]);
});

test.each(['ModelLenovoX1Gen6Touchpad', 'ModelWacomTouchpad'])('with %s, nothing is a jump', (quirk) => {
  expect(stepsThatCount(withQuirks(clickpad, `${quirk}=1`), [40])).toEqual([true]);
});

test('a jump is logged as a kernel bug, except on a semi-mt touchpad', () => {
  const warnings = (spec) => {
    const { rig, fingers } = setUpDevice(spec);
    fingers.down([20, 20]).move(1, 0, 30).move(50, 0, 10);
    return rig.log.filter(({ level }) => level === 'warning');
  };
  expect(warnings(clickpad)).toMatchObject([
    { fault: 'kernel', message: 'a touch jumped, and the jump was discarded' },
  ]);
  expect(warnings(semiMtPad)).toEqual([]);
});

test('deltas are discarded in the frame in which a finger lands, and in the next', () => {
  const { rig, fingers } = setUpDevice(twoSlotPad);
  fingers.down([20, 20]).move(3, 0, 30);
  expect(travelled(rig.take())).toEqual([2, 0]);
  fingers.down([70, 20, { palm: true }]).move(3, 0, 30);
  expect(travelled(rig.take())).toEqual([2, 0]);
});

describe('a serial ALPS touchpad', () => {
  const wide = resized(twoSlotPad, 110, 60);
  const tapThrough = (spec, x, y) => {
    const { rig, fingers } = setUpDevice(spec, { tap: true });
    fingers
      .down([50, 25])
      .move(0.1, 0, 10)
      .change(0, { x: x / 40, y: y / 40 })
      .change(0, { x: 50, y: 25 })
      .up();
    return rig.takeFinalSummary().includes('BTN_LEFT down');
  };

  test('may report the position 4095, 0 in the middle of a tap', () => {
    const alps = withQuirks(wide, 'ModelALPSSerialTouchpad=1');
    expect(tapThrough(alps, 4095, 0)).toBe(true);
    expect([tapThrough(alps, 4094, 0), tapThrough(alps, 4095, 1), tapThrough(wide, 4095, 0)]).toEqual([
      false,
      false,
      false,
    ]);
  });
});

describe('a T450', () => {
  const t450 = withQuirks(twoSlotPad, 'ModelLenovoT450Touchpad=1');
  const movesAfter = (spec, ...rounds) => {
    const { rig, fingers } = setUpDevice(spec);
    fingers.down([20, 20]).move(1, 0, 20);
    for (const pressingFrames of rounds) {
      for (let frame = 0; frame < pressingFrames; frame++) fingers.change(0, { pressure: 60 + frame });
      rig.take();
      fingers.move(4, 0, 40);
    }
    return travelled(rig.take())[0];
  };

  test('discards two deltas after more than ten frames with only pressure changes', () => {
    expect([movesAfter(t450, 10), movesAfter(t450, 11), movesAfter(twoSlotPad, 11)]).toEqual([4, 2, 4]);
  });

  test('restarts the count of those frames after each movement', () => {
    expect(movesAfter(t450, 8, 8)).toBe(4);
  });
});
