import { MS, type Timer } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';
import type { Surface } from './surface.js';
import { Phase, type Touch } from './touch.js';
import { Mark, type Touches } from './touches.js';

const BOTTOM_STRIP = { part: 0.15, mostMm: 10 };
const MARKED_MIDDLE_MM = 10;
/** The top buttons grow while the pad is off, since they are then all that it has. */
const TOP_STRIP_MM = { normal: 10, suspended: 30 };
const TOP_ENTER_TIME = 100 * MS;
const TOP_LEAVE_TIME = 300 * MS;
/** A finger on a button that moves this far, in mm, is pointing, and so are those that landed with it. */
const FREEING_DISTANCE = 5;
const PARTNER_TIME = 80 * MS;

export const enum Zone {
  NONE = 0,
  MAIN = 1,
  LEFT = 2,
  MIDDLE = 4,
  RIGHT = 8,
  TOP = 16,
  SIDES = LEFT | MIDDLE | RIGHT,
}

const enum State {
  UNASSIGNED,
  MAIN,
  BOTTOM,
  TOP_PENDING,
  TOP,
  TOP_LEAVING,
  ABANDONED,
}

class Finger {
  state = State.UNASSIGNED;
  zone: number = Zone.NONE;
  freed = false;
  startX = 0;
  startY = 0;
  readonly timer: Timer;

  constructor(
    readonly touch: Touch,
    context: HandlerContext,
  ) {
    this.timer = context.createTimer(() =>
      this.state === State.TOP_PENDING
        ? this.enter(State.TOP, this.zone)
        : this.enter(State.ABANDONED, Zone.NONE),
    );
  }

  enter(state: State, zone: number, deadline = Infinity): void {
    this.state = state;
    this.zone = zone;
    this.touch.onButton = state !== State.MAIN && !this.freed;
    this.timer.cancel();
    if (deadline < Infinity) this.timer.set(deadline);
  }

  free(): void {
    this.freed = true;
    this.touch.onButton = false;
  }
}

/** The software buttons of a clickpad: which of them each finger is on. */
export class ButtonAreas {
  /** Whether any finger is elsewhere than in the main area. */
  inUse = false;
  private readonly fingers: Finger[];
  private bottom = Infinity;
  private middleFrom = 0;
  private rightFrom = 0;
  private top = -Infinity;

  constructor(
    private readonly context: HandlerContext,
    private readonly surface: Surface,
    private readonly touches: Touches,
  ) {
    this.fingers = touches.all.map((touch) => new Finger(touch, context));
    this.layOutBottom(false);
    this.layOutTop(false);
  }

  /** The zones that fingers are on, as bits. */
  get zones(): number {
    let zones = 0;
    for (let index = 0; index < this.touches.inUse; index++) zones |= this.fingers[index].zone;
    return zones;
  }

  layOutBottom(middleEmulation: boolean): void {
    const { surface } = this;
    const { width, height } = surface;
    const { settings, traits } = this.context;
    const from =
      height * BOTTOM_STRIP.part > BOTTOM_STRIP.mostMm
        ? height - BOTTOM_STRIP.mostMm
        : height * (1 - BOTTOM_STRIP.part);
    this.bottom = settings.clickMethod === 'button-areas' ? surface.yAt(from) : Infinity;
    const marked = traits.quirks.ModelTouchpadVisibleMarker;
    const edges = middleEmulation
      ? [width / 2, width / 2]
      : marked
        ? [width / 2 - MARKED_MIDDLE_MM / 2, width / 2 + MARKED_MIDDLE_MM / 2]
        : [width * 0.375, width * 0.625];
    [this.middleFrom, this.rightFrom] = edges.map((mm) => surface.xAt(mm));
  }

  layOutTop(suspended: boolean): void {
    if (this.context.traits.touchpad!.topButtons) {
      this.top = this.surface.yAt(suspended ? TOP_STRIP_MM.suspended : TOP_STRIP_MM.normal);
    }
  }

  update(): void {
    const { touches } = this;
    this.inUse = false;
    for (let index = 0; index < touches.inUse; index++) {
      const finger = this.fingers[index];
      const { touch } = finger;
      if (!touch.present) continue;
      if (touch.phase === Phase.BEGINNING) {
        finger.freed = false;
        finger.startX = touch.x;
        finger.startY = touch.y;
      }
      if (touch.phase === Phase.ENDED) {
        finger.freed = false;
        finger.enter(State.UNASSIGNED, Zone.NONE);
      } else if (touch.updated && finger.state !== State.MAIN) {
        this.moved(finger, this.zoneAt(touch));
      }
      this.inUse ||= finger.state !== State.MAIN;
      if (!(touches.marks & Mark.PRESS)) continue;
      if (finger.state === State.TOP_PENDING) finger.enter(State.TOP, finger.zone);
      else if (finger.state === State.ABANDONED) finger.zone = Zone.MAIN;
    }
  }

  private zoneAt({ x, y }: Touch): number {
    if (y >= this.bottom) {
      return x > this.rightFrom ? Zone.RIGHT : x > this.middleFrom ? Zone.MIDDLE : Zone.LEFT;
    }
    if (y > this.top) return Zone.MAIN;
    const { surface } = this;
    return (
      Zone.TOP |
      (x > surface.xAt(surface.width * 0.6)
        ? Zone.RIGHT
        : x >= surface.xAt(surface.width * 0.4)
          ? Zone.MIDDLE
          : Zone.LEFT)
    );
  }

  private moved(finger: Finger, zone: number): void {
    const { time } = this.touches;
    const { state, touch } = finger;
    const inTop = (zone & Zone.TOP) !== 0;
    const inBottom = !inTop && zone !== Zone.MAIN;
    if (state === State.ABANDONED) return;
    this.touches.stir();
    if (state === State.BOTTOM) {
      finger.enter(inBottom ? State.BOTTOM : State.MAIN, inBottom ? zone : Zone.MAIN);
      if (
        inBottom &&
        (finger.freed ||
          this.surface.mm(touch.x - finger.startX, touch.y - finger.startY) <= FREEING_DISTANCE)
      ) {
        return;
      }
      if (inBottom) finger.free();
      this.freePartners(touch);
    } else if (inTop) {
      if (zone !== finger.zone) finger.enter(State.TOP_PENDING, zone, time + TOP_ENTER_TIME);
      else if (state === State.TOP_LEAVING) finger.enter(State.TOP, zone);
    } else if (state === State.TOP) {
      finger.enter(State.TOP_LEAVING, finger.zone, time + TOP_LEAVE_TIME);
    } else if (state === State.UNASSIGNED && inBottom) {
      finger.enter(State.BOTTOM, zone);
    } else if (state !== State.TOP_LEAVING) {
      finger.enter(State.MAIN, Zone.MAIN);
    }
  }

  private freePartners({ beginTime }: Touch): void {
    for (const finger of this.fingers) {
      if (finger.state === State.BOTTOM && Math.abs(finger.touch.beginTime - beginTime) <= PARTNER_TIME) {
        finger.free();
      }
    }
  }
}
