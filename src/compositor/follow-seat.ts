import type { Backend } from '../backend/backend.js';
import type { InputEvent } from '../device/events.js';

/** Passes on the events of one logical seat, or of all, until the function that it returns is called. */
export function followSeat(
  input: Backend,
  logicalSeat: string | undefined,
  handle: (event: InputEvent) => void,
): () => void {
  const listener = (event: InputEvent): void => {
    if (logicalSeat === undefined || event.device.logicalSeat === logicalSeat) handle(event);
  };
  input.on('event', listener);
  return () => void input.off('event', listener);
}

/** The keys or buttons that a seat holds. Two devices may hold the same one. */
export class HeldCodes {
  readonly #counts = new Map<number, number>();

  get codes(): number[] {
    return [...this.#counts.keys()];
  }

  get size(): number {
    return this.#counts.size;
  }

  /** Counts a press or a release. Returns whether it was the first press or the last release. */
  change(code: number, pressed: boolean): boolean {
    const count = (this.#counts.get(code) ?? 0) + (pressed ? 1 : -1);
    if (count > 0) this.#counts.set(code, count);
    else this.#counts.delete(code);
    return count === (pressed ? 1 : 0);
  }
}
