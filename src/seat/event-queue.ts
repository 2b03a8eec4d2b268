import type { InputEvent } from '../device/events.js';

/** Holds events until the engine is between two frames, so that a listener may do anything, even close the backend. */
export class EventQueue {
  /** While held, events wait for listeners to be attached. */
  held = false;
  private readonly events: (InputEvent | undefined)[] = [];
  private count = 0;
  private delivering = false;

  /** @param deliver Must not throw. */
  constructor(private readonly deliver: (event: InputEvent) => void) {}

  push(event: InputEvent): void {
    this.events[this.count++] = event;
  }

  flush(): void {
    if (this.count === 0 || this.delivering || this.held) return;
    this.delivering = true;
    const { events } = this;
    for (let index = 0; index < this.count; index++) {
      const event = events[index]!;
      events[index] = undefined;
      this.deliver(event);
    }
    this.count = 0;
    this.delivering = false;
  }
}
