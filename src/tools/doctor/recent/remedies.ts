// Tries changes on the recent input, and finds those with which the engine ignores less of it.
import { sameValue } from '../../../device/option-conditions.js';
import { DEVICE_OPTIONS, type OptionName } from '../../../device/options.js';
import type { RecentRecording } from '../../../recording/recent/to-recording.js';
import type { Action } from '../../../recording/recording.js';
import { withLines } from '../change.js';
import { candidatesFor, type Trial } from './candidates.js';
import { overlap, type Ignored } from './ignored.js';
import { replayRecent, type RecentReplay } from './replay.js';

/** A touch can be ignored for several reasons, of which a replay shows only the first. */
const MAX_CAUSES = 3;

export interface TestedRemedy extends Trial {
  /** How many of the touches or clicks are no longer ignored. */
  readonly fixed: number;
}

/** Returns the recording with a change to some devices, for the whole of its time. */
function changed(recording: RecentRecording, targets: readonly number[], trial: Trial): RecentRecording {
  const { options, quirks } = trial;
  const configure = (time: number, device: number): Action => ({ time, do: 'configure', device, options });
  const isAdded = (device: number): boolean =>
    recording.actions.some((action) => action.do === 'add' && action.device === device);
  const rewrite = (action: Action): Action[] => {
    if (!targets.includes(action.device)) return [action];
    if (action.do === 'add') return [action, configure(action.time, action.device)];
    if (action.do !== 'configure') return [action];
    const others = Object.entries(action.options).filter(([name]) => !(name in options));
    return [{ ...action, options: Object.fromEntries(others) }];
  };
  return {
    ...recording,
    devices: recording.devices.map((device, index) =>
      targets.includes(index) ? { ...device, quirks: withLines(device.quirks!, quirks) } : device,
    ),
    actions: [
      ...targets.filter((device) => !isAdded(device)).map((device) => configure(0, device)),
      ...recording.actions.flatMap(rewrite),
    ],
  };
}

/** Whether two results are about the same input. A change can move the start or the end of a touch. */
const isSameInput = (a: Ignored, b: Ignored): boolean =>
  overlap(a, b) && (a.what === b.what || (a.reports.length > 0 && b.reports.length > 0));

/** Searches for the remedy for what one device ignored for one cause. */
export class RemedySearch {
  readonly #recording: RecentRecording;
  readonly #baseline: RecentReplay;
  readonly #found: readonly Ignored[];
  /** The device, each time that it was added, and any others that `--apply-to` its name would select. */
  readonly #targets: readonly number[];

  constructor(recording: RecentRecording, baseline: RecentReplay, found: readonly Ignored[]) {
    this.#recording = recording;
    this.#baseline = baseline;
    this.#found = found;
    const { name } = recording.devices[found[0].device].info;
    this.#targets = [...recording.devices.keys()].filter(
      (index) => recording.devices[index].info.name === name,
    );
  }

  /** Returns the mildest of the changes that help the most and lose nothing else, or null if none does. */
  best(): TestedRemedy | null {
    return this.#search(this.#found, { options: {}, quirks: [] }, MAX_CAUSES);
  }

  /** Whether the device has these options by now. */
  isInForce({ options, quirks }: Trial): boolean {
    const latest = this.#targets.findLast((index) => this.#baseline.devices.has(index))!;
    const current = this.#baseline.devices.get(latest)!.device.options;
    const names = Object.keys(options) as OptionName[];
    return quirks.length === 0 && names.every((name) => sameValue(current[name], options[name]));
  }

  #search(found: readonly Ignored[], before: Trial, causesLeft: number): TestedRemedy | null {
    const [{ cause, device }] = found;
    const replayed = this.#baseline.devices.get(device)!;
    const isSupported = ({ options }: Trial): boolean =>
      Object.keys(options).every((name) => DEVICE_OPTIONS.has(name) && replayed.device.supports(name));
    let best: TestedRemedy | null = null;
    let uncovered: { trial: Trial; found: Ignored[] } | undefined;
    for (const { options, quirks } of candidatesFor(cause, found, replayed).filter(isSupported)) {
      const trial = { options: { ...before.options, ...options }, quirks: [...before.quirks, ...quirks] };
      const { ignored } = replayRecent(changed(this.#recording, this.#targets, trial));
      const remaining = ignored.filter((one) => this.#found.some((other) => isSameInput(one, other)));
      const fixed = this.#found.filter((one) => !remaining.some((other) => isSameInput(one, other))).length;
      const isNew = (one: Ignored): boolean => !this.#baseline.ignored.some((old) => isSameInput(one, old));
      if (ignored.some(isNew)) continue;
      if (fixed > (best?.fixed ?? 0)) best = { ...trial, fixed };
      if (fixed === this.#found.length) break;
      const next = remaining.find((one) => one.cause !== cause);
      if (next) uncovered ??= { trial, found: remaining.filter((one) => one.cause === next.cause) };
    }
    if (best || !uncovered || causesLeft === 1) return best;
    return this.#search(uncovered.found, uncovered.trial, causesLeft - 1);
  }
}
