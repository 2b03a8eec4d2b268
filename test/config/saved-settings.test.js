// The file of `evseat set --save`.
import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { SavedSettings } from '../../src/config/saved-settings.js';
import { UserSettings } from '../../src/config/user-settings.js';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { InputBackend } from '../../src/index.js';
import { EVERY_KIND, mouse } from '../support/devices.js';
import { file, folder, SAVED_AS } from '../support/rig.js';
import { inputClass } from '../support/samples.js';

function edit(path, change) {
  const saved = new SavedSettings(path);
  change(saved);
  saved.write();
  return readFileSync(path, 'utf8');
}

function devicesOf(specs) {
  const backend = InputBackend.virtual({ log() {} });
  onTestFinished(() => backend.close());
  for (const spec of specs) backend.addDevice(spec);
  return backend.devices;
}

/** Saves the settings, and expects that the file gives each device the same options as the session does. */
function expectSameAsSession(settings, devices) {
  const path = `${folder()}/new/zz.conf`;
  for (const { text, applyTo } of settings) edit(path, (saved) => saved.add(text, applyTo));
  const [fromFile, session] = [new UserSettings({ config: [path] }), new UserSettings({})];
  session.setSessionSettings(settings);
  expect(fromFile.config.problems).toEqual([]);
  const results = (user) =>
    devices.map((device) => [user.optionsFor(device), !user.config.ignores(device.info)]);
  expect(results(fromFile)).toEqual(results(session));
}

const IN_PARTS = [
  'accelCustom',
  'relativeAxisMap',
  'relativeAxisButtons',
  'absoluteAxisMap',
  'positionRange',
];

test('every option is saved with the value that it has in the session', () => {
  const devices = devicesOf(EVERY_KIND);
  // Files have one name for twoButtonMiddleEmulation and middleEmulation, and only they set keepRecentInput.
  const options = DEVICE_OPTIONS.names.filter(
    (name) => ![...IN_PARTS, 'twoButtonMiddleEmulation', 'keepRecentInput'].includes(name),
  );
  for (const name of options) {
    const { values, initial } = DEVICE_OPTIONS.declarations[name];
    for (const value of values.names ?? [initial]) {
      expectSameAsSession(
        [{ text: `${name}=${typeof value === 'string' ? value : JSON.stringify(value)}` }],
        devices,
      );
    }
  }
});

test('any sequence of saved settings has the same result as in the session', () => {
  const devices = devicesOf(EVERY_KIND);
  const text = fc.constantFrom(
    ...[
      'tap',
      'NoTapping',
      'NoTapping=off',
      'Tapping off',
      'tap=on',
      'Option "Tapping" "on"',
      'dwt=disabled',
    ],
    ...['events=disabled_on_external_mouse', 'pointer_accel=-0,5', 'accelSpeed=0.25', 'Ignore', 'NoIgnore'],
    ...['remap=CapsLock=Esc', 'remap={ "BTN_SIDE": ["KEY_A", "KEY_B"] }', 'remap={}', 'scrollButton=KEY_F1'],
    ...['MaxTapTime=100', 'tapTimeout=250 ms', 'xkbOptions=a#b', 'WheelRelativeAxisMap=-1', 'MinX=5'],
  );
  const applyTo = fc.constantFrom(undefined, '*', '*[Mm]ouse*', '*ouchpad*');
  const settings = fc.array(fc.record({ text, applyTo }), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(settings, (list) => expectSameAsSession(list, devices)),
    { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 60) },
  );
});

test.each(['A "B" Mouse', 'A|B', 'A\nEndSection', 'Jo’s # Mouse'])(
  'the glob %j stays one value, and matches its device',
  (name) => {
    const devices = devicesOf([
      { ...mouse, name },
      { ...mouse, name: 'A' },
    ]);
    expectSameAsSession([{ text: 'leftHanded=on', applyTo: name }], devices);
  },
);

test.each([
  ['accelCustom={}', 'such as AccelPointsMotion'],
  ['output=a"b', 'cannot hold this value'],
])('%s cannot be saved', (text, reason) => {
  expect(() => new SavedSettings(`${folder()}/a.conf`).add(text, undefined)).toThrow(reason);
});

test("a tablet tool's option is saved under its name in files", () => {
  const text = edit(`${folder()}/a.conf`, (saved) => saved.add('eraserButtonMode=button', undefined));
  expect(text).toContain('Option "EraserButtonMode" "button"');
});

test('a setting replaces the earlier ones that it covers, and remove takes it out', () => {
  const path = `${folder()}/a.conf`;
  const optionLines = (text) => text.match(/Option .*/g);
  edit(path, (saved) => saved.add('tap=on', '*A*'));
  edit(path, (saved) => saved.add('dwt=off', undefined));
  expect(optionLines(edit(path, (saved) => saved.add('Tapping=off', '*A*')))).toEqual([
    'Option "DisableWhileTyping" "off"',
    'Option "Name" "*A*"',
    'Option "Tapping" "off"',
  ]);
  expect(new SavedSettings(path).remove(['tap'], '*B*')).toBe(false);
  expect(edit(path, (saved) => saved.remove(['tap', 'disableWhileTyping'], undefined))).toMatch(/^#.*\n$/);
});

test.each(Object.keys(SAVED_AS))('what the user has added is kept, in a file saved as %s', (form) => {
  const ours = edit(`${folder()}/a.conf`, (saved) => saved.add('tap=on', undefined));
  const edited = ours.replace('Option', 'MatchProduct "é"\nOption') + ours.replace('"on"', '"maybe"');
  const theirs = `# mine\n${inputClass('Option "Tapping" "on"')}\n${edited}`;
  const path = file('a.conf', SAVED_AS[form](theirs + ours));
  const after = edit(path, (saved) => saved.add('tap=off', undefined));
  const words = (text) =>
    text
      .replace(/# ("evseat.*|café)/g, '')
      .trim()
      .split(/\s+/);
  expect(words(after)).toEqual(words(theirs + ours.replace('"on"', '"off"')));
});

test('a link stays a link, and a file that cannot be written is named in the error', () => {
  const [target, directory] = [file('mine.conf', ''), folder({ plain: '' })];
  symlinkSync(target, `${directory}/a.conf`);
  edit(`${directory}/a.conf`, (saved) => saved.add('tap=on', undefined));
  expect([lstatSync(`${directory}/a.conf`).isSymbolicLink(), readFileSync(target, 'utf8')]).toEqual([
    true,
    expect.stringContaining('Tapping'),
  ]);
  const below = `${directory}/plain/a.conf`;
  expect(() => edit(below, (saved) => saved.add('tap=on', undefined))).toThrow(`${below}: cannot write it`);
  expect(readdirSync(directory).sort()).toEqual(['a.conf', 'plain']);
});
