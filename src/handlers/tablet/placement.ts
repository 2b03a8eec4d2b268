import { clamp } from '../../core/geometry.js';
import { Calibration } from '../../device/calibration.js';
import type { Settings } from '../../device/options.js';
import type { PositionAxes } from '../../device/traits.js';
import type { AxisInfo } from '../../evdev/description.js';
import { percentOf } from './axes.js';

/** A tool may come near this part of the area's size outside it. */
const AREA_MARGIN = 0.03;

/** Where on the tablet a position counts as: after mirroring, calibration and the area. */
export class Placement {
  /** The result of `place`. */
  x = 0;
  y = 0;
  area: PositionAxes;
  mirrored = false;
  readonly calibration: Calibration;
  private clamps = false;
  private ignoresOutside = false;

  constructor(
    private readonly axes: PositionAxes,
    matrix: readonly number[],
  ) {
    this.area = axes;
    this.calibration = new Calibration(axes, matrix);
  }

  setArea({ area, areaRatio }: Settings): void {
    const part = (axis: AxisInfo, from: number, to: number): AxisInfo => ({
      ...axis,
      min: percentOf(axis.min, axis.max, from * 100),
      max: percentOf(axis.min, axis.max, to * 100),
    });
    let [x, y] = [part(this.axes.x, area[0], area[2]), part(this.axes.y, area[1], area[3])];
    if (areaRatio.length > 0) {
      const excess =
        (x.max - x.min) / x.resolution / areaRatio[0] / ((y.max - y.min) / y.resolution / areaRatio[1]) || 1;
      [x, y] = [part(x, 0, Math.min(1, 1 / excess)), part(y, 0, Math.min(1, excess))];
    }
    this.area = { x, y };
    this.ignoresOutside = area.some((edge, index) => edge !== (index < 2 ? 0 : 1));
    this.clamps = this.ignoresOutside || areaRatio.length > 0;
  }

  admits(rawX: number, rawY: number): boolean {
    const near = ({ min, max }: AxisInfo, value: number): boolean =>
      Math.abs(value - clamp(value, min, max)) <= Math.trunc(AREA_MARGIN * (max - min));
    return !this.ignoresOutside || (near(this.area.x, rawX) && near(this.area.y, rawY));
  }

  place(rawX: number, rawY: number): void {
    const { calibration, axes, area } = this;
    if (this.mirrored) calibration.apply(axes.x.max - (rawX - axes.x.min), axes.y.max - (rawY - axes.y.min));
    else calibration.apply(rawX, rawY);
    this.x = this.clamps ? clamp(calibration.x, area.x.min, area.x.max) : calibration.x;
    this.y = this.clamps ? clamp(calibration.y, area.y.min, area.y.max) : calibration.y;
  }
}
