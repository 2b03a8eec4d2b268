import { Compass, directionsOf } from '../core/geometry.js';
import { times } from '../core/lists.js';
import { MS, NEVER } from '../core/timers.js';
import type { Movement } from './accelerator.js';

/** A silence longer than this separates two movements. */
export const PAUSE = 1000 * MS;
const EVENED_INTERVAL = 10 * MS;
const AVERAGED_SAMPLES = 16;
/** In units per ms: older samples that differ by more belong to another movement. */
const SAME_SPEED = 1;
/** This many earlier samples count whatever their speed, and set the speed that older ones must keep to. */
const TRUSTED_SAMPLES = 2;

/** A distance and the time that it took. Filled in place, as a Movement is. */
class Span {
  x = NaN;
  y = NaN;
  /** In µs. */
  elapsed = NaN;
  /** The result of `measure`, in units per ms. */
  speed = NaN;
  readonly #burstInterval: number;

  constructor(burstInterval: number) {
    this.#burstInterval = burstInterval;
  }

  measure(): void {
    const { x, y } = this;
    // The extra microsecond is libinput's; at 8 kHz it is nearly 1%.
    const interval = this.elapsed + 1;
    this.speed =
      (Math.sqrt(x * x + y * y) * MS) / (interval < this.#burstInterval ? EVENED_INTERVAL : interval);
  }
}

/** Estimates speed from the latest movement alone. */
export class Velocity {
  /** In units per ms. */
  value = NaN;
  protected readonly span: Span;
  #lastTime = NEVER;

  /** @param burstInterval Some hardware reports in bursts; intervals shorter than this count as 10 ms. */
  constructor(burstInterval: number) {
    this.span = new Span(burstInterval);
  }

  add(movement: Movement): void {
    const elapsed = movement.time - this.#lastTime;
    this.#lastTime = movement.time;
    const { span } = this;
    span.x = movement.x;
    span.y = movement.y;
    span.elapsed = elapsed < PAUSE ? elapsed : PAUSE;
    span.measure();
    this.value = elapsed < 0 ? 0 : span.speed;
  }

  restart(time: number): void {
    this.#lastTime = time;
  }
}

class Sample {
  x = NaN;
  y = NaN;
  time = NEVER;
  /** Bits of Compass. */
  directions = 0;
}

/** Estimates speed over as many recent movements as go the same way at about the same speed. */
export class AveragedVelocity extends Velocity {
  readonly #samples = times(AVERAGED_SAMPLES, () => new Sample());
  #newest = 0;

  override add(movement: Movement): void {
    super.add(movement);
    const { span } = this;
    let directions = directionsOf(movement.x, movement.y);
    this.#record(movement.x, movement.y, movement.time, directions);
    let reference = 0;
    for (let age = 1; age < AVERAGED_SAMPLES; age++) {
      const sample = this.#samples[(this.#newest + AVERAGED_SAMPLES - age) % AVERAGED_SAMPLES];
      const elapsed = movement.time - sample.time;
      directions &= sample.directions;
      if (elapsed < 0 || elapsed > PAUSE || directions === 0) return;
      span.elapsed = elapsed;
      span.measure();
      const { speed } = span;
      if (age <= TRUSTED_SAMPLES || reference === 0) reference = speed;
      else if (Math.abs(speed - reference) > SAME_SPEED) return;
      this.value = speed;
      span.x += sample.x;
      span.y += sample.y;
    }
  }

  override restart(time: number): void {
    super.restart(time);
    for (const sample of this.#samples) sample.time = NEVER;
    this.#record(0, 0, time, Compass.ALL);
  }

  #record(x: number, y: number, time: number, directions: number): void {
    this.#newest = (this.#newest + 1) % AVERAGED_SAMPLES;
    const sample = this.#samples[this.#newest];
    sample.x = x;
    sample.y = y;
    sample.time = time;
    sample.directions = directions;
  }
}
