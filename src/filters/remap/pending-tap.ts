import { MS, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import { isPressOrScroll, type TimedEvent } from '../../device/events.js';
import type { BuiltInContext } from '../filter.js';
import type { Binding } from './bindings.js';

type OnHold = (time: number, key: number, binding: Binding) => void;

/**
 * Holds back a key of `remapTap` until it is known to be held: either `remapTapTime` has passed, or there is
 * another key, click, touch or scroll on the seat. The host gets the held key ahead of that input.
 */
export class PendingTap implements EventHook {
  /** The key that is down and may still be a tap, or null. */
  key: number | null = null;
  /** What the key means if it is held. */
  #binding: Binding = { leadingKeys: [], result: [] };
  readonly #timer: Timer;
  readonly #context: BuiltInContext;
  readonly #onHold: OnHold;

  constructor(context: BuiltInContext, onHold: OnHold) {
    this.#context = context;
    this.#onHold = onHold;
    this.#timer = context.createTimer((time) => this.hold(time));
  }

  begin(time: number, key: number, binding: Binding): void {
    const { settings, seatHooks, device } = this.#context;
    this.key = key;
    this.#binding = binding;
    this.#timer.set(time + settings.remapTapTime * MS);
    // As the newest hook, this one runs first, so sticky keys see the held modifier before the other input.
    seatHooks.add(this, device);
  }

  /** Decides that the pending key, if any, is held. */
  hold(time: number): void {
    const { key } = this;
    if (key === null) return;
    this.end();
    this.#onHold(time, key, this.#binding);
  }

  end(): void {
    this.key = null;
    this.#timer.cancel();
    this.#context.seatHooks.remove(this);
  }

  before(event: TimedEvent): void {
    if (!isPressOrScroll(event)) return;
    // The handler that sends this event is in the middle of a frame, and cannot take another one.
    const needsOwnHandler = this.#binding.result.some(({ companion }) => !companion);
    if (needsOwnHandler && event.device === this.#context.device) this.#timer.set(event.time);
    else this.hold(event.time);
  }

  beforeGesture(time: number): void {
    this.hold(time);
  }

  beforeInput(time: number): void {
    this.hold(time);
  }
}
