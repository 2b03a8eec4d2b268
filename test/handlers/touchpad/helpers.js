// Helpers that simulate input on a touchpad and summarise the resulting events.
import { phrase } from '../../support/phrase.js';
import { Rig, sum } from '../../support/rig.js';

/** One device unit of the test touchpads, in mm: the smallest step across a threshold. */
export const UNIT = 1 / 40;

/** Creates a `Rig` with debug logging and one device. Returns the rig and the device's simulated fingers. */
export function setUpDevice(spec, options) {
  const rig = new Rig({ logLevel: 'debug' });
  return { rig, fingers: rig.add(spec, options) };
}

/** Returns all events that `act(fingers, rig)` causes on a new touchpad, once all timeouts have expired. */
export function eventsOf(spec, options, act) {
  const { rig, fingers } = setUpDevice(spec, options);
  act(fingers, rig);
  rig.wait(6000);
  return rig.take();
}

/** Like `eventsOf`, but returns the events as short phrases. `more` has the options for the rig's summary. */
export function summaryOf(spec, options, act, more) {
  const { rig, fingers } = setUpDevice(spec, options);
  act(fingers, rig);
  return rig.takeFinalSummary(more);
}

/** Whether `act` moves the pointer. */
export const movesPointer = (spec, options, act) => summaryOf(spec, options, act).includes('motion');

/** Returns the lines of the log that match. */
export const logged = (rig, pattern) => rig.messages.split('\n').filter((line) => pattern.test(line));

/** Returns each event as a phrase with its time in ms. */
export const timed = (events) => events.map((event) => `${phrase(event)} @${event.time / 1000}`);

export const buttonsIn = (events) => events.filter(({ type }) => type === 'pointer-button');

/** Returns how far the events scroll, as [right, down]. */
export const scrolled = (events) => [sum(events, 'horizontal'), sum(events, 'vertical')];

/** Returns the finger movement that became pointer motion, in mm, as [right, down]. */
export const travelled = (events) =>
  ['dxUnaccelerated', 'dyUnaccelerated'].map((field) => sum(events, field) / 40);

/** How many pixels one mm of finger movement scrolls with the default options. */
export const PIXELS_PER_MM = 10.5165;

/** The phrases for a finger scroll that is not interrupted and has no kinetic scrolling. */
export const SCROLL = ['finger scroll', 'finger stop'];

/** Returns the phrases for a complete swipe or pinch. */
export const gesture = (kind, fingers) =>
  ['begin', 'update', 'end'].map((phase) => `${kind} ${phase} ${fingers}`);
