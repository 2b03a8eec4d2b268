import { MS, NEVER, type Timer } from '../core/timers.js';
import { Abs, Btn, Ev, Rel } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import type { BuiltInContext, BuiltInFilter, FrameFilter } from './filter.js';

const SILENCE_MEANS_GONE = 50 * MS;
/** After this many real proximity-outs the tablet is trusted to report its pen. */
const TRUSTED_AFTER = 3;
const MOVING_AXES = [Abs.X, Abs.Y, Abs.Z, Abs.PRESSURE, Abs.TILT_X, Abs.TILT_Y, Abs.WHEEL].reduce(
  (bits, code) => bits | (1 << code),
  0,
);

const isToolKey = (code: number): boolean => code >= Btn.TOOL_PEN && code <= Btn.TOOL_LENS;

export function forTablets(name: string, create: (context: BuiltInContext) => FrameFilter): BuiltInFilter {
  return { name, create: (context) => (context.traits.kind === 'tablet' ? create(context) : undefined) };
}

export function withoutPenAndEraser(frame: Frame): Frame {
  return frame.remove(Ev.KEY, Btn.TOOL_PEN).remove(Ev.KEY, Btn.TOOL_RUBBER);
}

/** The value that a frame gives a key: 0, 1, or -1 for none. */
export function keyValue(frame: Frame, code: number): number {
  const index = frame.indexOf(Ev.KEY, code);
  return index < 0 ? -1 : frame.valueAt(index) === 0 ? 0 : 1;
}

/** Keeps the handler's axis values in step with frames that earlier filters have rewritten. */
export const liveAxes = forTablets('live-axes', (context) => ({
  get codes() {
    return context.tablet.axes === context.state.axes ? [] : undefined;
  },
  process(frame) {
    const { axes } = context.tablet;
    for (let index = 0; index < frame.length; index++) {
      if (frame.typeAt(index) === Ev.ABS) axes[frame.codeAt(index)] = frame.valueAt(index);
    }
    context.emit(frame);
  },
}));

/** For tablets that move a pen without ever saying that there is one. */
class MissingTool implements FrameFilter {
  private otherTools = 0;
  private penAssumed = false;
  private penExits = 0;
  private readonly penOut: Frame;

  constructor(private readonly context: BuiltInContext) {
    this.penOut = context.createFrame();
  }

  process(frame: Frame): void {
    let moves = false;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      if (type === Ev.KEY && isToolKey(code) && code !== Btn.TOOL_FINGER) {
        this.noteTool(code, frame.valueAt(index) === 1, frame.time);
        this.context.emit(frame);
        return;
      }
      moves ||=
        type === Ev.ABS
          ? code < 32 && (MOVING_AXES & (1 << code)) !== 0
          : type === Ev.REL && code === Rel.WHEEL;
    }
    if (moves && this.otherTools === 0) {
      frame.push(Ev.KEY, Btn.TOOL_PEN, 1);
      this.penAssumed = true;
    }
    if (frame.length > 0) this.context.emit(frame);
  }

  private noteTool(code: number, on: boolean, time: number): void {
    const bit = 1 << (code - Btn.TOOL_PEN);
    if (code === Btn.TOOL_PEN) {
      if (on) return;
      this.penAssumed = false;
      if (++this.penExits === TRUSTED_AFTER) this.context.retire();
    } else if (on) {
      if (this.penAssumed) this.context.emit(this.penOut.reset(time).push(Ev.KEY, Btn.TOOL_PEN, 0));
      this.penAssumed = false;
      this.otherTools |= bit;
    } else {
      this.otherTools &= ~bit;
    }
  }
}

const enum Seen {
  PEN_OFF = 1,
  PEN_ON = 2,
  ERASER_OFF = 4,
  ERASER_ON = 8,
  ALL = 15,
  CONFLICT = 16,
}

/** For tablets that report the eraser while the pen is still there. The eraser wins. */
class TwoTools implements FrameFilter {
  readonly codes = ['BTN_TOOL_PEN', 'BTN_TOOL_RUBBER'];
  private penOn = false;
  private eraserOn = false;
  private penMuted = false;
  private seen = 0;
  private readonly copy: Frame;

  constructor(private readonly context: BuiltInContext) {
    this.copy = context.createFrame();
  }

  process(frame: Frame): void {
    const { context } = this;
    const pen = keyValue(frame, Btn.TOOL_PEN);
    const eraser = keyValue(frame, Btn.TOOL_RUBBER);
    if (pen >= 0) this.penOn = pen === 1;
    if (eraser >= 0) this.eraserOn = eraser === 1;
    this.seen |= (pen < 0 ? 0 : Seen.PEN_OFF << pen) | (eraser < 0 ? 0 : Seen.ERASER_OFF << eraser);

    if (this.seen === Seen.ALL) {
      context.retire();
      context.emit(frame);
    } else if (eraser === 1 && this.penOn) {
      if (pen < 0) this.emitWith(frame, Btn.TOOL_PEN, 0);
      this.emitWith(frame, Btn.TOOL_RUBBER, 1);
      this.mutePen();
    } else if (eraser === 0) {
      this.emitWith(frame, Btn.TOOL_RUBBER, 0);
      if (pen === 1) this.emitWith(frame, Btn.TOOL_PEN, 1);
      this.penMuted = false;
    } else if ((pen >= 0 && this.eraserOn) || this.penMuted) {
      this.mutePen();
      if (withoutPenAndEraser(frame).length > 0) context.emit(frame);
    } else {
      context.emit(frame);
    }
  }

  private mutePen(): void {
    this.penMuted = true;
    this.seen |= Seen.CONFLICT;
  }

  private emitWith(frame: Frame, tool: number, value: number): void {
    this.context.emit(withoutPenAndEraser(this.copy.copyFrom(frame)).push(Ev.KEY, tool, value));
  }
}

/** For tablets that never say that the pen has left: silence with nothing pressed means that it has. */
class IdleTimeout implements FrameFilter {
  /** A bit for each of the tip and the stylus buttons. */
  private held = 0;
  private forcedOut = false;
  private lastTime = NEVER;
  private readonly timer: Timer;

  constructor(private readonly context: BuiltInContext) {
    const penOut = context.createFrame();
    this.timer = context.createTimer((time) => {
      if (this.held !== 0) return;
      if (time < this.lastTime + SILENCE_MEANS_GONE) {
        return this.timer.set(this.lastTime + SILENCE_MEANS_GONE);
      }
      this.forcedOut = true;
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
        this.held = value === 0 ? this.held & ~bit : this.held | bit;
      } else if (code === Btn.TOOL_PEN && value === 1) {
        penReported = true;
      } else if (isToolKey(code)) {
        this.context.retire();
        this.context.emit(frame);
        return;
      }
    }
    if (this.forcedOut && !penReported) {
      frame.push(Ev.KEY, Btn.TOOL_PEN, 1);
      this.forcedOut = false;
    }
    this.lastTime = frame.time;
    // A running timer is left alone and looks at the time when it fires, which saves a system call for each frame.
    if (!this.timer.pending) this.timer.set(frame.time + SILENCE_MEANS_GONE);
    if (frame.length > 0) this.context.emit(frame);
  }
}

export const missingTool = forTablets('missing-tool', (context) => new MissingTool(context));
export const twoTools = forTablets('two-tools', (context) => new TwoTools(context));
export const idleTimeout = forTablets('idle-timeout', (context) => new IdleTimeout(context));
