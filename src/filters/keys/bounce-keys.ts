import { MS, NEVER } from '../../core/timers.js';
import { forOption } from '../for-option.js';
import { KeyFilter } from './key-filter.js';

/** Drops a key that comes again too soon. The release of a dropped key starts the time anew, as in X. */
class BounceKeys extends KeyFilter {
  readonly #releaseTimes = new Map<number, number>();

  reset(): void {
    this.#releaseTimes.clear();
  }

  protected get isOn(): boolean {
    return this.context.settings.bounceKeysDelay > 0;
  }

  protected handle(time: number, code: number, pressed: boolean): void {
    const { settings, log } = this.context;
    const sinceRelease = time - (this.#releaseTimes.get(code) ?? NEVER);
    if (pressed && sinceRelease < settings.bounceKeysDelay * MS) {
      // Which key it was is the user's secret.
      return log.debug(
        `a key is dropped: it came again ${sinceRelease / MS} ms after its release (bounceKeysDelay)`,
      );
    }
    if (!pressed) this.#releaseTimes.set(code, time);
    // The handler passes over the release of a key that it never saw go down.
    this.send(time, code, pressed);
  }

  protected startAnew(): void {
    this.reset();
  }
}

export const bounceKeys = forOption('bounceKeysDelay', BounceKeys);
