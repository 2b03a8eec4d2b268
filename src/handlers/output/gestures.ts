import type { Point } from '../../core/geometry.js';
import type { HandlerContext } from '../handler.js';

export type GestureKind = 'hold' | 'swipe' | 'pinch';

/** The movement of a swipe or pinch since its last update. */
export interface GestureStep {
  readonly fingers: number;
  readonly delta: Point;
  readonly unaccelerated: Point;
  /** For a pinch: the distance between the fingers, relative to their distance at the start. */
  readonly scale: number;
  /** For a pinch: the rotation in degrees, clockwise. */
  readonly angleDelta: number;
}

/**
 * Builds all gesture events, for touchpads and touchscreens. It tracks the gesture in progress, so that each
 * begin event gets exactly one end event.
 */
export class GestureOutput {
  #kind: GestureKind | null = null;
  #fingers = 0;
  #scale = 1;
  readonly #context: HandlerContext;
  readonly #hasCapability: boolean;

  constructor(context: HandlerContext) {
    this.#context = context;
    this.#hasCapability = context.traits.capabilities.includes('gesture');
  }

  get inProgress(): boolean {
    return this.#kind !== null;
  }

  /** Cancels the gesture in progress, if any. Does nothing on a device that cannot send gestures now. */
  begin(kind: GestureKind, time: number, fingers: number): void {
    if (!this.#hasCapability || this.#context.suspended) return;
    this.end(time, true, fingers);
    this.#kind = kind;
    this.#fingers = fingers;
    this.#scale = 1;
    const { device } = this.#context;
    if (kind === 'pinch') {
      this.#context.post({ type: 'gesture-pinch-begin', device, time, fingers, scale: 1 });
    } else if (kind === 'swipe') {
      this.#context.post({ type: 'gesture-swipe-begin', device, time, fingers });
    } else {
      this.#context.post({ type: 'gesture-hold-begin', device, time, fingers });
    }
  }

  /** Does nothing unless a swipe or pinch is in progress. */
  update(time: number, { fingers, delta, unaccelerated, scale, angleDelta }: GestureStep): void {
    const { device } = this.#context;
    const { x: dx, y: dy } = delta;
    const { x: dxUnaccelerated, y: dyUnaccelerated } = unaccelerated;
    if (this.#kind === 'swipe') {
      const type = 'gesture-swipe-update';
      this.#context.post({ type, device, time, fingers, dx, dy, dxUnaccelerated, dyUnaccelerated });
    } else if (this.#kind === 'pinch') {
      this.#scale = scale;
      const type = 'gesture-pinch-update';
      this.#context.post({
        type,
        device,
        time,
        fingers,
        dx,
        dy,
        dxUnaccelerated,
        dyUnaccelerated,
        scale,
        angleDelta,
      });
    }
  }

  /**
   * Does nothing unless a gesture is in progress. `fingers` defaults to the number at the gesture's begin,
   * and `scale` to that of its last update.
   */
  end(time: number, cancelled: boolean, fingers = this.#fingers, scale = this.#scale): void {
    const kind = this.#kind;
    if (kind === null) return;
    this.#kind = null;
    const { device } = this.#context;
    if (kind === 'pinch') {
      this.#context.post({ type: 'gesture-pinch-end', device, time, fingers, scale, cancelled });
    } else if (kind === 'swipe') {
      this.#context.post({ type: 'gesture-swipe-end', device, time, fingers, cancelled });
    } else {
      this.#context.post({ type: 'gesture-hold-end', device, time, fingers, cancelled });
    }
  }
}
