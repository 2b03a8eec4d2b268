import { clamp } from '../../core/geometry.js';
import { times } from '../../core/lists.js';
import { NEVER } from '../../core/timers.js';
import { Abs, Btn, MtTool } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { FingerKeys, MANY } from './finger-keys.js';
import { Steadiness } from './steadiness.js';
import type { Surface } from './surface.js';
import { Phase, Touch } from './touch.js';

/** The tracking ID of an empty slot. */
const NO_CONTACT = -1;

/** The touches of a pad through their life: those in slots, and those known only from the finger count. */
export class Touches {
  readonly all: readonly Touch[];
  readonly keys = new FingerKeys();
  readonly steadiness = new Steadiness();
  /** The time of the frame in hand. */
  time = NEVER;
  /** Whether the frame has a position, or a touch that appears or ends. */
  hasMotion = false;
  /** Whether the frame has a pressure, a size or a tool type. */
  hasOtherAxis = false;
  /** Whether a physical button goes down in the frame. */
  hasPress = false;
  /** The number of touches that are down, palms and thumbs too. */
  downCount = 0;
  previousDownCount = 0;
  /** The number of touches that have a slot. They come first; the rest follow one of them. */
  realSlots: number;
  /** The number of slots with a tracking ID, whether or not they press hard enough to be down. */
  liveSlots = 0;
  /** Every touch from this index on is idle, which spares most loops most of their turns. */
  inUse = 0;
  /** Whether positions are turned by 180° as they are read. */
  rotated = false;
  readonly #multitouch: boolean;
  readonly #synapticsSerial: boolean;
  readonly #alpsSerial: boolean;
  /** The touch that ABS_MT_SLOT has selected. */
  #current: Touch;
  readonly #context: HandlerContext;
  readonly #surface: Surface;

  constructor(context: HandlerContext, surface: Surface) {
    this.#context = context;
    this.#surface = surface;
    const { touchpad, slots, quirks } = context.traits;
    this.#synapticsSerial = quirks.ModelSynapticsSerialTouchpad === true;
    this.#alpsSerial = quirks.ModelALPSSerialTouchpad === true;
    this.#multitouch = touchpad!.multitouch;
    this.realSlots = slots;
    this.all = times(touchpad!.fingers, (index) => new Touch(index, this.steadiness));
    this.#current = this.all[0];
    this.resync();
    if (context.state.keys[Btn.TOOL_FINGER]) this.keys.read(Btn.TOOL_FINGER, true);
  }

  readAxis(code: number, value: number): void {
    // A multitouch pad repeats one finger on the single-touch axes; a semi-mt pad's slots are not fingers.
    const isMultitouchAxis = code >= Abs.MT_SLOT;
    if (isMultitouchAxis !== this.#multitouch) return;
    const touch = this.#current;
    switch (code) {
      case Abs.X:
      case Abs.MT_POSITION_X:
        touch.x = this.rotated ? this.#surface.x.max - (value - this.#surface.x.min) : value;
        this.hasMotion = true;
        break;
      case Abs.Y:
      case Abs.MT_POSITION_Y:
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
    this.#noteUpdate(touch);
  }

  readKey(code: number, pressed: boolean): void {
    this.keys.read(code, pressed);
    this.steadiness.noteChange();
  }

  notePress(): void {
    this.hasPress = true;
    this.steadiness.noteChange();
  }

  /** Opens and closes the touches that have no slot. */
  followFingerCount(): void {
    const { all } = this;
    const { announced } = this.keys;
    if (announced === MANY) return;
    this.#mendSerialFirmware(announced);
    const count = Math.min(all.length, Math.max(announced, this.inUse));
    for (let index = this.#multitouch ? this.realSlots : 0; index < count; index++) {
      if (index < announced) this.#open(all[index]);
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

  /** Ends the touches that are still lifting, now that nothing can revive them. */
  endLifted(): void {
    for (let index = 0; index < this.inUse; index++) {
      const touch = this.all[index];
      if (touch.phase !== Phase.LIFTING) continue;
      touch.setPhase(Phase.ENDED);
      this.hasMotion = true;
      // The position that comes with a lift is not to be trusted.
      if (touch.history.count === 0) continue;
      touch.x = touch.history.x;
      touch.y = touch.history.y;
    }
  }

  /** Touches without a slot follow the topmost real one, lest they be taken for a thumb or a button. */
  placeSlotless(): void {
    if (this.downCount === 0) return;
    const top = this.#topmostInSlot();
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
      touch.fresh = false;
      if (touch.phase !== Phase.IDLE) inUse = index + 1;
    }
    this.inUse = inUse;
    this.previousDownCount = this.downCount;
    this.hasMotion = false;
    this.hasOtherAxis = false;
    this.hasPress = false;
    this.steadiness.endFrame();
  }

  closeAll(): void {
    for (const touch of this.all) this.#close(touch);
    this.keys.releaseAll();
  }

  /** Takes over the kernel's axis values. Fingers that are already down do not become touches. */
  resync(): void {
    const { state } = this.#context;
    this.steadiness.noteChange();
    if (!this.#multitouch) {
      const [touch] = this.all;
      touch.x = state.axes[Abs.X];
      touch.y = state.axes[Abs.Y];
      touch.pressure = state.axes[Abs.PRESSURE];
      return;
    }
    // A protocol A pad gets its slots from a filter, so the kernel knows nothing of them.
    if (state.slotCount === 0) return;
    this.liveSlots = 0;
    for (const touch of this.all.slice(0, Math.min(this.realSlots, state.slotCount))) {
      touch.x = state.slotValue(touch.index, Abs.MT_POSITION_X);
      touch.y = state.slotValue(touch.index, Abs.MT_POSITION_Y);
      touch.pressure = state.slotValue(touch.index, Abs.MT_PRESSURE);
      touch.major = state.slotValue(touch.index, Abs.MT_TOUCH_MAJOR);
      touch.minor = state.slotValue(touch.index, Abs.MT_TOUCH_MINOR);
      if (state.slotValue(touch.index, Abs.MT_TRACKING_ID) !== NO_CONTACT) this.liveSlots++;
    }
    this.#current = this.all[Math.min(state.currentSlot, this.all.length - 1)];
  }

  #readTrackingId(touch: Touch, id: number): void {
    this.steadiness.noteChange();
    if (id !== NO_CONTACT) {
      this.liveSlots++;
      this.#open(touch);
    } else if (this.liveSlots > 0) {
      this.liveSlots--;
      this.#close(touch);
    }
  }

  /** Makes up for what two firmwares do when fingers outnumber slots. */
  #mendSerialFirmware(announced: number): void {
    // Synaptics pads end a slot for a moment when a third finger lands.
    if (this.#synapticsSerial && announced >= 3 && this.downCount < announced) {
      for (let index = 0; index < this.realSlots; index++) {
        if (this.all[index].phase === Phase.LIFTING) this.#revive(this.all[index]);
      }
    }
    // ALPS pads claim more slots than they fill.
    if (this.#alpsSerial && this.#multitouch && announced >= 2 && this.liveSlots < announced) {
      this.realSlots = Math.min(this.realSlots, this.liveSlots);
    }
  }

  #noteUpdate(touch: Touch): void {
    touch.updated = true;
    if (touch.index >= this.inUse) this.inUse = touch.index + 1;
  }

  #open(touch: Touch): void {
    if (touch.phase === Phase.LIFTING) {
      this.#revive(touch);
      touch.closed = false;
    } else if (touch.phase === Phase.IDLE) {
      touch.setPhase(Phase.HOVERING);
      touch.fresh = true;
      touch.closed = false;
      touch.history.clear();
      this.hasMotion = true;
      this.#noteUpdate(touch);
    }
  }

  #revive(touch: Touch): void {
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

  #topmostInSlot(): Touch | null {
    let top: Touch | null = null;
    for (let index = 0; index < this.realSlots; index++) {
      const touch = this.all[index];
      const isThere = touch.down || touch.phase === Phase.HOVERING;
      if (isThere && (top === null || touch.y < top.y)) top = touch;
    }
    return top;
  }
}
