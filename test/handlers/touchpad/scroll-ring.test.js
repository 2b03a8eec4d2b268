import { describe, expect, test } from 'vitest';
import { clickpad, mouse, singleTouchPad, trackpoint, withQuirks } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';
import {
  eventsOf,
  gesture,
  PIXELS_PER_MM,
  SCROLL,
  scrolled,
  setUpDevice,
  summaryOf,
  UNIT,
} from './helpers.js';
import { resized, unevenTouchpad, withToolType } from './touchpads.js';

const round = (spec) => withQuirks(spec, 'ModelCircularTouchpad=1');
/** It measures 100 × 60 mm, so its ring has the radii 17 and 25 mm. */
const pad = round(withToolType(clickpad));
const MEAN_RADIUS = 21;
const RING = { scrollMethod: 'circular' };
const RIGHT = [72, 30];

/** Moves finger 0 around the centre. Angles are in degrees, clockwise from the right. */
function turn(fingers, radius, from, to) {
  const frames = Math.abs(to - from) / 3;
  const at = (frame) => ((from + ((to - from) * frame) / frames) * Math.PI) / 180;
  for (let frame = 0; frame < frames; frame++) {
    const [dx, dy] = [Math.cos, Math.sin].map((part) => radius * (part(at(frame + 1)) - part(at(frame))));
    fingers.move(dx, dy, 10, [0]);
  }
  return fingers;
}
/** The first delta of a touch is always discarded, so this makes one that is not part of a turn. */
const land = (fingers, point = RIGHT) => fingers.down(point).move(UNIT, 0, 10).move(-UNIT, 0, 10);
const quarterTurn = (fingers) => turn(land(fingers), 22, 0, 90);

/** Returns how far the events scroll down, in mm of finger movement. */
const mmDown = (events) => scrolled(events)[1] / PIXELS_PER_MM;

test('only the quirk offers the method, and it does not change the default', () => {
  const rig = new Rig();
  const [plain, withRing, pointer] = [clickpad, pad, round(mouse)].map((spec) => rig.add(spec).device);
  expect(withRing.choices.scrollMethod).toEqual(['none', 'two-finger', 'edge', 'circular']);
  expect(withRing.options.scrollMethod).toBe('two-finger');
  for (const device of [plain, pointer]) {
    expect(() => device.configure(RING)).toThrow('circular is unsupported');
  }
  expect(summaryOf(pad, {}, (fingers) => quarterTurn(fingers).up())).toEqual(['motion']);
});

describe('the distance', () => {
  test.each([clickpad, unevenTouchpad, singleTouchPad])(
    'on $name is the angle times the mean radius',
    (spec) => {
      const events = eventsOf(round(spec), RING, (fingers) => turn(land(fingers), 22, 0, 720).up());
      expect(mmDown(events)).toBeCloseTo(4 * Math.PI * MEAN_RADIUS, 1);
      const scrolls = events.filter(({ type }) => type.startsWith('pointer'));
      expect(scrolls.every(({ source, horizontal }) => source === 'finger' && horizontal === null)).toBe(
        true,
      );
      expect(scrolls.at(-1).vertical).toBe(0);
    },
  );

  test.each([
    ['is negative anticlockwise', {}, (fingers) => turn(land(fingers), 22, 0, -90), -1],
    ['is the same on a smaller circle', {}, (fingers) => turn(fingers.down(RIGHT).move(-16, 0), 6, 0, 90), 1],
    ['is reversed by natural scrolling', { naturalScroll: true }, quarterTurn, -1],
    ['is reversed by a mirrored axis', { invertX: true }, quarterTurn, -1],
    ['follows fingerScrollFactor', { fingerScrollFactor: 2 }, quarterTurn, 2],
    ['ignores the options for the edges', { circularScroll: true, bottomEdgeScroll: 'on' }, quarterTurn, 1],
    ['is 0 straight through the centre', {}, (fingers) => fingers.down(RIGHT).move(-44, 0, 440), 0],
    [
      'is 0 within 1.5 mm of the centre',
      {},
      (fingers) => turn(fingers.down(RIGHT).move(-20.6, 0), 1.4, 0, 90),
      0,
    ],
    ['counts just outside that', {}, (fingers) => turn(fingers.down(RIGHT).move(-20.4, 0), 1.6, 0, 90), 1],
  ])('%s', (_, options, act, quarters) => {
    const events = eventsOf(pad, { ...RING, ...options }, (fingers) => act(fingers).up());
    expect(mmDown(events)).toBeCloseTo((quarters * MEAN_RADIUS * Math.PI) / 2, 1);
    expect(events.filter(({ type }) => type === 'pointer-motion')).toEqual([]);
  });
});

test.each([
  ['the margin and the width', 60, 17, 21],
  ['half the radius for the inner one', 40, 10, 12.5],
  ['half the radius for both', 16, 4, 4],
])('the radii follow from %s on a touchpad of %i mm', (_, size, inner, mean) => {
  const circling = (radius) => (fingers) =>
    turn(land(fingers, [size / 2 + radius, size / 2]), radius, 0, -90).up();
  const spec = resized(pad, size, size);
  expect(mmDown(eventsOf(spec, RING, circling(inner)))).toBeCloseTo((-mean * Math.PI) / 2, 1);
  expect(summaryOf(spec, RING, circling(inner - UNIT))).toEqual(['motion']);
});

test.each([
  ['in a palm edge', [2, 30], [0, 10], SCROLL],
  ['where a thumb would rest', [50, 58], [2, 0], SCROLL],
  ['in the middle, and enters the ring', [50, 30], [25, 10], ['motion']],
  ['as a palm', [...RIGHT, { palm: true }], [0, 10], []],
])('a finger that lands %s', (_, start, delta, summary) => {
  expect(
    summaryOf(pad, RING, (fingers) =>
      fingers
        .down(start)
        .move(...delta)
        .up(),
    ),
  ).toEqual(summary);
});

describe('a second finger', () => {
  const spread = (fingers) => fingers.moveEach({ 0: [8, 0], 1: [-8, 0] }).up();

  test.each([
    ['in the same frame', (fingers) => fingers.down(RIGHT, [28, 30])],
    ['before the first has scrolled', (fingers) => fingers.down(RIGHT).rest(20).down([28, 30])],
    ['after one in the middle', (fingers) => fingers.down([55, 30]).rest(20).down([28, 30])],
  ])('that lands %s makes a gesture with it', (_, land) => {
    expect(summaryOf(pad, RING, (fingers) => spread(land(fingers)))).toEqual(gesture('pinch', 2));
  });

  test('does not end a scroll', () => {
    const act = (fingers) => turn(land(quarterTurn(fingers), [50, 30]), 22, 90, 180).up();
    expect(mmDown(eventsOf(pad, RING, act))).toBeCloseTo(MEAN_RADIUS * Math.PI, 1);
    expect(summaryOf(pad, RING, act)).toEqual(SCROLL);
  });
});

test('a finger in the ring can tap', () => {
  expect(summaryOf(pad, { ...RING, tap: true }, (fingers) => fingers.tap(RIGHT))).toEqual(click('BTN_LEFT'));
});

test('a finger that rolls as it clicks does not scroll', () => {
  const act = (fingers) => fingers.down(RIGHT).press().move(0, 1).release().up();
  expect(summaryOf(pad, RING, act)).toEqual(click('BTN_LEFT'));
});

test('kinetic scrolling continues after the lift', () => {
  const events = eventsOf(pad, { ...RING, kineticScroll: true }, (fingers) => quarterTurn(fingers).up());
  expect(events.at(-2).vertical).toBeGreaterThan(0);
  expect(events.at(-1)).toMatchObject({ kinetic: true, vertical: 0 });
});

test.each([
  ['a click', (fingers) => fingers.click(), [...click('BTN_LEFT'), ...SCROLL]],
  ['the trackpoint', (_, rig) => rig.add(trackpoint).move(1, 0, 3).rest(400), ['motion', ...SCROLL]],
  ['a change of method', (fingers) => fingers.device.configure({ scrollMethod: 'none' }), ['motion']],
  ['disabling the touchpad', (fingers) => fingers.device.configure({ sendEvents: 'disabled' }), []],
])('%s stops the scroll', (_, act, summary) => {
  const { rig, fingers } = setUpDevice(pad, RING);
  turn(land(fingers), 22, 0, -90);
  rig.take();
  act(fingers, rig);
  turn(fingers, 22, -90, -180).up();
  const phrases = rig.takeSummary();
  expect(phrases.splice(phrases.indexOf('finger stop'), 1)).toEqual(['finger stop']);
  expect(phrases.filter((text, index) => text !== phrases[index - 1])).toEqual(summary);
});
