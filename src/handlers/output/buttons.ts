import { Btn, CLICK, Key } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { DragLock } from './drag-lock.js';
import type { WheelOutput } from './wheel.js';
import { codeOfXButton, isScrollButton, mapXButton, XButton, xButtonOfCode } from './x-buttons.js';

export function swapLeftAndRight(code: number): number {
  if (code === Btn.LEFT) return Btn.RIGHT;
  return code === Btn.RIGHT ? Btn.LEFT : code;
}

/** Merges overlapping presses of one code, so that only the first press and the last release count. */
class PressCounts {
  readonly #counts = new Uint8Array(Key.COUNT);

  isDown(code: number): boolean {
    return this.#counts[code] > 0;
  }

  /** Counts a press or release. Returns true if that changed whether the code is down. */
  change(code: number, pressed: boolean): boolean {
    const wasDown = this.isDown(code);
    if (pressed) this.#counts[code]++;
    else if (wasDown) this.#counts[code]--;
    return this.isDown(code) !== wasDown;
  }
}

/**
 * Sends pointer button events, after applying drag lock and then `buttonMapping`. Each press gets exactly one
 * release. libinput leaves both options to its X.Org driver.
 */
export class ButtonOutput {
  /** Counts the releases passed to `set`, so that a caller can detect whether one has happened. */
  releaseCount = 0;
  // Presses are counted at each of the three stages, because each can merge several codes into one.
  readonly #requested = new PressCounts();
  readonly #unmapped = new PressCounts();
  readonly #sent = new PressCounts();
  /**
   * The code that each button was mapped to when it was pressed, or 0 if none. Its release uses the same
   * code, even if the mapping has changed since.
   */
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
    if (!pressed) this.releaseCount++;
    this.#dragLock.handle(time, code, pressed);
  }

  /** Sends a press and a release of an X button to which the mapping has already been applied. */
  click(time: number, button: number): void {
    this.#send(time, codeOfXButton(button), true);
    this.#send(time, codeOfXButton(button), false);
  }

  /** Releases a code, however many times it has been pressed. */
  release(time: number, code: number): void {
    while (this.#requested.isDown(code)) this.set(time, code, false);
  }

  releaseAll(time: number): void {
    for (let code = Btn.N0; code < Key.COUNT; code++) this.release(time, code);
    this.resetDragLock(time);
  }

  /** Releases the locked buttons, and loads the current `dragLockButtons`. */
  resetDragLock(time: number): void {
    this.#dragLock.configure(this.#context.settings.dragLockButtons, time);
  }

  #map(time: number, code: number, pressed: boolean): void {
    const changed = this.#unmapped.change(code, pressed);
    if (!changed) return;
    if (pressed) {
      const button = xButtonOfCode(code);
      const target = mapXButton(this.#context.settings.buttonMapping, button);
      if (isScrollButton(target)) this.#wheels.send(time, target, CLICK, 1);
      this.#sentAs[code] = button === XButton.NONE ? code : codeOfXButton(target);
      if (button !== XButton.NONE && target === XButton.NONE) {
        this.#context.log.ignoredPress('button-mapping', time);
      }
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
