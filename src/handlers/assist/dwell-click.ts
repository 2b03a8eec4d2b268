import { length } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import { Btn, MOUSE_BUTTONS } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';

/** How far a hand may tremble and still be at rest, in pixels. */
const TREMOR = 8;
/** The size of the screen is not known here, so positions are reckoned on an ordinary one. */
const SCREEN = { width: 1920, height: 1080 };

/**
 * - `moving`: it has gone one way since it left its last resting place, so the wait begins anew with each
 *   step.
 * - `settling`: it has turned back, so it is trembling or being aimed. The wait goes on.
 * - `spent`: it has clicked or scrolled here, and must leave before it clicks again.
 */
type State = 'moving' | 'settling' | 'spent';

/** `dwellClickTime`: clicks where the pointer comes to rest. */
export class DwellClick implements EventHook {
  #state: State = 'moving';
  /** The way from the middle of the resting place, in pixels. */
  #offset = { x: 0, y: 0 };
  #lastStep = { x: 0, y: 0 };
  #lastPlace = { x: 0, y: 0 };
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

  /** Forgets a click that is on its way. */
  cancel(): void {
    this.#timer.cancel();
  }

  after(event: TimedEvent): void {
    const isOwn = event.device === this.#context.device;
    if (isOwn && event.type === 'pointer-motion') {
      this.#step(event.time, event.dx, event.dy);
    } else if (isOwn && event.type === 'pointer-motion-absolute') {
      const { x, y } = this.#lastPlace;
      this.#lastPlace = { x: event.normalizedX * SCREEN.width, y: event.normalizedY * SCREEN.height };
      this.#step(event.time, this.#lastPlace.x - x, this.#lastPlace.y - y);
    } else if (/^(pointer|touch|tablet-tool)-|^gesture-(swipe|pinch)/.test(event.type)) {
      // The user has clicked or scrolled here, or another device has taken the pointer.
      this.#timer.cancel();
      this.#state = 'spent';
      this.#offset = { x: 0, y: 0 };
    }
  }

  #step(time: number, x: number, y: number): void {
    if (x === 0 && y === 0) return;
    const turnsBack = x * this.#lastStep.x + y * this.#lastStep.y < 0;
    this.#lastStep = { x, y };
    this.#offset = { x: this.#offset.x + x, y: this.#offset.y + y };
    if (length(this.#offset.x, this.#offset.y) > TREMOR) {
      this.#offset = { x: 0, y: 0 };
      this.#state = 'moving';
    } else if (turnsBack && this.#timer.pending) {
      this.#state = 'settling';
    }
    if (this.#state === 'moving') this.#timer.set(time + this.#context.settings.dwellClickTime * MS);
  }

  #click(time: number): void {
    const { device, seat } = this.#context;
    // A pause in a drag is no wish to click.
    if (MOUSE_BUTTONS.some((button) => seat.isDown(button))) return;
    for (const pressed of [true, false]) {
      const seatCount = seat.count(Btn.LEFT, pressed);
      this.#context.post({ type: 'pointer-button', device, time, button: Btn.LEFT, pressed, seatCount });
    }
  }
}
