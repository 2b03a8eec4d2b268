/** A timer on the same clock as the events' timestamps, which may be real or virtual. */
export interface Timer {
  /** Whether the timer is set and has not fired yet. */
  readonly pending: boolean;
  /**
   * Starts the timer, or moves its deadline. The deadline is an absolute time in µs, like a frame's `time`.
   */
  set(deadline: number): void;
  /** Stops the timer if it is pending. */
  cancel(): void;
}

/**
 * Called when a timer fires. `time` is its deadline in µs, or the current time if the deadline had already
 * passed when the timer was set.
 */
export type TimerCallback = (time: number) => void;

export const MS = 1000;
/** A time before all others. 0 cannot serve for that, because it is a valid timestamp. */
export const NEVER = -Infinity;

class QueuedTimer implements Timer {
  pending = false;
  deadline = Infinity;
  readonly #queue: TimerQueue;

  constructor(
    queue: TimerQueue,
    readonly callback: TimerCallback,
  ) {
    this.#queue = queue;
  }

  set(deadline: number): void {
    if (!this.pending) this.#queue.running.push(this);
    this.pending = true;
    this.deadline = deadline;
    if (deadline < this.#queue.earliest) this.#queue.earliest = deadline;
  }

  cancel(): void {
    if (!this.pending) return;
    this.pending = false;
    // `splice` would allocate an array for the removed item.
    const { running } = this.#queue;
    for (let index = running.indexOf(this) + 1; index < running.length; index++) {
      running[index - 1] = running[index];
    }
    running.pop();
  }
}

/**
 * The engine's clock and its timers. The clock advances only when it is given a time, such as a frame's, and
 * a callback gets the timer's deadline instead of the real time. A backlog therefore gives the same events
 * however late it is processed.
 */
export class TimerQueue {
  now = NEVER;
  /** No timer is due before this time. It is only a lower bound, so that postponing a timer stays cheap. */
  earliest = Infinity;
  /** In the order in which they were started. */
  readonly running: QueuedTimer[] = [];

  create(callback: TimerCallback): Timer {
    return new QueuedTimer(this, callback);
  }

  nextDeadline(): number {
    let earliest = Infinity;
    for (let index = 0; index < this.running.length; index++) {
      earliest = Math.min(earliest, this.running[index].deadline);
    }
    this.earliest = earliest;
    return earliest;
  }

  /**
   * Fires the timers that are due by `time`. Of timers with the same deadline, the one started last fires
   * first, as in libinput.
   */
  advanceTo(time: number): void {
    while (this.earliest <= time && this.nextDeadline() <= time) {
      this.now = Math.max(this.now, this.earliest);
      let index = this.running.length - 1;
      while (this.running[index].deadline > this.now) index--;
      const timer = this.running[index];
      timer.cancel();
      timer.callback(this.now);
    }
    if (time > this.now) this.now = time;
  }
}
