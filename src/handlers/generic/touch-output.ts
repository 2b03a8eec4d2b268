import type { Rectangle } from '../../core/geometry.js';
import type { Frame } from '../../evdev/frame.js';
import type { HandlerContext } from '../handler.js';
import type { Coordinates } from './coordinates.js';
import { WakingTouch } from './waking-touch.js';

/** Interprets the absolute axes of a generic device: as multitouch, as a single touch or as a pointer. */
export interface AbsoluteInput {
  /** It is null for a pointer. */
  readonly waking: WakingTouch | null;
  /**
   * Reads a frame's absolute axes and BTN_TOUCH, and sends the events.
   *
   * @param blocked Touch arbitration is discarding all input, so only the state is updated.
   * @param blockedArea New multitouch contacts in this rectangle, in mm, are ignored.
   */
  process(frame: Frame, blocked: boolean, blockedArea: Rectangle | null): void;
  /** Cancels the touches in an area, or all touches if `area` is null. */
  cancel(time: number, area: Rectangle | null): void;
  /** Reloads the kernel's state, which may have changed while the device was suspended. */
  resync(): void;
  activeTouchCount(): number;
  /** Returns why a finger on the device gives no touch events at the moment, or null if it does. */
  ignoreReason(): string | null;
}

/** One contact on a touchscreen. Its position is in device units. */
export class TouchPoint {
  x = 0;
  y = 0;
  /** The touch's slot on the seat, or -1 while it is not active. */
  seatSlot = -1;

  /** @param slot The slot on the device, or -1 on a single-touch screen. */
  constructor(readonly slot: number) {}

  /** Whether the host has received a `touch-down` for it, and no `touch-up` or `touch-cancel` yet. */
  get active(): boolean {
    return this.seatSlot >= 0;
  }
}

/** Sends touch events, and the `touch-frame` that ends each group of them. */
export class TouchOutput {
  /** Whether `closeFrame` will send a `touch-frame`. Each touch event sets this. */
  needsFrame = false;
  readonly waking: WakingTouch;
  readonly #context: HandlerContext;
  readonly #coordinates: Coordinates;

  constructor(context: HandlerContext, coordinates: Coordinates) {
    this.#context = context;
    this.#coordinates = coordinates;
    this.waking = new WakingTouch(context);
  }

  /** If the seat has no free slot, or the touch only wakes the screen, it sends no events at all. */
  down(frame: Frame, touch: TouchPoint): void {
    if (touch.active || this.waking.takes(frame.time, touch.slot)) return;
    touch.seatSlot = this.#context.seat.takeSlot();
    this.#sendPosition('touch-down', frame, touch);
  }

  move(frame: Frame, touch: TouchPoint): void {
    this.#sendPosition('touch-motion', frame, touch);
  }

  end(type: 'touch-up' | 'touch-cancel', time: number, touch: TouchPoint): void {
    if (!touch.active) return;
    const { slot, seatSlot } = touch;
    this.#context.seat.freeSlot(seatSlot);
    touch.seatSlot = -1;
    this.needsFrame = true;
    this.#context.post({ type, device: this.#context.device, time, slot, seatSlot });
  }

  closeFrame(time: number): void {
    if (!this.needsFrame) return;
    this.needsFrame = false;
    this.#context.post({ type: 'touch-frame', device: this.#context.device, time });
  }

  /** Cancels the touches that are in an area, or all of them if `area` is null. */
  cancel(time: number, touches: readonly TouchPoint[], area: Rectangle | null): void {
    for (const touch of touches) {
      if (!area || this.#coordinates.isWithin(area, touch.x, touch.y)) this.end('touch-cancel', time, touch);
    }
    this.closeFrame(time);
  }

  #sendPosition(type: 'touch-down' | 'touch-motion', frame: Frame, touch: TouchPoint): void {
    if (!touch.active) return;
    const { slot, seatSlot } = touch;
    const { x, y, normalizedX, normalizedY } = this.#coordinates.convert(touch.x, touch.y);
    this.needsFrame = true;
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
