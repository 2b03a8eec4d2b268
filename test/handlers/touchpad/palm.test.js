import { describe, expect, test } from 'vitest';
import { clickpad, sizePad, topButtonPad, TOUCHPADS, twoSlotPad, withQuirks } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { logged, onPad, points, SCROLL, storyOf, UNIT } from './on-pad.js';
import { external, resized, unevenPad } from './pads.js';

/** Whether a touch with this place and shape is a palm, going by whether it taps. */
const isPalm = (spec, place) => storyOf(spec, { tap: true }, (fingers) => fingers.tap(place)).length === 0;
const combo = (spec) => withQuirks(external(spec), 'AttrTPKComboLayout=below');

describe('by weight', () => {
  test.each([
    [twoSlotPad, { pressure: 130 }, false],
    [twoSlotPad, { pressure: 131 }, true],
    [withQuirks(twoSlotPad, 'AttrPalmPressureThreshold=80'), { pressure: 80 }, false],
    [withQuirks(twoSlotPad, 'AttrPalmPressureThreshold=80'), { pressure: 81 }, true],
    [withQuirks(twoSlotPad, 'AttrPalmPressureThreshold=0'), { pressure: 255 }, false],
    [twoSlotPad, { palm: true }, true],
    [sizePad, { major: 900, minor: 900 }, false],
    [sizePad, { major: 901 }, true],
    [sizePad, { minor: 901 }, true],
    [external(twoSlotPad), { pressure: 255, palm: true }, false],
    [external(withQuirks(twoSlotPad, 'AttrPalmPressureThreshold=80')), { pressure: 255 }, false],
    [external(sizePad), { major: 2000 }, false],
    [combo(twoSlotPad), { pressure: 131 }, true],
  ])('case %#', (spec, shape, palm) => {
    expect(isPalm(spec, [50, 25, shape])).toBe(palm);
  });

  test.each([
    [twoSlotPad, { pressure: 200 }, { pressure: 50 }, []],
    [sizePad, { major: 1000 }, { major: 300 }, []],
    [twoSlotPad, { palm: true }, { palm: false }, ['motion']],
  ])(
    'a finger turns into a palm in mid-stroke, and only the firmware takes that back (%#)',
    (spec, heavy, light, after) => {
      const { rig, fingers } = onPad(spec);
      fingers.down([30, 20]).move(5, 0, 50);
      expect(rig.story()).toEqual(['motion']);
      fingers.change(0, heavy).move(5, 0, 50);
      expect(rig.story()).toEqual([]);
      fingers.change(0, light).move(5, 0, 50);
      expect(rig.story()).toEqual(after);
      fingers.up().down([30, 20]).move(5, 0, 50);
      expect(rig.story()).toEqual(['motion']);
    },
  );

  test('a palm that the firmware lets go stays one if it is heavy', () => {
    const act = (fingers) =>
      fingers
        .down([30, 20, { palm: true }])
        .change(0, { palm: false, pressure: 200 })
        .change(0, { pressure: 50 })
        .move(5, 0);
    expect(points(twoSlotPad, {}, act)).toBe(false);
  });

  test('a finger points beside a palm', () => {
    const act = (fingers) =>
      fingers
        .down([30, 20, { pressure: 200 }], [70, 20])
        .move(0, 10)
        .up();
    expect(storyOf(twoSlotPad, {}, act)).toEqual(['motion']);
  });

  test('the log tells of each change, once', () => {
    const { rig, fingers } = onPad(twoSlotPad);
    fingers
      .down([30, 20, { palm: true }])
      .move(2, 0)
      .change(0, { palm: false })
      .change(0, { pressure: 200 })
      .up();
    expect(logged(rig, /^touch/)).toEqual([
      'touch 0 is ignored as a palm: the firmware calls it one',
      'touch 0 is no longer a palm',
      'touch 0 is ignored as a palm: it presses harder than the quirk AttrPalmPressureThreshold allows',
    ]);
  });
});

describe('at the edges', () => {
  test.each([
    [unevenPad, [8 - UNIT, 25], true],
    [unevenPad, [8, 25], false],
    [unevenPad, [92, 25], false],
    [unevenPad, [92 + UNIT, 25], true],
    [unevenPad, [50, 3 - UNIT], true],
    [unevenPad, [50, 3], false],
    [resized(clickpad, 150, 60), [8, 25], false],
    [resized(clickpad, 75, 60), [6 - UNIT, 25], true],
    [resized(clickpad, 75, 60), [6, 25], false],
    [resized(clickpad, 70, 60), [1, 25], true],
    [resized(clickpad, 69, 60), [1, 25], false],
    [resized(clickpad, 100, 56), [50, 1], true],
    [resized(clickpad, 100, 55), [50, 1], false],
    [topButtonPad, [50, 1], false],
    [withQuirks(clickpad, 'ModelAppleTouchpad=1'), [1, 25], false],
    [external(clickpad), [1, 25], false],
    [combo(clickpad), [1, 25], true],
  ])('case %#', (spec, place, palm) => {
    expect(isPalm(spec, place)).toBe(palm);
  });

  test.each(TOUCHPADS)('on $name, a touch that runs along the side moves nothing', (spec) => {
    expect(points(spec, {}, (fingers) => fingers.down([2, 10]).move(0, 25))).toBe(false);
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
    expect(points(unevenPad, {}, act)).toBe(finger);
  });

  test('a touch must leave within 200 ms', () => {
    const leavingAt = (ms) => (fingers) =>
      fingers
        .rest(500)
        .down([6, 25])
        .rest(ms - 10)
        .move(4, 0, 10)
        .move(5, 0);
    expect([199, 200].map((ms) => points(clickpad, {}, leavingAt(ms)))).toEqual([true, false]);
  });

  test('a finger that moves into the edge stays a finger', () => {
    const { rig, fingers } = onPad(clickpad);
    fingers.down([20, 20]).move(-18, 0);
    rig.take();
    fingers.press().release().move(0, 10);
    expect(rig.story()).toEqual([...click('BTN_LEFT'), 'motion']);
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
  ])('a touch at the edge scrolls with a finger that it lands %s', (_, [first, second]) => {
    expect(
      storyOf(clickpad, {}, (fingers) => fingers.down(first).rest(20).down(second).move(0, 20).up()),
    ).toEqual(SCROLL);
  });

  test('two palms do not vouch for each other, and a thumb does not for a palm', () => {
    expect(storyOf(clickpad, {}, (fingers) => fingers.down([2, 10], [98, 10]).move(0, 20).up())).toEqual([]);
    const withThumb = (fingers) => fingers.down([2, 10]).rest(300).down([50, 45]).move(0, 10, 200, [0]).up();
    expect(storyOf(clickpad, {}, withThumb)).toEqual([]);
  });
});
