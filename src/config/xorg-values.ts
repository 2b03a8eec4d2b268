// Parses option values that X.Org's drivers write differently from evseat.
import { parseBoolean } from '../device/option-values.js';
import { Btn, Ev } from '../evdev/codes.js';
import { codeName, findCode } from '../evdev/names.js';
import { codeOfXButton, isScrollButton, XButton, xButtonOfCode } from '../handlers/output/x-buttons.js';
import type { ConfigOptionName } from './config-options.js';
import { normalizeName } from './syntax.js';
import { isDigits, numberIn, numbersIn, wordsIn } from './value-parsing.js';

/**
 * Returns the value, or undefined to leave the text to the option's own parser. `driver` is a normalised
 * name.
 */
type ValueParser = (text: string, driver?: string) => unknown;

const AFFINE_ROW = [0, 0, 1];
const SCROLL_BUTTONS = [XButton.SCROLL_UP, XButton.SCROLL_DOWN, XButton.SCROLL_LEFT, XButton.SCROLL_RIGHT];
const SHORT_KEY_NAMES = new Map([
  ['CTRL', 'LEFTCTRL'],
  ['CONTROL', 'LEFTCTRL'],
  ['SHIFT', 'LEFTSHIFT'],
  ['ALT', 'LEFTALT'],
  ['SUPER', 'LEFTMETA'],
  ['META', 'LEFTMETA'],
  ['ESCAPE', 'ESC'],
]);

/** Returns the code for a key or button name, in any letter case and with or without the prefix. */
function keyCode(name: string, prefix: 'BTN_' | 'KEY_'): number | undefined {
  const upper = name.toUpperCase();
  const found = findCode(upper) ?? findCode(prefix + (SHORT_KEY_NAMES.get(upper) ?? upper));
  return found?.type === Ev.KEY ? found.code : undefined;
}

/**
 * Parses a name, an evdev code or an X button. The mouse driver numbers physical buttons without a gap for
 * scrolling, so 4 to 7 mean the extra buttons here.
 */
const button: ValueParser = (text) => {
  if (!isDigits(text)) return normalizeName(text) === 'none' ? 0 : keyCode(text, 'BTN_');
  const number = Number(text);
  if (number >= Btn.N0) return number;
  return isScrollButton(number) ? Btn.SIDE + number - XButton.SCROLL_UP : codeOfXButton(number);
};

function xButton(word: string): number {
  if (isDigits(word)) return Number(word);
  return xButtonOfCode(keyCode(word, 'BTN_') ?? 0) || NaN;
}

const xButtons = (text: string): number[] => wordsIn(text).map(xButton);

/** The mouse driver's list has no entries for the scroll buttons, so they are inserted. */
const buttonMapping: ValueParser = (text, driver) => {
  const mapping = xButtons(text);
  const hasFurtherButtons = mapping.length > XButton.RIGHT;
  if (driver === 'mouse' && hasFurtherButtons) mapping.splice(XButton.RIGHT, 0, ...SCROLL_BUTTONS);
  return mapping;
};

/** For an option with named values: returns a parser that maps "on" and "off" to two of them. */
function onOffAs(on: string, off: string): ValueParser {
  return (text) => {
    const enabled = parseBoolean(text);
    if (enabled === undefined) return undefined;
    return enabled ? on : off;
  };
}

const firstTwoRows: ValueParser = (text) => {
  const numbers = numbersIn(text);
  return numbers.slice(6).join() === AFFINE_ROW.join() ? numbers.slice(0, 6) : numbers;
};

const allThreeRows: ValueParser = (text) => {
  const numbers = numbersIn(text);
  return numbers.length === 6 ? [...numbers, ...AFFINE_ROW] : numbers;
};

const wholeDegrees: ValueParser = (text) => {
  const degrees = numberIn(text);
  return degrees < 360 ? Math.round(degrees) % 360 : undefined;
};

const FINGER_COUNTS = new Map([
  ['3', 'three'],
  ['3fg', 'three'],
  ['4', 'four'],
  ['4fg', 'four'],
]);

function fullName(name: string): string {
  const code = keyCode(name, 'KEY_') ?? keyCode(name, 'BTN_');
  return code === undefined ? name : codeName(Ev.KEY, code)!;
}

/** Parses text such as `BTN_SIDE=KEY_LEFTCTRL+KEY_Z CapsLock=Esc Insert=none`. */
const remap: ValueParser = (text) => {
  if (text.startsWith('{')) return undefined;
  const tight = text.replace(/\s*(?:->|=>|[=:])\s*/g, '=').replace(/\s*\+\s*/g, '+');
  const pairs = wordsIn(tight).map((pair) => pair.split('='));
  if (pairs.some((pair) => pair.length !== 2)) return undefined;

  return Object.fromEntries(
    pairs.map(([from, to]) => {
      const chord = normalizeName(to) === 'none' ? [] : to.split('+').map(fullName);
      return [fullName(from), chord.length === 1 ? chord[0] : chord];
    }),
  );
};

export const XORG_VALUE_PARSERS: Readonly<Partial<Record<ConfigOptionName, ValueParser>>> = {
  sendEvents: onOffAs('enabled', 'disabled'),
  rotation: wholeDegrees,
  buttonMapping,
  dragLockButtons: xButtons,
  scrollButton: button,
  emulateWheelButton: button,
  xAxisMapping: xButtons,
  yAxisMapping: xButtons,
  rightEdgeScroll: onOffAs('on', 'off'),
  bottomEdgeScroll: onOffAs('on', 'off'),
  tapDragLock: onOffAs('timeout', 'off'),
  multiFingerDrag: (text) => FINGER_COUNTS.get(text) ?? onOffAs('three', 'off')(text),
  edgeMotion: onOffAs('dragging', 'off'),
  calibrationMatrix: firstTwoRows,
  transformationMatrix: allThreeRows,
  output: (text) => (text === '-1' ? '' : undefined),
  areaRatio: (text) => (normalizeName(text) === 'default' ? [] : undefined),
  eraserButton: button,
  remap,
};
