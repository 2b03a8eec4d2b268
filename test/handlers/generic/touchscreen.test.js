import { describe, expect, test } from 'vitest';
import { expectLibinputsAnswers } from '../../support/answers.js';
import {
  palmScreen,
  protocolAScreen,
  singleTouchScreen,
  touchscreen,
  withUdev,
} from '../../support/devices.js';
import { Rig } from '../../support/rig.js';

describe.each([touchscreen, protocolAScreen, singleTouchScreen])('on $name', (spec) => {
  test('a stroke gives down, motion and up, each with a touch-frame, in mm and as fractions', () => {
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
    ['LIBINPUT_CALIBRATION_MATRIX', { LIBINPUT_CALIBRATION_MATRIX: '0 -1 1 1 0 0' }, undefined],
    ['the calibrationMatrix option', {}, { calibrationMatrix: [0, -1, 1, 1, 0, 0] }],
  ])('%s rotates the positions', (_, udev, options) => {
    const rig = new Rig();
    rig.add(withUdev(spec, udev), options).down([80, 18]);
    expect(rig.take('touch-down')).toMatchObject([
      { normalizedX: expect.closeTo(0.9), normalizedY: expect.closeTo(0.25) },
    ]);
  });

  test('disabling it cancels the touch, which then sends no more events', () => {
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
  expect(rig.takeSummary()).toEqual(['down 0', 'down 1', 'up 0', 'motion 1']);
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

test('a touch that the firmware later reports as a palm is cancelled', () => {
  const rig = new Rig();
  rig
    .add(palmScreen)
    .down([10, 10])
    .change(0, { palm: true })
    .move(5, 0)
    .up()
    .tap([10, 10, { palm: true }]);
  expect(rig.takeFinalSummary()).toEqual(['down 0', 'cancel 0']);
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

test('a finger in the slot of an earlier palm is reported', () => {
  const rig = new Rig();
  rig
    .add(palmScreen)
    .tap([10, 10, { palm: true }])
    .tap([10, 10]);
  expect(rig.takeSummary()).toEqual(['down 0', 'up 0']);
});

test.each([
  ['a palm', true, []],
  ['a finger', false, ['down 0', 'up 0']],
])('a touch keeps the tool type of %s that was in its slot while the screen was off', (_, palm, expected) => {
  const rig = new Rig();
  const fingers = rig.add(palmScreen).tap([10, 10, { palm: !palm }]);
  fingers.device.configure({ sendEvents: 'disabled' });
  fingers.tap([10, 10, { palm }]);
  fingers.device.configure({ sendEvents: 'enabled' });
  rig.take();
  // The kernel does not repeat the tool type, because it has not changed.
  fingers.send({ ABS_MT_TRACKING_ID: 5 });
  fingers.send({ ABS_MT_TRACKING_ID: -1 });
  expect(rig.takeSummary()).toEqual(expected);
});

test('a palm is cancelled even in the frame in which it lifts, and the log says why one is ignored', () => {
  const rig = new Rig({ logLevel: 'debug' });
  const fingers = rig.add(palmScreen).down([10, 10]);
  fingers.send({ ABS_MT_TOOL_TYPE: 2, ABS_MT_TRACKING_ID: -1 });
  fingers.send({ ABS_MT_TRACKING_ID: 5 });
  expect(rig.takeSummary()).toEqual(['down 0', 'cancel 0']);
  expect(rig.messages).toContain('touch 0 is ignored: the firmware reports it as a palm');
});

test.each([
  ['a finger continues it', 0, ['down 0', 'motion 0', 'up 0']],
  ['a palm cancels it', 2, ['down 0', 'cancel 0']],
])('when one contact replaces another within a frame, %s', (_, ABS_MT_TOOL_TYPE, summary) => {
  const rig = new Rig();
  const fingers = rig.add(palmScreen).down([10, 10]);
  fingers.send([
    ['ABS_MT_TRACKING_ID', -1],
    ['ABS_MT_TRACKING_ID', 0],
    ['ABS_MT_TOOL_TYPE', ABS_MT_TOOL_TYPE],
  ]);
  fingers.send({ ABS_MT_POSITION_X: 500 });
  fingers.send({ ABS_MT_TRACKING_ID: -1 });
  expect(rig.takeSummary()).toEqual(summary);
});

test('only the slots that have changed report, lowest first, and an empty one never does', () => {
  const rig = new Rig();
  const fingers = rig.add(touchscreen).down([10, 10], [50, 10], [90, 10], [130, 10]).up(3);
  rig.take();
  fingers.send(
    [2, 3, 0].flatMap((slot) => [
      ['ABS_MT_SLOT', slot],
      ['ABS_MT_POSITION_Y', 300],
    ]),
  );
  expect(rig.take()).toMatchObject([
    { slot: 0, x: 10, y: 30 },
    { slot: 2, x: 90, y: 30 },
    { type: 'touch-frame' },
  ]);
});

test('touches beyond 32 on a seat send no events, and the last of 256 slots works', () => {
  const rig = new Rig();
  const fingers = rig.add({ ...touchscreen, axes: { ...touchscreen.axes, ABS_MT_SLOT: { max: 255 } } });
  fingers.send({ ABS_MT_SLOT: 255, ABS_MT_TRACKING_ID: 999 });
  expect(rig.takeSummary()).toEqual(['down 255']);
  fingers
    .down(...Array.from({ length: 33 }, (_, index) => [index, 5]))
    .move(0, 5, 10)
    .up();
  const count = (events, type) => events.filter((event) => event.type === type).length;
  const events = rig.take();
  expect(['touch-down', 'touch-motion', 'touch-up'].map((type) => count(events, type))).toEqual([31, 31, 31]);
});

test.each([touchscreen, singleTouchScreen])('$name reloads its state after being disabled', (spec) => {
  const rig = new Rig();
  const fingers = rig.add(spec, { sendEvents: 'disabled' });
  fingers.send({ ABS_MT_SLOT: 3, ABS_MT_POSITION_X: 700, ABS_MT_POSITION_Y: 900, ABS_X: 700, ABS_Y: 900 });
  fingers.device.configure({ sendEvents: 'enabled' });
  fingers.send({ ABS_MT_TRACKING_ID: 1, BTN_TOUCH: 1 });
  expect(rig.take('touch-down')).toMatchObject([{ x: 70, y: 90, slot: spec === touchscreen ? 3 : -1 }]);
});

test('a single touch moves before it lifts, and only while it is down', () => {
  const rig = new Rig();
  const fingers = rig.add(singleTouchScreen);
  for (const frame of [{ ABS_X: 5 }, { BTN_TOUCH: 1 }, { BTN_TOUCH: 0, ABS_Y: 9 }, { ABS_X: 7 }]) {
    fingers.send(frame);
  }
  expect(rig.takeSummary()).toEqual(['down -1', 'motion -1', 'up -1']);
});

test('a touchscreen with keys reports both', () => {
  const rig = new Rig();
  const fingers = rig.add({ ...singleTouchScreen, codes: ['BTN_TOUCH', 'KEY_HOME'] });
  for (const frame of [{ BTN_TOUCH: 1, KEY_HOME: 1 }, { ABS_X: 7 }, { BTN_TOUCH: 0 }]) fingers.send(frame);
  expect(rig.takeSummary()).toEqual(['KEY_HOME down', 'down -1', 'motion -1', 'up -1']);
});

test.each([
  [9, 13],
  [9, 0],
  [0, 13],
])('a fuzz of %i by %i gives the same hysteresis as in libinput', (x, y) => {
  const spec = withUdev(touchscreen, { LIBINPUT_FUZZ_35: String(x), LIBINPUT_FUZZ_36: String(y) });
  expectLibinputsAnswers(`touchscreen/fuzz-${x}-${y}`, ['time', 'x', 'y'], (recorder) => {
    const fingers = recorder.add(spec).down([50, 50], [90, 50]);
    for (const [dx, dy] of [
      [0.3, 0],
      [0.2, 0],
      [0, 0.5],
      [0, 0.3],
      [-2, 1],
      [0.3, 0],
    ]) {
      fingers.move(dx, dy, 10, [0]);
    }
    fingers.moveEach({ 0: [3, 0], 1: [0.1, 0] }, 10).up();
    fingers.send({ ABS_MT_SLOT: 0, ABS_MT_TRACKING_ID: 9, ABS_MT_POSITION_X: 100, ABS_MT_POSITION_Y: 100 });
    fingers.rest(10).send({ ABS_MT_POSITION_X: 100 + x, ABS_MT_POSITION_Y: 100 + y });
    fingers.rest(10).send({ ABS_MT_TRACKING_ID: -1 });
  });
});

test('a palm in a higher slot does not suppress the touch-frame for a finger', () => {
  const rig = new Rig();
  const fingers = rig.add(palmScreen).down([10, 10], [50, 10]).change(1, { palm: true });
  rig.take();
  fingers.move(5, 0, 10);
  expect(rig.take()).toMatchObject([{ type: 'touch-motion', slot: 0 }, { type: 'touch-frame' }]);
});

test('a single touch that lands again within a frame keeps its seat slot', () => {
  const rig = new Rig();
  const fingers = rig.add(singleTouchScreen).down([10, 10]);
  fingers.send([
    ['BTN_TOUCH', 0],
    ['BTN_TOUCH', 1],
  ]);
  expect(rig.takeSummary()).toEqual(['down -1', 'up -1']);
});
