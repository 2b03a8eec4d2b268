import { Abs, Btn, Ev, isToolKey, Rel } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { BuiltInContext, FrameFilter } from '../filter.js';
import { forTablets } from './tool-keys.js';

/** After this many real proximity-outs, the tablet is trusted to report its pen and the filter retires. */
const TRUSTED_AFTER = 3;
const MOVING_AXES: readonly number[] = [Abs.X, Abs.Y, Abs.Z, Abs.PRESSURE, Abs.TILT_X, Abs.TILT_Y, Abs.WHEEL];

function isMovement(type: number, code: number): boolean {
  return type === Ev.ABS ? MOVING_AXES.includes(code) : type === Ev.REL && code === Rel.WHEEL;
}

/**
 * Works around tablets that send axis events without ever sending BTN_TOOL_PEN, by adding that event.
 * libinput has the same workaround for a missing tool.
 */
class MissingTool implements FrameFilter {
  /** A bit for each tool other than the pen that is in proximity. */
  #otherTools = 0;
  #penAssumed = false;
  #proximityOuts = 0;
  readonly #penOut: Frame;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    this.#penOut = context.createFrame();
  }

  process(frame: Frame): void {
    let moves = false;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      if (type === Ev.KEY && isToolKey(code) && code !== Btn.TOOL_FINGER) {
        this.#trackTool(code, frame.valueAt(index) === 1, frame.time);
        this.#context.emit(frame);
        return;
      }
      moves ||= isMovement(type, code);
    }
    if (moves && this.#otherTools === 0) {
      frame.push(Ev.KEY, Btn.TOOL_PEN, 1);
      this.#penAssumed = true;
    }
    if (frame.length > 0) this.#context.emit(frame);
  }

  #trackTool(code: number, on: boolean, time: number): void {
    const bit = 1 << (code - Btn.TOOL_PEN);
    if (code === Btn.TOOL_PEN) {
      if (on) return;
      this.#penAssumed = false;
      this.#proximityOuts++;
      if (this.#proximityOuts === TRUSTED_AFTER) this.#context.retire();
    } else if (on) {
      if (this.#penAssumed) this.#context.emit(this.#penOut.reset(time).push(Ev.KEY, Btn.TOOL_PEN, 0));
      this.#penAssumed = false;
      this.#otherTools |= bit;
    } else {
      this.#otherTools &= ~bit;
    }
  }
}

export const missingTool = forTablets('missing-tool', (context) => new MissingTool(context));
