// Parses option values that X.Org's drivers write differently from evseat.
import { parseBoolean } from '../device/option-values.js';
import { Btn } from '../evdev/codes.js';
import { codeOfXButton, isScrollButton, XButton, xButtonOfCode } from '../handlers/output/x-buttons.js';
import type { ConfigOptionName } from './config-options.js';
import { keyCode, parseRemapping } from './key-names.js';
import { normalizeName } from './syntax.js';
import { isDigits, numberIn, numbersIn, wordsIn } from './value-parsing.js';

/**
 * Returns the value, or undefined to leave the text to the option's own parser. `driver` is a normalised
 * name.
 */
type ValueParser = (text: string, driver?: string) => unknown;

const AFFINE_ROW = [0, 0, 1];
const SCROLL_BUTTONS = [XButton.SCROLL_UP, XButton.SCROLL_DOWN, XButton.SCROLL_LEFT, XButton.SCROLL_RIGHT];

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
  remap: parseRemapping,
  remapTap: parseRemapping,
};
