import { GridPoint } from '../../core/geometry.js';
import { FourFingerTap } from '../output/four-finger-tap.js';
import type { Clicks } from './clicks.js';
import { FAKE_FINGER_OVERFLOW } from './fake-fingers.js';
import type { Gestures } from './gestures.js';
import type { SharedState } from './shared-state.js';
import type { Tap } from './tap.js';
import { Palm, Phase } from './touch.js';

/** Four fingers land less steadily than one. This is still less than they need to start a swipe. */
const MOVE_LIMIT_MM = 2;

interface Stages {
  readonly clicks: Clicks;
  readonly gestures: Gestures;
  readonly tap: Tap;
}

/**
 * Detects the source `TAP_4` of `remap` on a touchpad, whether or not the option `tap` is on. libinput has no
 * equivalent.
 */
export class RemappedTap {
  /** Whether `remap` lists the tap. If not, `process` need not be called. */
  enabled = false;
  #fingers = 0;
  readonly #tap: FourFingerTap;
  readonly #landings: GridPoint[];
  readonly #shared: SharedState;
  readonly #stages: Stages;

  constructor(shared: SharedState, stages: Stages) {
    this.#shared = shared;
    this.#stages = stages;
    this.#landings = shared.touches.all.map(() => new GridPoint());
    this.#tap = new FourFingerTap(shared.context, (time) => stages.gestures.onFourFingerTapOver(time, true));
  }

  applySettings(): void {
    const { remap, now } = this.#shared.context;
    const enabled = remap.lists('TAP_4');
    if (enabled === this.enabled) return;
    this.enabled = enabled;
    // Fingers that are already down cannot tap.
    this.#countFingers();
    this.#tap.count(now, this.#fingers);
    this.cancel(now);
  }

  /**
   * Returns true if four fingers have landed and may still tap, so that their motion must be suppressed.
   *
   * @param paused Whether typing or the trackpoint has paused the touchpad.
   */
  process(paused: boolean): boolean {
    const { touches, context } = this.#shared;
    const { clicks, gestures, tap } = this.#stages;
    const { time } = touches;
    const wasPending = this.#tap.pending;
    const previousFingers = this.#fingers;
    const explained = this.#countFingers();
    const inOtherUse = paused || clicks.anyDown || tap.dragging || gestures.holdsButton;
    // On many touchpads, a fifth finger never becomes a touch.
    const fails = inOtherUse || !explained || touches.fakeFingers.fingerCount === FAKE_FINGER_OVERFLOW;
    // `count` can both complete a tap and start one, so a failure is applied before it and after it.
    if (fails) this.#tap.cancel();
    if (this.#tap.count(time, this.#fingers)) context.remap.fire(time, 'TAP_4');
    if (fails || (this.#tap.possible && this.#hasMoved(previousFingers))) this.#tap.cancel();
    const { pending } = this.#tap;
    if (pending && !wasPending) {
      context.seatHooks.beforeGesture(time);
      tap.cancel(time);
      gestures.onFourFingerTapPending(time);
    } else if (wasPending && !pending) {
      gestures.onFourFingerTapOver(time, false);
    }
    return pending;
  }

  cancel(time: number): void {
    this.#tap.cancel();
    this.#stages.gestures.onFourFingerTapOver(time, false);
  }

  /** Counts the touches that are not palms. Returns false if no landing or lift explains a change. */
  #countFingers(): boolean {
    const { touches } = this.#shared;
    const before = this.#fingers;
    let landed = false;
    let lifted = false;
    this.#fingers = 0;
    for (let index = 0; index < touches.inUse; index++) {
      const { phase, down, palm } = touches.all[index];
      if (down && palm === Palm.NONE) this.#fingers++;
      landed ||= phase === Phase.BEGINNING;
      lifted ||= phase === Phase.ENDED;
    }
    return this.#fingers === before || (this.#fingers > before ? landed : lifted);
  }

  #hasMoved(previousFingers: number): boolean {
    const { touches, surface } = this.#shared;
    // With more fingers than slots, a slot can jump to another finger when their number changes.
    const mayJump =
      this.#fingers !== previousFingers && Math.max(this.#fingers, previousFingers) > touches.realSlots;
    for (let index = 0; index < Math.min(touches.inUse, touches.realSlots); index++) {
      const touch = touches.all[index];
      const landing = this.#landings[index];
      if (!touch.down) continue;
      if (mayJump || touch.phase === Phase.BEGINNING || touch.palm !== Palm.NONE) {
        landing.x = touch.x;
        landing.y = touch.y;
      } else if (surface.distance(touch, landing) > MOVE_LIMIT_MM) {
        return true;
      }
    }
    return false;
  }
}
