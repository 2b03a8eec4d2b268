// Keeps the latest warnings and errors of the log, for `evseat status`.
import type { RecentWarning } from '../control/protocol.js';

export const MAX_WARNINGS = 20;
const MAX_LENGTH = 1000;

/** Messages that differ only in a measured time count as one, so that they cannot push out all others. */
const keyOf = (message: string): string => message.replace(/\d+ ms\b/g, 'ms');

export class RecentWarnings {
  /** In the order in which they were last logged. */
  readonly #entries = new Map<string, RecentWarning>();

  get list(): RecentWarning[] {
    return [...this.#entries.values()];
  }

  add(text: string): void {
    const message = text.slice(0, MAX_LENGTH);
    const key = keyOf(message);
    const count = (this.#entries.get(key)?.count ?? 0) + 1;
    this.#entries.delete(key);
    this.#entries.set(key, { time: new Date().toISOString(), message, count });
    if (this.#entries.size > MAX_WARNINGS) this.#entries.delete(keyOf(this.list[0].message));
  }
}
