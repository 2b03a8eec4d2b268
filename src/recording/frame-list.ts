import { Ev, Syn, Word } from '../evdev/codes.js';
import { RawEvents, setTimeAt } from '../evdev/raw-events.js';
import { FileError } from '../text/problem.js';
import type { LineDiagnostics } from './line-diagnostics.js';

/** Times must stay below this many µs, because an event's seconds must fit in a signed 32-bit number. */
const TIME_LIMIT = 2 ** 31 * 1e6;
/**
 * A step back in time of up to this many µs gets no warning, because old kernels give events timestamps that
 * are slightly out of order.
 */
const TIME_REVERSAL_TOLERANCE = 50_000;

export const isInt32 = (value: unknown): value is number =>
  typeof value === 'number' && (value | 0) === value;

const isUint16 = (value: number): boolean => (value & 0xffff) === value;

/**
 * Collects the events of one device. Every event gets the timestamp of its frame's SYN_REPORT, as on current
 * kernels.
 */
export class FrameList {
  /** The line at which the current frame began, or undefined between frames. */
  unfinishedLine: number | undefined;
  readonly #events = new RawEvents();
  #frameStart = 0;
  #lastTime = -Infinity;
  #mixedTimes = false;
  readonly #diagnostics: LineDiagnostics;

  constructor(diagnostics: LineDiagnostics) {
    this.#diagnostics = diagnostics;
  }

  /** Adds an event. Throws a FileError if one of its numbers is out of range. */
  add(line: number, time: number, type: number, code: number, value: number): void {
    if (!(isUint16(type) && isUint16(code) && isInt32(value) && Math.abs(time) < TIME_LIMIT)) {
      throw new FileError(this.#diagnostics.file, 'a number in this event is out of range', line);
    }
    if (time < this.#lastTime - TIME_REVERSAL_TOLERANCE) {
      this.#diagnostics.warn(line, 'the time goes back here, so the events play at once until it catches up');
    }
    if (this.unfinishedLine === undefined) this.unfinishedLine = line;
    else if (time !== this.#lastTime) this.#mixedTimes = true;
    this.#lastTime = time;
    this.#events.push(time, type, code, value);
    if (type === Ev.SYN && code === Syn.REPORT) this.#closeFrame();
  }

  /** Ends a frame that lacks its SYN_REPORT. */
  endFrame(): void {
    if (this.unfinishedLine !== undefined) {
      this.add(this.unfinishedLine, this.#lastTime, Ev.SYN, Syn.REPORT, 0);
    }
  }

  /** Returns the events of all complete frames. An unfinished last frame is left out. */
  finish(): Int32Array {
    return this.#events.words.subarray(0, this.#frameStart);
  }

  #closeFrame(): void {
    if (this.#mixedTimes) {
      const { words } = this.#events;
      for (let at = this.#frameStart; at < words.length; at += Word.PER_EVENT) {
        setTimeAt(words, at, this.#lastTime);
      }
    }
    this.#frameStart = this.#events.length;
    this.#mixedTimes = false;
    this.unfinishedLine = undefined;
  }
}
