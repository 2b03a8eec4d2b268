import { clamp } from '../../core/geometry.js';
import { times } from '../../core/lists.js';
import { NEVER } from '../../core/timers.js';
import { Abs, Btn, MtTool } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { PositionCheck } from '../position-check.js';
import { FakeFingers, FAKE_FINGER_OVERFLOW } from './fake-fingers.js';
import { FastPath } from './fast-path.js';
import type { Surface } from './surface.js';
import { Phase, Touch } from './touch.js';

/** The tracking ID of an empty slot. */
const NO_CONTACT = -1;

/**
 * Reads a touchpad's axes into `Touch` objects, and tracks their phases. There is one touch for each slot. A
 * finger that is known only from the fake finger count gets what libinput calls a fake touch.
 */
export class Touches {
  readonly all: readonly Touch[];
  readonly fakeFingers = new FakeFingers();
  readonly fastPath = new FastPath();
  /** The time of the current frame. */
  time = NEVER;
  /** Whether the frame has a position, or a touch that appears or ends. */
  hasMotion = false;
  /** Whether the frame has a pressure, a size or a tool type. */
  hasOtherAxis = false;
  /** Whether a physical button goes down in the frame. */
  hasPress = false;
  /** The number of touches that are down, including palms and thumbs. */
  downCount = 0;
  previousDownCount = 0;
  /** The number of touches that have a slot. They come first in `all`, and the rest are fake touches. */
  realSlots: number;
  /** The number of slots that have a tracking ID, including those whose touch is only hovering. */
  liveSlots = 0;
  /** Every touch from this index on is idle, so loops can stop here. */
  inUse = 0;
  /** Whether positions are rotated by 180° as they are read, for a left-handed tablet. */
  rotated = false;
  readonly #multitouch: boolean;
  readonly #synapticsSerial: boolean;
  readonly #alpsSerial: boolean;
  /** The touch that ABS_MT_SLOT has selected. */
  #current: Touch;
  readonly #positions: PositionCheck;
  readonly #context: HandlerContext;
  readonly #surface: Surface;

  constructor(context: HandlerContext, surface: Surface) {
    this.#context = context;
    this.#positions = new PositionCheck(context);
    this.#surface = surface;
    const { touchpad, slots, quirks } = context.traits;
    this.#synapticsSerial = quirks.ModelSynapticsSerialTouchpad === true;
    this.#alpsSerial = quirks.ModelALPSSerialTouchpad === true;
    this.#multitouch = touchpad!.multitouch;
    this.realSlots = slots;
    this.all = times(touchpad!.fingers, (index) => new Touch(index, this.fastPath));
    this.#current = this.all[0];
    this.resync();
    if (context.state.keys[Btn.TOOL_FINGER]) this.fakeFingers.read(Btn.TOOL_FINGER, true);
  }

  readAxis(code: number, value: number): void {
    // A multitouch touchpad repeats one finger on the single-touch axes, so those are ignored. On a semi-mt
    // touchpad the slots are ignored instead, because they describe a bounding box and not fingers.
    const isMultitouchAxis = code >= Abs.MT_SLOT;
    if (isMultitouchAxis !== this.#multitouch) return;
    const touch = this.#current;
    switch (code) {
      case Abs.X:
      case Abs.MT_POSITION_X:
        this.#positions.checkX(code, value);
        touch.x = this.rotated ? this.#surface.x.max - (value - this.#surface.x.min) : value;
        this.hasMotion = true;
        break;
      case Abs.Y:
      case Abs.MT_POSITION_Y:
        this.#positions.checkY(code, value);
        touch.y = this.rotated ? this.#surface.y.max - (value - this.#surface.y.min) : value;
        this.hasMotion = true;
        break;
      case Abs.PRESSURE:
      case Abs.MT_PRESSURE:
        touch.pressure = value;
        this.hasOtherAxis = true;
        break;
      case Abs.MT_TOUCH_MAJOR:
        touch.major = value;
        this.hasOtherAxis = true;
        break;
      case Abs.MT_TOUCH_MINOR:
        touch.minor = value;
        this.hasOtherAxis = true;
        break;
      case Abs.MT_TOOL_TYPE:
        touch.firmwarePalm = value === MtTool.PALM;
        this.hasOtherAxis = true;
        break;
      case Abs.MT_SLOT:
        this.#current = this.all[clamp(value, 0, this.all.length - 1)];
        return;
      case Abs.MT_TRACKING_ID:
        return this.#readTrackingId(touch, value);
      default:
        return;
    }
    this.#markUpdated(touch);
  }

  readKey(code: number, pressed: boolean): void {
    this.fakeFingers.read(code, pressed);
    this.fastPath.invalidate();
  }

  markPress(): void {
    this.hasPress = true;
    this.fastPath.invalidate();
  }

  /** Opens and closes fake touches to match the fake finger count. */
  updateFakeTouches(): void {
    const { all } = this;
    const { fingerCount } = this.fakeFingers;
    if (fingerCount === FAKE_FINGER_OVERFLOW) return;
    this.#fixSerialFirmware(fingerCount);
    const count = Math.min(all.length, Math.max(fingerCount, this.inUse));
    for (let index = this.#multitouch ? this.realSlots : 0; index < count; index++) {
      if (index < fingerCount) this.#open(all[index]);
      else this.#close(all[index]);
    }
  }

  begin(touch: Touch): void {
    touch.setPhase(Phase.BEGINNING);
    touch.updated = true;
    touch.beginTime = this.time;
    this.downCount++;
  }

  lift(touch: Touch): void {
    touch.setPhase(Phase.LIFTING);
    touch.updated = true;
    this.downCount--;
  }

  /** Ends the touches that are still lifting. Call it after the stages that can undo a lift. */
  endLifted(): void {
    for (let index = 0; index < this.inUse; index++) {
      const touch = this.all[index];
      if (touch.phase !== Phase.LIFTING) continue;
      touch.setPhase(Phase.ENDED);
      this.hasMotion = true;
      // The position that is reported with a lift is unreliable.
      if (touch.history.count === 0) continue;
      touch.x = touch.history.x;
      touch.y = touch.history.y;
    }
  }

  /**
   * Copies the topmost real touch to the fake touches, so that they do not count as a thumb or select a
   * button.
   */
  positionFakeTouches(): void {
    if (this.downCount === 0) return;
    const top = this.#topmostRealTouch();
    if (top === null) return;
    for (let index = this.realSlots; index < this.inUse; index++) {
      const touch = this.all[index];
      if (touch.phase === Phase.IDLE) continue;
      touch.x = top.x;
      touch.y = top.y;
      touch.pressure = top.pressure;
      touch.updated ||= top.updated;
    }
  }

  endFrame(): void {
    const { all } = this;
    let inUse = 0;
    for (let index = 0; index < this.inUse; index++) {
      const touch = all[index];
      if (touch.phase === Phase.BEGINNING) touch.setPhase(Phase.CONTINUING);
      else if (touch.phase === Phase.ENDED) touch.setPhase(touch.closed ? Phase.IDLE : Phase.HOVERING);
      touch.updated = false;
      touch.isNew = false;
      if (touch.phase !== Phase.IDLE) inUse = index + 1;
    }
    this.inUse = inUse;
    this.previousDownCount = this.downCount;
    this.hasMotion = false;
    this.hasOtherAxis = false;
    this.hasPress = false;
    this.fastPath.endFrame();
  }

  closeAll(): void {
    for (const touch of this.all) this.#close(touch);
    this.fakeFingers.releaseAll();
  }

  /** Copies the kernel's current axis values. Fingers that are already down do not become touches. */
  resync(): void {
    const { state, traits } = this.#context;
    this.fastPath.invalidate();
    if (!this.#multitouch) {
      const [touch] = this.all;
      touch.x = state.axes[Abs.X];
      touch.y = state.axes[Abs.Y];
      touch.pressure = state.axes[Abs.PRESSURE];
      return;
    }
    // A protocol A touchpad gets its slots from a frame filter (mtdev), so the kernel has no slot state.
    if (state.slotCount === 0) return;
    // If a quirk hides the tool type, no event would ever clear a palm flag that is read here.
    const hasToolType = traits.codes.hasAbs(Abs.MT_TOOL_TYPE);
    this.liveSlots = 0;
    for (const touch of this.all.slice(0, Math.min(this.realSlots, state.slotCount))) {
      touch.x = state.slotValue(touch.index, Abs.MT_POSITION_X);
      touch.y = state.slotValue(touch.index, Abs.MT_POSITION_Y);
      touch.pressure = state.slotValue(touch.index, Abs.MT_PRESSURE);
      touch.major = state.slotValue(touch.index, Abs.MT_TOUCH_MAJOR);
      touch.minor = state.slotValue(touch.index, Abs.MT_TOUCH_MINOR);
      touch.firmwarePalm = hasToolType && state.slotValue(touch.index, Abs.MT_TOOL_TYPE) === MtTool.PALM;
      if (state.slotValue(touch.index, Abs.MT_TRACKING_ID) !== NO_CONTACT) this.liveSlots++;
    }
    this.#current = this.all[Math.min(state.currentSlot, this.all.length - 1)];
  }

  #readTrackingId(touch: Touch, id: number): void {
    this.fastPath.invalidate();
    if (id !== NO_CONTACT) {
      this.liveSlots++;
      this.#open(touch);
    } else if (this.liveSlots > 0) {
      this.liveSlots--;
      this.#close(touch);
    }
  }

  /**
   * Works around the firmware of serial Synaptics and ALPS touchpads when there are more fingers than slots.
   */
  #fixSerialFirmware(fingerCount: number): void {
    // Synaptics touchpads briefly end a slot when a third finger lands.
    if (this.#synapticsSerial && fingerCount >= 3 && this.downCount < fingerCount) {
      for (let index = 0; index < this.realSlots; index++) {
        if (this.all[index].phase === Phase.LIFTING) this.#undoLift(this.all[index]);
      }
    }
    // ALPS touchpads advertise more slots than they use.
    if (this.#alpsSerial && this.#multitouch && fingerCount >= 2 && this.liveSlots < fingerCount) {
      this.realSlots = Math.min(this.realSlots, this.liveSlots);
    }
  }

  #markUpdated(touch: Touch): void {
    touch.updated = true;
    if (touch.index >= this.inUse) this.inUse = touch.index + 1;
  }

  #open(touch: Touch): void {
    if (touch.phase === Phase.LIFTING) {
      this.#undoLift(touch);
      touch.closed = false;
    } else if (touch.phase === Phase.IDLE) {
      touch.setPhase(Phase.HOVERING);
      touch.isNew = true;
      touch.closed = false;
      touch.history.clear();
      this.hasMotion = true;
      this.#markUpdated(touch);
    }
  }

  #undoLift(touch: Touch): void {
    touch.setPhase(Phase.CONTINUING);
    this.downCount++;
  }

  #close(touch: Touch): void {
    touch.closed = true;
    if (touch.down) {
      this.lift(touch);
    } else if (touch.phase === Phase.HOVERING) {
      touch.setPhase(Phase.IDLE);
      touch.updated = true;
    }
  }

  #topmostRealTouch(): Touch | null {
    let top: Touch | null = null;
    for (let index = 0; index < this.realSlots; index++) {
      const touch = this.all[index];
      const isActive = touch.down || touch.phase === Phase.HOVERING;
      if (isActive && (top === null || touch.y < top.y)) top = touch;
    }
    return top;
  }
}
