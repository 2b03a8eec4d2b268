import { Word } from '../../evdev/codes.js';
import { frameEnd, timeAt } from '../../evdev/raw-events.js';
import type { Receiver } from '../../seat/device-node.js';

/**
 * The index of the 32-bit word in a record that holds the stream ID. A negated ID marks the end of the
 * stream.
 */
export const STREAM_WORD = 3;

/** The input of one device, from `Connection.listen` until the device is closed or resynchronised. */
export interface Stream {
  readonly receiver: Receiver;
  /** Called when the device has been unplugged or revoked. */
  onEnd(): void;
}

/** The position of one frame in the array of records, and the time by which it is sorted. */
interface FrameRange {
  readonly start: number;
  readonly end: number;
  readonly time: number;
}

/** Merges the frames of all devices in time order, and passes each to the receiver of its device. */
export class FrameMerger {
  readonly #streams = new Map<number, Stream>();
  /** Caches the most recent lookup, because the next records nearly always belong to the same stream. */
  #lastId = 0;
  #last: Stream | undefined;

  /** Registers a stream. Passing undefined removes the stream, and its remaining records are skipped. */
  set(id: number, stream: Stream | undefined): void {
    if (stream) this.#streams.set(id, stream);
    else this.#streams.delete(id);
    this.#lastId = 0;
    this.#last = undefined;
  }

  feedReceivers(words: Int32Array, length: number): void {
    // Fast path: nearly always, all records come from one device and there is nothing to merge.
    if (runEnd(words, 0, length) === length) this.#deliver(words, 0, length);
    else if (inOrder(words, length)) this.#deliverRuns(words, length);
    else for (const frame of framesByTime(words, length)) this.#deliver(words, frame.start, frame.end);
  }

  #deliverRuns(words: Int32Array, length: number): void {
    for (let start = 0; start < length;) {
      const end = runEnd(words, start, length);
      this.#deliver(words, start, end);
      start = end;
    }
  }

  #deliver(words: Int32Array, start: number, end: number): void {
    const id = words[start + STREAM_WORD];
    if (id !== this.#lastId) {
      this.#lastId = id;
      this.#last = this.#streams.get(Math.abs(id));
    }
    if (id > 0) this.#last?.receiver.feed(words, start, end);
    else this.#last?.onEnd();
  }
}

/** Returns the end of the run of consecutive records, beginning at `start`, that belong to one stream. */
function runEnd(words: Int32Array, start: number, length: number): number {
  const id = words[start + STREAM_WORD];
  let end = start + Word.PER_EVENT;
  while (end < length && words[end + STREAM_WORD] === id) end += Word.PER_EVENT;
  return end;
}

function inOrder(words: Int32Array, length: number): boolean {
  for (let at = Word.PER_EVENT; at < length; at += Word.PER_EVENT) {
    if (timeAt(words, at) < timeAt(words, at - Word.PER_EVENT)) return false;
  }
  return true;
}

/** Sorts the frames by time. The frames of one device stay in order even if their timestamps do not. */
function framesByTime(words: Int32Array, length: number): FrameRange[] {
  const frames: FrameRange[] = [];
  const latest = new Map<number, number>();
  let endOfRun = 0;
  for (let start = 0; start < length;) {
    if (start === endOfRun) endOfRun = runEnd(words, start, length);
    const end = frameEnd(words, start, endOfRun);
    const stream = Math.abs(words[start + STREAM_WORD]);
    const time = Math.max(timeAt(words, start), latest.get(stream) ?? -Infinity);
    latest.set(stream, time);
    frames.push({ start, end, time });
    start = end;
  }
  return frames.sort((a, b) => a.time - b.time);
}
