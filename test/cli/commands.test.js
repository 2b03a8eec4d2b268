import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { clickpad, keyboard, mouse } from '../support/devices.js';
import { Recorder, recordingOf } from '../support/recorder.js';
import { file, folder } from '../support/rig.js';
import { deskMouse, inputClass, QUIRKS, RULES } from '../support/samples.js';

const evseat = (...args) =>
  spawnSync(process.execPath, ['dist/cli/main.js', ...args], {
    encoding: 'utf8',
    env: { ...process.env, EVSEAT_ADDON: '/nowhere', WAYLAND_DISPLAY: '' },
  });
const COMMANDS = evseat('--help').stdout.match(/(?<=^ {2})[a-z-]+/gm);

function tapAndType() {
  const recorder = new Recorder();
  recorder.add(clickpad).rest(100).tap([50, 30]).rest(500);
  recorder.add(keyboard).click('KEY_Q');
  return file('input.yml', recorder.text);
}

test.each(COMMANDS)('%s has help', (command) => {
  expect(evseat(command, '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: evseat ${command}`),
  });
});

test.each([
  [['replya'], 2, /did you mean replay/],
  [['replay'], 2, /FILE is missing/],
  [['replay', '--nope', 'x'], 2, /--nope/],
  [['replay', '/nowhere'], 1, /\/nowhere: no such file/],
  [['replay', '--set', 'tapp=1', 'x'], 2, /tap\b/],
  [['debug-events'], 1, /npm rebuild evseat/],
  [['forward'], 1, /WAYLAND_DISPLAY/],
])('%j fails with one line', (args, status, message) => {
  const result = evseat(...args);
  expect([result.status, result.stderr.split('\n')]).toEqual([status, [expect.stringMatching(message), '']]);
});

test.each([['--set', 'tap=true'], ['--enable-tap'], ['--config']])(
  'replay takes options by %s',
  (...flags) => {
    const config =
      flags[0] === '--config' ? [file('a.conf', inputClass('MatchIsTouchpad "on"', 'Option "Tapping"'))] : [];
    expect(evseat('replay', ...flags, ...config, tapAndType()).stdout).toMatch(
      /^-event0 +POINTER_BUTTON +\+0\.100s\tBTN_LEFT \(272\) pressed, seat count: 1$/m,
    );
  },
);

test('replay hides letters unless asked', () => {
  const path = tapAndType();
  expect(
    [[], ['--show-keycodes']].map((flags) => evseat('replay', ...flags, path).stdout.includes('KEY_Q')),
  ).toEqual([false, true]);
});

test('a name cannot reach the terminal as an escape sequence', () => {
  const path = file('input.yml', recordingOf({ ...mouse, name: 'a\x1b]0;x\x07\x9bb' }));
  for (const command of [
    ['replay'],
    ['replay', '--json'],
    ['list-devices'],
    ['seats'],
    ['quirks', 'new'],
    ['seats', 'rule', '--ignore'],
  ]) {
    expect(evseat(...command, path).stdout).toMatch(/^(\P{Cc}|[\t\n])+$/u);
  }
});

test('the tools print JSON, and validate exits 1 for what libinput rejects', () => {
  const device = file('input.yml', recordingOf(deskMouse));
  const quirks = folder({ 'a.quirks': QUIRKS.replace('1A2B', '1a2b') });
  const json = (...args) => JSON.parse(evseat(...args, '--json').stdout);
  expect(json('quirks', 'list', '--data-dir', quirks, device).ModelBouncingKeys).toBe('1');
  expect(json('seats', 'check', file('a.rules', RULES), device).rules[0].reaches).toHaveLength(1);
  expect(json('config', 'explain', file('a.conf', inputClass()), device).sections[0].reaches).toHaveLength(1);
  expect([[], ['--fix'], []].map((flags) => evseat('quirks', 'validate', ...flags, quirks).status)).toEqual([
    1, 0, 0,
  ]);
});

test('demo says why there is no live input, and plays its recording', () => {
  expect(evseat('demo')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/addon.*Playing a demo/),
    stdout: expect.stringMatching(/POINTER_BUTTON[^]*GESTURE_SWIPE_END/),
  });
});
