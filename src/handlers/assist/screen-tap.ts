import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import type { HandlerContext } from '../handler.js';
import { FourFingerTap } from '../output/four-finger-tap.js';
import type { ScreenTouch } from './screen-touch.js';

/** Detects the source `TAP_4` of `remap` on a touchscreen, and remembers the touches that make the tap. */
export class ScreenTap extends FourFingerTap implements EventHook {
  /** While the tap is possible, its touches, including those that have lifted. */
  touches: ScreenTouch[] = [];
  readonly #onFailure: () => void;
  readonly #context: HandlerContext;

  /** @param onFailure Called when a pending tap fails between two of the touchscreen's events. */
  constructor(context: HandlerContext, onFailure: () => void) {
    super(context, onFailure);
    this.#context = context;
    this.#onFailure = onFailure;
  }

  /** @param fingers The number of fingers that are now down. */
  land(time: number, touch: ScreenTouch, fingers: number): void {
    if (fingers === 1) this.touches = [];
    this.count(time, fingers);
    if (this.possible) this.touches.push(touch);
    if (this.pending) this.#context.seatHooks.add(this, this.#context.device);
  }

  override cancel(): void {
    if (this.pending) this.#context.seatHooks.remove(this);
    super.cancel();
  }

  /**
   * A finger whose lift is held back has already freed its seat slot. The host must get that lift before it
   * gets another touchscreen's touch in the same slot.
   */
  before(event: TimedEvent): void {
    if (event.type !== 'touch-down' || event.device === this.#context.device) return;
    this.cancel();
    this.#onFailure();
  }
}
