// Short ways to put a hand on a pad, and to ask what came of it.
import { phrase } from '../../support/phrase.js';
import { Rig, sum } from '../../support/rig.js';

/** One unit of the made-up pads, in mm: the step from one side of a threshold to the other. */
export const UNIT = 1 / 40;

export function onPad(spec, options) {
  const rig = new Rig({ logLevel: 'debug' });
  return { rig, fingers: rig.add(spec, options) };
}

/** Everything that `act(fingers, rig)` makes a new pad send, once all time-outs have run. */
export function eventsOf(spec, options, act) {
  const { rig, fingers } = onPad(spec, options);
  act(fingers, rig);
  rig.wait(6000);
  return rig.take();
}

/** The same as a story. `more` is passed to `Rig.wholeStory`. */
export function storyOf(spec, options, act, more) {
  const { rig, fingers } = onPad(spec, options);
  act(fingers, rig);
  return rig.wholeStory(more);
}

/** Whether `act` moves the pointer. */
export const points = (spec, options, act) => storyOf(spec, options, act).includes('motion');

/** The log's lines that match. */
export const logged = (rig, pattern) => rig.messages.split('\n').filter((line) => pattern.test(line));

/** Each event as a phrase with its time in ms. */
export const timed = (events) => events.map((event) => `${phrase(event)} @${event.time / 1000}`);

export const buttonsIn = (events) => events.filter(({ type }) => type === 'pointer-button');

/** How far the events scroll: [right, down]. */
export const scrolled = (events) => [sum(events, 'horizontal'), sum(events, 'vertical')];

/** How far the hand has moved the pointer, in mm on the pad: [right, down]. */
export const travelled = (events) =>
  ['dxUnaccelerated', 'dyUnaccelerated'].map((field) => sum(events, field) / 40);

/** The pixels that a mm scrolls with default options. */
export const PIXELS_PER_MM = 10.5165;

/** The story of a scroll by fingers that neither coasts nor is interrupted. */
export const SCROLL = ['finger scroll', 'finger stop'];

/** The story of a whole swipe or pinch. */
export const gesture = (kind, fingers) =>
  ['begin', 'update', 'end'].map((phase) => `${kind} ${phase} ${fingers}`);
