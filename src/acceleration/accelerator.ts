/**
 * A movement and its time. One is reused and changed in place, since V8 would box each double that is passed
 * to a call.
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

/** Turns device units into pixels, in place. Each method serves one kind of movement. */
export interface Accelerator {
  /** Pointer motion, swipes and pinches. */
  motion(movement: Movement): void;
  /** The same at any speed: edge scrolling, and the unaccelerated deltas of gestures. */
  constant(movement: Movement): void;
  /** Scrolling with two fingers or with a button held. */
  scroll(movement: Movement): void;
  /** A wheel's turn, in 120ths of a click. */
  wheel(movement: Movement): void;
  /** A new movement starts at `time`. */
  restart(time: number): void;
  /** @param speed The option `accelSpeed`, from -1 to 1. */
  setSpeed(speed: number): void;
}
