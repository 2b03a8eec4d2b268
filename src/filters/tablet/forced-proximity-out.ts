import { MS, NEVER, type Timer } from '../../core/timers.js';
import { Btn, Ev, isToolKey } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { BuiltInContext, FrameFilter } from '../filter.js';
import { forTablets } from './tool-keys.js';

const FORCED_PROXIMITY_OUT_TIMEOUT = 50 * MS;

/**
 * Works around tablets that never report the pen leaving proximity. If no frame arrives for 50 ms while the
 * tip and buttons are up, it sends BTN_TOOL_PEN=0. libinput calls this a forced proximity out.
 */
class ForcedProximityOut implements FrameFilter {
  /** A bit for the tip and for each stylus button that is down. */
  #held = 0;
  #forcedOut = false;
  #lastTime = NEVER;
  readonly #timer: Timer;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    const penOut = context.createFrame();
    this.#timer = context.createTimer((time) => {
      if (this.#held !== 0) return;
      if (time < this.#lastTime + FORCED_PROXIMITY_OUT_TIMEOUT) {
        return this.#timer.set(this.#lastTime + FORCED_PROXIMITY_OUT_TIMEOUT);
      }
      this.#forcedOut = true;
      context.log.debug('forced proximity out: the pen has sent nothing for 50 ms');
      context.emit(penOut.reset(time).push(Ev.KEY, Btn.TOOL_PEN, 0));
    });
  }

  process(frame: Frame): void {
    let penReported = false;
    for (let index = 0; index < frame.length; index++) {
      if (frame.typeAt(index) !== Ev.KEY) continue;
      const code = frame.codeAt(index);
      const value = frame.valueAt(index);
      if (code >= Btn.STYLUS3 && code <= Btn.STYLUS2) {
        const bit = 1 << (code - Btn.STYLUS3);
        this.#held = value === 0 ? this.#held & ~bit : this.#held | bit;
      } else if (code === Btn.TOOL_PEN && value === 1) {
        penReported = true;
      } else if (isToolKey(code)) {
        // The tablet reports proximity-out or has other tools, so it does not need this workaround.
        this.#context.retire();
        this.#context.emit(frame);
        return;
      }
    }
    if (this.#forcedOut && !penReported) {
      frame.push(Ev.KEY, Btn.TOOL_PEN, 1);
      this.#forcedOut = false;
    }
    this.#lastTime = frame.time;
    // A running timer is not moved; it checks the time when it fires. That saves a system call per frame.
    if (!this.#timer.pending) this.#timer.set(frame.time + FORCED_PROXIMITY_OUT_TIMEOUT);
    if (frame.length > 0) this.#context.emit(frame);
  }
}

export const forcedProximityOut = forTablets(
  'forced-proximity-out',
  (context) => new ForcedProximityOut(context),
);
