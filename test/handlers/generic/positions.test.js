// The options that transform absolute positions, on each kind of device that has them.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  absolutePointer,
  keyboard,
  singleTouchScreen,
  tablet,
  touchscreen,
  withUdev,
} from '../../support/devices.js';
import { folder, Rig } from '../../support/rig.js';

// 100 × 50 mm, and neither axis starts at 0.
const X = { min: 100, max: 1099, resolution: 10 };
const Y = { min: -500, max: 499, resolution: 20 };
const HALVING = [0.5, 0, 0, 0, 0.5, 0, 0, 0, 1];

function resized(spec) {
  const slots = 'ABS_MT_SLOT' in spec.axes && { ABS_MT_POSITION_X: X, ABS_MT_POSITION_Y: Y };
  return { ...spec, axes: { ...spec.axes, ABS_X: X, ABS_Y: Y, ...slots } };
}

/** Returns the first event for a contact at a position in device units. */
function eventAt(spec, options, x, y) {
  const rig = new Rig(spec === tablet ? { wacomDir: folder() } : {});
  const position = { ABS_X: x, ABS_Y: y, ABS_MT_POSITION_X: x, ABS_MT_POSITION_Y: y };
  rig.add(resized(spec), options).send({ ABS_MT_TRACKING_ID: 1, ...position, BTN_TOUCH: 1, BTN_TOOL_PEN: 1 });
  return rig.take()[0];
}

describe.each([touchscreen, singleTouchScreen, absolutePointer, tablet])('on $name', (spec) => {
  test.each([
    [{}, 0.2, 0.1],
    [{ invertX: true }, 0.799, 0.1],
    [{ invertY: true }, 0.2, 0.899],
    [{ swapAxes: true }, 0.1, 0.2],
    [{ swapAxes: true, invertY: true }, 0.1, 0.799],
    [{ positionRange: { minX: 200, maxX: 1000, minY: -450, maxY: 450 } }, 0.125, 0.0556],
    [{ positionRange: { minX: 1000, maxX: 200 } }, 0.875, 0.1],
    [{ positionRange: { maxX: 500, minY: -425 } }, 0.5, 0.0271],
    [{ positionRange: { minX: 400, maxY: -450 } }, 0, 0.999],
    [{ positionRange: { maxX: 100 } }, 0.999, 0.1],
    [{ positionRange: { maxX: 500 }, swapAxes: true, invertX: true }, 0.749, 0.2],
    [{ transformationMatrix: HALVING }, 0.1, 0.05],
    [{ transformationMatrix: [1, 0, 0, 0, 1, 0, 0, 0, 2] }, 0.1, 0.05],
    [{ transformationMatrix: [1, 2, 0.5, 3, -1, 0.25, 0, 0, 1] }, 0.9, 0.75],
    [{ transformationMatrix: [1, 0, 0, 0, 1, 0, 3, 4, 1] }, 0.1, 0.05],
    [{ transformationMatrix: [1, 0, 0, 0, 1, 0, -5, 0, 1] }, 0.2, 0.1],
    [{ transformationMatrix: HALVING, invertX: true }, 0.3995, 0.05],
    [{ transformationMatrix: HALVING, calibrationMatrix: [-1, 0, 1, 0, 1, 0] }, 0.4, 0.05],
  ])('%j puts 20%%, 10%% at %d, %d', (options, x, y) => {
    expect(eventAt(spec, options, 300, -400)).toMatchObject({
      normalizedX: expect.closeTo(x, 3),
      normalizedY: expect.closeTo(y, 3),
      x: expect.closeTo(100 * x, 1),
      y: expect.closeTo(50 * y, 1),
    });
  });
});

test('swapping, mirroring and cropping keep every position on the screen', () => {
  const edge = fc.integer({ min: -2000, max: 2000 });
  const positionRange = fc
    .record({ minX: edge, maxX: edge, minY: edge, maxY: edge }, { requiredKeys: ['minX', 'maxY'] })
    .filter((range) => range.minX !== range.maxX && range.minY !== range.maxY);
  const options = fc.record({
    swapAxes: fc.boolean(),
    invertX: fc.boolean(),
    invertY: fc.boolean(),
    positionRange,
  });
  const property = fc.property(options, fc.integer(X), fc.integer(Y), (chosen, x, y) => {
    const { normalizedX, normalizedY } = eventAt(touchscreen, chosen, x, y);
    expect(Math.min(normalizedX, normalizedY)).toBeGreaterThanOrEqual(0);
    expect(Math.max(normalizedX, normalizedY)).toBeLessThan(1);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

describe('an absolute pointer', () => {
  const relative = { positionMode: 'relative' };
  const touching = withUdev(
    { ...absolutePointer, codes: [...absolutePointer.codes, 'BTN_TOUCH'] },
    {
      ID_INPUT_MOUSE: '1',
      ID_INPUT_TOUCHSCREEN: '0',
    },
  );

  test('reports each frame with a position, except one that also has BTN_TOUCH=1', () => {
    const rig = new Rig();
    const pointer = rig.add({ ...touching, axes: { ...touching.axes, ABS_Z: { max: 9 } } });
    for (const frame of [{ ABS_X: 250, BTN_TOUCH: 1 }, { ABS_Z: 3 }, { ABS_Y: 250 }]) pointer.send(frame);
    expect(rig.take()).toEqual([
      {
        type: 'pointer-motion-absolute',
        device: pointer.device,
        time: rig.input.now,
        x: 25,
        y: 25,
        normalizedX: 0.25,
        normalizedY: 0.5,
      },
    ]);
  });

  test.each([
    [{}, 96, -48],
    [{ swapAxes: true }, -48, 96],
    [{ invertY: true }, 96, 48],
    [{ transformationMatrix: [1, 3, 0.5, 2, 1, 0.5, 0, 0, 2] }, -24, 72],
  ])('in relative mode with %j makes 25.4, -12.7 mm into %i, %i pixels', (options, x, y) => {
    const rig = new Rig();
    rig
      .add(absolutePointer, { ...relative, ...options })
      .turn({ ABS_X: 250, ABS_Y: 250 })
      .turn({ ABS_X: 504, ABS_Y: 123 });
    const [dx, dy] = [expect.closeTo(x), expect.closeTo(y)];
    expect(rig.take()).toMatchObject([
      { type: 'pointer-motion', dx, dy, dxUnaccelerated: dx, dyUnaccelerated: dy },
    ]);
  });

  test('without a size is 1920 pixels wide in relative mode', () => {
    const rig = new Rig();
    const sizeless = { ...absolutePointer, axes: { ABS_X: { min: 100, max: 1100 }, ABS_Y: { max: 500 } } };
    rig.add(sizeless, relative).turn({ ABS_X: 100 }).turn({ ABS_X: 600 }).turn({ ABS_Y: 50 });
    expect(rig.take()).toMatchObject([
      { dx: 960, dy: 0 },
      { dx: 0, dy: 96 },
    ]);
  });

  test.each([
    ['moves the cursor after a pause of 499 ms', 499, {}, 1],
    ['does not move the cursor after a pause of 500 ms', 500, {}, 0],
    ['does not move the cursor after BTN_TOUCH=1', 5, { BTN_TOUCH: 1 }, 0],
    ['moves the cursor after a repeated position', 5, { ABS_X: 100 }, 1],
  ])('in relative mode %s', (_, ms, between, events) => {
    const rig = new Rig();
    const pointer = rig.add(touching, relative);
    pointer.send({ ABS_X: 100 });
    pointer.send(between);
    pointer.rest(ms).send({ ABS_X: 300 });
    expect(rig.take()).toHaveLength(events);
  });

  test('swaps axes with absoluteAxisMap, scaling each to the range of the other', () => {
    const rig = new Rig();
    rig.add(absolutePointer, { absoluteAxisMap: { ABS_X: 1, ABS_Y: 0 } }).turn({ ABS_X: 999, ABS_Y: 0 });
    expect(rig.take()).toMatchObject([{ x: 0, y: expect.closeTo(49.9) }]);
  });
});

test.each([
  ['a keyboard', { ...keyboard, axes: absolutePointer.axes }, { ID_INPUT_MOUSE: '0' }],
  [
    'a mouse with slots',
    { ...absolutePointer, axes: touchscreen.axes },
    { ID_INPUT_MOUSE: '1', ID_INPUT_TOUCHSCREEN: '0' },
  ],
])('the absolute positions of %s are ignored', (_, spec, udev) => {
  const rig = new Rig();
  rig.add(withUdev(spec, udev)).send({ ABS_X: 5, ABS_MT_TRACKING_ID: 1, ABS_MT_POSITION_X: 5 });
  expect(rig.input.devices).toHaveLength(1);
  expect(rig.take()).toEqual([]);
});
