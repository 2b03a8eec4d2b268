// Touches that the engine ignores, though they move as fingers do.
import type { CodeSet } from '../../evdev/code-set.js';
import { Abs } from '../../evdev/codes.js';
import type { TouchReport } from '../../handlers/touchpad/report.js';
import { median, rangeBelow } from '../thresholds.js';
import type { Examination } from './examination.js';
import { counted, finding, optionsChange, quirksChange, type Finding } from './finding.js';
import { stepTo, travel, type Stroke } from './strokes.js';
import type { Trial } from './trial.js';

/** A touch that goes less far, in mm, may be a resting hand or a brush. */
const LEAST_TRAVEL = 3;
/** A finger is lost if this part of its way and frames is ignored. Each hovers as it lands and lifts. */
const LOST_PART = 1 / 3;
/** With this part of the strokes lost, it is not by chance. Real palms are among any recording's strokes. */
const MANY_LIGHT = 1 / 3;
const MANY_PALMS = 1 / 2;
/** Room above the heaviest or largest finger that was seen. */
const PALM_MARGIN = 1.25;
const SENSITIVITIES = [1.5, 2, 3, 5, 10];

type Cause = TouchReport['cause'];

const isHovering = ({ kind }: TouchReport): boolean => kind === 'hover';
const isPalmBy =
  (...causes: Cause[]) =>
  ({ kind, cause }: TouchReport): boolean =>
    kind === 'palm' && causes.includes(cause);
const isHardwarePalm = isPalmBy('pressure', 'size', 'firmware');

function moves({ reports }: Stroke): boolean {
  const [first] = reports;
  return reports.some(({ x, y }) => Math.hypot(x - first.x, y - first.y) >= LEAST_TRAVEL);
}

const share = (count: number, all: number): string =>
  all === 1 ? 'the only touch is' : `${count} of ${all} touches ${count === 1 ? 'is' : 'are'}`;

/** The strokes that were meant to do something: those that move, or in a recording of taps all of them. */
function meantStrokes({ strokes }: Trial): Stroke[] {
  const moving = strokes.filter(moves);
  return moving.length > 0 ? moving : [...strokes];
}

function lostStrokes(trial: Trial, isIgnored: (report: TouchReport) => boolean): Stroke[] {
  return meantStrokes(trial).filter((stroke) => {
    const { reports } = stroke;
    const ignored = reports.filter(isIgnored).length;
    if (!moves(stroke)) return ignored > 0 && reports.every(({ kind }) => kind !== 'finger');
    return ignored >= reports.length * LOST_PART && travel(stroke, isIgnored) >= travel(stroke) * LOST_PART;
  });
}

/** A palm hovers too as it lands, but is not too light. */
const lightStrokes = (trial: Trial): Stroke[] =>
  lostStrokes(trial, isHovering).filter(({ reports }) => !reports.some(isHardwarePalm));

const peakOf = (strokes: readonly Stroke[], levelOf: (report: TouchReport) => number): number =>
  strokes.flatMap(({ reports }) => reports).reduce((most, report) => Math.max(most, levelOf(report)), 0);
const pressureOf = ({ pressure }: TouchReport): number => pressure;
const largerSide = ({ major, minor }: TouchReport): number => Math.max(major, minor);
const smallerSide = ({ major, minor }: TouchReport): number => Math.min(major, minor);

/** The lines that lift each palm threshold above some strokes. */
function palmLines(strokes: readonly Stroke[], { thresholds }: Trial): string[] {
  const above = (key: string, peak: number, threshold: number): string[] =>
    peak > threshold ? [`${key}=${Math.ceil(peak * PALM_MARGIN)}`] : [];
  return [
    ...above('AttrPalmPressureThreshold', peakOf(strokes, pressureOf), thresholds!.palm),
    ...above('AttrPalmSizeThreshold', peakOf(strokes, largerSide), thresholds!.palmSize),
  ];
}

export function checkLightTouches(examination: Examination): Finding[] {
  const { asItIs } = examination;
  const { touchpad, codes } = asItIs.traits!;
  const { method } = touchpad!.contact;
  const light = lightStrokes(asItIs);
  const all = meantStrokes(asItIs).length;
  const isOneBrush = light.length === 1 && all > 1 && !moves(light[0]);
  if (method === 'key' || light.length === 0 || light.length < all * MANY_LIGHT || isOneBrush) return [];

  const bySize = method === 'size';
  const levels = light.map(({ reports }) =>
    median(reports.filter(isHovering).map(bySize ? smallerSide : pressureOf)),
  );
  const lightest = levels.reduce((least, level) => Math.min(least, level));
  const floor = bySize ? 0 : pressureFloor(codes);
  const key = bySize ? 'AttrTouchSizeRange' : 'AttrPressureRange';
  const palmsBefore = lostStrokes(asItIs, isHardwarePalm).length;
  const outcomeOf = (trial: Trial): string | false =>
    lightStrokes(trial).length === 0 &&
    lostStrokes(trial, isHardwarePalm).length <= palmsBefore &&
    'none is too light';
  // A touch that was too light can turn out to be too heavy for the palm threshold as well.
  const quirks = [rangeBelow(lightest, floor), 'none'].map((range) =>
    quirksChange(`${key}=${range}`, ...palmLines(light, asItIs)),
  );
  const options = SENSITIVITIES.map((touchSensitivity) => optionsChange({ touchSensitivity }));
  const message = `${share(light.length, all)} too light to count: the ${method} is as low as ${lightest}, and a touch needs ${asItIs.thresholds!.down}`;
  return [
    {
      ...finding('problem', 'light-touches', message),
      remedies: [quirks, options].flatMap((changes) => examination.firstThatHelps(changes, outcomeOf)),
    },
  ];
}

const pressureFloor = (codes: CodeSet): number =>
  codes.axis(codes.hasAbs(Abs.MT_PRESSURE) ? Abs.MT_PRESSURE : Abs.PRESSURE).min;

const reasonFor = (strokes: readonly Stroke[], isIgnored: (report: TouchReport) => boolean): string =>
  strokes[0].reports.find(isIgnored)!.reason;

export function checkPalms(examination: Examination): Finding[] {
  const { asItIs } = examination;
  const palms = lostStrokes(asItIs, isHardwarePalm);
  const all = meantStrokes(asItIs).length;
  if (palms.length === 0) return [];
  const seen = `${share(palms.length, all)} taken for a palm: ${reasonFor(palms, isHardwarePalm)}`;
  // One touch that goes nowhere is just what a palm does.
  const onlyRests = palms.length === 1 && !moves(palms[0]);
  const severity = palms.length >= all * MANY_PALMS && !onlyRests ? 'problem' : 'note';

  const byFirmware = palms.some(({ reports }) => reports.some(isPalmBy('firmware')));
  const change = quirksChange(
    ...palmLines(palms, asItIs),
    ...(byFirmware ? ['AttrEventCode=-ABS_MT_TOOL_TYPE'] : []),
  );
  const remedies = examination.firstThatHelps(
    [change],
    (trial) => lostStrokes(trial, isHardwarePalm).length === 0 && 'none is taken for a palm',
  );
  return [{ ...finding(severity, 'palms', seen, 'If no finger was ignored, all is well.'), remedies }];
}

export function checkEdges({ asItIs }: Examination): Finding[] {
  const atEdge = lostStrokes(asItIs, isPalmBy('edge'));
  if (atEdge.length === 0) return [];
  const seen = `${share(atEdge.length, meantStrokes(asItIs).length)} taken for a palm: ${reasonFor(atEdge, isPalmBy('edge'))}`;
  return [finding('note', 'edge-palms', seen)];
}

/** Whether the touch went on in the same direction, and at a like speed. */
function goesOn(stroke: Stroke, index: number): boolean {
  const [leap, next] = [stepTo(stroke, index), stepTo(stroke, index + 1)];
  return leap.x * next.x + leap.y * next.y > leap.length ** 2 / 2;
}

const jumpsOf = ({ strokes }: Trial): { length: number; isStroke: boolean }[] =>
  strokes.flatMap((stroke) =>
    stroke.jumps.map((index) => ({ length: stepTo(stroke, index).length, isStroke: goesOn(stroke, index) })),
  );

/** Jumps that reach the pointer, because a quirk has turned their detection off. */
function checkUndetectedJumps(examination: Examination): Finding[] {
  const { quirks } = examination.sample;
  if (!quirks.ModelLenovoX1Gen6Touchpad) return [];
  const remedies = examination.firstThatHelps([quirksChange('ModelLenovoX1Gen6Touchpad=0')], (trial) => {
    const jumps = jumpsOf(trial);
    return (
      jumps.length > 0 &&
      jumps.every(({ isStroke }) => !isStroke) &&
      `${counted(jumps.length, 'jump')} left out`
    );
  });
  const message = 'touches jump, and the pointer with them, since a quirk turns the detection of jumps off';
  return remedies.length > 0 ? [{ ...finding('problem', 'jumps', message), remedies }] : [];
}

export function checkJumps(examination: Examination): Finding[] {
  const jumps = jumpsOf(examination.asItIs);
  if (jumps.length === 0) return checkUndetectedJumps(examination);
  const longest = jumps.reduce((most, { length }) => Math.max(most, length), 0);
  const seen = `${counted(jumps.length, 'jump')} of up to ${Math.round(longest)} mm in one frame`;
  if (jumps.filter(({ isStroke }) => isStroke).length * 2 <= jumps.length) {
    const advice =
      'evseat leaves these out, so the pointer only stalls. No quirk prevents them: the cause is the firmware, a wet finger or a poor charger.';
    return [finding(jumps.length > 1 ? 'problem' : 'note', 'jumps', seen, advice)];
  }
  const turnOff = quirksChange('ModelLenovoX1Gen6Touchpad=1');
  const remedies = examination.firstThatHelps(
    [turnOff],
    (trial) =>
      jumpsOf(trial).length === 0 && 'no step is left out, though real jumps would now get through too',
  );
  return [
    { ...finding('problem', 'jumps', `${seen}, which look like fast strokes but are left out`), remedies },
  ];
}
