import { expect, test } from 'vitest';
import { frameOf, textOf } from '../support/filter-bench.js';

test('indexOf searches from the end, and events can be replaced and removed', () => {
  const frame = frameOf('REL_X=1 BTN_LEFT=1 REL_X=-2 REL_Y=3');
  expect([frame.indexOf(2, 0), frame.indexOf(1, 272), frame.indexOf(3, 0)]).toEqual([2, 1, -1]);
  frame.set(1, 1, 273, 0);
  expect(textOf(frame.remove(2, 0))).toBe('BTN_RIGHT=0 REL_Y=3');
  for (const index of [-1, 2, 0]) frame.removeAt(index);
  expect(textOf(frame)).toBe('REL_Y=3');
});

test('a copy has the time and the events, and is not marked as a key repeat', () => {
  const copy = frameOf('REL_X=1 REL_X=1 REL_X=1');
  copy.repeat = true;
  copy.copyFrom(frameOf('KEY_A=1 KEY_B=7', 55));
  expect([copy.time, textOf(copy), copy.repeat]).toEqual([55, 'KEY_A=1 KEY_B=7', false]);
});

test('events past the limit are dropped', () => {
  const frame = frameOf('');
  for (let value = 1; value <= 2400; value++) frame.push(2, 0, value);
  expect([frame.length, frame.valueAt(2303)]).toEqual([2304, 2304]);
});
