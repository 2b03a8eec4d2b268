import { describe, expect, test, vi } from 'vitest';
import { waitFor } from '../../../src/compositor/index.js';
import { keyboard, mouse, switches, tablet, touchscreen, withUdev } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { Desktop } from './desktop.js';

const on = (logicalSeat, spec = mouse) => withUdev(spec, { WL_SEAT: logicalSeat });
const offered = ({ globals }) => Object.fromEntries(globals.map(({ name, version }) => [name, version]));
const seatNames = ({ adapter, globals }) => {
  expect(globals.filter(({ name }) => name === 'wl_seat').length).toBe(adapter.seats.length);
  return adapter.seats.map(({ name }) => name);
};
const ALL_HOOKS = { setCursorShape() {}, inputRegion: () => [], allowsInhibitor: () => true };

describe('globals', () => {
  const basic = { zwp_relative_pointer_manager_v1: 1, zwp_pointer_gestures_v1: 3 };

  test('an extension that depends on a scene hook is offered only if the scene has that hook', () => {
    const always = { ...basic, wl_seat: 9, zwp_tablet_manager_v2: 2, ext_idle_notifier_v1: 2 };
    expect(offered(new Desktop())).toEqual(always);
    expect(offered(new Desktop(ALL_HOOKS))).toEqual({
      ...always,
      zwp_pointer_constraints_v1: 1,
      wp_cursor_shape_manager_v1: 2,
      zwp_keyboard_shortcuts_inhibit_manager_v1: 1,
    });
  });

  test.each([
    ['has no versionOf', undefined],
    ['returns 0 from versionOf', () => 0],
  ])('a display that %s gets the oldest set of versions', (_, versionOf) => {
    expect(offered(new Desktop(ALL_HOOKS, { display: { versionOf } }))).toEqual({
      ...basic,
      wl_seat: 8,
      zwp_tablet_manager_v2: 1,
    });
  });

  test('no global has a newer version than the display supports', () => {
    const versions = Object.values(offered(new Desktop(ALL_HOOKS, { display: { versionOf: () => 1 } })));
    expect(versions).toEqual(Array(8).fill(1));
  });

  test('closing takes the input from the clients, removes every global and stops listening', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse();
    desktop.adapter.close();
    desktop.expectSentIgnoringFrames(
      'b pointer.leave SERIAL right',
      'a seat.capabilities 0',
      'b seat.capabilities 0',
    );
    user.move(5, 0);
    expect([desktop.globals, desktop.adapter.seats[0].cursor.x]).toEqual([[], 500]);
    expect(desktop.input.listenerCount('device-configured')).toBe(0);
    desktop.globals.push('another global');
    desktop.adapter.close();
    expect(desktop.globals.length).toBe(1);
  });
});

describe('a wl_seat', () => {
  test('has a name from version 2 on', () => {
    const desktop = new Desktop();
    desktop.a.bind('wl_seat', 1);
    desktop.b.bind('wl_seat', 2);
    desktop.expectSent('a seat.capabilities 0', 'b seat.name default', 'b seat.capabilities 0');
  });

  test.runIf(hasKeymaps)('sends each change of its capabilities, and counts a pen as a pointer', () => {
    const desktop = new Desktop();
    desktop.a.bind('wl_seat', 1);
    const users = [switches, tablet, mouse, touchscreen, keyboard].map((spec) => desktop.rig.add(spec));
    for (const { hardware } of users) hardware.unplug();
    desktop.expectSent(...[0, 1, 5, 7, 6, 2, 0].map((bits) => `a seat.capabilities ${bits}`));
  });

  test.runIf(hasKeymaps).each([
    ['pointer', mouse, (user) => user.move(1, 0), ['b pointer.leave SERIAL right', 'b pointer.frame']],
    ['keyboard', keyboard, (user) => user.click('KEY_A'), ['a keyboard.leave SERIAL left']],
    ['touch', touchscreen, (user) => user.tap([10, 10]), []],
  ])(
    'a %s that was created before the capability came back gets no events',
    (kind, spec, use, finalMessages) => {
      const desktop = new Desktop();
      desktop.plug(spec, kind).hardware.unplug();
      desktop.expectSent(...finalMessages, 'a seat.capabilities 0', 'b seat.capabilities 0');
      const ask = () => [desktop.a, desktop.b].map((client) => client.newest('seat').request(`get_${kind}`));
      desktop.rig.add(switches);
      ask();
      const user = desktop.rig.add(spec);
      use(user);
      expect(desktop.take(/^(?!.*capabilities)/)).toEqual([]);
      ask();
      desktop.take();
      use(user);
      expect(desktop.take()).not.toEqual([]);
    },
  );

  test('sends nothing to a resource that its client has destroyed', () => {
    const desktop = new Desktop();
    const user = desktop.plugMouse();
    const pointer = desktop.b.newest('pointer');
    const send = vi.spyOn(pointer, 'send');
    pointer.destroy();
    user.move(1, 0);
    expect(send).not.toHaveBeenCalled();
  });

  test('is found by seatOf from each of its resources', () => {
    const desktop = new Desktop();
    desktop.rig.add(on('second', tablet));
    const { a, adapter } = desktop;
    const seat = a.bind('wl_seat');
    const pointer = seat.request('get_pointer');
    const swipe = a.bind('zwp_pointer_gestures_v1').request('get_swipe_gesture', pointer);
    const tablets = a.bind('zwp_tablet_manager_v2').request('get_tablet_seat', seat);
    const objects = [seat, pointer, swipe, tablets, a.newest('tablet'), seat.request('get_touch')];
    expect(objects.map((object) => adapter.seatOf(object).name)).toEqual(Array(6).fill('second'));
    expect(adapter.seatOf(desktop.left)).toBe(null);
  });

  test('requests that refer to a resource without a seat are ignored', () => {
    const desktop = new Desktop(ALL_HOOKS);
    const { a, left } = desktop;
    const stray = a.create('wl_seat');
    const made = [
      a.bind('zwp_relative_pointer_manager_v1').request('get_relative_pointer', stray),
      a.bind('zwp_pointer_gestures_v1').request('get_hold_gesture', stray),
      a.bind('zwp_tablet_manager_v2').request('get_tablet_seat', stray),
      a.bind('zwp_pointer_constraints_v1').request('lock_pointer', left, stray, null, 1),
      a.bind('wp_cursor_shape_manager_v1').request('get_pointer', stray),
      a.bind('zwp_keyboard_shortcuts_inhibit_manager_v1').request('inhibit_shortcuts', left, stray),
      a.bind('ext_idle_notifier_v1').request('get_idle_notification', 0, stray),
    ];
    expect(made.map((object) => desktop.adapter.seatOf(object))).toEqual(Array(7).fill(null));
  });
});

describe('logical seats', () => {
  test('each has its own wl_seat, and its own cursor on the current outputs', () => {
    const desktop = new Desktop();
    desktop.plugMouse();
    desktop.adapter.setOutputs([{ name: 'small', width: 400, height: 200 }]);
    expect(desktop.take(/enter/)).toEqual(['a pointer.enter SERIAL left 400 200']);
    desktop.rig.add(on('second'), { accelProfile: 'flat' }).move(10, 0);
    expect([seatNames(desktop), desktop.adapter.seats[1].cursor.x]).toEqual([['default', 'second'], 210]);
  });

  test("waitFor with a seat's cursor ignores the clicks of another seat", async () => {
    const desktop = new Desktop();
    const [first, second] = [desktop.plug(mouse, 'pointer'), desktop.plug(on('second'), 'pointer')];
    const waiting = waitFor(desktop.rig.input, { button: {}, cursor: desktop.adapter.seats[1].cursor });
    first.click('BTN_LEFT');
    second.click('BTN_LEFT');
    expect((await waiting).event.device.logicalSeat).toBe('second');
  });

  test('an empty seat loses its wl_seat, and comes back with its cursor, but only for new resources', () => {
    const desktop = new Desktop();
    const user = desktop.plug(on('second'), 'pointer', { accelProfile: 'flat' }).move(10, 0);
    const oldSeat = desktop.b.newest('seat');
    desktop.b.bind('zwp_tablet_manager_v2').request('get_tablet_seat', oldSeat);
    user.hardware.unplug();
    expect(seatNames(desktop)).toEqual(['default']);
    desktop.take();
    desktop.rig.add(on('second', tablet));
    oldSeat.request('get_pointer');
    desktop.expectSent();
    desktop.b.bind('wl_seat').request('get_pointer');
    expect(desktop.take(/enter/)).toEqual(['b pointer.enter SERIAL right 10 250']);
  });

  test('all are kept during a suspend', () => {
    const desktop = new Desktop({}, { before: (rig) => ['one', 'two'].map((name) => rig.add(on(name))) });
    const globals = [...desktop.globals];
    desktop.input.suspend();
    expect(seatNames(desktop)).toEqual(['one', 'two']);
    desktop.input.resume();
    expect(globals.every((global) => desktop.globals.includes(global))).toBe(true);
  });

  test('a seat is kept until the events of its last device have been sent', () => {
    const desktop = new Desktop();
    desktop.rig.add(on('second'));
    desktop.plug(on('second'), 'pointer').press('BTN_LEFT');
    desktop.input.close();
    expect(desktop.take(/^b (seat|pointer.b.* 0$)/)).toEqual([
      'b pointer.button SERIAL NOW 272 0',
      'b seat.capabilities 0',
    ]);
  });

  test('the last seat is kept until there is another', () => {
    const users = [];
    const desktop = new Desktop({}, { before: (rig) => users.push(rig.add(on('one'))) });
    users[0].hardware.unplug();
    expect(seatNames(desktop)).toEqual(['one']);
    desktop.rig.add(on('two'));
    expect(seatNames(desktop)).toEqual(['two']);
  });
});
