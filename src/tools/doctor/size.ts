// The doctor's checks for devices whose size is wrong or unknown, and for devices that the engine excludes.
import { Log } from '../../core/log.js';
import { classify } from '../../device/classify.js';
import type { DeviceSize } from '../../device/device.js';
import { UnusableDeviceError } from '../../device/traits.js';
import { UNIT_AXIS } from '../../evdev/code-set.js';
import { Abs, Ev } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import type { TabletDatabase } from '../../wacom/model.js';
import type { DeviceAnalysis } from './analysis.js';
import { finding, quirksChange, type AxisRange, type Change, type Finding, type Remedy } from './finding.js';
import { eventsOfType } from './raw.js';
import { withLines, type DeviceRecording } from './replay.js';

/** The range of plausible touchpad sizes, in mm. The touch surface of a tablet may be larger. */
const PLAUSIBLE_TOUCHPAD = { min: { width: 35, height: 20 }, max: { width: 200, height: 150 } };
/** The widths to assume if the user has not measured the device, in mm. */
const USUAL_TOUCHPAD_WIDTH = 100;
const USUAL_TABLET_WIDTH = 150;
/** The fraction by which the measured size may differ from the size that the kernel reports. */
const TOLERANCE = 0.1;
/**
 * Many healthy touchpads report positions slightly outside their range. More than this fraction of the range
 * is a problem.
 */
const MAX_OVERSHOOT = 0.2;
/** The most quirks that are combined to make an excluded device usable. */
const MAX_QUIRKS = 8;
const MEASURE_IT = 'Measure it with a ruler, and give that as --size WIDTHxHEIGHT in mm.';
const NO_TABLETS: TabletDatabase = { findTablet: () => null, findStylus: () => null };

type Axes = readonly [x: AxisInfo, y: AxisInfo];

const sizeText = ({ width, height }: DeviceSize): string => `${Math.round(width)}x${Math.round(height)}`;
const spanOf = ({ min, max }: AxisRange): number => max - min;

/** Returns the axes that the engine reads positions from, as the kernel describes them. */
function positionAxes({ info: { axes } }: DeviceRecording): Axes {
  const first = axes[Abs.MT_POSITION_X] && axes[Abs.MT_POSITION_Y] ? Abs.MT_POSITION_X : Abs.X;
  return [axes[first] ?? UNIT_AXIS, axes[first + 1] ?? UNIT_AXIS];
}

/** Returns the size for a given width, assuming that both axes have the same resolution. */
const sizeByWidth = ([x, y]: Axes, width: number): DeviceSize => ({
  width,
  height: Math.max(1, (width * spanOf(y)) / spanOf(x)),
});

/** Returns a size hint if the kernel reports no resolution, and otherwise an hwdb entry that corrects it. */
function changeOfSize(axes: Axes, size: DeviceSize): Change {
  if (axes[0].resolution === 0) return quirksChange(`AttrSizeHint=${sizeText(size)}`);
  const fit = ({ min, max }: AxisInfo, mm: number): AxisRange => ({
    min,
    max,
    resolution: Math.max(1, Math.round((max - min) / mm)),
  });
  return { kind: 'hwdb', axes: [fit(axes[0], size.width), fit(axes[1], size.height)] };
}

const sizesAgree = (a: DeviceSize, b: DeviceSize): boolean =>
  Math.abs(a.width / b.width - 1) <= TOLERANCE && Math.abs(a.height / b.height - 1) <= TOLERANCE;

function findSizeRemedy(analysis: DeviceAnalysis, size: DeviceSize): Remedy[] {
  return analysis.findRemedy([changeOfSize(positionAxes(analysis.recording), size)], ({ traits }) => {
    const now = traits?.size;
    return now && sizesAgree(now, size) ? `it measures ${sizeText(now)} mm` : false;
  });
}

export function checkSize(analysis: DeviceAnalysis): Finding[] {
  const { recording, baseline, options } = analysis;
  const { size, touchpad } = baseline.traits!;
  if (!size) return [];
  const effect = 'which affects its speed and every distance threshold';
  if (options.size) {
    if (sizesAgree(size, options.size)) return [];
    const message = `it has the wrong size, ${sizeText(size)} mm instead of ${sizeText(options.size)}, ${effect}`;
    return [{ ...finding('problem', 'size', message), remedies: findSizeRemedy(analysis, options.size) }];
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
  const remedies = findSizeRemedy(analysis, sizeByWidth(axes, USUAL_TOUCHPAD_WIDTH));
  return [{ ...finding('problem', 'size', message, advice), remedies }];
}

/** Returns an axis's range, widened to include all values in the recording. */
function rangeSeen({ info, events }: DeviceRecording, index: number, axis: AxisInfo): AxisRange {
  const code = (info.axes[Abs.MT_POSITION_X] ? Abs.MT_POSITION_X : Abs.X) + index;
  let { min, max } = axis;
  for (const { code: each, value } of eventsOfType(events, Ev.ABS)) {
    // Some touchpads report 0 when a finger is lifted.
    if (each !== code || value === 0) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return { min, max, resolution: axis.resolution };
}

export function checkRange(analysis: DeviceAnalysis): Finding[] {
  const { recording } = analysis;
  const axes = positionAxes(recording);
  const seen = [rangeSeen(recording, 0, axes[0]), rangeSeen(recording, 1, axes[1])] as const;
  const overshoots = (index: number): boolean =>
    Math.max(axes[index].min - seen[index].min, seen[index].max - axes[index].max) >
    spanOf(axes[index]) * MAX_OVERSHOOT;
  const wrong = [0, 1].filter(overshoots);
  if (wrong.length === 0) return [];
  const ranges = wrong.map(
    (index) =>
      `${'xy'[index]} goes from ${seen[index].min} to ${seen[index].max}, not ${axes[index].min} to ${axes[index].max}`,
  );
  const remedies = analysis.findRemedy([{ kind: 'hwdb', axes: seen }], ({ traits }) =>
    traits?.size ? `every touch is on the touchpad, which measures ${sizeText(traits.size)} mm` : false,
  );
  const message = `it has the wrong size, so its edges and buttons are misplaced: ${ranges.join('; ')}`;
  const advice =
    '"evseat measure touchpad-size" finds the whole range, if these touches did not reach every edge.';
  return [{ ...finding('problem', 'size', message, advice), remedies }];
}

/**
 * Returns the quirk that the engine suggests when it rejects the device with these extra quirks lines, if
 * any.
 */
function suggestedQuirk(recording: DeviceRecording, lines: readonly string[]): string | undefined {
  try {
    classify(recording.info, withLines(recording.quirks, lines), NO_TABLETS, new Log(() => {}, 'error'));
  } catch (error) {
    if (!(error instanceof UnusableDeviceError)) throw error;
    return error.suggestedQuirk;
  }
  return undefined;
}

export function checkLeftOut(analysis: DeviceAnalysis): Finding[] {
  const { recording, baseline, options } = analysis;
  const { reason, explanation } = baseline.excluded!;
  const lines: string[] = [];
  // Fixing one error can reveal the next.
  while (reason === 'unusable' && lines.length < MAX_QUIRKS) {
    const quirk = suggestedQuirk(recording, lines);
    if (!quirk) break;
    const size = (): DeviceSize => options.size ?? sizeByWidth(positionAxes(recording), USUAL_TABLET_WIDTH);
    lines.push(quirk === 'AttrSizeHint' ? `AttrSizeHint=${sizeText(size())}` : quirk);
  }
  const remedies = analysis.findRemedy(
    lines.length > 0 ? [quirksChange(...lines)] : [],
    ({ traits }) => traits !== null && `it is accepted, as ${traits.capabilities.join(' and ')}`,
  );
  const guessed =
    remedies.length > 0 && !options.size && lines.some((line) => line.startsWith('AttrSizeHint'));
  const advice = guessed
    ? `The suggested fix assumes a width of ${USUAL_TABLET_WIDTH} mm. ${MEASURE_IT}`
    : undefined;
  // Joysticks, sensors and similar devices are excluded on purpose, so they only get a note.
  const severity = lines.length > 0 || reason === 'ignored' ? 'problem' : 'note';
  return [{ ...finding(severity, 'left-out', `it is left out: ${explanation}`, advice), remedies }];
}
