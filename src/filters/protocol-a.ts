import { times } from '../core/lists.js';
import { PROTOCOL_A_SLOTS as SLOTS } from '../device/classify.js';
import { Abs, Btn, Ev, Syn } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import { defuzz } from '../evdev/fuzz.js';
import { SlotAxes } from '../evdev/kernel-state.js';
import { AssignmentSolver } from './assignment-solver.js';
import type { BuiltInContext, BuiltInFilter, FrameFilter } from './filter.js';

const X = Abs.MT_POSITION_X - SlotAxes.FIRST;
const Y = Abs.MT_POSITION_Y - SlotAxes.FIRST;
const ID = Abs.MT_TRACKING_ID - SlotAxes.FIRST;
const POSITION = (1 << X) | (1 << Y);

class Contact {
  /** A bit for each axis that the contact has a value for. It is 0 for an empty slot. */
  axes = 0;
  readonly values = new Int32Array(SlotAxes.COUNT);
}

/**
 * Converts multitouch protocol A, which lists anonymous contacts, to protocol B, which has slots. Contacts
 * are matched with those of the previous frame so that the sum of the squared distances is smallest. libinput
 * uses the mtdev library for this.
 */
class ProtocolAConverter implements FrameFilter {
  readonly #slots = times(SLOTS, () => new Contact());
  /** The contacts in the current frame. Any beyond the number of slots are read into the extra entry. */
  readonly #listed = times(SLOTS + 1, () => new Contact());
  /** For each slot, the index of its contact in `#listed`, or -1. */
  readonly #contactOfSlot = new Int8Array(SLOTS);
  readonly #solver = new AssignmentSolver(SLOTS);
  readonly #slotted: Frame;
  #nextId = 0;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    this.#slotted = context.createFrame();
  }

  process(frame: Frame): void {
    const slotted = this.#slotted.reset(frame.time);
    let count = 0;
    let listsContacts = false;
    this.#listed[0].axes = 0;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      const value = frame.valueAt(index);
      const contact = this.#listed[count];
      if (type === Ev.SYN && code === Syn.MT_REPORT) {
        if ((contact.axes & POSITION) === POSITION && count < SLOTS) count++;
        this.#listed[count].axes = 0;
      } else if (type === Ev.ABS && code >= SlotAxes.FIRST) {
        contact.values[code - SlotAxes.FIRST] = value;
        contact.axes |= 1 << (code - SlotAxes.FIRST);
      } else {
        slotted.push(type, code, value);
        // Some screens end their last touch with only BTN_TOUCH=0, which counts as an empty list of contacts.
        const endsTouches = type === Ev.KEY && code === Btn.TOUCH && value === 0;
        if (!endsTouches) continue;
      }
      listsContacts = true;
    }
    if (listsContacts) {
      this.#match(count);
      for (let slot = 0; slot < SLOTS; slot++) this.#report(slot);
    }
    if (slotted.length > 0) this.#context.emit(slotted);
  }

  #match(count: number): void {
    let used = 0;
    for (const { axes, values } of this.#slots) {
      if (axes === 0) continue;
      for (let index = 0; index < count; index++) {
        this.#solver.costs[used * SLOTS + index] =
          (values[X] - this.#listed[index].values[X]) ** 2 + (values[Y] - this.#listed[index].values[Y]) ** 2;
      }
      used++;
    }
    this.#solver.solve(used, count);
    for (let slot = 0, old = 0; slot < SLOTS; slot++) {
      this.#contactOfSlot[slot] = this.#slots[slot].axes === 0 ? -1 : this.#solver.matches[old++];
    }
    for (let index = 0, free = 0; index < count; index++) {
      if (this.#contactOfSlot.includes(index)) continue;
      while (this.#slots[free].axes !== 0) free++;
      this.#contactOfSlot[free++] = index;
    }
  }

  #report(slot: number): void {
    const slotted = this.#slotted;
    const known = this.#slots[slot];
    const begins = known.axes === 0;
    const index = this.#contactOfSlot[slot];
    if (begins && index < 0) return;
    const start = slotted.push(Ev.ABS, Abs.MT_SLOT, slot).length;
    if (index < 0) {
      known.axes = 0;
      slotted.push(Ev.ABS, Abs.MT_TRACKING_ID, -1);
      return;
    }
    const contact = this.#listed[index];
    if (begins) slotted.push(Ev.ABS, Abs.MT_TRACKING_ID, this.#nextId++ & 0xffff);
    for (let axis = 0; axis < SlotAxes.COUNT; axis++) {
      if (axis === ID || !(contact.axes & (1 << axis))) continue;
      const code = SlotAxes.FIRST + axis;
      const value = begins
        ? contact.values[axis]
        : defuzz(contact.values[axis], known.values[axis], this.#context.traits.codes.axis(code).fuzz);
      if (begins || value !== known.values[axis]) slotted.push(Ev.ABS, code, value);
      known.values[axis] = value;
    }
    known.axes = contact.axes;
    // Remove the ABS_MT_SLOT event again if nothing in the slot has changed.
    if (slotted.length === start) slotted.removeAt(start - 1);
  }
}

export const protocolA: BuiltInFilter = {
  name: 'protocol-a',
  create: (context) => (context.traits.protocolA ? new ProtocolAConverter(context) : undefined),
};
