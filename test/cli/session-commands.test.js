// `status`, `set`, `toggle` and `unset`, through the real socket to an engine in this process.
import { existsSync, readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { MAX_SESSION_SETTINGS } from '../../src/config/session-settings.js';
import { MAX_WARNINGS, RecentWarnings } from '../../src/drop-in/recent-warnings.js';
import { logOf, only, optionsOf, startReplayOnSeat } from '../drop-in/fake-library.js';
import { clickpad, keyboard, mouse, proTablet } from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { hasLua } from '../support/native.js';
import { file, folder } from '../support/rig.js';
import { inputClass } from '../support/samples.js';
import { evseat } from './in-process.js';

const [PAD, MOUSE, KEYBOARD] = ['Desk Touchpad', 'Desk Mouse', 'Desk Keyboard'];
const SPECS = [
  { ...clickpad, name: PAD },
  { ...mouse, name: MOUSE },
  { ...keyboard, name: KEYBOARD },
];
const HOST = new RegExp(`^\\S.* \\(pid ${process.ppid}\\)`, 'gm');

let savedFile;
beforeEach(() => {
  vi.stubEnv('XDG_RUNTIME_DIR', folder());
  vi.stubEnv('XDG_CONFIG_HOME', folder());
  savedFile = `${process.env.XDG_CONFIG_HOME}/evseat/zz-saved.conf`;
});

/** `act` gets the simulators of the touchpad, the mouse and the keyboard. */
const startDesk = (options = {}, act = () => {}) =>
  startReplayOnSeat((recorder) => act(...SPECS.map((spec) => recorder.add(spec)), recorder), {
    socketFolders: [`${process.env.XDG_RUNTIME_DIR}/evseat`],
    ...options,
  });

/** --pid keeps the tests away from a real session of the user who runs them. */
async function command(...words) {
  const result = await evseat(...words, '--pid', String(process.ppid));
  return { ...result, stdout: result.stdout.replace(HOST, 'HOST') };
}

const status = async () => JSON.parse((await command('status', '--json')).stdout).compositors[0];

/** The options of a device that differ from the default, each as "value source". */
async function changedOn(name) {
  const { options } = (await status()).devices.find((device) => device.name === name);
  return Object.fromEntries(options.map(({ name, value, source }) => [name, `${value} ${source.kind}`]));
}

const keysIn = (records) =>
  records.filter(({ code }) => code).map(({ code, pressed }) => `${code} ${pressed}`);

describe.runIf(hasAddon)('status', () => {
  test('names the source of each option that differs from the default', async () => {
    const config = file('a.conf', inputClass('MatchIsTouchpad "on"', 'Option "Tapping" "on"'));
    const library = await startDesk({
      settings: { config: [config], set: ['leftHanded=on'], applyTo: '*Mouse' },
    });
    await library.configure(1, 'naturalScroll', 1);
    await library.configure(1, 'middleEmulation', 0);
    await command('set', 'accelSpeed=0.5', '--apply-to', '*Mouse');
    const line =
      readFileSync(config, 'utf8')
        .split('\n')
        .findIndex((text) => text.includes('Tapping')) + 1;
    const { status: exit, stdout } = await command('status');
    expect([exit, ...stdout.split('\n')]).toEqual([
      0,
      `HOST is on evseat; its engine process has pid ${process.pid}`,
      expect.stringMatching(/^ {2}Recording: .*recording.yml$/),
      `  Configuration: ${config}`,
      '  Devices:',
      '    event0 "Desk Touchpad": pointer, gesture',
      '      naturalScroll=true (from the compositor)',
      `      tap=true (from ${config}:${line})`,
      '    event1 "Desk Mouse": pointer',
      '      accelSpeed=0.5 (from "evseat set")',
      '      leftHanded=true (from a flag of "evseat run")',
      '    event2 "Desk Keyboard": keyboard',
      '  Set for this session:',
      '    accelSpeed=0.5, for "*Mouse"',
      '  Filters: none',
      '  Plugins: none',
      '  Safe mode: off',
      '  Recent warnings: none',
      '',
    ]);
  });

  test.skipIf(!hasLua)('lists the plugins', async () => {
    const directory = folder({
      'a.lua': 'libinput:register({1})',
      'b.lua': 'libinput:unregister()',
      'c.lua': 'error("no")',
    });
    await startDesk({ pluginDirs: [directory] });
    expect((await command('status')).stdout.replaceAll(`${directory}/`, '')).toContain(
      '  Plugins:\n    a.lua\n    b.lua, which has unloaded itself\n    c.lua:1: no; not loaded\n',
    );
  });

  test("attributes the profile that the compositor's curve selects to the compositor", async () => {
    const library = await startDesk();
    await library.configure(2, 'accelCustom', 0, 3, 1, 0, 3, 0);
    expect(await changedOn(MOUSE)).toMatchObject({ accelProfile: 'custom compositor' });
  });

  test('shows filters, the devices on which one has failed, safe mode and warnings', async () => {
    const source = `export default { name: 'bad', create: () => ({ codes: ['BTN_LEFT'], process() { throw Error('no'); } }) };`;
    const filter = file('f.mjs', source);
    const library = await startDesk({ filters: [filter], failure: 'hangs' }, (_, pointer) =>
      pointer.click('BTN_LEFT'),
    );
    await library.playToEnd();
    expect(await status()).toMatchObject({
      filters: [{ name: 'bad', file: filter, active: true, switchedOffFor: ['event1'] }],
      safeMode: 'off',
      warnings: [
        { message: 'the previous engine process hangs', count: 1 },
        { message: 'event1: the filter "bad" is switched off for this device, because it threw: no' },
      ],
    });
  });

  test("does not contain a key that was typed, and does not pass on a name's escape sequence", async () => {
    const library = await startDesk({}, (_, __, keys, recorder) => {
      recorder.add({ ...mouse, name: 'Evil\x1b[2J\nMouse' });
      keys.press('KEY_Q');
    });
    const before = await command('status');
    await library.playToEnd();
    expect(await command('status')).toEqual(before);
    expect(before.stdout).toContain('"Evil?[2J?Mouse"');
  });

  test('exits with 1 if no compositor is on evseat', async () => {
    expect(await command('status')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^No compositor/),
    });
    expect(JSON.parse((await command('status', '--json')).stdout).compositors).toEqual([]);
  });
});

test('the recent warnings are the last different ones, each with its count', () => {
  const warnings = new RecentWarnings();
  for (let number = 0; number <= MAX_WARNINGS; number++) {
    for (const text of [`${number}`, 'again']) warnings.add(text);
  }
  const list = warnings.list.map(({ message, count }) => `${message}×${count}`);
  expect([list.length, list[0], list.at(-1)]).toEqual([MAX_WARNINGS, '2×1', 'again×21']);
});

test('warnings that differ only in a measured time are counted together, but not those about two lines', () => {
  const warnings = new RecentWarnings();
  for (const text of ['blocked for 20 ms', 'a.conf:1: bad', 'a.conf:2: bad', 'blocked for 300 ms']) {
    warnings.add(text);
  }
  const list = warnings.list.map(({ message, count }) => `${message}×${count}`);
  expect(list).toEqual(['a.conf:1: bad×1', 'a.conf:2: bad×1', 'blocked for 300 ms×2']);
});

describe.runIf(hasAddon)('set', () => {
  test('changes the events at once, and tells the host the new value', async () => {
    const library = await startDesk({}, (_, pointer) => pointer.click('BTN_LEFT'));
    expect(await command('set', 'leftHanded=on', '--apply-to', '*Mouse')).toEqual({
      status: 0,
      stdout: 'HOST:\n  event1 "Desk Mouse": leftHanded=true (from "evseat set")\n',
      stderr: '',
    });
    const told = only('optionsChanged', library.take()).findLast(({ target }) => target === 2);
    expect(optionsOf(told).leftHanded).toMatchObject({ value: [1], locked: 1 });
    expect(keysIn(await library.playToEnd())).toEqual(['273 1', '273 0']);
  });

  test('outranks files, flags and the compositor, and unset returns to each', async () => {
    const config = file('a.conf', inputClass('Option "AccelSpeed" "0.1"'));
    const library = await startDesk({ settings: { config: [config], set: ['RotationAngle=90'] } });
    await library.configure(2, 'scrollButton', 273);
    const before = { accelSpeed: '0.1 file', rotation: '90 flag', scrollButton: '273 compositor' };
    expect(await changedOn(MOUSE)).toEqual(before);
    await command('set', 'accelSpeed=0.7', 'rotation=10', 'scrollButton=BTN_SIDE');
    await library.configure(2, 'scrollButton', 273);
    expect(await changedOn(MOUSE)).toEqual({
      accelSpeed: '0.7 set',
      rotation: '10 set',
      scrollButton: '275 set',
    });
    await command('unset', 'pointer_accel', 'RotationAngle', 'scrollButton');
    expect(await changedOn(MOUSE)).toEqual(before);
  });

  test('the later of two settings wins, whatever their names and globs', async () => {
    await startDesk();
    await command('set', 'AccelSpeed=0.2', '--apply-to', '*Mouse');
    await command('set', 'pointer_accel=0.3');
    await command('set', 'accelSpeed=0.4', '--apply-to', '*pad');
    await command('set', 'accelSpeed=0.5', '--apply-to', '*pad');
    expect([await changedOn(MOUSE), await changedOn(PAD)]).toEqual([
      { accelSpeed: '0.3 set' },
      { accelSpeed: '0.5 set' },
    ]);
    expect((await status()).sessionSettings).toHaveLength(2);
  });

  test('applies to a device that is plugged in later, after a warning', async () => {
    const library = await startDesk({}, (_, __, ___, recorder) => {
      recorder.add({ ...mouse, name: 'Late Mouse' });
      recorder.actions.push({ time: 1000, do: 'add', device: 3 });
    });
    const result = await command('set', 'rotation=45', '--apply-to', 'Late*');
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('"Late*" matches no device') });
    await library.playToEnd();
    expect(await changedOn('Late Mouse')).toEqual({ rotation: '45 set' });
  });

  test.each([
    ['off', { tap: 'true set' }],
    ['withoutFilters', { tap: 'true set' }],
    ['withoutSettings', {}],
  ])('after a restart with safe mode %s, the touchpad has %j', async (safeMode, expected) => {
    const first = await startDesk();
    await command('set', 'tap=on');
    const [{ json }] = only('sessionSettings', first.take());
    vi.stubEnv('XDG_RUNTIME_DIR', folder());
    await startDesk({ safeMode, sessionSettings: json });
    expect([await changedOn(PAD), (await status()).safeMode]).toEqual([expected, safeMode]);
  });

  test.each([
    ['an unknown name', ['tapp=on'], /no such option.*tap/, 'UsageError'],
    ['a value out of range', ['accelSpeed=7'], /-1 to 1/, 'UsageError'],
    ['an option for files only', ['keepRecentInput=on'], /only a configuration file/, 'UsageError'],
    ['a value after a space', ['dwt', 'disabled'], /write dwt=disabled/, 'UsageError'],
    ['a setting that is too long', [`xkbLayout=${'a'.repeat(5000)}`], /limit of 4000/, 'UsageError'],
    [
      'a value that no device supports',
      ['scrollMethod=edge'],
      /edge is unsupported on "Desk Mouse"/,
      'Error',
    ],
    ['a button that the device lacks', ['scrollButton=BTN_TASK'], /does not have/, 'Error'],
  ])('%s changes nothing, not even the valid setting beside it', async (_, settings, message, name) => {
    await startDesk();
    const error = await command('set', 'rotation=5', ...settings, '--apply-to', '*Mouse', '--save').catch(
      (thrown) => thrown,
    );
    expect([error.name, error.message]).toEqual([name, expect.stringMatching(message)]);
    expect([await changedOn(MOUSE), existsSync(savedFile)]).toEqual([{}, false]);
  });

  test('warns about an option that requires another one', async () => {
    await startDesk();
    expect((await command('set', 'tapDrag=off')).stderr).toMatch(/tapDrag=off has no effect.*Tapping/);
  });

  test("does not log the files' problems again, but a reload does", async () => {
    const config = file('a.conf', inputClass('Option "Tappin" "on"', 'Option "TappingDrag" "off"'));
    await startDesk({ settings: { config: [config] } });
    const counts = async () => (await status()).warnings.map(({ count }) => count);
    await command('set', 'accelSpeed=0.5');
    await command('toggle', 'leftHanded');
    expect(await counts()).toEqual([1, 1]);
    await command('set', 'leftHanded=on', '--save');
    await command('unset', 'leftHanded', '--save');
    expect(await counts()).toEqual([2, 2]);
  });

  test('warns about an option that no compositor reads', async () => {
    await startDesk();
    expect((await command('set', 'xkb_layout=de')).stderr).toMatch(/xkbLayout has no effect here/);
  });

  test('refuses a setting beyond the limit, and keeps the others', async () => {
    await startDesk();
    const keys = Array.from({ length: 24 }, (_, index) => `KEY_F${index + 1}`);
    const settings = keys
      .flatMap((a) => keys.map((b) => `remap=${a}=Esc ${b}=Esc`))
      .slice(0, MAX_SESSION_SETTINGS);
    await command('set', ...settings);
    await expect(command('set', 'tap=on')).rejects.toThrow('the limit for a session is 128 settings');
    expect((await status()).sessionSettings).toHaveLength(MAX_SESSION_SETTINGS);
  });

  test("sets a tablet tool's option at once, and unset returns to the compositor's value", async () => {
    const library = await startDesk({}, (_, __, ___, recorder) => recorder.add(proTablet).enter([50, 50]));
    const [{ id }] = only('toolAdded', await library.playToEnd());
    await library.configure(id, 'pressureRange', 0, 0.9);
    const range = async () =>
      (await status()).tools[0].options.map(({ value, source }) => `${value} ${source.kind}`);
    await command('set', 'pressureRange=0.2,0.8');
    expect(await range()).toEqual(['0.2,0.8 set']);
    await command('unset', 'pressureRange');
    expect(await range()).toEqual(['0,0.9 compositor']);
  });

  test('fails if no compositor is on evseat, unless it saves', async () => {
    await expect(command('set', 'tap=on')).rejects.toThrow('is on evseat');
    expect(await command('set', 'tap=on', '--save')).toMatchObject({
      status: 0,
      stdout: `Saved in ${savedFile}\n`,
    });
  });

  test('--save reaches the next session, and unset --save takes it back', async () => {
    await command('set', 'tap=on', '--save');
    await startDesk({ settings: { defaultFolders: true } });
    expect(await changedOn(PAD)).toMatchObject({ tap: 'true file' });
    expect((await command('unset', 'tap')).stderr).toContain(`${savedFile} still sets tap; add --save`);
    expect(await command('unset', 'tap', '--save')).toMatchObject({ status: 0, stderr: '' });
    expect(await changedOn(PAD)).not.toHaveProperty('tap');
  });

  test('--save warns if the compositor does not read the file', async () => {
    await startDesk({ settings: { config: [folder()] } });
    expect((await command('set', 'tap=on', '--save')).stderr).toContain(`does not read ${savedFile}`);
  });
});

describe.runIf(hasAddon)('a setting that leaves no working keyboard', () => {
  const WARNING = 'the settings leave no working keyboard: "Desk Keyboard" is';

  test.each([
    ['sendEvents=disabled', 'disabled (evseat set: sendEvents=disabled)'],
    ['Ignore=on', 'ignored (Ignore is set with "evseat set")'],
  ])('%s gets a warning, releases the key that is down, and can be undone', async (setting, cause) => {
    const library = await startDesk({}, (_, __, keys) => keys.press('KEY_F1'));
    await library.playToEnd();
    expect((await command('set', setting, '--apply-to', '*Keyboard')).stderr).toContain(
      `${WARNING} ${cause}`,
    );
    const records = await library.ask('ping');
    expect([keysIn(records), logOf(records)]).toEqual([['59 0'], [`30 evseat: ${WARNING} ${cause}`]]);
    expect((await command('unset', setting.split('=')[0])).stderr).toBe('');
    expect(await changedOn(KEYBOARD)).toEqual({});
  });

  test.each(['Option "Ignore" "on"', 'Option "SendEventsMode" "disabled"'])(
    '%s in a file is logged',
    async (line) => {
      const config = file('a.conf', inputClass(line));
      await startDesk({ settings: { config: [config] } });
      expect((await status()).warnings).toMatchObject([
        { message: expect.stringMatching(`${WARNING}.*${config}:\\d`) },
      ]);
    },
  );

  test.each([
    [['events=disabled'], '"evseat unset sendEvents --save" undoes'],
    [['Ignore', '--apply-to', '*'], '"evseat unset Ignore --save" undoes'],
    [['events=disabled', '--apply-to', '*Touchpad*'], /^$/],
    [['events=enabled', 'Ignore=off', 'tap=disabled'], /^$/],
  ])('saving %j without a compositor prints %s', async (words, warning) => {
    expect((await command('set', ...words, '--save')).stderr).toMatch(warning);
  });

  test('gets no warning while another keyboard works', async () => {
    await startDesk({}, (_, __, ___, recorder) => recorder.add(keyboard));
    expect((await command('set', 'sendEvents=disabled', '--apply-to', 'Desk*')).stderr).toBe('');
  });
});

describe.runIf(hasAddon)('toggle', () => {
  const toggle = async (setting, name = PAD) => {
    expect(await command('toggle', setting, '--apply-to', name)).toMatchObject({ status: 0, stderr: '' });
    return Object.values(await changedOn(name)).join();
  };

  test.each([
    ['sendEvents', 'disabled set'],
    ['events', 'disabled set'],
    ['tap', 'true set'],
    ['dwt', 'false set'],
    ['multiFingerDrag', 'three set'],
    ['scrollMethod', 'none set'],
    ['accelProfile=flat', 'flat set'],
  ])('%s gives "%s", and then leaves nothing set', async (setting, expected) => {
    await startDesk();
    expect([await toggle(setting), await toggle(setting)]).toEqual([expected, '']);
    expect([(await status()).sessionSettings, await changedOn(MOUSE)]).toEqual([[], {}]);
  });

  test.each([
    ['disabled', 1, 'enabled'],
    ['disabled-on-external-mouse', 2, 'disabled'],
  ])("starts from the compositor's value %s, and returns to it", async (mode, number, toggled) => {
    const library = await startDesk();
    await library.configure(1, 'sendEvents', number);
    const { compositors } = JSON.parse(
      (await command('toggle', 'sendEvents', '--apply-to', PAD, '--json')).stdout,
    );
    expect(compositors[0].devices).toMatchObject([{ name: PAD, options: [{ value: toggled }] }]);
    expect(await toggle('sendEvents')).toBe(`${mode} compositor`);
  });

  test('switches all devices off if one of them is on', async () => {
    await startDesk();
    await command('set', 'naturalScroll=on', '--apply-to', PAD);
    await command('toggle', 'naturalScroll');
    expect([await changedOn(PAD), await changedOn(MOUSE)]).toEqual([{}, {}]);
  });

  test.each([
    ['a number', ['accelSpeed'], 'as in accelSpeed=VALUE'],
    ['a glob that matches no device', ['tap', '--apply-to', '*touchpad*'], 'no device whose name matches'],
    ['an unknown name', ['tapp'], 'no such option'],
  ])('refuses %s', async (_, words, message) => {
    await startDesk();
    await expect(command('toggle', ...words)).rejects.toThrow(message);
  });
});

describe.runIf(hasAddon)('unset', () => {
  test('with a glob removes only the setting with that glob, and says if there is none', async () => {
    await startDesk();
    for (const name of [PAD, MOUSE]) await command('set', 'leftHanded=on', '--apply-to', name);
    await command('unset', 'leftHanded', '--apply-to', PAD);
    expect([await changedOn(PAD), await changedOn(MOUSE)]).toEqual([{}, { leftHanded: 'true set' }]);
    expect((await command('unset', 'leftHanded', '--apply-to', '*')).stderr).toContain(
      'was set for "Desk Mouse"',
    );
    expect((await command('unset', 'tap')).stderr).toContain('tap was not set for this session');
  });
});
