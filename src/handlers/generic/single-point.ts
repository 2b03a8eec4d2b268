import { MM_PER_INCH, type Rectangle } from '../../core/geometry.js';
import { MS, NEVER } from '../../core/timers.js';
import { Abs, Btn, Ev } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { HandlerContext } from '../handler.js';
import { PositionCheck } from '../position-check.js';
import type { Coordinates } from './coordinates.js';
import { TouchOutput, TouchPoint, type AbsoluteInput } from './touch-output.js';
import { WAKING_REASON, type WakingTouch } from './waking-touch.js';

const PIXELS_PER_MM = 96 / MM_PER_INCH;
/** In relative mode, a device without a physical size is assumed to be this many pixels wide. */
const ASSUMED_PIXELS = 1920;
/** In relative mode, a position that arrives after a pause this long does not move the pointer. */
const RELATIVE_MODE_TIMEOUT = 500 * MS;

const noneIsDown = (): boolean => false;

/**
 * Handles a device with one absolute position: a single-touch screen or an absolute pointer. In libinput this
 * is part of the fallback dispatch, which has no relative mode for such pointers.
 */
export class SinglePoint implements AbsoluteInput {
  readonly waking: WakingTouch | null;
  readonly #point = new TouchPoint(-1);
  readonly #touches: TouchOutput | null;
  /** The previous position of an absolute pointer, after calibration. */
  #lastX = 0;
  #lastY = 0;
  #lastTime = NEVER;
  /** The scale for relative mode. The unit is 1 mm, or one device unit if the device has no physical size. */
  readonly #pixelsPerUnit: number;
  readonly #positions: PositionCheck;
  readonly #context: HandlerContext;
  readonly #coordinates: Coordinates;

  constructor(context: HandlerContext, coordinates: Coordinates) {
    this.#context = context;
    this.#positions = new PositionCheck(context);
    this.#coordinates = coordinates;
    this.#touches = context.traits.capabilities.includes('touch')
      ? new TouchOutput(context, coordinates)
      : null;
    this.waking = this.#touches?.waking ?? null;
    const { min, max } = coordinates.axes.x;
    this.#pixelsPerUnit = context.traits.size ? PIXELS_PER_MM : ASSUMED_PIXELS / (max - min);
    this.resync();
  }

  process(frame: Frame, blocked: boolean): void {
    const point = this.#point;
    const touches = this.#touches;
    let moved = false;
    let touchDown = false;
    let touchUp = false;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      const value = frame.valueAt(index);
      if (type === Ev.ABS && code <= Abs.Y) {
        if (code === Abs.X) {
          this.#positions.checkX(code, value);
          point.x = value;
        } else {
          this.#positions.checkY(code, value);
          point.y = value;
        }
        moved = true;
      } else if (type === Ev.KEY && code === Btn.TOUCH) {
        if (value === 0) touchUp = true;
        else touchDown = true;
      }
    }
    if (blocked) return this.#resyncWakingTouch();
    if (touches) {
      if (touchDown) touches.down(frame, point);
      else if (moved) touches.move(frame, point);
      if (touchUp) {
        touches.end('touch-up', frame.time, point);
        touches.waking.update(frame.time, noneIsDown);
      }
      touches.closeFrame(frame.time);
    } else if (touchDown) {
      // As in libinput, an absolute pointer sends no motion for a frame with BTN_TOUCH=1.
      this.#lastTime = NEVER;
    } else if (moved) {
      this.#movePointer(frame.time);
    }
  }

  cancel(time: number, area: Rectangle | null): void {
    this.#touches?.cancel(time, [this.#point], area);
    this.#resyncWakingTouch();
  }

  resync(): void {
    const { axes } = this.#context.state;
    this.#point.x = axes[Abs.X];
    this.#point.y = axes[Abs.Y];
    this.#resyncWakingTouch();
  }

  activeTouchCount(): number {
    return Number(this.#point.active);
  }

  ignoreReason(): string | null {
    if (this.waking?.inProgress) return WAKING_REASON;
    return this.#point.active ? null : 'a touch begins only when the kernel sends BTN_TOUCH';
  }

  /** Ends a waking touch whose lift this class may have missed. */
  #resyncWakingTouch(): void {
    const { waking } = this;
    if (waking?.inProgress && !this.#context.state.keys[Btn.TOUCH]) {
      waking.update(this.#context.now, noneIsDown);
    }
  }

  #movePointer(time: number): void {
    const { x, y } = this.#coordinates.calibrate(this.#point.x, this.#point.y);
    if (this.#context.settings.positionMode === 'absolute') this.#sendPosition(time);
    else if (time - this.#lastTime < RELATIVE_MODE_TIMEOUT) {
      this.#sendMotion(time, x - this.#lastX, y - this.#lastY);
    }
    this.#lastX = x;
    this.#lastY = y;
    this.#lastTime = time;
  }

  #sendPosition(time: number): void {
    const { x, y, normalizedX, normalizedY } = this.#coordinates.convert(this.#point.x, this.#point.y);
    this.#context.post({
      type: 'pointer-motion-absolute',
      device: this.#context.device,
      time,
      x,
      y,
      normalizedX,
      normalizedY,
    });
  }

  #sendMotion(time: number, x: number, y: number): void {
    if (x === 0 && y === 0) return;
    const motion = this.#coordinates.map?.motion(x, y) ?? { x, y };
    const dx = motion.x * this.#pixelsPerUnit;
    const dy = motion.y * this.#pixelsPerUnit;
    this.#context.post({
      type: 'pointer-motion',
      device: this.#context.device,
      time,
      dx,
      dy,
      dxUnaccelerated: dx,
      dyUnaccelerated: dy,
    });
  }
}
