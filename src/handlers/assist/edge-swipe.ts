import type { Point } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { Trigger } from '../../device/remap-names.js';
import type { HandlerContext } from '../handler.js';
import type { ScreenGeometry } from './screen-geometry.js';
import type { ScreenTouch } from './screen-touch.js';

/** In mm. A quick swipe from the bezel is first reported one or two frames inside the edge. */
const ZONE_WIDTH = 8;
/** How far a finger must move inwards from where it landed, in mm. */
const SWIPE_DISTANCE = 10;
/** A finger that has moved this many mm along the edge, and less far inwards, does not swipe. */
const SIDEWAYS_LIMIT = 5;
/** The finger must keep moving inwards by this many mm in this time. */
const PROGRESS = { distance: 2, time: 250 * MS };

interface Edge {
  readonly source: Trigger;
  readonly side: keyof ScreenGeometry;
  /** The axis that crosses the edge, and the sign of a movement inwards on it. */
  readonly axis: keyof Point;
  readonly sign: number;
}

const EDGES: readonly Edge[] = [
  { source: 'EDGE_LEFT', side: 'left', axis: 'x', sign: 1 },
  { source: 'EDGE_RIGHT', side: 'right', axis: 'x', sign: -1 },
  { source: 'EDGE_TOP', side: 'top', axis: 'y', sign: 1 },
  { source: 'EDGE_BOTTOM', side: 'bottom', axis: 'y', sign: -1 },
];

/** Detects the sources `EDGE_*` of `remap`: one finger that swipes inwards from a touchscreen's edge. */
export class EdgeSwipe {
  #touch: ScreenTouch | null = null;
  /** The bound edges at which the finger landed. There are two in a corner. */
  #edges: readonly Edge[] = [];
  /** How far inwards the finger had moved when the timer was last set. */
  #progress = 0;
  readonly #timer: Timer;
  readonly #context: HandlerContext;

  /** @param onTimeout Called when the finger has been too slow. */
  constructor(context: HandlerContext, onTimeout: () => void) {
    this.#context = context;
    this.#timer = context.createTimer(onTimeout);
  }

  /** Whether a finger may still make a swipe that is bound. */
  get possible(): boolean {
    return this.#timer.pending;
  }

  start(time: number, touch: ScreenTouch): void {
    this.#touch = touch;
    this.#progress = 0;
    this.#edges = EDGES.filter(
      ({ source, side, axis, sign }) =>
        (touch[axis] - touch.screen[side]) * sign <= ZONE_WIDTH && this.#context.remap.has(source),
    );
    if (this.#edges.length > 0) this.#timer.set(time + PROGRESS.time);
  }

  /** Returns the source that the caller should fire, if this touch has completed a swipe. */
  move(time: number, touch: ScreenTouch): Trigger | null {
    if (!this.possible || touch !== this.#touch) return null;
    const travel = { x: touch.x - touch.landing.x, y: touch.y - touch.landing.y };
    const inwardsOf = ({ axis, sign }: Edge): number => travel[axis] * sign;
    const edge = this.#edges.reduce((best, other) => (inwardsOf(other) > inwardsOf(best) ? other : best));
    const inwards = inwardsOf(edge);
    const sideways = Math.abs(edge.axis === 'x' ? travel.y : travel.x);
    if (sideways >= SIDEWAYS_LIMIT && sideways > inwards) {
      this.cancel();
    } else if (inwards >= SWIPE_DISTANCE) {
      this.cancel();
      if (this.#context.remap.has(edge.source)) return edge.source;
    } else if (inwards >= this.#progress + PROGRESS.distance) {
      this.#progress = inwards;
      this.#timer.set(time + PROGRESS.time);
    }
    return null;
  }

  cancel(): void {
    this.#timer.cancel();
  }
}
