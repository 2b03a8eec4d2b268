import { describe, expect, test } from 'vitest';
import { clickpad, mouse, palmScreen, withUdev } from '../../support/devices.js';
import { BTN_LEFT, Desktop } from './desktop.js';

function pressOnRightWindow(hooks) {
  const desktop = new Desktop(hooks);
  const user = desktop.plugMouse().move(100, 0).press('BTN_LEFT');
  desktop.take();
  return { desktop, user };
}

test('during a window move, the client gets leave and the grab gets the motion, until the release', () => {
  const { desktop, user } = pressOnRightWindow();
  desktop.scene.takeMotion = () => expect.unreachable();
  const seen = [];
  const [serial] = desktop.b.last('button');
  const grab = desktop.seat.grab(['pointer'], {
    untilReleased: true,
    onMove: ({ dx, dy }) => desktop.move(desktop.right, dx, dy),
    onEvent: ({ type }, seat) => seen.push([type, seat.cursor.x]),
    onEnd: (reason) => seen.push(reason),
  });
  desktop.expectSent('b pointer.leave SERIAL right', 'b pointer.frame');
  expect(desktop.seat.findPress(serial)).toBe(null);
  user.move(-30, 10).turn({ REL_WHEEL: 1 });
  desktop.expectSent();
  user.release('BTN_LEFT');
  desktop.expectSentIgnoringFrames('b pointer.enter SERIAL right 100 250');
  grab.end();
  expect([desktop.right.box, grab.active]).toMatchObject([{ x: 470, y: 10 }, false]);
  expect(seen).toEqual([
    ['pointer-motion', 570],
    ['pointer-scroll', 570],
    ['pointer-button', 570],
    'released',
  ]);
});

test('a grab that a hook starts takes the press, whatever the hook returns', () => {
  const desktop = new Desktop({
    takeButton: (_, seat) => void seat.grab(['pointer'], { untilReleased: true }),
  });
  desktop.plugMouse().press('BTN_LEFT').move(5, 0).release('BTN_LEFT');
  desktop.expectSentIgnoringFrames('b pointer.leave SERIAL right', 'b pointer.enter SERIAL right 5 250');
});

test('a lock ends the implicit grab, and only the lock screen gets input', () => {
  const { desktop, user } = pressOnRightWindow();
  const screen = desktop.open(desktop.a, 'lock', { x: 0, y: 0, width: 1000, height: 500 });
  const lock = desktop.adapter.grab(['pointer', 'keyboard'], { allows: (surface) => surface === screen });
  desktop.expectSentIgnoringFrames('b pointer.leave SERIAL right', 'a pointer.enter SERIAL lock 600 250');
  user.release('BTN_LEFT').press('BTN_LEFT');
  desktop.expectSentIgnoringFrames(`a pointer.button SERIAL NOW ${BTN_LEFT} 1`);
  user.release('BTN_LEFT');
  desktop.take();
  desktop.windows.pop();
  user.move(1, 0).click('BTN_RIGHT');
  desktop.expectSentIgnoringFrames('a pointer.leave SERIAL lock');
  lock.end();
  desktop.expectSentIgnoringFrames('b pointer.enter SERIAL right 101 250');
});

test("a popup's grab lets a held button move into the menu, and receives a click outside it", () => {
  const { desktop, user } = pressOnRightWindow();
  desktop.open(desktop.b, 'menu', { x: 610, y: 200, width: 100, height: 100 });
  const popup = desktop.seat.grab(['pointer'], {
    allows: ({ client }) => client === desktop.b,
    onEvent: ({ pressed }) => pressed && popup.end(),
  });
  desktop.expectSent();
  user.move(20, 0).release('BTN_LEFT');
  desktop.expectSentIgnoringFrames(
    'b pointer.leave SERIAL right',
    'b pointer.enter SERIAL menu 10 50',
    `b pointer.button SERIAL NOW ${BTN_LEFT} 0`,
  );
  user.move(-200, 0);
  desktop.expectSentIgnoringFrames('b pointer.leave SERIAL menu');
  user.click('BTN_LEFT');
  desktop.expectSentIgnoringFrames('a pointer.enter SERIAL left 420 250');
});

test('a release is not sent to a different client from its press', () => {
  const { desktop, user } = pressOnRightWindow();
  desktop.seat.grab(['pointer'], { allows: () => true });
  user.move(-200, 0).release('BTN_LEFT');
  desktop.expectSentIgnoringFrames('b pointer.leave SERIAL right', 'a pointer.enter SERIAL left 400 250');
});

test('a newer grab cannot allow what an older one blocks, and the newest blocking grab gets the event', () => {
  const desktop = new Desktop();
  const user = desktop.plugMouse();
  const seen = [];
  const grab = (name, allows) => desktop.seat.grab(['pointer'], { allows, onMove: () => seen.push(name) });
  const lock = grab('lock');
  grab('popup', (surface) => surface === desktop.right);
  user.move(1, 0).move(-10, 0).move(20, 0);
  desktop.expectSentIgnoringFrames('b pointer.leave SERIAL right');
  expect(seen).toEqual(['lock', 'popup', 'lock']);
  lock.end();
  desktop.expectSentIgnoringFrames('b pointer.enter SERIAL right 11 250');
});

test('a move is interrupted only by a grab of the same kind on the same seat', () => {
  const { desktop } = pressOnRightWindow();
  desktop.rig.add(withUdev(mouse, { WL_SEAT: 'second' }));
  const reasons = [];
  const move = () =>
    desktop.seat.grab(['pointer', 'tool'], { untilReleased: true, onEnd: (reason) => reasons.push(reason) });
  move();
  desktop.seat.grab(['keyboard']);
  desktop.adapter.seats[1].grab(['pointer']);
  expect(reasons).toEqual([]);
  move();
  desktop.adapter.grab(['pointer', 'touch'], { onEnd: (reason) => reasons.push(reason) }).end();
  expect(reasons).toEqual(['interrupted', 'interrupted', 'ended']);
});

test('a grab of other kinds, or of another seat, leaves a drag alone', () => {
  const { desktop, user } = pressOnRightWindow();
  desktop.rig.add(withUdev(mouse, { WL_SEAT: 'second' }));
  desktop.seat.grab(['touch', 'tool', 'keyboard']);
  desktop.adapter.seats[1].grab(['pointer']);
  user.move(-200, 0);
  desktop.expectSentIgnoringFrames('b pointer.motion NOW -100 250');
});

test('a grab of all seats lasts through a suspend, and applies to a seat that is added later', () => {
  const desktop = new Desktop();
  desktop.plugMouse();
  const seen = [];
  desktop.adapter.grab(['pointer'], { onMove: (_, seat) => seen.push(seat.name) });
  desktop.input.suspend();
  desktop.input.resume();
  desktop.plugMouse().move(5, 0);
  desktop.plug(withUdev(mouse, { WL_SEAT: 'second' }), 'pointer').move(5, 0);
  expect([seen, desktop.adapter.seats.map(({ pointerFocus }) => pointerFocus)]).toEqual([
    ['default', 'second'],
    [null, null],
  ]);
});

test('an untilReleased grab of all seats waits for every seat to release', () => {
  const { desktop, user } = pressOnRightWindow();
  const other = desktop.rig.add(withUdev(mouse, { WL_SEAT: 'second' }));
  const grab = desktop.adapter.grab(['pointer'], { untilReleased: true });
  other.click('BTN_LEFT');
  expect(grab.active).toBe(true);
  user.release('BTN_LEFT');
  expect(grab.active).toBe(false);
});

test('an untilReleased grab that starts with nothing held gets no event', () => {
  const desktop = new Desktop();
  const user = desktop.plugMouse();
  desktop.seat.grab(['pointer'], { untilReleased: true, onEvent: () => expect.unreachable() });
  user.press('BTN_LEFT');
  expect(desktop.take(/button/)).toEqual([`b pointer.button SERIAL NOW ${BTN_LEFT} 1`]);
});

test('a grab that ends in onMove gets no onEvent, and input returns to clients even if onEnd throws', () => {
  const desktop = new Desktop();
  const user = desktop.plugMouse();
  const first = desktop.seat.grab(['pointer'], {
    onMove: () => first.end(),
    onEvent: () => expect.unreachable(),
  });
  user.move(1, 0);
  const second = desktop.seat.grab(['pointer'], { onEnd: () => expect.unreachable('a bug') });
  expect(() => second.end()).toThrow('a bug');
  expect(desktop.seat.pointerFocus).toBe(desktop.right);
});

describe('a drag', () => {
  const STARTS = {
    mouse: ['pointer', (desktop) => desktop.plugMouse().press('BTN_LEFT')],
    touchpad: ['pointer', (desktop) => desktop.rig.add(clickpad).down([50, 20]).press()],
    finger: ['touch', (desktop) => desktop.plug(palmScreen, 'touch').down([50, 50])],
    pen: ['tool', (desktop) => desktop.plugTablet().enter(50, 50).press(1)],
  };

  function startDrag(name) {
    const [desktop, reasons, [kind, press]] = [new Desktop(), [], STARTS[name]];
    const user = press(desktop);
    desktop.seat.grab([kind], { untilReleased: true, onEnd: (reason) => reasons.push(reason) });
    return { desktop, user, reasons };
  }

  describe.each(Object.keys(STARTS))('with a %s', (name) => {
    test.each([
      ['an unplug', ({ user }) => user.hardware.unplug()],
      ['a suspend', ({ desktop }) => desktop.input.suspend()],
      ['a move to another seat', ({ user }) => user.device.moveToSeat('second')],
      ['disabling the device', ({ user }) => user.device.configure({ sendEvents: 'disabled' })],
      ['closing the adapter', ({ desktop }) => desktop.adapter.close()],
    ])('is interrupted by %s', (_, interrupt) => {
      const drag = startDrag(name);
      interrupt(drag);
      expect(drag.reasons).toEqual(['interrupted']);
    });
  });

  test('is interrupted when its finger becomes a palm, even if another finger is down', () => {
    const { user, reasons } = startDrag('finger');
    user.down([100, 50]).change(0, { palm: true });
    expect(reasons).toEqual(['interrupted']);
  });

  test('is interrupted when its mouse is unplugged, even if another mouse holds a button', () => {
    const { desktop, user, reasons } = startDrag('mouse');
    desktop.plugMouse().press('BTN_RIGHT');
    user.hardware.unplug();
    expect(reasons).toEqual(['interrupted']);
  });

  test('is not interrupted by a palm beside its finger, or by unplugging another mouse', () => {
    const { desktop, user, reasons } = startDrag('finger');
    user.down([100, 50]).change(1, { palm: true });
    desktop.plugMouse().press('BTN_LEFT').hardware.unplug();
    expect(reasons).toEqual([]);
    user.up();
    expect(reasons).toEqual(['released']);
  });
});

test.each([[[]], [['pointer', 'pen']], ['pointer']])('grab rejects the kinds %j', (kinds) => {
  expect(() => new Desktop().seat.grab(kinds)).toThrow(
    'a grab takes a list of one or more of pointer, touch, tool, keyboard',
  );
});
