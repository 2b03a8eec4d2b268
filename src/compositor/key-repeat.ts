import type { Backend } from '../backend/backend.js';
import { MS, type Timer } from '../core/timers.js';

const SECOND = 1000 * MS;

interface RepeatSettings {
  readonly repeatDelay: number;
  readonly repeatRate: number;
}

/** Repeats one held key, using a timer on the backend's clock. */
export class KeyRepeat {
  readonly #timer: Timer;
  #key: number | null = null;
  readonly #settings: RepeatSettings;

  /** @param settings Read again for each repeat, so changes apply to a key that is already held. */
  constructor(input: Backend, settings: RepeatSettings, repeat: (key: number, time: number) => void) {
    this.#settings = settings;
    this.#timer = input.createTimer((time) => {
      if (settings.repeatRate === 0) return;
      this.#timer.set(time + SECOND / settings.repeatRate);
      input.callListener(() => repeat(this.#key!, time));
    });
  }

  /** Starts repeating a key, replacing any key that is repeating now. */
  start(key: number, time: number): void {
    this.#key = key;
    this.#timer.set(time + this.#settings.repeatDelay * MS);
  }

  release(key: number): void {
    if (key === this.#key) this.stop();
  }

  stop(): void {
    if (this.#timer.pending) this.#timer.cancel();
  }
}
