import { addon, type Poll } from '../native/addon.js';

/**
 * A one-shot timer on a timerfd. Node's own timers run so much JavaScript that a few each second add a fifth
 * to the cost of a 125 Hz device.
 */
export class KernelTimer {
  readonly #fd = addon().process.createTimer();
  readonly #poll: Poll;

  /** @param expired It must call `set`, or it is called again at once. */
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
