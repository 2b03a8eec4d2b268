import { Key } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';

/**
 * Sends key events. It drops repeated states, so that each press has exactly one release. In libinput this is
 * part of the fallback dispatch.
 */
export class Keyboard {
  readonly #down = new Uint8Array(Key.COUNT);
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
  }

  /** The release of a key that was already down when the device was opened is ignored. */
  set(time: number, key: number, pressed: boolean): void {
    const state = pressed ? 1 : 0;
    if (this.#down[key] === state) return;
    this.#down[key] = state;
    this.#context.post({
      type: 'keyboard-key',
      device: this.#context.device,
      time,
      key,
      pressed,
      seatCount: this.#context.seat.count(key, pressed),
    });
  }
}
