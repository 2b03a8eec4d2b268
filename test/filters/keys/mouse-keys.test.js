import { expect, test } from 'vitest';
import { clickpad, keyboard } from '../../support/devices.js';
import { click, Rig, sum } from '../../support/rig.js';

function keypad(more) {
  const rig = new Rig();
  const keys = rig.add(keyboard, { mouseKeys: true, ...more });
  rig.take();
  return { rig, keys };
}
const travel = (events) => [sum(events, 'dx'), sum(events, 'dy')];

test.each([
  [7, -1, -1],
  [8, 0, -1],
  [9, 1, -1],
  [4, -1, 0],
  [6, 1, 0],
  [1, -1, 1],
  [2, 0, 1],
  [3, 1, 1],
])('a tap on %i moves the pointer by %i, %i, and does not type', (digit, dx, dy) => {
  const { rig, keys } = keypad();
  keys.click(`KEY_KP${digit}`).rest(1000);
  expect(rig.take()).toMatchObject([
    { type: 'pointer-motion', dx, dy, dxUnaccelerated: dx, dyUnaccelerated: dy },
  ]);
});

test('a held key moves continuously after 160 ms, speeds up for a second, and stops on release', () => {
  const { rig, keys } = keypad();
  keys.press('KEY_KP6').rest(159);
  expect(travel(rig.take())).toEqual([1, 0]);
  keys.rest(2001);
  const steps = rig.take().map(({ dx }) => dx);
  expect([steps.length, steps[0], steps[50], steps[100], steps[200]]).toEqual([201, 1, 6, 10, 10]);
  keys.release('KEY_KP6');
  rig.take();
  expect(rig.takeFinalSummary()).toEqual([]);
});

test('a second key changes the direction without slowing down, and opposite keys cancel out', () => {
  const { rig, keys } = keypad();
  const nextTick = () => {
    rig.take();
    keys.rest(10);
    return travel(rig.take());
  };
  keys.press('KEY_KP6').rest(2000).press('KEY_KP3');
  expect(nextTick()).toEqual([10, 10]);
  keys.release('KEY_KP3');
  expect(nextTick()).toEqual([10, 0]);
  keys.press('KEY_KP4');
  expect(nextTick()).toEqual([0, 0]);
});

test.each([
  ['5 clicks', ['5'], click('BTN_LEFT')],
  ['+ clicks twice', ['PLUS'], [...click('BTN_LEFT'), ...click('BTN_LEFT')]],
  ['- chooses the right button', ['MINUS', '5', '5'], [...click('BTN_RIGHT'), ...click('BTN_RIGHT')]],
  [
    '* chooses the middle one, and / the left',
    ['ASTERISK', '5', 'SLASH', '5'],
    [...click('BTN_MIDDLE'), ...click('BTN_LEFT')],
  ],
  ['0 holds the button', ['0', '0', '6'], ['BTN_LEFT down', 'motion']],
  ['. releases the held button', ['0', '6', 'DOT', 'DOT'], ['BTN_LEFT down', 'motion', 'BTN_LEFT up']],
  ['5 releases the held button', ['0', '5'], click('BTN_LEFT')],
  ['+ ends a drag first', ['0', 'PLUS'], [1, 2, 3].flatMap(() => click('BTN_LEFT'))],
  [
    'a drag ends with the button that it began with',
    ['0', 'MINUS', '6', 'DOT'],
    ['BTN_LEFT down', 'motion', 'BTN_LEFT up'],
  ],
  ['Enter still types', ['ENTER'], click('KEY_KPENTER')],
])('%s', (_, names, summary) => {
  const { rig, keys } = keypad();
  keys.click(...names.map((name) => `KEY_KP${name}`));
  expect(rig.takeFinalSummary()).toEqual(summary);
});

test('the button is down for as long as 5 is, unless 0 takes it over', () => {
  const { rig, keys } = keypad();
  keys.press('KEY_KP5').click('KEY_KPSLASH', 'KEY_KP6').release('KEY_KP5');
  expect(rig.takeSummary()).toEqual(['BTN_LEFT down', 'motion', 'BTN_LEFT up']);
  keys.press('KEY_KP5').click('KEY_KP0').release('KEY_KP5');
  expect(rig.takeFinalSummary()).toEqual(['BTN_LEFT down']);
});

test.each([
  [{ mouseKeys: false }, ['BTN_LEFT up', 'device-removed']],
  [{ sendEvents: 'disabled' }, ['BTN_LEFT up']],
])('%j ends a drag and continuous motion, and leaves no state behind', (options, summary) => {
  const { rig, keys } = keypad();
  keys.click('KEY_KP0').press('KEY_KP6').rest(500);
  rig.take();
  keys.device.configure(options);
  expect(rig.takeFinalSummary()).toEqual(summary);
  keys.release('KEY_KP6').device.configure({ mouseKeys: true, sendEvents: 'enabled' });
  keys.click('KEY_KP5').press('KEY_KP2').rest(160);
  const events = rig.take();
  expect(events.filter(({ button }) => button).map(({ pressed }) => pressed)).toEqual([true, false]);
  expect(travel(events)).toEqual([0, 2]);
});

test('switching it off releases the button even where the companion stays', () => {
  const { rig, keys } = keypad({ remap: { KEY_F1: 'BTN_RIGHT' } });
  keys.click('KEY_KP0').device.configure({ mouseKeys: false });
  expect(rig.takeFinalSummary()).toEqual(click('BTN_LEFT'));
});

test('a digit that was typed before it was switched on still comes up', () => {
  const rig = new Rig();
  const keys = rig.add(keyboard).press('KEY_KP6');
  keys.device.configure({ mouseKeys: true });
  keys.release('KEY_KP6');
  expect(rig.takeFinalSummary()).toEqual(['KEY_KP6 down', 'device-added', 'KEY_KP6 up']);
});

test('a sticky modifier stays down during the motion, and applies to the click', () => {
  const { rig, keys } = keypad({ stickyKeys: true });
  keys.click('KEY_LEFTCTRL', 'KEY_KP6', 'KEY_KP5');
  expect(rig.takeFinalSummary()).toEqual([
    'KEY_LEFTCTRL down',
    'motion',
    ...click('BTN_LEFT'),
    'KEY_LEFTCTRL up',
  ]);
});

test('a click stops a coasting scroll, and the pointer does not switch the touchpad off', () => {
  const { rig, keys } = keypad();
  const pad = rig.add(clickpad, { kineticScroll: true, sendEvents: 'disabled-on-external-mouse' });
  keys.click('KEY_KP6');
  pad.down([40, 10], [60, 10]).move(0, 40, 100).up().rest(50);
  keys.click('KEY_KP5');
  expect(rig.takeFinalSummary()).toEqual([
    'motion',
    'finger scroll',
    'kinetic scroll',
    'kinetic stop',
    ...click('BTN_LEFT'),
  ]);
});

test('a keyboard without a keypad gets no pointer, unless remap may give it one', () => {
  const rig = new Rig();
  const keys = rig.add({ name: 'Hot Keys', codes: ['KEY_POWER', 'KEY_L'] }, { mouseKeys: true });
  expect(rig.input.devices).toHaveLength(1);
  keys.device.configure({ remap: { KEY_L: 'KEY_KP6' } });
  expect(rig.input.devices).toHaveLength(2);
  keys.click('KEY_L');
  expect(travel(rig.take())).toEqual([1, 0]);
});
