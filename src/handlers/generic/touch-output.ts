import type { Rectangle } from '../../core/geometry.js';
import type { Frame } from '../../evdev/frame.js';
import type { HandlerContext } from '../handler.js';
import type { Coordinates } from './coordinates.js';

/** Whatever gives a generic device's absolute axes their meaning. */
export interface AbsoluteInput {
  /** Takes in a frame's axes and BTN_TOUCH, and sends the events unless `silent`. */
  process(frame: Frame, silent: boolean, mutedArea: Rectangle | null): void;
  /** Cancels the touches in an area, or all of them. */
  cancel(time: number, area: Rectangle | null): void;
  /** Takes over the kernel's state, which may have changed unseen. */
  resync(): void;
}

export class TouchPoint {
  x = 0;
  y = 0;
  /** -1 while the compositor knows of no touch here. */
  seatSlot = -1;

  constructor(readonly slot: number) {}
}

/** Sends touch events. Each method says whether there was anything to send. */
export class TouchOutput {
  constructor(
    private readonly context: HandlerContext,
    private readonly coordinates: Coordinates,
  ) {}

  down(frame: Frame, touch: TouchPoint): boolean {
    if (touch.seatSlot >= 0) return false;
    touch.seatSlot = this.context.seat.takeSlot();
    return this.place('touch-down', frame, touch);
  }

  place(type: 'touch-down' | 'touch-motion', frame: Frame, touch: TouchPoint): boolean {
    const { slot, seatSlot } = touch;
    if (seatSlot < 0) return false;
    const { context } = this;
    const { x, y, normalizedX, normalizedY } = this.coordinates.locate(touch.x, touch.y);
    context.post({
      type,
      device: context.device,
      time: frame.time,
      slot,
      seatSlot,
      x,
      y,
      normalizedX,
      normalizedY,
    });
    return true;
  }

  end(type: 'touch-up' | 'touch-cancel', time: number, touch: TouchPoint): boolean {
    const { slot, seatSlot } = touch;
    if (seatSlot < 0) return false;
    const { context } = this;
    context.seat.freeSlot(seatSlot);
    touch.seatSlot = -1;
    context.post({ type, device: context.device, time, slot, seatSlot });
    return true;
  }

  closeFrame(time: number): void {
    this.context.post({ type: 'touch-frame', device: this.context.device, time });
  }

  cancel(time: number, touches: readonly TouchPoint[], area: Rectangle | null): void {
    const affected = touches.filter(
      (touch) => touch.seatSlot >= 0 && (!area || this.coordinates.isWithin(area, touch.x, touch.y)),
    );
    for (const touch of affected) this.end('touch-cancel', time, touch);
    if (affected.length > 0) this.closeFrame(time);
  }
}
