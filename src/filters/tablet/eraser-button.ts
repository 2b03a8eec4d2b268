import { MS, type Timer } from '../../core/timers.js';
import { Btn, Ev } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { BuiltInContext, FrameFilter } from '../filter.js';
import { changeOf, forTablets, withoutPenAndEraser } from './tool-keys.js';

/** If the pen leaves and the eraser enters within this time, or the reverse, that is a button event. */
const TOOL_CHANGE_TIMEOUT = 30 * MS;
const CODES = ['BTN_TOOL_PEN', 'BTN_TOOL_RUBBER', 'BTN_TOUCH', 'BTN_STYLUS', 'BTN_STYLUS2', 'BTN_STYLUS3'];

/**
 * Many pens report their eraser button by leaving proximity as a pen and entering again as an eraser. With
 * `eraserButtonMode: 'button'`, this filter turns that back into a button press. libinput calls the setting
 * the eraser button mode.
 */
class EraserAsButton implements FrameFilter {
  #state: 'normal' | 'pen left' | 'held' | 'released' = 'normal';
  /** The button to send, or 0 if the filter has never been enabled. It changes only between presses. */
  #button = 0;
  readonly #timer: Timer;
  readonly #lastPassed: Frame;
  readonly #output: Frame;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    this.#lastPassed = context.createFrame();
    this.#output = context.createFrame();
    this.#timer = context.createTimer((time) => {
      if (this.#state === 'released') context.emit(this.#withButton(this.#lastPassed, time, 0));
      this.#state = 'normal';
      context.emit(this.#withoutTools(this.#lastPassed, time).push(Ev.KEY, Btn.TOOL_PEN, 0));
    });
  }

  get codes(): readonly string[] {
    return this.#context.tablet.eraserButton === 0 && this.#button === 0 ? [] : CODES;
  }

  process(frame: Frame): void {
    if (this.#state === 'normal') {
      if (this.#context.tablet.eraserButton === 0) return this.#context.emit(frame);
      this.#button = this.#context.tablet.eraserButton;
    }
    const pen = changeOf(frame, Btn.TOOL_PEN);
    const eraser = changeOf(frame, Btn.TOOL_RUBBER);
    let passes = true;
    // The tool that leaves proximity is handled first.
    if (pen === 'leaves') passes = this.#penLeaves(frame);
    if (eraser) passes = eraser === 'enters' ? this.#eraserEnters(frame) : this.#eraserLeaves(frame);
    if (pen === 'enters') passes = this.#penEnters(frame);
    if (!passes) return;
    this.#lastPassed.copyFrom(frame);
    this.#context.emit(frame);
  }

  /**
   * This method and the next three each handle one change. They return true to pass the frame on unchanged.
   */
  #penEnters(frame: Frame): boolean {
    if (this.#state === 'normal' || this.#state === 'held') return true;
    const passes = this.#state === 'pen left';
    this.#timer.cancel();
    this.#state = 'normal';
    if (!passes) this.#context.emit(this.#withoutTools(frame, frame.time));
    return passes;
  }

  #penLeaves(frame: Frame): boolean {
    if (this.#state !== 'normal') return true;
    this.#state = 'pen left';
    this.#timer.set(frame.time + TOOL_CHANGE_TIMEOUT);
    return false;
  }

  #eraserEnters(frame: Frame): boolean {
    if (this.#state === 'held' || this.#state === 'released') return true;
    const pressed = this.#withButton(frame, frame.time, 1);
    if (this.#state === 'normal') pressed.push(Ev.KEY, Btn.TOOL_PEN, 1);
    this.#timer.cancel();
    this.#state = 'held';
    this.#context.emit(pressed);
    return false;
  }

  #eraserLeaves(frame: Frame): boolean {
    if (this.#state !== 'held') return true;
    this.#state = 'released';
    this.#timer.set(frame.time + TOOL_CHANGE_TIMEOUT);
    this.#context.emit(this.#withButton(this.#lastPassed, frame.time, 0));
    return false;
  }

  #withoutTools(frame: Frame, time: number): Frame {
    withoutPenAndEraser(this.#output.copyFrom(frame)).time = time;
    return this.#output;
  }

  #withButton(frame: Frame, time: number, value: number): Frame {
    const button = this.#button;
    return this.#withoutTools(frame, time).remove(Ev.KEY, button).push(Ev.KEY, button, value);
  }
}

export const eraserAsButton = forTablets('eraser-button', (context) => new EraserAsButton(context));
