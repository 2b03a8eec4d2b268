import { describe, expect, test } from 'vitest';
import { clickpad, sizePad, topButtonPad, TOUCHPADS, twoSlotPad, withQuirks } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';
import { logged, movesPointer, setUpDevice, SCROLL, summaryOf, UNIT } from './helpers.js';
import { external, resized, unevenTouchpad } from './touchpads.js';

/** Whether a touch with this position and shape is a palm, which shows in that it does not tap. */
const isPalm = (spec, place) => summaryOf(spec, { tap: true }, (fingers) => fingers.tap(place)).length === 0;
const combo = (spec) => withQuirks(external(spec), 'AttrTPKComboLayout=below');

describe('by pressure, size or tool type', () => {
  test.each([
    ['pressure at the default threshold', twoSlotPad, { pressure: 130 }, false],
    ['pressure above the default threshold', twoSlotPad, { pressure: 131 }, true],
    [
      'pressure at the threshold of the quirk',
      withQuirks(twoSlotPad, 'AttrPalmPressureThreshold=80'),
      { pressure: 80 },
      false,
    ],
    [
      'pressure above the threshold of the quirk',
      withQuirks(twoSlotPad, 'AttrPalmPressureThreshold=80'),
      { pressure: 81 },
      true,
    ],
    [
      'a threshold of 0 turns the check off',
      withQuirks(twoSlotPad, 'AttrPalmPressureThreshold=0'),
      { pressure: 255 },
      false,
    ],
    ['MT_TOOL_PALM', twoSlotPad, { palm: true }, true],
    ['size at the threshold', sizePad, { major: 900, minor: 900 }, false],
    ['major above the threshold', sizePad, { major: 901 }, true],
    ['minor above the threshold', sizePad, { minor: 901 }, true],
    [
      'an external touchpad ignores pressure and tool type',
      external(twoSlotPad),
      { pressure: 255, palm: true },
      false,
    ],
    [
      'an external touchpad ignores the pressure quirk',
      external(withQuirks(twoSlotPad, 'AttrPalmPressureThreshold=80')),
      { pressure: 255 },
      false,
    ],
    ['an external touchpad ignores size', external(sizePad), { major: 2000 }, false],
    ['a touchpad on a keyboard checks pressure', combo(twoSlotPad), { pressure: 131 }, true],
  ])('%s', (_, spec, shape, palm) => {
    expect(isPalm(spec, [50, 25, shape])).toBe(palm);
  });

  test.each([
    ['pressure stays a palm', twoSlotPad, { pressure: 200 }, { pressure: 50 }, []],
    ['size stays a palm', sizePad, { major: 1000 }, { major: 300 }, []],
    ['tool type can become a finger again', twoSlotPad, { palm: true }, { palm: false }, ['motion']],
  ])('a finger that becomes a palm during a stroke by %s', (_, spec, heavy, light, after) => {
    const { rig, fingers } = setUpDevice(spec);
    fingers.down([30, 20]).move(5, 0, 50);
    expect(rig.takeSummary()).toEqual(['motion']);
    fingers.change(0, heavy).move(5, 0, 50);
    expect(rig.takeSummary()).toEqual([]);
    fingers.change(0, light).move(5, 0, 50);
    expect(rig.takeSummary()).toEqual(after);
    fingers.up().down([30, 20]).move(5, 0, 50);
    expect(rig.takeSummary()).toEqual(['motion']);
  });

  test('a touch that the firmware no longer reports as a palm stays one if its pressure is high', () => {
    const act = (fingers) =>
      fingers
        .down([30, 20, { palm: true }])
        .change(0, { palm: false, pressure: 200 })
        .change(0, { pressure: 50 })
        .move(5, 0);
    expect(movesPointer(twoSlotPad, {}, act)).toBe(false);
  });

  test('a finger moves the pointer while a palm is down', () => {
    const act = (fingers) =>
      fingers
        .down([30, 20, { pressure: 200 }], [70, 20])
        .move(0, 10)
        .up();
    expect(summaryOf(twoSlotPad, {}, act)).toEqual(['motion']);
  });

  test('each change is logged once', () => {
    const { rig, fingers } = setUpDevice(twoSlotPad);
    fingers
      .down([30, 20, { palm: true }])
      .move(2, 0)
      .change(0, { palm: false })
      .change(0, { pressure: 200 })
      .up();
    expect(logged(rig, /^touch/)).toEqual([
      'touch 0 is ignored as a palm: the firmware reports it as a palm',
      'touch 0 is no longer a palm',
      'touch 0 is ignored as a palm: it presses harder than the quirk AttrPalmPressureThreshold allows',
    ]);
  });
});

describe('with palmEdgeWidth', () => {
  const apple = withQuirks(clickpad, 'ModelAppleTouchpad=1');

  test.each([
    ['a wide touchpad', resized(clickpad, 150, 60), 8],
    ['a narrow touchpad', resized(clickpad, 71, 60), 5.68],
    ['a small touchpad', resized(clickpad, 69, 60), 0],
    ['an Apple touchpad', apple, 0],
    ['an external touchpad', external(clickpad), 0],
  ])('the default on %s is the width of its zones', (_, spec, width) => {
    expect(new Rig().add(spec).device.defaults.palmEdgeWidth).toBe(width);
  });

  test.each([
    ['0 switches the left zone off', clickpad, 0, [-1, 25], false],
    ['0 switches the right zone off', clickpad, 0, [101, 25], false],
    ['0 switches the top zone off', clickpad, 0, [50, -1], false],
    ['inside a narrow zone', clickpad, 2, [2 - UNIT, 25], true],
    ['outside a narrow zone', clickpad, 2, [2, 25], false],
    ['inside a wide zone', clickpad, 16, [85, 25], true],
    ['inside the top zone, which grows too', clickpad, 16, [50, 5.9], true],
    ['outside that top zone', clickpad, 16, [50, 6.1], false],
    ['top buttons still get no zone', topButtonPad, 16, [50, 1], false],
    ['an Apple touchpad gets zones', apple, 5, [4, 25], true],
    ['an external touchpad gets zones', external(clickpad), 5, [50, 1], true],
    ['a small touchpad gets zones', resized(clickpad, 60, 40), 5, [4, 25], true],
    ['a huge value takes a third of the width', clickpad, 100, [33, 25], true],
    ['a huge value leaves the middle', clickpad, 100, [34, 21], false],
  ])('%s', (_, spec, palmEdgeWidth, place, palm) => {
    const summary = summaryOf(spec, { tap: true, palmEdgeWidth }, (fingers) => fingers.tap(place));
    expect(summary).toEqual(palm ? [] : click('BTN_LEFT'));
  });

  test.each([
    ['a finger', 0, 20, ['motion'], []],
    ['a palm', 20, 0, [], ['motion']],
  ])('%s stays one when the option changes, until it lifts', (_, before, after, first, second) => {
    const rig = new Rig();
    const fingers = rig.add(clickpad, { palmEdgeWidth: before });
    fingers.down([5, 10]).rest(300).device.configure({ palmEdgeWidth: after });
    fingers.move(0, 25).up();
    expect(rig.takeFinalSummary()).toEqual(first);
    fingers.down([5, 10]).move(0, 25).up();
    expect(rig.takeFinalSummary()).toEqual(second);
  });
});

describe('at the edges', () => {
  test.each([
    ['inside the left zone', unevenTouchpad, [8 - UNIT, 25], true],
    ['outside the left zone', unevenTouchpad, [8, 25], false],
    ['outside the right zone', unevenTouchpad, [92, 25], false],
    ['inside the right zone', unevenTouchpad, [92 + UNIT, 25], true],
    ['inside the top zone', unevenTouchpad, [50, 3 - UNIT], true],
    ['outside the top zone', unevenTouchpad, [50, 3], false],
    ['a side zone is at most 8 mm wide', resized(clickpad, 150, 60), [8, 25], false],
    ['inside the side zone of a narrow touchpad', resized(clickpad, 75, 60), [6 - UNIT, 25], true],
    ['outside the side zone of a narrow touchpad', resized(clickpad, 75, 60), [6, 25], false],
    ['a touchpad 70 mm wide has zones', resized(clickpad, 70, 60), [1, 25], true],
    ['a touchpad 69 mm wide has no zones', resized(clickpad, 69, 60), [1, 25], false],
    ['a touchpad 56 mm high has a top zone', resized(clickpad, 100, 56), [50, 1], true],
    ['a touchpad 55 mm high has no top zone', resized(clickpad, 100, 55), [50, 1], false],
    ['a touchpad with top buttons has no top zone', topButtonPad, [50, 1], false],
    ['an Apple touchpad has no zones', withQuirks(clickpad, 'ModelAppleTouchpad=1'), [1, 25], false],
    ['an external touchpad has no zones', external(clickpad), [1, 25], false],
    ['a touchpad on a keyboard has zones', combo(clickpad), [1, 25], true],
  ])('%s', (_, spec, place, palm) => {
    expect(isPalm(spec, place)).toBe(palm);
  });

  test.each(TOUCHPADS)('on $name, a touch that runs along the side moves nothing', (spec) => {
    expect(movesPointer(spec, {}, (fingers) => fingers.down([2, 10]).move(0, 25))).toBe(false);
  });

  test.each([
    ['inwards from the left', [6, 25], [4, 0], true],
    ['inwards from the right', [94, 25], [-4, 3], true],
    ['steeply down from the side', [7.5, 25], [1, 4], false],
    ['steeply up from the side', [7.5, 25], [1, -4], false],
    ['down from the top', [50, 1], [0, 4], true],
    ['down and left from the top', [50, 1], [-2.5, 4], true],
    ['down and right from the top', [50, 1], [2.5, 4], true],
    ['nearly along the top', [50, 2.5], [4, 1], false],
  ])('a touch that leaves %s', (_, place, [dx, dy], finger) => {
    const act = (fingers) => fingers.down(place).move(dx, dy, 10).rest(200).move(0, 5);
    expect(movesPointer(unevenTouchpad, {}, act)).toBe(finger);
  });

  test('a touch must leave within 200 ms', () => {
    const leavingAt = (ms) => (fingers) =>
      fingers
        .rest(500)
        .down([6, 25])
        .rest(ms - 10)
        .move(4, 0, 10)
        .move(5, 0);
    expect([199, 200].map((ms) => movesPointer(clickpad, {}, leavingAt(ms)))).toEqual([true, false]);
  });

  test('a finger that moves into the edge stays a finger', () => {
    const { rig, fingers } = setUpDevice(clickpad);
    fingers.down([20, 20]).move(-18, 0);
    rig.take();
    fingers.press().release().move(0, 10);
    expect(rig.takeSummary()).toEqual([...click('BTN_LEFT'), 'motion']);
  });

  test.each([
    [
      'before',
      [
        [2, 10],
        [17, 10],
      ],
    ],
    [
      'after',
      [
        [17, 10],
        [2, 10],
      ],
    ],
  ])(
    'a touch at the edge scrolls together with a finger if it lands %s that finger',
    (_, [first, second]) => {
      expect(
        summaryOf(clickpad, {}, (fingers) => fingers.down(first).rest(20).down(second).move(0, 20).up()),
      ).toEqual(SCROLL);
    },
  );

  test('a palm at the edge stays a palm if the other touch is a palm or a thumb', () => {
    expect(summaryOf(clickpad, {}, (fingers) => fingers.down([2, 10], [98, 10]).move(0, 20).up())).toEqual(
      [],
    );
    const withThumb = (fingers) => fingers.down([2, 10]).rest(300).down([50, 45]).move(0, 10, 200, [0]).up();
    expect(summaryOf(clickpad, {}, withThumb)).toEqual([]);
  });
});
