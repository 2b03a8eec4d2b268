import { fstatSync, readSync } from 'node:fs';
import { addon } from '../native/addon.js';
import type { ProtocolObject } from './protocol.js';

/** The value of wl_keyboard.keymap_format for XKB's text format. */
export const XKB_V1 = 1;
export const MAX_KEYMAP_BYTES = 2 ** 20;

/**
 * Returns the text in a keymap's file, or an empty string if it cannot be read. A pipe or a device has the
 * size 0, so this does not wait for one.
 */
export function readKeymap(fd: number, size: number): string {
  try {
    const buffer = Buffer.alloc(Math.min(size, fstatSync(fd).size, MAX_KEYMAP_BYTES));
    return buffer.toString('utf8', 0, readSync(fd, buffer, 0, buffer.length, 0)).split('\0')[0];
  } catch {
    return '';
  }
}

/**
 * Sends a keymap in a new memory file. Each receiver gets its own copy, so it can map the file in any mode
 * without being able to corrupt another receiver's keymap.
 */
export function sendKeymap(keyboard: ProtocolObject, text: string): void {
  const content = Buffer.from(`${text}\0`);
  const { files } = addon();
  const fd = files.createMemoryFile(content);
  try {
    keyboard.send('keymap', XKB_V1, fd, content.length);
  } finally {
    files.close(fd);
  }
}
