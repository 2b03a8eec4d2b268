import { Btn } from '../../evdev/codes.js';

/**
 * The count after BTN_TOOL_QUINTTAP, which only means that there are more fingers than the touchpad can
 * count.
 */
export const FAKE_FINGER_OVERFLOW = 255;

/** The key codes for one to four fingers. */
const COUNT_KEYS: readonly number[] = [
  Btn.TOOL_FINGER,
  Btn.TOOL_DOUBLETAP,
  Btn.TOOL_TRIPLETAP,
  Btn.TOOL_QUADTAP,
];

/**
 * Tracks the finger count that BTN_TOUCH and the BTN_TOOL_* keys report: libinput's fake finger count. It can
 * exceed the number of slots, and `Touches` then makes a fake touch for each finger without a slot.
 */
export class FakeFingers {
  /** The number of fingers, or FAKE_FINGER_OVERFLOW. If several keys are down, the lowest count is used. */
  fingerCount = 0;
  /** Whether BTN_TOUCH is down. */
  touching = false;
  readonly #down = COUNT_KEYS.map(() => false);
  /** Stays set when BTN_TOOL_QUINTTAP is released, because the kernel also releases it for a sixth finger. */
  #overflow = false;

  read(code: number, pressed: boolean): void {
    const index = COUNT_KEYS.indexOf(code);
    if (index >= 0) {
      this.#down[index] = pressed;
      if (pressed) this.#overflow = false;
    } else if (code === Btn.TOUCH) {
      this.touching = pressed;
      this.#overflow = false;
    } else if (code === Btn.TOOL_QUINTTAP && pressed) {
      this.#overflow = true;
    }
    this.fingerCount = this.#overflow ? FAKE_FINGER_OVERFLOW : this.#down.indexOf(true) + 1;
  }

  releaseAll(): void {
    this.#down.fill(false);
    this.read(Btn.TOUCH, false);
  }
}
