import { expect, test } from 'vitest';
import { deviceGroupOf } from '../../../src/sources/live/device-group.js';

const pairing = { findTablet: () => ({ pairedWith: { vendor: 0x56a, product: 0x32 } }) };

test.each([
  ['usb-0000:00:1d.0-2/input1', '3/12a/beef:usb-0000:00:1d.0-2'],
  ['usb-0000:00:1d.0-2.4.1/input0', '3/12a/beef:usb-0000:00:1d.0-2.4'],
  ['isa0060/serio1/input0', '3/12a/beef:isa0060/serio1'],
  ['100%\n', '3/12a/beef:100%%?'],
  ['', undefined],
])('a device at %j is in the group %s', (phys, group) => {
  expect(deviceGroupOf({ phys, id: { bus: 3, vendor: 0x12a, product: 0xbeef } }, pairing)).toBe(group);
});

test('a Wacom device uses the IDs of the device that libwacom pairs it with', () => {
  const touch = { phys: 'usb-1/input0', id: { bus: 3, vendor: 0x56a, product: 0x33 } };
  expect(deviceGroupOf(touch, pairing)).toBe('3/56a/32:usb-1');
  expect(deviceGroupOf(touch, { findTablet: () => null })).toBe('3/56a/33:usb-1');
});
