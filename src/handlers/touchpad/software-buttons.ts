import { GridPoint } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';
import { ButtonZones, Zone } from './button-zones.js';
import type { Surface } from './surface.js';
import { Phase, type Touch } from './touch.js';
import type { Touches } from './touches.js';

/** A finger selects a top button once it has stayed on it for this long. */
const TOP_ENTER_TIMEOUT = 100 * MS;
/** A finger that slides off a top button still selects that button for this long. */
const TOP_LEAVE_TIMEOUT = 300 * MS;
/** A finger that moves further than this on the bottom buttons may also move the pointer. */
const MOVE_THRESHOLD_MM = 5;
/**
 * Fingers that land on the bottom buttons within this time of each other start to move the pointer together.
 */
const LANDED_TOGETHER_TIME = 80 * MS;

/** The software button state of one touch. The names match BUTTON_STATE_* in libinput's debug log. */
const enum State {
  /** The touch is not down. */
  NONE,
  /** The touch has been in the main area, so it cannot select a button until it lifts. */
  AREA,
  /** The touch landed on the bottom buttons and is still there. */
  BOTTOM,
  /** The touch is on a top button, but may only be passing through. */
  TOP_NEW,
  TOP,
  /** The touch has slid off its top button, and may still return. */
  TOP_TO_IGNORE,
  /** The touch did not return to the top buttons in time, and is ignored until it lifts. */
  IGNORE,
}

class Finger {
  state = State.NONE;
  zone = Zone.NONE;
  /** Whether the touch may move the pointer although it is on a bottom button. */
  mayMovePointer = false;
  readonly start = new GridPoint();
  readonly timer: Timer;

  constructor(
    readonly touch: Touch,
    context: HandlerContext,
  ) {
    this.timer = context.createTimer(() => {
      if (this.state === State.TOP_NEW) this.enter(State.TOP, this.zone);
      else this.enter(State.IGNORE, Zone.NONE);
    });
  }

  enter(state: State, zone: Zone): void {
    this.state = state;
    this.zone = zone;
    this.timer.cancel();
    this.#updateTouch();
  }

  setMayMovePointer(mayMovePointer: boolean): void {
    this.mayMovePointer = mayMovePointer;
    this.#updateTouch();
  }

  #updateTouch(): void {
    this.touch.setOnButton(this.state !== State.AREA && !this.mayMovePointer);
  }
}

/**
 * The software buttons of a clickpad (libinput's click method "button areas", and its top software buttons).
 * Tracks which button each touch is on. A touch on a button does not normally move the pointer.
 */
export class SoftwareButtons {
  readonly layout: ButtonZones;
  /**
   * Whether any touch is in a state other than AREA. If none is, the fast path can skip `update`, because a
   * touch stays in AREA wherever it moves.
   */
  needsUpdate = false;
  readonly #fingers: Finger[];
  readonly #surface: Surface;
  readonly #touches: Touches;

  constructor(context: HandlerContext, surface: Surface, touches: Touches) {
    this.#surface = surface;
    this.#touches = touches;
    this.layout = new ButtonZones(context, surface);
    this.#fingers = touches.all.map((touch) => new Finger(touch, context));
  }

  /** The zones that the touches are on, combined as bit flags. */
  get zones(): Zone {
    return this.#fingers.reduce((zones, finger) => zones | finger.zone, Zone.NONE);
  }

  update(): void {
    this.needsUpdate = false;
    for (let index = 0; index < this.#touches.inUse; index++) {
      const finger = this.#fingers[index];
      if (!finger.touch.present) continue;
      this.#updateFinger(finger);
      if (this.#touches.hasPress) this.#onPress(finger);
      if (finger.state !== State.AREA) this.needsUpdate = true;
    }
  }

  #updateFinger(finger: Finger): void {
    const { touch } = finger;
    if (touch.phase === Phase.BEGINNING) {
      finger.start.x = touch.x;
      finger.start.y = touch.y;
    }
    if (touch.phase === Phase.ENDED) {
      finger.setMayMovePointer(false);
      finger.enter(State.NONE, Zone.NONE);
    } else if (touch.updated && finger.state !== State.AREA && finger.state !== State.IGNORE) {
      this.#onMove(finger, this.layout.at(touch));
    }
  }

  #onPress(finger: Finger): void {
    if (finger.state === State.TOP_NEW) finger.enter(State.TOP, finger.zone);
    else if (finger.state === State.IGNORE) finger.enter(State.IGNORE, Zone.MAIN);
  }

  #onMove(finger: Finger, zone: Zone): void {
    const { state } = finger;
    const inTop = (zone & Zone.TOP) !== 0;
    const inBottom = !inTop && zone !== Zone.MAIN;
    if (state === State.BOTTOM && inBottom) {
      this.#onMoveInBottom(finger, zone);
    } else if (state === State.BOTTOM) {
      finger.enter(State.AREA, Zone.MAIN);
      this.#allowPointerMotion(finger);
    } else if (inTop) {
      this.#onMoveInTop(finger, zone);
    } else if (state === State.TOP) {
      finger.enter(State.TOP_TO_IGNORE, finger.zone);
      finger.timer.set(this.#touches.time + TOP_LEAVE_TIMEOUT);
    } else if (state === State.NONE && inBottom) {
      finger.enter(State.BOTTOM, zone);
    } else if (state !== State.TOP_TO_IGNORE) {
      finger.enter(State.AREA, Zone.MAIN);
    }
  }

  #onMoveInBottom(finger: Finger, zone: Zone): void {
    finger.zone = zone;
    if (!finger.mayMovePointer && this.#surface.distance(finger.touch, finger.start) > MOVE_THRESHOLD_MM) {
      this.#allowPointerMotion(finger);
    }
  }

  #onMoveInTop(finger: Finger, zone: Zone): void {
    if (zone !== finger.zone) {
      finger.enter(State.TOP_NEW, zone);
      finger.timer.set(this.#touches.time + TOP_ENTER_TIMEOUT);
    } else if (finger.state === State.TOP_TO_IGNORE) {
      finger.enter(State.TOP, zone);
    }
  }

  /**
   * Lets the bottom-button touches that landed together with this touch move the pointer, itself included.
   */
  #allowPointerMotion({ touch }: Finger): void {
    for (const finger of this.#fingers) {
      const landedTogether = Math.abs(finger.touch.beginTime - touch.beginTime) <= LANDED_TOGETHER_TIME;
      if (finger.state === State.BOTTOM && landedTogether) finger.setMayMovePointer(true);
    }
  }
}
