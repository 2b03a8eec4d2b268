import { describe, expect, test } from 'vitest';
import { absolutePointer, clickpad, keyboard, mouse, tablet, touchscreen } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

function setUpDwell(spec = mouse, more = { accelProfile: 'flat' }) {
  const rig = new Rig();
  return { rig, user: rig.add(spec, { dwellClickTime: 500, ...more }) };
}
const clicks = (rig) => rig.takeFinalSummary().filter((step) => step.startsWith('BTN'));

test('a pointer that stops moving clicks once, after dwellClickTime', () => {
  const { rig, user } = setUpDwell();
  user.move(1, 0, 13);
  const time = rig.input.now + 500_000;
  user.rest(5000);
  expect(rig.take('pointer-button')).toEqual([
    { type: 'pointer-button', device: user.device, time, button: 272, pressed: true, seatCount: 1 },
    { type: 'pointer-button', device: user.device, time, button: 272, pressed: false, seatCount: 0 },
  ]);
});

test('a pointer that has not moved, or keeps moving slowly, does not click', () => {
  const { rig, user } = setUpDwell();
  user.rest(2000).move(0, 1, 30, 400).move(1, 0, 3, 400);
  expect(rig.takeSummary()).toEqual(['motion']);
});

test.each([
  [3, 0],
  [0, 3],
])('a tremor of %i, %i neither delays nor repeats the click', (dx, dy) => {
  const { rig, user } = setUpDwell();
  user.move(20 * dx, 20 * dy);
  const due = rig.input.now + 500_000;
  for (let shake = 0; shake < 100; shake++) user.move(-dx, -dy).move(dx, dy);
  expect(rig.take('pointer-button').map(({ time }) => time)).toEqual([due, due]);
});

test.each([
  [8, 0, 1],
  [9, 0, 2],
  [0, -9, 2],
  [6, 6, 2],
])('a step of %i, %i after the click gives %i clicks in total', (dx, dy, count) => {
  const { rig, user } = setUpDwell();
  user.move(50, 0).rest(600).move(dx, dy);
  expect(clicks(rig)).toHaveLength(2 * count);
});

test('small steps that add up to enough distance start a new dwell', () => {
  const { rig, user } = setUpDwell();
  user.move(50, 0).rest(600).move(-1, 0, 9);
  expect(clicks(rig)).toHaveLength(4);
});

test.each([
  ['is cancelled by a real click', mouse, (user) => user.click('BTN_RIGHT'), click('BTN_RIGHT')],
  ['is cancelled by a wheel', mouse, (user) => user.turn({ REL_WHEEL: 1 }), []],
  ['is cancelled by another mouse', mouse, (user) => user.move(30, 0), []],
  ['is cancelled by an absolute pointer', absolutePointer, (user) => user.turn({ ABS_X: 500 }), []],
  ['is cancelled by a touch', touchscreen, (user) => user.tap([9, 9]), []],
  ['is cancelled by a pen', tablet, (user) => user.enter(9, 9).leave(), []],
  [
    'is cancelled by a swipe',
    clickpad,
    (user) => user.down([30, 30], [45, 30], [60, 30]).move(20, 0).up(),
    [],
  ],
  ['is not cancelled by a key', keyboard, (user) => user.click('KEY_A'), click('BTN_LEFT')],
  [
    'is not cancelled by a resting finger',
    clickpad,
    (user) => user.down([50, 30]).rest(300).up(),
    click('BTN_LEFT'),
  ],
])('a pending dwell click %s', (_, spec, act, summary) => {
  const { rig, user } = setUpDwell();
  const other = rig.add(spec);
  user.move(50, 0);
  act(other);
  expect(clicks(rig)).toEqual(summary);
});

test.each([
  ['held', {}, (user) => user.press('BTN_RIGHT'), 'BTN_RIGHT down'],
  ['locked', { dragLockButtons: [3, 1] }, (user) => user.click('BTN_RIGHT'), 'BTN_LEFT down'],
])('a pause during a drag with the button %s does not click', (_, options, begin, summary) => {
  const { rig, user } = setUpDwell(mouse, options);
  begin(user).move(30, 0, 5);
  expect(clicks(rig)).toEqual([summary]);
});

const BUTTON_SCROLL = { scrollMethod: 'button', scrollButton: 274 };
const [hold, release] = [(user) => user.press('BTN_MIDDLE'), (user) => user.release('BTN_MIDDLE')];
const clickMiddle = (user) => user.click('BTN_MIDDLE');

describe.each([
  ['the scroll button is held', BUTTON_SCROLL, hold, release],
  ['the scroll button is locked', { ...BUTTON_SCROLL, scrollButtonLock: true }, clickMiddle, clickMiddle],
  ['the button for wheel emulation is held', { emulateWheel: true, emulateWheelButton: 274 }, hold, release],
  ['a button that is mapped to nothing is held', { buttonMapping: [1, 0, 3] }, hold, release],
  ['a button that is remapped to a key is held', { remap: { BTN_MIDDLE: 'KEY_A' } }, hold, release],
  [
    'middle emulation holds a press back',
    { middleEmulation: true, middleEmulationTimeout: 1000 },
    (user) => user.press('BTN_RIGHT'),
    (user) => user.release('BTN_RIGHT'),
  ],
])('while %s', (_, options, begin, end) => {
  test.each(['the same', 'another'])('on %s mouse, there is no dwell click', (which) => {
    const { rig, user } = setUpDwell();
    const holder = which === 'another' ? rig.add(mouse) : user;
    holder.device.configure(options);
    user.move(50, 0);
    begin(holder).rest(700);
    expect(rig.take('pointer-button')).toEqual([]);
    end(holder).rest(100);
    rig.take();
    user.move(50, 0);
    expect(clicks(rig)).toEqual(click('BTN_LEFT'));
  });
});

test('a button that was down when its mouse was disabled does not prevent the click', () => {
  const { rig, user } = setUpDwell();
  rig.add(mouse).press('BTN_RIGHT').device.configure({ sendEvents: 'disabled' });
  rig.take();
  user.move(50, 0);
  expect(clicks(rig)).toEqual(click('BTN_LEFT'));
});

test('a finger that moves and lifts clicks, and a tap is not doubled', () => {
  const { rig, user } = setUpDwell(clickpad, { tap: true });
  user.down([30, 30]).move(20, 0).up();
  expect(clicks(rig)).toEqual(click('BTN_LEFT'));
  user.down([30, 30]).move(20, 0).up().rest(200).tap([50, 30]);
  expect(clicks(rig)).toEqual(click('BTN_LEFT'));
});

test('kinetic scrolling does not end in a click', () => {
  const { rig, user } = setUpDwell(clickpad, { kineticScroll: true });
  user.down([30, 30]).move(20, 0).up().down([40, 10], [60, 10]).move(0, 40, 100).up();
  expect(clicks(rig)).toEqual([]);
});

test.each([
  [{ ABS_X: 504 }, 1],
  [{ ABS_X: 505 }, 2],
  [{ ABS_Y: 253 }, 1],
  [{ ABS_Y: 254 }, 2],
])('an absolute pointer that then moves to %j clicks %i times', (frame, count) => {
  const { rig, user } = setUpDwell(absolutePointer, {});
  user.turn({ ABS_X: 500, ABS_Y: 250 }).rest(600).turn(frame);
  expect(clicks(rig)).toHaveLength(2 * count);
});

test.each([
  ['the option is switched off', (user) => user.device.configure({ dwellClickTime: 0 })],
  ['the device is disabled', (user) => user.device.configure({ sendEvents: 'disabled' })],
  ['the device is unplugged', (user) => user.hardware.unplug()],
])('there is no click once %s', (_, change) => {
  const { rig, user } = setUpDwell();
  change(user.move(50, 0));
  user.move(50, 0);
  expect(clicks(rig)).toEqual([]);
});
