// The adapter when something optional is not there: a hook, a library's postError, a focus or a device.
import { expect, test } from 'vitest';
import { keyboard, pad, touchscreen } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { Desktop } from './desktop.js';

test('with a library that has no postError, forbidden requests are passed over', () => {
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

test("with no hooks for the cursor's picture, a client's choice changes nothing", () => {
  const desktop = new Desktop();
  const hand = desktop.plugMouse();
  desktop.b.newest('pointer').request('set_cursor', desktop.b.last('enter')[0], null, 0, 0);
  hand.move(-10, 0);
  desktop.sentUnframed('b pointer.leave SERIAL right', 'a pointer.enter SERIAL left 490 250');
});

test.runIf(hasKeymaps)('with no surface anywhere, input is held but reaches nobody, under a grab too', () => {
  const desktop = new Desktop();
  desktop.windows.length = 0;
  desktop.focused = null;
  const hand = desktop.plugMouse();
  const keys = desktop.plug(keyboard, 'keyboard');
  const fingers = desktop.plug(touchscreen, 'touch');
  const buttons = desktop.rig.add(pad);
  const pen = desktop.plugTablet();
  const act = () => {
    hand.release('BTN_LEFT').move(1, 0).press('BTN_LEFT');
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
  desktop.sent();
  const { pointerFocus, keyboardFocus, heldButtons, heldKeys } = desktop.seat;
  expect([pointerFocus, keyboardFocus, heldButtons, heldKeys]).toEqual([null, null, [272], [30]]);
});

test('a grab gets the pen and the fingers that it has no callbacks for, and ends without one', () => {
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
