import type { InputEvent } from '../device/events.js';
import type { BackendEmitter } from './emitter.js';

/** About eight seconds of an 8 kHz mouse. */
const MAX_UNREAD_EVENTS = 65_536;

const DONE = { done: true, value: undefined } as const;

/**
 * Yields events until the backend closes. If the reader falls too far behind, the iterator yields the events
 * that it has buffered and then throws, because skipping events could lose a release.
 */
export class EventIterator implements AsyncIterableIterator<InputEvent> {
  #unread: InputEvent[] = [];
  #position = 0;
  #ended = false;
  #overflowed = false;
  /** Resolves the calls of `next` that are waiting for an event. */
  readonly #waiting: ((result: IteratorResult<InputEvent>) => void)[] = [];
  readonly #source: BackendEmitter;

  constructor(source: BackendEmitter, closed: boolean) {
    this.#source = source;
    if (closed) this.#ended = true;
    else source.on('event', this.#onEvent).on('close', this.#end);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<InputEvent>> {
    if (this.#position < this.#unread.length) {
      const value = this.#unread[this.#position++];
      // Events that have been read are dropped in bulk, since shift() copies a long array each time.
      if (2 * this.#position >= this.#unread.length) {
        this.#unread = this.#unread.slice(this.#position);
        this.#position = 0;
      }
      return Promise.resolve({ done: false, value });
    }
    if (!this.#overflowed) {
      return this.#ended ? Promise.resolve(DONE) : new Promise((resolve) => this.#waiting.push(resolve));
    }
    this.#overflowed = false;
    return Promise.reject(
      new RangeError(`the iterator fell more than ${MAX_UNREAD_EVENTS} events behind, and has stopped`),
    );
  }

  return(): Promise<IteratorResult<InputEvent>> {
    this.#unread = [];
    this.#overflowed = false;
    this.#end();
    return Promise.resolve(DONE);
  }

  readonly #onEvent = (value: InputEvent): void => {
    const waiting = this.#waiting.shift();
    if (waiting) return waiting({ done: false, value });
    this.#overflowed = this.#unread.length - this.#position >= MAX_UNREAD_EVENTS;
    if (this.#overflowed) this.#end();
    else this.#unread.push(value);
  };

  readonly #end = (): void => {
    this.#ended = true;
    this.#source.off('event', this.#onEvent).off('close', this.#end);
    for (const resolve of this.#waiting.splice(0)) resolve(DONE);
  };
}
