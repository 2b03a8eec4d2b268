import { readSync } from 'node:fs';
import type { ProtocolObject } from '../protocol.js';

const KEYBOARD_CAPABILITY = 2;
const XKB_V1 = 1;
const MAX_KEYMAP_BYTES = 2 ** 20;
const MOST_KEPT = 16;
/** Programs such as wtype make up a keymap for a few letters. A real one has evdev's A in its place. */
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

/** The keymaps that a seat sends its clients: each time, that of the keyboard that was used last. */
export class OfferedKeymaps {
  /** Called for a keymap other than the one before. */
  onChange: (text: string, isReal: boolean) => void = () => {};
  /** Those of real keyboards, the newest first. */
  #kept: string[] = [];
  #latest = '';
  #hasKeyboard = false;

  constructor(seat: ProtocolObject) {
    seat.handle({
      capabilities: (capabilities: number) => {
        const hadKeyboard = this.#hasKeyboard;
        this.#hasKeyboard = (capabilities & KEYBOARD_CAPABILITY) !== 0;
        if (this.#hasKeyboard && !hadKeyboard) this.#listen(seat);
      },
    });
  }

  get newest(): string | undefined {
    return this.#kept[0];
  }

  /** The newest with these layouts, which have names such as `German`. */
  find(layouts: readonly string[]): string | undefined {
    const layoutsOf = (text: string): string[] => [...text.matchAll(LAYOUT_NAME)].map(([, name]) => name);
    return this.#kept.find((text) => sameLayouts(layoutsOf(text), layouts));
  }

  #listen(seat: ProtocolObject): void {
    const keyboard = seat.create('wl_keyboard');
    keyboard.handle({
      keymap: (format: number, fd: number, size: number) => {
        if (format === XKB_V1) this.#note(readKeymap(fd, size));
      },
    });
    seat.send('get_keyboard', keyboard);
  }

  #note(text: string): void {
    if (text === this.#latest) return;
    this.#latest = text;
    const isReal = REAL_KEYBOARD.test(text);
    if (isReal) this.#kept = [text, ...this.#kept.filter((other) => other !== text)].slice(0, MOST_KEPT);
    this.onChange(text, isReal);
  }
}
