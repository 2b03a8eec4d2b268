// Reads and writes the kernel's `struct input_event` records in an Int32Array. `Word` describes their layout.
import { Ev, Syn, Word } from './codes.js';

export const SYN_REPORT_WORD = Ev.SYN | (Syn.REPORT << 16);

export function timeAt(words: Int32Array, at: number): number {
  return words[at + Word.SECONDS] * 1e6 + words[at + Word.MICROSECONDS];
}

export function setTimeAt(words: Int32Array, at: number, time: number): void {
  const seconds = Math.floor(time / 1e6);
  words[at + Word.SECONDS] = seconds;
  words[at + Word.MICROSECONDS] = time - seconds * 1e6;
}

/** The position after the frame that starts at `at`. */
export function frameEnd(words: Int32Array, at: number, end: number): number {
  while (at < end && words[at + Word.TYPE_CODE] !== SYN_REPORT_WORD) at += Word.PER_EVENT;
  return Math.min(at + Word.PER_EVENT, end);
}

/** A growing list of `struct input_event`, as the kernel would deliver them. */
export class RawEvents {
  /** In words. */
  length = 0;
  #buffer = new Int32Array(32 * Word.PER_EVENT);

  get words(): Int32Array {
    return this.#buffer.subarray(0, this.length);
  }

  push(time: number, type: number, code: number, value: number): this {
    const at = this.length;
    if (at === this.#buffer.length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    setTimeAt(this.#buffer, at, time);
    this.#buffer[at + Word.TYPE_CODE] = type | (code << 16);
    this.#buffer[at + Word.VALUE] = value;
    this.length += Word.PER_EVENT;
    return this;
  }

  report(time: number): this {
    return this.push(time, Ev.SYN, Syn.REPORT, 0);
  }
}
