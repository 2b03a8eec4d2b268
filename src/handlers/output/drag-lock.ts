import { codeOfXButton } from './x-buttons.js';

export type ButtonSink = (time: number, code: number, pressed: boolean) => void;

/**
 * Holds a button down from one click to the next, for users who cannot hold a button and move at the same
 * time. This is the `DragLockButtons` option of the X.Org drivers. libinput has no equivalent; its own "drag
 * lock" belongs to tap-and-drag.
 */
export class DragLock {
  /**
   * The meta button, or 0 if there is none. Clicking it arms the lock for the next button that is pressed.
   */
  #meta = 0;
  #metaArmed = false;
  /** Maps each lock button to the button that it holds down. */
  readonly #targets = new Map<number, number>();
  readonly #locked = new Set<number>();
  /**
   * For a button that is down: the code to release when it is released, or 0 for none. A button without an
   * entry releases itself.
   */
  readonly #codeToRelease = new Map<number, number>();
  readonly #next: ButtonSink;

  constructor(next: ButtonSink) {
    this.#next = next;
  }

  /**
   * Releases the locked buttons, and loads a new configuration.
   *
   * @param buttons X button numbers: either one meta button, or pairs of a lock button and its target.
   */
  configure(buttons: readonly number[], time: number): void {
    this.#unlockAll(time);
    const codes = buttons.map(codeOfXButton);
    this.#meta = codes.length === 1 ? codes[0] : 0;
    this.#targets.clear();
    for (let at = 0; at + 1 < codes.length; at += 2) {
      if (codes[at + 1] !== 0) this.#targets.set(codes[at], codes[at + 1]);
    }
  }

  handle(time: number, code: number, pressed: boolean): void {
    if (pressed) return this.#press(time, code);
    const target = this.#codeToRelease.get(code) ?? code;
    this.#codeToRelease.delete(code);
    if (target !== 0) this.#next(time, target, false);
  }

  #unlockAll(time: number): void {
    this.#metaArmed = false;
    for (const code of this.#locked) this.#next(time, code, false);
    this.#locked.clear();
  }

  #press(time: number, code: number): void {
    const target = this.#targets.get(code) ?? code;
    if (code === this.#meta) {
      this.#metaArmed = !this.#metaArmed;
      this.#codeToRelease.set(code, 0);
    } else if (this.#locked.has(target)) {
      this.#locked.delete(target);
      this.#codeToRelease.set(code, target);
    } else {
      if (this.#metaArmed || this.#targets.has(code)) {
        this.#metaArmed = false;
        this.#locked.add(target);
        this.#codeToRelease.set(code, 0);
      }
      this.#next(time, target, true);
    }
  }
}
