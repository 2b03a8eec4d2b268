import { describe, expect, test } from 'vitest';
import { checkSeatRules } from '../../../src/tools/index.js';
import { evseat } from '../../cli/in-process.js';
import { device } from '../../quirks/helpers.js';
import * as specs from '../../support/devices.js';
import { recordingOf } from '../../support/recorder.js';
import { file } from '../../support/rig.js';
import { machine } from '../machine.js';

const { absolutePointer, clickpad, keyboard, mouse, tablet, touchscreen, trackpoint } = specs;
const DPI = 'ENV{MOUSE_DPI}="400"';
const matrix = (numbers) => `ENV{LIBINPUT_CALIBRATION_MATRIX}="${numbers}"`;
const MIRROR = matrix('-1 0 1 0 1 0');

const check = (text, ...devices) => checkSeatRules(file('99-mine.rules', text), devices);
const messagesOf = ({ problems }) => problems.map(({ severity, message }) => `${severity}: ${message}`);

describe('a property that only some devices read', () => {
  const KINDS = { absolutePointer, clickpad, keyboard, mouse, tablet, touchscreen, trackpoint };

  test.each([
    [DPI, ['mouse']],
    [MIRROR, ['absolutePointer', 'tablet', 'touchscreen']],
    ['ENV{WL_OUTPUT}="DP-1"', ['absolutePointer', 'tablet', 'touchscreen']],
    ['ENV{MOUSE_WHEEL_CLICK_ANGLE}="20"', ['absolutePointer', 'mouse', 'trackpoint']],
    ['ENV{LIBINPUT_FUZZ_35}="8"', ['clickpad', 'touchscreen']],
    ['ENV{ID_INPUT_TOUCHPAD_INTEGRATION}="external"', ['clickpad']],
    ['ENV{WL_SEAT}="guest"', Object.keys(KINDS)],
  ])('%s reaches %j, and has no effect on the others', (rule, readers) => {
    const report = check(rule, ...Object.entries(KINDS).map(([name, spec]) => device({ ...spec, name })));
    const [{ reaches, noEffectOn }] = report.rules;
    expect(reaches.map(({ name }) => name)).toEqual(readers);
    expect(noEffectOn.map(({ name }) => name)).toEqual(
      Object.keys(KINDS).filter((name) => !readers.includes(name)),
    );
    expect(report.problems).toEqual([]);
  });

  test('gets a warning if no device reads it, even if the rest of the rule works', () => {
    const report = check(`ENV{WL_SEAT}="guest", ${DPI}`, device(clickpad));
    expect(messagesOf(report)).toEqual([
      'warning: MOUSE_DPI has no effect on event0: this device never reads it; only mice and trackballs do',
    ]);
    expect(report.rules).toMatchObject([
      { reaches: [{ sysname: 'event0' }], noEffectOn: [{ sysname: 'event0' }] },
    ]);
  });

  test.each([
    ['gives it another type', 'ENV{ID_INPUT_TOUCHPAD}="", ENV{ID_INPUT_TOUCHSCREEN}="1"', []],
    ['may give it another type', 'TEST=="/x", ENV{ID_INPUT_TOUCHPAD}="", ENV{ID_INPUT_TOUCHSCREEN}="1"', []],
    ['ignores it', 'ENV{LIBINPUT_IGNORE_DEVICE}="1"', ['left out: a udev rule sets LIBINPUT_IGNORE_DEVICE']],
    ['leaves it no type', 'ENV{ID_INPUT_TOUCHPAD}=""', ['left out: udev gives it no type']],
  ])('is judged after another rule that %s', (_, rule, reasons) => {
    const messages = messagesOf(check(`${MIRROR}\n${rule}`, device(clickpad)));
    expect(messages).toEqual(reasons.map((reason) => expect.stringContaining(reason)));
  });

  test('has no effect if its value is invalid, which is one error', () => {
    const { problems, rules } = check('ENV{MOUSE_DPI}="high"', device(mouse));
    expect(problems).toMatchObject([{ severity: 'error' }]);
    expect(rules).toMatchObject([
      { reaches: [], noEffectOn: [{ reasons: [expect.stringContaining('is ignored')] }] },
    ]);
  });

  test('gets a warning from "seats rule" if the device does not read it', async () => {
    const warningFor = async (spec) =>
      (await evseat('seats', 'rule', file('a.yml', recordingOf(spec)), '--output', 'DP-1')).stderr;
    expect(await warningFor(mouse)).toMatch(/WL_OUTPUT has no effect on event0 .*never reads it/);
    expect(await warningFor(touchscreen)).toBe('');
  });

  test('is judged on a live device', () => {
    const live = machine().mouse;
    expect([DPI, MIRROR].map((rule) => check(rule, live).rules[0].reaches.length)).toEqual([1, 0]);
  });

  test('is not judged on a device that may be left out only because its axes are unknown', () => {
    expect(check(MIRROR, { ...device(tablet), axes: {} }).rules[0].reaches).toHaveLength(1);
  });

  test('is printed as "no effect", with the quirks of the command line', async () => {
    const paths = [file('99-mine.rules', DPI), file('mouse.yml', recordingOf(mouse))];
    expect((await evseat('seats', 'check', ...paths)).stdout).toContain('reaches event0');
    const { stdout } = await evseat(
      'seats',
      'check',
      ...paths,
      '--quirk',
      'AttrInputProp=+INPUT_PROP_POINTING_STICK',
    );
    expect(stdout).toMatch(/no effect on event0 "Virtual Mouse"\n +MOUSE_DPI: this device never reads it/);
    expect(stdout).not.toContain('reaches');
  });
});

describe('a calibration matrix', () => {
  const messagesFor = (numbers) => messagesOf(check(matrix(numbers), device(touchscreen)));

  test('that is harmful is said to break the devices that use it', async () => {
    const rules = file('99-mine.rules', `${matrix('1 0 14 0 1 -9')}, ENV{WL_SEAT}="guest"`);
    const paths = [touchscreen, mouse].map((spec) => file(`${spec.name}.yml`, recordingOf(spec)));
    const { stdout } = await evseat('seats', 'check', rules, ...paths);
    expect(stdout.match(/^ +(reaches|breaks) .*/gm)).toEqual([
      `    reaches event0 "${mouse.name}"`,
      `    breaks event0 "${touchscreen.name}"`,
    ]);
    expect(stdout).toContain('\n        the matrix puts every touch off the screen');
    expect(check(MIRROR, device(touchscreen)).rules[0].breaks).toEqual([]);
  });

  test.each([
    ['offsets in pixels', '1 0 14 0 1 -9', /puts every touch off the screen; .*not pixels/],
    ['a scale in pixels', '1920 0 0 0 1080 0', /puts every touch off the screen; .*not pixels/],
    ['a rotation without its offset', '0 -1 0 1 0 0', /puts every touch off the screen; check the offsets/],
    ['a large shift', '1 0 0.8 0 1 0', /puts 80% of the touches off the screen/],
    ['a huge scale', '30 0 0 0 30 0', /puts almost every touch off the screen/],
    ['a number beyond single precision', '1e39 0 0 0 1 0', /off the screen/],
    ['only zeros', '0 0 0 0 0 0', /is singular/],
    ['two equal rows', '0.5 0.5 0 0.5 0.5 0', /is singular/],
    ['its numbers in the wrong places', '1 0 0 1 0 0', /is singular/],
  ])('with %s gets a warning', (_, numbers, message) => {
    expect(messagesFor(numbers)).toEqual([
      expect.stringMatching(new RegExp(`^warning: .*${message.source}`)),
    ]);
  });

  test.each([
    ['rotates', '0 -1 1 1 0 0'],
    ['corrects a resistive panel', '-1.15 0.01 1.08 0 1.2 -0.1'],
    ['selects one of three monitors', '0.333 0 0.667 0 0.5 0'],
    ['magnifies a part of the axes', '5.12 0 0 0 8.53 0'],
  ])('that %s gets none', (_, numbers) => {
    expect(messagesFor(numbers)).toEqual([]);
  });
});
