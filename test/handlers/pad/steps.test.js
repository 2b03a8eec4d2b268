import { expect, test } from 'vitest';
import { keyboard, pad } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

const KEYS = {
  RING_CW: 'KEY_R',
  RING_CCW: 'KEY_L',
  STRIP_UP: 'KEY_U',
  STRIP_DOWN: 'KEY_D',
  DIAL_CW: 'KEY_P',
  DIAL_CCW: 'KEY_M',
};
const withAxes = (axes, more) => ({ ...pad, ...more, axes: { ...pad.axes, ...axes } });
const fineRing = withAxes({ ABS_WHEEL: { max: 359 } });
const coarseRing = withAxes({ ABS_WHEEL: { max: 11 } });
const linearStrip = withAxes({ ABS_RX: { max: 240 } }, { id: { vendor: 0x256c } });
const fineDial = { ...pad, codes: [...pad.codes, 'REL_WHEEL', 'REL_WHEEL_HI_RES'] };

/** Returns the frames of a finger that lands at the first value, moves through the others and lifts. */
const stroke = (axis, ...values) => [
  ...values.map((value) => ({ [axis]: value, ABS_MISC: 15 })),
  { [axis]: 0, ABS_MISC: 0 },
];
const ring = (...values) => stroke('ABS_WHEEL', ...values);
const strip = (...values) => stroke('ABS_RX', ...values);

function play(spec, options, frames) {
  const rig = new Rig();
  const user = rig.add(spec, options);
  rig.take();
  for (const frame of frames) user.turn(frame);
  return { rig, user };
}

// prettier-ignore
test.each([
  ['a ring', pad, {}, ring(10, 11, 12, 11), 'RRL'],
  ['a ring that skips positions', pad, {}, ring(10, 13), 'RRR'],
  ['a ring, past its last value and past the top', pad, {}, [...ring(70, 71, 0, 1), ...ring(19, 18, 17)], 'RRRLL'],
  ['two fingers, one after the other', pad, {}, [...ring(10), ...ring(40, 41)], 'R'],
  ['a finger that lifts at the value 0', pad, {}, [...ring(1, 0).slice(0, 2), { ABS_MISC: 0 }, ...ring(5, 6)], 'LR'],
  ['a finger that lifts while a button is held', pad, {}, [...ring(30, 31).slice(0, 2), { ABS_WHEEL: 0 }, ...ring(5, 6)], 'RR'],
  ['the second ring', pad, {}, stroke('ABS_THROTTLE', 5, 4), 'L'],
  ['a fine ring, in steps of 5 degrees', fineRing, {}, ring(100, 103, 106, 109, 112, 109), 'RR'],
  ['a coarse ring', coarseRing, {}, ring(3, 4, 5), 'RR'],
  ['a left-handed ring', pad, { leftHanded: true }, ring(10, 11), 'R'],
  ['a strip', pad, {}, strip(1, 2, 8, 4), 'DDDU'],
  ['a strip, from end to end', pad, {}, strip(4096, 1), 'U'.repeat(12)],
  ['a strip whose finger lifts while a button is held', pad, {}, [{ ABS_RX: 64, ABS_MISC: 15 }, { ABS_RX: 0 }, { ABS_RX: 8 }], ''],
  ['a left-handed strip', pad, { leftHanded: true }, strip(2, 4), 'U'],
  ['a fine strip, in twelfths', linearStrip, {}, strip(100, 110, 120, 145), 'DD'],
  ['a fine strip, from its very start', linearStrip, {}, strip(0, 20, 0), 'DU'],
  ['a dial', pad, {}, [{ REL_DIAL: 2 }, { REL_DIAL: -1 }], 'PPM'],
  ['a fine dial', fineDial, {}, [-60, -60, -60, 60, 60].map((v120) => ({ REL_WHEEL_HI_RES: v120 })), 'PM'],
])('a key for each step, and no event of the control: %s', (_, spec, options, frames, letters) => {
  const { rig } = play(spec, { remap: KEYS, ...options }, frames);
  expect(rig.takeFinalSummary()).toEqual([...letters].flatMap((letter) => click(`KEY_${letter}`)));
});

test('a ring scrolls', () => {
  const { rig } = play(pad, { remap: { RING_CW: 'WHEEL_DOWN', RING_CCW: 'WHEEL_UP' } }, ring(10, 12, 11));
  expect(rig.take().map(({ verticalV120 }) => verticalV120)).toEqual([120, 120, -120]);
});

const shown = (rig) =>
  rig
    .take()
    .filter((event) => 'time' in event)
    .map((event) => ('key' in event ? 'key' : Math.round(event.position ?? event.v120)));

test('the host gets the direction that is not bound, as a finger that lands and lifts', () => {
  const { rig, user } = play(pad, { remap: { RING_CW: 'KEY_R', DIAL_CW: [] } }, ring(22, 21, 20, 21, 20));
  user.turn({ REL_DIAL: 1 }).turn({ REL_DIAL: -1 });
  expect(shown(rig)).toEqual([20, 15, 10, 'key', 'key', -1, 15, 10, -1, -120]);
});

test('a change of the map in mid-turn leaves no finger down', () => {
  const { rig, user } = play(pad, {}, ring(20, 21).slice(0, 2));
  user.device.configure({ remap: KEYS });
  user.turn({ ABS_WHEEL: 22 }).device.configure({ remap: {} });
  user.turn({ ABS_WHEEL: 23 }).turn({ ABS_WHEEL: 0, ABS_MISC: 0 });
  expect(shown(rig)).toEqual([10, 15, 'key', 'key', -1, 20, 25, -1]);
});

test('a change of leftHanded in mid-turn makes no steps', () => {
  const { rig, user } = play(pad, { remap: KEYS }, ring(20).slice(0, 1));
  user.device.configure({ leftHanded: true });
  user.turn({ ABS_WHEEL: 21 }).turn({ ABS_WHEEL: 22 });
  expect(rig.takeFinalSummary()).toEqual(click('KEY_R'));
});

test('a held button gives the ring another meaning', () => {
  const remap = { BTN_1: [], RING_CW: 'KEY_R', 'BTN_1+RING_CW': 'KEY_Z' };
  const { rig } = play(pad, { remap }, [{ BTN_1: 1 }, ...ring(10, 11), { BTN_1: 0 }, ...ring(10, 11)]);
  expect(rig.takeFinalSummary()).toEqual([...click('KEY_Z'), ...click('KEY_R')]);
});

test.each([
  ['is in a chord with it', { remap: { 'BTN_0+DIAL_CW': 'KEY_P' } }],
  ['may still be a tap', { remap: { DIAL_CW: 'KEY_P' }, remapTap: { BTN_0: 'KEY_ESC' } }],
])('a step counts once while a button of the same pad %s', (_, options) => {
  const { rig } = play(pad, options, [{ BTN_0: 1 }, { REL_DIAL: 1 }, { BTN_0: 0 }]);
  expect(rig.takeFinalSummary().filter((step) => step.startsWith('KEY'))).toEqual(click('KEY_P'));
});

test('a sticky modifier applies to the whole turn of a ring that scrolls', () => {
  const { rig, user } = play(pad, { remap: { RING_CW: 'WHEEL_DOWN' } }, []);
  rig.add(keyboard, { stickyKeys: true }).click('KEY_LEFTCTRL');
  for (const frame of ring(10, 11, 12, 13)) user.turn(frame);
  expect(rig.takeFinalSummary()).toEqual(['KEY_LEFTCTRL down', 'wheel scroll', 'KEY_LEFTCTRL up']);
});
