// The doctor's checks for positions that are far outside the range of their axes.
import { sameValue } from '../../device/option-conditions.js';
import { IDENTITY } from '../../device/calibration.js';
import type { AxisInfo } from '../../evdev/description.js';
import type { DeviceAnalysis } from './analysis.js';
import { counted, finding } from './finding.js';
import type { KernelInput } from './kernel-input.js';
import type { Symptom } from './remedies.js';
import type { ReplayResult } from './replay.js';
import { positionAxes, sizeText, spanOf } from './size.js';

/**
 * `overshoot` is the fraction of its range by which a position may be outside an axis. Many healthy touchpads
 * need some, and on a screen it shows at once. `glitches` is the fraction of the positions that may be
 * further out. It is low for a touchpad, because a touch is only briefly near its edge.
 */
const LIMITS = {
  touchpad: { overshoot: 0.2, glitches: 0.02 },
  screen: { overshoot: 0.1, glitches: 0.05 },
};
/** A touch near the edge of a screen reaches at least this fraction of the axis. */
const NEAR_EDGE = 0.85;
/** Positions that cover this fraction of an axis's length have gone from one edge to the other. */
const WHOLE_AXIS = 0.7;

type Range = Pick<AxisInfo, 'min' | 'max'>;

function valuesOf({ contacts, movements, hasPen }: KernelInput, name: 'x' | 'y'): number[] {
  // The movements of a pen include its strokes.
  const tracks = hasPen || contacts.length === 0 ? movements : contacts.flatMap((contact) => contact.tracks);
  // Some devices report 0 when a finger is lifted.
  return tracks.flatMap((track) => track.map((sample) => sample[name])).filter((value) => value !== 0);
}

/** Returns the smallest range that has all values of one axis, or null if there are none. */
export function rangeOfInput(input: KernelInput, name: 'x' | 'y'): Range | null {
  const values = valuesOf(input, name);
  if (values.length === 0) return null;
  return { min: values.reduce((a, b) => Math.min(a, b)), max: values.reduce((a, b) => Math.max(a, b)) };
}

/** Returns the ranges of x and y that include all positions, and a clause for each that was wrong. */
function rangesSeen(
  { recording, input }: DeviceAnalysis,
  surface: keyof typeof LIMITS,
): { seen: [Range, Range]; wrong: string[] } {
  const { overshoot, glitches } = LIMITS[surface];
  const wrong: string[] = [];
  const [x, y] = positionAxes(recording).map((axis, index): Range => {
    const name = index === 0 ? 'x' : 'y';
    const [values, { min, max }] = [valuesOf(input, name), rangeOfInput(input, name) ?? axis];
    const margin = spanOf(axis) * overshoot;
    const outside = values.filter((value) => value < axis.min - margin || value > axis.max + margin).length;
    const widened = { min: Math.min(min, axis.min), max: Math.max(max, axis.max) };
    if (outside === 0) return widened;
    if (surface === 'touchpad' && outside < values.length * glitches) return { min: axis.min, max: axis.max };
    // If a screen's range has the right length but begins too late, its far end is never reached.
    const length = (max - min) / spanOf(axis);
    const isShifted =
      surface === 'screen' && min < axis.min - margin && length >= WHOLE_AXIS && length <= 1 + overshoot;
    const range = isShifted ? { min, max } : widened;
    wrong.push(`${name} goes from ${range.min} to ${range.max}, not ${axis.min} to ${axis.max}`);
    return range;
  });
  return { seen: [x, y], wrong };
}

export function checkTouchpadRange(analysis: DeviceAnalysis): Symptom[] {
  const { seen, wrong } = rangesSeen(analysis, 'touchpad');
  if (wrong.length === 0 || analysis.input.contacts.length === 0) return [];
  const outcomeOf = ({ traits }: ReplayResult): string | false =>
    traits?.size ? `every touch is on the touchpad, which measures ${sizeText(traits.size)} mm` : false;
  const message = `it has the wrong size, so its edges and buttons are misplaced: ${wrong.join('; ')}`;
  const advice =
    '"evseat measure touchpad-size" finds the whole range, if these touches did not reach every edge.';
  const candidates = { cause: 'axes', changes: [[{ axes: seen }]], outcomeOf } as const;
  return [{ ...finding('problem', 'size', message, advice), candidates }];
}

/** The range of a touch controller usually ends just below a power of two, a little beyond any touch. */
function roundedUp({ min, max }: Range, declared: Range): Range {
  const end = 2 ** Math.ceil(Math.log2(max + 1)) - 1;
  return { min, max: max > declared.max && max >= end * NEAR_EDGE ? end : max };
}

/** Checks a touchscreen, a tablet or an absolute pointer, whose positions are mapped to the screen. */
export function checkOffScreen(analysis: DeviceAnalysis): Symptom[] {
  const { offScreen, positions } = analysis.baseline;
  if (offScreen === 0 || offScreen < positions * LIMITS.screen.glitches) return [];
  const message = `${offScreen} of ${counted(positions, 'position')} ${offScreen === 1 ? 'is' : 'are'} far outside the screen`;
  const [x, y] = positionAxes(analysis.recording);
  const { seen, wrong } = rangesSeen(analysis, 'screen');
  if (wrong.length === 0) {
    // An axis that the kernel has not sent yet reads 0, which may be outside its range.
    const isCalibrated = !sameValue(analysis.baseline.options.calibrationMatrix, IDENTITY);
    if (!isCalibrated && (x.min > 0 || y.min > 0)) return [];
    const cause = 'the kernel reports them within its range, so a calibration matrix or an option moves them';
    return [
      finding('problem', 'off-screen', `${message}: ${cause}`, '"evseat calibrate" finds the right matrix.'),
    ];
  }
  const advice = 'The suggested range is right only if the input reached every edge of the screen.';
  const candidates = {
    cause: 'axes',
    changes: [[{ axes: [roundedUp(seen[0], x), roundedUp(seen[1], y)] }]],
    outcomeOf: (result: ReplayResult) => result.offScreen === 0 && 'every position is on the screen',
    adviceFor: () => advice,
  } as const;
  return [{ ...finding('problem', 'off-screen', `${message}: ${wrong.join('; ')}`), candidates }];
}
