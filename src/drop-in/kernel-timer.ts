import { addon, type Poll } from '../native/addon.js';

/**
 * A one-shot timer on a timerfd. Node's own timers run so much JavaScript that a few per second would add 20%
 * to the CPU cost of a 125 Hz device.
 */
export class KernelTimer {
  readonly #fd = addon().process.createTimer();
  readonly #poll: Poll;

  /** @param expired Must call `set`, or it is called again immediately. */
  constructor(expired: () => void) {
    this.#poll = new (addon().poll.Poll)(this.#fd, expired);
  }

  /** In ms; 0 stops it. */
  set(delay: number): void {
    addon().process.setTimer(this.#fd, delay, 0);
  }

  close(): void {
    this.#poll.close();
    addon().files.close(this.#fd);
  }
}
