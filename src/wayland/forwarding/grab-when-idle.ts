import type { Backend } from '../../backend/backend.js';
import { MS } from '../../core/timers.js';
import type { Device } from '../../device/device.js';

const RETRY_INTERVAL = 20 * MS;

/**
 * Grabs a device once nothing on it is down. Otherwise the compositor, which has seen those presses, would
 * never see their releases. This has to poll, because a key that was down before the device was opened
 * produces no event. Returns a function that cancels the attempt or releases the grab.
 */
export function grabWhenIdle(
  input: Backend,
  device: Device,
  onGrabbed: () => void,
  onError: (error: unknown) => void,
): () => void {
  let isGrabbed = false;
  const timer = input.createTimer((time) => {
    if (device.removed) return;
    const idle = device.heldCodes().length === 0;
    // Checking again, one dispatch after the grab, catches a press that came just before the grab.
    if (isGrabbed && idle) return input.callListener(onGrabbed);
    try {
      device.grab(idle);
      isGrabbed = idle;
      timer.set(isGrabbed ? input.now + 1 : time + RETRY_INTERVAL);
    } catch (error) {
      input.callListener(() => onError(error));
    }
  });
  timer.set(input.now);
  return () => {
    timer.cancel();
    if (!device.removed) device.grab(false);
  };
}
