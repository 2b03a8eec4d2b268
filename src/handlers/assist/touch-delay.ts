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

  /** Drops a `touch-frame` that would be empty, and the `touch-cancel` of a touch that the host never got. */
  post(event: TimedEvent): void {
    if (event.type === 'touch-cancel' && this.#withdraw(event.seatSlot)) return;
    if (this.#held) return void this.#held.push(event);
    const isFrame = event.type === 'touch-frame';
    if (isFrame && !this.#needsFrame) return;
    this.#needsFrame = !isFrame;
    this.#send(event);
  }

  /** Forgets the events of a touch that are held back. Returns true if those were all that it had. */
  #withdraw(seatSlot: number): boolean {
    if (!this.#held) return false;
    const isOfTouch = (event: TimedEvent): boolean => 'seatSlot' in event && event.seatSlot === seatSlot;
    const isUnseen = this.#held.find(isOfTouch)?.type === 'touch-down';
    this.#held = this.#held.filter((event) => !isOfTouch(event));
    return isUnseen;
  }
}
