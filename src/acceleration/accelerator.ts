/**
 * A delta and its time. Callers reuse one object and change it in place, because V8 would allocate a box for
 * each floating-point argument of a call.
 */
export class Movement {
  x = NaN;
  y = NaN;
  /** In µs. */
  time = NaN;

  set(x: number, y: number, time: number): this {
    this.x = x;
    this.y = y;
    this.time = time;
    return this;
  }

  scale(factor: number): void {
    this.x *= factor;
    this.y *= factor;
  }

  get isZero(): boolean {
    return this.x === 0 && this.y === 0;
  }
}

/**
 * Converts deltas from device units to pixels, in place. libinput calls this an acceleration filter. There is
 * one method for each kind of movement.
 */
export interface Accelerator {
  /** Pointer motion, swipes and pinches. */
  motion(movement: Movement): void;
  /**
   * A conversion that the adaptive profile does not accelerate: edge scrolling and unaccelerated gesture
   * deltas.
   */
  constant(movement: Movement): void;
  /** Scrolling with two fingers or with a button held. */
  scroll(movement: Movement): void;
  /** Wheel rotation, in 120ths of a detent. */
  wheel(movement: Movement): void;
  /** Resets the velocity tracker, because a new movement starts at `time`. */
  restart(time: number): void;
  /** @param speed The option `accelSpeed`, from -1 to 1. */
  setSpeed(speed: number): void;
}
