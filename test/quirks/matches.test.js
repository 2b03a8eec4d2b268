import { expect, test } from 'vitest';
import { sectionApplies } from '../../src/quirks/database.js';
import { MATCH_NAMES, matchKey } from '../../src/quirks/matches.js';
import { mouse } from '../support/devices.js';
import { device, parse } from './helpers.js';

const id = { bus: 3, vendor: 0x1a2b, product: 0x0c3d, version: 0x0111 };
const system = { dmi: 'dmi:bvnAcme:svnAcme:pnBook7:', deviceTree: 'acme,board' };
const desk = device(mouse, { name: 'Desk Mouse', uniq: 'aa:bb', id, system });

function applies(lines, changes) {
  const [section] = parse(`[A]\n${lines}\nModelTrackball=1\n`).sections;
  return sectionApplies(section, { ...desk, ...changes });
}

const CASES = [
  ['MatchName', 'Desk Mouse', ['Desk*', '?esk [L-N]ouse'], ['Desk', 'desk mouse', 'Mouse*']],
  ['MatchUniq', 'aa:bb', ['aa:*'], ['AA:BB', 'Desk*']],
  ['MatchBus', 'usb', [], ['bluetooth', 'ps2']],
  ['MatchVendor', '0x1A2B', ['0x00001A2B'], ['0x1A2C', '0x0C3D', '0x0111']],
  ['MatchProduct', '0x0C3D', ['0x1;0xC3D', '0xC3D;0x1;', '0xC3D;0x0'], ['0x1A2B', '0x1;0x2', '0x0;0xC3D']],
  ['MatchVersion', '0x0111', [], ['0x0110', '0x1A2B']],
  ['MatchUdevType', 'mouse', [], ['touchpad', 'keyboard']],
  ['MatchDMIModalias', system.dmi, ['dmi:*:pnBook7:*'], ['dmi:*:pnBook8:*']],
  ['MatchDeviceTree', 'acme,board', ['acme,*'], ['acme']],
];

test('each Match key has a case', () => {
  expect(CASES.map(([key]) => key)).toEqual(MATCH_NAMES);
});

test.each(CASES)('%s matches the value that the device has', (key, actual, holding, failing) => {
  expect(matchKey(key).actual(desk)).toBe(actual);
  const tried = [actual, ...holding, ...failing];
  expect(tried.filter((value) => applies(`${key}=${value}`))).toEqual([actual, ...holding]);
});

test('all lines of a section must match', () => {
  expect(applies('MatchBus=usb\nMatchVendor=0x1A2B')).toBe(true);
  expect(applies('MatchBus=usb\nMatchVendor=0x1A2C')).toBe(false);
  expect(applies('MatchBus=i2c\nMatchVendor=0x1A2B')).toBe(false);
});

test('each bus has its number, and others match no name', () => {
  const names = ['usb', 'bluetooth', 'ps2', 'rmi', 'i2c', 'spi'];
  const namesOf = (bus) => names.filter((name) => applies(`MatchBus=${name}`, { id: { ...id, bus } }));
  expect([0x03, 0x05, 0x11, 0x1d, 0x18, 0x1c, 0x19].map(namesOf)).toEqual([
    ...names.map((name) => [name]),
    [],
  ]);
  expect(matchKey('MatchBus').actual({ id: { bus: 0x19 } })).toBeNull();
});

test.each([
  ['ID_INPUT_TOUCHPAD', 'touchpad'],
  ['ID_INPUT_MOUSE', 'mouse'],
  ['ID_INPUT_POINTINGSTICK', 'pointingstick'],
  ['ID_INPUT_KEYBOARD', 'keyboard'],
  ['ID_INPUT_KEY', 'keyboard'],
  ['ID_INPUT_JOYSTICK', 'joystick'],
  ['ID_INPUT_TABLET', 'tablet'],
  ['ID_INPUT_TABLET_PAD', 'tablet-pad'],
])('%s makes a %s and nothing else, even with the value 0', (property, type) => {
  const udev = { [property]: '0' };
  expect([applies(`MatchUdevType=${type}`, { udev }), matchKey('MatchUdevType').actual({ udev })]).toEqual([
    true,
    type,
  ]);
});

test('a device can have several types, or none', () => {
  const typesOf = (udev) => matchKey('MatchUdevType').actual({ udev });
  expect([typesOf({ ID_INPUT_KEY: '1', ID_INPUT_MOUSE: '1' }), typesOf({})]).toEqual([
    'mouse, keyboard',
    null,
  ]);
});

test('a value that the device lacks matches no pattern, except for the DMI string', () => {
  const bare = { uniq: '', id: { ...id, product: 0 }, system: { dmi: null, deviceTree: null } };
  const lines = ['MatchUniq=*', 'MatchDeviceTree=*', 'MatchProduct=0x0', 'MatchDMIModalias=dmi:*pn*'];
  expect([...lines, 'MatchDMIModalias=dmi:*'].filter((line) => applies(line, bare))).toEqual([
    'MatchDMIModalias=dmi:*',
  ]);
});

test('an invisible character in a pattern is ignored, unless the name has it too', () => {
  expect(applies('MatchName=Desk\u00a0Mo\u200buse')).toBe(true);
  expect(applies('MatchName=Desk\u00a0Mouse', { name: 'Desk\u00a0Mouse' })).toBe(true);
  expect(applies('MatchName=Mouse ❤\ufe0f', { name: 'Mouse ❤\ufe0f' })).toBe(true);
  expect(applies('MatchName=Desk Mouse', { name: 'Desk\u00a0Mouse' })).toBe(false);
});
