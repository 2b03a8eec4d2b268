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
  withQuirks,
  withUdev,
} from '../support/devices.js';
import { click, Rig } from '../support/rig.js';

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
    expect([1, 0].map((value) => (machine.turn({ [name]: value }), moves(rig, fingers)))).toEqual([
      false,
      true,
    ]);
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

describe('switches', () => {
  test('a key shows that the lid is open', () => {
    const rig = new Rig();
    const [keys, machine] = [rig.add(keyboard), rig.add(switches)];
    machine.turn({ SW_LID: 1 });
    keys.press('KEY_A');
    machine.turn({ SW_LID: 0 });
    expect(rig.wholeStory()).toEqual(['lid on', 'lid off', 'KEY_A down']);
  });

  test.each([
    [[], ['lid on', 'keypad-slide on']],
    [['AttrLidSwitchReliability=unreliable'], ['keypad-slide on']],
  ])('with %j, those that are on at the start are %j', (quirks, story) => {
    const rig = new Rig();
    const { hardware } = rig.add(withQuirks(switches, ...quirks));
    hardware.unplug();
    hardware.send({ SW_LID: 1, SW_KEYPAD_SLIDE: 1 });
    hardware.plug();
    expect(rig.wholeStory().slice(2)).toEqual(story);
  });

  test('tablet mode releases and silences the built-in keyboard, but not another', () => {
    const rig = new Rig();
    const [inside, outside, machine] = [rig.add(keyboard), rig.add(remapper), rig.add(switches)];
    inside.press('KEY_A');
    machine.turn({ SW_TABLET_MODE: 1 });
    inside.release('KEY_A').click('KEY_B');
    outside.click('KEY_C');
    expect(rig.wholeStory()).toEqual([...click('KEY_A'), 'tablet-mode on', ...click('KEY_C')]);
  });
});

describe('a pen', () => {
  const upright = { ABS_TILT_X: 0 };
  const inGroup = (spec) => withUdev(spec, { LIBINPUT_DEVICE_GROUP: 'slate' });

  test('silences the touchscreen of its own group, until a moment after it has left', () => {
    const rig = new Rig();
    const [other, own, pen] = [rig.add(touchscreen), rig.add(inGroup(touchscreen)), rig.add(inGroup(tablet))];
    own.down([100, 100]);
    pen.enter(50, 50, upright);
    own.up().tap([10, 10]);
    expect(rig.story()).toEqual(['down 0', 'pen in', 'cancel 0']);
    other.tap([10, 10]);
    pen.leave();
    own.tap([10, 10]).rest(100).tap([10, 10]);
    expect(rig.take('touch-down').map(({ device }) => device)).toEqual([other.device, own.device]);
  });

  test('that leans silences only where the hand is', () => {
    const rig = new Rig();
    const [fingers, pen] = [rig.add(touchscreen), rig.add(tablet)];
    pen.enter(100, 50, { ABS_TILT_X: 20 });
    fingers.down([150, 100], [20, 100]);
    expect(rig.take('touch-down')).toMatchObject([{ x: 20 }]);
  });

  test('silences an external touchpad', () => {
    const rig = new Rig();
    const fingers = rig.add(withUdev(clickpad, { ID_INPUT_TOUCHPAD_INTEGRATION: 'external' }));
    const pen = rig.add(tablet).enter(50, 50).press(0.5);
    expect(moves(rig, fingers)).toBe(false);
    pen.press(0).leave().wait(100);
    expect(moves(rig, fingers)).toBe(true);
  });
});
