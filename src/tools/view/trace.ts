import { Movement } from '../../acceleration/accelerator.js';
import { createAccelerator } from '../../acceleration/create.js';
import { MM_PER_INCH } from '../../core/geometry.js';
import { times } from '../../core/lists.js';
import { MS } from '../../core/timers.js';
import type { Device } from '../../device/device.js';
import type { InputEvent } from '../../device/events.js';
import type { Traits } from '../../device/traits.js';
import { Abs } from '../../evdev/codes.js';
import { TabletHandler } from '../../handlers/tablet/tablet.js';
import { TouchpadHandler } from '../../handlers/touchpad/touchpad.js';
import { DeviceHandle, type DeviceControl } from '../../seat/device-handle.js';

/**
 * The shortest time between two points of a path. More detail would not be visible, and a page with five
 * minutes of 8 kHz input would not open.
 */
export const MIN_POINT_INTERVAL = 8 * MS;
const CURVE_POINTS = 120;

export const round = (value: number): number => Math.round(value * 100) / 100;

/**
 * A part of a path during which the touch had one kind (such as finger or palm). Each point is four numbers:
 * the time in ms, x and y in mm, and the raw pressure.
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

/** Collects what the page shows for one device: its paths, size, thresholds and acceleration curve. */
export class DeviceTrace {
  readonly #control: DeviceControl;
  readonly #segments: PathSegment[] = [];
  readonly #open = new Map<number, PathSegment>();
  #thresholds: Record<string, number> = {};

  constructor(readonly device: Device) {
    this.#control = DeviceHandle.controlOf(device);
  }

  addEvent(event: InputEvent): void {
    const { handler, state } = this.#control;
    if (event.type === 'touch-down' || event.type === 'touch-motion') {
      this.#extend(event.slot, 'finger', '', event.time, event.x, event.y, 0);
    } else if (event.type === 'touch-up' || event.type === 'touch-cancel') {
      const segment = this.#open.get(event.slot);
      if (segment && event.type === 'touch-cancel') {
        Object.assign(segment, { kind: 'palm', reason: 'the touch was cancelled' });
      }
      this.#open.delete(event.slot);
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

  /** A touchpad's touches do not appear in any event, so they are read from the handler after each frame. */
  addFrame(time: number): void {
    const { handler, traits } = this.#control;
    if (!(handler instanceof TouchpadHandler)) return;
    const touches = handler.reportTouches();
    for (const index of this.#open.keys()) {
      if (!touches.some((touch) => touch.index === index)) this.#open.delete(index);
    }
    for (const { index, kind, reason, x, y, pressure } of touches) {
      this.#extend(index, kind, reason, time, x, y, pressure);
    }
    const { down, up, palm } = handler.thresholds;
    this.#thresholds = traits.touchpad!.contact.method === 'pressure' ? { down, up, palm } : { palm };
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
    segment.points.push(Math.round(time / MS), round(x), round(y), pressure);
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
