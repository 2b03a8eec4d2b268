import { expect, test } from 'vitest';
import { DeviceHandle } from '../../../src/seat/device-handle.js';
import { clickpad, keyboard, semiMtPad, sizePad, trackpoint, twoSlotPad } from '../../support/devices.js';
import { setUpDevice } from './helpers.js';
import { external, unevenTouchpad } from './touchpads.js';

function handlerAfter(spec, act, options) {
  const { rig, fingers } = setUpDevice(spec, options);
  act(fingers, rig);
  return DeviceHandle.controlOf(fingers.device).handler;
}

test('a finger is reported in mm from the corner, until it lifts', () => {
  const handler = handlerAfter(unevenTouchpad, (fingers) => fingers.down([20, 20], [30, 25]).up(0));
  expect(handler.reportTouches()).toEqual([
    { index: 1, x: 30, y: 25, pressure: 0, major: 0, minor: 0, kind: 'finger', cause: null, reason: '' },
  ]);
});

test.each([
  [
    'too light',
    twoSlotPad,
    [50, 25, { pressure: 9 }],
    { kind: 'hover', cause: null, pressure: 9 },
    'too light',
  ],
  ['a thumb', clickpad, [50, 57], { kind: 'thumb', cause: null }, 'at the bottom edge'],
  ['an edge palm', clickpad, [2, 25], { kind: 'palm', cause: 'edge' }, 'at the edge'],
  [
    'a pressure palm',
    twoSlotPad,
    [50, 25, { pressure: 200 }],
    { kind: 'palm', cause: 'pressure' },
    'AttrPalmPressureThreshold',
  ],
  ['a firmware palm', twoSlotPad, [50, 25, { palm: true }], { kind: 'palm', cause: 'firmware' }, 'firmware'],
  [
    'a size palm',
    sizePad,
    [50, 25, { major: 950 }],
    { kind: 'palm', cause: 'size', major: 950, minor: 250 },
    'AttrPalmSizeThreshold',
  ],
])('an ignored touch is reported with its reason: %s', (_, spec, place, report, words) => {
  const handler = handlerAfter(spec, (fingers) => fingers.down(place));
  expect(handler.reportTouches()).toMatchObject([{ ...report, reason: expect.stringContaining(words) }]);
});

test.each([
  ['typing', (rig) => rig.add(keyboard).click('KEY_A'), 'disableWhileTyping'],
  ['trackpoint', (rig) => rig.add(trackpoint).move(2, 2, 5), 'disableWhileTrackpointing'],
])('a touch during %s names the option', (cause, act, option) => {
  const handler = handlerAfter(clickpad, (fingers, rig) => {
    act(rig);
    fingers.down([50, 25]);
  });
  expect(handler.reportTouches()).toMatchObject([{ cause, reason: expect.stringContaining(option) }]);
});

test.each([
  ['a touchpad with pressure', twoSlotPad, {}, { down: 30, up: 25, palm: 130, palmSize: Infinity }],
  [
    'an external touchpad',
    external(twoSlotPad),
    {},
    { down: 30, up: 25, palm: Infinity, palmSize: Infinity },
  ],
  [
    'a touchpad with touch size and a low touchSensitivity',
    sizePad,
    { touchSensitivity: 0.5 },
    { down: 300, up: 260, palm: Infinity, palmSize: 1800 },
  ],
])('the reported thresholds are those in effect on %s', (_, spec, options, thresholds) => {
  expect(handlerAfter(spec, () => {}, options).thresholds).toEqual(thresholds);
});

test('jumps are counted, except on a semi-mt touchpad', () => {
  const jumpTwice = (fingers) =>
    fingers.down([20, 20]).move(1, 0, 30).move(40, 0, 10).move(1, 0, 30).move(-40, 0, 10);
  expect([clickpad, semiMtPad].map((spec) => handlerAfter(spec, jumpTwice).jumpCount)).toEqual([2, 0]);
});
