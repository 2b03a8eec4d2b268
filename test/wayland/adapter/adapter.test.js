import { describe, expect, test, vi } from 'vitest';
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

  test('those that need the compositor are offered if it has their hooks', () => {
    const always = { ...basic, wl_seat: 9, zwp_tablet_manager_v2: 2, ext_idle_notifier_v1: 2 };
    expect(offered(new Desktop())).toEqual(always);
    expect(offered(new Desktop(ALL_HOOKS))).toEqual({
      ...always,
      zwp_pointer_constraints_v1: 1,
      wp_cursor_shape_manager_v1: 2,
      zwp_keyboard_shortcuts_inhibit_manager_v1: 1,
    });
  });

  test.each([undefined, () => 0])(
    'a display that does not tell its versions gets the oldest set',
    (versionOf) => {
      expect(offered(new Desktop(ALL_HOOKS, { display: { versionOf } }))).toEqual({
        ...basic,
        wl_seat: 8,
        zwp_tablet_manager_v2: 1,
      });
    },
  );

  test('none is newer than the display can speak', () => {
    const versions = Object.values(offered(new Desktop(ALL_HOOKS, { display: { versionOf: () => 1 } })));
    expect(versions).toEqual(Array(8).fill(1));
  });

  test('closing takes the input from the clients, removes every global and stops listening', () => {
    const desktop = new Desktop();
    const hand = desktop.plugMouse();
    desktop.adapter.close();
    desktop.sentUnframed('b pointer.leave SERIAL right', 'a seat.capabilities 0', 'b seat.capabilities 0');
    hand.move(5, 0);
    expect([desktop.globals, desktop.adapter.seats[0].cursor.x]).toEqual([[], 500]);
    expect(desktop.input.listenerCount('device-configured')).toBe(0);
    desktop.globals.push('of somebody else');
    desktop.adapter.close();
    expect(desktop.globals.length).toBe(1);
  });
});

describe('a wl_seat', () => {
  test('has a name from version 2 on', () => {
    const desktop = new Desktop();
    desktop.a.bind('wl_seat', 1);
    desktop.b.bind('wl_seat', 2);
    desktop.sent('a seat.capabilities 0', 'b seat.name default', 'b seat.capabilities 0');
  });

  test.runIf(hasKeymaps)('tells each change of its capabilities, and a pen is a pointer', () => {
    const desktop = new Desktop();
    desktop.a.bind('wl_seat', 1);
    const hands = [switches, tablet, mouse, touchscreen, keyboard].map((spec) => desktop.rig.add(spec));
    for (const { hardware } of hands) hardware.unplug();
    desktop.sent(...[0, 1, 5, 7, 6, 2, 0].map((bits) => `a seat.capabilities ${bits}`));
  });

  test.runIf(hasKeymaps).each([
    ['pointer', mouse, (hand) => hand.move(1, 0), ['b pointer.leave SERIAL right', 'b pointer.frame']],
    ['keyboard', keyboard, (hand) => hand.click('KEY_A'), ['a keyboard.leave SERIAL left']],
    ['touch', touchscreen, (hand) => hand.tap([10, 10]), []],
  ])('a %s from before the capability came back stays silent', (kind, spec, use, lastWords) => {
    const desktop = new Desktop();
    desktop.plug(spec, kind).hardware.unplug();
    desktop.sent(...lastWords, 'a seat.capabilities 0', 'b seat.capabilities 0');
    const ask = () => [desktop.a, desktop.b].map((client) => client.newest('seat').request(`get_${kind}`));
    desktop.rig.add(switches);
    ask();
    const hand = desktop.rig.add(spec);
    use(hand);
    expect(desktop.take(/^(?!.*capabilities)/)).toEqual([]);
    ask();
    desktop.take();
    use(hand);
    expect(desktop.take()).not.toEqual([]);
  });

  test('lets go of an object that its client has destroyed', () => {
    const desktop = new Desktop();
    const hand = desktop.plugMouse();
    const pointer = desktop.b.newest('pointer');
    const send = vi.spyOn(pointer, 'send');
    pointer.destroy();
    hand.move(1, 0);
    expect(send).not.toHaveBeenCalled();
  });

  test('is found from each of its objects', () => {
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

  test('requests about an object of no seat are passed over', () => {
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
  test('each has a wl_seat and a cursor, on the outputs of the moment', () => {
    const desktop = new Desktop();
    desktop.plugMouse();
    desktop.adapter.setOutputs([{ name: 'small', width: 400, height: 200 }]);
    expect(desktop.take(/enter/)).toEqual(['a pointer.enter SERIAL left 400 200']);
    desktop.rig.add(on('second'), { accelProfile: 'flat' }).move(10, 0);
    expect([seatNames(desktop), desktop.adapter.seats[1].cursor.x]).toEqual([['default', 'second'], 210]);
  });

  test('one that becomes empty loses its wl_seat, and comes back with its cursor for new objects only', () => {
    const desktop = new Desktop();
    const hand = desktop.plug(on('second'), 'pointer', { accelProfile: 'flat' }).move(10, 0);
    const oldSeat = desktop.b.newest('seat');
    desktop.b.bind('zwp_tablet_manager_v2').request('get_tablet_seat', oldSeat);
    hand.hardware.unplug();
    expect(seatNames(desktop)).toEqual(['default']);
    desktop.take();
    desktop.rig.add(on('second', tablet));
    oldSeat.request('get_pointer');
    desktop.sent();
    desktop.b.bind('wl_seat').request('get_pointer');
    expect(desktop.take(/enter/)).toEqual(['b pointer.enter SERIAL right 10 250']);
  });

  test('all stay across a suspend', () => {
    const desktop = new Desktop({}, { before: (rig) => ['one', 'two'].map((name) => rig.add(on(name))) });
    const globals = [...desktop.globals];
    desktop.input.suspend();
    expect(seatNames(desktop)).toEqual(['one', 'two']);
    desktop.input.resume();
    expect(globals.every((global) => desktop.globals.includes(global))).toBe(true);
  });

  test('one stays until the events of its last device are out', () => {
    const desktop = new Desktop();
    desktop.rig.add(on('second'));
    desktop.plug(on('second'), 'pointer').press('BTN_LEFT');
    desktop.input.close();
    expect(desktop.take(/^b (seat|pointer.b.* 0$)/)).toEqual([
      'b pointer.button SERIAL NOW 272 0',
      'b seat.capabilities 0',
    ]);
  });

  test('the last stays until there is another', () => {
    const hands = [];
    const desktop = new Desktop({}, { before: (rig) => hands.push(rig.add(on('one'))) });
    hands[0].hardware.unplug();
    expect(seatNames(desktop)).toEqual(['one']);
    desktop.rig.add(on('two'));
    expect(seatNames(desktop)).toEqual(['two']);
  });
});
