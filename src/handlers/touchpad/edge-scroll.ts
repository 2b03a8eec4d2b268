import { Movement } from '../../acceleration/accelerator.js';
import { GridPoint, MM_PER_INCH } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { Settings } from '../../device/options.js';
import type { HandlerContext } from '../handler.js';
import { Axes } from '../output/scroll.js';
import type { Parts } from './parts.js';
import { Phase, type Touch } from './touch.js';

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
  /** The axis that it has scrolled along and not yet stopped. */
  scrolling = Axes.NONE;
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
    this.touch.onScrollEdge = state !== State.PLAIN;
    if (state === State.PLAIN || state === State.INACTIVE) this.edges = Axes.NONE;
  }
}

const isOn = (setting: Settings['rightEdgeScroll'], byMethod: boolean): boolean =>
  setting === 'auto' ? byMethod : setting === 'on';

/** Scrolling with one finger along the right or the bottom edge. */
export class EdgeScroll {
  /** Whether any finger may be in an edge, or owe a stop. */
  private busy = false;
  private readonly fingers: Finger[];
  private right = Infinity;
  private bottom = Infinity;
  private readonly movement = new Movement();

  constructor(private readonly parts: Parts) {
    this.fingers = parts.touches.all.map((touch) => new Finger(touch, parts.context));
    this.applySettings();
  }

  applySettings(): void {
    const { surface, context } = this.parts;
    const { scrollMethod, rightEdgeScroll, bottomEdgeScroll } = context.settings;
    const roomy = context.traits.touchpad!.clickpad || surface.height >= LOWEST_PAD_WITH_BOTTOM_EDGE_MM;
    const hasRight = isOn(rightEdgeScroll, scrollMethod === 'edge');
    const hasBottom = isOn(bottomEdgeScroll, scrollMethod === 'edge' && roomy);
    this.right = hasRight ? surface.xAt(surface.width - EDGE_MM) : Infinity;
    this.bottom = hasBottom ? surface.yAt(surface.height - EDGE_MM) : Infinity;
  }

  inRightEdge({ x }: Touch): boolean {
    return x > this.right;
  }

  /** Decides which touches belong to an edge. */
  update(): void {
    if (this.atRest) return;
    const { touches } = this.parts;
    for (let index = 0; index < touches.inUse; index++) {
      const finger = this.fingers[index];
      const { touch, state } = finger;
      if (!touch.updated || !touch.present) continue;
      if (touch.phase === Phase.ENDED) {
        finger.enter(State.INACTIVE);
      } else if (touch.phase === Phase.BEGINNING) {
        this.land(finger);
      } else if (state === State.CANDIDATE || (state === State.LOCKED && finger.edges === Axes.BOTH)) {
        finger.edges &= this.edgesAt(touch);
        if (finger.edges === Axes.NONE) finger.enter(State.PLAIN);
      }
    }
  }

  /** Sends the frame's steps and stops. */
  post(): void {
    if (this.atRest) return;
    this.busy = false;
    for (const finger of this.fingers) {
      if (finger.touch.updated) this.postFor(finger);
      if (finger.edges !== Axes.NONE || finger.scrolling !== Axes.NONE) this.busy = true;
    }
  }

  /** Ends every scroll. The fingers move the pointer from now on. */
  stop(time: number): void {
    if (this.atRest) return;
    for (const finger of this.fingers) {
      if (finger.scrolling === Axes.NONE) continue;
      this.endScroll(finger, time, false);
      finger.enter(State.PLAIN);
    }
  }

  /** The fast path: a finger that has nothing to do with the edges never will. */
  private get atRest(): boolean {
    return !this.busy && this.parts.touches.steady;
  }

  private edgesAt({ x, y }: Touch): Axes {
    return (x > this.right ? Axes.VERTICAL : Axes.NONE) | (y > this.bottom ? Axes.HORIZONTAL : Axes.NONE);
  }

  private land(finger: Finger): void {
    const { touch } = finger;
    const { context, touches } = this.parts;
    // Beside two-finger scrolling, two fingers belong to that, wherever they land.
    const joins = context.settings.scrollMethod === 'two-finger' && touches.downCount > 1;
    if (joins) {
      for (const other of this.fingers) if (other.state === State.CANDIDATE) other.enter(State.PLAIN);
    }
    finger.edges = joins ? Axes.NONE : this.edgesAt(touch);
    if (finger.edges === Axes.NONE) return finger.enter(State.PLAIN);
    finger.enter(State.CANDIDATE);
    this.busy = true;
    finger.start.x = touch.x;
    finger.start.y = touch.y;
    // With button areas, a finger that rests at the bottom is on a button.
    if (context.settings.clickMethod !== 'button-areas') finger.timer.set(touches.time + LOCK_TIME);
  }

  private postFor(finger: Finger): void {
    const { touch, edges } = finger;
    if (edges === Axes.NONE) {
      return this.endScroll(finger, this.parts.touches.time, touch.phase === Phase.ENDED);
    }
    // In the corner it has yet to choose an edge. Outside its edge it pauses.
    if (edges === Axes.BOTH || !(edges & this.edgesAt(touch))) return;
    if (touch.isFinger) this.step(finger);
  }

  private step(finger: Finger): void {
    const { surface, output, touches } = this.parts;
    const { history } = finger.touch;
    const vertical = finger.edges === Axes.VERTICAL;
    const movement = this.movement.set(history.dx, history.dy * surface.aspect, touches.time);
    if (movement.isZero) return;
    output.accelerator.constant(movement);
    const value = vertical ? movement.y : movement.x;
    if (value === 0 || (finger.state === State.CANDIDATE && !this.hasSetOff(finger))) return;
    output.scroll.move(touches.time, vertical ? 0 : value, vertical ? value : 0);
    finger.scrolling = finger.edges;
    finger.enter(State.LOCKED);
  }

  /** Whether it has gone far enough along its edge. It is measured in dots, to round as libinput does. */
  private hasSetOff({ touch, start, edges }: Finger): boolean {
    const axis = edges === Axes.VERTICAL ? 'y' : 'x';
    const dots = (touch[axis] - start[axis]) * (DOTS_PER_MM / this.parts.surface[axis].resolution);
    return Math.abs(dots) >= DOTS_PER_MM * START_DISTANCE_MM;
  }

  private endScroll(finger: Finger, time: number, letGo: boolean): void {
    if (finger.scrolling !== Axes.NONE) this.parts.output.scroll.stop(time, finger.scrolling, letGo);
    finger.scrolling = Axes.NONE;
  }
}
