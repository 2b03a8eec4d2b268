import { Ev } from './codes.js';

// These are const enums, because V8 would look up an exported constant at each use.
export const enum FrameLimit {
  FROM_KERNEL = 2048,
  /** With room for what filters add to a full frame. */
  EVENTS = FROM_KERNEL + 256,
}
export const enum KeyValue {
  REPEAT = 2,
}
export const enum Route {
  UNKNOWN = -1,
}

/**
 * The evdev events of one device up to a SYN_REPORT, which is not included. Frames are reused, so copy a
 * frame if you need to keep it. Values are 32-bit integers: `set` and `push` cut off a fraction.
 */
export class Frame {
  /** The timestamp, in µs. */
  time = NaN;
  /** The number of events. */
  length = 0;
  /** @internal Which filters want this frame, as bits. */
  route: number = Route.UNKNOWN;
  /** @internal The kernel generated this frame for a key repeat. */
  repeat = false;
  /** @internal Pairs of `type | code << 16` and value. */
  data: Int32Array;

  /** @internal `capacity` is a number of events. The frame grows when necessary, up to the limit. */
  constructor(capacity: number = FrameLimit.EVENTS) {
    this.data = new Int32Array(2 * capacity);
  }

  /** Returns the type of an event, such as `evdev.EV_KEY`. */
  typeAt(index: number): number {
    return this.data[2 * index] & 0xffff;
  }

  /** Returns the code of an event, such as `evdev.BTN_LEFT`. */
  codeAt(index: number): number {
    return this.data[2 * index] >> 16;
  }

  /** Returns the value of an event. For a key, 1 is a press and 0 is a release. */
  valueAt(index: number): number {
    return this.data[2 * index + 1];
  }

  /** Returns the index of the last event with this type and code, or -1. */
  indexOf(type: number, code: number): number {
    const wanted = type | (code << 16);
    let index = this.length - 1;
    while (index >= 0 && this.data[2 * index] !== wanted) index--;
    return index;
  }

  /** Replaces an event. */
  set(index: number, type: number, code: number, value: number): void {
    this.data[2 * index] = type | (code << 16);
    this.data[2 * index + 1] = value;
    this.route = Route.UNKNOWN;
  }

  /** Appends an event. A frame holds at most 2,304 events, and further ones are dropped. */
  push(type: number, code: number, value: number): this {
    if (this.length === FrameLimit.EVENTS) return this;
    this.#reserve(this.length + 1);
    this.set(this.length++, type, code, value);
    return this;
  }

  /** Removes the event at an index. The later events move down by one. */
  removeAt(index: number): void {
    if (index < 0 || index >= this.length) return;
    this.length--;
    for (let at = 2 * index; at < 2 * this.length; at++) this.data[at] = this.data[at + 2];
    this.route = Route.UNKNOWN;
  }

  /** Removes every event with this type and code. */
  remove(type: number, code: number): this {
    for (let index = this.indexOf(type, code); index >= 0; index = this.indexOf(type, code)) {
      this.removeAt(index);
    }
    return this;
  }

  /** @internal */
  removeKeyRepeats(): void {
    for (let index = this.length - 1; index >= 0; index--) {
      if (this.valueAt(index) === KeyValue.REPEAT && this.typeAt(index) === Ev.KEY) this.removeAt(index);
    }
  }

  /** Empties the frame and gives it a new time. */
  reset(time: number): this {
    this.time = time;
    this.length = 0;
    this.repeat = false;
    this.route = Route.UNKNOWN;
    return this;
  }

  /** Replaces this frame's time and events with a copy of another frame's. */
  copyFrom(other: Frame): this {
    this.reset(other.time);
    this.#reserve(other.length);
    this.length = other.length;
    for (let at = 0; at < 2 * other.length; at++) this.data[at] = other.data[at];
    return this;
  }

  #reserve(events: number): void {
    if (2 * events <= this.data.length) return;
    const old = this.data;
    this.data = new Int32Array(4 * events);
    this.data.set(old);
  }
}

export interface FrameSink {
  process(frame: Frame): void;
}
