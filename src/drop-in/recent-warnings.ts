// Keeps the latest warnings and errors of the log, for `evseat status`.
import type { RecentWarning } from '../control/protocol.js';

export const MAX_WARNINGS = 20;
const MAX_LENGTH = 1000;

export class RecentWarnings {
  /** By message, in the order in which they were last logged. */
  readonly #entries = new Map<string, RecentWarning>();

  get list(): RecentWarning[] {
    return [...this.#entries.values()];
  }

  add(text: string): void {
    const message = text.slice(0, MAX_LENGTH);
    const count = (this.#entries.get(message)?.count ?? 0) + 1;
    this.#entries.delete(message);
    this.#entries.set(message, { time: new Date().toISOString(), message, count });
    if (this.#entries.size > MAX_WARNINGS) this.#entries.delete(this.list[0].message);
  }
}
