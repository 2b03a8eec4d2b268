import { Movement } from '../../acceleration/accelerator.js';
import type { Parts } from './parts.js';
import type { Pinch } from './pinch.js';

export type GestureKind = 'hold' | 'swipe' | 'pinch';

/** Sends gesture events. It knows which gesture is open, so that each begin gets one end. */
export class GestureOutput {
  #open: GestureKind | null = null;
  readonly #unaccelerated = new Movement();
  readonly #capable: boolean;
  readonly #parts: Parts;
  readonly #pinch: Pinch;

  constructor(parts: Parts, pinch: Pinch) {
    this.#parts = parts;
    this.#pinch = pinch;
    this.#capable = parts.context.traits.capabilities.includes('gesture');
  }

  begin(kind: GestureKind, time: number, fingers: number): void {
    if (!this.#capable) return;
    this.end(time, fingers, true);
    this.#open = kind;
    const { context } = this.#parts;
    const { device } = context;
    if (kind === 'pinch') context.post({ type: 'gesture-pinch-begin', device, time, fingers, scale: 1 });
    else if (kind === 'swipe') context.post({ type: 'gesture-swipe-begin', device, time, fingers });
    else context.post({ type: 'gesture-hold-begin', device, time, fingers });
  }

  /** Turns and accelerates the movement, and sends it if a swipe or pinch is open. */
  update(movement: Movement, fingers: number): void {
    const { context, output } = this.#parts;
    const open = this.#open;
    const { device } = context;
    output.turning.apply(movement);
    const { time } = this.#unaccelerated.set(movement.x, movement.y, movement.time);
    if (!movement.isZero) {
      output.accelerator.motion(movement);
      if (open !== null) output.accelerator.constant(this.#unaccelerated);
    }
    const { x: dx, y: dy } = movement;
    const { x: dxUnaccelerated, y: dyUnaccelerated } = this.#unaccelerated;
    if (open === 'swipe') {
      context.post({
        type: 'gesture-swipe-update',
        device,
        time,
        fingers,
        dx,
        dy,
        dxUnaccelerated,
        dyUnaccelerated,
      });
    } else if (open === 'pinch') {
      context.post({
        type: 'gesture-pinch-update',
        device,
        time,
        fingers,
        dx,
        dy,
        dxUnaccelerated,
        dyUnaccelerated,
        scale: this.#pinch.scale,
        angleDelta: output.turning.mirrors ? -this.#pinch.turn : this.#pinch.turn,
      });
    }
  }

  end(time: number, fingers: number, cancelled: boolean): void {
    const open = this.#open;
    if (open === null) return;
    this.#open = null;
    const { context } = this.#parts;
    const { device } = context;
    if (open === 'pinch') {
      context.post({ type: 'gesture-pinch-end', device, time, fingers, scale: this.#pinch.scale, cancelled });
    } else if (open === 'swipe') {
      context.post({ type: 'gesture-swipe-end', device, time, fingers, cancelled });
    } else {
      context.post({ type: 'gesture-hold-end', device, time, fingers, cancelled });
    }
  }
}
