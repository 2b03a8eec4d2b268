import { clamp } from '../../core/geometry.js';
import { Calibration } from '../../device/calibration.js';
import type { Settings } from '../../device/options.js';
import type { PositionAxes } from '../../device/traits.js';
import type { AxisInfo } from '../../evdev/description.js';
import { swapsXAndY } from '../generic/position-map.js';
import { percentOf } from './axes.js';

/** A tool may enter proximity outside the area by up to this fraction of the area's size. */
const AREA_MARGIN = 0.03;

function isWithinMargin({ min, max }: AxisInfo, value: number): boolean {
  const margin = Math.trunc(AREA_MARGIN * (max - min));
  return value >= min - margin && value <= max + margin;
}

/** Returns the section of an axis between two fractions of its range. */
function sectionOf(axis: AxisInfo, from: number, to: number): AxisInfo {
  return {
    ...axis,
    min: percentOf(axis.min, axis.max, from * 100),
    max: percentOf(axis.min, axis.max, to * 100),
  };
}

/** Crops the right or the bottom of an area, so that its width divided by its height is `ratio`. */
function cropped({ x, y }: PositionAxes, ratio: number): PositionAxes {
  const width = (x.max - x.min) / x.resolution;
  const height = (y.max - y.min) / y.resolution;
  if (width > height * ratio) return { x: sectionOf(x, 0, (height * ratio) / width), y };
  if (width < height * ratio) return { x, y: sectionOf(y, 0, width / ratio / height) };
  return { x, y };
}

/** Applies the left-handed mirroring, the calibration and then the tablet area to a tool's position. */
export class PositionTransform {
  /** `x` and `y` hold the result of `apply`, in device units. */
  x = 0;
  y = 0;
  /** The tablet area: the section of each axis that is in use. */
  area: PositionAxes;
  mirrored = false;
  readonly calibration: Calibration;
  #clamps = false;
  #ignoresOutside = false;
  readonly #axes: PositionAxes;

  constructor(axes: PositionAxes, matrix: readonly number[]) {
    this.#axes = axes;
    this.area = axes;
    this.calibration = new Calibration(axes, matrix);
  }

  setArea(settings: Settings): void {
    const { area, areaRatio } = settings;
    const [left, top, right, bottom] = area;
    const chosen = { x: sectionOf(this.#axes.x, left, right), y: sectionOf(this.#axes.y, top, bottom) };
    const hasRatio = areaRatio.length > 0;
    const [width, height] = swapsXAndY(settings) ? [...areaRatio].reverse() : areaRatio;
    this.area = hasRatio ? cropped(chosen, width / height) : chosen;
    this.#ignoresOutside = left > 0 || top > 0 || right < 1 || bottom < 1;
    this.#clamps = this.#ignoresOutside || hasRatio;
  }

  /**
   * Whether a tool that enters proximity at this position is reported. As in libinput, the test uses the
   * position before mirroring and calibration.
   */
  acceptsProximityIn(rawX: number, rawY: number): boolean {
    return !this.#ignoresOutside || (isWithinMargin(this.area.x, rawX) && isWithinMargin(this.area.y, rawY));
  }

  apply(rawX: number, rawY: number): void {
    const { calibration, area } = this;
    if (this.mirrored) {
      calibration.apply(
        this.#axes.x.max - (rawX - this.#axes.x.min),
        this.#axes.y.max - (rawY - this.#axes.y.min),
      );
    } else calibration.apply(rawX, rawY);
    this.x = this.#clamps ? clamp(calibration.x, area.x.min, area.x.max) : calibration.x;
    this.y = this.#clamps ? clamp(calibration.y, area.y.min, area.y.max) : calibration.y;
  }
}
