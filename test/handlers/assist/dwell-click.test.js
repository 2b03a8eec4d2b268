import { expect, test } from 'vitest';
import { absolutePointer, clickpad, keyboard, mouse, tablet, touchscreen } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

function dwelling(spec = mouse, more = { accelProfile: 'flat' }) {
  const rig = new Rig();
  return { rig, hand: rig.add(spec, { dwellClickTime: 500, ...more }) };
}
const clicks = (rig) => rig.wholeStory().filter((step) => step.startsWith('BTN'));

test('a pointer that comes to rest clicks after that time, once', () => {
  const { rig, hand } = dwelling();
  hand.move(1, 0, 13);
  const time = rig.input.now + 500_000;
  hand.rest(5000);
  expect(rig.take('pointer-button')).toEqual([
    { type: 'pointer-button', device: hand.device, time, button: 272, pressed: true, seatCount: 1 },
    { type: 'pointer-button', device: hand.device, time, button: 272, pressed: false, seatCount: 0 },
  ]);
});

test('a pointer that has not moved, or creeps on, does not click', () => {
  const { rig, hand } = dwelling();
  hand.rest(2000).move(0, 1, 30, 400).move(1, 0, 3, 400);
  expect(rig.story()).toEqual(['motion']);
});

test.each([
  [3, 0],
  [0, 3],
])('a tremor of %i, %i does not put the click off, nor repeat it', (dx, dy) => {
  const { rig, hand } = dwelling();
  hand.move(20 * dx, 20 * dy);
  const due = rig.input.now + 500_000;
  for (let shake = 0; shake < 100; shake++) hand.move(-dx, -dy).move(dx, dy);
  expect(rig.take('pointer-button').map(({ time }) => time)).toEqual([due, due]);
});

test.each([
  [8, 0, 1],
  [9, 0, 2],
  [0, -9, 2],
  [6, 6, 2],
])('a step of %i, %i after the click makes %i clicks in all', (dx, dy, count) => {
  const { rig, hand } = dwelling();
  hand.move(50, 0).rest(600).move(dx, dy);
  expect(clicks(rig)).toHaveLength(2 * count);
});

test('small steps that add up to a way count as leaving', () => {
  const { rig, hand } = dwelling();
  hand.move(50, 0).rest(600).move(-1, 0, 9);
  expect(clicks(rig)).toHaveLength(4);
});

test.each([
  ['a click of its own', mouse, (hand) => hand.click('BTN_RIGHT'), click('BTN_RIGHT')],
  ['a wheel', mouse, (hand) => hand.turn({ REL_WHEEL: 1 }), []],
  ['another mouse', mouse, (hand) => hand.move(30, 0), []],
  ['an absolute pointer', absolutePointer, (hand) => hand.turn({ ABS_X: 500 }), []],
  ['a touch', touchscreen, (hand) => hand.tap([9, 9]), []],
  ['a pen', tablet, (hand) => hand.enter(9, 9).leave(), []],
  ['a swipe', clickpad, (hand) => hand.down([30, 30], [45, 30], [60, 30]).move(20, 0).up(), []],
  ['a key', keyboard, (hand) => hand.click('KEY_A'), click('BTN_LEFT')],
  ['a finger that rests', clickpad, (hand) => hand.down([50, 30]).rest(300).up(), click('BTN_LEFT')],
])('%s in the meantime', (_, spec, act, story) => {
  const { rig, hand } = dwelling();
  const other = rig.add(spec);
  hand.move(50, 0);
  act(other);
  expect(clicks(rig)).toEqual(story);
});

test.each([
  ['held', {}, (hand) => hand.press('BTN_RIGHT'), 'BTN_RIGHT down'],
  ['locked', { dragLockButtons: [3, 1] }, (hand) => hand.click('BTN_RIGHT'), 'BTN_LEFT down'],
])('a pause in a drag with the button %s is no click', (_, options, begin, story) => {
  const { rig, hand } = dwelling(mouse, options);
  begin(hand).move(30, 0, 5);
  expect(clicks(rig)).toEqual([story]);
});

test('a finger that moves and lifts clicks, and a tap is not doubled', () => {
  const { rig, hand } = dwelling(clickpad, { tap: true });
  hand.down([30, 30]).move(20, 0).up();
  expect(clicks(rig)).toEqual(click('BTN_LEFT'));
  hand.down([30, 30]).move(20, 0).up().rest(200).tap([50, 30]);
  expect(clicks(rig)).toEqual(click('BTN_LEFT'));
});

test('a coasting scroll ends in no click', () => {
  const { rig, hand } = dwelling(clickpad, { kineticScroll: true });
  hand.down([30, 30]).move(20, 0).up().down([40, 10], [60, 10]).move(0, 40, 100).up();
  expect(clicks(rig)).toEqual([]);
});

test.each([
  [{ ABS_X: 504 }, 1],
  [{ ABS_X: 505 }, 2],
  [{ ABS_Y: 253 }, 1],
  [{ ABS_Y: 254 }, 2],
])('an absolute pointer that goes on to %j clicks %i times', (frame, count) => {
  const { rig, hand } = dwelling(absolutePointer, {});
  hand.turn({ ABS_X: 500, ABS_Y: 250 }).rest(600).turn(frame);
  expect(clicks(rig)).toHaveLength(2 * count);
});

test.each([
  ['switched off', (hand) => hand.device.configure({ dwellClickTime: 0 })],
  ['disabled', (hand) => hand.device.configure({ sendEvents: 'disabled' })],
  ['unplugged', (hand) => hand.hardware.unplug()],
])('no click comes once it is %s', (_, change) => {
  const { rig, hand } = dwelling();
  change(hand.move(50, 0));
  hand.move(50, 0);
  expect(clicks(rig)).toEqual([]);
});
