// Velocity trackers, which estimate a device's velocity for the adaptive profile.
import { Compass, directionsOf } from '../core/geometry.js';
import { times } from '../core/lists.js';
import { MS, NEVER } from '../core/timers.js';
import type { Movement } from './accelerator.js';

/** A longer gap between two deltas means that they belong to separate movements. */
export const MOTION_TIMEOUT = 1000 * MS;
/** The interval that is assumed for a delta that arrived in a burst. */
const SMOOTHED_INTERVAL = 10 * MS;
const AVERAGED_SAMPLES = 16;
/** Averaging stops at a sample whose velocity differs by more than this, in units per ms. */
const MAX_VELOCITY_DIFFERENCE = 1;
/** This many earlier samples are used whatever their velocity. Older ones are compared with that velocity. */
const REFERENCE_SAMPLES = 2;

/** A displacement and its duration. Like a `Movement`, it is reused to avoid allocation. */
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
    // libinput adds this microsecond too. At 8 kHz, it changes the result by nearly 1%.
    const interval = this.elapsed + 1;
    this.speed =
      (Math.sqrt(x * x + y * y) * MS) / (interval < this.#burstInterval ? SMOOTHED_INTERVAL : interval);
  }
}

/** The default velocity tracker, which uses only the latest delta. */
export class VelocityTracker {
  /** In units per ms. */
  value = NaN;
  protected readonly span: Span;
  #lastTime = NEVER;

  /** @param burstInterval For hardware that reports in bursts: intervals shorter than this count as 10 ms. */
  constructor(burstInterval: number) {
    this.span = new Span(burstInterval);
  }

  add(movement: Movement): void {
    const elapsed = movement.time - this.#lastTime;
    this.#lastTime = movement.time;
    const { span } = this;
    span.x = movement.x;
    span.y = movement.y;
    span.elapsed = elapsed < MOTION_TIMEOUT ? elapsed : MOTION_TIMEOUT;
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
  /** Bit flags of `Compass`. */
  directions = 0;
}

/**
 * The velocity tracker for the quirk AttrUseVelocityAveraging. It averages over the recent deltas that have
 * the same direction and about the same velocity.
 */
export class AveragingVelocityTracker extends VelocityTracker {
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
      if (elapsed < 0 || elapsed > MOTION_TIMEOUT || directions === 0) return;
      span.elapsed = elapsed;
      span.measure();
      const { speed } = span;
      if (age <= REFERENCE_SAMPLES || reference === 0) reference = speed;
      else if (Math.abs(speed - reference) > MAX_VELOCITY_DIFFERENCE) return;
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
