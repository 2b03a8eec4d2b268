// Decides which of a device's evdev events may be stored. Whatever is not listed here is left out: key codes,
// scan codes, and the absolute axes of keyboards and mice, in which some devices report keys.
import type { Settings } from '../../device/options.js';
import type { Traits } from '../../device/traits.js';
import { Btn, Ev, isButtonCode, Key, Msc } from '../../evdev/codes.js';
import type { Coverage } from './snapshot.js';

export interface EventMask {
  /** A touchpad runs its stages for an empty frame too. */
  readonly keepsEmptyFrames: boolean;
  /** A bit for each event type of which all codes are kept. Testing it first saves a call for most events. */
  readonly wholeTypes: number;
  /** @param typeAndCode `type | code << 16`. */
  keeps(typeAndCode: number): boolean;
}

export function coverageOf({ kind, capabilities, position }: Traits, settings: Settings): Coverage {
  if (kind === 'pad') return 'pad';
  if (kind === 'touchpad' || settings.keepRecentInput) return 'all';
  if (kind !== 'generic' || capabilities.includes('touch')) {
    const hasOtherInput = kind === 'generic' && capabilities.length > 1;
    return hasOtherInput ? 'no-positions' : 'touch-or-pen';
  }
  return position && capabilities.includes('pointer') ? 'no-positions' : 'all';
}

export const points = ({ capabilities }: Traits): boolean =>
  capabilities.some((name) => name !== 'keyboard' && name !== 'switch');

const isToolOrTouch = (code: number): boolean => code >= Btn.TOOL_PEN && code < Key.OK;

export class DeviceMask implements EventMask {
  readonly keepsEmptyFrames: boolean;
  readonly wholeTypes: number;
  readonly #keepsButtons: boolean;
  readonly #keepsTouches: boolean;

  constructor(traits: Traits, settings: Settings) {
    const { kind, capabilities } = traits;
    this.#keepsTouches = kind === 'touchpad' || (settings.keepRecentInput && points(traits));
    this.#keepsButtons = this.#keepsTouches || capabilities.includes('pointer');
    this.keepsEmptyFrames = this.#keepsTouches;
    this.wholeTypes =
      (1 << Ev.SW) |
      (this.#keepsButtons ? 1 << Ev.REL : 0) |
      (this.#keepsTouches ? (1 << Ev.ABS) | (1 << Ev.SYN) : 0);
  }

  keeps(typeAndCode: number): boolean {
    const type = typeAndCode & 0xffff;
    return ((this.wholeTypes >> type) & 1) === 1 || this.#keepsCode(type, typeAndCode >>> 16);
  }

  #keepsCode(type: number, code: number): boolean {
    if (type === Ev.MSC) return this.#keepsTouches && (code === Msc.SERIAL || code === Msc.TIMESTAMP);
    if (type !== Ev.KEY) return false;
    return isButtonCode(code) ? this.#keepsButtons : this.#keepsTouches && isToolOrTouch(code);
  }
}
