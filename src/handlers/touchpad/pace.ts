import type { Surface } from './surface.js';
import { FULL_HISTORY, Phase, type Touch } from './touch.js';

/** 20 mm/s. */
const FAST_MM_PER_MICROSECOND = 20 / 1e6;
const FAST_FRAMES = { moving: 5, brisk: 10, most: 15 };

/** Tells whether one touch has been moving fast of late, which a resting thumb does not. */
export class Pace {
  /** Rises with each frame in which the touch is fast, and falls with each other one. */
  #fastFrames = 0;
  /** Whether its latest known speed was fast. */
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

  get brisk(): boolean {
    return this.#fastFrames >= FAST_FRAMES.brisk;
  }

  /** Call when the touch appears, lands or lifts. */
  restart(): void {
    this.#fastFrames = 0;
    if (this.#touch.fresh) this.#fast = false;
  }

  /** Call once the history has the new position. As in libinput, the count goes by the speed before that. */
  track(): void {
    const { updated, phase, history } = this.#touch;
    if (updated && this.#fast) this.#fastFrames = Math.min(this.#fastFrames + 1, FAST_FRAMES.most);
    else if (this.#fastFrames > 0) this.#fastFrames--;

    if (!updated || phase !== Phase.CONTINUING || history.count < FULL_HISTORY) return;
    const fastStep = history.interval * FAST_MM_PER_MICROSECOND;
    this.#fast = this.#surface.squareMm(history.dx, history.dy) > fastStep * fastStep;
  }
}
