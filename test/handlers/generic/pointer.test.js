import { describe, expect, test } from 'vitest';
import {
  absolutePointer,
  fineMouse,
  mouse,
  trackpoint,
  twoButtonMouse,
  withQuirks,
  withUdev,
} from '../../support/devices.js';
import { click, Rig, sum } from '../../support/rig.js';

function steadyGain(spec, options, units) {
  const rig = new Rig();
  rig.add(spec, options).move(units, 0, 20);
  const { dx, dxUnaccelerated } = rig.take('pointer-motion').at(-1);
  return dx / dxUnaccelerated;
}

describe('motion', () => {
  test('a slow mouse moves one to one, and a fast one twice as far', () => {
    expect([steadyGain(mouse, {}, 2), steadyGain(mouse, {}, 50)]).toEqual([1, 2]);
  });

  test('the speed setting moves the cap', () => {
    expect([-1, 1].map((accelSpeed) => steadyGain(mouse, { accelSpeed }, 50))).toEqual([0.5, 3.5]);
  });

  test('a mouse with more dpi covers the same ground for the same hand', () => {
    expect(steadyGain(withUdev(mouse, { MOUSE_DPI: '400 *2000@125 800' }), {}, 4)).toBe(0.5);
    expect(steadyGain(mouse, { dpi: 2000 }, 4)).toBe(0.5);
  });

  test('the flat profile has one gain at every speed', () => {
    expect(
      [1, 80].map((units) => steadyGain(mouse, { accelProfile: 'flat', accelSpeed: 0.5 }, units)),
    ).toEqual([1.5, 1.5]);
  });

  test('a custom curve maps input speed to output speed', () => {
    const accelCustom = { motion: { step: 1, points: [0, 1, 6] } };
    expect([10, 20].map((units) => steadyGain(mouse, { accelCustom }, units))).toEqual([1, 3]);
  });

  test('a pointing stick is scaled by its quirk', () => {
    expect(
      steadyGain(withQuirks(trackpoint, 'AttrTrackpointMultiplier=2'), { accelProfile: 'flat' }, 3),
    ).toBeCloseTo(2, 2);
  });

  test('velocity averaging rides out one short interval', () => {
    const lastStep = (spec) => {
      const rig = new Rig();
      rig.add(spec).move(3, 0, 20).move(3, 0, 1, 3);
      return rig.take('pointer-motion').at(-1).dx;
    };
    expect(lastStep(withQuirks(mouse, 'AttrUseVelocityAveraging=1'))).toBe(3);
    expect(lastStep(mouse)).toBeGreaterThan(3.5);
  });

  test.each([
    [{ rotation: 90 }, [-1, 3]],
    [{ angleOffset: -90 }, [1, -3]],
    [{ invertX: true }, [-3, 1]],
    [{ invertY: true }, [3, -1]],
    [{ swapAxes: true }, [1, 3]],
    [{ angleOffset: 90, invertX: true, swapAxes: true }, [3, 1]],
    [{ sensitivity: 0.5 }, [1.5, 0.5]],
    [{ relativeAxisMap: { REL_X: 1, REL_Y: 0 } }, [1, 3]],
  ])('%j turns (3, 1) into %j', (options, [dx, dy]) => {
    const rig = new Rig();
    rig.add(mouse, { accelProfile: 'flat', ...options }).move(3, 1);
    expect(rig.take()).toMatchObject([{ dx: expect.closeTo(dx), dy: expect.closeTo(dy) }]);
  });

  test('an absolute pointer gives mm and fractions, or deltas in relative mode', () => {
    const rig = new Rig();
    const hand = rig.add(absolutePointer).turn({ ABS_X: 250, ABS_Y: 250 });
    expect(rig.take()).toMatchObject([
      { type: 'pointer-motion-absolute', x: 25, y: 25, normalizedX: 0.25, normalizedY: 0.5 },
    ]);
    hand.device.configure({ positionMode: 'relative' });
    hand.turn({ ABS_X: 504 });
    expect(rig.take()).toMatchObject([{ type: 'pointer-motion', dx: expect.closeTo(96), dy: 0 }]);
  });

  test('absoluteAxisMap swaps axes, each to the range of the other', () => {
    const rig = new Rig();
    rig.add(absolutePointer, { absoluteAxisMap: { ABS_X: 1, ABS_Y: 0 } }).turn({ ABS_X: 999, ABS_Y: 0 });
    expect(rig.take()).toMatchObject([{ x: 0, y: expect.closeTo(49.9) }]);
  });
});

describe('buttons', () => {
  const chatter = (hand, ms, ...values) => values.forEach((value) => hand.rest(ms).send({ BTN_LEFT: value }));

  test.each([mouse, trackpoint, twoButtonMouse])('a bouncing switch on $name gives one click', (spec) => {
    const rig = new Rig();
    const hand = rig.add(spec);
    chatter(hand, 3, 1, 0, 1);
    chatter(hand.rest(200), 3, 0, 1, 0);
    expect(rig.wholeStory()).toEqual(click('BTN_LEFT'));
  });

  test('a switch that lets go in mid-press does so only once', () => {
    const rig = new Rig();
    const hand = rig.add(mouse).press('BTN_LEFT');
    for (let time = 0; time < 3; time++) chatter(hand.rest(100), 4, 0, 1);
    expect(rig.wholeStory()).toEqual([...click('BTN_LEFT'), 'BTN_LEFT down']);
  });

  test.each([
    [0, 3, 2],
    [25, 30, 2],
    [60, 30, 1],
  ])('with a debounceTime of %i ms, two clicks at %i ms steps count as %i', (debounceTime, ms, clicks) => {
    const rig = new Rig();
    chatter(rig.add(mouse, { debounceTime }), ms, 1, 0, 1, 0);
    expect(rig.wholeStory()).toHaveLength(2 * clicks);
  });

  test('left-handed waits until the buttons are up', () => {
    const rig = new Rig();
    const hand = rig.add(mouse).press('BTN_LEFT');
    hand.device.configure({ leftHanded: true });
    hand.release('BTN_LEFT').click('BTN_LEFT');
    expect(rig.wholeStory()).toEqual([...click('BTN_LEFT'), ...click('BTN_RIGHT')]);
  });

  test.each([
    [twoButtonMouse, {}, ['BTN_MIDDLE']],
    [twoButtonMouse, { twoButtonMiddleEmulation: false }, ['BTN_LEFT', 'BTN_RIGHT']],
    [mouse, {}, ['BTN_LEFT', 'BTN_RIGHT']],
    [mouse, { middleEmulation: true }, ['BTN_MIDDLE']],
    [mouse, { middleEmulation: true, middleEmulationTimeout: 20 }, ['BTN_LEFT', 'BTN_RIGHT']],
  ])('left and right 30 ms apart (%#)', (spec, options, buttons) => {
    const rig = new Rig();
    rig.add(spec, options).press('BTN_LEFT', 'BTN_RIGHT').release('BTN_LEFT', 'BTN_RIGHT');
    expect(rig.wholeStory()).toEqual([
      ...buttons.map((name) => `${name} down`),
      ...buttons.map((name) => `${name} up`),
    ]);
  });

  test('a button that is held while middle emulation comes on still comes up', () => {
    const rig = new Rig();
    const hand = rig.add(mouse).press('BTN_LEFT');
    hand.device.configure({ middleEmulation: true });
    hand.release('BTN_LEFT');
    expect(rig.wholeStory()).toEqual(click('BTN_LEFT'));
  });

  test('chordMiddle takes left and right in one frame for the middle button', () => {
    const rig = new Rig();
    rig
      .add(mouse, { chordMiddle: true })
      .turn({ BTN_LEFT: 1, BTN_RIGHT: 1 })
      .rest(80)
      .turn({ BTN_LEFT: 0, BTN_RIGHT: 0 })
      .click('BTN_LEFT');
    expect(rig.wholeStory()).toEqual([...click('BTN_MIDDLE'), ...click('BTN_LEFT')]);
  });

  test('buttonMapping renames, drops and scrolls, and a held button keeps its old name', () => {
    const rig = new Rig();
    const hand = rig
      .add(mouse, { buttonMapping: [3, 0, 8, 4, 5, 6, 7, 5] })
      .click('BTN_MIDDLE', 'BTN_RIGHT', 'BTN_SIDE')
      .press('BTN_LEFT');
    hand.device.configure({ buttonMapping: [] });
    hand.release('BTN_LEFT');
    expect(rig.wholeStory()).toEqual([...click('BTN_SIDE'), 'wheel scroll', ...click('BTN_RIGHT')]);
  });

  test('a drag lock pair holds its target from one click to the next', () => {
    const rig = new Rig();
    rig
      .add(mouse, { dragLockButtons: [8, 1] })
      .click('BTN_SIDE')
      .move(5, 0)
      .click('BTN_SIDE');
    expect(rig.wholeStory()).toEqual(['BTN_LEFT down', 'motion', 'BTN_LEFT up']);
  });

  test('a meta drag lock holds the next button, until the option goes', () => {
    const rig = new Rig();
    const hand = rig.add(mouse, { dragLockButtons: [2] }).click('BTN_MIDDLE', 'BTN_RIGHT', 'BTN_LEFT');
    expect(rig.wholeStory()).toEqual(['BTN_RIGHT down', ...click('BTN_LEFT')]);
    hand.device.configure({ dragLockButtons: [] });
    expect(rig.wholeStory()).toEqual(['BTN_RIGHT up']);
  });
});

describe('wheels', () => {
  test.each([
    [{}, { vertical: -15, verticalV120: -120, horizontal: null }],
    [{ naturalScroll: true }, { vertical: 15 }],
    [{ rotation: 180 }, { vertical: 15 }],
    [
      { scrollFactor: 2, wheelScrollFactor: 1.5 },
      { vertical: -45, verticalV120: -360 },
    ],
    [{ buttonMapping: [1, 2, 3, 5, 4] }, { vertical: 15 }],
    [{ zAxisMapping: [6, 7] }, { vertical: null, horizontalV120: -120 }],
    [{ zAxisMapping: 'x' }, { type: 'pointer-motion', dx: -1, dy: 0 }],
  ])('one click up with %j', (options, expected) => {
    const rig = new Rig();
    rig.add(mouse, options).turn({ REL_WHEEL: 1 });
    expect(rig.take()).toMatchObject([expected]);
  });

  test('udev gives the angle of a click', () => {
    const rig = new Rig();
    rig
      .add(withUdev(mouse, { MOUSE_WHEEL_CLICK_COUNT: '18', MOUSE_WHEEL_CLICK_ANGLE_HORIZONTAL: '30' }))
      .turn({ REL_WHEEL: -1, REL_HWHEEL: 1 });
    expect(rig.take()).toMatchObject([{ horizontal: 30 }, { vertical: 20 }]);
  });

  test.each([
    [true, [30, 15, 15, 15, 15, 15, 15]],
    [false, [120]],
  ])('with highResolutionWheel %s, eight fine steps give %j', (highResolutionWheel, steps) => {
    const rig = new Rig();
    const hand = rig.add(fineMouse, { highResolutionWheel });
    for (let step = 1; step <= 8; step++) {
      hand.turn({ REL_WHEEL_HI_RES: -15, ...(step === 8 && { REL_WHEEL: -1 }) });
    }
    expect(rig.take().map(({ verticalV120 }) => verticalV120)).toEqual(steps);
  });

  test('horizontalScroll off drops that axis alone', () => {
    const rig = new Rig();
    rig.add(mouse, { horizontalScroll: false }).turn({ REL_WHEEL: 1, REL_HWHEEL: 1 });
    expect(rig.take()).toMatchObject([{ vertical: -15, horizontal: null }]);
  });

  test('an axis can be given buttons', () => {
    const rig = new Rig();
    rig
      .add(fineMouse, { relativeAxisButtons: { REL_DIAL: [8, 9] } })
      .turn({ REL_DIAL: -1 })
      .turn({ REL_DIAL: 1 });
    expect(rig.wholeStory()).toEqual([...click('BTN_SIDE'), ...click('BTN_EXTRA')]);
  });
});

describe('scrolling with a button', () => {
  test('a pointing stick scrolls while its middle button is held, and clicks otherwise', () => {
    const rig = new Rig();
    rig
      .add(trackpoint)
      .press('BTN_MIDDLE')
      .rest(250)
      .move(0, 3, 10)
      .release('BTN_MIDDLE')
      .click('BTN_MIDDLE');
    expect(rig.wholeStory()).toEqual(['continuous scroll', 'continuous stop', ...click('BTN_MIDDLE')]);
  });

  test('with the lock, from one click to the next', () => {
    const rig = new Rig();
    rig
      .add(mouse, { scrollMethod: 'button', scrollButton: 275, scrollButtonLock: true })
      .click('BTN_SIDE')
      .rest(250)
      .move(0, 6, 5)
      .click('BTN_SIDE')
      .move(1, 0);
    expect(rig.wholeStory()).toEqual(['continuous scroll', 'continuous stop', 'motion']);
  });

  test.each([
    [{}, 60],
    [{ buttonScrollFactor: 2 }, 120],
    [{ scrollPixelDistance: 30 }, 30],
  ])('with %j, 60 units scroll %i', (options, distance) => {
    const rig = new Rig();
    rig.add(trackpoint, options).press('BTN_MIDDLE').rest(250).move(0, 6, 10);
    expect(sum(rig.take(), 'vertical')).toBe(distance);
  });

  test.each([
    [{}, { verticalV120: 360, horizontalV120: 0 }],
    [{ emulateWheelInertia: 30 }, { verticalV120: 120 }],
    [
      { yAxisMapping: [5, 4], xAxisMapping: [6, 7] },
      { verticalV120: -360, horizontalV120: -240 },
    ],
    [{ emulateWheelButton: 276 }, { verticalV120: 0 }],
    [{ emulateWheelTimeout: 1000 }, { verticalV120: 0 }],
  ])('emulateWheel with %j', (options, totals) => {
    const rig = new Rig();
    rig
      .add(mouse, { emulateWheel: true, ...options })
      .press('BTN_SIDE')
      .rest(250)
      .move(-4, 6, 5)
      .release('BTN_SIDE');
    const events = rig.take();
    expect(Object.fromEntries(Object.keys(totals).map((field) => [field, sum(events, field)]))).toEqual(
      totals,
    );
  });

  test('a short press of the emulated wheel button is a click', () => {
    const rig = new Rig();
    rig.add(mouse, { emulateWheel: true }).click('BTN_SIDE');
    expect(rig.wholeStory()).toEqual(click('BTN_SIDE'));
  });
});
