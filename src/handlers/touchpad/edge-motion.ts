import { Movement } from '../../acceleration/accelerator.js';
import { length } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import { MOUSE_BUTTONS } from '../../evdev/codes.js';
import type { Gestures } from './gestures.js';
import type { SharedState } from './shared-state.js';

const STEP = 10 * MS;
const STEPS_PER_SECOND = (1000 * MS) / STEP;

/**
 * Returns -1 for a position in the edge at the start of an axis, 1 in the edge at its end, or 0. All in mm.
 */
function sideOf(position: number, size: number, edge: number): number {
  if (position < edge) return -1;
  return position > size - edge ? 1 : 0;
}

/**
 * Keeps the pointer moving while the finger that controls it rests at the edge of the touchpad (the option
 * `edgeMotion`). libinput has no edge motion.
 */
export class EdgeMotion {
  readonly #timer: Timer;
  readonly #movement = new Movement();
  readonly #shared: SharedState;
  readonly #gestures: Gestures;

  constructor(shared: SharedState, gestures: Gestures) {
    this.#shared = shared;
    this.#gestures = gestures;
    this.#timer = shared.context.createTimer((time) => this.#step(time));
  }

  update(): void {
    if (!this.#timer.pending && this.#edgeDirection() !== null) {
      this.#timer.set(this.#shared.touches.time + STEP);
    }
  }

  /**
   * Any mouse button that is down on the seat counts as a drag, whether a tap, a drag lock or another device
   * holds it.
   */
  get #shouldMove(): boolean {
    const { settings, seat } = this.#shared.context;
    if (settings.edgeMotion === 'off' || !this.#gestures.movesPointer) return false;
    return settings.edgeMotion === 'always' || MOUSE_BUTTONS.some((code) => seat.isDown(code));
  }

  #step(time: number): void {
    const { context, output } = this.#shared;
    const movement = this.#edgeDirection();
    if (movement === null) return;
    movement.scale(context.settings.edgeMotionSpeed / STEPS_PER_SECOND / length(movement.x, movement.y));
    output.directionMap.apply(movement);
    output.moveUnaccelerated(time, movement.x, movement.y);
    this.#timer.set(time + STEP);
  }

  /** Returns the direction towards the edge that a finger is in, or null if the pointer should not move. */
  #edgeDirection(): Movement | null {
    if (!this.#shouldMove) return null;
    const { surface, touches, context } = this.#shared;
    const { edgeMotionWidth } = context.settings;
    for (const touch of touches.all) {
      if (!touch.eligible) continue;
      const x = sideOf(surface.mmX(touch.x - surface.x.min), surface.width, edgeMotionWidth);
      const y = sideOf(surface.mmY(touch.y - surface.y.min), surface.height, edgeMotionWidth);
      if (x !== 0 || y !== 0) return this.#movement.set(x, y, touches.time);
    }
    return null;
  }
}
