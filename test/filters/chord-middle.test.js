import { expect, test } from 'vitest';
import { chordMiddle } from '../../src/filters/chord-middle.js';
import { mouse } from '../support/devices.js';
import { FilterBench } from '../support/filter-bench.js';

const chording = () => new FilterBench(chordMiddle, mouse, { chordMiddle: true });
const BOTH = 'BTN_LEFT=1 BTN_RIGHT=1';

test('left and right in one frame are the middle button, until both are up', () => {
  const bench = chording()
    .at(0, BOTH)
    .at(1, 'BTN_LEFT=0')
    .at(2, 'BTN_LEFT=1')
    .at(3, 'BTN_RIGHT=0')
    .at(4, 'BTN_LEFT=0');
  expect(bench.take()).toEqual([
    '0: BTN_MIDDLE=1',
    '1: BTN_LEFT=0',
    '2: ',
    '3: BTN_RIGHT=0',
    '4: BTN_LEFT=0 BTN_MIDDLE=0',
  ]);
});

test.each(['BTN_LEFT=1', 'BTN_RIGHT=1', 'BTN_LEFT=1 BTN_RIGHT=0', 'BTN_LEFT=0 BTN_RIGHT=0'])(
  '%s is no chord',
  (frame) => {
    expect(chording().at(0, frame).take()).toEqual([`0: ${frame}`]);
  },
);

test('a chord still ends after the option is turned off, and then the filter asks for no frames', () => {
  const bench = chording().at(0, BOTH);
  bench.context.settings.chordMiddle = false;
  expect(bench.at(1, 'BTN_RIGHT=0 BTN_LEFT=0').take()[1]).toBe('1: BTN_RIGHT=0 BTN_LEFT=0 BTN_MIDDLE=0');
  expect(bench.filter.codes).toEqual([]);
});

test('a reset forgets the chord', () => {
  const bench = chording().at(0, BOTH);
  bench.filter.reset();
  expect(bench.at(1, 'BTN_LEFT=1').take()[1]).toBe('1: BTN_LEFT=1');
});
