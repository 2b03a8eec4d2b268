import { expect, test } from 'vitest';
import { keyboard, mouse, touchscreen, withUdev } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { Desktop } from './desktop.js';

/** Each of these gives input to the left window, and is listed with the messages whose serials count. */
test.runIf(hasKeymaps).each([
  ['a key', (desktop) => desktop.plug(keyboard, 'keyboard').click('KEY_C'), ['enter', 'key', 'key']],
  ['a click', (desktop) => desktop.plugMouse().move(-100, 0).click('BTN_LEFT'), ['button', 'button']],
  ['a tap', (desktop) => desktop.plug(touchscreen, 'touch').tap([50, 50]), ['down', 'up']],
  [
    'a pen',
    (desktop) => desktop.plugTablet().enter(50, 50).press(1).press(0).set({ BTN_STYLUS: 1 }).leave(),
    ['down', 'button', 'button'],
  ],
])('the serials of %s are recent input of its client and its seat only', (_, act, expected) => {
  const desktop = new Desktop();
  const { a, b, seat } = desktop;
  desktop.rig.add(withUdev(mouse, { WL_SEAT: 'second' }));
  // Clients bind the newest wl_seat.
  desktop.globals.reverse();
  act(desktop);
  const accepted = (on, client) =>
    a.messages.filter(({ args }) => on.isRecentInput(args[0], client)).map(({ name }) => name);
  expect(accepted(seat, a)).toEqual(expected);
  expect([accepted(seat, b), accepted(desktop.adapter.seats[1], a)]).toEqual([[], []]);
});

test('a serial is recent for 10 s or maxAge, even if its surface is gone, and for as long as it is held', () => {
  const desktop = new Desktop();
  const { b, seat, rig } = desktop;
  const user = desktop.plugMouse().press('BTN_LEFT');
  const [press] = b.last('button');
  rig.wait(60_000);
  expect(seat.isRecentInput(press, b)).toBe(true);
  user.release('BTN_LEFT');
  const [release] = b.last('button');
  desktop.right.destroy();
  rig.wait(9000);
  expect([press, release].map((serial) => seat.isRecentInput(serial, b))).toEqual([false, true]);
  expect(seat.isRecentInput(release, b, 5000)).toBe(false);
  rig.wait(2000);
  expect([seat.isRecentInput(release, b), seat.isRecentInput(release, b, Infinity)]).toEqual([false, true]);
  expect(seat.isRecentInput(release + 1000, b, Infinity)).toBe(false);
});

test("only a client's latest 256 serials are kept", () => {
  const desktop = new Desktop();
  const user = desktop.plugMouse();
  for (let clicks = 0; clicks < 130; clicks++) user.click('BTN_LEFT');
  const serials = desktop.b.messages.filter(({ name }) => name === 'button').map(({ args }) => args[0]);
  expect(serials.filter((serial) => desktop.seat.isRecentInput(serial, desktop.b, Infinity))).toEqual(
    serials.slice(4),
  );
});
