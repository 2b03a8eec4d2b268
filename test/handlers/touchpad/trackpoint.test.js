import { expect, test } from 'vitest';
import { clickpad, mouse, trackpoint } from '../../support/devices.js';
import { onPad } from './on-pad.js';
import { external, ONE, TWO } from './pads.js';

function laptop(options, spec = clickpad, stickSpec = trackpoint) {
  const { rig, fingers } = onPad(spec, { tap: true, ...options });
  return { rig, fingers, stick: rig.add(stickSpec) };
}

/** Whether a tap is ignored after `use(stick)`. */
function blocks(use, ...setUp) {
  const { rig, fingers, stick } = laptop(...setUp);
  use(stick, rig);
  rig.take();
  fingers.tap(...ONE);
  return !rig.wholeStory().includes('BTN_LEFT down');
}
const push = (stick) => stick.move(2, 2, 3);

test.each([
  [2, 10, false],
  [3, 10, true],
  [3, 39, true],
  [9, 40, false],
])('%i movements, %i ms apart, hold the pad back: %s', (count, ms, expected) => {
  expect(blocks((stick) => stick.move(2, 2, count, ms))).toBe(expected);
});

test.each([
  [{}, 300],
  [{ disableWhileTrackpointingTimeout: 800 }, 800],
])('with %j, that lasts %i ms', (options, ms) => {
  expect([ms - 1, ms].map((rest) => blocks((stick) => push(stick).rest(rest), options))).toEqual([
    true,
    false,
  ]);
});

test('clicks do not count, and a step of scrolling counts twice', () => {
  expect(blocks((stick) => stick.click('BTN_RIGHT', 'BTN_RIGHT'))).toBe(false);
  const scrolling = (steps) => blocks((stick) => stick.press('BTN_MIDDLE').rest(300).move(0, 10, steps));
  expect([scrolling(1), scrolling(2)]).toEqual([false, true]);
});

test.each([
  ['with the option off', { disableWhileTrackpointing: false }, clickpad, trackpoint],
  ['to an external pad', {}, external(clickpad), trackpoint],
  ['with a stick on USB', {}, clickpad, { ...trackpoint, id: { bus: 0x03 } }],
  ['with a built-in mouse', {}, clickpad, { ...mouse, id: trackpoint.id }],
])('nothing happens %s', (_, ...setUp) => {
  expect(blocks(push, ...setUp)).toBe(false);
});

test('a stick that takes the place of another counts', () => {
  expect(blocks((stick, rig) => stick.hardware.unplug() ?? push(rig.add(trackpoint)))).toBe(true);
});

test('it stops a scroll', () => {
  const { rig, fingers, stick } = laptop();
  fingers.down(...TWO).move(0, 10);
  push(stick);
  fingers.move(0, 10, 100);
  expect(rig.story()).toEqual(['finger scroll', 'motion', 'finger stop', 'motion']);
});

test.each([
  ['in mid-use stays a palm', (stick) => push(stick), []],
  ['after its last movement points later', () => {}, ['motion']],
])('a touch that lands %s', (_, afterLanding, story) => {
  const { rig, fingers, stick } = laptop();
  push(stick).rest(10);
  fingers.down(...ONE);
  afterLanding(stick);
  rig.take();
  fingers.rest(300).move(10, 0);
  expect(rig.story()).toEqual(story);
});
