import { describe, expect, test } from 'vitest';
import { totem, touchscreen, withUdev } from '../../support/devices.js';
import { Rig } from '../../support/rig.js';
import { withAxes, withPen } from './pens.js';

/** Frames for the totem in one slot. Positions are in mm. */
const enters = (slot, x, y) => ({
  ABS_MT_SLOT: slot,
  ABS_MT_TRACKING_ID: slot + 1,
  ABS_MT_POSITION_X: 10 * x,
  ABS_MT_POSITION_Y: 10 * y,
});
const leaves = (slot) => ({ ABS_MT_SLOT: slot, ABS_MT_TRACKING_ID: -1 });

test('a totem is put down, moved, turned, pressed and lifted', () => {
  const spec = withAxes(totem, { ABS_MT_TOUCH_MINOR: { max: 1000, resolution: 20 } });
  const [rig, user] = withPen(spec, { accelSpeed: 0.5 });
  user.turn({ ...enters(0, 100, 50), ABS_MT_TOUCH_MAJOR: 700, ABS_MT_TOUCH_MINOR: 600 });
  const [proximity, tip] = rig.take();
  expect(proximity).toMatchObject({
    time: rig.input.now,
    tool: { type: 'totem', serial: 0, id: 0, name: null, axes: ['rotation', 'size'], buttons: [256] },
    x: 100,
    y: 50,
    dx: 0,
    dy: 0,
    rotation: 0,
    sizeMajor: 70,
    sizeMinor: 30,
    changed: ['x', 'y', 'rotation', 'sizeMajor', 'sizeMinor'],
  });
  expect(tip).toMatchObject({ type: 'tablet-tool-tip', tipDown: true, changed: [] });

  user.turn({ ABS_MT_POSITION_X: 1254, ABS_MT_POSITION_Y: 373 }).turn({ ABS_MT_ORIENTATION: 90, BTN_0: 1 });
  user.turn({ ABS_MT_TOUCH_MAJOR: 710, ABS_MT_TOUCH_MINOR: 610 }).turn({ ABS_MT_TOOL_TYPE: 10 });
  user.turn({ ...leaves(0), ABS_MT_ORIENTATION: 80 });
  expect(rig.take()).toMatchObject([
    { dx: expect.closeTo(360), dy: expect.closeTo(-180), changed: ['x', 'y'] },
    { rotation: 270, dx: 0, changed: ['rotation'] },
    { button: 256, pressed: true, changed: [] },
    { changed: ['sizeMajor', 'sizeMinor'] },
    { type: 'tablet-tool-tip', tipDown: false, rotation: 280, changed: ['rotation'] },
    { button: 256, pressed: false },
    { inProximity: false },
  ]);
  user.hardware.unplug();
  expect(rig.takeFinalSummary()).toEqual(['device-removed']);
  expect(proximity.tool.forgotten).toBe(true);
});

test('the button goes down on the first totem, and up on the same', () => {
  const [rig, user] = withPen(totem);
  user
    .turn(enters(1, 200, 50))
    .turn({ BTN_0: 1 })
    .turn(enters(0, 100, 50))
    .turn({ BTN_0: 0 })
    .turn({ BTN_0: 1 });
  expect(rig.take('tablet-tool-button')).toMatchObject([
    { x: 200, pressed: true },
    { x: 200, pressed: false },
    { x: 100, pressed: true },
  ]);
});

test('a totem that is lifted and put down within one frame leaves proximity first', () => {
  const [rig, user] = withPen(totem);
  user.turn(enters(0, 100, 50)).turn([
    ['ABS_MT_TRACKING_ID', -1],
    ['ABS_MT_TRACKING_ID', 0],
  ]);
  expect(rig.takeSummary().slice(2)).toEqual(['tip up', 'totem out', 'totem in', 'tip down']);
});

test('a totem that is already down is reported when its device is added, and keeps its slot', () => {
  const [rig, user] = withPen(totem);
  user.hardware.unplug();
  user.turn({ ...enters(2, 100, 50), ABS_MT_TRACKING_ID: 0 }).hardware.plug();
  user.turn({ ABS_MT_POSITION_X: 1100 });
  expect(rig.take().slice(2)).toMatchObject([
    { inProximity: true, x: 100 },
    { tipDown: true },
    { x: 110, y: 50 },
  ]);
});

test('disabling the device releases everything, and a later totem can be pressed', () => {
  const [rig, user] = withPen(totem);
  user
    .turn(enters(0, 100, 50))
    .turn({ BTN_0: 1 })
    .turn({ ABS_MT_POSITION_X: 9, ABS_MT_POSITION_Y: 9 })
    .rest(5);
  rig.take();
  user.device.configure({ sendEvents: 'disabled' });
  expect(rig.take()).toMatchObject([
    { button: 256, pressed: false, tipDown: true, dx: 0, dy: 0, time: rig.input.now },
    { tipDown: false },
    { inProximity: false },
  ]);
  user.turn({ BTN_0: 0 }).device.configure({ sendEvents: 'enabled' });
  user.turn(enters(1, 100, 50));
  expect(rig.takeSummary()).toEqual(['totem in', 'tip down']);
  user.turn({ BTN_0: 1 });
  expect(rig.takeSummary()).toEqual(['BTN_0 down']);
});

test('the position options apply to a totem', () => {
  const [rig, user] = withPen(totem, { invertX: true });
  user.turn(enters(0, 100, 50));
  expect(rig.take()[0]).toMatchObject({ x: expect.closeTo(220), y: expect.closeTo(50) });
});

describe('the screen under a totem', () => {
  const inGroup = (spec, name) => withUdev(spec, { LIBINPUT_DEVICE_GROUP: name });

  function reportsTouch(rig, fingers, x, y) {
    rig.take();
    fingers.tap([x, y]);
    return rig.take('touch-down').length > 0;
  }

  test('ignores touches in a square around the first totem, while that is down', () => {
    const rig = new Rig();
    const [fingers, user] = [rig.add(touchscreen), rig.add(totem)];
    user.turn(enters(1, 280, 20)).turn(enters(0, 100, 50));
    const outside = [
      [69.9, 60],
      [170, 60],
      [100, 19.9],
      [100, 120],
    ];
    const inside = [
      [70, 20],
      [169.9, 119.9],
    ];
    expect(outside.map(([x, y]) => reportsTouch(rig, fingers, x, y))).toEqual([true, true, true, true]);
    expect(inside.map(([x, y]) => reportsTouch(rig, fingers, x, y))).toEqual([false, false]);
    user.turn(leaves(0)).turn(leaves(1));
    expect(reportsTouch(rig, fingers, 280, 20)).toBe(true);
    user.turn(enters(0, 100, 50)).device.configure({ sendEvents: 'disabled' });
    expect(reportsTouch(rig, fingers, 100, 50)).toBe(true);
  });

  test.each([
    ['is paired if it is in the same device group', inGroup(touchscreen, 'a'), inGroup(totem, 'a'), false],
    ['is not paired if it is in another device group', inGroup(touchscreen, 'b'), inGroup(totem, 'a'), true],
    ['is not paired if only the totem has a device group', touchscreen, inGroup(totem, 'a'), true],
    ['is not paired if it has another vendor ID', { ...touchscreen, id: { vendor: 1 } }, totem, true],
    ['is not paired if it has another product ID', { ...touchscreen, id: { product: 1 } }, totem, true],
  ])('%s', (_, screen, spec, expected) => {
    const rig = new Rig();
    const fingers = rig.add(screen);
    rig.add(spec).turn(enters(0, 100, 50));
    expect(reportsTouch(rig, fingers, 100, 50)).toBe(expected);
  });

  test('is the first matching one, and after its removal the next one that is added', () => {
    const rig = new Rig();
    const [user, first, second, third] = [totem, touchscreen, touchscreen, touchscreen].map((spec) =>
      rig.add(spec),
    );
    third.hardware.unplug();
    user.turn(enters(0, 100, 50));
    expect([first, second].map((fingers) => reportsTouch(rig, fingers, 100, 50))).toEqual([false, true]);
    first.hardware.unplug();
    third.hardware.plug();
    user.turn({ ABS_MT_ORIENTATION: 5 });
    expect(reportsTouch(rig, third, 100, 50)).toBe(false);
  });
});
