import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { matchSections } from '../../src/config/matching.js';
import { describeSpec } from '../../src/sources/virtual-spec.js';
import { clickpad, keyboard, pad, tablet, touchscreen, withUdev } from '../support/devices.js';
import { folder, Rig } from '../support/rig.js';
import { deskMouse, inputClass } from '../support/samples.js';
import { configOf, outcomeOf, problemsIn } from './configured.js';

const infoOf = (spec, more) => ({ ...describeSpec(spec, 'event3'), ...more });
const MOUSE = infoOf(
  withUdev(
    {
      ...deskMouse,
      id: { ...deskMouse.id, version: 0x111 },
      codes: [...deskMouse.codes, 'MSC_SCAN', 'LED_CAPSL'],
    },
    {
      ID_VENDOR: 'Acme_Inc',
      ID_VENDOR_FROM_DATABASE: 'Acme Corp.',
      DEVLINKS: '/dev/input/by-id/desk /dev/input/by-path/left',
      'ID_INPUT.tags': 'red,big',
    },
  ),
  { phys: 'usb-1/input0' },
);

/** Returns whether a line matches a device, and the device's value as `config explain` shows it. */
function evaluate(line, info = MOUSE) {
  const [{ section, target, applies }] = matchSections(configOf(inputClass(line)).sections, info);
  return [applies, section.conditions[0].actual(target)];
}

describe.each([
  [
    'MatchProduct',
    'Desk Mouse',
    ['Desk', 'sk Mo', 'Pen|Mouse', 'Desk\u00a0Mouse'],
    ['desk', 'Desk*', 'Pen|Pad'],
  ],
  ['MatchVendor', 'Acme_Inc, Acme Corp.', ['_Inc', 'Corp'], ['acme', 'Desk']],
  [
    'MatchDevicePath',
    '/dev/input/event3, /dev/input/by-id/desk, /dev/input/by-path/left',
    ['/dev/input/event*', ' */left '],
    ['/dev/input/events*', 'event3'],
  ],
  ['MatchOS', 'Linux', ['linux', 'FreeBSD | LINUX'], ['Lin']],
  ['MatchPnPID', '(none)', [], ['*']],
  ['MatchUSBID', '1a2b:0c3d', ['1a2b:0c3d', '1A2B:*'], ['1a2b', '1a2b:c3d', '0c3d:1a2b']],
  ['MatchDriver', 'libinput', ['LibInput', 'evseat'], ['evdev', 'wacom', 'synaptics']],
  ['MatchTag', 'red, big', ['big', 'blue|red'], ['Red', 're']],
  ['MatchLayout', '(implicit)', ['', '(implicit)'], ['Main']],
  ['MatchIsPointer', 'on', ['on', 'True', '1'], ['off', 'no']],
  ['MatchIsTouchpad', 'off', ['off'], ['on']],
])('%s', (keyword, actual, fitting, others) => {
  test('matches the right values, and its NoMatch form matches the others', () => {
    for (const value of [...fitting, ...others]) {
      const fits = fitting.includes(value);
      expect([value, evaluate(`${keyword} "${value}"`)]).toEqual([value, [fits, actual]]);
      expect([value, evaluate(`No${keyword} "${value}"`)]).toEqual([value, [!fits, actual]]);
    }
  });
});

test.each([
  [
    'Device',
    '/dev/input/event3',
    ['/dev/input/event?'],
    ['/dev/input/event4', '/dev/ttyS0', '/x/dev/psaux', '/dev/mousetrap'],
  ],
  ['Device', 'on', ['/dev/input/mice', '/dev/input/mouse12', '/dev/mouse', '/dev/psaux'], []],
  ['Name', 'Desk Mouse', ['Desk*', 'Pen|*Mouse'], ['Desk']],
  ['Phys', 'usb-1/input0', ['usb-1/*'], ['usb-2/*']],
  ['bustype', '0x0003', ['3', '0x3', '0'], ['5']],
  ['vendor', '0x1a2b', ['1A2B', ' 0x1a2b', '06699'], ['6699', '0c3d']],
  ['product', '0x0c3d', ['0c3d'], ['1a2b']],
  ['version', '0x0111', ['0111', '273'], ['111']],
  ['evBits', '0 1 2 4 17', ['+0-2 -3'], ['+3']],
  [
    'keyBits',
    '272 273 274 275 276',
    ['+272-276', ' ~1 ~276-280', '-277 -271'],
    ['+272-277', '+271-276', '~1-271', '-276'],
  ],
  ['relBits', '0 1 8 6', ['+0-1  +8', '+0 -2 ~6'], ['+0-1 -8', '+0 +2', '-2 -6']],
  ['absBits', '(none)', ['-0-63'], ['~0-63']],
  ['mscBits', '4', ['+4'], ['-4']],
  ['ledBits', '1', ['+1'], ['+0']],
  ['sndBits', '(none)', ['-0'], ['+0']],
  ['ffBits', '(none)', ['-80'], ['+80']],
])('Option "%s" chooses devices', (name, actual, fitting, others) => {
  for (const value of [...fitting, ...others]) {
    expect([value, evaluate(`Option "${name}" "${value}"`)]).toEqual([
      value,
      [fitting.includes(value), actual],
    ]);
  }
});

test('a type without codes does not count among the evBits', () => {
  expect(evaluate('Option "evBits" "-3"', { ...MOUSE, codes: { 0: [0], 1: [272], 3: [] } })).toEqual([
    true,
    '0 1',
  ]);
});

test('Option "Device" follows a link, takes a serial port for serial mice, and the mice node for touchpads too', () => {
  const node = `${folder({ event: '' })}/event`;
  symlinkSync(node, `${node}-link`);
  expect(evaluate(`Option "Device" "${node}-link"`, { ...MOUSE, node })[0]).toBe(true);
  expect(evaluate('Option "Device" "/dev/ttyS0"', { ...MOUSE, id: { bus: 0x13 } })[0]).toBe(true);
  expect(
    [clickpad, keyboard].map((spec) => evaluate('Option "Device" "/dev/psaux"', infoOf(spec))[0]),
  ).toEqual([true, false]);
});

test('odd characters in the name of a device need not be typed', () => {
  const info = { ...MOUSE, name: 'Jo’s\u00a0Mouse' };
  const lines = [`MatchProduct "Jo's Mouse"`, `Option "Name" "Jo's M*"`, 'Option "Name" "Jo?s?Mouse"'];
  expect(lines.map((line) => evaluate(line, info)[0])).toEqual([true, true, true]);
});

test('MatchPnPID reads the IDs of the PnP parent', () => {
  const root = folder({ 'pnp0/00:05/id': 'PNP0f13\nWACf004\n' });
  const info = { ...MOUSE, syspath: `${root}/pnp0/00:05/input/input3/event3` };
  expect(evaluate('MatchPnPID "WACf*"', info)).toEqual([true, 'PNP0f13, WACf004']);
  expect(evaluate('MatchPnPID "*"', { ...MOUSE, syspath: `${root}/pnp0/00:06/input` })).toEqual([
    false,
    '(none)',
  ]);
});

const TYPES = {
  Keyboard: 'KEYBOARD',
  Pointer: 'MOUSE',
  Joystick: 'JOYSTICK',
  Tablet: 'TABLET',
  TabletPad: 'TABLET_PAD',
  Touchpad: 'TOUCHPAD',
  Touchscreen: 'TOUCHSCREEN',
};

test.each([...Object.entries(TYPES), ['Keyboard', 'KEY']])(
  'MatchIs%s alone holds for ID_INPUT_%s',
  (type, tag) => {
    const holding = (value) =>
      Object.keys(TYPES).filter(
        (each) => evaluate(`MatchIs${each}`, { ...MOUSE, udev: { [`ID_INPUT_${tag}`]: value } })[0],
      );
    expect([holding('1'), holding('0')]).toEqual([[type], []]);
  },
);

const byWacom = (spec) => ({ ...spec, id: { vendor: 0x056a } });

test.each([
  ['a tablet', tablet, 'libinput, wacom'],
  ['a tablet pad', withUdev(pad, { ID_INPUT_TABLET: '0' }), 'libinput, wacom'],
  ['a Wacom touchscreen', byWacom(touchscreen), 'libinput, wacom'],
  ['a Wacom touchpad', byWacom(clickpad), 'libinput, wacom'],
  ['a Wacom keyboard', byWacom(keyboard), 'libinput'],
  ['a touchscreen', touchscreen, 'libinput'],
  ['a touchpad', clickpad, 'libinput, synaptics'],
])('MatchDriver sees the drivers that a distribution would give %s', (_, spec, drivers) => {
  expect(evaluate('MatchDriver "x"', infoOf(spec))[1]).toBe(drivers);
});

const applying = (text, info = MOUSE) =>
  matchSections(configOf(text).sections, info).flatMap(({ section, applies }) =>
    applies ? [section.identifier] : [],
  );
const section = (kind, name, ...lines) =>
  `Section "${kind}"\nIdentifier "${name}"\n${lines.join('\n')}\nEndSection\n`;
const inClass = (...rest) => section('InputClass', ...rest);

test('all lines of a section must hold, and a section without any applies to every device', () => {
  const text =
    inClass('both', 'MatchProduct "Desk"', 'MatchIsPointer') +
    inClass('one', 'MatchProduct "Desk"', 'MatchIsTablet') +
    inClass('none');
  expect(applying(text)).toEqual(['both', 'none']);
});

test('MatchDriver sees the driver of the latest section that applies and names one', () => {
  const text = [
    inClass('too early', 'MatchDriver "evdev"'),
    inClass('names', 'Driver "mouse"', 'Driver " evdev"'),
    inClass('for others', 'MatchIsTablet', 'Driver "wacom"'),
    inClass('names none'),
    inClass('evdev', 'MatchDriver "evdev"'),
    inClass('libinput', 'MatchDriver "libinput"'),
  ];
  expect(applying(text.join(''))).toEqual(['names', 'names none', 'evdev']);
});

test('the InputDevice section with the lowest pass applies, before the InputClass sections', () => {
  const device = (name, glob, pass) =>
    section('InputDevice', name, `Option "Name" "${glob}"`, pass ? `Option "Pass" "${pass}"` : '');
  const text = inClass('class') + device('3', '*', '3') + device('1', '*', '1') + device('2', '*', '2');
  expect(applying(text + device('other', 'Pen'))).toEqual(['1', 'class']);
  expect(applying(text + device('0', '*'))).toEqual(['0', 'class']);
});

test.each([
  ['mouse', deskMouse],
  ['KBD', keyboard],
  ['keyboard', keyboard],
  ['synaptics', clickpad],
])('an InputDevice section that only names the driver %s applies to its devices', (driver, own) => {
  const text = section('InputDevice', 'a', `Driver "${driver}"`);
  expect([deskMouse, keyboard, clickpad].filter((spec) => applying(text, infoOf(spec)).length > 0)).toEqual([
    own,
  ]);
  expect(configOf(text).sections[0].conditions).toMatchObject([
    { line: 1, text: `Driver "${driver.toLowerCase()}"` },
  ]);
});

test.each([
  [
    section('InputDevice', 'a', 'Option "Pass" "4"', 'Driver "mouse"'),
    'Option "Pass" is ignored: it takes 0 to 3, in an InputDevice section',
  ],
  ...['10', ''].map((pass) => [
    section('InputDevice', 'a', `Option "Pass" "${pass}"`, 'Driver "mouse"'),
    'Option "Pass" is ignored: it takes 0 to 3, in an InputDevice section',
  ]),
  [inputClass('Option "Pass" "1"'), 'Option "Pass" is ignored: it takes 0 to 3, in an InputDevice section'],
  [inputClass('Option "Ignore" "perhaps"'), 'Option "Ignore" is ignored: it takes "on" or "off"'],
])('%j gets a warning', (text, message) => {
  expect(problemsIn(text)).toEqual([`3 warning: ${message}`]);
  expect(outcomeOf(text).options).toEqual({});
});

test.each([
  [['"Ignore"'], true],
  [['"Ignore" "off"'], false],
  [['"NoIgnore" "off"'], true],
  [['"Ignore" "on"', '"NoIgnore"'], false],
  [['"Ignore" "no"', '"Ignore" "yes"', '"LeftHanded"'], true],
])('the last section that sets Ignore wins: %j', (options, isIgnored) => {
  const { input } = new Rig({
    config: configOf(options.map((option) => inputClass(`Option ${option}`)).join('')),
  });
  input.addDevice(deskMouse);
  const reason = expect.stringMatching(/a\.conf:\d: the section "test" sets Ignore$/);
  expect(input.excluded.map(({ explanation }) => explanation)).toEqual(isIgnored ? [reason] : []);
});
