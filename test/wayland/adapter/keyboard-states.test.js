// Tests the keys that do not come straight from the shared keyboards: those of a keyboard with
// `separateModifiers`, and those that the compositor sends.
import { describe, expect, test } from 'vitest';
import { keyboard } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { Desktop } from './desktop.js';
import { createKeyboard, Typist } from './virtual-devices.js';

const [KEY_LEFTCTRL, KEY_A, KEY_LEFTSHIFT] = [29, 30, 42];

function setUp(hooks, keymap = { layout: 'de' }) {
  const desktop = new Desktop(hooks, { keymap });
  const typist = new Typist(desktop, desktop.a);
  return { desktop, typist, keys: desktop.plug(keyboard, 'keyboard'), seat: desktop.seat };
}

describe.runIf(hasKeymaps)('a keyboard with separateModifiers', () => {
  const addScanner = ({ rig }, options) => rig.add(keyboard, { separateModifiers: true, ...options });

  test("types without the user's Caps Lock and Shift, which still apply to the user's keys", () => {
    const { desktop, typist, keys } = setUp();
    const scanner = addScanner(desktop, { xkbLayout: 'us' });
    keys.click('KEY_CAPSLOCK').press('KEY_LEFTSHIFT');
    scanner.click('KEY_Y').press('KEY_LEFTSHIFT').click('KEY_2').release('KEY_LEFTSHIFT').click('KEY_2');
    keys.click('KEY_2').release('KEY_LEFTSHIFT').click('KEY_Y');
    expect([typist.text, keys.hardware.leds, scanner.hardware.leds]).toEqual(['y@2"Z', ['LED_CAPSL'], []]);
    expect(typist.keymaps).toBe(3);
  });

  test("keeps its own Shift and Caps Lock when the user's keys come in between", () => {
    const { desktop, typist, keys } = setUp();
    const scanner = addScanner(desktop).click('KEY_CAPSLOCK').press('KEY_LEFTSHIFT');
    keys.click('KEY_1', 'KEY_A', 'KEY_LEFTSHIFT');
    scanner.click('KEY_1').release('KEY_LEFTSHIFT').click('KEY_A');
    expect([typist.text, typist.keymaps, scanner.hardware.leds]).toEqual(['1a!A', 1, ['LED_CAPSL']]);
  });

  test("takes what it leaves unset from the adapter's keymap, and not from the keyboard in use", () => {
    const { desktop, typist, keys } = setUp();
    keys.device.configure({ xkbLayout: 'fr' });
    const scanner = addScanner(desktop).click('KEY_Y');
    desktop.adapter.configureKeymap({ layout: 'us' });
    scanner.click('KEY_Y', 'KEY_Q');
    keys.click('KEY_Q');
    expect([typist.text, desktop.seat.keymap.layouts]).toEqual(['zyqa', ['French']]);
  });

  test('does not disturb the client if the compositor takes its keys', () => {
    const scan = [];
    const takeKey = ({ device, text }) => device === scanner.device && scan.push(text) > 0;
    const { desktop, keys } = setUp({ takeKey });
    const scanner = addScanner(desktop, { xkbLayout: 'us' });
    keys.click('KEY_CAPSLOCK');
    desktop.take();
    scanner.click('KEY_Y').press('KEY_LEFTSHIFT').click('KEY_Y').release('KEY_LEFTSHIFT');
    expect([scan.join(''), desktop.take()]).toEqual(['yY', []]);
  });

  test("does not take the user's Ctrl from a click after the scan", () => {
    const { desktop, keys } = setUp();
    const user = desktop.plugMouse();
    keys.press('KEY_LEFTCTRL');
    addScanner(desktop).click('KEY_1');
    desktop.take();
    user.press('BTN_LEFT');
    expect(desktop.take()[0]).toBe('a keyboard.modifiers SERIAL 4 0 0 0');
  });

  test.each([true, false])(
    'gets every release when the option changes to %s while keys are down',
    (value) => {
      const { desktop, typist, keys } = setUp();
      const scanner = addScanner(desktop, { separateModifiers: !value });
      keys.click('KEY_CAPSLOCK');
      scanner.press('KEY_LEFTCTRL').device.configure({ separateModifiers: value });
      scanner.release('KEY_LEFTCTRL').click('KEY_A');
      expect([typist.text, desktop.seat.heldKeys]).toEqual([value ? 'a' : 'A', []]);
    },
  );

  test("gives the client the user's keymap and locks back when it is unplugged", () => {
    const { desktop, typist, keys } = setUp();
    keys.click('KEY_CAPSLOCK');
    addScanner(desktop, { xkbLayout: 'us' }).press('KEY_LEFTSHIFT').hardware.unplug();
    expect([typist.keymaps, desktop.a.last('modifiers').slice(1)]).toEqual([3, [0, 0, 2, 0]]);
  });
});

describe.runIf(hasKeymaps)('sendKey', () => {
  test('reaches the focused client without the hooks, and a modifier applies until its release', () => {
    const { desktop, typist, seat } = setUp({ takeKey: () => expect.unreachable() });
    for (const key of [KEY_LEFTSHIFT, KEY_A, KEY_A]) seat.sendKey({ key, pressed: true });
    for (const key of [KEY_A, KEY_A, KEY_LEFTSHIFT]) seat.sendKey({ key, pressed: false });
    desktop.expectSent(
      'a keyboard.key SERIAL NOW 42 1',
      'a keyboard.modifiers SERIAL 1 0 0 0',
      'a keyboard.key SERIAL NOW 30 1',
      'a keyboard.key SERIAL NOW 30 0',
      'a keyboard.key SERIAL NOW 42 0',
      'a keyboard.modifiers SERIAL 0 0 0 0',
    );
    expect(typist.text).toBe('A');
  });

  test('does not carry a held key to the next client, or past a screen lock', () => {
    const { desktop, seat } = setUp();
    seat.sendKey({ key: KEY_LEFTCTRL, pressed: true });
    desktop.focus(desktop.right);
    const lock = desktop.adapter.grab(['keyboard']);
    seat.sendKey({ key: KEY_A, pressed: true });
    lock.end();
    const entered = ['b keyboard.enter SERIAL right []', 'b keyboard.modifiers SERIAL 0 0 0 0'];
    expect(desktop.take(/^b/)).toEqual([...entered, 'b keyboard.leave SERIAL right', ...entered]);
  });

  test('does nothing on a seat without a keyboard, and rejects an invalid code', () => {
    const desktop = new Desktop();
    desktop.seat.sendKey({ key: KEY_A, pressed: true });
    desktop.expectSent();
    expect(() => desktop.seat.sendKey({ key: 'a', pressed: true })).toThrow('a is not a key code');
  });
});

describe.runIf(hasKeymaps)('a grab with keepKeyboardFocus', () => {
  const startInputMethod = (seat, onKey) => seat.grab(['keyboard'], { keepKeyboardFocus: true, onKey });

  test('takes the keys without a leave, follows the focus, and can pass keys on', () => {
    const { desktop, keys, seat } = setUp();
    const grab = startInputMethod(seat, (stroke) => stroke.name === 'Return' && seat.sendKey(stroke));
    keys.click('KEY_A').press('KEY_ENTER').rest(1000).release('KEY_ENTER').press('KEY_LEFTSHIFT');
    desktop.focus(desktop.right);
    grab.end();
    desktop.expectSent(
      'a keyboard.key SERIAL NOW 28 1',
      'a keyboard.key SERIAL NOW 28 0',
      'a keyboard.modifiers SERIAL 1 0 0 0',
      'a keyboard.leave SERIAL left',
      'b keyboard.enter SERIAL right []',
      'b keyboard.modifiers SERIAL 1 0 0 0',
    );
  });

  test("passes on a virtual keyboard's keys in its own keymap, and drops them once it is gone", () => {
    const { desktop, typist, seat } = setUp({ allowsVirtualInput: () => true });
    const strokes = [];
    startInputMethod(seat, (stroke) => strokes.push(stroke));
    const virtual = createKeyboard(desktop.b, ['h', 'eacute']);
    for (const state of [1, 0]) virtual.request('key', 0, 2, state);
    seat.sendKey(strokes[0]);
    virtual.destroy();
    seat.sendKey(strokes[0]);
    expect([typist.text, desktop.a.last('key').slice(2)]).toEqual(['é', [2, 0]]);
  });

  test('leaves no key down if it does not pass on a release, or ends before it does', () => {
    const { desktop, keys, seat } = setUp();
    const grab = startInputMethod(seat, (stroke) => stroke.pressed && seat.sendKey(stroke));
    keys.click('KEY_B');
    seat.sendKey({ key: KEY_A, pressed: true });
    grab.end();
    expect(desktop.take().map((line) => line.slice(-4))).toEqual(['48 1', '48 0', '30 1', '30 0']);
  });

  test('does not get the password of an older screen lock, or interrupt an older grab', () => {
    const { keys, seat } = setUp();
    const typed = [];
    keys.press('KEY_LEFTALT');
    const older = seat.grab(['keyboard'], { untilReleased: true, onKey: ({ name }) => typed.push(name) });
    startInputMethod(seat, () => expect.unreachable());
    keys.press('KEY_A');
    expect([typed, older.active, seat.keyboardFocus]).toEqual([['a'], true, null]);
  });
});
