import { expect, test } from 'vitest';
import { clickpad, singleTouchPad, sizePad, twoSlotPad, withQuirks } from '../../support/devices.js';
import { logged, setUpDevice } from './helpers.js';
import { THREE } from './touchpads.js';

function reasons(spec, options, act) {
  const { rig, fingers } = setUpDevice(spec, options);
  act(fingers);
  return logged(rig, /^touch/);
}

const LIGHT = [30, 20, { pressure: 12 }];
const tooLight = (pressure) => expect.stringContaining(`too light: its pressure is ${pressure},`);

test.each([twoSlotPad, singleTouchPad])(
  'on $name, the log gives the pressure of a light touch and the threshold',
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

test('the log gives the largest size that a small touch had', () => {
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

test('each light touch is logged once, with its highest pressure', () => {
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

test('a touch that keeps hovering is logged after 100 ms', () => {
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

test('a finger that becomes too light during a stroke is logged, and so is its return', () => {
  const act = (fingers) =>
    fingers.down([30, 20]).change(0, { pressure: 20 }).move(5, 0).change(0, { pressure: 50 });
  expect(reasons(twoSlotPad, {}, act)).toEqual([tooLight(20), 'touch 0 is now down']);
});

test('a fake touch is not logged, because it has no pressure of its own', () => {
  const act = (fingers) => fingers.tap(...THREE.map((place) => [...place, { pressure: 9 }]));
  expect(reasons(twoSlotPad, {}, act)).toEqual([tooLight(9), tooLight(9)]);
});

test('on a touchpad that uses BTN_TOUCH, the log names that as the reason for hovering', () => {
  expect(reasons(clickpad, {}, (fingers) => fingers.down([30, 20]).release('BTN_TOUCH').move(5, 0))).toEqual([
    'touch 0 is ignored because the touchpad does not count it as touching (BTN_TOUCH and BTN_TOOL_*)',
  ]);
});
