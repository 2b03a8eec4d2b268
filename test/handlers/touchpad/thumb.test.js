import { describe, expect, test } from 'vitest';
import { clickpad, singleTouchPad, sizePad, twoSlotPad, withQuirks } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { eventsOf, gesture, logged, onPad, points, storyOf, travelled, UNIT } from './on-pad.js';
import { resized, threeButtonPad, unevenPad } from './pads.js';

/** Without button areas, only being a thumb keeps a touch at the bottom from pointing. */
const OPTIONS = { clickMethod: 'clickfinger' };
const ignored = (index, why) => expect.stringMatching(`^touch ${index} is ignored as a thumb: it ${why}`);

function verdicts(act, options = OPTIONS, spec = unevenPad) {
  const { rig, fingers } = onPad(spec, options);
  act(fingers);
  return logged(rig, /thumb|after all/);
}

describe('a touch that lands alone', () => {
  const bySize = withQuirks(sizePad, 'AttrThumbSizeThreshold=500');
  const byPressure = withQuirks(twoSlotPad, 'AttrThumbPressureThreshold=100');

  test.each([
    [unevenPad, [50, 51 - UNIT], false],
    [unevenPad, [50, 51], true],
    [resized(clickpad, 100, 50), [50, 48], true],
    [resized(clickpad, 100, 49), [50, 48], false],
    [threeButtonPad, [50, 58], false],
    [byPressure, [50, 55.2], false],
    [byPressure, [50, 55.2 + UNIT], true],
    [bySize, [50, 53, { major: 501, minor: 299 }], true],
    [bySize, [50, 53, { major: 500, minor: 299 }], false],
    [bySize, [50, 53, { major: 501, minor: 300 }], false],
    [withQuirks(clickpad, 'AttrThumbSizeThreshold=500', 'AttrThumbPressureThreshold=100'), [50, 53], true],
  ])('is a thumb by its place and shape (%#)', (spec, place, thumb) => {
    const options = spec === threeButtonPad ? {} : OPTIONS;
    expect(points(spec, options, (fingers) => fingers.down(place).move(1, 0, 100))).toBe(!thumb);
  });

  test('is no thumb while the edges scroll', () => {
    expect(verdicts((fingers) => fingers.down([50, 52]), { scrollMethod: 'edge' })).toEqual([]);
  });

  test('is freed by moving up, and does not become a thumb by moving back', () => {
    expect(verdicts((fingers) => fingers.down([50, 52]).move(0, -2).move(0, 4, 400))).toEqual([
      ignored(0, 'landed at the bottom edge'),
      'touch 0 is a finger after all',
    ]);
  });

  test('is freed by ten frames at over 20 mm/s', () => {
    const after = (mm) =>
      travelled(eventsOf(clickpad, OPTIONS, (fingers) => fingers.down([30, 57]).move(mm, 0, 200)))[0];
    // A speed needs four samples, which the landing delays, and then counts from the next frame on.
    expect([after(3.5), after(4.5)]).toEqual([0, expect.closeTo(6 * 0.225)]);
  });

  test('has to earn its speed anew with each touch', () => {
    const act = (fingers) => fingers.down([30, 30]).move(30, 0, 300).up().down([30, 57]).move(5, 0, 140);
    expect(verdicts(act)).toEqual([ignored(0, 'landed at the bottom edge')]);
  });

  test('has no speed on a pad without slots', () => {
    const spec = { ...singleTouchPad, properties: clickpad.properties };
    expect(points(spec, { clickMethod: 'none' }, (fingers) => fingers.down([30, 57]).move(30, 0, 300))).toBe(
      false,
    );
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
    expect(verdicts((fingers) => fingers.rest(500).down(first).rest(ms).down(second))).toEqual(expected);
  });

  test.each([
    [{}, 200, [65, 20], []],
    [{}, 200, [65 + UNIT, 20], apart(1)],
    [{ scrollMethod: 'edge' }, 200, [45, 20], apart(1)],
    [{}, 100, [70, 20], []],
    [{}, 110, [70, 20], apart(1)],
  ])('with %j, beside a finger that has moved for %i ms, at %j', (options, ms, place, expected) => {
    const act = (fingers) => fingers.down([20, 20]).move(10, 0, ms).down(place);
    expect(verdicts(act, options)).toEqual(expected);
  });

  test('beside a moving finger the new touch is the thumb, even above it', () => {
    expect(verdicts((fingers) => fingers.down([20, 45]).move(10, 0).down([30, 10]))).toEqual(apart(1));
  });

  test('a finger counts as moving for ten slow frames after a long, fast stroke', () => {
    const act = (slowMs) => (fingers) =>
      fingers.down([20, 20]).move(30, 0, 600).move(0.1, 0, slowMs).down([90, 20]);
    expect([verdicts(act(100)), verdicts(act(110))]).toEqual([apart(1), []]);
  });

  test('of three, the lowest is compared with the second lowest', () => {
    const act = (y) => (fingers) => fingers.down([30, y], [45, 10]).rest(200).down([40, 48]);
    expect([verdicts(act(30)), verdicts(act(15))]).toEqual([[], apart(2)]);
  });

  test('a thumb at the bottom is a finger once another lands near it', () => {
    const act = (fingers) => fingers.down([40, 53]).rest(200).down([55, 50]).move(0, -20).up();
    expect(storyOf(clickpad, OPTIONS, act)).toEqual(['finger scroll', 'finger stop']);
  });
});

describe('a resting thumb', () => {
  const restAndPoint = (fingers) => fingers.down([30, 58]).rest(300).down([60, 15]).move(20, 0, 300, [1]);

  test('leaves the pointer to the finger, and does not count in a click', () => {
    expect(storyOf(clickpad, OPTIONS, (fingers) => restAndPoint(fingers).click())).toEqual([
      'motion',
      ...click('BTN_LEFT'),
    ]);
  });

  test('is half of a pinch if it moves soon', () => {
    const act = (fingers) =>
      fingers
        .down([40, 48])
        .rest(200)
        .down([60, 15])
        .moveEach({ 0: [8, -10], 1: [-8, 10] })
        .up();
    expect(storyOf(clickpad, OPTIONS, act)).toEqual(gesture('pinch', 2));
  });

  test.each([
    [1.5, 'BTN_RIGHT'],
    [1.5 - UNIT, 'BTN_LEFT'],
  ])('that soon moves by %d mm clicks as %s', (mm, button) => {
    const act = (fingers) =>
      fingers.down([50, 36]).rest(200).down([60, 10]).move(0, 0, 120).move(0, -mm, 50, [0]).click();
    expect(storyOf(clickpad, OPTIONS, act)).toEqual(click(button));
  });

  test('is not half of a pinch after a touch has moved briskly with no gesture', () => {
    const act = (fingers) =>
      fingers
        .down([2, 10])
        .move(0, 15)
        .down([40, 52])
        .rest(200)
        .down([60, 15])
        .moveEach({ 1: [4, -4], 2: [-8, 8] })
        .up();
    expect(storyOf(clickpad, OPTIONS, act)).not.toContain('pinch begin 2');
  });

  test('points when it is left alone, but not after being set apart a second time', () => {
    const { rig, fingers } = onPad(clickpad, OPTIONS);
    fingers.down([30, 45]);
    const roundTrip = () => {
      fingers.rest(300).down([60, 10]).move(20, 0, 400, [1]).up(1);
      rig.take();
      fingers.move(5, 0, 400);
      return rig.story();
    };
    expect([roundTrip(), roundTrip()]).toEqual([['motion'], []]);
    fingers.up().down([30, 45]).move(5, 0);
    expect(rig.story()).toEqual(['motion']);
  });

  test('that is left alone at the bottom points only once it moves up', () => {
    const { rig, fingers } = onPad(clickpad, OPTIONS);
    restAndPoint(fingers).up(1);
    rig.take();
    fingers.move(2, 0, 400);
    expect(rig.story()).toEqual([]);
    fingers.move(0, -10, 900);
    expect(rig.story()).toEqual(['motion']);
  });

  test('leaves nothing behind in its slot when it lifts', () => {
    const act = (fingers) => restAndPoint(fingers).up(0).rest(300).down([65, 15]).move(0, 20).up();
    expect(storyOf(clickpad, OPTIONS, act)).toEqual(['motion', 'finger scroll', 'finger stop']);
  });
});

describe('brisk movement', () => {
  test('frees a thumb wholly, so that being set apart later is its first time', () => {
    const { rig, fingers } = onPad(clickpad, OPTIONS);
    fingers.down([20, 57]).move(20, 0).move(0, -10).rest(300).move(0, 0, 200);
    fingers.down([60, 10]).move(20, 0, 400, [1]).up(1);
    rig.take();
    fingers.move(5, 0, 400);
    expect(rig.story()).toEqual(['motion']);
  });

  test('of a palm rules out a pinch with a thumb that rests already', () => {
    const act = (fingers) => {
      fingers
        .down([50, 10, { palm: true }])
        .rest(200)
        .down([30, 57])
        .move(15, 0, 200, [0]);
      fingers.move(0, -15, 600, [1]);
    };
    expect(storyOf(twoSlotPad, {}, act)).toEqual([]);
  });
});
