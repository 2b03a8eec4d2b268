import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clickpad, mouse, trackpoint } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';
import { buttonsIn, eventsOf, setUpDevice, SCROLL, scrolled, summaryOf } from '../touchpad/helpers.js';
import { EVERY_TOUCHPAD, TWO } from '../touchpad/touchpads.js';
import {
  configureAtRandom,
  SeededRandom,
  LIBINPUT_OPTIONS,
  EVSEAT_OPTIONS,
  RandomUser,
  RUNS,
  SEED,
} from '../touchpad/random-input.js';

/** Ways to scroll down and to the right. */
const SOURCES = {
  fingers: [
    clickpad,
    (fingers) =>
      fingers
        .down(...TWO)
        .move(20, 20)
        .up(),
  ],
  button: [trackpoint, (user) => user.press('BTN_MIDDLE').rest(250).move(10, 10, 5).release('BTN_MIDDLE')],
  wheel: [mouse, (user) => user.turn({ REL_WHEEL: -2, REL_HWHEEL: 2 })],
};

/** How the options multiply a source's scrolling: [right, down]. */
function factors(source, options) {
  const [spec, act] = SOURCES[source];
  const [usual, changed] = [{}, options].map((each) => scrolled(eventsOf(spec, each, act)));
  return changed.map((value, axis) => Math.round((1000 * value) / usual[axis]) / 1000 + 0);
}

describe.each(Object.keys(SOURCES))('scrolling by %s', (source) => {
  test.each([
    [{ naturalScroll: true }, [-1, -1]],
    [{ scrollFactor: 2.5 }, [2.5, 2.5]],
    [{ verticalScrollFactor: 3 }, [1, 3]],
    [{ horizontalScrollFactor: -0.5 }, [-0.5, 1]],
    [{ verticalScrollFactor: -1, naturalScroll: true, scrollFactor: 2 }, [-2, 2]],
    [{ horizontalScroll: false, horizontalScrollFactor: 2 }, [0, 1]],
    [{ buttonMapping: [1, 2, 3, 5, 4] }, [1, -1]],
    [{ buttonMapping: [1, 2, 3, 4, 5, 7, 6] }, [-1, 1]],
    [{ buttonMapping: [1, 2, 3, 4, 0] }, [1, 0]],
    [{ buttonMapping: [1, 2, 3, 0, 5, 0], naturalScroll: true }, [0, 0]],
    [{ buttonMapping: [1, 2, 3, 6, 7, 0, 0], horizontalScrollFactor: 2, verticalScrollFactor: 5 }, [2, 0]],
    [{ buttonMapping: [1, 2, 3, 4, 5, 4, 5] }, [0, 2]],
  ])('with %j is multiplied by %j', (options, expected) => {
    expect(factors(source, options)).toEqual(expected);
  });
});

test.each([
  ['fingers', { fingerScrollFactor: 0.5, scrollFactor: 3 }, 1.5],
  ['button', { buttonScrollFactor: 0.5, scrollFactor: 3 }, 1.5],
  ['wheel', { wheelScrollFactor: 0.5, scrollFactor: 3 }, 1.5],
  ['fingers', { scrollPixelDistance: 30 }, 0.5],
  ['button', { scrollPixelDistance: 5 }, 3],
  ['wheel', { scrollPixelDistance: 5, buttonScrollFactor: 2 }, 1],
])('scrolling by %s with %j is multiplied by %d', (source, options, factor) => {
  expect(factors(source, options)).toEqual([factor, factor]);
});

test.each([
  ['fingers', 'finger'],
  ['button', 'continuous'],
])('scrolling by %s has the source %s, and no clicks', (name, source) => {
  const [spec, act] = SOURCES[name];
  const [first] = eventsOf(spec, {}, act);
  expect(first).toMatchObject({
    source,
    verticalV120: 0,
    horizontalV120: 0,
    verticalClicks: 0,
    horizontalClicks: 0,
    kinetic: false,
  });
});

describe('scrolling that is mapped to buttons', () => {
  const BACK_AND_FORWARD = { buttonMapping: [1, 2, 3, 4, 5, 8, 9] };
  /** A pad whose fingers have begun to scroll. */
  function scrolling(options, dx, dy) {
    const { rig, fingers } = setUpDevice(clickpad, options);
    fingers
      .down(...TWO)
      .move(0, 0, 10)
      .move(dx, dy, 10);
    return { rig, fingers };
  }

  test('clicks once for each 15 pixels, and sends no stop', () => {
    const { rig, fingers } = scrolling(BACK_AND_FORWARD, 2, 0);
    fingers.move(4.2, 0).up();
    expect(rig.takeSummary()).toEqual([...click('BTN_EXTRA'), ...click('BTN_EXTRA')]);
  });

  test('accumulates each axis separately', () => {
    const { rig, fingers } = scrolling({ buttonMapping: [1, 2, 3, 1, 3, 8, 9] }, 2, 2);
    fingers.move(2, 2);
    expect(rig.takeSummary()).toEqual([...click('BTN_RIGHT'), ...click('BTN_EXTRA')]);
  });

  test('does not click for fingers that only move back and forth', () => {
    const { rig, fingers } = scrolling(BACK_AND_FORWARD, 2, 0);
    for (let round = 0; round < 5; round++) fingers.move(1, 0, 20).move(-1, 0, 20);
    expect(rig.takeSummary()).toEqual([]);
  });

  test('clicks at most 100 times for one step', () => {
    const events = eventsOf(mouse, BACK_AND_FORWARD, (user) =>
      user.turn({ REL_HWHEEL: 5000 }).turn({ REL_HWHEEL: 1 }),
    );
    expect(buttonsIn(events)).toHaveLength(2 * 101);
  });
});

describe('the scroll stop', () => {
  const stopsOf = (events) =>
    events
      .filter(({ vertical, horizontal }) => vertical === 0 || horizontal === 0)
      .map(({ vertical, horizontal }) => [horizontal, vertical]);
  const stops = (options, dx, dy, change = {}) =>
    stopsOf(
      eventsOf(clickpad, options, (fingers) => {
        fingers.down([30, 10], [45, 10]).move(dx, dy).device.configure(change);
        fingers.move(dx, dy).up();
      }),
    );
  const NO_HORIZONTAL = { horizontalScroll: false };
  const SIDEWAYS = { buttonMapping: [1, 2, 3, 6, 7] };

  test.each([
    ['lists both axes for two-finger scrolling, as in libinput', {}, [0, 15], {}, [[0, 0]]],
    ['lists only the vertical axis without horizontal scrolling', NO_HORIZONTAL, [15, 15], {}, [[null, 0]]],
    ['is not sent if all of the scrolling was dropped', NO_HORIZONTAL, [15, 0], {}, []],
    ['is sent for an axis that is disabled in mid-scroll', {}, [15, 0], NO_HORIZONTAL, [[0, null]]],
    ['is on the axis that the mapping chose', SIDEWAYS, [0, 15], {}, [[0, null]]],
    ['is on both axes if the mapping changed', SIDEWAYS, [0, 15], { buttonMapping: [] }, [[0, 0]]],
    [
      'is not changed by a mapping of buttons alone',
      { buttonMapping: [3, 2, 1, 4, 5] },
      [0, 15],
      {},
      [[0, 0]],
    ],
  ])('%s', (_, options, [dx, dy], change, expected) => {
    expect(stops(options, dx, dy, change)).toEqual(expected);
  });

  test('leaves no state behind for the next scroll', () => {
    const events = eventsOf(clickpad, { rightEdgeScroll: 'on', ...SIDEWAYS }, (fingers) => {
      fingers.down([97, 10]).move(0, 15).device.configure({ buttonMapping: [] });
      fingers.up().down([97, 10]).move(0, 15).up().device.configure({ sendEvents: 'disabled' });
    });
    expect(stopsOf(events)).toEqual([
      [0, null],
      [null, 0],
    ]);
  });

  test('is sent when a device is disabled in mid-scroll', () => {
    const act = (user) =>
      user.press('BTN_MIDDLE').rest(250).move(0, 10, 5).device.configure({ sendEvents: 'disabled' });
    expect(summaryOf(trackpoint, {}, act)).toEqual(['continuous scroll', 'continuous stop']);
  });

  test('is sent on unplugging for two-finger scrolling but, as in libinput, not for edge or button', () => {
    const unplugged = (spec, options, act) =>
      summaryOf(spec, options, (user) => act(user).hardware.unplug()).slice(0, -1);
    expect(unplugged(clickpad, {}, (fingers) => fingers.down(...TWO).move(0, 15))).toEqual(SCROLL);
    expect(
      unplugged(clickpad, { scrollMethod: 'edge' }, (fingers) => fingers.down([97, 10]).move(0, 15)),
    ).toEqual(['finger scroll']);
    expect(unplugged(trackpoint, {}, (user) => user.press('BTN_MIDDLE').rest(250).move(0, 10, 5))).toEqual([
      'continuous scroll',
    ]);
  });
});

describe('with random input and random option changes', () => {
  const { kineticScroll, horizontalScroll, horizontalScrollFactor, buttonMapping } = EVSEAT_OPTIONS;
  const SCROLL_OPTIONS = {
    kineticScroll,
    horizontalScroll,
    horizontalScrollFactor,
    buttonMapping,
    naturalScroll: [true, false],
  };

  /** libinput's scroll stop may list an unused axis, and so may ours unless an option filters the axes. */
  function mayNameMore({ device, kinetic }) {
    const { buttonMapping, horizontalScroll } = device.options;
    const remaps = buttonMapping.slice(3).some((button, index) => button !== index + 4);
    return horizontalScroll && !remaps && !kinetic;
  }

  /** Returns a function that lists the errors so far, including each axis that has had no scroll stop. */
  function audit(rig) {
    const errors = [];
    const open = new Set();
    rig.input.on('pointer-scroll', (event) => {
      if (event.source === 'wheel') return;
      for (const axis of ['vertical', 'horizontal']) {
        if (event[axis] === 0 && !open.has(axis) && !mayNameMore(event)) {
          errors.push(`a lone ${axis} stop at ${event.time}`);
        }
        if (event[axis] === 0) open.delete(axis);
        else if (event[axis] !== null) open.add(axis);
      }
    });
    return () => [...errors, ...[...open].map((axis) => `no ${axis} stop`)];
  }

  const check = (play) =>
    fc.assert(
      fc.property(fc.noBias(fc.nat()), (seed) => {
        const rig = new Rig();
        const errors = audit(rig);
        play(rig, new SeededRandom(seed), () => {
          rig.wait(6000);
          expect(errors()).toEqual([]);
        });
      }),
      { seed: SEED, numRuns: 8 * RUNS, endOnFailure: true },
    );

  test('each scroll of a touchpad gets a stop on the axes that it used, and no other', () => {
    check((rig, dice, expectNoErrors) => {
      const fingers = rig.add(dice.pick(EVERY_TOUCHPAD), { rightEdgeScroll: 'on', bottomEdgeScroll: 'on' });
      const user = new RandomUser(dice, fingers);
      configureAtRandom(dice, fingers.device, { ...LIBINPUT_OPTIONS, ...EVSEAT_OPTIONS }, 6);
      for (let step = 1; step <= 60; step++) {
        user.act();
        if (step % 3 === 0) configureAtRandom(dice, fingers.device, SCROLL_OPTIONS, 1);
        if (step % 6 !== 0) continue;
        user.leave();
        expectNoErrors();
      }
    });
  });

  test('each on-button scroll gets a stop on the axes that it used, and no other', () => {
    check((rig, dice, expectNoErrors) => {
      const user = rig.add(trackpoint);
      for (let scroll = 0; scroll < 4; scroll++) {
        user.press('BTN_MIDDLE').rest(250);
        for (let stroke = 0; stroke < 3; stroke++) {
          configureAtRandom(dice, user.device, SCROLL_OPTIONS, 1);
          user.move(dice.pick([0, 0, 9, -9]), dice.pick([0, 9, -9]), 3);
        }
        user.release('BTN_MIDDLE');
        expectNoErrors();
      }
    });
  });
});
