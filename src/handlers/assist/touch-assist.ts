import { MS, NEVER, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { EventOf, TimedEvent } from '../../device/events.js';
import { Btn } from '../../evdev/codes.js';
import type { CompanionHandler } from '../companion.js';
import type { HandlerContext } from '../handler.js';
import { EdgeSwipe } from './edge-swipe.js';
import { ScreenGeometry } from './screen-geometry.js';
import { ScreenGestures } from './screen-gestures.js';
import { ScreenTap } from './screen-tap.js';
import { ScreenTouch, type Position } from './screen-touch.js';
import { TouchDelay } from './touch-delay.js';

/** How long a touch is held back for the next finger of a gesture to land. */
const NEXT_FINGER_TIMEOUT = 80 * MS;
/** The same for a touch that moves. The fingers of a quick swipe already move as they land. */
const MOVING_FINGER_TIMEOUT = 40 * MS;

export interface TouchHost {
  readonly hostDropsTouchCancel: boolean;
}

/**
 * Intercepts a touchscreen's events, and decides which touches the host gets. It drops those that exceed
 * `maxTouches`, and cancels those that turn out to be a long press (`longPressTime`) or a gesture
 * (`touchGestures` and `remap`). libinput has no equivalent.
 *
 * A new touch is held back while it may still become a gesture that `remap` binds. If the host cannot cancel
 * a touch, the same goes for a long press and for every gesture.
 */
export class TouchAssist implements EventHook {
  /** By seat slot. */
  readonly #touches = new Map<number, ScreenTouch>();
  /** How many touches began before the options were set. They are not listed, and pass unchanged. */
  #earlierTouches: number;
  /** From this time on, a finger that moves ends the wait for the next one. */
  #movingDeadline = NEVER;
  #screen: ScreenGeometry;
  readonly #gestures: ScreenGestures;
  readonly #tap: ScreenTap;
  readonly #edgeSwipe: EdgeSwipe;
  readonly #longPress: Timer;
  readonly #nextFinger: Timer;
  readonly #output: TouchDelay;
  readonly #host: TouchHost;
  readonly #context: HandlerContext;
  readonly #getPointer: () => CompanionHandler;

  constructor(
    context: HandlerContext,
    host: TouchHost,
    getPointer: () => CompanionHandler,
    earlierTouches: number,
  ) {
    this.#context = context;
    this.#host = host;
    this.#getPointer = getPointer;
    context.hooks.add(this);
    this.#earlierTouches = earlierTouches;
    this.#screen = new ScreenGeometry(context.traits, context.settings);
    const release = (): void => this.#releaseIfDecided();
    this.#gestures = new ScreenGestures(context, this.#touches, getPointer, (time) =>
      this.#cancelTouches(time, this.#tap.pending ? this.#tap.touches : this.#touches.values()),
    );
    this.#tap = new ScreenTap(context, release);
    this.#edgeSwipe = new EdgeSwipe(context, release);
    this.#longPress = context.createTimer((time) => this.#rightClick(time));
    this.#nextFinger = context.createTimer(release);
    this.#output = new TouchDelay((event) => context.post(event, this));
  }

  applySettings(): void {
    const { traits, settings, now } = this.#context;
    this.#screen = new ScreenGeometry(traits, settings);
    if (settings.longPressTime === 0) this.#longPress.cancel();
    if (!settings.touchGestures) this.#gestures.end(now, true);
    this.#releaseIfDecided();
  }

  /** Takes every touch event, and posts again those that the host should see. */
  intercept(event: TimedEvent): boolean {
    if (event.type === 'touch-frame') this.#closeFrame(event);
    else if (event.type === 'touch-down') this.#land(event);
    else if ('seatSlot' in event) this.#continue(event);
    else return false;
    return true;
  }

  #land(event: Position): void {
    const { time } = event;
    // The new touch may have the seat slot of one whose lift is held back.
    if (this.#tap.pending) this.#giveUpTap();
    const { longPressTime, touchGestures, maxTouches } = this.#context.settings;
    const others = [...this.#touches.values()].filter(({ overLimit }) => !overLimit).length;
    const overLimit = maxTouches > 0 && others + this.#earlierTouches >= maxTouches;
    const touch = new ScreenTouch(event, this.#screen, overLimit);
    touch.withheld ||= this.#gestures.ownsTouches;
    this.#touches.set(event.seatSlot, touch);
    if (!overLimit) this.#context.seatHooks.beforeGesture(time);
    this.#gestures.land(time, touch);
    this.#tap.land(time, touch, this.#touches.size);
    if (!overLimit) {
      this.#longPress.cancel();
      this.#edgeSwipe.cancel();
    }
    if (!touch.withheld && others === 0) {
      if (longPressTime > 0) this.#longPress.set(time + longPressTime * MS);
      this.#edgeSwipe.start(time, touch);
    }
    const hidesAllGestures = this.#host.hostDropsTouchCancel && touchGestures && this.#mayGesture;
    const { mayBeBound } = this.#gestures;
    if ((hidesAllGestures && !overLimit) || mayBeBound || this.#tap.possible) {
      this.#nextFinger.set(time + NEXT_FINGER_TIMEOUT);
    }
    this.#movingDeadline = mayBeBound ? time + MOVING_FINGER_TIMEOUT : time;
    // A touch that the host already has is not delayed by a finger that it will never get.
    const holdsNewTouch = !touch.withheld && (this.#host.hostDropsTouchCancel || this.#isUndecided);
    if (holdsNewTouch || this.#tap.pending) this.#output.hold();
    if (!touch.withheld) this.#output.post(event);
  }

  /** Whether `maxTouches` leaves enough fingers for a gesture. */
  get #mayGesture(): boolean {
    const { maxTouches } = this.#context.settings;
    return maxTouches === 0 || maxTouches >= 3;
  }

  #continue(event: EventOf<'touch-motion' | 'touch-up' | 'touch-cancel'>): void {
    const touch = this.#touches.get(event.seatSlot);
    if (!touch) this.#passEarlierTouch(event);
    else if (event.type === 'touch-motion') this.#move(touch, event);
    else this.#lift(touch, event);
  }

  #passEarlierTouch(event: TimedEvent): void {
    this.#output.post(event);
    if (event.type === 'touch-motion') return;
    this.#earlierTouches--;
    this.#giveUpTap();
  }

  #giveUpTap(): void {
    this.#tap.cancel();
    this.#output.release();
  }

  #move(touch: ScreenTouch, event: Position): void {
    const { time } = event;
    if (!touch.withheld) this.#output.post(event);
    touch.moveTo(event);
    this.#gestures.move(touch);
    if (touch.hasMoved) {
      this.#tap.cancel();
      if (time >= this.#movingDeadline) this.#nextFinger.cancel();
      if (!touch.overLimit) this.#longPress.cancel();
    }
    const edge = this.#edgeSwipe.move(time, touch);
    if (edge === null) return;
    this.#cancelTouches(time, [touch]);
    this.#context.remap.fire(time, edge);
  }

  #lift(touch: ScreenTouch, event: EventOf<'touch-up' | 'touch-cancel'>): void {
    const { type, time, seatSlot } = event;
    // This comes first, because a gesture that fires as it ends cancels the touch.
    this.#gestures.lift(time, touch, type === 'touch-cancel');
    if (!touch.withheld) this.#output.post(event);
    this.#touches.delete(seatSlot);
    this.#nextFinger.cancel();
    if (!touch.overLimit) {
      this.#longPress.cancel();
      this.#edgeSwipe.cancel();
    }
    if (type === 'touch-cancel') this.#tap.cancel();
    const tapped = this.#tap.count(time, this.#touches.size);
    if (tapped) {
      this.#cancelTouches(time, this.#tap.touches);
      this.#context.remap.fire(time, 'TAP_4');
    } else if (type === 'touch-up') {
      this.#releaseIfDecided();
    }
  }

  #closeFrame(event: EventOf<'touch-frame'>): void {
    this.#output.post(event);
    this.#gestures.closeFrame(event.time);
    if (this.#gestures.awaitsBinding) this.#longPress.cancel();
    this.#releaseIfDecided();
  }

  get #isUndecided(): boolean {
    const mayLongPress = this.#longPress.pending && this.#host.hostDropsTouchCancel;
    const mayBeBound = this.#gestures.undecided || this.#tap.pending || this.#edgeSwipe.possible;
    return mayLongPress || mayBeBound || this.#nextFinger.pending;
  }

  #releaseIfDecided(): void {
    if (!this.#isUndecided) this.#output.release();
  }

  #rightClick(time: number): void {
    const touch = [...this.#touches.values()].find(({ overLimit }) => !overLimit)!;
    this.#tap.cancel();
    this.#cancelTouches(time, [touch]);
    this.#getPointer().clickAt(time, touch.latest, Btn.RIGHT);
  }

  #cancelTouches(time: number, touches: Iterable<ScreenTouch>): void {
    const { device } = this.#context;
    for (const touch of touches) {
      if (touch.withheld) continue;
      const { slot, seatSlot } = touch.latest;
      touch.withheld = true;
      this.#output.post({ type: 'touch-cancel', device, time, slot, seatSlot });
    }
    this.#longPress.cancel();
    this.#edgeSwipe.cancel();
    this.#output.post({ type: 'touch-frame', device, time });
    this.#output.release();
  }
}
