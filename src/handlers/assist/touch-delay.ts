import type { TimedEvent } from '../../device/events.js';

/** Passes a touchscreen's events on, or holds them back so that a touch can be withdrawn without a trace. */
export class TouchDelay {
  #held: TimedEvent[] | null = null;
  /** Whether a touch event has been sent since the last `touch-frame`. */
  #needsFrame = false;
  readonly #send: (event: TimedEvent) => void;

  constructor(send: (event: TimedEvent) => void) {
    this.#send = send;
  }

  /** Holds back all events until `release`. */
  hold(): void {
    this.#held ??= [];
  }

  /** Sends the events that were held back, with their original timestamps. */
  release(): void {
    const held = this.#held;
    this.#held = null;
    if (held) for (const event of held) this.post(event);
  }

  /** A `touch-frame` is dropped if it would be empty. */
  post(event: TimedEvent): void {
    if (this.#held) return void this.#held.push(event);
    const isFrame = event.type === 'touch-frame';
    if (isFrame && !this.#needsFrame) return;
    this.#needsFrame = !isFrame;
    this.#send(event);
  }

  /** Forgets a touch if the host has not seen it yet, and returns whether that was so. */
  withdraw(seatSlot: number): boolean {
    const isOfTouch = (event: TimedEvent): boolean => 'seatSlot' in event && event.seatSlot === seatSlot;
    if (this.#held?.find(isOfTouch)?.type !== 'touch-down') return false;
    this.#held = this.#held.filter((event) => !isOfTouch(event));
    return true;
  }
}
