// The clients' side of the adapter's keyboard tests: creating virtual devices, and reading keys as text.
import { addon } from '../../../src/native/addon.js';
import { readKeymap } from '../../../src/wayland/keymap-file.js';

const XKB_OFFSET = 8;

/** Returns a keymap like wtype's, in which the key codes 1, 2 and so on have these keysyms. */
export function keymapText(keysyms) {
  const codes = keysyms.map((_, index) => `<K${index}> = ${index + 1 + XKB_OFFSET};`);
  const symbols = keysyms.map((keysym, index) => `key <K${index}> { [${keysym}] };`);
  return `xkb_keymap {
    xkb_keycodes { ${codes.join(' ')} };
    xkb_types { include "complete" };
    xkb_compatibility { include "complete" };
    xkb_symbols { ${symbols.join(' ')} };
  };`;
}

export function setKeymap(keyboard, text) {
  const content = Buffer.from(`${text}\0`);
  const fd = addon().files.createMemoryFile(content);
  keyboard.request('keymap', 1, fd, content.length);
  addon().files.close(fd);
}

/** @param keymap A keymap's text, or the keysyms for `keymapText`. If it is omitted, no keymap is set. */
export function createKeyboard(client, keymap) {
  const manager = client.bind('zwp_virtual_keyboard_manager_v1');
  const keyboard = manager.request('create_virtual_keyboard', client.newest('seat'));
  if (keymap) setKeymap(keyboard, Array.isArray(keymap) ? keymapText(keymap) : keymap);
  return keyboard;
}

export const createPointer = (client, seat = null) =>
  client.bind('zwlr_virtual_pointer_manager_v1').request('create_virtual_pointer', seat);

/** Works out what a client types, from the keymaps, modifiers and keys that it is sent from now on. */
export class Typist {
  text = '';
  keymaps = 0;
  #keymap;

  constructor(desktop, client) {
    desktop.onMessage = (object, name, args) => {
      if (object.client !== client || object.label !== 'keyboard') return;
      if (name === 'keymap') {
        this.#keymap = new (addon().xkb.Keymap)(readKeymap(args[1], args[2]));
        this.keymaps++;
      }
      if (name === 'modifiers') this.#keymap.setMasks(...args.slice(1));
      if (name === 'key' && args[3] === 1) this.text += this.#keymap.describe(args[2] + XKB_OFFSET).text;
    };
  }
}
