import { MS, NEVER, type Timer } from '../../core/timers.js';
import { Btn, Ev, isToolKey } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { BuiltInContext, FrameFilter } from '../filter.js';
import { forTablets } from './tool-keys.js';

const SILENCE_MEANS_GONE = 50 * MS;

/** For tablets that never say that the pen has left: silence with nothing pressed means that it has. */
class IdleTimeout implements FrameFilter {
  /** A bit for each of the tip and the stylus buttons. */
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
      if (time < this.#lastTime + SILENCE_MEANS_GONE) {
        return this.#timer.set(this.#lastTime + SILENCE_MEANS_GONE);
      }
      this.#forcedOut = true;
      context.log.debug('the pen has been silent for 50 ms, so it counts as gone');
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
        // It reports a tool's leaving, or has other tools, so it can be trusted.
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
    // A running timer is left alone, and looks at the time when it fires. That saves a system call a frame.
    if (!this.#timer.pending) this.#timer.set(frame.time + SILENCE_MEANS_GONE);
    if (frame.length > 0) this.#context.emit(frame);
  }
}

export const idleTimeout = forTablets('idle-timeout', (context) => new IdleTimeout(context));
