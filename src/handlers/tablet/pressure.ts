// Pressure thresholds and the pressure offset, as libinput calls them. The thresholds decide when the tip is
// down. The offset corrects for a worn tip, which reports pressure even while it is in the air.
import { clamp } from '../../core/geometry.js';
import type { Traits } from '../../device/traits.js';
import { Abs } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import { quirkUnless } from '../../quirks/usage.js';
import { percentOf } from './axes.js';

/** The default thresholds, in percent of the range. The tip goes down at `upper` and up at `lower`. */
const THRESHOLDS = { lower: 1, upper: 5 };
/** Pressure above this fraction of the range is never taken for a pressure offset. */
const MAX_OFFSET = 0.5;
/** At this percentage of the distance axis or more, the tool cannot be touching the tablet. */
const FAR_AWAY_PERCENT = 50;
/** Without a distance axis, the offset is decided after this many proximity-ins with pressure. */
const PROXIMITY_INS_TO_DECIDE = 3;

type OffsetResult = 'none' | 'accepted' | 'too-large';

export const isFullRange = ([low, high]: readonly number[]): boolean => low === 0 && high === 1;

const fractionOf = ({ min, max }: AxisInfo, value: number): number => (value - min) / (max - min);

/** The properties of a tablet's pressure axis, which are the same for all tools. */
export interface PressureSensor {
  readonly axis: AxisInfo;
  readonly distanceAxis: AxisInfo | null;
  /** The thresholds from the `AttrPressureRange` quirk, in device units. */
  readonly thresholds: { readonly low: number; readonly high: number } | null;
}

/** Returns null for a tablet without a pressure axis. */
export function pressureSensorOf({ codes, quirks }: Traits): PressureSensor | null {
  const hasPressure = codes.hasAbs(Abs.PRESSURE);
  const quirk = quirkUnless(quirks, 'AttrPressureRange', !hasPressure && 'it has no pressure axis');
  if (!hasPressure) return null;
  return {
    axis: codes.axis(Abs.PRESSURE),
    distanceAxis: codes.hasAbs(Abs.DISTANCE) ? codes.axis(Abs.DISTANCE) : null,
    thresholds: quirk && quirk.low < quirk.high ? quirk : null,
  };
}

/** The pressure thresholds and the pressure offset of one tool. */
export class ToolPressure {
  /** The thresholds in device units. The tip goes up at `lower` and down at `upper`. */
  lower = 0;
  upper = 1;
  /** The ends of the pressure range that is in use, in device units. */
  #bottom = 0;
  #top = 1;
  /** The pressure offset as a fraction of the axis, or null if there is none. */
  #offset: number | null = null;
  /** The lowest pressure seen so far, as a fraction of the axis. */
  #lowestSeen = 1;
  /**
   * How many more proximity-ins with pressure it takes until `#lowestSeen` decides the offset. It is 0 if
   * that has happened, or if the distance axis is used instead.
   */
  #proximityInsLeft: number;

  /** @param traits The traits of the first tablet that the tool is used on. */
  constructor({ codes }: Traits) {
    this.#proximityInsLeft = codes.hasAbs(Abs.DISTANCE) ? 0 : PROXIMITY_INS_TO_DECIDE;
  }

  get hasOffset(): boolean {
    return this.#offset !== null;
  }

  /** Converts a pressure from device units to the range 0 to 1. */
  normalize(pressure: number): number {
    return pressure <= this.lower ? 0 : clamp((pressure - this.lower) / (this.#top - this.lower), 0, 1);
  }

  /** As in libinput, no offset is ever detected again once the tool has had a custom pressure range. */
  disableOffsetDetection(): void {
    this.#offset = 0;
  }

  /**
   * Computes the thresholds when the tool enters proximity.
   *
   * @param custom A custom range has been requested, even if it is not in effect yet. It replaces the offset.
   */
  computeThresholds({ axis, thresholds }: PressureSensor, range: readonly number[], custom: boolean): void {
    this.#bottom = percentOf(axis.min, axis.max, range[0] * 100);
    this.#top = percentOf(axis.min, axis.max, range[1] * 100);
    const fromQuirk = isFullRange(range) ? thresholds : null;
    this.lower = fromQuirk?.low ?? percentOf(this.#bottom, this.#top, THRESHOLDS.lower);
    this.upper = fromQuirk?.high ?? percentOf(this.#bottom, this.#top, THRESHOLDS.upper);
    if (!custom && this.#offset !== null) this.#setOffset(this.#offset);
  }

  /** Tracks the lowest pressure, and reduces the offset if the pressure falls below it. */
  trackLowest({ axis }: PressureSensor, pressure: number): void {
    // This runs for every frame, and most tools have no offset and are no longer being tested for one.
    if (this.#offset === null && this.#proximityInsLeft === 0) return;
    const fraction = fractionOf(axis, pressure);
    if (this.#offset === null) this.#lowestSeen = Math.min(this.#lowestSeen, fraction);
    else if (fraction < this.#offset) this.#setOffset(fraction);
  }

  /** Tests for a pressure offset. Call it when a tool without an offset enters proximity. */
  detectOffset({ axis, distanceAxis }: PressureSensor, pressure: number, distance: number): OffsetResult {
    if (pressure <= axis.min) return 'none';
    if (distanceAxis) {
      const farAway = distance >= percentOf(distanceAxis.min, distanceAxis.max, FAR_AWAY_PERCENT);
      if (farAway) return this.#acceptOffset(fractionOf(axis, pressure));
    } else if (this.#proximityInsLeft > 0) {
      this.#proximityInsLeft--;
      const neverZero = Math.trunc((axis.max - axis.min) * this.#lowestSeen + axis.min) > axis.min;
      if (this.#proximityInsLeft === 0 && neverZero) return this.#acceptOffset(this.#lowestSeen);
    }
    return 'none';
  }

  #acceptOffset(offset: number): OffsetResult {
    if (offset > MAX_OFFSET) return 'too-large';
    this.#setOffset(offset);
    return 'accepted';
  }

  /** Shifts both thresholds, so that the lower one is at the offset. */
  #setOffset(offset: number): void {
    const lower = Math.trunc((this.#top - this.#bottom) * offset + this.#bottom);
    this.#offset = offset;
    this.upper += lower - this.lower;
    this.lower = lower;
  }
}
