import { expect, test } from 'vitest';
import { clickpad, mouse, switches, touchscreen, withUdev } from '../../support/devices.js';
import { Desktop } from './desktop.js';

function setUpIdle(request = 'get_idle_notification') {
  const desktop = new Desktop();
  const user = desktop.plugMouse();
  const watch = () => desktop.a.bind('ext_idle_notifier_v1').request(request, 1000, desktop.a.newest('seat'));
  const after = (ms) => {
    desktop.rig.wait(ms);
    return desktop.take(/idle/).map((line) => line.split('.')[1]);
  };
  return { desktop, user, after, watch, notification: watch() };
}

test('a seat reports idle once after the timeout, and input resumes it', () => {
  const { user, after } = setUpIdle();
  expect([after(999), after(1), after(5000)]).toEqual([[], ['idled'], []]);
  user.move(1, 0, 2);
  expect([after(0), after(999), after(1)]).toEqual([['resumed'], [], ['idled']]);
});

test('grabbed input and notifyActivity count as activity, but a switch or another seat does not', () => {
  const { desktop, user, after } = setUpIdle();
  desktop.seat.grab(['pointer']);
  user.rest(500).move(1, 0);
  expect([after(999), after(1)]).toEqual([[], ['idled']]);
  desktop.rig.add(switches).press('SW_LID');
  desktop.rig.add(withUdev(mouse, { WL_SEAT: 'second' })).move(1, 0);
  expect(after(0)).toEqual([]);
  desktop.seat.notifyActivity();
  expect(after(0)).toEqual(['resumed']);
});

test('a touch that only wakes the screen ends the idle state, and no client gets the touch', () => {
  const { desktop, after } = setUpIdle();
  const screen = desktop.rig.add(touchscreen, { wakeTouchAfter: 900 });
  expect(after(1000)).toEqual(['idled']);
  screen.tap([9, 9]);
  expect(desktop.take(/idle|touch/).map((line) => line.split('.')[1])).toEqual(['resumed']);
});

test('kinetic scrolling does not count as activity', () => {
  const { desktop, after } = setUpIdle();
  desktop.rig.add(clickpad, { kineticScroll: true }).down([40, 10], [55, 10]).move(0, 40, 100).up();
  expect([after(900), after(100)]).toEqual([[], ['idled']]);
  expect(desktop.rig.take('pointer-scroll').at(-1).kinetic).toBe(true);
});

test('idleInhibited prevents idling, and the timeout restarts when it is cleared', () => {
  const { desktop, after } = setUpIdle();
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

test('idleInhibited applies to a seat that is added later', () => {
  const { desktop, after, watch } = setUpIdle();
  desktop.adapter.idleInhibited = true;
  desktop.plug(withUdev(mouse, { WL_SEAT: 'second' }), 'pointer');
  watch();
  expect(after(5000)).toEqual([]);
});

test('an input idle notification ignores idleInhibited', () => {
  const { desktop, after } = setUpIdle('get_input_idle_notification');
  after(500);
  desktop.adapter.idleInhibited = true;
  expect(after(500)).toEqual(['idled']);
  desktop.seat.notifyActivity();
  expect(after(1000)).toEqual(['resumed', 'idled']);
});

test.each([
  ['the notification is destroyed', ({ notification }) => notification.destroy()],
  ['the adapter closes', ({ desktop }) => desktop.adapter.close()],
])('no timer is left when %s', (_, end) => {
  const session = setUpIdle();
  end(session);
  const { adapter, input } = session.desktop;
  adapter.idleInhibited = true;
  expect(input.manager.timers.nextDeadline()).toBe(Infinity);
  adapter.idleInhibited = false;
  expect(input.manager.timers.nextDeadline()).toBe(Infinity);
});
