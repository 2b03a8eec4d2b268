// The doctor's general check: it reports input from the kernel that gives few or no events, on any device.
import { IGNORED_PRESS_REASONS } from '../../core/ignored-presses.js';
import { Abs, Btn, Ev } from '../../evdev/codes.js';
import type { InputKind } from '../../handlers/handler.js';
import type { DeviceAnalysis } from './analysis.js';
import { anyOutputIn, arrives, describeArrived, describeShares, tallyInput, type Tally } from './arrival.js';
import { penWarning } from './device-type.js';
import { discardingSettings } from './discarding-settings.js';
import { finding } from './finding.js';
import { changesForLost, hasSeparateButtons, lacksSlotPositions } from './lost-input-changes.js';
import { joined, moment, overlapsAny } from './period.js';
import { isSent } from './raw.js';
import type { Candidates, Symptom } from './remedies.js';
import { replayDevice, type ReplayResult } from './replay.js';

const TOPIC = 'lost-input';

/** The fraction of the input that must be lost. It is high where some is ignored rightly, such as palms. */
const LOST_FRACTIONS: Readonly<Record<InputKind, number>> = {
  key: 1 / 5,
  wheel: 1 / 5,
  button: 1 / 3,
  stroke: 1 / 3,
  touch: 1 / 2,
  motion: 1 / 2,
};

/** The codes with which the kernel says that something touches. */
const CONTACT_CODES = [
  { name: 'BTN_TOUCH', type: Ev.KEY, code: Btn.TOUCH },
  { name: 'BTN_TOOL_FINGER', type: Ev.KEY, code: Btn.TOOL_FINGER },
  { name: 'ABS_MT_TRACKING_ID', type: Ev.ABS, code: Abs.MT_TRACKING_ID },
];

/** Input that is lost for one reason. */
interface Loss {
  readonly tallies: readonly Tally[];
  /** Null if the engine gives none. */
  readonly reason: string | null;
  /** Whether one of the user's settings discards it. */
  readonly isRequested: boolean;
}

const isMostlyLost = ({ kind, sent, lost, parts = [] }: Tally): boolean =>
  lost.length === sent ||
  (lost.length > 1 && lost.length >= sent * LOST_FRACTIONS[kind]) ||
  parts.some((part) => part.lost.length > 1 && part.lost.length >= part.sent / 2);

/** Replays the input again, and returns the reason that the engine gives most often while it is lost. */
function engineReason({ recording, options }: DeviceAnalysis, { kind, lost }: Tally): string | null {
  const votes = new Map<string, number>();
  // In the frame that ends a touch, the engine has already forgotten it. A click is judged at its release.
  const periods = joined(
    lost.map(({ start, end }) => ({ start, end: kind === 'button' ? end : Math.max(start, end - 1) })),
  );
  const vote = (reason: string | null | undefined, time: number): void => {
    if (reason && overlapsAny(periods, moment(time))) votes.set(reason, (votes.get(reason) ?? 0) + 1);
  };
  replayDevice(recording, options, {
    onStart({ log }) {
      if (kind === 'button') {
        log.watchIgnoredPresses((_, cause, time) => vote(IGNORED_PRESS_REASONS[cause], time));
      }
    },
    onStep({ handler, suspended }, time) {
      const whyOff = handler.suspensionReasons?.().join(', and ') ?? 'sendEvents is disabled';
      vote(suspended ? `it is turned off: ${whyOff}` : handler.ignoreReason?.(kind), time);
    },
  });
  return [...votes].sort(([, a], [, b]) => b - a).at(0)?.[0] ?? null;
}

/** Returns the setting of the user's without which the input arrives, or null if there is none. */
function settingThatDiscards(analysis: DeviceAnalysis, { kind }: Tally): string | null {
  const arrivesIn = (result: ReplayResult): boolean =>
    !tallyInput(analysis.input, result).some((tally) => tally.kind === kind && isMostlyLost(tally));
  return discardingSettings(analysis, arrivesIn).next().value?.setting ?? null;
}

function lossOf(analysis: DeviceAnalysis, tally: Tally): Loss[] {
  const setting = settingThatDiscards(analysis, tally);
  if (setting === null) {
    return [{ tallies: [tally], reason: engineReason(analysis, tally), isRequested: false }];
  }
  // A setting may turn the input into another kind, such as a key into a click. That is no loss.
  const hasOutput = anyOutputIn(analysis.baseline);
  const silent = { ...tally, parts: [], lost: tally.lost.filter((period) => !hasOutput(period)) };
  return isMostlyLost(silent)
    ? [{ tallies: [silent], reason: `${setting} discards them`, isRequested: true }]
    : [];
}

function joinedByReason(losses: readonly Loss[]): Loss[] {
  const byReason = new Map<string | null, Loss>();
  for (const loss of losses) {
    const earlier = byReason.get(loss.reason)?.tallies ?? [];
    byReason.set(loss.reason, { ...loss, tallies: [...earlier, ...loss.tallies] });
  }
  return [...byReason.values()];
}

function candidatesFor(analysis: DeviceAnalysis, tallies: readonly Tally[]): Candidates {
  const { input } = analysis;
  const isLostKind = ({ kind }: Tally): boolean => tallies.some((lost) => lost.kind === kind);
  const outcomeOf = (result: ReplayResult): string | false => {
    const now = tallyInput(input, result).filter(isLostKind);
    // With too low a threshold, the tip would stay down between the strokes.
    const tips = result.events.filter((event) => event.type === 'tablet-tool-tip' && event.tipDown).length;
    const joinsStrokes = now.some(({ kind, sent, lost }) => kind === 'stroke' && tips < sent - lost.length);
    return now.length === tallies.length && now.every(arrives) && !joinsStrokes && describeArrived(now);
  };
  return {
    changes: changesForLost(analysis, tallies),
    outcomeOf,
    adviceFor: (change) =>
      change.quirks?.includes('AttrEventCode=-ABS_MT_TOOL_TYPE')
        ? 'If these were real palms, nothing is wrong.'
        : penWarning(analysis, change),
  };
}

/** Returns what the kernel's events add to the engine's reason. */
function kernelFact({ recording, input }: DeviceAnalysis, { tallies, reason }: Loss): string | undefined {
  const absent = CONTACT_CODES.find(
    ({ name, type, code }) => reason?.includes(name) && !isSent(recording.events, type, code),
  );
  if (absent) return `The kernel never sent ${absent.name}, so the fault is in the driver or the firmware.`;
  if (tallies.some(({ kind }) => kind === 'touch') && lacksSlotPositions(recording)) {
    return 'The kernel never sent ABS_MT_POSITION_X or ABS_MT_POSITION_Y, so the fault is in the driver or the firmware.';
  }
  const strokes = tallies.find(({ kind }) => kind === 'stroke')?.lost ?? [];
  const lost = input.contacts.filter((contact) => overlapsAny(strokes, contact));
  const highest = lost.reduce((max, { pressure }) => Math.max(max, pressure), -Infinity);
  const hasPressure = lost.length > 0 && recording.info.axes[Abs.PRESSURE];
  return hasPressure ? `The highest pressure in these strokes was ${highest}.` : undefined;
}

/** Returns why the loss may be nothing to worry about, if there is such a reason. */
function excuseFor(analysis: DeviceAnalysis, { tallies }: Loss): string | undefined {
  const { recording, input, baseline } = analysis;
  const [first] = tallies;
  if (tallies.length > 1) return undefined;
  const hasOnlyLift =
    !input.contacts.at(0)?.isAnnounced &&
    CONTACT_CODES.some(({ type, code }) => code !== Btn.TOOL_FINGER && isSent(recording.events, type, code));
  if (first.kind === 'touch' && input.contacts.length === 1 && hasOnlyLift) {
    return 'The finger was already down when the input began, so lift it and try again.';
  }
  if (first.kind === 'button' && baseline.traits!.touchpad && !hasSeparateButtons(analysis, first)) {
    return 'On a clickpad, the option clickMethod decides which button a click is.';
  }
  return undefined;
}

function symptomOf(analysis: DeviceAnalysis, loss: Loss): Symptom {
  const { tallies, reason, isRequested } = loss;
  const what = tallies.every(({ kind }) => kind === 'stroke') ? 'tip event' : 'event';
  const lost = `no ${what} came for ${describeShares(tallies, (tally) => tally.lost.length)}`;
  const message = reason ? `${lost}: ${reason}` : lost;
  if (isRequested) {
    // To disable a key or a button is common. A device that gives nothing else either is probably a mistake.
    const { motions, events } = analysis.baseline;
    const isDead =
      motions.length + events.length === 0 && tallies.some(({ kind }) => kind !== 'key' && kind !== 'button');
    return finding(isDead ? 'problem' : 'note', TOPIC, message);
  }
  const excuse = excuseFor(analysis, loss);
  const found = finding(excuse ? 'note' : 'problem', TOPIC, message, excuse ?? kernelFact(analysis, loss));
  return { ...found, candidates: candidatesFor(analysis, tallies) };
}

export function checkLostInput(analysis: DeviceAnalysis): Symptom[] {
  const lost = tallyInput(analysis.input, analysis.baseline).filter(isMostlyLost);
  return joinedByReason(lost.flatMap((tally) => lossOf(analysis, tally))).map((loss) =>
    symptomOf(analysis, loss),
  );
}
