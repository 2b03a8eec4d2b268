import { readSync } from 'node:fs';
import type { ProtocolObject } from '../protocol.js';

const KEYBOARD_CAPABILITY = 2;
const XKB_V1 = 1;
const MAX_KEYMAP_BYTES = 2 ** 20;
const MAX_KEYMAPS = 16;
/**
 * Programs such as wtype generate a keymap with only a few letters. A real keymap has the A key at its usual
 * code: KEY_A (30) plus XKB's offset of 8.
 */
const REAL_KEYBOARD = /<AC01>\s*=\s*38\s*;/;
const LAYOUT_NAME = /^\s*name\[(?:group)?\d\]\s*=\s*"(.*)";/gim;

export const sameLayouts = (a: readonly string[], b: readonly string[]): boolean =>
  a.join('\n') === b.join('\n');

function readKeymap(fd: number, size: number): string {
  const buffer = Buffer.alloc(Math.min(size, MAX_KEYMAP_BYTES));
  try {
    return buffer.toString('utf8', 0, readSync(fd, buffer, 0, buffer.length, 0)).split('\0')[0];
  } catch {
    return '';
  }
}

/** Collects the keymaps that a wl_seat sends to clients. Each is that of the most recently used keyboard. */
export class SeatKeymaps {
  /**
   * Called when the seat sends a keymap that differs from the previous one. `isReal` is false for a keymap
   * that a program such as wtype has generated.
   */
  onChange: (text: string, isReal: boolean) => void = () => {};
  /** The keymaps of real keyboards, newest first. */
  #keymaps: string[] = [];
  #latest = '';
  #hasKeyboard = false;

  constructor(seat: ProtocolObject) {
    seat.handle({
      capabilities: (capabilities: number) => {
        const hadKeyboard = this.#hasKeyboard;
        this.#hasKeyboard = (capabilities & KEYBOARD_CAPABILITY) !== 0;
        if (this.#hasKeyboard && !hadKeyboard) this.#bindKeyboard(seat);
      },
    });
  }

  get newest(): string | undefined {
    return this.#keymaps[0];
  }

  /** Returns the newest keymap whose layouts have these display names, such as `German`. */
  find(layouts: readonly string[]): string | undefined {
    const layoutsOf = (text: string): string[] => [...text.matchAll(LAYOUT_NAME)].map(([, name]) => name);
    return this.#keymaps.find((text) => sameLayouts(layoutsOf(text), layouts));
  }

  #bindKeyboard(seat: ProtocolObject): void {
    const keyboard: ProtocolObject = seat.create('wl_keyboard');
    keyboard.handle({
      keymap: (format: number, fd: number, size: number) => {
        if (format === XKB_V1) this.#addKeymap(readKeymap(fd, size));
      },
    });
    seat.send('get_keyboard', keyboard);
  }

  #addKeymap(text: string): void {
    if (text === this.#latest) return;
    this.#latest = text;
    const isReal = REAL_KEYBOARD.test(text);
    if (isReal) {
      this.#keymaps = [text, ...this.#keymaps.filter((other) => other !== text)].slice(0, MAX_KEYMAPS);
    }
    this.onChange(text, isReal);
  }
}
