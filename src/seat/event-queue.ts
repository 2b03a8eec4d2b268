import type { InputEvent, Notice } from '../device/events.js';

export type QueuedEvent = InputEvent | Notice;

/** Holds events until the engine is between two frames, so that a listener may do anything, even close it. */
export class EventQueue {
  /** While held, events wait for listeners to be attached. */
  held = false;
  /** Reused, so that a frame allocates nothing but its events. */
  readonly #events: (QueuedEvent | undefined)[] = [];
  #count = 0;
  #delivering = false;
  readonly #deliver: (event: QueuedEvent) => void;

  /** @param deliver Must not throw. */
  constructor(deliver: (event: QueuedEvent) => void) {
    this.#deliver = deliver;
  }

  push(event: QueuedEvent): void {
    this.#events[this.#count++] = event;
  }

  flush(): void {
    if (this.#count === 0 || this.#delivering || this.held) return;
    this.#delivering = true;
    for (let index = 0; index < this.#count; index++) {
      const event = this.#events[index]!;
      this.#events[index] = undefined;
      this.#deliver(event);
    }
    this.#count = 0;
    this.#delivering = false;
  }
}
