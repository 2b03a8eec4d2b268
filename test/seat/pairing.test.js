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
  withUdev,
} from '../support/devices.js';
import { click, folder, Rig } from '../support/rig.js';

const remapper = { ...keyboard, name: 'remapper virtual keyboard', id: { bus: 3 }, quirks: [] };

/** Whether a stroke that starts now moves the pointer. */
function moves(rig, fingers, mm = 10) {
  rig.take();
  fingers.down([30, 20]).move(mm, 0, 100).up();
  return rig.take('pointer-motion').length > 0;
}

describe('typing', () => {
  test.each([
    ['a letter', {}, keyboard, ['KEY_A'], 0, false],
    ['a letter, 200 ms ago', {}, keyboard, ['KEY_A'], 200, true],
    ['two letters, 300 ms ago', {}, keyboard, ['KEY_A', 'KEY_B'], 300, false],
    [
      'two letters, with a short time-out',
      { disableWhileTypingTimeout: 100 },
      keyboard,
      ['KEY_A', 'KEY_B'],
      300,
      true,
    ],
    ['a letter, with the option off', { disableWhileTyping: false }, keyboard, ['KEY_A'], 0, true],
    ['a function key', {}, keyboard, ['KEY_F5'], 0, true],
    ['a remapper', {}, remapper, ['KEY_A'], 0, true],
    ['a remapper that is named', { disableWhileTypingKeyboard: 'remapper*' }, remapper, ['KEY_A'], 0, false],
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
  ])('after %s', (_, options, spec, keys, pause, expected) => {
    const rig = new Rig();
    const typist = rig.add(spec);
    const fingers = rig.add(clickpad, options);
    typist.click(...keys).rest(pause);
    expect(moves(rig, fingers)).toBe(expected);
  });

  test('a shortcut is not typing', () => {
    const rig = new Rig();
    const fingers = rig.add(clickpad);
    rig.add(keyboard).press('KEY_LEFTCTRL').click('KEY_C');
    expect(moves(rig, fingers)).toBe(true);
  });

  test('a keyboard on another seat does not count', () => {
    const rig = new Rig();
    const fingers = rig.add(clickpad);
    rig.add(withUdev(keyboard, { WL_SEAT: 'other' })).click('KEY_A');
    expect(moves(rig, fingers)).toBe(true);
  });

  test('a keyboard that is unplugged with a key down does not block tapping for good', () => {
    const rig = new Rig();
    const fingers = rig.add(clickpad, { tap: true });
    rig.add(keyboard).press('KEY_A').hardware.unplug();
    rig.wholeStory();
    fingers.tap([50, 25]);
    expect(rig.wholeStory()).toEqual(click('BTN_LEFT'));
  });
});

describe.each(TOUCHPADS)('$name', (spec) => {
  test.each([
    [{}, 0, false],
    [{}, 300, true],
    [{ disableWhileTrackpointingTimeout: 900 }, 300, false],
    [{ disableWhileTrackpointing: false }, 0, true],
  ])('with %j, %i ms after the pointing stick', (options, pause, expected) => {
    const rig = new Rig();
    const fingers = rig.add(spec, options);
    rig.add(trackpoint).move(2, 0, 5).rest(pause);
    expect(moves(rig, fingers)).toBe(expected);
  });

  test.each(['SW_LID', 'SW_TABLET_MODE'])('is off while %s is on', (name) => {
    const rig = new Rig();
    const [fingers, machine] = [rig.add(spec), rig.add(switches)];
    machine.turn({ [name]: 1 });
    expect(moves(rig, fingers)).toBe(false);
    machine.turn({ [name]: 0 });
    expect(moves(rig, fingers)).toBe(true);
  });

  test('yields to an external mouse, if asked to, for as long as that is there', () => {
    const rig = new Rig();
    const fingers = rig.add(spec, { sendEvents: 'disabled-on-external-mouse' });
    const hand = rig.add(mouse).move(1, 0);
    expect(moves(rig, fingers)).toBe(false);
    hand.hardware.unplug();
    expect(moves(rig, fingers)).toBe(true);
  });
});

describe('a pen', () => {
  const SLATE = '[Device]\nDeviceMatch=usb|056a|7001\n[Features]\nReversible=true\n';
  const inGroup = (spec) => withUdev(spec, { LIBINPUT_DEVICE_GROUP: 'slate' });
  const externalPad = withUdev(clickpad, { ID_INPUT_TOUCHPAD_INTEGRATION: 'external' });

  function seatWith(...specs) {
    const rig = new Rig({ wacomDir: folder({ 'slate.tablet': SLATE }), logLevel: 'debug' });
    return [rig, ...specs.map((spec) => rig.add(spec))];
  }

  function feels(rig, fingers, point = [10, 10]) {
    rig.take();
    fingers.tap(point);
    return rig.take('touch-down').length > 0;
  }

  describe.each([touchscreen, singleTouchScreen])('over $name', (screen) => {
    test('that is upright cancels all touches, and those that begin meanwhile stay silent', () => {
      const [rig, fingers, pen] = seatWith(screen, tablet);
      fingers.down([100, 100]);
      pen.enter(50, 50);
      fingers.up().down([10, 10]);
      pen.leave().wait(200);
      fingers.move(5, 5).up();
      expect(rig.story().map((text) => text.replace(/ -?\d/, ''))).toEqual([
        'down',
        'pen in',
        'cancel',
        'pen out',
      ]);
      expect(rig.messages).toContain('touches are ignored while the pen is near');
    });

    test.each([
      [89.999, false],
      [90, true],
    ])('that left %d ms ago lets a touch through: %s', (ms, expected) => {
      const [rig, fingers, pen] = seatWith(screen, tablet);
      pen.enter(50, 50).leave().wait(ms);
      expect(feels(rig, fingers)).toBe(expected);
    });
  });

  test('that comes straight back keeps the screen silent, keys and all', () => {
    const [rig, fingers, pen] = seatWith({ ...touchscreen, codes: ['BTN_TOUCH', 'KEY_HOME'] }, tablet);
    pen.enter(50, 50).leave().enter(50, 50).wait(200);
    rig.take();
    fingers.tap([10, 10]).click('KEY_HOME');
    expect(rig.take()).toEqual([]);
  });

  describe('that leans', () => {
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

    test.each([
      [[260.9, 210.9], 1, [230, 100, 430, 350]],
      [[260, 210], -1, [70, 100, 270, 350]],
      [[60, 40], -1, [0, 0, 70, 180]],
    ])(
      'at %j with a tilt of %i silences only the rectangle %j',
      ([x, y], tilt, [left, top, right, bottom]) => {
        const [rig, fingers, pen] = seatWith(wall, wallPen);
        pen.enter(500, 500, { ABS_TILT_X: tilt }).leave().enter(500, 500).at(x, y);
        const inside = [
          [left, top],
          [right - 0.1, bottom - 0.1],
        ];
        const outside = [
          [left - 0.1, top],
          [left, top - 0.1],
          [right, top],
          [left, bottom],
        ];
        expect(inside.map((point) => feels(rig, fingers, point))).toEqual([false, false]);
        expect(outside.map((point) => feels(rig, fingers, point))).toEqual([true, true, true, true]);
        expect(rig.messages).toContain('touch 0 is ignored: it is under the hand that holds the pen');
      },
    );

    test('cancels the touches that are under the hand as it comes, and no later ones', () => {
      const [rig, fingers, pen] = seatWith(touchscreen, tablet);
      fingers.down([150, 100], [20, 100]);
      pen.enter(100, 50, { ABS_TILT_X: 20 }).at(10, 50).leave();
      fingers.down([30, 100]);
      expect(rig.story().slice(2)).toEqual(['pen in', 'cancel 0', 'axis', 'pen out', 'down 2']);
    });

    test('goes by the calibrated touch, wherever on the screens the two are mapped', () => {
      const [rig, fingers, pen] = seatWith(touchscreen, tablet);
      const transformationMatrix = [0.1, 0, 0.9, 0, 1, 0, 0, 0, 1];
      fingers.device.configure({ calibrationMatrix: [-1, 0, 1, 0, 1, 0], transformationMatrix });
      pen.device.configure({ transformationMatrix });
      pen.enter(20, 50, { ABS_TILT_X: 20 });
      expect([feels(rig, fingers, [20, 50]), feels(rig, fingers, [300, 50])]).toEqual([true, false]);
    });
  });

  test.each([
    ['the first screen', [mouse, touchscreen, touchscreen], [false, true]],
    ['the screen of its own group', [touchscreen, inGroup(touchscreen), touchscreen], [true, false, true]],
    ['a screen, and no built-in touchpad', [clickpad, touchscreen], [false]],
  ])('silences %s', (_, specs, expected) => {
    const [rig, pen, ...hands] = seatWith(inGroup(tablet), ...specs);
    const screens = hands.filter(({ device }) => device.capabilities.includes('touch'));
    rig.add(mouse).hardware.unplug();
    pen.enter(50, 50);
    expect(screens.map((fingers) => feels(rig, fingers))).toEqual(expected);
  });

  test.each([
    ['its tablet is unplugged', (_, pen) => pen.hardware.unplug()],
    ['its tablet is switched off', (_, pen) => pen.device.configure({ sendEvents: 'disabled' })],
    ['the screen of its own group comes', (rig) => rig.add(inGroup(touchscreen))],
  ])('lets a screen go when %s', (_, change) => {
    const [rig, fingers, pen] = seatWith(touchscreen, inGroup(tablet));
    change(rig, pen.enter(50, 50).press(0.5));
    rig.wait(100);
    expect(feels(rig, fingers)).toBe(true);
  });

  test.each([
    ['is plugged in again', ({ hardware }) => [hardware.unplug(), hardware.plug()]],
    [
      'is switched on again',
      ({ device }) => ['disabled', 'enabled'].map((sendEvents) => device.configure({ sendEvents })),
    ],
  ])('silences the hand on a screen that %s', (_, interrupt) => {
    const [rig, fingers, pen] = seatWith(touchscreen, tablet);
    pen.enter(20, 50, { ABS_TILT_X: 20 }).press(0.5);
    interrupt(fingers);
    pen.at(21, 50);
    expect(feels(rig, fingers, [50, 50])).toBe(false);
  });

  test('silences an external touchpad', () => {
    const [rig, fingers, pen] = seatWith(externalPad, tablet);
    pen.enter(50, 50).press(0.5);
    expect(moves(rig, fingers)).toBe(false);
    pen.press(0).leave().wait(100);
    expect(moves(rig, fingers)).toBe(true);
  });

  test.each([
    [0, false],
    [20, true],
  ])(
    'that comes straight back with a tilt of %i lets a touchpad work, as in libinput: %s',
    (ABS_TILT_X, expected) => {
      const [rig, fingers, pen] = seatWith(externalPad, tablet);
      pen.enter(50, 50, { ABS_TILT_X }).leave().enter(50, 50).move(20, 0, 200);
      expect(moves(rig, fingers)).toBe(expected);
    },
  );

  describe('on a tablet with touch', () => {
    const ownPad = inGroup(
      withUdev({ ...externalPad, id: { vendor: 0x56a, product: 0x7001 } }, { ID_INPUT_TABLET: '1' }),
    );

    function isTurned(rig, pen) {
      pen.enter(50, 50).leave().wait(100);
      return rig.take('tablet-tool-proximity').at(-1).x === 150;
    }

    test('turns round with the touchpad, for as long as that is left-handed and there', () => {
      const [rig, fingers, pen, stranger] = seatWith(ownPad, inGroup(tablet), mouse);
      fingers.device.configure({ leftHanded: true });
      stranger.hardware.unplug();
      expect(isTurned(rig, pen)).toBe(true);
      fingers.device.configure({ leftHanded: false });
      expect(isTurned(rig, pen)).toBe(false);
      fingers.device.configure({ leftHanded: true });
      fingers.hardware.unplug();
      expect(isTurned(rig, pen)).toBe(false);
    });

    test.each([
      ['its own touchpad', ownPad, true],
      ['another touchpad', externalPad, false],
      ['a mouse of its group', inGroup(mouse), false],
    ])('starts turned round, or not, beside %s that is left-handed', (_, spec, expected) => {
      const [rig, other] = seatWith(spec);
      other.device.configure({ leftHanded: true });
      rig.add(ownPad);
      expect(isTurned(rig, rig.add(inGroup(tablet)))).toBe(expected);
    });

    test('turns the touchpad round with it', () => {
      const [rig, fingers, pen] = seatWith(ownPad, inGroup(tablet));
      pen.device.configure({ leftHanded: true });
      fingers.down([30, 30]).move(10, 0, 100).up();
      expect(rig.take('pointer-motion').at(-1).dx).toBeLessThan(0);
    });
  });
});
