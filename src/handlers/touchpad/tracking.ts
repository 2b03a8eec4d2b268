import { Movement } from '../../acceleration/accelerator.js';
import { directionsOf, GridPoint, withNeighbours } from '../../core/geometry.js';
import { MS, NEVER } from '../../core/timers.js';
import type { Parts } from './parts.js';
import type { Touch } from './touch.js';

/** All in mm. A finger that has gone NEAR has moved; one that has gone FAR has moved with intent. */
const STILL = 1;
export const NEAR = 1.5;
const FAR = 4;
const NEAR_PER_FINGER = 0.5;
const FAR_PER_FINGER = 2;
/** Fingers side by side that have not pinched by this time will not. */
const PINCH_DEADLINE = 150 * MS;
const SIDE_BY_SIDE = { x: 40, y: 7 };
const DRAG_SPREAD = { x: 60, y: 10 };
/** For this long a first guess may still be corrected. */
const CORRECTION_TIME = 300 * MS;

export type Verdict = 'wait' | 'scroll' | 'swipe' | 'pinch' | 'trial swipe' | 'resting thumb';

/** Follows the one or two fingers that stand for a gesture, and tells which gesture they make. */
export class Tracking {
  a: Touch;
  b: Touch;
  /** When the pair was chosen. */
  startTime = NEVER;
  /** The result of `measure`: the fingers' movement in this frame, in units of x. */
  readonly movement = new Movement();
  private readonly origins: GridPoint[];
  /** The eligible touches; the first `count` are current. */
  private readonly candidates: Touch[];
  private count = 0;

  constructor(
    private readonly parts: Parts,
    private readonly gestureCapable: boolean,
  ) {
    const { all } = parts.touches;
    this.a = this.b = all[0];
    this.origins = all.map(() => new GridPoint());
    this.candidates = [...all];
  }

  get correctable(): boolean {
    return this.parts.touches.time < this.startTime + CORRECTION_TIME;
  }

  /** How many touches are eligible. */
  countFingers(): number {
    const { touches, thumb } = this.parts;
    if (!touches.turbulent) return this.count;
    this.count = 0;
    for (let index = 0; index < touches.inUse; index++) {
      if (thumb.isEligible(touches.all[index])) this.candidates[this.count++] = touches.all[index];
    }
    return this.count;
  }

  /** Sets `movement` to the mean, or the sum, over the eligible touches that have a slot. Returns whether they moved. */
  measure(sum: boolean): boolean {
    const { touches, surface } = this.parts;
    const eligible = this.countFingers();
    let count = 0;
    let dx = 0;
    let dy = 0;
    for (; count < eligible && this.candidates[count].index < touches.realSlots; count++) {
      const touch = this.candidates[count];
      dx += touch.history.dx;
      dy += touch.history.dy;
    }
    if (dx === 0 && dy === 0) return false;
    const divisor = sum ? 1 : count;
    this.movement.set(dx / divisor, (dy / divisor) * surface.aspect, touches.time);
    return true;
  }

  /** Picks the fingers to follow, of the `count` that `countFingers` found. Returns false if there is no pair. */
  choose(count: number): boolean {
    const { candidates } = this;
    const { touches } = this.parts;
    let [a, b] = candidates;
    if (count > 2) {
      b = a;
      for (let index = 1; index < Math.min(count, touches.realSlots); index++) {
        if (candidates[index].y < a.y) a = candidates[index];
        if (candidates[index].y >= b.y) b = candidates[index];
      }
      if (a === b) return false;
    }
    this.a = this.noteOrigin(a);
    if (count === 1) return true;
    this.b = this.noteOrigin(b);
    this.startTime = touches.time;
    return true;
  }

  /** In mm from where it was chosen. */
  travel(touch: Touch): number {
    const origin = this.origins[touch.index];
    return this.parts.surface.mm(touch.x - origin.x, touch.y - origin.y);
  }

  /** The one of the pair that is nearer to the user. */
  get lower(): Touch {
    return this.a.y > this.b.y ? this.a : this.b;
  }

  moveAlike(): boolean {
    return (withNeighbours(this.directions(this.a)) & this.directions(this.b)) !== 0;
  }

  /** For two to four fingers. `dragFingers` is the number that drags, or 0. */
  recognise(fingers: number, dragFingers: number): Verdict {
    const { a, b, gestureCapable, lower } = this;
    const { surface, touches, thumb } = this.parts;
    const together = fingers === 2 ? 'scroll' : fingers === dragFingers ? 'trial swipe' : 'swipe';
    if (gestureCapable && fingers > 2 && fingers > touches.realSlots) return together;

    const lowerTravel = this.travel(lower);
    const upperTravel = this.travel(lower === a ? b : a);
    if (lowerTravel < STILL && upperTravel < STILL) return 'wait';
    const gapX = surface.mmX(Math.abs(a.x - b.x));
    const gapY = surface.mmY(Math.abs(a.y - b.y));
    if (
      touches.time > this.startTime + PINCH_DEADLINE &&
      (!gestureCapable || (gapX < SIDE_BY_SIDE.x && gapY < SIDE_BY_SIDE.y))
    ) {
      return together;
    }
    if (fingers === dragFingers && gapX < DRAG_SPREAD.x && gapY < DRAG_SPREAD.y) return 'trial swipe';

    const near = NEAR + NEAR_PER_FINGER * (fingers - 2);
    if (Math.max(lowerTravel, upperTravel) >= FAR + FAR_PER_FINGER * (fingers - 2)) {
      if (thumb.enabled && lowerTravel < near) return 'resting thumb';
      if (fingers === 2 && (!gestureCapable || upperTravel < near)) return 'scroll';
      if (fingers > 2 && gestureCapable && upperTravel < near && thumb.pinchAllowed) return 'pinch';
    }
    if (Math.min(lowerTravel, upperTravel) < near) return 'wait';
    return fingers > touches.realSlots || this.moveAlike() ? together : 'pinch';
  }

  private noteOrigin(touch: Touch): Touch {
    this.origins[touch.index].x = touch.x;
    this.origins[touch.index].y = touch.y;
    return touch;
  }

  private directions(touch: Touch): number {
    const { surface } = this.parts;
    const origin = this.origins[touch.index];
    return directionsOf(surface.mmX(touch.x - origin.x), surface.mmY(touch.y - origin.y));
  }
}
