import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Heartbeat } from '../../src/drop-in/heartbeat.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function beating(mustStayAwake = () => false) {
  const calls = [];
  let timeout;
  const heartbeat = new Heartbeat({
    setTimer: (ms) => calls.push(ms),
    scheduleBeat(ms) {
      clearTimeout(timeout);
      if (ms > 0) timeout = setTimeout(() => heartbeat.beat(), ms);
    },
    mustStayAwake,
    fellAsleep: () => calls.push('asleep'),
  });
  const after = (ms) => {
    vi.advanceTimersByTime(ms);
    return calls.splice(0);
  };
  return { heartbeat, after };
}

test('work sets the timer once, beats push it back, and a quiet beat stops it', () => {
  const { heartbeat, after } = beating();
  for (let frame = 0; frame < 3; frame++) {
    heartbeat.beginWork();
    heartbeat.endWork();
  }
  expect([after(199), after(1)]).toEqual([[300], [300]]);
  expect([after(200), after(5000)]).toEqual([[0, 'asleep'], []]);
  heartbeat.beginWork();
  expect(after(0)).toEqual([300]);
});

test('it stays awake while it must', () => {
  let held = true;
  const { heartbeat, after } = beating(() => held);
  heartbeat.beginWork();
  expect(after(800)).toEqual([300, 300, 300, 300, 300]);
  held = false;
  expect(after(200)).toEqual([0, 'asleep']);
});

test('long work gets more time, until it ends', () => {
  const { heartbeat, after } = beating();
  heartbeat.extend();
  heartbeat.extend(9000);
  heartbeat.endWork();
  heartbeat.endWork();
  expect(after(0)).toEqual([3000, 9000, 300]);
});
