import { expect, test } from 'vitest';
import { evseat } from '../cli/in-process.js';
import { file, SAVED_AS } from '../support/rig.js';
import { RECORDING } from '../support/samples.js';
import { PASTED_AS } from '../text/pastes.js';
import { CLEAN, load, MOUSE, read } from './samples.js';

const MOUSE_BLOCK = `I: Bus=0003 Vendor=1a2b Product=0c3d Version=0111
N: Name="Old Mouse"
P: Phys=usb-0000:00:14.0-2/input0
S: Sysfs=/devices/pci0000:00/usb1/1-2/input/input7
U: Uniq=
H: Handlers=mouse0 event7 
B: PROP=0
B: EV=7
B: KEY=70000 0 0 0 0
B: REL=103

`;
const PANEL_BLOCK = `I: Bus=0018 Vendor=0000 Product=0001 Version=0000
N: Name="Door "Panel""
S: Sysfs=/devices/virtual/input/input8
B: PROP=2
B: EV=b
B: KEY=400 0 0 0 0 0
B: ABS=260800000000003

`;
const ONLY_MOUSE = { devices: [{ ...MOUSE, events: [] }], problems: [] };
const PANEL_CODES = { 1: [330], 3: [0, 1, 47, 53, 54, 57] };

test('a block describes a device', () => {
  expect(read(`$ cat /proc/bus/input/devices\n${MOUSE_BLOCK}$ `)).toEqual(ONLY_MOUSE);
  expect(load(MOUSE_BLOCK).devices[0].info).toMatchObject({
    phys: 'usb-0000:00:14.0-2/input0',
    virtual: false,
  });
});

test.each(Object.entries({ ...SAVED_AS, ...PASTED_AS }))('a block is read with %s', (_, change) => {
  expect(read(change(MOUSE_BLOCK)).devices).toEqual(ONLY_MOUSE.devices);
});

test.each([
  ['the line numbers of grep', (text) => text.replace(/^(?=.)/gm, (_, at) => `${at}${at % 2 ? ':' : '-'}`)],
  ['its lines joined', (text) => text.replaceAll('\n', ' ')],
])('a block is read with %s', (_, change) => {
  expect(read(change(MOUSE_BLOCK))).toEqual(ONLY_MOUSE);
});

test('a name is not taken for joined lines', () => {
  expect(read(MOUSE_BLOCK.replace('Old', 'B: EV=3')).devices[0].name).toBe('B: EV=3 Mouse');
});

test('each block is a device, and missing axis ranges get a warning', () => {
  const { devices, problems } = load(MOUSE_BLOCK + PANEL_BLOCK);
  const udev = { ID_INPUT_TOUCHSCREEN: '1' };
  const panel = {
    sysname: 'event1',
    name: 'Door "Panel"',
    codes: PANEL_CODES,
    properties: [1],
    virtual: true,
    udev,
  };
  expect(devices.map(({ info }) => info)).toMatchObject([{ name: 'Old Mouse' }, panel]);
  expect(problems).toMatchObject([{ message: expect.stringContaining('has no axis ranges') }]);
});

test.each([
  ['a mouse', MOUSE_BLOCK.replace('70000', '70000 0 0 0 0'), MOUSE.codes],
  [
    'a touchscreen',
    PANEL_BLOCK.replace('=400', '=400 0 0 0 0 0').replace('260800000000003', '2608000 3'),
    PANEL_CODES,
  ],
])('the bitmaps of %s on a 32-bit machine give the same codes', (_, text, codes) => {
  expect(read(text).devices[0].codes).toEqual(codes);
});

test.each([
  ['its last line', /B: REL.*/, '', '1: "Old Mouse" lacks its "B: REL=" line, so its type may be wrong'],
  [
    'its IDs',
    /I: .*\n/,
    '',
    '1: the device lacks a valid "I: Bus=" line, which is above its name; give grep -B1 too (it is skipped)',
  ],
  [
    'a valid bitmap',
    'REL=103',
    'REL=1...',
    '10: expected hexadecimal numbers after "B: REL=" (it is skipped)',
  ],
])('a block without %s is reported, and does not affect the next', (_, from, to, problem) => {
  const { devices, problems } = read(MOUSE_BLOCK.replace(from, to) + MOUSE_BLOCK);
  expect([devices.at(-1), problems]).toEqual([ONLY_MOUSE.devices[0], [problem]]);
});

test('a recording in the same paste is preferred', () => {
  expect(read(PANEL_BLOCK + RECORDING)).toEqual(CLEAN);
});

test('a block is enough to write a quirk and a udev rule', async () => {
  const path = file('devices.txt', MOUSE_BLOCK);
  const section = await evseat('quirks', 'new', path, 'ModelBouncingKeys=1');
  expect(section.stdout).toMatch(/MatchUdevType=mouse\n[^]*MatchVendor=0x1A2B\n/);
  expect((await evseat('seats', 'rule', path, '--seat', 'seat1')).stdout).toMatch(/"1a2b".*"0c3d".*"seat1"/s);
});
