import { describe, expect, test } from 'vitest';
import { clickpad, singleTouchPad, sizePad, twoSlotPad, withQuirks } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import {
  eventsOf,
  gesture,
  logged,
  movesPointer,
  setUpDevice,
  summaryOf,
  travelled,
  UNIT,
} from './helpers.js';
import { resized, threeButtonTouchpad, unevenTouchpad } from './touchpads.js';

/** Without software buttons, only thumb detection can stop a touch at the bottom from moving the pointer. */
const OPTIONS = { clickMethod: 'clickfinger' };
const ignored = (index, why) => expect.stringMatching(`^touch ${index} is ignored as a thumb: it ${why}`);

function thumbLog(act, options = OPTIONS, spec = unevenTouchpad) {
  const { rig, fingers } = setUpDevice(spec, options);
  act(fingers);
  return logged(rig, /thumb/);
}

describe('a touch that lands alone', () => {
  const bySize = withQuirks(sizePad, 'AttrThumbSizeThreshold=500');
  const byPressure = withQuirks(twoSlotPad, 'AttrThumbPressureThreshold=100');

  test.each([
    ['above the upper line', unevenTouchpad, [50, 51 - UNIT], false],
    ['on the upper line', unevenTouchpad, [50, 51], true],
    ['a clickpad 50 mm high', resized(clickpad, 100, 50), [50, 48], true],
    ['a clickpad 49 mm high', resized(clickpad, 100, 49), [50, 48], false],
    ['a touchpad with separate buttons', threeButtonTouchpad, [50, 58], false],
    ['on the lower line, with a pressure quirk', byPressure, [50, 55.2], false],
    ['below the lower line, with a pressure quirk', byPressure, [50, 55.2 + UNIT], true],
    ['between the lines, long and narrow', bySize, [50, 53, { major: 501, minor: 299 }], true],
    ['between the lines, too short', bySize, [50, 53, { major: 500, minor: 299 }], false],
    ['between the lines, too wide', bySize, [50, 53, { major: 501, minor: 300 }], false],
    [
      'with quirks for axes that the touchpad lacks',
      withQuirks(clickpad, 'AttrThumbSizeThreshold=500', 'AttrThumbPressureThreshold=100'),
      [50, 53],
      true,
    ],
  ])('is a thumb depending on its position and shape: %s', (_, spec, place, thumb) => {
    const options = spec === threeButtonTouchpad ? {} : OPTIONS;
    expect(movesPointer(spec, options, (fingers) => fingers.down(place).move(1, 0, 100))).toBe(!thumb);
  });

  test('is not a thumb with the scroll method edge', () => {
    expect(thumbLog((fingers) => fingers.down([50, 52]), { scrollMethod: 'edge' })).toEqual([]);
  });

  test('becomes a finger by moving up, and stays one when it moves back', () => {
    expect(thumbLog((fingers) => fingers.down([50, 52]).move(0, -2).move(0, 4, 400))).toEqual([
      ignored(0, 'landed at the bottom edge'),
      'touch 0 is no longer a thumb',
    ]);
  });

  test('becomes a finger after ten frames at over 20 mm/s', () => {
    const after = (mm) =>
      travelled(eventsOf(clickpad, OPTIONS, (fingers) => fingers.down([30, 57]).move(mm, 0, 200)))[0];
    // The speed needs four samples, which the landing delays, and it takes effect one frame later.
    expect([after(3.5), after(4.5)]).toEqual([0, expect.closeTo(6 * 0.225)]);
  });

  test('does not inherit the speed of the previous touch', () => {
    const act = (fingers) => fingers.down([30, 30]).move(30, 0, 300).up().down([30, 57]).move(5, 0, 140);
    expect(thumbLog(act)).toEqual([ignored(0, 'landed at the bottom edge')]);
  });

  test('has no speed on a touchpad without slots', () => {
    const spec = { ...singleTouchPad, properties: clickpad.properties };
    expect(
      movesPointer(spec, { clickMethod: 'none' }, (fingers) => fingers.down([30, 57]).move(30, 0, 300)),
    ).toBe(false);
  });
});

describe('when a second touch lands', () => {
  const apart = (index) => [ignored(index, 'rests apart from the other fingers')];

  test.each([
    [[50, 10], 100, [50, 35], []],
    [[50, 10], 100, [50, 35 + UNIT], apart(1)],
    [[50, 40], 100, [50, 10], apart(0)],
    [[50, 10], 99, [50, 40], []],
    [[50, 10], 0, [50, 55.2 - UNIT], []],
    [[50, 10], 0, [50, 55.2], apart(1)],
    [[15, 10], 300, [85, 30], []],
  ])('at rest: %j, then after %i ms %j', (first, ms, second, expected) => {
    expect(thumbLog((fingers) => fingers.rest(500).down(first).rest(ms).down(second))).toEqual(expected);
  });

  test.each([
    [{}, 200, [65, 20], []],
    [{}, 200, [65 + UNIT, 20], apart(1)],
    [{ scrollMethod: 'edge' }, 200, [45, 20], apart(1)],
    [{}, 100, [70, 20], []],
    [{}, 110, [70, 20], apart(1)],
  ])('with %j, beside a finger that has moved for %i ms, at %j', (options, ms, place, expected) => {
    const act = (fingers) => fingers.down([20, 20]).move(10, 0, ms).down(place);
    expect(thumbLog(act, options)).toEqual(expected);
  });

  test('beside a moving finger the new touch is the thumb, even above it', () => {
    expect(thumbLog((fingers) => fingers.down([20, 45]).move(10, 0).down([30, 10]))).toEqual(apart(1));
  });

  test('a finger counts as moving for ten slow frames after a long, fast stroke', () => {
    const act = (slowMs) => (fingers) =>
      fingers.down([20, 20]).move(30, 0, 600).move(0.1, 0, slowMs).down([90, 20]);
    expect([thumbLog(act(100)), thumbLog(act(110))]).toEqual([apart(1), []]);
  });

  test('of three, the lowest is compared with the second lowest', () => {
    const act = (y) => (fingers) => fingers.down([30, y], [45, 10]).rest(200).down([40, 48]);
    expect([thumbLog(act(30)), thumbLog(act(15))]).toEqual([[], apart(2)]);
  });

  test('a thumb at the bottom is a finger once another lands near it', () => {
    const act = (fingers) => fingers.down([40, 53]).rest(200).down([55, 50]).move(0, -20).up();
    expect(summaryOf(clickpad, OPTIONS, act)).toEqual(['finger scroll', 'finger stop']);
  });
});

describe('a resting thumb', () => {
  const restAndPoint = (fingers) => fingers.down([30, 58]).rest(300).down([60, 15]).move(20, 0, 300, [1]);

  test('does not affect the pointer, and does not count in a click', () => {
    expect(summaryOf(clickpad, OPTIONS, (fingers) => restAndPoint(fingers).click())).toEqual([
      'motion',
      ...click('BTN_LEFT'),
    ]);
  });

  test('is part of a pinch if it moves soon', () => {
    const act = (fingers) =>
      fingers
        .down([40, 48])
        .rest(200)
        .down([60, 15])
        .moveEach({ 0: [8, -10], 1: [-8, 10] })
        .up();
    expect(summaryOf(clickpad, OPTIONS, act)).toEqual(gesture('pinch', 2));
  });

  test.each([
    [1.5, 'BTN_RIGHT'],
    [1.5 - UNIT, 'BTN_LEFT'],
  ])('that soon moves by %d mm clicks as %s', (mm, button) => {
    const act = (fingers) =>
      fingers.down([50, 36]).rest(200).down([60, 10]).move(0, 0, 120).move(0, -mm, 50, [0]).click();
    expect(summaryOf(clickpad, OPTIONS, act)).toEqual(click(button));
  });

  test('is not part of a pinch after a touch has moved fast outside a gesture', () => {
    const act = (fingers) =>
      fingers
        .down([2, 10])
        .move(0, 15)
        .down([40, 52])
        .rest(200)
        .down([60, 15])
        .moveEach({ 1: [4, -4], 2: [-8, 8] })
        .up();
    expect(summaryOf(clickpad, OPTIONS, act)).not.toContain('pinch begin 2');
  });

  test('moves the pointer once it is the only touch, but not after it is suppressed a second time', () => {
    const { rig, fingers } = setUpDevice(clickpad, OPTIONS);
    fingers.down([30, 45]);
    const roundTrip = () => {
      fingers.rest(300).down([60, 10]).move(20, 0, 400, [1]).up(1);
      rig.take();
      fingers.move(5, 0, 400);
      return rig.takeSummary();
    };
    expect([roundTrip(), roundTrip()]).toEqual([['motion'], []]);
    fingers.up().down([30, 45]).move(5, 0);
    expect(rig.takeSummary()).toEqual(['motion']);
  });

  test('that is the only touch and is at the bottom moves the pointer only once it moves up', () => {
    const { rig, fingers } = setUpDevice(clickpad, OPTIONS);
    restAndPoint(fingers).up(1);
    rig.take();
    fingers.move(2, 0, 400);
    expect(rig.takeSummary()).toEqual([]);
    fingers.move(0, -10, 900);
    expect(rig.takeSummary()).toEqual(['motion']);
  });

  test('does not affect the next touch in its slot', () => {
    const act = (fingers) => restAndPoint(fingers).up(0).rest(300).down([65, 15]).move(0, 20).up();
    expect(summaryOf(clickpad, OPTIONS, act)).toEqual(['motion', 'finger scroll', 'finger stop']);
  });
});

describe('fast movement', () => {
  test('makes a thumb a normal finger, so that it can be suppressed and revived later', () => {
    const { rig, fingers } = setUpDevice(clickpad, OPTIONS);
    fingers.down([20, 57]).move(20, 0).move(0, -10).rest(300).move(0, 0, 200);
    fingers.down([60, 10]).move(20, 0, 400, [1]).up(1);
    rig.take();
    fingers.move(5, 0, 400);
    expect(rig.takeSummary()).toEqual(['motion']);
  });

  test('of a palm prevents a pinch with a thumb that is already resting', () => {
    const act = (fingers) => {
      fingers
        .down([50, 10, { palm: true }])
        .rest(200)
        .down([30, 57])
        .move(15, 0, 200, [0]);
      fingers.move(0, -15, 600, [1]);
    };
    expect(summaryOf(twoSlotPad, {}, act)).toEqual([]);
  });
});
