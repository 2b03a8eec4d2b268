import { Movement } from '../../acceleration/accelerator.js';
import { GridPoint, length, MM_PER_INCH } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { Settings } from '../../device/options.js';
import type { HandlerContext } from '../handler.js';
import { Axes, axesOf } from '../output/axes.js';
import { Circle } from './circle.js';
import type { Parts } from './parts.js';
import { scrollGain } from './scroll-gain.js';
import { Phase, Thumb, type Touch } from './touch.js';

const EDGE_MM = 7;
const LOWEST_PAD_WITH_BOTTOM_EDGE_MM = 40;
/** A finger that stays in an edge this long scrolls from its first movement. */
const LOCK_TIME = 300 * MS;
const START_DISTANCE_MM = 3;
const DOTS_PER_MM = 1000 / MM_PER_INCH;

const enum State {
  /** The touch is not down. */
  INACTIVE,
  /** It landed in an edge, and may yet leave it without scrolling. */
  CANDIDATE,
  /** It belongs to its edge until it lifts. */
  LOCKED,
  /** It has nothing to do with the edges. */
  PLAIN,
}

class Finger {
  state = State.INACTIVE;
  /** The edges that it may scroll in, named by their axes: the right one is vertical. */
  edges = Axes.NONE;
  /** The axes that it has scrolled along and not yet stopped. */
  scrolling = Axes.NONE;
  /** Set once it has begun a circular scroll. */
  circle: Circle | null = null;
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
    this.touch.setOnScrollEdge(state !== State.PLAIN);
    if (state === State.PLAIN || state === State.INACTIVE) this.edges = Axes.NONE;
  }
}

const isOn = (setting: Settings['rightEdgeScroll'], byMethod: boolean): boolean =>
  setting === 'auto' ? byMethod : setting === 'on';

/** Scrolling with one finger: along the right or the bottom edge, or in circles from the right one. */
export class EdgeScroll {
  /** Whether some finger may be in an edge, or owe a stop. One that has left the edges never comes back. */
  busy = false;
  readonly #fingers: Finger[];
  #right = Infinity;
  #bottom = Infinity;
  readonly #movement = new Movement();
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#fingers = parts.touches.all.map((touch) => new Finger(touch, parts.context));
    this.applySettings();
  }

  applySettings(): void {
    const { surface, context } = this.#parts;
    const { scrollMethod, rightEdgeScroll, bottomEdgeScroll, circularScroll } = context.settings;
    const roomy = context.traits.touchpad!.clickpad || surface.height >= LOWEST_PAD_WITH_BOTTOM_EDGE_MM;
    const hasRight = circularScroll || isOn(rightEdgeScroll, scrollMethod === 'edge');
    const hasBottom = isOn(bottomEdgeScroll, scrollMethod === 'edge' && roomy);
    this.#right = hasRight ? surface.xAt(surface.width - EDGE_MM) : Infinity;
    this.#bottom = hasBottom ? surface.yAt(surface.height - EDGE_MM) : Infinity;
  }

  inRightEdge({ x }: Touch): boolean {
    return x > this.#right;
  }

  /** Decides which touches belong to an edge. */
  update(): void {
    const { touches } = this.#parts;
    for (let index = 0; index < touches.inUse; index++) {
      const finger = this.#fingers[index];
      const { touch, state } = finger;
      if (!touch.updated || !touch.present) continue;
      if (touch.phase === Phase.ENDED) {
        finger.enter(State.INACTIVE);
      } else if (touch.phase === Phase.BEGINNING) {
        this.#land(finger);
      } else if (state === State.CANDIDATE || (state === State.LOCKED && finger.edges === Axes.BOTH)) {
        finger.edges &= this.#edgesAt(touch);
        if (finger.edges === Axes.NONE) finger.enter(State.PLAIN);
      }
    }
    if (touches.hasPress) this.#yieldToClick();
  }

  /** Sends the frame's steps and stops. */
  post(): void {
    this.busy = false;
    for (const finger of this.#fingers) {
      if (finger.touch.updated) this.#postFor(finger);
      if (finger.edges !== Axes.NONE || finger.scrolling !== Axes.NONE) this.busy = true;
    }
  }

  /** Ends every scroll. The fingers move the pointer from now on. */
  stop(time: number): void {
    if (!this.busy) return;
    for (const finger of this.#fingers) {
      if (finger.scrolling !== Axes.NONE) this.#dismiss(finger, time);
    }
  }

  #edgesAt({ x, y }: Touch): Axes {
    return (x > this.#right ? Axes.VERTICAL : Axes.NONE) | (y > this.#bottom ? Axes.HORIZONTAL : Axes.NONE);
  }

  #land(finger: Finger): void {
    const { touch } = finger;
    const { context, touches } = this.#parts;
    const { scrollMethod, clickMethod, circularScroll } = context.settings;
    // Beside two-finger scrolling, two fingers belong to that, wherever they land.
    if (scrollMethod === 'two-finger' && touches.downCount > 1 && touch.isFinger) {
      const partners = this.#fingers.filter((each) => each.touch.down && each.touch.isFinger);
      if (partners.length > 1) return partners.forEach((partner) => this.#dismiss(partner, touches.time));
    }
    finger.edges = this.#edgesAt(touch);
    if (finger.edges === Axes.NONE) return finger.enter(State.PLAIN);
    finger.enter(State.CANDIDATE);
    this.busy = true;
    finger.start.x = touch.x;
    finger.start.y = touch.y;
    // With button areas, a finger that rests at the bottom is on a button. And a circle may lead anywhere,
    // so it has to start along the edge, or it could not be told from pointing.
    const mayCircle = circularScroll && this.inRightEdge(touch);
    if (clickMethod !== 'button-areas' && !mayCircle) finger.timer.set(touches.time + LOCK_TIME);
  }

  /** A finger that presses a clickpad in an edge means to drag. libinput's edge method scrolls even then. */
  #yieldToClick(): void {
    const { context, touches } = this.#parts;
    if (context.settings.scrollMethod === 'edge' || !context.traits.touchpad!.clickpad) return;
    for (const finger of this.#fingers) {
      if (finger.touch.down) this.#dismiss(finger, touches.time);
    }
  }

  #dismiss(finger: Finger, time: number): void {
    this.#endScroll(finger, time, false);
    finger.enter(State.PLAIN);
  }

  #postFor(finger: Finger): void {
    const { touches, thumbs, context } = this.#parts;
    const { touch, edges } = finger;
    if (edges === Axes.NONE) return this.#endScroll(finger, touches.time, touch.phase === Phase.ENDED);
    // In the corner it has yet to choose an edge. Outside its edge it pauses, unless it circles.
    if (finger.circle === null && (edges === Axes.BOTH || !(edges & this.#edgesAt(touch)))) return;
    // A touch that travels along an edge is no resting thumb, however slow it is.
    if (touch.thumb === Thumb.CONFINED && this.#hasSetOff(finger)) thumbs.unconfine(touch);
    if (!touch.isFinger) return;
    if (edges === Axes.VERTICAL && context.settings.circularScroll) this.#stepInCircle(finger);
    else this.#stepAlongEdge(finger);
  }

  #stepAlongEdge(finger: Finger): void {
    const { surface, output, touches } = this.#parts;
    const { dx, dy } = finger.touch.history;
    const movement = this.#movement.set(dx, dy * surface.aspect, touches.time);
    if (movement.isZero) return;
    output.accelerator.constant(movement);
    const gain = scrollGain(movement, length(surface.mmX(dx), surface.mmY(dy)));
    if (finger.edges === Axes.VERTICAL) movement.x = 0;
    else movement.y = 0;
    if (finger.state === State.CANDIDATE && !this.#hasSetOff(finger)) return;
    output.turning.applyToNearestAxis(movement);
    this.#send(finger, movement, gain);
  }

  #stepInCircle(finger: Finger): void {
    const { surface, output, touches } = this.#parts;
    const { touch } = finger;
    if (finger.circle === null) {
      if (!this.#hasSetOff(finger)) return;
      finger.circle = new Circle(touch.y > finger.start.y);
      finger.scrolling = Axes.VERTICAL;
      finger.enter(State.LOCKED);
    }
    const clockwise = finger.circle.advance({
      x: surface.mmX(touch.history.dx),
      y: surface.mmY(touch.history.dy),
    });
    if (clockwise === 0) return;
    const downwards = output.turning.mirrors ? -clockwise : clockwise;
    const movement = this.#movement.set(0, downwards * surface.x.resolution, touches.time);
    output.accelerator.constant(movement);
    this.#send(finger, movement, scrollGain(movement, Math.abs(clockwise)));
  }

  #send(finger: Finger, { x, y, time, isZero }: Movement, gain: number): void {
    if (isZero) return;
    this.#parts.output.scroll.move(time, x, y, gain);
    finger.scrolling |= axesOf(x, y);
    finger.enter(State.LOCKED);
  }

  /** Whether it has gone far enough along its edge. It is measured in dots, to round as libinput does. */
  #hasSetOff({ touch, start, edges }: Finger): boolean {
    const axis = edges === Axes.VERTICAL ? 'y' : 'x';
    const dots = (touch[axis] - start[axis]) * (DOTS_PER_MM / this.#parts.surface[axis].resolution);
    return Math.abs(dots) >= DOTS_PER_MM * START_DISTANCE_MM;
  }

  #endScroll(finger: Finger, time: number, letGo: boolean): void {
    if (finger.scrolling !== Axes.NONE) this.#parts.output.scroll.stop(time, finger.scrolling, letGo);
    finger.scrolling = Axes.NONE;
    finger.circle = null;
  }
}
