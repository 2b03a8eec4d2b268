import type { Backend } from '../backend/backend.js';
import type { Device } from '../device/device.js';
import type { InputEvent } from '../device/events.js';

/** An undefined `logicalSeat` stands for all seats. */
export const isOnSeat = (device: Device, logicalSeat: string | undefined): boolean =>
  logicalSeat === undefined || device.logicalSeat === logicalSeat;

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
