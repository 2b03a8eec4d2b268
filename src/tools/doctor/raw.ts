import { Word } from '../../evdev/codes.js';
import { timeAt } from '../../evdev/raw-events.js';

export interface RawEvent {
  /** In µs. */
  readonly time: number;
  readonly code: number;
  readonly value: number;
}

/** The events of one type among some `struct input_event`s. */
export function* eventsOfType(words: Int32Array, type: number): Generator<RawEvent> {
  for (let at = 0; at < words.length; at += Word.PER_EVENT) {
    const typeAndCode = words[at + Word.TYPE_CODE];
    if ((typeAndCode & 0xffff) !== type) continue;
    yield { time: timeAt(words, at), code: typeAndCode >>> 16, value: words[at + Word.VALUE] };
  }
}

/** -Infinity if there is no event. */
export const lastTimeOf = (words: Int32Array): number =>
  words.length > 0 ? timeAt(words, words.length - Word.PER_EVENT) : -Infinity;
