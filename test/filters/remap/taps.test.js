import { expect, test } from 'vitest';
import {
  clickpad,
  keyboard,
  mouse,
  pad,
  proTablet,
  semiMtPad,
  tablet,
  touchscreen,
} from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

const CAPS = 'KEY_CAPSLOCK';
const [CTRL_DOWN, CTRL_UP] = click('KEY_LEFTCTRL');
const ONE_CLICK = { REL_WHEEL: 1, REL_WHEEL_HI_RES: 120 };

function withCapsLock(more, spec = keyboard) {
  const rig = new Rig();
  const user = rig.add(spec, { remap: { [CAPS]: 'KEY_LEFTCTRL' }, remapTap: { [CAPS]: 'KEY_ESC' }, ...more });
  return { rig, user };
}

test.each([
  [199, {}, 'KEY_ESC'],
  [201, {}, 'KEY_LEFTCTRL'],
  [499, { remapTapTime: 500 }, 'KEY_ESC'],
  [501, { remapTapTime: 500 }, 'KEY_LEFTCTRL'],
  [201, { remap: {} }, CAPS],
])('a press of %i ms with %j gives only %s', (ms, options, key) => {
  const { rig, user } = withCapsLock(options);
  user
    .press(CAPS)
    .rest(ms)
    .send({ [CAPS]: 0 });
  expect(rig.takeFinalSummary()).toEqual(click(key));
});

test('a hold begins when the time is up, and a tap is sent at the release', () => {
  const { rig, user } = withCapsLock();
  const start = rig.input.clock.now;
  user.press(CAPS).rest(470).release(CAPS).click(CAPS);
  expect(rig.take().map(({ time }) => (time - start) / 1000)).toEqual([230, 530, 590, 590]);
});

// prettier-ignore
test.each([
  ['a key', keyboard, {}, (other) => other.click('KEY_C'), click('KEY_C')],
  ['a modifier', keyboard, {}, (other) => other.click('KEY_LEFTSHIFT'), click('KEY_LEFTSHIFT')],
  ['a key that is switched off', keyboard, { remap: { KEY_C: [] } }, (other) => other.click('KEY_C'), []],
  ['a click', mouse, {}, (other) => other.click('BTN_LEFT'), click('BTN_LEFT')],
  ['a wheel', mouse, {}, (other) => other.turn(ONE_CLICK), ['wheel scroll']],
  ['a finger scroll', clickpad, {}, (other) => other.down([40, 20], [55, 20]).move(0, 20, 80).up(), ['finger scroll', 'finger stop']],
  ['a touch', touchscreen, {}, (other) => other.tap([50, 50]), ['down 0', 'up 0']],
  ['a ring', pad, {}, (other) => other.turn({ ABS_WHEEL: 9, ABS_MISC: 15 }), ['tablet-pad-ring']],
  ['a dial', pad, {}, (other) => other.turn({ REL_DIAL: 1 }), ['tablet-pad-dial']],
  ['a dial in a blocked chord with it', pad, { remap: { 'KEY_LEFTCTRL+DIAL_CW': [] } }, (other) => other.turn({ REL_DIAL: 1 }), []],
  ['a key of mouseKeys', keyboard, { mouseKeys: true }, (other) => other.click('KEY_KP6'), ['motion']],
])('%s on another device makes it a hold, which begins first', (_, spec, options, act, events) => {
  const { rig, user } = withCapsLock();
  const other = rig.add(spec, options);
  rig.take();
  user.press(CAPS);
  act(other);
  user.release(CAPS);
  expect(rig.takeFinalSummary()).toEqual([CTRL_DOWN, ...events, CTRL_UP]);
});

test("the wheel of a tablet's mouse makes it a hold", () => {
  const { rig, user } = withCapsLock();
  const puck = rig.add(proTablet).enter(50, 50, {}, 'BTN_TOOL_MOUSE');
  rig.take();
  user.send({ [CAPS]: 1 });
  puck.set({ REL_WHEEL: 1 });
  expect(rig.takeSummary()).toEqual([CTRL_DOWN, 'axis']);
});

test.each([
  ['middle emulation', { middleEmulation: true }, 'BTN_LEFT'],
  ['the scroll button', { scrollMethod: 'button' }, 'BTN_MIDDLE'],
])('a press that %s holds back makes it a hold', (_, options, button) => {
  const { rig, user } = withCapsLock();
  const pointer = rig.add(mouse, options);
  user.press(CAPS);
  pointer.press(button);
  user.release(CAPS);
  expect(rig.takeSummary()).toEqual([CTRL_DOWN, CTRL_UP]);
});

test.each(['KEY_LEFTCTRL', 'BTN_STYLUS'])("a pen's button is held as %s before its tip goes down", (held) => {
  const rig = new Rig();
  const pen = rig.add(tablet, { remap: { BTN_STYLUS: held }, remapTap: { BTN_STYLUS: 'KEY_ESC' } });
  pen.enter(50, 50).set({ BTN_STYLUS: 1 }).press(0.5);
  expect(rig.takeSummary().slice(-2)).toEqual([`${held} down`, 'tip down']);
});

test("a mouse's button is held as a modifier before that mouse's button scrolling", () => {
  const rig = new Rig();
  const options = { remap: { BTN_SIDE: 'KEY_LEFTCTRL' }, remapTap: { BTN_SIDE: 'KEY_ESC' } };
  const pointer = rig.add(mouse, { ...options, scrollMethod: 'button' });
  rig.take();
  pointer.press('BTN_MIDDLE').rest(300).press('BTN_SIDE').move(0, 10, 5);
  expect(rig.takeSummary()).toEqual([CTRL_DOWN, 'continuous scroll']);
});

test.each([
  ['a key', { KEY_C: 1 }, 'KEY_C down'],
  ['a button', { BTN_LEFT: 1 }, 'BTN_LEFT down'],
  ['a wheel', ONE_CLICK, 'wheel scroll'],
])('%s on the same device makes it a hold, which begins first', (_, frame, event) => {
  const { rig, user } = withCapsLock({}, { ...keyboard, codes: [...keyboard.codes, ...mouse.codes] });
  user.press(CAPS).turn(frame);
  expect(rig.takeSummary()).toEqual([CTRL_DOWN, event]);
});

test('motion, a release, a modifier that is already held and another seat leave it a tap', () => {
  const { rig, user } = withCapsLock();
  const [pointer, elsewhere] = [rig.add(mouse), rig.add({ ...keyboard, udev: { WL_SEAT: 'other' } })];
  user.press('KEY_LEFTSHIFT', 'KEY_J');
  rig.take();
  user.press(CAPS).release('KEY_J');
  pointer.move(5, 5);
  elsewhere.press('KEY_A');
  user.release(CAPS);
  expect(rig.takeSummary()).toEqual(['KEY_J up', 'motion', 'KEY_A down', ...click('KEY_ESC')]);
});

test('a second key of remapTap makes the first a hold, and can itself be tapped', () => {
  const { rig, user } = withCapsLock({ remapTap: { [CAPS]: 'KEY_ESC', KEY_LEFTALT: 'KEY_TAB' } });
  user.press(CAPS).click('KEY_LEFTALT').release(CAPS);
  expect(rig.takeFinalSummary()).toEqual([CTRL_DOWN, ...click('KEY_TAB'), CTRL_UP]);
});

test('a modifier that makes it a hold makes no chord with it', () => {
  const { rig, user } = withCapsLock({ remap: { 'KEY_LEFTCTRL+KEY_CAPSLOCK': [] } });
  user.press(CAPS);
  rig.add(keyboard).press('KEY_LEFTCTRL');
  expect(rig.takeFinalSummary()).toEqual([`${CAPS} down`, CTRL_DOWN]);
});

test('the held key is the modifier of a chord, on this or another device', () => {
  const { rig, user } = withCapsLock({ remap: { [CAPS]: 'KEY_LEFTCTRL', 'KEY_LEFTCTRL+KEY_T': [] } });
  const pointer = rig.add(mouse, { remap: { 'KEY_LEFTCTRL+WHEEL_UP': [] } });
  user.press(CAPS).click('KEY_T').release(CAPS).press(CAPS);
  pointer.turn(ONE_CLICK);
  user.release(CAPS);
  expect(new Set(rig.takeFinalSummary())).toEqual(new Set([CTRL_DOWN, CTRL_UP]));
});

test("a button can be tapped, and its own touchpad's scroll makes it a hold", () => {
  const rig = new Rig();
  const fingers = rig.add(semiMtPad, { remapTap: { BTN_RIGHT: 'KEY_ESC' }, twoButtonMiddleEmulation: false });
  rig.take();
  fingers.click('BTN_RIGHT');
  expect(rig.takeFinalSummary()).toEqual(click('KEY_ESC'));
  fingers.down([40, 20], [55, 20]).press('BTN_RIGHT').move(0, 20, 80).release('BTN_RIGHT').up();
  expect(rig.takeFinalSummary().filter((step) => /BTN|KEY/.test(step))).toEqual(click('BTN_RIGHT'));
});

test('with sticky keys, a tap and a hold with a click latch nothing, and a long press alone latches', () => {
  const { rig, user } = withCapsLock({ stickyKeys: true });
  const pointer = rig.add(mouse);
  user.click(CAPS).press(CAPS);
  pointer.click('BTN_LEFT');
  user.release(CAPS);
  expect(rig.takeFinalSummary()).toEqual([...click('KEY_ESC'), CTRL_DOWN, ...click('BTN_LEFT'), CTRL_UP]);
  user.press(CAPS).rest(300).release(CAPS).click('KEY_C');
  expect(rig.takeFinalSummary()).toEqual([CTRL_DOWN, ...click('KEY_C'), CTRL_UP]);
});

test('with slow keys, the time counts from when the key is accepted', () => {
  const { rig, user } = withCapsLock({ slowKeysDelay: 300 });
  user.click(CAPS).press(CAPS).rest(400).release(CAPS);
  expect(rig.takeFinalSummary()).toEqual(click('KEY_ESC'));
});

test.each([
  ['remapTap changes', (user) => user.device.configure({ remapTap: {} })],
  ['remap changes', (user) => user.device.configure({ remap: {} })],
  ['the keyboard is switched off', (user) => user.device.configure({ sendEvents: 'disabled' })],
  ['it is unplugged', (user) => user.hardware.unplug()],
])('an undecided key gives nothing if %s', (_, change) => {
  const { rig, user } = withCapsLock();
  change(user.press(CAPS));
  rig.add(mouse).click('BTN_LEFT');
  user.release(CAPS);
  expect(rig.takeFinalSummary().filter((step) => step.startsWith('KEY'))).toEqual([]);
});
