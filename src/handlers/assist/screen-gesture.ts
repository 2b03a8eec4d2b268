import { DEGREES_PER_RADIAN, length, type Point } from '../../core/geometry.js';
import type { GestureOutput } from '../output/gestures.js';

/** How far the fingers must go, together or against each other, to show what they mean. In mm. */
const THRESHOLD = 3;
/** About what a touchpad gives, so that a compositor's distances feel the same on the screen. */
const UNITS_PER_MM = 10;

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;

/** Where some fingers are, in mm. */
class Posture {
  readonly centre: Point;
  /** Each finger, as seen from the centre. */
  readonly arms: readonly Point[];
  readonly spread: number;

  constructor(fingers: readonly Point[]) {
    this.centre = { x: mean(fingers.map(({ x }) => x)), y: mean(fingers.map(({ y }) => y)) };
    this.arms = fingers.map(({ x, y }) => ({ x: x - this.centre.x, y: y - this.centre.y }));
    this.spread = mean(this.arms.map(({ x, y }) => length(x, y)));
  }

  /** How far the hand has moved as a whole. */
  shiftFrom({ centre }: Posture): Point {
    return { x: this.centre.x - centre.x, y: this.centre.y - centre.y };
  }

  /** How far the fingers have moved within the hand. */
  bendFrom({ arms }: Posture): number {
    return mean(this.arms.map(({ x, y }, index) => length(x - arms[index].x, y - arms[index].y)));
  }

  /** In degrees clockwise. A finger counts for more the farther out it is, as its angle is surer. */
  turnFrom({ arms }: Posture): number {
    const sine = mean(this.arms.map(({ x, y }, index) => arms[index].x * y - arms[index].y * x));
    const cosine = mean(this.arms.map(({ x, y }, index) => arms[index].x * x + arms[index].y * y));
    return Math.atan2(sine, cosine) * DEGREES_PER_RADIAN;
  }
}

/** One swipe or pinch on a touchscreen, by a set of fingers that does not change. */
export class ScreenGesture {
  begun = false;
  readonly #first: Posture;
  /** As far as the events have told it. */
  #reported: Posture;
  readonly #output: GestureOutput;

  constructor(output: GestureOutput, fingers: readonly Point[]) {
    this.#output = output;
    this.#first = new Posture(fingers);
    this.#reported = this.#first;
  }

  move(time: number, fingers: readonly Point[]): void {
    const reported = this.#reported;
    const posture = new Posture(fingers);
    const shift = posture.shiftFrom(reported);
    if (!this.begun) {
      const together = length(shift.x, shift.y);
      const apart = posture.bendFrom(this.#first);
      if (Math.max(together, apart) < THRESHOLD) return;
      this.begun = true;
      this.#output.begin(together >= apart ? 'swipe' : 'pinch', time, fingers.length);
    }
    this.#reported = posture;
    const delta = { x: shift.x * UNITS_PER_MM, y: shift.y * UNITS_PER_MM };
    this.#output.update(time, {
      fingers: fingers.length,
      delta,
      unaccelerated: delta,
      scale: this.#first.spread > 0 ? posture.spread / this.#first.spread : 1,
      angleDelta: posture.turnFrom(reported),
    });
  }

  end(time: number, cancelled: boolean): void {
    this.#output.end(time, cancelled);
  }
}
