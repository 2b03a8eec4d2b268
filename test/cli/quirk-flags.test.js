// --quirk, --quirks-file, --quirks-dir and --data-dir, on the commands that take a device or a recording.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { parseCommandLine } from '../../src/cli/commands/run.js';
import { COMMANDS } from '../../src/cli/declarations/index.js';
import { parseFlags } from '../../src/cli/parse.js';
import { quirksOptionsOf } from '../../src/cli/quirk-flags.js';
import { readRunQuirks } from '../../src/drop-in/run-quirks.js';
import { formatQuirks } from '../../src/quirks/keys.js';
import { loadRecording } from '../../src/recording/load.js';
import { Player } from '../../src/recording/player.js';
import { replay, replayBackend } from '../../src/recording/replay.js';
import { quirksDirWith, section } from '../quirks/helpers.js';
import { clickpad, twoSlotPad, withQuirks } from '../support/devices.js';
import { Recorder, recordingOf } from '../support/recorder.js';
import { file, folder, SAVED_AS } from '../support/rig.js';
import { deskMouse, inputClass } from '../support/samples.js';
import { evseat } from './in-process.js';

const BUTTONS = ['BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE'];
const NO_RIGHT = 'AttrEventCode=-BTN_RIGHT';
const OVERRIDE_WARNING = /the recording lists the quirks of "Desk Mouse", so a replay does not use those in /;

/** Records a click of each button. `list` is the recording's list of quirks, or null if it has none. */
function clicks(list = []) {
  const recorder = new Recorder();
  recorder.add(withQuirks(deskMouse, ...(list ?? []))).click(...BUTTONS);
  return file('a.yml', list ? recorder.text : recorder.text.replace('  quirks:\n', ''));
}

const pressedIn = ({ stdout }) => stdout.match(/BTN_\w+(?= \(\d+\) pressed)/g) ?? [];
const commandNamed = (name) => COMMANDS.find((command) => command.name === name);

test('every command with a device or a recording among its arguments has the four flags', () => {
  const takesDevice = ({ arguments: own = [], subcommands = {}, flags }) =>
    'description' in flags ||
    [own, ...Object.values(subcommands).map((it) => it.arguments)]
      .flat()
      .some(({ kind }) => /device/.test(kind));
  const commands = COMMANDS.filter(takesDevice);
  const lacking = commands.filter(
    ({ flags }) => !['quirk', 'quirks-file', 'quirks-dir', 'data-dir'].every((name) => name in flags),
  );
  expect([commands.length > 10, lacking.map(({ name }) => name)]).toEqual([true, []]);
});

describe.each([
  ['--quirk', (line) => `--quirk=${line}`],
  ['--quirks-file', (line) => `--quirks-file=${file('a.quirks', section(line))}`],
])('%s', (_, flagFor) => {
  test("adds to a recording's list", async () => {
    const result = await evseat('replay', clicks(['AttrEventCode=-BTN_LEFT']), flagFor(NO_RIGHT));
    expect([pressedIn(result), result.stderr]).toEqual([['BTN_MIDDLE'], '']);
  });

  test('adds to the quirks files, and comes after them', async () => {
    const directory = quirksDirWith(section('AttrEventCode=-BTN_LEFT;-BTN_MIDDLE'));
    const flags = [flagFor('AttrEventCode=+BTN_MIDDLE'), `--data-dir=${directory}`];
    expect(pressedIn(await evseat('replay', clicks(null), ...flags))).toEqual(['BTN_RIGHT', 'BTN_MIDDLE']);
  });

  const CLICKFINGER = 'ModelChromebook=1';
  const NO_AXIS = 'AttrEventCode=-ABS_X';
  test.each([
    ['list-devices', [], CLICKFINGER, /button-areas \*clickfinger/],
    ['seats', [], NO_AXIS, /Left out\n.*ABS_X/],
    ['doctor', [], NO_AXIS, /^problem/],
    ['quirks', ['list'], CLICKFINGER, /^ModelChromebook=1\n$/],
    ['quirks', ['explain'], CLICKFINGER, /1 +in effect/],
  ])('reaches %s %s', async (command, words, line, changed) => {
    const args = [...words, file('a.yml', recordingOf(clickpad))];
    expect((await evseat(command, ...args)).stdout).not.toMatch(changed);
    expect((await evseat(command, ...args, flagFor(line))).stdout).toMatch(changed);
  });

  test('reaches config explain', async () => {
    const config = file('a.conf', inputClass('Option "ScrollButton" "3"'));
    const explain = async (...flags) =>
      (await evseat('config', 'explain', config, clicks(), ...flags)).stdout;
    expect(await explain()).not.toContain('the default stays');
    expect(await explain(flagFor(NO_RIGHT))).toContain('the default stays');
  });

  test('reaches measure', async () => {
    const recorder = new Recorder();
    recorder.add(twoSlotPad).tap([30, 30]);
    const flag = flagFor('AttrEventCode=-ABS_MT_PRESSURE;-ABS_PRESSURE');
    const { stdout } = await evseat('measure', 'touchpad-pressure', file('a.yml', recorder.text), flag);
    expect(stdout).toMatch(/AttrPressureRange=.* # no effect/);
  });

  test('reaches the engine process of run', () => {
    const { options } = parseCommandLine([flagFor(NO_RIGHT), '--', 'true']);
    const quirks = readRunQuirks(JSON.parse(JSON.stringify(options)), expect.unreachable);
    expect([...replay(clicks(), quirks)].filter(({ pressed }) => pressed)).toHaveLength(2);
  });
});

test.each([
  ['--apply-to', (name) => `--apply-to=${name}`],
  ['a Match key', (name) => `--quirk=MatchName=${name}`],
])('%s chooses the devices for --quirk', async (_, only) => {
  const hit = await evseat('replay', clicks(), `--quirk=${NO_RIGHT}`, only('Desk*'));
  const missed = await evseat('replay', clicks(), `--quirk=${NO_RIGHT}`, only('Other*'));
  expect([pressedIn(hit).length, hit.stderr, pressedIn(missed).length]).toEqual([2, '', 3]);
  expect(missed.stderr).toContain('--quirk matches no device');
});

test.each(Object.entries(SAVED_AS))('a quirks file applies if it is saved with %s', async (_, save) => {
  const path = file('mine.txt', save(section(NO_RIGHT)));
  expect(pressedIn(await evseat('replay', clicks(), '--quirks-file', path))).toHaveLength(2);
});

test('a bad section is named with its line, and the next one applies', async () => {
  const path = file('a.quirks', section('ModelBouncyKeys=1') + section(NO_RIGHT));
  const result = await evseat('replay', clicks(), '--quirks-file', path);
  expect(pressedIn(result)).toHaveLength(2);
  expect(result.stderr).toMatch(
    /a\.quirks:3:1: warning: unknown key .*ModelBouncingKeys \(the section is skipped\)/,
  );
});

test('an empty file gives a warning', async () => {
  const { stderr } = await evseat('replay', clicks(), '--quirks-file', file('a.quirks', '# later\n'));
  expect(stderr).toMatch(/a\.quirks: the file has no section\n$/);
});

test.each([['doctor'], ['seats'], ['list-devices'], ['quirks', 'list']])(
  '%s warns of a --quirk that matches no device',
  async (...command) => {
    const stderrFor = async (bus) =>
      (await evseat(...command, clicks(), `--quirk=MatchBus=${bus}`, `--quirk=${NO_RIGHT}`)).stderr;
    expect([await stderrFor('usb'), await stderrFor('spi')]).toEqual([
      '',
      expect.stringContaining('matches no device'),
    ]);
  },
);

test('a file that matches no device gives a warning, and explain shows the near miss', async () => {
  const flag = `--quirks-file=${file('a.quirks', `[Mine]\nMatchName=desk mouse\n${NO_RIGHT}\n`)}`;
  expect((await evseat('replay', clicks(), flag)).stderr).toMatch(
    /the sections of .*a\.quirks match no device/,
  );
  expect((await evseat('quirks', 'explain', clicks(), flag)).stdout).toContain(
    'only the letter case differs',
  );
});

test.each([
  ['a misspelt key', ['--quirk=ModelBouncyKeys=1'], 'the nearest real one is ModelBouncingKeys'],
  ['an invalid value', ['--quirk=AttrPressureRange=1:2'], 'not a valid value for AttrPressureRange'],
  ['no value', ['--quirk=ModelBouncingKeys'], 'expected KEY=VALUE'],
  ['only a Match key', ['--quirk=MatchBus=usb'], 'give a Model or Attr key too'],
  ['a file for --quirk', ['--quirk=package.json'], 'for a file, use --quirks-file'],
  ['a missing file', ['--quirks-file=/nonexistent'], '/nonexistent: no such file'],
  ['two directories', ['--quirks-dir=quirks', '--data-dir=src'], 'give one directory'],
])('%s is an error', async (_, flags, message) => {
  await expect(evseat('replay', clicks(), ...flags)).rejects.toThrow(message);
});

test('the engine process of run reports a missing file, and applies the others', () => {
  const messages = [];
  const quirksFiles = ['/nonexistent', file('a.quirks', section(NO_RIGHT))];
  const { extraQuirks } = readRunQuirks({ quirksFiles }, (message) => messages.push(message));
  expect([extraQuirks.sections.length, messages]).toEqual([1, ['/nonexistent: no such file']]);
});

test('quirks new writes a section with the quirks that were tried', async () => {
  const { stdout } = await evseat('quirks', 'new', clicks(), '--for=1.32', `--quirk=${NO_RIGHT}`);
  const result = await evseat('replay', clicks(), '--quirks-file', file('a.quirks', stdout));
  expect(pressedIn(result)).toEqual(['BTN_LEFT', 'BTN_MIDDLE']);
});

describe("a recording's own list", () => {
  const directory = () => quirksDirWith(section(NO_RIGHT));

  test.each([['replay'], ['doctor'], ['list-devices'], ['quirks', 'list'], ['quirks', 'explain']])(
    'overrides --quirks-dir, with a warning from %s',
    async (...command) => {
      const warns = async (list) => {
        const { stdout, stderr } = await evseat(...command, clicks(list), '--quirks-dir', directory());
        return OVERRIDE_WARNING.test(stdout + stderr);
      };
      expect([await warns([]), await warns([NO_RIGHT]), await warns(null)]).toEqual([true, false, false]);
    },
  );

  test.each([
    ['quirks new', (path) => ['quirks', 'new', path, 'ModelBouncingKeys=1']],
    ['seats check', (path) => ['seats', 'check', file('a.rules', 'ENV{WL_SEAT}="a"'), path]],
    ['measure', (path) => ['measure', 'touchpad-pressure', path]],
  ])('is named by %s, which does not replay it', async (_, argsFor) => {
    const recorder = new Recorder();
    recorder.add(withQuirks(twoSlotPad, 'ModelChromebook=1')).tap([30, 30]);
    const args = argsFor(file('a.yml', recorder.text));
    const warns = async (...flags) => {
      const { stdout, stderr } = await evseat(...args, ...flags);
      return /the recording lists the quirks/.test(stdout + stderr);
    };
    expect([await warns(), await warns('--quirks-dir', directory())]).toEqual([false, true]);
  });

  test("overrides the user's own file, with a warning unless the list has that file's quirks", async () => {
    vi.stubEnv('XDG_RUNTIME_DIR', folder({ 'libinput/a.quirks': section(NO_RIGHT) }));
    expect((await evseat('replay', clicks())).stderr).toMatch(OVERRIDE_WARNING);
    expect((await evseat('replay', clicks(['AttrEventCode=-BTN_LEFT;-BTN_RIGHT']))).stderr).toBe('');
  });

  test("gives no warning about the user's own file if that is also given with --quirks-file", async () => {
    const runtime = folder({ 'libinput/a.quirks': section(NO_RIGHT) });
    vi.stubEnv('XDG_RUNTIME_DIR', runtime);
    const result = await evseat('replay', clicks(), '--quirks-file', `${runtime}/libinput/a.quirks`);
    expect([pressedIn(result), result.stderr]).toEqual([['BTN_LEFT', 'BTN_MIDDLE'], '']);
  });

  test('is what explain shows as in effect, with its lines in the recording', async () => {
    const path = clicks(['ModelBouncingKeys=1']);
    const { stdout } = await evseat('quirks', 'explain', path, '--json', '--quirks-dir', directory());
    const { quirks, overridden } = JSON.parse(stdout);
    const [step] = quirks[0].steps;
    expect([quirks.length, step.status, step.file]).toEqual([1, 'in effect', path]);
    expect(readFileSync(path, 'utf8').split('\n')[step.line - 1]).toBe('  - ModelBouncingKeys=1');
    expect(overridden).toMatchObject([{ key: 'AttrEventCode', steps: [{ status: 'overridden', line: 3 }] }]);
  });

  test('does not make explain call a quirk overridden that it has too', async () => {
    const args = [clicks([NO_RIGHT]), '--json', '--quirks-dir', directory()];
    expect(JSON.parse((await evseat('quirks', 'explain', ...args)).stdout)).toMatchObject({
      quirks: [{ key: 'AttrEventCode', steps: [{ status: 'in effect' }] }],
      overridden: [],
    });
  });

  test("does not change what list finds in a directory, which is libinput's answer", async () => {
    const { stdout } = await evseat('quirks', 'list', '--data-dir', directory(), clicks());
    expect(stdout).toBe(`${NO_RIGHT};\n`);
  });
});

test('explain and replay agree, wherever the quirks come from', async () => {
  const lines = fc.array(
    fc.constantFrom(
      ...BUTTONS.flatMap((button) => [`AttrEventCode=-${button}`, `AttrEventCode=+${button}`]),
      ...['0', '1'].flatMap((value) => [`ModelBouncingKeys=${value}`, `AttrIsVirtual=${value}`]),
    ),
    { minLength: 1, maxLength: 3 },
  );
  const sources = fc.tuple(fc.option(lines, { freq: 2 }), lines, fc.option(lines), fc.option(lines));
  const property = fc.asyncProperty(sources, async ([listed, inDirectory, inFile, given]) => {
    const path = clicks(listed);
    const flags = [
      `--quirks-dir=${quirksDirWith(section(...inDirectory))}`,
      ...(inFile ? [`--quirks-file=${file('a.quirks', section(...inFile))}`] : []),
      ...(given ?? []).map((line) => `--quirk=${line}`),
    ];
    const { quirks } = JSON.parse((await evseat('quirks', 'explain', path, '--json', ...flags)).stdout);
    const backend = replayBackend({
      ...quirksOptionsOf(parseFlags(commandNamed('replay'), flags).values),
      log() {},
    });
    new Player(loadRecording(path), backend).setUp();
    const [{ traits }] = backend.manager.devices.values();
    expect(quirks.map(({ key, value }) => `${key}=${value}`)).toEqual(formatQuirks(traits.quirks));

    const inEffect = quirks.flatMap(({ steps }) => steps.filter((step) => step.inEffect));
    const kept = BUTTONS.filter((button) => !inEffect.some(({ value }) => value === `-${button}`));
    expect(pressedIn(await evseat('replay', path, ...flags))).toEqual(kept);
  });
  await fc.assert(property, {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 40),
  });
});

test.each([
  ['replay', '--quirks=quirks', 'quirks-dir'],
  ['replay', '--q=quirks', 'quirks-dir'],
  ['replay', '--co=a.conf', 'config'],
  ['replay', '--com', 'compare'],
  ['replay', '--quirks-f=a', 'quirks-file'],
  ['doctor', '--d=a.yml', 'description'],
  ['config', '--d=a.yml', 'device'],
  ['quirks', '--d=quirks', 'data-dir'],
  ['quirks', '--f', 'fix'],
])('%s %s is short for --%s', (command, given, name) => {
  expect(Object.keys(parseFlags(commandNamed(command), [given]).values)).toEqual([name]);
});

test('--quirk with a directory is short for --quirks-dir', () => {
  expect(quirksOptionsOf({ quirk: ['quirks'] })).toEqual({ quirksDir: 'quirks' });
});
