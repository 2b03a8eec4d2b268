import type { KeyboardKeyEvent } from '../../device/events.js';
import { Ev, Key } from '../../evdev/codes.js';
import { Frame } from '../../evdev/frame.js';
import { typingRoleOf } from '../../handlers/touchpad/disable-while-typing.js';

export const STAND_INS = { typing: Key.A, modifier: Key.LEFTCTRL } as const;

/**
 * Reduces a keyboard's events to what disable-while-typing needs: when a typing key is pressed, whether one
 * is held, and whether a modifier is held. All other keys, including Shift, are left out.
 *
 * It takes the events that leave the device, so remapping and the other key filters have been applied.
 */
export class KeyStandIns {
  /** How many keys are down for each stand-in. Which keys they are is not stored. */
  readonly #held = { typing: 0, modifier: 0 };
  readonly #frame = new Frame(1);
  readonly #store: (frame: Frame) => void;

  constructor(store: (frame: Frame) => void) {
    this.#store = store;
  }

  add({ key, pressed, time }: KeyboardKeyEvent): void {
    const role = typingRoleOf(key);
    if (role === null || (!pressed && this.#held[role] === 0)) return;
    const wasDown = this.#held[role] > 0;
    this.#held[role] += pressed ? 1 : -1;
    const isDown = this.#held[role] > 0;
    const pressesAgain = pressed && wasDown && role === 'typing';
    if (pressesAgain) this.#send(time, STAND_INS[role], false);
    if (pressesAgain || isDown !== wasDown) this.#send(time, STAND_INS[role], isDown);
  }

  #send(time: number, code: number, pressed: boolean): void {
    this.#store(this.#frame.reset(time).push(Ev.KEY, code, Number(pressed)));
  }
}
