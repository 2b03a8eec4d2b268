import { describe, expect, test } from 'vitest';
import { clickpad, keyboard, TOUCHPADS, twoSlotPad, withQuirks } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { setUpDevice, SCROLL, timed, travelled } from './helpers.js';
import { external, ONE, TWO } from './touchpads.js';

const USB_KEYBOARD = { ...keyboard, name: 'Remapper', id: { bus: 0x03, vendor: 7, product: 9 }, quirks: [] };

function laptop(options, spec = clickpad, keyboardSpec = keyboard) {
  const { rig, fingers } = setUpDevice(spec, { tap: true, ...options });
  return { rig, fingers, keys: rig.add(keyboardSpec) };
}

/** Whether a tap is ignored after `type(keys)`. */
function blocks(type, ...setUp) {
  const { rig, fingers, keys } = laptop(...setUp);
  type(keys, fingers, rig);
  rig.take();
  fingers.tap(...ONE);
  return !rig.takeFinalSummary().includes('BTN_LEFT down');
}
const word = (keys) => keys.click('KEY_A', 'KEY_B');

test.each(TOUCHPADS)('on $name, typing pauses the touchpad for a while', (spec) => {
  const { rig, fingers, keys } = laptop({}, spec);
  word(keys);
  rig.take();
  fingers
    .tap(...ONE)
    .down(...ONE)
    .move(10, 0)
    .up();
  expect(rig.takeFinalSummary()).toEqual([]);
  fingers.tap(...ONE);
  expect(rig.takeFinalSummary()).toEqual(click('BTN_LEFT'));
});

describe('the pause', () => {
  // The pause starts at the press, and `click` releases the key 30 ms later.
  test.each([
    [{}, ['KEY_A'], 200],
    [{ disableWhileTypingTimeout: 900 }, ['KEY_A'], 200],
    [{}, ['KEY_A', 'KEY_B'], 500],
    [{ disableWhileTypingTimeout: 900 }, ['KEY_A', 'KEY_B'], 900],
    [{ disableWhileTypingKeystrokes: 2 }, ['KEY_A', 'KEY_B'], 500],
  ])('with %j, after %j, lasts %i ms', (options, names, ms) => {
    const after = (rest) => blocks((keys) => keys.click(...names).rest(rest - 30), options);
    expect([after(ms - 1), after(ms)]).toEqual([true, false]);
  });

  test('lasts while a key is held, unless the option is switched off', () => {
    expect(blocks((keys) => keys.press('KEY_A').rest(3000))).toBe(true);
    expect(blocks((keys) => keys.press('KEY_A').rest(3000).release('KEY_A').rest(500))).toBe(false);
    const switchOff = (keys, fingers) => {
      keys.press('KEY_A');
      fingers.device.configure({ disableWhileTyping: false });
      keys.rest(200);
    };
    expect(blocks(switchOff)).toBe(false);
  });

  test('does not happen with the option off', () => {
    expect(blocks(word, { disableWhileTyping: false })).toBe(false);
  });

  test('ends when the keyboard is unplugged with keys down', () => {
    const { rig, fingers, keys } = laptop();
    keys.press('KEY_A', 'KEY_LEFTCTRL').hardware.unplug();
    fingers
      .down(...ONE)
      .move(10, 0, 100)
      .up()
      .rest(500)
      .tap(...ONE);
    expect(rig.takeFinalSummary().slice(-3)).toEqual(['motion', ...click('BTN_LEFT')]);
    expect(
      blocks((first, _, seat) => first.press('KEY_LEFTCTRL').hardware.unplug() ?? word(seat.add(keyboard))),
    ).toBe(true);
  });
});

describe('keys', () => {
  const MODIFIERS = [
    'LEFTCTRL',
    'RIGHTCTRL',
    'LEFTALT',
    'RIGHTALT',
    'LEFTMETA',
    'RIGHTMETA',
    'FN',
    'CAPSLOCK',
    'TAB',
    'COMPOSE',
  ];
  const full = { ...keyboard, codes: [...new Set([...keyboard.codes, 'KEY_FN', 'KEY_COMPOSE'])] };

  test.each(['ESC', 'LEFTSHIFT', 'RIGHTSHIFT', 'KPASTERISK', 'F1', 'UP'])(
    'KEY_%s does not count as typing, but a typing key pressed with it does',
    (name) => {
      expect(blocks((keys) => keys.press(`KEY_${name}`))).toBe(false);
      expect(blocks((keys) => keys.press(`KEY_${name}`, 'KEY_SPACE'))).toBe(true);
    },
  );

  test.each(MODIFIERS)('a letter with KEY_%s is a shortcut', (name) => {
    expect(blocks((keys) => keys.press(`KEY_${name}`, 'KEY_A'), {}, clickpad, full)).toBe(false);
  });

  test('a released modifier has no effect, and a shortcut extends a pause', () => {
    expect(blocks((keys) => keys.click('KEY_LEFTCTRL', 'KEY_A'))).toBe(true);
    expect(blocks((keys) => keys.click('KEY_A').press('KEY_LEFTCTRL').click('KEY_S').rest(300))).toBe(true);
  });

  test('disableWhileTypingKeystrokes sets how many consecutive keys start a pause', () => {
    const options = { disableWhileTypingKeystrokes: 3 };
    const withGap = (ms) =>
      blocks(
        (keys) =>
          word(keys)
            .rest(ms - 60)
            .click('KEY_C'),
        options,
      );
    expect([blocks(word, options), withGap(500), withGap(501)]).toEqual([false, true, false]);
    expect(blocks((keys) => word(word(keys)).rest(440).rest(0).rest(30).click('KEY_C'), options)).toBe(false);
  });
});

describe('keyboards', () => {
  const combo = { ...withQuirks(external(clickpad), 'AttrTPKComboLayout=below'), id: USB_KEYBOARD.id };
  const withId = (id) => ({ ...USB_KEYBOARD, id: { ...USB_KEYBOARD.id, ...id } });

  test.each([
    ['a USB keyboard', clickpad, USB_KEYBOARD, {}, false],
    [
      'a USB keyboard that the option matches',
      clickpad,
      USB_KEYBOARD,
      { disableWhileTypingKeyboard: 'Remap*' },
      true,
    ],
    [
      'a USB keyboard that the option does not match',
      clickpad,
      USB_KEYBOARD,
      { disableWhileTypingKeyboard: 'Other*' },
      false,
    ],
    [
      'a matching keyboard with DWT off',
      clickpad,
      USB_KEYBOARD,
      { disableWhileTypingKeyboard: '*', disableWhileTyping: false },
      false,
    ],
    [
      'the built-in keyboard, when the option names another',
      clickpad,
      keyboard,
      { disableWhileTypingKeyboard: 'Other*' },
      true,
    ],
    ['an external touchpad and the built-in keyboard', external(clickpad), keyboard, {}, false],
    [
      'an external touchpad, when the option names another keyboard',
      external(clickpad),
      keyboard,
      { disableWhileTypingKeyboard: 'Other*' },
      false,
    ],
    [
      'an external touchpad and a matching keyboard',
      external(clickpad),
      USB_KEYBOARD,
      { disableWhileTypingKeyboard: 'Remap*' },
      true,
    ],
    ['a combined device and its own keyboard', combo, USB_KEYBOARD, {}, true],
    ['a combined device and a different vendor', combo, withId({ vendor: 8 }), {}, false],
    ['a combined device and a different product', combo, withId({ product: 8 }), {}, false],
  ])('count only if they are paired with the touchpad: %s', (_, spec, keyboardSpec, options, expected) => {
    expect(blocks(word, options, spec, keyboardSpec)).toBe(expected);
  });

  test('can be paired and unpaired by name while they are plugged in', () => {
    const naming =
      (...globs) =>
      (keys, fingers) => {
        for (const disableWhileTypingKeyboard of globs) {
          fingers.device.configure({ disableWhileTypingKeyboard });
        }
        word(keys);
      };
    expect(blocks(naming('Remap*'), {}, clickpad, USB_KEYBOARD)).toBe(true);
    expect(blocks(naming('Remap*', ''), {}, clickpad, USB_KEYBOARD)).toBe(false);
  });

  test('that are both built in and matched by name count each key once', () => {
    const act = (keys, fingers) =>
      fingers.device.configure({ disableWhileTypingKeyboard: '*' }) ?? keys.click('KEY_A');
    expect(blocks(act, { disableWhileTypingKeystrokes: 2 })).toBe(false);
  });
});

describe('touches', () => {
  test.each([
    ['a hold', (fingers) => fingers.down(...TWO).rest(200), 'hold end 2 cancelled @230'],
    ['a tap', (fingers) => fingers.rest(170).tap(...ONE), 'BTN_LEFT up @230'],
  ])('the first key ends %s, before the key event', (_, act, end) => {
    const { rig, fingers, keys } = laptop();
    act(fingers);
    rig.take();
    keys.press('KEY_A');
    expect(timed(rig.take())).toEqual([end, 'KEY_A down @230']);
  });

  test.each([
    ['before the first key', (land, keys) => land() && word(keys), ['motion']],
    ['between two keys', (land, keys) => keys.click('KEY_A') && land() && keys.click('KEY_B'), []],
    ['with the last key', (land, keys) => keys.press('KEY_A') && land() && keys.release('KEY_A'), []],
    ['after the last key', (land, keys) => word(keys) && land(), ['motion']],
  ])('one that lands %s gives %j once the pause is over', (_, act, summary) => {
    const { rig, fingers, keys } = laptop();
    act(() => fingers.down(...ONE), keys);
    rig.take();
    fingers.move(5, 0, 100);
    expect(rig.takeSummary()).toEqual([]);
    fingers.rest(500).move(5, 0);
    expect(rig.takeSummary()).toEqual(summary);
  });

  test('the button works throughout', () => {
    const { rig, fingers, keys } = laptop();
    word(keys);
    fingers.down([80, 57]).click();
    expect(rig.takeSummary().slice(-2)).toEqual(click('BTN_RIGHT'));
  });
});

describe('disableWhileTypingTravel', () => {
  function whileHolding(act, spec) {
    const { rig, fingers, keys } = laptop({ disableWhileTypingTravel: 5 }, spec);
    keys.press('KEY_W');
    rig.take();
    act(fingers, keys, rig);
    return rig;
  }
  const stroke = (fingers, dx, dy = 0) => fingers.move(0, 0, 10).move(dx, dy, 50);

  test('a finger that moves that far moves the pointer, even while a key is held', () => {
    const after = (dx, dy) =>
      travelled(whileHolding((fingers) => stroke(fingers.down(...ONE), dx, dy).move(0, 0.1, 10)).take());
    expect([after(4.5, 0), after(5, 0), after(0, -5)]).toEqual([
      [0, 0],
      [0, 0.1],
      [0, 0.1],
    ]);
  });

  test('the touchpad then taps again, until the next key', () => {
    const rig = whileHolding((fingers, keys) => {
      stroke(fingers.down(...ONE), 5)
        .up()
        .tap(...ONE)
        .rest(300);
      keys.press('KEY_A');
      fingers.tap(...ONE);
    });
    expect(rig.takeFinalSummary()).toEqual([...click('BTN_LEFT'), 'KEY_A down']);
  });

  test.each([
    ['trembles', (fingers) => Array.from({ length: 8 }, () => fingers.move(0, 1, 10).move(0, -1, 10))],
    [
      'lifts on the way',
      (fingers) =>
        stroke(
          stroke(fingers, 4)
            .up()
            .down(...ONE),
          4,
        ),
    ],
    [
      'creeps from key to key',
      (fingers, keys) => stroke(fingers, 4) && keys.click('KEY_A') && stroke(fingers, 4),
    ],
    [
      'is a palm by its pressure',
      (fingers) =>
        stroke(
          fingers
            .change(0, { pressure: 50 })
            .up()
            .down([50, 25, { pressure: 200 }]),
          9,
        ),
    ],
  ])('a touch that %s does not end the pause', (_, act) => {
    const rig = whileHolding((fingers, keys) => {
      act(fingers.down(...ONE), keys);
      fingers.up().tap(...ONE);
    }, twoSlotPad);
    expect(rig.takeFinalSummary().filter((text) => !text.startsWith('KEY'))).toEqual([]);
  });

  test('two moving touches both become fingers, but a touch that barely moves stays a palm', () => {
    const scroll = (fingers) =>
      fingers
        .down(...TWO)
        .moveEach({ 0: [0, 20], 1: [0, 12] })
        .up();
    const { rig, fingers, keys } = laptop({ disableWhileTypingTravel: 5 });
    keys.click('KEY_A');
    fingers.down(...TWO);
    keys.click('KEY_B');
    rig.take();
    fingers.moveEach({ 0: [0, 20], 1: [0, 4] }).up();
    expect(rig.takeSummary()).toEqual(['motion']);
    expect(whileHolding(scroll).takeSummary()).toEqual(SCROLL);
  });
});
