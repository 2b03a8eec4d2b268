// The body of `evseat replay --compare`: chooses what to compare, and prints the tables.
import { MS } from '../core/timers.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { QuirksOptions } from '../quirks/lookup.js';
import type { Recording } from '../recording/recording.js';
import { compareReplays, type DeviceSummary, type ReplaySettings } from '../tools/compare/compare.js';
import { TOTAL_LABELS, TOTAL_NAMES, type TotalName } from '../tools/compare/totals.js';
import { describeRecording } from '../tools/devices.js';
import { explainQuirks, type QuirkAssignment } from '../tools/quirks/explain.js';
import { UsageError } from './command.js';
import { deviceLabel, printResult } from './output.js';
import type { Settings } from './settings.js';

const LABEL_WIDTH = 20;
const COLUMN_WIDTH = 14;

/** The replays, by their names in the JSON, with the headings of their columns. */
const HEADINGS = { without: 'without', optionsOnly: 'options only', with: 'with' } as const;
type ReplayName = keyof typeof HEADINGS;

/** These are shown even if they are 0, for a device that points or scrolls. */
const POINTER_TOTALS: readonly TotalName[] = ['clicks', 'motionEvents', 'scrollEvents'];
const TOUCHPAD_TOTALS: readonly TotalName[] = ['touches', 'taps'];

type AddedQuirk = Pick<QuirkAssignment, 'value' | 'status' | 'reason'> & { readonly key: string };

/** Throws a UsageError if the flags change nothing. */
function replaysFor(settings: Settings): Map<ReplayName, ReplaySettings> {
  const { backendOptions, noteToolOptions: onEvent, isSetOnCommandLine: isOverridden, hasOptions } = settings;
  const { quirksDir, wacomDir, config, extraQuirks, pluginDirs = [] } = backendOptions;
  const changesDevices = extraQuirks !== undefined || pluginDirs.length > 0;
  const changesOnlyDirectory = !changesDevices && !hasOptions;
  if (changesOnlyDirectory && quirksDir === undefined) {
    throw new UsageError(
      '--compare needs something to compare: --quirk, --quirks-file, --quirks-dir, --set, --config or --plugin-dir',
    );
  }
  // Only the last replay has a log, so that no warning is printed twice.
  const unchanged = { wacomDir, quirksDir: changesOnlyDirectory ? undefined : quirksDir, log() {} };
  const replays = new Map<ReplayName, ReplaySettings>([['without', { backendOptions: unchanged }]]);
  // Otherwise the taps that come from "--set tap=true" would seem to come from the quirk beside it.
  if (changesDevices && hasOptions) {
    replays.set('optionsOnly', { backendOptions: { ...unchanged, config }, isOverridden });
  }
  return replays.set('with', { backendOptions, onEvent, isOverridden });
}

function addedQuirks(device: DeviceInfo | undefined, options: QuirksOptions): AddedQuirk[] {
  if (!device || !options.extraQuirks) return [];
  const files = options.extraQuirks.sections.map(({ file }) => file);
  return explainQuirks(device, options).quirks.flatMap(({ key, steps }) =>
    steps
      .filter(({ file }) => files.includes(file))
      .map(({ value, status, reason }) => ({ key, value, status, reason })),
  );
}

function rowLine(label: string, cells: readonly (string | number)[], mark = ''): string {
  return `  ${label.padEnd(LABEL_WIDTH)}${cells.map((cell) => String(cell).padStart(COLUMN_WIDTH)).join('')}${mark}`;
}

function tableLines(summaries: readonly DeviceSummary[], isTouchpad: boolean): string[] {
  const occurs = (name: TotalName): boolean => summaries.some((summary) => summary[name] !== 0);
  const isPointer = occurs('motionDistance') || occurs('scrollEvents');
  const always = [...(isTouchpad ? TOUCHPAD_TOTALS : []), ...(isTouchpad || isPointer ? POINTER_TOTALS : [])];
  const line = (label: string, values: readonly number[]): string =>
    rowLine(label, values, new Set(values).size > 1 ? '  changed' : '');
  const buttons = [...new Set(summaries.flatMap((summary) => Object.keys(summary.buttons)))];
  return TOTAL_NAMES.flatMap((name) => [
    ...(occurs(name) || always.includes(name)
      ? [
          line(
            TOTAL_LABELS[name],
            summaries.map((it) => it[name]),
          ),
        ]
      : []),
    ...(name === 'clicks' ? buttons : []).map((button) =>
      line(
        `${button} presses`,
        summaries.map((it) => it.buttons[button] ?? 0),
      ),
    ),
  ]);
}

function verdict(summaries: readonly DeviceSummary[], firstDifference: number | null): string {
  if (firstDifference === null) return 'The events are the same.';
  const from = `from ${(firstDifference / (1000 * MS)).toFixed(3)} s on`;
  return JSON.stringify(summaries[0]) === JSON.stringify(summaries.at(-1))
    ? `The totals are the same, but the events differ ${from}, for example in position or time.`
    : `The events differ ${from}.`;
}

export function printComparison(recording: Recording, settings: Settings, json: boolean | undefined): void {
  const replays = replaysFor(settings);
  const names = [...replays.keys()];
  const described = describeRecording(recording);
  const devices = compareReplays(recording, [...replays.values()]).map((comparison) => {
    const { sysname, name, summaries, firstDifference } = comparison;
    const info = described.find((device) => device.sysname === sysname);
    const quirks = addedQuirks(info, settings.backendOptions);
    const table = tableLines(summaries, info?.udev.ID_INPUT_TOUCHPAD === '1');
    const byReplay = Object.fromEntries(summaries.map((summary, index) => [names[index], summary]));
    return {
      result: { sysname, name, addedQuirks: quirks, ...byReplay, firstDifference },
      lines: [
        deviceLabel(comparison),
        ...quirks.map(
          ({ key, value, status, reason }) => `  ${key}=${value}: ${status}${reason ? `: ${reason}` : ''}`,
        ),
        ...summaries.flatMap(({ leftOut }, index) =>
          leftOut === null ? [] : [`  left out (${HEADINGS[names[index]]}): ${leftOut}`],
        ),
        ...(table.length > 0
          ? [
              rowLine(
                '',
                names.map((each) => HEADINGS[each]),
              ),
              ...table,
            ]
          : []),
        `  ${verdict(summaries, firstDifference)}`,
      ],
    };
  });
  printResult(
    json,
    { devices: devices.map(({ result }) => result) },
    devices.flatMap(({ lines }, index) => (index > 0 ? ['', ...lines] : lines)),
  );
}
