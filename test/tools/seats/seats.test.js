import { expect, test } from 'vitest';
import { checkSeatRules, seatRule, surveySeats } from '../../../src/tools/index.js';
import { seatsWithGraphics } from '../../../src/tools/seats/graphics.js';
import { device } from '../../quirks/helpers.js';
import { keyboard, mouse, withUdev } from '../../support/devices.js';
import { recordingOf } from '../../support/recorder.js';
import { file } from '../../support/rig.js';
import { deskMouse, infoOf } from '../../support/samples.js';
import { machine } from '../machine.js';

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

test.each([
  ['Desk Mouse', 'Desk Mouse 2'],
  ['桌面鼠标', '桌面键盘'],
  ['a", RUN+="x', 'a_, RUN+=_x'],
  ['back\\slash\\', 'back_slash_'],
  ['*', 'a'],
  ['a|b\n[c] ü', 'a'],
])('the rule for %j does not reach %j', (...names) => {
  const devices = names.map((name) => device(deskMouse, { name }));
  const { text } = seatRule(devices[0], { seat: 'seat1', group: 'desk' });
  expect(checkSeatRules(file('81-evseat.rules', text), devices)).toMatchObject({
    problems: [],
    rules: [{ sets: ['ID_SEAT=seat1', 'LIBINPUT_DEVICE_GROUP=desk'], reaches: [{ name: names[0] }] }],
  });
});

test("the printed command triggers only that device, and the rules keep a pad's fuzz", () => {
  const { mouse: live } = machine();
  const { text } = seatRule({ ...live, udev: { LIBINPUT_FUZZ_35: '8' } }, { seat: 'seat1' });
  expect(text).toContain('udevadm trigger --action=change --parent-match=/sys/class/input/event3/device\n');
  expect(text).toMatch(/ATTRS{name}=="Desk Mouse", IMPORT{db}="LIBINPUT_FUZZ_35"\n$/);
  expect(seatRule(device(mouse), { seat: 'seat1' }).text).toContain('plug the device in again');
});

test('a seat has graphics if it has a device with the tag master-of-seat', () => {
  const { root } = machine({
    'run/udev/tags/master-of-seat/c226:0': '',
    'run/udev/tags/master-of-seat/c226:1': '',
    'run/udev/data/c226:1': 'E:ID_SEAT=seat1\n',
  });
  expect([root, machine().root, `${root}/sys`].map(seatsWithGraphics)).toEqual([
    ['seat0', 'seat1'],
    [],
    null,
  ]);
});

test('a rule by port matches every interface of the USB device; bad names are refused', () => {
  const plugged = { ...infoOf(mouse)[0], udev: { ID_PATH: 'pci-0000:00:14.0-usb-0:2:1.0' } };
  expect(seatRule(plugged, { ignore: true, by: 'port' }).rule).toContain(
    'ENV{ID_PATH}=="pci-0000:00:14.0-usb-0:2:*"',
  );
  expect(() => seatRule(plugged, { seat: 'two' })).toThrow('starts with "seat"');
  expect(() => seatRule(plugged, { logicalSeat: 'a"b' })).toThrow('cannot be used');
});
