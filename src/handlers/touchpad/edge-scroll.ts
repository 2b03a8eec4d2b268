import { Movement } from '../../acceleration/accelerator.js';
import { GridPoint, length, MM_PER_INCH } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { Settings } from '../../device/options.js';
import type { HandlerContext } from '../handler.js';
import { Axes, axesOf } from '../output/axes.js';
import { CircularScroll } from './circular-scroll.js';
import { scrollGain } from './scroll-gain.js';
import { ScrollRing } from './scroll-ring.js';
import type { SharedState } from './shared-state.js';
import { Phase, Thumb, type Touch } from './touch.js';
import type { ZoneEdges } from './zones.js';

const EDGE_MM = 7;
const MIN_HEIGHT_FOR_BOTTOM_EDGE_MM = 40;
/** A finger that stays in an edge for this long scrolls from its first movement. */
const LOCK_TIMEOUT = 300 * MS;
/** Otherwise, a finger must move this far along the edge before it scrolls. */
const START_DISTANCE_MM = 3;
const DOTS_PER_MM = 1000 / MM_PER_INCH;

/**
 * The edge scroll state of one touch. libinput's debug log calls CANDIDATE, LOCKED and AREA
 * EDGE_SCROLL_TOUCH_STATE_EDGE_NEW, _EDGE and _AREA.
 */
const enum State {
  /** The touch is not down. */
  NONE,
  /** The touch landed in an edge, and may still leave it without scrolling. */
  CANDIDATE,
  /** The touch is used only for edge scrolling until it lifts. */
  LOCKED,
  /** The touch is not used for edge scrolling. */
  AREA,
  /** The touch landed in the scroll ring of a round touchpad, and scrolls wherever it goes. */
  RING,
}

class Finger {
  state = State.NONE;
  /** The edges that the touch may scroll in, identified by their axes: the right edge is VERTICAL. */
  edges = Axes.NONE;
  /** The axes along which the touch has scrolled, and for which no scroll stop has been sent yet. */
  scrolling = Axes.NONE;
  /** Set once the touch has begun a circular scroll. */
  circle: CircularScroll | null = null;
  readonly start = new GridPoint();
  readonly timer: Timer;

  constructor(
    readonly touch: Touch,
    context: HandlerContext,
  ) {
    this.timer = context.createTimer(() => this.enter(State.LOCKED));
  }

  enter(state: State): void {
    this.state = state;
    this.timer.cancel();
    this.touch.setOnScrollEdge(state !== State.AREA);
    if (state === State.AREA || state === State.NONE) this.edges = Axes.NONE;
  }
}

const isScrolling = ({ scrolling }: Finger): boolean => scrolling !== Axes.NONE;

const isOn = (setting: Settings['rightEdgeScroll'], byMethod: boolean): boolean =>
  setting === 'auto' ? byMethod : setting === 'on';

/**
 * Scrolling with one finger along the right or the bottom edge: libinput's edge scrolling. Unlike in
 * libinput, it can be combined with two-finger scrolling, and the right edge can start a circular scroll.
 * With the scroll method `circular`, a `ScrollRing` takes the place of both edges.
 */
export class EdgeScroll {
  /**
   * Whether any touch may be in an edge, or still needs a scroll stop. If not, the fast path can skip this
   * stage, because a touch in the state AREA never starts to scroll.
   */
  needsUpdate = false;
  readonly #fingers: Finger[];
  #right = Infinity;
  #bottom = Infinity;
  #ring: ScrollRing | null = null;
  readonly #movement = new Movement();
  readonly #shared: SharedState;

  constructor(shared: SharedState) {
    this.#shared = shared;
    this.#fingers = shared.touches.all.map((touch) => new Finger(touch, shared.context));
    this.applySettings();
  }

  /** Whether a finger has scrolled, and has not stopped yet. */
  get scrolling(): boolean {
    return this.#fingers.some(isScrolling);
  }

  applySettings(): void {
    const { surface, context } = this.#shared;
    const { scrollMethod, rightEdgeScroll, bottomEdgeScroll, circularScroll } = context.settings;
    const hasRoomAtBottom =
      context.traits.touchpad!.clickpad || surface.height >= MIN_HEIGHT_FOR_BOTTOM_EDGE_MM;
    const hasRight = circularScroll || isOn(rightEdgeScroll, scrollMethod === 'edge');
    const hasBottom = isOn(bottomEdgeScroll, scrollMethod === 'edge' && hasRoomAtBottom);
    const hasRing = scrollMethod === 'circular';
    this.#ring = hasRing ? new ScrollRing(surface) : null;
    this.#right = hasRight && !hasRing ? surface.xAt(surface.width - EDGE_MM) : Infinity;
    this.#bottom = hasBottom && !hasRing ? surface.yAt(surface.height - EDGE_MM) : Infinity;
    for (const finger of this.#fingers) {
      if (finger.state === State.RING && !hasRing) finger.enter(State.AREA);
    }
  }

  /** Whether the touch is in the right edge or in the scroll ring. */
  scrollsVerticallyAt(touch: Touch): boolean {
    return this.#ring?.contains(touch) ?? touch.x > this.#right;
  }

  reportZones(): Record<'vertical' | 'horizontal', ZoneEdges> {
    const vertical = this.#ring ? { innerRadius: this.#ring.innerRadius } : { left: this.#right };
    return { vertical: { kind: 'scroll', ...vertical }, horizontal: { kind: 'scroll', top: this.#bottom } };
  }

  /** Decides which touches are used for edge scrolling. */
  update(): void {
    const { touches } = this.#shared;
    for (let index = 0; index < touches.inUse; index++) {
      const finger = this.#fingers[index];
      const { touch, state } = finger;
      if (!touch.updated || !touch.present) continue;
      if (touch.phase === Phase.ENDED) {
        finger.enter(State.NONE);
      } else if (touch.phase === Phase.BEGINNING) {
        this.#onTouchBegin(finger);
      } else if (state === State.CANDIDATE || (state === State.LOCKED && finger.edges === Axes.BOTH)) {
        finger.edges &= this.#edgesAt(touch);
        if (finger.edges === Axes.NONE) finger.enter(State.AREA);
      }
    }
    if (touches.hasPress) this.#cancelForClick();
  }

  /** Sends the frame's scroll events and scroll stops. */
  post(): void {
    this.needsUpdate = false;
    for (const finger of this.#fingers) {
      if (finger.touch.updated) this.#postFor(finger);
      if (finger.edges !== Axes.NONE || finger.scrolling !== Axes.NONE) this.needsUpdate = true;
    }
  }

  /**
   * Ends every edge scroll. The fingers that were scrolling move the pointer from now on, except in a ring.
   */
  stop(time: number): void {
    if (!this.needsUpdate) return;
    for (const finger of this.#fingers) {
      if (finger.state === State.RING) this.#endScroll(finger, time, false);
      else if (isScrolling(finger)) this.#cancel(finger, time);
    }
  }

  #edgesAt({ x, y }: Touch): Axes {
    return (x > this.#right ? Axes.VERTICAL : Axes.NONE) | (y > this.#bottom ? Axes.HORIZONTAL : Axes.NONE);
  }

  #onTouchBegin(finger: Finger): void {
    const { touch } = finger;
    const { context, touches } = this.#shared;
    const { scrollMethod, clickMethod, circularScroll } = context.settings;
    if (this.#ring !== null) return this.#onTouchBeginWithRing(finger);
    // If two-finger scrolling is on as well, two fingers are used for that, wherever they land.
    if (scrollMethod === 'two-finger' && touches.downCount > 1 && touch.isFinger) {
      const fingersDown = this.#fingersDown();
      if (fingersDown.length > 1) return fingersDown.forEach((each) => this.#cancel(each, touches.time));
    }
    finger.edges = this.#edgesAt(touch);
    if (finger.edges === Axes.NONE) return finger.enter(State.AREA);
    finger.enter(State.CANDIDATE);
    this.needsUpdate = true;
    finger.start.x = touch.x;
    finger.start.y = touch.y;
    // There are two cases without the timer. With software buttons, a finger that rests at the bottom is on a
    // button. And a circular scroll can go anywhere, so only a start along the edge distinguishes it from
    // pointer motion.
    const mayCircle = circularScroll && this.scrollsVerticallyAt(touch);
    if (clickMethod !== 'button-areas' && !mayCircle) finger.timer.set(touches.time + LOCK_TIMEOUT);
  }

  /** Only a single finger scrolls. If another lands before it has scrolled, the two make a gesture. */
  #onTouchBeginWithRing(finger: Finger): void {
    const { touch } = finger;
    const fingersDown = touch.isFinger ? this.#fingersDown() : [];
    if (fingersDown.length > 1) {
      for (const each of fingersDown) {
        if (!isScrolling(each)) each.enter(State.AREA);
      }
    } else if (this.scrollsVerticallyAt(touch)) {
      finger.enter(State.RING);
      finger.edges = Axes.VERTICAL;
      this.needsUpdate = true;
    } else {
      finger.enter(State.AREA);
    }
  }

  #fingersDown(): Finger[] {
    return this.#fingers.filter(({ touch }) => touch.down && touch.isFinger);
  }

  /**
   * A finger that presses a clickpad in an edge drags instead of scrolling. The exceptions are the scroll
   * methods `edge` and `circular`, under which it scrolls, as in libinput.
   */
  #cancelForClick(): void {
    const { context, touches } = this.#shared;
    const keepsScrolling = context.settings.scrollMethod === 'edge' || this.#ring !== null;
    if (keepsScrolling || !context.traits.touchpad!.clickpad) return;
    for (const finger of this.#fingers) {
      if (finger.touch.down) this.#cancel(finger, touches.time);
    }
  }

  /** Ends the touch's scroll, if it has one, and stops using the touch for edge scrolling. */
  #cancel(finger: Finger, time: number): void {
    this.#endScroll(finger, time, false);
    finger.enter(State.AREA);
  }

  #postFor(finger: Finger): void {
    const { touches, thumbs, context } = this.#shared;
    const { touch, edges } = finger;
    if (edges === Axes.NONE) return this.#endScroll(finger, touches.time, touch.phase === Phase.ENDED);
    if (finger.state === State.RING) return this.#stepAlongRing(finger);
    // A touch in the corner has not chosen an edge yet. Outside its edge, only a circular scroll continues.
    if (finger.circle === null && (edges === Axes.BOTH || !(edges & this.#edgesAt(touch)))) return;
    // A touch that moves along an edge is not a resting thumb, however slowly it moves.
    if (touch.thumb === Thumb.JAILED && this.#passedStartDistance(finger)) thumbs.unjail(touch);
    if (!touch.isFinger) return;
    if (edges === Axes.VERTICAL && context.settings.circularScroll) this.#stepInCircle(finger);
    else this.#stepAlongEdge(finger);
  }

  #stepAlongEdge(finger: Finger): void {
    const { surface, output, touches } = this.#shared;
    const { dx, dy } = finger.touch.history;
    const movement = this.#movement.set(dx, dy * surface.aspect, touches.time);
    if (movement.isZero) return;
    output.accelerator.constant(movement);
    const gain = scrollGain(movement, length(surface.mmX(dx), surface.mmY(dy)));
    if (finger.edges === Axes.VERTICAL) movement.x = 0;
    else movement.y = 0;
    if (finger.state === State.CANDIDATE && !this.#passedStartDistance(finger)) return;
    output.directionMap.applyToNearestAxis(movement);
    this.#send(finger, movement, gain);
  }

  #stepInCircle(finger: Finger): void {
    const { surface } = this.#shared;
    const { touch } = finger;
    if (finger.circle === null) {
      if (!this.#passedStartDistance(finger)) return;
      finger.circle = new CircularScroll(touch.y > finger.start.y);
      finger.scrolling = Axes.VERTICAL;
      finger.enter(State.LOCKED);
    }
    const clockwise = finger.circle.advance({
      x: surface.mmX(touch.history.dx),
      y: surface.mmY(touch.history.dy),
    });
    this.#sendClockwise(finger, clockwise);
  }

  /** A finger that a click has pinned does not scroll, because it rolls slightly as it presses. */
  #stepAlongRing(finger: Finger): void {
    const { touch } = finger;
    if (touch.isFinger && !touch.pinned) this.#sendClockwise(finger, this.#ring!.clockwiseDistance(touch));
  }

  /** @param clockwise A distance in mm. */
  #sendClockwise(finger: Finger, clockwise: number): void {
    const { surface, output, touches } = this.#shared;
    if (clockwise === 0) return;
    const downwards = output.directionMap.mirrors ? -clockwise : clockwise;
    const movement = this.#movement.set(0, downwards * surface.x.resolution, touches.time);
    output.accelerator.constant(movement);
    this.#send(finger, movement, scrollGain(movement, Math.abs(clockwise)));
  }

  #send(finger: Finger, { x, y, time, isZero }: Movement, gain: number): void {
    if (isZero) return;
    this.#shared.output.scroll.move(time, x, y, gain);
    finger.scrolling |= axesOf(x, y);
    if (finger.state !== State.RING) finger.enter(State.LOCKED);
  }

  /**
   * Whether the touch has moved far enough along its edge. Uses 1000 dpi units, to round as libinput does.
   */
  #passedStartDistance({ touch, start, edges }: Finger): boolean {
    const axis = edges === Axes.VERTICAL ? 'y' : 'x';
    const dots = (touch[axis] - start[axis]) * (DOTS_PER_MM / this.#shared.surface[axis].resolution);
    return Math.abs(dots) >= DOTS_PER_MM * START_DISTANCE_MM;
  }

  #endScroll(finger: Finger, time: number, lifted: boolean): void {
    if (finger.scrolling !== Axes.NONE) this.#shared.output.scroll.stop(time, finger.scrolling, lifted);
    finger.scrolling = Axes.NONE;
    finger.circle = null;
  }
}
