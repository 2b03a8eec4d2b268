import type { DeviceOptions } from '../../device/options.js';
import type { Frame } from '../../evdev/frame.js';
import { RECENT_TIME } from './snapshot.js';

/** Beyond this many changes within the window, the window becomes shorter. */
const MAX_CHANGES = 4096;

export type ChangeDetails =
  | { readonly do: 'add' | 'remove' }
  /** `options` are those that have changed, and `all` are those that now differ from the defaults. */
  | { readonly do: 'configure'; readonly options: DeviceOptions; readonly all: DeviceOptions }
  | { readonly do: 'suspend'; readonly suspended: boolean };

export interface ChangeTarget {
  /** Makes a change that has left the window part of the state at the window's start. */
  absorb(change: ChangeDetails): void;
}

export type Change = ChangeDetails & { time: number; readonly target: ChangeTarget };

/**
 * Everything other than frames that has happened to the devices, in order. A replay orders changes and frames
 * by time, with a change before a frame of the same time. The times are therefore adjusted, where necessary,
 * to give the order in which the engine handled them.
 */
export class ChangeLog {
  changes: Change[] = [];
  /** Nothing is known about the time before this. */
  start = Infinity;
  clock: { readonly now: number } = { now: 0 };
  /** Not private: the bundle starts such a field as undefined, and V8 then boxes each number in it. */
  lastFrameTime = -Infinity;
  /** The time of the newest change, if no frame has come since. */
  #pendingTime = -Infinity;
  /** The number of changes since the last frame. */
  #pendingCount = 0;

  /** Returns the time of the change. */
  add(target: ChangeTarget, details: ChangeDetails): number {
    const time = Math.max(this.clock.now, this.lastFrameTime + 1, this.changes.at(-1)?.time ?? -Infinity);
    if (this.start === Infinity) this.start = time;
    this.changes.push({ ...details, time, target });
    this.#pendingTime = time;
    this.#pendingCount++;
    this.moveStart(this.changes.length > MAX_CHANGES ? this.changes[0].time : time - RECENT_TIME);
    return time;
  }

  onFrame(frame: Frame): void {
    if (this.#pendingCount > 0) this.#precede(frame.time);
    this.lastFrameTime = frame.time;
  }

  /** Moves the start of the window forward to a time. */
  moveStart(time: number): void {
    this.start = Math.max(this.start, time);
    while (this.changes.length > 0 && this.changes[0].time <= time) {
      const change = this.changes.shift()!;
      change.target.absorb(change);
    }
  }

  forget(target: ChangeTarget): void {
    this.changes = this.changes.filter((change) => change.target !== target);
  }

  /** A frame may have been waiting in the kernel while the changes were made. */
  #precede(frameTime: number): void {
    const time = Math.max(frameTime, this.lastFrameTime + 1);
    if (time < this.#pendingTime) {
      for (const change of this.changes.slice(-this.#pendingCount)) change.time = Math.min(change.time, time);
    }
    this.#pendingCount = 0;
  }
}
