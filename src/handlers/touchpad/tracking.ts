import { Movement } from '../../acceleration/accelerator.js';
import { directionsOf, GridPoint, withNeighbours, type Point } from '../../core/geometry.js';
import { MS, NEVER } from '../../core/timers.js';
import type { Parts } from './parts.js';
import type { Touch } from './touch.js';

/** Travel in mm. Under STILL a finger rests, at NEAR it has moved, and at FAR it has moved with intent. */
const STILL = 1;
export const NEAR = 1.5;
const FAR = 4;
/** Each finger beyond two asks for this much more. */
const NEAR_PER_FINGER = 0.5;
const FAR_PER_FINGER = 2;
/** Fingers side by side that have not pinched by this time will not. */
const PINCH_DEADLINE = 150 * MS;
const SIDE_BY_SIDE = { x: 40, y: 7 };
/** Fingers that are closer, in mm, and of the right number, may drag. */
const DRAG_SPREAD = { x: 60, y: 10 };
/** For this long a first guess may still be corrected. */
const CORRECTION_TIME = 300 * MS;

export type Verdict = 'wait' | 'scroll' | 'swipe' | 'pinch' | 'trial swipe' | 'resting thumb';

/** What so many fingers mean by moving the same way. */
function movingTogether(fingers: number, dragFingers: number): Verdict {
  if (fingers === 2) return 'scroll';
  return fingers === dragFingers ? 'trial swipe' : 'swipe';
}

/** Follows the one or two fingers that stand for a gesture, and tells which gesture they make. */
export class Tracking {
  /** The pair. A single finger is `a`. */
  a: Touch;
  b: Touch;
  /** When the pair was chosen. */
  startTime = NEVER;
  /** The result of `measure`, in units of x. */
  readonly #movement = new Movement();
  readonly #origins: GridPoint[];
  /** The first `eligibleCount` of these are the eligible touches. Steady frames reuse the list. */
  readonly #eligible: Touch[];
  #eligibleCount = 0;
  readonly #parts: Parts;
  readonly #gestureCapable: boolean;

  constructor(parts: Parts, gestureCapable: boolean) {
    this.#parts = parts;
    this.#gestureCapable = gestureCapable;
    const { all } = parts.touches;
    this.a = all[0];
    this.b = all[0];
    this.#origins = all.map(() => new GridPoint());
    this.#eligible = [...all];
  }

  /** Whether a scroll or a thumb may still turn out to be a pinch. */
  get correctable(): boolean {
    return this.#parts.touches.time < this.startTime + CORRECTION_TIME;
  }

  /** How many touches are eligible. */
  countFingers(): number {
    const { touches } = this.#parts;
    if (touches.steadiness.steady) return this.#eligibleCount;
    this.#eligibleCount = 0;
    for (let index = 0; index < touches.inUse; index++) {
      const touch = touches.all[index];
      if (touch.eligible) this.#eligible[this.#eligibleCount++] = touch;
    }
    return this.#eligibleCount;
  }

  /** Sets `movement` to the mean, or the sum, of the steps of the eligible touches that have a slot. */
  measure(how: 'mean' | 'sum'): Movement {
    const { touches, surface } = this.#parts;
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
   * Picks the fingers to follow, of the `count` that `countFingers` found: of more than two, the topmost and
   * the bottommost. Returns false if the pad has too few slots to tell those.
   */
  choose(count: number): boolean {
    const eligible = this.#eligible;
    const { touches } = this.#parts;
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
    this.#noteOrigin(a);
    if (count === 1) return true;
    this.b = b;
    this.#noteOrigin(b);
    this.startTime = touches.time;
    return true;
  }

  /** How far a touch is, in mm, from where it was chosen. */
  travel(touch: Touch): number {
    return this.#parts.surface.distance(touch, this.#origins[touch.index]);
  }

  /** The one of the pair that is nearer to the user. */
  get lower(): Touch {
    return this.a.y > this.b.y ? this.a : this.b;
  }

  /** Whether both of the pair have moved, and in different directions. */
  haveParted(): boolean {
    return this.travel(this.a) >= NEAR && this.travel(this.b) >= NEAR && !this.#moveAlike();
  }

  #moveAlike(): boolean {
    return (withNeighbours(this.#directions(this.a)) & this.#directions(this.b)) !== 0;
  }

  /** Tells what two to four fingers are doing. `dragFingers` is the number that drags, or 0. */
  recognise(fingers: number, dragFingers: number): Verdict {
    const { a, b, lower } = this;
    const { touches, thumbs } = this.#parts;
    const together = movingTogether(fingers, dragFingers);
    const someLackSlots = fingers > touches.realSlots;
    if (this.#gestureCapable && fingers > 2 && someLackSlots) return together;

    const lowerTravel = this.travel(lower);
    const upperTravel = this.travel(lower === a ? b : a);
    if (lowerTravel < STILL && upperTravel < STILL) return 'wait';
    const late = touches.time > this.startTime + PINCH_DEADLINE;
    if (late && (!this.#gestureCapable || this.#closerThan(SIDE_BY_SIDE))) return together;
    if (fingers === dragFingers && this.#closerThan(DRAG_SPREAD)) return 'trial swipe';

    const near = NEAR + NEAR_PER_FINGER * (fingers - 2);
    const far = FAR + FAR_PER_FINGER * (fingers - 2);
    if (Math.max(lowerTravel, upperTravel) >= far) {
      if (thumbs.enabled && lowerTravel < near) return 'resting thumb';
      if (fingers === 2 && (!this.#gestureCapable || upperTravel < near)) return 'scroll';
      if (fingers > 2 && this.#gestureCapable && upperTravel < near && thumbs.pinchAllowed) return 'pinch';
    }
    if (Math.min(lowerTravel, upperTravel) < near) return 'wait';
    return someLackSlots || this.#moveAlike() ? together : 'pinch';
  }

  #closerThan(gap: Point): boolean {
    const { a, b } = this;
    const { surface } = this.#parts;
    return surface.mmX(Math.abs(a.x - b.x)) < gap.x && surface.mmY(Math.abs(a.y - b.y)) < gap.y;
  }

  #noteOrigin({ index, x, y }: Touch): void {
    this.#origins[index].x = x;
    this.#origins[index].y = y;
  }

  #directions(touch: Touch): number {
    const { surface } = this.#parts;
    const origin = this.#origins[touch.index];
    return directionsOf(surface.mmX(touch.x - origin.x), surface.mmY(touch.y - origin.y));
  }
}
