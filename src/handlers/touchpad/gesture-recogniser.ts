import { Movement } from '../../acceleration/accelerator.js';
import { directionsOf, GridPoint, withNeighbours, type Point } from '../../core/geometry.js';
import { MS, NEVER } from '../../core/timers.js';
import type { SharedState } from './shared-state.js';
import type { Touch } from './touch.js';

/**
 * Distances in mm from where a finger started. Below STILL it is resting, from NEAR it has moved, and from
 * FAR it has clearly moved on purpose.
 */
const STILL = 1;
export const NEAR = 1.5;
const FAR = 4;
/** Each finger beyond two raises NEAR and FAR by these amounts. */
const NEAR_PER_FINGER = 0.5;
const FAR_PER_FINGER = 2;
/** After this time, fingers that are side by side (closer than SIDE_BY_SIDE, in mm) cannot start a pinch. */
const PINCH_DEADLINE = 150 * MS;
const SIDE_BY_SIDE = { x: 40, y: 7 };
/** Fingers that are closer than this, in mm, may start a multi-finger drag if their number is right. */
const DRAG_SPREAD = { x: 60, y: 10 };
/** For this long, a scroll or a resting thumb may still be reinterpreted as a pinch. */
const CORRECTION_TIME = 300 * MS;

export type Recognition = 'wait' | 'scroll' | 'swipe' | 'pinch' | 'drag or swipe' | 'resting thumb';

/** Returns the gesture that this many fingers make by moving in the same direction. */
function movingTogether(fingers: number, dragFingers: number): Recognition {
  if (fingers === 2) return 'scroll';
  return fingers === dragFingers ? 'drag or swipe' : 'swipe';
}

/**
 * Gesture recognition, with the same rules as libinput. It tracks the one or two touches that represent a
 * gesture, and decides from their movement whether it is a scroll, a swipe or a pinch.
 */
export class GestureRecogniser {
  /** The two tracked touches, called the pair. A single finger is `a`. */
  a: Touch;
  b: Touch;
  /** When the pair was chosen. */
  startTime = NEVER;
  /** The result of `measure`, in device units at the x resolution. */
  readonly #movement = new Movement();
  readonly #origins: GridPoint[];
  /** The first `#eligibleCount` entries are the eligible touches. The fast path reuses the list. */
  readonly #eligible: Touch[];
  #eligibleCount = 0;
  readonly #shared: SharedState;
  readonly #gestureCapable: boolean;

  constructor(shared: SharedState, gestureCapable: boolean) {
    this.#shared = shared;
    this.#gestureCapable = gestureCapable;
    const { all } = shared.touches;
    this.a = all[0];
    this.b = all[0];
    this.#origins = all.map(() => new GridPoint());
    this.#eligible = [...all];
  }

  /** Whether a scroll or a thumb may still turn out to be a pinch. */
  get mayBecomePinch(): boolean {
    return this.#shared.touches.time < this.startTime + CORRECTION_TIME;
  }

  /** Returns the number of eligible touches. */
  countFingers(): number {
    const { touches } = this.#shared;
    if (touches.fastPath.active) return this.#eligibleCount;
    this.#eligibleCount = 0;
    for (let index = 0; index < touches.inUse; index++) {
      const touch = touches.all[index];
      if (touch.eligible) this.#eligible[this.#eligibleCount++] = touch;
    }
    return this.#eligibleCount;
  }

  /** Returns the mean or the sum of the deltas of the eligible touches, without the fake touches. */
  measure(how: 'mean' | 'sum'): Movement {
    const { touches, surface } = this.#shared;
    const eligibleCount = this.countFingers();
    let count = 0;
    let dx = 0;
    let dy = 0;
    while (count < eligibleCount && this.#eligible[count].index < touches.realSlots) {
      const { history } = this.#eligible[count];
      dx += history.dx;
      dy += history.dy;
      count++;
    }
    const divisor = how === 'mean' && count > 1 ? count : 1;
    return this.#movement.set(dx / divisor, (dy / divisor) * surface.aspect, touches.time);
  }

  /**
   * Chooses the touches to track, out of the `count` that `countFingers` returned. Of more than two, it takes
   * the topmost and the bottommost. Returns false if the touchpad has too few slots to distinguish those.
   */
  chooseTouches(count: number): boolean {
    const eligible = this.#eligible;
    const { touches } = this.#shared;
    let [a, b] = eligible;
    if (count > 2) {
      b = a;
      for (let index = 1; index < Math.min(count, touches.realSlots); index++) {
        if (eligible[index].y < a.y) a = eligible[index];
        if (eligible[index].y >= b.y) b = eligible[index];
      }
      if (a === b) return false;
    }
    this.a = a;
    this.#saveOrigin(a);
    if (count === 1) return true;
    this.b = b;
    this.#saveOrigin(b);
    this.startTime = touches.time;
    return true;
  }

  /** Returns the distance in mm that a touch has moved since it was chosen. */
  travel(touch: Touch): number {
    return this.#shared.surface.distance(touch, this.#origins[touch.index]);
  }

  /** The touch of the pair that is nearer to the bottom edge. */
  get lower(): Touch {
    return this.a.y > this.b.y ? this.a : this.b;
  }

  /** Whether both touches of the pair have moved, and in different directions. */
  haveDiverged(): boolean {
    return this.travel(this.a) >= NEAR && this.travel(this.b) >= NEAR && !this.#moveInSameDirection();
  }

  #moveInSameDirection(): boolean {
    return (withNeighbours(this.#directions(this.a)) & this.#directions(this.b)) !== 0;
  }

  /**
   * Decides what two to four fingers are doing. `dragFingers` is the number for a multi-finger drag, or 0.
   */
  recognise(fingers: number, dragFingers: number): Recognition {
    const { a, b, lower } = this;
    const { touches, thumbs } = this.#shared;
    const together = movingTogether(fingers, dragFingers);
    const hasFakeTouches = fingers > touches.realSlots;
    if (this.#gestureCapable && fingers > 2 && hasFakeTouches) return together;

    const lowerTravel = this.travel(lower);
    const upperTravel = this.travel(lower === a ? b : a);
    if (lowerTravel < STILL && upperTravel < STILL) return 'wait';
    const late = touches.time > this.startTime + PINCH_DEADLINE;
    if (late && (!this.#gestureCapable || this.#closerThan(SIDE_BY_SIDE))) return together;
    if (fingers === dragFingers && this.#closerThan(DRAG_SPREAD)) return 'drag or swipe';

    const near = NEAR + NEAR_PER_FINGER * (fingers - 2);
    const far = FAR + FAR_PER_FINGER * (fingers - 2);
    if (Math.max(lowerTravel, upperTravel) >= far) {
      if (thumbs.enabled && lowerTravel < near) return 'resting thumb';
      if (fingers === 2 && (!this.#gestureCapable || upperTravel < near)) return 'scroll';
      if (fingers > 2 && this.#gestureCapable && upperTravel < near && thumbs.pinchAllowed) return 'pinch';
    }
    if (Math.min(lowerTravel, upperTravel) < near) return 'wait';
    return hasFakeTouches || this.#moveInSameDirection() ? together : 'pinch';
  }

  #closerThan(gap: Point): boolean {
    const { a, b } = this;
    const { surface } = this.#shared;
    return surface.mmX(Math.abs(a.x - b.x)) < gap.x && surface.mmY(Math.abs(a.y - b.y)) < gap.y;
  }

  #saveOrigin({ index, x, y }: Touch): void {
    this.#origins[index].x = x;
    this.#origins[index].y = y;
  }

  #directions(touch: Touch): number {
    const { surface } = this.#shared;
    const origin = this.#origins[touch.index];
    return directionsOf(surface.mmX(touch.x - origin.x), surface.mmY(touch.y - origin.y));
  }
}
