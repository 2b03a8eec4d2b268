import { expect, test } from 'vitest';
import { clickpad, mouse, switches, withUdev } from '../../support/devices.js';
import { Desktop } from './desktop.js';

function watching(request = 'get_idle_notification') {
  const desktop = new Desktop();
  const hand = desktop.plugMouse();
  const watch = () => desktop.a.bind('ext_idle_notifier_v1').request(request, 1000, desktop.a.newest('seat'));
  const after = (ms) => {
    desktop.rig.wait(ms);
    return desktop.take(/idle/).map((line) => line.split('.')[1]);
  };
  return { desktop, hand, after, watch, notification: watch() };
}

test('a seat is idle after the time-out, once, and input resumes it', () => {
  const { hand, after } = watching();
  expect([after(999), after(1), after(5000)]).toEqual([[], ['idled'], []]);
  hand.move(1, 0, 2);
  expect([after(0), after(999), after(1)]).toEqual([['resumed'], [], ['idled']]);
});

test('input under a grab counts, and so does notifyActivity; a switch or another seat does not', () => {
  const { desktop, hand, after } = watching();
  desktop.seat.grab(['pointer']);
  hand.rest(500).move(1, 0);
  expect([after(999), after(1)]).toEqual([[], ['idled']]);
  desktop.rig.add(switches).press('SW_LID');
  desktop.rig.add(withUdev(mouse, { WL_SEAT: 'second' })).move(1, 0);
  expect(after(0)).toEqual([]);
  desktop.seat.notifyActivity();
  expect(after(0)).toEqual(['resumed']);
});

test('a scroll that coasts is no activity', () => {
  const { desktop, after } = watching();
  desktop.rig.add(clickpad, { kineticScroll: true }).down([40, 10], [55, 10]).move(0, 40, 100).up();
  expect([after(900), after(100)]).toEqual([[], ['idled']]);
  expect(desktop.rig.take('pointer-scroll').at(-1).kinetic).toBe(true);
});

test('an inhibit holds it off, and the time starts again when that ends', () => {
  const { desktop, after } = watching();
  desktop.adapter.idleInhibited = true;
  expect([desktop.adapter.idleInhibited, after(5000)]).toEqual([true, []]);
  desktop.adapter.idleInhibited = false;
  after(500);
  desktop.adapter.idleInhibited = false;
  expect([after(499), after(1)]).toEqual([[], ['idled']]);
  desktop.adapter.idleInhibited = true;
  desktop.adapter.idleInhibited = false;
  expect(after(5000)).toEqual([]);
});

test('an inhibit holds on a seat that comes later', () => {
  const { desktop, after, watch } = watching();
  desktop.adapter.idleInhibited = true;
  desktop.plug(withUdev(mouse, { WL_SEAT: 'second' }), 'pointer');
  watch();
  expect(after(5000)).toEqual([]);
});

test('a notification of input alone pays no heed to an inhibit', () => {
  const { desktop, after } = watching('get_input_idle_notification');
  after(500);
  desktop.adapter.idleInhibited = true;
  expect(after(500)).toEqual(['idled']);
  desktop.seat.notifyActivity();
  expect(after(1000)).toEqual(['resumed', 'idled']);
});

test.each([
  ['it is destroyed', ({ notification }) => notification.destroy()],
  ['the adapter closes', ({ desktop }) => desktop.adapter.close()],
])('no timer is left when %s', (_, end) => {
  const session = watching();
  end(session);
  const { adapter, input } = session.desktop;
  adapter.idleInhibited = true;
  expect(input.manager.timers.nextDeadline()).toBe(Infinity);
  adapter.idleInhibited = false;
  expect(input.manager.timers.nextDeadline()).toBe(Infinity);
});
