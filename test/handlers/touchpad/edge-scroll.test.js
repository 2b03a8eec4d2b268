import { describe, expect, test } from 'vitest';
import { clickpad, singleTouchPad, TOUCHPADS, twoSlotPad } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { eventsOf, setUpDevice, PIXELS_PER_MM, SCROLL, scrolled, summaryOf, timed, UNIT } from './helpers.js';
import { external, resized, unevenTouchpad } from './touchpads.js';

const EDGE = { scrollMethod: 'edge', clickMethod: 'clickfinger' };
const alongRight = (fingers) => fingers.down([97, 10]).move(0, 25);
const alongBottom = (fingers) => fingers.down([30, 57]).move(30, 0);

describe('with the scroll method edge', () => {
  test.each(TOUCHPADS)('a finger scrolls along the right edge of $name', (spec) => {
    const events = eventsOf(spec, { scrollMethod: 'edge' }, (fingers) => alongRight(fingers).up());
    // The first 3 mm only start the scroll.
    expect(scrolled(events)).toEqual([0, expect.closeTo(22.5 * PIXELS_PER_MM, 0)]);
    expect(events.at(-1)).toMatchObject({ source: 'finger', vertical: 0, horizontal: null });
  });

  test.each([
    ['inside the right edge', unevenTouchpad, [93 + UNIT, 10], [0, 20], SCROLL],
    ['outside the right edge', external(unevenTouchpad), [93, 10], [0, 20], ['motion']],
    ['inside the bottom edge', unevenTouchpad, [30, 53 + UNIT], [20, 0], SCROLL],
    ['outside the bottom edge', unevenTouchpad, [30, 53], [20, 0], ['motion']],
    ['a clickpad 30 mm high', resized(clickpad, 100, 30), [30, 28], [20, 0], SCROLL],
    ['separate buttons, 40 mm high', resized(singleTouchPad, 100, 40), [30, 38], [20, 0], SCROLL],
    ['separate buttons, 39 mm high', resized(singleTouchPad, 100, 39), [30, 37], [20, 0], ['motion']],
  ])(
    'the edges are 7 mm wide, and a small touchpad with separate buttons has no bottom edge: %s',
    (_, spec, place, [dx, dy], summary) => {
      const options = spec.axes.ABS_MT_SLOT ? EDGE : { scrollMethod: 'edge' };
      expect(summaryOf(spec, options, (fingers) => fingers.down(place).move(dx, dy).up())).toEqual(summary);
    },
  );

  test.each([
    [[97, 20], [0, -3], SCROLL],
    [[97, 20], [0, -3 + UNIT], []],
    [[30, 57], [3, 0], SCROLL],
    [[30, 57], [3 - UNIT, 0], []],
  ])('a finger at %j that goes %j gives %j', (place, [dx, dy], summary) => {
    expect(summaryOf(unevenTouchpad, EDGE, (fingers) => fingers.down(place).move(dx, dy, 100).up())).toEqual(
      summary,
    );
  });

  test.each([
    [EDGE, 299, []],
    [EDGE, 300, SCROLL],
    [{ scrollMethod: 'edge' }, 1000, []],
  ])('with %j, a small step after %i ms gives %j', (options, ms, summary) => {
    const act = (fingers) =>
      fingers
        .rest(500)
        .down([97, 20])
        .move(0, 0, 10)
        .rest(ms - 20)
        .move(0, 1, 10)
        .up();
    expect(summaryOf(clickpad, options, act)).toEqual(summary);
  });

  test('a finger that leaves the edge before it has scrolled moves the pointer, even back in the edge', () => {
    const act = (fingers) => fingers.down([97, 10]).move(-10, 0, 100).move(10, 0).move(0, 20).up();
    expect(summaryOf(clickpad, EDGE, act)).toEqual(['motion']);
  });

  test('a finger that leaves the edge after it has scrolled only pauses the scroll', () => {
    const { rig, fingers } = setUpDevice(clickpad, EDGE);
    alongRight(fingers).move(-10, 0);
    rig.take();
    fingers.move(0, -10).move(10, 0);
    expect(rig.takeSummary()).toEqual([]);
    fingers.move(0, -10).up();
    expect(scrolled(rig.take())).toEqual([0, expect.closeTo(-10 * PIXELS_PER_MM, 0)]);
  });

  test.each([
    [0, [0, -20], [false, true]],
    [0, [-20, 0], [true, false]],
    [400, [0, -20], [false, true]],
  ])('after %i ms in the corner, going %j chooses the axis', (ms, [dx, dy], axes) => {
    const events = eventsOf(clickpad, EDGE, (fingers) =>
      fingers.down([99, 59]).move(-4, -4, 40).rest(ms).move(dx, dy),
    );
    expect(scrolled(events).map((pixels) => pixels !== 0)).toEqual(axes);
  });

  test('each finger has its own scroll stop, and another may move the pointer meanwhile', () => {
    const { rig, fingers } = setUpDevice(clickpad, EDGE);
    fingers.down([97, 35], [30, 54], [50, 35]).moveEach({ 0: [0, -9], 1: [9, 0], 2: [5, 0] });
    expect(new Set(rig.takeSummary())).toEqual(new Set(['finger scroll', 'motion']));
    fingers.up(1).up();
    expect(rig.take('pointer-scroll')).toMatchObject([
      { vertical: null, horizontal: 0 },
      { vertical: 0, horizontal: null },
    ]);
  });

  test('a palm does not scroll', () => {
    expect(
      summaryOf(twoSlotPad, EDGE, (fingers) =>
        fingers
          .down([97, 10, { pressure: 200 }])
          .move(0, 25)
          .up(),
      ),
    ).toEqual([]);
  });

  test.each([
    ['a click', (fingers) => fingers.click(), click('BTN_LEFT')],
    ['a change of method', (fingers) => fingers.device.configure({ scrollMethod: 'none' }), []],
    ['switching the edge off', (fingers) => fingers.device.configure({ rightEdgeScroll: 'off' }), []],
  ])('%s stops the scroll, and the finger then moves the pointer', (_, act, summary) => {
    const { rig, fingers } = setUpDevice(clickpad, EDGE);
    alongRight(fingers);
    act(fingers, rig);
    fingers.move(0, 10).up();
    expect(rig.takeSummary()).toEqual(['finger scroll', 'finger stop', ...summary, 'motion']);
  });

  test('the release of a click stops a scroll that began after the press', () => {
    const act = (fingers) => fingers.down([50, 30]).press().down([97, 20]).move(0, 15, 200, [1]).release();
    expect(summaryOf(clickpad, EDGE, act)).toEqual(['BTN_LEFT down', ...SCROLL, 'BTN_LEFT up']);
  });

  test('a finger that may be a tap stops the scroll of another', () => {
    const act = (fingers) => fingers.down([97, 10]).rest(400).move(0, 1, 50).down([60, 10]);
    expect(timed(eventsOf(clickpad, { ...EDGE, tap: true }, act))).toContain('finger stop @450');
  });

  test('switching the touchpad off stops the scroll', () => {
    expect(
      summaryOf(clickpad, EDGE, (fingers) =>
        alongRight(fingers).device.configure({ sendEvents: 'disabled' }),
      ),
    ).toEqual(SCROLL);
  });

  test('each edge can be switched off', () => {
    const both = (fingers) => alongBottom(fingers.down([94, 10]).move(0, 25).up()).up();
    expect(summaryOf(external(clickpad), { ...EDGE, rightEdgeScroll: 'off' }, both)).toEqual([
      'motion',
      ...SCROLL,
    ]);
    expect(summaryOf(clickpad, { ...EDGE, bottomEdgeScroll: 'off' }, both)).toEqual([...SCROLL, 'motion']);
  });
});

describe('together with two-finger scrolling', () => {
  const ON = { rightEdgeScroll: 'on', bottomEdgeScroll: 'on' };

  test('an edge scrolls only if it is switched on', () => {
    expect(summaryOf(clickpad, {}, (fingers) => alongRight(fingers).up())).toEqual([]);
    expect(summaryOf(clickpad, { rightEdgeScroll: 'on' }, (fingers) => alongRight(fingers).up())).toEqual(
      SCROLL,
    );
  });

  test.each(['button-areas', 'clickfinger'])(
    'with %s, a slow finger at the bottom is not a thumb',
    (clickMethod) => {
      const events = eventsOf(clickpad, { ...ON, clickMethod }, (fingers) =>
        fingers.down([30, 57]).move(40, 0, 2500).up(),
      );
      expect(scrolled(events)).toEqual([expect.closeTo(37.1 * PIXELS_PER_MM, -1), 0]);
    },
  );

  test('a thumb that rests at the bottom neither scrolls nor counts in a click', () => {
    const act = (fingers) =>
      fingers.down([30, 57]).rest(400).move(2, 0).down([50, 20]).move(10, 0, 400, [1]).click();
    expect(summaryOf(clickpad, { ...ON, clickMethod: 'clickfinger' }, act)).toEqual([
      'motion',
      ...click('BTN_LEFT'),
    ]);
  });

  test.each([
    ['a resting thumb', [30, 57]],
    ['a resting palm', [30, 20, { palm: true }]],
  ])('%s does not keep a finger from scrolling at the edge', (_, place) => {
    const act = (fingers) => fingers.down(place).rest(400).down([97, 10]).move(0, 15, 200, [1]).up();
    expect(summaryOf(twoSlotPad, ON, act)).toEqual(SCROLL);
  });

  test('a palm that lands does not end the scroll', () => {
    const act = (fingers) =>
      alongRight(fingers)
        .down([70, 30, { palm: true }])
        .move(0, 10, 200, [0])
        .up();
    expect(summaryOf(twoSlotPad, ON, act)).toEqual(SCROLL);
  });

  test.each([0, 50, 400])(
    'two fingers make a two-finger scroll, even if the first lands in the edge %i ms earlier',
    (ms) => {
      const act = (fingers) => fingers.down([96, 10]).rest(ms).down([82, 10]).move(0, 25).up();
      const options = { clickMethod: 'clickfinger' };
      const events = eventsOf(clickpad, { ...options, ...ON }, act);
      expect(events.at(-1)).toMatchObject({ vertical: 0, horizontal: 0 });
      expect(scrolled(events)).toEqual([0, expect.closeTo(22.5 * PIXELS_PER_MM, 0)]);
    },
  );

  test('a second finger turns an edge scroll into a two-finger scroll', () => {
    const act = (fingers) => alongRight(fingers).down([82, 35]).move(0, 10).up();
    expect(summaryOf(clickpad, ON, act)).toEqual([...SCROLL, ...SCROLL]);
  });

  test('a finger that presses the clickpad in an edge drags, except with the scroll method edge', () => {
    const act = (fingers) => fingers.down([20, 57]).press().move(30, 0).release().up();
    expect(summaryOf(clickpad, ON, act)).toEqual(['BTN_LEFT down', 'motion', 'BTN_LEFT up']);
    expect(summaryOf(clickpad, EDGE, act)).toEqual(['BTN_LEFT down', ...SCROLL, 'BTN_LEFT up']);
  });

  test('a separate button does not stop the scroll', () => {
    const act = (fingers) => alongRight(fingers).click('BTN_LEFT').move(0, 10).up();
    expect(summaryOf(singleTouchPad, ON, act)).toEqual(['finger scroll', ...click('BTN_LEFT'), ...SCROLL]);
  });

  test('the buttons and taps at the bottom still work', () => {
    const act = (fingers) => fingers.down([80, 57]).click().up().tap([30, 57]);
    expect(summaryOf(clickpad, { ...ON, tap: true }, act)).toEqual([
      ...click('BTN_RIGHT'),
      ...click('BTN_LEFT'),
    ]);
  });
});
