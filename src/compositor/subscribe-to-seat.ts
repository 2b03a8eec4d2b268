import type { Backend } from '../backend/backend.js';
import type { InputEvent } from '../device/events.js';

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
    if (logicalSeat === undefined || event.device.logicalSeat === logicalSeat) handle(event);
  };
  input.on('event', listener);
  return () => void input.off('event', listener);
}
