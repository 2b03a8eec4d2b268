import type { KeyboardKeyEvent } from '../../device/events.js';
import type { Remapping } from '../../device/option-values.js';
import type { Settings } from '../../device/options.js';
import { isWheelTrigger, keyOrButtonCode, namesInSource } from '../../device/remap-names.js';
import type { Traits } from '../../device/traits.js';
import { Ev, Key } from '../../evdev/codes.js';
import { Frame } from '../../evdev/frame.js';
import { isPrivateKey } from '../../evdev/private-keys.js';
import { typingRoleOf } from '../../handlers/touchpad/disable-while-typing.js';

export const STAND_INS = { typing: Key.A, modifier: Key.LEFTCTRL } as const;

export function isPrivateName(name: string): boolean {
  const code = keyOrButtonCode(name);
  return code !== undefined && isPrivateKey(code);
}

function roleOf(name: string): ReturnType<typeof typingRoleOf> {
  const code = keyOrButtonCode(name);
  return code === undefined ? null : typingRoleOf(code);
}

/** Whether an entry of `remap` does more with a letter than to make it another key with the same stand-in. */
function changesLetter([source, result]: [string, Remapping[string]]): boolean {
  const names = namesInSource(source);
  const results = [result].flat();
  const isOneForOne = names.length === 1 && results.length === 1 && roleOf(source) === roleOf(results[0]);
  return names.some(isPrivateName) && !isOneForOne;
}

/** Whether two sources give the same letter. While one of them holds it, the other sends nothing. */
function sharesLetter({ codes, capabilities }: Traits, { remap, remapTap }: Settings): boolean {
  const isOnDevice = (source: string): boolean => {
    const last = namesInSource(source).at(-1)!;
    const code = keyOrButtonCode(last);
    return code === undefined ? isWheelTrigger(last) && capabilities.includes('pointer') : codes.hasKey(code);
  };
  const letters = [...Object.entries(remap), ...Object.entries(remapTap)]
    .flatMap(([source, result]) => (isOnDevice(source) ? result : []))
    .filter((name) => isPrivateName(name) && roleOf(name) === 'typing');
  return new Set(letters).size < letters.length || letters.some((name) => !(name in remap));
}

/**
 * Whether the options would make the stand-ins depend on which letter is typed. Any program of the user can
 * set them, and could for example make one letter also press a modifier. A chord releases its modifiers, and
 * a key of `remapTap` comes late. With bounce keys, a press that is not dropped tells that it is another key
 * than the one before.
 */
export function singlesOutKeys(traits: Traits, settings: Settings): boolean {
  const { remap, remapTap, bounceKeysDelay } = settings;
  return (
    bounceKeysDelay > 0 ||
    Object.entries(remap).some(changesLetter) ||
    Object.keys(remapTap).some(isPrivateName) ||
    sharesLetter(traits, settings)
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
    if (isWithheld) this.releaseAll(time);
  }

  releaseAll(time: number): void {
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
