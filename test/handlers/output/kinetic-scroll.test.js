import { describe, expect, test } from 'vitest';
import {
  clickpad,
  fineMouse,
  keyboard,
  mouse,
  trackpoint,
  twoSlotPad,
  withUdev,
} from '../../support/devices.js';
import { click, sum } from '../../support/rig.js';
import { eventsOf, setUpDevice, PIXELS_PER_MM, SCROLL, scrolled, summaryOf } from '../touchpad/helpers.js';
import { ONE, THREE, TWO } from '../touchpad/touchpads.js';

const KINETIC = { kineticScroll: true };
const START = [
  [30, 10],
  [45, 10],
];
/** 200 mm/s. */
const fling = (fingers) =>
  fingers
    .down(...START)
    .move(0, 30, 150)
    .up();

/** Returns the kinetic events after `act`, including the scroll stop. */
const coastOf = (options, act = fling, spec = clickpad) =>
  eventsOf(spec, { ...KINETIC, ...options }, act).filter(({ kinetic }) => kinetic);

/** Returns a touchpad whose scroll has been coasting for 100 ms. The events so far have been taken. */
function coasting(options, spec = clickpad) {
  const { rig, fingers } = setUpDevice(spec, { ...KINETIC, ...options });
  fling(fingers).rest(100);
  expect(rig.takeSummary()).toEqual(['finger scroll', 'kinetic scroll']);
  return { rig, fingers };
}

describe('a fling', () => {
  test('does not coast unless the option is on', () => {
    expect(summaryOf(clickpad, {}, fling)).toEqual(SCROLL);
  });

  test('coasts in 10 ms steps from the speed of the fingers, slowing down to 20 pixels a second', () => {
    const events = coastOf();
    const expected = (step) => ({
      time: 160_000 + 10_000 * step,
      vertical: expect.closeTo(2 * PIXELS_PER_MM * Math.exp((-10 * step) / 325), 1),
      horizontal: null,
    });
    expect([events[0], events[49], events[150]]).toMatchObject([1, 50, 151].map(expected));
    expect(events.slice(151)).toMatchObject([{ source: 'finger', vertical: 0, horizontal: null }]);
  });

  test('goes as far as kineticScrollDecay says', () => {
    const [short, long] = [200, 800].map((kineticScrollDecay) =>
      sum(coastOf({ kineticScrollDecay }), 'vertical'),
    );
    expect(long / short).toBeCloseTo(4, 0);
  });

  test('keeps its direction, and stops on both axes', () => {
    const events = coastOf({}, (fingers) => fingers.down([60, 10], [75, 10]).move(-30, 20, 150).up());
    const [right, down] = scrolled(events);
    expect(right / down).toBeCloseTo(-1.5, 1);
    expect(events.at(-1)).toMatchObject({ vertical: 0, horizontal: 0 });
  });

  test.each([
    [
      [12, 0],
      [0, 25],
      [false, true],
    ],
    [
      [0, 12],
      [25, 0],
      [true, false],
    ],
  ])('of %j and then %j coasts only along the second', (first, second, axes) => {
    const events = coastOf({}, (fingers) =>
      fingers
        .down(...START)
        .move(...first, 300)
        .move(...second, 250)
        .up(),
    );
    expect(scrolled(events).map((pixels) => pixels !== 0)).toEqual(axes);
  });

  test('also works with edge scrolling and on-button scrolling', () => {
    const edge = coastOf({ scrollMethod: 'edge' }, (fingers) => fingers.down([30, 57]).move(30, 0, 150).up());
    expect(edge[0]).toMatchObject({ vertical: null, horizontal: expect.closeTo(20.4, 0) });
    const withButton = (user) => user.press('BTN_MIDDLE').rest(250).move(0, 10, 12).release('BTN_MIDDLE');
    expect(coastOf({}, withButton, trackpoint)[0]).toMatchObject({
      source: 'continuous',
      vertical: expect.closeTo(9.7, 1),
    });
  });

  test('is at most 20 pixels a ms', () => {
    const veryFast = (user) => user.press('BTN_MIDDLE').rest(250).move(0, 900, 12).release('BTN_MIDDLE');
    expect(coastOf({}, veryFast, trackpoint)[0].vertical).toBeCloseTo(200 * Math.exp(-10 / 325));
  });

  test('is not made faster by steps that arrive in a burst', () => {
    const inBursts = (user) => {
      user.press('BTN_MIDDLE').rest(250);
      for (let burst = 0; burst < 8; burst++) user.move(0, 10, 1, 19.9).move(0, 10, 1, 0.1);
      user.release('BTN_MIDDLE');
    };
    expect(coastOf({}, inBursts, trackpoint)[0].vertical).toBeLessThan(20);
  });
});

describe('only the input speed decides whether a scroll coasts', () => {
  /** 17.5 and 20 mm/s are just below and just above the minimum fling speed. */
  const coastsAt = (mmPerFrame, options, start = START) =>
    coastOf(options, (fingers) =>
      fingers
        .down(...start)
        .move(0, 60 * mmPerFrame, 600)
        .up(),
    ).length > 0;
  const OPTIONS = [
    {},
    { scrollFactor: 0.05 },
    { fingerScrollFactor: 20 },
    { verticalScrollFactor: -0.1 },
    { scrollPixelDistance: 150 },
    { accelProfile: 'flat', accelSpeed: -0.9 },
    { accelCustom: { scroll: { step: 1, points: [0, 3] } } },
  ];

  test.each(OPTIONS)('with %j', (options) => {
    expect([coastsAt(0.175, options), coastsAt(0.2, options)]).toEqual([false, true]);
  });

  test.each([{ rightEdgeScroll: 'on' }, { circularScroll: true }])('and with %j', (method) => {
    const options = { ...method, accelProfile: 'flat', accelSpeed: 1 };
    expect([0.175, 0.2].map((mm) => coastsAt(mm, options, [[97, 10]]))).toEqual([false, true]);
  });

  test.each([
    [{ scrollFactor: 0.05 }, 0.05],
    [{ scrollFactor: 50 }, 50],
    [{ verticalScrollFactor: -2 }, -2],
    [{ naturalScroll: true }, -1],
  ])('%j makes it go %d times as far, in the same time', (options, factor) => {
    const [usual, changed] = [{}, options].map((each) => coastOf(each));
    expect([changed.length, sum(changed, 'vertical') / sum(usual, 'vertical')]).toEqual([
      usual.length,
      expect.closeTo(factor),
    ]);
  });
});

describe('there is no fling', () => {
  test('after a pause of more than 100 ms', () => {
    const after = (ms) =>
      coastOf({}, (fingers) =>
        fingers
          .down(...START)
          .move(0, 30, 150)
          .rest(ms - 10)
          .up(),
      ).length > 0;
    expect([after(100), after(101)]).toEqual([true, false]);
  });

  test.each([
    ['from one step after a pause', (fingers) => fingers.rest(101).move(0, 4, 10).up(), []],
    ['for fingers that press the pad', (fingers) => fingers.press(), ['BTN_LEFT down']],
    ['when one finger stays', (fingers) => fingers.up(0), []],
  ])('%s', (_, end, more) => {
    expect(summaryOf(clickpad, KINETIC, (fingers) => end(fingers.down(...START).move(0, 30, 150)))).toEqual([
      ...SCROLL,
      ...more,
    ]);
  });

  test('for fingers that turn into palms', () => {
    const act = (fingers) =>
      fingers
        .down(...START)
        .move(0, 30, 150)
        .change(0, { palm: true })
        .change(1, { palm: true });
    expect(summaryOf(twoSlotPad, KINETIC, act)).toEqual(SCROLL);
  });

  test('along an axis that is switched off', () => {
    const act = (fingers) =>
      fingers
        .down(...START)
        .move(30, 0, 150)
        .up();
    expect(summaryOf(clickpad, { ...KINETIC, horizontalScroll: false }, act)).toEqual([]);
  });

  test('from the speed of the previous scroll', () => {
    const act = (fingers) =>
      fingers
        .down(...START)
        .move(0, 30, 150)
        .press()
        .release()
        .up()
        .down(...START)
        .move(0, 0, 10)
        .move(0, 2, 10)
        .move(0, 0.1, 10)
        .up();
    expect(coastOf({}, act)).toEqual([]);
  });
});

describe('the coasting is stopped by', () => {
  test.each([
    ['a touch', (_, fingers) => fingers.down(...ONE), []],
    ['a touch on another pad', (rig) => rig.add(clickpad).down(...ONE), []],
    ['a key', (rig) => rig.add(keyboard).send({ KEY_ESC: 1 }), ['KEY_ESC down']],
    ['a button', (rig) => rig.add(mouse).send({ BTN_LEFT: 1 }), ['BTN_LEFT down']],
    ['a wheel', (rig) => rig.add(mouse).send({ REL_WHEEL: 1 }), ['wheel scroll']],
    [
      'a wheel that sends nothing yet',
      (rig) => rig.add(fineMouse, { scrollFactor: 0.01 }).send({ REL_WHEEL_HI_RES: 60 }),
      [],
    ],
    ['the compositor', (rig) => rig.input.stopKineticScroll(), []],
    ['switching it off', (_, fingers) => fingers.device.configure({ kineticScroll: false }), []],
    ['switching the pad off', (_, fingers) => fingers.device.configure({ sendEvents: 'disabled' }), []],
    ['unplugging the pad', (_, fingers) => fingers.hardware.unplug(), ['device-removed']],
  ])('%s', (_, act, rest) => {
    const { rig, fingers } = coasting();
    act(rig, fingers);
    expect(rig.takeFinalSummary()).toEqual(['kinetic stop', ...rest]);
  });

  test('the scrolling of another device', () => {
    const { rig, fingers } = setUpDevice(clickpad, KINETIC);
    const user = rig
      .add({ ...trackpoint, id: { bus: 0x03 } })
      .press('BTN_MIDDLE')
      .rest(250);
    fling(fingers);
    rig.take();
    user.move(0, 10, 1, 5);
    expect(rig.takeFinalSummary()).toEqual(['kinetic stop', 'continuous scroll']);
  });

  test('unplugging the trackpoint that started it', () => {
    const act = (user) =>
      user.press('BTN_MIDDLE').rest(250).move(0, 10, 12).release('BTN_MIDDLE').hardware.unplug();
    expect(summaryOf(trackpoint, KINETIC, act)).toEqual([
      'continuous scroll',
      'kinetic stop',
      'device-removed',
    ]);
  });

  test.each([
    ['a mouse that moves', (rig) => rig.add(mouse).move(1, 1)],
    [
      'a wheel on another seat',
      (rig) => rig.add(withUdev(mouse, { WL_SEAT: 'other' })).turn({ REL_WHEEL: 1 }),
    ],
    ['the removal of another touchpad', (rig) => rig.add(clickpad).hardware.unplug()],
    ['a change of some other option', (_, fingers) => fingers.device.configure({ tap: true })],
  ])('but not by %s', (_, act) => {
    const { rig, fingers } = coasting();
    act(rig, fingers);
    rig.take();
    rig.wait(10);
    expect(rig.takeSummary()).toEqual(['kinetic scroll']);
  });
});

test('horizontal scrolling that is switched off in mid-coast ends, and gets its stop', () => {
  const { rig, fingers } = setUpDevice(clickpad, KINETIC);
  fingers
    .down(...START)
    .move(30, 0, 150)
    .up()
    .rest(100)
    .device.configure({ horizontalScroll: false });
  rig.take();
  rig.wait(6000);
  expect(rig.take()).toMatchObject([{ vertical: null, horizontal: 0 }]);
});

describe('a touch that stops the coasting', () => {
  const TAP = { tap: true };

  test.each([[ONE], [TWO], [THREE]])('at %j does not click, and the next one does', (places) => {
    const { rig, fingers } = coasting(TAP);
    fingers.tap(...places).rest(50);
    expect(rig.takeSummary()).toEqual(['kinetic stop']);
    fingers.tap(...ONE);
    expect(rig.takeFinalSummary()).toEqual(click('BTN_LEFT'));
  });

  test('does not click with a finger that lands a little later', () => {
    const { rig, fingers } = coasting(TAP);
    fingers.down(TWO[0]).rest(20).down(TWO[1]).up();
    expect(rig.takeFinalSummary()).toEqual(['kinetic stop']);
  });

  test('may go on to point, to scroll or to press', () => {
    const { rig, fingers } = coasting(TAP);
    fling(fingers)
      .down(...ONE)
      .move(5, 0)
      .click();
    expect(rig.takeSummary()).toEqual([
      'kinetic stop',
      'finger scroll',
      'kinetic stop',
      'motion',
      ...click('BTN_LEFT'),
    ]);
  });

  test('does not prevent a later tap if it is a palm', () => {
    const { rig, fingers } = coasting(TAP, twoSlotPad);
    fingers
      .down([20, 20, { palm: true }])
      .rest(300)
      .down(...ONE)
      .up(1);
    expect(rig.takeFinalSummary()).toEqual(['kinetic stop', ...click('BTN_LEFT')]);
  });

  test('does not end a drag that is locked', () => {
    const act = (fingers) => {
      fingers
        .tap(...ONE)
        .down(...ONE)
        .rest(300)
        .up();
      fingers
        .down([97, 10])
        .move(0, 40, 200)
        .up()
        .rest(50)
        .tap(...ONE);
    };
    const summary = summaryOf(
      clickpad,
      { ...KINETIC, ...TAP, tapDragLock: 'sticky', rightEdgeScroll: 'on' },
      act,
    );
    expect(summary).toEqual(['BTN_LEFT down', 'finger scroll', 'kinetic scroll', 'kinetic stop']);
  });

  test('is an ordinary tap once the coasting has ended', () => {
    const { rig, fingers } = coasting(TAP);
    rig.takeFinalSummary();
    fingers.tap(...ONE);
    expect(rig.takeFinalSummary()).toEqual(click('BTN_LEFT'));
  });
});
