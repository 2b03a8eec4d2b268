import { Sw } from '../evdev/codes.js';
import type { SwitchName } from './events.js';

/** The names of the switches that evseat reports, by evdev code. */
export const SWITCH_NAMES: ReadonlyMap<number, SwitchName> = new Map([
  [Sw.LID, 'lid'],
  [Sw.TABLET_MODE, 'tablet-mode'],
  [Sw.KEYPAD_SLIDE, 'keypad-slide'],
]);

export const switchCodeOf = (name: SwitchName): number =>
  [...SWITCH_NAMES.keys()].find((code) => SWITCH_NAMES.get(code) === name)!;
