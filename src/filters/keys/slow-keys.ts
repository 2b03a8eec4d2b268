import { MS } from '../../core/timers.js';
import { forOption } from '../for-option.js';
import { KeyFilter } from './key-filter.js';

/**
 * Lets a key go down only once it has been held for long enough. Its press has the time at which it counts.
 */
class SlowKeys extends KeyFilter {
  /** For each key that does not count yet, when it will. The earliest comes first. */
  readonly #waiting = new Map<number, number>();
  readonly #timer = this.context.createTimer((time) => this.#accept(time));

  reset(): void {
    this.#waiting.clear();
    this.#timer.cancel();
  }

  protected get isOn(): boolean {
    return this.context.settings.slowKeysDelay > 0;
  }

  protected handle(time: number, code: number, pressed: boolean): void {
    const { settings, log } = this.context;
    const wasWaiting = this.#waiting.delete(code);
    if (pressed) this.#waiting.set(code, time + settings.slowKeysDelay * MS);
    else this.send(time, code, false);
    if (wasWaiting) log.debug('a key is dropped: it was not held for long enough (slowKeysDelay)');
    this.#awaitNext();
  }

  protected startAnew(): void {
    this.reset();
  }

  #accept(time: number): void {
    const [code] = this.#waiting.keys();
    this.#waiting.delete(code);
    this.#awaitNext();
    this.send(time, code, true);
  }

  #awaitNext(): void {
    const [deadline] = this.#waiting.values();
    if (this.#waiting.size > 0) this.#timer.set(deadline);
    else this.#timer.cancel();
  }
}

export const slowKeys = forOption('slowKeysDelay', SlowKeys);
