import { expect, test } from 'vitest';
import { Log } from '../../src/core/log.js';

function logAt(level) {
  const entries = [];
  return { entries, log: new Log((entry) => entries.push(entry), level) };
}

test.each([
  ['debug', 4],
  ['info', 3],
  ['warning', 2],
  ['error', 1],
])('the level %s passes the %i most severe levels', (level, count) => {
  const { log, entries } = logAt(level);
  log.debug('a');
  log.info('b');
  log.warning('file', 'c');
  log.error('caller', 'd');
  const all = [
    { level: 'debug', message: 'a', device: null, fault: null },
    { level: 'info', message: 'b', device: null, fault: null },
    { level: 'warning', message: 'c', device: null, fault: 'file' },
    { level: 'error', message: 'd', device: null, fault: 'caller' },
  ];
  expect([entries, log.debugging]).toEqual([all.slice(-count), count === 4]);
});

test("a device's log includes its name, tracks changes of level, and removes escape sequences", () => {
  const { log, entries } = logAt('error');
  const deviceLog = log.forDevice('event3');
  log.level = 'debug';
  expect(deviceLog.debugging).toBe(true);
  deviceLog.debug('a\x1b[2J');
  expect(entries).toMatchObject([{ device: 'event3', message: expect.not.stringContaining('\x1b') }]);
  log.level = 'info';
  expect([deviceLog.level, deviceLog.debugging]).toEqual(['info', false]);
});

test('rate-limited warnings get five lines per minute for each topic', () => {
  const { log, entries } = logAt('warning');
  for (let count = 0; count < 9; count++) log.warnRateLimited('jump', 1e6 + count, 'kernel', 'jumped');
  log.warnRateLimited('lag', 2e6, 'caller', 'late');
  log.warnRateLimited('jump', 61e6, 'kernel', 'still');
  log.warnRateLimited('jump', 61e6 + 1, 'kernel', 'again');
  const last = 'jumped (no more of these for a minute)';
  expect(entries.map(({ message }) => message)).toEqual([...Array(4).fill('jumped'), last, 'late', 'again']);
});
