import { Movement } from '../../acceleration/accelerator.js';
import type { ScrollSource } from '../../device/events.js';
import { CLICK } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { Axes, axesOf, axisOf, directionOf, oppositeOf, signOf } from './axes.js';
import type { ButtonOutput } from './buttons.js';
import { KineticScroll, type CoastSink } from './kinetic-scroll.js';
import { ScrollClicks } from './scroll-clicks.js';
import type { WheelOutput } from './wheel.js';
import { isScrollButton, mapXButton, SCROLL_BUTTONS } from './x-buttons.js';

const PIXELS_PER_CLICK = 15;

/**
 * Sends scroll events, which libinput also calls pointer axis events. It applies, in this order: natural
 * scrolling, `buttonMapping`, `horizontalScroll`, and the scroll factor of the resulting axis. Each axis that
 * a finger or continuous scroll has used gets a scroll stop, which is an event with the value 0.
 */
export class ScrollOutput implements CoastSink {
  readonly #source: ScrollSource;
  readonly #kinetic: KineticScroll;
  readonly #wheelClicks: ScrollClicks;
  readonly #verticalClicks: ScrollClicks;
  readonly #horizontalClicks: ScrollClicks;
  readonly #step = new Movement();
  /** Whether `buttonMapping` changes any scroll direction. */
  #remaps = false;
  /** The axes that have scrolled and have not had their scroll stop yet. */
  #activeAxes = Axes.NONE;
  /** The active axes that `buttonMapping` chose. The caller of `stop` does not know about these. */
  #remappedAxes = Axes.NONE;
  /** The axes that get a scroll stop when the coasting ends. */
  #coastingAxes = Axes.NONE;
  readonly #context: HandlerContext;
  readonly #wheels: WheelOutput;

  constructor(context: HandlerContext, wheels: WheelOutput, buttons: ButtonOutput) {
    this.#context = context;
    this.#wheels = wheels;
    this.#source = context.traits.touchpad ? 'finger' : 'continuous';
    this.#kinetic = new KineticScroll(context, this);
    this.#wheelClicks = new ScrollClicks(buttons);
    this.#verticalClicks = new ScrollClicks(buttons);
    this.#horizontalClicks = new ScrollClicks(buttons);
  }

  applySettings(): void {
    const { settings, now } = this.#context;
    this.#remaps = SCROLL_BUTTONS.some((button) => mapXButton(settings.buttonMapping, button) !== button);
    if (!settings.kineticScroll) this.#kinetic.interrupt(now);
  }

  /**
   * Sends the movement of a wheel.
   *
   * @param button The X button that represents the movement, which is usually a scroll direction.
   * @param v120 The distance in 120ths of a click.
   * @param clicks The number of whole clicks that the wheel has reported in that direction.
   */
  wheel(time: number, button: number, v120: number, clicks = v120 / CLICK): void {
    const { settings } = this.#context;
    const reversed = settings.naturalScroll && isScrollButton(button);
    const target = mapXButton(settings.buttonMapping, reversed ? oppositeOf(button) : button);
    if (isScrollButton(target)) this.#wheels.send(time, target, v120, clicks);
    else this.#wheelClicks.add(time, target, v120 / CLICK);
  }

  /**
   * Sends one step of finger or on-button scrolling, in pixels.
   *
   * @param gain The factor by which the acceleration options have already scaled the step. Kinetic scrolling
   *   divides by it to get the speed of the input.
   */
  move(time: number, x: number, y: number, gain = 1): void {
    const { settings, seatHooks } = this.#context;
    const sourceFactor =
      this.#source === 'finger' ? settings.fingerScrollFactor : settings.buttonScrollFactor;
    const factor = settings.scrollFactor * sourceFactor * (PIXELS_PER_CLICK / settings.scrollPixelDistance);
    const step = this.#step.set(x, y, time);
    step.scale(settings.naturalScroll ? -factor : factor);
    if (this.#remaps) this.#remap(step);
    if (!settings.horizontalScroll) step.x = 0;
    if (step.isZero) return;

    seatHooks.interrupt(time);
    if (settings.kineticScroll) this.#kinetic.track(step, gain * factor);
    const axes = axesOf(step.x, step.y);
    this.#activeAxes |= axes;
    if (this.#remaps) this.#remappedAxes |= axes;
    this.#postStep(step, false);
  }

  /**
   * Ends a scroll, either with a scroll stop or by starting to coast.
   *
   * @param axes The axes that the caller's steps could have used.
   * @param endedByUser True if the user lifted the fingers or released the button, and false if the scroll
   *   was interrupted. An interrupted scroll never coasts.
   */
  stop(time: number, axes: Axes, endedByUser: boolean): void {
    const { settings } = this.#context;
    const used = (this.#activeAxes & axes) | this.#remappedAxes;
    // As in libinput, the scroll stop lists all of `axes`, even unused ones, unless an option disables or
    // remaps axes.
    const unfiltered = settings.horizontalScroll && !this.#remaps && this.#remappedAxes === Axes.NONE;
    this.#activeAxes &= ~used;
    this.#remappedAxes = Axes.NONE;

    this.#kinetic.interrupt(time);
    const mayCoast = endedByUser && settings.kineticScroll && used !== Axes.NONE;
    if (mayCoast && this.#kinetic.isFling(time)) {
      this.#coastingAxes = used;
      this.#kinetic.start(time);
    } else {
      this.#kinetic.resetSpeed();
      this.#postStop(time, unfiltered ? axes : used, false);
    }
  }

  haltCoasting(time: number): void {
    this.#kinetic.interrupt(time);
  }

  /** Stops any scrolling or coasting that is in progress. */
  stopAll(time: number): void {
    this.stop(time, this.#activeAxes, false);
  }

  coast(step: Movement): void {
    if (!(this.#coastingAxes & Axes.VERTICAL)) step.y = 0;
    if (!(this.#coastingAxes & Axes.HORIZONTAL) || !this.#context.settings.horizontalScroll) step.x = 0;
    if (!step.isZero) this.#postStep(step, true);
  }

  coastEnded(time: number): void {
    this.#postStop(time, this.#coastingAxes, true);
  }

  /**
   * Applies `buttonMapping` to each axis of a step, in place. An axis that is mapped to a button clicks it.
   */
  #remap(step: Movement): void {
    const { x, y, time } = step;
    step.set(0, 0, time);
    if (y !== 0) this.#addRemapped(step, Axes.VERTICAL, y);
    if (x !== 0) this.#addRemapped(step, Axes.HORIZONTAL, x);
  }

  #addRemapped(step: Movement, axis: Axes, value: number): void {
    const target = mapXButton(this.#context.settings.buttonMapping, directionOf(axis, value));
    const pixels = Math.abs(value);
    const clicks = axis === Axes.VERTICAL ? this.#verticalClicks : this.#horizontalClicks;
    if (!isScrollButton(target)) clicks.add(step.time, target, pixels / PIXELS_PER_CLICK);
    else if (axisOf(target) === Axes.VERTICAL) step.y += signOf(target) * pixels;
    else step.x += signOf(target) * pixels;
  }

  /** An axis that does not move is sent as null, because 0 would mean a scroll stop. */
  #postStep({ x, y, time }: Movement, kinetic: boolean): void {
    const { verticalScrollFactor, horizontalScrollFactor } = this.#context.settings;
    this.#post(time, y * verticalScrollFactor || null, x * horizontalScrollFactor || null, kinetic);
  }

  #postStop(time: number, axes: Axes, kinetic: boolean): void {
    if (axes === Axes.NONE) return;
    this.#post(time, axes & Axes.VERTICAL ? 0 : null, axes & Axes.HORIZONTAL ? 0 : null, kinetic);
  }

  #post(time: number, vertical: number | null, horizontal: number | null, kinetic: boolean): void {
    this.#context.post({
      type: 'pointer-scroll',
      device: this.#context.device,
      time,
      source: this.#source,
      vertical,
      horizontal,
      verticalV120: 0,
      horizontalV120: 0,
      verticalClicks: 0,
      horizontalClicks: 0,
      kinetic,
    });
  }
}
