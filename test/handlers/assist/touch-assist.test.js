import { describe, expect, test } from 'vitest';
import { Cursor } from '../../../src/compositor/index.js';
import { singleTouchScreen, touchscreen } from '../../support/devices.js';
import { click, Rig, sum } from '../../support/rig.js';

function screen(options, spec = touchscreen) {
  const rig = new Rig();
  const hand = rig.add(spec, options);
  rig.take();
  return { rig, hand };
}
const types = (rig) => rig.take().map(({ type }) => type);
const sizeless = {
  ...touchscreen,
  axes: Object.fromEntries(Object.entries(touchscreen.axes).map(([name, { max }]) => [name, { max }])),
};

describe('longPressTime', () => {
  const RIGHT_CLICK = ['absolute', ...click('BTN_RIGHT')];
  const pressing = (spec) => screen({ longPressTime: 600 }, spec);

  test('a finger that rests is cancelled, and right-clicks where it is; no more is heard of it', () => {
    const { rig, hand } = pressing();
    const time = rig.input.now + 600_000;
    hand.down([79, 45]).move(1, 0, 10);
    const [, , { x, y, normalizedX, normalizedY }] = rig.take();
    hand.rest(1000).move(50, 0).up();
    const { device } = hand;
    const [, companion] = rig.input.devices;
    expect(rig.take()).toEqual([
      { type: 'touch-cancel', device, time, slot: 0, seatSlot: 0 },
      { type: 'touch-frame', device, time },
      { type: 'pointer-motion-absolute', device: companion, time, x, y, normalizedX, normalizedY },
      { type: 'pointer-button', device: companion, time, button: 273, pressed: true, seatCount: 1 },
      { type: 'pointer-button', device: companion, time, button: 273, pressed: false, seatCount: 0 },
    ]);
    expect(x).toBe(80);
  });

  test('a shorter touch is a touch', () => {
    const { rig, hand } = pressing();
    hand.down([80, 45]).rest(589).up().rest(1000);
    expect(types(rig)).toEqual(['touch-down', 'touch-frame', 'touch-up', 'touch-frame']);
  });

  test.each([
    [touchscreen, 2.9, 0, true],
    [touchscreen, -3.1, 0, false],
    [touchscreen, 0, 2.9, true],
    [touchscreen, 0, 3.1, false],
    [sizeless, 31, 0, true],
    [sizeless, 33, 0, false],
    [sizeless, 0, 31, true],
    [sizeless, 0, 33, false],
  ])('case %#: a finger may stray by 3 mm, and not by more even if it comes back', (spec, dx, dy, clicks) => {
    const { rig, hand } = pressing(spec);
    hand.down([80, 45]).move(dx, dy, 10).move(-dx, -dy, 10);
    expect(rig.wholeStory().includes('BTN_RIGHT down')).toBe(clicks);
  });

  test('two fingers make none, nor the one that remains of them', () => {
    const { rig, hand } = pressing();
    hand.down([80, 45]).rest(100).down([120, 45]).rest(1000).up(1);
    expect(rig.wholeStory()).toEqual(['down 0', 'down 1', 'up 1']);
  });

  test('another finger can choose from the menu while the first still rests, and can press long in turn', () => {
    const { rig, hand } = pressing();
    hand.down([80, 45]).rest(700).down([100, 60]).up(1).up().down([9, 9]);
    const press = ['down 0', 'cancel 0', ...RIGHT_CLICK];
    expect(rig.wholeStory()).toEqual([...press, 'down 1', 'up 1', ...press]);
  });

  test('it works on a single-touch screen', () => {
    const { rig, hand } = pressing(singleTouchScreen);
    hand.down([80, 45]).rest(700).up();
    expect(rig.wholeStory()).toEqual(['down -1', 'cancel -1', ...RIGHT_CLICK]);
  });

  test("the click follows the screen's calibration and output", () => {
    const { rig, hand } = screen({
      output: 'left',
      longPressTime: 600,
      calibrationMatrix: [0.5, 0, 0, 0, 1, 0],
    });
    const outputs = ['left', 'right'].map((name, index) => ({
      name,
      x: 1000 * index,
      y: 0,
      width: 1000,
      height: 1000,
    }));
    const cursor = new Cursor(outputs);
    cursor.attach(rig.input);
    hand.down([160, 90]).rest(700).up();
    expect(cursor.x).toBeCloseTo(250, 0);
    hand.device.configure({ output: 'right' });
    hand.down([160, 90]).rest(700).up();
    expect(cursor.x).toBeCloseTo(1250, 0);
  });

  test('switching it off calls off a press, and a finger that has clicked stays silent', () => {
    const { rig, hand } = pressing();
    hand.down([80, 45]).device.configure({ longPressTime: 0 });
    hand.rest(1000).up().device.configure({ longPressTime: 600 });
    expect(rig.story()).toEqual(['down 0', 'device-removed', 'up 0', 'device-added']);
    hand.down([80, 45]).rest(700).device.configure({ longPressTime: 0 });
    hand.move(9, 9).up();
    expect(rig.wholeStory()).toEqual(['down 0', 'cancel 0', ...RIGHT_CLICK, 'device-removed']);
  });

  test('a finger from before it was set is left alone, and so are the keys of a screen', () => {
    const { rig, hand } = screen({}, { ...touchscreen, codes: ['BTN_TOUCH', 'KEY_HOMEPAGE'] });
    hand.down([80, 45]).device.configure({ longPressTime: 600 });
    hand.rest(1000).move(1, 0).up().click('KEY_HOMEPAGE');
    expect(rig.wholeStory()).toEqual([
      'down 0',
      'device-added',
      'motion 0',
      'up 0',
      ...click('KEY_HOMEPAGE'),
    ]);
  });

  test('a change of its time, or of touchGestures, leaves a press that has begun alone', () => {
    const { rig, hand } = pressing();
    hand.down([80, 45]).device.configure({ longPressTime: 900, touchGestures: true });
    hand.rest(600);
    expect(rig.story()).toEqual(['down 0', 'cancel 0', ...RIGHT_CLICK]);
  });

  test('three fingers stay touches without touchGestures', () => {
    const { rig, hand } = pressing();
    hand.down([10, 10], [30, 10], [50, 10]);
    expect(rig.wholeStory()).toEqual(['down 0', 'down 1', 'down 2']);
  });
});

describe('touchGestures', () => {
  const gesturing = (more) => screen({ touchGestures: true, ...more });
  const THREE = [
    [100, 90],
    [130, 60],
    [160, 90],
  ];
  const LANDED = ['down 0', 'down 1', 'down 2', 'cancel 0', 'cancel 1', 'cancel 2'];
  const gesture = (kind, fingers, end = '') => [
    `${kind} begin ${fingers}`,
    `${kind} update ${fingers}`,
    `${kind} end ${fingers}${end}`,
  ];
  /** Gives the fingers the moves that take them `scale` times as far from their centre, and turn them. */
  function spread(scale, degrees) {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => scale * part((degrees * Math.PI) / 180));
    const arms = THREE.map(([x, y]) => [x - 130, y - 80]);
    return arms.map(([x, y]) => [x * cos - y * sin - x, x * sin + y * cos - y]);
  }

  test('one and two fingers stay touches', () => {
    const { rig, hand } = gesturing();
    hand.down(THREE[0]).rest(1000).down(THREE[1]).move(30, 0, 10).up();
    expect(rig.wholeStory()).toEqual(['down 0', 'down 1', 'motion 0', 'motion 1', 'up 0', 'up 1']);
  });

  test('three fingers are cancelled as touches, in a frame of their own, and swipe 10 units a mm', () => {
    const { rig, hand } = gesturing();
    hand.down(...THREE);
    expect(types(rig).slice(3)).toEqual(['touch-frame', ...Array(3).fill('touch-cancel'), 'touch-frame']);
    hand.move(40, -20).up();
    const events = rig.take();
    expect(new Set(events.map(({ type }) => type))).toEqual(
      new Set(['begin', 'update', 'end'].map((step) => `gesture-swipe-${step}`)),
    );
    expect(events.at(-1)).toMatchObject({
      fingers: 3,
      cancelled: false,
      device: { capabilities: ['pointer', 'gesture'] },
    });
    for (const [field, distance] of Object.entries({
      dx: 400,
      dy: -200,
      dxUnaccelerated: 400,
      dyUnaccelerated: -200,
    })) {
      expect(sum(events, field)).toBeCloseTo(distance, 0);
    }
  });

  test.each([
    [2.9, []],
    [3.1, gesture('swipe', 3)],
  ])('a shift of %s mm gives %j', (mm, story) => {
    const { rig, hand } = gesturing();
    hand
      .down(...THREE)
      .move(0, mm, 10)
      .up();
    expect(rig.wholeStory()).toEqual([...LANDED, ...story]);
  });

  test.each([
    [2, 0],
    [0.5, 0],
    [1, 40],
    [1.5, -30],
  ])('a pinch to %s times the size, turned by %i°', (scale, degrees) => {
    const { rig, hand } = gesturing();
    hand.down(...THREE);
    rig.take();
    hand.moveEach(spread(scale, degrees)).up();
    const events = rig.take();
    expect(events[0]).toMatchObject({ type: 'gesture-pinch-begin', fingers: 3, scale: 1 });
    expect(events.at(-1)).toMatchObject({
      type: 'gesture-pinch-end',
      scale: events.at(-2).scale,
      cancelled: false,
    });
    expect(events.at(-1).scale).toBeCloseTo(scale, 2);
    expect(sum(events, 'angleDelta')).toBeCloseTo(degrees, 0);
    expect(Math.hypot(sum(events, 'dx'), sum(events, 'dy'))).toBeLessThan(1);
  });

  test.each([
    ['one finger that leaves the others is a pinch', [1], 'pinch'],
    ['one that lags behind the others is a swipe', [0, 2], 'swipe'],
  ])('%s', (_, moving, kind) => {
    const { rig, hand } = gesturing();
    hand
      .down(...THREE)
      .move(0, -30, 200, moving)
      .up();
    expect(rig.wholeStory()).toEqual([...LANDED, ...gesture(kind, 3)]);
  });

  test('a fourth finger is no touch: it cancels the gesture, and begins one of four', () => {
    const { rig, hand } = gesturing();
    hand
      .down(...THREE)
      .move(20, 0)
      .down([200, 90])
      .move(20, 0)
      .up();
    expect(rig.wholeStory()).toEqual([
      ...LANDED,
      ...gesture('swipe', 3, ' cancelled'),
      ...gesture('swipe', 4),
    ]);
  });

  test('the fingers that remain of a gesture do nothing, and the next touch is a touch', () => {
    const { rig, hand } = gesturing();
    hand.down(...THREE, [200, 90]).move(20, 0);
    rig.take();
    hand.up(3).move(20, 0).up(2).move(20, 0).up(1).down([9, 9]).move(5, 5).up().tap([9, 9]);
    expect(rig.wholeStory()).toEqual(['swipe end 4', 'down 0', 'up 0']);
  });

  test('a finger that lifts before they move leaves a gesture of three', () => {
    const { rig, hand } = gesturing();
    hand.down(...THREE, [200, 90]);
    rig.take();
    hand.up(3).move(20, 0).up();
    expect(rig.wholeStory()).toEqual(gesture('swipe', 3));
  });

  test('fingers on one spot have the scale 1', () => {
    const { rig, hand } = gesturing();
    hand.down([90, 90], [90, 90], [90, 90]).move(30, 0, 10, [0]);
    expect(rig.take('gesture-pinch-update')).toMatchObject([{ scale: 1 }]);
  });

  test('resting fingers make no long press, and setting one does not end a swipe', () => {
    const { rig, hand } = gesturing({ longPressTime: 300 });
    hand
      .down(...THREE)
      .rest(1000)
      .move(20, 0)
      .device.configure({ longPressTime: 400 });
    hand.move(20, 0).up();
    expect(rig.wholeStory()).toEqual([...LANDED, ...gesture('swipe', 3)]);
  });

  test.each([
    ['it is switched off', (hand) => hand.device.configure({ touchGestures: false })],
    ['the screen is disabled', (hand) => hand.device.configure({ sendEvents: 'disabled' })],
    ['the screen is unplugged', (hand) => hand.hardware.unplug()],
    ['its companion is disabled', (_, rig) => rig.input.devices[1].configure({ sendEvents: 'disabled' })],
  ])('a swipe is cancelled when %s', (_, change) => {
    const { rig, hand } = gesturing({ longPressTime: 300 });
    change(hand.down(...THREE).move(20, 0), rig);
    hand.move(20, 0).up();
    expect(rig.wholeStory().filter((step) => step !== 'device-removed')).toEqual([
      ...LANDED,
      ...gesture('swipe', 3, ' cancelled'),
    ]);
  });

  test('a disabled companion begins no gesture, and makes no click', () => {
    const { rig, hand } = gesturing({ longPressTime: 300 });
    rig.input.devices[1].configure({ sendEvents: 'disabled' });
    hand
      .down(...THREE)
      .move(20, 0)
      .up()
      .down([9, 9]);
    expect(rig.wholeStory()).toEqual([...LANDED, 'down 0', 'cancel 0']);
  });

  test('a finger that the firmware calls a palm cancels the gesture', () => {
    const spec = { ...touchscreen, axes: { ...touchscreen.axes, ABS_MT_TOOL_TYPE: { max: 2 } } };
    const { rig, hand } = screen({ touchGestures: true }, spec);
    hand
      .down(...THREE)
      .move(20, 0)
      .change(1, { palm: true });
    expect(rig.wholeStory()).toEqual([...LANDED, ...gesture('swipe', 3, ' cancelled')]);
  });
});
