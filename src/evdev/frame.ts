// Enums, because V8 looks an exported constant up at each use.
export const enum FrameLimit {
  EVENTS = 2048,
}
export const enum Route {
  UNKNOWN = -1,
}

/** The kernel events up to one SYN_REPORT, which is not among them. Frames are reused: copy one to keep it. */
export class Frame {
  /** In µs. */
  time = NaN;
  length = 0;
  /** @internal Which filters want this frame, as bits. */
  route: number = Route.UNKNOWN;
  /** @internal The kernel made this frame up to repeat a key. */
  repeat = false;
  /** @internal Pairs of `type | code << 16` and value. */
  readonly data = new Int32Array(2 * FrameLimit.EVENTS);

  typeAt(index: number): number {
    return this.data[2 * index] & 0xffff;
  }

  codeAt(index: number): number {
    return this.data[2 * index] >> 16;
  }

  valueAt(index: number): number {
    return this.data[2 * index + 1];
  }

  /** The position of the last such event, or -1. */
  indexOf(type: number, code: number): number {
    const wanted = type | (code << 16);
    let index = this.length - 1;
    while (index >= 0 && this.data[2 * index] !== wanted) index--;
    return index;
  }

  set(index: number, type: number, code: number, value: number): void {
    this.data[2 * index] = type | (code << 16);
    this.data[2 * index + 1] = value;
    this.route = Route.UNKNOWN;
  }

  /** Events past the limit of 2,048 are dropped. */
  push(type: number, code: number, value: number): this {
    if (this.length < FrameLimit.EVENTS) this.set(this.length++, type, code, value);
    return this;
  }

  removeAt(index: number): void {
    if (index < 0 || index >= this.length) return;
    this.length--;
    for (let at = 2 * index; at < 2 * this.length; at++) this.data[at] = this.data[at + 2];
    this.route = Route.UNKNOWN;
  }

  /** Removes every such event. */
  remove(type: number, code: number): this {
    for (let index; (index = this.indexOf(type, code)) >= 0;) this.removeAt(index);
    return this;
  }

  /** Empties the frame and gives it a new time. */
  reset(time: number): this {
    this.time = time;
    this.length = 0;
    this.repeat = false;
    this.route = Route.UNKNOWN;
    return this;
  }

  copyFrom(other: Frame): this {
    this.reset(other.time);
    this.length = other.length;
    for (let at = 0; at < 2 * other.length; at++) this.data[at] = other.data[at];
    return this;
  }
}

export interface FrameSink {
  process(frame: Frame): void;
}
