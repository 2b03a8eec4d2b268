// Turns the movement of a pad's rings, strips and dials into the steps that `remap` can replace. libinput has
// no equivalent.
import type { Trigger } from '../../device/remap-names.js';
import { MAX_CLICKS_AT_ONCE } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { Remainder } from '../output/remainder.js';

/** The position that events carry when the finger has lifted. */
export const FINGER_UP = -1;

/** The triggers for a rising and for a falling value. */
type Directions = readonly [rising: Trigger, falling: Trigger];

/** Counts the whole steps of one control. */
export class Steps {
  readonly #remainder = new Remainder();
  readonly #context: HandlerContext;
  readonly #directions: Directions;
  readonly #size: number;

  constructor(context: HandlerContext, directions: Directions, size: number) {
    this.#context = context;
    this.#directions = directions;
    this.#size = size;
  }

  get isBound(): boolean {
    return this.#directions.some((trigger) => this.#context.remap.has(trigger));
  }

  /** Adds a movement, and returns whether `remap` has taken it. A change of direction starts a new step. */
  take(time: number, distance: number): boolean {
    const { remap, seatHooks } = this.#context;
    if (distance === 0) return this.isBound;
    const trigger = this.#directions[distance > 0 ? 0 : 1];
    if (distance * this.#remainder.value < 0) this.reset();
    seatHooks.beforeInput(time, trigger);
    if (!remap.has(trigger)) return false;
    this.#remainder.add(distance);
    const steps = Math.round(Math.abs(this.#remainder.take(this.#size)) / this.#size);
    for (let left = Math.min(steps, MAX_CLICKS_AT_ONCE); left > 0; left--) remap.fire(time, trigger);
    return true;
  }

  reset(): void {
    this.#remainder.clear();
  }
}

/**
 * Follows a finger on a ring or a strip. The host gets only the movement that is not bound, so it sees the
 * finger lift when it turns in a bound direction, and land again when it turns back.
 */
export class FingerSteps {
  #position = FINGER_UP;
  #hostSeesFinger = false;
  readonly #steps: Steps;
  readonly #send: (time: number, position: number) => void;
  readonly #distance: (from: number, to: number) => number;

  constructor(
    steps: Steps,
    distance: (from: number, to: number) => number,
    send: (time: number, position: number) => void,
  ) {
    this.#steps = steps;
    this.#distance = distance;
    this.#send = send;
  }

  /** How far a position is from the finger's last one, or 0 if no finger is down. */
  distanceTo(position: number): number {
    return this.#position === FINGER_UP || position === FINGER_UP
      ? 0
      : this.#distance(this.#position, position);
  }

  moveTo(time: number, position: number): void {
    const from = this.#position;
    const distance = this.distanceTo(position);
    this.#position = position;
    if (position === FINGER_UP) this.#steps.reset();
    if (this.#steps.take(time, distance)) {
      const stays = position === from && position !== FINGER_UP;
      if (this.#hostSeesFinger && !stays) this.#show(time, FINGER_UP);
      return;
    }
    if (!this.#hostSeesFinger && distance !== 0) this.#show(time, from);
    this.#show(time, position);
  }

  /** For a lift that the pad reports as a position. It makes no steps, but is sent as in libinput. */
  liftAt(time: number, position: number): void {
    this.forget();
    this.moveTo(time, position);
    this.forget();
  }

  /** The next position is that of a new finger, so it makes no steps. */
  forget(): void {
    this.#position = FINGER_UP;
    this.#steps.reset();
  }

  #show(time: number, position: number): void {
    this.#hostSeesFinger = position !== FINGER_UP;
    this.#send(time, position);
  }
}
