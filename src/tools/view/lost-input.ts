// Finds the input of one device that gave no event, by the doctor's measure, and the reason for each.
import { NO_TRACKING_ID, type InputKind } from '../../handlers/handler.js';
import { TouchpadHandler } from '../../handlers/touchpad/touchpad.js';
import type { RecordedDevice } from '../../recording/recording.js';
import type { ManagedDevice } from '../../seat/managed-device.js';
import { DeviceAnalysis, type AnalysisOptions, type RecordingContext } from '../doctor/analysis.js';
import { anyOutputIn, NOUNS, tallyInput } from '../doctor/arrival.js';
import { discardingSettings, EVENT_CODE_QUIRK } from '../doctor/discarding-settings.js';
import { readKernelInput, type KernelInput } from '../doctor/kernel-input.js';
import { firstIndex, overlapsAny, type Period } from '../doctor/period.js';
import { Output, type ReplayResult } from '../doctor/replay.js';
import { TouchPathLog } from '../doctor/touch-paths.js';
import { changedOptionsOf } from './summary.js';

const KINDS = Object.keys(NOUNS) as InputKind[];
const NO_REASON = 'no event came for it, and the engine gives no reason; "evseat doctor" may find one';
const WITHOUT_OTHER_DEVICES: RecordingContext = { end: Infinity, lastBuiltInUse: -Infinity };

export interface LostInput extends Period {
  /** Such as `keystroke`. */
  readonly what: string;
  readonly reason: string;
}

interface Loss extends Period {
  readonly kind: InputKind;
}

/** What `ignoreReason` returns from a time on. */
interface ReasonChange {
  readonly time: number;
  readonly reason: string | null;
}

function reasonDuring(changes: readonly ReasonChange[], { start, end }: Period): string | null {
  const first = Math.max(0, firstIndex(changes, ({ time }) => time > start) - 1);
  // In the frame that ends a touch, the engine has already forgotten it.
  const last = firstIndex(changes, ({ time }) => time > start && time >= end);
  return changes.slice(first, last).find(({ reason }) => reason !== null)?.reason ?? null;
}

/** Returns a test for whether a piece of input is lost in a replay. */
function isLostIn(input: KernelInput, result: ReplayResult): (loss: Loss) => boolean {
  const tallies = tallyInput(input, result);
  const starts = new Map(tallies.map(({ kind, lost }) => [kind, new Set(lost.map(({ start }) => start))]));
  return ({ kind, start }) => starts.get(kind)?.has(start) ?? false;
}

export class LostInputWatcher {
  readonly output = new Output();
  readonly #paths = new TouchPathLog();
  readonly #reasons = new Map(KINDS.map((kind) => [kind, [] as ReasonChange[]]));
  readonly #recorded: RecordedDevice;

  /** @param managed It must be replaced if the device is added again. */
  constructor(
    recorded: RecordedDevice,
    public managed: ManagedDevice,
  ) {
    this.#recorded = recorded;
  }

  /** Call this after each step of the replay. */
  update(time: number): void {
    const { handler, removed } = this.managed;
    if (handler instanceof TouchpadHandler) {
      this.#paths.addFrame(time, handler.reportTouches(), handler.jumpCount);
    }
    for (const [kind, changes] of this.#reasons) {
      const reason = removed ? 'the device is removed or suspended' : (handler.ignoreReason?.(kind) ?? null);
      if (reason !== changes.at(-1)?.reason) changes.push({ time, reason });
    }
  }

  /** @param options Those of the replay. */
  finish(options: AnalysisOptions): LostInput[] {
    const { traits, device } = this.managed;
    const result = { ...this.output, traits, options: device.options, paths: this.#paths.paths };
    const hasOutput = anyOutputIn(result);
    const input = readKernelInput(this.#recorded.info, this.#recorded.events);
    const losses = tallyInput(input, result).flatMap(({ kind, lost }) =>
      lost.map(({ start, end }) => ({ kind, start, end })),
    );
    const settings = this.#settingsThatDiscard(losses, input, options);
    const noteOn = (loss: Loss): LostInput[] => {
      const setting = settings.get(loss);
      const reason = setting ? `${setting} discards it` : reasonDuring(this.#reasons.get(loss.kind)!, loss);
      // An option or a plugin may turn input into another kind, such as a key into a click.
      const mayBeConverted = setting ? setting !== EVENT_CODE_QUIRK : reason === null;
      if (mayBeConverted && hasOutput(loss)) return [];
      return [{ start: loss.start, end: loss.end, what: NOUNS[loss.kind], reason: reason ?? NO_REASON }];
    };
    return [...losses.flatMap(noteOn), ...this.#partlyIgnored(input, losses)];
  }

  #settingsThatDiscard(losses: Loss[], input: KernelInput, options: AnalysisOptions): Map<Loss, string> {
    const settings = new Map<Loss, string>();
    if (losses.length === 0) return settings;
    const { traits, device } = this.managed;
    const { events } = this.#recorded;
    const recording = { info: device.info, quirks: traits.quirks, events, options: changedOptionsOf(device) };
    const analysis = new DeviceAnalysis(recording, WITHOUT_OTHER_DEVICES, options, input);
    // Input that arrives when the device is replayed alone, with its last options, has another cause.
    let open = losses.filter(isLostIn(input, analysis.baseline));
    const search = discardingSettings(analysis, (result) => !open.every(isLostIn(input, result)));
    while (open.length > 0) {
      const found = search.next().value;
      if (!found) break;
      const isLost = isLostIn(input, found.without);
      for (const loss of open) if (!isLost(loss)) settings.set(loss, found.setting);
      open = open.filter(isLost);
    }
    return settings;
  }

  /** Finds what a touchscreen ignores in a contact that gives events, such as a palm beside a finger. */
  #partlyIgnored({ contacts }: KernelInput, losses: readonly Loss[]): LostInput[] {
    if (!this.managed.traits.capabilities.includes('touch')) return [];
    const lost = losses.filter(({ kind }) => kind === 'touch');
    const working = contacts.filter((contact) => contact.isAnnounced && !overlapsAny(lost, contact));
    const changes = this.#reasons.get('touch')!;
    return changes.flatMap(({ time, reason }, index) => {
      const contact = working.at(firstIndex(working, ({ end }) => end > time));
      if (!contact || contact.start > time || reason === null || reason === NO_TRACKING_ID) return [];
      const end = Math.min(contact.end, changes.at(index + 1)?.time ?? Infinity);
      return { start: time, end, what: NOUNS.touch, reason };
    });
  }
}
