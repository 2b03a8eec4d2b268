// Parses the names of keys and buttons, and the maps of `remap` and `remapTap`, as people write them.
import { isRecord, remapping } from '../device/option-values.js';
import { MAX_CHORD_LENGTH, namesInSource, TRIGGERS } from '../device/remap-names.js';
import { Ev } from '../evdev/codes.js';
import { codeName, findCode } from '../evdev/names.js';
import { normalizeName } from './syntax.js';
import { wordsIn } from './value-parsing.js';

/** The modifiers that a keyboard has twice, by the names that do not say which one. */
const MODIFIER_PAIRS = new Map([
  ['CTRL', 'CTRL'],
  ['CONTROL', 'CTRL'],
  ['SHIFT', 'SHIFT'],
  ['ALT', 'ALT'],
  ['SUPER', 'META'],
  ['META', 'META'],
  ['WIN', 'META'],
]);
const SHORT_KEY_NAMES = new Map([
  ...[...MODIFIER_PAIRS].map(([name, pair]) => [name, `LEFT${pair}`] as const),
  ['ALTGR', 'RIGHTALT'],
  ['DEL', 'DELETE'],
  ['ESCAPE', 'ESC'],
  ['INS', 'INSERT'],
  ['PGDN', 'PAGEDOWN'],
  ['PGUP', 'PAGEUP'],
  ['RETURN', 'ENTER'],
]);

/** Returns the code for a key or button name, in any letter case and with or without the prefix. */
export function keyCode(name: string, prefix: 'BTN_' | 'KEY_'): number | undefined {
  const upper = name.toUpperCase();
  const found = findCode(upper) ?? findCode(prefix + (SHORT_KEY_NAMES.get(upper) ?? upper));
  return found?.type === Ev.KEY ? found.code : undefined;
}

const lettersAndDigits = (name: string): string => name.toUpperCase().replace(/[-_]/g, '');

/** Returns the name that the API uses. An unknown name is returned unchanged, for the error message. */
function fullName(name: string): string {
  const code = keyCode(name, 'KEY_') ?? keyCode(name, 'BTN_');
  if (code !== undefined) return codeName(Ev.KEY, code)!;
  return TRIGGERS.find((trigger) => lettersAndDigits(trigger) === lettersAndDigits(name)) ?? name;
}

/** Returns the sources that a text stands for. In a chord, `Ctrl` and the like mean either key. */
function sourcesOf(text: string): string[] {
  const names = namesInSource(text).map((name) => name.trim());
  if (names.length === 1 || names.length > MAX_CHORD_LENGTH) return [names.map(fullName).join('+')];
  let chords: string[][] = [[]];
  for (const name of names) {
    const pair = MODIFIER_PAIRS.get(name.toUpperCase());
    const keys = pair ? [`KEY_LEFT${pair}`, `KEY_RIGHT${pair}`] : [fullName(name)];
    chords = chords.flatMap((chord) => keys.map((key) => [...chord, key]));
  }
  // `Shift+Shift` means both keys. If every reading has a key twice, they are kept for the error message.
  const possible = chords.filter((chord) => new Set(chord).size === chord.length);
  return (possible.length > 0 ? possible : chords).map((chord) => chord.join('+'));
}

function resultOf(result: unknown): unknown {
  if (Array.isArray(result)) {
    return result.map((name: unknown) => (typeof name === 'string' ? fullName(name) : name));
  }
  if (typeof result !== 'string') return result;
  const names = normalizeName(result) === 'none' ? [] : result.split('+').map(fullName);
  return names.length === 1 ? names[0] : names;
}

function entriesIn(text: string): [string, unknown][] | undefined {
  if (text.startsWith('{')) {
    const map = remapping.parse(text);
    return isRecord(map) ? Object.entries(map) : undefined;
  }
  const tight = text
    .replace(/\s*(?:->|=>|[=:])\s*/g, '=')
    .replace(/\s*\+\s*/g, '+')
    .replace(/=\[\s*\]/g, '=none');
  const pairs = wordsIn(tight).map((pair) => pair.split('='));
  return pairs.every((pair): pair is [string, string] => pair.length === 2) ? pairs : undefined;
}

/** Parses text such as `BTN_SIDE=Ctrl+Z CapsLock=Esc Ctrl+T=none`, or the same in braces. */
export function parseRemapping(text: string): unknown {
  const entries = entriesIn(text)?.flatMap(([source, result]) =>
    sourcesOf(source).map((each) => [each, resultOf(result)] as const),
  );
  return entries && Object.fromEntries(entries);
}
