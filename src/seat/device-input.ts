import { NEVER } from '../core/timers.js';
import { Decoder, Stop } from '../evdev/decoder.js';
import type { KernelState } from '../evdev/kernel-state.js';
import { timeAt } from '../evdev/raw-events.js';
import { eventsBetween } from '../evdev/resync.js';
import type { FilterChain } from '../filters/chain.js';
import type { Connection, Receiver } from './device-node.js';
import type { EngineServices } from './engine-services.js';
import type { DeviceObserver } from './input-observer.js';

const ALL_FILTERS = -1;

/** Decodes a device's raw events into frames, and passes each frame to the filter chain. */
export class DeviceInput implements Receiver {
  connection: Connection | null = null;
  observer: DeviceObserver | null = null;
  /** Incremented whenever the events read so far become invalid: on open, close and resync. */
  #epoch = 0;
  readonly #decoder: Decoder;
  readonly #engine: EngineServices;
  readonly #state: KernelState;
  readonly #chain: FilterChain;

  constructor(engine: EngineServices, state: KernelState, chain: FilterChain) {
    this.#engine = engine;
    this.#state = state;
    this.#chain = chain;
    this.#decoder = new Decoder(state, chain);
  }

  get lastFrameTime(): number {
    const { time } = this.#decoder.frame;
    return Number.isNaN(time) ? NEVER : time;
  }

  open(connection: Connection): void {
    const before = this.observer && this.#state.copy();
    this.#listen(connection, this.#state);
    this.connection = connection;
    if (before) this.observer?.onReopened(before);
  }

  close(): void {
    const { connection } = this;
    this.#epoch++;
    this.connection = null;
    connection?.close();
  }

  /** A listener may close or reopen the device after any frame. The remaining events are then discarded. */
  feed(words: Int32Array, start: number, end: number): void {
    const epoch = this.#epoch;
    const { timers, queue } = this.#engine;
    for (let at = start; at < end && epoch === this.#epoch;) {
      const time = timeAt(words, at);
      // Timers that are due fire before the frame. Usually none is due, and only the clock advances.
      if (time >= timers.earliest) {
        timers.advanceTo(time);
        queue.flush();
        if (epoch !== this.#epoch) return;
      } else if (time > timers.now) {
        timers.now = time;
      }
      at = this.#decoder.read(words, at, end);
      if (this.#decoder.stop === Stop.OUT_OF_DATA) return;
      const dropped = this.#decoder.stop === Stop.DROPPED;
      this.#engine.frames++;
      this.observer?.onFrame(this.#decoder.frame);
      this.#chain.forward(this.#decoder.frame, ALL_FILTERS);
      queue.flush();
      if (dropped && epoch === this.#epoch) this.#resync(timers.now);
    }
  }

  #listen(connection: Connection, state: KernelState): void {
    this.#epoch++;
    this.#decoder.restart();
    connection.listen(this, state);
    state.selectValidSlot();
  }

  /** Handles SYN_DROPPED: generates the events that lead from the last known state to the kernel's. */
  #resync(time: number): void {
    const actual = this.#state.copy();
    if (this.connection) this.#listen(this.connection, actual);
    const words = eventsBetween(this.#state, actual, time);
    this.feed(words, 0, words.length);
  }
}
