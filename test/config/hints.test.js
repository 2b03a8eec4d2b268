import { expect, test } from 'vitest';
import { inputClass } from '../support/samples.js';
import { problemsIn, sectionWith } from './configured.js';

function hintOn(option) {
  const [problem] = problemsIn(sectionWith(option));
  const start = `3 warning: Option "${option.split(' ')[0]}" is unknown to evseat`;
  expect(problem.slice(0, start.length)).toBe(start);
  return problem.slice(start.length);
}

test.each([
  ['Taping', 'Tapping'],
  ['Tpaping', 'Tapping'],
  ['Tappin', 'Tapping'],
  ['XXkbLayout', 'XkbLayout'],
  ['EmulateB3uttons', 'Emulate3Buttons'],
  ['Emulat3eButtons', 'Emulate3Buttons'],
  ['XkbRoles', 'XkbRules'],
  ['XkbModes', 'XkbModel'],
  ['Rotatee', 'Rotate'],
  ['tap-pi-ng-', 'Tapping'],
  ['Sensitivit', 'Sensitivity'],
  ['natural-scrolling', 'NaturalScrolling'],
  ['LeftHandedly', 'LeftHanded'],
  ['NaturalScroll', 'NaturalScrolling'],
  ['tap', 'Tapping'],
  ['tap-to-click', 'Tapping'],
  ['TapAndDrag', 'TappingDrag'],
  ['drag', 'TappingDrag'],
  ['drag_lock', 'TappingDragLock'],
  ['dwt', 'DisableWhileTyping'],
  ['dwtp', 'DisableWhileTrackpointing'],
  ['pointer_accel', 'AccelSpeed'],
  ['AccelerationSpeed', 'AccelSpeed'],
  ['MiddleButtonEmulation', 'MiddleEmulation'],
  ['events', 'SendEventsMode'],
])('the hint for %s is %s', (name, meant) => {
  expect(hintOn(name)).toBe(`; the nearest name is "${meant}"`);
});

test.each([
  ['libinput Tapping Enabled', 'Tapping'],
  ['Natural Scrolling Enabled', 'NaturalScrolling'],
  ['libinput Accel Speed', 'AccelSpeed'],
  ['libinput Accel Profile Enabled', 'AccelProfile'],
  ['libinput Click Method Enabled', 'ClickMethod'],
  ['libinput Click Methods Enabled', 'ClickMethod'],
  ['libinput Button Scrolling Button', 'ScrollButton'],
  ['libinput Button Scrolling Button Lock Enabled', 'ScrollButtonLock'],
  ['libinput High Resolution Wheel Scroll Enabled', 'HighResolutionWheelScrolling'],
  ['libinput Horizontal Scroll Enabled', 'HorizontalScrolling'],
  ['libinput Tapping Button Mapping Enabled', 'TappingButtonMap'],
  ['Coordinate Transformation Matrix', 'TransformationMatrix'],
])("the hint for xinput's property %s is %s", (name, meant) => {
  expect(problemsIn(inputClass(`Option "${name}" "1"`))).toEqual([
    `3 warning: Option "${name}" is unknown to evseat; the nearest name is "${meant}"`,
  ]);
});

test.each([
  'MinZ',
  'InvZ',
  'InvertZ',
  'Invert',
  'TapButton4',
  'MinTapTime',
  'Tpaing',
  'Tappingxyz',
  'MaxZ',
  'Button4',
  'axisRelativeAxisMa',
  'Note',
  'xxTapping2',
  'positionRange',
  'XRelativeAxisMapping',
])('%s gets no hint, since any would be a guess', (name) => {
  expect(hintOn(name)).toBe('');
});

test('a name as near to one option as to another gets no hint', () => {
  expect(hintOn('XkbMode')).toContain('XkbModel');
  expect(hintOn('XkbRodes')).toBe('');
});

test('an Option line without a name is reported', () => {
  expect(problemsIn(inputClass('Option'))).toEqual(['3 warning: Option "" is unknown to evseat']);
});

test.each([
  ['Protocol Microsoft', 'run "inputattach --microsoft /dev/ttyS0"'],
  ['Protocol GlidePoint', 'inputattach --microsoft '],
  ['Protocol ThinkingMouse', 'inputattach --microsoft '],
  ['Protocol MouseSystems', 'inputattach --mousesystems '],
  ['Protocol MouseMan', 'inputattach --mouseman '],
  ['Protocol Logitech', 'inputattach --mouseman '],
  ['Protocol IntelliMouse', 'inputattach --intellimouse '],
  ['Protocol PS/2', 'psmouse.proto=bare'],
  ['Protocol IMPS/2', 'psmouse.proto=imps'],
  ['Protocol ExplorerPS/2', 'psmouse.proto=exps'],
  ['Protocol NetMousePS/2', 'psmouse.proto=any'],
  ['Protocol', 'the kernel detects the protocol'],
  ['BaudRate 9600', 'inputattach --baud 9600"'],
  ['BaudRate', 'inputattach --baud N"'],
  ['BaudRate fast', 'inputattach --baud N"'],
  ...['ClearDTR', 'ClearRTS', 'DataBits', 'StopBits', 'Parity', 'FlowControl'].map((name) => [
    name,
    'sets it up',
  ]),
  ['SampleRate 80', 'psmouse.rate=80,'],
  ['Buttons 5', 'the kernel counts the buttons'],
  ['MaxSpeed', '"AccelSpeed"'],
  ['FingerLow', 'AttrPressureRange'],
  ['PalmMinZ', 'AttrPalmPressureThreshold'],
  ['SoftButtonAreas', '"ClickMethod"'],
  ['ClickPad', 'AttrInputProp'],
  ['LeftEdge', 'touchpad-size'],
  ['AreaTopEdge', 'the whole touchpad is used'],
  ['VertHysteresis', 'fuzz'],
  ['CoastingFriction', '"KineticScrollDecay"'],
  ['EdgeMotionMaxSpeed', '"EdgeMotionSpeed"'],
  ['IgnoreAbsoluteAxes', 'AttrEventCode'],
  ['GrabDevice', 'grabs'],
  ['KeepShape', '"TabletToolAreaRatio"'],
  ['Threshold', '"TabletToolPressureRange"'],
  ['ScreenNo', '"Output"'],
  ['AutoRepeat', 'compositor'],
  ['Floating', '"Ignore"'],
  ['MaxTapMove', 'of the synaptics driver'],
  ['Emulate3Button', 'of the evdev driver'],
  ['TapTime', 'of the wacom driver'],
])('Option %s gets advice', (option, words) => {
  expect(hintOn(option)).toContain(words);
});
