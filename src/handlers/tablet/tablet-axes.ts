import { clamp, DEGREES_PER_RADIAN } from '../../core/geometry.js';
import { times } from '../../core/lists.js';
import { rangeOf } from '../../evdev/code-set.js';
import { Abs } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import type { HandlerContext } from '../handler.js';
import { Axis, PEN_PIXELS_PER_MM, PUCK_PIXELS_PER_MM } from './axes.js';
import { PositionTransform } from './position-transform.js';
import { PressureCurve } from './pressure-curve.js';
import { Smoothing, type Sample } from './smoothing.js';
import { isPuck } from './tool-capabilities.js';
import { ToolState } from './tool-state.js';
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
const MIN_DISTANCE_FUZZ = 2;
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
export class TabletAxes {
  readonly toolState: ToolState;
  readonly transform: PositionTransform;
  /** The `Axis` bits of the axes that have changed in the current frame. */
  changed = 0;
  /** The latest position and tilt before smoothing. */
  readonly unsmoothed = { x: 0, y: 0, tiltX: 0, tiltY: 0 };
  readonly smoothing: Smoothing;
  /** The last value of each axis that was outside the fuzz. This array and the next two use evdev codes. */
  readonly #accepted = new Int32Array(Abs.COUNT);
  readonly #fuzz: Int32Array;
  readonly #axisInfo: readonly AxisInfo[];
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
    this.#axisInfo = times(Abs.COUNT, (code) => codes.axis(code));
    this.#fuzz = Int32Array.from(this.#axisInfo, ({ fuzz }, code) =>
      code === Abs.DISTANCE ? Math.max(MIN_DISTANCE_FUZZ, fuzz) : fuzz,
    );
    this.#positionCode = traits.slots > 0 ? Abs.MT_POSITION_X : Abs.X;
    this.#hasPressureAndDistance = codes.hasAbs(Abs.PRESSURE) && codes.hasAbs(Abs.DISTANCE);
    this.#tiltScaleX = new TiltScale(codes.axis(Abs.TILT_X));
    this.#tiltScaleY = new TiltScale(codes.axis(Abs.TILT_Y));
    this.transform = new PositionTransform(traits.position!, traits.calibration);
    this.smoothing = new Smoothing(
      quirks.AttrTabletSmoothing ?? !(traits.virtual || traits.model?.activeElectrostatic),
    );
    this.toolState = new ToolState(device);
    this.applyArea();
  }

  get withinArea(): boolean {
    return this.transform.acceptsProximityIn(
      this.#latest[this.#positionCode],
      this.#latest[this.#positionCode + 1],
    );
  }

  applyArea(): void {
    const { transform } = this;
    transform.setArea(this.#context.settings);
    this.toolState.applySettings(this.#context.settings, transform.area);
  }

  applyCurve(): void {
    this.#curve = PressureCurve.from(this.#context.settings.pressureCurve);
  }

  /** Marks an axis as changed, unless the change is within the axis's fuzz. */
  storeAxis(code: number, value: number): void {
    if (Math.abs(value - this.#accepted[code]) <= this.#fuzz[code]) return;
    this.#accepted[code] = value;
    this.changed |= AXIS_OF_CODE[code];
  }

  storeWheel(value: number): void {
    this.toolState.wheelClicks = 0 - value;
    this.changed |= Axis.WHEEL;
  }

  /** A tool cannot hover and press at once. If it reports both distance and pressure, one is set to 0. */
  reconcilePressureAndDistance(tool: Tool): void {
    if (!this.#hasPressureAndDistance || !(this.changed & (Axis.PRESSURE | Axis.DISTANCE))) return;
    const latest = this.#latest;
    const pressure = latest[Abs.PRESSURE];
    const pressing = pressure > tool.pressure.lower;
    const hovering = latest[Abs.DISTANCE] > this.#axisInfo[Abs.DISTANCE].min;
    if (hovering && pressure > this.#axisInfo[Abs.PRESSURE].min) {
      if (pressing) this.toolState.distance = 0;
      else this.#setPressure(0);
      this.changed &= pressing ? ~Axis.DISTANCE : ~Axis.PRESSURE;
    } else if (!pressing && this.#pressure === 0) {
      this.changed &= ~Axis.PRESSURE;
    }
  }

  /** Reads the changed axes into `toolState`, and adds a sample to the smoothing. */
  refresh(tool: Tool, withDelta: boolean): void {
    const { toolState, smoothing, unsmoothed, changed } = this;
    const latest = this.#latest;
    if (changed & Axis.POSITION) {
      this.transform.apply(latest[this.#positionCode], latest[this.#positionCode + 1]);
      unsmoothed.x = this.transform.x;
      unsmoothed.y = this.transform.y;
    }
    if (changed & Axis.PRESSURE) this.#setPressure(tool.pressure.normalize(latest[Abs.PRESSURE]));
    if (changed !== 0) this.#refreshOthers(tool);

    const { x, y } = smoothing;
    smoothing.add(unsmoothed);
    toolState.changed = this.changed;
    if (smoothing.x !== x) toolState.changed |= Axis.X;
    if (smoothing.y !== y) toolState.changed |= Axis.Y;
    this.setPosition(smoothing);
    if (!withDelta || !(changed & Axis.POSITION)) return;
    const pixelsPerMm = isPuck(tool.type) ? PUCK_PIXELS_PER_MM : PEN_PIXELS_PER_MM;
    const gain = (1 + this.#context.settings.accelSpeed) * pixelsPerMm;
    toolState.dx = ((smoothing.x - x) * gain) / this.transform.area.x.resolution;
    toolState.dy = ((smoothing.y - y) * gain) / this.transform.area.y.resolution;
  }

  /** Copies a position and tilt into `toolState`, and sets the relative motion to 0. */
  setPosition({ x, y, tiltX, tiltY }: Sample): void {
    const { toolState } = this;
    toolState.x = x;
    toolState.y = y;
    toolState.tiltX = tiltX;
    toolState.tiltY = tiltY;
    toolState.dx = 0;
    toolState.dy = 0;
  }

  /** The latest value of each axis, including changes within the fuzz. */
  get #latest(): Int32Array {
    return this.#context.tablet.axes;
  }

  #setPressure(pressure: number): void {
    this.#pressure = pressure;
    this.toolState.pressure = this.#curve === null ? pressure : this.#curve.apply(pressure);
  }

  /** Reads the axes other than position and pressure. */
  #refreshOthers(tool: Tool): void {
    const { toolState, unsmoothed, changed } = this;
    const latest = this.#latest;
    const { leftHanded } = this.#context.settings;
    if (changed & Axis.DISTANCE) {
      toolState.distance = fraction(this.#axisInfo[Abs.DISTANCE], latest[Abs.DISTANCE]);
    }
    if (changed & Axis.SLIDER) {
      toolState.slider = 2 * fraction(this.#axisInfo[Abs.WHEEL], latest[Abs.WHEEL]) - 1;
    }
    if (changed & Axis.TILT) {
      const sign = leftHanded ? -1 : 1;
      unsmoothed.tiltX = sign * this.#tiltScaleX.degrees(latest[Abs.TILT_X]);
      unsmoothed.tiltY = sign * this.#tiltScaleY.degrees(latest[Abs.TILT_Y]);
    }
    if (!(changed & Axis.WHEEL)) toolState.wheelClicks = 0;
    toolState.wheel = toolState.wheelClicks * this.#context.traits.wheelAngle.horizontal;

    if (isPuck(tool.type)) {
      this.#takeTiltAsRotation();
    } else if (changed & Axis.ROTATION) {
      const degrees = (360 * (latest[Abs.Z] - this.#axisInfo[Abs.Z].min)) / rangeOf(this.#axisInfo[Abs.Z]);
      toolState.rotation = (degrees + PEN_ROTATION_OFFSET + (leftHanded ? 180 : 0)) % 360;
    }
  }

  /** A puck lies flat, and uses its tilt axes to report which way it points. */
  #takeTiltAsRotation(): void {
    const { unsmoothed } = this;
    if (this.changed & Axis.TILT) {
      const noDirection = unsmoothed.tiltX === 0 && unsmoothed.tiltY === 0;
      const angle = noDirection ? 0 : Math.atan2(-unsmoothed.tiltX, unsmoothed.tiltY) * DEGREES_PER_RADIAN;
      this.toolState.rotation = (360 + angle - PUCK_ROTATION_OFFSET) % 360;
      this.changed = (this.changed & ~Axis.TILT) | Axis.ROTATION;
    }
    unsmoothed.tiltX = 0;
    unsmoothed.tiltY = 0;
  }
}
