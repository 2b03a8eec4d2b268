// The doctor's touchpad checks. They look for touches that move like fingers, but that the engine ignores as
// too light, as palms, or as cursor jumps.
import type { CodeSet } from '../../evdev/code-set.js';
import type { TimedEvent } from '../../device/events.js';
import type { DeviceOptions } from '../../device/options.js';
import { Abs } from '../../evdev/codes.js';
import type { TouchReport } from '../../handlers/touchpad/report.js';
import { targetLibinput } from '../quirks/libinput.js';
import { median, rangeBelow } from '../thresholds.js';
import type { DeviceAnalysis } from './analysis.js';
import { MIN_TRAVEL } from './arrival.js';
import { optionsChange, quirksChange, type Change } from './change.js';
import { counted, finding } from './finding.js';
import { moment, overlapsAny } from './period.js';
import type { Candidates, Symptom } from './remedies.js';
import { stepTo, travel, type TouchPath } from './touch-paths.js';
import type { ReplayResult } from './replay.js';

/**
 * A touch counts as ignored if at least this fraction of both its distance and its frames is ignored. Some of
 * it always is, because every finger hovers briefly when it is put down and lifted.
 */
export const IGNORED_FRACTION = 1 / 3;
/**
 * The fractions of all touches that must be too light, or palms, to be a problem. The one for palms is higher
 * because any recording may contain real palms.
 */
const LIGHT_PROBLEM_FRACTION = 1 / 3;
const PALM_PROBLEM_FRACTION = 1 / 2;
/** A suggested palm threshold is this factor above the highest pressure or size that was seen. */
const PALM_MARGIN = 1.25;
/** On a touchpad that measures force, a click has at least this many times the pressure of other touches. */
const CLICK_FORCE = 3;
/** The values of `touchSensitivity` to try, in order. */
export const SENSITIVITIES = [1.5, 2, 3, 5, 10];
/** In mm. */
const PALM_EDGE_WIDTHS = [8, 4, 2, 0];

type Cause = TouchReport['cause'];
type Reported = { readonly reports: readonly TouchReport[] };

const isHovering = ({ kind }: TouchReport): boolean => kind === 'hover';
const isPalmBy =
  (...causes: Cause[]) =>
  ({ kind, cause }: TouchReport): boolean =>
    kind === 'palm' && causes.includes(cause);
/** Whether a touch is a palm because of what the hardware reports, rather than its position or timing. */
const isHardwarePalm = isPalmBy('pressure', 'size', 'firmware');

function moves({ reports }: TouchPath): boolean {
  const [first] = reports;
  return reports.some(({ x, y }) => Math.hypot(x - first.x, y - first.y) >= MIN_TRAVEL);
}

const describeShare = (count: number, all: number): string =>
  all === 1 ? 'the only touch is' : `${count} of ${all} touches ${count === 1 ? 'is' : 'are'}`;

/**
 * Returns the touches that were probably intended: those that move, or all of them if none moves (only taps).
 */
function intendedPaths({ paths }: ReplayResult): TouchPath[] {
  const moving = paths.filter(moves);
  return moving.length > 0 ? moving : [...paths];
}

/** Returns the intended touches that the engine largely ignored for the reason that `isIgnored` tests. */
function ignoredPaths(result: ReplayResult, isIgnored: (report: TouchReport) => boolean): TouchPath[] {
  return intendedPaths(result).filter((path) => {
    const { reports } = path;
    const ignored = reports.filter(isIgnored).length;
    if (!moves(path)) return ignored > 0 && reports.every(({ kind }) => kind !== 'finger');
    return (
      ignored >= reports.length * IGNORED_FRACTION &&
      travel(path, isIgnored) >= travel(path) * IGNORED_FRACTION
    );
  });
}

/** Returns the touches that were too light. Palms are not included, although they also hover at first. */
const lightPaths = (result: ReplayResult): TouchPath[] =>
  ignoredPaths(result, isHovering).filter(({ reports }) => !reports.some(isHardwarePalm));

const peakOf = (paths: readonly Reported[], levelOf: (report: TouchReport) => number): number =>
  paths.flatMap(({ reports }) => reports).reduce((max, report) => Math.max(max, levelOf(report)), 0);
const pressureOf = ({ pressure }: TouchReport): number => pressure;
const largerSide = ({ major, minor }: TouchReport): number => Math.max(major, minor);
const smallerSide = ({ major, minor }: TouchReport): number => Math.min(major, minor);

/** Returns the quirks lines that raise each palm threshold above the given touches. */
export function palmLines(
  paths: readonly Reported[],
  { thresholds }: Pick<ReplayResult, 'thresholds'>,
): string[] {
  const above = (key: string, peak: number, threshold: number): string[] =>
    peak > threshold ? [`${key}=${Math.ceil(peak * PALM_MARGIN)}`] : [];
  return [
    ...above('AttrPalmPressureThreshold', peakOf(paths, pressureOf), thresholds!.palm),
    ...above('AttrPalmSizeThreshold', peakOf(paths, largerSide), thresholds!.palmSize),
  ];
}

/**
 * Returns the quirk for a pressure pad if the pressure axis measures force, and otherwise null. No thresholds
 * suit such an axis: a finger that glides has almost none, and one that clicks has as much as a palm.
 */
function pressurePadChange({ baseline, input, options }: DeviceAnalysis): Change | null {
  if (!baseline.traits!.touchpad!.clickpad || input.buttons.length === 0) return null;
  const atClick = median(input.buttons.map(({ pressure }) => pressure));
  const gliding = baseline.paths.flatMap((path) => {
    const pressures = path.reports.map(pressureOf);
    const click = overlapsAny(input.buttons, path)
      ? pressures.findIndex((pressure) => pressure >= atClick)
      : -1;
    return click < 0 ? pressures : pressures.slice(0, click);
  });
  if (
    gliding.length === 0 ||
    atClick < median(gliding) * CLICK_FORCE ||
    atClick <= baseline.thresholds!.palm
  ) {
    return null;
  }
  // A palm has its high pressure from the start.
  const clicking = baseline.paths.filter((path) => overlapsAny(input.buttons, path));
  if (!clicking.some(({ reports }) => atClick >= reports[0].pressure * CLICK_FORCE)) return null;
  return targetLibinput(options).knowsName('INPUT_PROP_PRESSUREPAD')
    ? quirksChange('AttrInputProp=+INPUT_PROP_PRESSUREPAD')
    : quirksChange('AttrEventCode=-ABS_MT_PRESSURE;-ABS_PRESSURE');
}

const adviceForPressurePad =
  (pressurePad: Change | null) =>
  (change: Change): string | undefined =>
    change === pressurePad
      ? 'Its pressure rises steeply at a click, so it measures force and not contact.'
      : undefined;

/** A touch that crosses a threshold again and again makes taps, which a remedy is right to remove. */
const isFalseTap =
  ({ input }: DeviceAnalysis, paths: readonly TouchPath[]) =>
  ({ type, time }: TimedEvent): boolean =>
    type === 'pointer-button' &&
    !overlapsAny(input.buttons, moment(time)) &&
    paths.some((path) => moves(path) && path.start <= time && time <= path.end);

export function checkLightTouches(analysis: DeviceAnalysis): Symptom[] {
  const { baseline } = analysis;
  const { touchpad, codes } = baseline.traits!;
  const { method } = touchpad!.contact;
  const light = lightPaths(baseline);
  const all = intendedPaths(baseline).length;
  const isOneBrush = light.length === 1 && all > 1 && !moves(light[0]);
  if (method === 'key' || light.length === 0 || light.length < all * LIGHT_PROBLEM_FRACTION || isOneBrush) {
    return [];
  }

  const bySize = method === 'size';
  const levels = light.map(({ reports }) =>
    median(reports.filter(isHovering).map(bySize ? smallerSide : pressureOf)),
  );
  const lightest = levels.reduce((min, level) => Math.min(min, level));
  const floor = bySize ? 0 : pressureFloor(codes);
  const key = bySize ? 'AttrTouchSizeRange' : 'AttrPressureRange';
  const palmsBefore = ignoredPaths(baseline, isHardwarePalm).length;
  const outcomeOf = (result: ReplayResult): string | false =>
    lightPaths(result).length === 0 &&
    ignoredPaths(result, isHardwarePalm).length <= palmsBefore &&
    'no touch is too light';
  // Once a touch counts, it may exceed the palm threshold, so that is raised as well where needed.
  const quirks = [rangeBelow(lightest, floor), 'none'].map((range) =>
    quirksChange(`${key}=${range}`, ...palmLines(light, baseline)),
  );
  const options = SENSITIVITIES.map((touchSensitivity) => optionsChange({ touchSensitivity }));
  const message = `${describeShare(light.length, all)} too light to count: the ${method} is as low as ${lightest}, and a touch needs ${baseline.thresholds!.down}`;
  const pressurePad = bySize ? null : pressurePadChange(analysis);
  const candidates: Candidates = {
    cause: 'contact',
    changes: pressurePad ? [[pressurePad, ...quirks]] : [quirks, options],
    outcomeOf,
    isUnwanted: isFalseTap(analysis, light),
    adviceFor: adviceForPressurePad(pressurePad),
  };
  return [{ ...finding('problem', 'light-touches', message), candidates }];
}

const pressureFloor = (codes: CodeSet): number =>
  codes.axis(codes.hasAbs(Abs.MT_PRESSURE) ? Abs.MT_PRESSURE : Abs.PRESSURE).min;

const reasonFor = (paths: readonly TouchPath[], isIgnored: (report: TouchReport) => boolean): string =>
  paths[0].reports.find(isIgnored)!.reason;

export function checkPalms(analysis: DeviceAnalysis): Symptom[] {
  const { baseline } = analysis;
  const palms = ignoredPaths(baseline, isHardwarePalm);
  const all = intendedPaths(baseline).length;
  if (palms.length === 0) return [];
  const seen = `${describeShare(palms.length, all)} detected as a palm: ${reasonFor(palms, isHardwarePalm)}`;
  // A single touch that does not move is probably a real palm.
  const isOneRestingTouch = palms.length === 1 && !moves(palms[0]);
  const severity = palms.length >= all * PALM_PROBLEM_FRACTION && !isOneRestingTouch ? 'problem' : 'note';

  const byFirmware = palms.some(({ reports }) => reports.some(isPalmBy('firmware')));
  const change = quirksChange(
    ...palmLines(palms, baseline),
    ...(byFirmware ? ['AttrEventCode=-ABS_MT_TOOL_TYPE'] : []),
  );
  const pressurePad = pressurePadChange(analysis);
  const candidates: Candidates = {
    cause: byFirmware ? undefined : 'contact',
    changes: [pressurePad ? [pressurePad, change] : [change]],
    outcomeOf: (result) =>
      ignoredPaths(result, isHardwarePalm).length === 0 && 'no touch is detected as a palm',
    adviceFor: adviceForPressurePad(pressurePad),
  };
  return [{ ...finding(severity, 'palms', seen, 'If these were real palms, nothing is wrong.'), candidates }];
}

/** Returns the values of `palmEdgeWidth` to try, with the widest first. */
export const narrowerPalmEdges = ({ palmEdgeWidth = 0 }: DeviceOptions): DeviceOptions[] =>
  PALM_EDGE_WIDTHS.filter((width) => width < palmEdgeWidth).map((width) => ({ palmEdgeWidth: width }));

export function checkEdges({ baseline }: DeviceAnalysis): Symptom[] {
  const atEdge = ignoredPaths(baseline, isPalmBy('edge'));
  if (atEdge.length === 0) return [];
  const seen = `${describeShare(atEdge.length, intendedPaths(baseline).length)} detected as a palm: ${reasonFor(atEdge, isPalmBy('edge'))}`;
  const candidates: Candidates = {
    changes: [narrowerPalmEdges(baseline.options).map((options) => optionsChange(options))],
    outcomeOf: (result) =>
      ignoredPaths(result, isPalmBy('edge')).length === 0 && 'no touch at the edge is detected as a palm',
  };
  return [
    { ...finding('note', 'edge-palms', seen, 'If these were real palms, nothing is wrong.'), candidates },
  ];
}

/** Whether the touch continued in the same direction after a jump, and at a similar speed. */
function continuesAfterJump(path: TouchPath, index: number): boolean {
  const [jump, next] = [stepTo(path, index), stepTo(path, index + 1)];
  return jump.x * next.x + jump.y * next.y > jump.length ** 2 / 2;
}

const jumpsOf = ({ paths }: ReplayResult): { time: number; length: number; isFastMotion: boolean }[] =>
  paths.flatMap((path) =>
    path.jumps.map(({ index, time }) => ({
      time,
      length: stepTo(path, index).length,
      isFastMotion: continuesAfterJump(path, index),
    })),
  );

/** Checks for cursor jumps that move the pointer because a quirk has turned jump detection off. */
function checkUndetectedJumps(analysis: DeviceAnalysis): Symptom[] {
  const { quirks } = analysis.recording;
  if (!quirks.ModelLenovoX1Gen6Touchpad) return [];
  const turnOn = quirksChange('ModelLenovoX1Gen6Touchpad=0');
  const detected = analysis.with(turnOn).baseline;
  const jumps = jumpsOf(detected);
  if (jumps.length === 0 || jumps.some(({ isFastMotion }) => isFastMotion)) return [];
  const candidates: Candidates = {
    changes: [[turnOn]],
    outcomeOf: (result) => `${counted(jumpsOf(result).length, 'jump')} discarded`,
    isUnwantedMotion: (time) => jumps.some((jump) => jump.time === time),
  };
  const message = 'touches jump and move the pointer, because a quirk turns jump detection off';
  return [{ ...finding('problem', 'jumps', message), candidates }];
}

export function checkJumps(analysis: DeviceAnalysis): Symptom[] {
  const jumps = jumpsOf(analysis.baseline);
  if (jumps.length === 0) return checkUndetectedJumps(analysis);
  const longest = jumps.reduce((max, { length }) => Math.max(max, length), 0);
  const seen = `${counted(jumps.length, 'jump')} of up to ${Math.round(longest)} mm in one frame`;
  if (jumps.filter(({ isFastMotion }) => isFastMotion).length * 2 <= jumps.length) {
    const advice =
      'evseat discards these jumps, so the pointer only pauses. No quirk prevents them: the cause is the firmware, a wet finger or a poor charger.';
    const found = finding(jumps.length > 1 ? 'problem' : 'note', 'jumps', seen, advice);
    // There is nothing to try, but the remedy for a wrong size may remove them.
    return [{ ...found, candidates: { changes: [], outcomeOf: () => false } }];
  }
  const candidates: Candidates = {
    changes: [[quirksChange('ModelLenovoX1Gen6Touchpad=1')]],
    outcomeOf: (result) =>
      jumpsOf(result).length === 0 &&
      'no motion is discarded, though real jumps would now move the pointer too',
  };
  const message = `${seen}, which look like fast finger movements but are discarded`;
  return [{ ...finding('problem', 'jumps', message), candidates }];
}
