import { closeSync, openSync, readSync } from 'node:fs';
import { addon } from '../../native/addon.js';
import { readSysfs } from '../sysfs.js';

/** It holds a name such as `tty2`. */
const FRONT_TERMINAL = '/sys/class/tty/tty0/active';

/**
 * The virtual terminal that this process belongs to: `XDG_VTNR`, or else the one in front now. Null where
 * there are none: on a seat other than the first, or without the kernel's console.
 */
export function ownTerminal(): string | null {
  const { XDG_SEAT: seat, XDG_VTNR: given } = process.env;
  const front = readSysfs(FRONT_TERMINAL);
  if (front === null || (seat && seat !== 'seat0')) return null;
  const number = Number(given);
  return Number.isInteger(number) && number > 0 ? `tty${number}` : front;
}

/** Tells whether a virtual terminal is in front. */
export class TerminalWatch {
  readonly #fd = openSync(FRONT_TERMINAL, 'r');
  #front = this.#readFront();
  readonly #poll = new (addon().poll.Poll)(this.#fd, () => this.check(), true);
  readonly #name: string;
  readonly #switched: () => void;

  /** @param switched Called after any switch, also one that has gone away and back. */
  constructor(name: string, switched: () => void) {
    this.#name = name;
    this.#switched = switched;
  }

  get inFront(): boolean {
    return this.#front === this.#name;
  }

  /** Calls `switched` now if that is due, since the loop may serve a device before it serves this. */
  check(): void {
    if (!addon().files.hasChanged(this.#fd)) return;
    this.#front = this.#readFront();
    this.#switched();
  }

  close(): void {
    this.#poll.close();
    closeSync(this.#fd);
  }

  #readFront(): string {
    const buffer = Buffer.alloc(16);
    return buffer.toString('latin1', 0, readSync(this.#fd, buffer, 0, buffer.length, 0)).trim();
  }
}
