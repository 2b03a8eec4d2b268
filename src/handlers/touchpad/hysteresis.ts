import { applyHysteresis, GridPoint } from '../../core/geometry.js';
import { MS, NEVER } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';
import type { Surface } from './surface.js';
import type { Touch } from './touch.js';
import type { Touches } from './touches.js';

/** Movements that are further apart in time than this do not count as a wobble. */
const WOBBLE_INTERVAL = 40 * MS;
/** The last three movements in x, with a bit set for each that went left: left, not left, left. */
const WOBBLE = 0b101;
const PATTERN_MASK = 0b111;
/** The hysteresis margin for an axis that has no fuzz. */
const MARGIN_MM = 0.25;

/**
 * libinput's hysteresis: removes jitter by ignoring movement within a small margin, so that a resting finger
 * does not move the pointer. It is on from the start if the touchpad has a fuzz. Otherwise wobble detection
 * turns it on permanently, once a finger's position is seen to oscillate.
 */
export class Hysteresis {
  readonly #hasFuzz: boolean;
  #hasWobbled = false;
  readonly #marginX: number;
  readonly #marginY: number;
  readonly #centres: GridPoint[];
  /** The last three movements of each touch, in the format of WOBBLE. */
  readonly #patterns: Uint8Array;
  #lastMotionTime = NEVER;
  readonly #context: HandlerContext;
  readonly #touches: Touches;

  constructor(context: HandlerContext, { x, y }: Surface, touches: Touches) {
    this.#context = context;
    this.#touches = touches;
    this.#hasFuzz = x.fuzz !== 0 || y.fuzz !== 0;
    this.#marginX = x.fuzz || Math.trunc(x.resolution * MARGIN_MM);
    this.#marginY = y.fuzz || Math.trunc(y.resolution * MARGIN_MM);
    this.#centres = touches.all.map(() => new GridPoint());
    this.#patterns = new Uint8Array(touches.all.length);
  }

  get #enabled(): boolean {
    return this.#hasWobbled || (this.#hasFuzz && this.#context.features['touchpad-hysteresis']);
  }

  resetTouch(touch: Touch): void {
    this.#patterns[touch.index] = 0;
  }

  onTouchBegin(): void {
    this.#lastMotionTime = this.#touches.time;
  }

  filter(touch: Touch): void {
    if (!this.#enabled) this.#detectWobble(touch);
    if (!this.#enabled) return;
    const centre = this.#centres[touch.index];
    if (touch.history.count === 0) {
      centre.x = touch.x;
      centre.y = touch.y;
    } else {
      applyHysteresis(centre, touch.x, touch.y, this.#marginX, this.#marginY);
      touch.x = centre.x;
      touch.y = centre.y;
    }
  }

  #detectWobble({ x, y, history, index }: Touch): void {
    const touches = this.#touches;
    if (touches.downCount !== 1 || touches.previousDownCount !== 1 || history.count === 0) return;
    const onlyInY = x === history.x && y !== history.y;
    const soon = touches.time - this.#lastMotionTime <= WOBBLE_INTERVAL;
    if (touches.hasMotion) this.#lastMotionTime = touches.time;
    if (!touches.hasMotion || onlyInY || !soon) {
      this.#patterns[index] = 0;
      return;
    }
    const wentLeft = x < history.x ? 1 : 0;
    this.#patterns[index] = ((this.#patterns[index] << 1) | wentLeft) & PATTERN_MASK;
    if (this.#patterns[index] !== WOBBLE) return;
    this.#hasWobbled = true;
    this.#context.log.debug(
      'a finger wobbles, so hysteresis is on from now; a fuzz in the hwdb would turn it on from the start',
    );
  }
}
