import { expect, test } from 'vitest';
import { EVEMU_DEVICE, EVEMU_EVENTS } from '../support/samples.js';
import { CLEAN, load, read } from './samples.js';

test('an axis may omit its resolution, and properties are read as a bitmap', () => {
  const more = 'B: 03 07 00 00 00 00 00 00 00\nA: 00 -5 99 1 2 3\nA: 01 0 50 0 0\n';
  const { info } = load(EVEMU_DEVICE.replace('P: 00', 'P: 05') + more).devices[0];
  expect([info.properties, info.axes]).toEqual([
    [0, 2],
    {
      0: { min: -5, max: 99, fuzz: 1, flat: 2, resolution: 3 },
      1: { min: 0, max: 50, fuzz: 0, flat: 0, resolution: 0 },
      2: { min: 0, max: 1, fuzz: 0, flat: 0, resolution: 0 },
    },
  ]);
});

test('the states of LEDs and switches are ignored', () => {
  expect(read(`${EVEMU_DEVICE}L: 00 1\nS: 00 1\n${EVEMU_EVENTS}`)).toEqual(CLEAN);
});

test('the events of a frame get the time of its SYN_REPORT', () => {
  const { events } = read(EVEMU_DEVICE + EVEMU_EVENTS.replace('5.000001 0000', '5.000009 0000')).devices[0];
  expect(events.slice(0, 2)).toEqual(['8 2 0 7', '8 0 0 0']);
});

test.each([
  ['an ID that is not hex', 'I: 0003', 'I: usb', /input:3: expected "I: bus/],
  ['seven bytes of properties', 'P: 00 ', 'P: ', /input:4: expected "P: eight bytes/],
  ['an event type above EV_MAX', 'B: 02 03', 'B: 20 03', /input:10: expected "B: type and/],
  ['a bitmap byte above 0xff', 'B: 02 03', 'B: 02 103', /input:10: expected "B: type and/],
  ['an axis above ABS_MAX', 'E: 5.000001', 'A: 40 0 1 0 0\nE: 5.000001', /input:11: expected "A: code/],
  ['an axis with too few fields', 'E: 5.000001', 'A: 00 0 1 0\nE: 5.000001', /input:11: expected "A: code/],
  [
    'an event code above 16 bits',
    '0000 0007',
    '10000 0007',
    /input:11: a number in this event is out of range/,
  ],
  ['no IDs', /I: .*/, '', /lacks its I: \(IDs\) line/],
  ['no name', /N: .*/, '', /lacks its N: \(name\) line/],
])('a file with %s is rejected', (_, from, to, message) => {
  expect(() => read((EVEMU_DEVICE + EVEMU_EVENTS).replace(from, to))).toThrow(message);
});
