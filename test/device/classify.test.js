import { describe, expect, test } from 'vitest';
import { Calibration } from '../../src/device/calibration.js';
import { readsProperty, refusalOf } from '../../src/device/udev-properties.js';
import { eventCode } from '../../src/index.js';
import { watchQuirks } from '../../src/quirks/usage.js';
import * as devices from '../support/devices.js';
import { traitsOf } from '../support/filter-bench.js';
import { classify } from '../../src/device/classify.js';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { describeSpec } from '../../src/sources/virtual-spec.js';

const { keyboard, mouse, trackpoint, clickpad, twoSlotPad, sizePad, touchscreen, tablet, totem } = devices;
const { withQuirks, withUdev } = devices;

const withAxes = (spec, axes) => ({ ...spec, axes: { ...spec.axes, ...axes } });
const withCodes = (spec, ...codes) => ({ ...spec, codes: [...spec.codes, ...codes] });
const withId = (spec, id) => ({ ...spec, id: { ...spec.id, ...id } });
const hiding = (spec, ...names) =>
  withQuirks(spec, `AttrEventCode=${names.map((name) => `-${name}`).join(';')}`);
const tagged = (spec, ...tags) =>
  withUdev(spec, Object.fromEntries(tags.map((tag) => [`ID_INPUT_${tag}`, '1'])));
const unmeasured = (spec) => ({
  ...spec,
  axes: Object.fromEntries(
    Object.entries(spec.axes).map(([name, axis]) => [name, { ...axis, resolution: 0 }]),
  ),
});
const has = (spec, name) => traitsOf(spec).codes.has(eventCode(name).type, eventCode(name).code);
const axisOf = (spec, name) => traitsOf(spec).codes.axis(eventCode(name).code);

describe('kinds and capabilities', () => {
  test.each([
    [keyboard, 'generic', 'keyboard'],
    [withCodes(keyboard, 'REL_WHEEL'), 'generic', 'keyboard pointer'],
    [withCodes(keyboard, 'REL_HWHEEL'), 'generic', 'keyboard pointer'],
    [withUdev(keyboard, { ID_INPUT_KEY: '0' }), 'generic', 'keyboard'],
    [withUdev(trackpoint, { ID_INPUT_MOUSE: '0' }), 'generic', 'pointer'],
    [withCodes(touchscreen, 'REL_WHEEL'), 'generic', 'touch'],
    [tagged(touchscreen, 'TABLET'), 'generic', 'touch'],
    [withCodes(mouse, 'KEY_A', 'SW_LID'), 'generic', 'keyboard pointer switch'],
    [withCodes(mouse, 'SW_TABLET_MODE'), 'generic', 'pointer switch'],
    [withCodes(mouse, 'SW_KEYPAD_SLIDE'), 'generic', 'pointer switch'],
    [withCodes(mouse, 'SW_DOCK'), 'generic', 'pointer'],
    [withUdev(withCodes(mouse, 'SW_LID'), { ID_INPUT_SWITCH: '0' }), 'generic', 'pointer'],
    [
      withQuirks(withCodes(mouse, 'SW_TABLET_MODE'), 'ModelTabletModeSwitchUnreliable=1'),
      'generic',
      'pointer',
    ],
    [
      tagged(withAxes(withCodes(touchscreen, 'KEY_A'), { ABS_RESERVED: { max: 1 } }), 'TOUCHSCREEN'),
      'generic',
      'keyboard',
    ],
    [tagged(clickpad, 'TABLET'), 'touchpad', 'pointer gesture'],
    [withAxes(clickpad, { ABS_MT_SLOT: { max: 0 } }), 'touchpad', 'pointer'],
    [devices.semiMtPad, 'touchpad', 'pointer'],
    [tablet, 'tablet', 'tablet-tool'],
    [tagged(devices.pad, 'TOUCHPAD'), 'pad', 'tablet-pad'],
    [totem, 'totem', 'tablet-tool'],
  ])('case %# is %s %s', (spec, kind, capabilities) => {
    expect(traitsOf(spec)).toMatchObject({ kind, capabilities: capabilities.split(' '), companion: false });
  });

  const gamepad = (keys, ...buttons) =>
    tagged({ name: 'x', codes: [...keyboard.codes.slice(0, keys), ...buttons] }, 'JOYSTICK');
  test.each([
    gamepad(10, 'BTN_A', 'BTN_B'),
    gamepad(1, 'BTN_A', 'BTN_TASK', 'BTN_TOOL_PEN', 'BTN_DPAD_UP'),
    gamepad(0, 'BTN_A', 'BTN_B', 'KEY_MUTE', 'KEY_CALC', 'KEY_FILE', 'KEY_MAIL'),
    tagged(withCodes(tablet, 'BTN_A', 'BTN_B'), 'JOYSTICK'),
    tagged(gamepad(0, 'BTN_A', 'BTN_B'), 'TABLET_PAD'),
    withCodes(withUdev(mouse, { ID_INPUT_MOUSE: '1', ID_INPUT_JOYSTICK: '0' }), 'BTN_A', 'BTN_B'),
  ])('case %# is no joystick', (spec) => {
    expect(traitsOf(spec).capabilities).not.toEqual([]);
  });

  const unusable = (axis, numbers) =>
    `its axis ${axis} is unusable (${numbers}); the quirk AttrEventCode=-${axis} hides it`;
  const NO_SIZE = /^its size is unknown.*AttrSizeHint=<width>x<height> \(mm\)/;
  const NO_TOTEM = /ModelDellCanvasTotem matches it, but it lacks/;
  test.each([
    [withUdev(mouse, { ID_INPUT: '0' }), 'udev does not tag it as an input device (ID_INPUT)'],
    [{ name: 'x' }, 'udev gives it no type (ID_INPUT_MOUSE, ID_INPUT_KEY and so on)'],
    [tagged({ name: 'x' }, 'ACCELEROMETER'), 'it is an accelerometer'],
    [gamepad(9, 'BTN_TRIGGER', 'BTN_THUMBR'), 'it is a joystick'],
    [gamepad(0, 'BTN_TRIGGER_HAPPY1', 'BTN_TRIGGER_HAPPY40'), 'it is a joystick'],
    [
      tagged({ name: 'x', codes: ['SW_DOCK'] }, 'TRACKBALL'),
      "it has nothing that a compositor reads (udev's types: TRACKBALL, SWITCH)",
    ],
    [withAxes(touchscreen, { ABS_RESERVED: { max: 1 } }), "(udev's types: none usable)"],
    [
      hiding(mouse, 'REL_X'),
      'it has only one of REL_X and REL_Y; the quirk AttrEventCode=-REL_Y hides it',
      'AttrEventCode=-REL_Y',
    ],
    [hiding(tablet, 'ABS_Y'), 'only one of ABS_X and ABS_Y', 'AttrEventCode=-ABS_X'],
    [
      hiding(touchscreen, 'ABS_MT_POSITION_Y'),
      'only one of ABS_MT_POSITION_X and',
      'AttrEventCode=-ABS_MT_POSITION_X',
    ],
    [
      withAxes(tablet, { ABS_X: { max: 9 } }),
      "only one of ABS_X and ABS_Y has a resolution; an EVDEV_ABS_* entry in udev's hwdb",
    ],
    [
      withAxes(mouse, { ABS_Z: { max: 0 } }),
      unusable('ABS_Z', '0 to 0, resolution 0'),
      'AttrEventCode=-ABS_Z',
    ],
    [withAxes(mouse, { ABS_Z: { min: -1, max: 2 ** 30 - 1 } }), 'ABS_Z is unusable', 'AttrEventCode=-ABS_Z'],
    [withAxes(mouse, { ABS_Z: { max: 9, resolution: -1 } }), 'resolution -1', 'AttrEventCode=-ABS_Z'],
    [withAxes(mouse, { ABS_RESERVED: { min: 1, max: 0 } }), '(1 to 0,', 'AttrEventCode=-ABS_RESERVED'],
    [withAxes(mouse, { ABS_RESERVED: { max: -1 } }), '(0 to -1,', 'AttrEventCode=-ABS_RESERVED'],
    [withAxes(mouse, { ABS_MT_PRESSURE: { max: 0 } }), '(0 to 0,', 'AttrEventCode=-ABS_MT_PRESSURE'],
    [tagged(mouse, 'TOUCHPAD'), 'it is tagged as a touchpad, but lacks ABS_X'],
    [hiding(clickpad, 'BTN_TOUCH'), 'but lacks BTN_TOUCH'],
    [hiding(clickpad, 'BTN_TOOL_FINGER'), 'but lacks BTN_TOOL_FINGER'],
    [tagged(mouse, 'TABLET'), 'it is tagged as a tablet, but has no position axes'],
    [
      hiding(tablet, 'BTN_TOOL_PEN', 'BTN_STYLUS'),
      'has no pen; the quirk AttrEventCode=+BTN_TOOL_PEN',
      'AttrEventCode=+BTN_TOOL_PEN',
    ],
    [unmeasured(tablet), NO_SIZE, 'AttrSizeHint'],
    [
      withAxes(totem, { ABS_MT_POSITION_X: { max: 9 }, ABS_MT_POSITION_Y: { max: 9 } }),
      NO_SIZE,
      'AttrSizeHint',
    ],
    [withAxes(totem, { ABS_MT_TOOL_TYPE: { max: 9 } }), NO_TOTEM],
    [withAxes(totem, { ABS_MT_TOUCH_MINOR: { max: 9 } }), NO_TOTEM],
    ...['ABS_MT_SLOT', 'ABS_MT_TOOL_TYPE', 'ABS_MT_TOUCH_MAJOR'].map((name) => [
      hiding(totem, name),
      NO_TOTEM,
    ]),
    [hiding(totem, 'ABS_MT_POSITION_X', 'ABS_MT_POSITION_Y'), NO_TOTEM],
  ])('case %# is rejected with its reason', (spec, message, remedy) => {
    expect(() => traitsOf(spec)).toThrow(message);
    expect(() => traitsOf(spec)).toThrow(expect.objectContaining({ remedy }));
  });

  test('an axis without a name is given by its number', () => {
    const changes = { codes: { 1: [272], 3: [12] }, axes: { 12: { min: 0, max: 0 } } };
    expect(() => traitsOf(mouse, changes)).toThrow('AttrEventCode=-EV_ABS:0xc hides it');
  });
});

test.each([
  [
    mouse,
    {
      mouse: true,
      relative: true,
      trackpoint: false,
      externalMouse: true,
      virtual: false,
      position: null,
      slots: 0,
    },
  ],
  [withId(mouse, { bus: 5 }), { externalMouse: true, emulatesHighResolutionWheel: true, protocolA: false }],
  [withId(mouse, { bus: 0x11 }), { externalMouse: false, typingKeyboard: false }],
  [withCodes(mouse, 'REL_WHEEL_HI_RES'), { emulatesHighResolutionWheel: false }],
  [withCodes(mouse, 'REL_HWHEEL_HI_RES'), { emulatesHighResolutionWheel: false }],
  [withQuirks(mouse, 'AttrIsVirtual=1'), { virtual: true }],
  [withQuirks(tablet, 'AttrIsVirtual=1'), { virtual: true }],
  [withUdev(trackpoint, { MOUSE_DPI: '400' }), { trackpoint: true, externalMouse: false, dpi: 1000 }],
  [withUdev(trackpoint, { ID_INPUT_MOUSE: '0' }), { mouse: true }],
  [withUdev(trackpoint, { ID_INPUT_POINTINGSTICK: '0' }), { trackpoint: true }],
  [tagged(mouse, 'POINTINGSTICK'), { trackpoint: true }],
  [withQuirks(trackpoint, 'AttrPointingStickIntegration=external'), { externalMouse: true }],
  [withQuirks(trackpoint, 'AttrPointingStickIntegration=internal'), { externalMouse: false }],
  [withQuirks(trackpoint, 'AttrInputProp=-INPUT_PROP_POINTING_STICK'), { trackpoint: true }],
  [withQuirks(mouse, 'AttrInputProp=+INPUT_PROP_POINTING_STICK'), { trackpoint: true }],
  [
    tagged(withCodes(clickpad, 'REL_X', 'REL_Y'), 'MOUSE', 'POINTINGSTICK'),
    { mouse: false, relative: false, trackpoint: false },
  ],
  [devices.absolutePointer, { mouse: true, relative: false, size: { width: 99.9, height: 49.9 } }],
  [
    withUdev(withCodes(keyboard, 'REL_X', 'REL_Y'), { MOUSE_DPI: '400' }),
    { typingKeyboard: true, relative: false, dpi: 1000 },
  ],
  [hiding(keyboard, 'KEY_P'), { typingKeyboard: false }],
  [
    withUdev(withCodes(mouse, ...keyboard.codes), { ID_INPUT_KEY: '0', ID_INPUT_KEYBOARD: '0' }),
    { typingKeyboard: false },
  ],
  [touchscreen, { slots: 10, protocolA: false, externalMouse: false, size: { width: 320, height: 180 } }],
  [devices.protocolAScreen, { slots: 10, protocolA: true }],
  [withQuirks(touchscreen, 'ModelHPZBookStudioG3=1'), { slots: 2 }],
  [hiding(clickpad, 'ABS_MT_SLOT'), { slots: 10, protocolA: true }],
  [hiding(devices.semiMtPad, 'ABS_MT_SLOT'), { slots: 1, protocolA: false }],
])('the traits of case %#', (spec, traits) => {
  expect(traitsOf(spec)).toMatchObject(traits);
});

test('a device from uinput is virtual, unless a quirk denies it', () => {
  expect(traitsOf(mouse, { virtual: true }).virtual).toBe(true);
  expect(traitsOf(withQuirks(mouse, 'AttrIsVirtual=0'), { virtual: true }).virtual).toBe(false);
});

test("only the parts of tablets are looked up in libwacom's database", () => {
  const tablets = { findTablet: () => 'model' };
  const specs = [tablet, devices.pad, tagged(clickpad, 'TABLET'), clickpad, mouse];
  expect(specs.map((spec) => traitsOf(spec, { tablets }).model)).toEqual([
    'model',
    'model',
    'model',
    null,
    null,
  ]);
});

test.each([
  [255, []],
  [
    256,
    [{ fault: 'kernel', message: 'it claims 257 slots; touches past the limit of 256 share the last one' }],
  ],
])('with a highest slot of %i it has 256', (max, logged) => {
  const entries = [];
  const { slots } = traitsOf(withAxes(touchscreen, { ABS_MT_SLOT: { max } }), {
    log: (entry) => entries.push(entry),
  });
  expect([slots, entries]).toMatchObject([256, logged]);
});

describe('codes and axes', () => {
  const TOOLS = ['BTN_TOOL_MOUSE', 'BTN_TOOL_LENS'];
  test.each([
    [withCodes(mouse, 'MSC_TIMESTAMP'), 'MSC_TIMESTAMP', false],
    [withQuirks(withCodes(mouse, 'MSC_TIMESTAMP'), 'AttrMscTimestamp=watch'), 'MSC_TIMESTAMP', true],
    [hiding(mouse, 'EV_REL'), 'REL_WHEEL', false],
    [withQuirks(mouse, 'AttrEventCode=+BTN_TASK'), 'BTN_TASK', true],
    [tagged(withAxes(keyboard, { ABS_X: { max: 9 }, ABS_Z: { max: 9 } }), 'ACCELEROMETER'), 'ABS_Z', false],
    [withAxes(mouse, { ABS_RESERVED: { max: 0 } }), 'ABS_RESERVED', false],
    [withAxes(mouse, { ABS_MISC: { max: 0 }, ABS_Z: { min: 5, max: 2 ** 30 + 4 } }), 'ABS_MISC', true],
    [
      withAxes(keyboard, {
        ABS_RESERVED: { max: 1 },
        ABS_MT_SLOT: { max: 1 },
        ABS_MT_POSITION_X: { max: 1 },
      }),
      'ABS_X',
      false,
    ],
    [hiding(touchscreen, 'ABS_X', 'ABS_Y'), 'ABS_Y', true],
    [hiding(tablet, 'BTN_TOOL_PEN'), 'BTN_TOOL_PEN', true],
    [hiding(tablet, 'BTN_STYLUS'), 'BTN_TOOL_PEN', true],
    [hiding(tablet, 'ABS_TILT_Y'), 'ABS_TILT_X', false],
    [hiding(tablet, 'ABS_TILT_X'), 'ABS_TILT_Y', false],
    ...TOOLS.map((tool) => [withCodes(tablet, tool), tool, false]),
    ...TOOLS.map((tool) => [withCodes(withId(tablet, { vendor: 0x056a }), tool), tool, true]),
    [devices.semiMtPad, 'ABS_MT_SLOT', false],
    [devices.semiMtPad, 'ABS_PRESSURE', true],
    [withQuirks(twoSlotPad, 'AttrInputProp=+INPUT_PROP_PRESSUREPAD'), 'ABS_PRESSURE', false],
    [withAxes(twoSlotPad, { ABS_MT_PRESSURE: { max: 255, resolution: 1 } }), 'ABS_MT_PRESSURE', false],
  ])('case %#: %s is there: %s', (spec, name, present) => {
    expect(has(spec, name)).toBe(present);
  });

  test.each([
    [{ min: -64, max: 63 }, 64],
    [{ min: -64, max: 64 }, 64],
    [{ min: -64, max: 63, resolution: 57 }, 63],
  ])('a tilt of %j ends at %i, so that one value is upright', (axis, max) => {
    expect(axisOf(withAxes(tablet, { ABS_TILT_Y: axis }), 'ABS_TILT_Y').max).toBe(max);
  });

  test.each([
    [unmeasured(touchscreen), null],
    [withQuirks(unmeasured(touchscreen), 'AttrSizeHint=160x60'), { width: 160, height: 60 }],
    [withQuirks(unmeasured(touchscreen), 'AttrSizeHint=9000x60'), null],
    [
      withQuirks(unmeasured(touchscreen), 'AttrResolutionHint=20x30', 'AttrSizeHint=9x9'),
      { width: 160, height: 60 },
    ],
    [withQuirks(touchscreen, 'AttrResolutionHint=20x30'), { width: 320, height: 180 }],
    [withQuirks(withAxes(touchscreen, { ABS_X: { max: 9 }, ABS_Y: { max: 9 } })), null],
    [unmeasured(clickpad), { width: 4000 / 57, height: 50 }],
    [
      withAxes(tablet, {
        ABS_X: { min: 100, max: 1100, resolution: 10 },
        ABS_Y: { min: -9, max: 1, resolution: 2 },
      }),
      { width: 100, height: 5 },
    ],
    [withAxes(devices.absolutePointer, { ABS_Y: { max: 1, resolution: 2 } }), null],
  ])('the size of case %# is %j', (spec, size) => {
    expect(traitsOf(spec).size).toEqual(size);
  });

  test('an axis that a quirk adds goes from 0 to 1, and a pad without a resolution gets one on all axes', () => {
    expect(axisOf(withQuirks(tablet, 'AttrEventCode=+ABS_PRESSURE'), 'ABS_PRESSURE').max).toBe(1);
    expect(axisOf(unmeasured(clickpad), 'ABS_MT_POSITION_Y').resolution).toBe(48);
  });

  test.each([
    [touchscreen, 0x35, 0, 6],
    [touchscreen, 0x35, 4, 4],
    [devices.singleTouchScreen, 0, 0, 6],
    [devices.singleTouchScreen, 0, 4, 0],
    [devices.singleTouchPad, 0, 0, 6],
    [tablet, 0, 4, 4],
    [tablet, 0, 0, 0],
  ])(
    "case %#: axis %i, with the kernel's fuzz at %i and udev's at 6, is filtered by %i",
    (spec, code, fuzz, wanted) => {
      const { axes } = describeSpec(spec, 'event0');
      const fuzzy = withUdev(spec, { LIBINPUT_FUZZ_00: '6', LIBINPUT_FUZZ_35: '6' });
      const { position } = traitsOf(fuzzy, { axes: { ...axes, [code]: { ...axes[code], fuzz } } });
      expect([position.x, position.y]).toEqual([{ ...axes[code], fuzz: wanted }, axes[code + 1]]);
    },
  );
});

describe('touchpads', () => {
  const plain = { ...clickpad, properties: [] };
  test.each([
    [
      clickpad,
      { internal: true, combo: false, onTablet: false, semiMt: false, multitouch: true, fingers: 5 },
    ],
    [clickpad, { clickpad: true, oneButton: false, topButtons: false }],
    [withId(clickpad, { bus: 5 }), { internal: false }],
    [withId(clickpad, { vendor: 0x046d }), { internal: false }],
    [withQuirks(clickpad, 'ModelWacomTouchpad=1'), { internal: false }],
    [withUdev(clickpad, { ID_INPUT_TOUCHPAD_INTEGRATION: 'external' }), { internal: false }],
    [
      withUdev(withId(clickpad, { bus: 5 }), { ID_INPUT_TOUCHPAD_INTEGRATION: 'internal' }),
      { internal: true },
    ],
    [withQuirks(clickpad, 'AttrTPKComboLayout=below'), { combo: true }],
    [twoSlotPad, { fingers: 3 }],
    [withAxes(twoSlotPad, { ABS_MT_SLOT: { max: 6 } }), { fingers: 7 }],
    [
      hiding(devices.semiMtPad, 'BTN_TOOL_DOUBLETAP', 'BTN_TOOL_TRIPLETAP'),
      { semiMt: true, multitouch: false, fingers: 1, clickpad: false },
    ],
    [withQuirks(clickpad, 'ModelHPPavilionDM4Touchpad=1'), { multitouch: false }],
    [devices.singleTouchPad, { multitouch: false }],
    [plain, { clickpad: true }],
    [hiding(plain, 'BTN_LEFT'), { clickpad: false }],
    [withCodes(clickpad, 'BTN_RIGHT'), { clickpad: true }],
    [
      withQuirks(withCodes(clickpad, 'BTN_RIGHT'), 'AttrInputProp=-INPUT_PROP_BUTTONPAD'),
      { clickpad: false },
    ],
    [withQuirks(plain, 'ModelAppleTouchpadOneButton=1'), { clickpad: false, oneButton: true }],
    [devices.topButtonPad, { topButtons: true }],
  ])('case %#', (spec, touchpad) => {
    expect(traitsOf(spec).touchpad).toMatchObject(touchpad);
  });

  const ranged = (range) =>
    withQuirks(
      withAxes(twoSlotPad, { ABS_MT_PRESSURE: { min: 10, max: 209 } }),
      `AttrPressureRange=${range}`,
    );
  test.each([
    [clickpad, { method: 'key' }],
    [twoSlotPad, { method: 'pressure', high: 30, low: 25 }],
    [
      withAxes(twoSlotPad, { ABS_MT_PRESSURE: { min: 10, max: 13 } }),
      { method: 'pressure', high: 10, low: 10 },
    ],
    [devices.singleTouchPad, { method: 'pressure', high: 30, low: 25 }],
    [ranged('209:10'), { method: 'pressure', high: 209, low: 10 }],
    [ranged('210:10'), { method: 'key' }],
    [ranged('209:9'), { method: 'key' }],
    [withQuirks(twoSlotPad, 'AttrPressureRange=none'), { method: 'key' }],
    [withQuirks(twoSlotPad, 'AttrInputProp=+INPUT_PROP_PRESSUREPAD'), { method: 'key' }],
    [sizePad, { method: 'size', high: 150, low: 130 }],
    [withQuirks(sizePad, 'AttrTouchSizeRange=none'), { method: 'key' }],
    [withAxes(sizePad, { ABS_MT_SLOT: { max: 3 } }), { method: 'key' }],
  ])('case %# tells a touch by %j', (spec, contact) => {
    expect(traitsOf(spec).touchpad.contact).toMatchObject(contact);
  });
});

const SIZE = { width: 50, height: 50 };
const RANGE = { high: 20, low: 10 };
test.each([
  [mouse, { ModelHPZBookStudioG3: true }, 'it has no slots'],
  [mouse, { ModelTabletModeSwitchUnreliable: true }, 'it has no tablet-mode switch'],
  [mouse, { AttrPointingStickIntegration: 'external' }, 'it is no pointing stick'],
  [mouse, { ModelChromebook: true }, 'it is no clickpad'],
  [mouse, { AttrSizeHint: SIZE }, 'it has no position axes'],
  [keyboard, { AttrIsVirtual: true }, "only debouncing, wheels and a pen's smoothing depend on it"],
  [keyboard, { ModelBouncingKeys: true }, 'only the buttons of mice are debounced'],
  [
    tablet,
    { AttrResolutionHint: SIZE },
    "the kernel gives a resolution; an EVDEV_ABS_* entry in udev's hwdb can replace that",
  ],
  [unmeasured(tablet), { AttrSizeHint: SIZE, AttrResolutionHint: SIZE }, 'AttrResolutionHint wins over it'],
  [clickpad, { AttrTouchSizeRange: RANGE }, 'it has no size axis (ABS_MT_TOUCH_MAJOR)'],
  [
    withAxes(sizePad, { ABS_MT_SLOT: { max: 3 } }),
    { AttrTouchSizeRange: RANGE },
    'it has fewer than 5 slots',
  ],
  [
    sizePad,
    { AttrPressureRange: RANGE, AttrTouchSizeRange: RANGE },
    'touches are detected by size, since AttrTouchSizeRange wins over it',
  ],
  [clickpad, { AttrPressureRange: RANGE }, 'it has no pressure axis'],
  [
    { ...twoSlotPad, properties: ['INPUT_PROP_PRESSUREPAD'] },
    { AttrPressureRange: RANGE },
    'it is a pressure pad, whose pressure axis is not used',
  ],
])('case %# says why it passes over %j', (spec, quirks, reason) => {
  const usage = watchQuirks(quirks);
  DEVICE_OPTIONS.defaults(classify(describeSpec(spec, 'event0'), usage.quirks, { findTablet: () => null }));
  expect(usage.passedOver.get(Object.keys(quirks)[0])).toBe(reason);
});

describe("udev's properties", () => {
  const angles = (vertical, horizontal) => ({ wheelAngle: { vertical, horizontal } });
  test.each([
    [{}, { dpi: 1000, calibration: [1, 0, 0, 0, 1, 0], ...angles(15, 15) }],
    [{ MOUSE_DPI: '800@125' }, { dpi: 800 }],
    [{ MOUSE_DPI: '400  *+800@+1000 bad' }, { dpi: 800 }],
    [{ MOUSE_DPI: '400 1600' }, { dpi: 1600 }],
    [{ MOUSE_WHEEL_CLICK_ANGLE: ' -360' }, angles(-360, -360)],
    [{ MOUSE_WHEEL_CLICK_ANGLE: '20', MOUSE_WHEEL_CLICK_COUNT: '+16' }, angles(22.5, 22.5)],
    [{ MOUSE_WHEEL_CLICK_ANGLE_HORIZONTAL: '20' }, angles(15, 20)],
    [{ MOUSE_WHEEL_CLICK_COUNT_HORIZONTAL: '12' }, angles(15, 30)],
    [
      { LIBINPUT_CALIBRATION_MATRIX: ' -10.25  +.25 3. 0 1 0 more ' },
      { calibration: [-10.25, 0.25, 3, 0, 1, 0] },
    ],
  ])('%j is read', (udev, traits) => {
    expect(traitsOf(withUdev(mouse, udev))).toMatchObject(traits);
    expect(
      Object.entries(udev)
        .map((entry) => refusalOf(...entry))
        .filter(Boolean),
    ).toEqual([]);
  });

  const refused = (spec, name, wanted, values) => values.map((value) => [name, value, wanted, spec]);
  test.each([
    ...refused(mouse, 'ID_INPUT_TRACKBALL', '0 or 1', ['yes']),
    ...refused(mouse, 'MOUSE_DPI', 'entries such as 800@125', [
      'fast',
      '0',
      '800@0',
      'x800',
      '800x',
      '1234567890',
      ' ',
    ]),
    ...refused(mouse, 'MOUSE_WHEEL_CLICK_ANGLE', 'a whole number from -360 to 360, not 0', [
      '0',
      '361',
      '-361',
      '1.5',
      'x1',
    ]),
    ...refused(mouse, 'LIBINPUT_CALIBRATION_MATRIX', 'six numbers', [
      '1 0 0 0 1',
      '1,0 0 0 0 1 0',
      'x1 0 0 0 1 0',
    ]),
    ...refused(touchscreen, 'LIBINPUT_FUZZ_36', 'a whole number', ['-1']),
    ...refused(clickpad, 'ID_INPUT_TOUCHPAD_INTEGRATION', 'internal or external', ['inside']),
  ])('%s="%s" is reported, and counts as unset', (name, value, wanted, spec) => {
    const entries = [];
    const traits = traitsOf(withUdev(spec, { [name]: value }), { log: (entry) => entries.push(entry) });
    expect({ ...traits, info: null }).toEqual({ ...traitsOf(spec), info: null });
    const message = `ignoring the udev property ${name}="${value}": it takes ${wanted}`;
    expect(entries).toMatchObject([{ level: 'warning', fault: 'file', message }]);
    expect(refusalOf(name, value)).toBe(`it takes ${wanted}`);
  });

  test('the engine says which it reads, and an empty one is unset', () => {
    const read = [
      'ID_INPUT',
      'ID_SEAT',
      'LIBINPUT_IGNORE_DEVICE',
      'MOUSE_DPI',
      'LIBINPUT_FUZZ_00',
      'MOUSE_WHEEL_CLICK_COUNT',
    ];
    const more = ['LIBINPUT_CALIBRATION_MATRIX', 'ID_INPUT_TOUCHPAD_INTEGRATION'];
    const all = [...read, ...more].flatMap((name) => [name, `X${name}`, `${name}X`]);
    expect(all.filter(readsProperty)).toEqual([...read, ...more]);
    const fine = [
      ['MOUSE_DPI', ''],
      ['ID_SEAT', 'x'],
      ['OTHER', 'x'],
      ['LIBINPUT_FUZZ_00', '0'],
      ['ID_INPUT', '0'],
    ];
    expect(fine.map((entry) => refusalOf(...entry))).toEqual(fine.map(() => null));
  });
});

test.each([
  [
    [1, 0, 0, 0, 1, 0],
    [356, 114],
  ],
  [
    [0.5, 0, 0.25, 0, 2, -0.125],
    [484, 114],
  ],
  [
    [0, -1, 1, 1, 0, 0],
    [996, 178],
  ],
  [
    [1, 0.5, 0, 0, 1, 0],
    [420, 114],
  ],
])('the calibration %j takes a point a quarter across and an eighth down to %j', (matrix, wanted) => {
  const calibration = new Calibration({ x: { min: 100, max: 1123 }, y: { min: 50, max: 561 } }, matrix);
  calibration.apply(356, 114);
  expect([calibration.x, calibration.y]).toEqual(wanted);
});
