import { clamp } from '../../core/geometry.js';
import { times } from '../../core/lists.js';
import { NEVER } from '../../core/timers.js';
import { Abs, Btn, MtTool } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { Surface } from './surface.js';
import { Palm, Phase, Touch } from './touch.js';

/** What a frame contained. */
export const enum Mark {
  MOTION = 1,
  OTHER_AXIS = 2,
  PRESS = 4,
}

/** BTN_TOOL_QUINTTAP says only that there are more fingers than can be counted. */
export const MANY = 255;

/** The touches of a pad through their life: those in slots, and those known only from the finger count. */
export class Touches {
  readonly all: readonly Touch[];
  /** The time of the frame in hand. */
  time = NEVER;
  marks = 0;
  /** How many are down, palms and thumbs too. */
  downCount = 0;
  previousDownCount = 0;
  /** The first touches have a slot; the rest follow one of those. */
  realSlots: number;
  /** Slots with a tracking ID, whether or not they press hard enough to be down. */
  liveSlots = 0;
  /** Every touch from this index on is idle, which spares most loops most of their turns. */
  inUse = 0;
  /** The number of fingers that the BTN_TOOL_* keys announce. */
  announced = 0;
  /**
   * A finger has come or gone, a key has changed, or a verdict on a touch has, in this frame or the one before. In nearly
   * all frames the same fingers just move on, and what was found out about them still holds.
   */
  turbulent = true;
  keyTouching = false;
  rotated = false;
  private readonly multitouch: boolean;
  private current: Touch;
  /** A bit for each of BTN_TOOL_FINGER to BTN_TOOL_QUADTAP. */
  private fingerKeys = 0;
  private many = false;
  private stirred = true;

  constructor(
    private readonly context: HandlerContext,
    private readonly surface: Surface,
  ) {
    const { touchpad, slots } = context.traits;
    this.multitouch = touchpad!.multitouch;
    this.realSlots = slots;
    this.all = times(touchpad!.fingers, (index) => new Touch(index));
    this.current = this.all[0];
    this.resync();
    if (context.state.keys[Btn.TOOL_FINGER]) this.announced = this.fingerKeys = 1;
  }

  /** Some verdict on a touch has changed. */
  stir(): void {
    this.turbulent = this.stirred = true;
  }

  readAxis(code: number, value: number): void {
    if (this.multitouch === code < Abs.MT_SLOT) return;
    const touch = this.current;
    switch (code) {
      case Abs.X:
      case Abs.MT_POSITION_X:
        touch.x = this.rotated ? this.surface.x.max - (value - this.surface.x.min) : value;
        return this.update(touch, Mark.MOTION);
      case Abs.Y:
      case Abs.MT_POSITION_Y:
        touch.y = this.rotated ? this.surface.y.max - (value - this.surface.y.min) : value;
        return this.update(touch, Mark.MOTION);
      case Abs.PRESSURE:
      case Abs.MT_PRESSURE:
        touch.pressure = value;
        return this.update(touch, Mark.OTHER_AXIS);
      case Abs.MT_TOUCH_MAJOR:
        touch.major = value;
        return this.update(touch, Mark.OTHER_AXIS);
      case Abs.MT_TOUCH_MINOR:
        touch.minor = value;
        return this.update(touch, Mark.OTHER_AXIS);
      case Abs.MT_TOOL_TYPE:
        touch.firmwarePalm = value === MtTool.PALM;
        return this.update(touch, Mark.OTHER_AXIS);
      case Abs.MT_SLOT:
        this.current = this.all[clamp(value, 0, this.all.length - 1)];
        return;
      case Abs.MT_TRACKING_ID:
        if (value === -1 && this.liveSlots === 0) return;
        this.stir();
        this.liveSlots += value === -1 ? -1 : 1;
        return value === -1 ? this.close(touch) : this.open(touch);
    }
  }

  readKey(code: number, pressed: boolean): void {
    if (code === Btn.TOUCH) {
      this.keyTouching = pressed;
      this.many = false;
    } else if (code === Btn.TOOL_QUINTTAP) {
      this.many ||= pressed;
    } else if (code === Btn.TOOL_FINGER || (code >= Btn.TOOL_DOUBLETAP && code <= Btn.TOOL_QUADTAP)) {
      const bit = code === Btn.TOOL_FINGER ? 1 : 2 << (code - Btn.TOOL_DOUBLETAP);
      this.fingerKeys = pressed ? this.fingerKeys | bit : this.fingerKeys & ~bit;
      if (pressed) this.many = false;
    }
    this.announced = this.many ? MANY : 32 - Math.clz32(this.fingerKeys & -this.fingerKeys);
    this.stir();
  }

  /** Opens and closes the touches that have no slot, after making up for what some firmwares do when fingers outnumber slots. */
  followFingerCount(): void {
    const { all, announced } = this;
    if (announced === MANY) return;
    if (announced >= 2) {
      const { quirks } = this.context.traits;
      if (quirks.ModelSynapticsSerialTouchpad && announced >= 3 && this.downCount < announced) {
        for (let index = 0; index < this.realSlots; index++) {
          if (all[index].phase === Phase.LIFTING) this.revive(all[index]);
        }
      }
      if (quirks.ModelALPSSerialTouchpad && this.multitouch && this.liveSlots < announced) {
        this.realSlots = Math.min(this.realSlots, this.liveSlots);
      }
    }
    const count = Math.min(all.length, Math.max(announced, this.inUse));
    for (let index = this.multitouch ? this.realSlots : 0; index < count; index++) {
      if (index < announced) this.open(all[index]);
      else this.close(all[index]);
    }
  }

  begin(touch: Touch): void {
    touch.phase = Phase.BEGINNING;
    touch.updated = true;
    touch.beginTime = this.time;
    touch.fastFrames = 0;
    this.stir();
    this.downCount++;
  }

  lift(touch: Touch): void {
    touch.phase = Phase.LIFTING;
    touch.updated = true;
    this.stir();
    this.downCount--;
  }

  /** Ends the touches that are still lifting, and places those without a slot. */
  settle(): void {
    const { all } = this;
    for (let index = 0; index < this.inUse; index++) {
      const touch = all[index];
      if (touch.phase !== Phase.LIFTING) continue;
      touch.phase = Phase.ENDED;
      touch.palm = Palm.NONE;
      touch.pinned = false;
      touch.fastFrames = 0;
      this.marks |= Mark.MOTION;
      // The position that comes with a lift is not to be trusted.
      if (touch.history.count === 0) continue;
      touch.x = touch.history.x;
      touch.y = touch.history.y;
    }
    if (this.announced > this.realSlots && this.downCount > 0) this.placeSlotless();
  }

  endFrame(): void {
    const { all } = this;
    let inUse = 0;
    for (let index = 0; index < this.inUse; index++) {
      const touch = all[index];
      if (touch.phase === Phase.BEGINNING) touch.phase = Phase.CONTINUING;
      else if (touch.phase === Phase.ENDED) touch.phase = touch.closed ? Phase.IDLE : Phase.HOVERING;
      touch.updated = false;
      if (touch.phase !== Phase.IDLE) inUse = index + 1;
    }
    this.inUse = inUse;
    this.previousDownCount = this.downCount;
    this.marks = 0;
    this.turbulent = this.stirred;
    this.stirred = false;
  }

  closeAll(): void {
    for (const touch of this.all) this.close(touch);
    this.announced = this.fingerKeys = 0;
    this.stir();
    this.keyTouching = this.many = false;
  }

  /** Takes over the kernel's axis values. Fingers that are already down do not become touches. */
  resync(): void {
    const { state } = this.context;
    const first = this.all[0];
    this.stir();
    if (!this.multitouch) {
      [first.x, first.y, first.pressure] = [Abs.X, Abs.Y, Abs.PRESSURE].map((code) => state.axes[code]);
    }
    if (!this.multitouch || state.slotCount === 0) return;
    this.liveSlots = 0;
    for (const touch of this.all.slice(0, Math.min(this.realSlots, state.slotCount))) {
      const axes = [
        Abs.MT_POSITION_X,
        Abs.MT_POSITION_Y,
        Abs.MT_PRESSURE,
        Abs.MT_TOUCH_MAJOR,
        Abs.MT_TOUCH_MINOR,
      ];
      [touch.x, touch.y, touch.pressure, touch.major, touch.minor] = axes.map((code) =>
        state.slotValue(touch.index, code),
      );
      if (state.slotValue(touch.index, Abs.MT_TRACKING_ID) !== -1) this.liveSlots++;
    }
    this.current = this.all[Math.min(state.currentSlot, this.all.length - 1)];
  }

  private update(touch: Touch, mark: Mark): void {
    touch.updated = true;
    this.marks |= mark;
    if (touch.index >= this.inUse) this.inUse = touch.index + 1;
  }

  private open(touch: Touch): void {
    if (touch.phase === Phase.LIFTING) {
      this.revive(touch);
      touch.closed = false;
    } else if (touch.phase === Phase.IDLE) {
      touch.phase = Phase.HOVERING;
      touch.fresh = true;
      touch.closed = touch.pinned = false;
      touch.palm = Palm.NONE;
      touch.fastFrames = 0;
      touch.history.clear();
      this.update(touch, Mark.MOTION);
    }
  }

  private revive(touch: Touch): void {
    touch.phase = Phase.CONTINUING;
    this.downCount++;
  }

  private close(touch: Touch): void {
    touch.closed = true;
    if (touch.down) return this.lift(touch);
    if (touch.phase !== Phase.HOVERING) return;
    touch.phase = Phase.IDLE;
    touch.updated = true;
  }

  /** They follow the topmost real touch, so that they are not taken for a thumb or a button. */
  private placeSlotless(): void {
    const { all } = this;
    let top: Touch | null = null;
    for (let index = 0; index < this.realSlots; index++) {
      const touch = all[index];
      if ((touch.down || touch.phase === Phase.HOVERING) && (top === null || touch.y < top.y)) top = touch;
    }
    for (let index = this.realSlots; top !== null && index < this.inUse; index++) {
      const touch = all[index];
      if (touch.phase === Phase.IDLE) continue;
      touch.x = top.x;
      touch.y = top.y;
      touch.pressure = top.pressure;
      touch.updated ||= top.updated;
    }
  }
}
