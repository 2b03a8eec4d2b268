import { MS } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';
import type { Surface } from './surface.js';
import type { Touch } from './touch.js';
import type { Touches } from './touches.js';

/** Steps are judged as if they had taken this long. */
const NOMINAL_INTERVAL = 12 * MS;
/** After a longer silence, any step is believed. */
const LONGEST_INTERVAL = 30 * MS;
/** No finger goes so far in one step, or speeds up by so much. */
const LONGEST_STEP_MM = 20;
const LARGEST_INCREASE_MM = 7;
const ALPS_BOGUS_POSITION = { x: 4095, y: 0 };
const T450_STILL_FRAMES = 10;

/** Finds movement that no finger made. */
export class Jumps {
  /** The number of jumps so far, but for those of a pad that jumps by design. */
  count = 0;
  readonly #enabled: boolean;
  readonly #alps: boolean;
  readonly #t450: boolean;
  /** Each touch's last step. Keeping the square spares a root for all steps too short to be a jump. */
  readonly #squaredSteps: Float64Array;
  #stillFrames = 0;
  #disturbedBefore = false;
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
    this.#squaredSteps = new Float64Array(touches.all.length);
  }

  /** Positions shift when a finger comes or goes, so no step counts in that frame or in the next. */
  checkFrame(): void {
    let disturbed = this.#touches.downCount !== this.#touches.previousDownCount;
    if (this.#t450 && !disturbed) disturbed = this.#dropT450Jolt();
    if (disturbed || this.#disturbedBefore) {
      for (let index = 0; index < this.#touches.inUse; index++) this.#touches.all[index].history.clear();
    }
    this.#disturbedBefore = disturbed;
  }

  /** Empties the history of a touch that has jumped, so that the jump moves nothing. */
  check(touch: Touch): void {
    if (!this.#enabled) return;
    const { history, index } = touch;
    if (history.count === 0) {
      this.#squaredSteps[index] = 0;
      return;
    }
    const interval = this.#touches.time - history.time;
    if (interval <= 0 || interval > LONGEST_INTERVAL) return;
    if (this.#alps && touch.x === ALPS_BOGUS_POSITION.x && touch.y === ALPS_BOGUS_POSITION.y) {
      touch.x = history.x;
      touch.y = history.y;
      return this.#leaveOut(touch);
    }
    const stretch = NOMINAL_INTERVAL / interval;
    const squared = this.#surface.squareMm(touch.x - history.x, touch.y - history.y) * stretch * stretch;
    const squaredBefore = this.#squaredSteps[index];
    this.#squaredSteps[index] = squared;
    if (squared <= LARGEST_INCREASE_MM * LARGEST_INCREASE_MM) return;
    const longest = Math.min(LONGEST_STEP_MM, Math.sqrt(squaredBefore) + LARGEST_INCREASE_MM);
    if (Math.sqrt(squared) > longest) this.#leaveOut(touch);
  }

  #leaveOut(touch: Touch): void {
    const { log, traits } = this.#context;
    touch.history.clear();
    // A semi-multitouch pad jumps by design.
    if (traits.touchpad!.semiMt) return;
    this.count++;
    log.limited('jump', this.#touches.time, 'kernel', 'a touch jumped, and the jump was left out');
  }

  /**
   * After a finger has only pressed for a while, this pad reports a movement that is too large. Returns
   * whether the frame has such a movement, which then does not count as motion.
   */
  #dropT450Jolt(): boolean {
    const touches = this.#touches;
    const jolt = touches.hasMotion && this.#stillFrames > T450_STILL_FRAMES;
    if (touches.hasMotion) this.#stillFrames = 0;
    if (jolt) touches.hasMotion = false;
    if (touches.hasOtherAxis && !touches.hasMotion) this.#stillFrames++;
    return jolt;
  }
}
