// Converts option values between evseat's form and the numbers of libinput's C API.
import { CURVE_NAMES } from '../device/option-values.js';
import type { OPTIONS } from './records.js';

export type HostOption = (typeof OPTIONS)[number];

interface Codec {
  encode(value: unknown): readonly number[];
  decode(numbers: readonly number[]): unknown;
}

const flag: Codec = { encode: (value) => [Number(value)], decode: ([number]) => number !== 0 };
const number: Codec = { encode: (value) => [value as number], decode: ([value]) => value };
const list: Codec = { encode: (value) => value as number[], decode: (numbers) => numbers };

/** A codec for one of libinput's enums. */
function named(numbers: Readonly<Record<string, number>>): Codec {
  return {
    encode: (name) => [numbers[name as string] ?? 0],
    decode: ([wanted]) => Object.keys(numbers).find((name) => numbers[name] === wanted),
  };
}

/**
 * Each curve is its length followed by its step and its points; an unset curve has length 0. Nothing is
 * encoded, because libinput has no getter for the curves.
 */
const curves: Codec = {
  encode: () => [],
  decode(numbers) {
    const rest = [...numbers];
    const entries = CURVE_NAMES.flatMap((name) => {
      const count = rest.shift();
      const [step, ...points] = rest.splice(0, count);
      return count ? [[name, { step, points }]] : [];
    });
    return Object.fromEntries(entries);
  },
};

const buttonMap = named({ lrm: 0, lmr: 1 });

export const CODECS: Readonly<Record<HostOption, Codec>> = {
  sendEvents: named({ enabled: 0, disabled: 1, 'disabled-on-external-mouse': 2 }),
  tap: flag,
  tapButtonMap: buttonMap,
  tapDrag: flag,
  tapDragLock: named({ off: 0, timeout: 1, sticky: 2 }),
  multiFingerDrag: named({ off: 0, three: 1, four: 2 }),
  accelSpeed: number,
  accelProfile: named({ flat: 1, adaptive: 2, custom: 4 }),
  accelCustom: curves,
  clickMethod: named({ none: 0, 'button-areas': 1, clickfinger: 2 }),
  clickfingerButtonMap: buttonMap,
  scrollMethod: named({ none: 0, 'two-finger': 1, edge: 2, button: 4, circular: 8 }),
  scrollButton: number,
  scrollButtonLock: flag,
  naturalScroll: flag,
  leftHanded: flag,
  middleEmulation: flag,
  disableWhileTyping: flag,
  disableWhileTypingTimeout: number,
  disableWhileTrackpointing: flag,
  disableWhileTrackpointingTimeout: number,
  rotation: number,
  calibrationMatrix: list,
  area: list,
  pressureRange: list,
  eraserButtonMode: named({ default: 0, button: 1 }),
  eraserButton: number,
};
