// Recognises the keystrokes of a barcode scanner, a security key or another machine that types. It presses a
// key twice in a row sooner than any finger can, which would otherwise look like a key that chatters.
import { MS } from '../../core/timers.js';
import { Key } from '../../evdev/codes.js';
import { median } from '../thresholds.js';
import type { Press } from './kernel-input.js';
import { firstIndex, runsOf, type Period } from './period.js';

/** A machine types its text without a pause of this length between two presses. */
const PAUSE = 150 * MS;
/** Fewer presses than this are not enough to tell a machine from a person. */
const MIN_PRESSES = 3;
/** A finger holds most keys for longer than `usual`, and more than a few for longer than `longest`. */
const BRIEF = { usual: 30 * MS, longest: 45 * MS, exceptions: 0.1 };
/** No person keeps up a new key every this many µs, over this many keys. */
const FASTER_THAN_FINGERS = { interval: 45 * MS, keys: 5 };
/** At a steady pace, each key follows within `gap`, and its time down is within `spread` of the usual one. */
const STEADY = { gap: 45 * MS, spread: 0.45, presses: 4 };

const MODIFIERS: readonly number[] = [Key.LEFTSHIFT, Key.RIGHTSHIFT, Key.LEFTCTRL, Key.LEFTALT, Key.RIGHTALT];

const holdOf = ({ start, end }: Period): number => end - start;

/** @param keystrokes Each has the presses that would be one keystroke if its key chattered. */
function isTooBrief(keystrokes: readonly (readonly Press[])[]): boolean {
  // The bounces of a key are brief too, but the press that the finger made is among them.
  const holds = keystrokes.map((presses) => presses.reduce((max, press) => Math.max(max, holdOf(press)), 0));
  const long = holds.filter((hold) => hold > BRIEF.longest).length;
  return median(holds) <= BRIEF.usual && long <= holds.length * BRIEF.exceptions;
}

function isTooFast(keystrokes: readonly (readonly Press[])[]): boolean {
  const { interval, keys } = FASTER_THAN_FINGERS;
  const duration = keystrokes.at(-1)![0].start - keystrokes[0][0].start;
  return keystrokes.length >= keys && duration <= (keystrokes.length - 1) * interval;
}

/** A person who types this fast often presses a key before the last one is up, or leaves a long gap. */
function isSteady(run: readonly Press[], presses: readonly Press[]): boolean {
  // A gap is counted from the last change of any key, because a modifier takes a step of its own.
  const changes = run.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b);
  const followsClosely = ({ start }: Press, before: Press): boolean =>
    start >= before.end && start - changes[firstIndex(changes, (time) => time > start) - 2] <= STEADY.gap;
  const usual = median(presses.map(holdOf));
  return (
    presses.length >= STEADY.presses &&
    presses.slice(1).every((press, index) => followsClosely(press, presses[index])) &&
    presses.every((press) => Math.abs(holdOf(press) - usual) <= usual * STEADY.spread)
  );
}

/** @param isMasked Whether the recording has every letter and digit replaced by the same key. */
function isTypedByMachine(run: readonly Press[], isMasked: boolean): boolean {
  // A press that the input ends in has no length.
  const presses = run.filter(({ code, end }) => !MODIFIERS.includes(code) && end < Infinity);
  const keystrokes = runsOf(presses, (press, before) => !isMasked && press.code === before.code);
  if (presses.length < MIN_PRESSES || keystrokes.length < 2) return false;
  // In a masked recording, the bounces of one key would look like many keys in a short time.
  return isTooBrief(keystrokes) || isSteady(run, presses) || (!isMasked && isTooFast(keystrokes));
}

/** Returns the periods in which a machine types. */
export function machineTypingIn(keys: readonly Press[], isMasked: boolean): Period[] {
  return runsOf(keys, (press, before) => press.start - before.start <= PAUSE)
    .filter((run) => isTypedByMachine(run, isMasked))
    .map((run) => ({ start: run[0].start, end: run.at(-1)!.start }));
}
