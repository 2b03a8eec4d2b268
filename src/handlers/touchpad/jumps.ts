import { MS } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';
import type { Surface } from './surface.js';
import type { Touch } from './touch.js';
import { Mark, type Touches } from './touches.js';

/** Steps are judged as if they had taken this long. */
const NOMINAL_INTERVAL = 12 * MS;
const LONGEST_INTERVAL = 30 * MS;
/** In mm: no finger goes so far in one step, or speeds up by so much. */
const LONGEST_STEP = 20;
const LARGEST_INCREASE = 7;
const ALPS_BOGUS_POSITION = { x: 4095, y: 0 };
const T450_STILL_FRAMES = 10;

/** Finds movement that no finger made. */
export class Jumps {
  private readonly enabled: boolean;
  private readonly alps: boolean;
  private readonly t450: boolean;
  private readonly ignoresTime: boolean;
  /** Squared, which spares the root for all steps that are too short to be a jump. */
  private readonly lastSteps: Float64Array;
  private stillFrames = 0;
  private unsettledBefore = false;

  constructor(
    private readonly context: HandlerContext,
    private readonly surface: Surface,
    private readonly touches: Touches,
  ) {
    const { quirks, info } = context.traits;
    this.enabled = !quirks.ModelLenovoX1Gen6Touchpad && !quirks.ModelWacomTouchpad;
    this.alps = quirks.ModelALPSSerialTouchpad === true;
    this.t450 = quirks.ModelLenovoT450Touchpad === true;
    this.ignoresTime = info.udev.LIBINPUT_TEST_DEVICE === '1';
    this.lastSteps = new Float64Array(touches.all.length);
  }

  /** Whether all positions of this frame are in doubt, as they are for two frames when a finger comes or goes. */
  frameIsUnsettled(): boolean {
    const { touches } = this;
    const unsettled = touches.downCount !== touches.previousDownCount || (this.t450 && this.wakesWithJolt());
    const either = unsettled || this.unsettledBefore;
    this.unsettledBefore = unsettled;
    return either;
  }

  /** Empties the history of a touch that has jumped, so that the jump moves nothing. */
  check(touch: Touch): void {
    const { history, index } = touch;
    if (!this.enabled) return;
    if (history.count === 0) {
      this.lastSteps[index] = 0;
      return;
    }
    const interval = this.touches.time - history.time;
    if (interval <= 0 || (interval > LONGEST_INTERVAL && !this.ignoresTime)) return;
    if (this.alps && touch.x === ALPS_BOGUS_POSITION.x && touch.y === ALPS_BOGUS_POSITION.y) {
      touch.x = history.x;
      touch.y = history.y;
    } else {
      const stretch = this.ignoresTime ? 1 : NOMINAL_INTERVAL / interval;
      const squared = this.surface.squareMm(touch.x - history.x, touch.y - history.y) * stretch * stretch;
      const before = this.lastSteps[index];
      this.lastSteps[index] = squared;
      if (
        squared <= LARGEST_INCREASE * LARGEST_INCREASE ||
        Math.sqrt(squared) <= Math.min(LONGEST_STEP, Math.sqrt(before) + LARGEST_INCREASE)
      ) {
        return;
      }
    }
    history.clear();
    this.report();
  }

  /** A semi-multitouch pad jumps by design. */
  private report(): void {
    if (!this.context.traits.touchpad!.semiMt) {
      this.context.log.limited(
        'jump',
        this.touches.time,
        'kernel',
        'a touch jumped, and the jump was left out',
      );
    }
  }

  /** After a finger has only pressed for a while, this pad reports a movement that is too large. */
  private wakesWithJolt(): boolean {
    const { touches } = this;
    let jolt = false;
    if (touches.marks & Mark.MOTION) {
      jolt = this.stillFrames > T450_STILL_FRAMES;
      this.stillFrames = 0;
      if (jolt) touches.marks &= ~Mark.MOTION;
    }
    if ((touches.marks & (Mark.MOTION | Mark.OTHER_AXIS)) === Mark.OTHER_AXIS) this.stillFrames++;
    return jolt;
  }
}
