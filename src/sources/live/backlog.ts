import { Word } from '../../evdev/codes.js';
import { SYN_REPORT_WORD, timeAt } from '../../evdev/raw-events.js';
import type { Receiver } from '../../seat/device-node.js';

/** The word in which the reader thread names a record's stream. A negative name says that the stream has ended. */
export const STREAM_WORD = 3;

export interface Stream {
  readonly receiver: Receiver;
  ended(): void;
}

interface Piece {
  readonly start: number;
  readonly end: number;
  readonly time: number;
}

/** Hands the records of all devices to their receivers, in the order of their times. */
export class Backlog {
  private readonly streams = new Map<number, Stream>();
  /** The stream that spoke last, which nearly always speaks next. */
  private lastId = 0;
  private last: Stream | undefined;

  /** Undefined takes a stream out, and what it has left in the records is skipped. */
  set(id: number, stream: Stream | undefined): void {
    if (stream) this.streams.set(id, stream);
    else this.streams.delete(id);
    this.lastId = 0;
    this.last = undefined;
  }

  handOut(words: Int32Array, length: number): void {
    const first = words[STREAM_WORD];
    let end = Word.PER_EVENT;
    while (end < length && words[end + STREAM_WORD] === first) end += Word.PER_EVENT;
    // Nearly always one device has spoken, and there is nothing to merge.
    if (end === length) this.deliver(words, 0, length);
    else if (inOrder(words, length)) this.deliverRuns(words, length);
    else for (const piece of framesByTime(words, length)) this.deliver(words, piece.start, piece.end);
  }

  private deliverRuns(words: Int32Array, length: number): void {
    for (let start = 0, end = 0; start < length; start = end) {
      while (end < length && words[end + STREAM_WORD] === words[start + STREAM_WORD]) end += Word.PER_EVENT;
      this.deliver(words, start, end);
    }
  }

  private deliver(words: Int32Array, start: number, end: number): void {
    const id = words[start + STREAM_WORD];
    if (id !== this.lastId) this.last = this.streams.get(Math.abs((this.lastId = id)));
    if (id > 0) this.last?.receiver.feed(words, start, end);
    else this.last?.ended();
  }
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
  for (let start = 0, end = 0; start < length; start = end) {
    const id = words[start + STREAM_WORD];
    do end += Word.PER_EVENT;
    while (
      end < length &&
      words[end + STREAM_WORD] === id &&
      words[end - Word.PER_EVENT + Word.TYPE_CODE] !== SYN_REPORT_WORD
    );
    const time = Math.max(timeAt(words, start), latest.get(Math.abs(id)) ?? -Infinity);
    latest.set(Math.abs(id), time);
    pieces.push({ start, end, time });
  }
  return pieces.sort((a, b) => a.time - b.time);
}
