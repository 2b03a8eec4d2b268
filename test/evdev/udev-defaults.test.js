import { expect, test } from 'vitest';
import { describeSpec } from '../../src/sources/virtual-spec.js';
import { clickpad, keyboard, tablet, touchscreen } from '../support/devices.js';

const [XY, MT, REL] = ['ABS_X ABS_Y', 'ABS_MT_POSITION_X ABS_MT_POSITION_Y', 'REL_X REL_Y'];
const MOUSE = `${REL} BTN_LEFT`;
const COMMON_KEYS = 'KEY_LEFTCTRL KEY_CAPSLOCK KEY_NUMLOCK';

function typesOf(text, more) {
  const words = text.split(' ').filter(Boolean);
  const starting = (...prefixes) =>
    words.filter((word) => prefixes.some((prefix) => word.startsWith(prefix)));
  const axes = Object.fromEntries(starting('ABS').map((name) => [name, { max: 9 }]));
  const spec = {
    name: 'x',
    codes: starting('KEY', 'BTN', 'REL', 'SW'),
    axes,
    properties: starting('INPUT'),
    ...more,
  };
  const { ID_INPUT, ...types } = describeSpec(spec, 'event0').udev;
  expect(new Set([ID_INPUT, ...Object.values(types)])).toEqual(new Set(['1']));
  return Object.keys(types)
    .map((name) => name.replace('ID_INPUT_', ''))
    .sort()
    .join(' ');
}

test.each([
  ['', ''],
  [`${XY} ABS_Z`, 'ACCELEROMETER'],
  [`${XY} BTN_TOUCH INPUT_PROP_ACCELEROMETER`, 'ACCELEROMETER'],
  [`${XY} ABS_Z BTN_TOUCH`, 'TOUCHSCREEN'],
  ['ABS_X ABS_Z', ''],
  ['ABS_Y BTN_TOUCH', ''],
  [XY, ''],
  [`${XY} BTN_TOOL_PEN BTN_TOOL_FINGER BTN_LEFT`, 'TABLET'],
  [`${XY} BTN_STYLUS BTN_TOUCH`, 'TABLET'],
  [`${XY} BTN_TOOL_FINGER BTN_LEFT BTN_TOUCH ${REL}`, 'TOUCHPAD'],
  [`${XY} BTN_TOOL_FINGER INPUT_PROP_DIRECT`, 'TOUCHSCREEN'],
  [`${XY} BTN_LEFT BTN_TOUCH`, 'MOUSE'],
  [`${MT} BTN_TOUCH`, 'TOUCHSCREEN'],
  [`${MT} BTN_TOOL_FINGER BTN_TOUCH`, 'TOUCHPAD'],
  [`${MT} BTN_STYLUS BTN_TOOL_FINGER BTN_LEFT`, 'TABLET'],
  [`${MT} ${XY} BTN_LEFT BTN_TOUCH`, 'MOUSE TOUCHSCREEN'],
  [`${MT} BTN_TOUCH ABS_MT_SLOT`, 'TOUCHSCREEN'],
  [`${MT} BTN_TOUCH ABS_RESERVED`, 'TOUCHSCREEN'],
  [`${MT} BTN_TOUCH ABS_MT_SLOT ABS_RESERVED`, ''],
  ['ABS_MT_POSITION_X BTN_TOUCH', ''],
  [MT, ''],
  [MOUSE, 'MOUSE'],
  ['BTN_TASK', 'MOUSE'],
  [REL, ''],
  [`${XY} BTN_STYLUS BTN_0 BTN_1`, 'TABLET TABLET_PAD'],
  [`${XY} BTN_STYLUS BTN_0`, 'TABLET'],
  [`${XY} BTN_TOOL_PEN BTN_0 BTN_1`, 'TABLET'],
  ['BTN_0 BTN_1 REL_WHEEL', 'TABLET TABLET_PAD'],
  ['BTN_0 BTN_1 REL_HWHEEL REL_X BTN_A BTN_B', 'TABLET TABLET_PAD'],
  [`BTN_0 BTN_1 REL_WHEEL ${MOUSE}`, 'MOUSE'],
  ['BTN_0 BTN_1', ''],
  ['BTN_A BTN_B', 'JOYSTICK'],
  ['BTN_A', ''],
  ['BTN_TRIGGER ABS_RX REL_WHEEL', 'JOYSTICK'],
  ['BTN_TRIGGER_HAPPY40 BTN_DPAD_RIGHT BTN_0 BTN_1', 'JOYSTICK'],
  ['BTN_A ABS_PRESSURE', ''],
  ['BTN_A BTN_TOOL_PEN', ''],
  [`${XY} BTN_A BTN_B`, 'JOYSTICK'],
  [`${MOUSE} BTN_A BTN_B`, 'JOYSTICK'],
  [`${MOUSE} BTN_A`, ''],
  [`BTN_A BTN_B ${COMMON_KEYS}`, 'JOYSTICK KEY'],
  [`BTN_A BTN_B ${COMMON_KEYS} KEY_MUTE`, 'KEY'],
  [`${MOUSE} INPUT_PROP_POINTING_STICK`, 'MOUSE POINTINGSTICK'],
  ['KEY_POWER', 'KEY'],
  ['KEY_RESERVED', 'KEY'],
  ['KEY_OK', 'KEY'],
  ['BTN_0', ''],
  ['REL_WHEEL', 'KEY'],
  ['REL_HWHEEL', 'KEY'],
  ['SW_LID', 'SWITCH'],
])('the default udev rules classify a device with "%s" as "%s"', (codes, types) => {
  expect(typesOf(codes)).toBe(types);
});

test.each([
  [MOUSE, { id: { bus: 0x18 } }, 'MOUSE POINTINGSTICK'],
  ['KEY_A', { id: { bus: 0x18 } }, 'KEY'],
  [MOUSE, { name: 'IBM TrackPoint' }, 'MOUSE POINTINGSTICK'],
  [MOUSE, { name: 'a trackpoint' }, 'MOUSE POINTINGSTICK'],
  [MOUSE, { name: 'DualPoint Stick' }, 'MOUSE POINTINGSTICK'],
  [MOUSE, { name: 'Big Trackball' }, 'MOUSE TRACKBALL'],
  ['KEY_A', { name: 'Big Trackball' }, 'KEY'],
  [MOUSE, { id: { vendor: 0x04b3, product: 0x301e } }, 'MOUSE POINTINGSTICK'],
  [MOUSE, { id: { vendor: 0x04b3, product: 0x301f } }, 'MOUSE'],
  [MOUSE, { id: { vendor: 0x04b4, product: 0x301e } }, 'MOUSE'],
  [MOUSE, { id: { bus: 5, vendor: 0x04b3, product: 0x301e } }, 'MOUSE'],
  ['KEY_A', { id: { vendor: 0x04b3, product: 0x301e } }, 'KEY'],
  ['KEY_A', { id: { bus: 5, vendor: 0x046d, product: 0xb00d } }, 'KEY MOUSE'],
  ['KEY_A', { id: { bus: 3, vendor: 0x046d, product: 0xb00d } }, 'KEY'],
  ['KEY_A', { id: { bus: 5, vendor: 0x046e, product: 0xb00d } }, 'KEY'],
  ['KEY_A', { id: { bus: 5, vendor: 0x046d, product: 0xb00e } }, 'KEY'],
])('a device with "%s" and the identity %j is classified as "%s"', (codes, identity, types) => {
  expect(typesOf(codes, identity)).toBe(types);
});

test('a keyboard has all of the first 31 keys', () => {
  expect(typesOf(keyboard.codes.slice(0, 31).join(' '))).toBe('KEY KEYBOARD');
  expect(typesOf(keyboard.codes.slice(0, 30).join(' '))).toBe('KEY');
});

test.each([
  ["a touchpad's fuzz moves into a udev property", clickpad, '8', 0],
  ["a touchscreen's fuzz moves into a udev property", touchscreen, '8', 0],
  ["a tablet's fuzz stays on its axis", tablet, undefined, 8],
])('%s', (_, spec, property, fuzz) => {
  const { udev, axes } = describeSpec(
    { ...spec, axes: { ...spec.axes, ABS_Y: { max: 99, fuzz: 8 } } },
    'event0',
  );
  expect([udev.LIBINPUT_FUZZ_00, udev.LIBINPUT_FUZZ_01, axes[1].fuzz, axes[1].max]).toEqual([
    undefined,
    property,
    fuzz,
    99,
  ]);
});
