import { clamp, applyHysteresis, GridPoint, type Rectangle } from '../../core/geometry.js';
import { times } from '../../core/lists.js';
import { Abs, Ev, MtTool } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import { NO_TRACKING_ID, type HandlerContext } from '../handler.js';
import { PositionCheck } from '../position-check.js';
import type { Coordinates } from './coordinates.js';
import { TouchOutput, TouchPoint, type AbsoluteInput } from './touch-output.js';
import { WAKING_REASON, type WakingTouch } from './waking-touch.js';

/** The only multitouch axes that a touchscreen reads. */
export const TOUCH_AXES: readonly number[] = [
  Abs.MT_SLOT,
  Abs.MT_TRACKING_ID,
  Abs.MT_POSITION_X,
  Abs.MT_POSITION_Y,
  Abs.MT_TOOL_TYPE,
];

/** What the current frame means for the contact in a slot. */
const enum Phase {
  EMPTY,
  BEGINS,
  CONTINUES,
  ENDS,
}

class Slot extends TouchPoint {
  phase = Phase.EMPTY;
  /** The current frame has an event for this slot. */
  changed = false;
  /** The firmware reports the contact as a palm (MT_TOOL_PALM). */
  palm = false;
  /** The contact is a palm or was blocked by touch arbitration. It sends no events until it lifts. */
  ignored = false;
  /** The centre of the hysteresis, which is the contact's position with the jitter removed. */
  readonly centre = new GridPoint();

  /** Advances the phase for the next frame. */
  finishFrame(): void {
    if (this.phase === Phase.BEGINS) this.phase = Phase.CONTINUES;
    else if (this.phase === Phase.ENDS) this.phase = Phase.EMPTY;
    this.changed = false;
  }
}

const reasonToIgnore = ({ palm }: Slot): string =>
  palm ? 'the firmware reports it as a palm' : 'it is under the hand that holds the pen';

/**
 * Sends the touch events of a multitouch screen with slots (protocol B). If the axes have a fuzz, it applies
 * hysteresis to hide jitter. In libinput this is part of the fallback dispatch.
 */
export class Multitouch implements AbsoluteInput {
  readonly waking: WakingTouch;
  readonly #slots: Slot[];
  #current: Slot;
  readonly #output: TouchOutput;
  readonly #usesHysteresis: boolean;
  /** The hysteresis margins in device units: a contact that stays within them does not count as moving. */
  readonly #marginX: number;
  readonly #marginY: number;
  readonly #positions: PositionCheck;
  readonly #context: HandlerContext;
  readonly #coordinates: Coordinates;
  readonly #hasContact = (slot: number): boolean => this.#slots[slot].phase !== Phase.EMPTY;

  constructor(context: HandlerContext, coordinates: Coordinates) {
    this.#context = context;
    this.#positions = new PositionCheck(context);
    this.#coordinates = coordinates;
    this.#slots = times(context.traits.slots, (index) => new Slot(index));
    this.#current = this.#slots[0];
    this.#output = new TouchOutput(context, coordinates);
    this.waking = this.#output.waking;
    const { x, y } = coordinates.axes;
    this.#usesHysteresis = x.fuzz !== 0 || y.fuzz !== 0;
    this.#marginX = Math.trunc(x.fuzz / 2);
    this.#marginY = Math.trunc(y.fuzz / 2);
    this.resync();
  }

  process(frame: Frame, blocked: boolean, blockedArea: Rectangle | null): void {
    const highest = this.#read(frame);
    for (let index = 0; index <= highest; index++) {
      const slot = this.#slots[index];
      if (!slot.changed) continue;
      if (slot.phase === Phase.BEGINS) slot.ignored = blocked || this.#shouldIgnore(slot, blockedArea);
      // If an ignored contact replaces an active touch within one frame, that touch must still be ended.
      if (slot.ignored) this.#output.end('touch-cancel', frame.time, slot);
      else if (slot.phase !== Phase.EMPTY) this.#report(frame, slot);
      slot.finishFrame();
    }
    this.#output.closeFrame(frame.time);
    if (this.waking.inProgress) this.waking.update(frame.time, this.#hasContact);
  }

  cancel(time: number, area: Rectangle | null): void {
    this.#output.cancel(time, this.#slots, area);
    if (!area) this.#resyncWakingTouch();
  }

  resync(): void {
    const { state } = this.#context;
    for (const slot of this.#slots.slice(0, state.slotCount)) {
      slot.x = state.slotValue(slot.slot, Abs.MT_POSITION_X);
      slot.y = state.slotValue(slot.slot, Abs.MT_POSITION_Y);
      slot.palm = state.slotValue(slot.slot, Abs.MT_TOOL_TYPE) === MtTool.PALM;
    }
    if (state.slotCount > 0) this.#current = this.#slots[Math.min(state.currentSlot, this.#slots.length - 1)];
    this.#resyncWakingTouch();
  }

  activeTouchCount(): number {
    return this.#slots.filter(({ active }) => active).length;
  }

  ignoreReason(): string | null {
    if (this.waking.inProgress) return WAKING_REASON;
    const contacts = this.#slots.filter(({ phase }) => phase !== Phase.EMPTY);
    if (contacts.length === 0) return NO_TRACKING_ID;
    const ignored = contacts.find((slot) => slot.ignored);
    return ignored ? reasonToIgnore(ignored) : null;
  }

  /** The screen would stay dead if it waited for the lift of a finger that the kernel no longer has. */
  #resyncWakingTouch(): void {
    const { state, now } = this.#context;
    this.waking.update(
      now,
      (slot) => slot < state.slotCount && state.slotValue(slot, Abs.MT_TRACKING_ID) >= 0,
    );
  }

  /** Stores a frame's values in the slots. Returns the highest slot number that may have changed. */
  #read(frame: Frame): number {
    let slot = this.#current;
    let highest = slot.slot;
    for (let index = 0; index < frame.length; index++) {
      if (frame.typeAt(index) !== Ev.ABS) continue;
      const value = frame.valueAt(index);
      switch (frame.codeAt(index)) {
        case Abs.MT_SLOT:
          slot = this.#slots[clamp(value, 0, this.#slots.length - 1)];
          if (slot.slot > highest) highest = slot.slot;
          continue;
        case Abs.MT_POSITION_X:
          this.#positions.checkX(Abs.MT_POSITION_X, value);
          slot.x = value;
          break;
        case Abs.MT_POSITION_Y:
          this.#positions.checkY(Abs.MT_POSITION_Y, value);
          slot.y = value;
          break;
        case Abs.MT_TRACKING_ID:
          slot.phase = value >= 0 ? Phase.BEGINS : Phase.ENDS;
          break;
        case Abs.MT_TOOL_TYPE:
          slot.palm = value === MtTool.PALM;
          break;
        default:
          continue;
      }
      slot.changed = true;
    }
    this.#current = slot;
    return highest;
  }

  /** Whether a new contact is a palm or lies in the touch arbitration rectangle. Logs the reason if so. */
  #shouldIgnore(slot: Slot, blockedArea: Rectangle | null): boolean {
    const inBlockedArea = blockedArea !== null && this.#coordinates.isWithin(blockedArea, slot.x, slot.y);
    if (!slot.palm && !inBlockedArea) return false;
    this.#context.log.debug(`touch ${slot.slot} is ignored: ${reasonToIgnore(slot)}`);
    return true;
  }

  #report(frame: Frame, slot: Slot): void {
    const output = this.#output;
    // As in libinput, only the highest slot that changed decides whether a `touch-frame` is sent.
    output.needsFrame = false;
    if (slot.palm) {
      slot.ignored = true;
      output.end('touch-cancel', frame.time, slot);
    } else if (slot.phase === Phase.CONTINUES) {
      if (this.#usesHysteresis) this.#moveWithHysteresis(frame, slot);
      else output.move(frame, slot);
    } else if (slot.phase === Phase.ENDS) {
      output.end('touch-up', frame.time, slot);
    } else if (!slot.active) {
      slot.centre.x = slot.x;
      slot.centre.y = slot.y;
      output.down(frame, slot);
    }
  }

  #moveWithHysteresis(frame: Frame, slot: Slot): void {
    if (!slot.active) return;
    const { centre } = slot;
    const { x, y } = centre;
    applyHysteresis(centre, slot.x, slot.y, this.#marginX, this.#marginY);
    if (centre.x !== x || centre.y !== y) this.#output.move(frame, slot);
    // As in libinput, an axis that the kernel does not send again keeps its value after hysteresis.
    slot.x = centre.x;
    slot.y = centre.y;
  }
}
