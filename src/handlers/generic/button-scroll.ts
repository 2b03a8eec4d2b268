import type { Movement } from '../../acceleration/accelerator.js';
import { MS, NEVER, type Timer } from '../../core/timers.js';
import { Btn } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { Axes } from '../output/axes.js';
import type { PointerOutput } from '../output/pointer.js';

/** A press shorter than this is a click, however the pointer shakes. */
const HOLD_TIME = 200 * MS;
/** Pixels that it takes to start scrolling along an axis. */
const START_DISTANCE = 5;

/** Scrolls by moving the pointer while a button is held, or locked. */
export class ButtonScroll {
  /** Whether motion belongs to the scroll. */
  engaged = false;
  /** The option `scrollButtonLock` as it is in force. A change waits until no button is down. */
  lock = false;
  /** The pointer has moved since the wait ended, so the release is no click. */
  #scrolled = false;
  /** 0 while the method is off. */
  #button = 0;
  /** False during the click that sets the lock. */
  #endsAtRelease = true;
  #pressTime = NEVER;
  /** The axes that have started to scroll. */
  #axes = Axes.NONE;
  /** How far the pointer has gone in this scroll, in pixels. */
  #totalX = 0;
  #totalY = 0;
  /** Runs while the press is too short to tell a scroll from a click. */
  readonly #wait: Timer;
  readonly #context: HandlerContext;
  readonly #output: PointerOutput;

  constructor(context: HandlerContext, output: PointerOutput) {
    this.#context = context;
    this.#output = output;
    this.#wait = context.createTimer(() => {});
    this.applySettings();
  }

  applySettings(): void {
    const { scrollMethod, scrollButton, scrollButtonLock } = this.#context.settings;
    const button = scrollMethod === 'button' ? scrollButton : 0;
    if (button === this.#button && scrollButtonLock === this.lock) return;
    if (this.engaged) this.#stop(this.#context.now, false);
    this.#disengage();
    this.#button = button;
    this.lock = scrollButtonLock;
  }

  /** Whether a press or release is for the scroll, and so no ordinary click. */
  owns(code: number, pressed: boolean): boolean {
    return code === this.#button && (pressed || this.engaged);
  }

  handleButton(time: number, pressed: boolean): void {
    if (pressed && !this.engaged) this.#begin(time);
    else if (pressed) this.#endsAtRelease = true;
    else if (this.#endsAtRelease) this.#end(time);
  }

  move(movement: Movement): void {
    if (this.#wait.pending) return;
    this.#scrolled = true;
    this.#output.accelerator.scroll(movement);
    this.scroll(movement);
  }

  /** An axis starts when it has gone far enough; the second one needs all that in a single step. */
  scroll({ x, y, time }: Movement): void {
    const first = this.#axes === Axes.NONE;
    this.#totalX += x;
    this.#totalY += y;
    if (Math.abs(first ? this.#totalX : x) >= START_DISTANCE) this.#axes |= Axes.HORIZONTAL;
    if (Math.abs(first ? this.#totalY : y) >= START_DISTANCE) this.#axes |= Axes.VERTICAL;
    this.#output.scroll.move(time, this.#axes & Axes.HORIZONTAL ? x : 0, this.#axes & Axes.VERTICAL ? y : 0);
  }

  /** Ends all without a word. Whether the scroll gets a stop is for the output to decide. */
  forget(): void {
    this.#disengage();
    this.#closeAxes();
  }

  #disengage(): void {
    this.#wait.cancel();
    this.#scrolled = false;
    this.engaged = false;
  }

  #begin(time: number): void {
    this.engaged = true;
    this.#pressTime = time;
    this.#endsAtRelease = !this.lock;
    // Nobody clicks the buttons from BTN_FORWARD on while moving, so those need no wait.
    if (this.#button < Btn.FORWARD) this.#wait.set(time + HOLD_TIME);
  }

  #end(time: number): void {
    if (this.#scrolled) {
      this.#stop(time, true);
    } else {
      this.#output.buttons.set(this.#pressTime, this.#button, true);
      this.#output.buttons.set(time, this.#button, false);
    }
    this.#disengage();
  }

  #stop(time: number, letGo: boolean): void {
    if (this.#axes !== Axes.NONE) this.#output.scroll.stop(time, this.#axes, letGo);
    this.#closeAxes();
  }

  #closeAxes(): void {
    this.#axes = Axes.NONE;
    this.#totalX = 0;
    this.#totalY = 0;
  }
}
