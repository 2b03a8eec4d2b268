import type { ContactDetection } from '../../device/traits.js';
import { Abs } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { FAKE_FINGER_OVERFLOW } from './fake-fingers.js';
import { Phase, type Touch } from './touch.js';
import type { Touches } from './touches.js';

/**
 * Decides which touches are down and which are only hovering. Like libinput, it uses one of three methods:
 * pressure-based touch detection (AttrPressureRange), size-based touch detection (AttrTouchSizeRange), or
 * BTN_TOUCH with the fake finger count.
 */
export class ContactDetector {
  /** A touch goes down at this pressure, or above this size. */
  high = 0;
  /** A touch returns to hovering below this pressure or size. */
  low = 0;
  readonly method: ContactDetection['method'];
  readonly #context: HandlerContext;
  readonly #touches: Touches;

  constructor(context: HandlerContext, touches: Touches) {
    this.#context = context;
    this.#touches = touches;
    this.method = context.traits.touchpad!.contact.method;
    this.applySettings();
  }

  applySettings(): void {
    const { traits, settings } = this.#context;
    const { contact, multitouch } = traits.touchpad!;
    const bySize = this.method === 'size';
    const pressureAxis = multitouch ? Abs.MT_PRESSURE : Abs.PRESSURE;
    const { min, max } = traits.codes.axis(bySize ? Abs.MT_TOUCH_MAJOR : pressureAxis);
    const floor = bySize ? 0 : min;
    // `touchSensitivity` never raises a threshold beyond what the touchpad can report.
    const ceiling = bySize ? max - 1 : max;
    const adjusted = (value: number): number => {
      // Rounding up keeps the lower threshold above the minimum, which is what a lifted finger reports.
      const divided = Math.ceil(floor + (value - floor) / settings.touchSensitivity);
      return Math.min(divided, Math.max(value, ceiling));
    };
    this.high = adjusted(contact.high);
    this.low = adjusted(contact.low);
  }

  update(): void {
    if (this.method === 'pressure') this.#updateByPressure();
    else if (this.method === 'size') this.#updateBySize();
    else this.#updateByBtnTouch();
  }

  #updateByBtnTouch(): void {
    const { fingerCount, touching } = this.#touches.fakeFingers;
    if (fingerCount !== FAKE_FINGER_OVERFLOW) this.#setDownCount(touching ? fingerCount : 0);
  }

  #updateBySize(): void {
    const { high, low } = this;
    for (let index = 0; index < this.#touches.realSlots && index < this.#touches.inUse; index++) {
      const touch = this.#touches.all[index];
      if (!touch.updated) continue;
      const longer = Math.max(touch.major, touch.minor);
      const shorter = Math.min(touch.major, touch.minor);
      if (touch.phase === Phase.HOVERING && longer > high && shorter > low) this.#begin(touch);
      else if (touch.down && shorter < low) this.#touches.lift(touch);
    }
  }

  #updateByPressure(): void {
    const { high, low } = this;
    const touches = this.#touches;
    const { realSlots, fakeFingers } = touches;
    const hasFakeTouches =
      fakeFingers.fingerCount !== FAKE_FINGER_OVERFLOW && fakeFingers.fingerCount > realSlots;
    // With more fingers than slots, the pressure in each slot is unreliable.
    const mayLift = !hasFakeTouches || realSlots === 1;
    let realDown = false;
    for (let index = 0; index < realSlots && index < touches.inUse; index++) {
      const touch = touches.all[index];
      if (touch.updated) {
        if (touch.phase === Phase.HOVERING && touch.pressure >= high) this.#begin(touch);
        else if (touch.down && touch.pressure < low && mayLift) touches.lift(touch);
      }
      realDown ||= touch.down;
    }
    if (hasFakeTouches && touches.downCount > 0) this.#setDownCount(realDown ? fakeFingers.fingerCount : 0);
  }

  /** Begins the first hovering touches, or lifts the last touches, until `count` touches are down. */
  #setDownCount(count: number): void {
    const touches = this.#touches;
    for (let index = 0; index < touches.inUse && touches.downCount < count; index++) {
      if (touches.all[index].phase === Phase.HOVERING) this.#begin(touches.all[index]);
    }
    for (let index = touches.inUse - 1; index >= 0 && touches.downCount > count; index--) {
      if (touches.all[index].down) touches.lift(touches.all[index]);
    }
  }

  #begin(touch: Touch): void {
    // The positions that were reported while the touch was too light are imprecise.
    if (this.method !== 'key') touch.history.clear();
    this.#touches.begin(touch);
  }
}
