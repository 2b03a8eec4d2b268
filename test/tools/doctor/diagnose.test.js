import { describe, expect, test } from 'vitest';
import { UserSettings } from '../../../src/config/user-settings.js';
import { diagnose, listQuirks, validateQuirks } from '../../../src/tools/index.js';
import { device, quirksDirWith, section } from '../../quirks/helpers.js';
import * as devices from '../../support/devices.js';
import { Recorder } from '../../support/recorder.js';
import { file } from '../../support/rig.js';
import { findingsOf, hwdbSettings, pulses, summary, summaryOf, withPositions } from './helpers.js';

const { clickpad, keyboard, mouse, sizePad, switches, tablet, twoSlotPad, withQuirks, withUdev } = devices;

const swipes =
  (...touches) =>
  (pad) =>
    touches.forEach((more) => pad.rest(300).down([30, 30, more]).move(20, 0, 100).up());
const withResolution = (spec, resolution) => withPositions(spec, { resolution });

test('healthy devices have no findings', async () => {
  const findings = await findingsOf(twoSlotPad, (pad, recorder) => {
    pad
      .down([30, 30, { pressure: 5 }])
      .move(1, 0, 20)
      .change(0, { pressure: 60 })
      .move(40, 10, 100)
      .up();
    pad.rest(200).tap([50, 20]).rest(200).down([30, 20], [45, 20]).move(0, 20).up();
    const driver = recorder.add(mouse);
    pulses('BTN_LEFT', 0, 60, 50, 60)(driver);
    for (const step of [1, 1, -1, -1, -1, 1]) driver.rest(90).turn({ REL_WHEEL: step });
    recorder.add(switches).click('SW_LID');
    recorder.add(tablet).enter(20, 20).press(0.5).move(20, 0).press(0).leave();
    recorder.add(keyboard).click('KEY_Q', 'KEY_W', 'KEY_W').press('KEY_LEFTCTRL', 'KEY_C');
  });
  expect(findings).toEqual([]);
});

describe('touches', () => {
  test('that are too light get a range, or a sensitivity, and each works as it is printed', async () => {
    const light = swipes({ pressure: 20 }, { pressure: 25 }, { pressure: 60 });
    const findings = await findingsOf(twoSlotPad, light);
    expect(summary(findings)).toEqual([
      ['problem', 'light-touches', 'AttrPressureRange=12:9', 'touchSensitivity=1.5'],
    ]);
    expect(findings[0].message).toMatch(/2 of 3 touches are too light.*as low as 20, and a touch needs 30/);

    const [quirks, options] = findings[0].remedies;
    const quirksDir = quirksDirWith(quirks.text);
    expect([validateQuirks([quirksDir]), listQuirks(device(twoSlotPad), { quirksDir })]).toEqual([
      [],
      quirks.settings,
    ]);
    const { config } = new UserSettings({ config: [file('a.conf', options.text)] });
    expect([config.problems, await summaryOf(twoSlotPad, light, { config })]).toEqual([[], []]);
  });

  test('a range that would only turn them into palms comes with a palm threshold', async () => {
    const wide = { ...twoSlotPad, axes: { ...twoSlotPad.axes, ABS_MT_PRESSURE: { max: 2000 } } };
    expect(await summaryOf(wide, swipes({ pressure: 200 }))).toEqual([
      ['problem', 'light-touches', 'AttrPressureRange=120:90 AttrPalmPressureThreshold=250'],
    ]);
  });

  test('a pressure that is always 0 is turned off, and a size is fixed with AttrTouchSizeRange', async () => {
    expect((await summaryOf(twoSlotPad, swipes({ pressure: 0 })))[0][2]).toBe('AttrPressureRange=none');
    expect((await summaryOf(sizePad, swipes({ major: 120, minor: 100 })))[0][2]).toBe(
      'AttrTouchSizeRange=60:45',
    );
  });

  test('light taps are reported, but a single light touch among normal ones is not', async () => {
    const taps =
      (...pressures) =>
      (pad) =>
        pressures.forEach((pressure) => pad.rest(300).tap([30, 30, { pressure }]));
    expect(await summaryOf(twoSlotPad, taps(20, 20))).toHaveLength(1);
    expect(await summaryOf(twoSlotPad, taps(20, 60))).toEqual([]);
    expect(await summaryOf(twoSlotPad, swipes({ pressure: 20 }, {}, {}, {}))).toEqual([]);
  });

  test.each([
    ['pressure', twoSlotPad, { pressure: 160 }, 'AttrPalmPressureThreshold=200'],
    ['size', sizePad, { major: 1000 }, 'AttrPalmSizeThreshold=1250'],
    ['tool type', twoSlotPad, { palm: true }, 'AttrEventCode=-ABS_MT_TOOL_TYPE'],
  ])('that are palms by %s are a problem, unless they are few', async (_, spec, heavy, remedy) => {
    expect(await summaryOf(spec, swipes(heavy, {}))).toEqual([['problem', 'palms', remedy]]);
    expect(await summaryOf(spec, swipes(heavy, {}, {}))).toEqual([['note', 'palms', remedy]]);
  });

  test('at the edge get a note', async () => {
    expect(await summaryOf(clickpad, (pad) => pad.down([2, 10]).move(0, 30).up())).toEqual([
      ['note', 'edge-palms', 'palmEdgeWidth=2'],
    ]);
  });

  const jumping = (pad) =>
    pad.down([15, 30]).move(3, 0, 50).move(30, 0, 10).move(3, 0, 50).move(30, 0, 10).move(3, 0, 50).up();

  test('that jump are reported, and a quirk that turns jump detection off is reverted', async () => {
    expect(await findingsOf(clickpad, jumping)).toMatchObject([
      { severity: 'problem', topic: 'jumps', message: '2 jumps of up to 30 mm in one frame', remedies: [] },
    ]);
    expect(await summaryOf(withQuirks(clickpad, 'ModelLenovoX1Gen6Touchpad=1'), jumping)).toEqual([
      ['problem', 'jumps', 'ModelLenovoX1Gen6Touchpad=0'],
    ]);
  });

  test('that are fast but do not jump get the quirk that turns jump detection off', async () => {
    expect(
      await summaryOf(clickpad, (pad) => pad.down([15, 30]).move(2, 0, 50).move(60, 0, 50).up()),
    ).toEqual([['problem', 'jumps', 'ModelLenovoX1Gen6Touchpad=1']]);
  });
});

describe('sizes', () => {
  test.each([10, 200])('a resolution of %i gives an implausible size', async (resolution) => {
    expect(await summaryOf(withResolution(clickpad, resolution))).toEqual([
      ['problem', 'size', hwdbSettings('0:4000:40', '0:2400:40')],
    ]);
  });

  test('a measured size is used, with a tolerance of 10%', async () => {
    expect(await summaryOf(clickpad, undefined, { size: { width: 105, height: 62 } })).toEqual([]);
    const size = { width: 80, height: 60 };
    expect(await summaryOf(clickpad, undefined, { size })).toEqual([
      ['problem', 'size', hwdbSettings('0:4000:50', '0:2400:40')],
    ]);
    expect(await summaryOf(withResolution(clickpad, 0), undefined, { size })).toEqual([
      ['problem', 'size', 'AttrSizeHint=80x60'],
    ]);
    expect(await summaryOf(withResolution(clickpad, 0))).toEqual([['note', 'size']]);
  });

  test('touches far outside the range widen it', async () => {
    const to = (x) => (pad) =>
      pad
        .down([80, 30])
        .move(x - 80, 0)
        .up();
    expect(await summaryOf(clickpad, to(115))).toEqual([]);
    expect(await summaryOf(clickpad, to(130))).toEqual([
      ['problem', 'size', hwdbSettings('0:5200:40', '0:2400:40')],
    ]);
  });

  test('a pen with no resolution gets a size hint, which is called a guess unless it was measured', async () => {
    const pen = withResolution(tablet, 0);
    expect(await findingsOf(pen)).toMatchObject([
      {
        topic: 'left-out',
        advice: expect.stringContaining('assumes'),
        remedies: [{ settings: ['AttrSizeHint=150x94'] }],
      },
    ]);
    expect(await findingsOf(pen, undefined, { size: { width: 200, height: 125 } })).toMatchObject([
      { severity: 'problem', advice: null, remedies: [{ settings: ['AttrSizeHint=200x125'] }] },
    ]);
  });

  test('if the guessed size hint does not help, the advice does not refer to a fix', async () => {
    const axis = { min: 0, max: 1 };
    const tiny = { ...tablet, axes: { ...tablet.axes, ABS_X: axis, ABS_Y: axis } };
    expect(await findingsOf(tiny)).toMatchObject([{ topic: 'left-out', advice: null, remedies: [] }]);
  });

  test('a device with several errors gets a quirk for each, in the syntax of the given libinput', async () => {
    const odd = { ...tablet, axes: { ...withResolution(tablet, 0).axes, ABS_DISTANCE: { min: 5, max: 5 } } };
    const [{ remedies }] = await findingsOf(odd, undefined, { libinput: '1.22' });
    expect(remedies[0].text).toMatch(/\nAttrEventCodeDisable=ABS_DISTANCE\nAttrSizeHint=150x94\n$/);
  });
});

describe('worn hardware', () => {
  test('a bounce that debouncing hides is a note, and a longer one gets a longer time', async () => {
    expect(await summaryOf(mouse, pulses('BTN_LEFT', 0, 5, 5, 80))).toEqual([['note', 'bouncing-button']]);
    const findings = await findingsOf(mouse, pulses('BTN_LEFT', 0, 80, 35, 5));
    expect(summary(findings)).toEqual([['problem', 'bouncing-button', 'debounceTime=40']]);
    expect(findings[0].message).toMatch(/^BTN_LEFT bounces: .* 35 ms .* 1 false click$/);
    expect(
      await summaryOf(withQuirks(mouse, 'ModelBouncingKeys=1'), pulses('BTN_LEFT', 0, 5, 5, 80)),
    ).toEqual([['problem', 'bouncing-button', 'debounceTime=25']]);
  });

  test('a key that chatters gets a delay, and a letter is named only on request', async () => {
    const chatter = pulses('KEY_Q', 0, 60, 12, 10);
    const findings = await findingsOf(keyboard, chatter);
    expect(summary(findings)).toEqual([['problem', 'bouncing-key', 'bounceKeysDelay=22']]);
    expect(JSON.stringify(findings)).not.toContain('KEY_Q');
    expect((await findingsOf(keyboard, chatter, { showKeycodes: true }))[0].message).toMatch(
      /^KEY_Q chatters/,
    );
  });

  test('quick typing is not chatter when every letter is recorded as KEY_A', async () => {
    expect(await summaryOf(keyboard, pulses('KEY_A', 0, 70, 10, 70))).toEqual([]);
    expect(await summaryOf(keyboard, pulses('KEY_A', 0, 5, 10, 70))).toHaveLength(1);
  });

  test('a wheel that steps back within a turn gets a debounce time that covers it', async () => {
    const turn = (driver) =>
      [-1, -1, 1, -1, -1, 1, -1].forEach((step) => driver.rest(50).turn({ REL_WHEEL: step }));
    const findings = await findingsOf(mouse, turn);
    expect([summary(findings), findings[0].message]).toEqual([
      [['problem', 'worn-wheel', 'wheelDebounceTime=100']],
      expect.stringContaining('2 times'),
    ]);
  });

  test('a key that is down for the last 3 s is stuck', async () => {
    const holding = (key, ms) => (keys) => keys.press(key).rest(ms).click('KEY_F1');
    expect(await summaryOf(keyboard, holding('KEY_F5', 2900))).toEqual([]);
    expect(await summaryOf(keyboard, holding('KEY_F5', 3000))).toEqual([
      ['problem', 'stuck-key', 'AttrEventCode=-KEY_F5'],
    ]);
    expect(JSON.stringify(await findingsOf(keyboard, holding('KEY_Q', 3000)))).toMatch(
      /^(?!.*KEY_Q).*--show-keycodes/,
    );
  });

  test.each([
    ['SW_TABLET_MODE', 'ModelTabletModeSwitchUnreliable=1'],
    ['SW_LID', 'AttrEventCode=-SW_LID'],
  ])('%s is stuck if it is on while someone types', async (code, remedy) => {
    const typing = (driver, recorder) => {
      driver.press(code).rest(1500);
      recorder.add(keyboard).click('KEY_F1');
    };
    expect(await summaryOf(switches, typing)).toEqual([['problem', 'stuck-switch', remedy]]);
    expect(await summaryOf(switches, (driver) => driver.press(code))).toEqual([
      ['note', 'stuck-switch', remedy],
    ]);
  });

  test.each([
    ['internal', 3, 'problem'],
    ['external', 0x11, 'note'],
  ])(
    'ID_INTEGRATION=%s outranks the bus of the keyboard that is used meanwhile',
    async (value, bus, severity) => {
      const typing = (driver, recorder) => {
        driver.press('SW_TABLET_MODE').rest(1500);
        recorder
          .add(withUdev({ ...keyboard, id: { bus }, quirks: [] }, { ID_INTEGRATION: value }))
          .press('KEY_F1')
          .release('KEY_F1');
      };
      expect((await summaryOf(switches, typing)).map(([found]) => found)).toEqual([severity]);
    },
  );
});

test('a udev value that the backend refuses is a problem', async () => {
  expect(await findingsOf(withUdev(mouse, { MOUSE_DPI: 'fast' }))).toMatchObject([
    { severity: 'problem', device: { sysname: 'event0' }, message: expect.stringContaining('MOUSE_DPI') },
  ]);
});

test("where a recording has no quirks of its own, the user's ineffective quirks are reported", async () => {
  const recorder = new Recorder();
  recorder.add(clickpad).tap([30, 30]);
  const quirksDir = quirksDirWith(
    `${section('AttrPressureRange=9:8')}[B]\nMatchName=virtual touchpad\nModelTrackball=1\n`,
  );
  const findings = await diagnose(file('a.yml', recorder.text.replace(/^ +quirks:.*\n/m, '')), { quirksDir });
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/a\.quirks:3: AttrPressureRange=9:8 has no effect/),
    expect.stringMatching(/a\.quirks:5: MatchName almost matches the device: only the letter case/),
  ]);
});
