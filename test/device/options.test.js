import { describe, expect, test } from 'vitest';
import { optionsOverwrittenBy } from '../../src/device/apply-options.js';
import * as availability from '../../src/device/option-availability.js';
import { parseBoolean } from '../../src/device/option-values.js';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { TOOL_OPTIONS } from '../../src/device/tool-options.js';
import { OptionError } from '../../src/index.js';
import * as devices from '../support/devices.js';
import { traitsOf } from '../support/filter-bench.js';
import { Rig } from '../support/rig.js';

const { keyboard, mouse, clickpad, semiMtPad, tablet, withQuirks, withUdev } = devices;
const hiding = (spec, ...names) =>
  withQuirks(spec, `AttrEventCode=${names.map((name) => `-${name}`).join(';')}`);
const withSlots = (spec, count) => ({ ...spec, axes: { ...spec.axes, ABS_MT_SLOT: { max: count - 1 } } });
const bluetooth = { ...clickpad, id: { bus: 5 } };
const applePad = withQuirks(
  { ...semiMtPad, codes: semiMtPad.codes.filter((name) => name !== 'BTN_RIGHT') },
  'ModelAppleTouchpadOneButton=1',
);
const threeButtonPad = withQuirks(semiMtPad, 'AttrEventCode=+BTN_MIDDLE');
const alpsPad = withQuirks(threeButtonPad, 'ModelALPSSerialTouchpad=1');
const tableOf = (name) => (TOOL_OPTIONS.has(name) ? TOOL_OPTIONS : DEVICE_OPTIONS);

describe('the devices on which options are available', () => {
  const modelled = (spec, model) => traitsOf(spec, { tablets: { findTablet: () => model } });
  const KINDS = {
    keyboard: traitsOf(keyboard),
    wheelKeys: traitsOf({ ...keyboard, codes: [...keyboard.codes, 'REL_WHEEL', 'REL_X', 'REL_Y', 'BTN_0'] }),
    mouse: traitsOf(mouse),
    twoButtons: traitsOf(devices.twoButtonMouse),
    noRight: traitsOf(hiding(mouse, 'BTN_RIGHT')),
    stick: traitsOf(devices.trackpoint),
    absolute: traitsOf(devices.absolutePointer),
    switches: traitsOf(devices.switches),
    screen: traitsOf(withSlots(devices.touchscreen, 3)),
    twoSlotScreen: traitsOf(withSlots(devices.touchscreen, 2)),
    mouseScreen: traitsOf(withUdev(devices.singleTouchScreen, { ID_INPUT_MOUSE: '1' })),
    clickpad: traitsOf(withSlots(clickpad, 3)),
    twoSlot: traitsOf(devices.twoSlotPad),
    semiMt: traitsOf(threeButtonPad),
    single: traitsOf(devices.singleTouchPad),
    semiClick: traitsOf({ ...semiMtPad, properties: ['INPUT_PROP_SEMI_MT', 'INPUT_PROP_BUTTONPAD'] }),
    alps: traitsOf(alpsPad),
    apple: traitsOf(applePad),
    outer: traitsOf(bluetooth),
    combo: traitsOf(withQuirks(bluetooth, 'AttrTPKComboLayout=below')),
    tablet: traitsOf(tablet),
    fixed: modelled(tablet, { reversible: false, integrated: false }),
    display: modelled(
      { ...tablet, properties: ['INPUT_PROP_DIRECT'] },
      { reversible: true, integrated: false },
    ),
    pad: traitsOf(devices.pad),
    totem: traitsOf(devices.totem),
  };
  const MICE = 'mouse twoButtons noRight stick';
  const PADS = 'clickpad twoSlot semiMt single semiClick alps apple outer combo';
  const SCREENS = 'screen twoSlotScreen mouseScreen';
  const TABLETS = 'tablet fixed display';
  const POSITIONS = `absolute ${SCREENS} ${TABLETS} totem`;
  const MEMBERS = {
    all: Object.keys(KINDS).join(' '),
    keyboards: 'keyboard wheelKeys',
    withLayout: 'keyboard wheelKeys',
    pointers: `wheelKeys ${MICE} absolute mouseScreen ${PADS}`,
    mice: `wheelKeys ${MICE}`,
    moving: `wheelKeys ${MICE} ${PADS}`,
    accelerated: `wheelKeys ${MICE} ${PADS} ${TABLETS} totem`,
    withButtons: `wheelKeys ${MICE} absolute mouseScreen`,
    buttonScrolling: MICE,
    scrolling: `${MICE} ${PADS}`,
    withDpi: 'wheelKeys mouse twoButtons noRight',
    rotatable: `keyboard wheelKeys mouse twoButtons noRight absolute switches ${SCREENS}`,
    leftAndRight: 'mouse twoButtons stick absolute',
    touchpads: PADS,
    threeSlotTouchpads: 'clickpad outer combo',
    clickpads: 'clickpad twoSlot semiClick apple outer combo',
    withClickfinger: 'clickpad twoSlot apple outer combo',
    belowKeyboard: PADS.replace('outer ', ''),
    internalTouchpads: PADS.replace(' outer combo', ''),
    withPressureOrSize: 'twoSlot semiMt single semiClick alps apple',
    tablets: TABLETS,
    indirectTablets: 'tablet fixed',
    switchablePosition: `absolute ${TABLETS}`,
    absolute: POSITIONS,
    mappedToOutput: POSITIONS,
    movingOrAbsolute: `wheelKeys ${MICE} ${PADS} ${POSITIONS}`,
    touchscreens: SCREENS,
    threeSlotTouchscreens: 'screen',
    withRemappableKeys: `keyboard wheelKeys ${MICE} absolute mouseScreen semiMt single alps ${TABLETS} pad totem`,
    remappable: `keyboard wheelKeys ${MICE} absolute ${SCREENS} ${PADS} ${TABLETS} pad totem`,
    reversible: `${MICE} absolute mouseScreen ${PADS.replace('apple ', '')} tablet display pad`,
    calibratable: `absolute ${SCREENS} tablet display`,
    optionalMiddle: 'mouse stick absolute clickpad twoSlot semiClick alps outer combo',
    withoutMiddle: 'twoButtons single',
    timedMiddle: 'mouse twoButtons stick absolute single alps',
  };

  test.each(Object.keys(availability))('%s', (name) => {
    const members = Object.keys(KINDS).filter((kind) => availability[name].includes(KINDS[kind]));
    expect(members.sort()).toEqual(MEMBERS[name].split(' ').sort());
  });
});

const MODELS = [
  'Chromebook',
  'System76Bonobo',
  'System76Galago',
  'System76Kudu',
  'ClevoW740SU',
  'AppleTouchpad',
];
test.each([
  [
    'a mouse',
    mouse,
    {
      scrollMethod: 'none',
      scrollButton: 274,
      naturalScroll: false,
      middleEmulation: false,
      debounceTime: 25,
    },
  ],
  ['a mouse with only a horizontal wheel', hiding(mouse, 'REL_WHEEL'), { scrollMethod: 'none' }],
  ['a mouse with only a vertical wheel', hiding(mouse, 'REL_HWHEEL'), { scrollMethod: 'none' }],
  ['a mouse without wheels', hiding(mouse, 'REL_WHEEL', 'REL_HWHEEL'), { scrollMethod: 'button' }],
  ['a mouse without middle and side buttons', hiding(mouse, 'BTN_MIDDLE', 'BTN_SIDE'), { scrollButton: 276 }],
  ['a two-button mouse', devices.twoButtonMouse, { scrollMethod: 'none', scrollButton: 273 }],
  ['a one-button mouse', hiding(devices.twoButtonMouse, 'BTN_RIGHT'), { scrollButton: 0 }],
  [
    'a trackpoint without a middle button',
    hiding(devices.trackpoint, 'BTN_MIDDLE'),
    { scrollMethod: 'button' },
  ],
  ['a mouse with ModelBouncingKeys', withQuirks(mouse, 'ModelBouncingKeys=1'), { debounceTime: 0 }],
  ['a virtual mouse', withQuirks(mouse, 'AttrIsVirtual=1'), { debounceTime: 0 }],
  [
    'a mouse with MOUSE_DPI and an Apple touchpad quirk',
    withQuirks(withUdev(mouse, { MOUSE_DPI: '400' }), 'ModelAppleTouchpad=1'),
    { dpi: 400, naturalScroll: false },
  ],
  [
    'a clickpad',
    clickpad,
    {
      scrollMethod: 'two-finger',
      clickMethod: 'button-areas',
      tap: false,
      naturalScroll: false,
      middleEmulation: false,
    },
  ],
  ['a touchpad without buttons', hiding(clickpad, 'BTN_LEFT'), { tap: true }],
  [
    'a touchpad that counts two fingers',
    hiding(semiMtPad, 'BTN_TOOL_TRIPLETAP'),
    { scrollMethod: 'two-finger' },
  ],
  [
    'a touchpad that counts one finger',
    hiding(semiMtPad, 'BTN_TOOL_DOUBLETAP', 'BTN_TOOL_TRIPLETAP'),
    { scrollMethod: 'edge' },
  ],
  [
    'the HP Pavilion DM4 touchpad',
    withQuirks(clickpad, 'ModelHPPavilionDM4Touchpad=1'),
    { scrollMethod: 'edge' },
  ],
  ...MODELS.map((model) => [
    `a clickpad with Model${model}`,
    withQuirks(clickpad, `Model${model}=1`),
    { clickMethod: 'clickfinger', naturalScroll: model === 'AppleTouchpad' },
  ]),
  ['a one-button Apple touchpad', applePad, { clickMethod: 'clickfinger', naturalScroll: true }],
  ['an ALPS touchpad with three buttons', alpsPad, { middleEmulation: true }],
  ['a touchscreen', devices.touchscreen, { output: '' }],
  [
    'a touchscreen with udev properties',
    withUdev(devices.touchscreen, { WL_OUTPUT: 'DP-1', LIBINPUT_CALIBRATION_MATRIX: '2 0 0 0 1 0' }),
    { output: 'DP-1', calibrationMatrix: [2, 0, 0, 0, 1, 0] },
  ],
])('the defaults of %s', (_, spec, defaults) => {
  expect(new Rig().add(spec).device.defaults).toMatchObject(defaults);
});

test('handlers get a harmless default for an option that their device lacks', () => {
  const ofPad = DEVICE_OPTIONS.defaults(traitsOf(threeButtonPad));
  const ofPointer = DEVICE_OPTIONS.defaults(traitsOf(devices.absolutePointer));
  expect([ofPad.clickMethod, ofPad.middleEmulation, ofPointer.scrollMethod]).toEqual(['none', false, 'none']);
});

test.each([
  [[], 331],
  [[331], 332],
  [[331, 332], 329],
])(
  'for a pen with the buttons %j, the default eraser button is the first free one',
  (buttons, eraserButton) => {
    const pen = { hasPressure: false, eraserCanBeButton: true, buttons };
    expect(TOOL_OPTIONS.available(pen, TOOL_OPTIONS.defaults(pen))).toEqual({
      eraserButtonMode: 'default',
      eraserButton,
    });
  },
);

test.each([
  ['a keyboard', keyboard, { sendEvents: ['enabled', 'disabled'] }],
  [
    'a mouse',
    mouse,
    {
      sendEvents: ['enabled', 'disabled'],
      accelProfile: ['flat', 'adaptive', 'custom'],
      scrollMethod: ['none', 'button'],
    },
  ],
  [
    'a clickpad',
    clickpad,
    expect.objectContaining({
      scrollMethod: ['none', 'two-finger', 'edge'],
      clickMethod: ['none', 'button-areas', 'clickfinger'],
    }),
  ],
  [
    'a one-button Apple touchpad',
    applePad,
    expect.objectContaining({
      clickMethod: ['none', 'clickfinger'],
      sendEvents: ['enabled', 'disabled', 'disabled-on-external-mouse'],
    }),
  ],
  [
    'the HP Pavilion DM4 touchpad',
    withQuirks(clickpad, 'ModelHPPavilionDM4Touchpad=1'),
    expect.objectContaining({ scrollMethod: ['none', 'edge'], clickMethod: ['none', 'button-areas'] }),
  ],
])('the choices of %s', (_, spec, choices) => {
  expect(new Rig().add(spec).device.choices).toEqual(choices);
});

describe('values', () => {
  const curve = (changes) => ({ motion: { step: 1, points: [0, 1], ...changes } });
  const ones = (count) => Array(count).fill(1);
  const keys = (count) => Array(count).fill('KEY_A');
  // prettier-ignore
  test.each([
    ['tap', [true, false], [0, 'true', null]],
    ['accelSpeed', [-1, 0.5, 1], [-1.01, 1.01, NaN, '0', [0]]],
    ['rotation', [0, 359], [-1, 360, 1.5]],
    ['tapButtonMap', ['lrm', 'lmr'], ['LRM', 0]],
    ['verticalScrollFactor', [0.01, -0.01, 100, -100], [0, -0.009, -101, '1']],
    ['xkbLayout', ['', 'x'.repeat(1024)], ['x'.repeat(1025), ['de']]],
    ['output', [0, 63, 'DP-1'], [-1, 64]],
    ['scrollButton', [0, 0x2ff], [-1, 0x300, 1.5]],
    ['emulateWheelButton', [0, 274], [2, 330, 274.5]],
    ['eraserButton', [331], [0, 30]],
    ['calibrationMatrix', [ones(6)], [ones(5), ones(7), [...ones(5), NaN], Array(6), '111111']],
    ['transformationMatrix', [ones(9)], [ones(6), [...ones(8), 0]]],
    ['area', [[0, 0, 1, 1], [0.5, 0.1, 0.6, 0.2]], [[0, 0, 1], [0, 0, 1, 1, 1], [0, 0, 1, 1.1], [0.5, 0, 0.5, 1], [0, 0.5, 1, 0.5]]],
    ['areaRatio', [[], [16, 9]], [[16], [16, 0], ones(3)]],
    ['pressureCurve', [ones(8), [0, 1, 0.1, 0, 0.2, 1, 1, 0], [0, 0, 1, 0, 0, 1, 1, 1]], [ones(9), [0, 0, 0, 0, 1, 1, 1, 2], [1, 0, 0, 0, 1, 1, 1, 1], [0.5, 0, 1, 0, 0, 1, 1, 1], [0, 0, 0, 0, 1, 1, 0, 1]]],
    ['pressureRange', [[0, 1]], [[0.5, 0.5], [-0.1, 1], [0, 0.5, 1]]],
    ['buttonMapping', [[], [0, 32], ones(32)], [ones(33), [1, 33], [-1], [1.5]]],
    ['dragLockButtons', [[], [3], [3, 8], ones(64)], [ones(3), ones(66), [4], [1, 7]]],
    ['xAxisMapping', [[], [6, 7]], [[6], ones(3)]],
    ['zAxisMapping', ['x', 'y', [4, 5], ones(4)], ['z', [], ones(3)]],
    ['relativeAxisMap', [{}, { REL_X: -1, REL_Y: 63 }], [[], null, { REL_X: -2 }, { REL_X: 0, REL_Y: 64 }, { ABS_X: 0 }, { REL_Q: 0 }, { REL_WHEEL_HI_RES: 0 }]],
    ['absoluteAxisMap', [{ ABS_MT_PRESSURE: -1 }], [{ ABS_MT_POSITION_X: 1 }]],
    ['relativeAxisButtons', [{ REL_DIAL: [8, 9] }], [{ REL_DIAL: [] }, { REL_DIAL: [8, 99] }]],
    ['positionRange', [{}, { minX: 9, maxX: -9, minY: 9, maxY: 2 ** 31 }], [[], { minX: 1, maxX: 1 }, { minY: 1, maxY: 1 }, { minX: 0.5 }, { minX: 1, left: 1 }, { maxX: 2 ** 32 }]],
    ['remap', [{}, { KEY_A: 'BTN_LEFT', BTN_0: [], KEY_B: keys(8) }], [[], { KEY_A: 30 }, { KEY_A: [['KEY_B']] }, { KEY_A: keys(9) }, { KEY_A: 'REL_Y' }, { KEY_B: 'KEY_C', BTN_TOUCH: 'KEY_A' }, { KEY_A: ['KEY_B', 'A'] }]],
    ['accelCustom', [{}, { ...curve({ step: 10000 }), scroll: { step: 0.001, points: [...ones(63), 10000] }, fallback: curve().motion }], [[], { other: curve().motion }, { ...curve(), scroll: null }, curve({ step: 0 }), curve({ step: 10001 }), curve({ points: '01' }), curve({ points: [1] }), curve({ points: ones(65) }), curve({ points: [0, -1] }), curve({ points: [0, 10001] })]],
  ])('%s accepts only valid values', (name, good, bad) => {
    const { values } = tableOf(name).declarations[name];
    expect([...good, ...bad].filter((value) => values.accepts(value))).toEqual(good);
  });

  test.each([
    ['scrollMethod', ' Two_Finger', 'two-finger'],
    ['accelSpeed', ' -.25 ', -0.25],
    ['sensitivity', '+12.25E-01', 1.225],
    ['dpi', '1.e3', 1000],
    ['area', '[0, 0.5;1:1]', [0, 0.5, 1, 1]],
    ['scrollButton', ' btn_side ', 275],
    ['scrollButton', '275', 275],
    ['output', '2', 2],
    ['output', 'DP-1', 'DP-1'],
    ['zAxisMapping', 'X', 'x'],
    ['relativeAxisMap', '{"REL_X":1}', { REL_X: 1 }],
  ])('%s parses "%s"', (name, text, value) => {
    expect(DEVICE_OPTIONS.parse(name, text)).toEqual(value);
  });

  test.each([
    ['accelSpeed', ''],
    ['dpi', '0x10'],
    ['dpi', '10x'],
    ['scrollButton', 'REL_Y'],
    ['scrollMethod', 'two'],
    ['remap', '{'],
  ])('%s rejects the text "%s"', (name, text) => {
    expect(() => DEVICE_OPTIONS.parse(name, text)).toThrow(`${name}: "${text}" is invalid; it takes `);
  });

  test('booleans have several spellings', () => {
    expect(['True', ' on ', 'yes', '1', 'enabled'].map(parseBoolean)).toEqual(Array(5).fill(true));
    expect(['FALSE', 'off', 'no', '0', 'disabled'].map(parseBoolean)).toEqual(Array(5).fill(false));
    expect(['ton', 'only', 'ano', 'not'].map(parseBoolean)).toEqual(Array(4).fill(undefined));
  });
});

describe('configure', () => {
  const wheelless = hiding(devices.twoButtonMouse, 'BTN_RIGHT');
  test.each([
    [
      'a misspelt name',
      mouse,
      { natrualScroll: true },
      'invalid',
      'no such option; did you mean naturalScroll?',
    ],
    ['a name from Object.prototype', mouse, { constructor: true }, 'invalid', 'no such option'],
    ['a number out of range', mouse, { accelSpeed: 2 }, 'invalid', '2 is invalid; it takes -1 to 1'],
    ['a string for a number', mouse, { accelSpeed: 'a' }, 'invalid', '"a" is invalid; it takes -1 to 1'],
    [
      'an array for a number',
      mouse,
      { accelSpeed: [] },
      'invalid',
      'this value is invalid; it takes -1 to 1',
    ],
    [
      'an option for other devices',
      mouse,
      { tap: false },
      'unsupported',
      'unsupported on "Virtual Mouse"; it is for touchpads',
    ],
    [
      'a value for other devices',
      mouse,
      { scrollMethod: 'edge' },
      'unsupported',
      'edge is unsupported on "Virtual Mouse", which offers none, button',
    ],
    [
      'a scroll button that the device lacks',
      mouse,
      { scrollButton: 279 },
      'invalid',
      '"Virtual Mouse" does not have 279',
    ],
    [
      'an X button for an evdev code',
      mouse,
      { emulateWheelButton: 2 },
      'invalid',
      '2 is invalid; it takes an evdev button code such as 274 (BTN_MIDDLE), or 0',
    ],
    [
      'a wheel button that the device lacks',
      mouse,
      { emulateWheelButton: 279 },
      'unsupported',
      'this cannot work on "Virtual Mouse": it has no BTN_TASK',
    ],
    [
      'a missing wheel button without a name',
      mouse,
      { emulateWheelButton: 280 },
      'unsupported',
      'this cannot work on "Virtual Mouse": it has no button 280',
    ],
    [
      'a middle button that cannot be emulated',
      wheelless,
      { emulateWheelButton: 274 },
      'unsupported',
      'this cannot work on "Two-button Mouse": it has no BTN_MIDDLE',
    ],
    [
      'a relative valuator that does not exist',
      devices.fineMouse,
      { relativeAxisMap: { REL_WHEEL: 5 } },
      'unsupported',
      'this cannot work on "Fine Mouse": it has no axis 5 for REL_WHEEL, only 0 (REL_X), 1 (REL_Y), 2 (REL_HWHEEL), 3 (REL_DIAL), 4 (REL_WHEEL)',
    ],
    [
      'an absolute valuator that does not exist',
      devices.touchscreen,
      { absoluteAxisMap: { ABS_X: 2 } },
      'unsupported',
      'this cannot work on "Virtual Touchscreen": it has no axis 2 for ABS_X, only 0 (ABS_X), 1 (ABS_Y)',
    ],
  ])('refuses %s, and sets nothing', (_, spec, options, reason, detail) => {
    const { device } = new Rig().add(spec);
    const [option] = Object.keys(options);
    const attempt = () => device.configure({ invertX: true, ...options });
    expect(attempt).toThrow(OptionError);
    expect(attempt).toThrow(
      expect.objectContaining({ name: 'OptionError', option, reason, message: `${option}: ${detail}` }),
    );
    expect(device.options).toEqual(device.defaults);
  });

  test.each([
    [
      'an emulated middle button, and no scroll button',
      devices.twoButtonMouse,
      { emulateWheelButton: 274, scrollButton: 0 },
    ],
    [
      'no wheel button, and a map entry for a missing axis',
      mouse,
      { emulateWheelButton: 0, relativeAxisMap: { REL_WHEEL: 3, REL_DIAL: 9 } },
    ],
    ['a wheel button that the device has', mouse, { emulateWheelButton: 276 }],
    [
      'the DWT options on an external touchpad',
      bluetooth,
      { disableWhileTypingTimeout: 900, disableWhileTypingKeyboard: '*' },
    ],
  ])('accepts %s', (_, spec, options) => {
    expect(new Rig().add(spec, options).device.options).toMatchObject(options);
  });

  test('it keeps a frozen copy, and ignores undefined values', () => {
    const points = [0, 2];
    const { device } = new Rig().add(mouse, { tap: undefined, accelCustom: { motion: { step: 1, points } } });
    points[1] = 9;
    expect(device.options.accelCustom.motion.points).toEqual([0, 2]);
    expect(Object.isFrozen(device.options.accelCustom.motion.points)).toBe(true);
    expect([device.supports('toString'), 'tap' in device.options]).toEqual([false, false]);
  });

  const CURVES = { motion: { step: 1, points: [0, 2] } };
  test.each([
    [[{ accelSpeed: 0.5 }, { accelProfile: 'flat' }], 'flat', 0.5, {}],
    [[{ accelSpeed: 0.5 }, { accelCustom: CURVES }], 'custom', 0, CURVES],
    [[{ accelCustom: {} }], 'custom', 0, {}],
    [[{ accelCustom: CURVES }, { accelSpeed: 0.5 }], 'custom', 0, CURVES],
    [[{ accelCustom: CURVES }, { accelSpeed: 0.5, accelProfile: 'flat' }], 'flat', 0.5, {}],
    [[{ accelCustom: CURVES }, { accelCustom: {}, accelProfile: 'custom' }], 'custom', 0, {}],
    [[{ accelCustom: CURVES, accelProfile: 'flat' }], 'custom', 0, CURVES],
    [[{ accelCustom: {}, accelProfile: 'flat' }], 'flat', 0, {}],
  ])('the steps %j leave the profile %s', (steps, accelProfile, accelSpeed, accelCustom) => {
    const { device } = new Rig().add(mouse);
    for (const step of steps) device.configure(step);
    expect(device.options).toEqual({ ...device.defaults, accelProfile, accelSpeed, accelCustom });
  });

  test.each([
    ['accelCustom', CURVES, {}, ['accelProfile', 'accelSpeed']],
    ['accelCustom', CURVES, { accelProfile: 'custom' }, ['accelSpeed']],
    ['accelProfile', 'custom', {}, ['accelSpeed']],
    ['accelProfile', 'flat', {}, ['accelCustom']],
    ['accelSpeed', 1, {}, []],
    ['tap', false, {}, []],
    ['pressureRange', [0, 1], {}, []],
  ])('setting %s to %j over %j overwrites %j', (name, value, current, overwritten) => {
    expect(optionsOverwrittenBy(name, value, current)).toEqual(overwritten);
  });

  test('an empty map for another option is stored even if the call also sets a profile', () => {
    const { device } = new Rig().add(mouse, { relativeAxisMap: { REL_X: 1 } });
    device.configure({ accelProfile: 'flat', relativeAxisMap: {} });
    expect(device.options.relativeAxisMap).toEqual({});
  });

  test.each(devices.EVERY_KIND)('giving $name its own options or defaults changes nothing', (spec) => {
    const rig = new Rig();
    const { device } = rig.add(spec);
    const changes = [];
    rig.input.on('device-configured', ({ changed }) => changes.push(...changed));
    device.configure(device.options);
    device.configure(device.defaults);
    expect([changes, device.options]).toEqual([[], device.defaults]);
  });

  test('device.options keeps a custom curve and a drag lock, and device.defaults ends them', () => {
    const rig = new Rig();
    const user = rig.add(mouse, { accelCustom: CURVES, dragLockButtons: [3, 1] }).click('BTN_RIGHT');
    user.device.configure(user.device.options);
    expect([rig.takeFinalSummary(), user.device.options.accelCustom]).toEqual([['BTN_LEFT down'], CURVES]);
    user.device.configure(user.device.defaults);
    expect([rig.takeFinalSummary(), user.device.options]).toEqual([['BTN_LEFT up'], user.device.defaults]);
  });
});
