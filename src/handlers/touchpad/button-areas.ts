import { GridPoint } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';
import { ButtonZones, Zone } from './button-zones.js';
import type { Surface } from './surface.js';
import { Phase, type Touch } from './touch.js';
import type { Touches } from './touches.js';

const TOP_ENTER_TIME = 100 * MS;
const TOP_LEAVE_TIME = 300 * MS;
/** A finger that moves this far on a bottom button is *freed*: it moves the pointer too. */
const FREEING_DISTANCE_MM = 5;
/** Fingers that land within this time of each other are partners, and are freed together. */
const PARTNER_TIME = 80 * MS;

const enum State {
  /** The touch is not down. */
  UNASSIGNED,
  /** It has been in the main area, and can no longer choose a button. */
  MAIN,
  BOTTOM,
  /** It is on a top button, but may only be passing through. */
  TOP_PENDING,
  TOP,
  /** It has slipped off its top button, and may come back. */
  TOP_LEAVING,
  /** It has not come back, and does nothing until it lifts. */
  ABANDONED,
}

class Finger {
  state = State.UNASSIGNED;
  zone = Zone.NONE;
  freed = false;
  readonly start = new GridPoint();
  readonly timer: Timer;

  constructor(
    readonly touch: Touch,
    context: HandlerContext,
  ) {
    this.timer = context.createTimer(() => {
      if (this.state === State.TOP_PENDING) this.enter(State.TOP, this.zone);
      else this.enter(State.ABANDONED, Zone.NONE);
    });
  }

  enter(state: State, zone: Zone): void {
    this.state = state;
    this.zone = zone;
    this.timer.cancel();
    this.#publish();
  }

  setFreed(freed: boolean): void {
    this.freed = freed;
    this.#publish();
  }

  #publish(): void {
    this.touch.setOnButton(this.state !== State.MAIN && !this.freed);
  }
}

/** The software buttons of a clickpad: which of them each finger is on. */
export class ButtonAreas {
  readonly layout: ButtonZones;
  /** Whether some finger is outside the main area. One that is in it stays there, wherever it goes. */
  busy = false;
  readonly #fingers: Finger[];
  readonly #surface: Surface;
  readonly #touches: Touches;

  constructor(context: HandlerContext, surface: Surface, touches: Touches) {
    this.#surface = surface;
    this.#touches = touches;
    this.layout = new ButtonZones(context, surface);
    this.#fingers = touches.all.map((touch) => new Finger(touch, context));
  }

  /** The zones that fingers are on, as bits. */
  get zones(): Zone {
    return this.#fingers.reduce((zones, finger) => zones | finger.zone, Zone.NONE);
  }

  update(): void {
    this.busy = false;
    for (let index = 0; index < this.#touches.inUse; index++) {
      const finger = this.#fingers[index];
      if (!finger.touch.present) continue;
      this.#follow(finger);
      if (this.#touches.hasPress) this.#pressed(finger);
      if (finger.state !== State.MAIN) this.busy = true;
    }
  }

  #follow(finger: Finger): void {
    const { touch } = finger;
    if (touch.phase === Phase.BEGINNING) {
      finger.start.x = touch.x;
      finger.start.y = touch.y;
    }
    if (touch.phase === Phase.ENDED) {
      finger.setFreed(false);
      finger.enter(State.UNASSIGNED, Zone.NONE);
    } else if (touch.updated && finger.state !== State.MAIN && finger.state !== State.ABANDONED) {
      this.#moved(finger, this.layout.at(touch));
    }
  }

  #pressed(finger: Finger): void {
    if (finger.state === State.TOP_PENDING) finger.enter(State.TOP, finger.zone);
    else if (finger.state === State.ABANDONED) finger.enter(State.ABANDONED, Zone.MAIN);
  }

  #moved(finger: Finger, zone: Zone): void {
    const { state } = finger;
    const inTop = (zone & Zone.TOP) !== 0;
    const inBottom = !inTop && zone !== Zone.MAIN;
    if (state === State.BOTTOM && inBottom) {
      this.#movedAlongBottom(finger, zone);
    } else if (state === State.BOTTOM) {
      finger.enter(State.MAIN, Zone.MAIN);
      this.#freeWithPartners(finger);
    } else if (inTop) {
      this.#movedAlongTop(finger, zone);
    } else if (state === State.TOP) {
      finger.enter(State.TOP_LEAVING, finger.zone);
      finger.timer.set(this.#touches.time + TOP_LEAVE_TIME);
    } else if (state === State.UNASSIGNED && inBottom) {
      finger.enter(State.BOTTOM, zone);
    } else if (state !== State.TOP_LEAVING) {
      finger.enter(State.MAIN, Zone.MAIN);
    }
  }

  #movedAlongBottom(finger: Finger, zone: Zone): void {
    finger.zone = zone;
    if (!finger.freed && this.#surface.distance(finger.touch, finger.start) > FREEING_DISTANCE_MM) {
      this.#freeWithPartners(finger);
    }
  }

  #movedAlongTop(finger: Finger, zone: Zone): void {
    if (zone !== finger.zone) {
      finger.enter(State.TOP_PENDING, zone);
      finger.timer.set(this.#touches.time + TOP_ENTER_TIME);
    } else if (finger.state === State.TOP_LEAVING) {
      finger.enter(State.TOP, zone);
    }
  }

  #freeWithPartners({ touch }: Finger): void {
    for (const finger of this.#fingers) {
      const landedTogether = Math.abs(finger.touch.beginTime - touch.beginTime) <= PARTNER_TIME;
      if (finger.state === State.BOTTOM && landedTogether) finger.setFreed(true);
    }
  }
}
