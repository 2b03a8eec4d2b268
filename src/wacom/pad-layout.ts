// Reads a pad's buttons, rings, strips and dials from its libwacom tablet file.
import { times } from '../core/lists.js';
import { Btn, codeRange } from '../evdev/codes.js';
import { findCode } from '../evdev/names.js';
import type { Section } from './key-file.js';
import type { PadButton, PadControl } from './model.js';

const MAX_MODES = 64;
const SIDES = ['left', 'right', 'top', 'bottom'];
const BAMBOO_CODES = [Btn.LEFT, Btn.RIGHT, Btn.FORWARD, Btn.BACK];
const DEFAULT_CODES = [...codeRange(Btn.N0, Btn.N9), ...codeRange(Btn.A, Btn.Z), Btn.BASE, Btn.BASE2];

/** The file keys of each control. In `keys`, the current name comes before that of older databases. */
const CONTROLS = [
  { kind: 'rings', number: 0, keys: ['ring'], modesKey: 'ringnummodes' },
  { kind: 'rings', number: 1, keys: ['ring2'], modesKey: 'ring2nummodes' },
  { kind: 'strips', number: 0, keys: ['strip', 'touchstrip'], modesKey: 'stripsnummodes' },
  { kind: 'strips', number: 1, keys: ['strip2', 'touchstrip2'], modesKey: 'stripsnummodes' },
  { kind: 'dials', number: 0, keys: ['dial'], modesKey: 'dialnummodes' },
  { kind: 'dials', number: 1, keys: ['dial2'], modesKey: 'dial2nummodes' },
] as const;
const BUTTON_LISTS = [...SIDES, 'oleds', ...CONTROLS.flatMap(({ keys }) => keys)];

/** Returns the buttons that a key lists, as numbers: A is 0, B is 1, and so on. */
function letters(buttons: Section, ...keys: string[]): number[] {
  return buttons
    .words(...keys)
    .filter((word) => /^[a-z]$/.test(word))
    .map((letter) => letter.charCodeAt(0) - 'a'.charCodeAt(0));
}

const isPadButton = (code: number): boolean =>
  Number.isInteger(code) && code >= Btn.N0 && code < Btn.TOOL_PEN;

/** Returns the evdev codes of buttons A, B, C and so on. */
function readCodes(buttons: Section, deviceClass: string | undefined): readonly number[] {
  const listed = buttons.list('evdevcodes').map((name) => findCode(name.toUpperCase())?.code ?? Number(name));
  if (listed.length > 0 && listed.every(isPadButton)) return listed;
  return deviceClass === 'bamboo' || deviceClass === 'graphire' ? BAMBOO_CODES : DEFAULT_CODES;
}

function sidesOf(buttons: Section, letter: number): number {
  let bits = 0;
  for (const [index, side] of SIDES.entries()) {
    if (letters(buttons, side).includes(letter)) bits |= 1 << index;
  }
  return bits;
}

export function readPadButtons(buttons: Section, deviceClass: string | undefined): PadButton[] {
  const codes = readCodes(buttons, deviceClass);
  const mentioned = new Set(BUTTON_LISTS.flatMap((key) => letters(buttons, key)));
  return times(mentioned.size, (letter) => ({ code: codes[letter] ?? 0, sides: sidesOf(buttons, letter) }));
}

export function readPadControls(buttons: Section, features: Section): PadControl[] {
  const leds = features.words('statusleds');
  return CONTROLS.map(({ kind, number, keys, modesKey }) => {
    const toggles = letters(buttons, ...keys);
    // Without a mode count there is one mode for each toggle. Both strips count the first strip's toggles.
    const counted = kind === 'strips' ? letters(buttons, 'strip', 'touchstrip') : toggles;
    const modes = buttons.count(modesKey, MAX_MODES) || Math.min(counted.length, MAX_MODES);
    const ledIndex = leds.findIndex((name) => keys.some((key) => key === name));
    const hasLeds = ledIndex >= 0;
    return { kind, number, toggles, modes, group: hasLeds ? ledIndex : number, hasLeds };
  });
}
