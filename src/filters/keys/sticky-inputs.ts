import { MS, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import { isPress, isRelease, isScroll, type TimedEvent } from '../../device/events.js';
import { isModifierKey, Key } from '../../evdev/codes.js';
import type { BuiltInContext } from '../filter.js';

/** No event ends the turning of a wheel, so it ends after a pause this long. */
const WHEEL_TIMEOUT = 1000 * MS;
/** Any other scroll ends after a pause this long, because a device that is removed sends no scroll stop. */
const SCROLL_TIMEOUT = 10_000 * MS;

/**
 * What the user does on the seat, as far as it concerns a sticky modifier. `other press` is that of a key, a
 * button or a pen's tip, and `other release` is also a finger's. A swipe or a pinch counts as a `scroll`.
 * `next press` and `next gesture` come ahead of an input that may complete a chord of `remap`.
 */
export type SeatInput =
  | 'next press'
  | 'next gesture'
  | 'other press'
  | 'other release'
  | 'touch'
  | 'touches cancelled'
  | 'scroll'
  | 'scroll end';

/** Reports an input to some modifiers, or by default to all. */
type Report = (time: number, input: SeatInput, codes?: readonly number[]) => void;

/** Whether a key is one that no modifier applies to, so that it leaves a latch for the next key. */
const keepsLatch = (event: TimedEvent): boolean =>
  event.type === 'keyboard-key' && (isModifierKey(event.key) || event.key === Key.WAKEUP);

const movesGesture = ({ type }: TimedEvent): boolean =>
  type === 'gesture-swipe-begin' ||
  type === 'gesture-swipe-update' ||
  type === 'gesture-pinch-begin' ||
  type === 'gesture-pinch-update';

/** If the user scrolls with this event, returns how long the scroll lasts without another. Otherwise 0. */
function scrollTimeoutOf(event: TimedEvent): number {
  if (movesGesture(event)) return SCROLL_TIMEOUT;
  if (!isScroll(event)) return 0;
  return event.type === 'pointer-scroll' && event.source !== 'wheel' ? SCROLL_TIMEOUT : WHEEL_TIMEOUT;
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
  #scrollIsGesture = false;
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
      this.#scrollIsGesture = movesGesture(event);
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
  beforeChord(time: number): void {
    this.#report(time, 'next press');
  }

  /** The same holds for a gesture, unless a finger only joins one that is in progress. */
  beforeGesture(time: number): void {
    if (!(this.#scrollTimer.pending && this.#scrollIsGesture)) this.#report(time, 'next gesture');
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
