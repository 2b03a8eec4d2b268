import { MS } from '../../core/timers.js';
import type { Clicks } from './clicks.js';
import type { EdgeScroll } from './edge-scroll.js';
import type { Gestures } from './gestures.js';
import type { SharedState } from './shared-state.js';
import type { Tap } from './tap.js';
import { Phase, type Touch } from './touch.js';

/** A single finger is in use once it has been down for this long, and its path is this many mm long. */
const SUSTAINED_MOTION = { time: 500 * MS, path: 20 };

interface Stages {
  readonly clicks: Clicks;
  readonly edgeScroll: EdgeScroll;
  readonly gestures: Gestures;
  readonly tap: Tap;
}

/**
 * Decides whether the touchpad is being used in a way that a resting palm cannot cause. As in libinput, a key
 * does not start disable-while-typing then, so that one hand can press keys while the other scrolls or drags.
 */
export class DeliberateUse {
  /** The length of each touch's path in mm. It is not measured beyond the length that matters. */
  readonly #paths: Float64Array;
  readonly #shared: SharedState;
  readonly #stages: Stages;

  constructor(shared: SharedState, stages: Stages) {
    this.#shared = shared;
    this.#stages = stages;
    this.#paths = new Float64Array(shared.touches.all.length);
  }

  /** Call in each frame, after the touch's history has got its new sample. */
  measurePath({ index, phase, history }: Touch): void {
    if (phase !== Phase.CONTINUING) this.#paths[index] = 0;
    else if (this.#paths[index] < SUSTAINED_MOTION.path) {
      this.#paths[index] += Math.sqrt(this.#shared.surface.squareMm(history.dx, history.dy));
    }
  }

  inProgressAt(time: number): boolean {
    const { clicks, edgeScroll, gestures, tap } = this.#stages;
    return (
      clicks.anyDown ||
      tap.dragging ||
      edgeScroll.scrolling ||
      gestures.multiFingerInProgress ||
      this.#hasSustainedMotion(time)
    );
  }

  /** Palms, thumbs and fingers that rest on a software button are not counted. */
  #hasSustainedMotion(time: number): boolean {
    let finger: Touch | null = null;
    for (const touch of this.#shared.touches.all) {
      if (!touch.eligible || !touch.isFinger) continue;
      if (finger !== null) return false;
      finger = touch;
    }
    return (
      finger !== null &&
      time - finger.beginTime >= SUSTAINED_MOTION.time &&
      this.#paths[finger.index] >= SUSTAINED_MOTION.path
    );
  }
}
