import { Word } from '../../evdev/codes.js';
import { frameEnd, timeAt } from '../../evdev/raw-events.js';
import type { Receiver } from '../../seat/device-node.js';

/** The word in which the reader names a record's stream. A negative name says that the stream has ended. */
export const STREAM_WORD = 3;

/** The records of one device, from when it is listened to until it is closed or read afresh. */
export interface Stream {
  readonly receiver: Receiver;
  ended(): void;
}

/** One frame's place among the words, and the time by which it is sorted. */
interface Piece {
  readonly start: number;
  readonly end: number;
  readonly time: number;
}

/** Hands the records of all devices to their receivers, in the order of their times. */
export class Backlog {
  readonly #streams = new Map<number, Stream>();
  /** The stream that spoke last, which nearly always speaks next. */
  #lastId = 0;
  #last: Stream | undefined;

  /** Undefined takes a stream out, and what it has left in the records is skipped. */
  set(id: number, stream: Stream | undefined): void {
    if (stream) this.#streams.set(id, stream);
    else this.#streams.delete(id);
    this.#lastId = 0;
    this.#last = undefined;
  }

  handOut(words: Int32Array, length: number): void {
    // Nearly always one device has spoken, and there is nothing to merge.
    if (runEnd(words, 0, length) === length) this.#deliver(words, 0, length);
    else if (inOrder(words, length)) this.#deliverRuns(words, length);
    else for (const piece of framesByTime(words, length)) this.#deliver(words, piece.start, piece.end);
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
    else this.#last?.ended();
  }
}

/** The position after the records of one stream that follow each other from `start`. */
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

/** A device's own frames keep their order, whatever their times. */
function framesByTime(words: Int32Array, length: number): Piece[] {
  const pieces: Piece[] = [];
  const latest = new Map<number, number>();
  let endOfRun = 0;
  for (let start = 0; start < length;) {
    if (start === endOfRun) endOfRun = runEnd(words, start, length);
    const end = frameEnd(words, start, endOfRun);
    const stream = Math.abs(words[start + STREAM_WORD]);
    const time = Math.max(timeAt(words, start), latest.get(stream) ?? -Infinity);
    latest.set(stream, time);
    pieces.push({ start, end, time });
    start = end;
  }
  return pieces.sort((a, b) => a.time - b.time);
}
