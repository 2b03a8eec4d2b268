import { describe, expect, test } from 'vitest';
import {
  clickpad,
  keyboard,
  mouse,
  pad,
  proTablet,
  semiMtPad,
  tablet,
  touchscreen,
  twoSlotPad,
} from '../../support/devices.js';
import { inputClass } from '../../support/samples.js';
import { outcomeOf, problemsIn, sectionWith } from '../configured.js';

const near = (value) => expect.closeTo(value, 3);

/** Each row has some lines, the options that they set, and part of the reason for each ineffective line. */
function translates(spec, rows) {
  test.each(rows)('%s', (lines, options, ...reasons) => {
    expect(outcomeOf(sectionWith(...lines.split('; ')), spec)).toEqual({
      options,
      reasons: reasons.map((reason) => expect.stringContaining(reason)),
    });
  });
}

describe('synaptics', () => {
  const fingers = (clickfingerButtonMap) => ({ clickMethod: 'clickfinger', clickfingerButtonMap });
  translates(clickpad, [
    ['TapButton1 1', { tap: true }],
    ['TapButton1 0; TapButton2 0; TapButton3 0', { tap: false }],
    ['TapButton1 2', {}, '3: one finger is always button 1'],
    ['TapButton1 1; TapButton2 3; TapButton3 2', { tap: true, tapButtonMap: 'lrm' }],
    ['TapButton2 2; TapButton3 3', { tap: true, tapButtonMap: 'lmr' }],
    ['TapButton2 3; TapButton3 3', { tap: true, tapButtonMap: 'lrm' }, '4: two and three fingers are'],
    ['TapButton2 8', {}, '3: two and three fingers are'],
    ['TapButton1 1; TapButton3 0', { tap: true }, '4: taps can only be switched off all at once'],
    ['TapButton1 0; TapButton2 3', { tap: false }, '4: "TapButton1" "0" switches all taps off'],
    ['TapButton1 1; SingleTapTimeout 250', { tap: true, tapDragTimeout: 250 }],
    ['ClickFinger1 1; ClickFinger2 3; ClickFinger3 2', fingers('lrm')],
    ['ClickFinger3 3', fingers('lmr')],
    ['ClickFinger2 2; ClickFinger3 2', fingers('lmr'), '4: two and three fingers are'],
    ['ClickFinger2 3; ClickFinger3 1', fingers('lrm'), '4: two and three fingers are'],
    ['ClickFinger2 1; ClickFinger3 2', fingers('lrm'), '3: two and three fingers are'],
    ['ClickFinger2 1; ClickFinger3 0', { clickMethod: 'button-areas' }],
    ['ClickFinger2 9', {}, '3: two and three fingers are'],
    ['ClickFinger1 3', {}, '3: one finger is always button 1'],
    ['EmulateMidButtonTime 0', { middleEmulation: false }],
    ['VertTwoFingerScroll', { scrollMethod: 'two-finger' }],
    ['VertTwoFingerScroll off', { scrollMethod: 'none' }],
    ['VertTwoFingerScroll 0; VertEdgeScroll 1', { scrollMethod: 'edge', rightEdgeScroll: 'on' }],
    ['HorizTwoFingerScroll off', { horizontalScroll: false }],
    ['HorizTwoFingerScroll on; HorizEdgeScroll on', { horizontalScroll: true, bottomEdgeScroll: 'on' }],
    [
      'HorizTwoFingerScroll off; HorizEdgeScroll on',
      { bottomEdgeScroll: 'on' },
      '3: horizontal scrolling stays on',
    ],
    ['ClickFinger1 1; CircScrollTrigger 3', {}],
    ['CircularScrolling on; CircScrollTrigger 3', { circularScroll: true }],
    ['CircScrollTrigger 0', {}, '3: circular scrolling always starts at the right edge'],
    ['CoastingSpeed 0,5', { kineticScroll: true }],
    ['CoastingSpeed 0', { kineticScroll: false }],
    ['EdgeMotionUseAlways on', { edgeMotion: 'always' }],
    ['EdgeMotionUseAlways off', { edgeMotion: 'dragging' }],
    ['FingerHigh 20', {}, '3: this touchpad does not detect touches by pressure'],
    ['PalmDetect on', { palmEdgeWidth: 8 }],
    ['PalmDetect off', { palmEdgeWidth: 0 }],
    ['PalmEdgeWidth 4; PalmDetect on', { palmEdgeWidth: 4 }, '"4" overrides it'],
    ['TouchpadOff 0', { sendEvents: 'enabled' }],
    ['TouchpadOff 1', { sendEvents: 'disabled' }],
    [
      'TouchpadOff 2; TapButton1 1',
      { tap: false, scrollMethod: 'none', rightEdgeScroll: 'off', bottomEdgeScroll: 'off' },
      'a.conf:3: Option "TouchpadOff" "2" overrides it',
    ],
    ['MinX 10', {}, '3: positionRange: unsupported'],
  ]);
  translates(semiMtPad, [
    ['EmulateMidButtonTime 1', { middleEmulationTimeout: 1 }],
    ['EmulateMidButtonTime 0', { twoButtonMiddleEmulation: false }],
  ]);
  translates({ ...twoSlotPad, quirks: ['AttrPressureRange=30:25'] }, [
    ['FingerHigh 15', { touchSensitivity: 2 }],
  ]);
  translates(mouse, [['TouchpadOff 1', {}, '3: it is for touchpads']]);
});

describe('scroll deltas', () => {
  const tallUnits = { ...clickpad.axes.ABS_Y, resolution: 80 };
  translates({ ...clickpad, axes: { ...clickpad.axes, ABS_Y: tallUnits, ABS_MT_POSITION_Y: tallUnits } }, [
    ['VertScrollDelta -57', { naturalScroll: true, verticalScrollFactor: near(2.0014) }],
    ['HorizScrollDelta -57', { horizontalScrollFactor: near(-1.0007) }],
  ]);
  translates(mouse, [
    [
      'VertScrollDelta 1; HorizScrollDelta 10',
      { naturalScroll: false, verticalScrollFactor: 1, horizontalScrollFactor: 0.1 },
    ],
    [
      'VertScrollDelta -1; HorizScrollDelta -2',
      { naturalScroll: true, verticalScrollFactor: 1, horizontalScrollFactor: 0.5 },
    ],
    [
      'VertScrollDelta -4; HorizScrollDelta 1',
      { naturalScroll: true, verticalScrollFactor: 0.25, horizontalScrollFactor: -1 },
    ],
    [
      'VertScrollDelta 11; HorizScrollDelta -90',
      {},
      '3: it is a distance on a touchpad',
      '4: it is a distance',
    ],
  ]);

  test.each([
    ['Evdev', 20, 0.05],
    ['synaptics', 2, undefined],
  ])('under the driver %s, a delta of %i gives a mouse the factor %s', (driver, delta, factor) => {
    const text =
      inputClass('Driver "mouse"') +
      inputClass(`Driver "${driver}"`) +
      sectionWith(`VertScrollDelta ${delta}`);
    expect(outcomeOf(text).options.verticalScrollFactor).toBe(factor);
  });
});

describe('evdev', () => {
  translates(touchscreen, [
    ['Calibration 100 900 950 50', { positionRange: { minX: 100, maxX: 900, minY: 950, maxY: 50 } }],
    [
      'MinX -1; MaxX 2; MinY 3; MaxY 4; SwapXY 1',
      { positionRange: { minX: -1, maxX: 2, minY: 3, maxY: 4 }, swapAxes: true },
    ],
    ['MinX 5; MaxX 5', { positionRange: { minX: 5 } }, '4: positionRange: this value is invalid'],
    ['EmulateThirdButton', { longPressTime: 1000 }],
    ['EmulateThirdButtonTimeout 750; EmulateThirdButton 1', { longPressTime: 750 }],
    [
      'EmulateThirdButton 0; EmulateThirdButtonTimeout 750',
      { longPressTime: 0 },
      '4: it needs "EmulateThirdButton" "on"',
    ],
  ]);
});

test.each([
  ["the evdev driver's InvertX inverts y after a swap", 'evdev', mouse, 'InvertX', 'on', 'invertY'],
  ["the evdev driver's InvertY inverts x after a swap", 'evdev', mouse, 'InvertY', 'on', 'invertX'],
  ['without a swap, InvertX inverts x', 'evdev', mouse, 'InvertX', 'off', 'invertX'],
  ['positions are not affected', 'evdev', touchscreen, 'InvertX', 'on', 'invertX'],
  ['other drivers are not affected', 'libinput', mouse, 'InvertX', 'on', 'invertX'],
])('inverting and swapping axes: %s', (_, driver, spec, name, swap, option) => {
  const text = inputClass(`Driver "${driver}"`, `Option "${name}"`, `Option "SwapAxes" "${swap}"`);
  expect(outcomeOf(text, spec).options).toEqual({ [option]: true, swapAxes: swap === 'on' });
});

describe('wacom', () => {
  translates(tablet, [
    ['TopX 1; TopY 2; BottomX 3; BottomY 4', { positionRange: { minX: 1, minY: 2, maxX: 3, maxY: 4 } }],
    ['PressCurve 0,5,95,100', { pressureCurve: [0, 0, 0, 0.05, 0.95, 1, 1, 1] }],
    ['Button2 3; Button3 Button +2', { remap: { BTN_STYLUS: 'BTN_RIGHT', BTN_STYLUS2: 'BTN_MIDDLE' } }],
    ['Button2 button  0', { remap: { BTN_STYLUS: [] } }],
    [
      'Button2 4; Button3 13',
      {},
      '3: a button can only be mapped to a mouse button',
      '4: a button can only be',
    ],
    ['Button2 12', { remap: { BTN_STYLUS: 'BTN_TASK' } }],
    ['Button1 3; Button8 3', {}, '3: it is for the buttons of a pad', '4: it is for the buttons of a pad'],
    ['Touch off', {}, '3: it is for touchscreens and touchpads'],
  ]);
  translates({ ...proTablet, codes: [...proTablet.codes, 'BTN_STYLUS3'] }, [
    ['Button8 1', { remap: { BTN_STYLUS3: 'BTN_LEFT' } }],
  ]);
  translates({ ...pad, codes: [...pad.codes, 'BTN_4', 'BTN_5', 'BTN_6', 'BTN_7', 'BTN_8', 'BTN_9'] }, [
    ['Button1 3; Button8 9; Button14 0', { remap: { BTN_0: 'BTN_RIGHT', BTN_3: 'BTN_EXTRA', BTN_9: [] } }],
    [
      'Button9 0; Button10 0; Button11 0; Button12 0; Button13 0',
      { remap: { BTN_4: [], BTN_5: [], BTN_6: [], BTN_7: [], BTN_8: [] } },
    ],
  ]);
  translates({ ...mouse, codes: [...mouse.codes, 'BTN_STYLUS'] }, [
    ['Button2 3', {}, '3: it is for the buttons of a pad'],
  ]);
  translates(touchscreen, [['Touch off', { sendEvents: 'disabled' }]]);
  translates(clickpad, [['Touch on', { sendEvents: 'enabled' }]]);
});

describe("the server's acceleration", () => {
  const FLAT = { accelProfile: 'flat' };
  translates(mouse, [
    ['AccelerationProfile -1; AccelerationScheme predictable; AccelerationThreshold 0', FLAT],
    ['AccelerationScheme none', FLAT],
    ['AccelerationScheme none; AccelerationProfile 0', FLAT],
    ['AccelerationProfile 1; AccelerationScheme lightweight', { accelProfile: 'adaptive' }],
    ['AccelerationProfile 2', {}, '3: evseat lacks this curve'],
    [
      'AccelerationNumerator 1; AccelerationDenominator 1; AccelerationThreshold 0; AccelerationProfile 0',
      FLAT,
    ],
    ['AccelerationDenominator 2', FLAT],
    ['AccelerationNumerator 11; AccelerationDenominator 4', { accelSpeed: 0.5 }],
    [
      'AccelerationNumerator 5; AccelerationThreshold 4',
      { accelSpeed: 1 },
      '4: the speed at which acceleration starts',
    ],
    ['AccelerationNumerator 3; AccelerationProfile -1', FLAT, '3: another line switches acceleration off'],
    ['ConstantDeceleration 2,5', { sensitivity: 0.4 }],
  ]);
  translates(keyboard, [['AccelerationProfile -1', {}, '3: accelProfile: unsupported']]);
});

test.each([
  ['TapButton1', '0 to 32, whole'],
  ['SingleTapTimeout', '10 to 2000 ms, whole'],
  ['EmulateMidButtonTime', '0 to 1000 ms, whole'],
  ['CircScrollTrigger', '0 to 8, whole'],
  ['CoastingSpeed', '0 to 10000'],
  ['FingerHigh', '1 to 65535, whole'],
  ['TouchpadOff', '0 to 2, whole'],
  ['VertScrollDelta 0', '-10000 to -1 units, whole; or 1 to 10000 units, whole'],
  ['TopX', '-2147483648 to 2147483647 units, whole'],
  ...['1 2 3', '1 2 3 4 5', '1 1 3 4', '1 2 3 3', '1 2 3 4.5'].map((list) => [
    `Calibration ${list}`,
    'four whole numbers: min-x max-x min-y max-y',
  ]),
  ['EmulateThirdButtonTimeout', '1 to 10000 ms, whole'],
  ...['0 0 100', '0 -1 100 100', '0 0 101 100'].map((list) => [
    `PressCurve ${list}`,
    'x1,y1,x2,y2, each from 0 to 100',
  ]),
  ['Button2 key a', '0 to 32, whole'],
  ['Button2 1button 2', '0 to 32, whole'],
  ['AccelerationProfile 8', '-1 to 7, whole'],
  ['AccelerationScheme', 'predictable, lightweight, none'],
  ['AccelerationNumerator', '1 to 10000, whole'],
  ['AccelerationDenominator 0', '1 to 10000, whole'],
  ['AccelerationThreshold', '0 to 10000, whole'],
  ['ConstantDeceleration 0', '0.01 to 100'],
])('Option %s is refused, since it takes %s', (option, values) => {
  expect(problemsIn(sectionWith(option)).map((problem) => problem.split('it takes ')[1])).toEqual([values]);
});
