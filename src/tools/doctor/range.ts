// The doctor's checks for positions that are far outside the range of their axes.
import { sameValue } from '../../device/apply-options.js';
import { IDENTITY } from '../../device/calibration.js';
import type { AxisInfo } from '../../evdev/description.js';
import type { DeviceAnalysis } from './analysis.js';
import { finding } from './finding.js';
import type { Symptom } from './remedies.js';
import type { ReplayResult } from './replay.js';
import { positionAxes, sizeText, spanOf } from './size.js';

/**
 * Many healthy touchpads report positions slightly outside their range. More than this fraction of the range
 * is a problem. A screen has a lower limit, because there it shows at once.
 */
const MAX_OVERSHOOT = { touchpad: 0.2, screen: 0.1 };
/** The fraction of a device's positions that must be off the screen. Fewer can be a glitch. */
const OFF_SCREEN_FRACTION = 0.05;
/** A touch near the edge of a screen reaches at least this fraction of the axis. */
const NEAR_EDGE = 0.85;

type Range = Pick<AxisInfo, 'min' | 'max'>;

/** Returns the ranges of x and y, widened to include all positions, and a clause for each that was wrong. */
function rangesSeen(
  { recording, input }: DeviceAnalysis,
  maxOvershoot: number,
): { seen: [Range, Range]; wrong: string[] } {
  const samples = (
    input.contacts.length > 0 ? input.contacts.flatMap(({ tracks }) => tracks) : input.movements
  ).flat();
  const wrong: string[] = [];
  const [x, y] = positionAxes(recording).map((axis, index) => {
    const name = index === 0 ? 'x' : 'y';
    // Some devices report 0 when a finger is lifted.
    const values = samples.map((sample) => sample[name]).filter((value) => value !== 0);
    const min = values.reduce((a, b) => Math.min(a, b), axis.min);
    const max = values.reduce((a, b) => Math.max(a, b), axis.max);
    if (Math.max(axis.min - min, max - axis.max) > spanOf(axis) * maxOvershoot) {
      wrong.push(`${name} goes from ${min} to ${max}, not ${axis.min} to ${axis.max}`);
    }
    return { min, max };
  });
  return { seen: [x, y], wrong };
}

export function checkTouchpadRange(analysis: DeviceAnalysis): Symptom[] {
  const { seen, wrong } = rangesSeen(analysis, MAX_OVERSHOOT.touchpad);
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
  if (offScreen === 0 || offScreen < positions * OFF_SCREEN_FRACTION) return [];
  const message = `${offScreen} of ${positions} positions are far outside the screen`;
  const [x, y] = positionAxes(analysis.recording);
  const { seen, wrong } = rangesSeen(analysis, MAX_OVERSHOOT.screen);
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
