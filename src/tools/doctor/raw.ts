// Helpers for reading an array of `struct input_event`.
import { Word } from '../../evdev/codes.js';
import { timeAt } from '../../evdev/raw-events.js';

export interface RawEvent {
  /** In µs. */
  readonly time: number;
  readonly code: number;
  readonly value: number;
}

/** Yields the events that have the given type. */
export function* eventsOfType(words: Int32Array, type: number): Generator<RawEvent> {
  for (let at = 0; at < words.length; at += Word.PER_EVENT) {
    const typeAndCode = words[at + Word.TYPE_CODE];
    if ((typeAndCode & 0xffff) !== type) continue;
    yield { time: timeAt(words, at), code: typeAndCode >>> 16, value: words[at + Word.VALUE] };
  }
}

export function isSent(words: Int32Array, type: number, code: number): boolean {
  for (const event of eventsOfType(words, type)) if (event.code === code) return true;
  return false;
}

/** Returns the time of the last event in µs, or -Infinity if there is none. */
export const lastTimeOf = (words: Int32Array): number =>
  words.length > 0 ? timeAt(words, words.length - Word.PER_EVENT) : -Infinity;
