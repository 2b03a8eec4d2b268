import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { UsageError } from '../../src/cli/command.js';
import { translateLibinputFlags } from '../../src/cli/libinput-flags.js';
import { settingsSource } from '../../src/cli/settings.js';
import { sectionWith } from '../config/configured.js';
import { clickpad, keyboard, mouse, tablet } from '../support/devices.js';
import { Recorder, recordingOf } from '../support/recorder.js';
import { file, folder } from '../support/rig.js';
import { deskMouse, inputClass, QUIRKS, RECORDING, RULES } from '../support/samples.js';
import { evseat } from './in-process.js';

function recorded(act) {
  const recorder = new Recorder();
  act(recorder);
  return file('input.yml', recorder.text);
}

const tapping = (options) => recorded((recorder) => recorder.add(clickpad, options).rest(100).tap([50, 30]));
const TAP = /^ event0 +POINTER_BUTTON +\+0\.100s\tBTN_LEFT \(272\) pressed, seat count: 1$/m;

describe('the built package', () => {
  const spawn = (args, input) =>
    spawnSync(process.execPath, ['dist/cli/main.js', ...args], { encoding: 'utf8', input });

  test('plays standard input', () => {
    expect(spawn(['replay', '-'], gzipSync(RECORDING))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('BTN_LEFT'),
      stderr: '',
    });
  });

  test('fails with one line, and status 2 for a usage error', () => {
    expect(spawn(['replay'])).toMatchObject({
      status: 2,
      stderr: 'evseat: FILE is missing (see "evseat replay --help")\n',
    });
  });
});

test.each([
  [['replay', '--nope', 'x'], /--nope/],
  [['replay', '--s', 'x'], /--s\b/],
  [['replay', 'a', '--', '--json'], /unexpected argument "--json"/],
  [['replay', '--set', 'tapp=1', 'x'], /nearest name is "tap"/],
  [['config', 'explian'], /expected one of explain, not "explian"/],
  [['config', 'explain'], /FILE or DIR is missing/],
  [['record'], /DEVICE is missing/],
  [['record', '--json', 'x'], /-o needs the name of a file/],
  [['record', '-o', '/dev/input/event1', 'x'], /-o needs the name of a file/],
])('%j is a usage error', async (args, message) => {
  const error = await evseat(...args).catch((thrown) => thrown);
  expect([error instanceof UsageError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

test.each([
  ['--disable-dwt --disable-plugins x', '--set=disableWhileTyping=false x'],
  ['--enable-drag-lock --enable-drag-lock=sticky', '--set=tapDragLock=true --set=tapDragLock=sticky'],
  ['--set-speed -1 --enable-3fg-drag=4fg', '--set=accelSpeed=-1 --set=multiFingerDrag=4fg'],
])("libinput's %s is %s", (flags, expected) => {
  expect(translateLibinputFlags(flags.split(' ')).join(' ')).toBe(expected);
});

test('the settings can be handed to another process', () => {
  const flags = { config: ['a.conf'], set: ['tap'], 'set-custom-points': '0;2', 'apply-to': '*' };
  expect(JSON.parse(JSON.stringify(settingsSource(flags)))).toEqual({
    config: [`${process.cwd()}/a.conf`],
    set: ['tap', 'AccelPointsfallback=0;2', 'AccelStepfallback=1'],
    applyTo: '*',
  });
});

describe('replay', () => {
  test.each([['--set', 'tap=true'], ['--enable-tap'], ['--conf']])(
    'takes options by %s',
    async (...flags) => {
      const config = flags[0] === '--conf' ? [file('a.conf', sectionWith('Tapping'))] : [];
      expect(await evseat('replay', ...flags, ...config, tapping())).toEqual({
        status: 0,
        stdout: expect.stringMatching(TAP),
        stderr: '',
      });
    },
  );

  test('lets --set override the options that a recording starts with', async () => {
    const path = tapping({ tap: true });
    expect((await evseat('replay', '--set', 'tap=off', path)).stdout).not.toMatch(TAP);
    expect((await evseat('replay', '--set', 'accelSpeed=1', path)).stdout).toMatch(TAP);
  });

  test.each(['--set', '--config'])(
    'switches a pad off by %s for a mouse that comes after it in the file',
    async (flag) => {
      const path = recorded((recorder) => {
        recorder.add(clickpad).rest(500).down([30, 30]).move(20, 0).up();
        recorder.add(mouse);
      });
      const mode = 'SendEventsMode disabled-on-external-mouse';
      const value = flag === '--set' ? mode : file('a.conf', sectionWith(mode));
      expect((await evseat('replay', path)).stdout).toContain('POINTER_MOTION');
      expect(await evseat('replay', flag, value, path)).toMatchObject({
        stdout: expect.not.stringContaining('POINTER_MOTION'),
        stderr: '',
      });
    },
  );

  test('warns of an option that none of the tools had', async () => {
    const path = recorded((recorder) => recorder.add(tablet).enter(9, 9, {}, 'BTN_TOOL_RUBBER').leave());
    const flags = ['--set', 'eraserButtonMode=button', '--set', 'pressureRange=0 0.5'];
    const { stderr } = await evseat('replay', ...flags, path);
    expect(stderr).toBe('evseat: no tool had the option eraserButtonMode\n');
  });

  test.each([
    [
      ['--set', 'tap=on', '--apply-to', 'Touchpad'],
      /--apply-to "Touchpad" matches no device.*"Virtual Touchpad"/,
    ],
    [['--apply-to', '*'], /--apply-to does nothing without --set/],
    [['--set', 'dpi=400'], /--set dpi=400 has no effect.*it is for mice/],
    [['--set', 'pressureRange=0 0.5'], /has no effect.*it is for tools with pressure/],
    [['--set', 'ignore'], /every device of the recording is left out/],
  ])('warns once that %j has no effect', async (flags, message) => {
    expect((await evseat('replay', ...flags, tapping())).stderr.split('\n')).toEqual([
      expect.stringMatching(message),
      '',
    ]);
  });

  test('gives a tool its options', async () => {
    const path = recorded((recorder) =>
      recorder.add(tablet).enter(9, 9).leave().enter(9, 9).press(0.5).press(0.5).move(1, 0, 20),
    );
    const { stdout, stderr } = await evseat('replay', '--set-pressure-range=0:0.5', path);
    expect([stdout, stderr]).toEqual([expect.stringContaining('pressure: 1.00'), '']);
  });

  test('hides letter keys, except with --show-keycodes or --json', async () => {
    const path = recorded((recorder) => recorder.add(keyboard).press('KEY_Q'));
    expect((await evseat('replay', path)).stdout).toContain('*** (-1) pressed');
    expect((await evseat('replay', '--show-keycodes', path)).stdout).toContain('KEY_Q (16) pressed');
    expect((await evseat('replay', '--json', path)).stdout).toContain('"key":16');
  });
});

describe('config explain', () => {
  async function explained(text, ...specs) {
    const { stdout, status } = await evseat(
      'config',
      'explain',
      file('a.conf', text),
      file('b.yml', recordingOf(...specs)),
    );
    return [
      ...stdout
        .replace(/\/\S*\/a\.conf/g, 'a.conf')
        .trimEnd()
        .split('\n'),
      status,
    ];
  }

  test('shows which devices a section applies to, which line wins, and what a device cannot do', async () => {
    const text =
      sectionWith('ScrollMethod button') + sectionWith('ScrollMethod twofinger', 'ScrollButtonLock');
    expect(await explained(text, mouse)).toEqual([
      'Section "test" (a.conf:1)',
      '    reaches event0 "Virtual Mouse"',
      'Section "test" (a.conf:5)',
      '    reaches event0 "Virtual Mouse"',
      'Device event0 "Virtual Mouse"',
      '    Option "ScrollMethod" "button": "test" (a.conf:3) is overridden by "test" (a.conf:7)',
      '    Option "ScrollMethod" "twofinger": "test" (a.conf:7) wins',
      '        but the default stays: scrollMethod: two-finger is unsupported on "Virtual Mouse", which offers none, button',
      '    Option "ScrollButtonLock": "test" (a.conf:8) wins',
      '        but it has no effect: it acts only with "ScrollMethod" "button"',
      0,
    ]);
  });

  test('shows that a section without a Match line reaches every device', async () => {
    expect((await explained(sectionWith('NaturalScrolling'), mouse, clickpad)).slice(1, 3)).toEqual([
      '    reaches event0 "Virtual Mouse"',
      '    reaches event1 "Virtual Touchpad"',
    ]);
  });

  test('shows the nearest device of a section that reaches none, with each line that fails', async () => {
    const text = inputClass('MatchUSBID "1a2b:0d3c"', 'MatchProduct "Disk"', 'MatchIsPointer');
    expect(
      (await explained(text, clickpad, mouse, { ...deskMouse, name: 'Desk\u200b' })).slice(1, 6),
    ).toEqual([
      '    matches no device; the nearest is event2 "Desk\u200b"',
      '        line 3: MatchUSBID "1a2b:0d3c" fails; the device has 1a2b:0c3d',
      '        line 4: MatchProduct "Disk" fails; the device has Desk<U+200B>',
      'Device event0 "Virtual Touchpad"',
      '    keeps its defaults',
    ]);
  });

  test.each([
    ['a udev rule', { LIBINPUT_IGNORE_DEVICE: '1' }, 'LIBINPUT_IGNORE_DEVICE'],
    ['its type', { ID_INPUT_TABLET: '1' }, 'tagged as a tablet'],
  ])('says that a device is left out because of %s', async (_, udev, reason) => {
    expect((await explained(sectionWith('LeftHanded on'), { ...mouse, udev })).slice(1, 4)).toEqual([
      '    matches no device, because there is no usable device to check it against',
      'Device event0 "Virtual Mouse"',
      expect.stringMatching(`^    is left out, so no section applies to it: .*${reason}`),
    ]);
  });

  test('names the section that ignores a device, and exits 1 for a broken one', async () => {
    expect(await explained(`${sectionWith('Ignore')}Section "InputClass"\n`, mouse)).toEqual([
      'a.conf:5: error: Section "InputClass" has no EndSection, and is skipped',
      'Section "test" (a.conf:1)',
      '    reaches event0 "Virtual Mouse"',
      'Device event0 "Virtual Mouse"',
      '    is ignored, by "test" (a.conf:1)',
      1,
    ]);
  });

  test('says that a folder has no file to read', async () => {
    const { stdout } = await evseat(
      'config',
      'explain',
      folder({ 'mouse.cfg': '' }),
      file('b.yml', RECORDING),
    );
    expect(stdout).toMatch(/warning: the folder has no \*\.conf file.*mouse\.cfg.*\nNo usable InputClass/);
  });
});

test.each([
  'replay',
  'replay --json',
  'list-devices',
  'seats',
  'quirks new',
  'seats rule --ignore',
  'config explain /dev/null',
])('"evseat %s" does not print the escape sequences in a device name', async (command) => {
  const path = file('input.yml', recordingOf({ ...mouse, name: 'a\x1b]0;x\x07\x9bb' }));
  const { stdout, stderr } = await evseat(...command.split(' '), path);
  expect(stdout + stderr).toMatch(/^(\P{Cc}|[\t\n])+$/u);
});

test('the tools print JSON, and validate exits 1 for what libinput rejects', async () => {
  const device = file('input.yml', recordingOf(deskMouse));
  const json = async (...args) => JSON.parse((await evseat(...args, device, '--json')).stdout);
  expect((await json('seats', 'check', file('a.rules', RULES))).rules[0].reaches).toHaveLength(1);
  expect((await json('config', 'explain', file('a.conf', inputClass()))).sections[0].reaches).toHaveLength(1);
  const quirks = folder({ 'a.quirks': QUIRKS.replace('1A2B', '1a2b') });
  expect((await json('quirks', 'list', '--data-dir', quirks)).ModelBouncingKeys).toBe('1');
  const validate = async (...flags) => (await evseat('quirks', 'validate', ...flags, quirks)).status;
  expect([await validate(), await validate('--fix'), await validate()]).toEqual([1, 0, 0]);
});
