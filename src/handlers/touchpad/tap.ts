import { GridPoint } from '../../core/geometry.js';
import { MS, NEVER, type Timer } from '../../core/timers.js';
import { buttonForFingers, type ButtonMap } from './clickfinger.js';
import type { Parts } from './parts.js';
import { Do, DRAGGING, HOLDING_BACK, TAP_TABLE, type TapInput, type TapState } from './tap-table.js';
import { Palm, Phase, Thumb, type Touch } from './touch.js';

const MOVE_LIMIT_MM = 1.3;
/** More fingers take longer to come back for a drag. */
const DRAG_TIME_PER_FINGER = 20 * MS;

/** What a touch is to tapping. One that is written off as a palm or a thumb stays so until it lifts. */
const enum Standing {
  COUNTED,
  PALM,
  THUMB,
}

function standingOnLanding({ palm, thumb }: Touch): Standing {
  if (palm !== Palm.NONE) return Standing.PALM;
  return thumb === Thumb.NONE || thumb === Thumb.CONFINED ? Standing.COUNTED : Standing.THUMB;
}

/** What tapping tells the gestures. */
export interface TapListener {
  cancel(time: number): void;
  fingersRested(time: number): void;
}

/** Tapping, tap-and-drag and the drag locks. The transitions are in tap-table.ts. */
export class Tap {
  /** Whether a tap is still possible, so that the fingers must not move anything. */
  holdsBack = false;
  dragging = false;
  listener: TapListener | null = null;
  #state: TapState = 'idle';
  /** Whether movement has no effect in this state, so that it need not be measured. */
  #ignoresMovement = true;
  /** Whether tapping is switched on, and not paused by typing or the pointing stick. */
  #working = false;
  #paused = false;
  /** The number of touches whose standing is COUNTED. */
  #counted = 0;
  #map: ButtonMap = 'lrm';
  /** The button that a tap holds down, or 0. */
  #held = 0;
  #landingTime = NEVER;
  #liftTime = NEVER;
  readonly #fingers: { standing: Standing; readonly landing: GridPoint }[];
  readonly #timer: Timer;
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#fingers = parts.touches.all.map(() => ({ standing: Standing.PALM, landing: new GridPoint() }));
    this.#timer = parts.context.createTimer((time) => this.#handle('timeout', time));
    this.applySettings(parts.context.now);
  }

  get idle(): boolean {
    return this.#state === 'idle';
  }

  /** Whether a finger that rests now is part of a drag, not a hold. */
  get mayBeDragging(): boolean {
    return this.dragging || this.#state === 'retouched';
  }

  /** Whether the fingers that are down can no longer make a tap. */
  get ruledOut(): boolean {
    return this.#state === 'spoiled' || this.#state.startsWith('resting');
  }

  /** @param caught Whether a touch has landed in this frame on a scroll that was coasting. */
  process(caught: boolean): void {
    const { touches, context } = this.#parts;
    if (!this.#working) return;
    // The fast path: the same fingers move on, in a state in which neither that nor a thumb matters.
    if (touches.steadiness.steady && this.#ignoresMovement) return;
    if (touches.hasPress && context.traits.touchpad!.clickpad) this.#handle('click', touches.time);
    for (let index = 0; index < touches.inUse; index++) {
      const touch = touches.all[index];
      if (touch.updated && touch.present) this.#examine(touch);
    }
    if (caught) this.#handle('catch', touches.time);
  }

  applySettings(time: number): void {
    if (this.idle) this.#map = this.#parts.context.settings.tapButtonMap;
    this.#switchOnOrOff(time);
  }

  pause(paused: boolean, time: number): void {
    this.#paused = paused;
    this.#switchOnOrOff(time);
  }

  /** Releases the button. Fingers that are down no longer count. */
  reset(time: number): void {
    if (this.#held !== 0) this.#release(time);
    for (const finger of this.#fingers) finger.standing = Standing.PALM;
    this.#counted = 0;
    this.#enter('idle');
  }

  #switchOnOrOff(time: number): void {
    const wanted = this.#parts.context.settings.tap && !this.#paused;
    if (wanted === this.#working) return;
    this.#working = wanted;
    this.reset(time);
  }

  /** Turns what has happened to a touch into at most one input for the table. */
  #examine(touch: Touch): void {
    const { time } = this.#parts.touches;
    const finger = this.#fingers[touch.index];
    const ended = touch.phase === Phase.ENDED;
    if (touch.phase === Phase.BEGINNING) {
      this.#land(touch);
    } else if (finger.standing !== Standing.COUNTED) {
      if (finger.standing === Standing.PALM && ended) this.#handle('palm gone', time);
    } else if (touch.palm !== Palm.NONE) {
      finger.standing = Standing.PALM;
      this.#handle('palm', time);
      this.#counted--;
    } else if (ended) {
      this.#counted--;
      this.#handle('up', time);
    } else if (touch.thumb !== Thumb.NONE) {
      this.#handle('thumb', time, touch);
    } else if (!this.#ignoresMovement && this.#hasMoved(touch)) {
      this.#handle('moved', time);
    }
  }

  #land(touch: Touch): void {
    const finger = this.#fingers[touch.index];
    finger.standing = standingOnLanding(touch);
    if (finger.standing !== Standing.COUNTED) return;
    finger.landing.x = touch.x;
    finger.landing.y = touch.y;
    this.#counted++;
    this.#handle('down', this.#parts.touches.time);
  }

  #hasMoved(touch: Touch): boolean {
    const { landing } = this.#fingers[touch.index];
    return this.#parts.surface.distance(touch, landing) > MOVE_LIMIT_MM && this.#positionsHold();
  }

  /** Some pads move their touches about when the number of fingers changes. */
  #positionsHold(): boolean {
    const { downCount, previousDownCount, realSlots } = this.#parts.touches;
    const { quirks, touchpad } = this.#parts.context.traits;
    const outnumbersSlots = Math.max(downCount, previousDownCount) > Math.max(2, realSlots);
    if (quirks.ModelSynapticsSerialTouchpad && outnumbersSlots) return false;
    return !touchpad!.semiMt || downCount === previousDownCount;
  }

  #handle(input: TapInput, time: number, touch?: Touch): void {
    const row = TAP_TABLE[this.#state][input];
    if (!row) return;
    const [steps, target, fingers = 0] = row;
    if (steps & Do.ONLY_IF_EMPTY && this.#counted > 0) return;
    const { settings, log } = this.#parts.context;
    const cannotDrag = (steps & Do.COMPLETE) !== 0 && !settings.tapDrag;
    const cannotLock = (steps & Do.LOCK) !== 0 && settings.tapDragLock === 'off';

    if (steps & Do.RELEASE) this.#release(this.#liftTime);
    if (steps & Do.RELEASE_NOW || cannotLock) this.#release(time);
    if (steps & Do.NOTE_LIFT) this.#liftTime = time;
    if (steps & (Do.PRESS | Do.CLICK | Do.COMPLETE)) this.#press(fingers);
    if (steps & Do.CLICK || cannotDrag) this.#release(this.#liftTime);
    if (steps & Do.NOTE_LANDING) this.#landingTime = time;
    this.#setTimer(steps, time, fingers);
    if (steps & Do.WRITE_OFF_THUMB) {
      this.#fingers[touch!.index].standing = Standing.THUMB;
      this.#counted--;
    }

    const next = cannotDrag || cannotLock ? 'idle' : target;
    if (log.debugging) log.debug(`tap: ${this.#state} → ${input} → ${next}`);
    this.#enter(next);
    if (steps & Do.SIGNAL_REST) this.listener?.fingersRested(time);
  }

  #setTimer(steps: number, time: number, fingers: number): void {
    const { tapTimeout, tapDragTimeout, tapDragLock, tapDragLockTimeout } = this.#parts.context.settings;
    if (steps & Do.TAP_TIMER) this.#timer.set(time + tapTimeout * MS);
    if (steps & Do.DRAG_TIMER) {
      this.#timer.set(time + tapDragTimeout * MS + (fingers - 1) * DRAG_TIME_PER_FINGER);
    }
    if (steps & Do.STOP_TIMER) this.#timer.cancel();
    if (steps & Do.LOCK && tapDragLock === 'timeout') this.#timer.set(time + tapDragLockTimeout * MS);
  }

  #enter(state: TapState): void {
    this.#state = state;
    this.holdsBack = HOLDING_BACK.has(state);
    this.dragging = DRAGGING.has(state);
    this.#ignoresMovement = TAP_TABLE[state].moved === undefined;
    if (state === 'idle' || state === 'spoiled') this.#timer.cancel();
  }

  #press(fingers: number): void {
    this.listener?.cancel(this.#landingTime);
    this.#held = buttonForFingers(this.#map, fingers);
    this.#parts.output.buttons.set(this.#landingTime, this.#held, true);
  }

  #release(time: number): void {
    this.listener?.cancel(time);
    this.#parts.output.buttons.set(time, this.#held, false);
    this.#held = 0;
  }
}
