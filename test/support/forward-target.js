// A mock compositor with only the globals that a forwarder needs. It records the requests that it gets.
import { readSync } from 'node:fs';
import { codeName, evdev } from 'evseat';
import { WaylandServer } from 'evseat/wayland';

const POINTER_REQUESTS = [
  'motion',
  'motion_absolute',
  'axis',
  'axis_discrete',
  'axis_stop',
  'axis_source',
  'frame',
];

export function forwardTarget(socket) {
  const display = new WaylandServer({ socket });
  const target = {
    display,
    /** The key and button events, as strings such as `KEY_A down`. */
    presses: [],
    /** Every other pointer request, as its name and arguments. */
    pointer: [],
    /** The texts of the keymaps. */
    keymaps: [],
    /** The latest modifier masks and group: [depressed, latched, locked, group]. */
    modifiers: null,
  };
  const press = (time, code, state) =>
    target.presses.push(`${codeName(evdev.EV_KEY, code)} ${state ? 'down' : 'up'}`);
  const keyboardRequests = {
    key: press,
    keymap(format, fd, size) {
      const text = Buffer.alloc(size - 1);
      readSync(fd, text, 0, text.length, 0);
      target.keymaps.push(text.toString());
    },
    modifiers(...masks) {
      target.modifiers = masks;
    },
  };
  const pointerRequests = Object.fromEntries(
    POINTER_REQUESTS.map((name) => [name, (...values) => target.pointer.push([name, ...values])]),
  );
  display.addGlobal('wl_seat', 1, (seat) => target.onSeat?.(seat));
  display.addGlobal('zwlr_virtual_pointer_manager_v1', 1, (manager) =>
    manager.handle({
      create_virtual_pointer: (seat, pointer) => pointer.handle({ ...pointerRequests, button: press }),
    }),
  );
  display.addGlobal('zwp_virtual_keyboard_manager_v1', 1, (manager) =>
    manager.handle({ create_virtual_keyboard: (seat, keyboard) => keyboard.handle(keyboardRequests) }),
  );
  return target;
}
