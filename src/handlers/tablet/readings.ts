import { clamp, DEGREES_PER_RADIAN } from '../../core/geometry.js';
import { times } from '../../core/lists.js';
import { rangeOf } from '../../evdev/code-set.js';
import { Abs } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import type { HandlerContext } from '../handler.js';
import { isPuck } from './abilities.js';
import { Axis, PEN_PIXELS_PER_MM, PUCK_PIXELS_PER_MM } from './axes.js';
import { Placement } from './placement.js';
import { Pose } from './pose.js';
import { PressureCurve } from './pressure-curve.js';
import { Smoothing, type Sample } from './smoothing.js';
import type { Tool } from './tool.js';

const AXIS_OF_CODE = new Int32Array(Abs.COUNT);
for (const [code, axis] of [
  [Abs.X, Axis.X],
  [Abs.Y, Axis.Y],
  [Abs.Z, Axis.ROTATION],
  [Abs.PRESSURE, Axis.PRESSURE],
  [Abs.DISTANCE, Axis.DISTANCE],
  [Abs.TILT_X, Axis.TILT_X],
  [Abs.TILT_Y, Axis.TILT_Y],
  [Abs.WHEEL, Axis.SLIDER],
]) {
  AXIS_OF_CODE[code] = axis;
}

/** The distance axis jitters by this much even if the kernel reports no fuzz for it. */
const LEAST_DISTANCE_FUZZ = 2;
/** The tilt in degrees at the ends of an axis that has no resolution. */
const ASSUMED_TILT = 64;
/** A puck's sensor is mounted this many degrees off its axis. */
const PUCK_ROTATION_OFFSET = 5;
/** The kernel measures a pen's rotation from a quarter turn past north. */
const PEN_ROTATION_OFFSET = 90;

const fraction = ({ min, max }: AxisInfo, value: number): number => clamp((value - min) / (max - min), 0, 1);

/** Converts a tilt axis to degrees. The conversion is linear, and its constants are computed once. */
class TiltScale {
  readonly #degreesPerUnit: number;
  /** The axis value of an upright pen. */
  readonly #centre: number;
  /** The largest tilt that is reported, in degrees. */
  readonly #limit: number;

  constructor({ min, max, resolution }: AxisInfo) {
    const exact = resolution !== 0 && min < 0 && max > 0;
    this.#degreesPerUnit = exact ? DEGREES_PER_RADIAN / resolution : (2 * ASSUMED_TILT) / (max - min);
    this.#centre = exact ? 0 : (min + max) / 2;
    this.#limit = exact ? Infinity : ASSUMED_TILT;
  }

  degrees(value: number): number {
    return clamp((value - this.#centre) * this.#degreesPerUnit, -this.#limit, this.#limit);
  }
}

/**
 * Converts a tablet's axes from the kernel's values to those of the next event: it drops changes within the
 * fuzz, converts the units, and applies smoothing. The values belong to the tablet, so all tools share them.
 */
export class Readings {
  readonly pose: Pose;
  readonly placement: Placement;
  /** The `Axis` bits of the axes that have changed in the current frame. */
  changed = 0;
  /** The latest position and tilt before smoothing. */
  readonly stored = { x: 0, y: 0, tiltX: 0, tiltY: 0 };
  readonly smoothing: Smoothing;
  /** The last value of each axis that was outside the fuzz. This array and the next two use evdev codes. */
  readonly #accepted = new Int32Array(Abs.COUNT);
  readonly #fuzz: Int32Array;
  readonly #axes: readonly AxisInfo[];
  /** The evdev code of the x axis. The y axis has the next code. */
  readonly #positionCode: number;
  readonly #hasPressureAndDistance: boolean;
  readonly #tiltScaleX: TiltScale;
  readonly #tiltScaleY: TiltScale;
  #curve: PressureCurve | null = null;
  /** The pressure from 0 to 1, before the pressure curve. */
  #pressure = 0;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    const { traits, device } = context;
    const { codes, quirks } = traits;
    this.#axes = times(Abs.COUNT, (code) => codes.axis(code));
    this.#fuzz = Int32Array.from(this.#axes, ({ fuzz }, code) =>
      code === Abs.DISTANCE ? Math.max(LEAST_DISTANCE_FUZZ, fuzz) : fuzz,
    );
    this.#positionCode = traits.slots > 0 ? Abs.MT_POSITION_X : Abs.X;
    this.#hasPressureAndDistance = codes.hasAbs(Abs.PRESSURE) && codes.hasAbs(Abs.DISTANCE);
    this.#tiltScaleX = new TiltScale(codes.axis(Abs.TILT_X));
    this.#tiltScaleY = new TiltScale(codes.axis(Abs.TILT_Y));
    this.placement = new Placement(traits.position!, traits.calibration);
    this.smoothing = new Smoothing(
      quirks.AttrTabletSmoothing ?? !(traits.virtual || traits.model?.activeElectrostatic),
    );
    this.pose = new Pose(device);
    this.applyArea();
  }

  get withinArea(): boolean {
    return this.placement.admits(this.#live[this.#positionCode], this.#live[this.#positionCode + 1]);
  }

  applyArea(): void {
    const { placement } = this;
    placement.setArea(this.#context.settings);
    this.pose.applySettings(this.#context.settings, placement.area);
  }

  applyCurve(): void {
    this.#curve = PressureCurve.from(this.#context.settings.pressureCurve);
  }

  /** Marks an axis as changed, unless the change is within the axis's fuzz. */
  note(code: number, value: number): void {
    if (Math.abs(value - this.#accepted[code]) <= this.#fuzz[code]) return;
    this.#accepted[code] = value;
    this.changed |= AXIS_OF_CODE[code];
  }

  noteWheel(value: number): void {
    this.pose.wheelClicks = 0 - value;
    this.changed |= Axis.WHEEL;
  }

  /** A tool cannot hover and press at once. If it reports both distance and pressure, one is set to 0. */
  reconcile(tool: Tool): void {
    if (!this.#hasPressureAndDistance || !(this.changed & (Axis.PRESSURE | Axis.DISTANCE))) return;
    const live = this.#live;
    const pressure = live[Abs.PRESSURE];
    const pressing = pressure > tool.pressure.lower;
    const hovering = live[Abs.DISTANCE] > this.#axes[Abs.DISTANCE].min;
    if (hovering && pressure > this.#axes[Abs.PRESSURE].min) {
      if (pressing) this.pose.distance = 0;
      else this.#setPressure(0);
      this.changed &= pressing ? ~Axis.DISTANCE : ~Axis.PRESSURE;
    } else if (!pressing && this.#pressure === 0) {
      this.changed &= ~Axis.PRESSURE;
    }
  }

  /** Reads the changed axes into `toolState`, and adds a sample to the smoothing. */
  refresh(tool: Tool, withDelta: boolean): void {
    const { pose, smoothing, stored, changed } = this;
    const live = this.#live;
    if (changed & Axis.POSITION) {
      this.placement.place(live[this.#positionCode], live[this.#positionCode + 1]);
      stored.x = this.placement.x;
      stored.y = this.placement.y;
    }
    if (changed & Axis.PRESSURE) this.#setPressure(tool.pressure.normalize(live[Abs.PRESSURE]));
    if (changed !== 0) this.#refreshOthers(tool);

    const { x, y } = smoothing;
    smoothing.add(stored);
    pose.changed = this.changed;
    if (smoothing.x !== x) pose.changed |= Axis.X;
    if (smoothing.y !== y) pose.changed |= Axis.Y;
    this.show(smoothing);
    if (!withDelta || !(changed & Axis.POSITION)) return;
    const pixelsPerMm = isPuck(tool.type) ? PUCK_PIXELS_PER_MM : PEN_PIXELS_PER_MM;
    const gain = (1 + this.#context.settings.accelSpeed) * pixelsPerMm;
    pose.dx = ((smoothing.x - x) * gain) / this.placement.area.x.resolution;
    pose.dy = ((smoothing.y - y) * gain) / this.placement.area.y.resolution;
  }

  /** Copies a position and tilt into `toolState`, and sets the relative motion to 0. */
  show({ x, y, tiltX, tiltY }: Sample): void {
    const { pose } = this;
    pose.x = x;
    pose.y = y;
    pose.tiltX = tiltX;
    pose.tiltY = tiltY;
    pose.dx = 0;
    pose.dy = 0;
  }

  /** The latest value of each axis, including changes within the fuzz. */
  get #live(): Int32Array {
    return this.#context.tablet.axes;
  }

  #setPressure(pressure: number): void {
    this.#pressure = pressure;
    this.pose.pressure = this.#curve === null ? pressure : this.#curve.apply(pressure);
  }

  /** Reads the axes other than position and pressure. */
  #refreshOthers(tool: Tool): void {
    const { pose, stored, changed } = this;
    const live = this.#live;
    const { leftHanded } = this.#context.settings;
    if (changed & Axis.DISTANCE) pose.distance = fraction(this.#axes[Abs.DISTANCE], live[Abs.DISTANCE]);
    if (changed & Axis.SLIDER) pose.slider = 2 * fraction(this.#axes[Abs.WHEEL], live[Abs.WHEEL]) - 1;
    if (changed & Axis.TILT) {
      const sign = leftHanded ? -1 : 1;
      stored.tiltX = sign * this.#tiltScaleX.degrees(live[Abs.TILT_X]);
      stored.tiltY = sign * this.#tiltScaleY.degrees(live[Abs.TILT_Y]);
    }
    if (!(changed & Axis.WHEEL)) pose.wheelClicks = 0;
    pose.wheel = pose.wheelClicks * this.#context.traits.wheelAngle.horizontal;

    if (isPuck(tool.type)) {
      this.#takeTiltAsRotation();
    } else if (changed & Axis.ROTATION) {
      const degrees = (360 * (live[Abs.Z] - this.#axes[Abs.Z].min)) / rangeOf(this.#axes[Abs.Z]);
      pose.rotation = (degrees + PEN_ROTATION_OFFSET + (leftHanded ? 180 : 0)) % 360;
    }
  }

  /** A puck lies flat, and uses its tilt axes to report which way it points. */
  #takeTiltAsRotation(): void {
    const { stored } = this;
    if (this.changed & Axis.TILT) {
      const noDirection = stored.tiltX === 0 && stored.tiltY === 0;
      const angle = noDirection ? 0 : Math.atan2(-stored.tiltX, stored.tiltY) * DEGREES_PER_RADIAN;
      this.pose.rotation = (360 + angle - PUCK_ROTATION_OFFSET) % 360;
      this.changed = (this.changed & ~Axis.TILT) | Axis.ROTATION;
    }
    stored.tiltX = 0;
    stored.tiltY = 0;
  }
}
