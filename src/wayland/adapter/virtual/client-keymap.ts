// Compiles the keymap of a client's virtual keyboard, which is untrusted.
import { addon } from '../../../native/addon.js';
import type { NativeKeymap } from '../../../native/xkb.js';
import { MAX_KEYMAP_BYTES, readKeymap, XKB_V1 } from '../../keymap-file.js';

const MAX_SECONDS = 2;
const MAX_MEMORY_BYTES = 256 * 2 ** 20;
/**
 * In what libxkbcommon writes, such a number is a key code or a level. Each client would allocate that many.
 */
const HUGE_NUMBER = /[=[] ?\d{6}/;

/** Some versions of libxkbcommon write strings without escapes, so an escaped quote could add statements. */
const hasEscape = (line: string): boolean => line.includes('"') && line.includes('\\', line.indexOf('"'));

/** Throws an error with the reason if the keymap cannot be used. The caller must close the result. */
export function compileClientKeymap(format: number, fd: number, size: number): NativeKeymap {
  if (format !== XKB_V1) throw new Error(`its format is ${format}, and not xkb_v1`);
  if (size > MAX_KEYMAP_BYTES) throw new Error(`it is over the limit of ${MAX_KEYMAP_BYTES} bytes`);
  const source = readKeymap(fd, size);
  if (source === '') throw new Error('its file is empty or unreadable');
  if (source.split('\n').some(hasEscape)) throw new Error('it has a backslash in a string');
  const { xkb } = addon();
  const text = xkb.compileInChild(source, MAX_SECONDS, MAX_MEMORY_BYTES, MAX_KEYMAP_BYTES);
  if (text === null) throw new Error('libxkbcommon crashes on it, or needs too much time or memory');
  if (HUGE_NUMBER.test(text)) throw new Error('it has a key code or a level above 99999');
  return new xkb.Keymap(text);
}
