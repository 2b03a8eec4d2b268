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

interface HeldGesture {
  readonly kind: MovingKind;
  readonly time: number;
  readonly fingers: number;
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
export function bindsGesture(remap: Triggers, kind: MovingKind, fingers: number): boolean {
  return DIRECTIONS[kind].some((direction) => boundSource(remap, kind, fingers, direction) !== null);
}

const copyOf = ({ x, y }: Point): Point => ({ x, y });

/**
 * Implements the sources `SWIPE_*` and `PINCH_*` of `remap`, for touchpads and touchscreens. It has the
 * methods of `GestureOutput`, and holds back a gesture that may be bound until its direction is clear. The
 * gesture is then either dropped in favour of its binding, or sent whole. libinput has no equivalent.
 */
export class RemappedGestures {
  /** Where unbound gestures go, or null if the host must not get them. Set it only between gestures. */
  output: GestureOutput | null = null;
  #held: HeldGesture | null = null;
  /** No binding fires before this time, unless the gesture ends. */
  #settledTime = NEVER;
  readonly #timer: Timer;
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
  }

  get inProgress(): boolean {
    return this.#held !== null || this.output?.inProgress === true;
  }

  get holdsBack(): boolean {
    return this.#held !== null;
  }

  /** Call this when a finger lands, because another one may follow it. */
  waitForMoreFingers(time: number): void {
    this.#settledTime = time + SETTLE_TIME;
  }

  begin(kind: GestureKind, time: number, fingers: number): void {
    this.end(time, true, fingers);
    const { remap, seatHooks } = this.#context;
    if (kind !== 'hold') seatHooks.beforeGesture(time);
    if (kind !== 'hold' && bindsGesture(remap, kind, fingers)) {
      this.#held = { kind, time, fingers, direction: new GestureDirection(kind), updates: [] };
    } else {
      this.output?.begin(kind, time, fingers);
    }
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
    const source = this.#boundSource;
    if (source === null) this.#release();
    else if (cancelled) this.#held = null;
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
    this.#held = null;
    this.#onBound(time);
    this.#context.remap.fire(time, source);
  }

  /** Sends what was held back, with its original timestamps. */
  #release(): void {
    const held = this.#held;
    if (held === null) return;
    this.#held = null;
    this.output?.begin(held.kind, held.time, held.fingers);
    for (const { time, step } of held.updates) this.output?.update(time, step);
  }
}
