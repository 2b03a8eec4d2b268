// The events that a `WaylandAdapter` emits.
import type { ProtocolObject } from '../protocol.js';
import type { PointerConstraint, WaylandSeat } from './scene.js';

/** A change of a seat's keyboard focus or pointer focus. */
export interface FocusChange {
  /** The surface that now has the focus, or null if none does. */
  readonly surface: ProtocolObject | null;
  /** The surface that had the focus. It is null if there was none, or if it has been destroyed. */
  readonly previous: ProtocolObject | null;
}

/** The events that a `WaylandAdapter` emits. */
export interface AdapterEvents {
  /**
   * The keyboard focus has changed. This comes after `wl_keyboard.leave` and before `wl_keyboard.enter`,
   * which is when the new client must be sent the selection.
   */
  'keyboard-focus': (change: FocusChange, seat: WaylandSeat) => void;
  /** The pointer focus has changed, and the clients have been told. */
  'pointer-focus': (change: FocusChange, seat: WaylandSeat) => void;
  /** A client's pointer lock or confinement has become active, or has ended, in which case it is null. */
  'pointer-constraint': (constraint: PointerConstraint | null, seat: WaylandSeat) => void;
  /** A seat is now advertised to clients. It is not emitted for the seats that the adapter starts with. */
  'seat-added': (seat: WaylandSeat) => void;
  /** A seat is no longer advertised. If it is added again, it is the same object. */
  'seat-removed': (seat: WaylandSeat) => void;
}
