import { expect, test } from 'vitest';
import { clickpad, keyboard, mouse, pad, semiMtPad, tablet } from '../../support/devices.js';
import { phrase } from '../../support/phrase.js';
import { click, Rig } from '../../support/rig.js';

const UNDO = ['KEY_LEFTCTRL down', ...click('KEY_Z'), 'KEY_LEFTCTRL up'];

function remapped(spec, remap, more) {
  const rig = new Rig();
  const user = rig.add(spec, { remap, ...more });
  rig.take();
  return { rig, user };
}

test('keys become others, two can be exchanged, one can be switched off, and the rest stay', () => {
  const { rig, user } = remapped(keyboard, {
    KEY_CAPSLOCK: 'KEY_ESC',
    KEY_ESC: 'KEY_CAPSLOCK',
    KEY_INSERT: [],
  });
  user.click('KEY_CAPSLOCK', 'KEY_ESC', 'KEY_INSERT', 'KEY_A');
  expect(rig.takeFinalSummary()).toEqual([...click('KEY_ESC'), ...click('KEY_CAPSLOCK'), ...click('KEY_A')]);
  expect(rig.input.devices).toHaveLength(1);
});

test('a chord is pressed in order, held with its button, and released in reverse', () => {
  const { rig, user } = remapped(mouse, { BTN_SIDE: ['KEY_LEFTCTRL', 'BTN_LEFT', 'KEY_Z'] });
  user.press('BTN_SIDE').rest(500);
  expect(rig.takeSummary()).toEqual(['KEY_LEFTCTRL down', 'BTN_LEFT down', 'KEY_Z down']);
  user.release('BTN_SIDE');
  expect(rig.takeFinalSummary()).toEqual(['KEY_Z up', 'BTN_LEFT up', 'KEY_LEFTCTRL up']);
});

test.each([
  ['a mouse gives a button', mouse, 'BTN_SIDE', 'BTN_MIDDLE', 'pointer-button', 'event0'],
  ['a mouse gives a key', mouse, 'BTN_SIDE', 'KEY_A', 'keyboard-key', 'event0-keyboard'],
  ['a keyboard gives a button', keyboard, 'KEY_F1', 'BTN_LEFT', 'pointer-button', 'event0-pointer'],
  ["a touchpad's button gives another", semiMtPad, 'BTN_RIGHT', 'BTN_MIDDLE', 'pointer-button', 'event0'],
  [
    "a touchpad's button gives a side button",
    semiMtPad,
    'BTN_RIGHT',
    'BTN_SIDE',
    'pointer-button',
    'event0-pointer',
  ],
  ['a pen gives a click', tablet, 'BTN_STYLUS', 'BTN_MIDDLE', 'pointer-button', 'event0-pointer'],
  ['a pen gives its other button', tablet, 'BTN_STYLUS', 'BTN_STYLUS2', 'tablet-tool-button', 'event0'],
  ['a pen gives a key', tablet, 'BTN_STYLUS2', 'KEY_E', 'keyboard-key', 'event0-keyboard'],
  ['a pad gives a key', pad, 'BTN_0', 'KEY_CONTROLPANEL', 'keyboard-key', 'event0-keyboard'],
  [
    'a pad gives a click',
    { ...pad, codes: [...pad.codes, 'BTN_LEFT'] },
    'BTN_0',
    'BTN_LEFT',
    'pointer-button',
    'event0-pointer',
  ],
  ['a pad gives its other button', pad, 'BTN_0', 'BTN_2', 'tablet-pad-button', 'event0'],
])('%s, from a device that has the capability', (_, spec, source, target, type, sysname) => {
  const { rig, user } = remapped(spec, { [source]: target });
  if (spec === tablet) user.enter(50, 50);
  for (const value of [1, 0]) {
    user.hardware.send({ [source]: value });
    rig.wait(40);
  }
  const presses = rig.take().filter((event) => 'pressed' in event);
  expect(presses.map((event) => [event.type, event.device.sysname])).toEqual(
    [1, 0].map(() => [type, sysname]),
  );
  if (type === 'tablet-pad-button') expect(presses[0].button).toBe(2);
  else expect(presses.map(phrase)).toEqual(click(target));
});

test('a target that two keys hold stays down until both are released', () => {
  const { rig, user } = remapped(keyboard, {
    KEY_CAPSLOCK: 'KEY_LEFTCTRL',
    KEY_F1: ['KEY_LEFTCTRL', 'KEY_Z'],
  });
  user
    .press('KEY_LEFTCTRL', 'KEY_CAPSLOCK')
    .click('KEY_F1')
    .release('KEY_LEFTCTRL')
    .click('KEY_A')
    .release('KEY_CAPSLOCK');
  expect(rig.takeFinalSummary()).toEqual([
    'KEY_LEFTCTRL down',
    ...click('KEY_Z'),
    ...click('KEY_A'),
    'KEY_LEFTCTRL up',
  ]);
});

test('the keys of one frame keep their order, after its motion', () => {
  const combo = { ...keyboard, codes: [...keyboard.codes, ...mouse.codes] };
  const { rig, user } = remapped(combo, { KEY_CAPSLOCK: 'KEY_LEFTSHIFT' });
  user.turn({ KEY_CAPSLOCK: 1, KEY_A: 1, REL_X: 5 });
  expect(rig.takeSummary()).toEqual(['motion', 'KEY_LEFTSHIFT down', 'KEY_A down']);
});

test('a press that is reported twice needs only one release', () => {
  const { rig, user } = remapped(keyboard, { KEY_A: 'KEY_B' });
  user.press('KEY_A', 'KEY_A').release('KEY_A');
  expect(rig.takeFinalSummary()).toEqual(click('KEY_B'));
});

test('a bouncing button gives one chord', () => {
  const { rig, user } = remapped(mouse, { BTN_SIDE: ['KEY_LEFTCTRL', 'KEY_Z'] });
  for (const value of [1, 0, 1]) user.turn({ BTN_SIDE: value });
  user.rest(100).release('BTN_SIDE');
  expect(rig.takeFinalSummary()).toEqual(UNDO);
});

test('the result can lock a drag, and scroll', () => {
  const options = { dragLockButtons: [3, 1], scrollMethod: 'button' };
  const { rig, user } = remapped(mouse, { BTN_SIDE: 'BTN_RIGHT', BTN_EXTRA: 'BTN_MIDDLE' }, options);
  user.click('BTN_SIDE', 'BTN_SIDE').press('BTN_EXTRA').rest(300).move(0, 20, 5).release('BTN_EXTRA');
  expect(rig.takeFinalSummary()).toEqual([...click('BTN_LEFT'), 'continuous scroll', 'continuous stop']);
});

test('a key that has become a letter counts as typing', () => {
  const { rig, user } = remapped(keyboard, { KEY_F1: 'KEY_A' });
  const fingers = rig.add(clickpad, { tap: true });
  user.click('KEY_F1');
  fingers.tap([50, 30]);
  expect(rig.takeFinalSummary()).toEqual(click('KEY_A'));
});

test.each(['BTN_TOOL_PEN', 'BTN_TOOL_RUBBER'])(
  '%s that leaves with its button down releases the chord',
  (tool) => {
    const { rig, user } = remapped(tablet, { BTN_STYLUS: ['KEY_LEFTCTRL', 'KEY_Z'] });
    user.enter(50, 50, { BTN_STYLUS: 1 }, tool).move(5, 5);
    expect(rig.takeSummary().filter((step) => step.startsWith('KEY'))).toEqual(UNDO.slice(0, 2));
    user.leave();
    expect(rig.takeSummary().slice(-2)).toEqual(UNDO.slice(2));
  },
);

test.each([
  ['the map changes', (user) => user.device.configure({ remap: { BTN_SIDE: 'KEY_A' } })],
  ['the mouse is switched off', (user) => user.device.configure({ sendEvents: 'disabled' })],
  ['it is unplugged', (user) => user.hardware.unplug()],
])('a held chord comes up when %s', (_, change) => {
  const { rig, user } = remapped(mouse, { BTN_SIDE: ['KEY_LEFTCTRL', 'KEY_Z'] });
  change(user.press('BTN_SIDE'));
  user.release('BTN_SIDE');
  expect(rig.takeFinalSummary().filter((step) => step !== 'device-removed')).toEqual(UNDO);
});

test('after a suspend with its key down, a chord works again', () => {
  const { rig, user } = remapped(keyboard, { KEY_F1: ['KEY_LEFTCTRL', 'KEY_Z'] });
  user.press('KEY_F1').device.configure({ sendEvents: 'disabled' });
  user.release('KEY_F1').device.configure({ sendEvents: 'enabled' });
  rig.take();
  user.click('KEY_F1');
  expect(rig.takeFinalSummary()).toEqual(UNDO);
});

test('a key that was pressed before it was mapped is released unmapped, and the old map is gone', () => {
  const { rig, user } = remapped(keyboard, { KEY_C: 'KEY_D' });
  user.press('KEY_A').device.configure({ remap: { KEY_A: 'KEY_B' } });
  user.release('KEY_A').click('KEY_C');
  expect(rig.takeFinalSummary()).toEqual([...click('KEY_A'), ...click('KEY_C')]);
});

test('one map serves all devices: each gets only the companions that its own codes need', () => {
  const remap = { BTN_SIDE: ['KEY_LEFTCTRL', 'KEY_Z'], BTN_STYLUS: 'BTN_MIDDLE', KEY_CAPSLOCK: 'KEY_ESC' };
  const rig = new Rig();
  for (const spec of [keyboard, mouse, tablet]) rig.add(spec, { remap });
  const names = rig.input.devices.map(({ sysname }) => sysname);
  expect(names).toEqual(['event0', 'event1', 'event1-keyboard', 'event2', 'event2-pointer']);
});
