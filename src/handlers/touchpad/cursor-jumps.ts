import { MS } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';
import type { Surface } from './surface.js';
import type { Touch } from './touch.js';
import type { Touches } from './touches.js';

/** Each delta is scaled to this frame interval before it is compared with the limits. */
const NOMINAL_INTERVAL = 12 * MS;
/** After a longer gap between frames, no delta counts as a jump. */
const MAX_INTERVAL = 30 * MS;
/** A delta is a jump if it is longer than the first limit, or exceeds the previous delta by the second. */
const MAX_DELTA_MM = 20;
const MAX_INCREASE_MM = 7;
/** Serial ALPS touchpads sometimes report this position in the middle of a touch. */
const ALPS_BOGUS_POSITION = { x: 4095, y: 0 };
/** The T450's movement is unreliable after more than this many frames in which only the pressure changed. */
const T450_STILL_FRAMES = 10;

/**
 * libinput's cursor jump detection: finds position changes that are too sudden for a finger, and discards
 * them so that the pointer does not jump.
 */
export class JumpDetector {
  /** The number of jumps so far. Jumps on a semi-mt touchpad are expected, and are not counted. */
  count = 0;
  readonly #enabled: boolean;
  readonly #alps: boolean;
  readonly #t450: boolean;
  /** The squared length of each touch's last delta. Squares avoid a square root for all short deltas. */
  readonly #squaredDeltas: Float64Array;
  #stillFrames = 0;
  #previousFrameUnreliable = false;
  readonly #context: HandlerContext;
  readonly #surface: Surface;
  readonly #touches: Touches;

  constructor(context: HandlerContext, surface: Surface, touches: Touches) {
    this.#context = context;
    this.#surface = surface;
    this.#touches = touches;
    const { quirks } = context.traits;
    this.#enabled = !quirks.ModelLenovoX1Gen6Touchpad && !quirks.ModelWacomTouchpad;
    this.#alps = quirks.ModelALPSSerialTouchpad === true;
    this.#t450 = quirks.ModelLenovoT450Touchpad === true;
    this.#squaredDeltas = new Float64Array(touches.all.length);
  }

  /**
   * Discards all deltas in a frame in which the number of fingers changes, and in the next frame, because
   * touchpads shift their positions at that moment.
   */
  checkFrame(): void {
    let unreliable = this.#touches.downCount !== this.#touches.previousDownCount;
    if (this.#t450 && !unreliable) unreliable = this.#discardT450Jump();
    if (unreliable || this.#previousFrameUnreliable) {
      for (let index = 0; index < this.#touches.inUse; index++) this.#touches.all[index].history.clear();
    }
    this.#previousFrameUnreliable = unreliable;
  }

  /** Clears the history of a touch that has jumped, so that its delta in this frame is 0. */
  check(touch: Touch): void {
    if (!this.#enabled || !this.#context.features['touchpad-jump-detection']) return;
    const { history, index } = touch;
    if (history.count === 0) {
      this.#squaredDeltas[index] = 0;
      return;
    }
    const interval = this.#touches.time - history.time;
    if (interval <= 0 || interval > MAX_INTERVAL) return;
    if (this.#alps && touch.x === ALPS_BOGUS_POSITION.x && touch.y === ALPS_BOGUS_POSITION.y) {
      touch.x = history.x;
      touch.y = history.y;
      return this.#discardJump(touch);
    }
    const timeScale = NOMINAL_INTERVAL / interval;
    const squared = this.#surface.squareMm(touch.x - history.x, touch.y - history.y) * timeScale * timeScale;
    const squaredBefore = this.#squaredDeltas[index];
    this.#squaredDeltas[index] = squared;
    if (squared <= MAX_INCREASE_MM * MAX_INCREASE_MM) return;
    const limit = Math.min(MAX_DELTA_MM, Math.sqrt(squaredBefore) + MAX_INCREASE_MM);
    if (Math.sqrt(squared) > limit) this.#discardJump(touch);
  }

  #discardJump(touch: Touch): void {
    const { log, traits } = this.#context;
    touch.history.clear();
    // A semi-mt touchpad reports a bounding box instead of fingers, so its jumps are not a kernel bug.
    if (traits.touchpad!.semiMt) return;
    this.count++;
    log.warnRateLimited('jump', this.#touches.time, 'kernel', 'a touch jumped, and the jump was discarded');
  }

  /**
   * The Lenovo T450's touchpad reports too large a movement after a run of frames with only pressure changes.
   * Returns true if this frame has such a movement, and then clears the frame's `hasMotion`.
   */
  #discardT450Jump(): boolean {
    const touches = this.#touches;
    const jumped = touches.hasMotion && this.#stillFrames > T450_STILL_FRAMES;
    if (touches.hasMotion) this.#stillFrames = 0;
    if (jumped) touches.hasMotion = false;
    if (touches.hasOtherAxis && !touches.hasMotion) this.#stillFrames++;
    return jumped;
  }
}
