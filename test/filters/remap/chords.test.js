import { describe, expect, test } from 'vitest';
import { keyboard, mouse } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

const CTRL = 'KEY_LEFTCTRL';
const BLOCK_CTRL_T = { 'KEY_LEFTCTRL+KEY_T': [], 'KEY_RIGHTCTRL+KEY_T': [] };
const CTRL_H = { 'KEY_LEFTCTRL+KEY_H': 'KEY_BACKSPACE' };
const withF23 = { ...keyboard, codes: [...keyboard.codes, 'KEY_F23'] };

function remapped(remap, more, spec = withF23) {
  const rig = new Rig();
  const user = rig.add(spec, { remap, ...more });
  rig.take();
  return { rig, user };
}

/** Returns each press of a key other than a modifier, as a client would see it: `LEFTCTRL+C`. */
function typed(rig) {
  const modifiers = new Set();
  const shortcuts = rig.takeFinalSummary().flatMap((step) => {
    const [name, direction] = step.replace('KEY_', '').split(' ');
    if (!/CTRL|SHIFT|ALT|META/.test(name)) return direction === 'up' ? [] : [[...modifiers, name].join('+')];
    if (direction === 'down') modifiers.add(name);
    else modifiers.delete(name);
    return [];
  });
  return [...shortcuts, ...[...modifiers].map((name) => `${name} is still down`)];
}

test('the modifiers go up for the result, and come back if they are still held', () => {
  const { rig, user } = remapped(CTRL_H);
  user.press(CTRL);
  expect(rig.takeSummary()).toEqual([`${CTRL} down`]);
  user.press('KEY_H');
  expect(rig.takeSummary()).toEqual([`${CTRL} up`, 'KEY_BACKSPACE down']);
  user.release('KEY_H');
  expect(rig.takeSummary()).toEqual(['KEY_BACKSPACE up', `${CTRL} down`]);
  user.click('KEY_C').release(CTRL).click('KEY_H');
  expect(rig.takeFinalSummary()).toEqual([...click('KEY_C'), `${CTRL} up`, ...click('KEY_H')]);
});

test('a modifier that is released first does not come back, and the result stays with the last key', () => {
  const { rig, user } = remapped(CTRL_H);
  user.press(CTRL, 'KEY_H').release(CTRL);
  expect(rig.takeSummary()).toEqual([...click(CTRL), 'KEY_BACKSPACE down']);
  user.release('KEY_H');
  expect(rig.takeFinalSummary()).toEqual(['KEY_BACKSPACE up']);
});

describe('a key that sends a whole chord', () => {
  const CHORD = ['KEY_LEFTMETA', 'KEY_LEFTSHIFT', 'KEY_F23'];
  const send = (user, names, value) => names.forEach((name) => user.rest(2).send({ [name]: value }));

  test.each([
    ['in reverse order', CHORD.toReversed()],
    ['in the same order', CHORD],
    ['with Super last', ['KEY_LEFTSHIFT', 'KEY_F23', 'KEY_LEFTMETA']],
  ])('and releases it %s is its result alone', (_, releases) => {
    const { rig, user } = remapped({ [CHORD.join('+')]: 'KEY_RIGHTCTRL' });
    send(user, CHORD, 1);
    user.click('KEY_C');
    send(user, releases, 0);
    expect(rig.takeFinalSummary()).toEqual([
      'KEY_LEFTMETA down',
      ...click('KEY_LEFTSHIFT'),
      'KEY_LEFTMETA up',
      'KEY_RIGHTCTRL down',
      ...click('KEY_C'),
      'KEY_RIGHTCTRL up',
    ]);
  });

  test('gives a modifier back if it stays down: after a moment, or for the next key', () => {
    const { rig, user } = remapped(CTRL_H);
    user
      .turn({ [CTRL]: 1, KEY_H: 1 })
      .release('KEY_H')
      .send({ KEY_C: 1 });
    expect(rig.takeSummary().slice(-2)).toEqual([`${CTRL} down`, 'KEY_C down']);
    user
      .release('KEY_C', CTRL)
      .turn({ [CTRL]: 1, KEY_H: 1 })
      .release('KEY_H');
    expect(rig.takeSummary().at(-1)).toBe('KEY_BACKSPACE up');
    user.rest(20);
    expect(rig.takeSummary()).toEqual([`${CTRL} down`]);
  });

  test('latches only its result with sticky keys', () => {
    const { rig, user } = remapped({ [CHORD.join('+')]: 'KEY_RIGHTCTRL' }, { stickyKeys: true });
    user.click('KEY_LEFTALT');
    send(user, CHORD, 1);
    send(user, CHORD.toReversed(), 0);
    user.click('KEY_C', 'KEY_D');
    expect(typed(rig)).toEqual(['LEFTALT+RIGHTCTRL+C', 'D']);
  });
});

// prettier-ignore
test.each([
  ['another modifier stays', CTRL_H, ['KEY_LEFTSHIFT', CTRL, 'KEY_H'], ['LEFTSHIFT+BACKSPACE']],
  ['the last key comes last', CTRL_H, ['KEY_H', CTRL], ['H']],
  ['the other Ctrl is not in the chord', CTRL_H, ['KEY_RIGHTCTRL', 'KEY_H'], ['RIGHTCTRL+H']],
  ['the modifiers come in any order', { 'KEY_LEFTALT+KEY_LEFTCTRL+KEY_H': 'KEY_A' }, [CTRL, 'KEY_LEFTALT', 'KEY_H'], ['A']],
  ['the longest chord wins', { 'KEY_LEFTCTRL+KEY_LEFTALT+KEY_H': 'KEY_A', ...CTRL_H, KEY_H: 'KEY_J' }, [CTRL, 'KEY_LEFTALT', 'KEY_H'], ['A']],
  ['the key alone has its own entry', { ...CTRL_H, KEY_H: 'KEY_J' }, ['KEY_H'], ['J']],
  ['both Ctrl keys are hidden', { ...CTRL_H, 'KEY_RIGHTCTRL+KEY_H': 'KEY_BACKSPACE' }, [CTRL, 'KEY_RIGHTCTRL', 'KEY_H'], ['BACKSPACE']],
  ['the result keeps the modifier', { 'KEY_LEFTCTRL+KEY_H': [CTRL, 'KEY_A'] }, [CTRL, 'KEY_H'], ['LEFTCTRL+A']],
  ['a later result needs the modifier', { ...CTRL_H, KEY_F1: [CTRL, 'KEY_Z'] }, [CTRL, 'KEY_H', 'KEY_F1'], ['BACKSPACE', 'LEFTCTRL+Z']],
  ['the modifier is a result', { ...CTRL_H, KEY_CAPSLOCK: CTRL }, ['KEY_CAPSLOCK', 'KEY_H'], ['BACKSPACE']],
  ['a leading key gives a modifier', { 'KEY_CAPSLOCK+KEY_H': 'KEY_A', KEY_CAPSLOCK: CTRL }, ['KEY_CAPSLOCK', 'KEY_H'], ['A']],
  ['a leading key gives nothing', { 'KEY_CAPSLOCK+KEY_H': 'KEY_A', KEY_CAPSLOCK: [] }, ['KEY_CAPSLOCK', 'KEY_H'], ['A']],
  ['a leading key types, but only once', { 'KEY_SPACE+KEY_H': 'KEY_A' }, ['KEY_SPACE', 'KEY_H'], ['SPACE', 'A']],
  ['a result is not the last key of a chord', { ...CTRL_H, KEY_F1: [CTRL, 'KEY_H'] }, ['KEY_F1'], ['LEFTCTRL+H']],
])('%s', (_, remap, keys, expected) => {
  const { rig, user } = remapped(remap);
  user.press(...keys).release(...keys.toReversed());
  expect(typed(rig)).toEqual(expected);
});

describe('a blocked shortcut', () => {
  test('leaves its keys usable in other shortcuts', () => {
    const { rig, user } = remapped(BLOCK_CTRL_T);
    user.click('KEY_T').press(CTRL).click('KEY_T', 'KEY_C', 'KEY_T').release(CTRL);
    expect(typed(rig)).toEqual(['T', 'LEFTCTRL+C']);
  });

  test('is blocked with the modifier on another keyboard, unless that has separate modifiers', () => {
    const { rig, user } = remapped(BLOCK_CTRL_T);
    const other = rig.add(keyboard).press('KEY_RIGHTCTRL');
    user.click('KEY_T', 'KEY_C');
    other.device.configure({ separateModifiers: true });
    user.click('KEY_T');
    other.release('KEY_RIGHTCTRL');
    expect(typed(rig)).toEqual(['RIGHTCTRL+C', 'RIGHTCTRL+T']);
  });

  test.each([
    ['latched', (user) => user.click(CTRL, 'KEY_LEFTSHIFT', 'KEY_T')],
    ['held', (user) => user.press(CTRL).click('KEY_T').release(CTRL)],
  ])('uses up a sticky modifier that is %s', (_, act) => {
    const { rig, user } = remapped(BLOCK_CTRL_T, { stickyKeys: true });
    act(user).click('KEY_W');
    expect(typed(rig)).toEqual(['W']);
  });

  test('leaves a locked sticky modifier locked', () => {
    const { rig, user } = remapped(BLOCK_CTRL_T, { stickyKeys: true });
    user.click(CTRL, CTRL, 'KEY_T', 'KEY_C', CTRL, 'KEY_T');
    expect(typed(rig)).toEqual(['LEFTCTRL+C', 'T']);
  });

  test('is not made by a latch that another key or a scroll has used', () => {
    const { rig, user } = remapped(BLOCK_CTRL_T, { stickyKeys: true });
    user.click(CTRL).press('KEY_C').click('KEY_T').release('KEY_C').click(CTRL);
    rig.add(mouse).turn({ REL_WHEEL: 1, REL_WHEEL_HI_RES: 120 });
    user.click('KEY_T');
    expect(typed(rig)).toEqual(['LEFTCTRL+C', 'T', 'LEFTCTRL+wheel', 'T']);
  });
});

test('a modifier that another result has shown is hidden again after it', () => {
  const { rig, user } = remapped({ ...CTRL_H, KEY_F1: [CTRL, 'KEY_Z'] });
  user.press(CTRL, 'KEY_H').click('KEY_F1', 'KEY_A').release('KEY_H', CTRL);
  expect(typed(rig)).toEqual(['BACKSPACE', 'LEFTCTRL+Z', 'A']);
});

test('a latched modifier makes a chord once, and other latches apply to its result', () => {
  const { rig, user } = remapped(CTRL_H, { stickyKeys: true });
  user.click(CTRL, 'KEY_LEFTSHIFT', 'KEY_H', 'KEY_H');
  expect(typed(rig)).toEqual(['LEFTSHIFT+BACKSPACE', 'H']);
});

test("a mouse's button makes a chord with the keyboard's modifier", () => {
  const { rig, user } = remapped({ 'KEY_LEFTCTRL+BTN_LEFT': 'BTN_RIGHT' }, {}, mouse);
  rig.add(keyboard).press(CTRL);
  user.click('BTN_LEFT');
  expect(rig.takeFinalSummary()).toEqual([...click(CTRL), ...click('BTN_RIGHT'), `${CTRL} down`]);
});

describe.each([
  ['the map changes', (user) => user.device.configure({ remap: {} })],
  ['the device is switched off', (user) => user.device.configure({ sendEvents: 'disabled' })],
  ['the device is unplugged', (user) => user.hardware.unplug()],
])('if %s during a chord', (name, change) => {
  const keysOf = (rig) => rig.takeFinalSummary().filter((step) => step !== 'device-removed');

  test("another keyboard's modifier comes back", () => {
    const { rig, user } = remapped(CTRL_H);
    rig.add(keyboard).press(CTRL);
    user.press('KEY_H');
    rig.take();
    change(user);
    expect(keysOf(rig).sort()).toEqual(['KEY_BACKSPACE up', `${CTRL} down`]);
  });

  test('its own modifier comes back only if the device still works', () => {
    const { rig, user } = remapped(CTRL_H);
    user.press(CTRL, 'KEY_H');
    rig.take();
    change(user);
    user.release('KEY_H', CTRL);
    expect(keysOf(rig)).toEqual(['KEY_BACKSPACE up', ...(name === 'the map changes' ? click(CTRL) : [])]);
  });
});

test.each([
  [{ 'KEY_LEFTCTRL+': [] }, 'a name is missing'],
  [{ 'Ctrl+KEY_T': [] }, '"Ctrl" is not a key'],
  [{ KEY_A: 'KEY_LEFTCTRL+KEY_Z' }, 'as a list of names'],
  [{ KEY_A: 'SWIPE_3_UP' }, 'SWIPE_3_UP cannot be a result'],
  [{ KEY_A: Array(9).fill('KEY_B') }, 'at most 8 names'],
  [['KEY_A'], 'it takes { KEY_CAPSLOCK'],
])('the map %j is refused with its cause', (remap, words) => {
  expect(() => remapped(remap)).toThrow(words);
});
