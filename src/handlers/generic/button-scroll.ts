import type { Movement } from '../../acceleration/accelerator.js';
import { MS, NEVER, type Timer } from '../../core/timers.js';
import { Btn } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { Axes } from '../output/axes.js';
import type { PointerOutput } from '../output/pointer.js';

/** A press shorter than this is a click, even if the pointer moves during it. */
const HOLD_TIME = 200 * MS;
/**
 * A press that scrolls and lasts this long is not meant to engage the lock, so its release ends the scroll.
 */
const LOCK_TIMEOUT = 500 * MS;
/** The distance in pixels at which scrolling starts along an axis. */
const START_DISTANCE = 5;

/**
 * Turns pointer motion into scrolling while the scroll button is held down or locked. libinput calls this
 * on-button scrolling, and the lock is its scroll button lock.
 */
export class ButtonScroll {
  /** Whether pointer motion currently goes to `move` here instead of moving the pointer. */
  engaged = false;
  /** The value of `scrollButtonLock` that is in effect. A change takes effect once no button is down. */
  lock = false;
  /** The pointer has moved after the hold time, so the release does not send a click. */
  #scrolled = false;
  /** The evdev code of the scroll button, or 0 while on-button scrolling is off. */
  #button = 0;
  /** False during the click that engages the lock. */
  #endsAtRelease = true;
  #pressTime = NEVER;
  /** The axes that have started to scroll. */
  #activeAxes = Axes.NONE;
  /** How far the pointer has moved during this scroll, in pixels. */
  #totalX = 0;
  #totalY = 0;
  /** Runs for HOLD_TIME after the press. Motion is discarded meanwhile, as the press may still be a click. */
  readonly #holdTimer: Timer;
  readonly #context: HandlerContext;
  readonly #output: PointerOutput;

  constructor(context: HandlerContext, output: PointerOutput) {
    this.#context = context;
    this.#output = output;
    this.#holdTimer = context.createTimer(() => {});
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

  /** Whether this press or release controls the scrolling, and so must not be sent as an ordinary button. */
  consumes(code: number, pressed: boolean): boolean {
    return code === this.#button && (pressed || this.engaged);
  }

  handleButton(time: number, pressed: boolean): void {
    if (pressed && !this.engaged) this.#begin(time);
    else if (pressed) this.#endsAtRelease = true;
    else if (this.#endsAtRelease) this.#end(time);
    else if (this.#scrolled && time - this.#pressTime >= LOCK_TIMEOUT) {
      this.#context.log.debug('the scroll button lock does not engage after a long press that has scrolled');
      this.#end(time);
    }
  }

  move(movement: Movement): void {
    if (this.#holdTimer.pending) return;
    this.#scrolled = true;
    this.#output.accelerator.scroll(movement);
    this.scroll(movement);
  }

  /**
   * Scrolls along the axes that have started. The first axis starts when its total reaches START_DISTANCE.
   * The second starts only if a single step is that long.
   */
  scroll({ x, y, time }: Movement): void {
    const first = this.#activeAxes === Axes.NONE;
    this.#totalX += x;
    this.#totalY += y;
    if (Math.abs(first ? this.#totalX : x) >= START_DISTANCE) this.#activeAxes |= Axes.HORIZONTAL;
    if (Math.abs(first ? this.#totalY : y) >= START_DISTANCE) this.#activeAxes |= Axes.VERTICAL;
    this.#output.scroll.move(
      time,
      this.#activeAxes & Axes.HORIZONTAL ? x : 0,
      this.#activeAxes & Axes.VERTICAL ? y : 0,
    );
  }

  /** Resets the state without sending events. `PointerOutput` decides whether a scroll stop is sent. */
  reset(): void {
    this.#disengage();
    this.#resetAxes();
  }

  #disengage(): void {
    this.#holdTimer.cancel();
    this.#scrolled = false;
    this.engaged = false;
  }

  #begin(time: number): void {
    this.engaged = true;
    this.#pressTime = time;
    this.#endsAtRelease = !this.lock;
    // Buttons from BTN_FORWARD up are unlikely to be clicked while moving, so they scroll at once.
    if (this.#button < Btn.FORWARD) this.#holdTimer.set(time + HOLD_TIME);
  }

  #end(time: number): void {
    if (this.#scrolled) {
      if (this.#activeAxes === Axes.NONE) this.#context.log.ignoredPress('scroll-button', this.#pressTime);
      this.#stop(time, true);
    } else {
      this.#output.buttons.set(this.#pressTime, this.#button, true);
      this.#output.buttons.set(time, this.#button, false);
    }
    this.#disengage();
  }

  #stop(time: number, endedByUser: boolean): void {
    if (this.#activeAxes !== Axes.NONE) this.#output.scroll.stop(time, this.#activeAxes, endedByUser);
    this.#resetAxes();
  }

  #resetAxes(): void {
    this.#activeAxes = Axes.NONE;
    this.#totalX = 0;
    this.#totalY = 0;
  }
}
