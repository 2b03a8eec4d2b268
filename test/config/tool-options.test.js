import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { UserSettings } from '../../src/config/user-settings.js';
import { loadConfig } from '../../src/index.js';
import { mouse, proTablet, tablet } from '../support/devices.js';
import { file, Rig } from '../support/rig.js';
import { inputClass } from '../support/samples.js';
import { configOf, outcomeOf, sectionWith } from './configured.js';

const [STYLUS3, STYLUS, STYLUS2] = [329, 331, 332];
const buttonsIn = (events) =>
  events
    .filter(({ type }) => type.endsWith('-button'))
    .map(({ type, button, pressed }) => [type, button, pressed]);
const clickOf = (button, type = 'tablet-tool-button') => [true, false].map((down) => [type, button, down]);

function toolOn(rig, pen, more, type) {
  pen.enter(9, 9, more, type).leave();
  return rig.take('tablet-tool-proximity')[0].tool;
}

describe('the options of tablet tools', () => {
  test('a file turns the eraser into a button', () => {
    const rig = new Rig({ config: configOf(sectionWith('EraserButtonMode button', 'EraserButton stylus2')) });
    const pen = rig.add(tablet).enter(9, 9).leave();
    pen.enter(9, 9, {}, 'BTN_TOOL_RUBBER').leave().enter(9, 9);
    const events = rig.take();
    expect(buttonsIn(events)).toEqual(clickOf(STYLUS2));
    expect(new Set(events.map(({ tool }) => tool.type))).toEqual(new Set(['pen']));
  });

  test('each tool gets those that it has', () => {
    const rig = new Rig({
      config: configOf(sectionWith('PressureRange 0,1 0,9', 'eraser_button_mode Button')),
    });
    const pen = rig.add(tablet);
    expect(toolOn(rig, pen, {}, 'BTN_TOOL_RUBBER').options).toEqual({ pressureRange: [0.1, 0.9] });
    expect(toolOn(rig, pen).options).toMatchObject({ pressureRange: [0.1, 0.9], eraserButtonMode: 'button' });
    expect(rig.log.filter(({ level }) => level !== 'info')).toEqual([]);
  });

  test('a tool that moves to another tablet gets the options of that one', () => {
    const rig = new Rig({
      config: configOf(inputClass('MatchProduct "Pro"', 'Option "PressureRange" "0 0.5"')),
    });
    const pens = [rig.add(proTablet), rig.add({ ...proTablet, name: 'Other Pen' })];
    const rangeOn = (index) => toolOn(rig, pens[index], { MSC_SERIAL: 5 }).options.pressureRange;
    expect([0, 1, 0].map(rangeOn)).toEqual([
      [0, 0.5],
      [0, 1],
      [0, 0.5],
    ]);
  });

  test("a reload resets what is no longer set, and leaves the program's values", () => {
    const path = file('a.conf', sectionWith('PressureRange 0 0.5', 'EraserButtonMode button'));
    const config = loadConfig(path);
    const rig = new Rig({ config });
    const pen = rig.add(tablet);
    const tool = toolOn(rig, pen);
    tool.configure({ pressureRange: [0.2, 1] });
    writeFileSync(path, sectionWith('PressureRange 0 0.5'));
    config.reload();
    const expected = { pressureRange: [0.2, 1], eraserButtonMode: 'default' };
    expect(tool.options).toMatchObject(expected);
    expect(toolOn(rig, pen).options).toMatchObject(expected);
  });

  test.each([
    ['takes precedence over a file', undefined, STYLUS],
    ['is limited by --apply-to', 'Other', STYLUS2],
  ])('--set %s', (_, applyTo, eraserButton) => {
    const config = [file('a.conf', sectionWith('EraserButtonMode button', 'EraserButton BTN_STYLUS2'))];
    const rig = new Rig({
      config: new UserSettings({ config, set: ['eraserButton=stylus'], applyTo }).config,
    });
    expect(toolOn(rig, rig.add(tablet)).options).toMatchObject({ eraserButtonMode: 'button', eraserButton });
  });

  test.each([
    ['EraserButtonMode button', mouse, 'it is for pens'],
    [
      'PressureRange 0 0.5',
      { ...tablet, axes: { ABS_X: tablet.axes.ABS_X, ABS_Y: tablet.axes.ABS_Y } },
      'it is for tools with pressure',
    ],
    ['EraserButton stylus', tablet, 'it acts only with "EraserButtonMode" "button"'],
    ['EraserButtonMode rubber', tablet, 'it takes default, button'],
    ['EraserButonMode button', tablet, 'the nearest name is "EraserButtonMode"'],
  ])('%s has no effect, with the reason', (line, spec, reason) => {
    expect(outcomeOf(sectionWith(line), spec)).toEqual({
      options: {},
      reasons: [expect.stringContaining(reason)],
    });
  });
});

describe('ButtonMapping on a pen', () => {
  test.each([
    ['exchanges the side buttons', '1 3 2', [...clickOf(STYLUS2), ...clickOf(STYLUS)]],
    ['switches one off', '1 0 3', clickOf(STYLUS2)],
    ['maps one to the third side button', '1 8', [...clickOf(STYLUS3), ...clickOf(STYLUS2)]],
    ['maps one to a mouse button', '1 2 1', [...clickOf(STYLUS), ...clickOf(272, 'pointer-button')]],
    ['ignores the entries for scrolling', '1 2 3 5 4', [...clickOf(STYLUS), ...clickOf(STYLUS2)]],
  ])('%s', (_, mapping, expected) => {
    const rig = new Rig({ config: configOf(sectionWith(`ButtonMapping ${mapping}`)) });
    const pen = rig.add(tablet).enter(9, 9);
    for (const button of ['BTN_STYLUS', 'BTN_STYLUS2']) pen.set({ [button]: 1 }).set({ [button]: 0 });
    expect(buttonsIn(rig.take())).toEqual(expected);
    expect(rig.log.filter(({ level }) => level !== 'info')).toEqual([]);
  });

  test.each([
    ['3 2 1', 'the tip of a pen cannot be mapped'],
    ['1 4 5', 'can only be mapped to a mouse button'],
  ])('%s is refused', (mapping, reason) => {
    const expected = { options: {}, reasons: [expect.stringContaining(reason)] };
    expect(outcomeOf(sectionWith(`ButtonMapping ${mapping}`), tablet)).toEqual(expected);
  });
});

test.each(['60,85,20,100', '100 0 0 100', '100, 100, 0, 0'])(
  'PressCurve %s never lowers a rising pressure',
  (curve) => {
    const rig = new Rig({ config: configOf(sectionWith(`PressCurve ${curve}`)) });
    const pen = rig.add(tablet).enter(9, 9);
    for (let step = 1; step <= 20; step++) pen.press(step / 20);
    const pressures = rig.take().map(({ pressure }) => pressure);
    expect(outcomeOf(sectionWith(`PressCurve ${curve}`), tablet).reasons).toEqual([]);
    expect(pressures).toEqual(pressures.toSorted((a, b) => a - b));
    expect(pressures.at(-1)).toBeCloseTo(1, 2);
  },
);
