import { Abs, Ev, FINGER_COUNT_KEYS } from './codes.js';
import { SlotAxes, type KernelState } from './kernel-state.js';
import { RawEvents } from './raw-events.js';

/**
 * After SYN_DROPPED, returns the events that lead from the last state seen to the kernel's current state.
 * Touches that have ended get a frame of their own, so that a new finger in the same slot is not mistaken for
 * a jump of the old one.
 */
export function eventsBetween(seen: KernelState, actual: KernelState, time: number): Int32Array {
  const events = new RawEvents();
  const keys = seen.keys.slice();
  const idIn = (state: KernelState, slot: number): number => state.slotValue(slot, Abs.MT_TRACKING_ID);
  const slots = Array.from({ length: seen.slotCount }, (_, slot) => slot);
  const touching = slots.filter((slot) => idIn(seen, slot) !== -1);
  const ended = touching.filter((slot) => idIn(seen, slot) !== idIn(actual, slot));

  if (ended.length > 0) {
    for (const slot of ended) {
      events.push(time, Ev.ABS, Abs.MT_SLOT, slot).push(time, Ev.ABS, Abs.MT_TRACKING_ID, -1);
    }
    if (FINGER_COUNT_KEYS.some((key) => keys[key])) {
      FINGER_COUNT_KEYS.forEach((key, index) => {
        const down = index + 1 === touching.length - ended.length ? 1 : 0;
        if (keys[key] !== down) events.push(time, Ev.KEY, key, down);
        keys[key] = down;
      });
    }
    events.report(time);
  }

  const pushChanges = (
    type: number,
    before: ArrayLike<number>,
    after: ArrayLike<number>,
    count: number,
  ): void => {
    for (let code = 0; code < count; code++) {
      if (before[code] !== after[code]) events.push(time, type, code, after[code]);
    }
  };
  pushChanges(Ev.KEY, keys, actual.keys, keys.length);
  pushChanges(Ev.SW, seen.switches, actual.switches, seen.switches.length);
  pushChanges(Ev.ABS, seen.axes, actual.axes, Abs.MT_SLOT);
  for (const slot of slots) {
    let selected = false;
    for (let code: number = SlotAxes.FIRST; code < Abs.COUNT; code++) {
      const before = code === Abs.MT_TRACKING_ID && ended.includes(slot) ? -1 : seen.slotValue(slot, code);
      if (before === actual.slotValue(slot, code)) continue;
      if (!selected) events.push(time, Ev.ABS, Abs.MT_SLOT, slot);
      selected = true;
      events.push(time, Ev.ABS, code, actual.slotValue(slot, code));
    }
  }
  if (seen.slotCount > 0) events.push(time, Ev.ABS, Abs.MT_SLOT, actual.currentSlot);
  return events.report(time).words;
}
