import type { Movement } from '../../acceleration/accelerator.js';
import { MS, NEVER, type Timer } from '../../core/timers.js';
import { Btn } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { PointerOutput } from '../output/pointer.js';
import { Axes } from '../output/scroll.js';

/** A press shorter than this is a click, however the pointer shakes. */
const HOLD_TIME = 200 * MS;
/** Pixels that it takes to start scrolling along an axis. */
const START_DISTANCE = 5;

/** Scrolls by moving the pointer while a button is held, or locked. */
export class ButtonScroll {
  /** Whether motion belongs to the scroll. */
  engaged = false;
  private state: 'idle' | 'holding' | 'armed' | 'scrolling' = 'idle';
  /** 0 while the method is off. */
  private button = 0;
  private lock = false;
  /** With the lock: how many of the four changes of two clicks have come. */
  private lockStep = 0;
  private pressTime = NEVER;
  private axes = Axes.NONE;
  private totalX = 0;
  private totalY = 0;
  private readonly timer: Timer;

  constructor(
    private readonly context: HandlerContext,
    private readonly output: PointerOutput,
  ) {
    this.timer = context.createTimer(() => (this.state = 'armed'));
    this.applySettings();
  }

  applySettings(): void {
    const { scrollMethod, scrollButton, scrollButtonLock } = this.context.settings;
    const button = scrollMethod === 'button' ? scrollButton : 0;
    if (button === this.button && scrollButtonLock === this.lock) return;
    if (this.engaged) this.stop(this.context.now, false);
    this.reset();
    this.button = button;
    this.lock = scrollButtonLock;
  }

  /** Returns whether the button was the scroll's. */
  takesButton(time: number, code: number, pressed: boolean): boolean {
    if (code !== this.button || (!pressed && !this.engaged)) return false;
    if (this.lock) {
      this.lockStep = (this.lockStep + 1) % 4;
      if (this.lockStep > 1) return true;
    }
    if (pressed) {
      this.engaged = true;
      this.pressTime = time;
      // Nobody clicks the buttons from BTN_FORWARD on while moving.
      this.state = code < Btn.FORWARD ? 'holding' : 'armed';
      if (this.state === 'holding') this.timer.set(time + HOLD_TIME);
      return true;
    }
    if (this.state === 'scrolling') {
      this.stop(time, true);
    } else {
      this.output.buttons.set(this.pressTime, code, true);
      this.output.buttons.set(time, code, false);
    }
    this.reset();
    return true;
  }

  move(movement: Movement): void {
    if (this.state === 'holding') return;
    this.state = 'scrolling';
    this.output.accelerator.scroll(movement);
    this.scroll(movement);
  }

  /** An axis starts when it has gone far enough; the second one needs all that in a single step. */
  scroll({ x, y, time }: Movement): void {
    const first = this.axes === Axes.NONE;
    this.totalX += x;
    this.totalY += y;
    if (Math.abs(first ? this.totalX : x) >= START_DISTANCE) this.axes |= Axes.HORIZONTAL;
    if (Math.abs(first ? this.totalY : y) >= START_DISTANCE) this.axes |= Axes.VERTICAL;
    this.output.scroll.move(time, this.axes & Axes.HORIZONTAL ? x : 0, this.axes & Axes.VERTICAL ? y : 0);
  }

  reset(): void {
    this.timer.cancel();
    this.state = 'idle';
    this.engaged = false;
    this.lockStep = 0;
  }

  private stop(time: number, letGo: boolean): void {
    if (this.axes !== Axes.NONE) this.output.scroll.stop(time, this.axes, letGo);
    this.axes = Axes.NONE;
    this.totalX = this.totalY = 0;
  }
}
