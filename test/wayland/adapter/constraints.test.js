import { expect, test } from 'vitest';
import { serveRegion } from '../../../src/wayland/index.js';
import { keyboard } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { BTN_LEFT, Desktop } from './desktop.js';

const [ONCE, PERSISTENT] = [1, 2];

/** The right window has the keyboard, and the cursor at 100, 250. */
function game() {
  const desktop = new Desktop({ inputRegion: ({ box }) => [{ ...box, x: 0, y: 0 }] });
  const { b, right } = desktop;
  const hand = desktop.plugMouse().move(100, 0);
  desktop.focus(right);
  desktop.take();
  const manager = b.bind('zwp_pointer_constraints_v1');
  const constrain = (kind, region = null, lifetime = ONCE, surface = right) =>
    manager.request(`${kind}_pointer`, surface, b.newest('pointer'), region, lifetime);
  const regionOf = (...boxes) => {
    const region = b.create('wl_region');
    serveRegion(region);
    for (const box of boxes) region.request('add', ...box);
    return region;
  };
  return { desktop, hand, constrain, regionOf };
}

test('a locked pointer has relative motion and buttons, and stays where it is', () => {
  const { desktop, hand, constrain } = game();
  desktop.b
    .bind('zwp_relative_pointer_manager_v1')
    .request('get_relative_pointer', desktop.b.newest('pointer'));
  const lock = constrain('lock');
  desktop.sent('b locked_pointer.locked');
  hand.move(-300, 4);
  desktop.sentUnframed(expect.stringMatching(/relative_motion 1 \d+ -300 4 -300 4$/));
  hand.press('BTN_LEFT');
  desktop.move(desktop.right, 10, 0);
  desktop.sentUnframed(`b pointer.button SERIAL NOW ${BTN_LEFT} 1`);
  expect(desktop.seat.cursor).toMatchObject({ x: 600, y: 250, locked: false });
  lock.destroy();
  desktop.sentUnframed('b pointer.motion NOW 90 250');
  hand.move(1, 0);
  expect(desktop.seat.cursor.x).toBe(601);
});

test.each([
  [[20, 30], true, ['b pointer.motion NOW 20 30']],
  [[-50, 30], true, ['b pointer.motion NOW 0 30']],
  [[20, 30], false, []],
])(
  'the hint %j, committed: %s, moves the cursor within the surface when the lock goes',
  (hint, commits, lines) => {
    const { desktop, constrain } = game();
    desktop.move(desktop.right, 0, 10);
    const lock = constrain('lock');
    desktop.take();
    lock.request('set_cursor_position_hint', ...hint);
    desktop.adapter.commit(commits ? desktop.right : desktop.left);
    lock.destroy();
    desktop.sentUnframed(...lines);
  },
);

test('a constraint waits until the pointer is in its region, as that was when it was asked for', () => {
  const { desktop, hand, constrain, regionOf } = game();
  const region = regionOf([200, 0, 100, 500], [0, 0, 10, 10]);
  constrain('lock', region);
  region.request('add', 0, 0, 500, 500);
  hand.move(99, 0);
  expect(desktop.take(/locked/)).toEqual([]);
  hand.move(1, 0);
  expect(desktop.take(/locked/)).toEqual(['b locked_pointer.locked']);
});

test('a confined pointer slides along the edge of its region, and passes under other windows', () => {
  const { desktop, hand, constrain, regionOf } = game();
  desktop.open(desktop.a, 'panel', { x: 500, y: 260, width: 500, height: 20 });
  constrain('confine', regionOf([-100, 200, 300, 100]));
  desktop.sent('b confined_pointer.confined');
  hand.move(-300, 20);
  desktop.sentUnframed('b pointer.motion NOW 0 270');
  hand.move(400, 400);
  desktop.sentUnframed('b pointer.motion NOW 200 300');
});

test('a new region takes effect with the commit: it pulls a confined pointer in, and an empty one frees it', () => {
  const { desktop, constrain, regionOf } = game();
  const confinement = constrain('confine');
  desktop.take();
  confinement.request('set_region', regionOf([300, 0, 100, 500]));
  desktop.adapter.refocus();
  desktop.sent();
  desktop.adapter.commit(desktop.right);
  desktop.sentUnframed('b pointer.motion NOW 300 250');
  confinement.request('set_region', regionOf());
  desktop.adapter.commit(desktop.right);
  desktop.sent('b confined_pointer.unconfined');
});

test('a lock ends when its region no longer has the pointer', () => {
  const { desktop, constrain, regionOf } = game();
  constrain('lock').request('set_region', regionOf([300, 0, 100, 500]));
  desktop.adapter.commit(desktop.right);
  desktop.sent('b locked_pointer.locked', 'b locked_pointer.unlocked');
});

test.each([
  [ONCE, []],
  [PERSISTENT, ['b locked_pointer.locked']],
])(
  'a lock of lifetime %i ends when another client gets the keyboard, and then gets %j',
  (lifetime, lines) => {
    const { desktop, hand, constrain } = game();
    constrain('lock', null, lifetime);
    desktop.take();
    desktop.focus(desktop.left);
    hand.move(5, 0);
    desktop.sentUnframed('b locked_pointer.unlocked', 'b pointer.motion NOW 105 250');
    desktop.focus(null);
    desktop.sent(...lines);
  },
);

test.runIf(hasKeymaps)('a key that finds the focus changed ends a lock', () => {
  const { desktop, constrain } = game();
  const keys = desktop.rig.add(keyboard);
  constrain('lock');
  desktop.take();
  desktop.focused = desktop.left;
  keys.press('KEY_A');
  desktop.sent('b locked_pointer.unlocked');
});

test.each([
  ['pointer', ['b locked_pointer.unlocked', 'b pointer.leave SERIAL right']],
  ['keyboard', ['b locked_pointer.unlocked']],
])('a grab of the %s ends a lock', (kind, lines) => {
  const { desktop, hand, constrain } = game();
  constrain('lock');
  desktop.take();
  desktop.seat.grab([kind]);
  desktop.sentUnframed(...lines);
  hand.move(5, 0);
  expect(desktop.seat.cursor.x).toBe(605);
});

test('a window that opens over a locked pointer ends the lock', () => {
  const { desktop, constrain } = game();
  constrain('lock');
  desktop.take();
  desktop.open(desktop.a, 'dialog', { x: 550, y: 200, width: 100, height: 100 });
  desktop.adapter.refocus();
  desktop.sentUnframed(
    'b locked_pointer.unlocked',
    'b pointer.leave SERIAL right',
    'a pointer.enter SERIAL dialog 50 50',
  );
});

test('a lock on a surface that is destroyed holds the cursor no more', () => {
  const { desktop, hand, constrain } = game();
  constrain('lock');
  desktop.right.destroy();
  hand.move(-200, 0);
  expect(desktop.take(/enter/)).toEqual(['a pointer.enter SERIAL left 400 250']);
});

test('a surface has one constraint at a time, and one that is over or elsewhere leaves it alone', () => {
  const { desktop, hand, constrain } = game();
  const spent = constrain('lock');
  desktop.focus(desktop.left);
  desktop.focus(desktop.right);
  constrain('confine').destroy();
  constrain('lock');
  desktop.take();
  spent.destroy();
  constrain('lock', null, ONCE, desktop.b.create('wl_surface')).destroy();
  hand.move(5, 0);
  constrain('confine');
  desktop.sent('b pointer_constraints error 1: the surface has a pointer constraint already');
});

test('a pen is confined too, and its client hears of it only as a tool', () => {
  const { desktop, constrain } = game();
  const pen = desktop.plugTablet([desktop.b]);
  constrain('confine');
  pen.enter(50, 50);
  expect(desktop.take(/motion/)).toEqual(['b tool.motion 0 200']);
});
