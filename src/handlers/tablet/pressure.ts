import { clamp } from '../../core/geometry.js';
import type { Traits } from '../../device/traits.js';
import { Abs } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import { quirkUnless } from '../../quirks/usage.js';
import { percentOf } from './axes.js';

/** In percent of the range: the tip goes down at the upper threshold and up at the lower. */
const THRESHOLDS = { lower: 1, upper: 5 };
/** More pressure in the air than this part of the range is no wear. */
const LARGEST_OFFSET = 0.5;
/** From this much of the distance axis on, a tool cannot be touching. */
const FAR_AWAY_PERCENT = 50;
/** Without a distance axis, an offset is decided on after this many visits. */
const VISITS_TO_DECIDE = 3;

export const isFullRange = ([low, high]: readonly number[]): boolean => low === 0 && high === 1;

const fractionOf = ({ min, max }: AxisInfo, value: number): number => (value - min) / (max - min);

/** What a tablet with pressure knows, whatever the tool. */
export interface PressureSensor {
  readonly axis: AxisInfo;
  readonly distanceAxis: AxisInfo | null;
  /** The thresholds from its quirk, in device units. */
  readonly thresholds: { readonly low: number; readonly high: number } | null;
}

/** Null for a tablet without pressure. */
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

/** The pressure thresholds of one tool, and the offset of its tip if that is worn and never reads zero. */
export class PressureScale {
  /** The tip goes up at `lower` and down at `upper`. In device units. */
  lower = 0;
  upper = 1;
  /** The ends of the range that is in use, in device units. */
  #bottom = 0;
  #top = 1;
  /** As a part of the axis; null if there is none. */
  #offset: number | null = null;
  /** The least pressure so far, as a part of the axis. */
  #lightest = 1;
  /** Visits with pressure in the air until `lightest` decides on the offset; 0 if it never will. */
  #visitsLeft: number;

  /** @param traits Those of the first tablet that the tool is seen on. */
  constructor({ codes }: Traits) {
    this.#visitsLeft = codes.hasAbs(Abs.DISTANCE) ? 0 : VISITS_TO_DECIDE;
  }

  get hasOffset(): boolean {
    return this.#offset !== null;
  }

  /** From device units to 0 to 1. */
  normalize(pressure: number): number {
    return pressure <= this.lower ? 0 : clamp((pressure - this.lower) / (this.#top - this.lower), 0, 1);
  }

  /** As in libinput, a tool that has once been given a range of its own never counts as worn again. */
  ruleOutWear(): void {
    this.#offset = 0;
  }

  /**
   * Sets the thresholds for a visit.
   * @param custom A range has been asked for, even if it is not yet in effect. It takes the offset's place.
   */
  enter({ axis, thresholds }: PressureSensor, range: readonly number[], custom: boolean): void {
    this.#bottom = percentOf(axis.min, axis.max, range[0] * 100);
    this.#top = percentOf(axis.min, axis.max, range[1] * 100);
    const given = isFullRange(range) ? thresholds : null;
    this.lower = given?.low ?? percentOf(this.#bottom, this.#top, THRESHOLDS.lower);
    this.upper = given?.high ?? percentOf(this.#bottom, this.#top, THRESHOLDS.upper);
    if (!custom && this.#offset !== null) this.#setOffset(this.#offset);
  }

  /** An offset can only be as large as the lightest pressure seen. */
  observe({ axis }: PressureSensor, pressure: number): void {
    // Most tools are past both uses, and this runs for every frame.
    if (this.#offset === null && this.#visitsLeft === 0) return;
    const part = fractionOf(axis, pressure);
    if (this.#offset === null) this.#lightest = Math.min(this.#lightest, part);
    else if (part < this.#offset) this.#setOffset(part);
  }

  /** Call as a tool that is not known to be worn comes near. */
  lookForWear({ axis, distanceAxis }: PressureSensor, pressure: number, distance: number): void {
    if (pressure <= axis.min) return;
    if (distanceAxis) {
      const farAway = distance >= percentOf(distanceAxis.min, distanceAxis.max, FAR_AWAY_PERCENT);
      if (farAway) this.#acceptOffset(fractionOf(axis, pressure));
    } else if (this.#visitsLeft > 0) {
      this.#visitsLeft--;
      const neverFree = Math.trunc((axis.max - axis.min) * this.#lightest + axis.min) > axis.min;
      if (this.#visitsLeft === 0 && neverFree) this.#acceptOffset(this.#lightest);
    }
  }

  #acceptOffset(offset: number): void {
    if (offset <= LARGEST_OFFSET) this.#setOffset(offset);
  }

  /** Moves both thresholds, so that the lower one is at the offset. */
  #setOffset(offset: number): void {
    const lower = Math.trunc((this.#top - this.#bottom) * offset + this.#bottom);
    this.#offset = offset;
    this.upper += lower - this.lower;
    this.lower = lower;
  }
}
