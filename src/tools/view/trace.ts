import { Movement } from '../../acceleration/accelerator.js';
import { createAccelerator } from '../../acceleration/choose.js';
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

/** Nobody sees a finer path, and a page with five minutes of 8 kHz would not open. */
export const FINEST_STEP = 8 * MS;
const CURVE_POINTS = 120;

export const round = (value: number): number => Math.round(value * 100) / 100;

/** Part of a path that is all of one kind. Its points are time in ms, x and y in mm, and raw pressure. */
interface Stroke {
  readonly kind: string;
  readonly reason: string;
  readonly points: number[];
}

/** A curve's unit of distance, its top speed in those a second, and the device's units for each. */
function scaleOf(traits: Traits, dpi: number): { unit: string; fastest: number; unitsEach: number } {
  // A pointing stick does not travel.
  if (traits.trackpoint) return { unit: 'unit', fastest: 2000, unitsEach: 1 };
  if (traits.touchpad) return { unit: 'mm', fastest: 600, unitsEach: traits.position!.x.resolution };
  return { unit: 'mm', fastest: 120, unitsEach: dpi / MM_PER_INCH };
}

/** The paths on one device, with its measures. */
export class DeviceTrace {
  readonly #control: DeviceControl;
  readonly #strokes: Stroke[] = [];
  readonly #open = new Map<number, Stroke>();
  #thresholds: Record<string, number> = {};

  constructor(readonly device: Device) {
    this.#control = DeviceHandle.controlOf(device);
  }

  noteEvent(event: InputEvent): void {
    const { handler, state } = this.#control;
    if (event.type === 'touch-down' || event.type === 'touch-motion') {
      this.#extend(event.slot, 'finger', '', event.time, event.x, event.y, 0);
    } else if (event.type === 'touch-up' || event.type === 'touch-cancel') {
      const stroke = this.#open.get(event.slot);
      if (stroke && event.type === 'touch-cancel') {
        Object.assign(stroke, { kind: 'palm', reason: 'the touch was cancelled' });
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

  /** A touchpad's touches are in no event, so they are looked at after each frame. */
  noteFrame(time: number): void {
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
      strokes: this.#strokes,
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
    if (before?.kind === kind && time - before.points.at(-4)! * MS < FINEST_STEP) return;
    const stroke = before?.kind === kind ? before : { kind, reason, points: before?.points.slice(-4) ?? [] };
    if (stroke !== before) this.#strokes.push(stroke);
    this.#open.set(key, stroke);
    stroke.points.push(Math.round(time / MS), round(x), round(y), pressure);
  }

  /** Pixels for each unit of distance, against a steady speed. */
  #curve(): { unit: string; points: number[] } | null {
    const { traits, settings } = this.#control;
    if (!this.device.supports('accelProfile')) return null;
    const { unit, fastest, unitsEach } = scaleOf(traits, settings.dpi);
    const points = times(CURVE_POINTS, (index) => {
      const speed = ((index + 1) / CURVE_POINTS) * fastest;
      const accelerator = createAccelerator(traits, settings);
      const movement = new Movement();
      // A hundred frames a second, until the speed has settled.
      for (let step = 0; step < 20; step++) {
        accelerator.motion(movement.set((speed * unitsEach) / 100, 0, step * 10 * MS));
      }
      return [round(speed), round(movement.x / (speed / 100))];
    });
    return { unit, points: points.flat() };
  }
}
