import { Key } from '../../evdev/codes.js';
import type { Modifiers } from '../../filters/filter.js';
import type { HandlerContext } from '../handler.js';

const enum KeyState {
  UP,
  DOWN,
  /** The key is held, but a chord of `remap` has released it for the host. */
  HIDDEN,
}

/**
 * Sends key events. It drops repeated states, so that each press has exactly one release. In libinput this is
 * part of the fallback dispatch.
 */
export class Keyboard implements Modifiers {
  readonly #states = new Uint8Array(Key.COUNT);
  readonly #beingSent = new Uint8Array(Key.COUNT);
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
  }

  isHeld(key: number): boolean {
    return this.#states[key] !== KeyState.UP;
  }

  /** The release of a key that was already down when the device was opened is ignored. */
  set(time: number, key: number, pressed: boolean): void {
    this.#enter(time, key, pressed ? KeyState.DOWN : KeyState.UP);
  }

  /** Does nothing unless the key is held. */
  setHidden(time: number, key: number, hidden: boolean): void {
    if (this.isHeld(key)) this.#enter(time, key, hidden ? KeyState.HIDDEN : KeyState.DOWN);
  }

  #enter(time: number, key: number, state: KeyState): void {
    const wasDown = this.#states[key] === KeyState.DOWN;
    const isDown = state === KeyState.DOWN;
    this.#states[key] = state;
    if (isDown === wasDown || this.#beingSent[key]) return;
    if (this.#context.seatHooks.isEmpty) this.#send(time, key, isDown);
    else this.#sendInOrder(time, key, isDown);
  }

  /** A seat's hook may change a key whose event is still on its way. That change is sent after the event. */
  #sendInOrder(time: number, key: number, pressed: boolean): void {
    this.#beingSent[key] = 1;
    this.#send(time, key, pressed);
    this.#beingSent[key] = 0;
    const isDown = this.#states[key] === KeyState.DOWN;
    if (isDown !== pressed) this.#sendInOrder(time, key, isDown);
  }

  #send(time: number, key: number, pressed: boolean): void {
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
