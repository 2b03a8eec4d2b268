import { Movement } from '../../acceleration/accelerator.js';
import { MS, type Timer } from '../../core/timers.js';
import { Btn } from '../../evdev/codes.js';
import { GestureOutput } from '../output/gestures.js';
import type { PointerOutput } from '../output/pointer.js';
import { RemappedGestures } from '../output/remapped-gestures.js';
import type { Clicks } from './clicks.js';
import { GestureRecogniser, NEAR } from './gesture-recogniser.js';
import { MULTI_FINGER_STATES, State, STATE_RULES } from './gesture-states.js';
import { Pinch } from './pinch.js';
import type { SharedState } from './shared-state.js';
import type { Tap, TapListener } from './tap.js';
import type { Touches } from './touches.js';
import { TwoFingerScroll } from './two-finger-scroll.js';

/** How long fingers must rest before a hold gesture begins: `few` for one or two fingers, `many` for more. */
const HOLD_TIMEOUT = { few: 40 * MS, many: 180 * MS };
/** A one-finger hold is cancelled once the finger has moved this far. */
const HOLD_MOTION_LIMIT_MM = 0.5;
/**
 * Fingers rarely land or lift together, so a running gesture accepts a new finger count only after this time.
 */
const FINGER_COUNT_DEBOUNCE = 100 * MS;
/**
 * With multi-finger drag on, fingers that move this distance in mm within this time swipe instead of
 * dragging.
 */
const FAST_SWIPE = { distance: 5, time: 80 * MS };
/** How long the button of a multi-finger drag stays down after the fingers lift. */
const DRAG_RELEASE_TIMEOUT = 700 * MS;
const MAX_FINGERS = 4;
const DRAG_FINGERS = { off: 0, three: 3, four: 4 };
const START_STATES = { scroll: State.SCROLL_START, swipe: State.SWIPE_START, pinch: State.PINCH_START };

/**
 * The gesture state machine. It decides whether the eligible touches (see `Touch.eligible`) move the pointer,
 * scroll with two fingers, make a hold, swipe or pinch gesture, or drag with three or four fingers
 * (libinput's three-finger drag), and sends the events. The states are in gesture-states.ts.
 */
export class Gestures implements TapListener {
  #state = State.NONE;
  /** The finger count that events report, and a new count that is still being debounced, or 0. */
  #fingers = 0;
  #pendingFingers = 0;
  /** The number of fingers for a multi-finger drag, or 0 if that is off. */
  #dragFingers = 0;
  #dragLiftTime = 0;
  /** Whether four fingers may still make a tap that `remap` binds. They begin no hold until then. */
  #fourFingersMayTap = false;
  readonly #gestureCapable: boolean;
  readonly #recogniser: GestureRecogniser;
  readonly #pinch: Pinch;
  readonly #scroll: TwoFingerScroll;
  readonly #events: RemappedGestures;
  readonly #unaccelerated = new Movement();
  readonly #motionInMm = new Movement();
  readonly #holdTimer: Timer;
  readonly #fingerCountTimer: Timer;
  readonly #dragOrSwipeTimer: Timer;
  readonly #dragReleaseTimer: Timer;
  readonly #shared: SharedState;
  readonly #touches: Touches;
  readonly #output: PointerOutput;
  readonly #tap: Tap;
  readonly #clicks: Clicks;

  constructor(shared: SharedState, tap: Tap, clicks: Clicks) {
    this.#shared = shared;
    this.#touches = shared.touches;
    this.#output = shared.output;
    this.#tap = tap;
    this.#clicks = clicks;
    const { context } = shared;
    this.#gestureCapable = context.traits.capabilities.includes('gesture');
    this.#recogniser = new GestureRecogniser(shared, this.#gestureCapable);
    this.#pinch = new Pinch(shared, this.#recogniser);
    this.#scroll = new TwoFingerScroll(shared);
    this.#events = new RemappedGestures(context, () => this.#enter(State.REMAPPED));
    this.#events.output = new GestureOutput(context);
    this.#holdTimer = context.createTimer((time) => this.#onHoldTimeout(time));
    this.#fingerCountTimer = context.createTimer((time) => this.#onFingerCountTimeout(time));
    this.#dragOrSwipeTimer = context.createTimer((time) => this.#onDragOrSwipeTimeout(time));
    this.#dragReleaseTimer = context.createTimer((time) => this.cancel(time));
  }

  get inProgress(): boolean {
    return this.#state !== State.NONE;
  }

  get movesPointer(): boolean {
    return (
      this.#state === State.POINTER_MOTION ||
      this.#state === State.HOLD_AND_MOTION ||
      this.#state === State.DRAG
    );
  }

  /** Whether fingers are scrolling, swiping, pinching or making a multi-finger drag. */
  get multiFingerInProgress(): boolean {
    return MULTI_FINGER_STATES.has(this.#state);
  }

  /** Whether a multi-finger drag holds its button down. */
  get holdsButton(): boolean {
    return this.#state === State.DRAG || this.#state === State.DRAG_RELEASED;
  }

  applySettings(): void {
    if (this.#touches.downCount === 0) {
      this.#dragFingers = DRAG_FINGERS[this.#shared.context.settings.multiFingerDrag];
    }
  }

  stopScrolling(time: number): void {
    this.#scroll.stop(time, false);
  }

  updateFingerCount(): void {
    const count = this.#recogniser.countFingers();
    const { time } = this.#touches;
    if (count === this.#fingers) {
      this.#pendingFingers = 0;
      return;
    }
    if (count > this.#fingers && count !== this.#pendingFingers) this.#events.waitForMoreFingers(time);
    const { onCountChange } = STATE_RULES[this.#state];
    if (count === 0 || onCountChange === 'continue' || onCountChange === 'restart') {
      if (count === 0 || onCountChange === 'restart') this.#finish(time, false);
      this.#fingers = count;
      this.#pendingFingers = 0;
    } else if (count !== this.#pendingFingers) {
      this.#pendingFingers = count;
      this.#fingerCountTimer.set(time + FINGER_COUNT_DEBOUNCE);
    }
  }

  /** @param motionSuppressed Whether tapping or a click suppresses this frame's motion. */
  process(motionSuppressed: boolean): void {
    const { thumbs, touches } = this.#shared;
    // The fast path: the same finger continues to move the pointer.
    const keepsMovingPointer =
      this.#state === State.POINTER_MOTION && !motionSuppressed && !this.#recogniser.mayBecomePinch;
    if (touches.fastPath.active && keepsMovingPointer) return this.#postPointerMotion();

    if (motionSuppressed && STATE_RULES[this.#state].cancelIfSuppressed) this.cancel(touches.time);
    if (this.#fingers === 0) return;
    if (this.#tap.dragging || (this.#clicks.clickpadDown && !thumbs.found)) this.#forcePointerMotion();
    if (this.#pendingFingers !== 0) return;
    if (this.#thumbHasMoved()) thumbs.reset();
    if (this.#fingers <= MAX_FINGERS) this.#handleState(motionSuppressed);
  }

  cancel(time: number): void {
    this.#finish(time, true);
  }

  /** Cancels the gesture and returns to NONE, even from the states that `cancel` does not leave. */
  reset(time: number): void {
    this.cancel(time);
    this.#enter(State.NONE);
  }

  /**
   * Called when the fingers have been down for too long to tap. One or two fingers are ignored here, because
   * their hold begins on a shorter timer.
   */
  onTapTimeout(time: number): void {
    if (!this.#gestureCapable || this.#fingers === 1 || this.#fingers === 2) return;
    if (this.#state === State.UNKNOWN) this.#beginHold(time, State.HOLD);
    else if (this.#state === State.DRAG_RELEASED && this.#pendingFingers === this.#dragFingers) {
      this.#enter(State.DRAG);
    }
  }

  /** Cancels what the first fingers of a four-finger tap have begun. */
  onFourFingerTapPending(time: number): void {
    this.reset(time);
    this.updateFingerCount();
    this.#fourFingersMayTap = true;
  }

  /** @param timedOut Whether the fingers have rested for too long to tap, which makes them a hold. */
  onFourFingerTapOver(time: number, timedOut: boolean): void {
    this.#fourFingersMayTap = false;
    if (timedOut && this.#gestureCapable && this.#state === State.UNKNOWN) this.#beginHold(time, State.HOLD);
  }

  /** While a button is held for a drag, the fingers only move the pointer, however many there are. */
  #forcePointerMotion(): void {
    if (this.#state !== State.POINTER_MOTION) this.cancel(this.#touches.time);
    if (this.#state === State.NONE) this.#enter(State.POINTER_MOTION);
    this.#fingers = 1;
    this.#pendingFingers = 0;
  }

  /** Whether the thumb has moved soon after the gesture started, which makes it part of a pinch. */
  #thumbHasMoved(): boolean {
    const { thumbTouch } = this.#shared.thumbs;
    return (
      thumbTouch !== null &&
      this.#recogniser.mayBecomePinch &&
      thumbTouch.eligible &&
      this.#recogniser.travel(thumbTouch) >= NEAR
    );
  }

  /**
   * Runs the state machine for one frame. Each statement sees the state that the previous ones have set, so a
   * gesture can act in the frame in which it is recognised.
   */
  #handleState(motionSuppressed: boolean): void {
    if (this.#state === State.NONE) this.#startTracking();
    else if (this.#state === State.DRAG_OR_SWIPE) return this.#handleSwipe();
    if (!motionSuppressed && (this.#state === State.UNKNOWN || this.#state === State.HOLD)) this.#recognise();
    if (this.#state === State.SCROLL_START || this.#state === State.SCROLL) this.#handleScroll();
    switch (this.#state) {
      case State.POINTER_MOTION:
      case State.DRAG:
        return this.#postPointerMotion();
      case State.HOLD_AND_MOTION:
        return this.#handleHoldAndMotion();
      case State.SWIPE_START:
      case State.SWIPE:
        return this.#handleSwipe();
      case State.PINCH_START:
      case State.PINCH:
        return this.#handlePinch();
      case State.DRAG_START:
        this.#output.buttons.set(this.#touches.time, Btn.LEFT, true);
        return this.#enter(State.DRAG);
      case State.DRAG_RELEASED:
        return this.#recogniseAfterDragRelease();
    }
  }

  #enter(state: State): void {
    const { log } = this.#shared.context;
    if (log.debugging && state !== this.#state) {
      log.debug(`gesture: ${STATE_RULES[this.#state].name} → ${STATE_RULES[state].name}`);
    }
    if (this.#state === State.DRAG_RELEASED) this.#dragReleaseTimer.cancel();
    if (state === State.PINCH_START) this.#pinch.start();
    this.#state = state;
  }

  #finish(time: number, cancelled: boolean): void {
    const state = this.#state;
    this.#holdTimer.cancel();
    if (state === State.NONE) return;
    // As in libinput, a pinch that is recognised but has not begun keeps its state. A delayed hold is sent.
    if (state === State.PINCH_START) return this.#events.end(time, cancelled);
    if (state === State.REMAPPED && cancelled) return;
    if (state === State.DRAG && !cancelled) {
      this.#dragLiftTime = time;
      this.#dragReleaseTimer.set(time + DRAG_RELEASE_TIMEOUT);
      return this.#enter(State.DRAG_RELEASED);
    }
    if (state === State.DRAG_RELEASED) this.#fingerCountTimer.cancel();
    if (state === State.DRAG || state === State.DRAG_RELEASED) this.#endDrag(time, State.NONE);
    // Only a real lift may start kinetic scrolling. Touches also stop being eligible when they are pinned by
    // a click or become palms.
    const { downCount, previousDownCount } = this.#touches;
    if (state === State.SCROLL) this.#scroll.stop(time, !cancelled && downCount < previousDownCount);
    this.#events.end(time, cancelled, this.#fingers, this.#pinch.scale);
    this.#enter(State.NONE);
  }

  #onFingerCountTimeout(time: number): void {
    const count = this.#pendingFingers;
    if (count === 0) return;
    const dragIsOver = this.#state === State.DRAG && count === 1;
    if (STATE_RULES[this.#state].onCountChange === 'debounce, cancel' || dragIsOver) this.cancel(time);
    else if (this.#state === State.DRAG_RELEASED && count === this.#dragFingers) this.#enter(State.DRAG);
    this.#fingers = count;
    this.#pendingFingers = 0;
  }

  #startTracking(): void {
    const { settings, remap } = this.#shared.context;
    const fingers = this.#fingers;
    const count = this.#recogniser.countFingers();
    if (count === 2 && !this.#gestureCapable && !settings.tap) return this.#enter(State.SCROLL_START);
    if (count === 0) return;
    const chosen = this.#recogniser.chooseTouches(count);
    if (!chosen) return;
    if (fingers === this.#dragFingers && !settings.tap && !remap.has('TAP_4')) {
      return this.#beginDragOrSwipe();
    }
    this.#enter(State.UNKNOWN);
    // If three fingers may still tap, their hold begins when the tap times out (see `onTapTimeout`).
    if (!this.#gestureCapable || (fingers === 3 && settings.tap && !this.#tap.cannotTap)) return;
    this.#holdTimer.set(this.#touches.time + (fingers <= 2 ? HOLD_TIMEOUT.few : HOLD_TIMEOUT.many));
  }

  #recognise(): void {
    if (this.#fingers === 1) return this.#recogniseOneFinger();
    const result = this.#recogniser.recognise(this.#fingers, this.#dragFingers);
    if (result === 'resting thumb') this.#suppressThumb();
    else if (result === 'drag or swipe') this.#beginDragOrSwipe();
    else if (result !== 'wait') this.#leaveHold(START_STATES[result]);
  }

  #recogniseOneFinger(): void {
    if (this.#pointerMovement() === null) return;
    if (this.#state === State.UNKNOWN) this.#enter(State.POINTER_MOTION);
    else if (this.#withinHoldLimit()) this.#enter(State.HOLD_AND_MOTION);
    else this.#leaveHold(State.POINTER_MOTION);
  }

  #recogniseAfterDragRelease(): void {
    const { time } = this.#touches;
    if (this.#fingers === 1) {
      if (this.#pointerMovement() !== null) this.#endDrag(time, State.POINTER_MOTION);
      return;
    }
    const result = this.#recogniser.recognise(this.#fingers, this.#dragFingers);
    if (result === 'resting thumb') this.#suppressThumb();
    else if (result === 'scroll') this.#endDrag(time, State.SCROLL_START);
    else if (result === 'swipe' || result === 'pinch') this.#enter(State.DRAG);
  }

  /**
   * Marks the lower touch of the pair as a resting thumb. The next frame starts recognition again without it.
   */
  #suppressThumb(): void {
    this.#shared.thumbs.suppress(this.#recogniser.lower);
    this.cancel(this.#touches.time);
  }

  #withinHoldLimit(): boolean {
    return this.#recogniser.travel(this.#recogniser.a) < HOLD_MOTION_LIMIT_MM;
  }

  #onHoldTimeout(time: number): void {
    if (this.#tap.mayBeDragging || this.#fourFingersMayTap) return;
    if (this.#state === State.UNKNOWN) {
      this.#beginHold(time, State.HOLD);
    } else if (this.#state === State.POINTER_MOTION && this.#withinHoldLimit()) {
      this.#beginHold(time, State.HOLD_AND_MOTION);
    }
  }

  #beginHold(time: number, state: State): void {
    this.#events.begin('hold', time, this.#fingers);
    this.#enter(state);
  }

  /** Cancels the hold gesture, if one has begun, and enters the next state. */
  #leaveHold(next: State): void {
    this.#holdTimer.cancel();
    const { time } = this.#touches;
    const swipesOrPinches = next !== State.POINTER_MOTION && next !== State.SCROLL_START;
    if (swipesOrPinches) this.#events.cancelHold(time, this.#fingers);
    else this.#events.end(time, true, this.#fingers);
    this.#enter(next);
  }

  /**
   * Returns the frame's pointer delta, or null if there is none. While a clickpad is pressed, the deltas are
   * summed instead of averaged, so that the finger that holds it down does not slow the pointer.
   */
  #pointerMovement(): Movement | null {
    if (!this.#touches.hasMotion) return null;
    const movement = this.#recogniser.measure(this.#clicks.clickpadDown ? 'sum' : 'mean');
    return movement.isZero ? null : movement;
  }

  #postPointerMotion(): void {
    const movement = this.#pointerMovement();
    if (movement === null) return;
    this.#output.orient(movement);
    this.#output.move(movement);
  }

  #handleHoldAndMotion(): void {
    this.#postPointerMotion();
    if (this.#pointerMovement() !== null && !this.#withinHoldLimit()) this.#leaveHold(State.POINTER_MOTION);
  }

  #handleScroll(): void {
    if (this.#shared.context.settings.scrollMethod !== 'two-finger') return;
    if (this.#recogniser.mayBecomePinch && this.#recogniser.haveDiverged()) {
      this.cancel(this.#touches.time);
      return this.#enter(State.PINCH_START);
    }
    const movement = this.#recogniser.measure('mean');
    if (movement.isZero) return;
    if (this.#state === State.SCROLL) return this.#scroll.post(movement);
    const started = this.#scroll.start(movement);
    if (started) this.#enter(State.SCROLL);
  }

  /**
   * As in libinput, the delta that begins a swipe or a pinch passes through the accelerator, but is not sent.
   */
  #handleSwipe(): void {
    const movement = this.#recogniser.measure('mean');
    if (movement.isZero) return;
    this.#postUpdate(movement);
    if (this.#state !== State.SWIPE_START) return;
    this.#events.begin('swipe', this.#touches.time, this.#fingers, this.#motionInMm);
    this.#enter(State.SWIPE);
  }

  #handlePinch(): void {
    const changed = this.#pinch.update();
    if (!changed) return;
    this.#postUpdate(this.#pinch.delta);
    if (this.#state !== State.PINCH_START) return;
    this.#events.begin('pinch', this.#touches.time, this.#fingers);
    this.#enter(State.PINCH);
  }

  /** Rotates and accelerates the movement in place, and sends it if a swipe or pinch is in progress. */
  #postUpdate(delta: Movement): void {
    const { directionMap, accelerator } = this.#output;
    directionMap.apply(delta);
    const unaccelerated = this.#unaccelerated.set(delta.x, delta.y, delta.time);
    const { surface } = this.#shared;
    const inMm = this.#motionInMm;
    // Both components of the delta are in device units at the x resolution.
    if (this.#events.holdsBack || this.#state === State.SWIPE_START) {
      inMm.set(surface.mmX(delta.x), surface.mmX(delta.y), delta.time);
    }
    if (!delta.isZero) {
      accelerator.motion(delta);
      if (this.#events.inProgress) accelerator.constant(unaccelerated);
    }
    const { scale, rotation } = this.#pinch;
    const angleDelta = directionMap.mirrors ? -rotation : rotation;
    this.#events.update(
      delta.time,
      { fingers: this.#fingers, delta, unaccelerated, scale, angleDelta },
      inMm,
    );
  }

  #beginDragOrSwipe(): void {
    this.#leaveHold(State.DRAG_OR_SWIPE);
    this.#events.begin('swipe', this.#touches.time, this.#fingers);
    // That wait is longer than this timer, so a drag cannot fire the binding of a swipe.
    this.#events.waitForMoreFingers(this.#touches.time);
    this.#dragOrSwipeTimer.set(this.#recogniser.startTime + FAST_SWIPE.time);
  }

  #onDragOrSwipeTimeout(time: number): void {
    if (this.#state !== State.DRAG_OR_SWIPE) return;
    const recogniser = this.#recogniser;
    const fast =
      (recogniser.travel(recogniser.a) + recogniser.travel(recogniser.b)) / 2 >= FAST_SWIPE.distance;
    if (!fast) this.#events.end(time, true, this.#fingers);
    this.#enter(fast ? State.SWIPE : State.DRAG_START);
  }

  /** Releases the drag button. If the fingers have already lifted, the event has the time of that lift. */
  #endDrag(time: number, next: State): void {
    const releaseTime = this.#state === State.DRAG_RELEASED ? this.#dragLiftTime : time;
    this.#output.buttons.set(releaseTime, Btn.LEFT, false);
    this.#enter(next);
  }
}
