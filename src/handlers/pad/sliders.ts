import { clamp } from '../../core/geometry.js';
import { rangeOf } from '../../evdev/code-set.js';
import { Abs, CLICK, Rel, Vendor } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { ModeGroups } from './mode-groups.js';

export const RING_CODES: readonly number[] = [Abs.WHEEL, Abs.THROTTLE];
export const STRIP_CODES: readonly number[] = [Abs.RX, Abs.RY];

/** The rings, strips and dials of a pad. */
export class Sliders {
  leftHanded = false;
  private readonly values = new Int32Array(Abs.COUNT);
  /** A bit for each axis that reports in this frame. */
  private due = 0;
  private readonly dials: (number | null)[] = [null, null];
  /** Wacom's drivers send ABS_MISC 0 when the finger lifts. */
  private lifted = false;

  constructor(
    private readonly context: HandlerContext,
    private readonly modes: ModeGroups,
  ) {}

  noteAxis(code: number, value: number): void {
    if (code === Abs.MISC) this.lifted = value === 0;
    if (!RING_CODES.includes(code) && !STRIP_CODES.includes(code)) return;
    this.values[code] = value;
    this.due = value === 0 ? this.due ^ (1 << code) : this.due | (1 << code);
  }

  noteTurn(code: number, value: number): void {
    const coarse = this.context.traits.emulatesHighResolutionWheel;
    if (code === Rel.DIAL) this.dials[0] = value * CLICK;
    else if (code === (coarse ? Rel.WHEEL : Rel.WHEEL_HI_RES)) {
      this.dials[0] = 0 - value * (coarse ? CLICK : 1);
    } else if (code === (coarse ? Rel.HWHEEL : Rel.HWHEEL_HI_RES))
      this.dials[1] = value * (coarse ? CLICK : 1);
  }

  flush(time: number): void {
    const { context, modes, lifted } = this;
    const { device } = context;
    if (this.due === 0 && this.dials[0] === null && this.dials[1] === null) return;
    this.dials.forEach((v120, dial) => {
      const group = modes.of('dials', dial);
      if (group && v120 !== null) {
        context.post({
          type: 'tablet-pad-dial',
          device,
          time,
          dial,
          v120,
          modeGroup: group.index,
          mode: group.mode,
        });
      }
    });
    RING_CODES.forEach((code, ring) => {
      const group = modes.of('rings', ring);
      if (!group || !(this.due & (1 << code))) return;
      context.post({
        type: 'tablet-pad-ring',
        device,
        time,
        ring,
        position: lifted ? -1 : this.angle(code),
        finger: true,
        modeGroup: group.index,
        mode: group.mode,
      });
    });
    STRIP_CODES.forEach((code, strip) => {
      const group = modes.of('strips', strip);
      if (!group || !(this.due & (1 << code))) return;
      context.post({
        type: 'tablet-pad-strip',
        device,
        time,
        strip,
        position: lifted ? -1 : this.part(code),
        finger: true,
        modeGroup: group.index,
        mode: group.mode,
      });
    });
    this.due = 0;
    this.dials.fill(null);
    this.lifted = false;
  }

  /** The kernel counts from the left of the ring. */
  private angle(code: number): number {
    const axis = this.context.traits.codes.axis(code);
    const turn = (this.values[code] - axis.min) / rangeOf(axis) - 0.25;
    const degrees = 360 * (turn < 0 ? turn + 1 : turn);
    return this.leftHanded ? (degrees + 180) % 360 : degrees;
  }

  /** Wacom's strips have one bit for each place. */
  private part(code: number): number {
    const { min, max } = this.context.traits.codes.axis(code);
    const value = this.values[code];
    if (value === 0) return 0;
    const byBit = max <= 1 || value < 0 ? 0 : Math.log2(value) / Math.log2(max);
    const part =
      this.context.device.id.vendor === Vendor.WACOM ? byBit : clamp((value - min) / (max - min), 0, 1);
    return this.leftHanded ? 1 - part : part;
  }
}
