/** A timer on the clock of the events, whether that is real or virtual. */
export interface Timer {
  /** Whether it is set, and has not fired yet. */
  readonly pending: boolean;
  /** Starts the timer, or moves its deadline. In µs, on the clock of the frames. */
  set(deadline: number): void;
  /** Stops it, if it is pending. */
  cancel(): void;
}

/** Gets the timer's deadline, in µs. */
export type TimerCallback = (time: number) => void;

export const MS = 1000;
/** A time before all others. 0 is an ordinary time. */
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
    // `splice` would make an array of what it removes.
    const { running } = this.#queue;
    for (let index = running.indexOf(this) + 1; index < running.length; index++) {
      running[index - 1] = running[index];
    }
    running.pop();
  }
}

/**
 * The engine's clock and its timers. Time moves only through `advanceTo`, and a timer is always told its own
 * deadline, so that a backlog gives the same events however late it is handled.
 */
export class TimerQueue {
  now = NEVER;
  /** No timer is due before this. It may be too early, which keeps moving a deadline cheap. */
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
   * Fires the timers that are due by `time`. Of those due together, the last started is first, as in
   * libinput.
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
