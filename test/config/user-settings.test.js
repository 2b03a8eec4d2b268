import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SettingError } from '../../src/config/command-line.js';
import { defaultFolders, UserSettings } from '../../src/config/user-settings.js';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { clickpad, EVERY_KIND, keyboard, mouse, touchscreen } from '../support/devices.js';
import { file, folder, Rig } from '../support/rig.js';
import { sectionWith } from './configured.js';

const deviceOf = (spec) => new Rig().add(spec).device;
const given = (source, spec) => new UserSettings(source).optionsFor(deviceOf(spec));

describe('--set', () => {
  test.each([
    ...[
      'tap=true',
      'Tap=True',
      'Tapping=on',
      'tap = 1',
      'tap: yes',
      'Tapping on',
      'tap',
      'tap="on"',
      ' TapButton1=1 ',
      'Option "Tapping" "on"',
      'Option “Tapping”',
      `Option  'tap'  'on'`,
      'tap  =  on',
      'NoTap=off',
      'tap\u200b=\u00a0on',
    ].map((text) => [text, clickpad, { tap: true }]),
    ['natural_scroll=on', mouse, { naturalScroll: true }],
    ['natural-scrolling=off', mouse, { naturalScroll: false }],
    ['accelSpeed=0,5', mouse, { accelSpeed: 0.5 }],
    ['scrollButton=side', mouse, { scrollButton: 275 }],
    ['scrollButton=275', mouse, { scrollButton: 275 }],
    ['buttonMapping=[3, 2, 1]', mouse, { buttonMapping: [3, 2, 1] }],
    ['buttonMapping=3 2 1 5', mouse, { buttonMapping: [3, 2, 1, 5] }],
    ['rotation=90 degrees', mouse, { rotation: 90 }],
    ['relativeAxisMap={ REL_X: 1, REL_Y: -1 }', mouse, { relativeAxisMap: { REL_X: 1, REL_Y: -1 } }],
    ['remap=BTN_SIDE=KEY_LEFTCTRL+KEY_Z', mouse, { remap: { BTN_SIDE: ['KEY_LEFTCTRL', 'KEY_Z'] } }],
    ['positionRange={minX:5}', touchscreen, { positionRange: { minX: 5 } }],
    ['xkbOptions=a"b"', keyboard, { xkbOptions: 'a"b"' }],
    ['xkbOptions="a"b', keyboard, { xkbOptions: '"a"b' }],
    ['remap={"KEY_A":"KEY_B"}', keyboard, { remap: { KEY_A: 'KEY_B' } }],
    ['xkbLayout=', keyboard, { xkbLayout: '' }],
    [
      'accelCustom={ motion: { step: 1e-1, points: [0, 2] } }',
      mouse,
      { accelProfile: 'custom', accelCustom: { motion: { step: 0.1, points: [0, 2] } } },
    ],
  ])('takes %s', (text, spec, options) => {
    expect(given({ set: [text] }, spec)).toEqual(options);
  });

  test('accepts the current value of any option of any device, written as JSON', () => {
    const seen = new Set(DEVICE_OPTIONS.names.filter((name) => DEVICE_OPTIONS.declarations[name].filesOnly));
    for (const device of EVERY_KIND.map(deviceOf)) {
      const fresh = Object.entries(device.options).filter(([name]) => !seen.has(name));
      for (const [name, value] of fresh) {
        seen.add(name);
        const settings = new UserSettings({ set: [`${name}=${JSON.stringify(value)}`] });
        expect([name, settings.optionsFor(device)[name]]).toEqual([name, value]);
      }
    }
    expect(seen.size).toBe(DEVICE_OPTIONS.names.length);
  });

  test.each([
    ['=on', 'a setting is OPTION=VALUE, not "=on"'],
    ['keepRecentInput=true', 'keepRecentInput: only a configuration file can set this option'],
    ['Option "keep_recent-input"', 'keep_recent-input: only a configuration file can set this option'],
    ['tapp=1', 'tapp: no such option; the nearest name is "tap"'],
    ['pressureRang=0,1', 'pressureRang: no such option; the nearest name is "pressureRange"'],
    ['VertScrolDelta=1', 'VertScrolDelta: no such option; the nearest name is "VertScrollDelta"'],
    ['AccelSpead=1', 'AccelSpead: no such option; the nearest name is "accelSpeed"'],
    ['tap!', 'a setting is OPTION=VALUE, not "tap!"'],
    ['zzz=1', 'zzz: no such option'],
    ['Tapping=maybe', 'Tapping: "maybe" is invalid; it takes true or false'],
    ['eraserButton=KEY_A', 'eraserButton: "KEY_A" is invalid; it takes an evdev button code'],
  ])('refuses %s', (text, message) => {
    expect(() => new UserSettings({ set: [text] })).toThrow(new SettingError(message));
  });

  test('overrides the files without a warning, and a later one overrides an earlier one under any name', () => {
    const config = [file('a.conf', sectionWith('Tapping off', 'AccelSpeed 1', 'XRelativeAxisMap 1'))];
    const settings = new UserSettings({ config, set: ['Tapping=off', 'TapButton1=1', 'relativeAxisMap={}'] });
    const devices = [clickpad, mouse].map(deviceOf);
    expect(devices.map((device) => settings.optionsFor(device))).toEqual([
      { tap: true, accelSpeed: 1 },
      { relativeAxisMap: {}, accelSpeed: 1 },
    ]);
    expect(settings.config.idleLines(devices)).toEqual([]);
    expect(['tap', 'accelSpeed'].map((name) => settings.isSetOnCommandLine(devices[0], name))).toEqual([
      true,
      false,
    ]);
  });

  test('is reported if it has no effect', () => {
    expect(new UserSettings({ set: ['tap=on'] }).config.idleLines([deviceOf(mouse)])).toStrictEqual([
      {
        severity: 'warning',
        file: 'the command line',
        message: expect.stringMatching(/^--set tap=on has no effect/),
      },
    ]);
  });

  test('excludes devices with Ignore, limited by --apply-to', () => {
    const { config } = new UserSettings({ set: ['ignore'], applyTo: '*Mouse' });
    expect([mouse, clickpad].map((spec) => config.ignores(deviceOf(spec).info))).toEqual([
      'Ignore is set with --set',
      null,
    ]);
  });

  test('--disable-sendevents has its own glob, and overrides --set', () => {
    const source = { set: ['sendEvents=enabled'], disable: '*Mouse' };
    expect([mouse, clickpad].map((spec) => given(source, spec).sendEvents)).toEqual(['disabled', 'enabled']);
  });

  test.each([
    [
      { applyTo: 'Mouse' },
      8,
      /^--apply-to "Mouse" matches no device; a glob must match the whole name.* are ("Virtual Mouse", ){7}"Virtual Mouse"$/,
    ],
    [{ disable: 'x' }, 9, /^--disable-sendevents "x" matches no device.* are ("Virtual Mouse", ){8}…$/],
  ])('a glob that matches nothing is reported with the names: %j', (source, count, message) => {
    const { config } = new UserSettings(source);
    expect(config.idleLines(Array(count).fill(deviceOf(mouse)))).toEqual([
      { severity: 'warning', file: 'the command line', message: expect.stringMatching(message) },
    ]);
  });

  test('a glob that matches one device of several is not reported', () => {
    expect(new UserSettings({ applyTo: '*Mouse' }).config.idleLines([clickpad, mouse].map(deviceOf))).toEqual(
      [],
    );
  });
});

describe('the default folders', () => {
  test.each([
    [{ XDG_CONFIG_HOME: '/x', HOME: '/h' }, '/x/evseat'],
    [{ XDG_CONFIG_HOME: 'x', HOME: '/h' }, '/h/.config/evseat'],
    [{ HOME: '/h' }, '/h/.config/evseat'],
  ])('under %j end with %s', (environment, own) => {
    expect(defaultFolders(environment)).toEqual(['/etc/evseat', own]);
  });

  test('are read only if asked for, and ahead of the named files', () => {
    const environment = {
      XDG_CONFIG_HOME: folder({ 'evseat/a.conf': sectionWith('AccelSpeed 1', 'Resolution 400') }),
    };
    const config = [file('a.conf', sectionWith('AccelSpeed -1'))];
    const optionsWith = (source) => new UserSettings(source, environment).optionsFor(deviceOf(mouse));
    expect(optionsWith({ config, defaultFolders: true })).toMatchObject({ accelSpeed: -1, dpi: 400 });
    expect(optionsWith({ config })).toEqual({ accelSpeed: -1 });
  });

  test.each([{}, { 'evseat/notes': '' }])('may be missing or hold no file: %j', (files) => {
    const home = folder(files);
    const { problems } = new UserSettings({ defaultFolders: true }, { XDG_CONFIG_HOME: home }).config;
    expect(problems.filter((problem) => problem.file.startsWith(home))).toEqual([]);
  });

  test('a named path must exist, unless the source is lenient', () => {
    const config = [`${folder()}/none`];
    expect(() => new UserSettings({ config })).toThrow(/none: no such file/);
    expect(new UserSettings({ config, lenient: true }).config.problems).toEqual([
      { severity: 'error', file: config[0], message: 'no such file' },
    ]);
  });
});

describe('watching', () => {
  const WAIT_OPTIONS = { timeout: 30_000, interval: 10 };
  const speed = (value) => sectionWith(`AccelSpeed ${value}`);

  /** Returns a function that waits until a mouse would get this speed. */
  function watched(source, failed = expect.unreachable) {
    const settings = new UserSettings(source);
    const device = deviceOf(mouse);
    onTestFinished(settings.watch(failed));
    return (expected) =>
      vi.waitFor(() => expect(settings.optionsFor(device).accelSpeed).toBe(expected), WAIT_OPTIONS);
  }

  test('follows a file that an editor replaces, again and again', async () => {
    const path = file('a.conf', speed(0.1));
    const waitForSpeed = watched({ config: [path] });
    for (const value of [0.2, 0.3]) {
      writeFileSync(`${path}~`, speed(value));
      renameSync(`${path}~`, path);
      await waitForSpeed(value);
    }
  });

  test('follows a folder that is made later, and the files that come and go in it', async () => {
    const path = `${folder()}/deep/down`;
    const waitForSpeed = watched({ config: [path], lenient: true });
    mkdirSync(path, { recursive: true });
    writeFileSync(`${path}/a.conf`, speed(0.1));
    await waitForSpeed(0.1);
    writeFileSync(`${path}/b.conf`, speed(0.2));
    await waitForSpeed(0.2);
    rmSync(path, { recursive: true });
    await waitForSpeed(undefined);
  });

  test('follows a link to a file elsewhere', async () => {
    const [target, directory] = [file('dotfile', speed(0.1)), folder()];
    symlinkSync(target, `${directory}/a.conf`);
    const waitForSpeed = watched({ config: [directory] });
    writeFileSync(target, speed(0.2));
    await waitForSpeed(0.2);
  });

  test('keeps the settings of a required file that was removed, and reports the error', async () => {
    const path = file('a.conf', speed(0.1));
    const failures = [];
    const waitForSpeed = watched({ config: [path] }, ({ reason }) => failures.push(reason));
    rmSync(path);
    await vi.waitFor(() => expect(failures).toEqual(['no such file']), WAIT_OPTIONS);
    await waitForSpeed(0.1);
  });
});
