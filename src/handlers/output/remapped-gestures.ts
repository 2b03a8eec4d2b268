import type { Point } from '../../core/geometry.js';
import { MS, NEVER, type Timer } from '../../core/timers.js';
import { isTrigger, type Trigger } from '../../device/remap-names.js';
import type { Triggers } from '../../filters/filter.js';
import type { HandlerContext } from '../handler.js';
import { DIRECTIONS, GestureDirection, type Direction, type MovingKind } from './gesture-direction.js';
import type { GestureKind, GestureOutput, GestureStep } from './gestures.js';

/** Fingers that tremble in one place never get a direction. This limits the memory that they take. */
const MAX_HELD_UPDATES = 1000;
/**
 * The last finger of a hand often lands while the others already move. A binding waits this long for it, or a
 * swipe with four fingers would fire the binding for three.
 */
const SETTLE_TIME = 150 * MS;
/**
 * Clients stop kinetic scrolling when a hold begins, and users rest two fingers for that. So a hold with two
 * fingers is held back only for this long.
 */
const TWO_FINGER_HOLD_DELAY = 250 * MS;

interface DelayedHold {
  readonly time: number;
  readonly fingers: number;
  /** When the fingers began to move, or null while they rest. */
  cancelTime: number | null;
}

interface HeldGesture {
  readonly kind: MovingKind;
  readonly time: number;
  readonly fingers: number;
  /** The movement that began it, in mm, which is not among the updates. */
  readonly firstMotion: Point;
  readonly direction: GestureDirection;
  readonly updates: { readonly time: number; readonly step: GestureStep }[];
}

/** Returns the source for a gesture if `remap` binds it at the moment, and otherwise null. */
function boundSource(
  remap: Triggers,
  kind: MovingKind,
  fingers: number,
  direction: Direction,
): Trigger | null {
  const name = `${kind.toUpperCase()}_${fingers}_${direction}`;
  return isTrigger(name) && remap.has(name) ? name : null;
}

/** Whether `remap` binds any direction of this kind of gesture at the moment. */
function bindsKind(remap: Triggers, kind: MovingKind, fingers: number): boolean {
  return DIRECTIONS[kind].some((direction) => boundSource(remap, kind, fingers, direction) !== null);
}

/** Whether `remap` binds any swipe or pinch with this many fingers at the moment. */
export function bindsGesture(remap: Triggers, fingers: number): boolean {
  return fingers > 1 && (bindsKind(remap, 'swipe', fingers) || bindsKind(remap, 'pinch', fingers));
}

const NO_MOTION: Point = { x: 0, y: 0 };
const copyOf = ({ x, y }: Point): Point => ({ x, y });

/**
 * Implements the sources `SWIPE_*` and `PINCH_*` of `remap`, for touchpads and touchscreens. It has the
 * methods of `GestureOutput`, and holds back a gesture that may be bound until its direction is clear. The
 * gesture is then either dropped in favour of its binding, or sent whole. The same goes for the hold that its
 * fingers make before they move. libinput has no equivalent.
 */
export class RemappedGestures {
  /** Where unbound gestures go, or null if the host must not get them. Set it only between gestures. */
  output: GestureOutput | null = null;
  #held: HeldGesture | null = null;
  #hold: DelayedHold | null = null;
  /** No binding fires before this time, unless the gesture ends. */
  #settledTime = NEVER;
  readonly #timer: Timer;
  readonly #holdTimer: Timer;
  readonly #context: HandlerContext;
  readonly #onBound: (time: number) => void;

  /**
   * @param context That of the touchpad or touchscreen, even if `output` belongs to its companion.
   * @param onBound Called just before a binding fires. The gesture is then over, and the caller must ignore
   * its fingers until they have lifted.
   */
  constructor(context: HandlerContext, onBound: (time: number) => void) {
    this.#context = context;
    this.#onBound = onBound;
    this.#timer = context.createTimer((time) => this.#decide(time));
    this.#holdTimer = context.createTimer(() => {
      if (this.#hold?.cancelTime === null) this.#release();
    });
  }

  get inProgress(): boolean {
    return this.#held !== null || this.output?.inProgress === true;
  }

  get holdsBack(): boolean {
    return this.#held !== null;
  }

  binds(kind: MovingKind, fingers: number, direction: Direction): boolean {
    return boundSource(this.#context.remap, kind, fingers, direction) !== null;
  }

  /** Call this when a finger lands, because another one may follow it. */
  waitForMoreFingers(time: number): void {
    this.#settledTime = time + SETTLE_TIME;
  }

  /** @param motion The movement that began the gesture, in mm, if no update will report it. */
  begin(kind: GestureKind, time: number, fingers: number, motion: Point = NO_MOTION): void {
    if (this.inProgress) this.end(time, true, fingers);
    if (kind === 'hold') return this.#beginHold(time, fingers);
    const { remap, seatHooks } = this.#context;
    seatHooks.beforeGesture(time);
    if (bindsKind(remap, kind, fingers)) {
      const direction = new GestureDirection(kind);
      this.#held = { kind, time, fingers, firstMotion: copyOf(motion), direction, updates: [] };
    } else {
      this.#release();
      this.output?.begin(kind, time, fingers);
    }
  }

  /** Cancels the hold, if there is one, because its fingers are about to begin a swipe or pinch. */
  cancelHold(time: number, fingers: number): void {
    if (this.#hold === null) this.end(time, true, fingers);
    else this.#hold.cancelTime ??= time;
  }

  /** @param motion The movement of the fingers in this step, in mm. It is read only while `holdsBack`. */
  update(time: number, step: GestureStep, motion: Point): void {
    const held = this.#held;
    if (held === null) return this.output?.update(time, step);
    held.direction.add(motion, step.scale, step.angleDelta);
    const copy = { ...step, delta: copyOf(step.delta), unaccelerated: copyOf(step.unaccelerated) };
    held.updates.push({ time, step: copy });
    this.#decide(time);
  }

  /** A bound gesture that has not fired yet does so now. If it is cancelled, nothing of it is left. */
  end(time: number, cancelled: boolean, fingers?: number, scale?: number): void {
    // A flick of a few frames may have no direction without its first movement.
    if (!cancelled) this.#held?.direction.add(this.#held.firstMotion, 1, 0);
    const source = this.#boundSource;
    if (source === null) this.#release();
    else if (cancelled) this.#drop();
    else this.#fire(time, source);
    this.output?.end(time, cancelled, fingers, scale);
  }

  /** The source for the gesture that is held back, if it has a direction and that is bound. */
  get #boundSource(): Trigger | null {
    if (this.#held === null) return null;
    const { kind, fingers, direction } = this.#held;
    const { result } = direction;
    if (result === 'unclear' || result === 'none') return null;
    return boundSource(this.#context.remap, kind, fingers, result);
  }

  #beginHold(time: number, fingers: number): void {
    this.#release();
    if (!bindsGesture(this.#context.remap, fingers)) return this.output?.begin('hold', time, fingers);
    this.#hold = { time, fingers, cancelTime: null };
    if (fingers === 2) this.#holdTimer.set(time + TWO_FINGER_HOLD_DELAY);
  }

  #decide(time: number): void {
    if (this.#held === null) return;
    const { direction, updates } = this.#held;
    if (direction.result === 'unclear' && updates.length < MAX_HELD_UPDATES) return;
    const source = this.#boundSource;
    if (source === null) this.#release();
    else if (time < this.#settledTime) this.#timer.set(this.#settledTime);
    else this.#fire(time, source);
  }

  #fire(time: number, source: Trigger): void {
    this.#drop();
    this.#onBound(time);
    this.#context.remap.fire(time, source);
  }

  #drop(): void {
    this.#held = null;
    this.#hold = null;
    this.#holdTimer.cancel();
  }

  /** Sends what was held back, with its original timestamps. */
  #release(): void {
    const held = this.#held;
    const hold = this.#hold;
    this.#drop();
    if (hold !== null) {
      this.output?.begin('hold', hold.time, hold.fingers);
      if (hold.cancelTime !== null) this.output?.end(hold.cancelTime, true);
    }
    if (held === null) return;
    this.output?.begin(held.kind, held.time, held.fingers);
    for (const { time, step } of held.updates) this.output?.update(time, step);
  }
}
