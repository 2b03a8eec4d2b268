import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Heartbeat } from '../../src/drop-in/heartbeat.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function createHeartbeat(mustStayActive = () => false) {
  const calls = [];
  let timeout;
  const heartbeat = new Heartbeat({
    setTimer: (ms) => calls.push(ms),
    scheduleBeat(ms) {
      clearTimeout(timeout);
      if (ms > 0) timeout = setTimeout(() => heartbeat.beat(), ms);
    },
    mustStayActive,
    onIdle: () => calls.push('idle'),
  });
  const after = (ms) => {
    vi.advanceTimersByTime(ms);
    return calls.splice(0);
  };
  return { heartbeat, after };
}

test('work sets the timer once, beats postpone it, and a beat without work stops it', () => {
  const { heartbeat, after } = createHeartbeat();
  for (let frame = 0; frame < 3; frame++) {
    heartbeat.beginWork();
    heartbeat.endWork();
  }
  expect([after(199), after(1)]).toEqual([[300], [300]]);
  expect([after(200), after(5000)]).toEqual([[0, 'idle'], []]);
  heartbeat.beginWork();
  expect(after(0)).toEqual([300]);
});

test('the timer keeps running without work while mustStayActive is true', () => {
  let held = true;
  const { heartbeat, after } = createHeartbeat(() => held);
  heartbeat.beginWork();
  expect(after(800)).toEqual([300, 300, 300, 300, 300]);
  held = false;
  expect(after(200)).toEqual([0, 'idle']);
});

test('long work gets more time, until it ends', () => {
  const { heartbeat, after } = createHeartbeat();
  heartbeat.extend();
  heartbeat.extend(9000);
  heartbeat.endWork();
  heartbeat.endWork();
  expect(after(0)).toEqual([3000, 9000, 300]);
});
