import { describe, expect, test } from 'vitest';
import {
  palmScreen,
  protocolAScreen,
  singleTouchScreen,
  touchscreen,
  withUdev,
} from '../../support/devices.js';
import { Rig } from '../../support/rig.js';

describe.each([touchscreen, protocolAScreen, singleTouchScreen])('on $name', (spec) => {
  test('a stroke is down, motion and up, each in a frame, in mm and fractions', () => {
    const rig = new Rig();
    rig.add(spec).down([80, 90]).move(10, 0, 10).up();
    expect(rig.take()).toMatchObject([
      {
        type: 'touch-down',
        seatSlot: 0,
        x: 80,
        y: 90,
        normalizedX: expect.closeTo(0.25),
        normalizedY: expect.closeTo(0.5),
      },
      { type: 'touch-frame' },
      { type: 'touch-motion', x: 90 },
      { type: 'touch-frame' },
      { type: 'touch-up', seatSlot: 0 },
      { type: 'touch-frame' },
    ]);
  });

  test.each([
    [{ LIBINPUT_CALIBRATION_MATRIX: '0 -1 1 1 0 0' }, undefined],
    [{}, { calibrationMatrix: [0, -1, 1, 1, 0, 0] }],
  ])('calibration turns it (%#)', (udev, options) => {
    const rig = new Rig();
    rig.add(withUdev(spec, udev), options).down([80, 18]);
    expect(rig.take('touch-down')).toMatchObject([
      { normalizedX: expect.closeTo(0.9), normalizedY: expect.closeTo(0.25) },
    ]);
  });

  test('disabling it cancels the touch, which then stays silent', () => {
    const rig = new Rig();
    const fingers = rig.add(spec).down([10, 10]);
    fingers.device.configure({ sendEvents: 'disabled' });
    fingers.device.configure({ sendEvents: 'enabled' });
    fingers.move(5, 5).up();
    expect(rig.take().map(({ type }) => type)).toEqual([
      'touch-down',
      'touch-frame',
      'touch-cancel',
      'touch-frame',
    ]);
  });
});

test('anonymous contacts keep their slots when the first one lifts', () => {
  const rig = new Rig();
  rig.add(protocolAScreen).down([10, 10], [200, 100]).up(0).move(5, 0, 10);
  expect(rig.story()).toEqual(['down 0', 'down 1', 'up 0', 'motion 1']);
});

test('two screens share the slots of their seat', () => {
  const rig = new Rig();
  const [first, second] = [rig.add(touchscreen), rig.add(touchscreen)];
  first.down([1, 1], [50, 1]);
  second.down([1, 1]);
  first.up(0);
  second.down([50, 1]);
  expect(rig.take('touch-down').map(({ seatSlot }) => seatSlot)).toEqual([0, 1, 2, 0]);
});

test('a touch that the firmware comes to call a palm is cancelled', () => {
  const rig = new Rig();
  rig
    .add(palmScreen)
    .down([10, 10])
    .change(0, { palm: true })
    .move(5, 0)
    .up()
    .tap([10, 10, { palm: true }]);
  expect(rig.wholeStory()).toEqual(['down 0', 'cancel 0']);
});

test('ten fingers that lift in one long frame all end', () => {
  const rig = new Rig();
  const { hardware } = rig
    .add(touchscreen)
    .down(...Array.from({ length: 10 }, (_, index) => [20 * index, 50]));
  hardware.send(
    Array.from({ length: 10 }, (_, slot) => [
      ['ABS_MT_SLOT', slot],
      ...Array(6).fill(['ABS_MT_POSITION_X', 5]),
      ['ABS_MT_TRACKING_ID', -1],
    ]).flat(),
  );
  expect(rig.take('touch-up')).toHaveLength(10);
});

test('after lost events, a touch that was replaced ends and its successor begins', () => {
  const rig = new Rig();
  const { hardware } = rig.add(touchscreen).down([10, 10]);
  hardware.send([
    ['SYN_DROPPED', 0],
    ['ABS_MT_TRACKING_ID', -1],
    ['ABS_MT_TRACKING_ID', 9],
    ['ABS_MT_POSITION_X', 2000],
  ]);
  expect(rig.take().filter(({ type }) => type !== 'touch-frame')).toMatchObject([
    { type: 'touch-down', x: 10 },
    { type: 'touch-up' },
    { type: 'touch-down', x: 200 },
  ]);
});
