// Converts the name and value of an Option line into an assignment.
import { CURVE_NAMES, parseBoolean, type Remapping, type Values } from '../device/option-values.js';
import { quoted } from '../text/printable.js';
import { Rank, type Assignment } from './assignment.js';
import { CONFIG_OPTIONS, type ConfigOptionName } from './config-options.js';
import { DRIVER_OPTIONS } from './drivers/index.js';
import { mapPenButtons } from './drivers/pen-buttons.js';
import { normalizeName } from './syntax.js';
import { BadValueError, numberIn, numbersIn, readValue } from './value-parsing.js';
import { XORG_VALUE_PARSERS } from './xorg-values.js';

const AXIS_OPTION = /(.+)(relativeaxismap|relativeaxisbuttons|absoluteaxismap)$/;
const CURVE_OPTION = /Accel(Points|Step)(\w+)/;

/** Parses the Option lines that have one particular name. */
interface Reader {
  readonly name: string;
  /** The options that the name stands for. A driver's option has none, because they depend on its value. */
  readonly options: readonly ConfigOptionName[];
  /** Throws a BadValueError. `text` is undefined if the line has no value. */
  read(text: string | undefined, driver?: string): Assignment;
}

const valuesOf = (option: ConfigOptionName): Values<unknown> => CONFIG_OPTIONS.declarations[option].values;

/** Parses a value of one of evseat's options, in evseat's or X.Org's notation. Throws a BadValueError. */
function readOptionValue(option: ConfigOptionName, text: string | undefined, driver?: string): unknown {
  const values = valuesOf(option);
  const takesAnyText = values.accepts('');
  const given = text ?? (takesAnyText ? '' : 'on');
  const parse = (spelling: string): unknown =>
    XORG_VALUE_PARSERS[option]?.(spelling, driver) ?? values.parse(spelling);
  return takesAnyText && values.accepts(parse(given)) ? parse(given) : readValue(given, values, parse);
}

/** Creates a reader that sets a whole option: the first of `options` that the device supports. */
export function plainReader(name: string, rank: number, options: readonly ConfigOptionName[]): Reader {
  return {
    name,
    options,
    read(text, driver) {
      const [first] = options;
      const value = readOptionValue(first, text, driver);
      return {
        name,
        rank,
        value,
        translate: ({ traits }) => [
          { option: options.find((each) => CONFIG_OPTIONS.supports(traits, each)) ?? first, value },
        ],
      };
    },
  };
}

/** Creates a reader for a line that sets one part of an option. `isValid` validates that part. */
function partReader(
  name: string,
  target: { readonly option: ConfigOptionName; readonly path: readonly string[] },
  parse: (text: string) => unknown,
  isValid: (part: unknown) => boolean,
): Reader {
  const { description } = valuesOf(target.option);
  const values = { description, parse, accepts: (part: unknown): part is unknown => isValid(part) };
  return {
    name,
    options: [target.option],
    read(text = '') {
      const value = readValue(text, values);
      return { name, rank: Rank.OWN_NAME, value, translate: () => [{ ...target, value }] };
    },
  };
}

/** Creates the reader for a name such as `AccelPointsMotion` or `AccelStepScroll`. */
function curveReader(name: string, part: string, curve: string): Reader {
  const path = [CURVE_NAMES.find((known) => known === curve)!, part];
  const isValidInCurve = (value: unknown): boolean =>
    valuesOf('accelCustom').accepts({ motion: { step: 1, points: [0, 1], [part]: value } });
  const target = { option: 'accelCustom', path } as const;
  // A step of 0 switches the curve off.
  return part === 'step'
    ? partReader(name, target, numberIn, (step) => step === 0 || isValidInCurve(step))
    : partReader(name, target, numbersIn, isValidInCurve);
}

/** Creates the reader for a name such as `XRelativeAxisMap` or `DialRelativeAxisButtons`. */
function axisReader(axis: string, kind: string): Reader {
  const option = CONFIG_OPTIONS.names.find((name) => normalizeName(name) === kind)!;
  // The old evdev driver's manual spells ABS_BRAKE as "Break".
  const axisName = axis
    .toUpperCase()
    .replace(/TILT|TOOL/, '$&_')
    .replace('BREAK', 'BRAKE');
  const code = `${kind.startsWith('rel') ? 'REL' : 'ABS'}_${axisName}`;
  const parse = kind.endsWith('buttons') ? numbersIn : (text: string): number => numbersIn(text)[0];
  const isValid = (part: unknown): boolean => valuesOf(option).accepts({ [code]: part });
  return partReader(`${code} ${option}`, { option, path: [code] }, parse, isValid);
}

/** Each Remap or RemapTap line adds its keys to those of the earlier lines. An empty one clears them. */
function remapReader(name: string, option: ConfigOptionName): Reader {
  const whole = plainReader(name, Rank.OWN_NAME, [option]);
  return {
    ...whole,
    read(text, driver) {
      const assignment = whole.read(text, driver);
      const entries = Object.entries(assignment.value as Remapping);
      if (entries.length === 0) return assignment;
      return {
        ...assignment,
        name: [name, ...entries.map(([key]) => key)].join(' '),
        translate: () => entries.map(([key, value]) => ({ option, path: [key], value })),
      };
    },
  };
}

/**
 * X.Org's evdev driver inverts motion after swapping the axes, but evseat inverts it before. So with
 * SwapAxes, the other axis must be inverted.
 */
function invertReader(reader: Reader, otherAxis: ConfigOptionName): Reader {
  return {
    ...reader,
    read(text, driver) {
      const assignment = reader.read(text, driver);
      if (driver !== 'evdev') return assignment;
      return {
        ...assignment,
        translate(context) {
          const swapsMotion = context.given('SwapAxes') && context.device.supports('accelProfile');
          return swapsMotion
            ? [{ option: otherAxis, value: assignment.value }]
            : assignment.translate(context);
        },
      };
    },
  };
}

/** A tablet has no `buttonMapping`, so there the line remaps the side buttons of the pen. */
function buttonMappingReader(reader: Reader): Reader {
  return {
    ...reader,
    read(text, driver) {
      const assignment = reader.read(text, driver);
      return {
        ...assignment,
        translate: (context) =>
          context.traits.kind === 'tablet'
            ? mapPenButtons(assignment.value as number[])
            : assignment.translate(context),
      };
    },
  };
}

/** @param options The options that have this name in files. */
function declaredReader(name: string, options: readonly ConfigOptionName[]): Reader {
  if (name === 'Remap' || name === 'RemapTap') return remapReader(name, options[0]);
  const [, part, curve] = CURVE_OPTION.exec(name) ?? [];
  if (part) return curveReader(name, part.toLowerCase(), curve.toLowerCase());
  const reader = plainReader(name, Rank.OWN_NAME + namesInFiles(options[0]).indexOf(name), options);
  if (name === 'ButtonMapping') return buttonMappingReader(reader);
  if (name === 'InvertX') return invertReader(reader, 'invertY');
  return name === 'InvertY' ? invertReader(reader, 'invertX') : reader;
}

function driverReader(name: string): Reader {
  const { values, parse, translate, rank = Rank.DRIVER_OPTION } = DRIVER_OPTIONS[name];
  return {
    name,
    options: [],
    read(text = 'on') {
      const value = readValue(text, values, parse);
      return { name, rank, value, translate: (context) => translate(value, context) };
    },
  };
}

export function namesInFiles(option: ConfigOptionName): readonly string[] {
  return CONFIG_OPTIONS.declarations[option].xorg ?? [];
}

let spellings: Map<string, string> | undefined;

/**
 * Maps each normalised name to its usual spelling. The map is built on first use, so that it costs nothing in
 * a program without configuration.
 */
function knownNames(): Map<string, string> {
  spellings ??= new Map(
    [...Object.keys(DRIVER_OPTIONS), ...CONFIG_OPTIONS.names.flatMap(namesInFiles)].map((name) => [
      normalizeName(name),
      name,
    ]),
  );
  return spellings;
}

/** Returns the option names that files can use, except those that start with the name of an axis. */
export const allNamesInFiles = (): string[] =>
  [...knownNames().values()].filter((name) => !name.startsWith('<'));

/** Returns undefined if files have no option with this name. */
export function readerFor(normalizedName: string): Reader | undefined {
  const [, axis, kind] = AXIS_OPTION.exec(normalizedName) ?? [];
  if (axis) return axisReader(axis, kind);
  const name = knownNames().get(normalizedName);
  if (name === undefined) return undefined;
  const options = CONFIG_OPTIONS.names.filter((option) => namesInFiles(option).includes(name));
  return options.length > 0 ? declaredReader(name, options) : driverReader(name);
}

/** Returns the opposite of the value that follows a name with the prefix No. */
function negated(text = 'on'): string {
  const on = parseBoolean(text);
  if (on === undefined) {
    throw new BadValueError(`only "on" or "off" can follow a name that starts with No, not ${quoted(text)}`);
  }
  return on ? 'off' : 'on';
}

/**
 * Parses an Option line, or returns undefined if its name is unknown. A missing value means "on". Throws a
 * BadValueError.
 *
 * @param driver The normalised name of the section's driver.
 * @param findExtraReader Finds the reader for a normalised name that is not valid in files.
 */
export function readOption(
  name: string,
  text: string | undefined,
  driver: string | undefined,
  findExtraReader: (normalizedName: string) => Reader | undefined = () => undefined,
): Assignment | undefined {
  const find = (normalizedName: string): Reader | undefined =>
    readerFor(normalizedName) ?? findExtraReader(normalizedName);
  const normalizedName = normalizeName(name);
  const reader = find(normalizedName);
  if (reader) return reader.read(text?.trim(), driver);
  return normalizedName.startsWith('no')
    ? find(normalizedName.slice(2))?.read(negated(text), driver)
    : undefined;
}
