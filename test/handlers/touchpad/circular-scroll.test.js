import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clickpad, singleTouchPad, twoSlotPad } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { eventsOf, setUpDevice, PIXELS_PER_MM, SCROLL, scrolled, summaryOf } from './helpers.js';
import { unevenTouchpad } from './touchpads.js';
import { RUNS, SEED } from './random-input.js';

const CIRCULAR = { circularScroll: true };
const START = [97, 30];

/** Moves finger 0 along an arc. Angles are in degrees, clockwise from the right. */
function arc(fingers, radius, from, to, mmPerFrame = 1.5) {
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const frames = Math.ceil((radius * radians(Math.abs(to - from))) / mmPerFrame);
  const at = (frame) => radians(from + ((to - from) * frame) / frames);
  for (let frame = 0; frame < frames; frame++) {
    const [before, after] = [at(frame), at(frame + 1)];
    fingers.move(
      radius * (Math.cos(after) - Math.cos(before)),
      radius * (Math.sin(after) - Math.sin(before)),
      10,
      [0],
    );
  }
  return fingers;
}

/** Returns how far the events scroll down, in mm of finger movement. */
const mmDown = (events) => scrolled(events)[1] / PIXELS_PER_MM;
const circle = (fingers) => arc(fingers.down(START), 15, 0, 360);

/** Sets up a touchpad on which a finger has made one clockwise circle, and discards the events so far. */
function circling(options, spec = clickpad) {
  const { rig, fingers } = setUpDevice(spec, { ...CIRCULAR, ...options });
  circle(fingers);
  rig.take();
  return { rig, fingers };
}

test.each([unevenTouchpad, twoSlotPad, singleTouchPad])(
  'on $name, a clockwise circle scrolls down by the length of its path',
  (spec) => {
    const events = eventsOf(spec, CIRCULAR, (fingers) => arc(fingers.down(START), 25, 0, 720).up());
    expect(mmDown(events) / (4 * Math.PI * 25)).toBeCloseTo(0.985, 1.7);
    expect(
      events.slice(0, -1).filter(({ vertical, horizontal }) => !(vertical > 0) || horizontal !== null),
    ).toEqual([]);
    expect(events.at(-1)).toMatchObject({ source: 'finger', vertical: 0, horizontal: null });
  },
);

test('any circle scrolls in only one direction, by about its length', () => {
  const circles = fc.record({
    radius: fc.integer({ min: 6, max: 26 }),
    rotation: fc.constantFrom(1, -1),
    speed: fc.constantFrom(0.5, 1, 2, 3.5),
  });
  fc.assert(
    fc.property(circles, ({ radius, rotation, speed }) => {
      const events = eventsOf(clickpad, CIRCULAR, (fingers) =>
        arc(fingers.down([98, 30]), radius, 0, 540 * rotation, speed),
      );
      expect(events.filter(({ vertical }) => Math.sign(vertical) !== rotation)).toEqual([]);
      const length = 3 * Math.PI * radius;
      expect(Math.abs(rotation * mmDown(events) - length)).toBeLessThan(4 + 0.05 * length);
    }),
    { seed: SEED, numRuns: 6 * RUNS },
  );
});

describe('starting a circular scroll', () => {
  test('is off by default', () => {
    expect(summaryOf(clickpad, {}, circle)).toEqual(['motion']);
  });

  test.each([
    ['in the middle', (fingers) => arc(fingers.down([80, 30]), 15, 0, 360)],
    ['inwards from the edge', (fingers) => fingers.down(START).move(-20, 5)],
    ['inwards after a rest', (fingers) => fingers.down(START).rest(500).move(-20, 5)],
  ])('%s only moves the pointer', (_, act) => {
    expect(summaryOf(clickpad, { ...CIRCULAR, clickMethod: 'clickfinger' }, act)).toEqual(['motion']);
  });

  test('takes 3 mm along the edge', () => {
    const after = (mm) => summaryOf(clickpad, CIRCULAR, (fingers) => fingers.down(START).move(0, mm).up());
    expect([after(2.9), after(3)]).toEqual([[], SCROLL]);
  });

  test('happens separately for each touch', () => {
    const { rig, fingers } = circling();
    fingers.up().down(START).move(0, -10).up().down([50, 30]).move(0, 10);
    const events = rig.take();
    expect(mmDown(events)).toBeCloseTo(-7.5, 1);
    expect(events.at(-1).type).toBe('pointer-motion');
  });
});

describe('a change of direction', () => {
  test.each([0.5, 3])('at %d mm a frame, going back scrolls back', (speed) => {
    const { rig, fingers } = circling();
    arc(fingers, 15, 0, -360, speed);
    const events = rig.take();
    expect(events.filter(({ vertical }) => vertical > 0)).toEqual([]);
    expect(mmDown(events) / (2 * Math.PI * 15)).toBeCloseTo(-1, 1);
  });

  test.each([-2, 0, 2])('a straight stroke down, %d mm aside and up again scrolls back', (aside) => {
    const { rig, fingers } = setUpDevice(clickpad, CIRCULAR);
    fingers.down([96, 10]).move(0, 30, 300).move(aside, 0, 20).move(0, -5, 50);
    rig.take();
    fingers.move(0, -20);
    expect(mmDown(rig.take())).toBeCloseTo(-20, 0);
  });

  test('a finger that continues into a circle in the other direction scrolls up after a quarter of it', () => {
    const { rig, fingers } = setUpDevice(clickpad, CIRCULAR);
    arc(fingers.down(START), 15, 0, 180);
    rig.take();
    arc(fingers, 15, 0, -70);
    expect(mmDown(rig.take())).toBeCloseTo(18.3, 0);
    arc(fingers, 15, -70, -110);
    rig.take();
    arc(fingers, 15, -110, -360);
    expect(mmDown(rig.take()) / 65.4).toBeCloseTo(-1, 1);
  });

  test('does not happen at the corners of the touchpad, or on a wavy line', () => {
    const { rig, fingers } = setUpDevice(clickpad, CIRCULAR);
    fingers.down([97, 10]).move(0, 40).move(-40, -4);
    for (let wave = 0; wave < 4; wave++) fingers.move(-5, 2, 50).move(-5, -2, 50);
    fingers.move(3, -35).move(70, 2, 400);
    expect(rig.take().filter(({ vertical }) => vertical < 0)).toEqual([]);
  });

  test('jitter does not add up to any scrolling', () => {
    const { rig, fingers } = circling();
    for (let step = 0; step < 50; step++) fingers.move(0, 0.2, 10).move(0, -0.2, 10);
    expect(Math.abs(mmDown(rig.take()))).toBeLessThan(0.3);
  });
});

describe('with other options', () => {
  const usual = () => mmDown(eventsOf(clickpad, CIRCULAR, circle));

  test.each([
    [{ naturalScroll: true }, -1],
    [{ fingerScrollFactor: 2 }, 2],
    [{ verticalScrollFactor: -0.5, horizontalScrollFactor: 3 }, -0.5],
    [{ tap: true }, 1],
    [{ scrollMethod: 'none', rightEdgeScroll: 'off' }, 1],
    [{ scrollMethod: 'edge' }, 1],
    [{ edgeMotion: 'always' }, 1],
    [{ angleOffset: 180, sensitivity: 3 }, 1],
    [{ invertY: true }, -1],
  ])('%j multiplies it by %d', (options, factor) => {
    const events = eventsOf(clickpad, { ...CIRCULAR, ...options }, circle);
    expect(mmDown(events) / usual()).toBeCloseTo(factor);
    expect(events.filter(({ type }) => type !== 'pointer-scroll')).toEqual([]);
  });

  test('the bottom edge still scrolls sideways, and two-finger scrolling still works', () => {
    const options = { ...CIRCULAR, bottomEdgeScroll: 'on' };
    expect(
      scrolled(eventsOf(clickpad, options, (fingers) => fingers.down([30, 57]).move(20, 0))).map(Math.sign),
    ).toEqual([1, 0]);
    const two = eventsOf(clickpad, options, (fingers) => fingers.down([82, 20], [96, 20]).move(-20, 0));
    expect(scrolled(two).map(Math.sign)).toEqual([-1, 0]);
  });

  test('a tap at the edge clicks', () => {
    expect(summaryOf(clickpad, { ...CIRCULAR, tap: true }, (fingers) => fingers.tap(START))).toEqual(
      click('BTN_LEFT'),
    );
  });

  test('a button that drag lock holds stays down', () => {
    const act = (fingers) => circle(fingers.down([80, 57]).click().up()).up();
    expect(summaryOf(clickpad, { ...CIRCULAR, dragLockButtons: [3, 1] }, act)).toEqual([
      'BTN_LEFT down',
      ...SCROLL,
    ]);
  });

  test('kinetic scrolling follows if the finger lifts while it moves', () => {
    const { rig, fingers } = circling({ kineticScroll: true });
    arc(fingers, 15, 0, 180).up();
    rig.take();
    rig.wait(10);
    expect(rig.take()).toMatchObject([
      { kinetic: true, horizontal: null, vertical: expect.closeTo(1.45 * PIXELS_PER_MM, 0) },
    ]);
  });

  test.each([
    ['disabling the touchpad', (fingers) => fingers.device.configure({ sendEvents: 'disabled' }), []],
    ['switching it off', (fingers) => fingers.device.configure({ circularScroll: false }), ['motion']],
  ])('%s stops it', (_, act, summary) => {
    const { rig, fingers } = circling();
    act(fingers, rig);
    arc(fingers, 15, 0, 90).up();
    expect(rig.takeSummary()).toEqual(['finger stop', ...summary]);
  });
});
