import { MS, type Timer } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';

const FINGERS = 4;
/** The longest time between two fingers that land, and between two that lift. */
const NEXT_FINGER_TIMEOUT = 150 * MS;
/** The longest time for which all four fingers may be down. */
const REST_TIMEOUT = 250 * MS;

/**
 * Implements the source `TAP_4` of `remap`, as far as touchpads and touchscreens agree: the number of fingers
 * must rise to four and fall to none, quickly and without turning back. libinput has no equivalent.
 */
export class FourFingerTap {
  #state: 'off' | 'landing' | 'pending' = 'off';
  #fingers = 0;
  readonly #timer: Timer;
  readonly #context: HandlerContext;

  /** @param onTimeout Called when a `pending` tap has taken too long. */
  constructor(context: HandlerContext, onTimeout: (time: number) => void) {
    this.#context = context;
    this.#timer = context.createTimer((time) => {
      const wasPending = this.pending;
      this.cancel();
      if (wasPending) onTimeout(time);
    });
  }

  /** Whether the fingers that are down may still become a tap that `remap` binds. */
  get possible(): boolean {
    return this.#state !== 'off';
  }

  /** Whether all four fingers have landed, and only need to lift in time. */
  get pending(): boolean {
    return this.#state === 'pending';
  }

  /** Takes the number of fingers that are down. Returns true if the caller should now fire `TAP_4`. */
  count(time: number, fingers: number): boolean {
    const before = this.#fingers;
    if (fingers === before) return false;
    this.#fingers = fingers;
    const { remap } = this.#context;
    if (before === 0 && remap.has('TAP_4')) this.#state = 'landing';
    const continues = fingers > before ? this.#state === 'landing' && fingers <= FINGERS : this.pending;
    if (!continues || fingers === 0) {
      this.cancel();
      return continues && remap.has('TAP_4');
    }
    if (fingers === FINGERS) this.#state = 'pending';
    this.#timer.set(time + (fingers === FINGERS ? REST_TIMEOUT : NEXT_FINGER_TIMEOUT));
    return false;
  }

  /** No tap is possible until all fingers have lifted. */
  cancel(): void {
    this.#state = 'off';
    this.#timer.cancel();
  }
}
