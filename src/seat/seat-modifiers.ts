import type { Modifiers } from '../filters/filter.js';
import type { Member, Seat } from './seat.js';

/** Returns the modifiers that apply to a device. A keyboard with `separateModifiers` has only its own. */
export function modifiersFor(device: Member, seat: Seat): Modifiers {
  const isShared = (other: Member): boolean =>
    other === device || !(other.settings.separateModifiers || device.settings.separateModifiers);
  const keyboards = (members: Member[]): Modifiers[] =>
    members.flatMap(({ handler }) => handler.keyboard ?? []);
  return {
    isHeld: (code) => keyboards(seat.members.filter(isShared)).some((keyboard) => keyboard.isHeld(code)),
    setHidden(time, code, hidden) {
      // `separateModifiers` may have changed since a key was hidden, so it does not limit restoring. A
      // suspended keyboard is about to release its keys.
      const members = seat.members.filter((other) => (hidden ? isShared(other) : !other.suspended));
      for (const keyboard of keyboards(members)) keyboard.setHidden(time, code, hidden);
    },
  };
}
