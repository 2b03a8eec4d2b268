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

/** One contact, in device units. */
export class TouchPoint {
  x = 0;
  y = 0;
  /** -1 while the compositor knows of no touch here. */
  seatSlot = -1;

  /** @param slot -1 on a single-touch screen. */
  constructor(readonly slot: number) {}

  /** Whether the compositor has seen it go down, and not yet end. */
  get live(): boolean {
    return this.seatSlot >= 0;
  }
}

/** Sends touch events, and the `touch-frame` that closes each group of them. */
export class TouchOutput {
  /** Whether `closeFrame` will send a `touch-frame`. Every event sets it. */
  owesFrame = false;
  readonly #context: HandlerContext;
  readonly #coordinates: Coordinates;

  constructor(context: HandlerContext, coordinates: Coordinates) {
    this.#context = context;
    this.#coordinates = coordinates;
  }

  /** The touch stays silent if the seat has no slot left for it. */
  down(frame: Frame, touch: TouchPoint): void {
    if (touch.live) return;
    touch.seatSlot = this.#context.seat.takeSlot();
    this.#place('touch-down', frame, touch);
  }

  move(frame: Frame, touch: TouchPoint): void {
    this.#place('touch-motion', frame, touch);
  }

  end(type: 'touch-up' | 'touch-cancel', time: number, touch: TouchPoint): void {
    if (!touch.live) return;
    const { slot, seatSlot } = touch;
    this.#context.seat.freeSlot(seatSlot);
    touch.seatSlot = -1;
    this.owesFrame = true;
    this.#context.post({ type, device: this.#context.device, time, slot, seatSlot });
  }

  closeFrame(time: number): void {
    if (!this.owesFrame) return;
    this.owesFrame = false;
    this.#context.post({ type: 'touch-frame', device: this.#context.device, time });
  }

  /** Cancels those of the touches that are in an area, or all of them. */
  cancel(time: number, touches: readonly TouchPoint[], area: Rectangle | null): void {
    for (const touch of touches) {
      if (!area || this.#coordinates.isWithin(area, touch.x, touch.y)) this.end('touch-cancel', time, touch);
    }
    this.closeFrame(time);
  }

  #place(type: 'touch-down' | 'touch-motion', frame: Frame, touch: TouchPoint): void {
    if (!touch.live) return;
    const { slot, seatSlot } = touch;
    const { x, y, normalizedX, normalizedY } = this.#coordinates.locate(touch.x, touch.y);
    this.owesFrame = true;
    this.#context.post({
      type,
      device: this.#context.device,
      time: frame.time,
      slot,
      seatSlot,
      x,
      y,
      normalizedX,
      normalizedY,
    });
  }
}
