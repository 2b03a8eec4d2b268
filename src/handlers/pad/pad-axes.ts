import { clamp } from '../../core/geometry.js';
import { rangeOf } from '../../evdev/code-set.js';
import { Abs, CLICK, Rel, Vendor } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { ModeGroups } from './mode-groups.js';
import { FINGER_UP, FingerSteps, Steps } from './steps.js';

export const RING_CODES: readonly number[] = [Abs.WHEEL, Abs.THROTTLE];
export const STRIP_CODES: readonly number[] = [Abs.RX, Abs.RY];
/** A step for `remap` is one unit of the axis, but no less than on Wacom's rings (in degrees) and strips. */
const MIN_RING_STEP = 5;
const MIN_STRIP_STEP = 1 / 12;
/**
 * While a button is held, a pad reports a lifted finger only as the value 0. Except on Wacom's strips,
 * that is also a position, so it counts as a lift only if it is further than this from the last one.
 */
const MAX_RING_MOVE = 45;
const MAX_STRIP_MOVE = 1 / 4;

const shorterTurn = (from: number, to: number): number => ((to - from + 540) % 360) - 180;

/** Sends the events of a pad's rings, strips and dials. */
export class PadAxes {
  leftHanded = false;
  /** The ring and strip values in the current frame, by evdev code. */
  readonly #values = new Map<number, number>();
  /** The movement of each dial in the current frame, in 120ths of a click, by dial number. */
  readonly #dialDeltas = new Map<number, number>();
  /** Whether the finger has lifted, which Wacom's drivers report as ABS_MISC=0. */
  #lifted = false;
  readonly #rings: readonly FingerSteps[];
  readonly #strips: readonly FingerSteps[];
  readonly #dials: readonly Steps[];
  readonly #context: HandlerContext;
  readonly #modes: ModeGroups;

  constructor(context: HandlerContext, modes: ModeGroups) {
    this.#context = context;
    this.#modes = modes;
    this.#rings = RING_CODES.map((_, ring) => this.#createRing(ring));
    this.#strips = STRIP_CODES.map((_, strip) => this.#createStrip(strip));
    this.#dials = [0, 1].map(() => new Steps(context, ['DIAL_CW', 'DIAL_CCW'], CLICK));
  }

  storeAbsolute(code: number, value: number): void {
    if (code === Abs.MISC) this.#lifted = value === 0;
    if (code === Abs.MISC && this.#lifted) this.forgetFingers();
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
    for (const dial of [0, 1]) this.#flushDial(time, dial);
    for (const ring of RING_CODES.keys()) this.#flushRing(time, ring);
    for (const strip of STRIP_CODES.keys()) this.#flushStrip(time, strip);
    this.#values.clear();
    this.#dialDeltas.clear();
    this.#lifted = false;
  }

  /** Call this when the fingers may have lifted without an event. */
  forgetFingers(): void {
    for (const finger of [...this.#rings, ...this.#strips]) finger.forget();
  }

  #flushDial(time: number, dial: number): void {
    const v120 = this.#dialDeltas.get(dial);
    if (v120 === undefined || this.#dials[dial].take(time, v120)) return;
    const { device } = this.#context;
    const mode = this.#modes.modeOf('dials', dial);
    if (mode) this.#context.post({ type: 'tablet-pad-dial', device, time, dial, v120, ...mode });
  }

  #flushRing(time: number, ring: number): void {
    const value = this.#values.get(RING_CODES[ring]);
    if (value === undefined) return;
    const finger = this.#rings[ring];
    const position = this.#lifted ? FINGER_UP : this.#ringAngle(RING_CODES[ring], value);
    if (value === 0 && Math.abs(finger.distanceTo(position)) > MAX_RING_MOVE) finger.liftAt(time, position);
    else finger.moveTo(time, position);
  }

  #flushStrip(time: number, strip: number): void {
    const value = this.#values.get(STRIP_CODES[strip]);
    if (value === undefined) return;
    const finger = this.#strips[strip];
    const position = this.#lifted ? FINGER_UP : this.#stripPosition(STRIP_CODES[strip], value);
    const isFar = Math.abs(finger.distanceTo(position)) > MAX_STRIP_MOVE;
    if (value === 0 && (this.#hasBitStrips || isFar)) finger.liftAt(time, position);
    else finger.moveTo(time, position);
  }

  get #hasBitStrips(): boolean {
    return this.#context.device.id.vendor === Vendor.WACOM;
  }

  #createRing(ring: number): FingerSteps {
    const context = this.#context;
    const unit = 360 / rangeOf(context.traits.codes.axis(RING_CODES[ring]));
    const steps = new Steps(context, ['RING_CW', 'RING_CCW'], Math.max(unit, MIN_RING_STEP));
    return new FingerSteps(steps, shorterTurn, (time, position) => {
      const { device } = context;
      const mode = this.#modes.modeOf('rings', ring);
      if (mode) {
        context.post({ type: 'tablet-pad-ring', device, time, ring, position, finger: true, ...mode });
      }
    });
  }

  #createStrip(strip: number): FingerSteps {
    const context = this.#context;
    const { min, max } = context.traits.codes.axis(STRIP_CODES[strip]);
    const unit = this.#hasBitStrips ? positionOfBit(2, max) : 1 / (max - min);
    const steps = new Steps(context, ['STRIP_DOWN', 'STRIP_UP'], Math.max(unit, MIN_STRIP_STEP));
    return new FingerSteps(
      steps,
      (from, to) => to - from,
      (time, position) => {
        const { device } = context;
        const mode = this.#modes.modeOf('strips', strip);
        if (mode) {
          context.post({ type: 'tablet-pad-strip', device, time, strip, position, finger: true, ...mode });
        }
      },
    );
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
    const position = this.#hasBitStrips
      ? positionOfBit(value, max)
      : clamp((value - min) / (max - min), 0, 1);
    return this.leftHanded ? 1 - position : position;
  }
}

/** Wacom's strips report a position by setting one bit, so the scale is logarithmic. */
function positionOfBit(value: number, max: number): number {
  return max > 1 && value > 0 ? Math.log2(value) / Math.log2(max) : 0;
}
