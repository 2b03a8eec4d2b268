// Tests the adapter when something optional is missing: a hook, postError, a focus or a device.
import { expect, test } from 'vitest';
import { keyboard, pad, touchscreen } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { Desktop } from './desktop.js';

test('invalid requests are ignored if the protocol library has no postError', () => {
  const shapes = [];
  const desktop = new Desktop({
    setCursorShape: (shape) => shapes.push(shape),
    inputRegion: () => [],
    allowsInhibitor: () => false,
  });
  desktop.plugMouse();
  const { b, right } = desktop;
  const pointer = b.newest('pointer');
  const twice = (object, ...request) => {
    object.postError = undefined;
    object.request(...request);
    object.request(...request);
  };
  twice(b.bind('zwp_pointer_constraints_v1'), 'lock_pointer', right, pointer, null, 1);
  twice(b.bind('zwp_keyboard_shortcuts_inhibit_manager_v1'), 'inhibit_shortcuts', right, b.newest('seat'));
  twice(
    b.bind('wp_cursor_shape_manager_v1').request('get_pointer', pointer),
    'set_shape',
    b.last('enter')[0],
    0,
  );
  expect([desktop.take(), shapes]).toEqual([[], []]);
});

test('set_cursor has no effect if the scene has no cursor hooks', () => {
  const desktop = new Desktop();
  const user = desktop.plugMouse();
  desktop.b.newest('pointer').request('set_cursor', desktop.b.last('enter')[0], null, 0, 0);
  user.move(-10, 0);
  desktop.expectSentIgnoringFrames('b pointer.leave SERIAL right', 'a pointer.enter SERIAL left 490 250');
});

test.runIf(hasKeymaps)(
  'with no surfaces, held input is tracked but sent to no client, also during a grab',
  () => {
    const desktop = new Desktop();
    desktop.windows.length = 0;
    desktop.focused = null;
    const user = desktop.plugMouse();
    const keys = desktop.plug(keyboard, 'keyboard');
    const fingers = desktop.plug(touchscreen, 'touch');
    const buttons = desktop.rig.add(pad);
    const pen = desktop.plugTablet();
    const act = () => {
      user.release('BTN_LEFT').move(1, 0).press('BTN_LEFT');
      keys.release('KEY_A').press('KEY_A');
      fingers.rest(500).down([10, 10]).move(1, 0, 10);
      expect(desktop.seat.touches).toMatchObject([{ surface: null }]);
      fingers.up();
      pen.enter(150, 50).press(1);
      expect(desktop.seat.tools).toMatchObject([{ surface: null, tipDown: true, buttons: [] }]);
      pen.press(0).leave();
      buttons.click('BTN_0');
    };
    act();
    expect(desktop.seat.findPress(desktop.serial)).toBe(null);
    desktop.seat.grab(['pointer', 'touch', 'tool', 'keyboard'], { allows: () => expect.unreachable() });
    act();
    desktop.expectSent();
    const { pointerFocus, keyboardFocus, heldButtons, heldKeys } = desktop.seat;
    expect([pointerFocus, keyboardFocus, heldButtons, heldKeys]).toEqual([null, null, [272], [30]]);
  },
);

test('a grab without callbacks still takes pen and touch input, and can be ended', () => {
  const desktop = new Desktop();
  const fingers = desktop.plug(touchscreen, 'touch');
  const pen = desktop.plugTablet();
  const grab = desktop.seat.grab(['touch', 'tool']);
  fingers.down([10, 10]).move(5, 0, 10).up();
  pen.enter(150, 50).at(160, 50).leave();
  expect(desktop.take(/touch|tool/)).toEqual([]);
  grab.end();
  fingers.rest(500).down([10, 10]);
  expect(desktop.take(/touch.down/).length).toBe(1);
});
