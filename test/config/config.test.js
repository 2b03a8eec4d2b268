import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { FileError, loadConfig } from '../../src/index.js';
import { clickpad, mouse, tablet, touchscreen, withUdev } from '../support/devices.js';
import { file, folder, Rig, sum } from '../support/rig.js';
import { inputClass } from '../support/samples.js';
import { configOf, LEFT_HANDED, sectionWith } from './configured.js';

test('files are read in name order, paths in the given order, and a bad file does not affect others', () => {
  const directory = folder({
    '30.conf': sectionWith('AccelSpeed -1', 'Resolution 400'),
    '10.conf': sectionWith('LeftHanded', 'AccelSpeed 1'),
    '20.conf': 'Section "InputClass"\n Identifier "open"\n Option "NaturalScrolling"\n',
    '25.conf': '#'.repeat(2 ** 20 + 1),
    '26.conf/x': '',
    '.40.conf': sectionWith('AccelSpeed 0.4'),
    '50.conf.bak': sectionWith('AccelSpeed 0.5'),
  });
  const config = loadConfig(directory, file('00.txt', sectionWith('Resolution 800')));
  expect(config.optionsFor(new Rig().add(mouse).device, () => {})).toEqual({
    leftHanded: true,
    accelSpeed: -1,
    dpi: 800,
  });
  expect(config.problems).toEqual([
    {
      severity: 'error',
      file: `${directory}/20.conf`,
      line: 1,
      message: expect.stringContaining('no EndSection'),
    },
    { severity: 'error', file: `${directory}/25.conf`, message: 'larger than the limit of 1 MiB' },
    { severity: 'error', file: `${directory}/26.conf`, message: 'is a directory' },
  ]);
});

test.each([
  ['', 'the folder is empty: there is no *.conf file to read'],
  ['abcde', 'the folder has no *.conf file, and others are not read (a, b, c, d, e)'],
  ['abcdef', 'the folder has no *.conf file, and others are not read (a, b, c, d, e, …)'],
])('a folder with the files "%s" gets a warning', (names, message) => {
  const directory = folder(Object.fromEntries([...names].map((name) => [name, ''])));
  expect(loadConfig(directory).problems).toEqual([{ severity: 'warning', file: directory, message }]);
});

test('a file without input sections gets a warning if it is named, but not in a folder', () => {
  const directory = folder({ 'a.conf': 'Section "Screen"\nEndSection\n' });
  expect(loadConfig(directory).problems).toEqual([]);
  expect(loadConfig(`${directory}/a.conf`).problems).toEqual([
    {
      severity: 'warning',
      file: `${directory}/a.conf`,
      message: 'it has no InputClass or InputDevice section',
    },
  ]);
});

test('a name to match in a file that is not UTF-8 gets a warning', () => {
  const text = inputClass('MatchIsPointer "on"', 'MatchProduct "Süß"');
  expect(configOf(text).problems).toEqual([]);
  expect(configOf(Buffer.from(text, 'latin1')).problems).toMatchObject([
    { severity: 'warning', line: 4, message: expect.stringContaining('read as Latin-1') },
  ]);
});

test('reloading a path that no longer exists throws, and changes nothing', () => {
  const path = file('a.conf', inputClass(LEFT_HANDED));
  const config = loadConfig(path);
  const changed = vi.fn();
  const unsubscribe = config.subscribe(changed);
  rmSync(path);
  expect(() => config.reload()).toThrow(new FileError(path, 'no such file'));
  expect([config.sections.length, changed.mock.calls.length]).toEqual([1, 0]);
  mkdirSync(path);
  config.reload();
  unsubscribe();
  config.reload();
  expect([config.sections.length, changed.mock.calls.length]).toEqual([0, 1]);
});

test('reloading changes, resets and ignores devices, and leaves no button down', () => {
  const path = file('a.conf', inputClass(LEFT_HANDED));
  const config = loadConfig(path);
  const rig = new Rig({ config });
  const user = rig.add(mouse).press('BTN_LEFT');
  const reload = (text) => {
    writeFileSync(path, text);
    config.reload();
  };
  reload('');
  user.release('BTN_LEFT').press('BTN_LEFT').rest(100);
  reload(sectionWith('Ignore on'));
  expect(rig.takeSummary()).toEqual([
    'BTN_RIGHT down',
    'BTN_RIGHT up',
    'BTN_LEFT down',
    'BTN_LEFT up',
    'device-removed',
  ]);
  reload('');
  expect(rig.takeSummary()).toEqual(['device-added']);
});

describe('files written for X', () => {
  const HALF = 'TransformationMatrix 0.5 0 0 0 0.5 0 0 0 1';
  const percents = ({ normalizedX, normalizedY }) =>
    [normalizedX, normalizedY].map((part) => Math.round(1000 * part) / 10);
  const rigWith = (...options) => new Rig({ config: configOf(sectionWith(...options)) });

  test.each([
    [[], [25, 10]],
    [[HALF], [12.5, 5]],
    [['TransformationMatrix 1 0 0 0 1 0 0 0 2'], [12.5, 5]],
    [
      [HALF, 'CalibrationMatrix -1 0 1 0 1 0 0 0 1'],
      [37.5, 5],
    ],
    [['SwapAxes on'], [10, 25]],
    [['InvertY on'], [25, 90]],
    [
      ['SwapAxes on', 'InvertX on'],
      [90, 25],
    ],
    [['Calibration 400 2000 0 900'], [25, 20]],
  ])('under %j, a touch at 25%%, 10%% is at %j', (options, expected) => {
    const rig = rigWith(...options);
    rig.add(touchscreen).down([80, 18]);
    expect(percents(rig.take('touch-down')[0])).toEqual(
      expected.map((percent) => expect.closeTo(percent, 0)),
    );
  });

  test("TransformationMatrix comes after udev's calibration, and acts on mice and pens", () => {
    const rig = rigWith(HALF, 'AccelerationProfile -1');
    rig.add(withUdev(touchscreen, { LIBINPUT_CALIBRATION_MATRIX: '-1 0 1 0 1 0' })).down([80, 18]);
    expect(percents(rig.take('touch-down')[0])).toEqual([37.5, 5]);
    rig.add(mouse).move(10, 0, 4);
    expect(sum(rig.take('pointer-motion'), 'dx')).toBe(20);
    rig.add(tablet).enter(100, 62.5);
    expect(percents(rig.take('tablet-tool-proximity')[0])).toEqual([25, 25]);
  });

  test('a synaptics section taps, and scrolls naturally by one click for each delta', () => {
    const rig = rigWith('TapButton1 1', 'VertTwoFingerScroll on', 'VertScrollDelta -80');
    const user = rig.add(clickpad).rest(100).tap([50, 30]).rest(500);
    expect(rig.takeSummary()).toEqual(['BTN_LEFT down', 'BTN_LEFT up']);
    user.down([40, 10], [55, 10]).move(0, 10, 100);
    rig.take();
    user.move(0, 20, 200);
    expect(sum(rig.take('pointer-scroll'), 'vertical')).toBeCloseTo(-10 * 15, 0);
  });

  test('a section for the wacom driver applies to a tablet', () => {
    const config = configOf(inputClass('MatchDriver "wacom"', 'Option "Mode" "Relative"'));
    expect(new Rig({ config }).add(tablet).device.options.positionMode).toBe('relative');
  });
});
