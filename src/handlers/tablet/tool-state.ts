import type { Device } from '../../device/device.js';
import type { TabletToolEvent } from '../../device/events.js';
import type { Settings } from '../../device/options.js';
import type { TabletTool } from '../../device/tool.js';
import type { PositionAxes } from '../../device/traits.js';
import { rangeOf } from '../../evdev/code-set.js';
import { PositionMap } from '../generic/position-map.js';
import { Axis } from './axes.js';

type Changed = TabletToolEvent<string>['changed'];
type Mutable<Event> = { -readonly [Field in keyof Event]: Event[Field] };

/** The axis names, in the order of the bits of `Axis`. */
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
/** Caches the list of names for each set of bits. Events share these lists, which saves an allocation. */
const NAME_LISTS = new Array<Changed | undefined>(1 << NAMES.length).fill(undefined);

/**
 * Holds the time of the current frame, in µs. Functions take this object instead of the number, because V8
 * would allocate a heap number for each call.
 */
export interface Clock {
  readonly time: number;
}

/** The axis values and state that a tool's next event will carry. */
export class ToolState {
  /** `x` and `y` are in device units. The other values are in the units of `TabletToolEvent`. */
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
  /** The `Axis` bits of the axes that have changed. */
  changed = 0;
  tipDown = false;
  inProximity = false;
  #map: PositionMap | null = null;
  #originX = 0;
  #originY = 0;
  // These are reciprocals, because multiplying is several times faster than dividing.
  #mmPerX = NaN;
  #mmPerY = NaN;
  #fractionPerX = NaN;
  #fractionPerY = NaN;
  readonly #device: Device;

  constructor(device: Device) {
    this.#device = device;
  }

  /** @param area The tablet area, which the positions in events are relative to. */
  applySettings(settings: Settings, area: PositionAxes): void {
    const { x, y } = area;
    this.#map = PositionMap.from(settings, area);
    this.#originX = x.min;
    this.#originY = y.min;
    this.#mmPerX = 1 / x.resolution;
    this.#mmPerY = 1 / y.resolution;
    this.#fractionPerX = 1 / rangeOf(x);
    this.#fractionPerY = 1 / rangeOf(y);
  }

  toEvent<Type extends string>(type: Type, clock: Clock, tool: TabletTool): TabletToolEvent<Type> {
    const x = this.x - this.#originX;
    const y = this.y - this.#originY;
    const event = {
      type,
      device: this.#device,
      time: clock.time,
      tool,
      x: x * this.#mmPerX,
      y: y * this.#mmPerY,
      normalizedX: x * this.#fractionPerX,
      normalizedY: y * this.#fractionPerY,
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
      changed: namesOf(this.changed),
      inProximity: this.inProximity,
      tipDown: this.tipDown,
    };
    if (this.#map !== null) this.#applyMap(this.#map, event);
    return event;
  }

  #applyMap(map: PositionMap, event: Mutable<TabletToolEvent<string>>): void {
    map.apply(event);
    const motion = map.motion(event.dx, event.dy);
    event.dx = motion.x;
    event.dy = motion.y;
    const tilt = map.direction(event.tiltX, event.tiltY);
    event.tiltX = tilt.x;
    event.tiltY = tilt.y;
    if (event.tool.axes.includes('rotation')) event.rotation = map.angle(event.rotation);

    // The map may swap x and y, and compositors read only the axes that have changed. So mark both.
    let { changed } = this;
    if (changed & Axis.POSITION) changed |= Axis.POSITION;
    if (changed & Axis.TILT) changed |= Axis.TILT;
    event.changed = namesOf(changed);
  }
}

function namesOf(changed: number): Changed {
  return NAME_LISTS[changed] ?? listNames(changed);
}

function listNames(changed: number): Changed {
  const names = Object.freeze(NAMES.filter((_, bit) => changed & (1 << bit)));
  NAME_LISTS[changed] = names;
  return names;
}
