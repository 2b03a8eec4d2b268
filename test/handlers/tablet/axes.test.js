// The axis values in a tool's events. The tablets are 200 × 125 mm, with 100 units per mm.
import { describe, expect, test } from 'vitest';
import { proTablet, tablet, withQuirks, withUdev } from '../../support/devices.js';
import { unsmoothed, withAxes, withPen } from './pens.js';

const close = (value) => expect.closeTo(value, 3);
const last = (rig) => rig.take().at(-1);
const plainPro = unsmoothed(proTablet);

test('an event has every axis, and says which have changed', () => {
  const spec = withAxes(plainPro, {
    ABS_X: { min: 1000, max: 20999, resolution: 100 },
    ABS_Y: { min: 500, max: 5499, resolution: 50 },
  });
  const [rig, pen] = withPen(spec);
  pen.enter(34.6, 47.3, { ABS_WHEEL: 1023 });
  expect(last(rig).changed).toEqual(['x', 'y', 'distance', 'tiltX', 'tiltY', 'rotation', 'slider']);
  pen.at(60, 60, { ABS_TILT_X: 32, ABS_TILT_Y: -16, ABS_DISTANCE: 21, ABS_Z: 450 });
  expect(last(rig)).toEqual({
    type: 'tablet-tool-axis',
    device: pen.device,
    time: rig.input.now,
    tool: expect.objectContaining({ type: 'pen' }),
    x: 50,
    y: 50,
    normalizedX: 0.25,
    normalizedY: 0.5,
    dx: close(240),
    dy: close(120),
    pressure: 0,
    distance: 1 / 3,
    tiltX: 32,
    tiltY: -16,
    rotation: 0,
    slider: 1,
    wheel: 0,
    wheelClicks: 0,
    sizeMajor: 0,
    sizeMinor: 0,
    changed: ['x', 'y', 'distance', 'tiltX', 'tiltY', 'rotation'],
    inProximity: true,
    tipDown: false,
  });
});

test.each([
  [{ ABS_X: 3000 }, { x: 30, changed: ['x'] }],
  [{ ABS_Y: 3000 }, { y: 30, changed: ['y'] }],
  [{ ABS_TILT_X: -100 }, { tiltX: -64, changed: ['tiltX'] }],
  [{ ABS_TILT_Y: 100 }, { tiltY: 64, changed: ['tiltY'] }],
  [{ ABS_WHEEL: 341 }, { slider: close(-1 / 3), changed: ['slider'] }],
  [{ ABS_Z: -900 }, { rotation: 90, changed: ['rotation'] }],
  [{ ABS_Z: 899 }, { rotation: close(89.8) }],
])('%j gives %j', (frame, expected) => {
  const [rig, pen] = withPen(plainPro);
  pen.enter(20, 20).set(frame);
  expect(last(rig)).toMatchObject(expected);
});

test.each([
  [{ min: -90, max: 90, resolution: 100 }, 50, 28.648],
  [{ min: 0, max: 128, resolution: 100 }, 96, 32],
  [{ min: -128, max: 0, resolution: 100 }, -32, 32],
])('on the tilt axis %j, %i is %d degrees', (axis, value, degrees) => {
  const [rig, pen] = withPen(withAxes(tablet, { ABS_TILT_X: axis }));
  pen.enter(20, 20, { ABS_TILT_X: value });
  expect(last(rig).tiltX).toEqual(close(degrees));
});

test('a tablet with multitouch position axes uses those', () => {
  const { ABS_X, ABS_Y } = tablet.axes;
  const spec = withUdev(withAxes(tablet, { ABS_MT_POSITION_X: ABS_X, ABS_MT_POSITION_Y: ABS_Y }), {
    ID_INPUT_TOUCHSCREEN: '0',
    ID_INPUT_TOUCHPAD: '0',
  });
  const [rig, pen] = withPen(spec);
  pen.enter(20, 20, { ABS_MT_POSITION_X: 7000, ABS_MT_POSITION_Y: 9000 });
  expect(last(rig)).toMatchObject({ x: 70, y: 90 });
});

test.each([
  ['ABS_X', 2004, 2005],
  ['ABS_X', 1996, 1995],
  ['ABS_DISTANCE', 12, 13],
])('%s at %i is within the fuzz, and at %i is a change', (name, jitter, change) => {
  const [rig, pen] = withPen(withAxes(plainPro, { ABS_X: { ...tablet.axes.ABS_X, fuzz: 4 } }));
  pen.enter(20, 20, { ABS_DISTANCE: 10 }).set({ [name]: jitter });
  expect(rig.takeSummary()).toEqual(['pen in']);
  pen.set({ [name]: change });
  expect(rig.takeSummary()).toEqual(['axis']);
});

describe('smoothing', () => {
  test('spreads a step over four frames, in which the position counts as changed', () => {
    const [rig, pen] = withPen(tablet);
    pen.enter(20, 20).at(60.03, 28, { ABS_TILT_X: 40, ABS_TILT_Y: -8 });
    for (const ABS_PRESSURE of [1, 2, 3, 4]) pen.set({ ABS_PRESSURE });
    const both = ['x', 'y', 'pressure'];
    expect(rig.take('tablet-tool-axis')).toMatchObject([
      { x: 30, y: 22, tiltX: 10, tiltY: -2, dx: close(94.488) },
      { x: close(40.01), y: 24, tiltX: 20, tiltY: -4, dx: 0, changed: both },
      { x: close(50.02), y: 26, tiltX: 30, tiltY: -6 },
      { x: close(60.03), y: 28, tiltX: 40, tiltY: -8, changed: both },
      { x: close(60.03), changed: ['pressure'] },
    ]);
  });

  test('does not apply to tip, button and proximity events', () => {
    const [rig, pen] = withPen(tablet);
    pen.enter(20, 20).at(60, 20, { BTN_STYLUS: 1 }).at(100, 20, { ABS_PRESSURE: 500 }).at(140, 20);
    pen.at(190, 20, { BTN_TOOL_PEN: 0 }).enter(4, 4, { ABS_PRESSURE: 0 });
    const still = { dx: 0, dy: 0 };
    expect(rig.take().slice(1)).toMatchObject([
      { type: 'tablet-tool-axis', x: 30 },
      { type: 'tablet-tool-button', x: 60, changed: [], ...still },
      { type: 'tablet-tool-tip', x: 100, changed: ['x', 'pressure'], ...still },
      { type: 'tablet-tool-axis', x: 110 },
      { type: 'tablet-tool-tip', x: 140, changed: ['x'], ...still },
      { type: 'tablet-tool-button', x: 140, changed: [] },
      { inProximity: false, x: 140, changed: [] },
      { inProximity: true, x: 4, ...still },
    ]);
  });

  test('marks no axes as changed when a hovering pen leaves proximity', () => {
    const [rig, pen] = withPen(tablet);
    pen.enter(20, 20).at(60, 20).at(70, 20, { BTN_TOOL_PEN: 0 });
    expect(last(rig)).toMatchObject({ x: 60, changed: [] });
  });

  const aes = { 'a.tablet': '[Device]\nDeviceMatch=usb|056a|7001\nStyli=0x11' };
  test.each([
    [['AttrTabletSmoothing=0'], {}, 60],
    [['AttrIsVirtual=1'], {}, 60],
    [[], aes, 60],
    [['AttrTabletSmoothing=1'], aes, 30],
  ])('with the quirks %j and the database %j puts a step to 60 mm at %i', (quirks, files, x) => {
    const [rig, pen] = withPen(withQuirks(proTablet, ...quirks), undefined, files);
    pen.enter(20, 20).at(60, 20);
    expect(last(rig).x).toBe(x);
  });
});

test.each([
  ['BTN_TOOL_PEN', 0.5, 360],
  ['BTN_TOOL_PEN', -1, 0],
  ['BTN_TOOL_MOUSE', 0, 1000],
])('an inch with %s at the speed %d is %i pixels', (key, accelSpeed, pixels) => {
  const [rig, pen] = withPen(plainPro, { accelSpeed });
  pen.enter(20, 20, {}, key).at(45.4, 45.4);
  expect(last(rig)).toMatchObject({ dx: close(pixels), dy: close(pixels) });
});

describe('a puck', () => {
  test.each([
    [-30, 0, 85],
    [0, 30, 355],
    [30, -30, 220],
    [0, 0, 355],
  ])('with the tilt %i, %i points at %i degrees', (ABS_TILT_X, ABS_TILT_Y, rotation) => {
    const [rig, puck] = withPen(plainPro);
    puck.enter(20, 20, { ABS_TILT_X: 5, ABS_TILT_Y: 5 }, 'BTN_TOOL_MOUSE').set({ ABS_TILT_X, ABS_TILT_Y });
    expect(last(rig)).toMatchObject({ rotation: close(rotation), tiltX: 0, tiltY: 0, changed: ['rotation'] });
    puck.at(30, 20);
    expect(last(rig)).toMatchObject({ rotation: close(rotation), changed: ['x'] });
  });

  test('has a wheel, whose value returns to 0 with the next change', () => {
    const [rig, puck] = withPen(withUdev(plainPro, { MOUSE_WHEEL_CLICK_ANGLE_HORIZONTAL: '20' }));
    puck.enter(20, 20, {}, 'BTN_TOOL_MOUSE').set({ REL_WHEEL: -2 }).at(30, 20);
    expect(rig.take('tablet-tool-axis')).toMatchObject([
      { wheel: 40, wheelClicks: 2, changed: ['wheel'] },
      { wheel: 0, wheelClicks: 0 },
    ]);
  });
});

describe('left-handed', () => {
  test('rotates position, tilt and rotation by 180°', () => {
    const [rig, pen] = withPen(
      withAxes(plainPro, {
        ABS_X: { min: 1000, max: 20000, resolution: 100 },
        ABS_Y: { min: 500, max: 12500, resolution: 100 },
      }),
      { leftHanded: true },
    );
    pen.enter(50, 25, { ABS_TILT_X: 32, ABS_TILT_Y: -16, ABS_Z: -450 });
    expect(last(rig)).toMatchObject({ x: 150, y: 100, tiltX: -32, tiltY: 16, rotation: 0 });
  });

  test.each([
    ['with a rotation axis', proTablet, 270],
    ['without a rotation axis', tablet, 0],
  ])('keeps the rotation steady while the pen moves, on a tablet %s', (_, spec, rotation) => {
    const [rig, pen] = withPen(spec, { leftHanded: true });
    pen.enter(50, 25, { ABS_Z: -900 }).at(51, 25).at(52, 25).at(53, 25);
    expect(rig.take().map((event) => event.rotation)).toEqual(Array(4).fill(rotation));
  });
});

describe('the area', () => {
  const area = [0.2, 0.4, 0.7, 0.8];

  test('is what positions are relative to, and clamped to', () => {
    const [rig, pen] = withPen(unsmoothed(tablet), { area });
    pen.enter(65, 75).at(0, 0).at(200, 125);
    expect(rig.take()).toMatchObject([
      { x: 25, y: 25, normalizedX: close(0.25), normalizedY: close(0.5) },
      { x: 0, y: 0 },
      { x: 100, y: 50 },
    ]);
  });

  test.each([
    [area, 37, 75, true],
    [area, 36.99, 75, false],
    [area, 143, 75, true],
    [area, 143.01, 75, false],
    [area, 65, 101.5, true],
    [area, 65, 101.51, false],
    [[0.5, 0, 1, 1], 10, 10, false],
    [[0, 0.5, 1, 1], 10, 10, false],
    [[0, 0, 0.5, 1], 190, 120, false],
    [[0, 0, 1, 0.5], 190, 120, false],
  ])('%j accepts a proximity-in at %d, %d: %s', (rectangle, x, y, accepted) => {
    const [rig, pen] = withPen(tablet, { area: rectangle });
    pen.enter(x, y).at(100, 62).press(0.5).set({ BTN_STYLUS: 1 }).leave();
    expect(rig.take()).toHaveLength(accepted ? 7 : 0);
  });

  test('does not clamp while it is the whole tablet', () => {
    const [rig, pen] = withPen(tablet);
    pen.enter(-20, 150);
    expect(last(rig)).toMatchObject({ x: -20, y: 150 });
  });

  test.each([
    [{ areaRatio: [4, 1] }, 0.25, 0.5],
    [{ areaRatio: [1, 1] }, 0.4, 0.2],
    [{ areaRatio: [8, 5] }, 0.25, 0.2],
    [{ areaRatio: [1, 10] }, 0.999, 0.2],
    [{ areaRatio: [1, 1], area: [0.2, 0.1, 1, 0.5] }, 0.2, 0.25],
    [{ areaRatio: [4, 1], area: [0.2, 0.1, 0.7, 1] }, 0.1, 0.5],
    [{ areaRatio: [1, 4], tabletRotation: 'cw' }, 0.5, 0.75],
    [{ areaRatio: [1, 4], swapAxes: true }, 0.5, 0.25],
    [{ areaRatio: [4, 1], swapAxes: true, tabletRotation: 'cw' }, 0.25, 0.5],
  ])('with %j has 50, 25 mm at %d, %d', (options, x, y) => {
    const [rig, pen] = withPen(tablet, options);
    pen.enter(50, 25);
    expect(last(rig)).toMatchObject({ normalizedX: close(x), normalizedY: close(y) });
  });

  test('takes effect only once the tool has left proximity', () => {
    const [, pen] = withPen(tablet);
    pen.enter(65, 75).device.configure({ area });
    expect([pen.device.options.area, pen.device.optionsInForce.area]).toEqual([area, [0, 0, 1, 1]]);
    expect(pen.leave().device.optionsInForce.area).toEqual(area);
  });
});

test.each([
  [{ area: [0.2, 0, 1, 1] }, 50, 10],
  [{ leftHanded: true }, 50, 150],
  [{ invertX: true }, 50, 150],
  [{ calibrationMatrix: [0.5, 0, 0, 0, 1, 0] }, 25, 25],
])(
  '%j, set in proximity, reports 50 mm as %i, and as %i after the next proximity-in',
  (options, now, later) => {
    const [rig, pen] = withPen(unsmoothed(tablet));
    pen.enter(20, 20).device.configure(options);
    pen.at(50, 20);
    expect(last(rig).x).toBe(now);
    pen.leave().enter(50, 20);
    expect(last(rig).x).toEqual(close(later));
  },
);

describe('a tablet that is rotated or mirrored', () => {
  const halving = [1, 0, 0, 0, 1, 0, 0, 0, 2];

  // prettier-ignore
  test.each([
    [{ tabletRotation: 'cw' }, [0.2, 0.75], [120, -240], [-16, -32], 0],
    [{ tabletRotation: 'half' }, [0.75, 0.8], [-240, -120], [-32, 16], 270],
    [{ tabletRotation: 'ccw' }, [0.8, 0.25], [-120, 240], [16, 32], 180],
    [{ tabletRotation: 'half', leftHanded: true }, [0.25, 0.2], [240, 120], [32, -16], 90],
    [{ swapAxes: true, invertX: true }, [0.8, 0.25], [-120, 240], [16, 32], 90],
    [{ positionRange: { minY: 5000, maxY: 0 } }, [0.25, 0.5], [240, -120], [32, 16], 90],
    [{ tabletRotation: 'cw', positionRange: { maxX: 12500 } }, [0.2, 0.6], [120, -240], [-16, -32], 0],
    [{ tabletRotation: 'cw', transformationMatrix: halving }, [0.1, 0.375], [60, -120], [-16, -32], 0],
    [{ area: [0, 0, 0.5, 0.5], invertY: true }, [0.5, 0.6], [240, -120], [32, 16], 90],
  ])('with %j has its position at %j, its delta at %j and its tilt at %j', (options, [x, y], [dx, dy], tilt, rotation) => {
    const [rig, pen] = withPen(plainPro, options);
    pen.enter(24.6, 12.3, { ABS_TILT_X: 32, ABS_TILT_Y: -16, ABS_Z: -900 }).at(50, 25);
    expect(last(rig)).toMatchObject({
      normalizedX: close(x),
      normalizedY: close(y),
      dx: close(dx),
      dy: close(dy),
      tiltX: tilt[0],
      tiltY: tilt[1],
      rotation,
    });
  });

  test('marks both axes of a pair as changed, and gives no rotation to a pen without that axis', () => {
    const [rig, pen] = withPen(unsmoothed(tablet), { tabletRotation: 'cw' });
    pen.enter(20, 20).at(30, 20).set({ ABS_TILT_Y: 9 });
    expect(rig.take('tablet-tool-axis')).toMatchObject([
      { changed: ['x', 'y'], rotation: 0 },
      { changed: ['tiltX', 'tiltY'] },
    ]);
  });
});
