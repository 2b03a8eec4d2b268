import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pad, withUdev } from '../../support/devices.js';
import { folder, Rig } from '../../support/rig.js';

const fullPad = {
  ...pad,
  codes: [...pad.codes, 'BTN_4', 'BTN_5', 'REL_WHEEL', 'REL_HWHEEL'],
  axes: { ...pad.axes, ABS_RY: { max: 4096 } },
};
const asPad = { ID_INPUT_TABLET_PAD: '1' };
const otherVendor = { vendor: 0x256c, product: 0x7001 };

/** @param entry The rest of the pad's file in libwacom's database, if it has one. */
function withPad(spec, { options, entry } = {}) {
  const files = entry === undefined ? {} : { 'a.tablet': `[Device]\nDeviceMatch=usb|056a|7001\n${entry}\n` };
  const rig = new Rig({ wacomDir: folder(files) });
  return [rig, rig.add(spec, options)];
}

const presses = (rig) => rig.take().map(({ button, key, pressed }) => [button ?? key, pressed]);
const positions = (rig) => rig.take().map(({ position }) => position);

test('a frame gives dials, rings, strips, and then buttons and keys', () => {
  const [rig, user] = withPad(fullPad);
  user.turn({
    KEY_CONTROLPANEL: 1,
    BTN_2: 1,
    ABS_RY: 8,
    ABS_RX: 64,
    ABS_THROTTLE: 54,
    ABS_WHEEL: 36,
    REL_HWHEEL: 2,
    REL_DIAL: -1,
  });
  const common = { device: user.device, time: rig.input.now };
  const inMode = { ...common, modeGroup: 0, mode: 0 };
  expect(rig.take()).toEqual([
    { type: 'tablet-pad-dial', dial: 0, v120: -120, ...inMode },
    { type: 'tablet-pad-dial', dial: 1, v120: 240, ...inMode },
    { type: 'tablet-pad-ring', ring: 0, position: 90, finger: true, ...inMode },
    { type: 'tablet-pad-ring', ring: 1, position: 180, finger: true, ...inMode },
    { type: 'tablet-pad-strip', strip: 0, position: 0.5, finger: true, ...inMode },
    { type: 'tablet-pad-strip', strip: 1, position: 0.25, finger: true, ...inMode },
    { type: 'tablet-pad-button', button: 2, pressed: true, ...inMode },
    { type: 'tablet-pad-key', key: 0x243, pressed: true, ...common },
  ]);
  user.turn({ BTN_2: 0 });
  expect(presses(rig)).toEqual([[2, false]]);
});

test.each([
  [[], [], [0, 0, 0]],
  [['REL_DIAL'], ['ABS_WHEEL', 'ABS_RX'], [1, 1, 1]],
  [
    ['REL_WHEEL', 'REL_HWHEEL'],
    ['ABS_WHEEL', 'ABS_THROTTLE', 'ABS_RX', 'ABS_RY'],
    [2, 2, 2],
  ],
  [['REL_HWHEEL'], ['ABS_THROTTLE', 'ABS_RY'], [0, 0, 0]],
])(
  '%j and %j give %j rings, strips and dials, and only those send events',
  (codes, axes, [rings, strips, dials]) => {
    const [rig, user] = withPad({
      ...pad,
      codes: ['BTN_0', 'BTN_STYLUS', ...codes],
      axes: Object.fromEntries(['ABS_X', 'ABS_Y', ...axes].map((name) => [name, { max: 64 }])),
      udev: asPad,
    });
    expect(user.device.pad).toEqual({ buttons: 1, rings, strips, dials, modeGroups: 1 });
    user.turn([...codes, ...axes].map((name) => [name, 2]));
    expect(rig.take()).toHaveLength(rings + strips + dials);
  },
);

describe('buttons', () => {
  test('of an unknown pad are numbered by kind of code', () => {
    const inOrder = ['BTN_0', 'BTN_9', 'BTN_BASE', 'BTN_BASE2', 'BTN_A', 'BTN_Z', 'BTN_LEFT', 'BTN_BACK'];
    const [rig, user] = withPad({ ...pad, codes: [...inOrder, 'BTN_TASK', 'BTN_STYLUS'], udev: asPad });
    user.press(...inOrder, 'BTN_TASK', 'BTN_STYLUS');
    expect(presses(rig)).toEqual(inOrder.map((_, number) => [number, true]));
  });

  test('of a known pad are numbered by its libwacom entry, and of two with one code the later wins', () => {
    const [rig, user] = withPad(pad, { entry: '[Buttons]\nLeft=A;B;C;D\nEvdevCodes=BTN_3;BTN_1;BTN_1' });
    user.press('BTN_0', 'BTN_1', 'BTN_3');
    expect(user.device.pad.buttons).toBe(3);
    expect(presses(rig)).toEqual([
      [2, true],
      [0, true],
    ]);
  });

  test('are released before others are pressed, each by ascending code', () => {
    const [rig, user] = withPad(pad);
    user.press('BTN_3', 'BTN_2');
    rig.take();
    user.turn({ BTN_1: 1, BTN_0: 1, BTN_3: 0, BTN_2: 0 });
    expect(presses(rig)).toEqual([
      [2, false],
      [3, false],
      [0, true],
      [1, true],
    ]);
  });

  test('are released when the pad is switched off, and work again once it is on', () => {
    const [rig, user] = withPad(pad);
    user.press('BTN_1').device.configure({ sendEvents: 'disabled' });
    user.click('BTN_2').device.configure({ sendEvents: 'enabled' });
    user.release('BTN_1').press('BTN_3');
    expect(presses(rig)).toEqual([
      [1, true],
      [1, false],
      [3, true],
    ]);
  });

  test.each([
    [pad.id, [0x240, 0x243, 0x278]],
    [otherVendor, []],
  ])('with a fixed meaning, on the device %j, are the keys %j', (id, keys) => {
    const names = ['KEY_BUTTONCONFIG', 'KEY_CONTROLPANEL', 'KEY_ONSCREEN_KEYBOARD', 'KEY_PROG1'];
    const [rig, user] = withPad({ ...pad, id, codes: [...pad.codes, ...names] });
    user.press(...names);
    expect(rig.take().map(({ key }) => key)).toEqual(keys);
  });
});

describe('a ring', () => {
  test.each([
    [false, [270, 355, 0, 265]],
    [true, [90, 175, 180, 85]],
  ])('with leftHanded %s is at %j', (leftHanded, angles) => {
    const spec = { ...pad, axes: { ...pad.axes, ABS_WHEEL: { min: 10, max: 81 } } };
    const [rig, user] = withPad(spec, { options: { leftHanded } });
    for (const value of [10, 27, 28, 81]) user.turn({ ABS_WHEEL: value });
    expect(positions(rig)).toEqual(angles.map((angle) => expect.closeTo(angle)));
  });

  test('applies leftHanded only once the buttons are released', () => {
    const [rig, user] = withPad(pad);
    user.press('BTN_0').device.configure({ leftHanded: true });
    user.turn({ ABS_WHEEL: 36 }).release('BTN_0').turn({ ABS_WHEEL: 36 });
    expect(rig.take('tablet-pad-ring').map(({ position }) => position)).toEqual([90, 270]);
  });

  test('reports finger-up once, even if a button event comes in between', () => {
    const [rig, user] = withPad(pad);
    user.turn({ ABS_WHEEL: 36, ABS_MISC: 15 }).turn({ ABS_MISC: 0, BTN_STYLUS: 1 });
    user.turn({ ABS_WHEEL: 0, ABS_RX: 0 }).turn({ ABS_WHEEL: 36 });
    expect(positions(rig)).toEqual([90, -1, -1, 90]);
  });

  test('reports the last value in a frame, unless a 0 cancels it', () => {
    const [rig, user] = withPad(pad);
    for (const values of [
      [36, 54],
      [36, 0],
      [36, 0, 0],
    ]) {
      user.turn(values.map((value) => ['ABS_WHEEL', value]));
    }
    expect(positions(rig)).toEqual([180, 270]);
  });
});

test.each([
  ['a Wacom strip', pad.id, { max: 4096 }, false, [1, 8, 4096, 0, -4], [0, 0.25, 1, 0, 0]],
  ['a left-handed Wacom strip', pad.id, { max: 4096 }, true, [1, 8, 0], [1, 0.75, 0]],
  ['a one-bit Wacom strip', pad.id, { max: 1 }, false, [1], [0]],
  ["another vendor's strip", otherVendor, { min: 20, max: 100 }, false, [40, 100, 120, 10], [0.25, 1, 1, 0]],
])('%s converts its values to positions from 0 to 1', (_, id, ABS_RX, leftHanded, values, expected) => {
  const [rig, user] = withPad({ ...pad, id, axes: { ...pad.axes, ABS_RX } }, { options: { leftHanded } });
  for (const value of values) user.turn({ ABS_RX: value });
  expect(positions(rig)).toEqual(expected);
});

test.each([
  [[], [-120, 240]],
  [
    ['REL_WHEEL_HI_RES', 'REL_HWHEEL_HI_RES'],
    [-30, 45],
  ],
])('dials with the additional codes %j turn by %j', (codes, turns) => {
  const [rig, user] = withPad({ ...fullPad, codes: [...fullPad.codes, ...codes] });
  user.turn({ REL_WHEEL_HI_RES: 30, REL_HWHEEL_HI_RES: 45, REL_WHEEL: 1, REL_HWHEEL: 2 });
  expect(rig.take()).toMatchObject(turns.map((v120, dial) => ({ dial, v120 })));
});

describe('mode groups', () => {
  const twoSides = (lines) => `[Buttons]\nLeft=A;B\nRight=C;D\n${lines}`;
  const oneGroup = [
    {
      index: 0,
      modes: 1,
      mode: 0,
      toggles: [],
      buttons: [0, 1, 2, 3],
      rings: [0, 1],
      strips: [0],
      dials: [0],
    },
  ];

  /** Clicks each button, and returns the group and mode that its press carries. */
  function modesAfter(rig, user, ...buttons) {
    user.click(...buttons.map((number) => `BTN_${number}`));
    return rig.take().flatMap(({ pressed, modeGroup, mode }) => (pressed ? [`${modeGroup}.${mode}`] : []));
  }

  test('hold the buttons of one side and one control, and a single toggle cycles the modes', () => {
    const [rig, user] = withPad(pad, {
      entry: twoSides('Ring2=A\nStrip=D\nRing2NumModes=2\nStripsNumModes=3'),
    });
    expect(user.device.pad.modeGroups).toBe(2);
    expect(user.device.modeGroups).toEqual([
      { index: 0, modes: 3, mode: 0, toggles: [3], buttons: [2, 3], rings: [], strips: [0], dials: [] },
      { index: 1, modes: 2, mode: 0, toggles: [0], buttons: [0, 1], rings: [1], strips: [], dials: [] },
    ]);
    expect(modesAfter(rig, user, 3, 3, 2, 0, 1, 3)).toEqual(['0.1', '0.2', '0.2', '1.1', '1.1', '0.0']);
    user.turn({ ABS_WHEEL: 5, ABS_THROTTLE: 5 });
    expect(rig.take()).toMatchObject([{ ring: 1, modeGroup: 1, mode: 1 }]);
  });

  test('have a mode selected by each of the first four toggles, and cycled by further ones', () => {
    const [rig, user] = withPad(fullPad, { entry: '[Buttons]\nLeft=A;B;C;D;E\nRing=D;C;B;A;E' });
    expect(modesAfter(rig, user, 0, 0, 2, 4, 4, 3)).toEqual(['0.3', '0.3', '0.1', '0.2', '0.3', '0.0']);
  });

  test('leave out a control that the device lacks', () => {
    const [, user] = withPad(pad, { entry: '[Buttons]\nLeft=A;B\nStrip=A;B\nDial2=C\nDial2NumModes=2' });
    expect(user.device.modeGroups).toMatchObject([{ strips: [0] }, { dials: [], toggles: [2] }]);
  });

  test.each([
    ['no toggle', ''],
    ['a side without a toggle', 'Ring=A\nRingNumModes=4'],
    ['a control with one mode', 'Ring=A\nRing2=C\nRingNumModes=4'],
    ['LEDs that are missing', 'Ring=A;B\nRing2=C;D\n[Features]\nStatusLEDs=Ring;Ring2'],
  ])('fall back to the default group with %s', (_, lines) => {
    const [, user] = withPad(pad, { entry: twoSides(lines) });
    expect(user.device.modeGroups).toEqual(oneGroup);
  });

  test('fall back to the default group on a known pad without buttons', () => {
    const [, user] = withPad(pad, { entry: '' });
    expect(user.device.modeGroups).toEqual([{ ...oneGroup[0], buttons: [] }]);
  });

  test('follow the LEDs if there are any, and keep their mode if the LEDs cannot be read', () => {
    const path = (led) => `input7::wacom-${led}/brightness`;
    const sysfs = folder(Object.fromEntries(['0.0', '0.1', '1.0', '1.1'].map((led) => [path(led), '0\n'])));
    const spec = withUdev(pad, { LIBINPUT_TEST_TABLET_PAD_SYSFS_PATH: join(sysfs, 'input7::wacom-') });
    const entry = twoSides(
      'Ring=A\nRing2=C\nRingNumModes=2\nRing2NumModes=2\n[Features]\nStatusLEDs=Ring2;Ring',
    );
    const [rig, user] = withPad(spec, { entry });
    writeFileSync(join(sysfs, path('1.1')), '127\n');
    expect(modesAfter(rig, user, 1, 0, 0, 2)).toEqual(['1.0', '1.1', '1.1', '0.0']);
    rmSync(join(sysfs, path('1.1')));
    expect(modesAfter(rig, user, 0)).toEqual(['1.1']);
  });
});
