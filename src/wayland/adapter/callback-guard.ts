import type { Backend } from '../../backend/backend.js';

/**
 * Calls the compositor's code so that an error cannot stop the adapter halfway, which could lose a release.
 * The backend keeps the error until the work is done. It then emits it, or throws it if nothing listens.
 */
export class CallbackGuard {
  readonly #input: Backend;

  constructor(input: Backend) {
    this.#input = input;
  }

  /** Returns the callback's result, or `fallback` if it throws. */
  ask<Result>(callback: () => Result, fallback: Result): Result {
    let result = fallback;
    this.#input.callListener(() => {
      result = callback();
    });
    return result;
  }

  call(callback: () => unknown): void {
    this.#input.callListener(callback);
  }

  /**
   * Runs work that an input event may not have caused, such as a client's request. The errors of its
   * callbacks are reported when it ends, and not with the next input event. Calls may be nested.
   */
  run<Result>(work: () => Result): Result {
    return this.#input.manager.perform(work);
  }

  /** Guards the listeners of an emitter that the adapter uses and the compositor can listen to. */
  guardListeners<Emitter extends { emit: (...args: never) => boolean }>(emitter: Emitter): Emitter {
    const emit = emitter.emit.bind(emitter) as (...args: unknown[]) => boolean;
    emitter.emit = (...args: unknown[]) => this.run(() => this.ask(() => emit(...args), true));
    return emitter;
  }
}
