// Which logical seats a cursor or a keymap gets its events from.
import type { Backend } from '../backend/backend.js';
import { removeFrom } from '../core/lists.js';
import type { Device } from '../device/device.js';
import type { InputEvent } from '../device/events.js';

/** A `Cursor` or a `Keymap`. */
interface Subscriber {
  handle(event: InputEvent): unknown;
}

const seatsBySubscriber = new WeakMap<Subscriber, (string | undefined)[]>();

/** An undefined `logicalSeat` stands for all seats. */
export const isOnSeat = (device: Device, logicalSeat: string | undefined): boolean =>
  logicalSeat === undefined || device.logicalSeat === logicalSeat;

/** Records that a subscriber gets the events of a seat. Call it if you pass them to `handle` yourself. */
export function assignToSeat(subscriber: Subscriber, logicalSeat: string | undefined): void {
  seatsBySubscriber.set(subscriber, [...(seatsBySubscriber.get(subscriber) ?? []), logicalSeat]);
}

/** Returns false if a subscriber is known to get its events only from other seats than the device's. */
export function sharesSeat(subscriber: Subscriber, device: Device): boolean {
  const seats = seatsBySubscriber.get(subscriber) ?? [];
  return seats.length === 0 || seats.some((logicalSeat) => isOnSeat(device, logicalSeat));
}

/**
 * Calls `handle` for each event of one logical seat, or of all seats if `logicalSeat` is undefined. Returns a
 * function that unsubscribes.
 */
export function subscribeToSeat(
  input: Backend,
  logicalSeat: string | undefined,
  handle: (event: InputEvent) => void,
): () => void {
  const listener = (event: InputEvent): void => {
    if (isOnSeat(event.device, logicalSeat)) handle(event);
  };
  input.on('event', listener);
  return () => void input.off('event', listener);
}

/** Assigns a subscriber to a seat, and passes it that seat's events. Returns a function that undoes both. */
export function attachToSeat(
  input: Backend,
  logicalSeat: string | undefined,
  subscriber: Subscriber,
): () => void {
  const unsubscribe = subscribeToSeat(input, logicalSeat, (event) => subscriber.handle(event));
  assignToSeat(subscriber, logicalSeat);
  return () => {
    unsubscribe();
    removeFrom(seatsBySubscriber.get(subscriber)!, logicalSeat);
  };
}
