import type { Log } from '../core/log.js';
import type { UdevProperties } from '../evdev/description.js';
import { fuzzProperty } from '../evdev/udev-defaults.js';
import { quoted } from '../text/printable.js';
import { IDENTITY } from './calibration.js';

const DEFAULT_DPI = 1000;
const DEFAULT_WHEEL_ANGLE = 15;

const parseInteger = (text: string): number => (/^\s*[-+]?\d{1,9}$/.test(text) ? Number(text) : NaN);

/** Of entries such as `400 *800@125 1600`, the starred one or else the last. */
function parseDpi(text: string): number | undefined {
  let dpi: number | undefined;
  for (const entry of text.split(' ').filter(Boolean)) {
    const [, star, value, rate = '1'] = /^(\*?)\+?(\d{1,9})(?:@\+?(\d+))?$/.exec(entry) ?? [];
    dpi = Number(value);
    if (!(dpi > 0 && Number(rate) > 0)) return undefined;
    if (star) break;
  }
  return dpi;
}

function parseMatrix(text: string): number[] | undefined {
  const words = text.trim().split(/ +/).slice(0, 6);
  return words.length === 6 && words.every((word) => /^[-+]?(\d+(\.\d*)?|\.\d+)$/.test(word))
    ? words.map(Number)
    : undefined;
}

/** Reads the udev properties that evseat acts on. A bad value is reported, and counts as unset. */
export class PropertyReader {
  constructor(
    private readonly udev: UdevProperties,
    private readonly log: Log,
  ) {}

  flag(name: string): boolean {
    return (
      this.read(name, '0 or 1', (text) => (text === '1' ? true : text === '0' ? false : undefined)) ?? false
    );
  }

  dpi(): number {
    return this.read('MOUSE_DPI', 'entries such as 800@125', parseDpi) ?? DEFAULT_DPI;
  }

  calibration(): readonly number[] {
    return this.read('LIBINPUT_CALIBRATION_MATRIX', 'six numbers', parseMatrix) ?? IDENTITY;
  }

  fuzz(axis: number): number {
    return (
      this.read(fuzzProperty(axis), 'a whole number', (text) =>
        parseInteger(text) >= 0 ? Number(text) : undefined,
      ) ?? 0
    );
  }

  wheelAngles(): { vertical: number; horizontal: number } {
    const vertical = this.wheelAngle('') ?? DEFAULT_WHEEL_ANGLE;
    return { vertical, horizontal: this.wheelAngle('_HORIZONTAL') ?? vertical };
  }

  private wheelAngle(suffix: string): number | undefined {
    const parse = (text: string): number | undefined =>
      (Math.abs(parseInteger(text)) <= 360 && Number(text)) || undefined;
    const read = (name: string): number | undefined =>
      this.read(name + suffix, 'a whole number from -360 to 360, not 0', parse);
    const count = read('MOUSE_WHEEL_CLICK_COUNT');
    return count ? 360 / count : read('MOUSE_WHEEL_CLICK_ANGLE');
  }

  private read<T>(name: string, wanted: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.udev[name];
    if (!text) return undefined;
    const value = parse(text);
    if (value === undefined) {
      this.log.warning('file', `ignoring the udev property ${name}=${quoted(text)}: it takes ${wanted}`);
    }
    return value;
  }
}
