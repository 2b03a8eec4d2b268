import { describe, expect, test } from 'vitest';
import { QUIRK_KEYS } from '../../../src/quirks/keys.js';
import { udevTypesOf } from '../../../src/quirks/matches.js';
import { parseKeyLine, parseQuirkList } from '../../../src/quirks/parse-line.js';
import { explainQuirks } from '../../../src/tools/index.js';
import { probeQuirkEffects } from '../../../src/tools/quirks/effects.js';
import { device, quirksDirWith, section } from '../../quirks/helpers.js';
import * as devices from '../../support/devices.js';
import { folder } from '../../support/rig.js';
import { deskMouse, QUIRKS } from '../../support/samples.js';

const { clickpad, keyboard, mouse, sizePad, switches, tablet, trackpoint, twoSlotPad } = devices;
const explain = (text, spec, more) => explainQuirks(device(spec, more), { quirksDir: quirksDirWith(text) });
const stepsOf = (lines, spec, more) =>
  explain(section(...lines), spec, more).quirks.flatMap(({ steps }) => steps);

const withoutResolution = { ...tablet, axes: { ABS_X: { max: 2000 }, ABS_Y: { max: 1000 } } };
const sizeAndPressure = { ...sizePad, axes: { ...twoSlotPad.axes, ...sizePad.axes } };
const externalPad = { ...twoSlotPad, id: { bus: 5 } };

describe('no effect', () => {
  test.each([
    ['AttrPressureRange=12:9', clickpad, /no pressure axis/, twoSlotPad],
    ['AttrPressureRange=12:9', withoutResolution, /left out|no pressure/, tablet],
    ['AttrPalmSizeThreshold=700', clickpad, /no size axis/, sizePad],
    ['AttrPalmPressureThreshold=200', externalPad, /external/, twoSlotPad],
    ['AttrThumbPressureThreshold=90', clickpad, /no pressure axis/, twoSlotPad],
    ['AttrTouchSizeRange=20:10', twoSlotPad, /no size axis/, sizePad],
    ['AttrResolutionHint=20x20', clickpad, /the kernel gives a resolution/, withoutResolution],
    ['AttrSizeHint=200x100', mouse, /no position axes/, withoutResolution],
    ['AttrKeyboardIntegration=internal', clickpad, /no keyboard/, keyboard],
    ['AttrKeyboardIntegration=internal', mouse, /no keyboard/, keyboard],
    ['AttrLidSwitchReliability=write_open', keyboard, /lid switch/, switches],
    ['AttrTrackpointMultiplier=2', mouse, /only trackpoints/, trackpoint],
    ['AttrTabletSmoothing=0', mouse, /only tablets/, tablet],
    ['ModelBouncingKeys=1', clickpad, /mice/, mouse],
    ['ModelChromebook=1', mouse, /touchpads|clickpad/, clickpad],
    ['AttrEventCode=-BTN_SIDE', trackpoint, /does not have it anyway/, mouse],
    ['AttrEventCode=-EV_REL', keyboard, /does not have it anyway/, mouse],
    ['AttrInputProp=-INPUT_PROP_BUTTONPAD', mouse, /does not have it anyway/, clickpad],
    ['AttrEventCode=-BTN_TOOL_PEN', tablet, /undoes it/],
    ['AttrEventCode=-EV_LED', keyboard, /reads only keys/],
    ['AttrPressureRange=900:800', twoSlotPad, /outside the pressure axis/, tablet],
    ['ModelTrackball=1', mouse, /nothing in evseat reads/],
    ['AttrMscTimestamp=watch', clickpad, /nothing in evseat reads/],
    ['ModelCyborgRat=1', mouse, /nothing in evseat reads/],
  ])('%s is reported as ineffective: $2', (line, ignoring, reason, reading) => {
    expect(stepsOf([line], ignoring)).toMatchObject([
      { status: 'no effect', inEffect: false, line: 3, reason: expect.stringMatching(reason) },
    ]);
    if (reading) {
      expect(stepsOf([line], reading)).toMatchObject([{ status: 'in effect', inEffect: true, reason: null }]);
    }
  });

  test('size wins over pressure', () => {
    expect(stepsOf(['AttrTouchSizeRange=120:100', 'AttrPressureRange=60:30'], sizeAndPressure)).toMatchObject(
      [
        { value: '60:30', status: 'no effect', reason: expect.stringContaining('AttrTouchSizeRange wins') },
        { value: '120:100', status: 'in effect' },
      ],
    );
  });

  test('reports a device that is excluded because of its quirks', () => {
    expect(explain(section('AttrEventCode=-REL_X'), mouse).leftOut).toMatch(/only one of REL_X and REL_Y/);
  });

  test('the status is "cannot tell" for a live device that cannot be opened', () => {
    const unopened = { axes: {}, syspath: '/sys/devices/none/event999', node: '/dev/input/event999' };
    expect(stepsOf(['AttrPressureRange=12:9'], twoSlotPad, unopened)).toMatchObject([
      { status: 'cannot tell', reason: expect.stringContaining('cannot be read') },
    ]);
  });

  test('the status is "cannot tell" for a description without the ranges of its position', () => {
    const lines = ['AttrPressureRange=12:9', 'AttrSizeHint=100x50', 'ModelTrackball=1'];
    const statuses = stepsOf(lines, twoSlotPad, { axes: {} }).map(({ status }) => status);
    expect(statuses.sort()).toEqual(['cannot tell', 'cannot tell', 'no effect']);
    const withVolume = { ...keyboard, axes: { ABS_VOLUME: { max: 9 } } };
    expect(stepsOf(['AttrKeyboardIntegration=internal'], withVolume, { axes: {} })).toMatchObject([
      { status: 'in effect' },
    ]);
  });

  test('the engine reads each key on some device, and only on the types that validate names', () => {
    const values = ['1', '30x20', '30:20', 'internal', 'reliable', 'watch', 'below', '+BTN_0', '+0x1f'];
    const specs = [
      sizeAndPressure,
      twoSlotPad,
      devices.fineMouse,
      trackpoint,
      keyboard,
      switches,
      tablet,
      withoutResolution,
    ];
    for (const [key, { readBy }] of Object.entries(QUIRK_KEYS).filter(([, each]) => each.readBy)) {
      const line = values.map((value) => `${key}=${value}`).find((each) => parseKeyLine(each).accepted);
      const readers = specs.filter((spec) => {
        const quirks = parseQuirkList([...(spec.quirks ?? []), line], expect.unreachable);
        return probeQuirkEffects(device(spec), quirks).ofKey(key).status === 'in effect';
      });
      const undeclaredTypes = readers
        .map((spec) => udevTypesOf(device(spec)))
        .filter((types) => types.length > 0 && !types.some((type) => readBy.types.includes(type)));
      expect([key, readers.length > 0, undeclaredTypes]).toEqual([key, true, []]);
    }
  });
});

test('shows each line that sets a key, and which ones are overridden', () => {
  const text = `${QUIRKS}[Again]\nMatchBus=usb\nAttrEventCode=+BTN_SIDE\nModelBouncingKeys=0\n`;
  const steps = explain(text, deskMouse).quirks.flatMap((quirk) => quirk.steps);
  expect(steps.map(({ value, section: title, line, status }) => [value, title, line, status])).toEqual([
    ['1', 'Desk', 6, 'overridden'],
    ['0', 'Again', 11, 'in effect'],
    ['-BTN_SIDE', 'Desk', 7, 'overridden'],
    ['+BTN_TASK', 'Desk', 7, 'in effect'],
    ['+BTN_SIDE', 'Again', 10, 'in effect'],
  ]);
});

describe('near misses', () => {
  const missing = (pattern) => `[Close]\nMatchUdevType=mouse\nMatchName=${pattern}\nModelTrackball=1\n`;

  test.each([
    ['desk mouse', 'Desk Mouse', 'only the letter case differs'],
    ['DeskMouse', 'Desk Mouse', 'only the whitespace differs'],
    ['Desk', 'Desk Mouse', 'it matches only a part; put * before and after it'],
    [
      'Mouse [2]',
      'Mouse [2]',
      'the pattern has characters with a special meaning; put a backslash before each',
    ],
    ['Desk Mouse', 'Desk\u00a0Mouse', 'the device has a no-break space (U+00A0) there'],
    ['Desk–Mouse', 'Desk-Mouse', 'only the kind of quotes or dashes differs'],
    ['Other', 'Desk Mouse', null],
  ])('%s for %s: %s', (wanted, actual, hint) => {
    expect(explain(missing(wanted), deskMouse, { name: actual }).nearMisses).toMatchObject([
      { section: 'Close', line: 1, failing: [{ key: 'MatchName', line: 3, wanted, actual, hint }] },
    ]);
  });

  test("two failing lines are not a near miss, nor is one failing line in libinput's own files", () => {
    expect(explain(missing('Other'), keyboard).nearMisses).toEqual([]);
    const quirksDir = folder({ '30-vendor-acme.quirks': missing('Other') });
    expect(explainQuirks(device(mouse), { quirksDir }).nearMisses).toEqual([]);
  });
});

test("an unknown key in one of libinput's files is listed as having no effect", () => {
  const quirksDir = folder({ '30-vendor-acme.quirks': section('ModelFromTheFuture=1') });
  expect(explainQuirks(device(mouse), { quirksDir })).toMatchObject({
    quirks: [
      {
        key: 'ModelFromTheFuture',
        steps: [{ status: 'no effect', reason: 'nothing in evseat reads this key' }],
      },
    ],
    problems: [],
  });
});
