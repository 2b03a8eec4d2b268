import type { Surface } from './surface.js';
import { FULL_HISTORY, Phase, type Touch } from './touch.js';

/** A touch is fast above 20 mm/s. */
const FAST_MM_PER_MICROSECOND = 20 / 1e6;
/**
 * A touch is `moving` once it has more than 5 fast frames, and `movingFast` once it has 10. The count stops
 * at 15.
 */
const FAST_FRAMES = { moving: 5, movingFast: 10, max: 15 };

/**
 * Tracks whether one touch has recently been moving fast. This is the speed input of libinput's thumb
 * detection: a resting thumb does not move fast.
 */
export class TouchSpeed {
  /** Goes up by one in each frame in which the touch is fast, and down by one in every other frame. */
  #fastFrames = 0;
  /** Whether the last measured speed was fast. */
  #fast = false;
  readonly #surface: Surface;
  readonly #touch: Touch;

  constructor(surface: Surface, touch: Touch) {
    this.#surface = surface;
    this.#touch = touch;
  }

  get moving(): boolean {
    return this.#fastFrames > FAST_FRAMES.moving;
  }

  get movingFast(): boolean {
    return this.#fastFrames >= FAST_FRAMES.movingFast;
  }

  /** Call when the touch appears, lands or lifts. */
  restart(): void {
    this.#fastFrames = 0;
    if (this.#touch.isNew) this.#fast = false;
  }

  /**
   * Call once the history has the new position. As in libinput, the count uses the previous frame's speed.
   */
  update(): void {
    const { updated, phase, history } = this.#touch;
    if (updated && this.#fast) this.#fastFrames = Math.min(this.#fastFrames + 1, FAST_FRAMES.max);
    else if (this.#fastFrames > 0) this.#fastFrames--;

    if (!updated || phase !== Phase.CONTINUING || history.count < FULL_HISTORY) return;
    const fastDistance = history.interval * FAST_MM_PER_MICROSECOND;
    this.#fast = this.#surface.squareMm(history.dx, history.dy) > fastDistance * fastDistance;
  }
}
