import { isPress, type TimedEvent } from '../device/events.js';
import type { Watcher } from '../handlers/handler.js';
import type { EventQueue } from './event-queue.js';
import type { Seat } from './seat.js';

/** A pointer's own wheel stops a coast as it scrolls, so only the other wheels are named here. */
function stopsCoasting(event: TimedEvent): boolean {
  if (event.type === 'tablet-tool-axis') return event.wheelClicks !== 0;
  return isPress(event) || event.type === 'tablet-pad-dial' || event.type === 'tablet-pad-ring';
}

/** The way from a device to the queue, past all on the seat that react to its events. */
export class EventOutlet {
  /** Newest first. Replaced rather than changed, since a watcher may add or remove one. */
  #watchers: readonly Watcher[] = [];
  readonly #seat: Pick<Seat, 'coasting' | 'observers'>;
  readonly #queue: EventQueue;

  constructor(seat: Pick<Seat, 'coasting' | 'observers'>, queue: EventQueue) {
    this.#seat = seat;
    this.#queue = queue;
  }

  /**
   * Mostly nobody on the seat is listening. That case is kept small, so that V8 inlines it into the handlers.
   */
  send(event: TimedEvent): void {
    if (this.#watchers.length + this.#seat.observers.length === 0 && this.#seat.coasting === null) {
      this.#queue.push(event);
    } else this.#sendPastListeners(event);
  }

  watch(watcher: Watcher): void {
    this.#watchers = [watcher, ...this.#watchers];
  }

  unwatch(watcher: Watcher): void {
    this.#watchers = this.#watchers.filter((other) => other !== watcher);
  }

  #sendPastListeners(event: TimedEvent): void {
    const watchers = this.#watchers;
    const { observers } = this.#seat;
    if (this.#seat.coasting !== null && stopsCoasting(event)) this.#seat.coasting.halt(event.time);
    for (const observer of observers) observer.before?.(event);
    for (const watcher of watchers) watcher(event);
    this.#queue.push(event);
    for (const observer of observers) observer.after(event);
  }
}
