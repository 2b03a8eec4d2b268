// Helpers for the tests of a touchscreen's gestures. The test touchscreens are 320 × 180 mm.
import { palmScreen } from '../../support/devices.js';
import { Rig } from '../../support/rig.js';

export const FINGERS = [100, 130, 160, 190, 220].map((x, index) => [x, 90 - 10 * (index % 2)]);
export const [FIRST, SECOND, THIRD, FOURTH, FIFTH] = FINGERS;
export const THREE = FINGERS.slice(0, 3);
export const FOUR = FINGERS.slice(0, 4);

export const HOSTS = [
  { host: 'a host that can cancel a touch', hostDropsTouchCancel: false },
  { host: 'a host that cannot cancel a touch', hostDropsTouchCancel: true },
];

export function setUpScreen(options, { spec = palmScreen, hostDropsTouchCancel = false } = {}) {
  const rig = new Rig();
  rig.input.manager.hostDropsTouchCancel = hostDropsTouchCancel;
  const user = rig.add(spec, options);
  rig.take();
  return { rig, user };
}

/** Returns what the host gets from `act(user, rig)`, as short phrases. */
export function summaryOf(options, act, setting) {
  const { rig, user } = setUpScreen(options, setting);
  act(user, rig);
  return rig.takeFinalSummary().filter((text) => !text.startsWith('device-'));
}

/** Returns the events from `act(user, rig)`, in a form that can be compared between two rigs. */
export function eventsOf(options, act, setting) {
  const { rig, user } = setUpScreen(options, setting);
  act(user, rig);
  rig.wait(6000);
  return rig.take().flatMap((event) => ('time' in event ? { ...event, device: null } : []));
}
