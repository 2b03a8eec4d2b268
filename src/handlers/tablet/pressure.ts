import { clamp } from '../../core/geometry.js';
import type { Traits } from '../../device/traits.js';
import { Abs } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import { percentOf } from './axes.js';

/** In percent of the range: the tip goes down at the upper threshold and up at the lower. */
const THRESHOLDS = { lower: 1, upper: 5 };
const LARGEST_OFFSET = 0.5;
const FAR_AWAY_PERCENT = 50;
/** Without a distance axis, an offset is decided on after this many visits. */
const VISITS_TO_DECIDE = 3;

export const isFullRange = (range: readonly number[]): boolean => range[0] === 0 && range[1] === 1;

/** The pressure thresholds of one tool, and the offset of its tip if that is worn and never reads zero. */
export class PressureScale {
  lower = 0;
  upper = 1;
  private bottom = 0;
  private top = 1;
  /** As a part of the axis; null if there is none. */
  private offset: number | null = null;
  private lightest = 1;
  private visitsLeft: number;

  constructor({ codes }: Traits) {
    this.visitsLeft = codes.hasAbs(Abs.DISTANCE) ? 0 : VISITS_TO_DECIDE;
  }

  normalize(pressure: number): number {
    return pressure <= this.lower ? 0 : clamp((pressure - this.lower) / (this.top - this.lower), 0, 1);
  }

  /** @param custom A range has been asked for, even if it is not yet in effect. */
  enter({ codes, quirks }: Traits, range: readonly number[], custom: boolean): void {
    const { min, max } = codes.axis(Abs.PRESSURE);
    [this.bottom, this.top] = range.map((part) => percentOf(min, max, part * 100));
    const quirk = isFullRange(range) ? quirks.AttrPressureRange : undefined;
    const given = quirk && quirk.low < quirk.high ? quirk : undefined;
    this.lower = given?.low ?? percentOf(this.bottom, this.top, THRESHOLDS.lower);
    this.upper = given?.high ?? percentOf(this.bottom, this.top, THRESHOLDS.upper);
    if (custom) [this.offset, this.visitsLeft] = [0, 0];
    else if (this.offset !== null) this.setOffset(this.offset);
  }

  /** An offset can only be as large as the lightest pressure seen. */
  observe(axis: AxisInfo, pressure: number): void {
    if (this.offset === null && this.visitsLeft === 0) return;
    const part = (pressure - axis.min) / (axis.max - axis.min);
    if (this.offset === null) this.lightest = Math.min(this.lightest, part);
    else if (part < this.offset) this.setOffset(part);
  }

  /** Call as the tool comes near. Returns whether it has now turned out to be worn. */
  detectOffset({ codes }: Traits, pressure: number, distance: number): boolean {
    const { min, max } = codes.axis(Abs.PRESSURE);
    if (this.offset !== null || pressure <= min) return false;
    let part = (pressure - min) / (max - min);
    if (codes.hasAbs(Abs.DISTANCE)) {
      const range = codes.axis(Abs.DISTANCE);
      if (distance < percentOf(range.min, range.max, FAR_AWAY_PERCENT)) return false;
    } else {
      if (this.visitsLeft === 0 || --this.visitsLeft > 0) return false;
      part = this.lightest;
      if (Math.trunc((max - min) * part + min) <= min) return false;
    }
    if (part <= LARGEST_OFFSET) this.setOffset(part);
    return part <= LARGEST_OFFSET;
  }

  private setOffset(offset: number): void {
    const lower = Math.trunc((this.top - this.bottom) * offset + this.bottom);
    this.offset = offset;
    this.upper += lower - this.lower;
    this.lower = lower;
  }
}
