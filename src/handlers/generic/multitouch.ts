import { clamp, followWithMargin, GridPoint, type Rectangle } from '../../core/geometry.js';
import { times } from '../../core/lists.js';
import { Abs, Ev, MtTool } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { HandlerContext } from '../handler.js';
import type { Coordinates } from './coordinates.js';
import { TouchOutput, TouchPoint, type AbsoluteInput } from './touch-output.js';

export const TOUCH_AXES: readonly number[] = [
  Abs.MT_SLOT,
  Abs.MT_TRACKING_ID,
  Abs.MT_POSITION_X,
  Abs.MT_POSITION_Y,
  Abs.MT_TOOL_TYPE,
];

const enum Phase {
  EMPTY,
  BEGINS,
  CONTINUES,
  ENDS,
}

class Slot extends TouchPoint {
  phase = Phase.EMPTY;
  changed = false;
  palm = false;
  turnedPalm = false;
  /** Its contact is a palm or under a pen, and stays silent until it lifts. */
  muted = false;
  readonly centre = new GridPoint();
}

/** A touchscreen with slots. */
export class Multitouch implements AbsoluteInput {
  private readonly slots: Slot[];
  private current: Slot;
  private readonly output: TouchOutput;
  private readonly filtersJitter: boolean;
  private readonly marginX: number;
  private readonly marginY: number;

  constructor(
    private readonly context: HandlerContext,
    private readonly coordinates: Coordinates,
  ) {
    this.slots = times(context.traits.slots, (index) => new Slot(index));
    this.current = this.slots[0];
    this.output = new TouchOutput(context, coordinates);
    const { x, y } = coordinates.axes;
    this.filtersJitter = x.fuzz !== 0 || y.fuzz !== 0;
    this.marginX = x.fuzz >> 1;
    this.marginY = y.fuzz >> 1;
    this.resync();
  }

  process(frame: Frame, silent: boolean, mutedArea: Rectangle | null): void {
    const { slots } = this;
    let slot = this.current;
    let highest = slot.slot;
    for (let index = 0; index < frame.length; index++) {
      if (frame.typeAt(index) !== Ev.ABS) continue;
      const value = frame.valueAt(index);
      switch (frame.codeAt(index)) {
        case Abs.MT_SLOT:
          slot = slots[clamp(value, 0, slots.length - 1)];
          if (slot.slot > highest) highest = slot.slot;
          continue;
        case Abs.MT_POSITION_X:
          slot.x = value;
          break;
        case Abs.MT_POSITION_Y:
          slot.y = value;
          break;
        case Abs.MT_TRACKING_ID:
          slot.phase = value >= 0 ? Phase.BEGINS : Phase.ENDS;
          break;
        case Abs.MT_TOOL_TYPE:
          slot.turnedPalm = value === MtTool.PALM;
          slot.palm = value === MtTool.PALM;
          break;
        default:
          continue;
      }
      slot.changed = true;
    }
    this.current = slot;

    // As in libinput, the highest slot that had something to say decides whether the frame is closed.
    let closes = false;
    for (let index = 0; index <= highest; index++) {
      slot = slots[index];
      if (!slot.changed) continue;
      if (slot.phase === Phase.BEGINS) slot.muted = silent || this.beginsMuted(slot, mutedArea);
      if (!slot.muted && slot.phase !== Phase.EMPTY) closes = this.report(frame, slot);
      // A muted contact that replaces a touch within one frame must not leave that touch hanging.
      else if (this.output.end('touch-cancel', frame.time, slot)) closes = true;
      slot.phase =
        slot.phase === Phase.BEGINS || slot.phase === Phase.CONTINUES ? Phase.CONTINUES : Phase.EMPTY;
      slot.changed = slot.turnedPalm = false;
    }
    if (closes) this.output.closeFrame(frame.time);
  }

  cancel(time: number, area: Rectangle | null): void {
    this.output.cancel(time, this.slots, area);
  }

  resync(): void {
    const { state } = this.context;
    for (const slot of this.slots.slice(0, state.slotCount)) {
      slot.x = state.slotValue(slot.slot, Abs.MT_POSITION_X);
      slot.y = state.slotValue(slot.slot, Abs.MT_POSITION_Y);
    }
    if (state.slotCount > 0) this.current = this.slots[Math.min(state.currentSlot, this.slots.length - 1)];
  }

  private beginsMuted(slot: Slot, area: Rectangle | null): boolean {
    const muted = slot.palm || (area !== null && this.coordinates.isWithin(area, slot.x, slot.y));
    if (muted) {
      this.context.log.debug(
        `touch ${slot.slot} is ignored: ${slot.palm ? 'the firmware calls it a palm' : 'it is under the hand that holds the pen'}`,
      );
    }
    return muted;
  }

  private report(frame: Frame, slot: Slot): boolean {
    const { output } = this;
    if (slot.turnedPalm) {
      slot.muted = true;
      return output.end('touch-cancel', frame.time, slot);
    }
    if (slot.phase === Phase.CONTINUES) return slot.seatSlot >= 0 && this.move(frame, slot);
    if (slot.phase === Phase.ENDS) return output.end('touch-up', frame.time, slot);
    if (!output.down(frame, slot)) return false;
    slot.centre.x = slot.x;
    slot.centre.y = slot.y;
    return true;
  }

  private move(frame: Frame, slot: Slot): boolean {
    if (!this.filtersJitter) return this.output.place('touch-motion', frame, slot);
    const { centre } = slot;
    const { x, y } = centre;
    followWithMargin(centre, slot.x, slot.y, this.marginX, this.marginY);
    const moved = (centre.x !== x || centre.y !== y) && this.output.place('touch-motion', frame, slot);
    slot.x = centre.x;
    slot.y = centre.y;
    return moved;
  }
}
