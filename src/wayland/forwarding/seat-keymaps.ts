import { readKeymap, XKB_V1 } from '../keymap-file.js';
import type { ProtocolObject } from '../protocol.js';

const KEYBOARD_CAPABILITY = 2;
const MAX_KEYMAPS = 16;
/**
 * Programs such as wtype generate a keymap with only a few letters. A real keymap has the A key at its usual
 * code: KEY_A (30) plus XKB's offset of 8.
 */
const REAL_KEYBOARD = /<AC01>\s*=\s*38\s*;/;
const LAYOUT_NAME = /^\s*name\[(?:group)?\d\]\s*=\s*"(.*)";/gim;

export const sameLayouts = (a: readonly string[], b: readonly string[]): boolean =>
  a.join('\n') === b.join('\n');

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
