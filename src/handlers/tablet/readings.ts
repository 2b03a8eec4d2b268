import { clamp, DEGREES_PER_RADIAN, MM_PER_INCH } from '../../core/geometry.js';
import { rangeOf } from '../../evdev/code-set.js';
import { Abs } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import type { HandlerContext } from '../handler.js';
import { Axis, PEN_PIXELS_PER_MM, Pose } from './axes.js';
import { Placement } from './placement.js';
import { PressureCurve } from './pressure-curve.js';
import { Smoothing } from './smoothing.js';
import { isPuck, type Tool } from './tool.js';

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

const LEAST_DISTANCE_FUZZ = 2;
/** What the ends of a tilt axis without a resolution stand for. */
const ASSUMED_TILT = 64;
/** The sensor of a puck sits this many degrees off its axis. */
const PUCK_OFFSET = 5;

const fraction = ({ min, max }: AxisInfo, value: number): number => clamp((value - min) / (max - min), 0, 1);

function tiltOf(axis: AxisInfo, value: number): number {
  const exact = axis.resolution !== 0 && axis.min < 0 && axis.max > 0;
  return exact
    ? (DEGREES_PER_RADIAN * value) / axis.resolution
    : ASSUMED_TILT * (2 * fraction(axis, value) - 1);
}

/** The axes of a tablet, from the kernel's values to those of the next event. They belong to the tablet, not the tool. */
export class Readings {
  readonly pose: Pose;
  readonly placement: Placement;
  /** The axes that have changed in this frame. */
  changed = 0;
  /** As last read, without smoothing. */
  readonly stored = { x: 0, y: 0, tiltX: 0, tiltY: 0 };
  readonly smoothing: Smoothing;
  private readonly accepted = new Int32Array(Abs.COUNT);
  private readonly fuzz: Int32Array;
  private readonly axes: readonly AxisInfo[];
  private readonly positionCode: number;
  private curve: PressureCurve | null = null;
  private pressure = 0;

  constructor(private readonly context: HandlerContext) {
    const { traits, device } = context;
    const { codes, quirks } = traits;
    this.axes = Array.from(this.accepted, (_, code) => codes.axis(code));
    this.fuzz = Int32Array.from(this.axes, ({ fuzz }, code) =>
      code === Abs.DISTANCE ? Math.max(LEAST_DISTANCE_FUZZ, fuzz) : fuzz,
    );
    this.positionCode = traits.slots > 0 ? Abs.MT_POSITION_X : Abs.X;
    this.placement = new Placement(traits.position!, traits.calibration);
    this.smoothing = new Smoothing(
      quirks.AttrTabletSmoothing ?? !(traits.virtual || traits.model?.activeElectrostatic),
    );
    this.pose = new Pose(device);
    this.applyArea();
  }

  get withinArea(): boolean {
    return this.placement.admits(this.live[this.positionCode], this.live[this.positionCode + 1]);
  }

  applyArea(): void {
    const { placement } = this;
    placement.setArea(this.context.settings);
    this.pose.setArea(placement.area.x, placement.area.y);
  }

  applyCurve(): void {
    this.curve = PressureCurve.from(this.context.settings.pressureCurve);
  }

  /** Flags an axis, unless its change is within the jitter. */
  note(code: number, value: number): void {
    if (Math.abs(value - this.accepted[code]) <= this.fuzz[code]) return;
    this.accepted[code] = value;
    this.changed |= AXIS_OF_CODE[code];
  }

  noteWheel(value: number): void {
    this.pose.wheelClicks = 0 - value;
    this.changed |= Axis.WHEEL;
  }

  /** A tool cannot both hover and press, so one of the two is taken to be 0. */
  reconcile(tool: Tool): void {
    const { live, axes } = this;
    const pressure = live[Abs.PRESSURE];
    const pressing = pressure > tool.pressure.lower;
    if (live[Abs.DISTANCE] > axes[Abs.DISTANCE].min && pressure > axes[Abs.PRESSURE].min) {
      if (pressing) this.pose.distance = 0;
      else this.setPressure(0);
      this.changed &= pressing ? ~Axis.DISTANCE : ~Axis.PRESSURE;
    } else if (!pressing && this.pressure === 0) {
      this.changed &= ~Axis.PRESSURE;
    }
  }

  /** Reads the flagged axes, and takes a sample. */
  refresh(tool: Tool, withDelta: boolean): void {
    const { pose, smoothing, stored, live, changed } = this;
    if (changed & Axis.POSITION) {
      this.placement.place(live[this.positionCode], live[this.positionCode + 1]);
      stored.x = this.placement.x;
      stored.y = this.placement.y;
    }
    if (changed & Axis.PRESSURE) this.setPressure(tool.pressure.normalize(live[Abs.PRESSURE]));
    if (changed !== 0) this.refreshOthers(tool);

    const { x, y } = smoothing;
    smoothing.add(stored);
    pose.changed = this.changed | (smoothing.x === x ? 0 : Axis.X) | (smoothing.y === y ? 0 : Axis.Y);
    this.show(smoothing);
    if (!withDelta || !(changed & Axis.POSITION)) return;
    const gain =
      (1 + this.context.settings.accelSpeed) * (isPuck(tool.type) ? 1000 / MM_PER_INCH : PEN_PIXELS_PER_MM);
    pose.dx = ((smoothing.x - x) * gain) / this.placement.area.x.resolution;
    pose.dy = ((smoothing.y - y) * gain) / this.placement.area.y.resolution;
  }

  /** Puts a position and tilt into the pose, with no movement. */
  show({ x, y, tiltX, tiltY }: Readings['stored']): void {
    const { pose } = this;
    pose.x = x;
    pose.y = y;
    pose.tiltX = tiltX;
    pose.tiltY = tiltY;
    pose.dx = pose.dy = 0;
  }

  private get live(): Int32Array {
    return this.context.tablet.axes;
  }

  private setPressure(pressure: number): void {
    this.pressure = pressure;
    this.pose.pressure = this.curve === null ? pressure : this.curve.apply(pressure);
  }

  private refreshOthers(tool: Tool): void {
    const { pose, stored, live, axes, changed } = this;
    const { leftHanded } = this.context.settings;
    if (changed & Axis.DISTANCE) pose.distance = fraction(axes[Abs.DISTANCE], live[Abs.DISTANCE]);
    if (changed & Axis.SLIDER) pose.slider = 2 * fraction(axes[Abs.WHEEL], live[Abs.WHEEL]) - 1;
    if (changed & Axis.TILT) {
      stored.tiltX = tiltOf(axes[Abs.TILT_X], live[Abs.TILT_X]) * (leftHanded ? -1 : 1);
      stored.tiltY = tiltOf(axes[Abs.TILT_Y], live[Abs.TILT_Y]) * (leftHanded ? -1 : 1);
    }
    if (!(changed & Axis.WHEEL)) pose.wheelClicks = 0;
    pose.wheel = pose.wheelClicks * this.context.traits.wheelAngle.horizontal;

    if (isPuck(tool.type)) {
      if (changed & Axis.TILT) {
        const angle =
          stored.tiltX === 0 && stored.tiltY === 0
            ? 0
            : Math.atan2(-stored.tiltX, stored.tiltY) * DEGREES_PER_RADIAN;
        pose.rotation = (360 + angle - PUCK_OFFSET) % 360;
        this.changed = (changed & ~Axis.TILT) | Axis.ROTATION;
      }
      stored.tiltX = stored.tiltY = 0;
      return;
    }
    if (changed & Axis.ROTATION) {
      pose.rotation = ((360 * (live[Abs.Z] - axes[Abs.Z].min)) / rangeOf(axes[Abs.Z]) + 90) % 360;
    }
    if (leftHanded) pose.rotation = (pose.rotation + 180) % 360;
  }
}
