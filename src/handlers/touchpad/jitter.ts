import { followWithMargin, GridPoint } from '../../core/geometry.js';
import { MS, NEVER } from '../../core/timers.js';
import type { Log } from '../../core/log.js';
import type { Surface } from './surface.js';
import type { Touch } from './touch.js';
import type { Touches } from './touches.js';

/** Steps that are further apart in time are no wobble. */
const WOBBLE_INTERVAL = 40 * MS;
/** Three steps in x, with a bit for each that went left: left, not left, left. */
const WOBBLE = 0b101;
const THREE_STEPS = 0b111;
/** The margin on a pad without a fuzz. */
const MARGIN_MM = 0.25;

/** Keeps a resting finger still. It is on if the pad has a fuzz, or once a finger has been seen to wobble. */
export class Jitter {
  #enabled: boolean;
  readonly #marginX: number;
  readonly #marginY: number;
  readonly #centres: GridPoint[];
  /** The last three steps of each touch, as in WOBBLE. */
  readonly #patterns: Uint8Array;
  #lastStepTime = NEVER;
  readonly #log: Log;
  readonly #touches: Touches;

  constructor(log: Log, { x, y }: Surface, touches: Touches) {
    this.#log = log;
    this.#touches = touches;
    this.#enabled = x.fuzz !== 0 || y.fuzz !== 0;
    this.#marginX = x.fuzz || Math.trunc(x.resolution * MARGIN_MM);
    this.#marginY = y.fuzz || Math.trunc(y.resolution * MARGIN_MM);
    this.#centres = touches.all.map(() => new GridPoint());
    this.#patterns = new Uint8Array(touches.all.length);
  }

  forget(touch: Touch): void {
    this.#patterns[touch.index] = 0;
  }

  touchBegan(): void {
    this.#lastStepTime = this.#touches.time;
  }

  filter(touch: Touch): void {
    if (!this.#enabled) this.#watchForWobble(touch);
    if (!this.#enabled) return;
    const centre = this.#centres[touch.index];
    if (touch.history.count === 0) {
      centre.x = touch.x;
      centre.y = touch.y;
    } else {
      followWithMargin(centre, touch.x, touch.y, this.#marginX, this.#marginY);
      touch.x = centre.x;
      touch.y = centre.y;
    }
  }

  #watchForWobble({ x, y, history, index }: Touch): void {
    const touches = this.#touches;
    if (touches.downCount !== 1 || touches.previousDownCount !== 1 || history.count === 0) return;
    const onlyInY = x === history.x && y !== history.y;
    const soon = touches.time - this.#lastStepTime <= WOBBLE_INTERVAL;
    if (touches.hasMotion) this.#lastStepTime = touches.time;
    if (!touches.hasMotion || onlyInY || !soon) {
      this.#patterns[index] = 0;
      return;
    }
    const wentLeft = x < history.x ? 1 : 0;
    this.#patterns[index] = ((this.#patterns[index] << 1) | wentLeft) & THREE_STEPS;
    if (this.#patterns[index] !== WOBBLE) return;
    this.#enabled = true;
    this.#log.debug(
      'a finger wobbles, so the jitter filter is on from now; a fuzz in the hwdb would have it on from the start',
    );
  }
}
