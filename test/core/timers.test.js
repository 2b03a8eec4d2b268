import { expect, test } from 'vitest';
import { TimerQueue } from '../../src/core/timers.js';

function clock(...names) {
  const queue = new TimerQueue();
  const fired = [];
  const timers = names.map((name) => queue.create((time) => fired.push(`${name} ${time}`)));
  return { queue, fired, timers };
}

test('timers fire in deadline order, and each callback gets its own deadline', () => {
  const { queue, fired, timers } = clock('a', 'b', 'c');
  [30, 10, 101].forEach((deadline, index) => timers[index].set(deadline));
  queue.advanceTo(100);
  expect(fired).toEqual(['b 10', 'a 30']);
  expect([queue.now, queue.nextDeadline(), ...timers.map(({ pending }) => pending)]).toEqual([
    100,
    101,
    false,
    false,
    true,
  ]);
  queue.advanceTo(101);
  expect([fired.at(-1), queue.nextDeadline()]).toEqual(['c 101', Infinity]);
});

test('with equal deadlines the last timer started fires first, and moving a deadline is not a new start', () => {
  const { queue, fired, timers } = clock('a', 'b', 'c', 'd');
  for (const timer of timers) timer.set(5);
  timers[0].set(7);
  timers[0].set(5);
  timers[1].cancel();
  timers[1].cancel();
  queue.advanceTo(5);
  expect(fired).toEqual(['d 5', 'c 5', 'a 5']);
});

test('a postponed timer does not fire at its old deadline', () => {
  const { queue, fired, timers } = clock('a');
  timers[0].set(5);
  timers[0].set(50);
  queue.advanceTo(49);
  expect([fired, queue.earliest]).toEqual([[], 50]);
});

test('time never goes backwards, even for an overdue deadline or a late frame', () => {
  const { queue, fired, timers } = clock('a');
  queue.advanceTo(-20);
  expect(queue.now).toBe(-20);
  queue.advanceTo(100);
  timers[0].set(40);
  queue.advanceTo(60);
  expect([fired, queue.now]).toEqual([['a 100'], 100]);
});
