import { expect, test } from 'vitest';
import { clickpad, mouse, trackpoint } from '../../support/devices.js';
import { setUpDevice } from './helpers.js';
import { external, ONE, TWO } from './touchpads.js';

function laptop(options, spec = clickpad, trackpointSpec = trackpoint) {
  const { rig, fingers } = setUpDevice(spec, { tap: true, ...options });
  return { rig, fingers, trackpointInput: rig.add(trackpointSpec) };
}

/** Whether a tap is ignored after `use(trackpointInput)`. */
function blocks(use, ...setUp) {
  const { rig, fingers, trackpointInput } = laptop(...setUp);
  use(trackpointInput, rig);
  rig.take();
  fingers.tap(...ONE);
  return !rig.takeFinalSummary().includes('BTN_LEFT down');
}
const push = (trackpointInput) => trackpointInput.move(2, 2, 3);

test.each([
  [2, 10, false],
  [3, 10, true],
  [3, 39, true],
  [9, 40, false],
])('%i movements, %i ms apart, pause the touchpad: %s', (count, ms, expected) => {
  expect(blocks((trackpointInput) => trackpointInput.move(2, 2, count, ms))).toBe(expected);
});

test.each([
  [{}, 300],
  [{ disableWhileTrackpointingTimeout: 800 }, 800],
])('with %j, the pause lasts %i ms', (options, ms) => {
  expect(
    [ms - 1, ms].map((rest) => blocks((trackpointInput) => push(trackpointInput).rest(rest), options)),
  ).toEqual([true, false]);
});

test('clicks do not count, and a step of scrolling counts twice', () => {
  expect(blocks((trackpointInput) => trackpointInput.click('BTN_RIGHT', 'BTN_RIGHT'))).toBe(false);
  const scrolling = (steps) =>
    blocks((trackpointInput) => trackpointInput.press('BTN_MIDDLE').rest(300).move(0, 10, steps));
  expect([scrolling(1), scrolling(2)]).toEqual([false, true]);
});

test.each([
  ['with the option off', { disableWhileTrackpointing: false }, clickpad, trackpoint],
  ['to an external touchpad', {}, external(clickpad), trackpoint],
  ['with a trackpoint on USB', {}, clickpad, { ...trackpoint, id: { bus: 0x03 } }],
  ['with a built-in mouse', {}, clickpad, { ...mouse, id: trackpoint.id }],
])('nothing happens %s', (_, ...setUp) => {
  expect(blocks(push, ...setUp)).toBe(false);
});

test('a trackpoint that replaces a removed one pauses the touchpad', () => {
  expect(
    blocks((trackpointInput, rig) => trackpointInput.hardware.unplug() ?? push(rig.add(trackpoint))),
  ).toBe(true);
});

test('using the trackpoint stops a scroll', () => {
  const { rig, fingers, trackpointInput } = laptop();
  fingers.down(...TWO).move(0, 10);
  push(trackpointInput);
  fingers.move(0, 10, 100);
  expect(rig.takeSummary()).toEqual(['finger scroll', 'motion', 'finger stop', 'motion']);
});

test.each([
  ['while the trackpoint moves stays a palm', (trackpointInput) => push(trackpointInput), []],
  ["after the trackpoint's last movement moves the pointer later", () => {}, ['motion']],
])('a touch that lands %s', (_, afterLanding, summary) => {
  const { rig, fingers, trackpointInput } = laptop();
  push(trackpointInput).rest(10);
  fingers.down(...ONE);
  afterLanding(trackpointInput);
  rig.take();
  fingers.rest(300).move(10, 0);
  expect(rig.takeSummary()).toEqual(summary);
});
