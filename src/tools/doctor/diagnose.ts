// Implements `evseat doctor DEVICE`: loads or captures input, and runs the checks that suit each device.
import { Bus } from '../../evdev/codes.js';
import { QuirksLookup } from '../../quirks/lookup.js';
import { loadRecording } from '../../recording/load.js';
import type { RecordedDevice } from '../../recording/recording.js';
import { formatProblem, type Problem } from '../../text/problem.js';
import { describeRecorded, isLive, recordedQuirksOf, silentTablets } from '../devices.js';
import { explainQuirks, isShipped } from '../quirks/explain.js';
import { capture } from './capture.js';
import { DeviceAnalysis, type AnalysisOptions } from './analysis.js';
import { finding, type Finding } from './finding.js';
import { checkJitter } from './jitter.js';
import { checkLeftOut } from './left-out.js';
import { checkLostInput } from './lost-input.js';
import { replayedPluginFindings } from './plugins.js';
import { checkOffScreen, checkTouchpadRange } from './range.js';
import { lastTimeOf } from './raw.js';
import { findingsOf, type Symptom } from './remedies.js';
import { checkSize } from './size.js';
import { checkEdges, checkJumps, checkLightTouches, checkPalms } from './touches.js';
import { checkTyping } from './typing.js';
import { checkButtons, checkKeys, checkStuckKeys, checkSwitches, checkWheel } from './worn-hardware.js';

export const DEFAULT_SECONDS = 8;

/** The options of `diagnose`. */
export interface DiagnoseOptions extends AnalysisOptions {
  /** How long to read input from a live device, in seconds. The default is 8. */
  readonly seconds?: number;
  /** Stops reading from a live device early. */
  readonly signal?: AbortSignal;
  /** Called when a live device has been opened and its input is being read. */
  readonly listening?: () => void;
  /** The path of a recording that describes the device, for a file that contains only events. */
  readonly description?: string;
}

type Check = (analysis: DeviceAnalysis) => Symptom[];

interface LoadedInput {
  readonly devices: readonly RecordedDevice[];
  readonly problems: readonly Problem[];
  readonly end: number;
}

function checkDescription({ baseline, recording }: DeviceAnalysis): Finding[] {
  const silent = 'it sent no input, so only its description was checked';
  return [
    ...baseline.propertyErrors.map((message) => finding('problem', 'udev-property', message)),
    ...(recording.events.length === 0 ? [finding('note', 'no-input', silent)] : []),
  ];
}

/** Reports the user's own quirks that have no effect on the device, or whose section almost matches it. */
function checkOwnQuirks({ recording, options }: DeviceAnalysis): Finding[] {
  const { quirks, nearMisses } = explainQuirks(recording.info, options);
  // A recording's list does not say which of its quirks are the user's own.
  const isOwn = (file: string): boolean =>
    !isShipped(file) && file !== recordedQuirksOf(recording.info)?.file;
  const ineffective = quirks.flatMap(({ key, steps }) =>
    steps
      .filter(({ status, file }) => status === 'no effect' && isOwn(file))
      .map(({ file, line, value, reason }) => `${file}:${line}: ${key}=${value} has no effect: ${reason}`),
  );
  const missed = nearMisses
    .filter(({ file, failing }) => isOwn(file) && failing.every(({ hint }) => hint))
    .map(
      ({ file, failing: [{ line, key, hint }] }) =>
        `${file}:${line}: ${key} almost matches the device: ${hint}`,
    );
  return [...ineffective, ...missed].map((message) => finding('note', 'quirks', message));
}

/** A check comes before those whose symptoms it can cause, so that its remedy is tried on them too. */
function checksFor({ baseline: { traits } }: DeviceAnalysis): Check[] {
  if (!traits) return [checkLeftOut];
  const range = traits.touchpad ? checkTouchpadRange : checkOffScreen;
  const common = [checkDescription, range, checkSize, checkLostInput, checkStuckKeys];
  if (traits.touchpad) {
    return [...common, checkLightTouches, checkPalms, checkEdges, checkJumps, checkJitter, checkButtons];
  }
  const generic = traits.kind === 'generic' ? [checkButtons, checkKeys, checkWheel, checkSwitches] : [];
  return [...common, checkJitter, ...generic];
}

const examine = (analysis: DeviceAnalysis): Symptom[] =>
  checksFor(analysis).flatMap((check) => check(analysis));

function isBuiltInKeyboardOrTouchpad({ info: { udev, id } }: RecordedDevice): boolean {
  const isOnExternalBus = id.bus === Bus.USB || id.bus === Bus.BLUETOOTH;
  const builtIn = udev.ID_INTEGRATION ? udev.ID_INTEGRATION === 'internal' : !isOnExternalBus;
  return builtIn && (udev.ID_INPUT_KEYBOARD === '1' || udev.ID_INPUT_TOUCHPAD === '1');
}

const lastInputOf = (devices: readonly RecordedDevice[]): number =>
  Math.max(...devices.map(({ events }) => lastTimeOf(events)));

async function loadInput(path: string, options: DiagnoseOptions): Promise<LoadedInput> {
  if (!isLive(path)) {
    const { devices, problems } = loadRecording(path, options.description);
    return { devices, problems, end: lastInputOf(devices) };
  }
  const { seconds = DEFAULT_SECONDS, signal, listening } = options;
  const { info, events, end } = await capture(path, seconds, signal, listening);
  return { devices: [{ info, events, quirks: undefined, guessedTypes: false }], problems: [], end };
}

/**
 * Finds what is wrong with the devices in a recording, or with a live device during the next few seconds.
 * Each suggested remedy has been tested by replaying the same input with it, and loses none of it. A
 * healthy device has no finding with the severity `problem`. Throws a FileError if the recording or the
 * device cannot be read.
 */
export async function diagnose(path: string, options: DiagnoseOptions = {}): Promise<Finding[]> {
  const lookup = new QuirksLookup(options);
  const tablets = silentTablets(options.wacomDir);
  const { devices, problems, end } = await loadInput(path, options);
  const context = { end, lastBuiltInUse: lastInputOf(devices.filter(isBuiltInKeyboardOrTouchpad)) };

  const analyses = devices.map((recorded) => {
    const { quirks, events } = recorded;
    const info = describeRecorded(recorded, tablets);
    return new DeviceAnalysis({ info, events, quirks: lookup.quirksFor(info, quirks) }, context, options);
  });
  const deviceFindings = analyses.flatMap((analysis) => {
    const found = [
      ...findingsOf(analysis, examine),
      ...checkTyping(analysis, analyses),
      ...checkOwnQuirks(analysis),
    ];
    const { sysname, name } = analysis.recording.info;
    const device = { sysname, name };
    const all = found.length > 0 ? found : [finding('ok', 'device', 'nothing wrong was seen')];
    return all.map((each) => ({ ...each, device }));
  });
  const overrides = devices.flatMap(
    ({ info, quirks }) => (quirks && lookup.overrideWarning(info, quirks)) ?? [],
  );
  const usesFiles = devices.some(({ quirks }) => !quirks);
  return [
    ...problems.map((problem) => finding('note', 'recording', formatProblem(problem))),
    ...(usesFiles ? lookup.database.loadProblems : []).map((problem) =>
      finding('note', 'quirks', formatProblem(problem)),
    ),
    ...overrides.map((message) => finding('note', 'quirks', message)),
    ...replayedPluginFindings(analyses.flatMap(({ baseline }) => baseline.plugins)),
    ...deviceFindings,
  ];
}
