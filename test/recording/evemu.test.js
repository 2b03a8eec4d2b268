import { expect, test } from 'vitest';
import { EVEMU_DEVICE, EVEMU_EVENTS } from '../support/samples.js';
import { CLEAN, load, read } from './samples.js';

test('axes have a resolution or none, and properties are a bitmap', () => {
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

test('the states of LEDs and switches are passed over', () => {
  expect(read(`${EVEMU_DEVICE}L: 00 1\nS: 00 1\n${EVEMU_EVENTS}`)).toEqual(CLEAN);
});

test('the events of a frame get the time of its end', () => {
  const { events } = read(EVEMU_DEVICE + EVEMU_EVENTS.replace('5.000001 0000', '5.000009 0000')).devices[0];
  expect(events.slice(0, 2)).toEqual(['8 2 0 7', '8 0 0 0']);
});

test.each([
  ['I: 0003', 'I: usb', /input:3: expected "I: bus/],
  ['P: 00 ', 'P: ', /input:4: expected "P: eight bytes/],
  ['B: 02 03', 'B: 20 03', /input:10: expected "B: type and/],
  ['B: 02 03', 'B: 02 103', /input:10: expected "B: type and/],
  ['E: 5.000001', 'A: 40 0 1 0 0\nE: 5.000001', /input:11: expected "A: code/],
  ['E: 5.000001', 'A: 00 0 1 0\nE: 5.000001', /input:11: expected "A: code/],
  ['0000 0007', '10000 0007', /input:11: a number in this event is out of range/],
  [/I: .*/, '', /lacks its I: \(IDs\) line/],
  [/N: .*/, '', /lacks its N: \(name\) line/],
])('with %s as %j, a file is refused', (from, to, message) => {
  expect(() => read((EVEMU_DEVICE + EVEMU_EVENTS).replace(from, to))).toThrow(message);
});
