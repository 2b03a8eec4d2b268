import { MS, type Timer } from '../../core/timers.js';
import { Btn } from '../../evdev/codes.js';
import type { Clicks } from './clicks.js';
import { GestureOutput } from './gesture-output.js';
import { State, STATE_RULES } from './gesture-states.js';
import type { Parts } from './parts.js';
import { Pinch } from './pinch.js';
import type { Tap, TapListener } from './tap.js';
import { Mark } from './touches.js';
import { NEAR, Tracking, type Verdict } from './tracking.js';
import { TwoFingerScroll } from './two-finger-scroll.js';

const HOLD_TIME = { few: 40 * MS, many: 180 * MS };
/** A hold survives this much movement, in mm. */
const DRIFT_LIMIT = 0.5;
const SETTLING_TIME = 100 * MS;
/** Fingers that could drag are swiping instead if they go this far, in mm, in this time. */
const FAST_SWIPE = { distance: 5, time: 80 * MS };
const DRAG_PAUSE = 700 * MS;
const MOST_FINGERS = 4;
const DRAG_FINGERS = { off: 0, three: 3, four: 4 };

/** Decides what the eligible fingers are doing: pointing, holding, scrolling, swiping, pinching or dragging. */
export class Gestures implements TapListener {
  private state = State.NEUTRAL;
  /** The number of fingers that events report, and a new number that has yet to settle. */
  private fingers = 0;
  private pendingFingers = 0;
  private dragFingers = 0;
  private dragLiftTime = 0;
  private readonly capable: boolean;
  private readonly tracking: Tracking;
  private readonly pinch: Pinch;
  private readonly scroll: TwoFingerScroll;
  private readonly events: GestureOutput;
  private readonly holdTimer: Timer;
  private readonly settlingTimer: Timer;
  private readonly trialTimer: Timer;
  private readonly pauseTimer: Timer;

  constructor(
    private readonly parts: Parts,
    private readonly tap: Tap,
    private readonly clicks: Clicks,
  ) {
    const { context } = parts;
    this.capable = context.traits.capabilities.includes('gesture');
    this.tracking = new Tracking(parts, this.capable);
    this.pinch = new Pinch(parts, this.tracking);
    this.scroll = new TwoFingerScroll(parts);
    this.events = new GestureOutput(parts, this.pinch);
    this.holdTimer = context.createTimer((time) => this.held(time));
    this.settlingTimer = context.createTimer((time) => this.countSettled(time));
    this.trialTimer = context.createTimer((time) => this.trialEnded(time));
    this.pauseTimer = context.createTimer((time) => this.cancel(time));
  }

  get inProgress(): boolean {
    return this.state !== State.NEUTRAL;
  }

  get dragging(): boolean {
    return this.state === State.DRAG;
  }

  get movesPointer(): boolean {
    return this.state === State.POINTING || this.state === State.DRIFTING || this.state === State.DRAG;
  }

  applySettings(): void {
    if (this.parts.touches.downCount === 0) {
      this.dragFingers = DRAG_FINGERS[this.parts.context.settings.multiFingerDrag];
    }
  }

  stopScrolling(time: number): void {
    this.scroll.stop(time, false);
  }

  countFingers(): void {
    const count = this.tracking.countFingers();
    const { time } = this.parts.touches;
    if (count === this.fingers) {
      this.pendingFingers = 0;
      return;
    }
    const { newCount } = STATE_RULES[this.state];
    if (count === 0 || newCount === 'adopt' || newCount === 'restart') {
      if (count === 0 || newCount === 'restart') this.finish(time, false);
      this.fingers = count;
      this.pendingFingers = 0;
    } else if (count !== this.pendingFingers) {
      this.pendingFingers = count;
      this.settlingTimer.set(time + SETTLING_TIME);
    }
  }

  /** @param heldBack Tapping or a click has claimed this frame's movement. */
  process(heldBack: boolean): void {
    const { thumb, touches } = this.parts;
    const { tracking } = this;
    // A finger that just goes on pointing, which is most frames, needs none of what follows.
    if (
      this.state === State.POINTING &&
      this.fingers === 1 &&
      !heldBack &&
      !touches.turbulent &&
      thumb.touch === null
    ) {
      return this.point();
    }
    if (heldBack && STATE_RULES[this.state].moves) this.cancel(touches.time);
    if (this.fingers === 0) return;
    if (this.tap.dragging || (this.clicks.clickpadDown && !thumb.found)) {
      if (this.state !== State.POINTING) this.cancel(touches.time);
      if (this.state === State.NEUTRAL) this.enter(State.POINTING);
      this.fingers = 1;
      this.pendingFingers = 0;
    }
    if (this.pendingFingers !== 0) return;
    // A thumb that soon moves is half of a pinch.
    if (
      thumb.touch !== null &&
      tracking.correctable &&
      thumb.isEligible(thumb.touch) &&
      tracking.travel(thumb.touch) >= NEAR
    ) {
      thumb.reset();
    }
    if (this.fingers > MOST_FINGERS) return;

    // The order lets a gesture act in the frame in which it is recognised.
    if (this.state === State.NEUTRAL) this.startTracking();
    else if (this.state === State.TRIAL_SWIPE) return this.swipe();
    if (!heldBack && (this.state === State.UNDECIDED || this.state === State.HOLDING)) this.recognise();
    if (this.state === State.SCROLL_READY || this.state === State.SCROLLING) this.scrollStep();
    switch (this.state) {
      case State.POINTING:
      case State.DRAG:
        return this.point();
      case State.DRIFTING:
        this.point();
        if (this.pointerMoved() && tracking.travel(tracking.a) >= DRIFT_LIMIT) this.leaveHold(State.POINTING);
        return;
      case State.SWIPE_READY:
      case State.SWIPING:
        return this.swipe();
      case State.PINCH_READY:
      case State.PINCHING:
        return this.pinchStep();
      case State.DRAG_READY:
        this.parts.output.buttons.set(touches.time, Btn.LEFT, true);
        return this.enter(State.DRAG);
      case State.DRAG_PAUSED:
        return this.recogniseInPause();
    }
  }

  cancel(time: number): void {
    this.finish(time, true);
  }

  /** Leaves nothing behind, not even a paused drag or a pinch that has yet to begin. */
  reset(time: number): void {
    this.cancel(time);
    this.enter(State.NEUTRAL);
  }

  fingersRested(time: number): void {
    if (!this.capable || this.fingers === 1 || this.fingers === 2) return;
    if (this.state === State.UNDECIDED) this.beginHold(time, State.HOLDING);
    else if (this.state === State.DRAG_PAUSED && this.pendingFingers === this.dragFingers) {
      this.enter(State.DRAG);
    }
  }

  private enter(state: State): void {
    const { log } = this.parts.context;
    if (log.debugging && state !== this.state) {
      log.debug(`gesture: ${STATE_RULES[this.state].name} → ${STATE_RULES[state].name}`);
    }
    if (this.state === State.DRAG_PAUSED) this.pauseTimer.cancel();
    if (state === State.PINCH_READY) this.pinch.start();
    this.state = state;
  }

  private finish(time: number, cancelled: boolean): void {
    const { state } = this;
    this.holdTimer.cancel();
    if (state === State.NEUTRAL || state === State.PINCH_READY) return;
    if (state === State.DRAG && !cancelled) {
      this.dragLiftTime = time;
      this.pauseTimer.set(time + DRAG_PAUSE);
      return this.enter(State.DRAG_PAUSED);
    }
    if (state === State.DRAG_PAUSED) this.settlingTimer.cancel();
    if (state === State.DRAG || state === State.DRAG_PAUSED) this.endDrag(time, State.NEUTRAL);
    if (state === State.SCROLLING) this.scroll.stop(time, !cancelled);
    this.events.end(time, this.fingers, cancelled);
    this.enter(State.NEUTRAL);
  }

  private countSettled(time: number): void {
    const count = this.pendingFingers;
    if (count === 0) return;
    if (STATE_RULES[this.state].newCount === 'settle' || (this.state === State.DRAG && count === 1)) {
      this.cancel(time);
    } else if (this.state === State.DRAG_PAUSED && count === this.dragFingers) this.enter(State.DRAG);
    this.fingers = count;
    this.pendingFingers = 0;
  }

  private startTracking(): void {
    const { settings } = this.parts.context;
    const { fingers, tracking } = this;
    const count = tracking.countFingers();
    if (count === 2 && !this.capable && !settings.tap) return this.enter(State.SCROLL_READY);
    if (count === 0 || !tracking.choose(count)) return;
    if (!settings.tap && fingers === this.dragFingers) return this.beginTrial();
    this.enter(State.UNDECIDED);
    // Three fingers that may yet tap begin their hold when tapping gives up on them.
    if (!this.capable || (fingers === 3 && settings.tap && !this.tap.ruledOut)) return;
    this.holdTimer.set(this.parts.touches.time + (fingers <= 2 ? HOLD_TIME.few : HOLD_TIME.many));
  }

  private recognise(): void {
    const { tracking } = this;
    if (this.fingers === 1) {
      if (!this.pointerMoved()) return;
      if (this.state === State.UNDECIDED) this.enter(State.POINTING);
      else if (tracking.travel(tracking.a) < DRIFT_LIMIT) this.enter(State.DRIFTING);
      else this.leaveHold(State.POINTING);
      return;
    }
    const verdict = this.verdict();
    if (verdict === 'trial swipe') this.beginTrial();
    else if (verdict !== 'wait') {
      this.leaveHold(
        verdict === 'scroll'
          ? State.SCROLL_READY
          : verdict === 'swipe'
            ? State.SWIPE_READY
            : State.PINCH_READY,
      );
    }
  }

  private recogniseInPause(): void {
    const { time } = this.parts.touches;
    if (this.fingers === 1) return this.pointerMoved() ? this.endDrag(time, State.POINTING) : undefined;
    const verdict = this.verdict();
    if (verdict === 'scroll') this.endDrag(time, State.SCROLL_READY);
    else if (verdict === 'swipe' || verdict === 'pinch') this.enter(State.DRAG);
  }

  private verdict(): Exclude<Verdict, 'resting thumb'> {
    const verdict = this.tracking.recognise(this.fingers, this.dragFingers);
    if (verdict !== 'resting thumb') return verdict;
    this.parts.thumb.suppress(this.tracking.lower);
    this.cancel(this.parts.touches.time);
    return 'wait';
  }

  private held(time: number): void {
    const { tracking } = this;
    if (this.tap.mayBeDragging) return;
    if (this.state === State.UNDECIDED) this.beginHold(time, State.HOLDING);
    else if (
      this.state === State.POINTING &&
      this.fingers === 1 &&
      tracking.travel(tracking.a) < DRIFT_LIMIT
    ) {
      this.beginHold(time, State.DRIFTING);
    }
  }

  private beginHold(time: number, state: State): void {
    this.events.begin('hold', time, this.fingers);
    this.enter(state);
  }

  private leaveHold(next: State): void {
    this.holdTimer.cancel();
    this.events.end(this.parts.touches.time, this.fingers, true);
    this.enter(next);
  }

  private pointerMoved(): boolean {
    return (this.parts.touches.marks & Mark.MOTION) !== 0 && this.tracking.measure(this.clicks.clickpadDown);
  }

  private point(): void {
    if (!this.pointerMoved()) return;
    this.parts.output.orient(this.tracking.movement);
    this.parts.output.move(this.tracking.movement);
  }

  private scrollStep(): void {
    const { tracking } = this;
    if (this.parts.context.settings.scrollMethod !== 'two-finger') return;
    if (
      tracking.correctable &&
      tracking.travel(tracking.a) >= NEAR &&
      tracking.travel(tracking.b) >= NEAR &&
      !tracking.moveAlike()
    ) {
      this.cancel(this.parts.touches.time);
      this.enter(State.PINCH_READY);
    } else if (
      tracking.measure(false) &&
      this.scroll.step(tracking.movement, this.state === State.SCROLLING) &&
      this.state === State.SCROLL_READY
    ) {
      this.scroll.resetLock();
      this.enter(State.SCROLLING);
    }
  }

  private swipe(): void {
    if (!this.tracking.measure(false)) return;
    this.events.update(this.tracking.movement, this.fingers);
    if (this.state !== State.SWIPE_READY) return;
    this.events.begin('swipe', this.parts.touches.time, this.fingers);
    this.enter(State.SWIPING);
  }

  private pinchStep(): void {
    if (!this.pinch.update()) return;
    this.events.update(this.pinch.shift, this.fingers);
    if (this.state !== State.PINCH_READY) return;
    this.events.begin('pinch', this.parts.touches.time, this.fingers);
    this.enter(State.PINCHING);
  }

  private beginTrial(): void {
    this.leaveHold(State.TRIAL_SWIPE);
    this.events.begin('swipe', this.parts.touches.time, this.fingers);
    this.trialTimer.set(this.tracking.startTime + FAST_SWIPE.time);
  }

  private trialEnded(time: number): void {
    const { tracking } = this;
    if (this.state !== State.TRIAL_SWIPE) return;
    const fast = (tracking.travel(tracking.a) + tracking.travel(tracking.b)) / 2 >= FAST_SWIPE.distance;
    if (!fast) this.events.end(time, this.fingers, true);
    this.enter(fast ? State.SWIPING : State.DRAG_READY);
  }

  /** After a pause, the release carries the time when the fingers lifted. */
  private endDrag(time: number, next: State): void {
    this.parts.output.buttons.set(
      this.state === State.DRAG_PAUSED ? this.dragLiftTime : time,
      Btn.LEFT,
      false,
    );
    this.enter(next);
  }
}
