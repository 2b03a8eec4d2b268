import { Movement } from '../../acceleration/accelerator.js';
import { length } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import { MOUSE_BUTTONS } from '../../evdev/codes.js';
import type { Gestures } from './gestures.js';
import type { Parts } from './parts.js';

const STEP = 10 * MS;
const STEPS_PER_SECOND = (1000 * MS) / STEP;

/** -1 in the edge at the start of an axis, 1 in that at its end, and 0 between them. All in mm. */
function sideOf(position: number, size: number, edge: number): number {
  if (position < edge) return -1;
  return position > size - edge ? 1 : 0;
}

/** Keeps the pointer going while the finger that moves it rests at the edge of the pad. */
export class EdgeMotion {
  readonly #timer: Timer;
  readonly #movement = new Movement();
  readonly #parts: Parts;
  readonly #gestures: Gestures;

  constructor(parts: Parts, gestures: Gestures) {
    this.#parts = parts;
    this.#gestures = gestures;
    this.#timer = parts.context.createTimer((time) => this.#step(time));
  }

  update(): void {
    if (!this.#timer.pending && this.#outwards() !== null) this.#timer.set(this.#parts.touches.time + STEP);
  }

  /** Any button on the seat makes a drag, whatever holds it: a tap, a lock, or a thumb on another device. */
  get #wanted(): boolean {
    const { settings, seat } = this.#parts.context;
    if (settings.edgeMotion === 'off' || !this.#gestures.movesPointer) return false;
    return settings.edgeMotion === 'always' || MOUSE_BUTTONS.some((code) => seat.isDown(code));
  }

  #step(time: number): void {
    const { context, output } = this.#parts;
    const movement = this.#outwards();
    if (movement === null) return;
    movement.scale(context.settings.edgeMotionSpeed / STEPS_PER_SECOND / length(movement.x, movement.y));
    output.turning.apply(movement);
    output.glide(time, movement.x, movement.y);
    this.#timer.set(time + STEP);
  }

  /** The direction in which a finger would leave the pad; null if the pointer is not to move. */
  #outwards(): Movement | null {
    if (!this.#wanted) return null;
    const { surface, touches, context } = this.#parts;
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
