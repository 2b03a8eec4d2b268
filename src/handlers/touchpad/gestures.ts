import { Movement } from '../../acceleration/accelerator.js';
import { MS, type Timer } from '../../core/timers.js';
import { Btn } from '../../evdev/codes.js';
import { GestureOutput } from '../output/gestures.js';
import type { Clicks } from './clicks.js';
import { State, STATE_RULES } from './gesture-states.js';
import type { Parts } from './parts.js';
import { Pinch } from './pinch.js';
import type { Tap, TapListener } from './tap.js';
import { NEAR, Tracking } from './tracking.js';
import { TwoFingerScroll } from './two-finger-scroll.js';

/** How long one or two fingers, and more, rest before they hold. */
const HOLD_TIME = { few: 40 * MS, many: 180 * MS };
/** A hold survives this much movement, in mm. */
const DRIFT_LIMIT = 0.5;
/** Fingers seldom land or lift at once, so a gesture waits this long before it believes their number. */
const SETTLING_TIME = 100 * MS;
/** Fingers that could drag are swiping instead if they go this far, in mm, in this time. */
const FAST_SWIPE = { distance: 5, time: 80 * MS };
const DRAG_PAUSE = 700 * MS;
const MOST_FINGERS = 4;
const DRAG_FINGERS = { off: 0, three: 3, four: 4 };
const READY_STATES = { scroll: State.SCROLL_READY, swipe: State.SWIPE_READY, pinch: State.PINCH_READY };

/** Decides whether the eligible fingers point, hold, scroll, swipe, pinch or drag. */
export class Gestures implements TapListener {
  #state = State.NEUTRAL;
  /** The number of fingers that events report, and a new number that has yet to settle. */
  #fingers = 0;
  #pendingFingers = 0;
  /** The number of fingers that drags, or 0. */
  #dragFingers = 0;
  #dragLiftTime = 0;
  readonly #capable: boolean;
  readonly #tracking: Tracking;
  readonly #pinch: Pinch;
  readonly #scroll: TwoFingerScroll;
  readonly #events: GestureOutput;
  readonly #unaccelerated = new Movement();
  readonly #holdTimer: Timer;
  readonly #settlingTimer: Timer;
  readonly #trialTimer: Timer;
  readonly #pauseTimer: Timer;
  readonly #parts: Parts;
  readonly #tap: Tap;
  readonly #clicks: Clicks;

  constructor(parts: Parts, tap: Tap, clicks: Clicks) {
    this.#parts = parts;
    this.#tap = tap;
    this.#clicks = clicks;
    const { context } = parts;
    this.#capable = context.traits.capabilities.includes('gesture');
    this.#tracking = new Tracking(parts, this.#capable);
    this.#pinch = new Pinch(parts, this.#tracking);
    this.#scroll = new TwoFingerScroll(parts);
    this.#events = new GestureOutput(context);
    this.#holdTimer = context.createTimer((time) => this.#held(time));
    this.#settlingTimer = context.createTimer((time) => this.#countSettled(time));
    this.#trialTimer = context.createTimer((time) => this.#trialEnded(time));
    this.#pauseTimer = context.createTimer((time) => this.cancel(time));
  }

  get inProgress(): boolean {
    return this.#state !== State.NEUTRAL;
  }

  get movesPointer(): boolean {
    return this.#state === State.POINTING || this.#state === State.DRIFTING || this.#state === State.DRAG;
  }

  applySettings(): void {
    if (this.#parts.touches.downCount === 0) {
      this.#dragFingers = DRAG_FINGERS[this.#parts.context.settings.multiFingerDrag];
    }
  }

  stopScrolling(time: number): void {
    this.#scroll.stop(time, false);
  }

  followFingerCount(): void {
    const count = this.#tracking.countFingers();
    const { time } = this.#parts.touches;
    if (count === this.#fingers) {
      this.#pendingFingers = 0;
      return;
    }
    const { newCount } = STATE_RULES[this.#state];
    if (count === 0 || newCount === 'adopt' || newCount === 'restart') {
      if (count === 0 || newCount === 'restart') this.#finish(time, false);
      this.#fingers = count;
      this.#pendingFingers = 0;
    } else if (count !== this.#pendingFingers) {
      this.#pendingFingers = count;
      this.#settlingTimer.set(time + SETTLING_TIME);
    }
  }

  /** @param heldBack Whether tapping or a click has claimed this frame's movement. */
  process(heldBack: boolean): void {
    const { thumbs, touches } = this.#parts;
    // The fast path: one finger just goes on pointing.
    const pointsOn = this.#state === State.POINTING && !heldBack && !this.#tracking.correctable;
    if (touches.steadiness.steady && pointsOn) return this.#point();

    if (heldBack && STATE_RULES[this.#state].moves) this.cancel(touches.time);
    if (this.#fingers === 0) return;
    if (this.#tap.dragging || (this.#clicks.clickpadDown && !thumbs.found)) this.#forcePointing();
    if (this.#pendingFingers !== 0) return;
    if (this.#thumbJoinsIn()) thumbs.reset();
    if (this.#fingers <= MOST_FINGERS) this.#act(heldBack);
  }

  cancel(time: number): void {
    this.#finish(time, true);
  }

  /** Leaves nothing behind, not even a paused drag or a pinch that has yet to begin. */
  reset(time: number): void {
    this.cancel(time);
    this.#enter(State.NEUTRAL);
  }

  /** The fingers have been down for too long to tap. One or two have their own, shorter timer for a hold. */
  fingersRested(time: number): void {
    if (!this.#capable || this.#fingers === 1 || this.#fingers === 2) return;
    if (this.#state === State.UNDECIDED) this.#beginHold(time, State.HOLDING);
    else if (this.#state === State.DRAG_PAUSED && this.#pendingFingers === this.#dragFingers) {
      this.#enter(State.DRAG);
    }
  }

  /** While a button is held for a drag, any number of fingers only move the pointer. */
  #forcePointing(): void {
    if (this.#state !== State.POINTING) this.cancel(this.#parts.touches.time);
    if (this.#state === State.NEUTRAL) this.#enter(State.POINTING);
    this.#fingers = 1;
    this.#pendingFingers = 0;
  }

  /** A thumb that soon moves is half of a pinch. */
  #thumbJoinsIn(): boolean {
    const { suspect } = this.#parts.thumbs;
    return (
      suspect !== null &&
      this.#tracking.correctable &&
      suspect.eligible &&
      this.#tracking.travel(suspect) >= NEAR
    );
  }

  /** Each line sees the state that those before have left, so a gesture acts once it is recognised. */
  #act(heldBack: boolean): void {
    if (this.#state === State.NEUTRAL) this.#startTracking();
    else if (this.#state === State.TRIAL_SWIPE) return this.#swipe();
    if (!heldBack && (this.#state === State.UNDECIDED || this.#state === State.HOLDING)) this.#recognise();
    if (this.#state === State.SCROLL_READY || this.#state === State.SCROLLING) this.#scrollStep();
    switch (this.#state) {
      case State.POINTING:
      case State.DRAG:
        return this.#point();
      case State.DRIFTING:
        return this.#drift();
      case State.SWIPE_READY:
      case State.SWIPING:
        return this.#swipe();
      case State.PINCH_READY:
      case State.PINCHING:
        return this.#pinchStep();
      case State.DRAG_READY:
        this.#parts.output.buttons.set(this.#parts.touches.time, Btn.LEFT, true);
        return this.#enter(State.DRAG);
      case State.DRAG_PAUSED:
        return this.#recogniseInPause();
    }
  }

  #enter(state: State): void {
    const { log } = this.#parts.context;
    if (log.debugging && state !== this.#state) {
      log.debug(`gesture: ${STATE_RULES[this.#state].name} → ${STATE_RULES[state].name}`);
    }
    if (this.#state === State.DRAG_PAUSED) this.#pauseTimer.cancel();
    if (state === State.PINCH_READY) this.#pinch.start();
    this.#state = state;
  }

  #finish(time: number, cancelled: boolean): void {
    const state = this.#state;
    this.#holdTimer.cancel();
    // As in libinput, nothing ends a pinch that has yet to begin.
    if (state === State.NEUTRAL || state === State.PINCH_READY) return;
    if (state === State.DRAG && !cancelled) {
      this.#dragLiftTime = time;
      this.#pauseTimer.set(time + DRAG_PAUSE);
      return this.#enter(State.DRAG_PAUSED);
    }
    if (state === State.DRAG_PAUSED) this.#settlingTimer.cancel();
    if (state === State.DRAG || state === State.DRAG_PAUSED) this.#endDrag(time, State.NEUTRAL);
    // Fingers also stop being eligible by pressing the pad, or by turning into palms.
    const { downCount, previousDownCount } = this.#parts.touches;
    if (state === State.SCROLLING) this.#scroll.stop(time, !cancelled && downCount < previousDownCount);
    this.#events.end(time, cancelled, this.#fingers, this.#pinch.scale);
    this.#enter(State.NEUTRAL);
  }

  #countSettled(time: number): void {
    const count = this.#pendingFingers;
    if (count === 0) return;
    const dragIsOver = this.#state === State.DRAG && count === 1;
    if (STATE_RULES[this.#state].newCount === 'settle' || dragIsOver) this.cancel(time);
    else if (this.#state === State.DRAG_PAUSED && count === this.#dragFingers) this.#enter(State.DRAG);
    this.#fingers = count;
    this.#pendingFingers = 0;
  }

  #startTracking(): void {
    const { settings } = this.#parts.context;
    const fingers = this.#fingers;
    const count = this.#tracking.countFingers();
    if (count === 2 && !this.#capable && !settings.tap) return this.#enter(State.SCROLL_READY);
    if (count === 0) return;
    const chosen = this.#tracking.choose(count);
    if (!chosen) return;
    if (!settings.tap && fingers === this.#dragFingers) return this.#beginTrial();
    this.#enter(State.UNDECIDED);
    // Three fingers that may yet tap begin their hold when tapping gives up on them.
    if (!this.#capable || (fingers === 3 && settings.tap && !this.#tap.ruledOut)) return;
    this.#holdTimer.set(this.#parts.touches.time + (fingers <= 2 ? HOLD_TIME.few : HOLD_TIME.many));
  }

  #recognise(): void {
    if (this.#fingers === 1) return this.#recogniseOneFinger();
    const verdict = this.#tracking.recognise(this.#fingers, this.#dragFingers);
    if (verdict === 'resting thumb') this.#dropThumb();
    else if (verdict === 'trial swipe') this.#beginTrial();
    else if (verdict !== 'wait') this.#leaveHold(READY_STATES[verdict]);
  }

  #recogniseOneFinger(): void {
    if (this.#pointerMovement() === null) return;
    if (this.#state === State.UNDECIDED) this.#enter(State.POINTING);
    else if (this.#onlyDrifts()) this.#enter(State.DRIFTING);
    else this.#leaveHold(State.POINTING);
  }

  #recogniseInPause(): void {
    const { time } = this.#parts.touches;
    if (this.#fingers === 1) {
      if (this.#pointerMovement() !== null) this.#endDrag(time, State.POINTING);
      return;
    }
    const verdict = this.#tracking.recognise(this.#fingers, this.#dragFingers);
    if (verdict === 'resting thumb') this.#dropThumb();
    else if (verdict === 'scroll') this.#endDrag(time, State.SCROLL_READY);
    else if (verdict === 'swipe' || verdict === 'pinch') this.#enter(State.DRAG);
  }

  /** The lower of the pair only rests, so the next frame starts over without it. */
  #dropThumb(): void {
    this.#parts.thumbs.suppress(this.#tracking.lower);
    this.cancel(this.#parts.touches.time);
  }

  #onlyDrifts(): boolean {
    return this.#tracking.travel(this.#tracking.a) < DRIFT_LIMIT;
  }

  #held(time: number): void {
    if (this.#tap.mayBeDragging) return;
    if (this.#state === State.UNDECIDED) {
      this.#beginHold(time, State.HOLDING);
    } else if (this.#state === State.POINTING && this.#onlyDrifts()) {
      this.#beginHold(time, State.DRIFTING);
    }
  }

  #beginHold(time: number, state: State): void {
    this.#events.begin('hold', time, this.#fingers);
    this.#enter(state);
  }

  #leaveHold(next: State): void {
    this.#holdTimer.cancel();
    this.#events.end(this.#parts.touches.time, true, this.#fingers);
    this.#enter(next);
  }

  /** Null if there is none. On a pressed clickpad, the finger that holds it must not slow the other down. */
  #pointerMovement(): Movement | null {
    if (!this.#parts.touches.hasMotion) return null;
    const movement = this.#tracking.measure(this.#clicks.clickpadDown ? 'sum' : 'mean');
    return movement.isZero ? null : movement;
  }

  #point(): void {
    const movement = this.#pointerMovement();
    if (movement === null) return;
    this.#parts.output.orient(movement);
    this.#parts.output.move(movement);
  }

  #drift(): void {
    this.#point();
    if (this.#pointerMovement() !== null && !this.#onlyDrifts()) this.#leaveHold(State.POINTING);
  }

  #scrollStep(): void {
    if (this.#parts.context.settings.scrollMethod !== 'two-finger') return;
    if (this.#tracking.correctable && this.#tracking.haveParted()) {
      this.cancel(this.#parts.touches.time);
      return this.#enter(State.PINCH_READY);
    }
    const movement = this.#tracking.measure('mean');
    if (movement.isZero) return;
    if (this.#state === State.SCROLLING) return this.#scroll.step(movement);
    const started = this.#scroll.start(movement);
    if (started) this.#enter(State.SCROLLING);
  }

  /** As in libinput, the movement that begins a swipe or a pinch is accelerated, but not sent. */
  #swipe(): void {
    const movement = this.#tracking.measure('mean');
    if (movement.isZero) return;
    this.#postUpdate(movement);
    if (this.#state !== State.SWIPE_READY) return;
    this.#events.begin('swipe', this.#parts.touches.time, this.#fingers);
    this.#enter(State.SWIPING);
  }

  #pinchStep(): void {
    const changed = this.#pinch.update();
    if (!changed) return;
    this.#postUpdate(this.#pinch.shift);
    if (this.#state !== State.PINCH_READY) return;
    this.#events.begin('pinch', this.#parts.touches.time, this.#fingers);
    this.#enter(State.PINCHING);
  }

  /** Rotates and accelerates the movement in place, and sends it if a swipe or pinch is in progress. */
  #postUpdate(delta: Movement): void {
    const { turning, accelerator } = this.#parts.output;
    turning.apply(delta);
    const unaccelerated = this.#unaccelerated.set(delta.x, delta.y, delta.time);
    if (!delta.isZero) {
      accelerator.motion(delta);
      if (this.#events.inProgress) accelerator.constant(unaccelerated);
    }
    const { scale, turn } = this.#pinch;
    const angleDelta = turning.mirrors ? -turn : turn;
    this.#events.update(delta.time, { fingers: this.#fingers, delta, unaccelerated, scale, angleDelta });
  }

  #beginTrial(): void {
    this.#leaveHold(State.TRIAL_SWIPE);
    this.#events.begin('swipe', this.#parts.touches.time, this.#fingers);
    this.#trialTimer.set(this.#tracking.startTime + FAST_SWIPE.time);
  }

  #trialEnded(time: number): void {
    if (this.#state !== State.TRIAL_SWIPE) return;
    const fast =
      (this.#tracking.travel(this.#tracking.a) + this.#tracking.travel(this.#tracking.b)) / 2 >=
      FAST_SWIPE.distance;
    if (!fast) this.#events.end(time, true, this.#fingers);
    this.#enter(fast ? State.SWIPING : State.DRAG_READY);
  }

  /** After a pause, the release carries the time when the fingers lifted. */
  #endDrag(time: number, next: State): void {
    const releaseTime = this.#state === State.DRAG_PAUSED ? this.#dragLiftTime : time;
    this.#parts.output.buttons.set(releaseTime, Btn.LEFT, false);
    this.#enter(next);
  }
}
