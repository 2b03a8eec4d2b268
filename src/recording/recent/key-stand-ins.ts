import type { KeyboardKeyEvent } from '../../device/events.js';
import type { Settings } from '../../device/options.js';
import { keyOrButtonCode, namesInSource } from '../../device/remap-names.js';
import { Ev, Key } from '../../evdev/codes.js';
import { Frame } from '../../evdev/frame.js';
import { isPrivateKey } from '../../evdev/private-keys.js';
import { typingRoleOf } from '../../handlers/touchpad/disable-while-typing.js';

export const STAND_INS = { typing: Key.A, modifier: Key.LEFTCTRL } as const;

export function isPrivateName(name: string): boolean {
  const code = keyOrButtonCode(name);
  return code !== undefined && isPrivateKey(code);
}

/**
 * Whether the options would make the stand-ins depend on which letter is typed. Any program of the user can
 * set them, and could for example make one letter also press a modifier. A chord releases its modifiers,
 * and a key of `remapTap` comes late. With bounce keys, a press that is
 * not dropped tells that it is another key than the one before.
 */
export function singlesOutKeys({ remap, remapTap, bounceKeysDelay }: Settings): boolean {
  const rolesOf = (names: readonly string[]): string =>
    names
      .flatMap((name) => keyOrButtonCode(name) ?? [])
      .flatMap((code) => typingRoleOf(code) ?? [])
      .join();
  const singlesOut = ([source, result]: [string, string | readonly string[]]): boolean => {
    const names = namesInSource(source);
    return names.some(isPrivateName) && (names.length > 1 || rolesOf(names) !== rolesOf([result].flat()));
  };
  return (
    bounceKeysDelay > 0 || Object.entries(remap).some(singlesOut) || Object.keys(remapTap).some(isPrivateName)
  );
}

/**
 * Reduces a keyboard's events to what disable-while-typing needs: when a typing key is pressed, whether one
 * is held, and whether a modifier is held. All other keys, including Shift, are left out.
 *
 * It takes the events that leave the device, so remapping and the other key filters have been applied.
 */
export class KeyStandIns {
  /** How many keys are down for each stand-in. Which keys they are is not stored. */
  readonly #held = { typing: 0, modifier: 0 };
  #isWithheld = false;
  readonly #frame = new Frame(1);
  readonly #store: (frame: Frame) => void;

  constructor(store: (frame: Frame) => void) {
    this.#store = store;
  }

  /** While this is set, nothing is stored. */
  setWithheld(isWithheld: boolean, time: number): void {
    this.#isWithheld = isWithheld;
    if (!isWithheld) return;
    for (const role of ['typing', 'modifier'] as const) {
      if (this.#held[role] > 0) this.#send(time, STAND_INS[role], false);
      this.#held[role] = 0;
    }
  }

  add({ key, pressed, time }: KeyboardKeyEvent): void {
    const role = typingRoleOf(key);
    if (this.#isWithheld || role === null || (!pressed && this.#held[role] === 0)) return;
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
