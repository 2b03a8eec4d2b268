// Implements `evseat seats rule`: writes a udev rule for one device.
import type { DeviceInfo } from '../../evdev/description.js';
import { hex4 } from '../../text/numbers.js';
import { printable, quoted } from '../../text/printable.js';

/**
 * It must sort after libinput's rule for device groups (number 80), which would otherwise overwrite the
 * group.
 */
export const RULES_FILE = '/etc/udev/rules.d/81-evseat.rules';

/** This is more than libinput's single precision keeps of a number near 1. */
const MATRIX_DECIMALS = 9;
const PLAIN_NAME = /^[\w.:/-]{1,200}$/;

/** What the rule from `seatRule` sets. At least one option other than `by` is required. */
export interface SeatRuleOptions {
  /** The physical seat (`ID_SEAT`), such as `seat1`. */
  readonly seat?: string;
  /** The logical seat (`WL_SEAT`). */
  readonly logicalSeat?: string;
  /** The device group (`LIBINPUT_DEVICE_GROUP`). */
  readonly group?: string;
  /** The output that a touchscreen or a tablet is mapped to (`WL_OUTPUT`), such as `HDMI-A-1`. */
  readonly output?: string;
  /** The six numbers of a calibration matrix (`LIBINPUT_CALIBRATION_MATRIX`), as from `fitCalibration`. */
  readonly calibrationMatrix?: readonly number[];
  /** Exclude the device from all seats (`LIBINPUT_IGNORE_DEVICE`). The default is false. */
  readonly ignore?: boolean;
  /**
   * How the rule matches: `id` (the default) matches this model in any port, `port` any device in this port.
   */
  readonly by?: 'id' | 'port';
}

/** The result of `seatRule`. */
export interface SeatRule {
  /** The rule by itself, as one line. */
  rule: string;
  /** The path of the file that the rule belongs in. */
  file: string;
  /** The text to add to that file: the rule, with comments that say how to apply it. */
  text: string;
}

function patternFor(char: string): string {
  if (char === '"') return '\\"';
  if (char === '\\') return '[\\\\]';
  if ('*?['.includes(char)) return `[${char}]`;
  // U+FFFD replaces an unknown number of bytes that were not valid UTF-8.
  if (char === '\ufffd') return '*';
  // udev has no escape for "|", and a rule with control characters could not be printed.
  return char === '|' || printable(char) !== char ? '?'.repeat(Buffer.byteLength(char)) : char;
}

/**
 * Returns a pattern that matches only this text, as far as udev's syntax allows. Trailing whitespace is
 * removed, because udev removes it from attributes.
 */
const literalPattern = (text: string): string =>
  [...text.replace(/[ \t\r\n]+$/, '')].map(patternFor).join('');

/**
 * Returns the command that makes udev run its rules again for this device only. Other devices must not be
 * triggered: on a touch device, that erases the fuzz that libinput's rules moved into properties.
 */
function triggerCommand({ syspath, sysname }: DeviceInfo): string | null {
  return syspath && `udevadm trigger --action=change --parent-match=/sys/class/input/${sysname}/device`;
}

function assignment(property: string, value: string | undefined, form: RegExp, wanted: string): string[] {
  if (value === undefined) return [];
  if (!form.test(value)) throw new Error(`${quoted(value)} cannot be used: ${wanted}`);
  return [`ENV{${property}}="${value}"`];
}

/** Throws if the name cannot be used in a rule. */
export const outputAssignment = (name: string | undefined): string[] =>
  assignment('WL_OUTPUT', name, PLAIN_NAME, 'use letters, digits and . : / - _ for an output');

/** Before 1.32, libinput ignores a matrix in which a number has an exponent. */
const matrixAssignment = (matrix: readonly number[] | undefined): string[] =>
  assignment(
    'LIBINPUT_CALIBRATION_MATRIX',
    matrix
      ?.map((value) =>
        value
          .toFixed(MATRIX_DECIMALS)
          .replace(/\.?0+$/, '')
          .replace(/^-0$/, '0'),
      )
      .join(' '),
    /^-?[\d.]+( -?[\d.]+){5}$/,
    'a calibration matrix has six finite numbers',
  );

function portOf({ udev, phys, sysname }: DeviceInfo): string {
  const port = phys.split('/input')[0];
  // ID_PATH names one USB interface. Match the other interfaces of the same USB device too.
  if (udev.ID_PATH) {
    return `ENV{ID_PATH}=="${literalPattern(udev.ID_PATH).replace(/(-usb-\d+:[\d.]+):\d+\.\d+$/, '$1:*')}"`;
  }
  if (port) return `ATTRS{phys}=="${literalPattern(port)}|${literalPattern(port)}/input*"`;
  throw new Error(`${sysname} has no port to match by; match it by its IDs`);
}

/** Returns the conditions that select a device's event node and its parent. */
export function ruleConditions(device: DeviceInfo, by: SeatRuleOptions['by']): string[] {
  const { id, name } = device;
  const matches =
    by === 'port'
      ? [portOf(device)]
      : [
          `ATTRS{id/vendor}=="${hex4(id.vendor)}"`,
          `ATTRS{id/product}=="${hex4(id.product)}"`,
          `ATTRS{name}=="${literalPattern(name)}"`,
        ];
  return ['ACTION!="remove"', 'SUBSYSTEM=="input"', ...matches];
}

function howToApplyLines(device: DeviceInfo): string[] {
  const trigger = triggerCommand(device);
  if (!trigger) return ['#   udevadm control --reload', '# and plug the device in again.'];
  return [
    `#   udevadm control --reload && ${trigger}`,
    '# evseat applies the rule at once; libinput does after it is plugged in again.',
  ];
}

/**
 * Returns a udev rule that assigns a device to a seat, a device group or an output, calibrates it, or
 * excludes it. The result also has the text to add to a rules file. Throws if a value is invalid, or if the
 * rule would set nothing.
 */
export function seatRule(device: DeviceInfo, options: SeatRuleOptions): SeatRule {
  const { seat, logicalSeat, group, output, calibrationMatrix, ignore = false, by = 'id' } = options;
  const assignments = [
    ...assignment(
      'ID_SEAT',
      seat,
      /^seat[\w-]{1,200}$/,
      'the name of a seat starts with "seat", followed by letters, digits, - and _',
    ),
    ...assignment('WL_SEAT', logicalSeat, PLAIN_NAME, 'use letters, digits and . : / - _ for a logical seat'),
    ...assignment(
      'LIBINPUT_DEVICE_GROUP',
      group,
      PLAIN_NAME,
      'use letters, digits and . : / - _ for a group',
    ),
    ...outputAssignment(output),
    ...matrixAssignment(calibrationMatrix),
    ...(ignore ? ['ENV{LIBINPUT_IGNORE_DEVICE}="1"'] : []),
    // logind finds a seat's devices by this tag.
    ...(seat ? [`TAG+="${seat}"`] : []),
  ];
  if (assignments.length === 0) {
    throw new Error(
      'the rule would set nothing; give a seat, a logical seat, a group or an output, or have the device ignored',
    );
  }
  const conditions = ruleConditions(device, by);
  const rule = [...conditions, ...assignments].join(', ');
  const fuzzRules = Object.keys(device.udev)
    .filter((property) => /^LIBINPUT_FUZZ_\w+$/.test(property))
    .map((property) => [...conditions, `IMPORT{db}="${property}"`].join(', '));
  const lines = [
    `# For "${printable(device.name).replace(/[\\"]/g, '?')}". Add this to ${RULES_FILE}, then run:`,
    ...howToApplyLines(device),
    rule,
    ...(fuzzRules.length > 0
      ? ['# These keep its fuzz, which a change event would erase.', ...fuzzRules]
      : []),
  ];
  return { rule, file: RULES_FILE, text: lines.map((line) => `${line}\n`).join('') };
}
