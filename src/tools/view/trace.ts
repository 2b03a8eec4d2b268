import { isDeepStrictEqual } from 'node:util';
import { Movement } from '../../acceleration/accelerator.js';
import { createAccelerator } from '../../acceleration/create.js';
import { MM_PER_INCH } from '../../core/geometry.js';
import { times } from '../../core/lists.js';
import { MS, NEVER } from '../../core/timers.js';
import type { Device } from '../../device/device.js';
import type { InputEvent } from '../../device/events.js';
import type { PositionAxes, Traits } from '../../device/traits.js';
import { Abs } from '../../evdev/codes.js';
import { TabletHandler } from '../../handlers/tablet/tablet.js';
import { TouchpadHandler } from '../../handlers/touchpad/touchpad.js';
import type { ZoneReport } from '../../handlers/touchpad/zones.js';
import { DeviceHandle, type DeviceControl } from '../../seat/device-handle.js';
import { MIN_POINT_INTERVAL, round, toMs } from './units.js';

const CURVE_POINTS = 120;
/**
 * How often a touchpad is asked for its zones, which can change with its options and when it is suspended.
 */
const ZONE_INTERVAL = 100 * MS;
/** A path of positions that come without a touch is broken at a pause this long. */
const PATH_PAUSE = 200 * MS;
/** The key of that path among those of the slots. */
const NO_SLOT = -2;

/**
 * A part of a path during which the touch had one kind (such as finger or palm). Each point is four numbers:
 * the time in ms, x and y in mm, and the raw pressure or size.
 */
interface PathSegment {
  readonly kind: string;
  readonly reason: string;
  readonly points: number[];
}

/**
 * Returns the scale of a device's acceleration chart: the unit of distance, the top speed in those units per
 * second, and the number of device units in one.
 */
function scaleOf(traits: Traits, dpi: number): { unit: string; fastest: number; deviceUnits: number } {
  // A trackpoint's motion has no physical distance.
  if (traits.trackpoint) return { unit: 'unit', fastest: 2000, deviceUnits: 1 };
  if (traits.touchpad) return { unit: 'mm', fastest: 600, deviceUnits: traits.position!.x.resolution };
  return { unit: 'mm', fastest: 120, deviceUnits: dpi / MM_PER_INCH };
}

/** Collects what the page shows for one device: its paths, size, zones, thresholds and acceleration curve. */
export class DeviceTrace {
  readonly #control: DeviceControl;
  readonly #segments: PathSegment[] = [];
  readonly #open = new Map<number, PathSegment>();
  #thresholds: Record<string, number> = {};
  /** Each layout of the zones, with the time in ms from which it applies. */
  readonly #layouts: { readonly time: number; readonly zones: readonly ZoneReport[] }[] = [];
  #zonesReadAt = NEVER;
  /** The position that the kernel reported last, in device units. */
  #kernelX = 0;
  #kernelY = 0;
  #lastTouchTime = NEVER;

  constructor(readonly device: Device) {
    this.#control = DeviceHandle.controlOf(device);
  }

  addEvent(event: InputEvent): void {
    const { handler, state } = this.#control;
    if (event.type === 'pointer-motion-absolute') {
      this.#extendUntouched('pointer', event.time, event.x, event.y);
    } else if (event.type === 'touch-down' || event.type === 'touch-motion') {
      this.#extend(event.slot, 'finger', '', event.time, event.x, event.y, 0);
    } else if (event.type === 'touch-up' || event.type === 'touch-cancel') {
      const segment = this.#open.get(event.slot);
      if (segment && event.type === 'touch-cancel') {
        Object.assign(segment, { kind: 'palm', reason: 'the touch was cancelled' });
      }
      this.#open.delete(event.slot);
      this.#lastTouchTime = event.time;
    } else if ('tool' in event && event.inProximity) {
      this.#extend(
        0,
        event.tipDown ? 'pen' : 'hover',
        '',
        event.time,
        event.x,
        event.y,
        state.axes[Abs.PRESSURE],
      );
      if (handler instanceof TabletHandler) this.#thresholds = handler.thresholds;
    } else if ('tool' in event) {
      this.#open.clear();
    }
  }

  onConfigured(): void {
    this.#zonesReadAt = NEVER;
  }

  /** Call this after each step of the replay, for what does not appear in any event. */
  addFrame(time: number): void {
    const { handler, traits } = this.#control;
    if (handler instanceof TouchpadHandler) {
      this.#readTouches(handler, time);
      if (time - this.#zonesReadAt >= ZONE_INTERVAL) this.#readZones(handler, time);
    } else if (traits.position && traits.capabilities.includes('touch')) {
      this.#readKernelPosition(traits.position, time);
    }
  }

  /** Shows where a touchscreen is touched while it sends no touch events. */
  #readKernelPosition({ x, y }: PositionAxes, time: number): void {
    const { state } = this.#control;
    const valueOf = (inSlot: number, single: number): number =>
      (state.slotCount > 0 && state.slotValue(state.currentSlot, inSlot)) ||
      state.axes[inSlot] ||
      state.axes[single];
    const [rawX, rawY] = [valueOf(Abs.MT_POSITION_X, Abs.X), valueOf(Abs.MT_POSITION_Y, Abs.Y)];
    if (rawX === this.#kernelX && rawY === this.#kernelY) return;
    this.#kernelX = rawX;
    this.#kernelY = rawY;
    if (time === this.#lastTouchTime || [...this.#open.keys()].some((key) => key !== NO_SLOT)) return;
    this.#extendUntouched('no touch', time, (rawX - x.min) / x.resolution, (rawY - y.min) / y.resolution);
  }

  #extendUntouched(kind: string, time: number, x: number, y: number): void {
    const latest = this.#open.get(NO_SLOT)?.points.at(-4) ?? NEVER;
    if (time - latest * MS > PATH_PAUSE) this.#open.delete(NO_SLOT);
    this.#extend(NO_SLOT, kind, '', time, x, y, 0);
  }

  #readZones(handler: TouchpadHandler, time: number): void {
    const zones = handler.reportZones();
    this.#zonesReadAt = time;
    if (this.#layouts.at(-1)?.time === toMs(time)) this.#layouts.pop();
    if (!isDeepStrictEqual(zones, this.#layouts.at(-1)?.zones)) {
      this.#layouts.push({ time: toMs(time), zones });
    }
  }

  get #detectsBySize(): boolean {
    return this.#control.traits.touchpad?.contact.method === 'size';
  }

  #readTouches(handler: TouchpadHandler, time: number): void {
    const touches = handler.reportTouches();
    for (const index of this.#open.keys()) {
      if (!touches.some((touch) => touch.index === index)) this.#open.delete(index);
    }
    for (const { index, kind, reason, x, y, pressure, major } of touches) {
      this.#extend(index, kind, reason, time, x, y, this.#detectsBySize ? major : pressure);
    }
    const { down, up, palm, palmSize } = handler.thresholds;
    const { method } = this.#control.traits.touchpad!.contact;
    this.#thresholds = method === 'key' ? { palm } : { down, up, palm: method === 'size' ? palmSize : palm };
  }

  toJSON(): object {
    const { position } = this.#control.traits;
    const [width, height] = position
      ? [position.x, position.y].map(({ min, max, resolution }) => round((max - min) / resolution))
      : [];
    const thresholds = Object.fromEntries(
      Object.entries(this.#thresholds).filter(([, value]) => Number.isFinite(value)),
    );
    const { sysname, name, size } = this.device;
    return {
      sysname,
      name,
      width,
      height,
      unit: size ? 'mm' : 'units',
      segments: this.#segments,
      layouts: this.#layouts,
      level: this.#detectsBySize ? 'Touch size' : 'Pressure',
      thresholds,
      curve: this.#curve(),
    };
  }

  #extend(
    key: number,
    kind: string,
    reason: string,
    time: number,
    x: number,
    y: number,
    pressure: number,
  ): void {
    const before = this.#open.get(key);
    if (before?.kind === kind && time - before.points.at(-4)! * MS < MIN_POINT_INTERVAL) return;
    const segment = before?.kind === kind ? before : { kind, reason, points: before?.points.slice(-4) ?? [] };
    if (segment !== before) this.#segments.push(segment);
    this.#open.set(key, segment);
    segment.points.push(toMs(time), round(x), round(y), pressure);
  }

  /** Samples the acceleration curve: the pixels for each unit of distance, at a range of constant speeds. */
  #curve(): { unit: string; points: number[] } | null {
    const { traits, settings } = this.#control;
    if (!this.device.supports('accelProfile')) return null;
    const { unit, fastest, deviceUnits } = scaleOf(traits, settings.dpi);
    const points = times(CURVE_POINTS, (index) => {
      const speed = ((index + 1) / CURVE_POINTS) * fastest;
      const accelerator = createAccelerator(traits, settings);
      const movement = new Movement();
      // Feed frames at 100 Hz until the velocity estimate has settled.
      for (let step = 0; step < 20; step++) {
        accelerator.motion(movement.set((speed * deviceUnits) / 100, 0, step * 10 * MS));
      }
      return [round(speed), round(movement.x / (speed / 100))];
    });
    return { unit, points: points.flat() };
  }
}
