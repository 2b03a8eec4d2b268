// The doctor's check for a pointer that moves while the finger, pen or mouse rests.
import { MS } from '../../core/timers.js';
import { hasTouchPositions } from '../../device/axes.js';
import type { Traits } from '../../device/traits.js';
import { median } from '../thresholds.js';
import type { DeviceAnalysis } from './analysis.js';
import type { Change } from './change.js';
import { counted, finding } from './finding.js';
import { extentOf, type Sample } from './kernel-input.js';
import { firstIndex, moment, overlapsAny, type Period } from './period.js';
import type { Symptom } from './remedies.js';
import type { ReplayResult } from './replay.js';
import { spanOf } from './size.js';

/** A finger that stays within a square of one of these sizes, in mm, may be at rest. */
const MAX_SPREADS = [4, 12];
/** Noise whose usual step is smaller than this, in mm, is too small to notice. */
const MIN_STEP = 0.15;
/** Noise turns back at this fraction of its steps or more, over at least MIN_STEPS. No hand does that. */
const REVERSAL_FRACTION = 0.4;
const MIN_STEPS = 15;
/** The fewest motion events that are a problem, and the fraction of them that a remedy may leave. */
const MIN_MOTIONS = 10;
const REMAINING_FRACTION = 0.15;
/** The width in mm to assume for a screen without a size, and the distance for one count of a mouse. */
const USUAL_SCREEN_WIDTH = 250;
const MM_PER_COUNT = 0.25;
/** The values of the fuzz to try, as multiples of the spread. A touchscreen uses only half of its fuzz. */
const FUZZ_FACTORS = [1, 1.5, 2, 3];
/** Motion is deliberate if the position leaves the noise within this time before or after it. */
const DELIBERATE_WITHIN = 150 * MS;

/** A period in which the position changes only by noise. */
interface Rest extends Period {
  /** The width or the height of the noise in mm, whichever is larger. */
  readonly spread: number;
}

function unitsPerMm({ position, size, relative }: Traits): [x: number, y: number] {
  if (relative || !position) return [1 / MM_PER_COUNT, 1 / MM_PER_COUNT];
  if (size) return [position.x.resolution, position.y.resolution];
  return [spanOf(position.x) / USUAL_SCREEN_WIDTH, spanOf(position.y) / USUAL_SCREEN_WIDTH];
}

/** Splits a track into parts, each of which stays within a square of this size. */
function smallParts(track: readonly Sample[], size: number): Sample[][] {
  const parts: Sample[][] = [];
  let [left, right, top, bottom] = [-Infinity, Infinity, 0, 0];
  for (const sample of track) {
    const { x, y } = sample;
    [left, right, top, bottom] = [
      Math.min(left, x),
      Math.max(right, x),
      Math.min(top, y),
      Math.max(bottom, y),
    ];
    if (Math.max(right - left, bottom - top) > size) {
      [left, right, top, bottom] = [x, x, y, y];
      parts.push([]);
    }
    parts.at(-1)!.push(sample);
  }
  return parts;
}

const centreOf = (samples: readonly Sample[]): number[] =>
  (['x', 'y'] as const).map((axis) => median(samples.map((sample) => sample[axis])));

function restIn(part: readonly Sample[]): Rest[] {
  const steps = part.slice(1).map(({ x, y }, index) => ({ x: x - part[index].x, y: y - part[index].y }));
  const turnsBack = steps.slice(1).map(({ x, y }, index) => x * steps[index].x + y * steps[index].y < 0);
  // The finger may still be arriving before its first reversal, and leaving after its last.
  const [first, last] = [turnsBack.indexOf(true), turnsBack.lastIndexOf(true)];
  const count = last - first;
  if (count < MIN_STEPS || turnsBack.filter(Boolean).length < count * REVERSAL_FRACTION) return [];
  const samples = part.slice(first + 1, last + 2);
  const step = median(steps.slice(first + 1, last + 1).map(({ x, y }) => Math.hypot(x, y)));
  const [from, to] = [centreOf(samples.slice(0, count >> 1)), centreOf(samples.slice(count >> 1))];
  const drifts = Math.hypot(to[0] - from[0], to[1] - from[1]) > step;
  if (step < MIN_STEP || drifts) return [];
  return [{ start: samples[0].time, end: samples.at(-1)!.time, spread: Math.max(...extentOf(samples)) }];
}

/** The small square separates noise better from slow motion, so the large one must find much more to win. */
function restsIn(tracks: readonly Sample[][]): Rest[] {
  const [small, large] = MAX_SPREADS.map((size) =>
    tracks.flatMap((track) => smallParts(track, size)).flatMap(restIn),
  );
  const durationOf = (rests: readonly Rest[]): number =>
    rests.reduce((sum, { start, end }) => sum + end - start, 0);
  return durationOf(large) > 2 * durationOf(small) ? large : small;
}

/** Returns why a fuzz cannot help on this kind of device, if that is so. */
function whyNoFuzz({ relative, capabilities, codes }: Traits): string | undefined {
  if (relative) return 'A mouse has no fuzz. Clean its sensor, or try another surface.';
  if (!capabilities.includes('touch') || hasTouchPositions(codes)) return undefined;
  return "A fuzz has no effect on a single-touch screen: libinput's udev rules take it out of the kernel, and only multitouch screens get hysteresis instead. A frame filter or a plugin can smooth the position.";
}

export function checkJitter({ input, baseline }: DeviceAnalysis): Symptom[] {
  const traits = baseline.traits!;
  const [perX, perY] = unitsPerMm(traits);
  // With several fingers down, motion may come from another one.
  const alone = input.contacts.flatMap(({ tracks, fingers }) => (fingers === 1 ? tracks : []));
  const tracks = (input.hasPen || traits.relative || alone.length === 0 ? input.movements : alone).map(
    (track) => track.map(({ time, x, y }) => ({ time, x: x / perX, y: y / perY })),
  );
  const rests = restsIn(tracks);
  const motionsAtRest = ({ motions }: ReplayResult): number =>
    motions.filter((time) => overlapsAny(rests, moment(time))).length;
  const before = motionsAtRest(baseline);
  if (before < MIN_MOTIONS) return [];

  const spread = rests.reduce((max, rest) => Math.max(max, rest.spread), 0);
  const samples = tracks.flat();
  const isUnwantedMotion = (time: number): boolean => {
    const [from, to] = [time - DELIBERATE_WITHIN, time + DELIBERATE_WITHIN].map((limit) =>
      firstIndex(samples, (sample) => sample.time > limit),
    );
    const isStill = to > from && Math.max(...extentOf(samples.slice(from, to))) <= spread * 1.25;
    return isStill || overlapsAny(rests, moment(time));
  };
  const withFuzz = (factor: number): Change => ({
    axes: [{ fuzz: Math.round(spread * factor * perX) }, { fuzz: Math.round(spread * factor * perY) }],
  });
  const outcomeOf = (result: ReplayResult): string | false =>
    motionsAtRest(result) <= before * REMAINING_FRACTION &&
    `${counted(motionsAtRest(result), 'motion event')} at rest instead of ${before}`;
  const amount = traits.size ? `${spread.toFixed(1)} mm` : counted(Math.round(spread * perX), 'unit');
  const message = `it jitters: at rest, its position varies by ${amount}, which gives ${before} motion events`;
  const advice = whyNoFuzz(traits);
  const changes = advice ? [] : [FUZZ_FACTORS.map(withFuzz)];
  return [
    {
      ...finding('problem', 'jitter', message, advice),
      candidates: { cause: 'axes', changes, outcomeOf, isUnwantedMotion },
    },
  ];
}
