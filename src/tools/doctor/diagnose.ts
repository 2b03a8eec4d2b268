import { Log } from '../../core/log.js';
import { Bus } from '../../evdev/codes.js';
import { QuirksDatabase } from '../../quirks/database.js';
import { loadRecording } from '../../recording/load.js';
import type { RecordedDevice } from '../../recording/recording.js';
import { withTabletTypes } from '../../sources/tablet-types.js';
import { formatProblem, type Problem } from '../../text/problem.js';
import { WacomDatabase } from '../../wacom/database.js';
import { isLive } from '../devices.js';
import { explainQuirks, isShipped } from '../quirks/explain.js';
import { capture } from './capture.js';
import { Examination, type ExaminationOptions } from './examination.js';
import { finding, type Finding } from './finding.js';
import { lastTimeOf } from './raw.js';
import { checkLeftOut, checkRange, checkSize } from './size.js';
import { checkEdges, checkJumps, checkLightTouches, checkPalms } from './touches.js';
import { checkButtons, checkKeys, checkStuckKeys, checkSwitches, checkWheel } from './wear.js';

export const DEFAULT_SECONDS = 8;

/** For `diagnose`. */
export interface DiagnoseOptions extends ExaminationOptions {
  /** How long a live device is listened to. The default is 8. */
  readonly seconds?: number;
  /** Ends the listening early. */
  readonly signal?: AbortSignal;
  /** Called when the listening has begun. */
  readonly listening?: () => void;
  /** A recording of the device, for a file that has only events. */
  readonly description?: string;
}

type Check = (examination: Examination) => Finding[];

interface Subject {
  readonly devices: readonly RecordedDevice[];
  readonly problems: readonly Problem[];
  readonly end: number;
}

function checkDescription({ asItIs, sample }: Examination): Finding[] {
  const silent = 'it sent nothing, so only its description was checked';
  return [
    ...asItIs.complaints.map((message) => finding('problem', 'udev-property', message)),
    ...(sample.events.length === 0 ? [finding('note', 'no-input', silent)] : []),
  ];
}

/** The user's own quirks that do nothing for the device, or just miss it. */
function checkOwnQuirks({ sample, options }: Examination): Finding[] {
  const { quirks, nearMisses } = explainQuirks(sample.info, options);
  const idle = quirks.flatMap(({ key, steps }) =>
    steps
      .filter(({ status, file }) => status === 'no effect' && !isShipped(file))
      .map(({ file, line, value, reason }) => `${file}:${line}: ${key}=${value} has no effect: ${reason}`),
  );
  const missed = nearMisses
    .filter(({ file, failing }) => !isShipped(file) && failing.every(({ hint }) => hint))
    .map(({ file, failing: [{ line, key, hint }] }) => `${file}:${line}: ${key} just misses it: ${hint}`);
  return [...idle, ...missed].map((message) => finding('note', 'quirks', message));
}

function checksFor({ asItIs: { traits } }: Examination): Check[] {
  if (!traits) return [checkLeftOut];
  const common = [checkDescription, checkSize, checkStuckKeys];
  if (traits.touchpad) {
    return [...common, checkRange, checkLightTouches, checkPalms, checkEdges, checkJumps, checkButtons];
  }
  return traits.kind === 'generic' ? [...common, checkButtons, checkKeys, checkWheel, checkSwitches] : common;
}

function isBuiltInKeyboardOrPad({ info: { udev, id } }: RecordedDevice): boolean {
  const pluggedIn = id.bus === Bus.USB || id.bus === Bus.BLUETOOTH;
  return !pluggedIn && (udev.ID_INPUT_KEYBOARD === '1' || udev.ID_INPUT_TOUCHPAD === '1');
}

const lastInputOf = (devices: readonly RecordedDevice[]): number =>
  Math.max(...devices.map(({ events }) => lastTimeOf(events)));

async function subjectAt(path: string, options: DiagnoseOptions): Promise<Subject> {
  if (!isLive(path)) {
    const { devices, problems } = loadRecording(path, options.description);
    return { devices, problems, end: lastInputOf(devices) };
  }
  const { seconds = DEFAULT_SECONDS, signal, listening } = options;
  const { info, events, end } = await capture(path, seconds, signal, listening);
  return { devices: [{ info, events, quirks: undefined, guessedTypes: false }], problems: [], end };
}

/**
 * What is wrong with the devices of a recording, or with a live device in the next few seconds. Each remedy
 * has been tried on that input. A healthy device gives no finding that is a problem. Throws a FileError.
 */
export async function diagnose(path: string, options: DiagnoseOptions = {}): Promise<Finding[]> {
  const database = new QuirksDatabase(options.quirksDir);
  const tablets = new WacomDatabase(options.wacomDir, new Log(() => {}, 'error'));
  const { devices, problems, end } = await subjectAt(path, options);
  const surroundings = { end, lastBuiltInUse: lastInputOf(devices.filter(isBuiltInKeyboardOrPad)) };

  const ofDevices = devices.flatMap(({ info: given, quirks, events, guessedTypes }) => {
    const info = guessedTypes ? withTabletTypes(given, tablets) : given;
    const examination = new Examination(
      { info, events, quirks: quirks ?? database.lookUp(info) },
      surroundings,
      options,
    );
    // A recording that brings its quirks along is not about this machine's files.
    const checks = [...checksFor(examination), ...(quirks ? [] : [checkOwnQuirks])];
    const found = checks.flatMap((check) => check(examination));
    const device = { sysname: info.sysname, name: info.name };
    const all = found.length > 0 ? found : [finding('ok', 'device', 'nothing wrong was seen')];
    return all.map((each) => ({ ...each, device }));
  });
  const usesFiles = devices.some(({ quirks }) => !quirks);
  return [
    ...problems.map((problem) => finding('note', 'recording', formatProblem(problem))),
    ...(usesFiles ? database.losses : []).map((problem) => finding('note', 'quirks', formatProblem(problem))),
    ...ofDevices,
  ];
}
