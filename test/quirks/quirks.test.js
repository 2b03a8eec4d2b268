import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  explainQuirks,
  fixQuirks,
  listQuirks,
  measure,
  newQuirksSection,
  validateQuirks,
} from '../../src/tools/index.js';
import { clickpad, keyboard, sizePad, twoSlotPad } from '../support/devices.js';
import { Recorder } from '../support/recorder.js';
import { file, folder, Rig, SAVED_AS } from '../support/rig.js';
import { deskMouse, infoOf, QUIRKS } from '../support/samples.js';

const CLEAN = ['ModelBouncingKeys=1', 'AttrEventCode=-BTN_SIDE;+BTN_TASK;'];
const directoryWith = (text) => folder({ 'a.quirks': text });
const applied = (text, spec = deskMouse) =>
  explainQuirks(infoOf(spec)[0], { quirksDir: directoryWith(text) }).quirks.map(
    ({ key, value }) => `${key}=${value}`,
  );
const problems = (text) => validateQuirks([file('a.quirks', text)]);

describe('loading', () => {
  test.each([
    ...Object.entries(SAVED_AS),
    ['indentation', (text) => text.replace(/^/gm, '  ')],
    ['blanks around =', (text) => text.replaceAll('=', ' = ')],
    ['lower-case hex', (text) => text.replace('1A2B', '1a2b')],
    ['other letter case', (text) => text.replace('MatchName', 'matchname').replace('=mouse', '=Mouse')],
  ])('a file with %s applies, and --fix makes it one that libinput takes', (_, save) => {
    const path = file('a.quirks', save(QUIRKS));
    expect(applied(save(QUIRKS))).toEqual(CLEAN);
    fixQuirks([path]);
    expect([validateQuirks([path]), applied(readFileSync(path))]).toEqual([[], CLEAN]);
    expect(readFileSync(path, 'latin1')).toContain('# A worn switch');
  });

  test('event codes merge across sections and files, left to right, in old and new spellings', () => {
    const section = (line) => `[x]\nMatchName=*\n${line}\n`;
    const quirksDir = folder({
      '9-a.quirks': section('AttrEventCodeDisable=BTN_RIGHT;BTN_SIDE;REL_WHEEL'),
      '10-b.quirks': section('AttrEventCode=+BTN_RIGHT;+BTN_TASK;-BTN_TASK'),
    });
    const { device } = new Rig({ quirksDir }).add(deskMouse);
    expect(['BTN_RIGHT', 'BTN_SIDE', 'REL_WHEEL', 'BTN_TASK'].map((code) => device.hasCode(code))).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  test.each(['MatchVendor=zzz', 'MatchBuss=usb', 'MatchName=', 'AttrSizeHint=big', 'nonsense'])(
    'a section with %s is skipped whole, with a warning, and the next applies',
    (line) => {
      const text = `[Bad]\nMatchUdevType=mouse\n${line}\nAttrEventCode=-BTN_MIDDLE\n\n${QUIRKS}`;
      const rig = new Rig({ quirksDir: directoryWith(text) });
      expect([applied(text), rig.messages]).toEqual([
        CLEAN,
        expect.stringMatching(/a\.quirks:3:\d+: .*the section is skipped/),
      ]);
    },
  );

  test('a file past the limit is refused, and the others load', () => {
    const quirksDir = folder({ 'a.quirks': '#'.repeat(2 ** 20 + 1), 'b.quirks': QUIRKS });
    expect([listQuirks(infoOf(deskMouse)[0], { quirksDir }), new Rig({ quirksDir }).messages]).toEqual([
      CLEAN,
      expect.stringMatching(/a\.quirks.*limit of 1 MiB/),
    ]);
  });

  test('the bundled quirks are valid, and make a PS/2 keyboard a built-in one', () => {
    expect([validateQuirks(['quirks']), listQuirks(infoOf(keyboard)[0], { quirksDir: 'quirks' })]).toEqual([
      [],
      ['AttrKeyboardIntegration=internal'],
    ]);
  });
});

describe('validate', () => {
  test('gives every problem at once, counted from 1, with the corrected line', () => {
    expect(
      problems('[A]\nMatchVendor=0x1a2b \nAttrInputPropEnable=INPUT_PROP_BUTTONPAD\nModelBouncyKeys=1\n'),
    ).toMatchObject([
      { line: 2, column: 13, fix: 'MatchVendor=0x1A2B' },
      { line: 2, column: 19 },
      { line: 3, fix: 'AttrInputProp=+INPUT_PROP_BUTTONPAD' },
      { line: 4, message: expect.stringContaining('ModelBouncingKeys') },
    ]);
  });

  test.each([
    ['AttrSizeHint=10x10\n', 'error', /needs a \[Section\].*quirks new/],
    ['[A]\nMatchUdevType=screen\nModelTrackball=1\n', 'error', /one of touchpad, mouse/],
    ['[A]\nMatchUdevType=mouse\nAttrPalmSizeThreshold=9\n', 'warning', /no effect/],
  ])('of %j gives an %s', (text, severity, message) => {
    expect(problems(text)).toMatchObject([{ severity, message: expect.stringMatching(message) }]);
  });

  test('warns of a file that is never read', () => {
    expect(validateQuirks([`${folder({ 'etc/libinput/mine.quirks': QUIRKS })}/etc/libinput`])).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('never read') },
    ]);
  });

  test('--fix leaves what is ambiguous, and no other file', () => {
    const directory = directoryWith('[A]\nMatchName=x \nModelBouncyKeys=1\n');
    fixQuirks([directory]);
    expect([readFileSync(`${directory}/a.quirks`, 'utf8'), readdirSync(directory)]).toEqual([
      '[A]\nMatchName=x\nModelBouncyKeys=1\n',
      ['a.quirks'],
    ]);
  });
});

test('explain gives the steps of a merge, and near misses', () => {
  const text = `${QUIRKS}[Again]\nMatchBus=usb\nAttrEventCode=+BTN_SIDE\n[Close]\nMatchName=desk mouse\nModelTrackball=1\n`;
  const { quirks, nearMisses } = explainQuirks(infoOf(deskMouse)[0], { quirksDir: directoryWith(text) });
  expect(quirks[1].steps.map(({ value, line, inEffect }) => [value, line, inEffect])).toEqual([
    ['-BTN_SIDE', 7, false],
    ['+BTN_TASK', 7, true],
    ['+BTN_SIDE', 10, true],
  ]);
  expect(nearMisses).toMatchObject([
    {
      section: 'Close',
      failing: [
        {
          line: 12,
          wanted: 'desk mouse',
          actual: 'Desk Mouse',
          hint: expect.stringContaining('letter case'),
        },
      ],
    },
  ]);
});

test.each(['Desk Mouse', 'Mouse [2] * #1', ' spaced ', 'two\nModelTrackball=1', 'Maus für \\ alle'])(
  'a new section for %j is valid, and applies to it alone',
  (name) => {
    const section = newQuirksSection(infoOf({ ...deskMouse, name })[0], ['ModelBouncingKeys=1']);
    expect([
      problems(section),
      applied(section, { ...deskMouse, name }),
      applied(section, { ...deskMouse, name: 'Mouse 2 x #1' }),
    ]).toEqual([[], ['ModelBouncingKeys=1'], []]);
  },
);

describe('measure', () => {
  function recorded(spec, touch) {
    const recorder = new Recorder();
    touch(recorder.add(spec));
    return file('pad.yml', recorder.text);
  }

  test('suggests pressures below the lightest touch, and between fingers and a palm', async () => {
    const path = recorded(twoSlotPad, (pad) =>
      [40, 50, 60, 160].forEach((pressure) => pad.down([50, 30, { pressure }]).move(5, 0).up()),
    );
    const { settings, text } = await measure('touchpad-pressure', path);
    expect([settings, problems(text)]).toEqual([
      ['AttrPressureRange=24:18', 'AttrPalmPressureThreshold=110'],
      [],
    ]);
  });

  test('suggests sizes', async () => {
    const path = recorded(sizePad, (pad) => pad.tap([50, 30, { major: 300, minor: 200 }]));
    expect((await measure('touch-size', path)).settings).toEqual([
      'AttrTouchSizeRange=120:90',
      'AttrPalmSizeThreshold=600',
    ]);
  });

  test('suggests an hwdb entry from a trip round the edges', async () => {
    const path = recorded(clickpad, (pad) => pad.down([5, 5]).move(90, 0).move(0, 50).up());
    expect((await measure('touchpad-size', path, { size: { width: 120, height: 80 } })).text).toMatch(
      /^evdev:name:Virtual Touchpad.*\n EVDEV_ABS_00=200:3800:30\n EVDEV_ABS_01=200:2200:25$/m,
    );
    await expect(measure('touchpad-pressure', path)).rejects.toThrow('does not report ABS_MT_PRESSURE');
  });
});
