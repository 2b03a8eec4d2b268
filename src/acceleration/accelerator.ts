/** A movement and its time. One is reused and changed in place, since V8 would box each double passed to a call. */
export class Movement {
  x = 0.5;
  y = 0.5;
  time = 0.5;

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
  motion(movement: Movement): void;
  /** The same at any speed: edge scrolling, and the unaccelerated deltas of gestures. */
  constant(movement: Movement): void;
  scroll(movement: Movement): void;
  wheel(movement: Movement): void;
  /** A new movement starts at `time`. */
  restart(time: number): void;
  setSpeed(speed: number): void;
}
