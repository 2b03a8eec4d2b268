import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { matchesName } from '../../../src/config/selectors.js';
import { UserSettings } from '../../../src/config/user-settings.js';
import { diagnoseRecent } from '../../../src/tools/doctor/recent/diagnose.js';
import * as devices from '../../support/devices.js';
import { RecentRig } from '../../support/recent.js';

const { clickpad, twoSlotPad, sizePad, mouse, trackpoint, switches } = devices;
const keyboard = devices.withQuirks(devices.keyboard, 'AttrKeyboardIntegration=internal');
const TAP = { tap: true };
const MIDDLE = [50, 30];
const FOUR = [30, 40, 50, 60].map((x) => [x, 30]);

/** Runs `act` on a device with these options, and returns the diagnosis two seconds later. */
function diagnose(spec, options, act) {
  const rig = new RecentRig();
  const simulator = rig.add(spec, options).rest(1500);
  act(simulator, rig);
  rig.wait(2000);
  return diagnoseRecent(rig.recording(), { libinput: '1.31' });
}

const causesOf = ({ ignored }) => ignored.map(({ what, cause }) => `${what} ${cause}`);
const settingsOf = ({ remedies }) => remedies.map(({ settings }) => settings.join(' '));
const type = (rig) => rig.add(keyboard).click('KEY_H', 'KEY_I');

describe('finds the reason, and the remedy that helps', () => {
  // prettier-ignore
  const CASES = [
    ['tap tapping-off', ['tap=true'], clickpad, {}, (pad) => pad.tap(MIDDLE)],
    ['tap tapping-off', ['tap=true'], clickpad, {}, (pad) => pad.tap(MIDDLE, [60, 30])],
    ['tap too-long', ['tapTimeout=300'], clickpad, TAP, (pad) => pad.down(MIDDLE).rest(260).up()],
    ['tap tapping-off', ['tap=true tapTimeout=300'], clickpad, {}, (pad) => pad.down(MIDDLE).rest(260).up()],
    ['tap moved-too-far', [], clickpad, TAP, (pad) => pad.down(MIDDLE).move(3, 0, 60).up()],
    ['tap extra-finger', [], clickpad, TAP, (pad) => pad.tap(...FOUR)],
    ['tap kinetic-stop', ['kineticScroll=false'], clickpad, { ...TAP, kineticScroll: true },
      (pad) => pad.down([40, 10], [55, 10]).move(0, 35, 100).up().rest(60).tap(MIDDLE)],
    ['touch typing', ['disableWhileTypingTimeout=300'], clickpad, TAP,
      (pad, rig) => type(rig).rest(350) && pad.tap(MIDDLE)],
    ['touch typing', ['disableWhileTyping=false'], clickpad, TAP, (pad, rig) => type(rig) && pad.tap(MIDDLE)],
    ['touch typing', ['disableWhileTypingTravel=3'], clickpad, TAP,
      (pad, rig) => pad.down([20, 30]) && rig.add(keyboard).click('KEY_H').press('KEY_I') && pad.move(40, 0).up()],
    ['touch trackpoint', ['disableWhileTrackpointingTimeout=100'], clickpad, TAP,
      (pad, rig) => rig.add(trackpoint).move(2, 2, 10).rest(150) && pad.tap(MIDDLE)],
    ['touch edge', ['palmEdgeWidth=0'], clickpad, TAP, (pad) => pad.down([1, 30]).move(0, 10, 400).up()],
    ['touch edge', ['palmEdgeWidth=4'], clickpad, TAP, (pad) => pad.tap([6, 30])],
    ['touch thumb', [], clickpad, TAP, (pad) => pad.down([50, 58]).move(6, 0, 2000).up()],
    ['touch too-light', ['touchSensitivity=1.5'], twoSlotPad, TAP, (pad) => pad.tap([50, 30, { pressure: 22 }])],
    ['touch pressure', ['touchSensitivity=0.8'], twoSlotPad, TAP, (pad) => pad.tap([50, 30, { pressure: 150 }])],
    ['touch size', ['AttrPalmSizeThreshold=2500'], sizePad, TAP, (pad) => pad.tap([50, 30, { major: 2000 }])],
    ['touch firmware', ['AttrEventCode=-ABS_MT_TOOL_TYPE'], twoSlotPad, TAP,
      (pad) => pad.tap([50, 30, { palm: true }])],
    ['click no-finger', ['clickMethod=clickfinger'], clickpad, {}, (pad) => pad.click()],
    ['click debounced', ['debounceTime=25'], mouse, { debounceTime: 80 }, (hand) => hand.click('BTN_LEFT', 'BTN_LEFT')],
    ['click button-mapping', ['buttonMapping=[]'], mouse, { buttonMapping: [1, 2, 0] }, (hand) => hand.click('BTN_RIGHT')],
    ['click remap', ['remap={}'], mouse, { remap: { BTN_RIGHT: [] } }, (hand) => hand.click('BTN_RIGHT')],
    ['click scroll-button', ['scrollMethod=none'], trackpoint, {},
      (stick) => stick.press('BTN_MIDDLE').rest(300).move(1, 0).release('BTN_MIDDLE')],
    ['device disabled', ['sendEvents=enabled'], clickpad, { sendEvents: 'disabled' }, (pad) => pad.tap(MIDDLE)],
    ['device disabled', ['sendEvents=enabled'], mouse, { sendEvents: 'disabled' }, (hand) => hand.click('BTN_LEFT')],
    ['device disabled', [], clickpad, {}, (_, rig) => rig.add(switches).turn({ SW_LID: 1 })],
  ];

  test.each(CASES)('%s: %j', (cause, settings, spec, options, act) => {
    const diagnosis = diagnose(spec, options, act);
    expect(causesOf(diagnosis)).toEqual([cause]);
    expect(settingsOf(diagnosis)).toEqual(settings);
    for (const { kind, settings: set } of diagnosis.remedies) {
      if (kind === 'options') expect(() => new UserSettings({ set })).not.toThrow();
    }
  });
});

test.each([
  ['a tap', TAP, (pad) => pad.tap(MIDDLE)],
  ['a double tap', TAP, (pad) => pad.tap(MIDDLE).rest(50).tap(MIDDLE)],
  ['a two-finger tap', TAP, (pad) => pad.tap(MIDDLE, [60, 30])],
  ['a tap and drag', TAP, (pad) => pad.tap(MIDDLE).rest(50).down(MIDDLE).move(3, 0).up()],
  ['a tap after a movement', TAP, (pad) => pad.down([20, 30]).move(30, 0).up().rest(50).tap(MIDDLE)],
  ['a click', {}, (pad) => pad.down(MIDDLE).click().up()],
  ['a click with a thumb', {}, (pad) => pad.down([30, 58]).click().up()],
  ['a movement', {}, (pad) => pad.down([20, 30]).move(30, 0).up()],
  ['a short scroll', {}, (pad) => pad.down([40, 20], [55, 20]).move(0, 4.5).up()],
  [
    'a bound tap',
    { remap: { TAP_4: 'KEY_F4' } },
    (pad) =>
      pad
        .down(...FOUR)
        .up(0)
        .up(),
  ],
  ['a bound tap with tapping on', { ...TAP, remap: { TAP_4: [] } }, (pad) => pad.tap(...FOUR)],
  [
    'a bound flick',
    { remap: { SWIPE_4_UP: 'KEY_F4' } },
    (pad) =>
      pad
        .down(...FOUR)
        .move(0, -9, 90)
        .up(),
  ],
  ['a resting finger', TAP, (pad) => pad.down(MIDDLE).rest(3000).up()],
  ['a finger that is still down', {}, (pad) => pad.down(MIDDLE)],
])('%s is not listed', (_, options, act) => {
  expect(diagnose(clickpad, options, act)).toMatchObject({ hasInput: true, ignored: [], remedies: [] });
});

test('a setting is not suggested if it would make other input ignored', () => {
  const taps = (...pressures) =>
    diagnose(twoSlotPad, TAP, (pad) =>
      pressures.forEach((pressure) => pad.tap([50, 30, { pressure }]).rest(500)),
    );
  expect(settingsOf(taps(150, 150, 60))).toEqual(['touchSensitivity=0.8']);
  // With that sensitivity, the last tap would be too light.
  expect(settingsOf(taps(150, 150, 33))).toEqual([expect.stringMatching(/^AttrPalmPressureThreshold=/)]);
});

test('gives the time, the engine’s reason and a command', () => {
  const device = { sysname: 'event0', name: 'Virtual Touchpad' };
  const diagnosis = diagnose(clickpad, TAP, (pad) => {
    pad.down(MIDDLE).rest(230).up().rest(1000);
    pad.down(MIDDLE).rest(1190).up();
  });
  expect(diagnosis.ignored[0]).toEqual({
    device,
    what: 'tap',
    cause: 'too-long',
    reason: 'a finger stayed down for longer than the option tapTimeout allows; it took 240 ms, 0.0 mm',
    secondsAgo: 4.44,
    seconds: 0.24,
  });
  expect(diagnosis.remedies).toEqual([
    {
      device,
      cause: 'too-long',
      kind: 'options',
      settings: ['tapTimeout=250'],
      text: "evseat set tapTimeout=250 --apply-to 'Virtual Touchpad'\n",
      outcome: '1 of 2 is no longer ignored',
      inForce: false,
    },
  ]);
});

test.each(["Bob's $(pad) [2]*", '-x \\ y', 'Two\nLines'])('the command selects the device %j', (name) => {
  const [{ text }] = diagnose({ ...clickpad, name }, {}, (pad) => pad.tap(MIDDLE)).remedies;
  const script = `evseat() { printf %s "$4"; }; ${text}`;
  const glob = execFileSync('sh', ['-c', script], { encoding: 'utf8' });
  expect(glob).not.toMatch(/^-/);
  expect([name, `${name}!`].map((each) => matchesName(glob, each))).toEqual([true, false]);
});

test('judges each touch by the options of its time, and knows that the remedy is in force', () => {
  const diagnosis = diagnose(clickpad, {}, (pad) => {
    pad.tap(MIDDLE).rest(1000).device.configure(TAP);
    pad.rest(1000).tap(MIDDLE);
  });
  expect(causesOf(diagnosis)).toEqual(['tap tapping-off']);
  expect(diagnosis).toMatchObject({ touches: 2, remedies: [{ settings: ['tap=true'], inForce: true }] });
});

test('lists taps from before and after a switch of terminals, with one remedy', () => {
  const diagnosis = diagnose(clickpad, {}, (pad, rig) => {
    pad.tap(MIDDLE).rest(100);
    rig.input.suspend();
    rig.wait(100);
    rig.input.resume();
    pad.rest(100).tap(MIDDLE);
  });
  expect(diagnosis.ignored.map(({ device }) => device.sysname)).toEqual(['event0', 'event0']);
  expect(diagnosis.remedies).toMatchObject([{ outcome: '2 of 2 are no longer ignored' }]);
});

test('lists a palm that rests while a finger taps', () => {
  const diagnosis = diagnose(twoSlotPad, TAP, (pad) => {
    pad.down([20, 30, { pressure: 200 }]).rest(100);
    pad.down([70, 30]).rest(30).up(1).rest(500).up();
  });
  expect(causesOf(diagnosis)).toEqual(['touch pressure']);
});

test('does not judge a touch that began before the window', () => {
  const diagnosis = diagnose(clickpad, {}, (pad) => pad.down([1, 30]).rest(29_000).move(0, 5).up());
  expect(diagnosis).toMatchObject({ seconds: 30, ignored: [], notes: [{ topic: 'earlier-touch' }] });
});

test('says that there was no input, and which devices are not kept', () => {
  const diagnosis = diagnose(
    devices.touchscreen,
    {},
    (screen, rig) => screen.tap(MIDDLE) && rig.add(clickpad),
  );
  expect(diagnosis).toMatchObject({ hasInput: false, notes: [{ topic: 'not-kept' }] });
});

test('switching a touchpad off and on does not count as input', () => {
  const diagnosis = diagnose(clickpad, { sendEvents: 'disabled' }, ({ device }) =>
    device.configure({ sendEvents: 'enabled' }),
  );
  expect(diagnosis).toMatchObject({ hasInput: false, ignored: [{ secondsAgo: 3.5, seconds: 1.5 }] });
});

test('typing alone does not count as input', () => {
  expect(diagnose(clickpad, {}, (_, rig) => type(rig)).hasInput).toBe(false);
});
