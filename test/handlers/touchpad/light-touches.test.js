import { expect, test } from 'vitest';
import { clickpad, singleTouchPad, sizePad, twoSlotPad, withQuirks } from '../../support/devices.js';
import { logged, onPad } from './on-pad.js';
import { THREE } from './pads.js';

function reasons(spec, options, act) {
  const { rig, fingers } = onPad(spec, options);
  act(fingers);
  return logged(rig, /^touch/);
}

const LIGHT = [30, 20, { pressure: 12 }];
const tooLight = (pressure) => expect.stringContaining(`too light: its pressure is ${pressure},`);

test.each([twoSlotPad, singleTouchPad])(
  'on $name, a light touch is told its pressure and what it needs',
  (spec) => {
    expect(reasons(spec, {}, (fingers) => fingers.tap(LIGHT))).toEqual([
      'touch 0 is ignored because it is too light: its pressure is 12, and a touch needs 30; ' +
        'lower the quirk AttrPressureRange (now 30:25), or raise the option touchSensitivity (now 1)',
    ]);
  },
);

test('the threshold is the one in effect', () => {
  const spec = withQuirks(twoSlotPad, 'AttrPressureRange=40:35');
  expect(reasons(spec, { touchSensitivity: 0.5 }, (fingers) => fingers.tap([30, 20]))).toEqual([
    expect.stringMatching(/is 50, and a touch needs 80;.*\(now 40:35\).*\(now 0.5\)/),
  ]);
});

test('a small touch is told the largest size that it had', () => {
  const act = (fingers) =>
    fingers
      .down([30, 20, { major: 60, minor: 50 }])
      .change(0, { major: 140, minor: 90 })
      .change(0, { major: 100, minor: 100 })
      .up();
  expect(reasons(sizePad, {}, act)).toEqual([
    'touch 0 is ignored because it is too small: its size is 140 by 90, and a touch needs more than 150 by 130; ' +
      'lower the quirk AttrTouchSizeRange (now 150:130), or raise the option touchSensitivity (now 1)',
  ]);
});

test('each light touch is explained once, with the most that it pressed', () => {
  const act = (fingers) =>
    fingers
      .down(LIGHT)
      .change(0, { pressure: 28 })
      .change(0, { pressure: 5 })
      .move(10, 0, 400)
      .up()
      .tap(LIGHT);
  expect(reasons(twoSlotPad, {}, act)).toEqual([tooLight(28), tooLight(12)]);
});

test('a touch that stays is explained after 100 ms', () => {
  expect(reasons(twoSlotPad, {}, (fingers) => fingers.rest(500).down(LIGHT).move(5, 0, 90))).toEqual([]);
  expect(reasons(twoSlotPad, {}, (fingers) => fingers.rest(500).down(LIGHT).move(5, 0, 100))).toEqual([
    tooLight(12),
  ]);
});

test('a finger that is light only as it lands and lifts gets no message', () => {
  const act = (fingers) =>
    fingers.down(LIGHT).change(0, { pressure: 50 }).move(5, 0).change(0, { pressure: 5 }).move(1, 0, 30).up();
  expect(reasons(twoSlotPad, {}, act)).toEqual([]);
});

test('a finger that grows light in mid-stroke is explained, and so is its return', () => {
  const act = (fingers) =>
    fingers.down([30, 20]).change(0, { pressure: 20 }).move(5, 0).change(0, { pressure: 50 });
  expect(reasons(twoSlotPad, {}, act)).toEqual([tooLight(20), 'touch 0 is down after all']);
});

test('a finger without a slot has no pressure of its own to be told', () => {
  const act = (fingers) => fingers.tap(...THREE.map((place) => [...place, { pressure: 9 }]));
  expect(reasons(twoSlotPad, {}, act)).toEqual([tooLight(9), tooLight(9)]);
});

test('on a pad that decides by itself, a hovering finger is told so', () => {
  expect(reasons(clickpad, {}, (fingers) => fingers.down([30, 20]).release('BTN_TOUCH').move(5, 0))).toEqual([
    'touch 0 is ignored because the pad does not count it as touching (BTN_TOUCH and BTN_TOOL_*)',
  ]);
});
