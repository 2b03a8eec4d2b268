import { addon } from '../native/addon.js';
import type { ProtocolObject } from './protocol.js';

const XKB_V1 = 1;

/** Each receiver gets a copy of its own, which it can map in any way and spoil for nobody else. */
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
