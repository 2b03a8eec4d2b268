import { Btn } from '../../evdev/codes.js';

/** BTN_TOOL_QUINTTAP says only that there are more fingers than the pad can count. */
export const MANY = 255;

/** The keys for one to four fingers. */
const COUNT_KEYS: readonly number[] = [
  Btn.TOOL_FINGER,
  Btn.TOOL_DOUBLETAP,
  Btn.TOOL_TRIPLETAP,
  Btn.TOOL_QUADTAP,
];

/** What BTN_TOUCH and the BTN_TOOL_* keys say of the fingers, which may outnumber the slots. */
export class FingerKeys {
  /** The number of fingers, or MANY. If several keys are down, the lowest counts. */
  announced = 0;
  /** Whether BTN_TOUCH is down. */
  touching = false;
  readonly #down = COUNT_KEYS.map(() => false);
  /** Outlasts BTN_TOOL_QUINTTAP, which the kernel also releases when a sixth finger lands. */
  #many = false;

  read(code: number, pressed: boolean): void {
    const index = COUNT_KEYS.indexOf(code);
    if (index >= 0) {
      this.#down[index] = pressed;
      if (pressed) this.#many = false;
    } else if (code === Btn.TOUCH) {
      this.touching = pressed;
      this.#many = false;
    } else if (code === Btn.TOOL_QUINTTAP && pressed) {
      this.#many = true;
    }
    this.announced = this.#many ? MANY : this.#down.indexOf(true) + 1;
  }

  releaseAll(): void {
    this.#down.fill(false);
    this.read(Btn.TOUCH, false);
  }
}
