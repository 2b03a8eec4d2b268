import { describe, expect, test } from 'vitest';
import { Calibration } from '../../src/device/calibration.js';
import { readsProperty, propertyValueError } from '../../src/device/udev-properties.js';
import { eventCode } from '../../src/index.js';
import { watchQuirks } from '../../src/quirks/usage.js';
import * as devices from '../support/devices.js';
import { traitsOf } from '../support/filter-bench.js';
import { classify } from '../../src/device/classify.js';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { describeSpec } from '../../src/sources/virtual-spec.js';

const { keyboard, mouse, trackpoint, clickpad, twoSlotPad, sizePad, touchscreen, tablet, totem } = devices;
const { absolutePointer, withQuirks, withUdev } = devices;

const withAxes = (spec, axes) => ({ ...spec, axes: { ...spec.axes, ...axes } });
const withCodes = (spec, ...codes) => ({ ...spec, codes: [...spec.codes, ...codes] });
const withId = (spec, id) => ({ ...spec, id: { ...spec.id, ...id } });
const hiding = (spec, ...names) =>
  withQuirks(spec, `AttrEventCode=${names.map((name) => `-${name}`).join(';')}`);
const tagged = (spec, ...tags) =>
  withUdev(spec, Object.fromEntries(tags.map((tag) => [`ID_INPUT_${tag}`, '1'])));
const withoutResolution = (spec) => ({
  ...spec,
  axes: Object.fromEntries(
    Object.entries(spec.axes).map(([name, axis]) => [name, { ...axis, resolution: 0 }]),
  ),
});
const has = (spec, name) => traitsOf(spec).codes.has(eventCode(name).type, eventCode(name).code);
const axisOf = (spec, name) => traitsOf(spec).codes.axis(eventCode(name).code);

describe('kinds and capabilities', () => {
  test.each([
    ['a keyboard', keyboard, 'generic', 'keyboard'],
    [
      'a keyboard with a wheel is also a pointer',
      withCodes(keyboard, 'REL_WHEEL'),
      'generic',
      'keyboard pointer',
    ],
    [
      'a keyboard with a horizontal wheel is also a pointer',
      withCodes(keyboard, 'REL_HWHEEL'),
      'generic',
      'keyboard pointer',
    ],
    ['a keyboard without ID_INPUT_KEY', withUdev(keyboard, { ID_INPUT_KEY: '0' }), 'generic', 'keyboard'],
    [
      'a trackpoint without ID_INPUT_MOUSE',
      withUdev(trackpoint, { ID_INPUT_MOUSE: '0' }),
      'generic',
      'pointer',
    ],
    [
      'a wheel does not make a touchscreen a pointer',
      withCodes(touchscreen, 'REL_WHEEL'),
      'generic',
      'touch',
    ],
    [
      'a touchscreen tagged as a tablet stays a touchscreen',
      tagged(touchscreen, 'TABLET'),
      'generic',
      'touch',
    ],
    [
      'a mouse with keys and a lid switch',
      withCodes(mouse, 'KEY_A', 'SW_LID'),
      'generic',
      'keyboard pointer switch',
    ],
    ['a tablet-mode switch', withCodes(mouse, 'SW_TABLET_MODE'), 'generic', 'pointer switch'],
    ['a keypad-slide switch', withCodes(mouse, 'SW_KEYPAD_SLIDE'), 'generic', 'pointer switch'],
    ['a dock switch is not reported', withCodes(mouse, 'SW_DOCK'), 'generic', 'pointer'],
    [
      'a switch needs ID_INPUT_SWITCH',
      withUdev(withCodes(mouse, 'SW_LID'), { ID_INPUT_SWITCH: '0' }),
      'generic',
      'pointer',
    ],
    [
      'an unreliable tablet-mode switch is hidden',
      withQuirks(withCodes(mouse, 'SW_TABLET_MODE'), 'ModelTabletModeSwitchUnreliable=1'),
      'generic',
      'pointer',
    ],
    [
      'a fake multitouch device is not a touchscreen',
      tagged(withAxes(withCodes(touchscreen, 'KEY_A'), { ABS_RESERVED: { max: 1 } }), 'TOUCHSCREEN'),
      'generic',
      'keyboard',
    ],
    [
      'a touchpad tagged as a tablet stays a touchpad',
      tagged(clickpad, 'TABLET'),
      'touchpad',
      'pointer gesture',
    ],
    [
      'a touchpad with one slot has no gestures',
      withAxes(clickpad, { ABS_MT_SLOT: { max: 0 } }),
      'touchpad',
      'pointer',
    ],
    ['a semi-mt touchpad has no gestures', devices.semiMtPad, 'touchpad', 'pointer'],
    ['a tablet', tablet, 'tablet', 'tablet-tool'],
    ['a tablet pad tagged as a touchpad stays a pad', tagged(devices.pad, 'TOUCHPAD'), 'pad', 'tablet-pad'],
    ['a totem', totem, 'totem', 'tablet-tool'],
  ])('%s', (_, spec, kind, capabilities) => {
    expect(traitsOf(spec)).toMatchObject({ kind, capabilities: capabilities.split(' '), companion: false });
  });

  const gamepad = (keys, ...buttons) =>
    tagged({ name: 'x', codes: [...keyboard.codes.slice(0, keys), ...buttons] }, 'JOYSTICK');
  test.each([
    ['a device with ten keys', gamepad(10, 'BTN_A', 'BTN_B')],
    ['a device with one joystick button', gamepad(1, 'BTN_A', 'BTN_TASK', 'BTN_TOOL_PEN', 'BTN_DPAD_UP')],
    [
      'a device with everyday keys',
      gamepad(0, 'BTN_A', 'BTN_B', 'KEY_MUTE', 'KEY_CALC', 'KEY_FILE', 'KEY_MAIL'),
    ],
    ['a tablet', tagged(withCodes(tablet, 'BTN_A', 'BTN_B'), 'JOYSTICK')],
    ['a tablet pad', tagged(gamepad(0, 'BTN_A', 'BTN_B'), 'TABLET_PAD')],
    [
      'a mouse without the joystick tag',
      withCodes(withUdev(mouse, { ID_INPUT_MOUSE: '1', ID_INPUT_JOYSTICK: '0' }), 'BTN_A', 'BTN_B'),
    ],
  ])('%s is not a joystick', (_, spec) => {
    expect(traitsOf(spec).capabilities).not.toEqual([]);
  });

  const unusable = (axis, numbers) =>
    `its axis ${axis} is unusable (${numbers}); the quirk AttrEventCode=-${axis} hides it`;
  const NO_SIZE = /^its size is unknown.*AttrSizeHint=<width>x<height> \(mm\)/;
  const NO_TOTEM = /ModelDellCanvasTotem matches it, but it lacks/;
  test.each([
    [
      'a device without ID_INPUT',
      withUdev(mouse, { ID_INPUT: '0' }),
      'udev does not tag it as an input device (ID_INPUT)',
    ],
    [
      'a device without a type',
      { name: 'x' },
      'udev gives it no type (ID_INPUT_MOUSE, ID_INPUT_KEY and so on)',
    ],
    ['an accelerometer', tagged({ name: 'x' }, 'ACCELEROMETER'), 'it is an accelerometer'],
    ['a joystick with nine keys', gamepad(9, 'BTN_TRIGGER', 'BTN_THUMBR'), 'it is a joystick'],
    [
      'a joystick with trigger-happy buttons',
      gamepad(0, 'BTN_TRIGGER_HAPPY1', 'BTN_TRIGGER_HAPPY40'),
      'it is a joystick',
    ],
    [
      'a device with only a dock switch',
      tagged({ name: 'x', codes: ['SW_DOCK'] }, 'TRACKBALL'),
      "it has no input that a compositor can use (udev's types: TRACKBALL, SWITCH)",
    ],
    [
      'a fake multitouch device with nothing else',
      withAxes(touchscreen, { ABS_RESERVED: { max: 1 } }),
      "(udev's types: none usable)",
    ],
    [
      'REL_Y without REL_X',
      hiding(mouse, 'REL_X'),
      'it has only one of REL_X and REL_Y; the quirk AttrEventCode=-REL_Y hides it',
      'AttrEventCode=-REL_Y',
    ],
    ['ABS_X without ABS_Y', hiding(tablet, 'ABS_Y'), 'only one of ABS_X and ABS_Y', 'AttrEventCode=-ABS_X'],
    [
      'ABS_MT_POSITION_X without its Y axis',
      hiding(touchscreen, 'ABS_MT_POSITION_Y'),
      'only one of ABS_MT_POSITION_X and',
      'AttrEventCode=-ABS_MT_POSITION_X',
    ],
    [
      'a resolution on only one axis',
      withAxes(tablet, { ABS_X: { max: 9 } }),
      "only one of ABS_X and ABS_Y has a resolution; an EVDEV_ABS_* entry in udev's hwdb",
    ],
    [
      'an empty axis',
      withAxes(mouse, { ABS_Z: { max: 0 } }),
      unusable('ABS_Z', '0 to 0, resolution 0'),
      'AttrEventCode=-ABS_Z',
    ],
    [
      'an axis that is too wide',
      withAxes(mouse, { ABS_Z: { min: -1, max: 2 ** 30 - 1 } }),
      'ABS_Z is unusable',
      'AttrEventCode=-ABS_Z',
    ],
    [
      'a negative resolution',
      withAxes(mouse, { ABS_Z: { max: 9, resolution: -1 } }),
      'resolution -1',
      'AttrEventCode=-ABS_Z',
    ],
    [
      'a minimum above the maximum',
      withAxes(mouse, { ABS_RESERVED: { min: 1, max: 0 } }),
      '(1 to 0,',
      'AttrEventCode=-ABS_RESERVED',
    ],
    [
      'a negative maximum',
      withAxes(mouse, { ABS_RESERVED: { max: -1 } }),
      '(0 to -1,',
      'AttrEventCode=-ABS_RESERVED',
    ],
    [
      'an empty multitouch axis',
      withAxes(mouse, { ABS_MT_PRESSURE: { max: 0 } }),
      '(0 to 0,',
      'AttrEventCode=-ABS_MT_PRESSURE',
    ],
    ['a touchpad without ABS_X', tagged(mouse, 'TOUCHPAD'), 'it is tagged as a touchpad, but lacks ABS_X'],
    ['a touchpad without BTN_TOUCH', hiding(clickpad, 'BTN_TOUCH'), 'but lacks BTN_TOUCH'],
    ['a touchpad without BTN_TOOL_FINGER', hiding(clickpad, 'BTN_TOOL_FINGER'), 'but lacks BTN_TOOL_FINGER'],
    [
      'a tablet without position axes',
      tagged(mouse, 'TABLET'),
      'it is tagged as a tablet, but has no position axes',
    ],
    [
      'a tablet without a pen',
      hiding(tablet, 'BTN_TOOL_PEN', 'BTN_STYLUS'),
      'has no pen; the quirk AttrEventCode=+BTN_TOOL_PEN',
      'AttrEventCode=+BTN_TOOL_PEN',
    ],
    [
      'a device without a tip that is tagged as a tablet',
      tagged(absolutePointer, 'TABLET'),
      'has no pen; a udev rule can clear ID_INPUT_TABLET',
    ],
    [
      'a touchscreen that is tagged as a tablet',
      withUdev(touchscreen, { ID_INPUT_TABLET: '1', ID_INPUT_TOUCHSCREEN: '0' }),
      'can clear ID_INPUT_TABLET',
    ],
    ['a tablet without a resolution', withoutResolution(tablet), NO_SIZE, 'AttrSizeHint'],
    [
      'a totem without a resolution',
      withAxes(totem, { ABS_MT_POSITION_X: { max: 9 }, ABS_MT_POSITION_Y: { max: 9 } }),
      NO_SIZE,
      'AttrSizeHint',
    ],
    ['a totem without the dial tool type', withAxes(totem, { ABS_MT_TOOL_TYPE: { max: 9 } }), NO_TOTEM],
    [
      'a totem whose touch size has no resolution',
      withAxes(totem, { ABS_MT_TOUCH_MINOR: { max: 9 } }),
      NO_TOTEM,
    ],
    ...['ABS_MT_SLOT', 'ABS_MT_TOOL_TYPE', 'ABS_MT_TOUCH_MAJOR'].map((name) => [
      `a totem without ${name}`,
      hiding(totem, name),
      NO_TOTEM,
    ]),
    [
      'a totem without multitouch positions',
      hiding(totem, 'ABS_MT_POSITION_X', 'ABS_MT_POSITION_Y'),
      NO_TOTEM,
    ],
  ])('rejects %s, and gives the reason', (_, spec, message, suggestedQuirk) => {
    expect(() => traitsOf(spec)).toThrow(message);
    expect(() => traitsOf(spec)).toThrow(expect.objectContaining({ suggestedQuirk }));
  });

  test('an axis without a name is given by its number', () => {
    const changes = { codes: { 1: [272], 3: [12] }, axes: { 12: { min: 0, max: 0 } } };
    expect(() => traitsOf(mouse, changes)).toThrow('AttrEventCode=-EV_ABS:0xc hides it');
  });
});

test.each([
  [
    'a USB mouse',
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
  [
    'a Bluetooth mouse',
    withId(mouse, { bus: 5 }),
    { externalMouse: true, emulatesHighResolutionWheel: true, protocolA: false },
  ],
  ['a PS/2 mouse', withId(mouse, { bus: 0x11 }), { externalMouse: false, typingKeyboard: false }],
  [
    'a mouse with a high-resolution wheel',
    withCodes(mouse, 'REL_WHEEL_HI_RES'),
    { emulatesHighResolutionWheel: false },
  ],
  [
    'a mouse with a high-resolution horizontal wheel',
    withCodes(mouse, 'REL_HWHEEL_HI_RES'),
    { emulatesHighResolutionWheel: false },
  ],
  ['a mouse with AttrIsVirtual', withQuirks(mouse, 'AttrIsVirtual=1'), { virtual: true }],
  ['a tablet with AttrIsVirtual', withQuirks(tablet, 'AttrIsVirtual=1'), { virtual: true }],
  [
    'a trackpoint with MOUSE_DPI',
    withUdev(trackpoint, { MOUSE_DPI: '400' }),
    { trackpoint: true, externalMouse: false, dpi: 1000 },
  ],
  ['a trackpoint without the mouse tag', withUdev(trackpoint, { ID_INPUT_MOUSE: '0' }), { mouse: true }],
  [
    'a trackpoint with only the input property',
    withUdev(trackpoint, { ID_INPUT_POINTINGSTICK: '0' }),
    { trackpoint: true },
  ],
  ['a mouse tagged as a trackpoint', tagged(mouse, 'POINTINGSTICK'), { trackpoint: true }],
  [
    'an external trackpoint',
    withQuirks(trackpoint, 'AttrPointingStickIntegration=external'),
    { externalMouse: true },
  ],
  [
    'an internal trackpoint',
    withQuirks(trackpoint, 'AttrPointingStickIntegration=internal'),
    { externalMouse: false },
  ],
  [
    'a trackpoint with only the udev tag',
    withQuirks(trackpoint, 'AttrInputProp=-INPUT_PROP_POINTING_STICK'),
    { trackpoint: true },
  ],
  [
    'a mouse that a quirk makes a trackpoint',
    withQuirks(mouse, 'AttrInputProp=+INPUT_PROP_POINTING_STICK'),
    { trackpoint: true },
  ],
  [
    'a touchpad tagged as a mouse and a trackpoint',
    tagged(withCodes(clickpad, 'REL_X', 'REL_Y'), 'MOUSE', 'POINTINGSTICK'),
    { mouse: false, relative: false, trackpoint: false },
  ],
  [
    'an absolute pointer',
    devices.absolutePointer,
    { mouse: true, relative: false, size: { width: 99.9, height: 49.9 } },
  ],
  [
    'a keyboard with relative axes',
    withUdev(withCodes(keyboard, 'REL_X', 'REL_Y'), { MOUSE_DPI: '400' }),
    { typingKeyboard: true, relative: false, dpi: 1000 },
  ],
  ['a keyboard with an incomplete row of letters', hiding(keyboard, 'KEY_P'), { typingKeyboard: false }],
  [
    'a mouse with keys but no keyboard tag',
    withUdev(withCodes(mouse, ...keyboard.codes), { ID_INPUT_KEY: '0', ID_INPUT_KEYBOARD: '0' }),
    { typingKeyboard: false },
  ],
  [
    'a touchscreen',
    touchscreen,
    { slots: 10, protocolA: false, externalMouse: false, size: { width: 320, height: 180 } },
  ],
  ['a protocol A touchscreen', devices.protocolAScreen, { slots: 10, protocolA: true }],
  ['the HP ZBook Studio G3', withQuirks(touchscreen, 'ModelHPZBookStudioG3=1'), { slots: 2 }],
  ['a protocol A touchpad', hiding(clickpad, 'ABS_MT_SLOT'), { slots: 10, protocolA: true }],
  [
    'a semi-mt touchpad without slots',
    hiding(devices.semiMtPad, 'ABS_MT_SLOT'),
    { slots: 1, protocolA: false },
  ],
])('the traits of %s', (_, spec, traits) => {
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
])('a device whose highest slot is %i gets 256 slots', (max, logged) => {
  const entries = [];
  const { slots } = traitsOf(withAxes(touchscreen, { ABS_MT_SLOT: { max } }), {
    log: (entry) => entries.push(entry),
  });
  expect([slots, entries]).toMatchObject([256, logged]);
});

describe('codes and axes', () => {
  const TOOLS = ['BTN_TOOL_MOUSE', 'BTN_TOOL_LENS'];
  test.each([
    ['MSC_TIMESTAMP is hidden by default', withCodes(mouse, 'MSC_TIMESTAMP'), 'MSC_TIMESTAMP', false],
    [
      'AttrMscTimestamp keeps MSC_TIMESTAMP',
      withQuirks(withCodes(mouse, 'MSC_TIMESTAMP'), 'AttrMscTimestamp=watch'),
      'MSC_TIMESTAMP',
      true,
    ],
    ['a quirk hides a whole event type', hiding(mouse, 'EV_REL'), 'REL_WHEEL', false],
    ['a quirk adds a button', withQuirks(mouse, 'AttrEventCode=+BTN_TASK'), 'BTN_TASK', true],
    [
      "an accelerometer's axes are hidden",
      tagged(withAxes(keyboard, { ABS_X: { max: 9 }, ABS_Z: { max: 9 } }), 'ACCELEROMETER'),
      'ABS_Z',
      false,
    ],
    ...['REL_X', 'REL_Y', 'REL_Z', 'REL_WHEEL'].map((name) => [
      `an accelerometer keeps ${name} only if that is no motion`,
      tagged(withCodes(mouse, 'REL_Z'), 'MOUSE', 'ACCELEROMETER'),
      name,
      name === 'REL_WHEEL',
    ]),
    [
      'an empty axis after ABS_MISC is hidden',
      withAxes(mouse, { ABS_RESERVED: { max: 0 } }),
      'ABS_RESERVED',
      false,
    ],
    [
      'an empty ABS_MISC and the widest range are accepted',
      withAxes(mouse, { ABS_MISC: { max: 0 }, ABS_Z: { min: 5, max: 2 ** 30 + 4 } }),
      'ABS_MISC',
      true,
    ],
    [
      'a fake multitouch device gets no ABS_X',
      withAxes(keyboard, {
        ABS_RESERVED: { max: 1 },
        ABS_MT_SLOT: { max: 1 },
        ABS_MT_POSITION_X: { max: 1 },
      }),
      'ABS_X',
      false,
    ],
    [
      'ABS_X and ABS_Y are copied from the multitouch axes',
      hiding(touchscreen, 'ABS_X', 'ABS_Y'),
      'ABS_Y',
      true,
    ],
    ['a tablet with BTN_STYLUS gets BTN_TOOL_PEN', hiding(tablet, 'BTN_TOOL_PEN'), 'BTN_TOOL_PEN', true],
    ['a tablet without BTN_STYLUS keeps BTN_TOOL_PEN', hiding(tablet, 'BTN_STYLUS'), 'BTN_TOOL_PEN', true],
    ['ABS_TILT_X alone is hidden', hiding(tablet, 'ABS_TILT_Y'), 'ABS_TILT_X', false],
    ['ABS_TILT_Y alone is hidden', hiding(tablet, 'ABS_TILT_X'), 'ABS_TILT_Y', false],
    ...TOOLS.map((tool) => [
      `${tool} is hidden on other vendors' tablets`,
      withCodes(tablet, tool),
      tool,
      false,
    ]),
    ...TOOLS.map((tool) => [
      `${tool} is kept on Wacom tablets`,
      withCodes(withId(tablet, { vendor: 0x056a }), tool),
      tool,
      true,
    ]),
    ['a semi-mt touchpad loses its multitouch axes', devices.semiMtPad, 'ABS_MT_SLOT', false],
    ['a semi-mt touchpad keeps ABS_PRESSURE', devices.semiMtPad, 'ABS_PRESSURE', true],
    [
      'a pressure pad loses ABS_PRESSURE',
      withQuirks(twoSlotPad, 'AttrInputProp=+INPUT_PROP_PRESSUREPAD'),
      'ABS_PRESSURE',
      false,
    ],
    [
      'a pressure axis with a resolution is hidden',
      withAxes(twoSlotPad, { ABS_MT_PRESSURE: { max: 255, resolution: 1 } }),
      'ABS_MT_PRESSURE',
      false,
    ],
  ])('%s', (_, spec, name, present) => {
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
    ['a touchscreen without a resolution', withoutResolution(touchscreen), null],
    [
      'a touchscreen with AttrSizeHint',
      withQuirks(withoutResolution(touchscreen), 'AttrSizeHint=160x60'),
      { width: 160, height: 60 },
    ],
    [
      'a touchscreen whose size hint gives a resolution of 1',
      withQuirks(withoutResolution(touchscreen), 'AttrSizeHint=9000x60'),
      null,
    ],
    [
      'a touchscreen with both hints',
      withQuirks(withoutResolution(touchscreen), 'AttrResolutionHint=20x30', 'AttrSizeHint=9x9'),
      { width: 160, height: 60 },
    ],
    [
      'a touchscreen with a resolution and a hint',
      withQuirks(touchscreen, 'AttrResolutionHint=20x30'),
      { width: 320, height: 180 },
    ],
    [
      'a touchscreen whose ABS_X and ABS_Y have no resolution',
      withQuirks(withAxes(touchscreen, { ABS_X: { max: 9 }, ABS_Y: { max: 9 } })),
      null,
    ],
    ['a touchpad without a resolution', withoutResolution(clickpad), { width: 4000 / 57, height: 50 }],
    [
      'a tablet whose axes do not start at 0',
      withAxes(tablet, {
        ABS_X: { min: 100, max: 1100, resolution: 10 },
        ABS_Y: { min: -9, max: 1, resolution: 2 },
      }),
      { width: 100, height: 5 },
    ],
    [
      'a device with an axis from 0 to 1',
      withAxes(devices.absolutePointer, { ABS_Y: { max: 1, resolution: 2 } }),
      null,
    ],
  ])('the size of %s', (_, spec, size) => {
    expect(traitsOf(spec).size).toEqual(size);
  });

  test('an axis that a quirk adds goes from 0 to 1, and a pad without a resolution gets one on all axes', () => {
    expect(axisOf(withQuirks(tablet, 'AttrEventCode=+ABS_PRESSURE'), 'ABS_PRESSURE').max).toBe(1);
    expect(axisOf(withoutResolution(clickpad), 'ABS_MT_POSITION_Y').resolution).toBe(48);
  });

  test.each([
    ["a multitouch screen uses udev's fuzz", touchscreen, 0x35, 0, 6],
    ["a multitouch screen prefers the kernel's fuzz", touchscreen, 0x35, 4, 4],
    ["a single-touch screen uses udev's fuzz", devices.singleTouchScreen, 0, 0, 6],
    ['a single-touch screen with a kernel fuzz is not filtered again', devices.singleTouchScreen, 0, 4, 0],
    ["a single-touch touchpad uses udev's fuzz", devices.singleTouchPad, 0, 0, 6],
    ["a tablet keeps the kernel's fuzz", tablet, 0, 4, 4],
    ["a tablet ignores udev's fuzz", tablet, 0, 0, 0],
  ])("with udev's fuzz at 6, %s", (_, spec, code, fuzz, wanted) => {
    const { axes } = describeSpec(spec, 'event0');
    const fuzzy = withUdev(spec, { LIBINPUT_FUZZ_00: '6', LIBINPUT_FUZZ_35: '6' });
    const { position } = traitsOf(fuzzy, { axes: { ...axes, [code]: { ...axes[code], fuzz } } });
    expect([position.x, position.y]).toEqual([{ ...axes[code], fuzz: wanted }, axes[code + 1]]);
  });
});

describe('touchpads', () => {
  const plain = { ...clickpad, properties: [] };
  test.each([
    [
      'a clickpad is internal and multitouch',
      clickpad,
      { internal: true, combo: false, onTablet: false, semiMt: false, multitouch: true, fingers: 5 },
    ],
    ['a clickpad has no other buttons', clickpad, { clickpad: true, oneButton: false, topButtons: false }],
    ['a Bluetooth touchpad is external', withId(clickpad, { bus: 5 }), { internal: false }],
    ['a Logitech touchpad is external', withId(clickpad, { vendor: 0x046d }), { internal: false }],
    ['a Wacom touchpad is external', withQuirks(clickpad, 'ModelWacomTouchpad=1'), { internal: false }],
    [
      'udev can mark a touchpad as external',
      withUdev(clickpad, { ID_INPUT_TOUCHPAD_INTEGRATION: 'external' }),
      { internal: false },
    ],
    [
      'udev can mark a touchpad as internal',
      withUdev(withId(clickpad, { bus: 5 }), { ID_INPUT_TOUCHPAD_INTEGRATION: 'internal' }),
      { internal: true },
    ],
    ['a quirk marks a keyboard combo', withQuirks(clickpad, 'AttrTPKComboLayout=below'), { combo: true }],
    ['fake fingers count beyond the slots', twoSlotPad, { fingers: 3 }],
    [
      'slots count beyond the fake fingers',
      withAxes(twoSlotPad, { ABS_MT_SLOT: { max: 6 } }),
      { fingers: 7 },
    ],
    [
      'a semi-mt touchpad without fake fingers counts one',
      hiding(devices.semiMtPad, 'BTN_TOOL_DOUBLETAP', 'BTN_TOOL_TRIPLETAP'),
      { semiMt: true, multitouch: false, fingers: 1, clickpad: false },
    ],
    [
      'the HP Pavilion DM4 is not multitouch',
      withQuirks(clickpad, 'ModelHPPavilionDM4Touchpad=1'),
      { multitouch: false },
    ],
    ['a single-touch touchpad is not multitouch', devices.singleTouchPad, { multitouch: false }],
    ['a left button alone implies a clickpad', plain, { clickpad: true }],
    ['a touchpad without buttons is not a clickpad', hiding(plain, 'BTN_LEFT'), { clickpad: false }],
    ['INPUT_PROP_BUTTONPAD wins over a right button', withCodes(clickpad, 'BTN_RIGHT'), { clickpad: true }],
    [
      'a quirk can remove INPUT_PROP_BUTTONPAD',
      withQuirks(withCodes(clickpad, 'BTN_RIGHT'), 'AttrInputProp=-INPUT_PROP_BUTTONPAD'),
      { clickpad: false },
    ],
    [
      'a one-button Apple touchpad is not a clickpad',
      withQuirks(plain, 'ModelAppleTouchpadOneButton=1'),
      { clickpad: false, oneButton: true },
    ],
    ['INPUT_PROP_TOPBUTTONPAD gives top buttons', devices.topButtonPad, { topButtons: true }],
  ])('%s', (_, spec, touchpad) => {
    expect(traitsOf(spec).touchpad).toMatchObject(touchpad);
  });

  const ranged = (range) =>
    withQuirks(
      withAxes(twoSlotPad, { ABS_MT_PRESSURE: { min: 10, max: 209 } }),
      `AttrPressureRange=${range}`,
    );
  test.each([
    ['no pressure axis', clickpad, { method: 'key' }],
    ['the default pressure range', twoSlotPad, { method: 'pressure', high: 30, low: 25 }],
    [
      'a very short pressure axis',
      withAxes(twoSlotPad, { ABS_MT_PRESSURE: { min: 10, max: 13 } }),
      { method: 'pressure', high: 10, low: 10 },
    ],
    ['single-touch pressure', devices.singleTouchPad, { method: 'pressure', high: 30, low: 25 }],
    ['a range that just fits the axis', ranged('209:10'), { method: 'pressure', high: 209, low: 10 }],
    ['a range above the axis', ranged('210:10'), { method: 'key' }],
    ['a range below the axis', ranged('209:9'), { method: 'key' }],
    ['AttrPressureRange=none', withQuirks(twoSlotPad, 'AttrPressureRange=none'), { method: 'key' }],
    ['a pressure pad', withQuirks(twoSlotPad, 'AttrInputProp=+INPUT_PROP_PRESSUREPAD'), { method: 'key' }],
    ['a touch size range', sizePad, { method: 'size', high: 150, low: 130 }],
    ['AttrTouchSizeRange=none', withQuirks(sizePad, 'AttrTouchSizeRange=none'), { method: 'key' }],
    ['too few slots for touch size', withAxes(sizePad, { ABS_MT_SLOT: { max: 3 } }), { method: 'key' }],
  ])('touch detection with %s', (_, spec, contact) => {
    expect(traitsOf(spec).touchpad.contact).toMatchObject(contact);
  });
});

const SIZE = { width: 50, height: 50 };
const RANGE = { high: 20, low: 10 };
test.each([
  ['a slot quirk without slots', mouse, { ModelHPZBookStudioG3: true }, 'it has no slots'],
  [
    'a switch quirk without the switch',
    mouse,
    { ModelTabletModeSwitchUnreliable: true },
    'it has no tablet-mode switch',
  ],
  [
    'a trackpoint quirk on a mouse',
    mouse,
    { AttrPointingStickIntegration: 'external' },
    'it is not a trackpoint',
  ],
  ['a clickpad quirk on a mouse', mouse, { ModelChromebook: true }, 'it is not a clickpad'],
  ['a size hint without position axes', mouse, { AttrSizeHint: SIZE }, 'it has no position axes'],
  [
    'AttrIsVirtual on a keyboard',
    keyboard,
    { AttrIsVirtual: true },
    "only debouncing, wheels and a pen's smoothing depend on it",
  ],
  [
    'ModelBouncingKeys on a keyboard',
    keyboard,
    { ModelBouncingKeys: true },
    'only the buttons of mice are debounced',
  ],
  [
    'a resolution hint if there is a resolution',
    tablet,
    { AttrResolutionHint: SIZE },
    "the kernel gives a resolution; an EVDEV_ABS_* entry in udev's hwdb can replace that",
  ],
  [
    'a size hint next to a resolution hint',
    withoutResolution(tablet),
    { AttrSizeHint: SIZE, AttrResolutionHint: SIZE },
    'AttrResolutionHint wins over it',
  ],
  [
    'a touch size range without the axis',
    clickpad,
    { AttrTouchSizeRange: RANGE },
    'it has no size axis (ABS_MT_TOUCH_MAJOR)',
  ],
  [
    'a touch size range with too few slots',
    withAxes(sizePad, { ABS_MT_SLOT: { max: 3 } }),
    { AttrTouchSizeRange: RANGE },
    'it has fewer than 5 slots',
  ],
  [
    'a pressure range next to a touch size range',
    sizePad,
    { AttrPressureRange: RANGE, AttrTouchSizeRange: RANGE },
    'touches are detected by size, since AttrTouchSizeRange wins over it',
  ],
  ['a pressure range without the axis', clickpad, { AttrPressureRange: RANGE }, 'it has no pressure axis'],
  [
    'a pressure range on a pressure pad',
    { ...twoSlotPad, properties: ['INPUT_PROP_PRESSUREPAD'] },
    { AttrPressureRange: RANGE },
    'it is a pressure pad, whose pressure axis is not used',
  ],
])('classification says why it ignores %s', (_, spec, quirks, reason) => {
  const usage = watchQuirks(quirks);
  DEVICE_OPTIONS.defaults(classify(describeSpec(spec, 'event0'), usage.quirks, { findTablet: () => null }));
  expect(usage.ignored.get(Object.keys(quirks)[0])).toBe(reason);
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
    const spec = 'calibration' in traits ? touchscreen : mouse;
    expect(traitsOf(withUdev(spec, udev))).toMatchObject(traits);
    expect(
      Object.entries(udev)
        .map((entry) => propertyValueError(...entry))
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
    ...refused(touchscreen, 'LIBINPUT_CALIBRATION_MATRIX', 'six numbers', [
      '1 0 0 0 1',
      '1,0 0 0 0 1 0',
      'x1 0 0 0 1 0',
      '1e 0 0 0 1 0',
      '1e999 0 0 0 1 0',
    ]),
    ...refused(touchscreen, 'LIBINPUT_FUZZ_36', 'a whole number', ['-1']),
    ...refused(clickpad, 'ID_INPUT_TOUCHPAD_INTEGRATION', 'internal or external', ['inside']),
    ...[clickpad, keyboard, trackpoint].flatMap((spec) =>
      refused({ ...spec, quirks: [] }, 'ID_INTEGRATION', 'internal or external', ['inside']),
    ),
  ])('%s="%s" is reported, and counts as unset', (name, value, wanted, spec) => {
    const entries = [];
    const traits = traitsOf(withUdev(spec, { [name]: value }), { log: (entry) => entries.push(entry) });
    expect({ ...traits, info: null }).toEqual({ ...traitsOf(spec), info: null });
    const message = `ignoring the udev property ${name}="${value}": it takes ${wanted}`;
    expect(entries).toMatchObject([{ level: 'warning', fault: 'file', message }]);
    expect(propertyValueError(name, value)).toBe(`it takes ${wanted}`);
  });

  test('the numbers of a calibration matrix may have exponents', () => {
    const spec = withUdev(touchscreen, { LIBINPUT_CALIBRATION_MATRIX: '1.5e0 0 1E-2 0 .1e+1 -5e-1' });
    expect(traitsOf(spec).calibration).toEqual([1.5, 0, 0.01, 0, 1, -0.5]);
  });

  test('the engine lists the properties that it reads, and treats an empty one as unset', () => {
    const read = [
      'ID_INPUT',
      'ID_SEAT',
      'LIBINPUT_IGNORE_DEVICE',
      'MOUSE_DPI',
      'LIBINPUT_FUZZ_00',
      'MOUSE_WHEEL_CLICK_COUNT',
    ];
    const more = ['LIBINPUT_CALIBRATION_MATRIX', 'ID_INPUT_TOUCHPAD_INTEGRATION', 'ID_INTEGRATION'];
    const all = [...read, ...more].flatMap((name) => [name, `X${name}`, `${name}X`]);
    expect(all.filter(readsProperty)).toEqual([...read, ...more]);
    const fine = [
      ['MOUSE_DPI', ''],
      ['ID_SEAT', 'x'],
      ['OTHER', 'x'],
      ['LIBINPUT_FUZZ_00', '0'],
      ['ID_INPUT', '0'],
    ];
    expect(fine.map((entry) => propertyValueError(...entry))).toEqual(fine.map(() => null));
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
