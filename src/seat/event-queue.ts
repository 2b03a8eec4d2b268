import type { InputEvent, Notice } from '../device/events.js';

export type QueuedEvent = InputEvent | Notice;

/**
 * Queues events until the engine has finished the current frame. A listener can then safely do anything, even
 * close the backend.
 */
export class EventQueue {
  /** While this is true, nothing is delivered, so that the host has time to add its listeners. */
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
