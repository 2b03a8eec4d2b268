// Tracks which virtual terminal (VT) is active.
import { closeSync, openSync, readSync } from 'node:fs';
import { addon } from '../../native/addon.js';
import { readSysfs } from '../sysfs.js';

/** Contains the name of the active terminal, such as `tty2`. */
const ACTIVE_TERMINAL_FILE = '/sys/class/tty/tty0/active';

/**
 * Returns the virtual terminal of this process: `XDG_VTNR` if it is set, otherwise the active one. Returns
 * null if there are no virtual terminals, as on seats other than seat0 or without the kernel's console.
 */
export function ownTerminal(): string | null {
  const { XDG_SEAT: seat, XDG_VTNR: given } = process.env;
  const active = readSysfs(ACTIVE_TERMINAL_FILE);
  if (active === null || (seat && seat !== 'seat0')) return null;
  const number = Number(given);
  return Number.isInteger(number) && number > 0 ? `tty${number}` : active;
}

/** Watches whether a given virtual terminal is the active one. */
export class TerminalWatch {
  readonly #fd = openSync(ACTIVE_TERMINAL_FILE, 'r');
  #active = this.#readActive();
  readonly #poll = new (addon().poll.Poll)(this.#fd, () => this.check(), true);
  readonly #name: string;
  readonly #onSwitch: () => void;

  /** @param onSwitch Called after any switch, even if the same terminal is active again by then. */
  constructor(name: string, onSwitch: () => void) {
    this.#name = name;
    this.#onSwitch = onSwitch;
  }

  get isActive(): boolean {
    return this.#active === this.#name;
  }

  /**
   * Calls `onSwitch` now if a switch is pending. This is needed because the event loop may handle a device's
   * input before it handles the switch.
   */
  check(): void {
    if (!addon().files.hasChanged(this.#fd)) return;
    this.#active = this.#readActive();
    this.#onSwitch();
  }

  close(): void {
    this.#poll.close();
    closeSync(this.#fd);
  }

  #readActive(): string {
    const buffer = Buffer.alloc(16);
    return buffer.toString('latin1', 0, readSync(this.#fd, buffer, 0, buffer.length, 0)).trim();
  }
}
