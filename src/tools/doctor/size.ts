// Devices whose size is wrong or unknown, and those that the engine does not take.
import { Log } from '../../core/log.js';
import { classify } from '../../device/classify.js';
import type { Size } from '../../device/device.js';
import { Rejection } from '../../device/traits.js';
import { UNIT_AXIS } from '../../evdev/code-set.js';
import { Abs, Ev } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import type { TabletDatabase } from '../../wacom/model.js';
import type { Examination } from './examination.js';
import { finding, quirksChange, type AxisRange, type Change, type Finding, type Remedy } from './finding.js';
import { eventsOfType } from './raw.js';
import { withLines, type Sample } from './trial.js';

/** In mm. The touch surface of a tablet may be larger. */
const PLAUSIBLE_PAD = { least: { width: 35, height: 20 }, most: { width: 200, height: 150 } };
/** What is assumed for lack of a ruler, in mm. */
const USUAL_PAD_WIDTH = 100;
const USUAL_TABLET_WIDTH = 150;
/** A ruler and the kernel may differ by this part. */
const TOLERANCE = 0.1;
/** Many sound pads report a little past their range. This is the part of the range that is too much. */
const MOST_OVERSHOOT = 0.2;
const MOST_REPAIRS = 8;
const MEASURE_IT = 'Measure it with a ruler, and give that as --size WIDTHxHEIGHT in mm.';
const NO_TABLETS: TabletDatabase = { findTablet: () => null, findStylus: () => null };

type Axes = readonly [x: AxisInfo, y: AxisInfo];

const sizeText = ({ width, height }: Size): string => `${Math.round(width)}x${Math.round(height)}`;
const spanOf = ({ min, max }: AxisRange): number => max - min;

/** The axes that the engine takes positions from, as the kernel gives them. */
function positionAxes({ info: { axes } }: Sample): Axes {
  const first = axes[Abs.MT_POSITION_X] && axes[Abs.MT_POSITION_Y] ? Abs.MT_POSITION_X : Abs.X;
  return [axes[first] ?? UNIT_AXIS, axes[first + 1] ?? UNIT_AXIS];
}

/** With units that are as long one way as the other. */
const sizeByWidth = ([x, y]: Axes, width: number): Size => ({
  width,
  height: Math.max(1, (width * spanOf(y)) / spanOf(x)),
});

function changeOfSize(axes: Axes, size: Size): Change {
  if (axes[0].resolution === 0) return quirksChange(`AttrSizeHint=${sizeText(size)}`);
  const fit = ({ min, max }: AxisInfo, mm: number): AxisRange => ({
    min,
    max,
    resolution: Math.max(1, Math.round((max - min) / mm)),
  });
  return { kind: 'hwdb', axes: [fit(axes[0], size.width), fit(axes[1], size.height)] };
}

const agree = (a: Size, b: Size): boolean =>
  Math.abs(a.width / b.width - 1) <= TOLERANCE && Math.abs(a.height / b.height - 1) <= TOLERANCE;

function resize(examination: Examination, size: Size): Remedy[] {
  return examination.firstThatHelps([changeOfSize(positionAxes(examination.sample), size)], ({ traits }) => {
    const now = traits?.size;
    return now && agree(now, size) ? `it measures ${sizeText(now)} mm` : false;
  });
}

export function checkSize(examination: Examination): Finding[] {
  const { sample, asItIs, options } = examination;
  const { size, touchpad } = asItIs.traits!;
  if (!size) return [];
  const effect = 'which upsets its speed and every distance';
  if (options.size) {
    if (agree(size, options.size)) return [];
    const message = `it has the wrong size, ${sizeText(size)} mm for ${sizeText(options.size)}, ${effect}`;
    return [{ ...finding('problem', 'size', message), remedies: resize(examination, options.size) }];
  }
  if (!touchpad) return [];
  const axes = positionAxes(sample);
  const hinted = sample.quirks.AttrSizeHint ?? sample.quirks.AttrResolutionHint;
  if (axes[0].resolution === 0 && !hinted) {
    const message = `the kernel gives no resolution, so its size is only assumed to be ${sizeText(size)} mm`;
    return [
      finding('note', 'size', message, `If the speed feels wrong, AttrSizeHint mends it. ${MEASURE_IT}`),
    ];
  }
  const { least, most } = PLAUSIBLE_PAD;
  const tooSmall = size.width < least.width || size.height < least.height;
  const tooLarge = !touchpad.onTablet && (size.width > most.width || size.height > most.height);
  if (!tooSmall && !tooLarge) return [];
  const message = `it has the wrong size: no touchpad measures ${sizeText(size)} mm, ${effect}`;
  const advice = `The remedy assumes a width of ${USUAL_PAD_WIDTH} mm. ${MEASURE_IT}`;
  const remedies = resize(examination, sizeByWidth(axes, USUAL_PAD_WIDTH));
  return [{ ...finding('problem', 'size', message, advice), remedies }];
}

/** An axis, widened to the values that were seen on it. */
function rangeSeen({ info, events }: Sample, index: number, axis: AxisInfo): AxisRange {
  const code = (info.axes[Abs.MT_POSITION_X] ? Abs.MT_POSITION_X : Abs.X) + index;
  let { min, max } = axis;
  for (const { code: each, value } of eventsOfType(events, Ev.ABS)) {
    // Some pads report 0 as a finger lifts.
    if (each !== code || value === 0) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return { min, max, resolution: axis.resolution };
}

export function checkRange(examination: Examination): Finding[] {
  const { sample } = examination;
  const axes = positionAxes(sample);
  const seen = [rangeSeen(sample, 0, axes[0]), rangeSeen(sample, 1, axes[1])] as const;
  const overshoots = (index: number): boolean =>
    Math.max(axes[index].min - seen[index].min, seen[index].max - axes[index].max) >
    spanOf(axes[index]) * MOST_OVERSHOOT;
  const wrong = [0, 1].filter(overshoots);
  if (wrong.length === 0) return [];
  const ranges = wrong.map(
    (index) =>
      `${'xy'[index]} goes from ${seen[index].min} to ${seen[index].max}, not ${axes[index].min} to ${axes[index].max}`,
  );
  const remedies = examination.firstThatHelps([{ kind: 'hwdb', axes: seen }], ({ traits }) =>
    traits?.size ? `every touch is on the pad, which measures ${sizeText(traits.size)} mm` : false,
  );
  const message = `it has the wrong size, so its edges and buttons are misplaced: ${ranges.join('; ')}`;
  const advice =
    '"evseat measure touchpad-size" finds the whole range, if these touches did not reach every edge.';
  return [{ ...finding('problem', 'size', message, advice), remedies }];
}

/** The quirk that the engine names for a device that it rejects. */
function quirkNamedFor(sample: Sample, lines: readonly string[]): string | undefined {
  try {
    classify(sample.info, withLines(sample.quirks, lines), NO_TABLETS, new Log(() => {}, 'error'));
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return error.remedy;
  }
  return undefined;
}

export function checkLeftOut(examination: Examination): Finding[] {
  const { sample, asItIs, options } = examination;
  const { reason, explanation } = asItIs.excluded!;
  const lines: string[] = [];
  // Mending one fault can bring the next to light.
  while (reason === 'unusable' && lines.length < MOST_REPAIRS) {
    const quirk = quirkNamedFor(sample, lines);
    if (!quirk) break;
    const size = (): Size => options.size ?? sizeByWidth(positionAxes(sample), USUAL_TABLET_WIDTH);
    lines.push(quirk === 'AttrSizeHint' ? `AttrSizeHint=${sizeText(size())}` : quirk);
  }
  const remedies = examination.firstThatHelps(
    lines.length > 0 ? [quirksChange(...lines)] : [],
    ({ traits }) => traits !== null && `it is taken, as ${traits.capabilities.join(' and ')}`,
  );
  const guessed = !options.size && lines.some((line) => line.startsWith('AttrSizeHint'));
  const advice = guessed
    ? `The remedy assumes a width of ${USUAL_TABLET_WIDTH} mm. ${MEASURE_IT}`
    : undefined;
  // Joysticks, sensors and the like are left out by design.
  const severity = lines.length > 0 || reason === 'ignored' ? 'problem' : 'note';
  return [{ ...finding(severity, 'left-out', `it is left out: ${explanation}`, advice), remedies }];
}
