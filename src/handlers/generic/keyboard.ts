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

  #isDown(key: number): boolean {
    return this.#states[key] === KeyState.DOWN;
  }

  #enter(time: number, key: number, state: KeyState): void {
    let reported = this.#isDown(key);
    this.#states[key] = state;
    // A hook may change a key whose last event is still on its way. The loop below sends that change.
    if (this.#beingSent[key]) return;
    this.#beingSent[key] = 1;
    while (reported !== this.#isDown(key)) {
      reported = !reported;
      this.#send(time, key, reported);
    }
    this.#beingSent[key] = 0;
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
