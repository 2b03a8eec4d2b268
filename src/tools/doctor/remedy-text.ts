// Writes a change as the text that the user pastes.
import { namesInFiles } from '../../config/xorg-options.js';
import type { DeviceOptions, OptionName } from '../../device/options.js';
import type { DeviceInfo } from '../../evdev/description.js';
import { OVERRIDES } from '../../quirks/files.js';
import { hex4 } from '../../text/numbers.js';
import { printable } from '../../text/printable.js';
import { hwdbEntry } from '../hwdb-entry.js';
import type { LibinputOptions } from '../quirks/libinput.js';
import { formatSection } from '../quirks/new-section.js';
import { ruleConditions, RULES_FILE } from '../seats/rule.js';
import type { Change } from './change.js';
import type { Remedy } from './finding.js';
import type { DeviceRecording } from './replay.js';

type Part = Omit<Remedy, 'outcome'>;

const textOf = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

export const shellWord = (text: string): string =>
  /^[\w=.,-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

export function quirksRemedyText(
  { info, quirks }: Pick<DeviceRecording, 'info' | 'quirks'>,
  lines: readonly string[],
  options: LibinputOptions,
): string {
  const where = `# Add this to ${OVERRIDES} ("sudo mkdir -p /etc/libinput" first).`;
  return `${where}\n${formatSection(quirks, info, lines, options)}`;
}

function udevPart(info: DeviceInfo, properties: Readonly<Record<string, string>>): Part {
  const entries = Object.entries(properties);
  const assignments = entries.map(([name, value]) => `ENV{${name}}="${value}"`);
  const text = textOf([
    `# Add this to ${RULES_FILE}, and run "udevadm control --reload".`,
    '# Then plug the device in again, or restart the machine.',
    [...ruleConditions(info, 'id'), ...assignments].join(', '),
  ]);
  return { kind: 'udev', settings: entries.map(([name, value]) => `${name}=${value}`), text };
}

function optionsPart(info: DeviceInfo, options: DeviceOptions): Part {
  const entries = Object.entries(options);
  const settings = entries.map(([name, value]) => `${name}=${String(value)}`);
  // MatchProduct matches a substring, so use the longest part of the name that has no special character.
  const parts = printable(info.name)
    .split(/["|?&!\\]/)
    .map((part) => part.trim());
  const [name] = parts.sort((a, b) => b.length - a.length);
  const text = textOf([
    `# Give ${settings.map((setting) => `--set ${shellWord(setting)}`).join(' ')}, or add this to a file that --config or "evseat run" reads,`,
    `# such as ~/.config/evseat/devices.conf.`,
    'Section "InputClass"',
    `    Identifier "${settings.join(' ')}"`,
    `    MatchUSBID "${hex4(info.id.vendor)}:${hex4(info.id.product)}"`,
    ...(name ? [`    MatchProduct "${name}"`] : []),
    ...entries.map(
      ([option, value]) =>
        `    Option "${namesInFiles(option as OptionName)[0]}" "${[value].flat().map(String).join(' ')}"`,
    ),
    'EndSection',
  ]);
  return { kind: 'options', settings, text };
}

/** If the parts of a change go in different files, the text has them all, and the first gives the kind. */
export function formatChange(change: Change, recording: DeviceRecording, libinput: LibinputOptions): Part {
  const { axes, udev = {}, quirks = [], keyboardQuirks = [], options = {} } = change;
  const { info, keyboard } = recording;
  const quirksPart = (device: DeviceRecording, settings: readonly string[]): Part => ({
    kind: 'quirks',
    settings,
    text: quirksRemedyText(device, settings, libinput),
  });
  const parts: Part[] = [];
  if (axes) parts.push({ kind: 'hwdb', ...hwdbEntry(info, axes) });
  if (Object.keys(udev).length > 0) parts.push(udevPart(info, udev));
  if (quirks.length > 0) parts.push(quirksPart(recording, quirks));
  if (keyboardQuirks.length > 0) parts.push(quirksPart(keyboard!, keyboardQuirks));
  if (Object.keys(options).length > 0) parts.push(optionsPart(info, options));
  return {
    kind: parts[0].kind,
    settings: parts.flatMap(({ settings }) => settings),
    text: parts.map(({ text }) => text).join('\n'),
  };
}
