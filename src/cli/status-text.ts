// The text that `evseat status`, `set`, `toggle` and `unset` print about a running engine process.
import type { SessionSetting } from '../config/session-settings.js';
import type { EngineAnswer } from '../control/client.js';
import { hostLabel } from '../control/host-label.js';
import type {
  DeviceStatus,
  EngineStatus,
  FilterStatus,
  OptionSource,
  OptionStatus,
  RecentWarning,
} from '../control/protocol.js';
import type { PluginStatus } from '../plugins/plugin-set.js';
import { deviceLabel } from './output.js';

const SOURCE_TEXTS = {
  flag: 'from a flag of "evseat run"',
  set: 'from "evseat set"',
  compositor: 'from the compositor',
  default: 'the default',
  other: 'from a filter or a recording',
} as const;

const SAFE_MODE_TEXTS = {
  off: 'off',
  withoutFilters: 'on, without your filters and plugins, because the engine process kept dying',
  withoutSettings: 'on, without your filters, plugins and settings, because the engine process kept dying',
} as const;

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const sourceText = (source: OptionSource): string =>
  source.kind === 'file' ? `from ${source.file}:${source.line}` : SOURCE_TEXTS[source.kind];

/** The value is in a form that `evseat set` accepts. */
export const optionText = ({ name, value, source }: OptionStatus): string =>
  `${name}=${typeof value === 'string' ? value : JSON.stringify(value)} (${sourceText(source)})`;

function deviceLines(device: DeviceStatus): string[] {
  const { capabilities, logicalSeat, companionOf, options } = device;
  const details = [
    ...capabilities,
    ...(logicalSeat === 'default' ? [] : [`on the seat "${logicalSeat}"`]),
    ...(companionOf ? [`companion of ${companionOf}`] : []),
  ];
  return [`${deviceLabel(device)}: ${details.join(', ')}`, ...indented(options.map(optionText))];
}

const settingText = ({ text, applyTo }: SessionSetting): string =>
  applyTo === undefined ? text : `${text}, for "${applyTo}"`;

function filterText({ name, file, active, switchedOffFor }: FilterStatus): string {
  const text = `"${name}" from ${file}`;
  if (!active) return `${text}, switched off after an error`;
  return switchedOffFor.length > 0
    ? `${text}, switched off for ${switchedOffFor.join(', ')} after an error`
    : text;
}

function pluginText({ file, state, problem }: PluginStatus): string {
  if (problem !== null) return `${problem}; not loaded`;
  return state === 'unregistered' ? `${file}, which has unloaded itself` : file;
}

const warningText = ({ time, message, count }: RecentWarning): string =>
  `${new Date(time).toLocaleString('sv')} ${message}${count > 1 ? ` (${count} times)` : ''}`;

/** A heading with its lines. Without lines it is left out, unless there is a text for that case. */
function block(heading: string, lines: readonly string[], ifEmpty?: string): string[] {
  if (lines.length > 0) return [`${heading}:`, ...indented(lines)];
  return ifEmpty ? [`${heading}: ${ifEmpty}`] : [];
}

export function statusLines({ host, uid, reply: status }: EngineAnswer<EngineStatus>): string[] {
  const owner = uid === process.getuid!() ? '' : ` of user ${uid}`;
  const noDevices = status.suspended ? 'none, because the compositor has suspended its input' : 'none';
  const tools = status.tools.flatMap(({ type, tablet, options }) => [
    `${type} on ${tablet}`,
    ...indented(options.map(optionText)),
  ]);
  return [
    `${hostLabel(host)}${owner} is on evseat; its engine process has pid ${status.enginePid}`,
    ...indented([
      ...(status.replay ? [`Recording: ${status.replay}`] : []),
      `Configuration: ${status.configuration.join(', ') || 'none'}`,
      ...block('Devices', status.devices.flatMap(deviceLines), noDevices),
      ...block('Tablet tools', tools),
      ...block(
        'Left out',
        status.excluded.map((device) => `${deviceLabel(device)}: ${device.explanation}`),
      ),
      ...block('Set for this session', status.sessionSettings.map(settingText)),
      ...block('Filters', status.filters.map(filterText), 'none'),
      ...block('Plugins', (status.plugins ?? []).map(pluginText), 'none'),
      `Safe mode: ${SAFE_MODE_TEXTS[status.safeMode]}`,
      ...block('Recent warnings', status.warnings.map(warningText), 'none'),
    ]),
  ];
}
