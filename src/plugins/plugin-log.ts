import type { Log } from '../core/log.js';
import { MS, NEVER } from '../core/timers.js';
import { printable } from '../text/printable.js';

const MAX_LINES = 200;
const WINDOW_SECONDS = 10;
const MAX_LINE_LENGTH = 1000;

/** `print` writes to stderr, whatever the log's level is. */
export type Channel = 'debug' | 'info' | 'error' | 'print';

/** Writes a plugin's messages with its name, and limits their number and length. */
export class PluginLog {
  #windowStart = NEVER;
  #count = 0;
  readonly #log: Log;
  readonly #name: string;

  constructor(log: Log, name: string) {
    this.#log = log;
    this.#name = name;
  }

  write(channel: Channel, text: string, time: number): void {
    const log = this.#log;
    if (channel !== 'print' && !log.includes(channel)) return;
    if (time - this.#windowStart >= WINDOW_SECONDS * 1000 * MS) {
      this.#windowStart = time;
      this.#count = 0;
    }
    this.#count++;
    if (this.#count === MAX_LINES + 1) {
      log.warning(
        'file',
        `${this.#name}: only ${MAX_LINES} of its messages are shown in ${WINDOW_SECONDS} s`,
      );
    }
    if (this.#count > MAX_LINES) return;
    const line = `${this.#name}: ${text.trimEnd().slice(0, MAX_LINE_LENGTH)}`;
    if (channel === 'print') process.stderr.write(`${printable(line)}\n`);
    else if (channel === 'error') log.error('file', line);
    else log[channel](line);
  }
}
