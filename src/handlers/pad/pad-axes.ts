import { clamp } from '../../core/geometry.js';
import { rangeOf } from '../../evdev/code-set.js';
import { Abs, CLICK, Rel, Vendor } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { ModeGroups } from './mode-groups.js';

export const RING_CODES: readonly number[] = [Abs.WHEEL, Abs.THROTTLE];
export const STRIP_CODES: readonly number[] = [Abs.RX, Abs.RY];
/** The position that events carry when the finger has lifted. */
const FINGER_UP = -1;

/** Sends the events of a pad's rings, strips and dials. */
export class PadAxes {
  leftHanded = false;
  /** The ring and strip values in the current frame, by evdev code. */
  readonly #values = new Map<number, number>();
  /** The movement of each dial in the current frame, in 120ths of a click, by dial number. */
  readonly #dialDeltas = new Map<number, number>();
  /** Whether the finger has lifted, which Wacom's drivers report as ABS_MISC=0. */
  #lifted = false;
  readonly #context: HandlerContext;
  readonly #modes: ModeGroups;

  constructor(context: HandlerContext, modes: ModeGroups) {
    this.#context = context;
    this.#modes = modes;
  }

  storeAbsolute(code: number, value: number): void {
    if (code === Abs.MISC) this.#lifted = value === 0;
    if (!RING_CODES.includes(code) && !STRIP_CODES.includes(code)) return;
    // A 0 that follows another value in the same frame cancels that value.
    if (value === 0 && this.#values.has(code)) this.#values.delete(code);
    else this.#values.set(code, value);
  }

  storeRelative(code: number, value: number): void {
    const deltas = this.#dialDeltas;
    if (code === Rel.DIAL) {
      deltas.set(0, value * CLICK);
    } else if (this.#context.traits.emulatesHighResolutionWheel) {
      if (code === Rel.WHEEL) deltas.set(0, 0 - value * CLICK);
      if (code === Rel.HWHEEL) deltas.set(1, value * CLICK);
    } else {
      if (code === Rel.WHEEL_HI_RES) deltas.set(0, 0 - value);
      if (code === Rel.HWHEEL_HI_RES) deltas.set(1, value);
    }
  }

  /** Sends the events for the current frame. */
  flush(time: number): void {
    if (this.#values.size === 0 && this.#dialDeltas.size === 0) return;
    for (const dial of [0, 1]) this.#sendDial(time, dial);
    for (const ring of RING_CODES.keys()) this.#sendRing(time, ring);
    for (const strip of STRIP_CODES.keys()) this.#sendStrip(time, strip);
    this.#values.clear();
    this.#dialDeltas.clear();
    this.#lifted = false;
  }

  #sendDial(time: number, dial: number): void {
    const v120 = this.#dialDeltas.get(dial);
    const mode = this.#modes.modeOf('dials', dial);
    if (v120 === undefined || !mode) return;
    this.#context.post({ type: 'tablet-pad-dial', device: this.#context.device, time, dial, v120, ...mode });
  }

  #sendRing(time: number, ring: number): void {
    const value = this.#values.get(RING_CODES[ring]);
    const mode = this.#modes.modeOf('rings', ring);
    if (value === undefined || !mode) return;
    const position = this.#lifted ? FINGER_UP : this.#ringAngle(RING_CODES[ring], value);
    this.#context.post({
      type: 'tablet-pad-ring',
      device: this.#context.device,
      time,
      ring,
      position,
      finger: true,
      ...mode,
    });
  }

  #sendStrip(time: number, strip: number): void {
    const value = this.#values.get(STRIP_CODES[strip]);
    const mode = this.#modes.modeOf('strips', strip);
    if (value === undefined || !mode) return;
    const position = this.#lifted ? FINGER_UP : this.#stripPosition(STRIP_CODES[strip], value);
    this.#context.post({
      type: 'tablet-pad-strip',
      device: this.#context.device,
      time,
      strip,
      position,
      finger: true,
      ...mode,
    });
  }

  /** Returns degrees from the top of the ring. The kernel counts from the left, a quarter turn earlier. */
  #ringAngle(code: number, value: number): number {
    const axis = this.#context.traits.codes.axis(code);
    const turn = (value - axis.min) / rangeOf(axis) - 0.25;
    const degrees = 360 * (turn < 0 ? turn + 1 : turn);
    return this.leftHanded ? (degrees + 180) % 360 : degrees;
  }

  #stripPosition(code: number, value: number): number {
    if (value === 0) return 0;
    const { min, max } = this.#context.traits.codes.axis(code);
    const position =
      this.#context.device.id.vendor === Vendor.WACOM
        ? positionOfBit(value, max)
        : clamp((value - min) / (max - min), 0, 1);
    return this.leftHanded ? 1 - position : position;
  }
}

/** Wacom's strips report a position by setting one bit, so the scale is logarithmic. */
function positionOfBit(value: number, max: number): number {
  return max > 1 && value > 0 ? Math.log2(value) / Math.log2(max) : 0;
}
