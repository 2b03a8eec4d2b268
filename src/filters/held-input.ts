import { Abs, Ev } from '../evdev/codes.js';
import { KeyValue, type Frame } from '../evdev/frame.js';

/** Tracks which keys, buttons and touches are down in a stream of frames. */
export class HeldInput {
  readonly #keys = new Set<number>();
  /** The multitouch slots that have a touch. */
  readonly #slots = new Set<number>();
  #slot: number;

  /** @param slot The multitouch slot that is selected when the stream begins. */
  constructor(slot: number) {
    this.#slot = slot;
  }

  update(frame: Frame): void {
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      const value = frame.valueAt(index);
      if (type === Ev.KEY && value !== KeyValue.REPEAT) mark(this.#keys, code, value !== 0);
      else if (type === Ev.ABS && code === Abs.MT_SLOT) this.#slot = value;
      else if (type === Ev.ABS && code === Abs.MT_TRACKING_ID) mark(this.#slots, this.#slot, value >= 0);
    }
  }

  get isEmpty(): boolean {
    return this.#keys.size + this.#slots.size === 0;
  }

  /** Whether a key or touch is down here that is not down in `other`. */
  holdsMoreThan(other: HeldInput): boolean {
    return !isSubset(this.#keys, other.#keys) || !isSubset(this.#slots, other.#slots);
  }

  clear(): void {
    this.#keys.clear();
    this.#slots.clear();
  }
}

function mark(set: Set<number>, member: number, present: boolean): void {
  if (present) set.add(member);
  else set.delete(member);
}

const isSubset = (part: Set<number>, whole: Set<number>): boolean => [...part].every((one) => whole.has(one));
