// Recognises the keystrokes of a barcode scanner, a security key or another machine that types. It presses a
// key twice in a row sooner than any finger can, which would otherwise look like a key that chatters.
import { MS } from '../../core/timers.js';
import { Key } from '../../evdev/codes.js';
import { median } from '../thresholds.js';
import type { Press } from './kernel-input.js';
import { firstIndex, runsOf, type Period } from './period.js';

/** A machine types its text without a pause of this length between two presses. */
const PAUSE = 150 * MS;
/** No person keeps up a new key every this many µs, over this many keys. */
const FASTER_THAN_FINGERS = { interval: 45 * MS, keys: 5 };
/** The fewest presses that show an even pace: of different keys, and of what is recorded as one key. */
const MIN_PRESSES = { differentKeys: 4, oneKey: 7 };
/** The times of a machine differ by no more than this fraction, and by the interval at which it is polled. */
const TOLERANCE = { fraction: 0.25, polling: 4 * MS };

const MODIFIERS: readonly number[] = [Key.LEFTSHIFT, Key.RIGHTSHIFT, Key.LEFTCTRL, Key.LEFTALT, Key.RIGHTALT];

/** Whether some presses are so close together that no person could have typed this many keys with them. */
const isTooFast = (presses: readonly Press[], keys: number): boolean =>
  presses.at(-1)!.start - presses[0].start <= (keys - 1) * FASTER_THAN_FINGERS.interval;

/** A key that chatters has presses or gaps that are much shorter than those around them. */
function hasEvenPace(run: readonly Press[], presses: readonly Press[]): boolean {
  const toleranceOf = (usual: number): number => usual * TOLERANCE.fraction + TOLERANCE.polling;
  const holds = presses.map(({ start, end }) => end - start).filter(Number.isFinite);
  // A gap is counted from the last change of any key, because a modifier takes a step of its own.
  const changes = run.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b);
  const gaps = presses
    .slice(1)
    .map(({ start }) => start - changes[firstIndex(changes, (time) => time > start) - 2]);
  const [hold, gap] = [median(holds), median(gaps)];
  return (
    holds.every((each) => Math.abs(each - hold) <= toleranceOf(hold)) &&
    gaps.every((each) => gap - each <= toleranceOf(gap))
  );
}

/** @param isMasked Whether the recording has every letter and digit replaced by the same key. */
function isTypedByMachine(run: readonly Press[], isMasked: boolean): boolean {
  const presses = run.filter(({ code }) => !MODIFIERS.includes(code));
  const keys = runsOf(presses, (press, before) => press.code === before.code).length;
  const isLong = presses.length >= MIN_PRESSES.oneKey;
  const mayBeText = keys > 1 ? presses.length >= MIN_PRESSES.differentKeys : isMasked && isLong;
  if (!mayBeText) return false;
  if (hasEvenPace(run, presses)) return true;
  if (keys >= FASTER_THAN_FINGERS.keys && isTooFast(presses, keys)) return true;
  // If keys repeat often, or are masked, every press must be brief. Among a key's bounces one is not.
  const isBrief = presses.every(({ start, end }) => end - start <= FASTER_THAN_FINGERS.interval);
  return (
    isLong && isBrief && (isMasked || keys >= MIN_PRESSES.differentKeys) && isTooFast(presses, presses.length)
  );
}

/** Returns the periods in which a machine types. */
export function machineTypingIn(keys: readonly Press[], isMasked: boolean): Period[] {
  return runsOf(keys, (press, before) => press.start - before.start <= PAUSE)
    .filter((run) => isTypedByMachine(run, isMasked))
    .map((run) => ({ start: run[0].start, end: run.at(-1)!.start }));
}
