import { length, type Point } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { EventOf, TimedEvent } from '../../device/events.js';
import { Btn } from '../../evdev/codes.js';
import type { CompanionHandler } from '../companion.js';
import type { HandlerContext } from '../handler.js';
import { ScreenGesture } from './screen-gesture.js';
import { TouchDelay } from './touch-delay.js';

/** How far a finger may move during a long press, in mm. */
const LONG_PRESS_TOLERANCE = 3;
const GESTURE_FINGERS = 3;
/** How long a touch is held back for the next finger of a gesture to land. */
const NEXT_FINGER_TIMEOUT = 80 * MS;
/** In mm, for a touchscreen that does not report its size. */
const ASSUMED_SIZE = { width: 300, height: 170 };

type Position = EventOf<'touch-down' | 'touch-motion'>;

export interface TouchHost {
  readonly hostDropsTouchCancel: boolean;
}

interface Touch {
  readonly landing: Position;
  latest: Position;
  /** The host does not get this touch's events: the touch was cancelled, or its down event was not sent. */
  withheld: boolean;
}

/**
 * Implements `longPressTime` and `touchGestures`. It intercepts a touchscreen's events, and cancels the
 * touches that turn out to be a long press or a gesture. libinput has no equivalent.
 *
 * If the host cannot cancel a touch, a new touch is held back while it may still become one of those.
 */
export class TouchAssist implements EventHook {
  /** By seat slot. Touches that began before the options were set are not listed, and pass unchanged. */
  readonly #touches = new Map<number, Touch>();
  /** True from when the third finger lands until the last one lifts. All touches then belong to gestures. */
  #gesturing = false;
  #gesture: ScreenGesture | null = null;
  /** What has happened so far in the current touch frame. */
  #frame = { moved: false, fingersChanged: false };
  readonly #longPress: Timer;
  readonly #nextFinger: Timer;
  readonly #output: TouchDelay;
  readonly #host: TouchHost;
  readonly #context: HandlerContext;
  readonly #getPointer: () => CompanionHandler;

  constructor(context: HandlerContext, host: TouchHost, getPointer: () => CompanionHandler) {
    this.#context = context;
    this.#host = host;
    this.#getPointer = getPointer;
    context.hooks.add(this);
    this.#longPress = context.createTimer((time) => this.#rightClick(time));
    this.#nextFinger = context.createTimer(() => this.#releaseIfDecided());
    this.#output = new TouchDelay((event) => context.post(event, this));
  }

  applySettings(): void {
    const { settings, now } = this.#context;
    if (settings.longPressTime === 0) this.#longPress.cancel();
    if (!settings.touchGestures) this.#endGesture(now, true);
    this.#releaseIfDecided();
  }

  /** Takes every touch event, and posts again those that the host should see. */
  intercept(event: TimedEvent): boolean {
    if (event.type === 'touch-frame') this.#closeFrame(event.time);
    else if ('seatSlot' in event) this.#handleTouch(event);
    else return false;
    return true;
  }

  #handleTouch(event: Position | EventOf<'touch-up' | 'touch-cancel'>): void {
    if (event.type === 'touch-down') this.#land(event);
    const touch = this.#touches.get(event.seatSlot);
    if (!touch?.withheld) this.#post(event);
    if (!touch || event.type === 'touch-down') return;
    if (event.type === 'touch-motion') this.#move(touch, event);
    else this.#lift(event);
  }

  #post(event: TimedEvent): void {
    if (event.type === 'touch-cancel' && this.#output.withdraw(event.seatSlot)) return;
    this.#output.post(event);
  }

  #releaseIfDecided(): void {
    if (!this.#longPress.pending && !this.#nextFinger.pending) this.#output.release();
  }

  /** The fingers are neither a long press nor the start of a gesture. */
  #stopWaiting(): void {
    this.#longPress.cancel();
    this.#nextFinger.cancel();
  }

  #land(event: Position): void {
    const { longPressTime, touchGestures } = this.#context.settings;
    this.#touches.set(event.seatSlot, { landing: event, latest: event, withheld: this.#gesturing });
    this.#frame.fingersChanged = true;
    if (longPressTime > 0 && this.#touches.size === 1) this.#longPress.set(event.time + longPressTime * MS);
    else this.#longPress.cancel();
    if (this.#host.hostDropsTouchCancel) {
      this.#output.hold();
      if (touchGestures) this.#nextFinger.set(event.time + NEXT_FINGER_TIMEOUT);
    }
    // A gesture in progress is cancelled, because it now has more fingers.
    this.#endGesture(event.time, true);
  }

  #move(touch: Touch, event: Position): void {
    touch.latest = event;
    this.#frame.moved = true;
    const [from, to] = [this.#inMm(touch.landing), this.#inMm(event)];
    if (length(to.x - from.x, to.y - from.y) > LONG_PRESS_TOLERANCE) this.#stopWaiting();
  }

  #lift({ type, time, seatSlot }: EventOf<'touch-up' | 'touch-cancel'>): void {
    this.#touches.delete(seatSlot);
    this.#stopWaiting();
    if (type === 'touch-up') this.#output.release();
    // The remaining fingers start a new gesture only if none had begun. Fingers never lift at exactly the
    // same time, so the end of a gesture would otherwise start another one.
    if (this.#gesture && !this.#gesture.begun) this.#frame.fingersChanged = true;
    this.#endGesture(time, type === 'touch-cancel');
    if (this.#touches.size === 0) this.#gesturing = false;
  }

  #closeFrame(time: number): void {
    this.#post({ type: 'touch-frame', device: this.#context.device, time });
    if (this.#context.settings.touchGestures && this.#touches.size >= GESTURE_FINGERS) {
      this.#updateGesture(time);
    }
    this.#frame = { moved: false, fingersChanged: false };
    this.#releaseIfDecided();
  }

  #updateGesture(time: number): void {
    const frame = this.#frame;
    const fingers = [...this.#touches.values()].map(({ latest }) => this.#inMm(latest));
    if (frame.fingersChanged) {
      this.#gesturing = true;
      this.#cancelTouches(time);
      this.#gesture = new ScreenGesture(this.#getPointer().gestures, fingers);
    } else if (frame.moved) {
      this.#gesture?.move(time, fingers);
    }
  }

  #rightClick(time: number): void {
    const [{ latest }] = this.#touches.values();
    this.#cancelTouches(time);
    this.#getPointer().clickAt(time, latest, Btn.RIGHT);
  }

  #cancelTouches(time: number): void {
    const { device } = this.#context;
    const forwarded = [...this.#touches.values()].filter(({ withheld }) => !withheld);
    for (const touch of forwarded) {
      const { slot, seatSlot } = touch.landing;
      touch.withheld = true;
      this.#post({ type: 'touch-cancel', device, time, slot, seatSlot });
    }
    this.#post({ type: 'touch-frame', device, time });
    this.#output.release();
  }

  #endGesture(time: number, cancelled: boolean): void {
    this.#gesture?.end(time, cancelled);
    this.#gesture = null;
  }

  #inMm({ normalizedX, normalizedY }: Position): Point {
    const { width, height } = this.#context.traits.size ?? ASSUMED_SIZE;
    return { x: normalizedX * width, y: normalizedY * height };
  }
}
