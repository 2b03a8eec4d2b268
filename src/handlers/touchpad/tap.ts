import { MS, NEVER, type Timer } from '../../core/timers.js';
import { buttonForFingers, type ButtonMap } from './clickfinger.js';
import type { Parts } from './parts.js';
import { Do, DRAGGING, HOLDING_BACK, TAP_TABLE, type TapInput, type TapState } from './tap-table.js';
import { Palm, Phase, type Touch } from './touch.js';
import { Mark } from './touches.js';

const MOVE_LIMIT_MM = 1.3;
/** More fingers take longer to come back for a drag. */
const DRAG_TIME_PER_FINGER = 20 * MS;

const enum Standing {
  COUNTED,
  PALM,
  THUMB,
}

/** What tapping tells the gestures. */
export interface TapListener {
  cancel(time: number): void;
  fingersRested(time: number): void;
}

/** Tapping, tap-and-drag and the drag locks. The transitions are in tap-table.ts. */
export class Tap {
  holdsBack = false;
  dragging = false;
  listener: TapListener | null = null;
  private state: TapState = 'idle';
  /** Movement has no effect in this state, so it need not be measured. */
  private ignoresMovement = true;
  private working = false;
  private paused = false;
  private counted = 0;
  private map: ButtonMap = 'lrm';
  private held = 0;
  private landingTime = NEVER;
  private liftTime = NEVER;
  private readonly fingers: { standing: Standing; x: number; y: number }[];
  private readonly timer: Timer;

  constructor(private readonly parts: Parts) {
    this.fingers = parts.touches.all.map(() => ({ standing: Standing.PALM, x: 0, y: 0 }));
    this.timer = parts.context.createTimer((time) => this.handle('timeout', time));
    this.applySettings(parts.context.now);
  }

  get idle(): boolean {
    return this.state === 'idle';
  }

  /** A finger that rests now is part of a drag, not a hold. */
  get mayBeDragging(): boolean {
    return this.dragging || this.state === 'retouched';
  }

  /** The fingers that are down can no longer make a tap. */
  get ruledOut(): boolean {
    return this.state === 'spoiled' || this.state.startsWith('resting');
  }

  process(): void {
    const { touches, context, thumb } = this.parts;
    if (!this.working || (this.ignoresMovement && !touches.turbulent && !thumb.found)) return;
    if (touches.marks & Mark.PRESS && context.traits.touchpad!.clickpad) this.handle('click', touches.time);
    for (let index = 0; index < touches.inUse; index++) {
      const touch = touches.all[index];
      if (touch.updated && touch.present) this.examine(touch);
    }
  }

  applySettings(time: number): void {
    const { settings } = this.parts.context;
    if (this.state === 'idle') this.map = settings.tapButtonMap;
    if (this.working === (settings.tap && !this.paused)) return;
    this.working = !this.working;
    this.reset(time);
  }

  pause(paused: boolean, time: number): void {
    const { map } = this;
    this.paused = paused;
    this.applySettings(time);
    this.map = map;
  }

  /** Releases the button. Fingers that are down no longer count. */
  reset(time: number): void {
    if (this.held !== 0) this.release(time);
    for (const finger of this.fingers) finger.standing = Standing.PALM;
    this.counted = 0;
    this.enter('idle');
  }

  private examine(touch: Touch): void {
    const { touches, thumb } = this.parts;
    const finger = this.fingers[touch.index];
    if (touch.phase === Phase.BEGINNING) {
      finger.standing =
        touch.palm !== Palm.NONE
          ? Standing.PALM
          : thumb.barsFromTapping(touch)
            ? Standing.THUMB
            : Standing.COUNTED;
      if (finger.standing !== Standing.COUNTED) return;
      finger.x = touch.x;
      finger.y = touch.y;
      this.counted++;
      this.handle('down', touches.time);
    } else if (finger.standing !== Standing.COUNTED) {
      if (finger.standing === Standing.PALM && touch.phase === Phase.ENDED) {
        this.handle('palm gone', touches.time);
      }
    } else if (touch.palm !== Palm.NONE) {
      finger.standing = Standing.PALM;
      this.handle('palm', touches.time);
      this.counted--;
    } else if (touch.phase === Phase.ENDED) {
      this.counted--;
      this.handle('up', touches.time);
    } else if (thumb.ignores(touch)) {
      this.handle('thumb', touches.time, touch);
    } else if (
      !this.ignoresMovement &&
      this.parts.surface.mm(touch.x - finger.x, touch.y - finger.y) > MOVE_LIMIT_MM &&
      this.positionsHold()
    ) {
      this.handle('moved', touches.time);
    }
  }

  /** Some pads move their touches about when the number of fingers changes. */
  private positionsHold(): boolean {
    const { downCount, previousDownCount, realSlots } = this.parts.touches;
    const { quirks, touchpad } = this.parts.context.traits;
    if (
      quirks.ModelSynapticsSerialTouchpad &&
      Math.max(downCount, previousDownCount) > Math.max(2, realSlots)
    ) {
      return false;
    }
    return !touchpad!.semiMt || downCount === previousDownCount;
  }

  private handle(input: TapInput, time: number, touch?: Touch): void {
    const row = TAP_TABLE[this.state][input];
    if (!row || (row[0] & Do.ONLY_IF_EMPTY && this.counted > 0)) return;
    const { settings, log } = this.parts.context;
    const [steps, , fingers = 0] = row;
    let next = row[1];
    if (steps & Do.RELEASE) this.release(this.liftTime);
    if (steps & Do.RELEASE_NOW) this.release(time);
    if (steps & Do.NOTE_LIFT) this.liftTime = time;
    if (steps & (Do.PRESS | Do.CLICK | Do.COMPLETE)) this.press(fingers);
    if (steps & Do.COMPLETE && !settings.tapDrag) next = 'idle';
    if (steps & Do.CLICK || (steps & Do.COMPLETE && !settings.tapDrag)) this.release(this.liftTime);
    if (steps & Do.NOTE_LANDING) this.landingTime = time;
    if (steps & Do.TAP_TIMER) this.timer.set(time + settings.tapTimeout * MS);
    if (steps & Do.DRAG_TIMER) {
      this.timer.set(time + settings.tapDragTimeout * MS + (fingers - 1) * DRAG_TIME_PER_FINGER);
    }
    if (steps & Do.STOP_TIMER) this.timer.cancel();
    if (steps & Do.WRITE_OFF_THUMB && touch) {
      this.fingers[touch.index].standing = Standing.THUMB;
      this.counted--;
    }
    if (steps & Do.LOCK && settings.tapDragLock === 'timeout') {
      this.timer.set(time + settings.tapDragLockTimeout * MS);
    }
    if (steps & Do.LOCK && settings.tapDragLock === 'off') {
      this.release(time);
      next = 'idle';
    }
    if (log.debugging) log.debug(`tap: ${this.state} → ${input} → ${next}`);
    this.enter(next);
    if (steps & Do.SIGNAL_REST) this.listener?.fingersRested(time);
  }

  private enter(state: TapState): void {
    this.state = state;
    this.holdsBack = HOLDING_BACK.has(state);
    this.dragging = DRAGGING.has(state);
    this.ignoresMovement = TAP_TABLE[state].moved === undefined;
    if (state === 'idle' || state === 'spoiled') this.timer.cancel();
  }

  private press(fingers: number): void {
    this.listener?.cancel(this.landingTime);
    this.held = buttonForFingers(this.map, fingers);
    this.parts.output.buttons.set(this.landingTime, this.held, true);
  }

  private release(time: number): void {
    this.listener?.cancel(time);
    this.parts.output.buttons.set(time, this.held, false);
    this.held = 0;
  }
}
