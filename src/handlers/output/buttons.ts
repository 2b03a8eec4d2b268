import { Btn, CLICK, Key } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { DragLock } from './drag-lock.js';
import type { WheelOutput } from './wheel.js';
import { codeOfXButton, isScrollButton, mapXButton, XButton, xButtonOfCode } from './x-buttons.js';

export function swapLeftAndRight(code: number): number {
  if (code === Btn.LEFT) return Btn.RIGHT;
  return code === Btn.RIGHT ? Btn.LEFT : code;
}

/** Merges overlapping presses of one code: only the first press and the last release count. */
class PressCounts {
  readonly #counts = new Uint8Array(Key.COUNT);

  isDown(code: number): boolean {
    return this.#counts[code] > 0;
  }

  /** Returns whether the code went down or up. */
  change(code: number, pressed: boolean): boolean {
    const wasDown = this.isDown(code);
    if (pressed) this.#counts[code]++;
    else if (wasDown) this.#counts[code]--;
    return this.isDown(code) !== wasDown;
  }
}

/** The way out for pointer buttons: drag lock, then the button mapping. Each press gets one release. */
export class ButtonOutput {
  /** Grows with each release that is asked for, so that callers can tell whether there was one. */
  releases = 0;
  // Several presses may come to the same code at each of the three stages.
  readonly #requested = new PressCounts();
  readonly #unmapped = new PressCounts();
  readonly #sent = new PressCounts();
  /** What each code was mapped to at its press, or 0; the mapping may have changed since. */
  readonly #sentAs = new Uint16Array(Key.COUNT);
  readonly #dragLock = new DragLock((time, code, pressed) => this.#map(time, code, pressed));
  readonly #context: HandlerContext;
  readonly #wheels: WheelOutput;

  constructor(context: HandlerContext, wheels: WheelOutput) {
    this.#context = context;
    this.#wheels = wheels;
  }

  set(time: number, code: number, pressed: boolean): void {
    const changed = this.#requested.change(code, pressed);
    if (!changed) return;
    if (!pressed) this.releases++;
    this.#dragLock.handle(time, code, pressed);
  }

  /** Sends a press and a release of an X button that has been mapped already. */
  click(time: number, button: number): void {
    this.#send(time, codeOfXButton(button), true);
    this.#send(time, codeOfXButton(button), false);
  }

  /** Releases a code, however many presses hold it. */
  release(time: number, code: number): void {
    while (this.#requested.isDown(code)) this.set(time, code, false);
  }

  releaseAll(time: number): void {
    for (let code = Btn.N0; code < Key.COUNT; code++) this.release(time, code);
    this.resetDragLock(time);
  }

  /** Releases the locked buttons, and takes up the current setting. */
  resetDragLock(time: number): void {
    this.#dragLock.configure(this.#context.settings.dragLockButtons, time);
  }

  #map(time: number, code: number, pressed: boolean): void {
    const changed = this.#unmapped.change(code, pressed);
    if (!changed) return;
    if (pressed) {
      const button = xButtonOfCode(code);
      const target = mapXButton(this.#context.settings.buttonMapping, button);
      if (isScrollButton(target)) this.#wheels.turn(time, target, CLICK, 1);
      this.#sentAs[code] = button === XButton.NONE ? code : codeOfXButton(target);
    }
    this.#send(time, this.#sentAs[code], pressed);
  }

  #send(time: number, button: number, pressed: boolean): void {
    if (button === 0) return;
    const changed = this.#sent.change(button, pressed);
    if (!changed) return;
    this.#context.post({
      type: 'pointer-button',
      device: this.#context.device,
      time,
      button,
      pressed,
      seatCount: this.#context.seat.count(button, pressed),
    });
  }
}
