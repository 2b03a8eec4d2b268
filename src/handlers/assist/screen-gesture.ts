import { DEGREES_PER_RADIAN, length, type Point } from '../../core/geometry.js';
import type { MovingKind } from '../output/gesture-direction.js';
import type { RemappedGestures } from '../output/remapped-gestures.js';

/** How far the fingers must move, in mm, before the gesture is recognised as a swipe or a pinch. */
const THRESHOLD = 3;
/**
 * Fingers that move while one stays behind make a swipe, unless they match a pinch that `remap` binds: while
 * their centre moves this many mm, their spread changes by at least this fraction of that.
 */
const STILL_THUMB = { ratio: 0.3, distance: 8 };
/** About the same as on a touchpad, so that a compositor's gesture thresholds also suit a touchscreen. */
const UNITS_PER_MM = 10;

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;

/** The positions of a set of fingers, in mm. */
class FingerPositions {
  readonly centre: Point;
  /** Each finger's offset from the centre. */
  readonly offsets: readonly Point[];
  readonly spread: number;

  constructor(fingers: readonly Point[]) {
    this.centre = { x: mean(fingers.map(({ x }) => x)), y: mean(fingers.map(({ y }) => y)) };
    this.offsets = fingers.map(({ x, y }) => ({ x: x - this.centre.x, y: y - this.centre.y }));
    this.spread = mean(this.offsets.map(({ x, y }) => length(x, y)));
  }

  /** How far the centre has moved. */
  shiftFrom({ centre }: FingerPositions): Point {
    return { x: this.centre.x - centre.x, y: this.centre.y - centre.y };
  }

  /** How far the fingers have moved relative to the centre, on average. */
  deformationFrom({ offsets }: FingerPositions): number {
    return mean(this.offsets.map(({ x, y }, index) => length(x - offsets[index].x, y - offsets[index].y)));
  }

  /** In degrees clockwise. Fingers far from the centre weigh more, because their angle is more exact. */
  rotationFrom({ offsets }: FingerPositions): number {
    const sine = mean(this.offsets.map(({ x, y }, index) => offsets[index].x * y - offsets[index].y * x));
    const cosine = mean(this.offsets.map(({ x, y }, index) => offsets[index].x * x + offsets[index].y * y));
    return Math.atan2(sine, cosine) * DEGREES_PER_RADIAN;
  }
}

/** Recognises one swipe or pinch on a touchscreen, made by a fixed set of fingers. */
export class ScreenGesture {
  begun = false;
  readonly #first: FingerPositions;
  /** The positions as of the last event that was sent. */
  #reported: FingerPositions;
  readonly #output: RemappedGestures;

  constructor(output: RemappedGestures, fingers: readonly Point[]) {
    this.#output = output;
    this.#first = new FingerPositions(fingers);
    this.#reported = this.#first;
  }

  move(time: number, fingers: readonly Point[]): void {
    const reported = this.#reported;
    const current = new FingerPositions(fingers);
    const shift = current.shiftFrom(reported);
    if (!this.begun) {
      const kind = this.#recognise(current);
      if (kind === null) return;
      this.begun = true;
      this.#output.begin(kind, time, fingers.length);
    }
    this.#reported = current;
    const delta = { x: shift.x * UNITS_PER_MM, y: shift.y * UNITS_PER_MM };
    const step = {
      fingers: fingers.length,
      delta,
      unaccelerated: delta,
      scale: this.#first.spread > 0 ? current.spread / this.#first.spread : 1,
      angleDelta: current.rotationFrom(reported),
    };
    this.#output.update(time, step, shift);
  }

  /** Returns null if the kind of gesture is not clear yet. */
  #recognise(current: FingerPositions): MovingKind | null {
    const shift = current.shiftFrom(this.#first);
    const translation = length(shift.x, shift.y);
    const deformation = current.deformationFrom(this.#first);
    if (Math.max(translation, deformation) < THRESHOLD) return null;
    if (deformation > translation) return 'pinch';
    const growth = current.spread - this.#first.spread;
    const mayBeBoundPinch =
      Math.abs(growth) >= translation * STILL_THUMB.ratio &&
      this.#output.binds('pinch', current.offsets.length, growth < 0 ? 'IN' : 'OUT');
    if (!mayBeBoundPinch) return 'swipe';
    return translation < STILL_THUMB.distance ? null : 'pinch';
  }
}
