import { MS } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import { Ev, Key } from '../../evdev/codes.js';
import { Frame } from '../../evdev/frame.js';
import type { HandlerContext } from '../handler.js';

export const WAKING_REASON = 'the seat was idle, so it only wakes the screen (option wakeTouchAfter)';

/**
 * Implements `wakeTouchAfter`: the first touch on an idle seat sends KEY_WAKEUP instead of touch events. Its
 * fingers never get a seat slot, so no event hook sees them. libinput has no equivalent.
 */
export class WakingTouch implements EventHook {
  /** Whether a finger of a waking touch is down. A change of the option does not end that. */
  inProgress = false;
  /** The slots of those fingers. */
  readonly #slots = new Set<number>();
  #isOn = false;
  readonly #addedTime: number;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    this.#addedTime = context.now;
  }

  applySettings(): void {
    const { settings, seat, seatHooks, device } = this.#context;
    const isOn = settings.wakeTouchAfter > 0;
    if (isOn === this.#isOn) return;
    this.#isOn = isOn;
    if (!isOn) return seatHooks.remove(this);
    seat.activity.catchUp(this.#addedTime);
    seatHooks.add(this, device);
  }

  /**
   * The seat must be idle no later than the host thinks it is. So input that gives no event does not count,
   * nor do the events that a host may disregard.
   */
  after(event: TimedEvent): void {
    if (event.type === 'switch-toggle' || (event.type === 'pointer-scroll' && event.kinetic)) return;
    this.#context.seat.activity.record(event.time);
  }

  /** Call this for each finger that lands. Returns true if it must send no events. */
  takes(time: number, slot: number): boolean {
    if (!this.inProgress) {
      if (!this.#isOn || !this.#isSeatIdle(time)) return false;
      this.inProgress = true;
      this.#wake(time);
    }
    this.#slots.add(slot);
    this.#context.log.debug(`touch ${slot} is ignored: ${WAKING_REASON}`);
    return true;
  }

  /** Forgets the fingers that have lifted. The waking touch ends with the last of them. */
  update(time: number, isDown: (slot: number) => boolean): void {
    if (!this.inProgress) return;
    for (const slot of this.#slots) if (!isDown(slot)) this.#slots.delete(slot);
    this.inProgress = this.#slots.size > 0;
    this.#context.seat.activity.record(time);
  }

  #isSeatIdle(time: number): boolean {
    const { settings, seat, device } = this.#context;
    return time - seat.activity.lastTime >= settings.wakeTouchAfter * MS && !seat.isAnythingHeld(device);
  }

  #wake(time: number): void {
    const frame = new Frame().reset(time).push(Ev.KEY, Key.WAKEUP, 1).push(Ev.KEY, Key.WAKEUP, 0);
    this.#context.companions.send(frame);
  }
}
