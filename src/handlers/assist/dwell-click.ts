import { length } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import { isWheelTrigger, type Trigger } from '../../device/remap-names.js';
import { Btn, MOUSE_BUTTONS } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';

/** The pointer still counts as resting while it stays within this many pixels. */
const REST_RADIUS = 8;
/** evseat does not know the size of the screen, so it converts absolute positions with a common one. */
const SCREEN = { width: 1920, height: 1080 };

/**
 * - `moving`: the pointer has not reversed since it left its last resting place. Each step restarts the
 *   timer.
 * - `settling`: the pointer has reversed, so the user is trembling or aiming. The timer keeps running.
 * - `used`: there has been a click or a scroll here. The pointer must move away before the next dwell click.
 */
type State = 'moving' | 'settling' | 'used';

/**
 * Implements `dwellClickTime`: clicks the left button where the pointer comes to rest. libinput has no
 * equivalent.
 */
export class DwellClick implements EventHook {
  #state: State = 'moving';
  /** The offset from the centre of the resting place, in pixels. */
  #offset = { x: 0, y: 0 };
  #lastStep = { x: 0, y: 0 };
  #lastPosition = { x: 0, y: 0 };
  readonly #timer: Timer;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    this.#timer = context.createTimer((time) => this.#click(time));
  }

  applySettings(): void {
    this.#timer.cancel();
    const { seatHooks, device, settings } = this.#context;
    if (settings.dwellClickTime > 0) seatHooks.add(this, device);
    else seatHooks.remove(this);
  }

  /** Cancels a pending click. */
  cancel(): void {
    this.#timer.cancel();
  }

  after(event: TimedEvent): void {
    const isOwn = event.device === this.#context.device;
    if (isOwn && event.type === 'pointer-motion') {
      this.#step(event.time, event.dx, event.dy);
    } else if (isOwn && event.type === 'pointer-motion-absolute') {
      const { x, y } = this.#lastPosition;
      this.#lastPosition = { x: event.normalizedX * SCREEN.width, y: event.normalizedY * SCREEN.height };
      this.#step(event.time, this.#lastPosition.x - x, this.#lastPosition.y - y);
    } else if (/^(pointer|touch|tablet-tool)-|^gesture-(swipe|pinch)/.test(event.type)) {
      // The user has clicked or scrolled here, or another device has moved the pointer.
      this.#markUsed();
    }
  }

  /** A wheel that `remap` replaces sends no scroll event. */
  beforeInput(_time: number, source: number | Trigger): void {
    if (typeof source === 'string' && isWheelTrigger(source)) this.#markUsed();
  }

  beforeGesture(): void {
    this.#markUsed();
  }

  #markUsed(): void {
    this.#timer.cancel();
    this.#state = 'used';
    this.#offset = { x: 0, y: 0 };
  }

  #step(time: number, x: number, y: number): void {
    if (x === 0 && y === 0) return;
    const reverses = x * this.#lastStep.x + y * this.#lastStep.y < 0;
    this.#lastStep = { x, y };
    this.#offset = { x: this.#offset.x + x, y: this.#offset.y + y };
    if (length(this.#offset.x, this.#offset.y) > REST_RADIUS) {
      this.#offset = { x: 0, y: 0 };
      this.#state = 'moving';
    } else if (reverses && this.#timer.pending) {
      this.#state = 'settling';
    }
    if (this.#state === 'moving') this.#timer.set(time + this.#context.settings.dwellClickTime * MS);
  }

  #click(time: number): void {
    const { device, seat } = this.#context;
    // A pause during a drag or a button scroll must not click.
    if (seat.isButtonHeld() || MOUSE_BUTTONS.some((button) => seat.isDown(button))) return;
    for (const pressed of [true, false]) {
      const seatCount = seat.count(Btn.LEFT, pressed);
      this.#context.post({ type: 'pointer-button', device, time, button: Btn.LEFT, pressed, seatCount });
    }
  }
}
