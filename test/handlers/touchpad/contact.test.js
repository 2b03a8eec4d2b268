import { describe, expect, test } from 'vitest';
import { clickpad, singleTouchPad, sizePad, twoSlotPad, withQuirks } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { gesture, movesPointer, setUpDevice, summaryOf } from './helpers.js';
import { THREE, TWO } from './touchpads.js';

const slide = (shape) => (fingers) => fingers.down([30, 20, shape]).move(5, 0, 50).up();

/** Whether a finger that is down still moves the pointer once it has this pressure or size. */
function staysDown(spec, options, shape) {
  const { rig, fingers } = setUpDevice(spec, options);
  fingers
    .down([30, 20, { pressure: 100, major: 400, minor: 400 }])
    .change(0, shape)
    .move(5, 0, 50);
  return rig.takeSummary().includes('motion');
}

describe.each([twoSlotPad, singleTouchPad])('by pressure, on $name', (spec) => {
  test.each([
    [{}, 30, 25],
    [{ touchSensitivity: 2 }, 15, 13],
    [{ touchSensitivity: 0.5 }, 60, 50],
  ])('with %j, a touch goes down at %i and up below %i', (options, high, low) => {
    expect([high - 1, high].map((pressure) => movesPointer(spec, options, slide({ pressure })))).toEqual([
      false,
      true,
    ]);
    expect([low - 1, low].map((pressure) => staysDown(spec, options, { pressure }))).toEqual([false, true]);
  });

  test('a finger whose pressure drops and rises again taps twice', () => {
    const act = (fingers) =>
      fingers.down([30, 20]).change(0, { pressure: 10 }).change(0, { pressure: 50 }).up();
    expect(summaryOf(spec, { tap: true }, act)).toEqual([...click('BTN_LEFT'), ...click('BTN_LEFT')]);
  });

  test('fake touches land and lift with the pressure of the real touches', () => {
    const light = THREE.map((place) => [...place, { pressure: 10 }]);
    expect(summaryOf(spec, { tap: true }, (fingers) => fingers.tap(...light))).toEqual([]);
    const act = (fingers) =>
      fingers
        .down(...light)
        .change(0, { pressure: 50 })
        .up();
    expect(summaryOf(spec, { tap: true }, act)).toEqual(click('BTN_MIDDLE'));
  });
});

describe('with more fingers than slots', () => {
  test('a low pressure does not end a swipe', () => {
    const act = (fingers) =>
      fingers
        .down(...THREE)
        .move(10, 0)
        .change(0, { pressure: 1 })
        .change(1, { pressure: 1 })
        .move(10, 0)
        .up();
    expect(summaryOf(twoSlotPad, {}, act)).toEqual(gesture('swipe', 3));
  });

  test('a low pressure lifts all fingers if there is only one slot', () => {
    const act = (fingers) =>
      fingers
        .down(...TWO)
        .change(0, { pressure: 1 })
        .rest(400);
    expect(summaryOf(singleTouchPad, { tap: true }, act)).toEqual(click('BTN_RIGHT'));
  });

  test('a low pressure lifts a finger once there are enough slots', () => {
    const act = (fingers) =>
      fingers
        .down(...TWO)
        .change(0, { pressure: 1 })
        .change(1, { pressure: 1 })
        .rest(400);
    expect(summaryOf(twoSlotPad, { tap: true }, act)).toEqual(click('BTN_RIGHT'));
  });
});

describe('by size, with AttrTouchSizeRange=150:130', () => {
  test.each([
    [151, 131, true],
    [131, 151, true],
    [150, 150, false],
    [151, 130, false],
    [130, 151, false],
  ])('a touch of %i by %i goes down: %s', (major, minor, down) => {
    expect(movesPointer(sizePad, {}, slide({ major, minor }))).toBe(down);
  });

  test.each([
    [130, 130, true],
    [129, 300, false],
    [300, 129, false],
  ])('a touch that shrinks to %i by %i stays down: %s', (major, minor, down) => {
    expect(staysDown(sizePad, {}, { major, minor })).toBe(down);
  });

  test('touchSensitivity divides both thresholds', () => {
    const down = (major, minor) => movesPointer(sizePad, { touchSensitivity: 2 }, slide({ major, minor }));
    expect([down(76, 66), down(75, 66), down(76, 65)]).toEqual([true, false, false]);
  });
});

describe('touchSensitivity', () => {
  test.each([
    [0.2, 149, false],
    [0.2, 150, true],
    [0.2, 255, true],
    [0.1, 254, false],
    [0.1, 255, true],
    [0.8, 163, true],
    [0.8, 164, false],
    [5, 130, true],
    [5, 131, false],
  ])('of %d lets a pressure of %i move the pointer: %s', (touchSensitivity, pressure, expected) => {
    expect(movesPointer(twoSlotPad, { touchSensitivity }, slide({ pressure }))).toBe(expected);
  });

  test.each([
    [0.5, 1800, true],
    [0.5, 1801, false],
    [0.1, 1501, true],
    [2, 900, true],
  ])('of %d lets a size of %i move the pointer: %s', (touchSensitivity, size, expected) => {
    expect(movesPointer(sizePad, { touchSensitivity }, slide({ major: size, minor: size }))).toBe(expected);
  });

  test('never requires a size that the touchpad cannot report', () => {
    const spec = withQuirks({ ...sizePad, quirks: [] }, 'AttrTouchSizeRange=400:100');
    const down = (major) => movesPointer(spec, { touchSensitivity: 0.1 }, slide({ major, minor: 2000 }));
    expect([down(2047), down(2048)]).toEqual([false, true]);
  });

  test('scales from the minimum of the pressure axis', () => {
    const axes = { ...twoSlotPad.axes, ABS_MT_PRESSURE: { min: 20, max: 255 } };
    const spec = withQuirks({ ...twoSlotPad, axes }, 'AttrPressureRange=60:40');
    const down = (pressure) => movesPointer(spec, { touchSensitivity: 2 }, slide({ pressure }));
    expect([down(39), down(40)]).toEqual([false, true]);
  });
});

describe('by BTN_TOUCH', () => {
  test('a finger hovers while BTN_TOUCH is up', () => {
    const { rig, fingers } = setUpDevice(clickpad);
    fingers.down([30, 20]).release('BTN_TOUCH').move(5, 0, 50);
    expect(rig.takeSummary()).toEqual([]);
    fingers.press('BTN_TOUCH').move(5, 0, 50);
    expect(rig.takeSummary()).toEqual(['motion']);
  });

  test('if the fake finger count is below the number of touches, the last touches lift', () => {
    const { rig, fingers } = setUpDevice(clickpad);
    fingers.down(...TWO).send({ BTN_TOOL_DOUBLETAP: 0, BTN_TOOL_FINGER: 1 });
    fingers.move(0, 5, 50, [1]);
    expect(rig.takeSummary()).toEqual([]);
    fingers.move(0, 5, 50, [0]);
    expect(rig.takeSummary()).toEqual(['motion']);
  });
});
