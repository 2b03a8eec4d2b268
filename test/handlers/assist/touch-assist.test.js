import { describe, expect, test } from 'vitest';
import { Cursor } from '../../../src/compositor/index.js';
import { palmScreen, singleTouchScreen, touchscreen } from '../../support/devices.js';
import { click, Rig, sum } from '../../support/rig.js';

function setUpTouchscreen(options, spec = touchscreen) {
  const rig = new Rig();
  const user = rig.add(spec, options);
  rig.take();
  return { rig, user };
}
const types = (rig) => rig.take().map(({ type }) => type);
const sizeless = {
  ...touchscreen,
  axes: Object.fromEntries(Object.entries(touchscreen.axes).map(([name, { max }]) => [name, { max }])),
};

describe('longPressTime', () => {
  const RIGHT_CLICK = ['absolute', ...click('BTN_RIGHT')];
  const setUpLongPress = (spec) => setUpTouchscreen({ longPressTime: 600 }, spec);

  test('a resting finger is cancelled, right-clicks at its position, and sends no more events', () => {
    const { rig, user } = setUpLongPress();
    const time = rig.input.now + 600_000;
    user.down([79, 45]).move(1, 0, 10);
    const [, , { x, y, normalizedX, normalizedY }] = rig.take();
    user.rest(1000).move(50, 0).up();
    const { device } = user;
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

  test('a shorter touch stays an ordinary touch', () => {
    const { rig, user } = setUpLongPress();
    user.down([80, 45]).rest(589).up().rest(1000);
    expect(types(rig)).toEqual(['touch-down', 'touch-frame', 'touch-up', 'touch-frame']);
  });

  test.each([
    ['still long-presses after moving 2.9 mm across', touchscreen, 2.9, 0, true],
    ['does not long-press after moving 3.1 mm across', touchscreen, -3.1, 0, false],
    ['still long-presses after moving 2.9 mm down', touchscreen, 0, 2.9, true],
    ['does not long-press after moving 3.1 mm down', touchscreen, 0, 3.1, false],
    ['still long-presses after moving 31 units across a screen of unknown size', sizeless, 31, 0, true],
    ['does not long-press after moving 33 units across a screen of unknown size', sizeless, 33, 0, false],
    ['still long-presses after moving 31 units down a screen of unknown size', sizeless, 0, 31, true],
    ['does not long-press after moving 33 units down a screen of unknown size', sizeless, 0, 33, false],
  ])('a finger %s and back', (_, spec, dx, dy, clicks) => {
    const { rig, user } = setUpLongPress(spec);
    user.down([80, 45]).move(dx, dy, 10).move(-dx, -dy, 10);
    expect(rig.takeFinalSummary().includes('BTN_RIGHT down')).toBe(clicks);
  });

  test('two fingers do not long-press, and neither does the one that remains', () => {
    const { rig, user } = setUpLongPress();
    user.down([80, 45]).rest(100).down([120, 45]).rest(1000).up(1);
    expect(rig.takeFinalSummary()).toEqual(['down 0', 'down 1', 'up 1']);
  });

  test('a second finger can tap while the first still rests, and a later touch can long-press again', () => {
    const { rig, user } = setUpLongPress();
    user.down([80, 45]).rest(700).down([100, 60]).up(1).up().down([9, 9]);
    const press = ['down 0', 'cancel 0', ...RIGHT_CLICK];
    expect(rig.takeFinalSummary()).toEqual([...press, 'down 1', 'up 1', ...press]);
  });

  test('it works on a single-touch screen', () => {
    const { rig, user } = setUpLongPress(singleTouchScreen);
    user.down([80, 45]).rest(700).up();
    expect(rig.takeFinalSummary()).toEqual(['down -1', 'cancel -1', ...RIGHT_CLICK]);
  });

  test("the click uses the screen's calibration and output", () => {
    const { rig, user } = setUpTouchscreen({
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
    user.down([160, 90]).rest(700).up();
    expect(cursor.x).toBeCloseTo(250, 0);
    user.device.configure({ output: 'right' });
    user.down([160, 90]).rest(700).up();
    expect(cursor.x).toBeCloseTo(1250, 0);
  });

  test('switching it off cancels a pending press, and a finger that has clicked stays suppressed', () => {
    const { rig, user } = setUpLongPress();
    user.down([80, 45]).device.configure({ longPressTime: 0 });
    user.rest(1000).up().device.configure({ longPressTime: 600 });
    expect(rig.takeSummary()).toEqual(['down 0', 'device-removed', 'up 0', 'device-added']);
    user.down([80, 45]).rest(700).device.configure({ longPressTime: 0 });
    user.move(9, 9).up();
    expect(rig.takeFinalSummary()).toEqual(['down 0', 'cancel 0', ...RIGHT_CLICK, 'device-removed']);
  });

  test('it does not affect a finger that was down before it was set, or the keys of a touchscreen', () => {
    const { rig, user } = setUpTouchscreen({}, { ...touchscreen, codes: ['BTN_TOUCH', 'KEY_HOMEPAGE'] });
    user.down([80, 45]).device.configure({ longPressTime: 600 });
    user.rest(1000).move(1, 0).up().click('KEY_HOMEPAGE');
    expect(rig.takeFinalSummary()).toEqual([
      'down 0',
      'device-added',
      'motion 0',
      'up 0',
      ...click('KEY_HOMEPAGE'),
    ]);
  });

  test('changing the time or touchGestures does not affect a pending long press', () => {
    const { rig, user } = setUpLongPress();
    user.down([80, 45]).device.configure({ longPressTime: 900, touchGestures: true });
    user.rest(600);
    expect(rig.takeSummary()).toEqual(['down 0', 'cancel 0', ...RIGHT_CLICK]);
  });

  test('three fingers stay touches without touchGestures', () => {
    const { rig, user } = setUpLongPress();
    user.down([10, 10], [30, 10], [50, 10]);
    expect(rig.takeFinalSummary()).toEqual(['down 0', 'down 1', 'down 2']);
  });
});

describe('touchGestures', () => {
  const setUpGestures = (more) => setUpTouchscreen({ touchGestures: true, ...more });
  const THREE_FINGERS = [
    [100, 90],
    [130, 60],
    [160, 90],
  ];
  const DOWN_THEN_CANCELLED = ['down 0', 'down 1', 'down 2', 'cancel 0', 'cancel 1', 'cancel 2'];
  const gesture = (kind, fingers, end = '') => [
    `${kind} begin ${fingers}`,
    `${kind} update ${fingers}`,
    `${kind} end ${fingers}${end}`,
  ];
  /** Returns the moves that scale the fingers' distances from their centre, and rotate them around it. */
  function spread(scale, degrees) {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => scale * part((degrees * Math.PI) / 180));
    const offsets = THREE_FINGERS.map(([x, y]) => [x - 130, y - 80]);
    return offsets.map(([x, y]) => [x * cos - y * sin - x, x * sin + y * cos - y]);
  }

  test('one and two fingers stay touches', () => {
    const { rig, user } = setUpGestures();
    user.down(THREE_FINGERS[0]).rest(1000).down(THREE_FINGERS[1]).move(30, 0, 10).up();
    expect(rig.takeFinalSummary()).toEqual(['down 0', 'down 1', 'motion 0', 'motion 1', 'up 0', 'up 1']);
  });

  test('three fingers are cancelled as touches in a separate frame, and swipe at 10 units per mm', () => {
    const { rig, user } = setUpGestures();
    user.down(...THREE_FINGERS);
    expect(types(rig).slice(3)).toEqual(['touch-frame', ...Array(3).fill('touch-cancel'), 'touch-frame']);
    user.move(40, -20).up();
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
  ])('moving by %s mm gives %j', (mm, summary) => {
    const { rig, user } = setUpGestures();
    user
      .down(...THREE_FINGERS)
      .move(0, mm, 10)
      .up();
    expect(rig.takeFinalSummary()).toEqual([...DOWN_THEN_CANCELLED, ...summary]);
  });

  test.each([
    [2, 0],
    [0.5, 0],
    [1, 40],
    [1.5, -30],
  ])('a pinch reports a scale of %s and a rotation of %i°', (scale, degrees) => {
    const { rig, user } = setUpGestures();
    user.down(...THREE_FINGERS);
    rig.take();
    user.moveEach(spread(scale, degrees)).up();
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
    const { rig, user } = setUpGestures();
    user
      .down(...THREE_FINGERS)
      .move(0, -30, 200, moving)
      .up();
    expect(rig.takeFinalSummary()).toEqual([...DOWN_THEN_CANCELLED, ...gesture(kind, 3)]);
  });

  test('a fourth finger sends no touch, cancels the gesture, and begins a four-finger gesture', () => {
    const { rig, user } = setUpGestures();
    user
      .down(...THREE_FINGERS)
      .move(20, 0)
      .down([200, 90])
      .move(20, 0)
      .up();
    expect(rig.takeFinalSummary()).toEqual([
      ...DOWN_THEN_CANCELLED,
      ...gesture('swipe', 3, ' cancelled'),
      ...gesture('swipe', 4),
    ]);
  });

  test('the fingers that remain after a gesture do nothing, and the next touch is an ordinary touch', () => {
    const { rig, user } = setUpGestures();
    user.down(...THREE_FINGERS, [200, 90]).move(20, 0);
    rig.take();
    user.up(3).move(20, 0).up(2).move(20, 0).up(1).down([9, 9]).move(5, 5).up().tap([9, 9]);
    expect(rig.takeFinalSummary()).toEqual(['swipe end 4', 'down 0', 'up 0']);
  });

  test('if one of four fingers lifts before they move, the gesture has three fingers', () => {
    const { rig, user } = setUpGestures();
    user.down(...THREE_FINGERS, [200, 90]);
    rig.take();
    user.up(3).move(20, 0).up();
    expect(rig.takeFinalSummary()).toEqual(gesture('swipe', 3));
  });

  test('fingers that start at the same point have the scale 1', () => {
    const { rig, user } = setUpGestures();
    user.down([90, 90], [90, 90], [90, 90]).move(30, 0, 10, [0]);
    expect(rig.take('gesture-pinch-update')).toMatchObject([{ scale: 1 }]);
  });

  test('three resting fingers do not long-press, and changing longPressTime does not end a swipe', () => {
    const { rig, user } = setUpGestures({ longPressTime: 300 });
    user
      .down(...THREE_FINGERS)
      .rest(1000)
      .move(20, 0)
      .device.configure({ longPressTime: 400 });
    user.move(20, 0).up();
    expect(rig.takeFinalSummary()).toEqual([...DOWN_THEN_CANCELLED, ...gesture('swipe', 3)]);
  });

  test.each([
    ['it is switched off', (user) => user.device.configure({ touchGestures: false })],
    ['the screen is disabled', (user) => user.device.configure({ sendEvents: 'disabled' })],
    ['the screen is unplugged', (user) => user.hardware.unplug()],
    ['its companion is disabled', (_, rig) => rig.input.devices[1].configure({ sendEvents: 'disabled' })],
  ])('a swipe is cancelled when %s', (_, change) => {
    const { rig, user } = setUpGestures({ longPressTime: 300 });
    change(user.down(...THREE_FINGERS).move(20, 0), rig);
    user.move(20, 0).up();
    expect(rig.takeFinalSummary().filter((step) => step !== 'device-removed')).toEqual([
      ...DOWN_THEN_CANCELLED,
      ...gesture('swipe', 3, ' cancelled'),
    ]);
  });

  test('a disabled companion sends no gesture and no click', () => {
    const { rig, user } = setUpGestures({ longPressTime: 300 });
    rig.input.devices[1].configure({ sendEvents: 'disabled' });
    user
      .down(...THREE_FINGERS)
      .move(20, 0)
      .up()
      .down([9, 9]);
    expect(rig.takeFinalSummary()).toEqual([...DOWN_THEN_CANCELLED, 'down 0', 'cancel 0']);
  });

  test('a finger that the firmware reports as a palm cancels the gesture', () => {
    const spec = { ...touchscreen, axes: { ...touchscreen.axes, ABS_MT_TOOL_TYPE: { max: 2 } } };
    const { rig, user } = setUpTouchscreen({ touchGestures: true }, spec);
    user
      .down(...THREE_FINGERS)
      .move(20, 0)
      .change(1, { palm: true });
    expect(rig.takeFinalSummary()).toEqual([...DOWN_THEN_CANCELLED, ...gesture('swipe', 3, ' cancelled')]);
  });
});

describe('for a host that cannot cancel a touch', () => {
  const BOTH = { longPressTime: 600, touchGestures: true };
  const [FIRST, SECOND, THIRD] = [100, 130, 160].map((x) => [x, 90]);
  const SWIPE = ['swipe begin 3', 'swipe update 3', 'swipe end 3'];
  function setUp(options) {
    const { rig, user } = setUpTouchscreen(options, palmScreen);
    rig.input.manager.hostDropsTouchCancel = true;
    return { rig, user };
  }

  test.each([
    [
      'a long press has no touch',
      (user) => user.down(FIRST).move(1, 0).rest(600).up(),
      ['absolute', ...click('BTN_RIGHT')],
    ],
    [
      'a gesture has no touches if its fingers land less than 80 ms apart',
      (user) => user.down(FIRST).rest(79).down(SECOND).rest(79).down(THIRD).move(20, 0).up(),
      SWIPE,
    ],
    [
      'a later third finger cancels only the first two',
      (user) => user.down(FIRST, SECOND).rest(81).down(THIRD).move(20, 0).up(),
      ['down 0', 'down 1', 'cancel 0', 'cancel 1', ...SWIPE],
    ],
    ['a palm has no touch', (user) => user.down(FIRST).change(0, { palm: true }).up(), []],
    [
      'a palm does not take the finger beside it along',
      (user) => user.down(FIRST, SECOND).change(0, { palm: true }),
      ['down 1'],
    ],
    [
      'a screen that is disabled reports nothing of a touch that was held back',
      (user) => user.down(FIRST).device.configure({ sendEvents: 'disabled' }),
      [],
    ],
    [
      'a finger can tap while a long press is still held',
      (user) => user.down(FIRST).rest(700).tap(SECOND),
      ['absolute', ...click('BTN_RIGHT'), 'down 1', 'up 1'],
    ],
  ])('%s', (_, act, summary) => {
    const { rig, user } = setUp(BOTH);
    act(user);
    expect(rig.takeFinalSummary()).toEqual(summary);
  });

  test('a long press sends no empty touch frame', () => {
    const { rig, user } = setUp(BOTH);
    user.down(FIRST).rest(700).up();
    expect(types(rig)).toEqual(['pointer-motion-absolute', 'pointer-button', 'pointer-button']);
  });

  test.each([
    ['it lifts', BOTH, (user) => user.up()],
    ['it moves more than 3 mm', BOTH, (user) => user.move(3, 0, 10)],
    ['a second finger lands', { longPressTime: 600 }, (user) => user.down(SECOND)],
    ['no third finger follows the second', BOTH, (user) => user.down(SECOND).rest(80)],
    ['no second finger follows', { touchGestures: true }, (user) => user.rest(70)],
    [
      'the option is switched off',
      { longPressTime: 600 },
      (user) => user.device.configure({ longPressTime: 0 }),
    ],
  ])(
    'a touch is held back until %s, and then has the same events as for other hosts',
    (_, options, decide) => {
      const [held, direct] = [setUp(options), setUpTouchscreen(options, palmScreen)];
      const touchesOf = ({ rig }) =>
        rig.take().flatMap((event) => (event.type.startsWith('touch') ? { ...event, device: null } : []));
      for (const { user } of [held, direct]) user.down(FIRST).move(1, 0, 10);
      expect(touchesOf(held)).toEqual([]);
      for (const { user } of [held, direct]) decide(user);
      const events = touchesOf(held);
      expect(events[0].type).toBe('touch-down');
      expect(events).toEqual(touchesOf(direct));
    },
  );
});
