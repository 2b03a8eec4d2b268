import { expect, test } from 'vitest';
import { serveRegion } from '../../../src/wayland/index.js';
import { keyboard } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { BTN_LEFT, Desktop } from './desktop.js';

const [ONCE, PERSISTENT] = [1, 2];

/** The right window has the keyboard focus, and the cursor is at (100, 250) within it. */
function setUpConstraints() {
  const desktop = new Desktop({ inputRegion: ({ box }) => [{ ...box, x: 0, y: 0 }] });
  const { b, right } = desktop;
  const user = desktop.plugMouse().move(100, 0);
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
  return { desktop, user, constrain, regionOf };
}

test('a locked pointer sends relative motion and buttons, and does not move', () => {
  const { desktop, user, constrain } = setUpConstraints();
  desktop.b
    .bind('zwp_relative_pointer_manager_v1')
    .request('get_relative_pointer', desktop.b.newest('pointer'));
  const lock = constrain('lock');
  desktop.expectSent('b locked_pointer.locked');
  user.move(-300, 4);
  desktop.expectSentIgnoringFrames(expect.stringMatching(/relative_motion 1 \d+ -300 4 -300 4$/));
  user.press('BTN_LEFT');
  desktop.move(desktop.right, 10, 0);
  desktop.expectSentIgnoringFrames(`b pointer.button SERIAL NOW ${BTN_LEFT} 1`);
  expect(desktop.seat.cursor).toMatchObject({ x: 600, y: 250, locked: true });
  lock.destroy();
  desktop.expectSentIgnoringFrames('b pointer.motion NOW 90 250');
  user.move(1, 0);
  expect(desktop.seat.cursor.x).toBe(601);
});

test("cursor.locked is true only during a lock, and a client's lock is not saved", () => {
  const { desktop, constrain } = setUpConstraints();
  const { cursor } = desktop.seat;
  const confinement = constrain('confine');
  expect(cursor.locked).toBe(false);
  confinement.destroy();
  constrain('lock');
  cursor.restore(cursor.save());
  expect(cursor.locked).toBe(true);
  desktop.right.destroy();
  expect(cursor.locked).toBe(false);
});

test.each([
  ['a committed hint moves the cursor', [20, 30], true, ['b pointer.motion NOW 20 30']],
  ['a hint outside the surface is clamped to it', [-50, 30], true, ['b pointer.motion NOW 0 30']],
  ['an uncommitted hint is ignored', [20, 30], false, []],
])('when a lock is destroyed, %s', (_, hint, commits, lines) => {
  const { desktop, constrain } = setUpConstraints();
  desktop.move(desktop.right, 0, 10);
  const lock = constrain('lock');
  desktop.take();
  lock.request('set_cursor_position_hint', ...hint);
  desktop.adapter.commit(commits ? desktop.right : desktop.left);
  lock.destroy();
  desktop.expectSentIgnoringFrames(...lines);
});

test('a constraint waits for the pointer to enter its region, which is copied at the request', () => {
  const { desktop, user, constrain, regionOf } = setUpConstraints();
  const region = regionOf([200, 0, 100, 500], [0, 0, 10, 10]);
  constrain('lock', region);
  region.request('add', 0, 0, 500, 500);
  user.move(99, 0);
  expect(desktop.take(/locked/)).toEqual([]);
  user.move(1, 0);
  expect(desktop.take(/locked/)).toEqual(['b locked_pointer.locked']);
});

test('a confined pointer slides along the edge of its region, and does not enter overlapping windows', () => {
  const { desktop, user, constrain, regionOf } = setUpConstraints();
  desktop.open(desktop.a, 'panel', { x: 500, y: 260, width: 500, height: 20 });
  constrain('confine', regionOf([-100, 200, 300, 100]));
  desktop.expectSent('b confined_pointer.confined');
  user.move(-300, 20);
  desktop.expectSentIgnoringFrames('b pointer.motion NOW 0 270');
  user.move(400, 400);
  desktop.expectSentIgnoringFrames('b pointer.motion NOW 200 300');
});

test('a new region applies on commit: a confined pointer moves into it, and an empty one ends it', () => {
  const { desktop, constrain, regionOf } = setUpConstraints();
  const confinement = constrain('confine');
  desktop.take();
  confinement.request('set_region', regionOf([300, 0, 100, 500]));
  desktop.adapter.refocus();
  desktop.expectSent();
  desktop.adapter.commit(desktop.right);
  desktop.expectSentIgnoringFrames('b pointer.motion NOW 300 250');
  confinement.request('set_region', regionOf());
  desktop.adapter.commit(desktop.right);
  desktop.expectSent('b confined_pointer.unconfined');
});

test('a lock ends when its region no longer contains the pointer', () => {
  const { desktop, constrain, regionOf } = setUpConstraints();
  constrain('lock').request('set_region', regionOf([300, 0, 100, 500]));
  desktop.adapter.commit(desktop.right);
  desktop.expectSent('b locked_pointer.locked', 'b locked_pointer.unlocked');
});

test.each([
  ['a one-shot lock', 'does not resume', ONCE, []],
  ['a persistent lock', 'resumes afterwards', PERSISTENT, ['b locked_pointer.locked']],
])('%s ends when another client gets the keyboard focus, and %s', (_lock, _outcome, lifetime, lines) => {
  const { desktop, user, constrain } = setUpConstraints();
  constrain('lock', null, lifetime);
  desktop.take();
  desktop.focus(desktop.left);
  user.move(5, 0);
  desktop.expectSentIgnoringFrames('b locked_pointer.unlocked', 'b pointer.motion NOW 105 250');
  desktop.focus(null);
  desktop.expectSent(...lines);
});

test.runIf(hasKeymaps)('a lock ends when a key press reveals that the focus has changed', () => {
  const { desktop, constrain } = setUpConstraints();
  const keys = desktop.rig.add(keyboard);
  constrain('lock');
  desktop.take();
  desktop.focused = desktop.left;
  keys.press('KEY_A');
  desktop.expectSent('b locked_pointer.unlocked');
});

test.each([
  ['pointer', ['b locked_pointer.unlocked', 'b pointer.leave SERIAL right']],
  ['keyboard', ['b locked_pointer.unlocked']],
])('a grab of the %s ends a lock', (kind, lines) => {
  const { desktop, user, constrain } = setUpConstraints();
  constrain('lock');
  desktop.take();
  desktop.seat.grab([kind]);
  desktop.expectSentIgnoringFrames(...lines);
  user.move(5, 0);
  expect(desktop.seat.cursor.x).toBe(605);
});

test('a window that opens over a locked pointer ends the lock', () => {
  const { desktop, constrain } = setUpConstraints();
  constrain('lock');
  desktop.take();
  desktop.open(desktop.a, 'dialog', { x: 550, y: 200, width: 100, height: 100 });
  desktop.adapter.refocus();
  desktop.expectSentIgnoringFrames(
    'b locked_pointer.unlocked',
    'b pointer.leave SERIAL right',
    'a pointer.enter SERIAL dialog 50 50',
  );
});

test('a lock on a destroyed surface no longer holds the cursor', () => {
  const { desktop, user, constrain } = setUpConstraints();
  constrain('lock');
  desktop.right.destroy();
  user.move(-200, 0);
  expect(desktop.take(/enter/)).toEqual(['a pointer.enter SERIAL left 400 250']);
});

test('a surface has one constraint at a time, which destroying an ended or unrelated one does not affect', () => {
  const { desktop, user, constrain } = setUpConstraints();
  const ended = constrain('lock');
  desktop.focus(desktop.left);
  desktop.focus(desktop.right);
  constrain('confine').destroy();
  constrain('lock');
  desktop.take();
  ended.destroy();
  constrain('lock', null, ONCE, desktop.b.create('wl_surface')).destroy();
  user.move(5, 0);
  constrain('confine');
  desktop.expectSent('b pointer_constraints error 1: the surface already has a pointer constraint');
});

test('a pen is confined too, and its client gets only tablet tool motion', () => {
  const { desktop, constrain } = setUpConstraints();
  const pen = desktop.plugTablet([desktop.b]);
  constrain('confine');
  pen.enter(50, 50);
  expect(desktop.take(/motion/)).toEqual(['b tool.motion 0 200']);
});
