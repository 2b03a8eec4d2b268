import { expect, test } from 'vitest';
import { describeFromSysfs, deviceNumberOf, eventNodesIn, locateNode } from '../../src/sources/sysfs.js';
import { withTabletTypes } from '../../src/sources/tablet-types.js';
import { file, folder } from '../support/rig.js';

test('a device is described from the files of its parent', () => {
  const parent = folder({
    name: 'Desk Mouse\n',
    phys: 'usb-1/input0\n',
    properties: '5\n',
    'id/bustype': '0003\n',
    'id/vendor': '1a2b\n',
    'capabilities/key': '30000 0 0 0 0\n',
    'capabilities/rel': '103\n',
  });
  expect(describeFromSysfs(`${parent}/event3`)).toEqual({
    name: 'Desk Mouse',
    id: { bus: 3, vendor: 0x1a2b, product: 0, version: 0 },
    phys: 'usb-1/input0',
    uniq: '',
    codes: { 1: [272, 273], 2: [0, 1, 8], 3: [], 4: [], 5: [], 17: [], 18: [], 21: [] },
    axes: {},
    properties: [0, 2],
  });
});

test('event nodes are listed by number', () => {
  const directory = folder({ event10: '', event2: '', mouse0: '', event: '', 'event3.old': '' });
  expect([eventNodesIn(directory), eventNodesIn(`${directory}/none`)]).toEqual([['event2', 'event10'], []]);
});

test('minor device numbers above 255 are decoded', () => {
  expect([0xd40, 0x100d05].map((rdev) => deviceNumberOf({ rdev }))).toEqual(['13:64', '13:261']);
});

test('a path that is not an input device is rejected', () => {
  expect(() => locateNode(`${folder()}/event0`)).toThrow(/event0: no such file/);
  for (const path of ['/dev/null', file('event0', '')]) {
    expect(() => locateNode(path)).toThrow('not an input device');
  }
});

const TABLET = { ID_INPUT_TABLET: '1' };
const UNCHANGED = { ID_INPUT_JOYSTICK: '1' };

test.each([
  ['Intuos Pen', 0x56a, {}, TABLET],
  ['Intuos Pen', 0x56a, null, UNCHANGED],
  ['Intuos Keyboard', 0x56a, {}, UNCHANGED],
  ['Other Pen', 1, {}, UNCHANGED],
  ['Other Pad', 1, {}, { ...TABLET, ID_INPUT_TABLET_PAD: '1' }],
  ['Other Finger', 1, { integrated: false }, { ...TABLET, ID_INPUT_TOUCHPAD: '1' }],
  ['Other Finger', 1, { integrated: true }, { ...TABLET, ID_INPUT_TOUCHSCREEN: '1' }],
])('without udev, %s of vendor %i and the model %j gets %j', (name, vendor, model, udev) => {
  const info = { name, id: { vendor }, udev: UNCHANGED };
  expect(withTabletTypes(info, { findTablet: () => model }).udev).toEqual(udev);
});
