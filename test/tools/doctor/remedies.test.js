// What the doctor requires of every remedy: that it loses no other input, and that one cause gets only one.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { validateQuirks } from '../../../src/tools/index.js';
import { quirksDirWith } from '../../quirks/helpers.js';
import {
  clickpad,
  EVERY_KIND,
  keyboard,
  mouse,
  switches,
  touchscreen,
  twoSlotPad,
  withUdev,
} from '../../support/devices.js';
import { applying, findingsOf, hwdbSettings, pulses, summary, summaryOf, withPositions } from './helpers.js';

describe('no remedy is offered that would lose', () => {
  const turns =
    (ms, ...steps) =>
    (driver) =>
      steps.forEach((step) => driver.rest(ms).turn({ REL_WHEEL: step }));
  const shakeThenNudge = (screen) => {
    screen.down([40, 30]);
    for (let index = 0; index < 40; index++) screen.change(0, { x: 40 + (index % 2) * 3 });
    screen.up().rest(500).down([80, 30], [120, 30]).move(1, 0).up();
  };

  test.each([
    [
      'a double click',
      mouse,
      pulses('BTN_LEFT', 0, 80, 44, 5, 900, 30, 46, 30),
      'bouncing-button',
      '1 click',
    ],
    [
      'a real reversal of a wheel',
      mouse,
      turns(50, -1, -1, 1, -1, -1, 1, 1, 1, 1),
      'worn-wheel',
      '1 wheel click',
    ],
    [
      'the earlier presses of a stuck key',
      keyboard,
      (keys) => keys.click('KEY_F5', 'KEY_F5').press('KEY_F5').rest(3000).click('KEY_F1'),
      'stuck-key',
      '2 keystrokes',
    ],
    [
      'the changes of a switch that worked',
      switches,
      pulses('SW_LID', 0, 2000, 2000),
      'stuck-switch',
      '2 switch changes',
    ],
    ['small movements', touchscreen, shakeThenNudge, 'jitter', '100% of the motion'],
  ])('%s', async (_, spec, act, topic, lost) => {
    const findings = await findingsOf(spec, act);
    expect(findings).toMatchObject([{ topic, remedies: [] }]);
    expect(findings[0].advice).toContain(`No fix is suggested, because it would also lose ${lost}.`);
  });
});

test('a remedy may leave a device without any input, if the only one that it has is stuck', async () => {
  const lid = { name: 'Lid', codes: ['SW_LID'] };
  expect(await summaryOf(lid, (driver) => driver.press('SW_LID'))).toEqual([
    ['note', 'stuck-switch', 'AttrEventCode=-SW_LID'],
  ]);
});

describe('one cause gets one remedy', () => {
  const widePad = { ...twoSlotPad, axes: { ...twoSlotPad.axes, ABS_MT_PRESSURE: { max: 1000 } } };
  const swipe = (pad, pressure) => pad.rest(300).down([30, 30, { pressure }]).move(20, 0, 100).up();
  const clickDrag = (pad, from) =>
    pad
      .rest(300)
      .down([30, 30, { pressure: from }])
      .change(0, { pressure: 600 })
      .press()
      .move(20, 0)
      .release()
      .up();
  const forcePad = (gliding) => (pad) => clickDrag(swipe(swipe(pad, gliding), gliding), gliding);

  test.each([
    ['1.31', 'AttrInputProp=+INPUT_PROP_PRESSUREPAD'],
    ['1.22', 'AttrEventCode=-ABS_MT_PRESSURE;-ABS_PRESSURE'],
  ])('a touchpad that measures force becomes a pressure pad, for libinput %s', async (libinput, quirk) => {
    const findings = await findingsOf(widePad, forcePad(60), { libinput });
    expect(summary(findings)).toEqual([
      ['problem', 'light-touches', quirk],
      ['note', 'palms'],
    ]);
    const [remedy] = findings[0].remedies;
    expect(validateQuirks([quirksDirWith(remedy.text)], { libinput })).toEqual([]);
    expect(await findingsOf(widePad, forcePad(60), applying(remedy))).toEqual([]);
  });

  test('it does so too if only its clicks are affected, but not for a palm that clicks', async () => {
    expect(await summaryOf(twoSlotPad, forcePad(60))).toEqual([
      ['note', 'palms', 'AttrInputProp=+INPUT_PROP_PRESSUREPAD'],
    ]);
    expect(await summaryOf(twoSlotPad, (pad) => clickDrag(swipe(pad, 60), 500))).toEqual([
      ['problem', 'palms', 'AttrPalmPressureThreshold=750'],
    ]);
  });

  test('and if the finger glides and clicks in one touch', async () => {
    const act = (pad) =>
      pad
        .down([30, 30, { pressure: 60 }])
        .move(5, 0)
        .change(0, { pressure: 600 })
        .press()
        .move(20, 0)
        .release()
        .up();
    expect(await summaryOf(twoSlotPad, act)).toEqual([
      ['problem', 'palms', 'AttrInputProp=+INPUT_PROP_PRESSUREPAD'],
    ]);
  });

  test('a missing resolution and a wrong range get one hwdb entry', async () => {
    const panel = withPositions(touchscreen, { max: 800 }, { resolution: 0 });
    const act = (screen) =>
      screen.send({ ABS_MT_TRACKING_ID: 1, ABS_MT_POSITION_X: 3000, ABS_MT_POSITION_Y: 90 });
    expect(await summaryOf(panel, act)).toEqual([
      ['problem', 'left-out', hwdbSettings('0:3000:10', '0:1800:10')],
    ]);
  });

  test('light and heavy touches get one section with both thresholds', async () => {
    const act = (pad) => [110, 110, 400].forEach((pressure) => swipe(pad, pressure));
    const findings = await findingsOf(widePad, act);
    expect(summary(findings)).toEqual([
      ['problem', 'light-touches', 'AttrPressureRange=66:50 AttrPalmPressureThreshold=500'],
      ['note', 'palms'],
    ]);
    expect(await findingsOf(widePad, act, applying(findings[0].remedies[0]))).toEqual([]);
  });

  test('a wrong range and a wrong resolution get one hwdb entry', async () => {
    const across = (pad) => pad.down([200, 100]).move(400, 0, 2000).up();
    expect(await summaryOf(withPositions(clickpad, { resolution: 10 }), across)).toEqual([
      ['problem', 'size', hwdbSettings('0:6000:60', '0:2400:60')],
      ['problem', 'size'],
    ]);
  });

  test('jumps that come from a wrong size do not get jump detection turned off', async () => {
    const fast = (pad) => pad.down([150, 200]).move(5, 0, 50).move(200, 0, 80).up();
    expect(await summaryOf(withPositions(clickpad, { resolution: 5 }), fast)).toEqual([
      ['problem', 'size', hwdbSettings('0:4000:40', '0:2400:40')],
      ['problem', 'jumps'],
    ]);
  });
});

test('a fix names the problem that shows only once it is applied', async () => {
  const panel = withUdev(withPositions(touchscreen, { max: 800 }), { ID_INPUT_TOUCHSCREEN: '0' });
  const findings = await findingsOf(panel, (screen) => screen.tap([300, 30]));
  expect(summary(findings)).toEqual([['problem', 'left-out', 'ID_INPUT_TOUCHSCREEN=1']]);
  expect(findings[0].advice).toMatch(/Run the doctor again .* far outside the screen/);
});

test('any input gives findings, and each remedy can be applied as it is printed', async () => {
  const runs = {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 30),
  };
  const event = fc.tuple(fc.nat(), fc.integer({ min: -1, max: 2 }), fc.nat(30000));
  const frames = fc.array(fc.tuple(fc.nat(300), fc.array(event, { maxLength: 5 })), {
    maxLength: 40,
    size: 'max',
  });
  const property = fc.asyncProperty(fc.constantFrom(...EVERY_KIND), frames, async (spec, input) => {
    const names = [...spec.codes, ...Object.keys(spec.axes ?? {})].filter((name) => !name.startsWith('LED'));
    const eventOf = ([index, small, large]) => {
      const name = names[index % names.length];
      if (/^ABS_(?!MT_(SLOT|TRACKING|TOOL))/.test(name)) return [name, large];
      return [name, /^(ABS|REL)/.test(name) ? small : small & 1];
    };
    const act = (driver) => {
      for (const [ms, events] of input) {
        driver.wait(ms);
        driver.send(events.map(eventOf));
      }
    };
    for (const { message, remedies } of await findingsOf(spec, act)) {
      expect(message).not.toMatch(/undefined|NaN|Infinity/);
      for (const remedy of remedies.filter(({ kind }) => kind === 'options' || kind === 'quirks')) {
        const after = await findingsOf(spec, act, applying(remedy));
        expect(after.map((found) => found.message)).not.toContain(message);
      }
    }
  });
  await fc.assert(property, runs);
});
