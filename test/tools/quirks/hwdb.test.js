import { expect, test } from 'vitest';
import { validateQuirks } from '../../../src/tools/index.js';
import { LookupKeys } from '../../../src/tools/quirks/hwdb-keys.js';
import { parseRules } from '../../../src/tools/seats/udev-rules.js';
import { evseat } from '../../cli/in-process.js';
import { file } from '../../support/rig.js';
import { MALFORMED, MATCHING, NEVER_MATCHING, WELL_FORMED } from './hwdb-samples.js';

const validate = (text) => validateQuirks([file('71-mine.hwdb', text)]);
const recordFor = (line) => `${line}\n MOUSE_DPI=800\n`;
const problem = (severity, line, text, more) => ({
  severity,
  line,
  message: expect.stringContaining(text),
  ...more,
});
const VALID = [
  { severity: 'warning', message: expect.stringContaining('each of its match lines can match') },
];

test.each(MATCHING)('%s can match', (line) => {
  expect(validate(recordFor(line))).toMatchObject(VALID);
});

test.each(NEVER_MATCHING)('%s never matches', (line, reason, fix) => {
  const [summary, ...others] = validate(recordFor(line));
  expect(summary.message).not.toContain('can match');
  expect(others).toMatchObject([problem('error', 1, reason, { text: line, fix, fixable: false })]);
});

test.each(WELL_FORMED)('a file with %s is valid', (_, text) => {
  expect(validate(text)).toMatchObject(VALID);
});

test.each(MALFORMED)('a file with %s has one error', (_, text, line, message) => {
  expect(validate(text).slice(1)).toMatchObject([problem('error', line, message)]);
});

test.each([
  [
    'a line that needs a machine without DMI',
    recordFor('evdev:name:Pad:'),
    problem('warning', 1, 'without DMI'),
  ],
  ['an invalid value', 'mouse:*\n MOUSE_DPI="800"\n', problem('error', 2, 'would be ignored')],
  ['a misspelt property', 'mouse:*\n MOUSE_DIP=800\n', problem('error', 2, 'did you mean MOUSE_DPI?')],
  [
    'a matrix in pixels',
    'evdev:*\n LIBINPUT_CALIBRATION_MATRIX=1 0 9 0 1 9',
    problem('warning', 2, 'off the screen'),
  ],
  [
    'a line that is too long',
    recordFor(`mouse:${'['.repeat(2000)}`),
    problem('warning', 1, 'is not checked'),
  ],
])('%s is reported', (_, text, expected) => {
  expect(validate(text).slice(1)).toMatchObject([expected]);
});

test('the lines for other kinds of device are not judged', () => {
  expect(validate('usb:v0a2b*\n ID_AUTOSUSPEND=1\n')).toMatchObject([
    problem('warning', 1, '"usb:" are not for input'),
  ]);
});

test("the lookups in the machine's own rules count too", () => {
  const rule = `ENV{ID_BUS}=="i2c", IMPORT{builtin}="hwdb 'mouse:$env{ID_BUS}:v$attr{id/vendor}:'"`;
  const [usual, extended] = [[], parseRules('70-mouse.rules', rule).rules].map(
    (rules) => new LookupKeys(rules),
  );
  const lines = ['mouse:i2c:v0a2b:*', 'mouse:i2c:v0A2B:*', 'mouse:spi:v0a2b:*'];
  expect(lines.map((line) => usual.canMatch(line))).toEqual([false, false, false]);
  expect(lines.map((line) => extended.canMatch(line))).toEqual([true, false, false]);
});

test('the command fails for a line that never matches, and does not blame libinput', async () => {
  const { status, stdout } = await evseat(
    'quirks',
    'validate',
    file('71-mine.hwdb', recordFor('mouse:usb:v0A2Bp*')),
  );
  expect([status, stdout]).toEqual([1, expect.stringContaining('fix | mouse:usb:v0a2bp*')]);
  expect(stdout).not.toContain('libinput would reject');
});
