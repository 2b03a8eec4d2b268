// Tests errors in the compositor's callbacks. random.test.js throws from all of them at random.
import { expect, test } from 'vitest';
import { keyboard } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { BTN_LEFT, Desktop } from './desktop.js';

function fail() {
  throw new Error('a bug');
}

test.runIf(hasKeymaps)('if keyboardFocus throws, the focus stays and gets the release', () => {
  const desktop = new Desktop();
  const keys = desktop.plug(keyboard, 'keyboard').press('KEY_LEFTCTRL');
  desktop.take();
  desktop.scene.keyboardFocus = fail;
  expect(() => keys.release('KEY_LEFTCTRL')).toThrow('a bug');
  desktop.expectSent('a keyboard.key SERIAL NOW 29 0', 'a keyboard.modifiers SERIAL 0 0 0 0');
});

test.each(['surfaceAt', 'originOf'])('if %s throws, the pressed surface gets the release', (name) => {
  const desktop = new Desktop();
  const user = desktop.plugMouse().press('BTN_LEFT');
  desktop.input.on('error', () => {});
  desktop.take();
  desktop.scene[name] = fail;
  user.release('BTN_LEFT');
  expect(desktop.take(/button/)).toEqual([`b pointer.button SERIAL NOW ${BTN_LEFT} 0`]);
});

test.runIf(hasKeymaps)('refocus finishes its work, and then throws the error to its caller', () => {
  const desktop = new Desktop();
  desktop.plug(keyboard, 'keyboard');
  desktop.adapter.on('keyboard-focus', fail);
  expect(() => desktop.focus(desktop.right)).toThrow('a bug');
  expect(desktop.take(/enter/)).toEqual(['b keyboard.enter SERIAL right []']);
});

test('grab returns the grab even if a callback throws, and the error comes later', () => {
  const desktop = new Desktop();
  desktop.plugMouse();
  const grab = desktop.seat.grab(['pointer'], { allows: fail });
  expect(desktop.seat.pointerFocus).toBe(null);
  expect(() => grab.end()).toThrow();
  expect(desktop.seat.pointerFocus).toBe(desktop.right);
});

test("if a listener of the cursor throws, a pen's tip still lifts", () => {
  const desktop = new Desktop();
  const pen = desktop.plugTablet().enter(50, 50).press(1);
  desktop.seat.cursor.on('move', fail);
  expect(() => pen.set({ ABS_X: 6000, ABS_PRESSURE: 0, BTN_TOUCH: 0 })).toThrow('a bug');
  expect(desktop.take(/tool.up/)).toEqual(['a tool.up']);
});
