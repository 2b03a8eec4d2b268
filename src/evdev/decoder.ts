import { CodeTable } from './code-set.js';
import { Abs, Ev, Syn, Word } from './codes.js';
import { Frame, FrameLimit, KeyValue } from './frame.js';
import { SlotAxes, type KernelState } from './kernel-state.js';
import { timeAt } from './raw-events.js';

/** Why `read` stopped. */
export const enum Stop {
  OUT_OF_DATA,
  FRAME,
  DROPPED,
}

/** What the filters of a device want to see. */
export interface Interests {
  /** For each code, a bit for each filter that wants it. It is 0 for a code that the device lacks. */
  readonly routes: Int32Array;
  readonly keepsKeyRepeats: boolean;
}

/**
 * Turns raw kernel events into frames, and tracks the device's state. It drops codes that the device does
 * not have, invalid tracking IDs, and usually key repeats. libinput uses libevdev for this.
 */
export class Decoder {
  readonly frame = new Frame();
  stop = Stop.FRAME;
  readonly #state: KernelState;
  readonly #routes: Int32Array;
  readonly #interests: Interests;

  constructor(state: KernelState, interests: Interests) {
    this.#state = state;
    this.#routes = interests.routes;
    this.#interests = interests;
  }

  /** Reads up to the end of a frame, and returns the position after the last event read. */
  read(words: Int32Array, at: number, end: number): number {
    const { frame } = this;
    const { data } = frame;
    const { axes, slots, slotCount } = this.#state;
    const resuming = this.stop === Stop.OUT_OF_DATA;
    // This loop runs for every event of every device, so it works on local variables.
    let count = resuming ? frame.length : 0;
    let route = resuming ? frame.route : this.#routes[0];
    this.stop = Stop.OUT_OF_DATA;
    for (; at < end; at += Word.PER_EVENT) {
      const typeAndCode = words[at + Word.TYPE_CODE];
      const type = typeAndCode & 0xffff;
      const code = typeAndCode >>> 16;
      let value = words[at + Word.VALUE];
      if (type === Ev.SYN && code !== Syn.MT_REPORT) {
        frame.time = timeAt(words, at);
        frame.repeat = value === 1 && code === Syn.REPORT;
        this.stop = code === Syn.DROPPED ? Stop.DROPPED : Stop.FRAME;
        at += Word.PER_EVENT;
        break;
      }
      const wanted =
        type < CodeTable.TYPES && code < CodeTable.PER_TYPE
          ? this.#routes[type * CodeTable.PER_TYPE + code]
          : 0;
      if (wanted === 0) continue;
      if (count === FrameLimit.FROM_KERNEL) {
        // The remaining events become another frame, because they may include a release.
        frame.time = timeAt(words, at);
        frame.repeat = false;
        this.stop = Stop.FRAME;
        break;
      }
      if (type === Ev.ABS) {
        if (code < Abs.MT_SLOT || slotCount === 0) {
          axes[code] = value;
        } else if (code === Abs.MT_SLOT) {
          if (value < 0 || value >= slotCount) value = slotCount - 1;
          axes[code] = value;
        } else {
          const index = axes[Abs.MT_SLOT] * SlotAxes.COUNT + code - SlotAxes.FIRST;
          // A touch cannot end twice, nor begin again before it has ended.
          const ends = value === -1;
          const hasEnded = slots[index] === -1;
          if (code === Abs.MT_TRACKING_ID && ends === hasEnded) continue;
          slots[index] = value;
        }
      } else if (type === Ev.KEY) {
        if (value !== KeyValue.REPEAT) this.#state.keys[code] = value === 0 ? 0 : 1;
        else if (!this.#interests.keepsKeyRepeats) continue;
      } else if (type === Ev.SW) {
        this.#state.switches[code] = value === 0 ? 0 : 1;
      }
      data[2 * count] = typeAndCode;
      data[2 * count + 1] = value;
      count++;
      route |= wanted;
    }
    frame.length = count;
    frame.route = route;
    return at;
  }

  /** Discards a partly read frame. */
  restart(): void {
    this.stop = Stop.FRAME;
  }
}
