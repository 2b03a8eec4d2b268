import type { EventOf } from '../device/events.js';
import type { OptionName } from '../device/options.js';
import { SWITCH_NAMES } from '../device/switch-names.js';
import { CLICK, Ev, isKeyCode, Rel } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import { Keyboard } from './generic/keyboard.js';
import { applySendEvents, type Handler, type HandlerContext } from './handler.js';
import { GestureOutput } from './output/gestures.js';
import { postWheel } from './output/wheel.js';

/** A position on a touchscreen, as in its touch events. */
export type TouchPosition = Pick<EventOf<'touch-down'>, 'x' | 'y' | 'normalizedX' | 'normalizedY'>;

/**
 * The handler of a companion. It sends the input that its owner's options and filters generate, without
 * acceleration and without applying button options a second time. libinput has no equivalent.
 */
export class CompanionHandler implements Handler {
  readonly #held = new Set<number>();
  #switchIsOn = false;
  readonly keyboard: Keyboard;
  readonly gestures: GestureOutput;
  readonly #sums = new Int32Array(Rel.COUNT);
  /** For each wheel, the rotation in v120 since its last whole click. */
  readonly #partClicks = { vertical: 0, horizontal: 0 };
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    this.keyboard = new Keyboard(context);
    this.gestures = new GestureOutput(context);
  }

  process(frame: Frame): void {
    if (this.#context.suspended) return;
    const { time } = frame;
    for (let index = 0; index < frame.length; index++) {
      if (frame.typeAt(index) === Ev.REL) this.#sums[frame.codeAt(index)] += frame.valueAt(index);
    }
    this.#flushMotion(time);
    for (let index = 0; index < frame.length; index++) {
      const on = frame.valueAt(index) !== 0;
      if (frame.typeAt(index) === Ev.KEY) this.#press(time, frame.codeAt(index), on);
      if (frame.typeAt(index) === Ev.SW) this.#toggle(time, frame.codeAt(index), on);
    }
  }

  clickAt(time: number, { x, y, normalizedX, normalizedY }: TouchPosition, button: number): void {
    const { device, suspended } = this.#context;
    if (suspended) return;
    this.#context.post({ type: 'pointer-motion-absolute', device, time, x, y, normalizedX, normalizedY });
    this.#press(time, button, true);
    this.#press(time, button, false);
  }

  optionChanged(name: OptionName): void {
    if (name === 'sendEvents') applySendEvents(this.#context, this);
  }

  releaseAll(): void {
    const { now } = this.#context;
    // Keys are released in reverse order, so that a modifier is released after the key that it modifies.
    for (const code of [...this.#held].reverse()) this.#press(now, code, false);
    this.gestures.end(now, true);
  }

  inTabletMode(): boolean {
    return this.#switchIsOn;
  }

  #press(time: number, code: number, pressed: boolean): void {
    if (this.#held.has(code) === pressed) return;
    if (pressed) this.#held.add(code);
    else this.#held.delete(code);
    if (isKeyCode(code)) return this.keyboard.set(time, code, pressed);
    const { device } = this.#context;
    const seatCount = this.#context.seat.count(code, pressed);
    this.#context.post({ type: 'pointer-button', device, time, button: code, pressed, seatCount });
  }

  #toggle(time: number, code: number, on: boolean): void {
    if (on === this.#switchIsOn) return;
    this.#switchIsOn = on;
    this.#context.post({
      type: 'switch-toggle',
      device: this.#context.device,
      time,
      switch: SWITCH_NAMES.get(code)!,
      on,
    });
  }

  #flushMotion(time: number): void {
    const sums = this.#sums;
    const [dx, dy] = [sums[Rel.X], sums[Rel.Y]];
    // For the kernel, a positive value of the vertical wheel means up.
    const down = -(sums[Rel.WHEEL_HI_RES] || sums[Rel.WHEEL] * CLICK);
    const right = sums[Rel.HWHEEL_HI_RES] || sums[Rel.HWHEEL] * CLICK;
    sums.fill(0);
    if (dx !== 0 || dy !== 0) {
      const { device } = this.#context;
      this.#context.post({
        type: 'pointer-motion',
        device,
        time,
        dx,
        dy,
        dxUnaccelerated: dx,
        dyUnaccelerated: dy,
      });
    }
    if (down !== 0) this.#scroll(time, 'vertical', down);
    if (right !== 0) this.#scroll(time, 'horizontal', right);
  }

  #scroll(time: number, axis: 'vertical' | 'horizontal', v120: number): void {
    const turned = this.#partClicks[axis] + v120;
    this.#partClicks[axis] = turned % CLICK;
    this.#context.seatHooks.interrupt(time);
    postWheel(this.#context, time, axis === 'vertical', v120, (turned - this.#partClicks[axis]) / CLICK);
  }
}
