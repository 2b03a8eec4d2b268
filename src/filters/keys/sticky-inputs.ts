import { MS, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import { isPress, isRelease, type TimedEvent } from '../../device/events.js';
import { isWheelTrigger, type Trigger } from '../../device/remap-names.js';
import { isModifierKey, Key } from '../../evdev/codes.js';
import type { BuiltInContext } from '../filter.js';

/** No event ends the turning of a wheel, so it ends after a pause this long. */
const WHEEL_TIMEOUT = 1000 * MS;
/** Any other scroll ends after a pause this long, because a device that is removed sends no scroll stop. */
const SCROLL_TIMEOUT = 10_000 * MS;

/**
 * What the user does on the seat, as far as it concerns a sticky modifier. `other press` is that of a key, a
 * button or a pen's tip, and `other release` is also a finger's. A swipe or a pinch counts as a `scroll`.
 * `next press` comes ahead of a press that `remap` may replace.
 */
export type SeatInput =
  'next press' | 'other press' | 'other release' | 'touch' | 'touches cancelled' | 'scroll' | 'scroll end';

/** Reports an input to some modifiers, or by default to all. */
type Report = (time: number, input: SeatInput, codes?: readonly number[]) => void;

/** Whether a key is one that no modifier applies to, so that it leaves a latch for the next key. */
const keepsLatch = (event: TimedEvent): boolean =>
  event.type === 'keyboard-key' && (isModifierKey(event.key) || event.key === Key.WAKEUP);

/** If the user scrolls with this event, returns how long the scroll lasts without another. Otherwise 0. */
function scrollTimeoutOf(event: TimedEvent): number {
  switch (event.type) {
    case 'pointer-scroll':
      if (event.kinetic || isScrollEnd(event)) return 0;
      return event.source === 'wheel' ? WHEEL_TIMEOUT : SCROLL_TIMEOUT;
    case 'gesture-swipe-begin':
    case 'gesture-swipe-update':
    case 'gesture-pinch-begin':
    case 'gesture-pinch-update':
      return SCROLL_TIMEOUT;
    case 'tablet-tool-axis':
      return event.wheelClicks === 0 ? 0 : WHEEL_TIMEOUT;
    case 'tablet-pad-ring':
    case 'tablet-pad-strip':
      return event.position < 0 ? 0 : WHEEL_TIMEOUT;
    case 'tablet-pad-dial':
      return WHEEL_TIMEOUT;
    default:
      return 0;
  }
}

function isScrollEnd(event: TimedEvent): boolean {
  if (event.type === 'pointer-scroll') return !event.vertical && !event.horizontal;
  return event.type === 'gesture-swipe-end' || event.type === 'gesture-pinch-end';
}

/**
 * Turns the events of a seat into the inputs of sticky keys. It reports what begins before the host gets the
 * event, and what ends after that, so that a modifier encloses the events that it applies to.
 */
export class StickyInputs implements EventHook {
  /** The seat slots of the touches that are down. */
  readonly #touches = new Set<number>();
  readonly #scrollTimer: Timer;
  readonly #context: BuiltInContext;
  readonly #report: Report;

  constructor(context: BuiltInContext, report: Report) {
    this.#context = context;
    this.#report = report;
    this.#scrollTimer = context.createTimer((time) => this.#endScroll(time));
  }

  watch(on: boolean): void {
    const { seatHooks, device } = this.#context;
    this.#touches.clear();
    this.#scrollTimer.cancel();
    if (on) seatHooks.add(this, device);
    else seatHooks.remove(this);
  }

  before(event: TimedEvent): void {
    const { time } = event;
    const scrollTimeout = scrollTimeoutOf(event);
    if (scrollTimeout > 0) {
      this.#scrollTimer.set(time + scrollTimeout);
      this.#report(time, 'scroll');
    } else if (event.type === 'touch-down') {
      this.#touches.add(event.seatSlot);
      this.#report(time, 'touch');
    } else if (isPress(event)) {
      this.#report(time, keepsLatch(event) ? 'scroll end' : 'other press');
    }
  }

  after(event: TimedEvent): void {
    const { time } = event;
    if (event.type === 'touch-up' || event.type === 'touch-cancel') this.#touches.delete(event.seatSlot);
    if (event.type === 'touch-cancel') {
      if (this.#touches.size === 0) this.#report(time, 'touches cancelled');
    } else if (isScrollEnd(event)) {
      // A gesture is cancelled when a finger joins it, and then begins again.
      if ('cancelled' in event && event.cancelled) this.#scrollTimer.set(time + WHEEL_TIMEOUT);
      else this.#endScroll(time);
    } else if (isRelease(event) && !keepsLatch(event)) {
      this.#report(time, 'other release');
    }
  }

  /** A latch that is used up must be released now, or it would make a chord with the press. */
  beforeRemap(time: number, source: number | Trigger): void {
    const keepsModifiers = typeof source === 'number' ? isModifierKey(source) : isWheelTrigger(source);
    if (!keepsModifiers) this.#report(time, 'next press');
  }

  modifiersUsed(time: number, codes: readonly number[]): void {
    this.#report(time, 'other press', codes);
    this.#report(time, 'other release', codes);
  }

  #endScroll(time: number): void {
    this.#scrollTimer.cancel();
    this.#report(time, 'scroll end');
  }
}
