import { describe, expect, test } from 'vitest';
import {
  clickpad,
  keyboard,
  mouse,
  switches,
  tablet,
  touchscreen,
  TOUCHPADS,
  trackpoint,
  singleTouchScreen,
  withQuirks,
  withUdev,
} from '../support/devices.js';
import { click, folder, Rig } from '../support/rig.js';

const remapper = { ...keyboard, name: 'remapper virtual keyboard', id: { bus: 3 }, quirks: [] };

/** Returns whether a finger motion that starts now moves the pointer. */
function movesPointer(rig, fingers, mm = 10) {
  rig.take();
  fingers.down([30, 20]).move(mm, 0, 100).up();
  return rig.take('pointer-motion').length > 0;
}

describe('disable-while-typing', () => {
  test.each([
    ['a letter', {}, keyboard, ['KEY_A'], 0, false],
    ['a letter, 200 ms ago', {}, keyboard, ['KEY_A'], 200, true],
    ['two letters, 300 ms ago', {}, keyboard, ['KEY_A', 'KEY_B'], 300, false],
    [
      'two letters, with a short timeout',
      { disableWhileTypingTimeout: 100 },
      keyboard,
      ['KEY_A', 'KEY_B'],
      300,
      true,
    ],
    ['a letter, with the option off', { disableWhileTyping: false }, keyboard, ['KEY_A'], 0, true],
    ['a function key', {}, keyboard, ['KEY_F5'], 0, true],
    ['a remapper', {}, remapper, ['KEY_A'], 0, true],
    [
      'a remapper that disableWhileTypingKeyboard matches',
      { disableWhileTypingKeyboard: 'remapper*' },
      remapper,
      ['KEY_A'],
      0,
      false,
    ],
    ['two of three keystrokes', { disableWhileTypingKeystrokes: 3 }, keyboard, ['KEY_A', 'KEY_B'], 0, true],
    [
      'three of three keystrokes',
      { disableWhileTypingKeystrokes: 3 },
      keyboard,
      ['KEY_A', 'KEY_B', 'KEY_C'],
      0,
      false,
    ],
    ['letters, and enough travel', { disableWhileTypingTravel: 4 }, keyboard, ['KEY_A', 'KEY_B'], 0, true],
    [
      'letters, and too little travel',
      { disableWhileTypingTravel: 20 },
      keyboard,
      ['KEY_A', 'KEY_B'],
      0,
      false,
    ],
  ])('pointer motion after %s', (_, options, spec, keys, pause, expected) => {
    const rig = new Rig();
    const typist = rig.add(spec);
    const fingers = rig.add(clickpad, options);
    typist.click(...keys).rest(pause);
    expect(movesPointer(rig, fingers)).toBe(expected);
  });

  test('a shortcut is not typing', () => {
    const rig = new Rig();
    const fingers = rig.add(clickpad);
    rig.add(keyboard).press('KEY_LEFTCTRL').click('KEY_C');
    expect(movesPointer(rig, fingers)).toBe(true);
  });

  test('a keyboard on another seat does not count', () => {
    const rig = new Rig();
    const fingers = rig.add(clickpad);
    rig.add(withUdev(keyboard, { WL_SEAT: 'other' })).click('KEY_A');
    expect(movesPointer(rig, fingers)).toBe(true);
  });

  test('a keyboard that is unplugged with a key down does not block tapping permanently', () => {
    const rig = new Rig();
    const fingers = rig.add(clickpad, { tap: true });
    rig.add(keyboard).press('KEY_A').hardware.unplug();
    rig.takeFinalSummary();
    fingers.tap([50, 25]);
    expect(rig.takeFinalSummary()).toEqual(click('BTN_LEFT'));
  });
});

describe.each(TOUCHPADS)('$name', (spec) => {
  test.each([
    ['is disabled right after trackpoint motion', {}, 0, false],
    ['works 300 ms after trackpoint motion', {}, 300, true],
    [
      'stays disabled for a longer disableWhileTrackpointingTimeout',
      { disableWhileTrackpointingTimeout: 900 },
      300,
      false,
    ],
    [
      'works during trackpoint motion without disableWhileTrackpointing',
      { disableWhileTrackpointing: false },
      0,
      true,
    ],
  ])('%s', (_, options, pause, expected) => {
    const rig = new Rig();
    const fingers = rig.add(spec, options);
    rig.add(trackpoint).move(2, 0, 5).rest(pause);
    expect(movesPointer(rig, fingers)).toBe(expected);
  });

  test.each(['SW_LID', 'SW_TABLET_MODE'])('is disabled while %s is on', (name) => {
    const rig = new Rig();
    const [fingers, switchDevice] = [rig.add(spec), rig.add(switches)];
    switchDevice.turn({ [name]: 1 });
    expect(movesPointer(rig, fingers)).toBe(false);
    switchDevice.turn({ [name]: 0 });
    expect(movesPointer(rig, fingers)).toBe(true);
  });

  test('with disabled-on-external-mouse, is disabled for as long as a mouse is present', () => {
    const rig = new Rig();
    const fingers = rig.add(spec, { sendEvents: 'disabled-on-external-mouse' });
    const user = rig.add(mouse).move(1, 0);
    expect(movesPointer(rig, fingers)).toBe(false);
    user.hardware.unplug();
    expect(movesPointer(rig, fingers)).toBe(true);
  });
});

describe('touch arbitration: a pen', () => {
  const SLATE = '[Device]\nDeviceMatch=usb|056a|7001\n[Features]\nReversible=true\n';
  const inGroup = (spec) => withUdev(spec, { LIBINPUT_DEVICE_GROUP: 'slate' });
  const externalPad = withUdev(clickpad, { ID_INPUT_TOUCHPAD_INTEGRATION: 'external' });

  function seatWith(...specs) {
    const rig = new Rig({ wacomDir: folder({ 'slate.tablet': SLATE }), logLevel: 'debug' });
    return [rig, ...specs.map((spec) => rig.add(spec))];
  }

  function acceptsTouch(rig, fingers, point = [10, 10]) {
    rig.take();
    fingers.tap(point);
    return rig.take('touch-down').length > 0;
  }

  describe.each([touchscreen, singleTouchScreen])('over $name', (screen) => {
    test('that is upright cancels all touches, and suppresses those that begin while it is in proximity', () => {
      const [rig, fingers, pen] = seatWith(screen, tablet);
      fingers.down([100, 100]);
      pen.enter(50, 50);
      fingers.up().down([10, 10]);
      pen.leave().wait(200);
      fingers.move(5, 5).up();
      expect(rig.takeSummary().map((text) => text.replace(/ -?\d/, ''))).toEqual([
        'down',
        'pen in',
        'cancel',
        'pen out',
      ]);
      expect(rig.messages).toContain('touches are ignored while the pen is near');
    });

    test.each([
      ['still suppresses', 89.999, false],
      ['no longer suppresses', 90, true],
    ])('%s touches %d ms after it leaves', (_, ms, expected) => {
      const [rig, fingers, pen] = seatWith(screen, tablet);
      pen.enter(50, 50).leave().wait(ms);
      expect(acceptsTouch(rig, fingers)).toBe(expected);
    });
  });

  test('that returns immediately keeps suppressing the touchscreen, including its keys', () => {
    const [rig, fingers, pen] = seatWith({ ...touchscreen, codes: ['BTN_TOUCH', 'KEY_HOME'] }, tablet);
    pen.enter(50, 50).leave().enter(50, 50).wait(200);
    rig.take();
    fingers.tap([10, 10]).click('KEY_HOME');
    expect(rig.take()).toEqual([]);
  });

  describe('that is tilted', () => {
    // Both are 600 × 600 mm, and their axes start at different values.
    const screenAxes = [
      { min: 50, max: 6050, resolution: 10 },
      { min: 90, max: 12090, resolution: 20 },
    ];
    const [ABS_X, ABS_Y] = screenAxes;
    const wall = {
      ...touchscreen,
      axes: { ...touchscreen.axes, ABS_X, ABS_Y, ABS_MT_POSITION_X: ABS_X, ABS_MT_POSITION_Y: ABS_Y },
    };
    const penAxis = { min: 1000, max: 61000, resolution: 100 };
    const wallPen = { ...tablet, axes: { ...tablet.axes, ABS_X: penAxis, ABS_Y: penAxis } };

    // The pen's smoothed position lags behind, and is not the one that counts.
    test.each([
      ['to the right', [260.9, 210.9], 1, {}, [230, 599.9], 229.9],
      ['to the left', [260, 210], -1, {}, [0, 269.9], 270],
      [
        'to the right, and is calibrated',
        [260, 210],
        1,
        { calibrationMatrix: [1, 0, 0.25, 0, 1, 0] },
        [380, 599.9],
        379.9,
      ],
    ])(
      '%s suppresses touches over the full height, from 20 mm beyond its tip',
      (_, [x, y], tilt, options, columns, outside) => {
        const [rig, fingers, pen] = seatWith(wall, wallPen);
        pen.device.configure(options);
        pen.enter(300, 500, { ABS_TILT_X: tilt }).leave().enter(300, 500).at(x, y);
        const accepted = (column) => [0, 600].map((row) => acceptsTouch(rig, fingers, [column, row]));
        expect(columns.flatMap(accepted)).toEqual([false, false, false, false]);
        expect(accepted(outside)).toEqual([true, true]);
        expect(rig.messages).toContain('touch 0 is ignored: it is under the hand that holds the pen');
      },
    );

    test('covers all of a screen that is larger than the tablet', () => {
      const [rig, fingers, pen] = seatWith(wall, tablet);
      pen.enter(50, 50, { ABS_TILT_X: 20 });
      expect(
        [
          [590, 590],
          [10, 590],
        ].map((point) => acceptsTouch(rig, fingers, point)),
      ).toEqual([false, true]);
    });

    test('cancels the touches that are in its rectangle when it enters, but not after it moves', () => {
      const [rig, fingers, pen] = seatWith(touchscreen, tablet);
      fingers.down([150, 100], [20, 100]);
      pen.enter(100, 50, { ABS_TILT_X: 20 }).at(10, 50).leave();
      fingers.down([30, 100]);
      expect(rig.takeSummary().slice(2)).toEqual(['pen in', 'cancel 0', 'axis', 'pen out', 'down 2']);
    });

    test('uses the calibrated touch position, and ignores the transformation matrices', () => {
      const [rig, fingers, pen] = seatWith(touchscreen, tablet);
      const transformationMatrix = [0.1, 0, 0.9, 0, 1, 0, 0, 0, 1];
      fingers.device.configure({ calibrationMatrix: [-1, 0, 1, 0, 1, 0], transformationMatrix });
      pen.device.configure({ transformationMatrix });
      pen.enter(20, 50, { ABS_TILT_X: -20 });
      expect([acceptsTouch(rig, fingers, [20, 50]), acceptsTouch(rig, fingers, [300, 50])]).toEqual([
        true,
        false,
      ]);
    });
  });

  test.each([
    ['the first touchscreen', [mouse, touchscreen, touchscreen], [false, true]],
    [
      'the touchscreen in its own device group',
      [touchscreen, inGroup(touchscreen), touchscreen],
      [true, false, true],
    ],
    ['a touchscreen, and not a built-in touchpad', [clickpad, touchscreen], [false]],
  ])('is paired with %s', (_, specs, expected) => {
    const [rig, pen, ...users] = seatWith(inGroup(tablet), ...specs);
    const screens = users.filter(({ device }) => device.capabilities.includes('touch'));
    rig.add(mouse).hardware.unplug();
    pen.enter(50, 50);
    expect(screens.map((fingers) => acceptsTouch(rig, fingers))).toEqual(expected);
  });

  test.each([
    ['its tablet is unplugged', (_, pen) => pen.hardware.unplug()],
    ['its tablet is disabled', (_, pen) => pen.device.configure({ sendEvents: 'disabled' })],
    ['a touchscreen in its own group is added', (rig) => rig.add(inGroup(touchscreen))],
  ])('stops suppressing a touchscreen when %s', (_, change) => {
    const [rig, fingers, pen] = seatWith(touchscreen, inGroup(tablet));
    change(rig, pen.enter(50, 50).press(0.5));
    rig.wait(100);
    expect(acceptsTouch(rig, fingers)).toBe(true);
  });

  test.each([
    ['is plugged in again', ({ hardware }) => [hardware.unplug(), hardware.plug()]],
    [
      'is enabled again',
      ({ device }) => ['disabled', 'enabled'].map((sendEvents) => device.configure({ sendEvents })),
    ],
  ])('suppresses touches in its rectangle on a touchscreen that %s', (_, interrupt) => {
    const [rig, fingers, pen] = seatWith(touchscreen, tablet);
    pen.enter(20, 50, { ABS_TILT_X: 20 }).press(0.5);
    interrupt(fingers);
    pen.at(21, 50);
    expect(acceptsTouch(rig, fingers, [50, 50])).toBe(false);
  });

  test('suppresses an external touchpad', () => {
    const [rig, fingers, pen] = seatWith(externalPad, tablet);
    pen.enter(50, 50).press(0.5);
    expect(movesPointer(rig, fingers)).toBe(false);
    pen.press(0).leave().wait(100);
    expect(movesPointer(rig, fingers)).toBe(true);
  });

  test.each([
    ['suppresses', 0, false],
    ['does not suppress', 20, true],
  ])(
    '%s a touchpad if it returns immediately with a tilt of %i, as in libinput',
    (_, ABS_TILT_X, expected) => {
      const [rig, fingers, pen] = seatWith(externalPad, tablet);
      pen.enter(50, 50, { ABS_TILT_X }).leave().enter(50, 50).move(20, 0, 200);
      expect(movesPointer(rig, fingers)).toBe(expected);
    },
  );

  describe('on a tablet with touch', () => {
    const ownPad = inGroup(
      withUdev({ ...externalPad, id: { vendor: 0x56a, product: 0x7001 } }, { ID_INPUT_TABLET: '1' }),
    );

    function isRotated(rig, pen) {
      pen.enter(50, 50).leave().wait(100);
      return rig.take('tablet-tool-proximity').at(-1).x === 150;
    }

    test('is rotated for as long as the paired touchpad is left-handed and present', () => {
      const [rig, fingers, pen, unrelated] = seatWith(ownPad, inGroup(tablet), mouse);
      fingers.device.configure({ leftHanded: true });
      unrelated.hardware.unplug();
      expect(isRotated(rig, pen)).toBe(true);
      fingers.device.configure({ leftHanded: false });
      expect(isRotated(rig, pen)).toBe(false);
      fingers.device.configure({ leftHanded: true });
      fingers.hardware.unplug();
      expect(isRotated(rig, pen)).toBe(false);
    });

    test.each([
      ['is rotated if its own touchpad', ownPad, true],
      ['is not rotated if another touchpad', externalPad, false],
      ['is not rotated if a mouse in its group', inGroup(mouse), false],
    ])('%s is already left-handed', (_, spec, expected) => {
      const [rig, other] = seatWith(spec);
      other.device.configure({ leftHanded: true });
      rig.add(ownPad);
      expect(isRotated(rig, rig.add(inGroup(tablet)))).toBe(expected);
    });

    test('that is left-handed rotates the touchpad too', () => {
      const [rig, fingers, pen] = seatWith(ownPad, inGroup(tablet));
      pen.device.configure({ leftHanded: true });
      fingers.down([30, 30]).move(10, 0, 100).up();
      expect(rig.take('pointer-motion').at(-1).dx).toBeLessThan(0);
    });
  });
});

describe('ID_INTEGRATION', () => {
  const placed = (spec, value) => withUdev(spec, { ID_INTEGRATION: value });
  const plainKeyboard = { ...keyboard, quirks: [] };
  const saysExternal = withUdev(clickpad, { ID_INPUT_TOUCHPAD_INTEGRATION: 'external' });

  test.each([
    ['an internal keyboard', clickpad, placed(plainKeyboard, 'internal'), true],
    ['an external keyboard', clickpad, placed(plainKeyboard, 'external'), false],
    ['a keyboard that a quirk makes internal', clickpad, placed(keyboard, 'external'), true],
    [
      'a keyboard that a quirk makes external',
      clickpad,
      placed(withQuirks(plainKeyboard, 'AttrKeyboardIntegration=external'), 'internal'),
      false,
    ],
    [
      'an internal device without letter keys',
      clickpad,
      placed({ ...plainKeyboard, codes: ['KEY_A'] }, 'internal'),
      false,
    ],
    ['an external touchpad', placed(clickpad, 'external'), keyboard, false],
    ['a touchpad whose older property disagrees', placed(saysExternal, 'internal'), keyboard, true],
    ['a touchpad with only a valid older property', placed(saysExternal, 'inside'), keyboard, false],
  ])('decides whether typing pauses the touchpad: %s', (_, touchpadSpec, keyboardSpec, pauses) => {
    const rig = new Rig();
    const fingers = rig.add(touchpadSpec);
    rig.add(keyboardSpec).click('KEY_A');
    expect(movesPointer(rig, fingers)).toBe(!pauses);
  });

  test.each([
    ['an internal keyboard', placed(plainKeyboard, 'internal'), 'KEY_A', false],
    ['an external keyboard', placed(plainKeyboard, 'external'), 'KEY_A', true],
    ['an internal trackpoint', placed(trackpoint, 'internal'), 'BTN_LEFT', false],
    ['an external trackpoint', placed(trackpoint, 'external'), 'BTN_LEFT', true],
    [
      'a trackpoint that a quirk makes internal',
      placed(withQuirks(trackpoint, 'AttrPointingStickIntegration=internal'), 'external'),
      'BTN_LEFT',
      false,
    ],
    ['a mouse, to which it does not apply', placed(mouse, 'internal'), 'BTN_LEFT', true],
  ])('decides whether a device works in tablet mode: %s', (_, spec, code, works) => {
    const rig = new Rig();
    const user = rig.add(spec);
    rig.add(switches).press('SW_TABLET_MODE');
    rig.take();
    user.click(code);
    expect(rig.takeFinalSummary()).toEqual(works ? click(code) : []);
  });
});
