import { describe, expect, test } from 'vitest';
import { absolutePointer, clickpad, fineMouse, mouse } from '../../support/devices.js';
import { BTN_LEFT, BTN_RIGHT, Desktop } from './desktop.js';

describe('focus', () => {
  test('a new wl_pointer gets enter at once, but only if its client is under the cursor', () => {
    const desktop = new Desktop();
    desktop.rig.add(mouse);
    for (const client of [desktop.a, desktop.b]) client.bind('wl_seat').request('get_pointer');
    expect(desktop.take(/pointer/)).toEqual(['b pointer.enter SERIAL right 0 250', 'b pointer.frame']);
  });

  test('motion is sent in surface coordinates, and crosses to the next surface', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse().move(30, -20);
    desktop.expectSent('b pointer.motion NOW 30 230', 'b pointer.frame');
    user.move(0, 5);
    desktop.expectSentIgnoringFrames('b pointer.motion NOW 30 235');
    user.move(-40, 0);
    desktop.expectSent(
      'b pointer.leave SERIAL right',
      'b pointer.frame',
      'a pointer.enter SERIAL left 490 235',
      'a pointer.frame',
    );
    expect(desktop.seat.pointerFocus).toBe(desktop.left);
  });

  test('between two surfaces of one client, leave and enter share a frame', () => {
    const desktop = new Desktop();
    desktop.open(desktop.b, 'menu', { x: 510, y: 200, width: 100, height: 100 });
    desktop.plugMouse().move(15, 0);
    desktop.expectSent('b pointer.leave SERIAL right', 'b pointer.enter SERIAL menu 5 50', 'b pointer.frame');
  });

  test.each([
    ['version 4 gets no frame', 4, []],
    ['version 5 gets a frame', 5, ['b pointer.frame']],
  ])('%s', (_, version, frames) => {
    const desktop = new Desktop();
    desktop.plugMouse({ version }).move(1, 0);
    desktop.expectSent('b pointer.motion NOW 1 250', ...frames);
  });

  test('an absolute pointer sends motion, but no relative motion', () => {
    const desktop = new Desktop();
    const user = desktop.plug(absolutePointer, 'pointer');
    desktop.b
      .bind('zwp_relative_pointer_manager_v1')
      .request('get_relative_pointer', desktop.b.newest('pointer'));
    user.turn({ ABS_X: 700, ABS_Y: 100 });
    desktop.expectSentIgnoringFrames('b pointer.motion NOW 200 100');
  });

  test('relative motion continues at the edge of the screen, with its time in µs', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse({ accelSpeed: 1 });
    for (const client of [desktop.a, desktop.b]) {
      client
        .bind('zwp_relative_pointer_manager_v1')
        .request('get_relative_pointer', client.newest('pointer'));
    }
    desktop.seat.cursor.warp(600, 0);
    desktop.adapter.refocus();
    desktop.expectSentIgnoringFrames('b pointer.motion NOW 100 0');
    const relative = () => `b relative_pointer.relative_motion 1 ${desktop.input.now - 2 ** 32}`;
    user.move(0, -7);
    desktop.expectSent(`${relative()} 0 -14 0 -7`, 'b pointer.frame');
    user.move(3, 1);
    desktop.expectSent(`${relative()} 6 2 3 1`, 'b pointer.motion NOW 106 2', 'b pointer.frame');
  });

  test('motion against an edge sends nothing to a client without a relative pointer', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse().move(0, -300);
    desktop.take();
    user.move(0, -5);
    desktop.expectSent();
  });

  test('refocus sends nothing if nothing has changed, and otherwise uses the current time', () => {
    const desktop = new Desktop();
    desktop.plugMouse().rest(700);
    desktop.adapter.refocus();
    desktop.expectSent();
    desktop.move(desktop.right, -10, 20);
    desktop.expectSent('b pointer.motion NOW 10 230', 'b pointer.frame');
  });

  test('a surface that is destroyed gets no leave, and is not entered again', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse();
    desktop.right.destroy();
    expect(desktop.seat.pointerFocus).toBe(null);
    user.move(1, 0).click('BTN_LEFT').move(-10, 0);
    desktop.expectSentIgnoringFrames('a pointer.enter SERIAL left 491 250');
  });
});

describe('buttons', () => {
  test('a press is 1 and a release 0, each with a serial of its own', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse().press('BTN_RIGHT');
    const [serial] = desktop.b.last('button');
    desktop.expectSent(`b pointer.button SERIAL NOW ${BTN_RIGHT} 1`, 'b pointer.frame');
    expect(desktop.seat.heldButtons).toEqual([BTN_RIGHT]);
    user.release('BTN_RIGHT');
    desktop.expectSent(`b pointer.button SERIAL NOW ${BTN_RIGHT} 0`, 'b pointer.frame');
    expect(desktop.b.last('button')[0]).toBeGreaterThan(serial);
  });

  test('a button that two mice hold is down from the first press to the last release', () => {
    const desktop = new Desktop();
    const [first, second] = [desktop.plugMouse(), desktop.rig.add(mouse)];
    first.press('BTN_LEFT');
    desktop.take();
    second.press('BTN_LEFT');
    first.release('BTN_LEFT');
    desktop.expectSent();
    second.release('BTN_LEFT');
    desktop.expectSentIgnoringFrames(`b pointer.button SERIAL NOW ${BTN_LEFT} 0`);
  });

  test('a surface keeps the pointer until the last button is released', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse().press('BTN_LEFT', 'BTN_RIGHT').release('BTN_LEFT');
    desktop.take();
    user.move(-20, 0);
    desktop.expectSentIgnoringFrames('b pointer.motion NOW -20 250');
    user.release('BTN_RIGHT');
    desktop.expectSentIgnoringFrames(
      `b pointer.button SERIAL NOW ${BTN_RIGHT} 0`,
      'b pointer.leave SERIAL right',
      'a pointer.enter SERIAL left 480 250',
    );
  });

  test('a press on the background enters no surface until it ends', () => {
    const desktop = new Desktop();
    desktop.right.box.x = 600;
    const user = desktop.plugMouse().press('BTN_LEFT').move(-20, 0);
    desktop.expectSent();
    expect(desktop.seat.findPress(desktop.serial)).toBe(null);
    user.release('BTN_LEFT');
    desktop.expectSentIgnoringFrames('a pointer.enter SERIAL left 480 250');
  });

  test('a press goes to a window that has moved under the cursor, even without a call to refocus', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse();
    desktop.left.box.x = 100;
    desktop.windows.reverse();
    user.press('BTN_LEFT');
    desktop.expectSentIgnoringFrames(
      'b pointer.leave SERIAL right',
      'a pointer.enter SERIAL left 400 250',
      `a pointer.button SERIAL NOW ${BTN_LEFT} 1`,
    );
  });

  test('findPress finds a button for as long as it is held', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse().press('BTN_LEFT');
    const [serial] = desktop.b.last('button');
    expect(desktop.seat.findPress(serial)).toEqual({ kind: 'pointer', surface: desktop.right });
    expect(desktop.seat.findPress(desktop.b.last('enter')[0])).toBe(null);
    user.release('BTN_LEFT');
    expect(desktop.seat.findPress(serial)).toBe(null);
  });

  test('a press on a destroyed surface is not found by findPress, and does not keep the focus after its release', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse().press('BTN_LEFT');
    desktop.take();
    desktop.right.destroy();
    expect(desktop.seat.findPress(desktop.b.last('button')[0])).toBe(null);
    user.move(-20, 0).release('BTN_LEFT');
    desktop.expectSentIgnoringFrames('a pointer.enter SERIAL left 480 250');
  });
});

describe('a window that moves under a held button', () => {
  function startDrag(hooks) {
    const desktop = new Desktop(hooks);
    const user = desktop.plugMouse().move(101, 0).press('BTN_LEFT');
    desktop.take();
    return { desktop, user };
  }

  test('is found under the cursor', () => {
    const { desktop, user } = startDrag();
    desktop.move(desktop.right, 50, 0);
    desktop.expectSentIgnoringFrames('b pointer.motion NOW 51 250');
    user.move(-200, 0);
    desktop.expectSentIgnoringFrames('b pointer.motion NOW -149 250');
  });

  test('is found at the point where the cursor last hit it', () => {
    const { desktop, user } = startDrag();
    user.move(-200, 0);
    desktop.take();
    desktop.move(desktop.right, 50, 10);
    desktop.expectSentIgnoringFrames('b pointer.motion NOW -149 240');
  });

  test('keeps its last known position if it is under neither point', () => {
    const { desktop, user } = startDrag();
    desktop.move(desktop.right, 300, 0);
    user.move(1, 0);
    desktop.expectSentIgnoringFrames('b pointer.motion NOW 102 250');
  });

  test('is found anywhere with originOf, and gets leave when that returns null', () => {
    const { desktop } = startDrag({ originOf: (surface) => (surface.hidden ? null : surface.box) });
    desktop.move(desktop.right, 300, 10);
    desktop.expectSentIgnoringFrames('b pointer.motion NOW -199 240');
    desktop.right.hidden = true;
    desktop.adapter.refocus();
    desktop.expectSentIgnoringFrames('b pointer.leave SERIAL right');
  });
});

describe('hooks', () => {
  test.each(['intercept', 'takeButton'])(
    'a press that %s takes reaches no client, and starts no implicit grab',
    (hook) => {
      const desktop = new Desktop({ [hook]: ({ pressed }) => pressed });
      desktop.plugMouse().press('BTN_LEFT').move(-20, 0).release('BTN_LEFT');
      desktop.expectSentIgnoringFrames('b pointer.leave SERIAL right', 'a pointer.enter SERIAL left 480 250');
    },
  );

  test('intercept sees only presses, and takeButton sees whatever intercept does not take', () => {
    const seen = [];
    const record = (hook) => (event, seat) => seen.push([hook, event.button, event.pressed, seat.name]) === 1;
    const desktop = new Desktop({ intercept: record('intercept'), takeButton: record('take') });
    desktop.plugMouse().move(1, 1).turn({ REL_WHEEL: 1 }).click('BTN_LEFT').press('BTN_RIGHT');
    expect(seen).toEqual([
      ['intercept', BTN_LEFT, true, 'default'],
      ['take', BTN_LEFT, false, 'default'],
      ['intercept', BTN_RIGHT, true, 'default'],
      ['take', BTN_RIGHT, true, 'default'],
    ]);
  });

  test('a release cannot be kept from the client that got the press', () => {
    const desktop = new Desktop({ takeButton: ({ pressed }) => !pressed });
    desktop.plugMouse().click('BTN_LEFT');
    expect(desktop.take(/button/).map((line) => line.at(-1))).toEqual(['1', '0']);
  });

  test('a hook that throws takes the press, and the backend reports the error', () => {
    const desktop = new Desktop({
      takeButton() {
        throw new Error('a bug');
      },
    });
    const errors = [];
    desktop.input.on('error', ({ message }) => errors.push(message));
    desktop.plugMouse().click('BTN_LEFT');
    desktop.expectSent();
    expect([errors, desktop.seat.heldButtons]).toEqual([['a bug', 'a bug'], []]);
  });

  test('motion that is taken moves the cursor, but is not sent to clients', () => {
    const desktop = new Desktop({ takeMotion: ({ dx }) => dx < 0 });
    const user = desktop.plugMouse().move(-20, 0);
    desktop.expectSent();
    expect(desktop.seat.cursor.x).toBe(480);
    user.move(25, 0);
    desktop.expectSentIgnoringFrames('b pointer.motion NOW 5 250');
  });
});

describe('scrolling', () => {
  const onB = (...lines) => lines.map((line) => `b pointer.${line}`);

  test.each([
    [{ REL_WHEEL: -1 }, ['axis_relative_direction 0 0', 'axis_value120 0 120', 'axis NOW 0 15']],
    [{ REL_HWHEEL: -2 }, ['axis_relative_direction 1 0', 'axis_value120 1 -240', 'axis NOW 1 -30']],
  ])('%j is sent with its axis, direction and distance', (frame, lines) => {
    const desktop = new Desktop();
    desktop.plugMouse().turn(frame);
    desktop.expectSent(...onB('axis_source 0', ...lines, 'frame'));
  });

  test('natural scrolling is marked as inverted', () => {
    const desktop = new Desktop();
    desktop.plugMouse({ naturalScroll: true }).turn({ REL_WHEEL: -1 });
    desktop.expectSentIgnoringFrames(
      ...onB('axis_source 0', 'axis_relative_direction 0 1', 'axis_value120 0 -120', 'axis NOW 0 -15'),
    );
  });

  test.each([
    [8, ['axis_source 0', 'axis_value120 0 -60', 'axis NOW 0 -7.5', 'frame'], null],
    [7, [], ['axis_source 0', 'axis_discrete 0 -1', 'axis NOW 0 -15', 'frame']],
    [5, [], ['axis_source 0', 'axis_discrete 0 -1', 'axis NOW 0 -15', 'frame']],
    [4, ['axis NOW 0 -7.5'], null],
  ])('two half clicks reach a client of version %i', (version, first, second) => {
    const desktop = new Desktop();
    const user = desktop.plug(fineMouse, 'pointer', { version }).turn({ REL_WHEEL_HI_RES: 60 });
    desktop.expectSent(...onB(...first));
    user.turn({ REL_WHEEL_HI_RES: 60 });
    desktop.expectSent(...onB(...(second ?? first)));
  });

  test('half a click is discarded when the wheel changes direction', () => {
    const desktop = new Desktop();
    const user = desktop.plug(fineMouse, 'pointer', { version: 5 });
    user.turn({ REL_HWHEEL_HI_RES: 60 }).turn({ REL_HWHEEL_HI_RES: -120 });
    desktop.expectSentIgnoringFrames(...onB('axis_source 0', 'axis_discrete 1 -1', 'axis NOW 1 -15'));
  });

  function startScroll(hooks, options) {
    const desktop = new Desktop(hooks);
    const fingers = desktop.plug(clickpad, 'pointer', { version: 8, ...options });
    fingers.down([40, 10], [55, 10]).move(0, 10, 100);
    desktop.take();
    return { desktop, fingers };
  }

  test.each([8, 5])('finger scrolling sends pixel distances and then axis_stop, in version %i', (version) => {
    const { desktop, fingers } = startScroll({}, { version });
    fingers.move(0, 1, 10);
    const { vertical } = desktop.rig.take('pointer-scroll').at(-1);
    desktop.expectSent(...onB('axis_source 1', `axis NOW 0 ${vertical.toFixed(1)}`, 'frame'));
    fingers.up();
    desktop.expectSent(...onB('axis_source 1', 'axis_stop NOW 0', 'axis_stop NOW 1', 'frame'));
    fingers.hardware.unplug();
    expect(desktop.take(/axis/)).toEqual([]);
  });

  test('version 4 gets no axis_stop', () => {
    const { desktop, fingers } = startScroll({}, { version: 4 });
    fingers.up();
    desktop.expectSent();
  });

  test('a scroll stops when its device is removed, but not when another is removed or a wheel turns', () => {
    const { desktop, fingers } = startScroll();
    desktop.rig.add(mouse).turn({ REL_WHEEL: 1 }).hardware.unplug();
    expect(desktop.take(/stop/)).toEqual([]);
    fingers.rest(50).hardware.unplug();
    expect(desktop.take(/stop NOW 0/)).toEqual(['b pointer.axis_stop NOW 0']);
  });

  test('a scroll that the compositor takes stops for the client', () => {
    const { desktop, fingers } = startScroll();
    desktop.scene.takeScroll = ({ source }) => source === 'finger';
    fingers.move(0, 1, 10);
    desktop.expectSent(...onB('axis_source 1', 'axis_stop NOW 0', 'axis_stop NOW 1', 'frame'));
    fingers.move(0, 5, 50).up();
    desktop.expectSent();
  });
});
