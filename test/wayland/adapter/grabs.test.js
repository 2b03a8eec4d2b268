import { expect, test } from 'vitest';
import { mouse, withUdev } from '../../support/devices.js';
import { BTN_LEFT, Desktop } from './desktop.js';

function pressing(hooks) {
  const desktop = new Desktop(hooks);
  const hand = desktop.plugMouse().move(100, 0).press('BTN_LEFT');
  desktop.take();
  return { desktop, hand };
}

test('a window is moved: its client gets leave, the compositor the motion, and the release hands it back', () => {
  const { desktop, hand } = pressing();
  desktop.scene.takeMotion = () => expect.unreachable();
  const seen = [];
  const [serial] = desktop.b.last('button');
  const grab = desktop.seat.grab(['pointer'], {
    untilReleased: true,
    onMove: ({ dx, dy }) => desktop.move(desktop.right, dx, dy),
    onEvent: ({ type }, seat) => seen.push([type, seat.cursor.x]),
    onEnd: (reason) => seen.push(reason),
  });
  desktop.sent('b pointer.leave SERIAL right', 'b pointer.frame');
  expect(desktop.seat.findPress(serial)).toBe(null);
  hand.move(-30, 10).turn({ REL_WHEEL: 1 });
  desktop.sent();
  hand.release('BTN_LEFT');
  desktop.sentUnframed('b pointer.enter SERIAL right 100 250');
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
  desktop.sentUnframed('b pointer.leave SERIAL right', 'b pointer.enter SERIAL right 5 250');
});

test('a lock ends the implicit grab, and only the lock screen gets input', () => {
  const { desktop, hand } = pressing();
  const screen = desktop.open(desktop.a, 'lock', { x: 0, y: 0, width: 1000, height: 500 });
  const lock = desktop.adapter.grab(['pointer', 'keyboard'], { allows: (surface) => surface === screen });
  desktop.sentUnframed('b pointer.leave SERIAL right', 'a pointer.enter SERIAL lock 600 250');
  hand.release('BTN_LEFT').press('BTN_LEFT');
  desktop.sentUnframed(`a pointer.button SERIAL NOW ${BTN_LEFT} 1`);
  hand.release('BTN_LEFT');
  desktop.take();
  desktop.windows.pop();
  hand.move(1, 0).click('BTN_RIGHT');
  desktop.sentUnframed('a pointer.leave SERIAL lock');
  lock.end();
  desktop.sentUnframed('b pointer.enter SERIAL right 101 250');
});

test("a popup's grab lets a press go on into the menu, and gets the click outside", () => {
  const { desktop, hand } = pressing();
  desktop.open(desktop.b, 'menu', { x: 610, y: 200, width: 100, height: 100 });
  const popup = desktop.seat.grab(['pointer'], {
    allows: ({ client }) => client === desktop.b,
    onEvent: ({ pressed }) => pressed && popup.end(),
  });
  desktop.sent();
  hand.move(20, 0).release('BTN_LEFT');
  desktop.sentUnframed(
    'b pointer.leave SERIAL right',
    'b pointer.enter SERIAL menu 10 50',
    `b pointer.button SERIAL NOW ${BTN_LEFT} 0`,
  );
  hand.move(-200, 0);
  desktop.sentUnframed('b pointer.leave SERIAL menu');
  hand.click('BTN_LEFT');
  desktop.sentUnframed('a pointer.enter SERIAL left 420 250');
});

test('a release does not go to another client than the press did', () => {
  const { desktop, hand } = pressing();
  desktop.seat.grab(['pointer'], { allows: () => true });
  hand.move(-200, 0).release('BTN_LEFT');
  desktop.sentUnframed('b pointer.leave SERIAL right', 'a pointer.enter SERIAL left 400 250');
});

test('a newer grab cannot let through what an older one keeps, and the newest that keeps an event gets it', () => {
  const desktop = new Desktop();
  const hand = desktop.plugMouse();
  const seen = [];
  const grab = (name, allows) => desktop.seat.grab(['pointer'], { allows, onMove: () => seen.push(name) });
  const lock = grab('lock');
  grab('popup', (surface) => surface === desktop.right);
  hand.move(1, 0).move(-10, 0).move(20, 0);
  desktop.sentUnframed('b pointer.leave SERIAL right');
  expect(seen).toEqual(['lock', 'popup', 'lock']);
  lock.end();
  desktop.sentUnframed('b pointer.enter SERIAL right 11 250');
});

test('a move is cut short by a grab of the same kind on its seat, and by no other', () => {
  const { desktop } = pressing();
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
  const { desktop, hand } = pressing();
  desktop.rig.add(withUdev(mouse, { WL_SEAT: 'second' }));
  desktop.seat.grab(['touch', 'tool', 'keyboard']);
  desktop.adapter.seats[1].grab(['pointer']);
  hand.move(-200, 0);
  desktop.sentUnframed('b pointer.motion NOW -100 250');
});

test('a grab of all seats holds across a suspend, and on a seat that comes later', () => {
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

test('a grab of all seats that waits for the release waits for every seat', () => {
  const { desktop, hand } = pressing();
  const other = desktop.rig.add(withUdev(mouse, { WL_SEAT: 'second' }));
  const grab = desktop.adapter.grab(['pointer'], { untilReleased: true });
  other.click('BTN_LEFT');
  expect(grab.active).toBe(true);
  hand.release('BTN_LEFT');
  expect(grab.active).toBe(false);
});

test('a grab that waits for a release, with nothing held, gets no event', () => {
  const desktop = new Desktop();
  const hand = desktop.plugMouse();
  desktop.seat.grab(['pointer'], { untilReleased: true, onEvent: () => expect.unreachable() });
  hand.press('BTN_LEFT');
  expect(desktop.take(/button/)).toEqual([`b pointer.button SERIAL NOW ${BTN_LEFT} 1`]);
});

test('a grab that ends in onMove hears no more, and an onEnd that throws still hands the input back', () => {
  const desktop = new Desktop();
  const hand = desktop.plugMouse();
  const first = desktop.seat.grab(['pointer'], {
    onMove: () => first.end(),
    onEvent: () => expect.unreachable(),
  });
  hand.move(1, 0);
  const second = desktop.seat.grab(['pointer'], { onEnd: () => expect.unreachable('a bug') });
  expect(() => second.end()).toThrow('a bug');
  expect(desktop.seat.pointerFocus).toBe(desktop.right);
});

test.each([[[]], [['pointer', 'pen']], ['pointer']])('%j is not what a grab takes', (kinds) => {
  expect(() => new Desktop().seat.grab(kinds)).toThrow(
    'a grab takes a list of one or more of pointer, touch, tool, keyboard',
  );
});
