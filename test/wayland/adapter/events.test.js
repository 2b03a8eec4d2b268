import { expect, test } from 'vitest';
import { keyboard, mouse, withUdev } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { Desktop } from './desktop.js';

/** Adds a line for each focus event among the clients' messages. */
function logFocus(desktop, name) {
  desktop.adapter.on(name, ({ previous, surface }, seat) =>
    desktop.lines.push(`${seat.name}: ${previous?.label} to ${surface?.label}`),
  );
}

test.runIf(hasKeymaps)('keyboard-focus comes between leave and enter, also for a grab', () => {
  const desktop = new Desktop();
  desktop.plug(keyboard, 'keyboard');
  logFocus(desktop, 'keyboard-focus');
  desktop.focus(desktop.right);
  desktop.adapter.refocus();
  desktop.seat.grab(['keyboard']).end();
  desktop.right.destroy();
  desktop.focus(desktop.left);
  expect(desktop.take(/leave|enter| to /)).toEqual([
    'a keyboard.leave SERIAL left',
    'default: left to right',
    'b keyboard.enter SERIAL right []',
    'b keyboard.leave SERIAL right',
    'default: right to undefined',
    'default: undefined to right',
    'b keyboard.enter SERIAL right []',
    'default: undefined to left',
    'a keyboard.enter SERIAL left []',
  ]);
});

test.runIf(hasKeymaps)('if a listener moves the focus again, the surface in between gets nothing', () => {
  const desktop = new Desktop();
  desktop.plug(keyboard, 'keyboard');
  desktop.adapter.once('keyboard-focus', () => desktop.focus(desktop.left));
  desktop.focus(desktop.right);
  expect(desktop.take(/leave|enter/)).toEqual([
    'a keyboard.leave SERIAL left',
    'a keyboard.enter SERIAL left []',
  ]);
});

test('pointer-focus comes after enter, once for each change', () => {
  const desktop = new Desktop();
  const user = desktop.plugMouse();
  logFocus(desktop, 'pointer-focus');
  user.move(-10, 0).move(-10, 0);
  desktop.expectSentIgnoringFrames(
    'b pointer.leave SERIAL right',
    'a pointer.enter SERIAL left 490 250',
    'default: right to left',
    'a pointer.motion NOW 480 250',
  );
});

test('pointer-constraint reports the start and the end of a lock and of a confinement', () => {
  const desktop = new Desktop({ inputRegion: ({ box }) => [{ ...box, x: 0, y: 0 }] });
  const { b, right } = desktop;
  const user = desktop.plugMouse();
  const seen = [];
  desktop.adapter.on('pointer-constraint', (constraint, seat) => {
    expect(seat.pointerConstraint).toBe(constraint);
    seen.push(constraint && `${constraint.kind} ${constraint.surface.label}`);
  });
  const constrain = (kind) =>
    b.bind('zwp_pointer_constraints_v1').request(`${kind}_pointer`, right, b.newest('pointer'), null, 1);
  const lock = constrain('lock');
  expect(seen).toEqual([]);
  desktop.focus(right);
  user.move(5, 0);
  lock.destroy();
  constrain('confine');
  desktop.focus(desktop.left);
  expect(seen).toEqual(['lock right', null, 'confine right', null]);
});

test('seat-added and seat-removed follow adapter.seats, which a suspend does not change', () => {
  const { adapter, input, rig } = new Desktop();
  const seen = [];
  for (const name of ['seat-added', 'seat-removed']) {
    adapter.on(name, (seat) => seen.push([name, seat.name, adapter.seats.includes(seat)]));
  }
  rig.add(mouse);
  const { hardware } = rig.add(withUdev(mouse, { WL_SEAT: 'second' }));
  input.suspend();
  input.resume();
  hardware.unplug();
  expect(seen).toEqual([
    ['seat-added', 'second', true],
    ['seat-removed', 'second', false],
  ]);
});
