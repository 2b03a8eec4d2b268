// The doctor's check for a device whose size is wrong or unknown.
import type { DeviceSize } from '../../device/device.js';
import { UNIT_AXIS } from '../../evdev/code-set.js';
import { Abs } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import type { DeviceAnalysis } from './analysis.js';
import { quirksChange, type AxisChanges } from './change.js';
import { finding } from './finding.js';
import type { Candidates, Symptom } from './remedies.js';
import type { DeviceRecording } from './replay.js';

/** The range of plausible touchpad sizes, in mm. The touch surface of a tablet may be larger. */
const PLAUSIBLE_TOUCHPAD = { min: { width: 35, height: 20 }, max: { width: 200, height: 150 } };
/** The width to assume if the user has not measured the device, in mm. */
const USUAL_TOUCHPAD_WIDTH = 100;
/** The fraction by which the measured size may differ from the size that the kernel reports. */
const TOLERANCE = 0.1;
export const MEASURE_IT = 'Measure it with a ruler, and give that as --size WIDTHxHEIGHT in mm.';

type Axes = readonly [x: AxisInfo, y: AxisInfo];

export const sizeText = ({ width, height }: DeviceSize): string =>
  `${Math.round(width)}x${Math.round(height)}`;
export const spanOf = ({ min, max }: AxisInfo): number => max - min;

/** Returns the axes that the engine reads positions from, as the kernel describes them. */
export function positionAxes({ info: { axes } }: DeviceRecording): Axes {
  const first = axes[Abs.MT_POSITION_X] && axes[Abs.MT_POSITION_Y] ? Abs.MT_POSITION_X : Abs.X;
  return [axes[first] ?? UNIT_AXIS, axes[first + 1] ?? UNIT_AXIS];
}

/** Returns the size for a given width, assuming that both axes have the same resolution. */
export const sizeByWidth = ([x, y]: Axes, width: number): DeviceSize => ({
  width,
  height: Math.max(1, (width * spanOf(y)) / spanOf(x)),
});

/** Returns the resolutions with which the axes have this size. */
export function axesOfSize([x, y]: Axes, size: DeviceSize): AxisChanges {
  const fit = ({ min, max }: AxisInfo, mm: number): Partial<AxisInfo> => ({
    min,
    max,
    resolution: Math.max(1, Math.round((max - min) / mm)),
  });
  return [fit(x, size.width), fit(y, size.height)];
}

const sizesAgree = (a: DeviceSize, b: DeviceSize): boolean =>
  Math.abs(a.width / b.width - 1) <= TOLERANCE && Math.abs(a.height / b.height - 1) <= TOLERANCE;

/** Tries a size hint if the kernel reports no resolution, and otherwise an hwdb entry that corrects it. */
function candidatesForSize({ recording }: DeviceAnalysis, size: DeviceSize, advice?: string): Candidates {
  const axes = positionAxes(recording);
  const hint = quirksChange(`AttrSizeHint=${sizeText(size)}`);
  return {
    cause: 'axes',
    changes: [[axes[0].resolution === 0 ? hint : { axes: axesOfSize(axes, size) }]],
    outcomeOf: ({ traits }) => {
      const now = traits?.size;
      return now && sizesAgree(now, size) ? `it measures ${sizeText(now)} mm` : false;
    },
    adviceFor: () => advice,
  };
}

export function checkSize(analysis: DeviceAnalysis): Symptom[] {
  const { recording, baseline, options } = analysis;
  const { size, touchpad } = baseline.traits!;
  if (!size) return [];
  const effect = 'which affects its speed and every distance threshold';
  if (options.size) {
    if (sizesAgree(size, options.size)) return [];
    const message = `it has the wrong size, ${sizeText(size)} mm instead of ${sizeText(options.size)}, ${effect}`;
    return [
      { ...finding('problem', 'size', message), candidates: candidatesForSize(analysis, options.size) },
    ];
  }
  if (!touchpad) return [];
  const axes = positionAxes(recording);
  const hinted = recording.quirks.AttrSizeHint ?? recording.quirks.AttrResolutionHint;
  if (axes[0].resolution === 0 && !hinted) {
    const message = `the kernel gives no resolution, so its size is only assumed to be ${sizeText(size)} mm`;
    return [
      finding('note', 'size', message, `If the speed feels wrong, AttrSizeHint fixes it. ${MEASURE_IT}`),
    ];
  }
  const { min, max } = PLAUSIBLE_TOUCHPAD;
  const tooSmall = size.width < min.width || size.height < min.height;
  const tooLarge = !touchpad.onTablet && (size.width > max.width || size.height > max.height);
  if (!tooSmall && !tooLarge) return [];
  const message = `it has the wrong size: no touchpad measures ${sizeText(size)} mm, ${effect}`;
  const advice = `The suggested fix assumes a width of ${USUAL_TOUCHPAD_WIDTH} mm. ${MEASURE_IT}`;
  const candidates = candidatesForSize(analysis, sizeByWidth(axes, USUAL_TOUCHPAD_WIDTH), advice);
  return [{ ...finding('problem', 'size', message), candidates }];
}
