// Reads and validates the udev properties that describe an input device.
import type { Log } from '../core/log.js';
import type { UdevProperties } from '../evdev/description.js';
import { fuzzProperty } from '../evdev/udev-defaults.js';
import { parseDecimal } from '../text/numbers.js';
import { quoted } from '../text/printable.js';
import { IDENTITY } from './calibration.js';
import type { Integration } from './traits.js';

export const DEFAULT_DPI = 1000;
const DEFAULT_WHEEL_ANGLE = 15;
export const DEFAULT_WHEEL_ANGLES = { vertical: DEFAULT_WHEEL_ANGLE, horizontal: DEFAULT_WHEEL_ANGLE };
const FULL_TURN = 360;

/** The `ID_INPUT_*` properties that say what a device is. */
export const TYPE_TAGS = [
  'KEYBOARD',
  'KEY',
  'MOUSE',
  'TOUCHPAD',
  'TOUCHSCREEN',
  'TABLET',
  'TABLET_PAD',
  'JOYSTICK',
  'ACCELEROMETER',
  'POINTINGSTICK',
  'TRACKBALL',
  'SWITCH',
] as const;

/** The syntax of a property's value. */
interface Format<T> {
  /** The properties that have this format. */
  readonly names: RegExp;
  readonly description: string;
  parse(text: string): T | undefined;
}

const parseInteger = (text: string): number => (/^\s*[-+]?\d{1,9}$/.test(text) ? Number(text) : NaN);

const FLAG: Format<boolean> = {
  names: new RegExp(`^ID_INPUT(_(${TYPE_TAGS.join('|')}))?$`),
  description: '0 or 1',
  parse: (text) => (text === '0' || text === '1' ? text === '1' : undefined),
};

const DPI: Format<number> = {
  names: /^MOUSE_DPI$/,
  description: 'entries such as 800@125',
  // In a list such as `400 *800@125 1600`, the entry with the star is used, or else the last one.
  parse(text) {
    let dpi: number | undefined;
    for (const entry of text.split(' ').filter(Boolean)) {
      const [, star, value, rate = '1'] = /^(\*?)\+?(\d{1,9})(?:@\+?(\d+))?$/.exec(entry) ?? [];
      dpi = Number(value);
      if (!(dpi > 0 && Number(rate) > 0)) return undefined;
      if (star) break;
    }
    return dpi;
  },
};

const MATRIX: Format<number[]> = {
  names: /^LIBINPUT_CALIBRATION_MATRIX$/,
  description: 'six numbers',
  parse(text) {
    const numbers = text.trim().split(/ +/).slice(0, 6).map(parseDecimal);
    return numbers.length === 6 && numbers.every((value) => value !== undefined) ? numbers : undefined;
  },
};

const FUZZ: Format<number> = {
  names: /^LIBINPUT_FUZZ_(00|01|35|36)$/,
  description: 'a whole number',
  parse: (text) => (parseInteger(text) >= 0 ? Number(text) : undefined),
};

const WHEEL_CLICK: Format<number> = {
  names: /^MOUSE_WHEEL_CLICK_(COUNT|ANGLE)(_HORIZONTAL)?$/,
  description: 'a whole number from -360 to 360, not 0',
  parse(text) {
    const value = parseInteger(text);
    return value !== 0 && Math.abs(value) <= FULL_TURN ? value : undefined;
  },
};

const INTEGRATION: Format<Integration> = {
  names: /^ID_(INPUT_TOUCHPAD_)?INTEGRATION$/,
  description: 'internal or external',
  parse: (text) => (text === 'internal' || text === 'external' ? text : undefined),
};

const ANY_TEXT: Format<string> = {
  names: /^(ID_SEAT|WL_SEAT|WL_OUTPUT|LIBINPUT_(DEVICE_GROUP|IGNORE_DEVICE|TEST_DEVICE))$/,
  description: 'any text',
  parse: (text) => text,
};

const FORMATS: readonly Format<unknown>[] = [FLAG, DPI, MATRIX, FUZZ, WHEEL_CLICK, INTEGRATION, ANY_TEXT];

const formatOf = (name: string): Format<unknown> | undefined => FORMATS.find(({ names }) => names.test(name));

/** Returns whether the engine uses a property. */
export const readsProperty = (name: string): boolean => formatOf(name) !== undefined;

/** The properties that only some devices read, each with a description of those devices for messages. */
const READERS: readonly (readonly [names: RegExp, devices: string])[] = [
  [DPI.names, 'mice and trackballs'],
  [MATRIX.names, 'touchscreens, tablets and absolute pointers'],
  [/^WL_OUTPUT$/, 'touchscreens, tablets and absolute pointers'],
  [/^LIBINPUT_FUZZ_0/, 'single-touch devices without a fuzz in the kernel'],
  [/^LIBINPUT_FUZZ_3/, 'multitouch devices without a fuzz in the kernel'],
  [WHEEL_CLICK.names, 'mice and other devices with a wheel'],
  [/^ID_INTEGRATION$/, 'touchpads, and keyboards and trackpoints without a quirk for their integration,'],
  [/^ID_INPUT_TOUCHPAD_INTEGRATION$/, 'touchpads without ID_INTEGRATION'],
];

/** Describes the devices that read a property. Returns undefined if it is not limited to certain devices. */
export const devicesThatRead = (name: string): string | undefined =>
  READERS.find(([names]) => names.test(name))?.[1];

/** Returns the six numbers of a `LIBINPUT_CALIBRATION_MATRIX`, or undefined if it is invalid. */
export const parseCalibration = (text: string): number[] | undefined => MATRIX.parse(text);

/** Returns why the engine would ignore a value, or null if the value is valid or the property is not used. */
export function propertyValueError(name: string, value: string): string | null {
  const format = formatOf(name);
  return format && value !== '' && format.parse(value) === undefined
    ? `it takes ${format.description}`
    : null;
}

export const physicalSeatOf = (udev: UdevProperties): string => udev.ID_SEAT || 'seat0';
export const logicalSeatOf = (udev: UdevProperties): string => udev.WL_SEAT || 'default';

/** Returns the types that udev gives a device. Unlike `PropertyReader`, it does not log invalid values. */
export const typeTagsOf = (udev: UdevProperties): string[] =>
  TYPE_TAGS.filter((tag) => udev[`ID_INPUT_${tag}`] === '1');

/** Returns why a device's udev properties exclude it, or null if they do not. */
export function ignoredByUdev(udev: UdevProperties, acceptsTestDevices = false): string | null {
  const ignore = udev.LIBINPUT_IGNORE_DEVICE;
  if (ignore && ignore !== '0') return 'a udev rule sets LIBINPUT_IGNORE_DEVICE';
  if (acceptsTestDevices) return null;
  return udev.LIBINPUT_TEST_DEVICE ? "it belongs to libinput's test suite (LIBINPUT_TEST_DEVICE)" : null;
}

/**
 * Reads the udev properties of one device. An invalid value is logged and treated as unset. Read a property
 * only if the device uses it, because `seats check` reports one that is read as having an effect.
 */
export class PropertyReader {
  readonly #udev: UdevProperties;
  readonly #log: Log;

  constructor(udev: UdevProperties, log: Log) {
    this.#udev = udev;
    this.#log = log;
  }

  flag(name: string): boolean {
    return this.#read(name, FLAG) ?? false;
  }

  dpi(): number {
    return this.#read('MOUSE_DPI', DPI) ?? DEFAULT_DPI;
  }

  calibration(): readonly number[] {
    return this.#read('LIBINPUT_CALIBRATION_MATRIX', MATRIX) ?? IDENTITY;
  }

  fuzz(axis: number): number {
    return this.#read(fuzzProperty(axis), FUZZ) ?? 0;
  }

  integration(): Integration | undefined {
    return this.#read('ID_INTEGRATION', INTEGRATION);
  }

  touchpadIntegration(): Integration | undefined {
    return this.integration() ?? this.#read('ID_INPUT_TOUCHPAD_INTEGRATION', INTEGRATION);
  }

  /** Returns the angle of one click of each wheel, in degrees. */
  wheelAngles(): { vertical: number; horizontal: number } {
    const vertical = this.#wheelAngle('') ?? DEFAULT_WHEEL_ANGLE;
    return { vertical, horizontal: this.#wheelAngle('_HORIZONTAL') ?? vertical };
  }

  #wheelAngle(suffix: string): number | undefined {
    const count = this.#read(`MOUSE_WHEEL_CLICK_COUNT${suffix}`, WHEEL_CLICK);
    return count ? FULL_TURN / count : this.#read(`MOUSE_WHEEL_CLICK_ANGLE${suffix}`, WHEEL_CLICK);
  }

  #read<T>(name: string, format: Format<T>): T | undefined {
    const text = this.#udev[name];
    if (!text) return undefined;
    const value = format.parse(text);
    if (value === undefined) {
      this.#log.warning(
        'file',
        `ignoring the udev property ${name}=${quoted(text)}: it takes ${format.description}`,
      );
    }
    return value;
  }
}
