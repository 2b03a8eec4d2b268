import { GridPoint } from '../../core/geometry.js';
import { MS, NEVER, type Timer } from '../../core/timers.js';
import { buttonForFingers, type ButtonMap } from './clickfinger.js';
import type { SharedState } from './shared-state.js';
import {
  Action,
  DRAGGING,
  SUPPRESSING_MOTION,
  TAP_TABLE,
  type TapInput,
  type TapState,
} from './tap-table.js';
import { Palm, Phase, Thumb, type Touch } from './touch.js';

/** A finger that moves further than this from where it landed does not tap. */
const MOVE_LIMIT_MM = 1.3;
/** Each finger after the first extends the tap-and-drag timeout by this much. */
const DRAG_TIME_PER_FINGER = 20 * MS;
/**
 * A drag that ends this close to an edge, in mm, has probably run out of room. It gets a drag lock of this
 * duration even if drag lock is off.
 */
const EDGE_LOCK = { width: 5, timeout: 300 * MS };

/** Why fingers have not tapped, as a clause for a message. */
export const TAP_FAILURE_REASONS = {
  'tapping-off': 'tapping is off (option tap)',
  'too-long': 'a finger stayed down for longer than the option tapTimeout allows',
  'moved-too-far': `a finger moved more than ${MOVE_LIMIT_MM} mm`,
  'extra-finger': 'another finger landed',
  'kinetic-stop': 'it stopped a kinetic scroll (option kineticScroll)',
} as const;

export type TapFailure = keyof typeof TAP_FAILURE_REASONS;

/** What an input means if it leads to a state in which the fingers cannot tap. */
const FAILURES: Partial<Record<TapInput, TapFailure>> = {
  timeout: 'too-long',
  moved: 'moved-too-far',
  down: 'extra-finger',
  'kinetic stop': 'kinetic-stop',
};

/**
 * How tapping treats a touch. A touch that is excluded as a palm or a thumb stays excluded until it lifts.
 */
const enum Role {
  COUNTED,
  PALM,
  THUMB,
}

function roleOnLanding({ palm, thumb }: Touch): Role {
  if (palm !== Palm.NONE) return Role.PALM;
  return thumb === Thumb.NONE || thumb === Thumb.JAILED ? Role.COUNTED : Role.THUMB;
}

/** The calls that tapping makes to the gesture state machine. */
export interface TapListener {
  cancel(time: number): void;
  onTapTimeout(time: number): void;
}

/**
 * libinput's tap-to-click, tap-and-drag and drag lock. This class turns touches into inputs for the tap state
 * machine, and runs the actions of its transitions. The states and transitions are in tap-table.ts.
 */
export class Tap {
  /** Whether a tap is still possible, so that finger motion must be suppressed. */
  suppressesMotion = false;
  dragging = false;
  listener: TapListener | null = null;
  #state: TapState = 'idle';
  /** Whether movement has no effect in this state, so that it need not be measured. */
  #ignoresMovement = true;
  /** Whether tapping is switched on, and not paused by DWT or DWTP. */
  #active = false;
  #paused = false;
  /** The number of touches whose role is COUNTED. */
  #counted = 0;
  #map: ButtonMap = 'lrm';
  /** The button that a tap holds down, or 0. */
  #held = 0;
  #landingTime = NEVER;
  #liftTime = NEVER;
  #failure: TapFailure | null = null;
  #tapCount = 0;
  readonly #fingers: { role: Role; readonly landing: GridPoint }[];
  readonly #timer: Timer;
  readonly #shared: SharedState;

  constructor(shared: SharedState) {
    this.#shared = shared;
    this.#fingers = shared.touches.all.map(() => ({ role: Role.PALM, landing: new GridPoint() }));
    this.#timer = shared.context.createTimer((time) => this.#handle('timeout', time));
    this.applySettings(shared.context.now);
  }

  get idle(): boolean {
    return this.#state === 'idle';
  }

  /** Whether a finger that rests now is part of a drag, not a hold. */
  get mayBeDragging(): boolean {
    return this.dragging || this.#state === 'dragging or double tap';
  }

  /** Whether the fingers that are down can no longer make a tap. */
  get cannotTap(): boolean {
    return this.#state === 'dead' || this.#state.startsWith('resting');
  }

  /** The number of taps so far. */
  get tapCount(): number {
    return this.#tapCount;
  }

  /** Why the latest fingers have not tapped, or null if they have or still may. */
  get failure(): TapFailure | null {
    return this.#shared.context.settings.tap ? this.#failure : 'tapping-off';
  }

  /** @param stoppedKineticScroll Whether a touch that landed in this frame has stopped a kinetic scroll. */
  process(stoppedKineticScroll: boolean): void {
    const { touches, context } = this.#shared;
    if (!this.#active) return;
    // The fast path: the same fingers keep moving, in a state that ignores both movement and thumbs.
    if (touches.fastPath.active && this.#ignoresMovement) return;
    if (touches.hasPress && context.traits.touchpad!.clickpad) this.#handle('click', touches.time);
    for (let index = 0; index < touches.inUse; index++) {
      const touch = touches.all[index];
      if (touch.updated && touch.present) this.#handleTouch(touch);
    }
    if (stoppedKineticScroll) this.#handle('kinetic stop', touches.time);
  }

  applySettings(time: number): void {
    if (this.idle) this.#map = this.#shared.context.settings.tapButtonMap;
    this.#updateActive(time);
  }

  pause(paused: boolean, time: number): void {
    this.#paused = paused;
    this.#updateActive(time);
  }

  /** The fingers that are down cannot tap, as after a click. */
  cancel(time: number): void {
    if (this.#counted > 0) this.#handle('click', time);
  }

  /** Releases the button and returns to `idle`. Fingers that are already down cannot tap. */
  reset(time: number): void {
    if (this.#held !== 0) this.#release(time);
    for (const finger of this.#fingers) finger.role = Role.PALM;
    this.#counted = 0;
    this.#failure = null;
    this.#enter('idle');
  }

  #updateActive(time: number): void {
    const wanted = this.#shared.context.settings.tap && !this.#paused;
    if (wanted === this.#active) return;
    this.#active = wanted;
    this.reset(time);
  }

  /** Turns a touch's change in this frame into at most one input for the state machine. */
  #handleTouch(touch: Touch): void {
    const { time } = this.#shared.touches;
    const finger = this.#fingers[touch.index];
    const ended = touch.phase === Phase.ENDED;
    if (touch.phase === Phase.BEGINNING) {
      this.#onTouchBegin(touch);
    } else if (finger.role !== Role.COUNTED) {
      if (finger.role === Role.PALM && ended) this.#handle('palm up', time);
    } else if (touch.palm !== Palm.NONE) {
      finger.role = Role.PALM;
      this.#handle('palm', time);
      this.#counted--;
    } else if (ended) {
      this.#counted--;
      this.#handle('up', time, touch);
    } else if (touch.thumb !== Thumb.NONE) {
      this.#handle('thumb', time, touch);
    } else if (!this.#ignoresMovement && this.#hasMoved(touch)) {
      this.#handle('moved', time);
    }
  }

  #onTouchBegin(touch: Touch): void {
    const finger = this.#fingers[touch.index];
    finger.role = roleOnLanding(touch);
    if (finger.role !== Role.COUNTED) return;
    finger.landing.x = touch.x;
    finger.landing.y = touch.y;
    this.#counted++;
    this.#handle('down', this.#shared.touches.time);
  }

  #hasMoved(touch: Touch): boolean {
    const { landing } = this.#fingers[touch.index];
    return this.#shared.surface.distance(touch, landing) > MOVE_LIMIT_MM && this.#positionsAreReliable();
  }

  /**
   * Returns false in frames in which semi-mt and serial Synaptics touchpads shift the positions of touches.
   */
  #positionsAreReliable(): boolean {
    const { downCount, previousDownCount, realSlots } = this.#shared.touches;
    const { quirks, touchpad } = this.#shared.context.traits;
    const outnumbersSlots = Math.max(downCount, previousDownCount) > Math.max(2, realSlots);
    if (quirks.ModelSynapticsSerialTouchpad && outnumbersSlots) return false;
    return !touchpad!.semiMt || downCount === previousDownCount;
  }

  #handle(input: TapInput, time: number, touch?: Touch): void {
    const transition = TAP_TABLE[this.#state][input];
    if (!transition) return;
    const [actions, target, fingers = 0] = transition;
    if (actions & Action.ONLY_IF_EMPTY && this.#counted > 0) return;
    const { settings, log } = this.#shared.context;
    const cannotDrag = (actions & Action.COMPLETE) !== 0 && !settings.tapDrag;
    const cannotLock =
      (actions & Action.LOCK) !== 0 && settings.tapDragLock === 'off' && !this.#locksAtEdge(touch!);

    if (actions & Action.RELEASE) this.#release(this.#liftTime);
    if (actions & Action.RELEASE_NOW || cannotLock) this.#release(time);
    if (actions & Action.SAVE_LIFT_TIME) this.#liftTime = time;
    if (actions & (Action.PRESS | Action.CLICK | Action.COMPLETE)) this.#press(fingers);
    if (actions & Action.CLICK || cannotDrag) this.#release(this.#liftTime);
    if (actions & Action.SAVE_LANDING_TIME) this.#landingTime = time;
    this.#setTimer(actions, time, fingers);
    if (actions & Action.EXCLUDE_THUMB) {
      this.#fingers[touch!.index].role = Role.THUMB;
      this.#counted--;
    }

    const next = cannotDrag || cannotLock ? 'idle' : target;
    if (log.debugging) log.debug(`tap: ${this.#state} → ${input} → ${next}`);
    const couldTap = !this.cannotTap;
    this.#enter(next);
    if (couldTap && this.cannotTap) this.#failure = FAILURES[input] ?? null;
    else if (input === 'down' && !this.cannotTap) this.#failure = null;
    if (actions & Action.NOTIFY_TIMEOUT) this.listener?.onTapTimeout(time);
  }

  #locksAtEdge(touch: Touch): boolean {
    const { surface, context } = this.#shared;
    const atEdge = surface.isNearEdge(touch, EDGE_LOCK.width);
    if (atEdge) {
      context.log.debug('the drag continues for a moment, because the finger has lifted at an edge');
    }
    return atEdge;
  }

  #setTimer(actions: number, time: number, fingers: number): void {
    const { tapTimeout, tapDragTimeout, tapDragLock, tapDragLockTimeout } = this.#shared.context.settings;
    if (actions & Action.TAP_TIMER) this.#timer.set(time + tapTimeout * MS);
    if (actions & Action.DRAG_TIMER) {
      this.#timer.set(time + tapDragTimeout * MS + (fingers - 1) * DRAG_TIME_PER_FINGER);
    }
    if (actions & Action.STOP_TIMER) this.#timer.cancel();
    if (actions & Action.LOCK && tapDragLock !== 'sticky') {
      this.#timer.set(time + (tapDragLock === 'timeout' ? tapDragLockTimeout * MS : EDGE_LOCK.timeout));
    }
  }

  #enter(state: TapState): void {
    this.#state = state;
    this.suppressesMotion = SUPPRESSING_MOTION.has(state);
    this.dragging = DRAGGING.has(state);
    this.#ignoresMovement = TAP_TABLE[state].moved === undefined;
    if (state === 'idle' || state === 'dead') this.#timer.cancel();
  }

  #press(fingers: number): void {
    this.listener?.cancel(this.#landingTime);
    this.#held = buttonForFingers(this.#map, fingers);
    this.#tapCount++;
    this.#shared.output.buttons.set(this.#landingTime, this.#held, true);
  }

  #release(time: number): void {
    this.listener?.cancel(time);
    this.#shared.output.buttons.set(time, this.#held, false);
    this.#held = 0;
  }
}
