import { MM_PER_INCH } from '../../core/geometry.js';
import type { Device } from '../../device/device.js';
import type { ToolEvent } from '../../device/events.js';
import type { TabletTool } from '../../device/tool.js';
import { rangeOf } from '../../evdev/code-set.js';
import type { AxisInfo } from '../../evdev/description.js';

/** The axes of a tool, as bits. */
export const enum Axis {
  X = 1,
  Y = 2,
  PRESSURE = 4,
  DISTANCE = 8,
  TILT_X = 16,
  TILT_Y = 32,
  ROTATION = 64,
  SLIDER = 128,
  WHEEL = 256,
  SIZE_MAJOR = 512,
  SIZE_MINOR = 1024,
  POSITION = X | Y,
  TILT = TILT_X | TILT_Y,
  SIZE = SIZE_MAJOR | SIZE_MINOR,
}

type Changed = ToolEvent<string>['changed'];

const NAMES: Changed = [
  'x',
  'y',
  'pressure',
  'distance',
  'tiltX',
  'tiltY',
  'rotation',
  'slider',
  'wheel',
  'sizeMajor',
  'sizeMinor',
];
/** Events share these lists, so that they cost no allocation. */
const NAME_LISTS = new Array<Changed | undefined>(1 << NAMES.length).fill(undefined);

/** 96 dpi, sped up by what feels right for a pen. */
export const PEN_PIXELS_PER_MM = (96 / MM_PER_INCH) * 2.5;

/** A point between two values, truncated, as libinput computes it. */
export function percentOf(low: number, high: number, percent: number): number {
  return Math.trunc(((high - low) * percent) / 100 + low);
}

/** What the next event of a tool will carry. */
export class Pose {
  /** In device units. */
  x = 0;
  y = 0;
  dx = 0;
  dy = 0;
  pressure = 0;
  distance = 0;
  tiltX = 0;
  tiltY = 0;
  rotation = 0;
  slider = 0;
  wheel = 0;
  wheelClicks = 0;
  sizeMajor = 0;
  sizeMinor = 0;
  changed = 0;
  tipDown = false;
  inProximity = false;
  private originX = 0;
  private originY = 0;
  private mmPerX = 0.5;
  private mmPerY = 0.5;
  private partPerX = 0.5;
  private partPerY = 0.5;

  constructor(private readonly device: Device) {}

  /** The part of the tablet that positions are relative to. */
  setArea(x: AxisInfo, y: AxisInfo): void {
    [this.originX, this.mmPerX, this.partPerX] = [x.min, 1 / x.resolution, 1 / rangeOf(x)];
    [this.originY, this.mmPerY, this.partPerY] = [y.min, 1 / y.resolution, 1 / rangeOf(y)];
  }

  toEvent<Type extends string>(
    type: Type,
    clock: { readonly time: number },
    tool: TabletTool,
  ): ToolEvent<Type> {
    const x = this.x - this.originX;
    const y = this.y - this.originY;
    return {
      type,
      device: this.device,
      time: clock.time,
      tool,
      x: x * this.mmPerX,
      y: y * this.mmPerY,
      normalizedX: x * this.partPerX,
      normalizedY: y * this.partPerY,
      dx: this.dx,
      dy: this.dy,
      pressure: this.pressure,
      distance: this.distance,
      tiltX: this.tiltX,
      tiltY: this.tiltY,
      rotation: this.rotation,
      slider: this.slider,
      wheel: this.wheel,
      wheelClicks: this.wheelClicks,
      sizeMajor: this.sizeMajor,
      sizeMinor: this.sizeMinor,
      changed: NAME_LISTS[this.changed] ?? listNames(this.changed),
      inProximity: this.inProximity,
      tipDown: this.tipDown,
    };
  }
}

function listNames(changed: number): Changed {
  return (NAME_LISTS[changed] = Object.freeze(NAMES.filter((_, bit) => changed & (1 << bit))));
}
