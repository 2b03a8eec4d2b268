import type { DeviceInfo } from '../../evdev/description.js';
import { hex4 } from '../../text/numbers.js';
import { printable, quoted } from '../../text/printable.js';

/** After libinput's rule for groups, which is number 80 and would overwrite ours. */
const RULES_FILE = '/etc/udev/rules.d/81-evseat.rules';

/** What a rule is to do. At least one of the first four is needed. */
export interface SeatRuleOptions {
  /** The physical seat (`ID_SEAT`), such as `seat1`. */
  readonly seat?: string;
  /** The logical seat (`WL_SEAT`). */
  readonly logicalSeat?: string;
  /** The device group (`LIBINPUT_DEVICE_GROUP`). */
  readonly group?: string;
  /** Have the device left out. The default is false. */
  readonly ignore?: boolean;
  /** `id`, the default, follows this model to any port; `port` takes whatever is plugged in there. */
  readonly by?: 'id' | 'port';
}

interface SeatRule {
  /** The rule alone. */
  rule: string;
  /** The file that it belongs in. */
  file: string;
  /** What to add to that file: the rule, with comments that say how to apply it. */
  text: string;
}

function patternFor(char: string): string {
  if (char === '"') return '\\"';
  if (char === '\\') return '[\\\\]';
  if ('*?['.includes(char)) return `[${char}]`;
  // It stands for bytes that were not UTF-8, and their number is lost.
  if (char === '\ufffd') return '*';
  // udev has no escape for "|", and a rule with control characters could not be printed.
  return char === '|' || printable(char) !== char ? '?'.repeat(Buffer.byteLength(char)) : char;
}

/**
 * A pattern for just this text, as far as udev can say that. udev drops the blanks at the end of an
 * attribute.
 */
const literalPattern = (text: string): string =>
  [...text.replace(/[ \t\r\n]+$/, '')].map(patternFor).join('');

/**
 * The command that has udev run its rules for just this device. For a touch device, a run erases the fuzz
 * that libinput's rules have moved into properties, so others must be left alone.
 */
function triggerCommand({ syspath, sysname }: DeviceInfo): string | null {
  return syspath && `udevadm trigger --action=change --parent-match=/sys/class/input/${sysname}/device`;
}

function assignment(property: string, value: string | undefined, form: RegExp, wanted: string): string[] {
  if (value === undefined) return [];
  if (!form.test(value)) throw new Error(`${quoted(value)} cannot be used: ${wanted}`);
  return [`ENV{${property}}="${value}"`];
}

function portOf({ udev, phys, sysname }: DeviceInfo): string {
  const port = phys.split('/input')[0];
  // ID_PATH names one interface; the others of the same plug belong with it.
  if (udev.ID_PATH) {
    return `ENV{ID_PATH}=="${literalPattern(udev.ID_PATH).replace(/(-usb-\d+:[\d.]+):\d+\.\d+$/, '$1:*')}"`;
  }
  if (port) return `ATTRS{phys}=="${literalPattern(port)}|${literalPattern(port)}/input*"`;
  throw new Error(`${sysname} has no port to match by; match it by its IDs`);
}

function applyingLines(device: DeviceInfo): string[] {
  const trigger = triggerCommand(device);
  if (!trigger) return ['#   udevadm control --reload', '# and plug the device in again.'];
  return [
    `#   udevadm control --reload && ${trigger}`,
    '# evseat moves the device at once; libinput does after it is plugged in again.',
  ];
}

/** A udev rule that seats, groups or hides a device, with the whole text of a file for it. */
export function seatRule(device: DeviceInfo, options: SeatRuleOptions): SeatRule {
  const { seat, logicalSeat, group, ignore = false, by = 'id' } = options;
  const plain = /^[\w.:/-]{1,200}$/;
  const assignments = [
    ...assignment(
      'ID_SEAT',
      seat,
      /^seat[\w-]{1,200}$/,
      'the name of a seat starts with "seat", and goes on with letters, digits, - and _',
    ),
    ...assignment('WL_SEAT', logicalSeat, plain, 'use letters, digits and . : / - _ for a logical seat'),
    ...assignment('LIBINPUT_DEVICE_GROUP', group, plain, 'use letters, digits and . : / - _ for a group'),
    ...(ignore ? ['ENV{LIBINPUT_IGNORE_DEVICE}="1"'] : []),
    // logind finds a seat's devices by this tag.
    ...(seat ? [`TAG+="${seat}"`] : []),
  ];
  if (assignments.length === 0) {
    throw new Error(
      'the rule would set nothing; give a seat, a logical seat, a group, or have the device ignored',
    );
  }
  const { id, name } = device;
  const matches =
    by === 'port'
      ? [portOf(device)]
      : [
          `ATTRS{id/vendor}=="${hex4(id.vendor)}"`,
          `ATTRS{id/product}=="${hex4(id.product)}"`,
          `ATTRS{name}=="${literalPattern(name)}"`,
        ];
  const conditions = ['ACTION!="remove"', 'SUBSYSTEM=="input"', ...matches];
  const rule = [...conditions, ...assignments].join(', ');
  const fuzzRules = Object.keys(device.udev)
    .filter((property) => /^LIBINPUT_FUZZ_\w+$/.test(property))
    .map((property) => [...conditions, `IMPORT{db}="${property}"`].join(', '));
  const lines = [
    `# For "${printable(name).replace(/[\\"]/g, '?')}". Add this to ${RULES_FILE}, then run:`,
    ...applyingLines(device),
    rule,
    ...(fuzzRules.length > 0
      ? ['# These keep its fuzz, which a change event would erase.', ...fuzzRules]
      : []),
  ];
  return { rule, file: RULES_FILE, text: lines.map((line) => `${line}\n`).join('') };
}
