import { MS, NEVER } from '../core/timers.js';
import { rangeOf } from '../evdev/code-set.js';
import { Ev } from '../evdev/codes.js';
import type { AxisInfo } from '../evdev/description.js';
import { codeName } from '../evdev/names.js';
import type { HandlerContext } from './handler.js';

/** Many devices exceed their range a little, so this fraction of it is allowed on each side. */
const MARGIN = 0.05;
const LOG_INTERVAL = 50 * 60_000 * MS;

const marginOf = (axis: AxisInfo): number => Math.trunc(rangeOf(axis) * MARGIN);

/**
 * Logs a position that is far outside the range that the kernel gives for its axis, as libinput does. A wrong
 * range misplaces a touchpad's edges and button areas, and a touchscreen's touches.
 */
export class PositionCheck {
  readonly #minX: number;
  readonly #maxX: number;
  readonly #minY: number;
  readonly #maxY: number;
  #loggedAt = NEVER;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    const { x, y } = context.traits.position!;
    this.#minX = x.min - marginOf(x);
    this.#maxX = x.max + marginOf(x);
    this.#minY = y.min - marginOf(y);
    this.#maxY = y.max + marginOf(y);
  }

  checkX(code: number, value: number): void {
    if (value < this.#minX || value > this.#maxX) this.#log(code, value, this.#minX, this.#maxX);
  }

  checkY(code: number, value: number): void {
    if (value < this.#minY || value > this.#maxY) this.#log(code, value, this.#minY, this.#maxY);
  }

  #log(code: number, value: number, min: number, max: number): void {
    const { log, now } = this.#context;
    if (now - this.#loggedAt < LOG_INTERVAL) return;
    this.#loggedAt = now;
    log.info(`Axis ${codeName(Ev.ABS, code)} value ${value} is outside expected range [${min}, ${max}]`);
  }
}
