import { times } from '../core/lists.js';
import { Btn, codeRange } from '../evdev/codes.js';
import { findCode } from '../evdev/names.js';
import type { Section } from './key-file.js';
import type { PadButton, PadControl } from './model.js';

const MOST_MODES = 64;
const SIDES = ['left', 'right', 'top', 'bottom'];
const BAMBOO_CODES = [Btn.LEFT, Btn.RIGHT, Btn.FORWARD, Btn.BACK];
const USUAL_CODES = [...codeRange(Btn.N0, Btn.N9), ...codeRange(Btn.A, Btn.Z), Btn.BASE, Btn.BASE2];

/** Each control's keys: today's first, then that of older databases. */
const CONTROLS = [
  { kind: 'rings', number: 0, keys: ['ring'], modesKey: 'ringnummodes' },
  { kind: 'rings', number: 1, keys: ['ring2'], modesKey: 'ring2nummodes' },
  { kind: 'strips', number: 0, keys: ['strip', 'touchstrip'], modesKey: 'stripsnummodes' },
  { kind: 'strips', number: 1, keys: ['strip2', 'touchstrip2'], modesKey: 'stripsnummodes' },
  { kind: 'dials', number: 0, keys: ['dial'], modesKey: 'dialnummodes' },
  { kind: 'dials', number: 1, keys: ['dial2'], modesKey: 'dial2nummodes' },
] as const;

function letters(buttons: Section, ...keys: string[]): number[] {
  return buttons
    .words(...keys)
    .filter((word) => /^[a-z]$/.test(word))
    .map((letter) => letter.charCodeAt(0) - 'a'.charCodeAt(0));
}

export function readPadButtons(buttons: Section, deviceClass: string): PadButton[] {
  const listed = buttons.list('evdevcodes').map((name) => findCode(name.toUpperCase())?.code ?? Number(name));
  const usable =
    listed.length > 0 &&
    listed.every((code) => Number.isInteger(code) && code >= Btn.N0 && code < Btn.TOOL_PEN);
  const codes: readonly number[] = usable
    ? listed
    : ['bamboo', 'graphire'].includes(deviceClass)
      ? BAMBOO_CODES
      : USUAL_CODES;
  const all = new Set(
    [...SIDES, 'oleds', ...CONTROLS.flatMap(({ keys }) => keys)].flatMap((key) => letters(buttons, key)),
  );
  return times(all.size, (letter) => ({
    code: codes[letter] ?? 0,
    sides: SIDES.reduce(
      (bits, side, index) => bits | (letters(buttons, side).includes(letter) ? 1 << index : 0),
      0,
    ),
  }));
}

export function readPadControls(buttons: Section, features: Section): PadControl[] {
  const leds = features.words('statusleds');
  return CONTROLS.map(({ kind, number, keys, modesKey }) => {
    const toggles = letters(buttons, ...keys);
    const position = leds.findIndex((name) => keys.some((key) => key === name));
    const counted = kind === 'strips' ? letters(buttons, 'strip', 'touchstrip') : toggles;
    const modes = buttons.count(modesKey, MOST_MODES) || Math.min(counted.length, MOST_MODES);
    return { kind, number, toggles, modes, group: position < 0 ? number : position, hasLeds: position >= 0 };
  });
}
