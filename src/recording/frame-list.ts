import { Ev, Syn, Word } from '../evdev/codes.js';
import { RawEvents, setTimeAt } from '../evdev/raw-events.js';
import { FileError } from '../text/problem.js';
import type { Interruptions } from './interruptions.js';

/** In µs: the seconds of an event have 32 bits. */
const TIME_LIMIT = 2 ** 31 * 1e6;
/** In µs. Old kernels stamp events slightly out of order. */
const HARMLESS_STEP_BACK = 50_000;

export const isInt32 = (value: unknown): value is number =>
  typeof value === 'number' && (value | 0) === value;

const isUint16 = (value: number): boolean => (value & 0xffff) === value;

/** Collects the events of one device, and gives each the time of its frame's end, as kernels do today. */
export class FrameList {
  /** The line at which the frame in hand began; undefined between frames. */
  unfinishedLine: number | undefined;
  readonly #events = new RawEvents();
  #frameStart = 0;
  #lastTime = -Infinity;
  #mixedTimes = false;
  readonly #interruptions: Interruptions;

  constructor(interruptions: Interruptions) {
    this.#interruptions = interruptions;
  }

  /** Throws a FileError for numbers that no event can have. */
  add(line: number, time: number, type: number, code: number, value: number): void {
    if (!(isUint16(type) && isUint16(code) && isInt32(value) && Math.abs(time) < TIME_LIMIT)) {
      throw new FileError(this.#interruptions.file, 'a number in this event is out of range', line);
    }
    if (time < this.#lastTime - HARMLESS_STEP_BACK) {
      this.#interruptions.warn(
        line,
        'the time goes back here, so the events play at once until it catches up',
      );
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

  /** Without a last frame that was cut off. */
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
