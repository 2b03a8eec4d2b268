import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadConfig } from '../../src/index.js';
import { explainConfig } from '../../src/tools/index.js';
import { clickpad, keyboard, mouse, tablet, touchscreen, twoButtonMouse } from '../support/devices.js';
import { recordingOf } from '../support/recorder.js';
import { file, folder, Rig, SAVED_AS } from '../support/rig.js';
import { deskMouse, INPUT_CLASS, inputClass } from '../support/samples.js';

const configOf = (text) => loadConfig(file('a.conf', text));
const optionsWith = (text, spec = deskMouse) => new Rig({ config: configOf(text) }).add(spec).device?.options;
const explain = (text, ...specs) =>
  explainConfig(configOf(text), [file('devices.yml', recordingOf(...specs))]);
const LEFT = 'Option "LeftHanded" "on"';

test.each([
  ...Object.entries(SAVED_AS),
  ['lower case', (text) => text.toLowerCase()],
  ['underscores', (text) => text.replace('AccelSpeed', 'Accel_Speed')],
])('a file with %s applies', (_, save) => {
  expect(optionsWith(save(INPUT_CLASS))).toMatchObject({ accelSpeed: 0.5, buttonMapping: [3, 2, 1] });
});

test.each([
  ['MatchProduct "Pen|Desk"', true],
  ['MatchProduct "desk"', false],
  ['NoMatchProduct "Desk"', false],
  ['MatchUSBID "1A2B:0c3?"', true],
  ['MatchOS "linux"', true],
  ['MatchDevicePath "/dev/input/event*"', true],
  ['MatchIsTouchpad "no"', true],
  ['MatchIsKeyboard "yes"', false],
  ['MatchTag "x"', false],
  ['MatchDriver "libinput"', true],
  ['MatchVendor "x"', false],
  ['MatchPnPID "*"', false],
  ['Option "Name" "Desk*"', true],
  ['Option "Phys" "usb-1"', false],
  ['Option "vendor" "0x1a2b"', true],
  ['Option "keyBits" "~272-287"', true],
  ['Option "relBits" "+0-1 -8"', false],
  ['MatchIsPointr "on"', false],
  ['MatchIsPointer "maybe"', false],
])('%s reaches the mouse: %s', (line, reaches) => {
  expect(optionsWith(inputClass(line, LEFT)).leftHanded).toBe(reaches);
});

test.each([
  ['"Tapping"', clickpad, { tap: true }],
  ['"NoTappingDrag"', clickpad, { tapDrag: false }],
  ['"TappingDragLock" "yes"', clickpad, { tapDragLock: 'timeout' }],
  ['"ClickMethod" "clickfinger"', clickpad, { clickMethod: 'clickfinger' }],
  ['"SendEventsMode" "disabled-on-external-mouse"', clickpad, { sendEvents: 'disabled-on-external-mouse' }],
  ['"ScrollButton" "8"', mouse, { scrollButton: 275 }],
  ['"RotationAngle" "89.6"', mouse, { rotation: 90 }],
  ['"DragLockButtons" "8 1"', mouse, { dragLockButtons: [8, 1] }],
  ['"Emulate3Buttons" "off"', twoButtonMouse, { twoButtonMiddleEmulation: false }],
  ['"EmulateWheelButton" "2"', mouse, { emulateWheelButton: 274 }],
  ['"ZAxisMapping" "X"', mouse, { zAxisMapping: 'x' }],
  ['"Resolution" "1600"', mouse, { dpi: 1600 }],
  ['"XRelativeAxisMap" "1"', mouse, { relativeAxisMap: { REL_X: 1 } }],
  ['"CalibrationMatrix" "0 1 0 -1 0 1 0 0 1"', touchscreen, { calibrationMatrix: [0, 1, 0, -1, 0, 1] }],
  ['"AbsoluteScreen" "1"', touchscreen, { output: 1 }],
  ['"TabletToolAreaRatio" "16:9"', tablet, { areaRatio: [16, 9] }],
  ['"TabletToolPressureCurve" "0 0 0 .2 .8 1 1 1"', tablet, { pressureCurve: [0, 0, 0, 0.2, 0.8, 1, 1, 1] }],
  ['"Mode" "Relative"', tablet, { positionMode: 'relative' }],
  ['"XkbLayout" "de"', keyboard, { xkbLayout: 'de' }],
])('Option %s is understood', (option, spec, expected) => {
  expect(optionsWith(inputClass(`Option ${option}`), spec)).toMatchObject(expected);
});

test('a custom curve is put together from its lines', () => {
  expect(
    optionsWith(
      inputClass(
        'Option "AccelProfile" "custom"',
        'Option "AccelPointsMotion" "0 2"',
        'Option "AccelStepMotion" "1"',
      ),
    ).accelCustom,
  ).toEqual({ motion: { step: 1, points: [0, 2] } });
});

test.each([
  ['"Protocol" "Microsoft"', 'inputattach --microsoft'],
  ['"SampleRate" "80"', 'psmouse.rate=80'],
  ['"Taping" "on"', 'the nearest name is "Tapping"'],
  ['"AccelSpeed" "7"', 'is ignored'],
])('Option %s gets a warning with its line, and the rest of the section applies', (option, words) => {
  const rig = new Rig({ config: configOf(inputClass(`Option ${option}`, LEFT)) });
  expect([rig.add(mouse).device.options.leftHanded, rig.messages]).toEqual([
    true,
    expect.stringMatching(new RegExp(`a\\.conf:3: .*${words}`)),
  ]);
});

test('later files win, other sections are passed over, and a broken file costs only itself', () => {
  const config = loadConfig(
    folder({
      '10.conf': `Section "Screen"\n SubSection "Display"\n EndSubSection\nEndSection\n${inputClass(LEFT, 'Option "AccelSpeed" "1"')}`,
      '20.conf': 'Section "InputClass"\n Identifier "open"\n Option "NaturalScrolling"\n',
      '30.conf': inputClass('Option "AccelSpeed" "-1"'),
      'notes.txt': 'x',
    }),
  );
  expect(new Rig({ config }).add(mouse).device.options).toMatchObject({
    leftHanded: true,
    accelSpeed: -1,
    naturalScroll: false,
  });
  expect(config.problems).toMatchObject([
    { severity: 'error', file: expect.stringContaining('20.conf'), line: 1 },
  ]);
});

test('InputDevice sections take a device in the order of their Pass', () => {
  const section = (pass, speed) =>
    `Section "InputDevice"\n Identifier "p${pass}"\n Driver "evdev"\n Option "Name" "Desk*"\n Option "Pass" "${pass}"\n Option "AccelSpeed" "${speed}"\nEndSection\n`;
  expect(optionsWith(section(2, 0.2) + section(1, 0.1) + section(3, 0.3)).accelSpeed).toBe(0.1);
});

test('reloading changes, resets and ignores devices, and leaves no button down', () => {
  const path = file('a.conf', inputClass(LEFT));
  const config = loadConfig(path);
  const rig = new Rig({ config });
  const hand = rig.add(mouse).press('BTN_LEFT');
  const reload = (text) => {
    writeFileSync(path, text);
    config.reload();
  };
  reload('');
  hand.release('BTN_LEFT').press('BTN_LEFT').rest(100);
  reload(inputClass('Option "Ignore" "on"'));
  expect([rig.story(), rig.input.excluded[0].explanation]).toEqual([
    ['BTN_RIGHT down', 'BTN_RIGHT up', 'BTN_LEFT down', 'BTN_LEFT up', 'device-removed'],
    expect.stringMatching(/a\.conf:1.*Ignore/),
  ]);
  reload('');
  expect(rig.story()).toEqual(['device-added']);
});

describe('explain', () => {
  test('shows whom a section reaches, which wins, and what is unsupported', () => {
    const { sections, devices } = explain(
      inputClass('Option "ScrollMethod" "button"') + inputClass('Option "ScrollMethod" "twofinger"'),
      mouse,
      clickpad,
    );
    expect(sections[0].reaches).toHaveLength(2);
    expect(devices[0].options).toMatchObject([
      { line: 3, overriddenBy: { line: 7 } },
      { overriddenBy: null, unsupported: expect.stringContaining('two-finger') },
    ]);
  });

  test('shows the nearest device of a section that reaches none', () => {
    expect(
      explain(inputClass('MatchUSBID "1a2b:0d3c"', 'MatchProduct "Disk"'), mouse, deskMouse).sections[0]
        .nearest,
    ).toMatchObject({
      name: 'Desk Mouse',
      failing: [
        { line: 3, actual: '1a2b:0c3d' },
        { line: 4, actual: 'Desk Mouse' },
      ],
    });
  });
});
