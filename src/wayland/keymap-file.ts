import { addon } from '../native/addon.js';
import type { ProtocolObject } from './protocol.js';

const XKB_V1 = 1;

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
