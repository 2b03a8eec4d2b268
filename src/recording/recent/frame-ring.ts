// The bounded store for one device's frames.
//
// A frame is two words, followed by a pair of words for each event, as in `Frame.data`. The first word has
// the low 32 bits of the time. The second has the rest of the time, the repeat flag and the number of events.
import { Ev } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { KernelState } from '../../evdev/kernel-state.js';
import type { EventMask } from './event-mask.js';
import { RECENT_TIME } from './snapshot.js';

export const enum Stored {
  HEADER_WORDS = 2,
  LENGTH_MASK = 0xfff,
  REPEAT = 0x1000,
  TIME_SHIFT = 13,
}

const enum Size {
  BLOCK_WORDS = 16 * 1024,
  /** 2 MiB in all. */
  MAX_BLOCKS = 32,
}

export const storedTime = (words: Int32Array, at: number): number =>
  (words[at + 1] >> Stored.TIME_SHIFT) * 2 ** 32 + (words[at] >>> 0);

/** The position after the frame that starts at `at`. */
export const storedEnd = (words: Int32Array, at: number): number =>
  at + Stored.HEADER_WORDS + 2 * (words[at + 1] & Stored.LENGTH_MASK);

class Block {
  start = 0;
  end = 0;
  /** The position of the last frame. */
  last = 0;

  constructor(readonly words: Int32Array) {}

  get lastTime(): number {
    return this.start < this.end ? storedTime(this.words, this.last) : -Infinity;
  }

  /** Returns the position of the first frame that is not older than a time, or the end. */
  firstFrameFrom(time: number): number {
    if (this.lastTime < time) return this.end;
    let at = this.start;
    while (storedTime(this.words, at) < time) at = storedEnd(this.words, at);
    return at;
  }
}

/** Stands in for the newest block while there is none. No frame fits into it. */
const NO_BLOCK = new Block(new Int32Array(0));

/**
 * Frames are appended to blocks. A block is reused once its frames have expired, or when the limit is
 * reached, so a device takes only as much memory as its rate needs. There is no timer.
 */
export class FrameRing {
  /** The time of the last frame that was discarded for lack of space. */
  lostUntil = -Infinity;
  /** Oldest first. */
  readonly #blocks: Block[] = [];
  #newest = NO_BLOCK;

  /** @param state The state before the first frame. Each frame that is discarded is applied to it. */
  constructor(readonly state: KernelState) {}

  /** The stored frames, oldest first. The arrays are valid until the next frame is added. */
  get parts(): Int32Array[] {
    return this.#blocks.map(({ words, start, end }) => words.subarray(start, end));
  }

  /** Stores the events of a frame that the mask lets through. */
  add(frame: Frame, mask: EventMask): void {
    const { data, length } = frame;
    const { wholeTypes } = mask;
    if (this.#newest.end + Stored.HEADER_WORDS + 2 * length > this.#newest.words.length) {
      this.#startBlock(frame);
    }
    const block = this.#newest;
    const { words, end: header } = block;
    let end = header + Stored.HEADER_WORDS;
    for (let at = 0; at < 2 * length; at += 2) {
      const typeAndCode = data[at];
      if (((wholeTypes >> (typeAndCode & 0xffff)) & 1) === 0 && !mask.keeps(typeAndCode)) continue;
      words[end++] = typeAndCode;
      words[end++] = data[at + 1];
    }
    const count = (end - header - Stored.HEADER_WORDS) >> 1;
    if (count === 0 && (frame.repeat || !mask.keepsEmptyFrames)) return;
    const { time, repeat } = frame;
    words[header] = time;
    words[header + 1] =
      (Math.floor(time / 2 ** 32) << Stored.TIME_SHIFT) | (repeat ? Stored.REPEAT : 0) | count;
    block.last = header;
    block.end = end;
  }

  discardBefore(time: number): void {
    for (const block of this.#blocks) {
      this.#discard(block, block.firstFrameFrom(time));
      if (block.start < block.end) return;
    }
  }

  #startBlock({ time }: Frame): void {
    const oldest = this.#blocks.at(0);
    const hasExpired = oldest !== undefined && oldest.lastTime < time - RECENT_TIME;
    if (hasExpired || this.#blocks.length === Size.MAX_BLOCKS) {
      this.#newest = this.#blocks.shift()!;
      if (!hasExpired) this.lostUntil = this.#newest.lastTime;
      this.#discard(this.#newest, this.#newest.end);
      this.#newest.start = 0;
      this.#newest.end = 0;
    } else {
      this.#newest = new Block(new Int32Array(Size.BLOCK_WORDS));
    }
    this.#blocks.push(this.#newest);
  }

  /** Discards a block's frames up to a position. */
  #discard(block: Block, end: number): void {
    const { words } = block;
    for (let at = block.start; at < end;) {
      const next = storedEnd(words, at);
      for (at += Stored.HEADER_WORDS; at < next; at += 2) {
        const type = words[at] & 0xffff;
        if (type !== Ev.REL) this.state.apply(type, words[at] >>> 16, words[at + 1]);
      }
    }
    block.start = end;
  }
}
