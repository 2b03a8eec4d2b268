// Tests the built commands, each in its own process.
import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { file } from '../support/rig.js';
import { RECORDING } from '../support/samples.js';

const env = { ...process.env, EVSEAT_ADDON: '/nowhere', WAYLAND_DISPLAY: '' };
const evseat = (...args) =>
  spawnSync(process.execPath, ['dist/cli/main.js', ...args], { encoding: 'utf8', env });
const COMMANDS = evseat('--help').stdout.match(/(?<=^ {2})[a-z-]+/gm);

test.each(COMMANDS)('%s has help', (command) => {
  expect(evseat(command, '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: evseat ${command}`),
  });
});

test('"help COMMAND" is the same as "COMMAND --help"', () => {
  expect(evseat('help', 'set').stdout).toBe(evseat('set', '--help').stdout);
});

test.each([
  [['replya'], 2, /did you mean replay/],
  [['replay', '/nowhere'], 1, /\/nowhere: no such file/],
  [['debug-events'], 1, /npm rebuild evseat/],
  [['forward'], 1, /WAYLAND_DISPLAY/],
])('%j fails with one line', (args, status, message) => {
  const result = evseat(...args);
  expect([result.status, result.stderr.split('\n')]).toEqual([status, [expect.stringMatching(message), '']]);
});

test('demo says why there is no live input, and plays its recording', () => {
  expect(evseat('demo')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/addon.*Playing a demo/),
    stdout: expect.stringMatching(/POINTER_BUTTON[^]*GESTURE_SWIPE_END/),
  });
});

test('a gzip file that unpacks to more than the limit is refused', () => {
  const member = gzipSync(Buffer.alloc(2 ** 24, '#'));
  const path = file('vast.gz', Buffer.concat(Array(17).fill(member)));
  expect(evseat('replay', path).stderr).toMatch(/vast\.gz: unpacked, it is larger than the limit of 256 MiB/);
});

test('the command that replay names for an xz file works, however late its output comes', () => {
  const path = file('input.xz', spawnSync('xz', { input: RECORDING }).stdout);
  const [, unpack] = /"(.*) FILE \| evseat replay -"/.exec(evseat('replay', path).stderr);
  const pipeline = `(sleep 0.5; ${unpack} ${path}) | ${process.execPath} dist/cli/main.js replay -`;
  expect(spawnSync('sh', ['-c', pipeline], { encoding: 'utf8' }).stdout).toContain('BTN_LEFT');
});
