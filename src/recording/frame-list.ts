import { Word } from '../evdev/codes.js';
import { RawEvents, setTimeAt, SYN_REPORT_WORD } from '../evdev/raw-events.js';

export const isInt32 = (value: unknown): value is number =>
  typeof value === 'number' && (value | 0) === value;

/** Collects the events of one device, and gives each the time of its frame's end, as the kernel does today. */
export class FrameList {
  private readonly events = new RawEvents();
  private frameStart = 0;
  private frameTime = 0;
  private mixedTimes = false;

  /** Returns false for numbers that no event can have. */
  add(time: number, type: number, code: number, value: number): boolean {
    if (!(
      type >= 0 &&
      type <= 0xffff &&
      code >= 0 &&
      code <= 0xffff &&
      isInt32(value) &&
      Math.abs(time) < 2 ** 31 * 1e6
    )) {
      return false;
    }
    this.mixedTimes ||= this.events.length > this.frameStart && time !== this.frameTime;
    this.frameTime = time;
    this.events.push(time, type, code, value);
    if ((type | (code << 16)) !== SYN_REPORT_WORD) return true;
    if (this.mixedTimes) {
      const { words } = this.events;
      for (let at = this.frameStart; at < words.length; at += Word.PER_EVENT) setTimeAt(words, at, time);
    }
    this.frameStart = this.events.length;
    this.mixedTimes = false;
    return true;
  }

  /** Ends a frame that lacks its SYN_REPORT. */
  endFrame(): void {
    if (this.events.length > this.frameStart) this.add(this.frameTime, 0, 0, 0);
  }

  /** Without a last frame that was cut off. */
  finish(): Int32Array {
    return this.events.words.subarray(0, this.frameStart);
  }
}
