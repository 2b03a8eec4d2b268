import { MS, NEVER } from '../../core/timers.js';
import { forOption } from '../for-option.js';
import { KeyFilter } from './key-filter.js';

/**
 * Implements `bounceKeysDelay`: ignores a key that is pressed again too soon after its release. Releasing an
 * ignored key restarts the delay, as with X's BounceKeys. libinput has no equivalent; its debouncing applies
 * only to buttons.
 */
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
      // For privacy, the log does not name the key.
      return log.debug(
        `a key is dropped: it was pressed again ${sinceRelease / MS} ms after its release (bounceKeysDelay)`,
      );
    }
    if (!pressed) this.#releaseTimes.set(code, time);
    // The handler ignores the release of a key whose press it never received.
    this.send(time, code, pressed);
  }

  protected applyOption(): void {
    this.reset();
  }
}

export const bounceKeys = forOption('bounceKeysDelay', BounceKeys);
