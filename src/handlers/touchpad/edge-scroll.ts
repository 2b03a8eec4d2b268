import { Movement } from '../../acceleration/accelerator.js';
import { MM_PER_INCH } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';
import { Axes } from '../output/scroll.js';
import type { Parts } from './parts.js';
import { Palm, Phase, type Touch } from './touch.js';

const EDGE_MM = 7;
const LOWEST_PAD_WITH_BOTTOM_EDGE_MM = 40;
/** A finger that stays in an edge this long scrolls from its first movement. */
const LOCK_TIME = 300 * MS;
const START_DISTANCE_MM = 3;
const DOTS_PER_MM = 1000 / MM_PER_INCH;

const enum State {
  INACTIVE,
  CANDIDATE,
  LOCKED,
  PLAIN,
}

class Finger {
  state = State.INACTIVE;
  /** The right edge scrolls vertically, the bottom one horizontally. */
  edges = Axes.NONE;
  /** The axis that it has scrolled along and not yet stopped. */
  scrolling = Axes.NONE;
  startX = 0;
  startY = 0;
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

/** Scrolling with one finger along the right or the bottom edge. */
export class EdgeScroll {
  /** Whether any finger may be in an edge or owe a stop; until then there is nothing to send. */
  busy = false;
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
    const byMethod = scrollMethod === 'edge';
    this.right = (rightEdgeScroll === 'auto' ? byMethod : rightEdgeScroll === 'on')
      ? surface.xAt(surface.width - EDGE_MM)
      : Infinity;
    this.bottom = (bottomEdgeScroll === 'auto' ? byMethod && roomy : bottomEdgeScroll === 'on')
      ? surface.yAt(surface.height - EDGE_MM)
      : Infinity;
  }

  inRightEdge({ x }: Touch): boolean {
    return x > this.right;
  }

  update(): void {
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
        touches.stir();
        finger.edges &= this.edgesAt(touch);
        if (finger.edges === Axes.NONE) finger.enter(State.PLAIN);
      }
    }
  }

  post(): void {
    const { touches, thumb } = this.parts;
    touches.stir();
    this.busy = false;
    for (const finger of this.fingers) {
      const { touch, edges } = finger;
      if (touch.updated && edges === Axes.NONE) {
        this.endScroll(finger, touches.time, touch.phase === Phase.ENDED);
      } else if (
        touch.updated &&
        edges !== Axes.BOTH &&
        edges & this.edgesAt(touch) &&
        touch.palm === Palm.NONE &&
        !thumb.ignores(touch)
      ) {
        this.step(finger);
      }
      this.busy ||= (edges | finger.scrolling) !== 0;
    }
  }

  /** Ends every scroll. The fingers move the pointer from now on. */
  stop(time: number): void {
    if (!this.busy) return;
    this.parts.touches.stir();
    for (const finger of this.fingers) {
      if (finger.scrolling === Axes.NONE) continue;
      this.endScroll(finger, time, false);
      finger.enter(State.PLAIN);
    }
  }

  private edgesAt({ x, y }: Touch): Axes {
    return (x > this.right ? Axes.VERTICAL : Axes.NONE) | (y > this.bottom ? Axes.HORIZONTAL : Axes.NONE);
  }

  private land(finger: Finger): void {
    const { touch } = finger;
    const { context, touches } = this.parts;
    // Beside two-finger scrolling, a second finger that lands in an edge belongs to that.
    const joins = context.settings.scrollMethod === 'two-finger' && touches.downCount > 1;
    if (joins && this.busy) {
      for (const other of this.fingers) if (other.state === State.CANDIDATE) other.enter(State.PLAIN);
    }
    finger.edges = joins ? Axes.NONE : this.edgesAt(touch);
    finger.enter(finger.edges === Axes.NONE ? State.PLAIN : State.CANDIDATE);
    if (finger.edges === Axes.NONE) return;
    this.busy = true;
    finger.startX = touch.x;
    finger.startY = touch.y;
    // With button areas, a finger that rests at the bottom is on a button.
    if (context.settings.clickMethod !== 'button-areas') finger.timer.set(touches.time + LOCK_TIME);
  }

  private step(finger: Finger): void {
    const { surface, output, touches } = this.parts;
    const { touch } = finger;
    const vertical = finger.edges === Axes.VERTICAL;
    const movement = this.movement.set(touch.history.dx, touch.history.dy * surface.aspect, touches.time);
    if (!movement.isZero) output.accelerator.constant(movement);
    const value = vertical ? movement.y : movement.x;
    const travel =
      (vertical ? touch.y - finger.startY : touch.x - finger.startX) *
      (DOTS_PER_MM / (vertical ? surface.y : surface.x).resolution);
    if (
      value === 0 ||
      (finger.state === State.CANDIDATE && Math.abs(travel) < DOTS_PER_MM * START_DISTANCE_MM)
    ) {
      return;
    }
    output.scroll.move(touches.time, vertical ? 0 : value, vertical ? value : 0);
    finger.scrolling = finger.edges;
    finger.enter(State.LOCKED);
  }

  private endScroll(finger: Finger, time: number, letGo: boolean): void {
    if (finger.scrolling !== Axes.NONE) this.parts.output.scroll.stop(time, finger.scrolling, letGo);
    finger.scrolling = Axes.NONE;
  }
}
