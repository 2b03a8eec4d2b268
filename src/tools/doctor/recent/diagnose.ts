// Implements `evseat doctor --recent`.
import { gapsOf, type Gap } from '../../../recording/recent/gaps.js';
import { hasInput, type RecentRecording } from '../../../recording/recent/to-recording.js';
import { printable } from '../../../text/printable.js';
import type { NamedDevice } from '../../devices.js';
import type { LibinputOptions } from '../../quirks/libinput.js';
import type { Remedy } from '../finding.js';
import { quirksRemedyText, shellWord } from '../remedy-text.js';
import type { Ignored } from './ignored.js';
import { RemedySearch, type TestedRemedy } from './remedies.js';
import { replayRecent, type RecentReplay } from './replay.js';

export interface IgnoredInput extends Pick<Ignored, 'what' | 'cause' | 'reason'> {
  readonly device: NamedDevice;
  /** When it began, and how long it lasted. */
  readonly secondsAgo: number;
  readonly seconds: number;
}

export interface RecentRemedy extends Remedy {
  readonly device: NamedDevice;
  readonly cause: Ignored['cause'];
  /** Whether the options have been set since. */
  readonly inForce: boolean;
}

export interface RecentDiagnosis {
  /** The length of the window. */
  readonly seconds: number;
  readonly hasInput: boolean;
  /** The number of touches on touchpads. */
  readonly touches: number;
  /** Oldest first. */
  readonly ignored: readonly IgnoredInput[];
  readonly remedies: readonly RecentRemedy[];
  /** What the diagnosis could not take into account. */
  readonly notes: readonly (Omit<Gap, 'topic'> & { readonly topic: Gap['topic'] | 'earlier-touch' })[];
}

export interface RecentOptions extends LibinputOptions {
  /** The pid for the `evseat set` commands, if they need one. */
  readonly pid?: number;
}

const toSeconds = (time: number): number => Math.round(time / 1000) / 1000;

/** A control character becomes `?`, which matches it. A leading `-` would be taken for a flag. */
const globFor = (name: string): string => printable(name.replace(/[\\*?[]|^-/g, '\\$&'));

function namedDevice({ sources }: RecentRecording, index: number): NamedDevice {
  const { sysname, name } = sources[index].info;
  return { sysname, name };
}

function outcomeOf({ fixed }: TestedRemedy, found: readonly Ignored[]): string {
  if (found[0].what === 'device') return 'the device stays on';
  const share = found.length === 1 ? 'it is' : `${fixed} of ${found.length} ${fixed === 1 ? 'is' : 'are'}`;
  return `${share} no longer ignored`;
}

function remediesFor(
  found: readonly Ignored[],
  recording: RecentRecording,
  baseline: RecentReplay,
  options: RecentOptions,
): RecentRemedy[] {
  const search = new RemedySearch(recording, baseline, found);
  const best = search.best();
  if (!best) return [];
  const [{ device: index, cause }] = found;
  const source = recording.sources[index];
  const settings = Object.entries(best.options).map(
    ([name, value]) => `${name}=${typeof value === 'string' && value ? value : JSON.stringify(value)}`,
  );
  const target = [
    '--apply-to',
    globFor(source.info.name),
    ...(options.pid ? ['--pid', `${options.pid}`] : []),
  ];
  const command = `evseat set ${[...settings, ...target].map(shellWord).join(' ')}\n`;
  const needsQuirks = best.quirks.length > 0;
  return [
    {
      device: namedDevice(recording, index),
      cause,
      kind: needsQuirks ? 'quirks' : 'options',
      settings: [...settings, ...best.quirks],
      text:
        (settings.length > 0 ? command : '') +
        (needsQuirks ? quirksRemedyText(source, best.quirks, options) : ''),
      outcome: outcomeOf(best, found),
      inForce: search.isInForce(best),
    },
  ];
}

/** Groups by the device's name, because a device is added anew after each switch of terminals. */
function groupsOf({ ignored }: RecentReplay, { sources }: RecentRecording): Ignored[][] {
  const groups = new Map<string, Ignored[]>();
  for (const one of ignored) {
    const key = `${one.cause} ${sources[one.device].info.name}`;
    groups.set(key, [...(groups.get(key) ?? []), one]);
  }
  return [...groups.values()];
}

export function diagnoseRecent(recording: RecentRecording, options: RecentOptions = {}): RecentDiagnosis {
  const baseline = replayRecent(recording);
  const devices = [...baseline.devices];
  const earlier = devices.filter(([, { earlierTouches }]) => earlierTouches > 0);
  return {
    seconds: toSeconds(recording.end - recording.start),
    hasInput: hasInput(recording),
    touches: devices.reduce((sum, [, { touches }]) => sum + touches, 0),
    ignored: baseline.ignored.map(({ device, what, cause, reason, start, end }) => ({
      device: namedDevice(recording, device),
      what,
      cause,
      reason,
      secondsAgo: toSeconds(recording.end - start),
      seconds: toSeconds(end - start),
    })),
    remedies: groupsOf(baseline, recording).flatMap((found) =>
      remediesFor(found, recording, baseline, options),
    ),
    notes: [
      ...gapsOf(recording),
      ...earlier.map(([index]) => ({
        device: namedDevice(recording, index),
        topic: 'earlier-touch' as const,
        message: 'a touch began before this period, so it is not judged',
      })),
    ],
  };
}
