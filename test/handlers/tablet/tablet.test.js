import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pad, proTablet, tablet, totem, withQuirks, withUdev } from '../../support/devices.js';
import { click, folder, Rig, SAVED_AS, sum } from '../../support/rig.js';

const unsmoothed = (spec) => withQuirks(spec, 'AttrTabletSmoothing=0');

function withPen(spec, options, rigOptions) {
  const rig = new Rig({ wacomDir: folder(), ...rigOptions });
  return [rig, rig.add(spec, options)];
}

describe.each([tablet, proTablet])('on $name', (spec) => {
  test('a stroke', () => {
    const [rig, pen] = withPen(spec);
    pen.enter(20, 20).move(5, 5).press(0.5).move(10, 0).set({ BTN_STYLUS: 1 }).leave();
    expect(rig.wholeStory()).toEqual([
      'pen in',
      'axis',
      'tip down',
      'axis',
      'BTN_STYLUS down',
      'tip up',
      'BTN_STYLUS up',
      'pen out',
    ]);
  });

  test('an event has every axis, and says which have changed', () => {
    const [rig, pen] = withPen(unsmoothed(spec));
    pen.enter(50, 25).press(0.505).at(60, 25, { ABS_TILT_X: 32 });
    expect(rig.take().at(-1)).toMatchObject({
      x: 60,
      y: 25,
      normalizedX: expect.closeTo(0.3),
      dx: expect.closeTo(94.49),
      pressure: 0.5,
      tiltX: 32,
      tipDown: true,
      changed: ['x', 'tiltX'],
    });
  });

  test('smoothing spreads a step over four frames', () => {
    const [rig, pen] = withPen(spec);
    pen.enter(20, 20).at(60, 20);
    expect(rig.take('tablet-tool-axis')).toMatchObject([{ x: 30 }]);
  });

  test.each([
    [{ leftHanded: true }, { x: 150, y: 100 }],
    [{ calibrationMatrix: [0.5, 0, 0, 0, 1, 0] }, { x: 25, y: 25 }],
    [{ area: [0.2, 0, 0.4, 0.5] }, { normalizedX: expect.closeTo(0.25), normalizedY: expect.closeTo(0.4) }],
    [{ areaRatio: [4, 1] }, { normalizedX: expect.closeTo(0.25), normalizedY: expect.closeTo(0.5) }],
    [{ absoluteAxisMap: { ABS_X: 1, ABS_Y: 0 } }, { x: 40, y: 31.25 }],
  ])('%j moves (50, 25)', (options, expected) => {
    const [rig, pen] = withPen(spec, options);
    pen.enter(50, 25);
    expect(rig.take()).toMatchObject([expected]);
  });

  test('a visit that starts outside the area is silent', () => {
    const [rig, pen] = withPen(spec, { area: [0.5, 0.5, 1, 1] });
    pen.enter(10, 10).move(150, 100).press(0.5).leave();
    expect(rig.wholeStory()).toEqual([]);
  });

  test.each([
    [{ pressureCurve: [0, 0, 0, 1, 0, 1, 1, 1] }, 0.99],
    [{ toolPressureRange: [0.4, 0.6] }, 0.52],
  ])('%j reshapes half pressure', (options, pressure) => {
    const [rig, pen] = withPen(spec, options);
    pen.enter(20, 20).press(0.505);
    expect(rig.take('tablet-tool-tip')[0].pressure).toBeCloseTo(pressure, 1);
  });

  test("a tool's pressure range holds from its next visit", () => {
    const [rig, pen] = withPen(spec);
    pen.enter(20, 20);
    rig.take()[0].tool.configure({ pressureRange: [0.5, 1] });
    pen.press(0.3).press(0).leave().enter(20, 20).press(0.3).leave();
    expect(rig.wholeStory()).toEqual(['tip down', 'tip up', 'pen out', 'pen in', 'axis', 'pen out']);
  });

  test('the eraser can be a button', () => {
    const [rig, pen] = withPen(spec);
    pen.enter(20, 20).leave();
    rig.take()[0].tool.configure({ eraserButtonMode: 'button', eraserButton: 331 });
    pen.enter(20, 20).leave().enter(20, 20, {}, 'BTN_TOOL_RUBBER').leave().enter(20, 20).leave();
    expect(rig.wholeStory()).toEqual(['pen in', ...click('BTN_STYLUS'), 'pen out']);
  });

  test('a pen that is never announced, and never leaves, does both', () => {
    const [rig, pen] = withPen(spec);
    pen.at(20, 20).move(5, 0);
    expect(rig.wholeStory()).toEqual(['pen in', 'axis', 'pen out']);
  });

  test('an eraser that comes while the pen is there takes its place', () => {
    const [rig, pen] = withPen(spec);
    pen.enter(20, 20).set({ BTN_TOOL_RUBBER: 1 }).set({ BTN_TOOL_RUBBER: 0 });
    expect(rig.wholeStory()).toEqual(['pen in', 'pen out', 'eraser in', 'eraser out']);
  });
});

test('a tool with a serial number is the same on every tablet', () => {
  const [rig, first] = withPen(proTablet);
  for (const [pen, serial] of [
    [first, 7],
    [rig.add(proTablet), 7],
    [first, 8],
  ]) {
    pen.enter(20, 20, { MSC_SERIAL: serial }).leave();
  }
  const [a, b, c] = rig
    .take()
    .filter(({ inProximity }) => inProximity)
    .map(({ tool }) => tool);
  expect([a === b, a === c, c.serial]).toEqual([true, false, 8]);
});

test('a worn tip that presses in the air does not draw', () => {
  const [rig, pen] = withPen(proTablet);
  pen
    .enter(20, 20, { ABS_PRESSURE: 200, ABS_DISTANCE: 60 })
    .move(5, 0)
    .set({ ABS_PRESSURE: 600, ABS_DISTANCE: 0 });
  expect(rig.take('tablet-tool-tip')).toMatchObject([{ tipDown: true, pressure: 0.5 }]);
});

test('a puck has a wheel and a rotation, and leaves when it is lifted', () => {
  const [rig, puck] = withPen(proTablet);
  puck
    .enter(20, 20, { ABS_DISTANCE: 10 }, 'BTN_TOOL_MOUSE')
    .set({ REL_WHEEL: -1, ABS_TILT_X: -30 })
    .set({ ABS_DISTANCE: 50 });
  expect(rig.take()).toMatchObject([
    { tool: { type: 'mouse' } },
    { wheel: 15, wheelClicks: 1, rotation: 85 },
    { inProximity: false },
  ]);
});

test('an airbrush has a slider and a rotation', () => {
  const [rig, brush] = withPen(proTablet);
  brush.enter(20, 20, { ABS_WHEEL: 1023, ABS_Z: -900 }, 'BTN_TOOL_AIRBRUSH');
  expect(rig.take()).toMatchObject([{ slider: 1, rotation: 90 }]);
});

test('a tablet without a size is refused, with the quirk that mends it', () => {
  const sizeless = { ...tablet, axes: { ...tablet.axes, ABS_X: { max: 20000 }, ABS_Y: { max: 10000 } } };
  const [rig] = withPen(sizeless);
  expect(rig.input.excluded).toMatchObject([
    { reason: 'unusable', explanation: expect.stringContaining('AttrSizeHint') },
  ]);
  expect(rig.add(withQuirks(sizeless, 'AttrSizeHint=200x100')).device.size).toEqual({
    width: 200,
    height: 100,
  });
});

test('a totem is put down, turned, pressed and lifted', () => {
  const [rig, { hardware }] = withPen(totem);
  hardware.send({ ABS_MT_TRACKING_ID: 1, ABS_MT_POSITION_X: 1000, ABS_MT_TOUCH_MAJOR: 700 });
  hardware.send({ ABS_MT_ORIENTATION: 90, BTN_0: 1 });
  expect(rig.take()).toMatchObject([
    { x: 100, sizeMajor: 70 },
    { tipDown: true },
    { rotation: 270 },
    { button: 256 },
  ]);
  hardware.send({ ABS_MT_TRACKING_ID: -1 });
  hardware.unplug();
  expect(rig.wholeStory()).toEqual(['tip up', 'BTN_0 up', 'totem out', 'device-removed']);
});

describe('a pad', () => {
  test('has buttons, keys, rings, strips and dials', () => {
    const [rig, { hardware, device }] = withPen(pad);
    expect(device.pad).toEqual({ buttons: 4, rings: 2, strips: 1, dials: 1, modeGroups: 1 });
    hardware.send({ BTN_2: 1, KEY_CONTROLPANEL: 1, ABS_WHEEL: 36, ABS_RX: 64, REL_DIAL: -1, ABS_MISC: 15 });
    expect(rig.take()).toMatchObject([
      { dial: 0, v120: -120 },
      { ring: 0, position: 90 },
      { strip: 0, position: 0.5 },
      { button: 2, pressed: true },
      { key: 0x243 },
    ]);
    hardware.send({ ABS_WHEEL: 0, ABS_MISC: 0 });
    expect(rig.take()).toMatchObject([{ ring: 0, position: -1 }]);
  });

  test('turns its ring round when it is left-handed', () => {
    const [rig, { hardware }] = withPen(pad, { leftHanded: true });
    hardware.send({ ABS_WHEEL: 36 });
    expect(sum(rig.take(), 'position')).toBe(270);
  });
});

describe("libwacom's database", () => {
  const entry = (match, features, buttons) =>
    `[Device]\nName=Pro\nDeviceMatch=${match}\nIntegratedIn=\n\n[Features]\n${features}\n\n[Buttons]\nLeft=A;B\nRight=C;D\n${buttons}\n`;
  const modes = (rig, hardware, ...buttons) =>
    buttons.map((name) => {
      hardware.send({ [name]: 1 });
      hardware.send({ [name]: 0 });
      const { modeGroup, mode } = rig.take().at(-1);
      return `${modeGroup}.${mode}`;
    });

  test.each([
    ['usb|056a|7001', 'Strip', '0x56a:0x802'],
    ['usb:056a:7001', 'Touchstrip', '0x802'],
  ])('is read in the spelling %s', (match, strip, stylus) => {
    const wacomDir = folder({
      'pro.tablet': entry(
        match,
        'Reversible=false',
        `${strip}=A\nRing2=C\nStripsNumModes=3\nRing2NumModes=2`,
      ),
      'pens.stylus': `[0x1]\nName=Fine Pen\nButtons=1\nAxes=Pressure;\n\n[${stylus}]\nAliasOf=0x1\n`,
    });
    const [rig, pen] = withPen(proTablet, undefined, { wacomDir });
    pen.enter(20, 20, { ABS_MISC: 0x802 });
    expect(rig.take()[0].tool).toMatchObject({ name: 'Fine Pen', axes: ['pressure'], buttons: [331] });
    expect(['leftHanded', 'calibrationMatrix'].map((option) => pen.device.supports(option))).toEqual([
      false,
      false,
    ]);
    expect(modes(rig, rig.add(pad).hardware, 'BTN_0', 'BTN_0', 'BTN_1', 'BTN_2', 'BTN_0')).toEqual([
      '0.1',
      '0.2',
      '0.2',
      '1.1',
      '0.0',
    ]);
  });

  test.each(Object.keys(SAVED_AS))('is read with %s', (way) => {
    const [, pen] = withPen(proTablet, undefined, {
      wacomDir: folder({ 'pro.tablet': SAVED_AS[way](entry('usb|056a|7001', 'Reversible=false', '')) }),
    });
    expect(pen.device.supports('leftHanded')).toBe(false);
  });

  test('gives mode groups that follow the LEDs in sysfs, or one plain group without those', () => {
    const wacomDir = folder({
      'pro.tablet': entry(
        'usb|056a|7001',
        'StatusLEDs=Ring2;Ring',
        'Ring=A\nRing2=C\nRingNumModes=2\nRing2NumModes=2',
      ),
    });
    const sysfs = folder(
      Object.fromEntries(
        ['0.0', '0.1', '1.0', '1.1'].map((led) => [`input7::wacom-${led}/brightness`, '0\n']),
      ),
    );
    const [rig, { hardware, device }] = withPen(
      withUdev(pad, { LIBINPUT_TEST_TABLET_PAD_SYSFS_PATH: join(sysfs, 'input7::wacom-') }),
      undefined,
      { wacomDir },
    );
    expect(device.modeGroups).toMatchObject([
      { index: 0, buttons: [2, 3], toggles: [2], rings: [1] },
      { index: 1, buttons: [0, 1], rings: [0] },
    ]);
    writeFileSync(join(sysfs, 'input7::wacom-1.1/brightness'), '127\n');
    expect(modes(rig, hardware, 'BTN_1', 'BTN_0', 'BTN_0', 'BTN_2')).toEqual(['1.0', '1.1', '1.1', '0.0']);
    expect(rig.add(pad).device.modeGroups).toMatchObject([{ modes: 1, buttons: [0, 1, 2, 3] }]);
  });
});
