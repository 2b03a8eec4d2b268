import { expect, test } from 'vitest';
import { clickpad, keyboard, mouse, tablet, touchscreen, twoSlotPad } from '../support/devices.js';
import { hasLua } from '../support/native.js';
import { mapKey } from '../support/plugin-texts.js';
import { Recorder } from '../support/recorder.js';
import { file, folder } from '../support/rig.js';
import { quirksDirWith, section } from '../quirks/helpers.js';
import { evseat } from './in-process.js';

const LIGHT = { pressure: 20 };
const LOWER_RANGE = '--quirk=AttrPressureRange=12:9';

function recorded(spec, act) {
  const recorder = new Recorder();
  act(recorder.add(spec), recorder);
  return file('a.yml', recorder.text);
}

/** A light stroke, a light tap and a firm click. */
const lightTouches = () =>
  recorded(twoSlotPad, (pad) => {
    pad.rest(100).down([30, 30, LIGHT]).move(20, 0).up().rest(500);
    pad.tap([40, 20, LIGHT]).rest(500);
    pad.down([40, 30]).rest(300).click().up();
  });

async function compare(...args) {
  const { stdout } = await evseat('replay', '--compare', '--json', ...args);
  return JSON.parse(stdout).devices;
}

test('a quirk is compared apart from the options that are given with it', async () => {
  const [device] = await compare(lightTouches(), LOWER_RANGE, '--set=tap=true');
  const dead = { touches: 1, ignoredTouches: 2, taps: 0, clicks: 1, motionDistance: 0 };
  expect(device).toMatchObject({
    addedQuirks: [{ key: 'AttrPressureRange', value: '12:9', status: 'in effect' }],
    without: dead,
    optionsOnly: dead,
    with: { touches: 3, ignoredTouches: 0, taps: 1, clicks: 1, buttons: { BTN_LEFT: 2 } },
  });
  expect(device.with.motionDistance).toBeGreaterThan(100);
});

test('the text has a row for each total, and marks those that changed', async () => {
  const { stdout, status } = await evseat(
    'replay',
    recorded(mouse, (it) => it.rest(250).click('BTN_RIGHT').turn({ REL_WHEEL: -2, REL_WHEEL_HI_RES: -240 })),
    '--compare',
    '--quirk=AttrEventCode=-BTN_RIGHT',
    '--quirk=AttrTabletSmoothing=1',
  );
  expect([status, ...stdout.split('\n').slice(1)]).toEqual([
    0,
    '  AttrEventCode=-BTN_RIGHT: in effect',
    '  AttrTabletSmoothing=1: no effect: this device never reads it; only tablets do',
    '                             without          with',
    '  clicks                           1             0  changed',
    '  BTN_RIGHT presses                1             0  changed',
    '  motion events                    0             0',
    '  scroll events                    1             1',
    '  wheel clicks                     2             2',
    '  scrolled down                   30            30',
    '  The events differ from 0.280 s on.',
    '',
  ]);
});

test('scrolling is summed for each direction, so that a reversal shows', async () => {
  const scroll = recorded(clickpad, (pad) => pad.down([30, 20], [45, 20]).move(0, 20).up());
  const [{ without, with: reversed }] = await compare(scroll, '--set=naturalScroll=true');
  expect(without.scrollDown).toBeGreaterThan(0);
  expect([without.scrollUp, reversed.scrollUp, reversed.scrollDown]).toEqual([0, without.scrollDown, 0]);
});

test.each([
  [
    'a new position',
    'calibrationMatrix=0,1,0,1,0,0',
    'The totals are the same, but the events differ from 0.1',
  ],
  ['the same position', 'calibrationMatrix=1,0,0,0,1,0', 'The events are the same.'],
])('the verdict tells whether a touch has %s', async (_, setting, verdict) => {
  const touch = recorded(touchscreen, (screen) => screen.rest(100).tap([20, 70]));
  expect((await evseat('replay', touch, '--compare', '--set', setting)).stdout).toContain(verdict);
});

test("a tool's options are compared too", async () => {
  const light = recorded(tablet, (pen) => pen.enter(20, 20).press(0.02).move(5, 0).press(0).leave());
  const [device] = await compare(light, '--set=toolPressureRange=0,0.1');
  expect(device).toMatchObject({ without: { proximities: 1, tips: 0 }, with: { proximities: 1, tips: 1 } });
});

test('a device that a quirk leaves out is reported with the reason', async () => {
  const stroke = recorded(tablet, (pen) => pen.enter(20, 20).leave());
  const [device] = await compare(stroke, '--quirk=AttrEventCode=-ABS_X');
  expect([device.without.leftOut, device.with.leftOut]).toEqual([null, expect.stringContaining('ABS_X')]);
});

test('--quirks-dir is compared if it is given alone, and is otherwise used for both replays', async () => {
  const recorder = new Recorder();
  recorder.add(mouse).click('BTN_RIGHT').click('BTN_LEFT');
  const unlisted = file('a.yml', recorder.text.replace('  quirks:\n', ''));
  const directory = `--quirks-dir=${quirksDirWith(section('AttrEventCode=-BTN_RIGHT'))}`;
  const clicks = async (...flags) => {
    const [device] = await compare(unlisted, directory, ...flags);
    return [device.without.clicks, device.with.clicks];
  };
  expect([await clicks(), await clicks('--quirk=AttrEventCode=-BTN_LEFT')]).toEqual([
    [2, 1],
    [1, 0],
  ]);
});

test('a companion that an option adds is listed by itself', async () => {
  const devices = await compare(
    recorded(mouse, (it) => it.click('BTN_SIDE')),
    '--set=remap=BTN_SIDE=KEY_F1',
  );
  const counts = devices.map((device) => [device.without, device.with].map((it) => it.clicks + it.keys));
  expect(counts).toEqual([
    [1, 0],
    [0, 1],
  ]);
});

test.skipIf(!hasLua)('a plugin is compared, and keys are counted without being named', async () => {
  const typed = recorded(keyboard, (keys) => keys.rest(40).click('KEY_Q', 'KEY_W'));
  const plugins = `--plugin-dir=${folder({ 'a.lua': mapKey('KEY_Q', 'KEY_E') })}`;
  const [device] = await compare(typed, plugins);
  expect(device).toMatchObject({ without: { keys: 2 }, with: { keys: 2 }, firstDifference: 70_000 });
  expect(JSON.stringify(device) + (await evseat('replay', typed, '--compare', plugins)).stdout).not.toMatch(
    /KEY_/,
  );
});

test('a warning about the recording is printed once', async () => {
  const { stderr } = await evseat(
    'replay',
    recorded({ ...mouse, udev: { ID_INPUT: '1', ID_INPUT_MOUSE: '1', MOUSE_DPI: 'fast' } }, () => {}),
    '--compare',
    '--set=leftHanded=true',
    '--quirk=ModelBouncingKeys=1',
  );
  expect(stderr.match(/MOUSE_DPI/g)).toHaveLength(1);
});

test('without a change there is nothing to compare', async () => {
  await expect(evseat('replay', lightTouches(), '--compare')).rejects.toThrow('needs something to compare');
});
