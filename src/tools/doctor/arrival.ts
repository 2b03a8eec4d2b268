// Compares what the user did with the events of a replay, to find the input that gave none.
import { MS } from '../../core/timers.js';
import { isPress, type TimedEvent } from '../../device/events.js';
import { Btn, CLICK, STYLUS_BUTTONS } from '../../evdev/codes.js';
import type { InputKind } from '../../handlers/handler.js';
import type { TouchReport } from '../../handlers/touchpad/report.js';
import { counted } from './finding.js';
import { extentOf, type Contact, type KernelInput, type WheelClick } from './kernel-input.js';
import { around, firstIndex, hasTimeIn, joined, moment, overlapsAny, runsOf, type Period } from './period.js';
import type { ReplayResult } from './replay.js';
import { travel, type TouchPath } from './touch-paths.js';

/** Debouncing, middle-button emulation and smoothing delay an event by up to this time. */
const DELAY = 100 * MS;
/** A mouse that moves by fewer units than this may only have been bumped. */
const MIN_MOVEMENT = 5;
/** A touch that moves less than this, in mm, is not meant to move the pointer. */
export const MIN_TRAVEL = 3;
/** A single finger that moves this far, in mm, has passed every threshold for motion. */
const LONG_TRAVEL = 10;
/** On a screen, a finger that moves by this fraction of the width has passed them too. */
const CROSSING = 0.05;
/** While this many fingers are down, a touchpad may not say which of them touch. */
const TOO_MANY_FINGERS = 5;
/** Clicks of a wheel that are further apart than this belong to separate turns. */
const TURN_PAUSE = 500 * MS;
/** The kernel may report a click when a high-resolution wheel has turned by only this much of one. */
const PARTIAL_CLICK = 0.5;

/** The part of a replay's result that shows which input arrived. */
type Arrived = Pick<ReplayResult, 'events' | 'motions' | 'traits' | 'options' | 'paths'> &
  Partial<Pick<ReplayResult, 'zones'>>;

/** The input of one kind. */
export interface Tally {
  readonly kind: InputKind;
  readonly sent: number;
  /** The input that gave no event of its kind. */
  readonly lost: readonly Period[];
  /** The tallies of the parts that can fail by themselves, such as the directions of a wheel. */
  readonly parts?: readonly Tally[];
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

/** A click can also arrive too small, so this compares the totals of each turn in one direction. */
function lostClicks(clicks: readonly WheelClick[], result: Arrived): WheelClick[] {
  const scrolls = result.events.filter((event) => wheelClicksIn(event) > 0).sort((a, b) => a.time - b.time);
  const times = scrolls.map(({ time }) => time);
  const continues = (click: WheelClick, before: WheelClick): boolean =>
    click.axis === before.axis &&
    click.direction === before.direction &&
    click.time - before.time <= TURN_PAUSE;
  const turns = runsOf(clicks, continues);
  return turns.flatMap((turn, index) => {
    // The events of a high-resolution wheel come before and after its clicks, up to halfway to the next turn.
    const [first, last] = [turn[0].time, turn.at(-1)!.time];
    const start = ((turns[index - 1]?.at(-1)?.time ?? -Infinity) + first) / 2;
    const end = (last + (turns.at(index + 1)?.[0].time ?? Infinity)) / 2;
    const arrived = scrolls
      .slice(
        firstIndex(times, (time) => time >= start),
        firstIndex(times, (time) => time > end),
      )
      .reduce((sum, event) => sum + wheelClicksIn(event), 0);
    const hasEvent = ({ time }: WheelClick): number => Number(hasTimeIn(times, moment(time)));
    const count = Math.max(0, Math.ceil(turn.length - arrived - PARTIAL_CLICK));
    return turn.toSorted((a, b) => hasEvent(a) - hasEvent(b)).slice(0, count);
  });
}

function tallyWheel({ wheelClicks }: KernelInput, result: Arrived): Tally {
  // The "wheel" of a ScrollPoint is a joystick, which has no clicks.
  const clicks = result.traits?.quirks.ModelLenovoScrollPoint ? [] : wheelClicks;
  const lost = new Set(lostClicks(clicks, result));
  const tallyOf = (some: readonly WheelClick[]): Tally => ({
    kind: 'wheel',
    sent: some.length,
    lost: some.filter((click) => lost.has(click)).map(({ time }) => moment(time)),
  });
  const parts = (['vertical', 'horizontal'] as const).flatMap((axis) =>
    [1, -1].map((way) => tallyOf(clicks.filter((click) => click.axis === axis && click.direction === way))),
  );
  return { ...tallyOf(clicks), parts: parts.filter(({ sent }) => sent > 1) };
}

function tallyMovements({ movements, buttons, hasPen }: KernelInput, result: Arrived): Tally {
  const hasOutput = anyOutputIn(result);
  const { scrollMethod, scrollButton } = result.options;
  const scrolling = buttons.filter(({ code }) => scrollMethod === 'button' && code === scrollButton);
  // A pen's position also arrives with its other events. With the scroll button, a short movement clicks.
  const hasEvent = (period: Period): boolean =>
    hasPen || overlapsAny(scrolling, period) ? hasOutput(period) : hasTimeIn(result.motions, period);
  const periods = movements
    .filter((samples) => Math.hypot(...extentOf(samples)) >= MIN_MOVEMENT)
    .map((samples) => ({ start: samples[0].time, end: samples.at(-1)!.time }));
  return tally('motion', periods, (period) => hasEvent(around(period, DELAY)));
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
  const pathsAs = (...kinds: TouchReport['kind'][]): TouchPath[] =>
    result.paths.filter(({ reports }) => reports.some(({ kind }) => kinds.includes(kind)));
  const ignored = touchpad!.contact.method === 'key' ? pathsAs('palm') : pathsAs('palm', 'hover');
  // The top software buttons belong to the trackpoint, so a finger that lands there gives no motion.
  const topButtons = result.zones?.find(({ kind, top }) => kind === 'button' && top === 0);
  const onTopButtons = result.paths.filter(({ reports }) => topButtons && reports[0].y <= topButtons.bottom);
  const seenAtAll = joined([...ignored, ...pathsAs('finger', 'thumb')].sort((a, b) => a.start - b.start));
  const needNoMotion = joined(
    [...ignored, ...onTopButtons].filter((path) => travel(path) > 0).sort((a, b) => a.start - b.start),
  );
  // Taps and several fingers give events only with certain options, so they need only count as touches.
  const mustMove = (contact: Contact): boolean => contact.fingers === 1 && travelOf(contact) >= LONG_TRAVEL;
  const isSeen = (contact: Contact): boolean =>
    mustMove(contact)
      ? hasTimeIn(result.motions, contact) || overlapsAny(needNoMotion, contact)
      : contact.fingers >= TOO_MANY_FINGERS || overlapsAny(seenAtAll, contact);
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
  const width = traits?.position ? traits.position.x.max - traits.position.x.min : Infinity;
  // A touch that crosses a part of the screen, and gives no motion, has lost its position.
  const crosses = ({ tracks }: Contact): boolean =>
    tracks.some((track) => Math.max(...extentOf(track)) > width * CROSSING);
  return tally('touch', isTouchMouse ? [] : input.contacts, (contact) =>
    contact.isAnnounced
      ? hasTimeIn(presses, contact) && (!crosses(contact) || hasTimeIn(result.motions, contact))
      : hasOutput(contact),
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
export const arrives = ({ sent, lost, parts = [] }: Tally): boolean =>
  lost.length <= sent / 10 && parts.every(arrives);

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
