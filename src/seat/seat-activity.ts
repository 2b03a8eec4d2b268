import { NEVER } from '../core/timers.js';
import type { SeatActivity } from '../handlers/handler.js';

interface InputSource {
  readonly lastFrameTime: number;
}

/**
 * The time of a seat's last input. Only the devices that need it record input, so that the others pay nothing
 * for it.
 */
export class Activity implements SeatActivity {
  readonly #members: readonly InputSource[];

  constructor(
    members: readonly InputSource[],
    public lastTime: number,
  ) {
    this.#members = members;
  }

  record(time: number): void {
    if (time > this.lastTime) this.lastTime = time;
  }

  catchUp(fallback: number): void {
    for (const { lastFrameTime } of this.#members) this.record(lastFrameTime);
    if (this.lastTime === NEVER) this.lastTime = fallback;
  }
}
