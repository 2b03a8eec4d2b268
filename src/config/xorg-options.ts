import { OptionError } from '../device/option-table.js';
import { CURVE_NAMES, parseBoolean } from '../device/option-values.js';
import { DEVICE_OPTIONS, type OptionName } from '../device/options.js';
import { Btn } from '../evdev/codes.js';
import { findCode } from '../evdev/names.js';
import { codeOfXButton, isScrollButton } from '../handlers/output/x-buttons.js';
import { nearest } from '../text/nearest.js';
import { quoted } from '../text/printable.js';
import { kernelAdvice } from './advice.js';
import { bare } from './syntax.js';

/** What one Option line sets. */
export interface Assignment {
  /** As the manuals spell it. A later line with the same name replaces this one. */
  readonly name: string;
  /** A device takes the first of these that it has. */
  readonly targets: readonly OptionName[];
  /** Among several names for one option, the lowest rank wins. */
  readonly rank: number;
  /** Where the value goes, for an option that is put together from several lines. */
  readonly path: readonly string[];
  readonly value: unknown;
}

type Converter = (text: string, driver: string) => unknown;

const AXIS_OPTION = /^(.+)(relativeaxismap|relativeaxisbuttons|absoluteaxismap)$/;
const CURVE_OPTION = /^Accel(Points|Step)(\w+)$/;

const numbersIn = (text: string): number[] =>
  text
    .trim()
    .split(/[\s,]+/)
    .map((word) => (word === '' ? NaN : Number(word)));
const orBoolean =
  (on: string, off: string): Converter =>
  (text) =>
    parseBoolean(text) === undefined ? text.toLowerCase() : parseBoolean(text) ? on : off;

function matrix(text: string): unknown {
  const numbers = numbersIn(text);
  return numbers.length === 9 && numbers.slice(6).join() === '0,0,1' ? numbers.slice(0, 6) : numbers;
}

/** The mouse driver counts real buttons, with no gap for scrolling. */
function button(text: string): unknown {
  if (!/^\d+$/.test(text)) return findCode(text.toUpperCase())?.code;
  const number = Number(text);
  return number >= Btn.N0 ? number : isScrollButton(number) ? Btn.SIDE + number - 4 : codeOfXButton(number);
}

/** For the options whose values X writes in another way than `--set` does. */
const CONVERTERS: Readonly<Record<string, Converter | undefined>> = {
  CalibrationMatrix: matrix,
  TransformationMatrix: matrix,
  ScrollButton: button,
  EmulateWheelButton: button,
  RotationAngle: (text) => (numbersIn(text)[0] < 360 ? Math.round(Number(text)) % 360 : NaN),
  TappingDragLock: orBoolean('timeout', 'off'),
  LockedDrags: orBoolean('timeout', 'off'),
  VertEdgeScroll: orBoolean('on', 'off'),
  HorizEdgeScroll: orBoolean('on', 'off'),
  EdgeMotion: orBoolean('dragging', 'off'),
  AbsoluteScreen: (text) => (text === '-1' ? '' : numbersIn(text)[0]),
  TabletToolAreaRatio: (text) => (bare(text) === 'default' ? [] : numbersIn(text.replace(':', ' '))),
  ButtonMapping: (text, driver) =>
    numbersIn(text).flatMap((target, index) =>
      index === 3 && bare(driver) === 'mouse' ? [4, 5, 6, 7, target] : [target],
    ),
};

const TARGETS = new Map<string, Pick<Assignment, 'name' | 'rank'> & { targets: OptionName[] }>();
for (const option of DEVICE_OPTIONS.names) {
  DEVICE_OPTIONS.declarations[option].xorg?.forEach((name, rank) => {
    const entry = TARGETS.get(bare(name)) ?? { name, rank, targets: [] };
    TARGETS.set(bare(name), entry);
    entry.targets.push(option);
  });
}

function axisAssignment(axis: string, kind: string, text: string): Assignment {
  const { name, targets } = TARGETS.get(`<axis>${kind}`)!;
  const code = `${kind.startsWith('rel') ? 'REL' : 'ABS'}_${axis
    .toUpperCase()
    .replace(/^(TILT|TOOL)/, '$1_')
    .replace('BREAK', 'BRAKE')}`;
  const value = kind.endsWith('buttons') ? numbersIn(text) : numbersIn(text)[0];
  DEVICE_OPTIONS.valid(targets[0], { [code]: value }, `${quoted(text)} for the axis ${code}`);
  return { name: name.replace('<axis>', code.slice(4)), targets, rank: 0, path: [code], value };
}

function curveAssignment(name: string, part: string, curve: string, text: string): Assignment {
  const path = [CURVE_NAMES.find((known) => known === curve.toLowerCase())!, part.toLowerCase()];
  const value = part === 'Step' ? numbersIn(text)[0] : numbersIn(text);
  // A step of 0 switches the curve off.
  if (value !== 0) {
    DEVICE_OPTIONS.valid(
      'accelCustom',
      { motion: { step: 1, points: [0, 1], [path[1]]: value } },
      quoted(text),
    );
  }
  return { name, targets: ['accelCustom'], rank: 0, path, value };
}

function assignmentFor(
  givenName: string,
  givenText: string | undefined,
  driver: string,
): Assignment | undefined {
  const [, axis, kind] = AXIS_OPTION.exec(bare(givenName)) ?? [];
  if (axis) return axisAssignment(axis, kind, givenText ?? '');
  const plain = TARGETS.get(bare(givenName));
  const entry =
    plain ?? (bare(givenName).startsWith('no') ? TARGETS.get(bare(givenName).slice(2)) : undefined);
  if (!entry) return undefined;
  const [option] = entry.targets;
  const given =
    givenText?.trim() ??
    (DEVICE_OPTIONS.declarations[option].values.accepts('on') && !CONVERTERS[entry.name] ? '' : 'on');
  if (!plain && parseBoolean(given) === undefined) {
    throw new OptionError(option, 'invalid', 'only "on" or "off" can follow a name that starts with No');
  }
  const text = plain
    ? given.replace(/^0x[0-9a-f]+$/i, (hex) => String(Number(hex)))
    : parseBoolean(given)
      ? 'off'
      : 'on';
  const [, part, curve] = CURVE_OPTION.exec(entry.name) ?? [];
  if (part) return curveAssignment(entry.name, part, curve, text);
  const convert = CONVERTERS[entry.name];
  return {
    ...entry,
    path: [],
    value: convert
      ? DEVICE_OPTIONS.valid(option, convert(text, driver), quoted(text))
      : DEVICE_OPTIONS.parse(option, text),
  };
}

/** What an Option line sets, or why it sets nothing. A missing value means "on". */
export function readOption(name: string, text: string | undefined, driver: string): Assignment | string {
  try {
    const assignment = assignmentFor(name, text, driver);
    if (assignment) return assignment;
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    return `Option ${quoted(name)} is ignored: ${error.message.slice(error.option.length + 2)}`;
  }
  const byOwnName = DEVICE_OPTIONS.names.find((option) => bare(option) === bare(name));
  const meant = byOwnName
    ? DEVICE_OPTIONS.declarations[byOwnName].xorg?.[0]
    : nearest(
        name,
        [...TARGETS.values()].map((entry) => entry.name),
      );
  const advice = kernelAdvice(name, text);
  return `Option ${quoted(name)} means nothing to evseat${advice ? `; ${advice}` : meant ? `; the nearest name is "${meant}"` : ''}`;
}
