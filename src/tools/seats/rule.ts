import type { DeviceInfo } from '../../evdev/description.js';
import { hex4 } from '../../text/numbers.js';
import { printable, quoted } from '../../text/printable.js';

/** After libinput's rule for groups, which is number 80 and would overwrite ours. */
const RULES_FILE = '/etc/udev/rules.d/81-evseat.rules';

export interface SeatRuleOptions {
  readonly seat?: string;
  readonly logicalSeat?: string;
  readonly group?: string;
  readonly ignore?: boolean;
  /** `id`, the default, follows this model to any port; `port` takes whatever is plugged in there. */
  readonly by?: 'id' | 'port';
}

/** A pattern for this text. udev has no escape for some characters, so each of their bytes becomes a wildcard. */
function literalPattern(text: string): string {
  return text
    .trimEnd()
    .replace(/[^\w .,:/+()@&'-]/gu, (char) =>
      '*?['.includes(char) ? `[${char}]` : '?'.repeat(Buffer.byteLength(char)),
    );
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

/** A udev rule that seats, groups or hides a device, with the whole text of a file for it. */
export function seatRule(
  device: DeviceInfo,
  options: SeatRuleOptions,
): { rule: string; file: string; text: string } {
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
  const rule = ['ACTION!="remove"', 'SUBSYSTEM=="input"', ...matches, ...assignments].join(', ');
  const text = `# For "${printable(name).replace(/[\\"]/g, '?')}". Add this to ${RULES_FILE}, then run:
#   udevadm control --reload && udevadm trigger --action=change --subsystem-match=input
# evseat moves the device at once; libinput does after it is plugged in again.
${rule}
`;
  return { rule, file: RULES_FILE, text };
}
