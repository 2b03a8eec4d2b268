import { expect, test } from 'vitest';
import { checkSeatRules, seatRule, surveySeats } from '../../../src/tools/index.js';
import { keyboard, mouse, withUdev } from '../../support/devices.js';
import { recordingOf } from '../../support/recorder.js';
import { file, SAVED_AS } from '../../support/rig.js';
import { deskMouse, infoOf, RULES } from '../../support/samples.js';

const check = (text, ...specs) =>
  checkSeatRules(file('a.rules', text), infoOf(...(specs.length > 0 ? specs : [deskMouse, keyboard])));

test('the survey has seats, groups, and what is left out', () => {
  const specs = [
    withUdev(mouse, { ID_SEAT: 'seat1', WL_SEAT: 'bar' }),
    keyboard,
    withUdev(deskMouse, { LIBINPUT_IGNORE_DEVICE: '1' }),
  ];
  const { seats, excluded } = surveySeats([file('devices.yml', recordingOf(...specs))]);
  expect(
    seats
      .map(({ name, logicalSeats: [logical] }) => [name, logical.name, logical.groups[0].devices[0].name])
      .sort(),
  ).toEqual([
    ['seat0', 'default', keyboard.name],
    ['seat1', 'bar', mouse.name],
  ]);
  expect(excluded).toMatchObject([
    { name: 'Desk Mouse', explanation: expect.stringContaining('LIBINPUT_IGNORE_DEVICE') },
  ]);
});

test.each(['Desk Mouse', 'a", RUN+="x', '*', 'a|b\n[c] ü'])('the rule for %j reaches it alone', (name) => {
  const { text } = seatRule(infoOf({ ...deskMouse, name })[0], { seat: 'seat1', group: 'desk' });
  expect(check(text, { ...deskMouse, name }, { ...deskMouse, name: 'a' })).toMatchObject({
    problems: [],
    rules: [{ sets: ['ID_SEAT=seat1', 'LIBINPUT_DEVICE_GROUP=desk'], reaches: [{ sysname: 'event0' }] }],
  });
});

test('a rule by port takes every interface of the plug; bad names are refused', () => {
  const device = { ...infoOf(mouse)[0], udev: { ID_PATH: 'pci-0000:00:14.0-usb-0:2:1.0' } };
  expect(seatRule(device, { ignore: true, by: 'port' }).rule).toContain(
    'ENV{ID_PATH}=="pci-0000:00:14.0-usb-0:2:*"',
  );
  expect(() => seatRule(device, { seat: 'two' })).toThrow('starts with "seat"');
  expect(() => seatRule(device, { logicalSeat: 'a"b' })).toThrow('cannot be used');
});

test.each(Object.keys(SAVED_AS))('rules with %s are read', (way) => {
  const { problems, rules } = check(SAVED_AS[way](RULES.replace('\\\n', '')));
  expect([
    rules[0].reaches[0].name,
    problems.some(({ message }) => /udev cannot read/.test(message)),
  ]).toEqual(['Desk Mouse', /UTF-16|byte-order/.test(way)]);
});

test.each([
  ['ATTRS{idVendor}=="1A2B", ENV{ID_SEAT}="seat1"', /lower case.*"1a2b"/],
  ['ATTRS{name}=="Desk*", ENV{WL_SEAT}=="x"', /assigns nothing/],
  ['ENV{id_seat}="seat1"', /never read/],
])('%s is an error', (rule, message) => {
  expect(check(rule).problems).toMatchObject([
    { severity: 'error', line: 1, message: expect.stringMatching(message) },
  ]);
});

test('it says why a rule reaches nothing, and what it cannot judge', () => {
  expect(
    check('ATTRS{name}=="desk mouse", ENV{WL_SEAT}="x"\nPROGRAM=="/bin/true", ENV{WL_SEAT}="y"\n').rules,
  ).toMatchObject([
    { reaches: [], nearest: { name: 'Desk Mouse', reasons: [expect.stringContaining('letter case')] } },
    { reaches: [], mayReach: [{}, {}], cannotJudge: ['PROGRAM=="/bin/true"'] },
  ]);
});
