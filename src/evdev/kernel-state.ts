import { clamp } from '../core/geometry.js';
import { Abs, Ev, Key, Sw } from './codes.js';
import { hasCode, type DeviceDescription } from './description.js';

export const MAX_SLOTS = 256;
export const enum SlotAxes {
  FIRST = Abs.MT_TOUCH_MAJOR,
  COUNT = Abs.COUNT - FIRST,
}

/**
 * Returns the number of multitouch slots. Some devices have so many axes that their codes run into the
 * ABS_MT_* range. These also have ABS_RESERVED, and count as having no slots. libinput calls them fake
 * multitouch devices.
 */
export function slotCountOf(description: DeviceDescription): number {
  if (!hasCode(description, Ev.ABS, Abs.MT_SLOT) || hasCode(description, Ev.ABS, Abs.RESERVED)) return 0;
  return clamp((description.axes[Abs.MT_SLOT]?.max ?? 1) + 1, 1, MAX_SLOTS);
}

/** The current value of every key, switch, axis and slot of a device. */
export class KernelState {
  readonly keys = new Uint8Array(Key.COUNT);
  readonly switches = new Uint8Array(Sw.COUNT);
  readonly axes = new Int32Array(Abs.COUNT);
  readonly slots: Int32Array;

  constructor(readonly slotCount: number) {
    this.slots = new Int32Array(slotCount * SlotAxes.COUNT);
    for (let slot = 0; slot < slotCount; slot++) this.setSlotValue(slot, Abs.MT_TRACKING_ID, -1);
  }

  get currentSlot(): number {
    return clamp(this.axes[Abs.MT_SLOT], 0, Math.max(0, this.slotCount - 1));
  }

  selectValidSlot(): void {
    if (this.slotCount > 0) this.axes[Abs.MT_SLOT] = this.currentSlot;
  }

  slotValue(slot: number, code: number): number {
    return this.slots[slot * SlotAxes.COUNT + code - SlotAxes.FIRST];
  }

  setSlotValue(slot: number, code: number, value: number): void {
    this.slots[slot * SlotAxes.COUNT + code - SlotAxes.FIRST] = value;
  }

  /** Whether one of the keys or buttons that `counts` accepts is down. */
  hasKeyDown(counts: (code: number) => boolean): boolean {
    return this.keys.some((value, code) => value !== 0 && counts(code));
  }

  apply(type: number, code: number, value: number): void {
    if (type === Ev.KEY) this.keys[code] = value === 0 ? 0 : 1;
    else if (type === Ev.SW) this.switches[code] = value === 0 ? 0 : 1;
    else if (type !== Ev.ABS || code >= Abs.COUNT) return;
    else if (code >= SlotAxes.FIRST && this.slotCount > 0) this.setSlotValue(this.currentSlot, code, value);
    else this.axes[code] = value;
  }

  copy(): KernelState {
    const copy = new KernelState(this.slotCount);
    copy.copyFrom(this);
    return copy;
  }

  copyFrom(other: KernelState): void {
    this.keys.set(other.keys);
    this.switches.set(other.switches);
    this.axes.set(other.axes);
    this.slots.set(other.slots.subarray(0, this.slots.length));
  }
}
