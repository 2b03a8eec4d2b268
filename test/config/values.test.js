import { expect, test } from 'vitest';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { readOption } from '../../src/config/xorg-options.js';
import { clickpad, keyboard, mouse, tablet, touchscreen, twoButtonMouse } from '../support/devices.js';
import { inputClass } from '../support/samples.js';
import { outcomeOf, problemsIn, sectionWith } from './configured.js';

const [LEFT, RIGHT, MIDDLE, SIDE, EXTRA] = [272, 273, 274, 275, 276];
const CUSTOM = 'AccelProfile custom';

test.each([
  ['Tapping', clickpad, { tap: true }],
  ['Tapping False', clickpad, { tap: false }],
  ['NoTappingDrag', clickpad, { tapDrag: false }],
  ['NoTappingDrag off', clickpad, { tapDrag: true }],
  ['TappingDragLock', clickpad, { tapDragLock: 'timeout' }],
  ['LockedDrags 0', clickpad, { tapDragLock: 'off' }],
  ['TappingDragLock Sticky', clickpad, { tapDragLock: 'sticky' }],
  ['VertEdgeScroll 1', clickpad, { rightEdgeScroll: 'on' }],
  ['VertEdgeScroll no', clickpad, { rightEdgeScroll: 'off' }],
  ['HorizEdgeScroll yes', clickpad, { bottomEdgeScroll: 'on' }],
  ['HorizEdgeScroll 0', clickpad, { bottomEdgeScroll: 'off' }],
  ['EdgeMotion on', clickpad, { edgeMotion: 'dragging' }],
  ['EdgeMotion false', clickpad, { edgeMotion: 'off' }],
  ['MultiFingerDrag 3', clickpad, { multiFingerDrag: 'three' }],
  ['MultiFingerDrag 4', clickpad, { multiFingerDrag: 'four' }],
  ['MultiFingerDrag 3fg', clickpad, { multiFingerDrag: 'three' }],
  ['MultiFingerDrag 4fg', clickpad, { multiFingerDrag: 'four' }],
  ['MultiFingerDrag on', clickpad, { multiFingerDrag: 'three' }],
  ['MultiFingerDrag disabled', clickpad, { multiFingerDrag: 'off' }],
  ['ClickMethod buttonareas', clickpad, { clickMethod: 'button-areas' }],
  ['SendEventsMode off', clickpad, { sendEvents: 'disabled' }],
  ['SendEventsMode on', clickpad, { sendEvents: 'enabled' }],
  ['SendEventsMode disabled-on-external-mouse', clickpad, { sendEvents: 'disabled-on-external-mouse' }],
  ['DisableWhileTypingTimeout 300 ms', clickpad, { disableWhileTypingTimeout: 300 }],
  ['DisableWhileTypingTravel 2,5mm', clickpad, { disableWhileTypingTravel: 2.5 }],
  ['CircularScrolling', clickpad, { circularScroll: true }],
  ['ScrollButton 1', mouse, { scrollButton: LEFT }],
  ['ScrollButton 3', mouse, { scrollButton: RIGHT }],
  ['ScrollButton 4', mouse, { scrollButton: SIDE }],
  ['ScrollButton 5', mouse, { scrollButton: EXTRA }],
  ['ScrollButton 8', mouse, { scrollButton: SIDE }],
  ['ScrollButton 0x112', mouse, { scrollButton: MIDDLE }],
  ['ScrollButton 256', { ...mouse, codes: [...mouse.codes, 'BTN_0'] }, { scrollButton: 256 }],
  ['ScrollButton btn_extra', mouse, { scrollButton: EXTRA }],
  ['ScrollButton Middle', mouse, { scrollButton: MIDDLE }],
  ['ScrollButton none', mouse, { scrollButton: 0 }],
  ['EmulateWheelButton 2', mouse, { emulateWheelButton: MIDDLE }],
  ['RotationAngle 89,6', mouse, { rotation: 90 }],
  ['RotationAngle 359.7', mouse, { rotation: 0 }],
  ['AccelSpeed -0,25', mouse, { accelSpeed: -0.25 }],
  ['Sensitivity 12,5', mouse, { sensitivity: 12.5 }],
  ['Sensitivity 0,125', mouse, { sensitivity: 0.125 }],
  ['Sensitivity 1,1250', mouse, { sensitivity: 1.125 }],
  ['Sensitivity 1,5', mouse, { sensitivity: 1.5 }],
  ['Resolution 0X640', mouse, { dpi: 1600 }],
  ['EdgeMotionSpeed 90 pixels a second', clickpad, { edgeMotionSpeed: 90 }],
  ['TabletToolArea [0,1;0,2 0,8 0,9]', tablet, { area: [0.1, 0.2, 0.8, 0.9] }],
  ['ButtonMapping 10 2', mouse, { buttonMapping: [10, 2] }],
  ['ToolWidthAbsoluteAxisMap -1', tablet, { absoluteAxisMap: { ABS_TOOL_WIDTH: -1 } }],
  ['AccelSpeed ,5', mouse, { accelSpeed: 0.5 }],
  ['AccelSpeed 1,000', mouse, { accelSpeed: 1 }],
  ['Resolution 1600', mouse, { dpi: 1600 }],
  ['DragLockButtons side left', mouse, { dragLockButtons: [8, 1] }],
  ['ButtonMapping 1,0 BTN_RIGHT', mouse, { buttonMapping: [1, 0, 3] }],
  ['ButtonMapping 1 2 3 5 4', mouse, { buttonMapping: [1, 2, 3, 5, 4] }],
  ['XAxisMapping 6,7', mouse, { xAxisMapping: [6, 7] }],
  ['XAxisMapping left right', mouse, { xAxisMapping: [1, 3] }],
  ['YAxisMapping side extra', mouse, { yAxisMapping: [8, 9] }],
  ['ZAxisMapping X', mouse, { zAxisMapping: 'x' }],
  ['Emulate3Buttons on', mouse, { middleEmulation: true }],
  ['Emulate3Buttons off', twoButtonMouse, { twoButtonMiddleEmulation: false }],
  ['XRelativeAxisMap 1', mouse, { relativeAxisMap: { REL_X: 1 } }],
  ['HWheelRelativeAxisButtons 8 9', mouse, { relativeAxisButtons: { REL_HWHEEL: [8, 9] } }],
  ['TiltXAbsoluteAxisMap -1', tablet, { absoluteAxisMap: { ABS_TILT_X: -1 } }],
  ['BreakAbsoluteAxisMap -1', tablet, { absoluteAxisMap: { ABS_BRAKE: -1 } }],
  ['CalibrationMatrix 0 1 0 -1 0 1 0 0 1', touchscreen, { calibrationMatrix: [0, 1, 0, -1, 0, 1] }],
  ['CalibrationMatrix 0,5 0 0,25 0 0,5 0', touchscreen, { calibrationMatrix: [0.5, 0, 0.25, 0, 0.5, 0] }],
  ['CalibrationMatrix 1,0,0 0,2,0', touchscreen, { calibrationMatrix: [1, 0, 0, 0, 2, 0] }],
  ['TransformationMatrix 2 0 0 0 2 0', mouse, { transformationMatrix: [2, 0, 0, 0, 2, 0, 0, 0, 1] }],
  [
    'TransformationMatrix 0,5, 0, 0, 0, 1, 0, 0, 0, 2',
    mouse,
    { transformationMatrix: [0.5, 0, 0, 0, 1, 0, 0, 0, 2] },
  ],
  ['AbsoluteScreen 1', touchscreen, { output: 1 }],
  ['AbsoluteScreen -1', touchscreen, { output: '' }],
  ['Output HDMI-A-1', touchscreen, { output: 'HDMI-A-1' }],
  ['LongPressTime 600', touchscreen, { longPressTime: 600 }],
  ['TouchGestures', touchscreen, { touchGestures: true }],
  ['MaxTouches 1', touchscreen, { maxTouches: 1 }],
  ['TabletToolAreaRatio 16:9', tablet, { areaRatio: [16, 9] }],
  ['TabletToolAreaRatio Default', tablet, { areaRatio: [] }],
  ['TabletToolPressureCurve 0,0 0,1 1,0 1,1', tablet, { pressureCurve: [0, 0, 0, 1, 1, 0, 1, 1] }],
  ['TabletToolPressureRange 0,1 0,9', tablet, { toolPressureRange: [0.1, 0.9] }],
  ['Rotate CCW', tablet, { tabletRotation: 'ccw' }],
  ['XkbLayout us,de', keyboard, { xkbLayout: 'us,de' }],
  ['XkbVariant 1,5', keyboard, { xkbVariant: '1,5' }],
  ['XkbVariant', keyboard, { xkbVariant: '' }],
  ['StickyKeys', keyboard, { stickyKeys: true }],
  ['MouseKeys yes', keyboard, { mouseKeys: true }],
  ['SlowKeysDelay 300', keyboard, { slowKeysDelay: 300 }],
  ['BounceKeysDelay 40ms', keyboard, { bounceKeysDelay: 40 }],
  ['DwellClickTime 900', mouse, { dwellClickTime: 900 }],
  ['WheelDebounceTime 80', mouse, { wheelDebounceTime: 80 }],
  ['VerticalScrollFactor -1,5', mouse, { verticalScrollFactor: -1.5 }],
  ['HorizontalScrollFactor 2', mouse, { horizontalScrollFactor: 2 }],
])('Option %s is understood', (option, spec, expected) => {
  expect(outcomeOf(sectionWith(option), spec).options).toEqual(expected);
});

test('each option has a name in files, or is set by those of the drivers', () => {
  expect(DEVICE_OPTIONS.names.filter((name) => !DEVICE_OPTIONS.declarations[name].xorg)).toEqual([
    'positionRange',
  ]);
});

test.each([
  ['KEY_CAPSLOCK=KEY_ESC', { KEY_CAPSLOCK: 'KEY_ESC' }],
  [
    'capslock -> escape, side: ctrl + shift + z;',
    { KEY_CAPSLOCK: 'KEY_ESC', BTN_SIDE: ['KEY_LEFTCTRL', 'KEY_LEFTSHIFT', 'KEY_Z'] },
  ],
  [
    'F1=Control+Alt+1 F2=Super F3=Meta',
    { KEY_F1: ['KEY_LEFTCTRL', 'KEY_LEFTALT', 'KEY_1'], KEY_F2: 'KEY_LEFTMETA', KEY_F3: 'KEY_LEFTMETA' },
  ],
  ['A=>B  C  =  D  +  E', { KEY_A: 'KEY_B', KEY_C: ['KEY_D', 'KEY_E'] }],
  ['{KEY_A:KEY_B,  }', { KEY_A: 'KEY_B' }],
  ['Ctrl+T=none', { 'KEY_LEFTCTRL+KEY_T': [], 'KEY_RIGHTCTRL+KEY_T': [] }],
  ['{ ctrl+t: [] }', { 'KEY_LEFTCTRL+KEY_T': [], 'KEY_RIGHTCTRL+KEY_T': [] }],
  ['LeftMeta + LeftShift + F23 = RightCtrl', { 'KEY_LEFTMETA+KEY_LEFTSHIFT+KEY_F23': 'KEY_RIGHTCTRL' }],
  [
    'Shift+Shift=CapsLock',
    { 'KEY_LEFTSHIFT+KEY_RIGHTSHIFT': 'KEY_CAPSLOCK', 'KEY_RIGHTSHIFT+KEY_LEFTSHIFT': 'KEY_CAPSLOCK' },
  ],
  [
    'Win+Del=AltGr',
    { 'KEY_LEFTMETA+KEY_DELETE': 'KEY_RIGHTALT', 'KEY_RIGHTMETA+KEY_DELETE': 'KEY_RIGHTALT' },
  ],
  ['PgUp=PgDn Ins=Return', { KEY_PAGEUP: 'KEY_PAGEDOWN', KEY_INSERT: 'KEY_ENTER' }],
  ['Ctrl=Esc F1=[]', { KEY_LEFTCTRL: 'KEY_ESC', KEY_F1: [] }],
  [
    'Super+Shift+A=B',
    Object.fromEntries(
      ['LEFTMETA+KEY_LEFT', 'LEFTMETA+KEY_RIGHT', 'RIGHTMETA+KEY_LEFT', 'RIGHTMETA+KEY_RIGHT'].map((keys) => [
        `KEY_${keys}SHIFT+KEY_A`,
        'KEY_B',
      ]),
    ),
  ],
  [
    'swipe-3-left=Ctrl+WheelUp F1=wheel_down',
    { SWIPE_3_LEFT: ['KEY_LEFTCTRL', 'WHEEL_UP'], KEY_F1: 'WHEEL_DOWN' },
  ],
  ['Insert=none Left=btn_left', { KEY_INSERT: [], KEY_LEFT: 'BTN_LEFT' }],
  [
    "{ BTN_SIDE: ['KEY_LEFTCTRL', 'KEY_Z',], KEY_F1: KEY_F2, }",
    { BTN_SIDE: ['KEY_LEFTCTRL', 'KEY_Z'], KEY_F1: 'KEY_F2' },
  ],
])('Remap %s', (text, remap) => {
  expect(outcomeOf(sectionWith(`Remap ${text}`), keyboard).options).toEqual({ remap });
});

test('Remap lines are combined, the later one wins for the same key, and an empty one clears them', () => {
  const lines = ['Remap F1=A F2=B', 'Remap F3=C', 'Remap F2=D'];
  expect(outcomeOf(sectionWith(...lines), keyboard)).toEqual({
    options: { remap: { KEY_F1: 'KEY_A', KEY_F2: 'KEY_D', KEY_F3: 'KEY_C' } },
    reasons: [],
  });
  expect(outcomeOf(sectionWith(...lines, 'Remap {}', 'Remap F4=E'), keyboard).options).toEqual({
    remap: { KEY_F4: 'KEY_E' },
  });
});

test('RemapTap lines are combined, apart from those of Remap', () => {
  const lines = ['RemapTap CapsLock=Esc', 'Remap CapsLock=Ctrl', 'RemapTap Shift=KP1', 'RemapTapTime 300 ms'];
  expect(outcomeOf(sectionWith(...lines), keyboard).options).toEqual({
    remap: { KEY_CAPSLOCK: 'KEY_LEFTCTRL' },
    remapTap: { KEY_CAPSLOCK: 'KEY_ESC', KEY_LEFTSHIFT: 'KEY_KP1' },
    remapTapTime: 300,
  });
});

test.each([
  ['SWIPE_3_UP=A', touchscreen, 'touchscreens with touchGestures'],
  ['SWIPE_5_UP=A', clickpad, 'touchpads with up to four fingers'],
  ['LeftCtrl+WHEEL_UP=A', clickpad, 'mice with that wheel'],
  ['EDGE_TOP=A RING_CW=B', clickpad, 'it acts only on touchscreens'],
])('Remap %s is reported on a device that cannot produce it', (text, device, words) => {
  expect(outcomeOf(sectionWith(`Remap ${text}`), device).reasons).toEqual([expect.stringContaining(words)]);
});

test.each([
  ['Ctrl-T', undefined],
  ['Hyper', undefined],
  ['Cmd', undefined],
  ['Bakspace', 'KEY_BACKSPACE'],
  ['BTN_SIED', 'BTN_SIDE'],
  ['WheelUpp', 'WHEEL_UP'],
])('for the unknown name %s, the suggestion is %s', (name, meant) => {
  const read = () => readOption('Remap', `${name}=none`);
  expect(read).toThrow(new RegExp(`or a gesture${meant ? `; did you mean ${meant}\\?` : ''}$`));
});

test("the mouse driver's ButtonMapping has no entries for scrolling", () => {
  const mapping = (list) =>
    outcomeOf(inputClass('Driver "Mouse"', `Option "ButtonMapping" "${list}"`)).options.buttonMapping;
  expect([mapping('3 2 1'), mapping('3 2 1 9')]).toEqual([
    [3, 2, 1],
    [3, 2, 1, 4, 5, 6, 7, 9],
  ]);
});

test.each([
  ['0,0 0,5 1,5', [0, 0.5, 1.5]],
  ['0;0,5;2', [0, 0.5, 2]],
  ['0.0 0,5', [0, 0.5]],
  ['0,1,5', [0, 1, 5]],
  ['0, 1, 5', [0, 1, 5]],
  ['0.5,1 2', [0.5, 1, 2]],
  ['0,5', [0, 5]],
])('the points "%s" are %j', (text, points) => {
  const { options } = outcomeOf(sectionWith(CUSTOM, `AccelPointsMotion ${text}`, 'AccelStepMotion 1,5'));
  expect(options.accelCustom).toEqual({ motion: { step: 1.5, points } });
});

test('a curve needs points, its step is 1 unless given, and a step of 0 switches it off', () => {
  const lines = [
    'AccelPointsFallback 0 2',
    'AccelStepMotion 2',
    'AccelPointsScroll 0 3',
    'AccelStepScroll 0',
  ];
  expect(outcomeOf(sectionWith(CUSTOM, ...lines)).options).toEqual({
    accelProfile: 'custom',
    accelCustom: { fallback: { step: 1, points: [0, 2] } },
  });
});

test.each([
  ['AccelSpeed 7', '"7" is invalid; it takes -1 to 1'],
  ['AccelSpeed', '"on" is invalid'],
  ['AccelSpeed 0,5,5', '"0,5,5" is invalid'],
  ['Resolution 1,000', '"1,000" is ambiguous; write 1000 or 1.000'],
  ['Resolution 1,600', '"1,600" is ambiguous; write 1600 or 1.600'],
  ['Resolution +120,000', 'is ambiguous'],
  ['Resolution 1000,000x', 'is invalid'],
  ['Resolution x1,000', 'is invalid'],
  ['TappingTimeout ~20 ms', 'is invalid'],
  ['TappingTimeout 20 ms?', 'is invalid'],
  ['ScrollButton 2x', 'is invalid'],
  ['ScrollButton -2', 'is invalid'],
  ['Remap {F1:2}', 'a result is a name or a list of names'],
  ['TappingTimeout 20 s', '"20 s" is invalid'],
  ['TappingTimeout 20 m', '"20 m" is invalid'],
  ['RotationAngle 360', '"360" is invalid'],
  ['ScrollButton REL_X', '"REL_X" is invalid'],
  ['ButtonMapping 1 elbow', '"1 elbow" is invalid'],
  ['CalibrationMatrix 1 0 0 0 1 0 0 0 2', 'is invalid'],
  ['AccelPointsMotion 1', '"1" is invalid'],
  ['AccelPointsMotion', '"" is invalid'],
  ['AccelStepMotion', '"" is invalid'],
  ['AccelStepMotion -1', '"-1" is invalid'],
  ['QRelativeAxisMap 1', '"1" is invalid'],
  ['Remap F1', '"F1" is invalid'],
  ['Remap F1=F2 F3=F4=F5', 'is invalid'],
  ['Remap F1=Nothing', '"Nothing" is not a key, a button or a gesture'],
  ['Remap CapsLok=Esc', 'did you mean KEY_CAPSLOCK?'],
  ['Remap SWIPE_3_LFET=Esc', 'did you mean SWIPE_3_LEFT?'],
  ['Remap F1=TAP_4', 'TAP_4 cannot be a result'],
  ['Remap WHEEL_UP+A=B', 'WHEEL_UP cannot be held, so it must come last'],
  ['Remap A+A=B', 'has the same key twice'],
  ['Remap A+=B', 'a name is missing'],
  ['Remap A+B+C+D+E+F+G+H+I=none', 'a chord has at most 8 keys'],
  ['RemapTap Ctrl+A=B', 'not a chord'],
  ['RemapTap TAP_4=B', 'TAP_4 cannot be held or tapped'],
  ['NoAccelSpeed 0.5', 'only "on" or "off" can follow a name that starts with No, not "0.5"'],
])('Option %s gets a warning, and the rest of the section applies', (option, words) => {
  const text = sectionWith(option, 'LeftHanded');
  const [problem, ...others] = problemsIn(text);
  expect(problem).toContain(`3 warning: Option "${option.split(' ')[0]}" is ignored: `);
  expect([problem, others, outcomeOf(text).options]).toEqual([
    expect.stringContaining(words),
    [],
    { leftHanded: true },
  ]);
});
