// Compares what the user did with the events of a replay, to find the input that gave none.
import { MS } from '../../core/timers.js';
import { isPress, type TimedEvent } from '../../device/events.js';
import { Btn, CLICK, STYLUS_BUTTONS } from '../../evdev/codes.js';
import type { InputKind } from '../../handlers/handler.js';
import type { TouchReport } from '../../handlers/touchpad/report.js';
import { counted } from './finding.js';
import { extentOf, type Contact, type KernelInput } from './kernel-input.js';
import { around, firstIndex, hasTimeIn, joined, moment, overlapsAny, type Period } from './period.js';
import type { ReplayResult } from './replay.js';

/** Debouncing, middle-button emulation and smoothing delay an event by up to this time. */
const DELAY = 100 * MS;
/** A mouse that moves by fewer units than this may only have been bumped. */
const MIN_MOVEMENT = 5;
/** A touch that moves less than this, in mm, is not meant to move the pointer. */
export const MIN_TRAVEL = 3;
/** A single finger that moves this far, in mm, has passed every threshold for motion. */
const LONG_TRAVEL = 10;

/** The part of a replay's result that shows which input arrived. */
type Arrived = Pick<ReplayResult, 'events' | 'motions' | 'traits' | 'options' | 'paths'>;

/** The input of one kind. */
export interface Tally {
  readonly kind: InputKind;
  readonly sent: number;
  /** The input that gave no event of its kind. */
  readonly lost: readonly Period[];
}

const timesOf = ({ events }: Arrived, counts: (event: TimedEvent) => boolean): number[] =>
  events.flatMap((event) => (counts(event) ? event.time : [])).sort((a, b) => a - b);

const pressTimes = (result: Arrived, type: RegExp): number[] =>
  timesOf(result, (event) => isPress(event) && type.test(event.type));

function tally<T extends Period>(
  kind: InputKind,
  inputs: readonly T[],
  hasEvent: (input: T) => boolean,
): Tally {
  return { kind, sent: inputs.length, lost: inputs.filter((input) => !hasEvent(input)) };
}

/** Returns a test for whether a replay has any motion, press or wheel event in a period. */
export function anyOutputIn(result: Arrived): (period: Period) => boolean {
  const times = timesOf(result, ({ type }) => !type.startsWith('gesture-hold'));
  return (period) => hasTimeIn(times, period) || hasTimeIn(result.motions, period);
}

function tallyButtons({ buttons }: KernelInput, result: Arrived): Tally {
  const { scrollMethod, scrollButton } = result.options;
  // A touchpad passes BTN_0 to BTN_2 on to a trackpoint, which is not part of the replay.
  const firstCode = result.traits?.touchpad ? Btn.LEFT : Btn.N0;
  const clicks = buttons
    .filter(({ code }) => (code >= firstCode && code < Btn.JOYSTICK) || STYLUS_BUTTONS.includes(code))
    .filter(({ code }) => scrollMethod !== 'button' || code !== scrollButton);
  // Debouncing joins a bounce to the click before it, so that only a release follows.
  const times = timesOf(result, ({ type }) => type.endsWith('-button'));
  return tally('button', clicks, (click) => hasTimeIn(times, around(click, DELAY)));
}

function wheelClicksIn(event: TimedEvent): number {
  if (event.type === 'tablet-pad-dial') return Math.abs(event.v120) / CLICK;
  if (event.type === 'tablet-tool-axis') return Math.abs(event.wheelClicks);
  if (event.type !== 'pointer-scroll') return 0;
  return (Math.abs(event.verticalV120) + Math.abs(event.horizontalV120)) / CLICK;
}

/** A click can also arrive too small, so this compares the totals. */
function tallyWheel({ wheelClicks }: KernelInput, result: Arrived): Tally {
  // The "wheel" of a ScrollPoint is a joystick, which has no clicks.
  const clicks = result.traits?.quirks.ModelLenovoScrollPoint ? [] : wheelClicks.map(moment);
  const arrived = result.events.reduce((sum, event) => sum + wheelClicksIn(event), 0);
  const times = timesOf(result, (event) => wheelClicksIn(event) > 0);
  const hasEvent = (click: Period): number => Number(hasTimeIn(times, click));
  const silentFirst = clicks.toSorted((a, b) => hasEvent(a) - hasEvent(b));
  const lost = silentFirst.slice(0, Math.max(0, Math.floor(clicks.length - arrived)));
  return { kind: 'wheel', sent: clicks.length, lost: lost.sort((a, b) => a.start - b.start) };
}

function tallyMovements({ movements }: KernelInput, result: Arrived): Tally {
  const hasOutput = anyOutputIn(result);
  const periods = movements
    .filter((samples) => Math.hypot(...extentOf(samples)) >= MIN_MOVEMENT)
    .map((samples) => ({ start: samples[0].time, end: samples.at(-1)!.time }));
  return tally('motion', periods, (period) => hasOutput(around(period, DELAY)));
}

function tallyStrokes({ contacts }: KernelInput, result: Arrived): Tally {
  // The tip follows the pressure, so it can go down before BTN_TOUCH does.
  const downs = pressTimes(result, /^tablet-tool-tip$/);
  const ups = timesOf(result, (event) => event.type === 'tablet-tool-tip' && !event.tipDown);
  const tips = downs.map((start) => ({
    start,
    end: ups.at(firstIndex(ups, (time) => time >= start)) ?? Infinity,
  }));
  const others = pressTimes(result, /^(touch-down|pointer-button)$/);
  return tally('stroke', contacts, (stroke) => overlapsAny(tips, stroke) || hasTimeIn(others, stroke));
}

/** Palms, and touches that are too light or too small, count as arrived: they have checks of their own. */
function tallyTouchpad({ contacts }: KernelInput, result: Arrived): Tally {
  const { position, touchpad } = result.traits!;
  const travelOf = ({ tracks }: Contact): number =>
    tracks
      .map(extentOf)
      .reduce(
        (max, [x, y]) => Math.max(max, Math.hypot(x / position!.x.resolution, y / position!.y.resolution)),
        0,
      );
  const periodsAs = (...kinds: TouchReport['kind'][]): Period[] =>
    joined(result.paths.filter(({ reports }) => reports.some(({ kind }) => kinds.includes(kind))));
  const checkedElsewhere =
    touchpad!.contact.method === 'key' ? periodsAs('palm') : periodsAs('palm', 'hover');
  const recognised = periodsAs('finger', 'thumb');
  const hasOutput = anyOutputIn(result);
  // Taps and several fingers give events only with certain options, so they need only count as touches.
  const mustMove = (contact: Contact): boolean => contact.fingers === 1 && travelOf(contact) >= LONG_TRAVEL;
  const isSeen = (contact: Contact): boolean =>
    overlapsAny(checkedElsewhere, contact) ||
    (mustMove(contact) ? hasOutput(contact) : overlapsAny(recognised, contact));
  const strokes = contacts.filter((contact) => travelOf(contact) >= MIN_TRAVEL);
  return tally('touch', strokes.length > 0 ? strokes : contacts, isSeen);
}

function tallyTouches(input: KernelInput, result: Arrived): Tally {
  const { traits } = result;
  if (traits?.touchpad) return tallyTouchpad(input, result);
  // The touches on the back of a mouse are not meant to give events.
  const isTouchMouse = traits?.relative && !traits.capabilities.includes('touch');
  const presses = pressTimes(result, /^(touch-down|pointer-button|tablet-tool-tip)$/);
  const hasOutput = anyOutputIn(result);
  return tally('touch', isTouchMouse ? [] : input.contacts, (contact) =>
    contact.isAnnounced ? hasTimeIn(presses, contact) : hasOutput(contact),
  );
}

/** Returns a tally for each kind of input that the device sent. */
export function tallyInput(input: KernelInput, result: Arrived): Tally[] {
  const keystrokes = pressTimes(result, /-key$/);
  return [
    input.hasPen ? tallyStrokes(input, result) : tallyTouches(input, result),
    tallyMovements(input, result),
    tallyButtons(input, result),
    tallyWheel(input, result),
    tally('key', input.keys, (key) => hasTimeIn(keystrokes, key)),
  ].filter(({ sent }) => sent > 0);
}

/** Whether the input arrives, apart from the odd accidental brush. */
export const arrives = ({ sent, lost }: Tally): boolean => lost.length <= sent / 10;

export const NOUNS: Readonly<Record<InputKind, string>> = {
  key: 'keystroke',
  button: 'click',
  wheel: 'wheel click',
  motion: 'movement',
  touch: 'touch',
  stroke: 'stroke',
};

/** Describes a part of each kind of input, such as "2 of 3 clicks and 1 of 1 movement". */
export const describeShares = (tallies: readonly Tally[], countOf: (tally: Tally) => number): string =>
  tallies.map((each) => `${countOf(each)} of ${counted(each.sent, NOUNS[each.kind])}`).join(' and ');

export const describeArrived = (tallies: readonly Tally[]): string =>
  `there are events for ${describeShares(tallies, ({ sent, lost }) => sent - lost.length)}`;
