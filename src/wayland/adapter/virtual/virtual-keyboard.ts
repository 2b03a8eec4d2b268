import { Keymap } from '../../../compositor/keymap.js';
import type { InputEvent } from '../../../device/events.js';
import type { NativeKeymap } from '../../../native/xkb.js';
import { printable } from '../../../text/printable.js';
import type { ProtocolObject } from '../../protocol.js';
import { KeyboardState, MAX_KEY_CODE } from '../keyboard-state.js';
import { ClientDevice } from './client-device.js';
import { compileClientKeymap } from './client-keymap.js';

const NO_KEYMAP = 0;

/** Implements zwp_virtual_keyboard_v1. The client supplies the keymap, and sets the modifiers itself. */
export class VirtualKeyboard extends ClientDevice {
  #current: { readonly native: NativeKeymap; readonly state: KeyboardState } | null = null;

  serve(object: ProtocolObject<'zwp_virtual_keyboard_v1'>): void {
    const withKeymap = (work: () => void): void =>
      this.run(this.#current ? work : () => object.postError?.(NO_KEYMAP, 'no keymap has been set'));
    object.handle({
      keymap: (format, fd, size) =>
        this.run(() => {
          // The codes of held keys belong to the old keymap.
          this.releaseAll();
          this.#closeKeymap();
          try {
            this.#setKeymap(compileClientKeymap(format, fd, size));
          } catch (error) {
            this.seat.keyboard.removeDevice(this.device);
            const reason = printable((error as Error).message.trim());
            object.postError?.(NO_KEYMAP, `the keymap cannot be used: ${reason}`);
          }
        }),
      key: (_time, key, state) =>
        withKeymap(() => {
          if (key <= MAX_KEY_CODE) this.setPressed(key, state !== 0);
        }),
      modifiers: (depressed, latched, locked, group) =>
        withKeymap(() => {
          const { native, state } = this.#current!;
          native.setMasks(depressed, latched, locked, group);
          this.seat.keyboard.handleVirtualModifiers(state);
          this.seat.notifyActivity();
        }),
    });
  }

  override remove(): void {
    super.remove();
    this.#closeKeymap();
  }

  protected eventFor(key: number, pressed: boolean): InputEvent {
    const seatCount = this.seat.keyboard.held.countOf(key) + (pressed ? 1 : -1);
    return { type: 'keyboard-key', ...this.stamp, key, pressed, seatCount };
  }

  #setKeymap(native: NativeKeymap): void {
    const keymap = new Keymap(this.seat.keymapSelector.composeOptions, native);
    const state = new KeyboardState(keymap, (event) => {
      const { depressed, latched, locked, group } = keymap.masks;
      const stroke = keymap.handleKey(event);
      // The key's effect on the modifiers is undone, because the client reports it.
      native.setMasks(depressed, latched, locked, group);
      return stroke;
    });
    this.#current = { native, state };
    this.seat.keyboard.setVirtualState(this.device, state);
  }

  /**
   * The garbage collector does not know a keymap's size. It is freed later, because a hook may be using it.
   */
  #closeKeymap(): void {
    const native = this.#current?.native;
    this.#current = null;
    if (native) queueMicrotask(() => native.close());
  }
}
