import { MS } from '../../core/timers.js';
import { forOption } from '../for-option.js';
import { KeyFilter } from './key-filter.js';

/**
 * Implements `slowKeysDelay`: a key counts as pressed only once it has been held for the delay, as with X's
 * SlowKeys. The press has the timestamp at which the delay ends. libinput has no equivalent.
 */
class SlowKeys extends KeyFilter {
  /** The time at which each waiting key will be accepted, with the earliest first. */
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
    this.#scheduleNext();
  }

  protected applyOption(): void {
    this.reset();
  }

  #accept(time: number): void {
    const [code] = this.#waiting.keys();
    this.#waiting.delete(code);
    this.#scheduleNext();
    this.send(time, code, true);
  }

  #scheduleNext(): void {
    const [deadline] = this.#waiting.values();
    if (this.#waiting.size > 0) this.#timer.set(deadline);
    else this.#timer.cancel();
  }
}

export const slowKeys = forOption('slowKeysDelay', SlowKeys);
